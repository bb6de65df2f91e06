use crate::middle::uniform::Scheme;
use crate::pipeline::testing::{explained, snapshots};
use crate::pipeline::{Level, Stage};

fn clauses(source: &str) -> String {
    explained(source, Stage::Prolog, Level::Textbook(Scheme::SimpleUniform))
}

snapshots! {
    clauses;
    each_position_is_evaluated_and_then_matched: "data N = Z | S N\nleq Z _ = True\nleq (S _) Z = False\nleq (S m) (S n) = leq m n",
    a_lazy_call_is_a_thunk: "data N = Z | S N\nadd Z n = n\nadd (S m) n = S (add m n)",
    a_rigid_case_waits: "f b = case b of\n  True -> 'y'\n  _ -> 'n'",
}
