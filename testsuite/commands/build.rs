//! `korma build`, and the files that it writes.

use crate::support::{LEVELS, Project, repository};

const HELLO: &str = "import System.Environment\nmain = getArgs >>= print\nunused = lines \"never reached\"\n";

#[test]
fn the_output_needs_only_swipl() {
    let project = Project::new(&[("src/Hello.curry", HELLO)]);
    project.korma(&["build", "src/Hello.curry"]).gives("");
    std::fs::remove_dir_all(project.path("src")).unwrap();
    let outcome = project.swipl(&["Hello.pl", "one", "two words"]);
    outcome.gives("[\"one\",\"two words\"]\n");
    assert_eq!(outcome.stderr, "");
}

#[test]
fn the_output_has_the_statuses_and_limits_of_run() {
    let project = Project::with_main("from n = n ? from (n + 1)\n");
    project.korma(&["build", "Main.curry", "-e", "from 1", "--max", "2", "-o", "two.pl"]).gives("");
    project.swipl(&["two.pl"]).gives("1\n2\n");
    project.korma(&["build", "Main.curry", "-e", "head []", "-o", "none.pl"]).gives("");
    project.swipl(&["none.pl"]).ends(3, "", "no value");
}

#[test]
fn the_same_input_gives_the_same_bytes_wherever_it_is() {
    let source = std::fs::read_to_string(repository().join("examples/Queens.curry")).unwrap();
    let project = Project::new(&[("Queens.curry", &source), ("elsewhere/Queens.curry", &source)]);
    for level in LEVELS {
        let build = |file| project.korma(&[&["build", file, "-o", "-"], level].concat()).stdout;
        assert!(build("Queens.curry").contains("'Queens.@goal'"));
        assert_eq!(build("Queens.curry"), build("elsewhere/Queens.curry"));
    }
}

#[test]
fn only_what_the_goal_reaches_is_written() {
    let project = Project::with_main(HELLO);
    for level in LEVELS {
        let text = project.korma(&[&["build", "Main.curry", "-o", "-"], level].concat()).stdout;
        for unreached in
            ["never reached", "Prelude.lines", "Show@Float", "strict_unify", "breadth_first", "prim_step"]
        {
            assert!(!text.contains(unreached), "{unreached} is in the output of {level:?}");
        }
    }
}

#[test]
fn a_module_without_a_goal_loads_without_a_warning() {
    let project = Project::with_main("double :: Int -> Int\ndouble x = x + x\n");
    for level in LEVELS {
        project.korma(&[&["build", "Main.curry"], level].concat()).gives("");
        let outcome = project.swipl(&["-g", "'Main.double'(21, R), print(R)", "-t", "halt", "Main.pl"]);
        outcome.gives("42");
        assert_eq!(outcome.stderr, "");
    }
}

#[test]
fn a_failed_build_leaves_the_old_output_whole() {
    let project = Project::new(&[("Main.curry", "main = putStrLn 1 2\n"), ("Main.pl", "old")]);
    project.korma(&["build", "Main.curry"]).ends(1, "", "Main.curry:1:8");
    assert_eq!(project.read("Main.pl"), "old");
}

#[test]
fn the_source_is_never_overwritten() {
    let project = Project::with_main(HELLO);
    project.korma(&["build", "Main.curry", "-o", "./Main.curry"]).ends(2, "", "it is the source file");
    project.korma(&["build", "Main.curry", "-o", "absent/out.pl"]).ends(2, "", "cannot write absent/out.pl");
    assert_eq!(project.read("Main.curry"), HELLO);
}

#[test]
fn a_goal_and_a_file_name_stay_text() {
    let project = Project::new(&[("it's \"x\" %.curry", "f :: Int -> Int\nf x = x + 1\n")]);
    let goal = "f\n x {- \n:- halt(9). -} where x free";
    project.korma(&["run", "it's \"x\" %.curry", "-e", goal]).ends(5, "", "`+` at it's \"x\" %.curry:2");
}

#[test]
fn every_example_runs() {
    let project = Project::new(&[]);
    let expected = [
        ("Account", "40\n"),
        ("Lists", "('y','r')\n"),
        ("Peano", "S (S Z)\n"),
        ("Queens", "is the first of 92 solutions\n"),
        ("SendMore", "S=9 E=5 N=6 D=7 M=1 O=0 R=8 Y=2\n"),
    ];
    for (name, last_line) in expected {
        let file = repository().join(format!("examples/{name}.curry"));
        let outcome = project.korma(&["run", file.to_str().unwrap()]);
        assert!(outcome.stdout.ends_with(last_line) && outcome.stderr.is_empty(), "{name}: {outcome:?}");
    }
}

#[test]
fn a_prolog_file_of_the_users_is_kept_where_the_output_takes_its_name() {
    let project = Project::new(&[("Family.curry", "main = 1\n"), ("Family.pl", "parent(a, b).\n")]);
    project.korma(&["build", "Family.curry"]).ends(0, "", "its text is kept in Family.pl.old");
    project.korma(&["build", "Family.curry"]).gives("");
    assert_eq!(project.read("Family.pl.old"), "parent(a, b).\n");
}
