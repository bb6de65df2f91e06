//! When optimised code is worse than that of `-O0`.

/// What a build has cost.
#[derive(Clone, Copy)]
pub(super) struct Cost {
    pub bytes: usize,
    /// Whether it may try strict code.
    pub has_gates: bool,
    /// If it has run to its end.
    pub inferences: Option<u64>,
}

/// So that a tiny program may double, or run ahead once.
const SPARE_BYTES: usize = 20_000;
const SPARE_INFERENCES: u64 = 100;
/// What a gate may try before it has measured anything.
const GATE_INFERENCES: u64 = 2000;

/// In what way the optimised build costs too much.
pub(super) fn excess(optimised: Cost, textbook: Cost) -> Option<String> {
    if optimised.bytes > 2 * (textbook.bytes + SPARE_BYTES) {
        return Some(format!("it has {} bytes, and -O0 has {}", optimised.bytes, textbook.bytes));
    }
    let (taken, needed) = optimised.inferences.zip(textbook.inferences)?;
    let spare = SPARE_INFERENCES + if optimised.has_gates { GATE_INFERENCES } else { 0 };
    (taken > needed + needed / 5 + spare)
        .then(|| format!("it takes {taken} inferences, and -O0 takes {needed}"))
}
