//! Texts that parse, and their trees.

use super::{goal, literate, module};
use crate::curry::syntax::ast::{CaseMode, Extension};
use crate::curry::syntax::parse_module;
use crate::support::source::FileId;

#[track_caller]
fn check(parse: fn(&str) -> String, cases: &[(&str, &str)]) {
    for (text, tree) in cases {
        assert_eq!(parse(text), *tree, "for {text:?}");
    }
}

#[test]
fn dots_qualify_names_of_any_case() {
    check(
        goal,
        &[
            ("f.g", "f/g"),
            ("f . g .h", "<f . g . h>"),
            ("A.B.c P.+ d P.. e", "<A.B/c P/+ d P/. e>"),
            ("[x..y]", "(range x ? y)"),
            ("[M.x..]", "(range M/x ? ?)"),
            ("f _x", "(f _ x)"),
            ("größe ∘ as |-- b --> c", "<größe ∘ as |-- b>"),
        ],
    );
}

#[test]
fn literals() {
    check(
        goal,
        &[
            ("[0xFf, 0o17, 0b101, 1e3, 2.5e-1]", "[255, 15, 5, 1000.0, 0.25]"),
            ("18446744073709551616", "18446744073709551616"),
            ("[1..2]", "(range 1 ? 2)"),
            (
                r"['\'', '\x41', '\o101', '\^A', '\DEL', '\v', '\55296']",
                r"['\'', 'A', 'A', '\1', '\127', '\11', '\55296']",
            ),
            ("\"\\SOH\\SO\\&H\\  \r\n  \\!\"", r#""\1\14H!""#),
        ],
    );
}

#[test]
fn sections_and_negation() {
    check(
        goal,
        &[
            (
                "((-), (- 1), (a + b -), (`div` 2), (:), (,,))",
                "(tuple - (paren <minus 1>) (left <a + b> -) (right div 2) : (,,))",
            ),
            ("- a == - b", "<minus a == minus b>"),
            (r"f $ \x ~y z@_ -> x + 1", r"<f $ (\x ~y z@_ -> <x + 1>)>"),
        ],
    );
}

#[test]
fn annotations_records_and_comprehensions() {
    check(
        goal,
        &[
            ("[1 :: Int, 3 .. 9 :: Int]", "(range (1 :: Int) 3 (9 :: Int))"),
            ("f r { a = 1 } { M.b = 2 } C {}", "(f r{a = 1}{M/b = 2} C{})"),
            ("[x | let y = 1, x <- z, let w = 2 in w]", "[x | let {y = 1}, x <- z, (let {w = 2} w)]"),
            ("x =:= y where x, y free", "<x =:= y> where {[x y] free}"),
            ("fcase x of A | a -> 1 | b -> 2; _ -> 3", "(fcase x {A | a = 1 | b = 2; _ = 3})"),
        ],
    );
}

#[test]
fn layout() {
    check(
        module,
        &[
            ("", ""),
            ("f = 1 where\ng = let {} in 2", "f = 1\ng = (let {} 2)"),
            ("f = (case x of A -> 1, 2)", "f = (tuple (case x {A = 1}) 2)"),
            ("f = case x of\n  A -> y\n  where y = 1", "f = (case x {A = y}) where {y = 1}"),
            ("f = do\r\n\ta\r\n        b\r\n", "f = (do a; b)"),
            (
                "f = do\n  if a\n  then b\n  else c\n  let x = 1\n  in d",
                "f = (do (if a b c); (let {x = 1} d))",
            ),
            ("f = do { if a; then b; else c; }", "f = (do (if a b c))"),
            ("f = do a\n       b\n     <|> c", "f = <(do a; b) <|> c>"),
            ("f = C {\na = 1\n}; g = 2", "f = C{a = 1}\ng = 2"),
            ("module M where { f = 1\n+ 2 ;; g = 3 }", "module M\nf = <1 + 2>\ng = 3"),
            ("\u{feff}f = 1\ng = 2", "f = 1\ng = 2"),
        ],
    );
}

#[test]
fn headers() {
    check(
        module,
        &[
            (
                "module A.b (f, (M.+), T(..), U(C, (:+)), module N,) where",
                "module A.b\nexport f\nexport M/+\nexport T[..]\nexport U[C :+]\nexport module N",
            ),
            (
                "import qualified A.B as C hiding (f,)\nimport D ()",
                "import qualified A.B as C hiding [f]\nimport D only []",
            ),
        ],
    );
}

#[test]
fn type_declarations() {
    check(
        module,
        &[
            ("external data IO a", "data IO [a] {} []"),
            ("data T deriving ()", "data T [] {} []"),
            (
                "data T a = M a :+ a | (:*) a | a `c` a",
                "data T [a] {Infix :+ [] [(M a) a] | Prefix :* [] [a] | Infix c [] [a a]} []",
            ),
            ("data R = R { a, b :: Int } deriving Eq", "data R [] {Record R [a b] [Int Int]} [Eq]"),
            ("newtype N = N (a -> [_])", "newtype N [] {Prefix N [] [(-> a ([] _))]} []"),
            ("type P a = (a, ())", "type P [a] = ((,) a ())"),
            ("default (Int, Float)", "default [Int Float]"),
        ],
    );
}

#[test]
fn built_in_types_can_be_declared() {
    check(
        module,
        &[
            ("data () = ()", "data () [] {Prefix () [] []} []"),
            ("data [] a = [] | a : [a]", "data [] [a] {Prefix [] [] [] | Infix : [] [a ([] a)]} []"),
            ("data (,) a b = (,) a b", "data (,) [a b] {Prefix (,) [] [a b]} []"),
            ("data (->) a b", "data -> [a b] {} []"),
        ],
    );
}

#[test]
fn classes_and_values() {
    check(
        module,
        &[
            (
                "class (A a, B a b) => C a b | a -> b where infixl +",
                "class <A a> => <B a b> => C [a b] [a]->[b] where {infix Left 9 [+]}",
            ),
            ("instance () => F ((->) r)", "instance <F (-> r)>"),
            ("f, (+) :: Eq a => a -> b -> c", "[f +] :: <Eq a> => (-> a (-> b c))"),
            ("f, g external", "[f g] external"),
            ("(f `o` g) x = 1", "((paren <f o g>) x) = 1"),
        ],
    );
}

#[test]
fn bird_tracks() {
    assert_eq!(literate("Prosé {-\n\n> f = 1\n\nx = 2\n\n>   + 3"), "f = <1 + 3>");
}

#[test]
fn negative_literals_change_no_grouping() {
    check(
        module,
        &[(
            "{-# LANGUAGE NegativeLiterals #-}\nf = [-1, -2.5, x * -3, x -4, -5 ^ 2]",
            "f = [-1, -2.5, <x * -3>, <x - 4>, <minus 5 ^ 2>]",
        )],
    );
}

#[test]
fn conditionals_select_code() {
    let chosen = |condition: &str| {
        module(&format!(
            "{{-# OPTIONS_FRONTEND -XCPP -DN=2 #-}}\n#define M N * 3\n#define U\n#undef U\n\
             #if {condition}\nyes = 1\n#elif 1\n#if 0\n#error é\n#endif\nno = 1\n#else\n\"\n#endif"
        ))
    };
    for holds in ["__PAKCS__ >= 310", "defined(__KORMA__) && !defined U", "(M + 1) % 4 == 3", "1 || 1 / 0"] {
        assert_eq!(chosen(holds), "yes = 1", "for {holds}");
    }
    for fails in ["__KICS2__ > 0", "1 + 2 * 3 != 7", "-N > 0 /* never */"] {
        assert_eq!(chosen(fails), "no = 1", "for {fails}");
    }
}

#[test]
fn header_pragmas_give_options() {
    let text = "-- A comment.\n{-# language CPP #-}\n{-# OPTIONS_GHC -XOther #-}\n\
                #ifdef __KICS2__\n{-# LANGUAGE Other #-}\n#else\n{-# LANGUAGE NoImplicitPrelude #-}\n#endif\n\
                {-# OPTIONS_CYMAKE -Werror -Wno-overlapping --case-mode=prolog #-}\n\
                f = 1 {-# LANGUAGE Late #-}";
    let options = parse_module(FileId(0), text, false).unwrap().options;
    assert_eq!(options.extensions, [Extension::Cpp, Extension::NoImplicitPrelude]);
    assert_eq!(options.case_mode, CaseMode::Prolog);
    assert_eq!(options.warning_flags, ["error", "no-overlapping"]);
}
