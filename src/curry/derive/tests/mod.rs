use crate::curry::desugar::tests::rules;
use crate::pipeline::testing::snapshots;

snapshots! {
    rules;
    equality: "data T = A | B Bool deriving Eq",
    selectors: "data R = R { a :: Bool } | S { a :: Bool, b :: Char }",
    bounds: "data T = A | B | C deriving Bounded",
}

mod messages {
    use crate::pipeline::testing::{messages, snapshots};

    snapshots! {
        messages;
        underivable_class: "data T = T deriving Num",
        no_enumeration: "data T = A | B Int deriving Enum",
        no_bounds: "data T = A | B Int deriving Bounded",
    }
}
