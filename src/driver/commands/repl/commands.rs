//! The commands, their abbreviations and their help.

use crate::support::diagnostic::{alternatives, nearest};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Add,
    Browse,
    Cd,
    Doc,
    Edit,
    Eval,
    Help,
    Info,
    Load,
    Main,
    /// An empty line or a comment.
    Nothing,
    Quit,
    Reload,
    Save,
    Set,
    Shell,
    Source,
    Type,
}

/// Each with its name, its argument and its purpose. An argument in brackets may be left out.
pub(super) const COMMANDS: [(Command, &str, &str, &str); 17] = [
    (Command::Load, "load", "FILE", "load a module or a rule file"),
    (Command::Reload, "reload", "", "load it again"),
    (Command::Add, "add", "MODULE...", "let goals use further modules"),
    (Command::Eval, "eval", "GOAL", "evaluate a goal"),
    (Command::Main, "main", "[ARGUMENT...]", "evaluate `main`"),
    (Command::Type, "type", "EXPRESSION", "show its type"),
    (Command::Info, "info", "NAME", "show its declaration, its instances and its place"),
    (Command::Doc, "doc", "NAME", "show the comment above it"),
    (Command::Source, "source", "NAME", "show its definition"),
    (Command::Browse, "browse", "[MODULE]", "list a module's types and functions"),
    (Command::Set, "set", "[OPTION...]", "change options, or list them"),
    (Command::Save, "save", "[GOAL]", "write an executable for `main` or the goal, named after the module"),
    (Command::Edit, "edit", "[FILE]", "run $VISUAL or $EDITOR, then reload"),
    (Command::Cd, "cd", "[FOLDER]", "change the current folder"),
    (Command::Shell, "!", "COMMAND", "run a shell command"),
    (Command::Help, "help", "", "show this"),
    (Command::Quit, "quit", "", "leave; so does Ctrl-D"),
];

/// A line as a command and its argument.
pub(super) fn parse(line: &str) -> Result<(Command, &str), String> {
    let line = line.trim();
    let Some(rest) = line.strip_prefix(':') else {
        return Ok(match line.strip_prefix("import ") {
            Some(module) if module.split_whitespace().count() == 1 && !module.contains('(') => {
                (Command::Add, module.trim())
            }
            _ if line.lines().all(|it| it.trim() == "--" || it.trim_start().starts_with("-- ")) => {
                (Command::Nothing, "")
            }
            _ => (Command::Eval, line),
        });
    };
    let (word, argument) = split(rest);
    let (command, name, wanted, _) = find(word)?;
    match (wanted.chars().next(), argument.trim()) {
        (None, argument) if !argument.is_empty() => Err(format!(":{name} takes no argument")),
        (Some('A'..='Z'), "") => Err(format!("expected :{name} {wanted}")),
        (_, argument) => Ok((command, argument)),
    }
}

/// What follows the colon, as the command's name and the rest.
pub(super) fn split(text: &str) -> (&str, &str) {
    let is_sign = text.starts_with(['!', '?']);
    text.split_at(if is_sign { 1 } else { text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()) })
}

pub(super) fn find(word: &str) -> Result<(Command, &'static str, &'static str, &'static str), String> {
    let word = match word {
        "?" => "help",
        "s" => "set",
        // PAKCS's, for a check with no load. Loading is as quick.
        "compile" => "load",
        _ => word,
    };
    by_prefix(word, &COMMANDS, |it| it.1, ":")
        .copied()
        .map_err(|reason| reason + "; :help lists the commands")
}

/// The entry whose name is `word`, or the only one whose name starts with it. `sign` comes before names.
pub(super) fn by_prefix<'t, T>(
    word: &str,
    table: &'t [T],
    name: fn(&T) -> &'static str,
    sign: &str,
) -> Result<&'t T, String> {
    let fitting: Vec<&T> = table.iter().filter(|it| !word.is_empty() && name(it).starts_with(word)).collect();
    let listed = |names: Vec<String>| {
        alternatives(&names.iter().map(|it| format!("`{sign}{it}`")).collect::<Vec<_>>())
    };
    match fitting[..] {
        [only] => Ok(only),
        [] => match nearest(word.into(), table.iter().map(|it| name(it).into())) {
            near if near.is_empty() => Err(format!("there is no `{sign}{word}`")),
            near => Err(format!("there is no `{sign}{word}`, but there is {}", listed(near))),
        },
        _ => Err(format!(
            "`{sign}{word}` may be {}",
            listed(fitting.iter().map(|it| name(it).into()).collect())
        )),
    }
}

pub(super) fn help() -> String {
    let line = |usage: &str, purpose: &str| format!("{usage:<22}{purpose}\n");
    let commands = COMMANDS.map(|(_, name, argument, purpose)| line(&format!(":{name} {argument}"), purpose));
    line("GOAL", "evaluate it; Ctrl-C stops it")
        + &line("DECLARATION", "add a function, type, instance or import, until the next load")
        + &line("let BINDINGS", "define local names for later goals; `it` is the last goal")
        + &line(":{ LINES :}", "give several lines at once")
        + &commands.concat()
        + "A command may be cut short, as in :l, :r, :t and :q.\n"
}
