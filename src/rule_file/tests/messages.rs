use crate::pipeline::testing::{assert_covers, rule_file, snapshots};
use crate::rule_file::strategies::Strategy;

/// Those of reading the file, or else what the strategies say of it.
fn messages(source: &str) -> String {
    let (file, messages) = rule_file(source);
    let Some(mut file) = file.filter(|_| messages.is_empty()) else { return messages };
    let mut said = Vec::new();
    for strategy in [Strategy::Needed, Strategy::Innermost, Strategy::Normalizing] {
        let refusal = strategy.refusal(&file.system, &mut file.supply);
        said.extend(refusal.or_else(|| strategy.warning(&file.system, &mut file.supply)));
        said.extend(strategy.departure(&file.system));
    }
    file.render(&said)
}

snapshots! {
    messages;
    expected: "f(X = a.",
    unclosed: "f('a) = b.",
    bad_escape: "f('\\q') = a.",
    number_too_large: "f = 1.0e999.",
    too_deep: format!("f = {}a.", "(".repeat(2_000_001)),
    too_long: format!("f = [{}a].", "a,".repeat(5_000_001)),
    priority_clash: "f = a = b.",
    variable_on_the_left: "X = a.",
    not_definable: "a, b.",
    variable_as_goal: "p(X) :- X.",
    control: "p :- q ; q.\nq.",
    unknown_directive: ":- dynamic(f).",
    bad_operator: ":- op(2000, xfy, and).",
    no_such_function: ":- no_simplify(ad/2).\nadd(0, Y) = Y.",
    extra_variable_in_law: "f(a) = a.\n:- simplify(f(X) = Y).",
    applied_variable: "(VAR f x)\n(RULES app(f, x) -> f(x))",
    wrong_arity: "; ARI\n(format TRS)\n(fun f 1)\n(fun a 0)\n(rule (f a a) a)",
    unsupported: "(VAR x y)\n(THEORY (AC plus))\n(RULES plus(x, y) -> x)",
    undefined: "p(X) :- membr(X).\nmember(a).",
    oriented_call: "(CONDITIONTYPE ORIENTED)\n(VAR x)\n(RULES f(x) -> a | x == f(a))",
    not_constructor_based: "f(f(X)) = X.",
    may_not_terminate: "from(N) = [N|from(s(N))].",
    meant_for_innermost: "(VAR x)\n(STRATEGY INNERMOST)\n(RULES f(x) -> a)",
}

#[test]
fn each_message_is_shown() {
    assert_covers(CASES, include_str!("../error.rs"), "Problem");
}
