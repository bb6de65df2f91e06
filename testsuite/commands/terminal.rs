//! `korma repl` and `korma test` on a terminal.

use crate::support::Project;
use rexpect::session::{PtySession, spawn_command};
use std::process::Command;

const PATIENCE_IN_MILLISECONDS: u64 = 60_000;

/// What the editor writes once it takes keys as they come.
const EDITING: &str = "\x1b[?2004h";

struct Terminal(PtySession);

impl Terminal {
    fn start(project: &Project, args: &[&str]) -> Terminal {
        let mut command = Command::new(assert_cmd::cargo::cargo_bin!("korma"));
        command
            .args(args)
            .current_dir(project.path(""))
            .env("TERM", "xterm")
            .env("XDG_STATE_HOME", project.path("state"));
        Terminal(spawn_command(command, Some(PATIENCE_IN_MILLISECONDS)).expect("a terminal"))
    }

    /// Returns what has come before the text.
    #[track_caller]
    fn sees(&mut self, text: &str) -> String {
        self.0.exp_string(text).expect("the text")
    }

    fn types(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).and_then(|_| self.0.flush()).expect("an open terminal");
        self
    }

    #[track_caller]
    fn at_prompt(&mut self, prompt: &str, keys: &str) -> &mut Self {
        self.sees(EDITING);
        self.sees(prompt);
        self.types(keys)
    }

    #[track_caller]
    fn ends(&mut self) {
        self.0.exp_eof().expect("an end");
    }
}

#[test]
fn ctrl_c_stops_each_goal_and_keeps_the_loop() {
    let project = Project::with_main("spin = (6 * 7) ? length [1 ..]\n");
    let mut terminal = Terminal::start(&project, &["repl", "Main.curry"]);
    for _ in 0..2 {
        terminal.at_prompt("Main> ", "spin\r").sees("42");
        terminal.types("\x03").sees("interrupted");
    }
    terminal.at_prompt("Main> ", "half a line\x03").at_prompt("Main> ", "11 * 11\r").sees("121");
    terminal.at_prompt("Main> ", "\x04").ends();
}

#[test]
fn it_asks_before_each_answer_and_lets_an_action_read() {
    let project = Project::new(&[]);
    let mut terminal = Terminal::start(&project, &["repl"]);
    terminal.at_prompt("Prelude> ", ":set +interactive\r").at_prompt("Prelude> ", "11 * (1 ? 2 ? 3)\r");
    assert!(!terminal.sees("More values?").contains("22"));
    assert!(terminal.types("y\r").sees("More values?").contains("22"));
    assert!(!terminal.types("n\r").sees(EDITING).contains("33"));
    terminal.types("print (7 * 7) >> fmap reverse getLine\r").sees("49");
    terminal.types("abc\r").sees("\"cba\"");
}

#[test]
fn tab_completes_commands_files_and_names_and_history_is_kept() {
    let project = Project::new(&[("Numbers.curry", "answerToAll = 6 * 7\n")]);
    let mut terminal = Terminal::start(&project, &["repl"]);
    terminal.at_prompt("Prelude> ", ":lo\tNum\t\r").at_prompt("Numbers> ", "answerT\t + 1\r").sees("43");
    terminal.at_prompt("Numbers> ", "\x04").ends();
    Terminal::start(&project, &["repl", "Numbers"]).at_prompt("Numbers> ", "\x1b[A0\r").sees("52");
}

#[test]
fn a_slow_property_shows_its_progress_and_ctrl_c_ends_the_run() {
    let project = Project::with_main(
        "import Test.Prop\nslow n = always (n < 2 || length [1 ..] > 0)\nnext = always True\n",
    );
    let mut terminal = Terminal::start(&project, &["test", "Main.curry", "--timeout", "100"]);
    terminal.sees("[1/2] slow: 3 tests");
    assert!(!terminal.types("\x03").0.exp_eof().expect("an end").contains("next"));
}
