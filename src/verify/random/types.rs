//! The types of random programs, and their short prefix notation.
//!
//! `I`, `B`, `N` and `T` are `Int`, `Bool`, `Nat` and `Tree`. `L`, `M`, `S` and `A` take one argument and
//! are lists, `Maybe`, `State` and `IO`. `P` and `F` take two, and are pairs and functions. The variables
//! `a` to `c` stand for any type, and `d` and `e` for one that can be compared and shown.

use crate::name::Map;
use fastrand::Rng;
use std::fmt;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Type(pub char, pub Vec<Type>);

pub(super) type Bindings = Map<char, Type>;

impl Type {
    pub fn parse(text: &str) -> Type {
        fn read(letters: &mut std::str::Chars) -> Type {
            let head = letters.next().expect("a whole type");
            let arity = usize::from("LMSA".contains(head)) + 2 * usize::from("PF".contains(head));
            Type(head, (0..arity).map(|_| read(letters)).collect())
        }
        read(&mut text.chars())
    }

    pub fn random(random: &mut Rng, is_data: bool) -> Type {
        const DATA: [&str; 20] = [
            "I", "I", "I", "I", "I", "B", "B", "N", "N", "LI", "LI", "LI", "LI", "LB", "LN", "T", "Md",
            "Pde", "Pde", "Ld",
        ];
        let shape = match random.u8(..12) {
            0 if !is_data => ["FII", "Fde", "FIFII", "LFII", "Sd"][random.usize(..5)],
            _ => DATA[random.usize(..DATA.len())],
        };
        Type::parse(shape).instantiate(&mut Bindings::default(), random)
    }

    pub fn is_data(&self) -> bool {
        !"FSA".contains(self.0) && self.1.iter().all(Type::is_data)
    }

    /// Binds this type's variables so that it becomes the other, if that can be done.
    pub fn matches(&self, other: &Type, bindings: &mut Bindings) -> bool {
        if self.0.is_lowercase() {
            return (self.0 < 'd' || other.is_data())
                && bindings.entry(self.0).or_insert(other.clone()) == other;
        }
        self.0 == other.0 && self.1.iter().zip(&other.1).all(|(own, other)| own.matches(other, bindings))
    }

    /// A variable without a binding gets a random one.
    pub fn instantiate(&self, bindings: &mut Bindings, random: &mut Rng) -> Type {
        if self.0.is_lowercase() {
            return bindings.entry(self.0).or_insert_with(|| Type::random(random, self.0 >= 'd')).clone();
        }
        Type(self.0, self.1.iter().map(|arg| arg.instantiate(bindings, random)).collect())
    }

    /// Each pattern, with a `#` for each field, and the types of those.
    pub fn constructors(&self) -> Vec<(&'static str, Vec<Type>)> {
        let (own, args) = (self.clone(), self.1.clone());
        match self.0 {
            'B' => vec![("True", vec![]), ("False", vec![])],
            'N' => vec![("Z", vec![]), ("(S #)", vec![own])],
            'T' => {
                let int = Type::parse("I");
                vec![
                    ("Leaf", vec![]),
                    ("(Tip #)", vec![int.clone()]),
                    ("(Node # # #)", vec![own.clone(), int, own]),
                ]
            }
            'L' => vec![("[]", vec![]), ("(# : #)", vec![args[0].clone(), own])],
            'M' => vec![("Nothing", vec![]), ("(Just #)", args)],
            'P' => vec![("(#, #)", args)],
            _ => Vec::new(),
        }
    }
}

/// As Curry writes it.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.0, &self.1[..]) {
            ('I', _) => f.write_str("Int"),
            ('B', _) => f.write_str("Bool"),
            ('N', _) => f.write_str("Nat"),
            ('L', [element]) => write!(f, "[{element}]"),
            ('M', [value]) => write!(f, "(Maybe {value})"),
            ('S', [value]) => write!(f, "(State {value})"),
            ('A', [value]) => write!(f, "(IO {value})"),
            ('P', [first, second]) => write!(f, "({first}, {second})"),
            ('F', [from, to]) => write!(f, "({from} -> {to})"),
            _ => f.write_str("Tree"),
        }
    }
}
