mod messages;
mod translations;

use super::*;
use crate::support::name::Supply;
use crate::support::source::FileId;

/// The rules as korma understands them, or else each message after the text that it points at.
fn read(format: Format, text: &str) -> String {
    let (system, messages) = read_system(format, FileId(0), text, &mut Supply::default());
    let message = |it: &crate::support::diagnostic::Diagnostic| {
        format!("{}: {}", &text[it.span.start as usize..it.span.end as usize], it.message)
    };
    let lines: Vec<String> = match &messages[..] {
        [] => system.rules().map(|rule| system.show_rule(rule)).collect(),
        _ => messages.iter().map(message).collect(),
    };
    lines.join("\n")
}

fn system(text: &str, supply: &mut Supply) -> System {
    let (system, messages) = read_system(Format::Flp, FileId(0), text, supply);
    assert!(messages.is_empty(), "{messages:?}");
    system
}

#[track_caller]
fn reads(format: Format, examples: &[(&str, &str)]) {
    examples.iter().for_each(|(text, expected)| assert_eq!(read(format, text), *expected));
}

#[test]
fn prolog_syntax() {
    reads(
        Format::Flp,
        &[
            ("f = 1 - 2 - (3 - 4) * 5 ^ 6 ^ 7.", "f = 1 - 2 - (3 - 4) * 5 ^ 6 ^ 7."),
            (
                "f = g(-1, - 1, -(1), -a, 2-1, - - a, -, [-]).",
                "f = g(-1,-(1),-(1),-(a),2 - 1,-(-(a)),-,[-]).",
            ),
            (
                "f = g(0'a, 0''', 0x1F, 0b11, 16'ff, 1_000, 007, 1.50, 1e3).",
                "f = g(97,39,31,3,255,1000,7,1.5,1000.0).",
            ),
            (
                r#"f = g('it''s', 'a\x41\\n', "s", '[]', [], 'abc')."#,
                r#"f = g('it\'s','aA\n',"s",'[]',[],abc)."#,
            ),
            ("/* a */ f([A,b|C]) = {A,C}. % b\n", "f([A,b|C]) = {}((A,C))."),
            (":- op(300, yf, !), op(200, fy, [no]). f = no no a ! ! .", "f = !(!(no(no(a))))."),
            (":- op(650, xfy, or). a or b or c = (a or b) or c.", "a or b or c = (a or b) or c."),
            ("größe(Ä) :- größe(Ä), Ä = f(a:-b).", "größe(Ä) :- größe(Ä), Ä = f((a :- b))."),
        ],
    );
}

#[test]
fn faults_in_flp_files() {
    reads(
        Format::Flp,
        &[
            ("f(a = b.\ng = .", ".: expected an operator, `,` or `)`\n.: expected a term"),
            ("f = a", ": expected a full stop"),
            ("f = a = b.", "=: the priority of `=` is too high here"),
            ("f = 'a.", "': this quotation is never closed"),
            ("f = 'a\\q'.", "\\: this is no escape sequence"),
            ("f = 1e999.", "1e999: this number is too large for a float"),
            ("/* f.", "/: this comment is never closed"),
            ("X = a.", "X = a: the left side of a rule cannot be a variable"),
            ("a, b.", "a, b: a rule cannot define `','/2`"),
            ("p :- X.", "p :- X: a variable is neither an equation nor a predicate call"),
            ("p :- !.", "p :- !: rule files do not have Prolog's `!/0`"),
            ("p :- q.", "p :- q: no rule defines `q/0`, so this call never holds"),
            (":- dynamic(f/1).", ":- dynamic(f/1): there is no such directive"),
            (":- op(1201, xfx, f).", ":- op(1201, xfx, f): this declares no operator"),
            ("f = a. :- no_simplify(f/1).", ":- no_simplify(f/1): no rule defines `f/1`"),
            (
                "f = a. :- simplify(f = X).",
                ":- simplify(f = X): the left side of this law lacks the variable `X`",
            ),
        ],
    );
}

#[test]
fn the_trs_format() {
    reads(
        Format::Trs,
        &[
            ("(RULES +(0,y)->y 1(Nil())->01) (VAR y) (COMMENT a (b) \"c)", "0 + y = y.\n'1'('Nil') = 1."),
            (
                "(CONDITIONTYPE JOIN)(VAR x y)(RULES f(x) -> y | g(x) == y, y -><- a g(x) -> x | x==a)",
                "f(x) = y :- g(x) = y, y = a.\ng(x) = x :- x = a.",
            ),
            (
                "(VAR x)(RULES f(x) -> a | x -> f(a))",
                "f(x) -> a | x -> f(a): an oriented condition has a call on its right",
            ),
            ("(THEORY (AC plus))", "(THEORY: korma cannot run rewriting modulo equations (THEORY)"),
            (
                "(STRATEGY OUTERMOST)",
                "(STRATEGY OUTERMOST: korma cannot run rewriting that is restricted by STRATEGY OUTERMOST",
            ),
            ("(RULES f(0, 00, 007, 01, 001) -> 10)", "f(0,'00',7,'01','001') = 10."),
            ("(RULES a ->= b)", "a ->=: korma cannot run relative rules (->=)"),
            ("(VAR x)(RULES f(x) -> x(a))", "x(a): the variable `x` has arguments"),
            ("(RULES f(a -> b)", "-: expected `,` or `)`"),
        ],
    );
}

#[test]
fn free_text_hides_no_rule() {
    let texts = [
        r#"(COMMENT "1) and (2" "(") (RULES a -> b)"#,
        r#"(from "Smith :-)") (RULES a -> b) (COMMENT "(RULES c -> d))")"#,
        r#"(COMMENT a 5" disk) (RULES a -> b) (COMMENT a 3" disk)"#,
        r#"(COMMENT a 5" disk) (RULES a -> b) (COMMENT "1)")"#,
        "(COMMENT 1) first\n 2) second\n)\n(RULES a -> b)\n(COMMENT in (0, 1]\n)\n",
        "(STARTTERM CONSTRUCTOR-BASED) (GOAL COMPLEXITY) (SIG (a 0) (b 0)) (RULES a -> b)",
    ];
    reads(Format::Trs, &texts.map(|text| (text, "a = b.")));
    reads(
        Format::Trs,
        &[
            ("(RULES a -> b) (COMMENT c", "(: this section is never closed"),
            (
                r#"(COMMENT "1)") (THEORY (AC f))"#,
                "(THEORY: korma cannot run rewriting modulo equations (THEORY)",
            ),
        ],
    );
    let ari =
        "; @origin \"1) |\n(meta-info (comment \"1) ; | \"\"(\"\"\")) (fun a 0) (fun b 0) (rule a b) ; (";
    reads(Format::Ari, &[(ari, "a = b.")]);
}

#[test]
fn the_ari_format() {
    reads(
        Format::Ari,
        &[
            (
                "(format CTRS oriented) (fun f 1) (fun |0| 0) ; c\n(rule (f x) y (= (f |0|) y))",
                "f(x) = y :- f(0) = y.",
            ),
            ("(format MSTRS) (sort N) (fun z N) (fun |a b| (-> N N)) (rule (|a b| z) z)", "'a b'(z) = z."),
            ("(format ETRS)", "(format ETRS): korma cannot run rewriting modulo equations (format ETRS)"),
            ("(fun a 0) (rule a a :cost 0)", ":cost: korma cannot run relative or weighted rules (:cost)"),
            ("(fun f 1) (rule (f x x) x)", "(f x x): `f` is declared with 1 argument, but has 2"),
            ("(rule (f x) x)", "(f x): the variable `f` has arguments"),
            ("(rule (f x", "(: this parenthesis is never closed"),
        ],
    );
}

#[test]
fn no_prefix_of_a_file_is_a_panic() {
    let texts = [
        (Format::Flp, ":- op(200, xf, é). f([X|'a\\x41\\'], {0'a}, - 1.5e3 é) = \"s\" :- /* c */ \\+ X."),
        (Format::Trs, "(VAR é) (STRATEGY FULL) (RULES f(é, a()) -> é | é == b, é -> c)"),
        (Format::Ari, "(format CTRS join :number 1) (fun |é| (-> A A)) (rule (é x) x (= x \"y\"))"),
    ];
    for (format, text) in texts {
        let refused = text.char_indices().filter(|&(end, _)| read(format, &text[..end]).contains(": "));
        assert!(refused.count() > text.len() / 2);
    }
}

#[test]
fn each_property_with_a_system_on_either_side() {
    use Property::*;
    let ackermann = "a(0, N) = s(N). a(s(M), 0) = a(M, s(0)). a(s(M), s(N)) = a(M, a(s(M), N)).";
    let examples = [
        (ConstructorBased, "f(c(X)) = f(X).", "f(f(X)) = X.", "`f/1` stands below"),
        (LeftLinear, "f(X, Y) = c(X, X).", "f(X, c(X)) = a.", "repeats the variable `X`"),
        (Orthogonal, "f(g(a)) = a. g(b) = b.", "f(a, _) = a. f(_, a) = a.", "overlap at `f(a,a)`"),
        (WeaklyOrthogonal, "f(a, X) = X. f(X, a) = X.", "f(f(X)) = a.", "the results `a` and `f(a)`"),
        (Unambiguous, "f = a :- f = b. f = b.", "f = a. f = b.", "the results `b` and `a`"),
        (
            InductivelySequential,
            "f(a, a) = a. f(_, b) = a.",
            "f(a, b, _) = a. f(_, a, b) = a. f(b, _, a) = a.",
            "no position",
        ),
        (Uniform, "f(a, c(_)) = a. f(b, a) = a.", "f(c(a)) = a.", "`c(a)` is not flat"),
        (
            TotallyDefined,
            "n([]) = 0. n([_|L]) = s(n(L)).",
            "h(0) = 0. h(s(s(N))) = s(h(N)).",
            "covers `h(s(0))`",
        ),
        (Terminating, ackermann, "f(s(X), Y) = f(Y, s(X)).", "no lexicographic path ordering"),
        (Terminating, "e(s(N)) = o(N). o(s(N)) = e(N).", "e(N) = o(N). o(N) = e(N).", "no lexicographic"),
        (Terminating, "r(A, [X|L]) = r([X|A], L).", "p(X) :- p(s(X)).", "no lexicographic"),
        (
            SimplificationTerminates,
            "f = f. :- no_simplify(f/0).",
            "f(a) = a. :- simplify(f(X) = f(f(X))).",
            "no lexicographic",
        ),
        (Confluent, "f = g. f = a. g = a.", "f = g. f = a. g = b.", "the results `a` and `g`"),
    ];
    for (property, inside, outside, reason) in examples {
        let supply = &mut Supply::default();
        let [inside, outside] =
            [inside, outside].map(|it| system(it, supply).breach_of(property, supply).map(|it| it.reason));
        assert_eq!(inside, None, "{property:?}");
        assert!(outside.as_ref().is_some_and(|it| it.contains(reason)), "{property:?}: {outside:?}");
    }
}

const ARITHMETIC: &str = "0 + N = N. s(M) + N = s(M + N). half(X) = Y :- Y + Y = X. loop = loop.
    coin = 0. coin = s(0). twice(X) = X + X. first([X|_]) = X. from(N) = [N|from(s(N))].";

fn audited<T>(
    goal: &str,
    equality: Equality,
    answers: &[&str],
    work: impl Fn(&Audit, &[Vec<Term>], &mut Supply) -> T,
) -> T {
    let supply = &mut Supply::default();
    let system = &system(ARITHMETIC, supply);
    let query = &read_goal(system, FileId(1), goal, supply).0.expect("a goal");
    let values =
        |text: &&str| read_term(text, supply).expect("a list").elements().0.into_iter().cloned().collect();
    let answers: Vec<Vec<Term>> = answers.iter().map(values).collect();
    work(&Audit { system, query, equality, with_laws: false }, &answers, supply)
}

#[test]
fn rewriting_tells_right_answers_from_wrong_ones() {
    use {Equality::*, Verdict::*};
    let examples = [
        ("X + Y = s(Y)", Strict, "[s(0), _]", Holds),
        ("X + Y = s(Y)", Strict, "[0, _]", Fails),
        ("X + 0 = X", Strict, "[_]", Fails),
        ("_ + X = s(0)", Strict, "[0]", Holds),
        ("half(s(s(0))) = X", Strict, "[s(0)]", Holds),
        ("half(s(0)) = X", Strict, "[0]", Fails),
        ("first(from(0)) = X", Strict, "[0]", Holds),
        ("twice(coin) = X", Strict, "[s(0)]", Fails),
        ("X + a = X + a", Strict, "[b]", Fails),
        ("X + a = X + a", Ordinary, "[b]", Holds),
    ];
    for (goal, equality, answer, verdict) in examples {
        let found =
            audited(goal, equality, &[answer], |audit, answers, supply| audit.confirm(&answers[0], supply));
        assert_eq!(found, verdict, "{goal} with {answer}");
    }
}

#[test]
fn an_endless_evaluation_is_undecided() {
    let verdict = audited(
        "loop = 0",
        Equality::Strict,
        &[],
        |&Audit { system, query, equality, with_laws }, _, supply| {
            Reference { system, equality, with_laws, effort: 500 }.decide(&query.equations, &[], supply)
        },
    );
    assert_eq!(verdict, Verdict::Unknown);
}

#[test]
fn a_solution_that_no_answer_covers_is_found() {
    let missing = audited(
        "X + Y = s(s(0))",
        Equality::Strict,
        &["[0, _]", "[s(s(0)), 0]"],
        |audit, answers, supply| {
            let solutions = audit.coverage(answers, supply);
            solutions
                .iter()
                .filter(|it| !it.1)
                .map(|it| audit.system.show_answer(&audit.query.unknowns, &it.0))
                .collect::<Vec<_>>()
        },
    );
    assert_eq!(missing, ["{X=s(0), Y=s(0)}"]);
}
