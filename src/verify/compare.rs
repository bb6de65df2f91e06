//! When two runs of a goal agree.

use crate::reference::{Ending, Outcome};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Comparison {
    Same,
    /// A run has stopped early, and what it has shown fits the other.
    Unknown,
    Different,
}

#[derive(Clone, Copy)]
pub(super) struct Allowance {
    /// Whether the answers may come in any order.
    pub is_order_open: bool,
    /// Whether the second run has had so much room that it should have come as far as the first.
    pub had_room: bool,
}

pub(super) fn compare(expected: &Outcome, found: &Outcome, allowance: Allowance) -> Comparison {
    let is_exhausted =
        |it: &Outcome| matches!(it.ending, Ending::Finished | Ending::NoValue | Ending::Suspended);
    let is_cut = |it: &Outcome| matches!(it.ending, Ending::OutOfSteps | Ending::Needs(_));
    let begins = |early: &Outcome, late: &Outcome| is_cut(early) && late.output.starts_with(&early.output);
    if expected == found {
        let is_whole = !is_cut(expected) && expected.ending != Ending::EnoughAnswers;
        return if is_whole { Comparison::Same } else { Comparison::Unknown };
    }
    if allowance.had_room && is_exhausted(expected) && found.ending == Ending::OutOfSteps {
        return Comparison::Different;
    }
    if allowance.is_order_open {
        return match is_exhausted(expected) && is_exhausted(found) {
            true if expected.ending == found.ending && sorted(expected) == sorted(found) => Comparison::Same,
            true => Comparison::Different,
            false => Comparison::Unknown,
        };
    }
    let is_late = allowance.had_room && found.ending == Ending::OutOfSteps;
    if begins(expected, found) || begins(found, expected) && !is_late {
        Comparison::Unknown
    } else {
        Comparison::Different
    }
}

fn sorted(outcome: &Outcome) -> Vec<&str> {
    let mut lines: Vec<&str> = outcome.output.lines().collect();
    lines.sort_unstable();
    lines
}

#[cfg(test)]
mod tests {
    use super::Comparison::{Different, Same, Unknown};
    use super::*;
    use Ending::{EnoughAnswers, Finished, NoValue, OutOfSteps, Suspended};

    #[test]
    fn only_whole_and_equal_runs_agree() {
        let error = |text: &str| Ending::Error(4, text.into());
        #[rustfmt::skip]
        let table = [
            // Expected, found, whether the order is open, whether there was room.
            (("1\n2\n", Finished), ("1\n2\n", Finished), false, true, Same),
            (("1\n2\n", Finished), ("2\n1\n", Finished), false, true, Different),
            (("1\n2\n", Finished), ("2\n1\n", Finished), true, true, Same),
            (("1\n", Finished), ("1\n1\n", Finished), true, true, Different),
            (("", NoValue), ("", Suspended), true, true, Different),
            (("", error("a")), ("", error("a")), false, true, Same),
            (("", error("a")), ("", error("b")), false, true, Different),
            (("1\n", EnoughAnswers), ("1\n", EnoughAnswers), false, true, Unknown),
            (("1\n", EnoughAnswers), ("2\n", EnoughAnswers), false, true, Different),
            (("1\n", OutOfSteps), ("1\n", OutOfSteps), false, false, Unknown),
            (("1\n", OutOfSteps), ("1\n2\n", Finished), false, false, Unknown),
            (("1\n", OutOfSteps), ("", NoValue), false, false, Different),
            (("1\n", Finished), ("", OutOfSteps), false, false, Unknown),
            (("1\n", Finished), ("1\n", OutOfSteps), false, true, Different),
            (("1\n", Finished), ("1\n", OutOfSteps), true, true, Different),
        ];
        for (expected, found, is_order_open, had_room, wanted) in table {
            let [expected, found] =
                [expected, found].map(|(output, ending)| Outcome { output: output.into(), ending });
            let allowance = Allowance { is_order_open, had_room };
            assert_eq!(compare(&expected, &found, allowance), wanted, "{expected:?} {found:?}");
        }
    }
}
