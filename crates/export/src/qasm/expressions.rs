//! Terms as expressions of OpenQASM 3, with every cast written out.

use crate::{Kind, Operator, Scalar, Term, angle};

#[derive(Clone)]
pub(super) struct Expression {
    pub text: String,
    /// Whether it needs parentheses to be an operand.
    is_compound: bool,
}

impl Expression {
    pub fn atom(text: String) -> Self {
        Self { text, is_compound: false }
    }

    fn compound(text: String) -> Self {
        Self { text, is_compound: true }
    }

    pub fn operand(&self) -> String {
        if self.is_compound { format!("({})", self.text) } else { self.text.clone() }
    }

    pub fn constant(value: Scalar) -> Self {
        let text = match value {
            Scalar::Bool(value) => value.to_string(),
            // A literal has no sign, and this one's magnitude does not fit.
            Scalar::Int(i64::MIN) => format!("{} - 1", i64::MIN + 1),
            Scalar::Int(value) => value.to_string(),
            Scalar::Double(value) if value.is_nan() => "0.0 / 0.0".into(),
            Scalar::Double(value) if value.is_infinite() => format!("{:?} / 0.0", value.signum()),
            Scalar::Double(value) => angle::real(value),
        };
        Self { is_compound: text.contains(' ') || text.starts_with('-'), text }
    }

    /// `None` for a term that is no expression in its operands.
    pub fn of(term: &Term, operands: &[Self]) -> Option<Self> {
        Some(match (term.kind(), operands) {
            (Kind::Constant(value), _) => Self::constant(value),
            (Kind::Bit(bit), _) => Self::atom(format!("bool(c[{bit}])")),
            (Kind::Not, [a]) => Self::compound(format!("!{}", a.operand())),
            (Kind::ToDouble | Kind::ToInt, [a]) => {
                Self::atom(format!("{}({})", type_of(term), a.text))
            }
            (Kind::Binary(operator), [a, b]) => binary(operator, term.operands(), a, b),
            (Kind::Select, [holds, weight, _]) => {
                let [Some(Scalar::Int(then)), Some(Scalar::Int(0))] =
                    [1, 2].map(|at| term.operands()[at].as_constant())
                else {
                    return None;
                };
                let count = format!("int[64]({})", holds.text);
                match then {
                    1 => Self::atom(count),
                    _ => Self::compound(format!("{} * {count}", weight.operand())),
                }
            }
            _ => return None,
        })
    }
}

pub(super) fn type_of(term: &Term) -> &'static str {
    match term.example() {
        Scalar::Bool(_) => "bool",
        Scalar::Int(_) => "int[64]",
        Scalar::Double(_) => "float[64]",
    }
}

fn binary(operator: Operator, terms: &[Term], a: &Expression, b: &Expression) -> Expression {
    // Only unsigned integers have bitwise operators.
    let bitwise = |symbol| {
        Expression::atom(format!("int[64](uint[64]({}) {symbol} uint[64]({}))", a.text, b.text))
    };
    let symbol = match (operator, terms[0].example()) {
        (Operator::And, Scalar::Bool(_)) => "&&",
        (Operator::Or, Scalar::Bool(_)) => "||",
        (Operator::Modulo, Scalar::Double(_)) => {
            return Expression::atom(format!("mod({}, {})", a.text, b.text));
        }
        (Operator::And, _) => return bitwise("&"),
        (Operator::Or, _) => return bitwise("|"),
        (Operator::Xor, _) => return bitwise("^"),
        (Operator::ShiftLeft, _) => return bitwise("<<"),
        // That shift brings in zeros, so a negative number is complemented before and after it.
        (Operator::ShiftRight, _) => {
            let sign = format!("uint[64](-int[64]({} < 0))", a.operand());
            let shifted = format!("(uint[64]({}) ^ {sign}) >> uint[64]({})", a.text, b.text);
            return Expression::atom(format!("int[64](({shifted}) ^ {sign})"));
        }
        (Operator::Multiply, _) if b.text == "-1.0" || b.text == "-1" => {
            return Expression::compound(format!("-{}", a.operand()));
        }
        (Operator::Add, _) => "+",
        (Operator::Subtract, _) => "-",
        (Operator::Multiply, _) => "*",
        (Operator::Divide, _) => "/",
        (Operator::Modulo, _) => "%",
        (Operator::Equal, _) => "==",
        (Operator::Less, _) => "<",
        (Operator::LessOrEqual, _) => "<=",
    };
    Expression::compound(format!("{} {symbol} {}", a.operand(), b.operand()))
}
