use super::Scheme;
use crate::pipeline::testing::{explained, snapshots};
use crate::pipeline::{Level, Stage};

fn both_schemes_and_flat(source: &str) -> String {
    let stages = [Stage::Uniform(Scheme::SimpleUniform), Stage::Uniform(Scheme::Uniform), Stage::Flat];
    stages.map(|stage| format!("-- {stage:?}\n{}", explained(source, stage, Level::Optimised))).join("\n")
}

snapshots! {
    both_schemes_and_flat;
    positions_are_split_or_merged: "data T = A | B\nf A A = A\nf B A = B",
    nested_patterns_and_calls: "data N = Z | S N\nhalf Z = Z\nhalf (S (S n)) = S (half (half n))",
}
