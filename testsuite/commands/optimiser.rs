//! What each optimisation must leave as it is, and the space that it must save.

use crate::support::{Outcome, Project, outcome};

/// Runs an optimised goal with too little memory to keep a million cells or choice points.
fn in_little_memory(project: &Project, goal: &str) -> Outcome {
    outcome(project.command(&["run", "Main.curry", "-e", goal]).env("KORMA_MEMORY", "16m"))
}

#[test]
fn inlining_shares_a_choice_and_specialising_does_not() {
    let project = Project::with_main(
        "coin :: Int\ncoin = 0 ? 1\n\
         twice :: (a -> a) -> a -> a\ntwice f x = f (f x)\n\
         addCoin :: Int -> Int\naddCoin x = x + coin\n",
    );
    project.eval_everywhere("twice (+ coin) 0", &[]).gives("0\n2\n");
    project.eval_everywhere("twice addCoin 0", &[]).gives("0\n1\n1\n2\n");
}

#[test]
fn raising_an_arity_crosses_no_choice() {
    let project = Project::with_main(
        "pick :: Int -> Int -> Int\npick n = (+ n) ? (* n)\n\
         chain :: Int -> Int -> Int\nchain n = pick n . id\n",
    );
    project.eval_everywhere("map (chain 3) [1, 2]", &[]).gives("[4,5]\n[3,6]\n");
}

#[test]
fn arguments_are_evaluated_in_the_order_of_their_uses() {
    let project = Project::with_main("minus :: Int -> Int -> Int\nminus x y = y - x\n");
    project.eval_everywhere("minus (1 ? 2) (10 ? 20)", &[]).gives("9\n8\n19\n18\n");
    project.eval_everywhere("minus (error \"late\") failed", &[]).ends(3, "", "no value");
    project.eval_everywhere("minus failed (1 `div` 0)", &[]).ends(4, "", "zero");
}

#[test]
fn running_ahead_meets_no_error_choice_or_variable() {
    let project = Project::with_main("squares :: Int -> [Int]\nsquares n = n : squares (n * n)\n");
    project.eval_everywhere("take 2 (map (6 `div`) [2, 1, 0])", &[]).gives("[3,6]\n");
    project.eval_everywhere("take 1 (map (+ 1) (1 : (2 ? 3) : failed))", &[]).gives("[2]\n");
    project
        .eval_everywhere("take 1 (map not (True : rest)) where rest free", &[])
        .gives("{rest=rest} [False]\n");
    in_little_memory(&project, "take 3 (squares 3)").gives("[3,9,81]\n");
}

#[test]
fn fusion_keeps_a_shared_list_shared() {
    let project = Project::with_main(
        "coins :: Int -> [Int]\ncoins n = if n == 0 then [] else (0 ? 1) : coins (n - 1)\n\
         total :: [Int] -> Int\ntotal [] = 0\ntotal (x:xs) = x + total xs\n",
    );
    project.eval_everywhere("total (coins 2)", &[]).gives("0\n1\n1\n2\n");
    project.eval_everywhere("let xs = coins 2 in total xs - total xs", &[]).gives("0\n0\n0\n0\n");
}

#[test]
fn list_patterns_keep_their_order_and_their_laziness() {
    let project = Project::with_main(
        "split :: Data a => [a] -> ([a], a)\nsplit (xs ++ [y] ++ _) = (xs, y)\n\
         final :: Data a => [a] -> a\nfinal (_ ++ [x]) = x\n\
         twin :: [Int] -> Int\ntwin (_ ++ [x] ++ _ ++ [x] ++ _) = x\n",
    );
    project.eval_everywhere("split \"abc\"", &[]).gives("([],'a')\n(\"a\",'b')\n(\"ab\",'c')\n");
    project.eval_everywhere("final [failed, error \"unused\", True]", &[]).gives("True\n");
    project.eval_everywhere("twin [1, 2, 3, 2, 1]", &[]).gives("1\n2\n");
    project.eval_everywhere("snd (split [1 :: Int ..])", &["--max", "3"]).gives("1\n2\n3\n");
}

#[test]
fn a_selector_lets_go_of_the_other_field() {
    let project = Project::with_main(
        "count :: Int -> [Int] -> Int\ncount n [] = n\ncount n (_:xs) = (count $! n + 1) xs\n\
         parts :: Int -> Int\nparts n = let (front, back) = span (< n) [1 .. n] in count 0 front + head back\n",
    );
    in_little_memory(&project, "parts 1000000").gives("1999999\n");
}

#[test]
fn rules_that_exclude_each_other_leave_no_choice_point() {
    let project = Project::with_main(
        "data Light = Red | Amber | Green\n\
         next :: Int -> Light -> Light\nnext _ Red = Green\nnext _ Green = Amber\nnext _ Amber = Red\n\
         wait :: Int -> Light -> Light\n\
         wait n light | n == 0 = light\n             | otherwise = wait (n - 1) $! next n light\n",
    );
    in_little_memory(&project, "wait 1000000 Red").gives("Green\n");
    in_little_memory(&project, "(x =:= Amber) &> wait 1000000 x where x free").gives("{x=Amber} Red\n");
}

#[test]
fn specialising_and_inlining_end() {
    let doubling: String = (1..=60).map(|n| format!("f{n} x = f{0} (f{0} x)\n", n - 1)).collect();
    let project = Project::with_main(&format!(
        "nest :: Show a => Int -> a -> String\n\
         nest n x = if n == 0 then show x else nest (n - 1) [x]\n\
         grow :: (Int -> Int) -> Int -> Int\n\
         grow f n = if n == 0 then f 0 else grow (f . (+ 1)) (n - 1)\n\
         f0 :: Int -> Int\nf0 x = x + 1\n{doubling}"
    ));
    project.eval_everywhere("(nest 3 True, grow id 100)", &[]).gives("(\"[[[True]]]\",100)\n");
    project.eval("if length \"a\" > 1 then f60 0 else f10 0", &[]).gives("1024\n");
}

#[test]
fn no_generated_name_meets_a_users() {
    let project = Project::with_main(
        "data Suit = Club | Spade | Heart | Diamond\n\
         rank :: Int -> Suit -> Int\n\
         rank n s | n > 0 = rank (n - 1) s\n\
         \x20        | otherwise = case s of { Club -> 1; Spade -> 2; Heart -> 3; Diamond -> 4 }\n\
         rank_1 :: Suit -> Int\n\
         rank_1 s = case s of { Club -> rank_1 Spade; Spade -> rank_1 Heart; _ -> 10 }\n\
         entry, ahead :: Int -> Int\nentry x = x + 1\nahead x = x * 2\n",
    );
    project
        .eval_everywhere("map (\\s -> (rank 2 s, rank_1 s)) [Club, Heart]", &[])
        .gives("[(1,10),(3,10)]\n");
    let goal =
        "(map entry [1 .. 3], map ahead [1 .. 3], [m f [1 .. 3] | m <- take 1 (repeat map), f <- [negate]])";
    project.eval_everywhere(goal, &[]).gives("([2,3,4],[2,4,6],[[(-1),(-2),(-3)]])\n");
}

#[test]
fn arithmetic_may_follow_a_case_that_fails_on_every_path() {
    let project = Project::with_main("never :: Int\nnever | any (const True) [0 .. 0] = head []\n");
    let outcome = project.eval_everywhere("(1 + mod never 0) ? 2", &[]);
    assert_eq!((outcome.stdout.as_str(), outcome.stderr.as_str()), ("2\n", ""));
}
