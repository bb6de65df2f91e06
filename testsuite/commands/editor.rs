//! `korma lsp` under a real client.

use crate::support::{Project, outcome, repository};
use assert_cmd::Command;

const SHAPES: &str = "module Shapes (Shape (..), area) where\ndata Shape = Square Int\n-- How much it covers.\n\
                      area :: Shape -> Int\narea (Square n) = n * n\n";
const MAIN: &str = "import Shapes\nsize :: Shape -> (String, Int)\nsize sh = (\"😀\", area sh)\nmain = print (size (Square 2))\n";

const NOTES: &str = "Prose.\n\n> y = 1 :: Int\n> f x = x +\n> -- A note.\n>   y\n> f'pre x = x > 0\n\
                     > h = let a = y\n>         b = a in b\n";

const REPLIES: &str = r#"open src/Main.curry: 
hover: ```curry area :: Shape -> Int ``` How much it covers.
local: ```curry sh :: Shape ``` 
definition: Shapes.curry:4:0
library: print
references: Main.curry:2:17, Shapes.curry:0:27, Shapes.curry:3:0, Shapes.curry:4:0
outline: size, main
typo: Main.curry:4:15 `lenght` is not in scope
near name: count = ("😀", length "ab")
unknown: Main.curry:4:8 `sort` is not in scope
import: import Data.List
signature: count :: [Bool]
broken: Main.curry:7:7 this `(` is never closed
completion: area area :: Shape -> Int
hover while broken: area :: Shape -> Int
rename while broken: Main.curry has errors, so a use of `area` could be missed
open src/Shapes.curry: 
clash: Shapes.curry has a `map` already
renamed: size sh = ("😀", surface sh) / module Shapes (Shape (..), surface) where / surface (Square n) = n * n
unsaved import: surface :: Shape -> Int
open src/Notes.lcurry: 
capture: Notes.lcurry has a `y` already
layout: Notes.lcurry would have an error
contract: > g x = x + / > g'pre x = x > 0
open r.flp: 
rule: ```prolog f(0) = 0. f(s(X)) = f(X). ``` 
bad rule: r.flp:2:7
stopped: true
"#;

#[test]
fn neovim_gets_each_kind_of_reply() {
    let project = Project::new(&[
        ("package.json", r#"{"name": "shapes", "version": "0.0.1", "dependencies": {}}"#),
        ("src/Shapes.curry", SHAPES),
        ("src/Main.curry", MAIN),
        ("src/Notes.lcurry", NOTES),
        ("r.flp", "f(0) = 0.\nf(s(X)) = f(X).\n"),
    ]);
    let mut editor = Command::new("nvim");
    editor.current_dir(project.path("")).env("KORMA", env!("CARGO_BIN_EXE_korma"));
    for folder in ["KORMA_CACHE", "XDG_CACHE_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME"] {
        editor.env(folder, project.path(".own"));
    }
    editor.env("SCRIPT", repository().join("testsuite/commands/editor.lua"));
    outcome(editor.args(["--headless", "--clean", "-n", "-c", "lua dofile(vim.env.SCRIPT)"])).gives(REPLIES);
}
