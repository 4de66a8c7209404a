//! Constant terms, and divisors that cannot trap.

use obelus_export::{Operator, Scalar, Term};

pub(super) fn int(value: i64) -> Term {
    Term::constant(Scalar::Int(value))
}

pub(super) fn real(value: f64) -> Term {
    Term::constant(Scalar::Double(value))
}

/// A divisor, with 1 in place of zero.
pub(super) fn unless_zero(divisor: &Term) -> Term {
    let zero = divisor.example().zero();
    let one = if zero == Scalar::Int(0) { Scalar::Int(1) } else { Scalar::Double(1.0) };
    let is_zero = Term::binary(Operator::Equal, divisor, &Term::constant(zero));
    Term::select(&is_zero, &Term::constant(one), divisor)
}

/// A processor traps where the least `Int` is divided by -1. By 1 it gives what wrapping would.
pub(super) fn unless_overflow(dividend: &Term, divisor: &Term) -> Term {
    let is = |term, value| Term::binary(Operator::Equal, term, &int(value));
    let overflows = Term::binary(Operator::And, &is(dividend, i64::MIN), &is(divisor, -1));
    Term::select(&overflows, &int(1), divisor)
}
