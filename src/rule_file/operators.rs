//! The operator table: SWI-Prolog's standard one, and what `op/3` directives make of it.

use crate::support::name::{Map, Name};

pub const HIGHEST: u32 = 1200;
/// The highest priority of an argument or a list element.
pub const ARGUMENT: u32 = 999;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

/// The priority of an operator, and the highest of the operand on each side.
#[derive(Clone, Copy)]
pub struct Operator {
    pub priority: u32,
    pub left: u32,
    pub right: u32,
}

#[derive(Clone)]
pub struct Operators {
    table: Map<(Name, Fixity), Operator>,
}

const STANDARD: [(u32, &str, &str); 18] = [
    (1200, "xfx", ":- --> =>"),
    (1200, "fx", ":- ?-"),
    (1150, "fx", "dynamic discontiguous initialization meta_predicate module_transparent multifile public"),
    (1150, "fx", "volatile thread_local thread_initialization table"),
    (1105, "xfy", "|"),
    (1100, "xfy", ";"),
    (1050, "xfy", "-> *->"),
    (1000, "xfy", ","),
    (900, "fy", "\\+"),
    (800, "xfx", ":="),
    (700, "xfx", "< = =.. =@= \\=@= =:= =< == =\\= > >= @< @=< @> @>= \\= \\== as is >:< :<"),
    (600, "xfy", ":"),
    (500, "yfx", "+ - /\\ \\/"),
    (400, "yfx", "* / // mod rdiv << >> rem div xor"),
    (200, "xfx", "**"),
    (200, "xfy", "^"),
    (200, "fy", "- + \\"),
    (1, "fx", "$"),
];

impl Default for Operators {
    fn default() -> Self {
        let mut operators = Operators { table: Map::default() };
        for (priority, shape, names) in STANDARD {
            names.split(' ').for_each(|name| _ = operators.declare(priority, shape.into(), name.into()));
        }
        operators
    }
}

impl Operators {
    pub fn get(&self, name: Name, fixity: Fixity) -> Option<Operator> {
        self.table.get(&(name, fixity)).copied()
    }

    pub fn may_follow_term(&self, name: Name) -> bool {
        self.get(name, Fixity::Infix).or(self.get(name, Fixity::Postfix)).is_some()
    }

    /// Priority 0 removes the operator. Gives nothing unless `shape` is one such as `xfy`.
    pub fn declare(&mut self, priority: u32, shape: Name, name: Name) -> Option<()> {
        let fixity = match shape.as_str() {
            "fx" | "fy" => Fixity::Prefix,
            "xfx" | "xfy" | "yfx" => Fixity::Infix,
            "xf" | "yf" => Fixity::Postfix,
            _ => return None,
        };
        if priority == 0 {
            self.table.remove(&(name, fixity));
        } else {
            let side = |may_equal: bool| priority - u32::from(!may_equal);
            let (left, right) = (side(shape.starts_with('y')), side(shape.ends_with('y')));
            self.table.insert((name, fixity), Operator { priority, left, right });
        }
        Some(())
    }
}
