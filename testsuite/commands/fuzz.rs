//! A seeded mutation fuzzer: whatever the text, `korma build` accepts it or refuses it with a place.
//!
//! `KORMA_FUZZ_ROUNDS` and `KORMA_FUZZ_SEED` make a longer or another run.

use crate::support::{LEVELS, Project, repository};
use fastrand::Rng;
use std::path::{Path, PathBuf};

const EXTENSIONS: [&str; 5] = ["curry", "lcurry", "flp", "trs", "ari"];

/// Pieces that a program seldom offers for copying.
#[rustfmt::skip]
const PIECES: [&str; 40] = [
    "_", "(", ")", "[", "]", "{", "}", ",", ";", "`", "@", "~", "-", "..", "::", "=>", "->", "|", "\\", "\"", "'",
    "\n", "\t", "()", "[]", "(,)", "(->)", "1.5", "99999999999999999999", "é", " where x free", "let", "fcase",
    "external", "newtype", "deriving (Eq, Ord, Enum, Bounded, Read)", "default", "infixr", "{-", "Prelude.",
];

fn samples(folder: &Path, found: &mut Vec<PathBuf>) {
    for entry in folder.read_dir().expect("a folder") {
        let path = entry.expect("an entry").path();
        if path.is_dir() {
            samples(&path, found);
        } else if path.extension().is_some_and(|it| EXTENSIONS.iter().any(|known| it == *known))
            && !path.ends_with("Prelude.curry")
        {
            found.push(path);
        }
    }
}

/// Words, runs of symbols and single other characters.
fn tokens(line: &str) -> Vec<String> {
    let characters: Vec<char> = line.chars().collect();
    let is_symbol = |c: char| "!#$%&*+./<=>?@\\^|-~:".contains(c);
    let is_joined =
        |a: &char, b: &char| a.is_alphanumeric() && b.is_alphanumeric() || is_symbol(*a) && is_symbol(*b);
    characters.chunk_by(is_joined).map(String::from_iter).collect()
}

/// Most changes keep the syntax sound, so that they reach the later stages.
fn mutate(lines: &mut Vec<Vec<String>>, random: &mut Rng) {
    let (row, donor) = (random.usize(..lines.len()), lines[random.usize(..lines.len())].clone());
    let at = random.usize(..lines[row].len());
    let kind = |token: &String| {
        token.chars().next().map(|c| (c.is_lowercase(), c.is_uppercase(), c.is_numeric(), c.is_whitespace()))
    };
    match random.u8(..12) {
        0..=4 => {
            let words = lines[row].iter().enumerate().filter(|(_, it)| it.starts_with(char::is_alphanumeric));
            let Some((at, old)) = random.choice(words.collect::<Vec<_>>()) else { return };
            let alike = lines[row].iter().chain(&donor).filter(|it| kind(it) == kind(old)).cloned();
            lines[row][at] = random.choice(alike.collect::<Vec<_>>()).unwrap_or_default();
        }
        5 => lines[row][at] = donor[random.usize(..donor.len())].clone(),
        6 => lines[row][at] = PIECES[random.usize(..PIECES.len())].into(),
        7 => lines[row].insert(at, format!(" {} ", PIECES[random.usize(..PIECES.len())])),
        8 => lines[row][at].clear(),
        9 => lines[row] = vec![String::new()],
        10 => lines.insert(row, donor),
        _ => lines.retain(|line| line.get(2).is_none_or(|it| it != "::") || line[0] == " " || random.bool()),
    }
}

fn mutant(text: &str, random: &mut Rng) -> String {
    let code = text.lines().filter(|line| !line.is_empty() && !line.trim_start().starts_with(['-', '%']));
    let mut lines: Vec<Vec<String>> = code.map(tokens).chain([vec![String::new()]]).collect();
    (0..random.u8(1..=3)).for_each(|_| mutate(&mut lines, random));
    lines.iter().map(|line| line.concat() + "\n").collect()
}

#[test]
fn mutants_are_built_or_refused_with_a_place() {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse::<u64>().unwrap());
    let (rounds, seed) = (setting("KORMA_FUZZ_ROUNDS", 200), setting("KORMA_FUZZ_SEED", 1));
    let mut paths = Vec::new();
    ["testsuite/cases", "lib"].iter().for_each(|folder| samples(&repository().join(folder), &mut paths));
    paths.sort();
    let (project, mut random, mut built) = (Project::new(&[]), Rng::with_seed(seed), 0);
    for round in 0..rounds {
        let path = &paths[random.usize(..paths.len())];
        let text = mutant(&std::fs::read_to_string(path).unwrap(), &mut random);
        let (name, folder) = (path.file_name().unwrap().to_str().unwrap(), path.parent().unwrap());
        project.write(name, &text);
        let flags = if name.ends_with("curry") { LEVELS[random.usize(..3)] } else { &[] };
        let args = [&["build", name, "-o", "-", "-I", folder.to_str().unwrap()], flags].concat();
        let output = project.command(&args).output().unwrap();
        let messages = String::from_utf8_lossy(&output.stderr);
        match output.status.code() {
            Some(0) => built += 1,
            Some(1) if EXTENSIONS.iter().any(|it| messages.contains(&format!(".{it}:"))) => {}
            _ => panic!("round {round}: {args:?} ends with {}\n{messages}\n{text}", output.status),
        }
        std::fs::remove_file(project.path(name)).unwrap();
    }
    println!("{built} of {rounds} mutants were built");
    assert!(built > rounds / 20, "too few mutants reach the back ends");
}
