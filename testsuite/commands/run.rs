//! `korma run`: answers, exit statuses and messages.

use crate::support::{Project, outcome};

const VALUES: &str = "\
infixr 5 :+
data Nat = Z | S Nat
data Chain = End | Int :+ Chain
newtype Age = Age Int
data Box f = Box (f Age)
";

#[test]
fn answers_are_printed_by_their_types() {
    let project = Project::with_main(VALUES);
    let answer = |goal| project.eval_everywhere(goal, &[]).stdout;
    assert_eq!(answer("(Z, 'Z', [Z], \"Z\")"), "(Z,'Z',[Z],\"Z\")\n");
    assert_eq!(answer("(Just (Age (-3)), Box [Age 1])"), "(Just (Age (-3)),Box [Age 1])\n");
    assert_eq!(answer("1 :+ 2 :+ End"), "1 :+ (2 :+ End)\n");
    assert_eq!(
        answer("(not, 1.0e22, 1 / 0, \"\\1234\\&5\\SO\\&H\")"),
        "(<function>,1.0e22,Infinity,\"\\1234\\&5\\SO\\&H\")\n"
    );
    assert_eq!(answer("x =:= S y where x, y free"), "{x=S y, y=y} True\n");
    assert_eq!(answer("(Just (1 : _), ['a', _])"), "(Just (1:_a),['a',_b])\n");
}

#[test]
fn each_ending_has_its_status() {
    let project =
        Project::with_main("from n = n ? from (n + 1)\nspin n = if n < 0 then n else spin (n + 1)\n");
    project.eval_everywhere("from 1", &["--max", "2"]).gives("1\n2\n");
    project.eval_everywhere("failed", &[]).ends(3, "", "no value");
    project.eval_everywhere("1 ? error \"stop ~w\"", &[]).ends(4, "1\n", "error: stop ~w");
    project.eval_everywhere("1 `mod` 0", &[]).ends(4, "", "division by zero");
    project.eval_everywhere("truncate (1 / 0)", &[]).ends(4, "", "no integer part");
    project.eval_everywhere("1 ? spin 0", &["--timeout", "0.3"]).ends(6, "1\n", "stopped after 0.3 s");
    project.eval("nowhere", &[]).ends(1, "", "<goal>:1:1");
    project.korma(&["run", "Main.curry"]).ends(1, "", "has no `main`");
    project.korma(&["run", "Absent.curry"]).ends(2, "", "cannot read Absent.curry");
    project.eval("1", &["--scheme", "uniform"]).ends(2, "", "-O");
    project.eval("1", &["--max", "0"]).ends(2, "", "--max");
}

#[test]
fn a_suspension_names_the_operation_and_its_line() {
    let project = Project::with_main(
        "f :: Int -> Int\nf x = x * 2\n\ng b = case b of True -> 1\nself = let x = x + 1 in x\n",
    );
    project.eval_everywhere("f x where x free", &[]).ends(5, "", "`*` at Main.curry:2 waits");
    project.eval_everywhere("g b =:= 1 & True where b free", &[]).ends(5, "", "`case` at Main.curry:4 waits");
    project.eval_everywhere("self", &[]).ends(5, "", "needed for its own evaluation");
}

#[test]
fn a_choice_inside_an_action_is_an_error_and_repeats_no_effect() {
    let project = Project::with_main("");
    project.eval_everywhere("putStrLn \"once\" >> print (0 ? 1)", &[]).ends(
        4,
        "once\n0\n",
        "depends on a choice",
    );
    project.eval_everywhere("return () ? return ()", &[]).ends(4, "", "depends on a choice");
    project.eval_everywhere("print (failed ? 1 ? failed)", &[]).gives("1\n");
}

#[test]
fn effects_before_a_caught_failure_stand() {
    let project = Project::with_main(
        "import Data.IORef\n\
         main = do\n  r <- newIORef 0\n\
         \x20 catch (catch (writeIORef r 1) print >> failed) (\\_ -> readIORef r >>= print)\n\
         \x20 catch (modifyIORef r (+ 1) >> print (1 `div` 0)) (\\e -> print e >> readIORef r >>= print)\n",
    );
    project.eval_everywhere("main", &[]).gives("1\ni/o error: division by zero\n2\n");
}

#[test]
fn exhausted_memory_gets_one_plain_message() {
    let project = Project::with_main("deep :: Int -> Int\ndeep n = 1 + deep (n + 1)\n");
    let run =
        |goal, size| outcome(project.command(&["run", "Main.curry", "-e", goal]).env("KORMA_MEMORY", size));
    for goal in ["deep 0", "catch (print (deep 0)) print", "2 ^ (2 ^ 40)"] {
        let outcome = run(goal, "32m");
        assert_eq!(
            outcome.stderr,
            "error: out of memory at the limit of 32 MB; to raise it, set KORMA_MEMORY=1g\n"
        );
        assert_eq!(outcome.status, 4);
    }
    run("1", "plenty").ends(2, "", "KORMA_MEMORY must be a size");
}

/// The stacks are limited to far less than one cell for each step would need.
#[test]
fn loops_run_in_constant_space() {
    let project = Project::with_main(
        "import Data.IORef\n\
         strict acc [] = acc\nstrict acc (x:xs) = (strict $! acc + x) xs\n\
         count r n = if n == 0 then readIORef r else readIORef r >>= \\v -> (writeIORef r $! v + 1) >> count r (n - 1)\n",
    );
    let goals = [
        ("strict 0 (map (`mod` 2) [1 .. 400000])", "200000\n"),
        ("newIORef 0 >>= \\r -> count r 400000", "400000\n"),
        ("newIORef 0 >>= \\r -> catch (count r 400000) ioError", "400000\n"),
        ("catch (mapM_ return [1 .. 400000]) ioError", ""),
        ("all (> 0) [1 .. 400000]", "True\n"),
    ];
    for (goal, answer) in goals {
        for level in [&[][..], &["-O0"]] {
            let args = [&["run", "Main.curry", "-e", goal], level].concat();
            outcome(project.command(&args).env("KORMA_MEMORY", "8m")).gives(answer);
        }
    }
}

#[test]
fn text_is_utf8_in_the_c_locale() {
    let project = Project::with_main(
        "import System.Environment\n\
         main = do { [a] <- getArgs; l <- getLine; writeFile a l; readFile a >>= \\t -> putStrLn (a ++ t ++ show (length t)) }\n",
    );
    let mut command = project.command(&["run", "Main.curry", "--", "größe"]);
    outcome(command.env("LC_ALL", "C").write_stdin("λ→😀\n")).gives("größeλ→😀3\n");
    assert_eq!(project.read("größe"), "λ→😀");
}

#[test]
fn a_missing_swipl_is_explained() {
    let project = Project::with_main("main = return ()\n");
    let mut command = project.command(&["run", "Main.curry"]);
    outcome(command.env("PATH", project.path("")).env_remove("KORMA_SWIPL")).ends(
        2,
        "",
        "apt-get install swi-prolog-nox",
    );
    project.korma(&["run", "Main.curry", "--swipl", "true"]).ends(2, "", "true is not a usable `swipl`");
}
