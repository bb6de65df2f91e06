use crate::middle::uniform::Scheme;
use crate::pipeline::testing::{rule_file, snapshots};
use crate::pipeline::{Level, Stage};
use crate::rule_file::strategies::{Method, Strategy};

/// The classes of the rules, and their clauses under some strategies.
fn translations(source: &str) -> String {
    let mut file = rule_file(source).0.unwrap();
    let mut text = file.classification();
    for strategy in [Strategy::Needed, Strategy::Lazy, Strategy::Innermost, Strategy::Basic] {
        let (method, level) = (Method { strategy, ..Method::default() }, Level::Textbook(Scheme::default()));
        let clauses = file.explain(&[], None, Stage::Prolog, method, level).unwrap();
        text += &format!("\n%%% {}\n{clauses}", strategy.name());
    }
    text
}

snapshots! {
    translations;
    addition: "add(0, Y) = Y.\nadd(s(X), Y) = s(add(X, Y)).",
    a_condition: "same(X, X).\npick(X, Y) = X :- same(X, Y).",
}
