//! `--lazy-sets` on random arguments and functions, also with `--jobs`.
//!
//! Each goal gives its argument beside the result. That makes every choice in the end, so the answers must be
//! those of strict set functions.

use crate::support::Project;
use fastrand::Rng;

const PREAMBLE: &str = "import Control.Search.SetFunctions
import Control.Search.Unsafe (allValues, rewriteAll)
import Control.Search.SearchTree (allValuesBFS, someSearchTree)
import Data.List (sort, sum)
import System.IO.Unsafe (spawnConstraint)
data T = Tip | Fork T Int T deriving (Eq, Ord, Show)
insert x ys = x : ys
insert x (y : ys) = y : insert x ys
elements Tip = []
elements (Fork l x r) = elements l ++ x : elements r
spine Tip = []
spine (Fork l x _) = x : spine l
descent (_ ++ [x, y] ++ _) | x > y = x
apart (_ ++ [x] ++ between ++ [y] ++ _) | abs (x - y) == length between + 1 = length between
";

/// `I`, `L` and `T` stand for a number, a list and a tree. The first two forms of each have no parts.
const FORMS: [(char, &[&str]); 3] = [
    ('I', &["1", "2", "0", "(I ? I)", "(I + I)", "(length L)", "(let v free in (v =:= I) &> v)"]),
    (
        'L',
        &[
            "(tail [0 :: Int])",
            "[3, 1]",
            "(I : L)",
            "[I, I]",
            "(L ? L)",
            "(insert I L)",
            "(L ++ L)",
            "(map (+ I) L)",
        ],
    ),
    ('T', &["Tip", "(Fork Tip 2 Tip)", "(Fork T I T)", "(Fork T I Tip)", "(T ? T)"]),
];

/// An argument, and a list that is made of it as `a`.
const ARGUMENTS: [(&str, &str); 6] = [
    ("L", "a"),
    ("(insert I L)", "(take 2 a)"),
    ("T", "(elements a)"),
    ("T", "(spine a)"),
    ("(L, I)", "(snd a : fst a)"),
    ("[L, L]", "(concat a)"),
];

/// What makes numbers of the list `#`.
const FUNCTIONS: [&str; 15] = [
    "head #",
    "sum # ? 7",
    "anyOf #",
    "descent #",
    "apart #",
    "length # ? head # ? 9",
    "foldValues (+) 0 (set1 anyOf #)",
    "if isEmpty (set1 descent #) then 1 else failed",
    "anyOf (sort (allValues (descent #)))",
    "spawnConstraint (head # =:= 1) 7",
    "(sum # > 3 & 6 `div` (sum # `div` 4) >= 0) &> 5",
    "sum (rewriteAll (descent #))",
    "length (allValuesBFS (someSearchTree (anyOf #)))",
    "let w free in (ensureNotFree w > 0 & w =:= head #) &> w",
    "let u, w free in (u ++ [w] =:= #) &> w",
];

/// What makes a list of numbers of the function `#` and the argument `p`.
const USES: [&str; 4] = [
    "sortValues (set1 (\\a -> #) p)",
    "[if isEmpty (set1 (\\a -> #) p) then 0 else 1]",
    "sortValues (set2 (\\n a -> n + (#)) (1 ? 2) p)",
    "sortValues (set1 (selectValue (set1 (\\a -> (\\n -> n + (#))) p)) 1)",
];

fn expanded(form: &str, depth: usize, random: &mut Rng) -> String {
    let part = |word: &str| {
        let name = word.trim_end_matches(|c: char| !c.is_alphanumeric());
        let Some((_, forms)) = FORMS.iter().find(|it| name == it.0.to_string()) else {
            return word.to_string();
        };
        let form = forms[random.usize(..if depth == 0 { 2 } else { forms.len() })];
        expanded(form, depth.saturating_sub(1), random) + &word[name.len()..]
    };
    form.split_inclusive(|c: char| !c.is_alphanumeric()).map(part).collect()
}

fn program(seed: u64) -> String {
    let (mut random, mut text) = (Rng::with_seed(seed), PREAMBLE.to_string());
    for number in 0..60 {
        let (argument, list) = ARGUMENTS[random.usize(..ARGUMENTS.len())];
        let function = FUNCTIONS[random.usize(..FUNCTIONS.len())].replace('#', list);
        let result = USES[random.usize(..USES.len())].replace('#', &function);
        let argument = expanded(argument, 3, &mut random);
        text += &format!("main = let p = {argument} in ({number}, {result}, show p)\n");
    }
    text + "main :: (Int, [Int], String)\n"
}

#[test]
fn random_set_functions_give_the_answers_of_strict_ones() {
    for seed in 0..6 {
        let project = Project::with_main(&program(seed));
        let run = |flags: &[&str]| {
            let outcome = project.eval("main", flags);
            assert_eq!(outcome.status, 0, "seed {seed}, {flags:?}: {}", outcome.stderr);
            let mut lines: Vec<String> = outcome.stdout.lines().map(String::from).collect();
            lines.sort();
            lines
        };
        let expected = run(&[]);
        assert!(expected.len() > 100, "seed {seed}");
        for more in [&[][..], &["-O0"], &["--search", "bfs"], &["--jobs", "2"]] {
            let actual = run(&[&["--lazy-sets"], more].concat());
            let first = actual.iter().zip(&expected).find(|(one, other)| one != other);
            assert_eq!((first, actual.len()), (None, expected.len()), "seed {seed}, {more:?}");
        }
    }
}
