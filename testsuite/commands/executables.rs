//! `build --executable`, and the cache of `run`.

use crate::support::Project;

const ECHO: &str =
    "import System.Environment\nimport System.IO\nmain = getArgs >>= print >> getContents >>= putStr\n";

fn built(source: &str) -> Project {
    let project = Project::with_main(source);
    project.korma(&["build", "Main.curry", "--executable"]).gives("");
    project
}

#[test]
fn every_argument_arrives_as_it_is() {
    let project = built(ECHO);
    project
        .shell("echo in | ./Main -c --home=x data.pl -- '' 'a b' '*' plain")
        .gives("[\"-c\",\"--home=x\",\"data.pl\",\"--\",\"\",\"a b\",\"*\",\"plain\"]\nin\n");
    project.shell("./Main </dev/null").gives("[]\n");
    for locale in ["C", "C.UTF-8", "no_SUCH.locale"] {
        let line = format!("env LC_ALL={locale} ./Main é '' $'\\n' $'\\xff' '%s' 2>/dev/null </dev/null");
        project.shell(&line).gives("[\"\\233\",\"\",\"\\n\",\"\\255\",\"%s\"]\n");
    }
}

#[test]
fn it_runs_from_anywhere_and_without_the_user_s_init_file() {
    let project = built(ECHO);
    project.write(".config/swi-prolog/init.pl", ":- writeln(init).\n");
    let line =
        "mkdir 'é d' && mv Main 'é d' && rm Main.curry && PATH=\"$PWD/é d:$PATH\" LC_ALL=C Main x </dev/null";
    project.shell(line).gives("[\"x\"]\n");
}

#[test]
fn it_has_the_statuses_and_the_externals_of_run() {
    let project = Project::new(&[
        ("Main.curry", "root :: Int -> Int\nroot external\nmain = print (root 49) >> error \"late\"\n"),
        (
            "Main.korma.pl",
            ":- use_module(library(clpfd)).\nroot(N, R) :- R #> 0, R * R #= N, last([R], R).\n",
        ),
    ]);
    project.korma(&["build", "Main.curry", "--executable", "-o", "out"]).gives("");
    project.shell("./out; echo $?").gives("7\nerror: late\n4\n");
    project
        .korma(&[
            "build",
            "Main.curry",
            "--executable",
            "-e",
            "[1 ..] !! (-1 ? 2)",
            "--timeout",
            "20",
            "-o",
            "out",
        ])
        .gives("");
    project.shell("./out").gives("3\n");
}

#[test]
fn another_version_of_prolog_asks_for_a_new_build() {
    let project = built(ECHO);
    project.write("newer", "#!/bin/sh\necho swipl-abi-9-99\n");
    let outcome = project.shell("chmod +x newer; KORMA_SWIPL=./newer ./Main");
    assert_eq!((outcome.status, outcome.stdout.contains("build it again")), (2, true), "{}", outcome.stdout);
    assert!(project.shell("KORMA_SWIPL=./absent ./Main").stdout.contains("needs SWI-Prolog"));
}

#[test]
fn it_needs_a_goal_and_leaves_the_old_one_whole() {
    let project = built(ECHO);
    project.write("Main.curry", "f = 1\n");
    project.korma(&["build", "Main.curry", "--executable"]).ends(1, "", "has no `main`");
    project.shell("./Main </dev/null").gives("[]\n");
}

/// Its Prolog is large enough to be cached.
fn large() -> Project {
    let table: String = (0..4000)
        .map(|at| format!("name {at} = \"the name of the number {at}, which is long enough to count\"\n"))
        .collect();
    let main = "import System.Environment\nimport Lib\nmain = getArgs >>= \\as -> print (mark, as, length (name (length as)))\n";
    Project::new(&[
        ("Main.curry", &format!("{main}name :: Int -> String\n{table}")),
        ("Lib.curry", "mark = 'a'\n"),
    ])
}

const RUN: &str = "unset KORMA_CACHE XDG_CACHE_HOME; run() { korma run Main.curry \"$@\"; }; entries() { ls -i .cache/korma; }";

#[test]
fn an_unchanged_large_program_is_not_built_again() {
    let line = format!("{RUN}; run; entries > before; run -- -c é; entries | cmp - before; wc -l < before");
    large().shell(&line).gives("('a',[],55)\n('a',[\"-c\",\"\\233\"],55)\n1\n");
}

#[test]
fn any_change_is_a_miss() {
    let line = format!(
        "{RUN}; run; echo \"mark = 'b'\" > Lib.curry; run; run --steps 3; run -e 'name 7 == [mark]'; entries | wc -l"
    );
    let outcome = large().shell(&line);
    assert!(
        outcome.stdout.starts_with("('a',[],55)\n('b',[],55)\nstopped after 3 steps\nFalse\n"),
        "{}",
        outcome.stdout
    );
}

#[test]
fn a_damaged_entry_a_second_run_and_an_unusable_folder_do_no_harm() {
    let damage = "dd if=/dev/zero of=$(echo .cache/korma/*) bs=1 seek=5000 count=9 conv=notrunc status=none";
    let line = format!(
        "{RUN}; run > one & run; wait; cat one; {damage}; run; truncate -s 9 .cache/korma/*; run; entries | wc -l; HOME=/dev/null run"
    );
    large().shell(&line).gives(&format!("{}1\n('a',[],55)\n", "('a',[],55)\n".repeat(4)));
}

#[test]
fn a_small_program_leaves_nothing_in_the_cache() {
    Project::with_main("main = 'a'\n").shell(&format!("{RUN}; run; ls -A")).gives("'a'\nMain.curry\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_long_build_shows_its_progress_on_a_terminal_only() {
    let project = Project::with_main(ECHO);
    project.write("slow", "#!/bin/sh\ncase $* in *save*) sleep 2;; esac\nexec swipl \"$@\"\n");
    let build = "korma build Main.curry --executable --swipl ./slow";
    project.shell(&format!("chmod +x slow; {build}")).gives("");
    let shown = project.shell(&format!("TERM=xterm script -qec '{build}' /dev/null")).stdout;
    assert!(shown.contains(" s] precompiling") && shown.ends_with("\r\x1b[K"), "{shown:?}");
}
