//! Source files as editors save them, in the places where people keep them.

use crate::support::{Project, outcome};

const CLEAN: &str =
    "-- Grüße\nmain = do\n  putStrLn größe\n  print (length größe)\n where größe = \"été €\"\n";
const RESULT: &str = "été €\n5\n";

fn run(bytes: impl AsRef<[u8]>) -> crate::support::Outcome {
    let project = Project::new(&[]);
    project.write("Main.curry", bytes);
    project.korma(&["run", "Main.curry"])
}

fn utf_16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn marked_forms_give_the_clean_result_in_silence() {
    let marked = format!("\u{feff}{}", CLEAN.replace('\n', "\r\n"));
    let forms: [Vec<u8>; 11] = [
        marked.clone().into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace("\n  ", "\n\t").into(),
        CLEAN.trim_end().into(),
        format!("#!/usr/bin/env runcurry\n{CLEAN}\x1a").into(),
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&marked, u16::to_be_bytes),
        utf_16(CLEAN, u16::to_le_bytes),
        utf_16(CLEAN, u16::to_be_bytes),
        marked.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
        marked.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
    ];
    for form in forms {
        let outcome = run(&form);
        assert_eq!((outcome.stdout.as_str(), outcome.stderr.as_str()), (RESULT, ""), "for {form:?}");
    }
}

#[test]
fn latin_1_is_read_with_a_warning() {
    let bytes: Vec<u8> = CLEAN.chars().map(|c| if c == '€' { 0x80 } else { c as u8 }).collect();
    run(bytes).ends(0, RESULT, "warning: Main.curry:1:6: this is not UTF-8, so it is read as Latin-1 (`ü`)");
}

#[test]
fn what_is_not_text_is_refused_with_its_place() {
    run(b"main = 1\n\x01\x00").ends(2, "", "Main.curry:2:2: this is not a text file");
    let mut cut_short = utf_16("\u{feff}main = 1\n", u16::to_le_bytes);
    cut_short.pop();
    run(cut_short).ends(2, "", "Main.curry:1:9: the file starts as UTF-16");
}

#[test]
fn lines_are_counted_under_every_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        run(["f = 1", "", "main = g"].join(end)).ends(1, "", "Main.curry:3:8");
    }
}

#[test]
fn odd_paths_and_the_c_locale_do_no_harm() {
    let folder = "my 'öld' \"files\" $HOME %d";
    let file = format!("{folder}/ein Gruß's.curry");
    let project =
        Project::new(&[(&file, &format!("import Lib\n{CLEAN}")), (&format!("{folder}/Lib.curry"), "")]);
    let mut command = project.command(&["run", &file]);
    outcome(command.env("TMPDIR", project.path(folder)).env("LC_ALL", "C")).gives(RESULT);
    project.korma(&["build", &file]).gives("");
    project.swipl(&["ein Gruß's.pl"]).gives(RESULT);
}

#[test]
fn an_unusable_temporary_folder_is_named() {
    let project = Project::with_main(CLEAN);
    outcome(project.command(&["run", "Main.curry"]).env("TMPDIR", project.path("absent")))
        .ends(2, "", "absent");
}

#[test]
fn nothing_is_written_beside_the_source() {
    let project = Project::new(&[("source/Main.curry", CLEAN)]);
    let modified = || project.path("source").metadata().unwrap().modified().unwrap();
    let before = modified();
    project.korma(&["run", "source/Main.curry"]).gives(RESULT);
    project.korma(&["build", "source/Main.curry"]).gives("");
    assert_eq!(modified(), before);
}

#[test]
fn rule_files_are_decoded_alike() {
    let project = Project::new(&[]);
    project.write("rules.flp", utf_16("\u{feff}% Grüße\rf(a) = été.\rf(b) = c.", u16::to_le_bytes));
    project.korma(&["run", "rules.flp", "-e", "f(a) = X"]).gives("{X=été}\n");
}
