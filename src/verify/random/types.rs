//! The types of random programs, and their short prefix notation.
//!
//! `I`, `D`, `H`, `B`, `N` and `T` are `Int`, `Float`, `Char`, `Bool`, `Nat` and `Tree`, and `C` is a `Bool`
//! that is meant as a constraint. `L`, `M`, `R`, `S`, `A` and `V` take one argument and are lists, `Maybe`,
//! the record `Entry`, `State`, `IO` and `IORef`. `P` and `F` take two, and are pairs and functions.
//!
//! The variables `a` to `c` stand for any type, `d` and `e` for one that can be compared and shown, and `k`
//! for one of those whose values have parts.

use super::Feature;
use crate::support::name::Map;
use fastrand::Rng;
use std::fmt;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Type(pub char, pub Vec<Type>);

pub(super) type Bindings = Map<char, Type>;

/// The types that are drawn, each as often as it stands here.
#[rustfmt::skip]
const DATA: [(Option<Feature>, &[&str]); 4] = [
    (None, &["I", "I", "I", "I", "I", "B", "B", "N", "N", "LI", "LI", "LI", "LB", "LN", "T", "Md", "Pde", "Pde", "Ld", "LPId"]),
    (Some(Feature::Floats), &["D", "D", "D", "D", "D", "D", "LD"]),
    (Some(Feature::Text), &["H", "H", "LH", "LH", "LH", "LH"]),
    (Some(Feature::Records), &["RI", "RI", "Rd", "Rd", "Rd"]),
];
const OTHERS: [&str; 5] = ["FII", "Fde", "FIFII", "LFII", "Sd"];

impl Type {
    pub fn parse(text: &str) -> Type {
        fn read(letters: &mut std::str::Chars) -> Type {
            let head = letters.next().expect("a whole type");
            let arity = usize::from("LMRSAV".contains(head)) + 2 * usize::from("PF".contains(head));
            Type(head, (0..arity).map(|_| read(letters)).collect())
        }
        read(&mut text.chars())
    }

    /// One that the variable can stand for.
    pub fn random(variable: char, random: &mut Rng, features: &[Feature]) -> Type {
        let allowed = DATA.iter().filter(|(needed, _)| needed.is_none_or(|it| features.contains(&it)));
        let data = allowed.flat_map(|it| it.1).map(|shape| Type::parse(shape));
        let mut shapes: Vec<Type> = data.filter(|shape| variable != 'k' || shape.has_parts()).collect();
        if variable < 'd' && random.u8(..12) == 0 {
            shapes = OTHERS.map(Type::parse).into();
        }
        let shape = random.choice(shapes).expect("some type is allowed");
        shape.instantiate(&mut Bindings::default(), random, features)
    }

    pub fn is_data(&self) -> bool {
        !"FSAVC".contains(self.0) && self.1.iter().all(Type::is_data)
    }

    fn has_parts(&self) -> bool {
        !"IDHB".contains(self.0)
    }

    /// The bindings with those added that make this type the other, if that can be done.
    pub fn matched(&self, other: &Type, bindings: &Bindings) -> Option<Bindings> {
        let mut bindings = (self.0 == other.0 || self.0.is_lowercase()).then(|| bindings.clone())?;
        self.matches(other, &mut bindings).then_some(bindings)
    }

    fn matches(&self, other: &Type, bindings: &mut Bindings) -> bool {
        if self.0.is_lowercase() {
            return (self.0 < 'd' || other.is_data() && (self.0 != 'k' || other.has_parts()))
                && bindings.entry(self.0).or_insert(other.clone()) == other;
        }
        self.0 == other.0 && self.1.iter().zip(&other.1).all(|(own, other)| own.matches(other, bindings))
    }

    /// A variable without a binding gets a random one.
    pub fn instantiate(&self, bindings: &mut Bindings, random: &mut Rng, features: &[Feature]) -> Type {
        if self.0.is_lowercase() {
            return bindings.entry(self.0).or_insert_with(|| Type::random(self.0, random, features)).clone();
        }
        Type(self.0, self.1.iter().map(|arg| arg.instantiate(bindings, random, features)).collect())
    }

    /// Each pattern, with a `#` for each field, and the types of those.
    pub fn constructors(&self) -> Vec<(&'static str, Vec<Type>)> {
        let (own, args, int) = (self.clone(), self.1.clone(), Type::parse("I"));
        match self.0 {
            'B' => vec![("True", vec![]), ("False", vec![])],
            'N' => vec![("Z", vec![]), ("(S #)", vec![own])],
            'T' => vec![
                ("Leaf", vec![]),
                ("(Tip #)", vec![int.clone()]),
                ("(Node # # #)", vec![own.clone(), int, own]),
            ],
            'L' => vec![("[]", vec![]), ("(# : #)", vec![args[0].clone(), own])],
            'M' => vec![("Nothing", vec![]), ("(Just #)", args)],
            'R' => vec![("Item { item = # }", args), ("Link { next = #, key = # }", vec![own, int])],
            'P' => vec![("(#, #)", args)],
            _ => Vec::new(),
        }
    }

    /// Patterns for the values that are most often made.
    pub fn literals(&self) -> &'static [&'static str] {
        match (self.0, self.1.first().map(|arg| arg.0)) {
            ('I', _) => &["0", "1", "2", "3"],
            ('D', _) => &["0.0", "1.0", "(-0.0)", "0.5"],
            ('H', _) => &["'a'", "'b'", "' '"],
            ('L', Some('H')) => &["\"\"", "\"a\"", "\"ab\""],
            _ => &[],
        }
    }
}

/// As Curry writes it.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.0, &self.1[..]) {
            ('I', _) => f.write_str("Int"),
            ('D', _) => f.write_str("Float"),
            ('H', _) => f.write_str("Char"),
            ('B' | 'C', _) => f.write_str("Bool"),
            ('N', _) => f.write_str("Nat"),
            ('L', [element]) => write!(f, "[{element}]"),
            ('M', [value]) => write!(f, "(Maybe {value})"),
            ('R', [value]) => write!(f, "(Entry {value})"),
            ('V', [value]) => write!(f, "(IORef {value})"),
            ('S', [value]) => write!(f, "(State {value})"),
            ('A', [value]) => write!(f, "(IO {value})"),
            ('P', [first, second]) => write!(f, "({first}, {second})"),
            ('F', [from, to]) => write!(f, "({from} -> {to})"),
            ('T', _) => f.write_str("Tree"),
            (letter, _) => unreachable!("no type is written `{letter}`"),
        }
    }
}
