use crate::pipeline::testing::{assert_covers, messages, snapshots};

snapshots! {
    messages;
    kind: "f :: Maybe -> Int\nf _ = 1",
    type_arguments: "f :: Maybe Int Int\nf = f",
    partial_synonym: "type P a = (a, a)\ndata W f = W (f Int)\nf :: W P\nf = f",
    recursive_synonym: "type T = [T]",
    recursive_class: "class C a => C a",
    ambiguous_signature: "f :: Eq a => Int\nf = 1",
    duplicate_instance: "data T = T deriving Eq\ninstance Eq T",
    broken_dependency: "{-# LANGUAGE MultiParamTypeClasses, FunctionalDependencies, FlexibleInstances, FlexibleContexts #-}\nclass C a b | a -> b\ninstance C Int Bool\ninstance C Int Char",
    mismatch: "f = not 'a'",
    mismatch_with_synonyms: "f :: String\nf = True",
    infinite_type: "f x = x x",
    arguments: "f = not True False",
    parameters: "f :: Int -> Int\nf x y = x + y",
    number_pattern: "f :: Bool -> Int\nf 0 = 1",
    polymorphic_variable: "f = 1\n  where x :: a\n        x free",
    no_instance: "f = show not",
    applied_number: "f :: [Int]\nf = [1 2]",
    fractional_int: "f :: Int -> Int\nf n = n / 2",
    missing_constraint: "f :: a -> Bool\nf x = x == x",
    ambiguous: "f :: String -> String\nf s = show (read s)",
    overlapping_instances: "{-# LANGUAGE MultiParamTypeClasses, FunctionalDependencies, FlexibleInstances, FlexibleContexts #-}\nclass C a where c :: a -> Int\ninstance C [a]\ninstance C [Bool]\nf = c [True]",
    endless_instances: "{-# LANGUAGE MultiParamTypeClasses, FunctionalDependencies, FlexibleInstances, FlexibleContexts #-}\nclass C a where c :: a -> Int\ninstance C [[a]] => C [a]\nf = c [True]",
    too_large: "a x = (x, x)\nb x = a (a x)\nc x = b (b x)\nd x = c (c x)\ne x = d (d x)",
}

#[test]
fn each_message_is_shown() {
    assert_covers(CASES, include_str!("../error.rs"), "Error");
}
