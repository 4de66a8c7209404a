//! Turns words from a command line into the values of an entry point's parameters.

use obelus_diagnostics::Span;
use obelus_hir::{Expr, ExprKind, Literal, Pauli, Ty};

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
}

impl Parameter {
    /// Whether it takes any number of words, where the others take one.
    pub fn is_array(&self) -> bool {
        matches!(self.ty, Ty::Array(_))
    }

    pub fn is_bool(&self) -> bool {
        self.ty == Ty::Bool
    }

    /// The error says what was expected.
    pub(crate) fn value(&self, words: &[String]) -> Result<Expr, String> {
        match (&self.ty, words) {
            (Ty::Array(element), _) => {
                let items = words.iter().map(|word| self.scalar(element, word));
                let items = items.collect::<Result<_, _>>()?;
                Ok(Expr::new(ExprKind::Array(items), self.ty.clone(), self.span))
            }
            (ty, [word]) => self.scalar(ty, word),
            _ => Err(format!("it takes one value, not {}", words.len())),
        }
    }

    fn scalar(&self, ty: &Ty, word: &str) -> Result<Expr, String> {
        let kind = match ty {
            Ty::Range => self.range(word),
            _ if ty.is_unit() => (word == "()").then(|| ExprKind::Tuple(Vec::new())),
            _ => literal(ty, word).map(ExprKind::Literal),
        };
        let kind =
            kind.ok_or_else(|| format!("`{word}` is not {}", expectation(ty).unwrap_or_default()))?;
        Ok(Expr::new(kind, ty.clone(), self.span))
    }

    fn range(&self, word: &str) -> Option<ExprKind> {
        let part = |part: &str| self.scalar(&Ty::Int, part.trim()).ok().map(Box::new);
        let mut parts = word.split("..").map(part).collect::<Option<Vec<_>>>()?;
        let end = parts.pop();
        let step = if parts.len() == 2 { parts.pop() } else { None };
        (parts.len() == 1).then(|| ExprKind::Range { start: parts.pop(), step, end })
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

fn literal(ty: &Ty, word: &str) -> Option<Literal> {
    Some(match (ty, word.to_ascii_lowercase().as_str()) {
        (Ty::Int, digits) => Literal::Int(digits.parse().ok()?),
        (Ty::BigInt, digits) => Literal::BigInt(digits.trim_end_matches('l').parse().ok()?),
        (Ty::Double, digits) => Literal::Double(digits.parse().ok()?),
        (Ty::Bool, truth) => Literal::Bool(truth.parse().ok()?),
        (Ty::Result, "zero" | "0") => Literal::Result(false),
        (Ty::Result, "one" | "1") => Literal::Result(true),
        (Ty::Pauli, "paulii" | "i") => Literal::Pauli(Pauli::I),
        (Ty::Pauli, "paulix" | "x") => Literal::Pauli(Pauli::X),
        (Ty::Pauli, "pauliy" | "y") => Literal::Pauli(Pauli::Y),
        (Ty::Pauli, "pauliz" | "z") => Literal::Pauli(Pauli::Z),
        (Ty::String, _) => Literal::String(word.into()),
        _ => return None,
    })
}
