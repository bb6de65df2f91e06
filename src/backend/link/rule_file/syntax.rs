//! Tells `notation.pl` how the audience of goals treats the names that an answer may hold.

use crate::ir::prolog::Term;
use crate::rule_file::{Fixity, Kind, Operators, Query, Rule, Spelling, System};
use crate::support::name::{Name, OrderedSet};

/// The list that `notation.pl` describes. Without `operators`, every term is written with its symbol first.
pub(super) fn describe(system: &System, query: &Query, operators: Option<&Operators>) -> Term {
    let terms = system.rules().chain(&system.laws).flat_map(Rule::terms).chain(query.terms());
    let symbols = terms.flat_map(|term| term.subterms()).filter_map(|term| term.symbol());
    let atoms = symbols.chain(system.functions.keys().copied()).filter(|it| it.kind == Kind::Atom);
    let names: OrderedSet<Name> = atoms.map(|symbol| symbol.name).chain(["-".into()]).collect();
    let entries = |name: Name| {
        let roles =
            spelling(name).into_iter().chain(operators.into_iter().flat_map(move |it| roles(name, it)));
        roles.map(move |role| Term::compound("-", [Term::atom(name), role]))
    };
    Term::list(names.into_iter().flat_map(entries).collect::<Vec<_>>())
}

/// Prolog and the audience agree about ASCII.
fn spelling(name: Name) -> Option<Term> {
    match Spelling::of(&name) {
        _ if name.is_ascii() => None,
        Spelling::Sign => Some(Term::atom("sign")),
        Spelling::Quoted => Some(Term::atom("quoted")),
        Spelling::Bare => None,
    }
}

fn roles(name: Name, operators: &Operators) -> Vec<Term> {
    let role = |fixity| {
        let operator = operators.get(name, fixity)?;
        let (functor, priorities) = match fixity {
            Fixity::Prefix => ("prefix", vec![operator.priority, operator.right]),
            Fixity::Infix => ("infix", vec![operator.priority, operator.left, operator.right]),
            Fixity::Postfix => ("postfix", vec![operator.priority, operator.left]),
        };
        Some(Term::compound(functor, priorities.into_iter().map(|it| Term::int(it as usize))))
    };
    let clings = operators.may_follow_term(format!("={name}").into()).then(|| Term::atom("clings"));
    [Fixity::Prefix, Fixity::Infix, Fixity::Postfix].into_iter().filter_map(role).chain(clings).collect()
}
