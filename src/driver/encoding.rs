//! Turns the bytes of a source file into text whose lines end in `\n`, however it was saved.
//!
//! A byte-order mark decides the encoding, and without one the zero bytes of UTF-16 or UTF-32 do. Any
//! other file is UTF-8. Nothing says what a byte outside UTF-8 means, so that is a guess, and reported.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub struct Decoded {
    pub text: String,
    /// Where the first byte stands that was taken for Latin-1.
    pub guess: Option<Remark>,
}

/// Words about a place, shown as `LINE:COLUMN: words`.
pub struct Remark(String);

impl Remark {
    fn after(before: &str, words: &str) -> Remark {
        let before = with_plain_line_ends(before);
        let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
        Remark(format!("{}:{column}: {words}", before.matches('\n').count() + 1))
    }

    pub fn in_file(&self, path: &str) -> String {
        format!("{path}:{}", self.0)
    }
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, Remark> {
    let (text, guess) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0xff, 0, 0, 0, ..] => (utf_32(bytes, u32::from_le_bytes)?, None),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0xff, ..] => (utf_32(bytes, u32::from_be_bytes)?, None),
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => (utf_16(bytes, UTF_16LE)?, None),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => (utf_16(bytes, UTF_16BE)?, None),
        _ => utf_8_or_latin_1(bytes),
    };
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    match text.find('\0') {
        Some(at) => Err(Remark::after(&text[..at], "this is not a text file: it holds a zero byte")),
        None => Ok(Decoded { text: with_plain_line_ends(text), guess }),
    }
}

fn with_plain_line_ends(text: &str) -> String {
    // A CRLF file that is converted once more has CR CR LF.
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

fn utf_8_or_latin_1(bytes: &[u8]) -> (String, Option<Remark>) {
    let (mut text, mut guess) = (String::with_capacity(bytes.len()), None);
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        let guessed = WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        if !guessed.is_empty() && guess.is_none() {
            let words =
                format!("this is not UTF-8, so it is read as Latin-1 (`{guessed}`); save the file as UTF-8");
            guess = Some(Remark::after(&text, &words));
        }
        text += &guessed;
    }
    (text, guess)
}

fn utf_16(bytes: &[u8], encoding: &'static Encoding) -> Result<String, Remark> {
    match encoding.decode_with_bom_removal(bytes) {
        (text, false) => Ok(text.into_owned()),
        (text, true) => Err(broken(text.split('\u{fffd}').next().unwrap_or_default(), "UTF-16")),
    }
}

fn utf_32(bytes: &[u8], code: fn([u8; 4]) -> u32) -> Result<String, Remark> {
    let mut text = String::new();
    for unit in bytes.chunks(4) {
        let character = unit.try_into().ok().map(code).and_then(char::from_u32);
        text.push(character.ok_or_else(|| broken(&text, "UTF-32"))?);
    }
    Ok(text)
}

fn broken(before: &str, encoding: &str) -> Remark {
    Remark::after(before, &format!("the file starts as {encoding} text, but this is not {encoding}"))
}
