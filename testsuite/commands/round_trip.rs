//! Every answer of a rule file reads back as a goal, whatever its symbols are called.

use crate::strategies::{STRATEGIES, run};
use fastrand::Rng;

const OPERATORS: &str = ":- op(200, yfx, then), op(200, xf, done), op(200, yf, !), op(300, xfx, 'A b'), \
    op(200, fy, [no, 'No']), op(400, xf, *), op(700, xfx, [=+, →]), op(0, xfx, is), op(150, xfy, '.').\n";

#[rustfmt::skip]
const NAMES: [&str; 66] = [
    ".", "[]", "{}", "[|]", "|", ",", "-", "-", "-", "+", "*", "^", "=", "<", "..", ":-", ";", "->", "\\+", "\\",
    ":", "$", "mod", "is", "dynamic", "table", "tnot", "divmod", "==>", "$VAR", "thunk", "partial", "@any",
    "@variable", "@float 1", "true", "", " ", "a", "A", "_", "0", "00", "it's", "\"", "%", "/*", "\n", "\u{1}",
    "é", "É", "→", "a→", "²", "日本", "«", "e\u{301}", "ǅ", "\u{a0}", "\\→", "then", "done", "!", "A b", "no", "No",
];

const CONSTANTS: [&str; 10] = ["0", "1", "-1", "2.5", "-0.0", "1.0e22", "1.0e-7", "[]", "\"a\\nb\"", "\"\""];

/// Written with no operator, and every name in quotes.
fn term(depth: usize, random: &mut Rng) -> String {
    let arity = if depth == 0 { 0 } else { [0, 1, 1, 2, 2, 2, 3][random.usize(..7)] };
    if arity == 0 && random.bool() {
        return CONSTANTS[random.usize(..CONSTANTS.len())].into();
    }
    let escaped = NAMES[random.usize(..NAMES.len())].chars().map(|c| format!("\\x{:x}\\", u32::from(c)));
    let name = format!("'{}'", escaped.collect::<String>());
    let args: Vec<String> = (0..arity).map(|_| term(depth - 1, random)).collect();
    if args.is_empty() { name } else { format!("{name}({})", args.join(",")) }
}

#[test]
fn an_answer_is_a_goal_that_says_the_same() {
    for (seed, strategy) in STRATEGIES.iter().chain(&STRATEGIES).enumerate() {
        let (random, count) = (&mut Rng::with_seed(seed as u64), 400);
        let values: String =
            (0..count).map(|at| format!("value({at}) = {}.\n", term(at % 4, random))).collect();
        let rules = format!("{}{values}", if seed < STRATEGIES.len() { "" } else { OPERATORS });
        let goal = (0..count).map(|at| format!("value({at}) = X{at}")).collect::<Vec<_>>().join(", ");
        let first = run(&rules, &goal, strategy, &["--max", "1"]);
        assert_eq!(first.status, 0, "seed {seed}: {}", first.stderr);
        let bindings = &first.stdout[1..first.stdout.len() - 2];
        let second = run(&rules, &format!("{bindings}, {goal}"), strategy, &["--max", "1"]);
        assert_eq!(second, first, "seed {seed}");
    }
}

#[test]
fn a_value_has_the_brackets_and_spaces_that_an_equation_needs() {
    let goal = "A = (a, b), B = (a = b), C = -1, D = -(1), E = (<), F = '$VAR'('X'), G = tnot(a), H = - a, I = [_|J]";
    let answer = "{A=(a,b), B=(a=b), C=-1, D=- 1, E= <, F='$VAR'('X'), G=tnot(a), H=-a, I=[_a|_b], J=_b}\n";
    run("", goal, "needed", &[]).gives(answer);
}

#[test]
fn a_whole_answer_line_is_a_goal() {
    run("", "{X=-1, Y=s(X)}", "needed", &[]).gives("{X=-1, Y=s(-1)}\n");
    run("", "{}", "needed", &[]).gives("{}\n");
    run("{a}.", "{X}", "needed", &[]).gives("{X=a}\n");
}
