use crate::pipeline::testing::{checked, snapshots};

fn types(source: &str) -> String {
    checked(source).exported_functions().iter().map(|(name, ty)| format!("{} :: {ty}\n", name.name)).collect()
}

snapshots! {
    types;
    types_are_most_general: "twice f = f . f\npair x = (twice not True, twice id x)",
    constraints_are_reduced: "same x y = [x] == [y] && x < y",
    free_variables_need_data: "lastOf xs | _ ++ [x] =:= xs = x\n  where x free",
    ambiguous_numbers_default: "f x = show (2 + 3) ++ x",
    mutual_recursion: "evens [] = []\nevens (x : xs) = x : odds xs\nodds [] = []\nodds (_ : xs) = evens xs",
    constructor_classes: "both m = do\n  x <- m\n  y <- m\n  return (x, y)",
}
