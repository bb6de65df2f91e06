//! When two runs of a goal agree.

use crate::verify::reference::{Ending, Outcome};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Comparison {
    Same,
    /// A run has stopped early, and what it has shown fits the other.
    Unknown,
    Different,
}

/// How the answers of two runs may be ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    Same,
    /// The second run takes the same branches in another order.
    Fair,
    /// The order of evaluation may differ too, and with it the error that comes first.
    Open,
}

#[derive(Clone, Copy)]
pub(super) struct Allowance {
    pub order: Order,
    /// Whether the second run has had so much room that it should have come as far as the first.
    pub had_room: bool,
}

pub(super) fn compare(expected: &Outcome, found: &Outcome, allowance: Allowance) -> Comparison {
    if expected == found {
        let is_whole = !is_cut(expected) && expected.ending != Ending::EnoughAnswers;
        return if is_whole { Comparison::Same } else { Comparison::Unknown };
    }
    let is_late = allowance.had_room && found.ending == Ending::OutOfSteps;
    if allowance.order != Order::Same && is_exhausted(expected) && is_exhausted(found) {
        let is_same =
            expected.ending == found.ending && is_among(expected, found) && is_among(found, expected);
        return if is_same { Comparison::Same } else { Comparison::Different };
    }
    let fits = match allowance.order {
        Order::Same => begins(expected, found) || begins(found, expected) && !is_late,
        Order::Fair if is_exhausted(expected) => is_cut(found) && !is_late && is_among(found, expected),
        Order::Fair if is_exhausted(found) => is_cut(expected) && is_among(expected, found),
        Order::Fair => !is_late,
        Order::Open => !(is_late && is_exhausted(expected)),
    };
    if fits { Comparison::Unknown } else { Comparison::Different }
}

pub(super) fn is_exhausted(outcome: &Outcome) -> bool {
    matches!(outcome.ending, Ending::Finished | Ending::NoValue | Ending::Suspended)
}

fn is_cut(outcome: &Outcome) -> bool {
    matches!(outcome.ending, Ending::OutOfSteps | Ending::Needs(_))
}

fn begins(early: &Outcome, late: &Outcome) -> bool {
    is_cut(early) && late.output.starts_with(&early.output)
}

/// Whether `all` has each whole line of `some`, at least as often.
fn is_among(some: &Outcome, all: &Outcome) -> bool {
    let mut left: Vec<&str> = all.output.lines().collect();
    let whole = some.output.split_inclusive('\n').filter_map(|line| line.strip_suffix('\n'));
    whole
        .into_iter()
        .all(|line| left.iter().position(|it| *it == line).map(|at| left.swap_remove(at)).is_some())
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
            // Expected, found, the order, whether there was room.
            (("1\n2\n", Finished), ("1\n2\n", Finished), Order::Same, true, Same),
            (("1\n2\n", Finished), ("2\n1\n", Finished), Order::Same, true, Different),
            (("1\n2\n", Finished), ("2\n1\n", Finished), Order::Open, true, Same),
            (("1\n", Finished), ("1\n1\n", Finished), Order::Open, true, Different),
            (("", NoValue), ("", Suspended), Order::Open, true, Different),
            (("", error("a")), ("", error("a")), Order::Same, true, Same),
            (("", error("a")), ("", error("b")), Order::Same, true, Different),
            (("1\n", EnoughAnswers), ("1\n", EnoughAnswers), Order::Same, true, Unknown),
            (("1\n", EnoughAnswers), ("2\n", EnoughAnswers), Order::Same, true, Different),
            (("1\n", OutOfSteps), ("1\n", OutOfSteps), Order::Same, false, Unknown),
            (("1\n", OutOfSteps), ("1\n2\n", Finished), Order::Same, false, Unknown),
            (("1\n", OutOfSteps), ("", NoValue), Order::Same, false, Different),
            (("1\n", Finished), ("", OutOfSteps), Order::Same, false, Unknown),
            (("1\n", Finished), ("1\n", OutOfSteps), Order::Same, true, Different),
            (("1\n", Finished), ("1\n", OutOfSteps), Order::Open, true, Different),
            (("1\n2\n", Finished), ("2\n1\n", Finished), Order::Fair, true, Same),
            (("1\n2\n", Finished), ("2\n", Finished), Order::Fair, true, Different),
            (("1\n", Finished), ("1\n", error("a")), Order::Fair, true, Different),
            (("1\n", error("a")), ("1\n", Finished), Order::Fair, false, Different),
            (("1\n", error("a")), ("2\n", error("b")), Order::Fair, false, Unknown),
            (("1\n", OutOfSteps), ("2\n1\n", Finished), Order::Fair, false, Unknown),
            (("1\n", OutOfSteps), ("2\n", Finished), Order::Fair, false, Different),
            (("1\n", EnoughAnswers), ("2\n", EnoughAnswers), Order::Fair, true, Unknown),
            (("1\n", EnoughAnswers), ("", OutOfSteps), Order::Fair, true, Different),
        ];
        for (expected, found, order, had_room, wanted) in table {
            let [expected, found] =
                [expected, found].map(|(output, ending)| Outcome { output: output.into(), ending });
            let allowance = Allowance { order, had_room };
            assert_eq!(compare(&expected, &found, allowance), wanted, "{expected:?} {found:?}");
        }
    }
}
