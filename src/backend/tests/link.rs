use crate::backend::link::Settings;
use crate::pipeline::Level;
use crate::pipeline::testing::{checked, snapshots};

/// The macros, and what stands between the loader and the suspended calls.
fn program(source: &str) -> String {
    let mut front_end = checked(source);
    front_end.add_goal("main");
    let text = front_end.program().unwrap().build(Level::Optimised, &Settings::default()).unwrap();
    let (_, own) = text.split_once("(double_quotes, chars).\n\n").unwrap();
    // The lines of the library move with every change to it.
    let lines = own.lines().take_while(|line| *line != "%%% Its suspended calls");
    lines.map(|line| line.split("Prelude.curry:").next().unwrap_or_default().to_owned() + "\n").collect()
}

fn public_module(source: &str) -> String {
    let mut front_end = checked(source);
    let interface = front_end.library_interface();
    let (text, warnings) = front_end.program().unwrap().library("M", interface, Level::Optimised).unwrap();
    warnings + text.split(":- '$set_source_module'").next().unwrap()
}

snapshots! {
    program;
    the_user_s_code_comes_first: "len :: [a] -> Int\nlen [] = 0\nlen (_ : xs) = 1 + len xs\nmain = len (reverse (lines \"a\"))",
}

mod library {
    use super::*;

    snapshots! {
        public_module;
        an_export_has_its_type_and_modes: "greet :: String -> IO ()\ngreet = putStrLn\n\n(+++) :: [a] -> [a] -> [a]\nxs +++ ys = ys ++ xs",
        a_function_cannot_cross: "twice :: (a -> a) -> a -> a\ntwice f = f . f",
        a_built_in_s_name_is_taken: "atom_length :: Bool -> Bool\natom_length b = b",
    }
}

#[test]
fn indentation_is_bounded() {
    let nested =
        (0..40).fold("n".to_owned(), |inner, at| format!("(if n > {at} then 1 + {inner} else {at})"));
    let text = program(&format!("f :: Int -> Int\nf n = {nested}\nmain = map f [1 .. 9]"));
    let deepest = text.lines().map(|line| line.len() - line.trim_start().len()).max();
    assert_eq!(deepest, Some(36), "{text}");
}
