//! The constants made of digits in the database's formats, where `0` and `00` are two names.

use crate::rule_file::Term;
use crate::support::name::{Map, Name, Set};

fn is_numeral(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit())
}

/// Those of a file's constants that have a leading zero, and spell the same number as another.
pub(super) fn ambiguous<'a>(constants: impl IntoIterator<Item = &'a str>) -> Set<Name> {
    let mut spellings: Map<&str, Set<&str>> = Map::default();
    for numeral in constants.into_iter().filter(|name| is_numeral(name)) {
        spellings.entry(numeral.trim_start_matches('0')).or_default().insert(numeral);
    }
    let rivals = spellings.into_values().filter(|rivals| rivals.len() > 1).flatten();
    rivals.filter(|numeral| numeral.len() > 1 && numeral.starts_with('0')).map(Name::from).collect()
}

/// A constant made of digits is that number, unless it is one of `atoms`.
pub(super) fn database_term(name: &str, args: Vec<Term>, atoms: &Set<Name>) -> Term {
    let is_number = args.is_empty() && is_numeral(name) && !atoms.contains(&name.into());
    match is_number.then(|| name.parse()) {
        Some(Ok(number)) => Term::integer(&number),
        _ => Term::compound(name, args),
    }
}
