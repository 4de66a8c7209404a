//! The values that can be written out.

use num_bigint::BigInt;

use crate::name::Name;

#[derive(Clone, Debug)]
pub enum StringPart<E> {
    /// With its escapes decoded.
    Text(Name),
    Hole(E),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Int(i64),
    BigInt(BigInt),
    Double(f64),
    /// `2.0i`
    Imaginary(f64),
    Bool(bool),
    /// `One` is `true`.
    Result(bool),
    Pauli(Pauli),
    /// With its escapes decoded.
    String(Name),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pauli {
    I,
    X,
    Y,
    Z,
}
