use crate::middle::uniform::Scheme;
use crate::pipeline::testing::{explained, snapshots};
use crate::pipeline::{Level, Stage};

fn tree_and_core(source: &str) -> String {
    [Stage::Tree, Stage::Core].map(|it| explained(source, it, Level::Textbook(Scheme::default()))).join("\n")
}

snapshots! {
    tree_and_core;
    inductive_positions: "data N = Z | S N\nleq Z _ = True\nleq (S _) Z = False\nleq (S m) (S n) = leq m n",
    overlapping_rules_become_a_choice: "insert x ys = x : ys\ninsert x (y : ys) = y : insert x ys",
    a_later_position_may_come_first: "f _ True = True\nf True False = False\nf False False = True",
    a_rigid_case_takes_the_first_match: "f p = case p of\n  (True, _) -> 'a'\n  (_, True) -> 'b'\n  _ -> 'c'",
}
