//! Values as they enter and leave a run.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use obelus_ir::{Pauli, descend};

/// A Q# value. It is displayed as string interpolation shows it.
#[derive(Clone, Debug)]
pub enum Value {
    Int(i64),
    BigInt(BigInt),
    Double(f64),
    Bool(bool),
    String(String),
    /// `One` is `true`.
    Result(bool),
    /// The result of measuring a lost qubit.
    Loss,
    Pauli(Pauli),
    Qubit(usize),
    Range {
        start: Option<i64>,
        step: i64,
        end: Option<i64>,
    },
    Array(Vec<Value>),
    /// Also a user-defined type with several fields.
    Tuple(Vec<Value>),
    /// Its name, with its functors.
    Callable(String),
}

impl Value {
    pub const UNIT: Self = Self::Tuple(Vec::new());

    pub fn is_unit(&self) -> bool {
        matches!(self, Self::Tuple(items) if items.is_empty())
    }

    /// Orders values of different kinds.
    fn rank(&self) -> u8 {
        match self {
            Self::Int(_) => 0,
            Self::BigInt(_) => 1,
            Self::Double(_) => 2,
            Self::Bool(_) => 3,
            Self::String(_) => 4,
            Self::Result(_) => 5,
            Self::Loss => 6,
            Self::Pauli(_) => 7,
            Self::Qubit(_) => 8,
            Self::Range { .. } => 9,
            Self::Array(_) => 10,
            Self::Tuple(_) => 11,
            Self::Callable(_) => 12,
        }
    }
}

impl Default for Value {
    fn default() -> Self {
        Self::UNIT
    }
}

/// Two values of one type are equal exactly when they look the same, so NaN equals itself.
impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        use Value::*;
        match (self, other) {
            (Int(a), Int(b)) => a.cmp(b),
            (BigInt(a), BigInt(b)) => a.cmp(b),
            (Double(a), Double(b)) if a.is_nan() || b.is_nan() => a.is_nan().cmp(&b.is_nan()),
            (Double(a), Double(b)) => a.total_cmp(b),
            (Bool(a), Bool(b)) | (Result(a), Result(b)) => a.cmp(b),
            (String(a), String(b)) | (Callable(a), Callable(b)) => a.cmp(b),
            (Pauli(a), Pauli(b)) => (*a as u8).cmp(&(*b as u8)),
            (Qubit(a), Qubit(b)) => a.cmp(b),
            (Range { start, step, end }, Range { start: a, step: b, end: c }) => {
                (start, step, end).cmp(&(a, b, c))
            }
            (Array(a), Array(b)) | (Tuple(a), Tuple(b)) => {
                // Most values that are sorted are arrays of results with a long common start.
                let is_same =
                    |pair: &(&Self, &Self)| matches!(pair, (Result(a), Result(b)) if a == b);
                let common = a.iter().zip(b).take_while(is_same).count();
                a[common..].cmp(&b[common..])
            }
            _ => self.rank().cmp(&other.rank()),
        }
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Value {}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(number) => write!(f, "{number}"),
            Self::BigInt(number) => write!(f, "{number}"),
            Self::Double(number) if number.fract() == 0.0 => write!(f, "{number:.1}"),
            Self::Double(number) => write!(f, "{number}"),
            Self::Bool(truth) => write!(f, "{truth}"),
            Self::String(text) | Self::Callable(text) => f.write_str(text),
            Self::Result(is_one) => f.write_str(if *is_one { "One" } else { "Zero" }),
            Self::Loss => f.write_str("Loss"),
            Self::Pauli(pauli) => write!(f, "Pauli{pauli:?}"),
            Self::Qubit(index) => write!(f, "Qubit{index}"),
            Self::Range { start, step, end } => {
                match start {
                    Some(start) => write!(f, "{start}")?,
                    None => f.write_str(".")?,
                }
                match step {
                    1 if start.is_none() && end.is_none() => return f.write_str(".."),
                    1 => f.write_str("..")?,
                    _ => write!(f, "..{step}..")?,
                }
                match end {
                    Some(end) => write!(f, "{end}"),
                    None => f.write_str("."),
                }
            }
            Self::Array(items) => descend(|| list(f, "[", items, "]")),
            Self::Tuple(items) => {
                descend(|| list(f, "(", items, if items.len() == 1 { ",)" } else { ")" }))
            }
        }
    }
}

fn list(f: &mut fmt::Formatter<'_>, open: &str, items: &[Value], close: &str) -> fmt::Result {
    f.write_str(open)?;
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            f.write_str(", ")?;
        }
        fmt::Display::fmt(item, f)?;
    }
    f.write_str(close)
}
