//! Writes an answer as `korma run` does, guided by its type.

use super::graph::{Id, Value};
use super::machine::{Machine, Stop};
use super::numbers::show_float;
use crate::ir::literal::Literal;
use crate::ir::rules::{Goal, Type};
use crate::support::name::{Map, Name, is_operator, is_tuple, prefix_form};

#[rustfmt::skip]
const CONTROL_NAMES: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "a", "b", "t", "n", "v", "f", "r", "SO", "SI",
    "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US",
];

impl Machine<'_> {
    pub(super) fn show_answer(&mut self, goal: &Goal, root: Id) -> Result<String, Stop> {
        let answer = self.rigid(root)?;
        let unknowns = || goal.unknowns.iter().zip(&answer.fields()[1..]);
        let names = unknowns().map(|((name, _), &id)| (self.graph.follow(id), name.to_string())).collect();
        let mut writer = Writer { machine: self, names, anonymous: 0 };
        let bindings =
            unknowns().map(|((name, ty), &id)| Ok(format!("{name}={}", writer.value(id, ty, false)?)));
        let bindings = bindings.collect::<Result<Vec<_>, _>>()?.join(", ");
        let value = writer.value(answer.fields()[0], &goal.value, false)?;
        Ok(if bindings.is_empty() { value } else { format!("{{{bindings}}} {value}") })
    }
}

struct Writer<'m, 'p> {
    machine: &'m mut Machine<'p>,
    names: Map<Id, String>,
    anonymous: usize,
}

pub(super) fn bracket(text: String, is_needed: bool) -> String {
    if is_needed { format!("({text})") } else { text }
}

impl Writer<'_, '_> {
    fn value(&mut self, id: Id, ty: &Type, is_argument: bool) -> Result<String, Stop> {
        let (id, Some(value)) = self.machine.head(id)? else { return Ok(self.variable(id)) };
        let data = ty.constructor().filter(|_| !ty.is_prelude("IO"));
        let constructors = data.and_then(|name| self.machine.program.catalog.datas.get(&name));
        let params: Vec<Type> = ty.args().into_iter().cloned().collect();
        let (name, fields, types) = match (&value, constructors) {
            _ if ty.is_prelude("[]") => return self.list(id, &params[0], is_argument),
            (_, Some(data)) if data.is_newtype => {
                (data.constructors[0].0, &[id][..], &data.constructors[0].1)
            }
            (Value::Con(name, fields), Some(data)) if !data.constructors.is_empty() => {
                let found = data.constructors.iter().find(|it| it.0 == *name);
                (*name, &fields[..], &found.expect("a value has its type").1)
            }
            (Value::Literal(literal), _) => return Ok(scalar(literal)),
            (Value::Partial(..), _) => return Ok("<function>".into()),
            _ => return Ok("<opaque>".into()),
        };
        let field = |(&id, ty): (&Id, &Type)| self.value(id, &ty.instantiate(&params), !is_tuple(&name.name));
        let fields = fields.iter().zip(types).map(field).collect::<Result<Vec<_>, _>>()?;
        self.machine.spend(fields.iter().map(|field| field.len() / 64).sum())?;
        Ok(application(name.name, &fields, is_argument))
    }

    fn variable(&mut self, id: Id) -> String {
        let name = self.names.entry(self.machine.graph.follow(id)).or_insert_with(|| {
            let (round, letter) = (self.anonymous / 26, char::from(b'a' + (self.anonymous % 26) as u8));
            self.anonymous += 1;
            if round == 0 { format!("_{letter}") } else { format!("_{letter}{round}") }
        });
        name.clone()
    }

    fn list(&mut self, mut id: Id, element: &Type, is_argument: bool) -> Result<String, Stop> {
        let mut elements = Vec::new();
        while let Some(&[first, rest]) = self.machine.head(id)?.1.as_ref().map(Value::fields) {
            elements.push(first);
            id = rest;
        }
        let is_open = self.machine.graph.is_free(id);
        let code = |&id: &Id| match self.machine.head(id) {
            Ok((_, Some(Value::Literal(Literal::Char(code))))) if element.is_prelude("Char") => Some(code),
            _ => None,
        };
        let codes: Option<Vec<u32>> = elements.iter().map(code).collect();
        if let Some(codes) = codes.filter(|codes| !is_open && !codes.is_empty()) {
            return Ok(quoted(&codes, '"'));
        }
        elements.extend(is_open.then_some(id));
        let texts = elements.into_iter().map(|id| self.value(id, element, is_open));
        let texts = texts.collect::<Result<Vec<_>, _>>()?;
        Ok(if is_open { bracket(texts.join(":"), is_argument) } else { format!("[{}]", texts.join(",")) })
    }
}

pub(super) fn application(name: Name, args: &[String], is_argument: bool) -> String {
    match args {
        [] => prefix_form(&name),
        _ if is_tuple(&name) && args.len() + 1 == name.len() => format!("({})", args.join(",")),
        [left, right] if is_operator(&name) => bracket(format!("{left} {name} {right}"), is_argument),
        _ => bracket(format!("{} {}", prefix_form(&name), args.join(" ")), is_argument),
    }
}

pub(super) fn scalar(literal: &Literal) -> String {
    let number = match literal {
        Literal::Int(value) => value.to_string(),
        Literal::Float(value) => show_float(value.value()),
        Literal::Char(code) => return quoted(&[*code], '\''),
        Literal::String(codes) => return quoted(codes, '"'),
    };
    let is_negative = number.starts_with('-');
    bracket(number, is_negative)
}

fn quoted(codes: &[u32], quote: char) -> String {
    let escape = |(at, &code): (usize, &u32)| {
        let next = codes.get(at + 1).copied().and_then(char::from_u32).unwrap_or(' ');
        match u8::try_from(code).map(char::from) {
            Ok(c) if c == quote || c == '\\' => format!("\\{c}"),
            Ok(c @ ' '..='~') => c.to_string(),
            Ok('\x0e') if next == 'H' => "\\SO\\&".into(),
            Ok('\x7f') => "\\DEL".into(),
            Ok('\0'..' ') => format!("\\{}", CONTROL_NAMES[code as usize]),
            _ => format!("\\{code}{}", if next.is_ascii_digit() { "\\&" } else { "" }),
        }
    };
    format!("{quote}{}{quote}", codes.iter().enumerate().map(escape).collect::<String>())
}
