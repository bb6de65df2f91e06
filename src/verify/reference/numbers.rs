//! Arithmetic, comparison, and the conversions between numbers, characters and text.

use super::Ending;
use super::actions::{PLAIN_ERROR, raise};
use super::machine::Stop;
use crate::ir::literal::{Float, Literal};
use crate::ir::rules::Relation;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

/// A step on a larger integer would take too long to count as one.
const MOST_BITS: u64 = 1 << 14;

pub(super) fn compare(relation: Relation, operands: &[Literal]) -> bool {
    let ordering = match operands {
        [Literal::Int(a), Literal::Int(b)] => a.partial_cmp(b),
        [Literal::Char(a), Literal::Char(b)] => a.partial_cmp(b),
        [Literal::Float(a), Literal::Float(b)] => a.value().partial_cmp(&b.value()),
        _ => unreachable!("two scalars of one type are compared"),
    };
    ordering.map_or(relation == Relation::Unequal, |ordering| relation.holds(ordering))
}

pub(super) fn compute(name: &str, operands: &[Literal]) -> Result<Literal, Stop> {
    match operands {
        [Literal::Char(code)] => Ok(Literal::Int((*code).into())),
        [Literal::Int(a)] => on_integer(name, a),
        [Literal::Int(a), Literal::Int(b)] => on_integers(name, a, b).map(Literal::Int),
        [Literal::Float(a)] => on_float(name, a.value()),
        [Literal::Float(a), Literal::Float(b)] => on_floats(name, a.value(), b.value()),
        _ => Err(needs(name)),
    }
}

fn needs(what: &str) -> Stop {
    Stop::End(Ending::Needs(what.into()))
}

fn float(value: f64) -> Literal {
    Literal::Float(Float::new(value))
}

/// What the C library gives outside a function's domain is not settled here.
fn finite(value: f64) -> Result<Literal, Stop> {
    if value.is_finite() { Ok(float(value)) } else { Err(needs("a float function outside its domain")) }
}

fn on_integer(name: &str, a: &BigInt) -> Result<Literal, Stop> {
    Ok(match name {
        "int_negate" => Literal::Int(-a),
        "int_abs" => Literal::Int(a.abs()),
        "int_signum" => Literal::Int(a.signum()),
        "int_to_float" => finite(a.to_f64().unwrap_or(f64::NAN))?,
        "chr" => Literal::Char(a.clamp(&0.into(), &0x10FFFF.into()).to_u32().unwrap_or_default()),
        "show_int" => Literal::string(&a.to_string()),
        _ => return Err(needs(name)),
    })
}

fn on_integers(name: &str, a: &BigInt, b: &BigInt) -> Result<BigInt, Stop> {
    Ok(match name {
        _ if a.bits() + b.bits() > MOST_BITS => return Err(needs("a very large integer")),
        "int_add" => a + b,
        "int_sub" => a - b,
        "int_mul" => a * b,
        _ if b.is_zero() => return Err(raise(PLAIN_ERROR, "division by zero")),
        "int_div" => a.div_floor(b),
        "int_mod" => a.mod_floor(b),
        "int_quot" => a / b,
        "int_rem" => a % b,
        _ => return Err(needs(name)),
    })
}

fn on_floats(name: &str, a: f64, b: f64) -> Result<Literal, Stop> {
    match name {
        "float_add" => Ok(float(a + b)),
        "float_sub" => Ok(float(a - b)),
        "float_mul" => Ok(float(a * b)),
        "float_divide" => Ok(float(a / b)),
        "float_power" => finite(a.powf(b)),
        _ => Err(needs(name)),
    }
}

fn on_float(name: &str, a: f64) -> Result<Literal, Stop> {
    let whole = |value: f64| {
        let undefined = || raise(PLAIN_ERROR, "the result of an arithmetic operation is undefined");
        BigInt::from_f64(value).map(Literal::Int).ok_or_else(undefined)
    };
    match name {
        "show_float" => Ok(Literal::string(&show_float(a))),
        "float_negate" => Ok(float(-a)),
        "float_abs" => Ok(float(a.abs())),
        "float_signum" => Ok(float(if a == 0.0 { 0.0 } else { a.signum() })),
        "float_truncate" => whole(a.trunc()),
        "float_floor" => whole(a.floor()),
        "float_ceiling" => whole(a.ceil()),
        "float_sqrt" => finite(a.sqrt()),
        "float_exp" => finite(a.exp()),
        "float_log" => finite(a.ln()),
        "float_sin" => finite(a.sin()),
        "float_cos" => finite(a.cos()),
        "float_tan" => finite(a.tan()),
        "float_asin" => finite(a.asin()),
        "float_acos" => finite(a.acos()),
        "float_atan" => finite(a.atan()),
        "float_sinh" => finite(a.sinh()),
        "float_cosh" => finite(a.cosh()),
        "float_tanh" => finite(a.tanh()),
        // Rust's inverse hyperbolic functions differ from the C library's in the last digit.
        _ => Err(needs(name)),
    }
}

/// The fewest digits that read back as the number. Only a small or a large whole one has an exponent.
pub(super) fn show_float(value: f64) -> String {
    if !value.is_finite() {
        return value.to_string().replace("inf", "Infinity");
    }
    let is_extreme = value != 0.0 && value.abs() < 1e-4 || value.abs() >= 1e15 && value.fract() == 0.0;
    let text = if is_extreme { format!("{value:e}") } else { value.to_string() };
    let (digits, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    format!("{digits}{}{exponent}", if digits.contains('.') { "" } else { ".0" })
}
