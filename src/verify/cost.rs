//! When optimised code is worse than that of `-O0`.

/// What a build has cost.
#[derive(Clone, Copy)]
pub(super) struct Cost {
    pub bytes: usize,
    /// If it has run to its end.
    pub inferences: Option<u64>,
}

/// So that a tiny program may double, or run ahead once.
const SPARE_BYTES: usize = 20_000;
const SPARE_INFERENCES: u64 = 100;

/// In what way the optimised build costs too much.
pub(super) fn excess(optimised: Cost, textbook: Cost) -> Option<String> {
    if optimised.bytes > 2 * (textbook.bytes + SPARE_BYTES) {
        return Some(format!("it has {} bytes, and -O0 has {}", optimised.bytes, textbook.bytes));
    }
    let (taken, needed) = optimised.inferences.zip(textbook.inferences)?;
    (taken > needed + needed / 5 + SPARE_INFERENCES)
        .then(|| format!("it takes {taken} inferences, and -O0 takes {needed}"))
}
