//! Turns words from a command line into the values of an entry point's parameters.

use obelus_diagnostics::Span;
use obelus_hir::{Pauli, Ty};
use obelus_vm::Value;

/// One parameter of an entry point.
#[derive(Clone, Debug)]
pub struct Parameter {
    /// As it is declared, such as `nQubits`.
    pub name: String,
    /// Without its dashes, such as `n-qubits`.
    pub flag: String,
    pub type_name: String,
    /// From the `# Input` section of the doc comment.
    pub description: String,
    pub(crate) ty: Ty,
    pub(crate) span: Span,
    pub(crate) is_openqasm: bool,
}

impl Parameter {
    /// Whether it takes any number of words, where the others take one.
    pub fn is_array(&self) -> bool {
        matches!(self.ty, Ty::Array(_)) && !self.is_bit_string()
    }

    /// An `input` of OpenQASM may also be given by its own name.
    pub fn other_flag(&self) -> Option<&str> {
        (self.is_openqasm && self.name != self.flag).then_some(&self.name)
    }

    /// Whether it is a register of OpenQASM, which is written from its highest bit.
    fn is_bit_string(&self) -> bool {
        self.is_openqasm && self.ty == Ty::array(Ty::Result)
    }

    pub fn is_bool(&self) -> bool {
        self.ty == Ty::Bool
    }

    /// The error says what was expected.
    pub(crate) fn value(&self, words: &[String]) -> Result<Value, String> {
        match (&self.ty, words) {
            (_, [word]) if self.is_bit_string() => {
                let bit = |digit: char| Some(Value::Result(digit.to_digit(2)? == 1));
                let bits =
                    word.chars().rev().filter(|&it| it != '_').map(bit).collect::<Option<_>>();
                bits.map(Value::Array).ok_or_else(|| format!("`{word}` is not a string of bits"))
            }
            (Ty::Array(element), _) => words
                .iter()
                .map(|word| scalar(element, word))
                .collect::<Result<_, _>>()
                .map(Value::Array),
            (ty, [word]) => scalar(ty, word),
            _ => Err(format!("it takes one value, not {}", words.len())),
        }
    }
}

fn scalar(ty: &Ty, word: &str) -> Result<Value, String> {
    literal(ty, word)
        .ok_or_else(|| format!("`{word}` is not {}", expectation(ty).unwrap_or_default()))
}

fn range(word: &str) -> Option<Value> {
    let parts = word.split("..").map(|part| part.trim().parse().ok());
    match parts.collect::<Option<Vec<i64>>>()?[..] {
        [start, end] => Some((start..=end).into()),
        [start, step, end] => Some(Value::Range { start: Some(start), step, end: Some(end) }),
        _ => None,
    }
}

/// Whether a value of this type can be written on a command line.
pub(crate) fn is_writable(ty: &Ty) -> bool {
    match ty {
        Ty::Array(element) => expectation(element).is_some(),
        _ => expectation(ty).is_some(),
    }
}

fn expectation(ty: &Ty) -> Option<&'static str> {
    Some(match ty {
        Ty::Int => "a whole number of 64 bits",
        Ty::BigInt => "a whole number",
        Ty::Double => "a number",
        Ty::Bool => "`true` or `false`",
        Ty::Result => "`Zero` or `One`",
        Ty::Pauli => "`PauliI`, `PauliX`, `PauliY` or `PauliZ`",
        Ty::Range => "a range, such as `1..5` or `1..2..9`",
        Ty::String => "text",
        _ if ty.is_unit() => "`()`",
        _ => return None,
    })
}

fn literal(ty: &Ty, word: &str) -> Option<Value> {
    Some(match (ty, word.to_ascii_lowercase().as_str()) {
        (Ty::Int, digits) => Value::Int(digits.parse().ok()?),
        (Ty::BigInt, digits) => Value::BigInt(digits.trim_end_matches('l').parse().ok()?),
        (Ty::Double, digits) => Value::Double(digits.parse().ok()?),
        (Ty::Bool, truth) => Value::Bool(truth.parse().ok()?),
        (Ty::Result, "zero" | "0") => Value::Result(false),
        (Ty::Result, "one" | "1") => Value::Result(true),
        (Ty::Pauli, "paulii" | "i") => Value::Pauli(Pauli::I),
        (Ty::Pauli, "paulix" | "x") => Value::Pauli(Pauli::X),
        (Ty::Pauli, "pauliy" | "y") => Value::Pauli(Pauli::Y),
        (Ty::Pauli, "pauliz" | "z") => Value::Pauli(Pauli::Z),
        (Ty::String, _) => Value::String(word.into()),
        (Ty::Range, _) => range(word)?,
        (_, "()") if ty.is_unit() => Value::UNIT,
        _ => return None,
    })
}
