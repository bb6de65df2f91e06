//! Prints clauses in SWI-Prolog's house style. The text must be read with `double_quotes=chars`.
//!
//! Every atom that is not a plain word is quoted, so no name or string of a program can become syntax.

use super::{CONS, Clause, Goal, Predicate, Term};
use crate::ir::literal::Literal;
use crate::support::name::{Map, UniqueNames, Var};
use pretty::{Arena, DocAllocator, DocBuilder};

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

const WIDTH: usize = 100;
const ARGUMENT: u32 = 999;
/// Terms and control constructs that are nested deeper than this are not indented any further.
const DEEPEST_INDENT: usize = 8;

/// The plain words that SWI-Prolog declares as operators.
#[rustfmt::skip]
const OPERATOR_WORDS: [&str; 21] = [
    "as", "discontiguous", "div", "divmod", "dynamic", "initialization", "is", "meta_predicate", "mod",
    "module_transparent", "multifile", "public", "rdiv", "rem", "table", "tdiv", "thread_initialization",
    "thread_local", "tnot", "volatile", "xor",
];

/// The priority of an operator that is printed between its operands, and the highest on its left.
fn infix(name: &str) -> Option<(u32, u32)> {
    match name {
        "=" | "\\=" | "is" | "==" | "\\==" | "<" | "=<" | ">" | ">=" | "=:=" | "=\\=" | "@<" | "@=<"
        | "@>" | "@>=" => Some((700, 699)),
        "+" | "-" => Some((500, 500)),
        "*" | "/" | "//" | "div" | "mod" | "rem" => Some((400, 400)),
        ":" => Some((600, 599)),
        "**" => Some((200, 199)),
        _ => None,
    }
}

pub fn print_predicate(predicate: &Predicate) -> String {
    let comment = predicate.comment.as_deref().map(print_comment);
    comment.into_iter().chain(predicate.clauses.iter().map(print_clause)).collect()
}

pub fn print_comment(text: &str) -> String {
    text.lines()
        .map(|line| format!("% {}", line.replace(char::is_control, " ")).trim_end().to_owned() + "\n")
        .collect()
}

pub fn print_directive(goal: Term) -> String {
    let arena = Arena::new();
    let clause = Clause::fact(goal);
    let goal = Printer::new(&arena, &clause).term(&clause.head, ARGUMENT, 0);
    render(arena.text(":- ").append(goal))
}

fn print_clause(clause: &Clause) -> String {
    let arena = Arena::new();
    let mut printer = Printer::new(&arena, clause);
    let mut doc = printer.term(&clause.head, ARGUMENT, 0);
    if !clause.body.is_empty() {
        doc = doc.append(" :-").append(arena.hardline().append(printer.body(&clause.body, 0)).nest(4));
    }
    if !printer.surrogates.is_empty() {
        let pairs: Vec<String> = printer.surrogates.iter().map(|code| format!("_S{code}-{code}")).collect();
        doc = arena.text(format!("with_surrogates([{}], (", pairs.join(", "))).append(doc).append("))");
    }
    render(doc)
}

fn render(doc: Doc) -> String {
    doc.append(".").pretty(WIDTH).to_string() + "\n"
}

struct Printer<'a> {
    arena: &'a Arena<'a>,
    names: Map<Var, String>,
    /// SWI-Prolog cannot read these characters, so the runtime puts them in as the clause is loaded.
    surrogates: Vec<u32>,
}

impl<'a> Printer<'a> {
    fn new(arena: &'a Arena<'a>, clause: &Clause) -> Self {
        let (mut order, mut repeated) = (Vec::new(), Map::default());
        clause.walk_terms(&mut |term| {
            if let Term::Var(var) = term {
                repeated.entry(*var).and_modify(|again| *again = true).or_insert_with(|| {
                    order.push(*var);
                    false
                });
            }
        });
        let mut taken = UniqueNames::default();
        let name = |var: Var| {
            (var, if repeated[&var] { taken.claim(&variable_name(&var.name)) } else { "_".into() })
        };
        Printer { arena, names: order.into_iter().map(name).collect(), surrogates: Vec::new() }
    }

    fn body(&mut self, goals: &[Goal], depth: usize) -> Doc<'a> {
        if goals.is_empty() {
            return self.arena.text("true");
        }
        let goals: Vec<Doc> = goals.iter().map(|goal| self.goal(goal, depth)).collect();
        self.arena.intersperse(goals, self.arena.text(",").append(self.arena.hardline()))
    }

    fn goal(&mut self, goal: &Goal, depth: usize) -> Doc<'a> {
        let mut parts: Vec<(&str, &[Goal])> = Vec::new();
        match goal {
            Goal::Call(Term::Compound(name, args)) if *name == "!" && args.is_empty() => {
                return self.arena.text("!");
            }
            Goal::Call(term) | Goal::Macro(term) => return self.term(term, ARGUMENT, 0),
            Goal::Or(sides) => parts.extend(sides.iter().map(|side| (";   ", &side[..]))),
            Goal::If(..) => {
                let mut rest = std::slice::from_ref(goal);
                while let [Goal::If(condition, then, otherwise)] = rest {
                    parts.extend([(";   ", &condition[..]), ("->  ", then)]);
                    rest = otherwise;
                }
                parts.push((";   ", rest));
            }
        }
        parts[0].0 = "(   ";
        // A short construct with one plain goal in each part may stand on one line.
        let is_simple = |goals: &[Goal]| matches!(goals, [] | [Goal::Call(_) | Goal::Macro(_)]);
        let may_flatten = parts.len() <= 3 && parts.iter().all(|part| is_simple(part.1));
        let arena = self.arena;
        let line = if may_flatten { arena.line() } else { arena.hardline() };
        let part = |(mark, goals): (&'a str, &[Goal])| {
            let mark = arena.text(mark).flat_alt(format!("{} ", mark.trim_end()));
            mark.append(self.body(goals, depth + 1).nest(indent(depth))).append(line.clone())
        };
        arena.concat(parts.into_iter().map(part).collect::<Vec<_>>()).append(")").group()
    }

    fn term(&mut self, term: &Term, limit: u32, depth: usize) -> Doc<'a> {
        let arena = self.arena;
        match term {
            Term::Var(var) => arena.text(self.names[var].clone()),
            Term::Nil => arena.text("[]"),
            Term::Literal(literal) => self.literal(literal, limit),
            Term::Compound(name, args) => match (&args[..], infix(name)) {
                ([], _) => arena.text(atom(name)),
                ([_, _], _) if *name == CONS => self.list(term, depth),
                ([left, right], Some((priority, on_left))) => {
                    let sign = if *name == ":" { ":".into() } else { format!(" {name} ") };
                    let left = self.term(left, on_left, depth + 1);
                    let doc = left.append(sign).append(self.term(right, priority - 1, depth + 1));
                    if priority > limit { doc.parens() } else { doc }
                }
                _ => {
                    let args = args.iter().map(|arg| self.term(arg, ARGUMENT, depth + 1)).collect();
                    arena.text(atom(name)).append(self.filled(args, depth).parens())
                }
            },
        }
    }

    fn list(&mut self, mut list: &Term, depth: usize) -> Doc<'a> {
        let mut elements = Vec::new();
        while let Term::Compound(name, args) = list
            && let ([head, tail], CONS) = (&args[..], name.as_str())
        {
            elements.push(self.term(head, ARGUMENT, depth + 1));
            list = tail;
        }
        let elements = self.filled(elements, depth);
        match list {
            Term::Nil => elements.brackets(),
            tail => elements.append("|").append(self.term(tail, ARGUMENT, depth + 1)).brackets(),
        }
    }

    /// As many items on each line as fit.
    fn filled(&self, items: Vec<Doc<'a>>, depth: usize) -> Doc<'a> {
        let arena = self.arena;
        let mut items = items.into_iter();
        let first = items.next().unwrap_or(arena.nil());
        let later = items.map(|item| arena.text(",").append(arena.line().append(item).group()));
        first.append(arena.concat(later).nest(indent(depth)))
    }

    fn literal(&mut self, literal: &Literal, limit: u32) -> Doc<'a> {
        let text = match literal {
            Literal::Int(_) | Literal::Float(_) => match literal.to_string() {
                text if text.starts_with('-') && limit < 699 => format!("({text})"),
                text => text,
            },
            Literal::Char(code) => self.character(*code),
            Literal::String(codes) => {
                match codes.iter().map(|&code| char::from_u32(code)).collect::<Option<String>>() {
                    Some(text) => quoted(&text, '"'),
                    None => format!(
                        "[{}]",
                        codes.iter().map(|&code| self.character(code)).collect::<Vec<_>>().join(", ")
                    ),
                }
            }
        };
        self.arena.text(text)
    }

    fn character(&mut self, code: u32) -> String {
        char::from_u32(code).map(|c| atom(c.encode_utf8(&mut [0; 4]))).unwrap_or_else(|| {
            self.surrogates.push(code);
            format!("_S{code}")
        })
    }
}

fn indent(depth: usize) -> isize {
    if depth < DEEPEST_INDENT { 4 } else { 0 }
}

fn variable_name(name: &str) -> String {
    let mut letters = name.chars().filter(char::is_ascii_alphanumeric).skip_while(char::is_ascii_digit);
    letters.next().map_or('V', |first| first.to_ascii_uppercase()).to_string() + &letters.collect::<String>()
}

pub fn atom(name: &str) -> String {
    let is_word = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_word && !OPERATOR_WORDS.contains(&name) { name.to_owned() } else { quoted(name, '\'') }
}

pub fn quoted(text: &str, quote: char) -> String {
    let mut result = String::from(quote);
    for c in text.chars() {
        match c {
            '\n' => result.push_str("\\n"),
            _ if c == quote || c == '\\' => result.extend(['\\', c]),
            _ if c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric() => result.push(c),
            _ => result.push_str(&format!("\\x{:x}\\", u32::from(c))),
        }
    }
    result.push(quote);
    result
}
