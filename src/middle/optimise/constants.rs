//! Computes primitives whose operands are constants. What would raise an error is left to run time.

use crate::ir::core::{Expr, Head, Primitive};
use crate::ir::literal::Literal;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

/// Larger products are left to run time, which may never need them.
const PRODUCT_BITS: u64 = 256;

pub(super) fn fold(primitive: Primitive, operands: &[Expr]) -> Option<Expr> {
    use Literal::{Char, Float, Int};
    let literal =
        |operand: &Expr| if let Expr::Literal(literal) = operand { Some(literal.clone()) } else { None };
    let literals: Vec<Literal> = operands.iter().map(literal).collect::<Option<_>>()?;
    let boolean = |value| Head::boolean(value).with_fields(&[]);
    Some(match (primitive, &literals[..]) {
        (Primitive::Compare(_, relation), [Int(a), Int(b)]) => boolean(relation.holds(a.cmp(b))),
        (Primitive::Compare(_, relation), [Char(a), Char(b)]) => boolean(relation.holds(a.cmp(b))),
        (Primitive::UnifyScalars, [a, b]) if a == b => boolean(true),
        (Primitive::UnifyScalars, _) => Expr::Fail,
        (Primitive::Arithmetic(operation), [Int(a), Int(b)]) => {
            Expr::Literal(Int(binary(operation.functor, a, b)?))
        }
        (Primitive::Arithmetic(operation), [Int(a)]) if operation.functor == "-" => Expr::Literal(Int(-a)),
        (Primitive::Arithmetic(operation), [Int(a)]) if operation.functor == "abs" => {
            Expr::Literal(Int(a.abs()))
        }
        (Primitive::Arithmetic(operation), [int @ Int(_)]) if operation.functor == "float" => {
            Expr::Literal(int.as_float()?)
        }
        (Primitive::Arithmetic(operation), [Float(a)]) if operation.functor == "-" => {
            Expr::Literal(Float(a.negated()))
        }
        (_, [Char(code)]) if primitive.is_runtime("prim_ord") => Expr::Literal(Int((*code).into())),
        (_, [literal]) if primitive.is_runtime("prim_ground_normal_form") => Expr::Literal(literal.clone()),
        _ => return None,
    })
}

fn binary(functor: &str, a: &BigInt, b: &BigInt) -> Option<BigInt> {
    Some(match functor {
        "+" => a + b,
        "-" => a - b,
        "*" if a.bits() + b.bits() <= PRODUCT_BITS => a * b,
        _ if b.is_zero() => return None,
        "div" => a.div_floor(b),
        "mod" => a.mod_floor(b),
        "//" => a / b,
        "rem" => a % b,
        _ => return None,
    })
}
