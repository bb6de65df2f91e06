//! What a program reads and writes: encodings, lazy input and errors of the device.

use crate::support::{LEVELS, Project, outcome};
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

const MAIN: &str = r#"import Control.Search.AllValues
import Control.Search.SearchTree
import Data.Char
import System.IO

contentsOf :: String -> IO String
contentsOf file = openFile file ReadMode >>= hGetContents

shout :: IO ()
shout = do
  text <- getContents
  putStrLn "ready"
  putStr (map toUpper text)

backtracks :: String -> Int
backtracks text = (if length text < 0 then 0 else failed) ? length text

-- An engine reads a copy of the text, and a function is copied with the text that it holds.
copies :: String -> IO ()
copies text = do
  print (allValuesDFS (someSearchTree (length text)))
  [longer] <- getAllValues (\n -> n + length text)
  print (length text, longer 1)
"#;

/// Far more than is read at once.
fn long_text() -> String {
    "λ and x\n".repeat(50_000)
}

fn project() -> Project {
    Project::new(&[("Main.curry", MAIN), ("long.txt", &long_text())])
}

#[test]
fn a_byte_order_mark_is_read_and_never_written() {
    let project = project();
    let units = || "\u{feff}é😀\r\nb".encode_utf16();
    project.write("8.txt", "\u{feff}é😀\r\nb");
    project.write("le.txt", units().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    project.write("be.txt", units().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    let goal = r#"mapM_ (\f -> readFile f >>= appendFile "all.txt" >> withFile f ReadMode hGetLine >>= print)
                        ["8.txt", "le.txt", "be.txt"]"#;
    let outcome = project.eval(goal, &[]);
    outcome.gives(&"\"\\233\\128512\\r\"\n".repeat(3));
    assert_eq!((outcome.stderr, project.read("all.txt")), (String::new(), "é😀\r\nb".repeat(3)));
}

#[test]
fn bytes_that_are_not_utf8_get_one_warning_for_each_source() {
    let project = project();
    project.write("old.txt", b"gr\xf6\xdfe\n".repeat(2000));
    let goal = r#"mapM_ (>>= print . take 5 . reverse) [readFile "old.txt", contentsOf "old.txt", getLine, getContents]"#;
    let result = outcome(project.command(&["run", "Main.curry", "-e", goal]).write_stdin(b"\xe9a\n\xff"));
    result.gives(&("\"\\ne\\65533\\65533r\"\n".repeat(2) + "\"a\\65533\"\n\"\\65533\"\n"));
    let warning = |name| format!("warning: {name} has bytes that are not UTF-8; they are read as U+FFFD\n");
    assert_eq!(result.stderr, warning("old.txt") + &warning("standard input"));
}

#[test]
fn a_filter_answers_each_line_before_the_next_comes() {
    let project = project();
    for level in LEVELS {
        let mut command = Command::new(assert_cmd::cargo::cargo_bin!("korma"));
        command.args(["run", "Main.curry", "-e", "shout", "--timeout", "100"]).args(level);
        command.current_dir(project.path("")).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
        assert_eq!(lines.next().unwrap(), "ready");
        for (question, answer) in [("one\n", "ONE"), ("two →\n", "TWO →")] {
            input.write_all(question.as_bytes()).unwrap();
            assert_eq!(lines.next().unwrap(), answer);
        }
        drop(input);
        assert_eq!((lines.next(), child.wait().unwrap().code()), (None, Some(0)));
    }
}

/// The stacks are limited to less than the text would need as a list.
#[test]
fn contents_are_read_in_constant_space() {
    let project = project();
    for source in ["getContents", "withFile \"long.txt\" ReadMode hGetContents"] {
        let goal = format!("{source} >>= print . length . lines");
        let mut command = project.command(&["run", "Main.curry", "-e", &goal]);
        outcome(command.env("KORMA_MEMORY", "8m").write_stdin(long_text())).gives("50000\n");
    }
    project.shell("yes | korma run Main.curry -e 'take 3 <$> getContents'").gives("\"y\\ny\"\n");
}

#[test]
fn a_pipe_gives_the_same_text_after_backtracking_and_to_each_copy() {
    let project = project();
    for source in ["getContents", "readFile \"/dev/stdin\""] {
        let run =
            |then| project.shell(&format!("cat long.txt | korma run Main.curry -e '{source} >>= {then}'"));
        run("print . backtracks").gives("400000\n");
        run("copies").gives("[400000]\n(400000,400001)\n");
    }
}

#[test]
fn contents_stay_what_they_were_when_they_were_asked_for() {
    let project = project();
    let cases = [
        (
            r#"contentsOf "long.txt" >>= \t -> writeFile "./long.txt" ('a' : t) >> print (length t)"#,
            "400000\n",
        ),
        (
            r#"do { o <- openFile "long.txt" AppendMode; t <- contentsOf "long.txt"; hPutStr o "b"; hClose o;
                    print (length t) }"#,
            "400001\n",
        ),
        (r#"getContents >>= \t -> writeFile "long.txt" (t ++ "c") >> print (length t)"#, "400002\n"),
        (
            "do { t <- getContents; hClose stdin; e <- isEOF; u <- getContents; print (e, u, length t) }",
            "(True,\"\",400003)\n",
        ),
    ];
    for (goal, answer) in cases {
        project.korma(&["build", "Main.curry", "-e", goal]).gives("");
        project.shell("swipl Main.pl < long.txt").gives(answer);
    }
}

#[test]
fn unread_contents_do_not_use_up_the_descriptors() {
    let goal = r#"mapM (const (contentsOf "long.txt")) [1 .. 60] >>= print . length . map head"#;
    project().shell(&format!("ulimit -n 40; korma run Main.curry -e '{goal}'")).gives("60\n");
}

#[test]
fn a_full_device_is_an_error_that_names_the_file() {
    let project = project();
    let full = |name| format!("i/o error: cannot write to {name}: No space left on device\n");
    let actions = [
        r#"writeFile "/dev/full" "x""#,
        r#"appendFile "/dev/full" (replicate 100000 'x')"#,
        r#"withFile "/dev/full" WriteMode (`hPutStr` "x")"#,
        r#"openFile "/dev/full" WriteMode >>= \h -> hPutStr h "x" >> hFlush h"#,
    ];
    let goal = format!("mapM_ (`catch` print) [{}]", actions[..3].join(", "));
    project.eval_everywhere(&goal, &[]).gives(&full("/dev/full").repeat(3));
    for goal in actions.into_iter().chain([r#"openFile "/dev/full" WriteMode >>= (`hPutStr` "x")"#]) {
        let outcome = project.eval(goal, &[]);
        assert_eq!((outcome.status, outcome.stderr), (4, full("/dev/full")), "{goal}");
    }
    for goal in ["1", "putStr \"x\"", "putStr \"x\" >> hClose stdout"] {
        let outcome = project.shell(&format!("korma run Main.curry -e '{goal}' > /dev/full"));
        assert_eq!((outcome.status, outcome.stdout), (4, full("standard output")), "{goal}");
    }
}
