//! `build --library`: modules that a Prolog program loads and calls.

use crate::support::{LEVELS, Project};

const MAIN: &str = r#"
module Main (Nat(..), add, app, greet, inc, swap, lastOf, largest, square, area, ratio, coin, hd, shout,
             len, length, hnf, (+++), twice, older, same, both, values, wide, codes, main) where
import Prelude hiding (length)
import Control.Search.AllValues (getAllValues)
data Nat = Z | S Nat deriving (Eq, Ord)
newtype Age = Age Int
class Shape a where size :: a -> Int
instance Shape Nat where size n = if n == Z then 0 else 1
instance Shape a => Shape [a] where size = foldr (+) 0 . map size
add :: Nat -> Nat -> Nat
add Z n = n
add (S m) n = S (add m n)
app :: [a] -> [a] -> [a]
app xs ys = xs ++ ys
greet :: String -> String
greet name = "hi " ++ name
inc :: Int -> Int
inc n = n + 1
swap :: (a, Bool) -> (Bool, Maybe a, ())
swap (x, b) = (not b, Just x, ())
lastOf :: Data a => [a] -> a
lastOf (_ ++ [x]) = x
largest :: Ord a => [a] -> a
largest = foldr1 max
square x = x * x
area :: Shape a => a -> Int
area = size
ratio :: Float -> Float -> Float
ratio x y = x / y
coin :: Float
coin = ratio 1 0 ? ratio (-1) 0
hd :: [Int] -> Int
hd xs = if null xs then error "it is empty" else 10 `div` head xs
shout :: String -> IO Int
shout text = putStrLn text >> return (len text)
len :: [a] -> Int
len = foldr (\_ n -> n + 1) 0
length :: [a] -> Int
length = len
hnf :: Bool -> Bool
hnf = not
(+++) :: Int -> Int -> Int
a +++ b = a + b + 1
twice :: (a -> a) -> a -> a
twice f = f . f
older :: Age -> Age
older (Age n) = Age (n + 1)
same :: Nat -> Nat -> Bool
same x y = x =:= y
both :: Int -> Int -> Bool
both x y = y =:= x + 1 & x =:= 2
values :: Int -> IO [Int]
values n = getAllValues (n ? n + 1)
wide :: String
wide = "λ\55296"
codes :: String -> [Int]
codes = map ord
hidden :: Int
hidden = 1
main :: IO ()
main = return ()
"#;

const RULES: &str = "\
app([], L) = L.
app([E|R], L) = [E|app(R, L)].
0 + N = N.
s(M) + N = s(M + N).
mem(E, [E|_]).
mem(E, [_|L]) :- mem(E, L).
odd(1.25e1) = thunk(\"text\", 2.5).
from(N) = [N|from(s(N))].
second(L) = X :- L = [_, X|_].
";

/// `all(Goal)` prints each answer, with `?` if it leaves a choice point, or the error.
const HOST: &str = r#"
all(Goal) :-
    catch(forall(call_cleanup(Goal, Det = true), show(Goal, Det)), error(Formal, _), show(Formal, true)).
show(Term, Det) :-
    numbervars(Term, 0, _, [attvar(bind)]), print(Term), ( Det == true -> nl ; writeln(?) ).
state(Flags-Predicates-Operators) :-
    findall(F-V, ( member(F, [float_overflow, float_zero_div, float_undefined, occurs_check, optimise,
                              double_quotes, stack_limit, encoding]), current_prolog_flag(F, V) ), Flags),
    findall(N/A-C, ( current_predicate(user:N/A), functor(H, N, A),
                     \+ predicate_property(user:H, imported_from(_)),
                     predicate_property(user:H, number_of_clauses(C)) ), Unsorted),
    msort(Unsorted, Predicates),
    setof(P-T-O, current_op(P, T, O), Operators).
"#;

fn project() -> Project {
    Project::new(&[("Main.curry", MAIN), ("lists.flp", RULES), ("host.pl", HOST)])
}

fn build(project: &Project, args: &[&str]) {
    project.korma(&[&["build", "--library"], args].concat()).gives("");
}

/// Runs a goal of the host, which must print no message.
#[track_caller]
fn host(project: &Project, goal: &str, expected: &str) {
    project.write("goal.pl", format!(":- encoding(utf8).\n:- [host].\ngo :- {goal}.\n"));
    let outcome = project.swipl(&["-g", "go", "-t", "halt", "goal.pl"]);
    assert_eq!(outcome.stderr, "");
    outcome.gives(expected);
}

/// Each case is a goal, and its answers with two spaces between them. Every level must give those.
#[track_caller]
fn answers(file: &str, cases: &[(&str, &str)]) {
    let project = project();
    let goals: Vec<String> = cases.iter().map(|(goal, _)| format!("\\+ \\+ all(({goal}))")).collect();
    let expected: String =
        cases.iter().flat_map(|it| it.1.split_terminator("  ")).map(|line| format!("{line}\n")).collect();
    for level in LEVELS {
        build(&project, &[&[file, "-o", "built.pl"], level].concat());
        host(&project, &format!("use_module(built), {}", goals.join(", ")), &expected);
    }
}

#[test]
fn functions_take_and_give_ordinary_terms_without_a_choice_point() {
    answers(
        "Main.curry",
        &[
            ("add('S'('Z'), 'Z', _)", "add('S'('Z'),'Z','S'('Z'))"),
            (
                "app([a, 1.5], [thunk(x, _), \"s\"], _)",
                r#"app([a,1.5],[thunk(x,A),"s"],[a,1.5,thunk(x,A),"s"])"#,
            ),
            ("greet(\"you\", _)", r#"greet("you","hi you")"#),
            ("greet([u], _)", r#"greet([u],"hi u")"#),
            ("swap(tuple(f(x), true), _)", "swap(tuple(f(x),true),tuple(false,'Just'(f(x)),unit))"),
            ("older('Age'(1), _)", "older('Age'(1),'Age'(2))"),
            ("inc(1, 2)", "inc(1,2)"),
            ("inc(1, 3)", ""),
            ("length_([a], _)", "length_([a],1)"),
            ("hnf(true, _)", "hnf(true,false)"),
            ("+++(1, 2, _)", "+++(1,2,4)"),
            ("shout(\"hey\", _)", "hey  shout(\"hey\",3)"),
            ("values(1, _)", "values(1,[1,2])"),
            ("\\+ \\+ (wide(W), codes(W, [955, 55296]))", "\\+ \\+ (wide(A),codes(A,[955,55296]))"),
        ],
    );
}

#[test]
fn functions_run_backwards() {
    answers(
        "Main.curry",
        &[
            ("findall(X-Y, app(X, Y, [1]), _)", "findall(A-B,app(A,B,[1]),[[]-[1],[1]-[]])"),
            ("findall(X, add(X, X, 'S'('S'('Z'))), _)", "findall(A,add(A,A,'S'('S'('Z'))),['S'('Z')])"),
            ("once(greet(_, \"hi you\"))", r#"once(greet("you","hi you"))"#),
            ("limit(2, add(_, 'Z', _))", "limit(2,add('Z','Z','Z'))?  limit(2,add('S'('Z'),'Z','S'('Z')))"),
            (
                "once(swap(_, tuple(true, 'Just'(1), _)))",
                "once(swap(tuple(1,false),tuple(true,'Just'(1),unit)))",
            ),
            ("same(X, 'S'(X), _)", ""),
            ("both(_, _, _)", "both(2,3,true)"),
            ("freeze(F, F = [_]), app(F, _, [1, 2]), !", "freeze([1],[1]=[1]),app([1],[2],[1,2]),!"),
        ],
    );
}

#[test]
fn the_arguments_choose_an_instance() {
    answers(
        "Main.curry",
        &[
            ("once(lastOf([[1], [2]], _))", "once(lastOf([[1],[2]],[2]))"),
            ("largest([\"b\", \"ab\"], _)", r#"largest(["b","ab"],"b")"#),
            ("largest([[a], [b]], _)", "largest([[a],[b]],[b])"),
            ("largest(['Z', a], _)", "largest(['Z',a],a)"),
            ("largest(['Z', 'S'('Z')], _)", "largest(['Z','S'('Z')],'S'('Z'))"),
            ("largest([tuple(1, true), tuple(1, false)], tuple(1, false))", ""),
            ("square(3, _)", "square(3,9)"),
            ("square(1.5, _)", "square(1.5,2.25)"),
            ("area([['Z', 'S'('Z')]], _)", "area([['Z','S'('Z')]],1)"),
            ("area(_, _)", "instantiation_error"),
            ("square(true, _)", "type_error('Prelude.Num',[true])"),
            ("largest([1, 2.0], _)", "type_error(integer,2.0)"),
        ],
    );
}

#[test]
fn faults_are_prolog_errors() {
    answers(
        "Main.curry",
        &[
            ("inc(1.0, _)", "type_error(integer,1.0)"),
            ("inc(1, two)", "type_error(integer,two)"),
            ("add('S'(z), 'Z', _)", "type_error('Main.Nat',z)"),
            ("add('S'('Z', 'Z'), 'Z', _)", "type_error('Main.Nat','S'('Z','Z'))"),
            ("len([a|b], _)", "type_error(list,b)"),
            ("hd(\"a\", _)", "type_error(list,\"a\")"),
            ("older(1, _)", "type_error('Main.Age',1)"),
            ("hnf('True', _)", "type_error(boolean,'True')"),
            ("L = [a|L], catch(len(L, _), error(type_error(acyclic_term, _), _), fail)", ""),
            ("inc(_, 2)", "instantiation_error"),
            ("hd([], _)", "curry_error(error,'it is empty')"),
            ("hd([0], _)", "evaluation_error(zero_divisor)"),
        ],
    );
}

#[test]
fn rule_files_are_libraries_too() {
    answers(
        "lists.flp",
        &[
            ("app([a], [b], _)", "app([a],[b],[a,b])"),
            ("findall(X, +(X, _, s(0)), _)", "findall(A,+(A,B,s(0)),[0,s(0)])"),
            ("findall(E, mem(E, [a, 2]), _)", "findall(A,mem(A,[a,2]),[a,2])"),
            ("odd(_, _)", "odd(12.5,thunk(\"text\",2.5))"),
            ("odd(12.5, thunk(\"text\", 2.5))", "odd(12.5,thunk(\"text\",2.5))"),
            ("from(0, [a|_])", ""),
            ("app([0 + 0], [], _)", "type_error(constructor_term,0+0)"),
        ],
    );
}

#[test]
fn two_libraries_leave_their_host_as_it_was() {
    let project = project();
    build(&project, &["Main.curry"]);
    build(&project, &["Main.curry", "-O0", "-o", "Other.pl"]);
    build(&project, &["lists.flp"]);
    let goal = "state(_), nb_setval(world, mine), set_prolog_flag(occurs_check, error), state(Before),
        use_module('Main'), use_module('Other', []), use_module('./lists', [second/2]),
        forall((coin(X), 'Other':coin(Y)), (state(Before), print(X/Y), nl)),
        catch(hd([], _), _, true), \\+ inc(1, 1), once(coin(_)), second([1, 2], 2), 'Main':main(unit),
        shout(\"a\", 1), state(Before), nb_getval(world, mine), \\+ current_predicate(hidden/1)";
    host(&project, goal, "1.0Inf/1.0Inf\n1.0Inf/ -1.0Inf\n-1.0Inf/1.0Inf\n-1.0Inf/ -1.0Inf\na\n");
}

#[test]
fn the_flags_of_a_host_hold_only_outside_a_library() {
    let project = project();
    let source = "sums :: Float -> (Float, Float)\nsums x = (x + 0.2, 5.0e-324 / 4)\n\
                  third :: Float\nthird external\n";
    project.write("Sums.curry", source);
    project.write("Sums.korma.pl", "third(X) :- X is 1 / 3.\n");
    build(&project, &["Sums.curry"]);
    let goal = "Flags = [float_rounding-to_zero, float_underflow-error, prefer_rationals-true, iso-true],
        forall(member(F-V, Flags), set_prolog_flag(F, V)), use_module('Sums'),
        sums(0.1, tuple(0.30000000000000004, 0.0)), third(0.3333333333333333),
        forall(member(F-V, Flags), current_prolog_flag(F, V))";
    host(&project, goal, "");
}

#[cfg(unix)]
#[test]
fn a_library_leaves_no_file_open_and_standard_input_to_its_host() {
    let project = project();
    let source = "import System.IO\nline :: IO String\nline = getLine\n\
                  start :: String -> IO String\nstart file = take 2 <$> withFile file ReadMode hGetContents\n";
    project.write("Read.curry", source);
    project.write("long.txt", "x".repeat(100_000));
    build(&project, &["Read.curry"]);
    let goal = "start(\"long.txt\", \"xx\"), \\+ stream_property(_, file_name('long.txt')), \
                set_stream(user_input, encoding(utf8)), line(L), string_codes(L, C), get_code(D), print(C-D)";
    project.write("go.pl", format!(":- use_module('Read').\ngo :- {goal}.\n"));
    project.shell("printf 'é\\nλ' | swipl -g go -t halt go.pl").gives("[233]-955");
}

#[test]
fn a_library_loads_again_and_calls_nothing_undefined() {
    let project = project();
    build(&project, &["lists.flp"]);
    let goal = "use_module('./lists'), load_files('./lists', [if(true)]), list_undefined, app([a], [], [a])";
    host(&project, goal, "");
}

#[test]
fn each_library_has_its_own_externals() {
    let project = project();
    project.write("Own.curry", "answer :: Int\nanswer external\n");
    for (name, answer) in [("A.pl", 1), ("B.pl", 2)] {
        project.write("Own.korma.pl", format!("answer({answer}).\n"));
        build(&project, &["Own.curry", "-o", name]);
    }
    host(&project, "use_module('A'), use_module('B', []), answer(X), 'B':answer(Y), print(X-Y)", "1-2");
}

#[test]
fn messages_say_what_is_left_out_renamed_or_wrong() {
    let project = project();
    let built = project.korma(&["build", "--library", "Main.curry"]);
    built.ends(0, "", "`twice` is left out of the library");
    built.ends(0, "", "`length` is exported as length_/2");
    let message = |goal| project.swipl(&["-g", goal, "-t", "halt", "Main.pl"]);
    message("hd([], _)").ends(2, "", "hd/2: it is empty");
    message("inc(_, _)").ends(2, "", "`+` at Main.curry:19 waits for a free variable");
    for flags in [["-e", "1"], ["--search", "bfs"], ["--strategy", "lazy"]] {
        project.korma(&[&["build", "--library", "lists.flp"], &flags[..]].concat()).ends(2, "", flags[0]);
    }
}
