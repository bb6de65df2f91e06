//! `korma verify`. That it can fail is shown beside its source, where a test can break a pass.

use crate::support::{Project, repository};
use insta::assert_snapshot;

const PEANO: &str = "\
data N = Z | S N
add Z n = n
add (S m) n = S (add m n)
loop = loop
";

fn verify(source: &str, args: &[&str]) -> String {
    let outcome = Project::with_main(source).korma(&[&["verify", "Main.curry"], args].concat());
    assert_eq!(outcome.status, 0, "{}{}", outcome.stdout, outcome.stderr);
    outcome.stdout
}

#[track_caller]
fn agrees(source: &str, goal: &str) {
    let report = verify(source, &["-e", goal]);
    assert!(report.starts_with("agree: "), "{report}");
}

/// The counts of the last line: all, agree, differ, bound reached, not simulated.
fn counts(report: &str) -> Vec<usize> {
    report.lines().last().unwrap_or_default().split(' ').filter_map(|word| word.parse().ok()).collect()
}

#[test]
fn goals_are_made_for_exported_functions_from_their_types() {
    let source = format!("module Main (add, larger) where\n{PEANO}larger x y = if x < y then y else x\n");
    assert_snapshot!(verify(&source, &["--all", "--goals", "4"]), @r"
    agree: add Z Z
    bound reached (--max): add v1 (S Z) where v1 free
    bound reached (--max): add v1 (S (S Z)) where v1 free
    agree: add Z (S (S Z))
    agree: (larger :: (Bool -> (Bool -> Bool))) True True
    agree: (larger :: (Int -> (Int -> Int))) v1 1 where v1 free
    agree: (larger :: (Bool -> (Bool -> Bool))) True False
    agree: (larger :: (Int -> (Int -> Int))) v1 v2 where v1, v2 free
    8 goals: 6 agree, 0 differ, 2 bound reached, 0 not simulated
    ");
    assert_ne!(verify(&source, &["--all"]), verify(&source, &["--all", "--seed", "2"]));
}

#[test]
fn a_goal_that_reaches_a_bound_is_no_agreement() {
    assert_snapshot!(verify(PEANO, &["-e", "add x Z where x free"]), @r"
    bound reached (--max): add x Z where x free
    1 goal: 0 agree, 0 differ, 1 bound reached, 0 not simulated
    ");
    assert_snapshot!(verify(PEANO, &["-e", "Z ? loop", "--steps", "1000"]), @r"
    bound reached (--steps): Z ? loop
    1 goal: 0 agree, 0 differ, 1 bound reached, 0 not simulated
    ");
}

#[test]
fn a_cyclic_term_reaches_the_bound() {
    let report = verify(PEANO, &["-e", "let n = S n in x =:= n where x free", "--steps", "2000000"]);
    assert!(report.starts_with("bound reached"), "{report}");
}

#[test]
fn the_interpreter_has_the_language_s_meaning() {
    let source = format!(
        "import Control.Search.SetFunctions\nimport Data.IORef\n{PEANO}\
         newtype Box a = Box a\nlastOf (_ ++ [x]) = x\n"
    );
    for goal in [
        "let x = 0 ? 1 in (x + x, Box (-2.5), \"a\\n\", 1.0e22)",
        "[1234567890123456.0, 1234567890123456.5, 0 / 0, -1 / 0, 1.0e-4, 1.2e-7]",
        "add x y =:= S (S Z) where x, y free",
        "(y =:= x + 1) & (x =:= 2) where x, y free",
        "x + 1 :: Int where x free",
        "x =:= S x where x free",
        "lastOf [failed, 2]",
        "sortValues (set1 (\\x -> x ? x + 1) (0 ? 10))",
        "1 ? div 1 0 ? 2",
        "newIORef 1 >>= \\r -> catch (writeIORef r 2 >> getLine) (return . show) >>= putStrLn >> readIORef r",
        "putStrLn (\"a\" ? \"b\")",
        "catch (putStr ['a', c]) (\\_ -> putStr \"caught\") where c free",
    ] {
        agrees(&source, goal);
    }
}

#[test]
fn no_file_is_touched() {
    let project = Project::with_main("late path = length [1 .. 3000] `seq` writeFile path \"x\"\n");
    let goal = format!("late {:?}", project.path("written"));
    let run = |steps| project.korma(&["verify", "Main.curry", "-e", &goal, "--steps", steps]).stdout;
    assert!(run("1000000").starts_with("not simulated (prim_open_file)"));
    // The compiled code comes to the file where the interpreter has not.
    assert!(run("40000").starts_with("bound reached"));
    assert!(!project.path("written").exists());
}

#[test]
fn a_user_s_external_is_not_run() {
    let project =
        Project::new(&[("Main.curry", "one :: Int\none external\n"), ("Main.korma.pl", "one(1).\n")]);
    let report = "not simulated (one): one\n1 goal: 0 agree, 0 differ, 0 bound reached, 1 not simulated\n";
    project.korma(&["verify", "Main.curry"]).gives(report);
}

#[test]
fn bad_input_is_refused() {
    let project = Project::with_main(PEANO);
    project.korma(&["verify", "Main.curry", "-e", "add 1"]).ends(1, "", "<goal>:1:");
    project.korma(&["verify", "Main.curry", "--trace"]).ends(2, "", "--eval");
    project.korma(&["verify", "Main.curry", "--swipl", "Main.curry"]).ends(2, "", "not a usable `swipl`");
    project.korma(&["verify", "Missing.curry"]).ends(2, "", "cannot read");
    Project::with_main("f = g\n").korma(&["verify", "Main.curry"]).ends(1, "", "Main.curry:1:5");
}

#[test]
fn a_trace_shows_rule_position_and_substitution() {
    assert_snapshot!(verify(PEANO, &["--trace", "-e", "add x y =:= S Z where x, y free"]), @r"
    (add x y) =:= (S Z)
       1  ~> y =:= (S Z)
             at 1, by add rule 1 (Main.curry:2), with {x -> Z}
       2  ~> True
             at root, by built-in =:=, with {y -> S Z}
          answer: {x=Z, y=S Z} True
    back to the goal
       1  ~> (S (add x2 y)) =:= (S Z)
             at 1, by add rule 2 (Main.curry:3), with {x -> S x2}
       2  ~> (S y) =:= (S Z)
             at 1.1, by add rule 1 (Main.curry:2), with {x2 -> Z}
       3  ~> True
             at root, by built-in =:=, with {y -> Z}
          answer: {x=S Z, y=Z} True
    back to step 1
       2  ~> (S (S (add x3 y))) =:= (S Z)
             at 1.1, by add rule 2 (Main.curry:3), with {x2 -> S x3}
          fails
    (no more answers)
    ");
    let endless = Project::with_main(PEANO).korma(&["verify", "Main.curry", "--trace", "-e", "S loop"]);
    assert_eq!(endless.status, 6);
}

#[test]
fn the_examples_have_no_difference() {
    let files = std::fs::read_dir(repository().join("examples")).unwrap().map(|entry| entry.unwrap().path());
    let (mut all, mut agreeing) = (0, 0);
    for file in files.filter(|file| file.extension().is_some_and(|it| it == "curry")) {
        let outcome = Project::new(&[]).korma(&["verify", file.to_str().unwrap()]);
        assert_eq!(outcome.status, 0, "{}", outcome.stdout);
        (all, agreeing) = (all + counts(&outcome.stdout)[0], agreeing + counts(&outcome.stdout)[1]);
    }
    assert!(2 * agreeing > all, "{agreeing} of {all}");
}

#[test]
fn random_programs_have_no_difference() {
    let outcome = Project::new(&[]).korma(&["verify", "--random", "300", "--steps", "30000", "--max", "20"]);
    assert_eq!(outcome.status, 0, "{}", outcome.stdout);
    assert!(counts(&outcome.stdout)[1] >= 240, "{}", outcome.stdout);
}

#[test]
fn random_programs_have_no_difference_under_fair_search() {
    for (search, seed) in [("bfs", "1001"), ("iddfs", "2001")] {
        let bounds = ["--steps", "30000", "--max", "20", "--search", search, "--seed", seed];
        let outcome = Project::new(&[]).korma(&[&["verify", "--random", "50"], &bounds[..]].concat());
        assert_eq!(outcome.status, 0, "{}", outcome.stdout);
        assert!(counts(&outcome.stdout)[1] >= 35, "{}", outcome.stdout);
    }
}

#[test]
fn a_fair_search_may_give_the_answers_in_another_order() {
    let goal = "((Z ? S Z) ? S (S Z)) ? loop `seq` Z";
    for search in ["bfs", "iddfs"] {
        let report = verify(PEANO, &["-e", "(Z ? S Z) ? add Z Z", "--search", search]);
        assert!(report.starts_with("agree: "), "{report}");
        let report = verify(PEANO, &["-e", goal, "--search", search, "--steps", "1000"]);
        assert!(report.starts_with("bound reached"), "{report}");
    }
}

#[test]
fn a_rule_file_is_verified_under_the_search_that_is_named() {
    let project = Project::new(&[("late.flp", "f = f.\nf = a.\n")]);
    let verify = |search| {
        project.korma(&["verify", "late.flp", "-e", "f = X", "--steps", "500", "--search", search]).stdout
    };
    assert!(verify("dfs").contains("0 of 0 answers confirmed"), "{}", verify("dfs"));
    assert!(verify("iddfs").contains("1 of 1 answer confirmed"), "{}", verify("iddfs"));
}

#[cfg(unix)]
#[test]
fn a_swipl_that_dies_is_no_difference() {
    let project = Project::with_main(PEANO);
    project.write("mortal", "#!/bin/sh\nulimit -t 1\nexec swipl \"$@\"\n");
    // Squaring with a large modulus takes few inferences, and the interpreter has stopped long before.
    let goal = "let m = 3 ^ 300000 in length [1 .. 3000] `seq` iterate (\\x -> mod (x * x) m) 5 !! 2000 > 0";
    let line = format!("chmod +x mortal; korma verify Main.curry --swipl ./mortal --steps 30000 -e '{goal}'");
    let outcome = project.shell(&line);
    assert_eq!(outcome.status, 2, "{}", outcome.stdout);
    assert!(outcome.stdout.contains("0 differ, 0 bound reached, 0 not simulated, swipl died on 1"));
}

#[test]
fn the_uniform_scheme_loses_no_answer() {
    let project = Project::with_main(
        "data T = A | B\nf A A = A\nloop = loop\nrigid x = case x of { A -> A; B -> B }\n\
         g n x y = case (n :: Int) of 0 -> (\\A A -> B) x y\nh (Just A) (Just A) A = A\n",
    );
    for goal in [
        "f B loop ? A",
        "f B (error \"early\") ? A",
        "f x (rigid x) where x free",
        "g 0 B loop ? A",
        "h (Just A) Nothing loop ? h (Just B) loop loop ? h (Just A) (Just B) loop ? A",
    ] {
        assert_eq!(project.eval_everywhere(goal, &["--timeout", "20"]).status, 0, "{goal}");
    }
}

#[test]
fn explain_names_the_class_of_each_function_and_draws_its_tree() {
    let project = Project::with_main(
        "data T = A | B | C\nu A A = A\nu B A = B\ns A _ = A\ns B A = B\no A _ = A\no _ A = A\n\
         berry A B _ = A\nberry B _ A = B\nberry _ A B = C\nquote '\"' = A\n",
    );
    let explain = |args: &[&str]| project.korma(&[&["explain", "Main.curry"], args].concat()).stdout;
    let classes = explain(&["--stage", "tree"]);
    assert_snapshot!(classes.lines().filter(|line| line.starts_with("--")).collect::<Vec<_>>().join("\n"), @r"
    -- u is uniform
    -- s is inductively sequential
    -- o is overlapping
    -- berry is free of overlaps, but not inductively sequential
    -- quote is uniform
    ");
    assert_snapshot!(explain(&["o", "--stage", "tree"]), @r"
    -- o is overlapping
    o x x2  (choice)
    |- o x x2  (branch on position 1)
    |  `- o A x  (rule 1, Main.curry:6)
    `- o x x2  (branch on position 2)
       `- o x A  (rule 2, Main.curry:7)
    ");
    assert_snapshot!(explain(&["quote", "--stage", "dot"]), @r#"
    digraph trees {
      subgraph "cluster Main.quote" {
        label="quote is uniform";
        "Main.quote 0" [label="quote x\nbranch on position 1", shape=ellipse];
        "Main.quote 0" -> "Main.quote 1";
        "Main.quote 1" [label="quote '\"'\nrule 1, Main.curry:11", shape=box];
      }
    }
    "#);
}
