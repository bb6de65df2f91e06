//! Optimised code is never much larger or slower than that of `-O0`. Work is counted, not timed.

use crate::support::{Project, repository};
use std::path::{Path, PathBuf};

/// So that a tiny program may double.
const SPARE_BYTES: usize = 20_000;

fn programs(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder).expect("a folder") {
        let path = entry.expect("an entry").path();
        if path.is_dir() {
            found.extend(programs(&path));
        } else if path.extension().is_some_and(|it| it == "curry") {
            found.push(path);
        }
    }
    found
}

/// The bytes of the optimised build and of that of `-O0`, unless the program is refused.
fn sizes(project: &Project, file: &str, flags: &[&str]) -> Option<[usize; 2]> {
    let size = |level: &[&str]| {
        let built = project.korma(&[&["build", file, "-o", "-"], flags, level].concat());
        (built.status == 0).then_some(built.stdout.len())
    };
    Some([size(&[])?, size(&["-O0"])?])
}

#[test]
fn the_cases_and_benchmarks_are_at_most_twice_as_large() {
    let (project, mut count, mut too_large) = (Project::new(&[]), 0, Vec::new());
    for (folder, flags) in [("testsuite/cases", &[][..]), ("testsuite/bench", &["-e", "bench 1"])] {
        for file in programs(&repository().join(folder)) {
            if let Some([optimised, plain]) = sizes(&project, file.to_str().unwrap(), flags) {
                count += 1;
                too_large.extend((optimised > 2 * (plain + SPARE_BYTES)).then_some((file, optimised, plain)));
            }
        }
    }
    assert!(count > 120 && too_large.is_empty(), "of {count}: {too_large:#?}");
}

/// Those that the optimised build takes, and that of `-O0`.
fn inferences(project: &Project, file: &str) -> [u64; 2] {
    let count =
        "statistics(inferences, A), at_halt((statistics(inferences, B), N is B - A, write(user_error, N)))";
    [&[][..], &["-O0"]].map(|level| {
        project.korma(&[&["build", file, "-o", "out.pl"], level].concat()).gives("");
        project.swipl(&["-g", count, "out.pl"]).stderr.parse().expect("a count")
    })
}

#[test]
fn little_work_is_wasted() {
    let project = Project::new(&[]);
    for file in programs(&repository().join("testsuite/cases/cost")) {
        let [optimised, plain] = inferences(&project, file.to_str().unwrap());
        assert!(optimised <= plain + plain / 5, "{}: {optimised} against {plain}", file.display());
    }
}

/// Each has an accumulator that doubles or has no end, and of which only the head is needed.
#[test]
fn strict_code_wastes_no_more_than_its_allowance_on_an_accumulator() {
    let doubling = "data Nat = Z | S Nat\nadd Z n = n\nadd (S m) n = S (add m n)\n\
                    go [] n = case n of { S _ -> True; Z -> False }\ngo (_ : xs) (S n) = go xs (add n n)\n\
                    main = go (replicate 40 ()) (S (S (S Z)))\n";
    let nested = "inner :: [Int] -> [Int] -> Int\ninner [] (_ : _) = 1\n\
                  inner (_ : xs) ys = let r = inner xs (concatMap (\\_ -> ys ++ ys) ys ++ ys) in r + (r - r * (r + r))\n\
                  outer [] n [] = take n \"a\"\n\
                  outer (True : bs) n xs = outer bs (inner [n, n, 0] [1, 2]) (outer bs n xs)\n\
                  main = outer [True] 0 []\n";
    // The outer call walks its first list to the end, and not the result of the inner one.
    let beside = "endless :: Int -> [Int]\n\
                  endless n = if n == 0 then endless n else n : endless (n - 1)\n\
                  go :: [Int] -> [Int] -> [Int]\n\
                  go [] ys = replicate 2 (case ys of { [] -> 0; _ -> 1 })\n\
                  go (x : xs) ys = go xs (map (+ foldl (+) 0 ys) (endless x))\n\
                  main = go [1, 1] (go [1] [])\n";
    for text in [doubling, nested, beside] {
        let project = Project::with_main(text);
        let [optimised, plain] = inferences(&project, "Main.curry");
        assert!(optimised <= plain + plain / 5 + 6000, "{text}: {optimised} against {plain}");
    }
}

#[test]
fn wide_programs_do_not_grow_with_the_square() {
    let numbered = |count, form: &str| {
        (0..count).map(|at: usize| form.replace('#', &at.to_string())).collect::<String>()
    };
    let block = |count| {
        format!(
            "main = do\n{}  print [{}\"\"]\n",
            numbered(count, "  x# <- getLine\n"),
            numbered(count, "x#, ")
        )
    };
    let record = |count| {
        let fields = numbered(count, "f# :: Int, ");
        format!(
            "data R = R {{ {fields}z :: R }} deriving (Eq, Ord, Show, Read)\nmain = getLine >>= \\s -> let r = read s in print (r < z r, r)\n"
        )
    };
    for (small, large) in [(block(90), block(900)), (record(45), record(450))] {
        let [small, large] =
            [small, large].map(|text| sizes(&Project::with_main(&text), "Main.curry", &[]).unwrap());
        // Captured variables are packed in a tree, which costs a logarithm. A square would give 100.
        assert!(large[0] < 16 * small[0] && large[1] < 25 * small[1], "{small:?} {large:?}");
    }
}

/// A block whose statements use variables from anywhere before them, with what it prints.
fn wide_block(random: &mut fastrand::Rng) -> (String, String) {
    let (mut text, mut values, mut output) =
        ("main = do\n  x0 <- return (1 :: Int)\n".to_owned(), vec![1], String::new());
    for at in 1..random.usize(30..120) {
        let used: Vec<usize> = (0..[1, 1, 2, 3, 40][random.usize(..5)]).map(|_| random.usize(..at)).collect();
        let joined = |form: &str, sign| {
            used.iter().map(|it| form.replace('#', &format!("x{it}"))).collect::<Vec<_>>().join(sign)
        };
        let sum = joined("#", " + ");
        values.push((used.iter().map(|&it| values[it]).sum::<usize>() + at) % 97);
        text += &match random.usize(..5) {
            0 => format!("  let x{at} = mod ({sum} + {at}) 97\n"),
            1 => format!("  [x{at}] <- mapM (\\y -> return $! mod ({sum} + y) 97) [{at}]\n"),
            2 => format!(
                "  let go{at} n = if n == 0 then {sum} else 1 + go{at} (n - 1)\n  x{at} <- return $! mod (go{at} ({at} :: Int)) 97\n"
            ),
            _ => format!("  x{at} <- return $! mod ({sum} + {at}) 97\n"),
        };
        if random.usize(..4) == 0 {
            text += &format!("  putStrLn ({})\n", joined("show #", " ++ \" \" ++ "));
            output += &(used.iter().map(|&it| values[it].to_string()).collect::<Vec<_>>().join(" ") + "\n");
        }
    }
    let last = values.len() - 1;
    (format!("{text}  print x{last}\n"), format!("{output}{}\n", values[last]))
}

#[test]
fn random_wide_blocks_keep_their_variables_apart() {
    let mut random = fastrand::Rng::with_seed(12);
    for _ in 0..8 {
        let (text, output) = wide_block(&mut random);
        assert_eq!(Project::with_main(&text).eval_everywhere("main", &[]).stdout, output, "{text}");
    }
}

#[test]
fn a_wide_chain_makes_each_choice_once_and_only_on_demand() {
    let names: Vec<String> = (0..40).map(|at| format!("x{at}")).collect();
    let chain = names.iter().map(|name| format!("{name} ++ {name} ++ ")).collect::<String>();
    let source = format!("f {} = {chain}(\"y\" ? \"z\") ++ error \"unused\"\n", names.join(" "));
    let goal = format!("let s = drop 78 (take 81 (f {}(\"b\" ? \"c\"))) in (s, s)", "\"a\" ".repeat(39));
    let answers = ["bby", "bbz", "ccy", "ccz"].map(|it| format!("({it:?},{it:?})\n")).concat();
    Project::with_main(&source).eval_everywhere(&goal, &[]).gives(&answers);
}

/// Each level would double the code, or the work of making it.
#[test]
fn nested_conditions_do_not_multiply() {
    let nested = |form: &str, innermost: &str| {
        (1..40).fold(innermost.to_owned(), |inner, at| {
            form.replace('#', &format!("(odd (div n {at}))")).replace('@', &inner)
        })
    };
    let preamble = "carry c a b = if c then a || b else a && b\ndata N = Z | S N\nf n = ";
    for (body, value) in [
        (nested("(@ /= #)", "(n > 0)"), "False"),
        (nested("(carry @ # (n > 5))", "(n > 0)"), "False"),
        (nested("((@ && #) || n == 7)", "(n > 0)"), "False"),
        (nested("(S (if n > 1 then @ else Z))", "Z"), "S Z"),
        (nested("(case (n, n) of { (0, 0) -> 5; (_, _) | n > 0 -> @; _ -> 6 })", "n"), "1"),
    ] {
        let project = Project::with_main(&format!("{preamble}{body}\nmain = map f [1 .. 1 :: Int]\n"));
        let [optimised, plain] = sizes(&project, "Main.curry", &[]).unwrap();
        assert!(optimised <= 2 * (plain + SPARE_BYTES) && plain < 200_000, "{body}: {optimised}, {plain}");
        project.eval_everywhere("main", &[]).gives(&format!("[{value}]\n"));
    }
}

#[test]
fn chains_of_conditional_bindings_do_not_multiply() {
    for (form, value) in [
        ("x# = if a > # then x@ + div x@ 10 else x@", "[200,242]"),
        ("x# = if a > # then x@ else y@; y# = if a > # then y@ else x@", "[200,200]"),
    ] {
        let binding = |at: usize| form.replace('#', &at.to_string()).replace('@', &(at - 1).to_string());
        let bindings = (1..=40).map(binding).collect::<Vec<_>>().join("; ");
        let project = Project::with_main(&format!(
            "f :: Int -> Int -> Int -> Int\nf a x0 y0 = x40 where {{ {bindings} }}\nmain = [f a 200 a | a <- [1, 3]]\n"
        ));
        let [optimised, plain] = sizes(&project, "Main.curry", &[]).unwrap();
        assert!(optimised <= 2 * (plain + SPARE_BYTES), "{form}: {optimised}, {plain}");
        project.eval_everywhere("main", &[]).gives(&format!("{value}\n"));
    }
}

#[test]
fn a_guarded_case_in_a_repeated_alternative_keeps_its_variables() {
    let project = Project::with_main(
        "f :: Int -> Int -> Int\nf a b = case (a, b) of\n  (0, 0) -> 0\n  (x, y) | s > 2 -> case (y, x) of\n\
         \x20     (1, 9) -> s\n      (p, _) | p > x -> 100 * s + p\n      _ -> x - y\n    where s = x + y\n\
         \x20 (0, _) -> -1\n  _ -> -2\n",
    );
    let goal = "zipWith f [0, 0, 0, 1, 9, 2, 5] [0, 1, 4, 1, 1, 3, 2]";
    project.eval_everywhere(goal, &[]).gives("[0,(-1),404,(-2),10,503,3]\n");
}
