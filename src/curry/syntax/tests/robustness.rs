//! No input makes the stage panic, hang or overflow its stack.

use super::{goal, literate, module};
use crate::curry::syntax::{MAX_NESTING, parse_module};
use crate::support::source::FileId;

const SAMPLE: &str = r#"{-# LANGUAGE CPP, NegativeLiterals #-}
module M (f, T(..), module L) where
import qualified Data.List as L hiding (sum)
#if defined(A) || (1 + 2) > 2
data T a = a :+ [a] | R { x, y :: (a, Int) -> a } deriving (Eq)
#else
newtype T = T Int
#endif
class Eq a => C a b | a -> b where { infixl 5 `op`; op :: a -> b }
f v@(Just ~w) | w > -1.5e3 = [z | z <- [1, 3 ..], let é = 'λ'] {- a {- b -} -}
  where u free
main = do
  s <- (\_ -> "a\n\SOH\  \b") r { x = (+ 0x1F) }
  if s then g else case s of "" -> let t = 1 in t :: Int
"#;

#[test]
fn mutated_programs_never_panic() {
    assert!(parse_module(FileId(0), SAMPLE, false).is_ok());
    let sample: Vec<char> = SAMPLE.chars().collect();
    let mut state: u64 = 0x2545_f491_4f6c_dd1d;
    let mut below = |bound: usize| {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        (state % bound as u64) as usize
    };
    for _ in 0..3000 {
        let mut mutant = sample.clone();
        for _ in 0..=below(4) {
            let (at, from) = (below(mutant.len() + 1), below(sample.len()));
            let removed = at..(at + below(6)).min(mutant.len());
            let inserted = from..(from + below(6)).min(sample.len());
            mutant.splice(removed, sample[inserted].iter().copied());
        }
        let text: String = mutant.iter().collect();
        module(&text);
        literate(&text.replace('\n', "\n> "));
        module(&mutant[..below(mutant.len())].iter().collect::<String>());
        goal(&mutant[below(mutant.len())..].iter().collect::<String>());
    }
}

#[test]
fn long_sequences_need_no_stack() {
    let shapes =
        [("f = [", "1, ", "1]"), ("f = ", "1 + ", "1"), ("f = do ", "a; ", "a"), ("", "f = 1\n", "")];
    for (start, middle, end) in shapes {
        let text = format!("{start}{}{end}", middle.repeat(50_000));
        assert!(parse_module(FileId(0), &text, false).is_ok(), "for {middle:?}");
    }
}

#[test]
fn nesting_is_limited() {
    let shapes = [
        ("f = ", "(", "1", ")"),
        ("f = ", "[", "1", "]"),
        ("f = ", "let a = ", "1", " in a"),
        ("f = ", "\\x -> ", "1", ""),
        ("f = ", "x@", "y", ""),
        ("f = ", "", "r", " {}"),
        ("f = 1", " where f = 1", "", ""),
        ("f :: ", "a -> ", "a", ""),
        ("f :: ", "[", "a", "]"),
    ];
    let check = move || {
        for (start, open, core, close) in shapes {
            let parse = |depth: u32| {
                let (open, close) = (open.repeat(depth as usize), close.repeat(depth as usize));
                parse_module(FileId(0), &format!("{start}{open}{core}{close}"), false).map(drop)
            };
            assert!(parse(MAX_NESTING).is_ok(), "for {open:?}");
            assert!(parse(MAX_NESTING + 1).unwrap_err()[0].message.contains("nested"), "for {open:?}");
        }
    };
    std::thread::Builder::new().stack_size(512 << 20).spawn(check).unwrap().join().unwrap();
}
