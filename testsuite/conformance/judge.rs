//! Decides whether a run did what its case asks for.

use crate::case::{Case, Message};
use std::process::Output;

/// How many lines of a stream a failure shows.
const EXCERPT_LINES: usize = 20;

pub fn judge(case: &Case, output: &Output) -> Result<(), String> {
    let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    let printed: Vec<&str> = stdout.split_terminator('\n').collect();
    let expected: Vec<&str> = case.output.iter().map(String::as_str).collect();
    let fault = if output.status.code() != Some(case.status) {
        format!("{}, expected {}", output.status, case.status)
    } else if let Some(fault) = message_fault(case, &stderr) {
        fault
    } else if comparable(case, &printed) != comparable(case, &expected) {
        "the output differs".to_owned()
    } else {
        return Ok(());
    };
    let stderr: Vec<&str> = stderr.lines().collect();
    Err([
        fault,
        excerpt("expected", &expected),
        excerpt("printed", &printed),
        excerpt("standard error", &stderr),
    ]
    .concat())
}

fn message_fault(case: &Case, stderr: &str) -> Option<String> {
    match &case.message {
        Message::Anything => None,
        Message::Containing(text) => (!stderr.contains(text)).then(|| format!("the message lacks {text:?}")),
        Message::CitingLine(lines) => {
            let file = format!("{}:", case.program.file_name().unwrap_or_default().display());
            let mut cited = stderr
                .split(&file)
                .skip(1)
                .filter_map(|rest| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse::<u32>().ok());
            (!cited.any(|line| lines.contains(&line)))
                .then(|| format!("the message cites no line in {lines:?}"))
        }
    }
}

/// An action's output as it is, and answers as a multiset.
fn comparable(case: &Case, lines: &[&str]) -> Vec<String> {
    if case.goal.as_deref().is_some_and(is_action) {
        return lines.iter().map(|&line| line.to_owned()).collect();
    }
    let mut answers: Vec<String> = lines.iter().map(|line| number_variables(line)).collect();
    answers.sort();
    answers
}

fn is_action(goal: &str) -> bool {
    let name = goal.split(|c| !is_word_character(c)).next().unwrap_or_default();
    let starts_word = |rest: &str| rest.starts_with(|c: char| c.is_ascii_uppercase() || c.is_ascii_digit());
    name == "main" || name.strip_prefix("io").is_some_and(starts_word)
}

/// Renames anonymous variables by first occurrence: `(_c,_a,_c)` becomes `(_0,_1,_0)`.
fn number_variables(answer: &str) -> String {
    let mut seen = Vec::new();
    let mut renamed = String::new();
    let in_name = |c: char| is_word_character(c) || c == '\'';
    for piece in answer.split_inclusive(|c| !in_name(c)) {
        let word = piece.trim_end_matches(|c| !in_name(c));
        if matches!(word.as_bytes(), [b'_', b'a'..=b'z', digits @ ..] if digits.iter().all(u8::is_ascii_digit))
        {
            let number = seen.iter().position(|known| *known == word).unwrap_or_else(|| {
                seen.push(word);
                seen.len() - 1
            });
            renamed += &format!("_{number}{}", &piece[word.len()..]);
        } else {
            renamed += piece;
        }
    }
    renamed
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn excerpt(title: &str, lines: &[&str]) -> String {
    if lines.is_empty() {
        return String::new();
    }
    let shown = lines[..lines.len().min(EXCERPT_LINES)].join("\n    ");
    let more = if lines.len() > EXCERPT_LINES { "\n    ..." } else { "" };
    format!("\n  {title}:\n    {shown}{more}")
}
