//! The forms of expression that random programs are made of, in the notation of [`super::form`].

use super::Feature::{self, *};
use super::form::Written;

/// The smallest expressions of each type.
#[rustfmt::skip]
pub(super) const LEAVES: &[Written] = &[
    (6, "I", "`@n`"), (1, "I", "-`@n`"), (1, "I", "1`@n`"), (1, "B", "True"), (1, "B", "False"),
    (1, "N", "Z"), (1, "N", "S Z"), (2, "N", "S (S (S Z))"),
    (1, "T", "Leaf"), (1, "T", "Tip `I`"), (2, "T", "Node (Tip `I`) `I` (Node Leaf `I` Leaf)"),
    (1, "La", "[]"), (1, "La", "[`~a`]"), (3, "La", "[`~a`, `~a`, `~a`]"), (3, "LI", "[`@n` .. 6]"),
    (1, "Ma", "Nothing"), (2, "Ma", "Just `~a`"), (1, "Pab", "`~a`, `~b`"),
    (2, "Fab", "\\`$x` -> `b x:a`"), (1, "Faa", "id"), (2, "FII", "+ `I`"), (1, "FII", "* 2"), (1, "FIB", "even"),
    (2, "FIB", "> `!I`"), (3, "FIFII", "+"), (1, "FIFII", "max :: Int -> Int -> Int"), (1, "FIFII", "-"), (1, "FNN", "S"), (1, "FBB", "not"),
    (4, "D", "0.0"), (4, "D", "negate 0.0"), (3, "D", "1.0"), (2, "D", "0.5"), (1, "D", "-2.5"), (1, "D", "1.0e22"), (1, "D", "3.0e-5"),
    (4, "H", "'a'"), (2, "H", "'b'"), (1, "H", "' '"), (1, "H", "'\\n'"), (1, "H", "'\\955'"), (1, "H", "'\\''"),
    (3, "LH", "\"a\""), (3, "LH", "\"ab\""), (3, "LH", "\"b a\\n1 \\233\""),
    (1, "Ra", "Item `I` `~a`"), (1, "Ra", "Link `I` `~a` (Item `I` `~a`)"), (1, "C", "True"), (6, "C", "`?d` =:= `d`"),
    (1, "Sa", "return `a`"), (1, "SI", "tick"), (1, "Aa", "return `a`"),
];

/// Each table with the features that a program needs for it.
pub(super) const FORMS: &[(&[Feature], &[Written])] = &[
    (&[], PLAIN),
    (&[Failure], FAILURE),
    (&[Floats], FLOATS),
    (&[Text], TEXT),
    (&[Records], RECORDS),
    (&[Knots], KNOTS),
    (&[Actions], ACTIONS),
    (&[Actions, Failure], ERRORS),
    (&[References], REFERENCES),
    (&[Choice], CHOICE),
    (&[Free], FREE),
    (&[Concurrency], CONCURRENCY),
    (&[FunctionalPatterns], FUNCTIONAL_PATTERNS),
    (&[Sets], SETS),
    (&[Searches], SEARCHES),
    (&[Searches, Actions], SEARCH_ACTIONS),
];

#[rustfmt::skip]
const PLAIN: &[Written] = &[
    // Sharing, laziness and control
    (10, "a", "let { `$x` = `b` } in `a x:b`"),
    (8, "a", "if `B` then `a` else `a`"),
    (3, "a", "let { (`$x`, `$y`) = `Pbc` } in `a x:b y:c`"),
    (2, "a", "let { `$g` `$x` = `c x:b` } in `a g:Fbc`"),
    (3, "a", "case `Lb` of { [] -> `a`; `$x` : `$y` -> `a x:b y:Lb` }"),
    (2, "a", "case `N` of { S `$x` -> `a x:N`; _ -> `a` }"),
    (2, "a", "case `Mb` of { Just `$x` | `B x:b` -> `a x:b`; _ -> `a` }"),
    (2, "a", "case `!I` of { 0 -> `a`; 2 -> `a`; `$x` -> `a x:I` }"),
    (2, "a", "case (`B`, `Lb`) of { (True, []) -> `a`; (_, `$x` : _) -> `a x:b`; _ -> `a` }"),
    (1, "a", "case `Lb` of { _ : `$x` : `$y` -> `a x:b y:Lb`; _ -> `a` }"),
    (1, "a", "case `T` of { Node `$l` `$x` _ -> `a l:T x:I`; _ -> `a` }"),
    (2, "a", "fcase `B` of { False -> `a`; True -> `a` }"),
    (1, "a", "(\\ ~(`$x`, `$y`) -> `a x:b y:c`) `Pbc`"),
    (3, "a", "`Fba` `b`"), (2, "a", "seq `b` `a`"), (1, "a", "`Fba` $! `b`"), (1, "a", "`Fba` $!! `b`"),
    (1, "a", "normalForm `a`"),
    (1, "a", "const `a` `b`"), (2, "a", "fst `Pab`"), (2, "a", "snd `Pba`"), (1, "a", "maybe `a` `Fba` `Mb`"),
    (1, "a", "twice `Faa` `a`"), (1, "a", "uncurry `FbFca` `Pbc`"), (1, "a", "iterate `Faa` `a` !! `@n`"),
    (4, "a", "foldr (\\`$x` `$y` -> `a x:b y:a`) `a` `Lb`"), (3, "a", "foldl (\\`$y` `$x` -> `a x:b y:a`) `a` `Lb`"),
    (1, "a", "let { `$g` [] `$y` = `$y`; `$g` (`$x` : `$z`) `$y` = `$g` `$z` `a x:b y:a` } in `$g` `Lb` `a`"),
    (2, "a", "fst (runState `Sa` `I`)"),
    // Loops that are long enough for their gates to open
    (1, "a", "foldl (\\`$y` `$x` -> if mod `$x` 40 == 0 then `a x:I y:a` else `$y`) `a` [1 .. 90 :: Int]"),
    (4, "La", "foldl (\\`$y` `$x` -> take 3 (map `Faa` (reverse (`~a x:I` : `$y`)))) `La` [1 .. 4 :: Int]"),
    (1, "I", "fst (until (\\(`$x`, _) -> `$x` > 90) (\\(`$x`, `$y`) -> (`$x` + 1, `$y` * `$y`)) (`@n`, 3 + abs `!I`))"),
    (3, "B", "shade `I` == shade `I`"), (1, "B", "shade `I` /= Green"),
    // Numbers and truth values
    (22, "I", "`I` + `I`"), (10, "I", "`I` - `I`"), (8, "I", "`I` * `I`"), (4, "I", "div `I` 2"), (4, "I", "mod `I` 3"),
    (2, "I", "quot `I` (-2)"), (2, "I", "rem `I` (abs `I` + 1)"), (2, "I", "negate `I`"), (2, "I", "min `!I` `I`"),
    (8, "I", "length `Lb`"), (8, "I", "foldr (+) 0 `LI`"), (4, "I", "foldl (+) `I` `LI`"), (4, "I", "count `N`"),
    (4, "I", "size `!d`"), (1, "I", "length (show `!d`)"), (2, "I", "snd (runState `Sb` `I`)"),
    (1, "I", "truncate (fromInt `I` * 1.5)"), (1, "I", "ord (chr (65 + mod `I` 26))"), (2, "I", "double `I`"),
    (14, "B", "`!I` < `I`"), (10, "B", "`!I` == `I`"), (4, "B", "`!I` >= `I`"), (8, "B", "`!d` == `d`"),
    (3, "B", "`!d` <= `d`"), (2, "B", "`!d` /= `d`"), (8, "B", "`B` && `B`"), (8, "B", "`B` || `B`"),
    (6, "B", "not `B`"), (4, "B", "null `Lb`"),
    (3, "B", "null (drop `@n` `Lb`)"), (3, "B", "even `!I`"), (3, "B", "elem `!d` `Ld`"),
    (4, "B", "and `LB`"), (4, "B", "any `FbB` `Lb`"), (3, "B", "all `FbB` `Lb`"), (4, "B", "leq `N` `N`"),
    // Other data
    (30, "N", "S `~N`"), (20, "N", "add `N` `~N`"), (8, "N", "peano (mod `I` 4)"),
    (50, "T", "Node `~T` `~I` `~T`"), (15, "T", "Tip `~I`"), (15, "T", "mapTree `~FII` `T`"), (15, "T", "foldr insert `T` `LI`"),
    (40, "Ma", "Just `~a`"), (8, "Ma", "lookup `!I` `LPIa`"), (8, "Ma", "fmap `~Fba` `!Mb`"), (8, "Ma", "`!Mb` >>= `FbMa`"),
    (60, "Pab", "`~a`, `~b`"), (20, "Paa", "dup `~a`"), (6, "Pab", "swap `Pba`"), (20, "PaI", "runState `Sa` `I`"),
    (20, "PLaLa", "span `FaB` `La`"), (20, "PLaLa", "splitAt `@n` `La`"), (20, "PLaLb", "unzip `LPab`"),
    (1, "d", "sample :: `@d`"),
    // Lists
    (22, "La", "`~a` : `~La`"), (6, "La", "[`~a`, `~a`]"), (12, "La", "`La` ++ `~La`"),
    (4, "La", "(`La` ++ `~La`) ++ `~La`"), (4, "La", "map `~Fba` `Lb` ++ `~La`"), (3, "La", "concatMap (\\`$x` -> `La x:b` ++ `La`) `Lb` ++ `La`"),
    (16, "La", "map `~Fba` `Lb`"),
    (10, "La", "filter `FaB` `La`"), (5, "La", "take `I` `La`"), (3, "La", "drop `@n` `La`"), (4, "La", "reverse `La`"),
    (4, "La", "zipWith `~FbFca` `Lb` `Lc`"), (30, "LPab", "zip `La` `Lb`"), (10, "LPIa", "zip [0 ..] `La`"),
    (3, "La", "concatMap `FbLa` `Lb`"), (2, "La", "concat `LLa`"), (2, "La", "takeWhile `FaB` `La`"),
    (2, "La", "dropWhile `FaB` `La`"), (2, "La", "replicate `@n` `~a`"), (2, "La", "take `@n` (repeat `a`)"),
    (3, "La", "take `@n` (iterate `~Faa` `~a`)"), (3, "La", "take `@n` (map `~FIa` [`!I` ..])"),
    (6, "La", "[`~a x:b` | `$x` <- `Lb`, `B x:b`]"), (3, "La", "[`~a x:b y:c` | `$x` <- `Lb`, `$y` <- `Lc x:b`]"),
    (1, "La", "[`~a x:b y:c` | Just `$x` <- `LMb`, let { `$y` = `c x:b` }]"), (1, "La", "`!Lb` >>= `FbLa`"),
    (2, "La", "let { `$x` = `a` : map `Faa` `$x` } in take `@n` `$x`"),
    (1, "La", "let { `$x` = `a` : `$y`; `$y` = `a` : `$x` } in take 3 `$y`"),
    (3, "La", "let { `$g` `$x` = if mod `$x` 3 == 0 then `$g` (`$x` + 1) else `~a x:I` : `$h` (`$x` + 1); \
               `$h` `$y` = if even `$y` then `$h` (`$y` + 1) else `~a y:I` : `$g` (`$y` + 2) } in take `@n` (`$g` `!I`)"),
    (2, "LI", "let { `$x` = `I` : `I` : zipWith (+) `$x` (tail `$x`) } in take 6 `$x`"),
    (8, "LI", "[mod `I` 4 .. mod `I` 9]"), (2, "LI", "take 4 [`!I`, `I` ..]"), (3, "LI", "flatten `T`"),
    // Functions and the state monad
    (90, "Fab", "\\`$x` -> `b x:a`"), (15, "Fab", "`Fcb` . `Fac`"), (10, "Fab", "`FcFab` `c`"), (6, "Fab", "const `b`"),
    (10, "Fab", "let { `$y` = `c` } in \\`$x` -> `b x:a y:c`"), (8, "Faa", "twice `Faa`"), (30, "FII", "+ `I`"),
    (6, "FaFbc", "flip `FbFac`"), (30, "FLaLb", "map `Fab`"), (20, "FaLa", ": `La`"), (10, "FaMa", "Just"),
    (60, "Sa", "do { `$x` <- `Sb`; `Sa x:b` }"), (20, "Sa", "return `a`"), (20, "Sa", "State (\\`$s` -> `PaI s:I`)"),
    (20, "Sa", "tick >> `Sa`"), (40, "SLa", "mapM `FbSa` `Lb`"), (10, "Sa", "fmap `Fba` `Sb`"), (1, "Aa", "return `a`"),
];

#[rustfmt::skip]
const FAILURE: &[Written] = &[
    (1, "a", "failed"), (1, "a", "error \"e`@n`\""), (2, "a", "head `La`"), (1, "a", "`La` !! `I`"),
    (1, "a", "if `B` then `a` else failed"), (1, "a", "if `B` then error \"e`@n`\" else `a`"),
    (1, "a", "let { `$x` : `$y` = `Lb` } in `a x:b y:Lb`"), (1, "a", "case `Mb` of { Just `$x` -> `a x:b` }"),
    (2, "a", "let { `$x` = error \"e`@n`\" } in `a x:b`"), (1, "a", "let { `$x` = failed } in `a x:b`"),
    (1, "a", "let { `$x` = loop 0 } in `a x:b`"), (1, "a", "`B` &> `a`"),
    (4, "I", "div `I` `I`"), (3, "I", "mod `I` `I`"), (1, "I", "foldr1 max `!LI`"),
    (2, "La", "tail `La`"), (3, "La", "take 2 (`a` : `a` : error \"e`@n`\")"), (2, "La", "`La` ++ failed"),
];

#[rustfmt::skip]
const CHOICE: &[Written] = &[
    (9, "a", "`a` ? `a`"), (4, "a", "let { `$x` = `b` ? `b` } in `a x:b`"), (1, "a", "anyOf `La`"),
    (1, "a", "failed ? `a`"), (1, "a", "fcase `B` of { True -> `a`; _ -> `a` }"),
    (6, "I", "coin"), (2, "I", "double coin"), (2, "I", "coin + coin"), (4, "B", "False ? True"), (2, "d", "samples :: `@d`"),
    (3, "La", "ndinsert `a` `La`"),
];

#[rustfmt::skip]
const FREE: &[Written] = &[
    (3, "a", "let { `$v` :: Bool; `$v` free } in `a v?B`"),
    (2, "a", "let { `$v` :: `@d`; `$v` free } in `a v?d`"),
    (3, "a", "let { `$v` :: `@d`; `$v` free } in (`$v` =:= `d`) &> `a v:d`"),
    (2, "a", "let { `$v`, `$w` free } in (`$v` ++ `$w` =:= `!Ld`) &> `a v:Ld w:Ld`"),
    (1, "a", "let { `$v` free } in (add `$v` `N` =:= `N`) &> `a v:N`"),
    (1, "a", "let { `$v`, `$w` free } in (`!Ld w?Ld` =:= `$v` ++ `~d` : `$w`) &> `a v:Ld w:Ld`"),
    (1, "a", "let { `$v`, `$w` free } in (S (add `$v` `N v?N w?N`) =:= `N w?N`) &> `a v:N w:N`"),
    (2, "B", "map `Fde` `Ld` =:= `!Le`"), (2, "B", "`?Ld` =:= `!Ld` ++ `Ld`"), (2, "B", "`?N` =:= add `N` `N`"),
    (1, "B", "shade `I` == unknown"),
    // A loop that opens with equations between its parameters
    (2, "a", "let { `$g` `$x` `$y` `$n` | `$x` =:= S `$y` && `$y` =:= Z = if `$n` <= 0 then `a x:N y:N` else `$g` `$x` `$y` (`$n` - 1) } \
              in (`$g` (S (S Z)) (S Z) (1 :: Int) ? `$g` (S Z) Z `@n`)"),
    (2, "a", "let { `$v`, `$w` free } in ((`$v`, `$w`) =:= (S `$w`, `N v?N w?N`)) &> `a`"),
    (1, "a", "let { `$v` free } in (`$v` =:= S `$v` ? True) &> `a`"),
    (1, "a", "let { `$v`, `$w` free } in ((`$v`, `d`) =:= (`!e w:d`, `$w` :: `@d`)) &> `a v:e w:d`"),
    (1, "a", "(`!d` =:= `d`) &> `a`"), (1, "a", "(`!d` == `d`) &> `a`"), (1, "d", "ensureNotFree `d`"),
    (2, "a", "`Fba` $## `b`"), (5, "B", "`!d` =:= `d`"), (2, "B", "`!d` === `d`"), (2, "B", "unknown :: Bool"),
    (2, "N", "let { `$v` free } in (`$v` =:= S `N v:N`) &> `$v`"),
    (3, "a", "(`?d` =:= `d`) &> `a`"), (2, "a", "(`?d` == `d`) &> `a`"), (3, "Pab", "`~a`, (`?d` =:= `d`) &> `b`"),
    (10, "Rd", "Item { key = `I` } :: `@Rd`"),
];

#[rustfmt::skip]
const CONCURRENCY: &[Written] = &[
    (6, "B", "`B` & `B`"),
    (3, "a", "let { `$v`, `$w` free } in ((`$w` =:= `!e v:d`) & (`$v` =:= `!d`)) &> `a v:d w:e`"),
    (3, "a", "let { `$v`, `$w` free } in ((`$w` =:= `$v` + `I v:I`) & (`$v` =:= `!I`)) &> `a v:I w:I`"),
    (2, "a", "let { `$v`, `$w`, `$u` free; `$x` = `$v` * `I v:I` } \
              in ((`$w` =:= `$x`) & (`$u` =:= `!d x:I`) & (`$v` =:= `!I`)) &> `a u:d w:I x:I`"),
    (1, "a", "let { `$v` free } in ((if `$v` then `B` else True) & (not `$v` ? `$v`)) &> `a v:B`"),
    // Conjuncts that share variables, and values that are built as those are bound
    (5, "a", "let { `$v` :: `@k`; `$v` free; `$s` = `+b v?k` } in (`+C v?k s:b` & `+C v?k s:b`) &> `a v:k s:b`"),
    (4, "a", "let { `$v`, `$s` :: `@k`; `$v` free; `$s` = `+k v?k` } \
              in (seq (ensureNotFree `$v`) `+C v?k s:k` & `+C v?k s:k` & (`$v` =:= `k`)) &> `a v:k s:k`"),
    (2, "a", "let { `$v` :: `@d`; `$w` :: `@k`; `$v`, `$w` free; `$s` = `+b v?d w?k`; `$t` = `+c w?k s:b` } \
              in (`+C v?d s:b t:c` & `+C w?k s:b t:c` & `C v?d w?k`) &> `a v:d w:k t:c`"),
    (40, "C", "`?d` =:= `d`"), (20, "C", "`!d` =:= `?d`"), (30, "C", "seq (ensureNotFree `?d`) `C`"), (20, "C", "`C` & `C`"),
    (10, "C", "`C` && `C`"), (20, "C", "seq `B` `C`"), (30, "C", "seq `k` `C`"), (10, "C", "`!d` =:= `d`"),
    (20, "C", "let { `$v` free } in (`$v` =:= `!d`) && `C v:d`"),
];

#[rustfmt::skip]
const FUNCTIONAL_PATTERNS: &[Written] = &[
    (2, "a", "let { `$g` (_ ++ [`$x`]) = `a x:d` } in `$g` `!Ld`"),
    (2, "a", "let { `$g` (`$y` ++ `$x` : _) = `a x:d y:Ld` } in `$g` `!Ld`"),
    (1, "a", "let { `$g` (`$y` ++ `$x` : `$z` ++ _) = let { `$n` = 10 * length `$y` + length `$z` } in `a x:d n:I z:Ld` } in `$g` `!Ld`"),
    (1, "a", "let { `$g` (dup `$x`) = `a x:d` } in `$g` `!Pdd`"),
    (1, "a", "let { `$g` `$x` `$x` = `a x:d` } in `$g` `!d` `d`"),
    (1, "a", "let { `$g` (add `$x` (S _)) = `a x:N` } in `$g` `N`"),
    (2, "a", "let { `$g` (within `$y` (wrapped `$x`)) = `a x:T y:LT` } in `$g` `T`"),
    (1, "a", "let { `$g` (add `$x` `$x`) = `a x:N` } in `$g` `N`"),
    (1, "a", "let { `$g` (`$x` ++ `$x`) = `a x:Ld` } in `$g` (`!Ld` ++ `Ld`)"),
    (1, "a", "let { `$g` (ndinsert `$x` `$y`) = `a x:d y:Ld` } in `$g` `!Ld`"),
    (1, "a", "let { `$g` (id `$x`) (add `$y` (id `$x`)) = `a x:N y:N` } in `$g` `N` `N`"),
];

#[rustfmt::skip]
const SETS: &[Written] = &[
    (20, "Ld", "sortValues (set1 (\\`$x` -> `!d x:e` ? `d x:e`) `e`)"), (8, "Ld", "sortValues (set1 anyOf `!Ld`)"),
    (14, "B", "isEmpty (set1 (\\`$x` -> `B x:e` &> `d x:e`) `e`)"),
    (8, "I", "foldValues (+) 0 (set2 `FdFeI` `d` `e`)"),
    (1, "d", "selectValue (set1 `Fed` `e`)"), (1, "d", "chooseValue (set1 `!Fed` `e`)"),
];

#[rustfmt::skip]
const ACTIONS: &[Written] = &[
    (80, "Aa", "do { `$x` <- `Ab`; `Aa x:b` }"), (80, "Aa", "print `!d` >> `Aa`"), (30, "Aa", "return `a`"),
    (20, "Aa", "mapM_ print `!Ld` >> `Aa`"), (20, "Aa", "return $! `a`"), (40, "ALa", "mapM `FbAa` `Lb`"),
    (30, "Aa", "catch `Aa` (\\`$e` -> print `$e` >> `Aa`)"),
    (20, "Aa", "return $!! `a`"), (20, "Aa", "putStrLn (show `!d`) >> `Aa`"), (10, "Aa", "fmap `Fba` `Ab`"),
];

#[rustfmt::skip]
const ERRORS: &[Written] = &[
    (10, "Aa", "ioError (userError \"u`@n`\")"), (40, "Aa", "catch (`Ab` >> `+Aa`) (\\`$e` -> print `$e` >> `Aa`)"),
    (30, "Aa", "catch (`+Ab` >> error \"e`@n`\") (\\_ -> `Aa`)"), (15, "Aa", "catch (`+Ab` >> failed) (\\_ -> `Aa`)"),
];

#[rustfmt::skip]
const REFERENCES: &[Written] = &[
    (40, "Aa", "newIORef `!d` >>= \\`$r` -> `+Aa r:Vd`"), (120, "Aa", "writeIORef `+Vd` `d` >> `Aa`"),
    (50, "Aa", "modifyIORef `Vd` `Fdd` >> `Aa`"), (60, "Aa", "readIORef `Vd` >>= \\`$x` -> `Aa x:d`"),
    (60, "Ad", "readIORef `Vd`"),
    // What copies a term
    (5, "a", "normalForm `a`"), (3, "a", "(\\`$x` -> `a x:b`) $!! `b`"), (2, "a", "snd (groundNormalForm (`b`, `a`))"),
    (40, "Aa", "(return $!! `b`) >>= \\`$x` -> `Aa x:b`"),
];

#[rustfmt::skip]
const SEARCHES: &[Written] = &[
    (25, "Ld", "allValues `+d`"), (20, "Ld", "take `@n` (allValuesDFS (someSearchTree `+d`))"),
    (10, "Ld", "allValuesBFS (someSearchTree `+d`)"), (15, "Ld", "allValuesDFS (someSearchTree (`d` ? `d` ? `d`))"),
    (4, "a", "let { `$v` :: Bool; `$v` free } in seq (length (allValues (not `$v`))) `a`"),
    (4, "a", "let { `$x` = False ? True } in if maybe False id (oneValue `$x`) then `a x:B` else seq `$x` `a x:B`"),
    (5, "Ld", "rewriteAll `+d`"), (30, "Md", "oneValue `+d`"), (15, "B", "isFail `+b`"), (15, "I", "length (allValues `+b`)"),
    (2, "a", "someValue `a`"), (1, "a", "head (allValuesDFS (someSearchTree `a`))"),
    (2, "a", "case someSearchTree `+b` of { Value `$x` -> `a x:b`; Or _ `$t` -> seq `$t` `a`; Fail _ -> `a` }"),
];

#[rustfmt::skip]
const SEARCH_ACTIONS: &[Written] = &[
    (30, "Aa", "getAllValues `+b` >>= \\`$x` -> `Aa x:Lb`"), (10, "Aa", "getOneValue `+b` >>= \\`$x` -> `Aa x:Mb`"),
    (20, "Aa", "getSearchTree `+b` >>= \\`$t` -> let { `$x` = allValuesDFS `$t` } in `Aa x:Lb`"),
];

#[rustfmt::skip]
const FLOATS: &[Written] = &[
    (15, "D", "`D` + `D`"), (10, "D", "`D` - `D`"), (20, "D", "`D` * `D`"), (10, "D", "`D` / `D`"), (20, "D", "negate `D`"),
    (4, "D", "abs `D`"), (4, "D", "signum `D`"), (8, "D", "fromInt `I` :: Float"), (4, "D", "sqrt (abs `D`)"), (4, "D", "max `!D` `D`"),
    (4, "D", "foldl (+) `D` `LD`"), (10, "B", "`!D` < `D`"), (10, "B", "`!D` == `D`"), (5, "B", "`!D` >= `D`"),
    (5, "I", "truncate (min 99 (abs `!D`))"), (3, "I", "round (signum `!D` * 2.5)"),
    (3, "a", "case `!D` of { 0.0 -> `a`; 1.0 -> `a`; _ -> `a` }"), (1, "a", "case `!D` of { 0.0 -> `a` }"),
    (1, "a", "case (`!D`, `B`) of { (0.0, True) -> `a`; (-0.0, _) -> `a`; _ -> `a` }"),
    (2, "a", "fcase `!D` of { 0.0 -> `a`; 1.0 -> `a`; 0.5 -> `a` }"),
];

#[rustfmt::skip]
const TEXT: &[Written] = &[
    (30, "H", "chr (97 + mod `I` 3)"), (10, "H", "succ `!H`"), (10, "I", "ord `H`"), (10, "B", "`!H` < `H`"), (5, "B", "isSpace `H`"),
    (50, "LH", "show `!d`"), (15, "LH", "unwords `LLH`"), (10, "LH", "showsPrec 11 `!d` `LH`"), (10, "LH", "[`!H` .. 'd']"),
    (80, "LLH", "words `LH`"), (40, "LLH", "lines `LH`"), (10, "B", "`!LH` == `LH`"), (2, "I", "read (show `!I`) :: Int"),
    (3, "a", "case `LH` of { \"ab\" -> `a`; \"\" -> `a`; 'a' : `$x` -> `a x:LH`; _ -> `a` }"),
    (3, "a", "case `H` of { 'a' -> `a`; 'b' -> `a`; ' ' -> `a`; '\\n' -> `a`; _ -> `a` }"),
];

#[rustfmt::skip]
const RECORDS: &[Written] = &[
    (30, "Ra", "Item { item = `~a`, key = `~I` }"), (50, "Ra", "Link { key = `~I`, item = `~a`, next = `~Ra` }"),
    (20, "Ra", "`Ra` { key = `~I` }"), (20, "Ra", "`Ra` { item = `~a`, key = `I` }"), (20, "Ra", "linked `~FIa` `@n`"),
    (15, "I", "key `Rb`"), (4, "a", "item `Ra`"), (30, "LPIa", "entries `Ra`"),
    (4, "a", "case `Rb` of { Link { next = `$x`, item = `$y` } -> `a x:Rb y:b`; Item { key = `$z` } -> `a z:I` }"),
];

/// A value that may be endless is mostly cut off before it is used.
#[rustfmt::skip]
const KNOTS: &[Written] = &[
    (40, "k", "let { `$x` :: `@k`; `$x` = `+k x~k` } in prune `@n` `$x`"),
    (10, "a", "let { `$x` :: `@k`; `$x` = `+k x~k`; `$y` = prune 4 `$x` } in `a y:k`"),
    (1, "a", "let { `$x` = `+b x~b` } in `a x:b`"),
    (2, "a", "let { `$x` :: `@k`; `$x` = `+k x~k y~Ld`; `$y` :: `@Ld`; `$y` = `+Ld x~k y~Ld`; \
              `$u` = prune 3 `$x`; `$w` = prune 3 `$y` } in `a u:k w:Ld`"),
    (10, "a", "let { `$x` :: `@Ld`; `$x` = `+Ld x~Ld`; `$y` = prune 4 `$x` } in `a y:Ld`"),
    (2, "a", "let { (`$x`, `$y`) = `!+Pkd x~k y~d`; `$u` = prune 3 `$x` } in `a u:k`"),
];
