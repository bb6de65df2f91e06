use crate::pipeline::testing::{messages, snapshots};

snapshots! {
    messages;
    incomplete_rules: "f :: Maybe Int -> Int\nf (Just n) = n",
    incomplete_case: "f :: Bool -> Int\nf b = case b of True -> 1",
    overlapping_rules: "f :: Int -> Int\nf 0 = 1\nf n = n",
    nothing_can_bind: "f :: Int\nf = x + 1\n  where x free",
    local_function_in_pattern: "f :: [Int] -> Int\nf = g\n  where h x = [x]\n        g (h y) = y",
    pattern_depends_on_itself: "f :: [Int] -> [Int]\nf (g xs) = xs\n\ng :: [Int] -> [Int]\ng xs = f xs",
    instance_may_not_terminate: "{-# LANGUAGE MultiParamTypeClasses, FunctionalDependencies, FlexibleInstances, FlexibleContexts #-}\nclass C a\ninstance C [[a]] => C [a]",
    instance_lacks_coverage: "{-# LANGUAGE MultiParamTypeClasses, FunctionalDependencies, FlexibleInstances, FlexibleContexts #-}\nclass C a b | a -> b\ninstance C Int [b]",
    warnings_as_errors: "{-# OPTIONS_FRONTEND -Werror #-}\nf :: Bool -> Int\nf True = 1",
}
