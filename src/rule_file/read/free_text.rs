//! Where a section of a `.trs` file ends that holds free text.
//!
//! The format's grammar has strings in such text, and balanced parentheses outside them. Real files
//! also have lone quotation marks, and comments with lone parentheses. No one reading fits them all.

/// The sections that mean something.
const KEYWORDS: [&str; 9] = [
    "VAR",
    "RULES",
    "CONDITIONTYPE",
    "STRATEGY",
    "THEORY",
    "EQUATIONS",
    "CONTEXTSENSITIVE",
    "REPLACEMENT-MAP",
    "FUN",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    /// Parentheses are balanced, and a quotation mark means nothing.
    Balanced,
    /// Parentheses are balanced outside strings.
    WithStrings,
    /// A `COMMENT` ends at the last parenthesis before the next section that means something.
    Loose,
}

impl Reading {
    /// In the order in which they are tried.
    pub const ALL: [Reading; 3] = [Reading::Balanced, Reading::WithStrings, Reading::Loose];

    /// What follows the closing parenthesis of the section in which `text` starts.
    pub fn after_section<'t>(self, keyword: &str, text: &'t str) -> Option<&'t str> {
        match self {
            Reading::Loose if keyword == "COMMENT" => after_loose_text(text),
            _ => after_balanced_text(text, self != Reading::Balanced && keyword != "RULES"),
        }
    }
}

fn after_balanced_text(text: &str, has_strings: bool) -> Option<&str> {
    let (mut open, mut is_in_string) = (1, false);
    let end = text.bytes().position(|byte| {
        match byte {
            b'"' if has_strings => is_in_string = !is_in_string,
            b'(' if !is_in_string => open += 1,
            b')' if !is_in_string => open -= 1,
            _ => {}
        }
        open == 0
    })?;
    Some(&text[end + 1..])
}

fn after_loose_text(text: &str) -> Option<&str> {
    let opens_section = |&at: &usize| {
        let mut words = text[at + 1..].trim_start().split(|c: char| c.is_whitespace() || "()".contains(c));
        words.next().is_some_and(|word| KEYWORDS.contains(&word))
    };
    let next = text.match_indices('(').map(|it| it.0).find(opens_section).unwrap_or(text.len());
    text[..next].trim_end().ends_with(')').then(|| &text[next..])
}
