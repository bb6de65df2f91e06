//! Makes a goal or a module smaller for as long as it still differs.
//!
//! It knows only lines, words and brackets. The front end throws out the edits that make no sense.

use super::{Difference, Verdict, Verifier};
use crate::pipeline::{CheckedGoal, FrontEnd};
use std::ops::Range;

/// The most edits that are checked, and the most that are run.
const MOST_CHECKS: usize = 6000;
const MOST_RUNS: usize = 600;

/// How many edits share one translation of the library.
const BATCH: usize = 6;

/// What may take the place of anything in brackets.
const SMALLEST: [&str; 7] = ["0", "[]", "False", "True", "Z", "Nothing", "id"];

impl Verifier<'_> {
    pub(super) fn shrink(
        &mut self,
        front_end: &mut FrontEnd,
        mut smallest: (String, Difference),
        mut check: impl FnMut(&mut FrontEnd, &str) -> Option<CheckedGoal>,
    ) -> Result<(String, Difference), String> {
        let (mut checks, mut runs, mut next, mut has_shrunk) = (0, 0, 0, false);
        while checks < MOST_CHECKS && runs < MOST_RUNS {
            let edits = edits(&smallest.0);
            if next >= edits.len() && !std::mem::take(&mut has_shrunk) {
                break;
            }
            next = if next >= edits.len() { 0 } else { next };
            let (mut texts, mut goals) = (Vec::new(), Vec::new());
            while let Some((range, replacement)) = edits.get(next).filter(|_| goals.len() < BATCH) {
                let text = [&smallest.0[..range.start], replacement, &smallest.0[range.end..]].concat();
                if let Some(goal) = check(front_end, &text) {
                    texts.push((next, text));
                    goals.push(goal);
                }
                (checks, next) = (checks + 1, next + 1);
            }
            self.judge_all(front_end, &goals, |index, verdict| {
                runs += 1;
                let Verdict::Differ(difference) = verdict else { return true };
                (next, has_shrunk) = (texts[index].0, true);
                smallest = (std::mem::take(&mut texts[index].1), difference);
                false
            })?;
        }
        Ok(smallest)
    }
}

/// A word, or a pair of brackets with what they hold.
struct Piece {
    range: Range<usize>,
    inner: Vec<Piece>,
    commas: Vec<usize>,
}

/// Each place with its replacement. The larger cuts come first.
fn edits(text: &str) -> Vec<(Range<usize>, String)> {
    let mut edits = Vec::new();
    for separator in ["\n\n", "\n"] {
        let mut start = 0;
        for part in text.split_inclusive(separator) {
            edits.push((start..start + part.len(), String::new()));
            start += part.len();
        }
    }
    let whole = piece(text, 0, &mut text.char_indices());
    if !text.contains('\n') {
        let parts = whole.inner.iter().filter(|part| part.range.len() < text.len());
        edits.extend(parts.map(|part| (0..text.len(), text[part.range.clone()].to_owned())));
        edits.extend(text.rfind(" where ").map(|at| (at..text.len(), String::new())));
    }
    edit_inside(text, &whole, &mut edits);
    edits
}

fn edit_inside(text: &str, whole: &Piece, edits: &mut Vec<(Range<usize>, String)>) {
    for part in &whole.inner {
        let own = &text[part.range.clone()];
        let mut smaller: Vec<String> = Vec::new();
        if let Ok(number) = own.parse::<u64>() {
            smaller.extend([0, number / 2].iter().filter(|&&less| less < number).map(u64::to_string));
        } else if own.starts_with(['(', '[']) {
            let below = part.inner.iter().flat_map(|child| std::iter::once(child).chain(&child.inner));
            smaller.extend(
                SMALLEST.into_iter().chain(below.map(|it| &text[it.range.clone()])).map(str::to_owned),
            );
            smaller.retain(|it| it.len() < own.len());
        }
        edits.extend(smaller.into_iter().map(|replacement| (part.range.clone(), replacement)));
        if let Some(&first) = part.commas.first() {
            let ends = part.commas[1..].iter().copied().chain([part.range.end - 1]);
            edits.push((part.range.start + 1..first + 1, String::new()));
            edits.extend(part.commas.iter().zip(ends).map(|(&start, end)| (start..end, String::new())));
        }
        edit_inside(text, part, edits);
    }
}

/// Reads up to the bracket that closes the one at `start`.
fn piece(text: &str, start: usize, chars: &mut std::str::CharIndices) -> Piece {
    let mut whole = Piece { range: start..text.len(), inner: Vec::new(), commas: Vec::new() };
    while let Some((at, c)) = chars.next() {
        match (c, whole.inner.last_mut()) {
            ('(' | '[', _) => whole.inner.push(piece(text, at, chars)),
            (')' | ']', _) => return Piece { range: start..at + 1, ..whole },
            (',', _) => whole.commas.push(at),
            _ if !c.is_alphanumeric() => {}
            (_, Some(word)) if word.range.end == at && !text[..at].ends_with([')', ']']) => {
                word.range.end += c.len_utf8()
            }
            _ => whole.inner.push(Piece {
                range: at..at + c.len_utf8(),
                inner: Vec::new(),
                commas: Vec::new(),
            }),
        }
    }
    whole.commas.clear();
    whole
}
