//! Values as string interpolation shows them.

use std::fmt;

use obelus_ir::descend;

use crate::Value;

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(number) => write!(f, "{number}"),
            Self::BigInt(number) => write!(f, "{number}"),
            Self::Double(number) if number.fract() == 0.0 => write!(f, "{number:.1}"),
            Self::Double(number) => write!(f, "{number}"),
            Self::Bool(truth) => write!(f, "{truth}"),
            Self::String(text) => f.write_str(text),
            Self::Callable(callable) => f.write_str(callable.name()),
            Self::Struct(_) => self.unwrapped().fmt(f),
            Self::Result(is_one) => f.write_str(if *is_one { "One" } else { "Zero" }),
            Self::Loss => f.write_str("Loss"),
            Self::Pauli(pauli) => write!(f, "Pauli{pauli:?}"),
            Self::Qubit(qubit) => write!(f, "Qubit{}", qubit.index()),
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
            Self::Array(items) if matches!(items[..], [Self::Result(_), ..]) => results(f, items),
            Self::Array(items) => descend(|| list(f, "[", items, "]")),
            Self::Tuple(items) => {
                descend(|| list(f, "(", items, if items.len() == 1 { ",)" } else { ")" }))
            }
        }
    }
}

/// A run may print thousands of these, so each goes out in one piece.
fn results(f: &mut fmt::Formatter<'_>, items: &[Value]) -> fmt::Result {
    let mut text = String::with_capacity(6 * items.len() + 1);
    text.push('[');
    for item in items {
        match item {
            Value::Result(false) => text.push_str("Zero, "),
            Value::Result(true) => text.push_str("One, "),
            _ => return descend(|| list(f, "[", items, "]")),
        }
    }
    text.truncate(text.len() - ", ".len());
    text.push(']');
    f.write_str(&text)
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
