//! A built file gives the same under every version of SWI-Prolog, with any `init.pl` and any arguments.

use crate::support::Project;

/// Each line would change how a program is read, run or printed.
const INIT: &str = r#"
:- op(200, xfy, =), op(700, xfx, a), op(200, fy, s), op(0, yfx, mod).
term_expansion(run(_, _), []).
goal_expansion(nb_setval(_, _), fail).
system:goal_expansion(nb_getval(answer_count, _), fail).
hnf(mine, mine).
:- set_prolog_flag(occurs_check, error), set_prolog_flag(prefer_rationals, true).
:- set_prolog_flag(float_rounding, to_zero), set_prolog_flag(float_underflow, error).
:- set_prolog_flag(fileerrors, false), set_prolog_flag(file_name_variables, true).
:- set_prolog_flag(last_call_optimisation, false), set_prolog_flag(gc, false).
:- set_prolog_flag(stream_type_check, true), set_prolog_flag(protect_static_code, true).
:- set_prolog_flag(autoload, explicit), set_prolog_flag(rational_syntax, natural).
:- char_conversion(q, k), set_prolog_flag(char_conversion, true).
:- set_prolog_flag(double_quotes, atom), set_prolog_flag(back_quotes, string).
:- set_prolog_flag(character_escapes, false), set_prolog_flag(var_prefix, true), set_prolog_flag(iso, true).
"#;

/// Builds a goal, which must give this output with and without the init file.
#[track_caller]
fn gives_whatever_the_init_file(project: &Project, build: &[&str], expected: &str) {
    project.write("init.pl", INIT);
    project.korma(&[&["build", "-o", "out.pl"], build].concat()).gives("");
    for init in ["none", "init.pl"] {
        let outcome = project.swipl(&["-f", init, "--stack-limit=32m", "out.pl"]);
        outcome.gives(expected);
        assert_eq!(outcome.stderr, "");
    }
}

#[test]
fn an_init_file_does_not_change_a_curry_program() {
    let project = Project::with_main(
        r#"import Control.Search.SearchTree
third :: Float
third external
values x = (take 2 (let ones = 1 : ones in ones), x + 0.2, 5.0e-324 * x, "z\n", third)
main = do
  print (values 0.1)
  print (allValuesDFS (someSearchTree (values 0.1)))
  print (let count n = if n == 0 then True else count (n - 1) in count (500000 :: Int))
  (readFile "$absent" >>= putStr) `catch` print
"#,
    );
    project.write("Main.korma.pl", "third(X) :- sum_list([1, 2], Z), X is 1 / Z.\n");
    let values = "([1,1],0.30000000000000004,0.0,\"z\\n\",0.3333333333333333)";
    let expected =
        format!("{values}\n[{values}]\nTrue\ni/o error: cannot open $absent: No such file or directory\n");
    gives_whatever_the_init_file(&project, &["Main.curry"], &expected);
    gives_whatever_the_init_file(&project, &["Main.curry", "-O0"], &expected);
}

#[test]
fn an_init_file_does_not_change_a_rule_file() {
    let project = Project::new(&[("r.flp", "f(z) = s(a('B', 'c\\n')).\ng(X) = X mod \"t\".\n")]);
    for strategy in ["needed", "lazy", "basic", "residuation"] {
        let build = ["r.flp", "-e", "g(f(z)) = X", "--strategy", strategy];
        gives_whatever_the_init_file(&project, &build, "{X=s(a('B','c\\n'))mod\"t\"}\n");
    }
}

#[test]
fn an_argument_that_names_a_prolog_file_is_not_loaded() {
    let project = Project::with_main("import System.Environment\nmain = getArgs >>= putStrLn . unwords\n");
    project.write("data.pl", ":- writeln(loaded).\nhelp.\n");
    project.korma(&["build", "Main.curry"]).gives("");
    for arguments in ["data.pl", "absent.pl Main.pl data.prolog -g x", "data.pl -- y", "x data.pl"] {
        let words: Vec<&str> = ["-q", "Main.pl"].into_iter().chain(arguments.split(' ')).collect();
        let outcome = project.swipl(&words);
        outcome.gives(&format!("{arguments}\n"));
        assert_eq!(outcome.stderr, "");
    }
    project.swipl(&["Main.pl", "--", "-c", "--", "-x", "--home"]).gives("-c -- -x --home\n");
    project.swipl(&["-g", "help", "Main.pl", "data.pl"]).gives("loaded\n\n");
}

#[test]
fn floats_are_written_in_one_way() {
    let project = Project::new(&[("Main.curry", ""), ("r.flp", "id(X) = X.\n")]);
    let shown = "[10000.0,120000.0,1.0e15,1.234567890123456e15,0.0001,1.0e-5]";
    project.eval(&format!("print {shown} >> return {shown}"), &[]).gives(&format!("{shown}\n{shown}\n"));
    let goal = "id([1.0e4, 1.0e-5, a - -1.0e22, -0.0, '1.0e+04', 1000000007]) = X";
    project
        .korma(&["run", "r.flp", "-e", goal])
        .gives("{X=[10000.0,1.0e-5,a- -1.0e+22,-0.0,'1.0e+04',1000000007]}\n");
}

#[test]
fn a_surrogate_can_be_written_and_raised() {
    let project = Project::with_main("");
    let goal = r#"writeFile "s" "a\xD800" >> (error [chr 0xDFFF, 'b'] `catch` \(IOError text) -> print (tail text))"#;
    project.eval_everywhere(goal, &[]).gives("\"b\"\n");
    assert_eq!(std::fs::read(project.path("s")).unwrap(), b"a\xed\xa0\x80");
}
