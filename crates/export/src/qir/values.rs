//! Classical computation on results.

use obelus_diagnostics::{Diagnostic, Span};

use super::body::{Body, Reading, double};
use super::variables::key_of;
use crate::{Kind, Operator, Scalar, Term, codes};

impl Body {
    pub fn needed_value(
        &mut self,
        term: &Term,
        what: &str,
        span: Span,
    ) -> Result<String, Diagnostic> {
        self.value(term).ok_or_else(|| {
            Diagnostic::error(codes::UNKNOWN_VALUE, format!("QIR cannot express {what}"))
                .label(span, "it is computed from measurements in a way that QIR lacks")
                .help("compute it with `Bool`, `Int` and `Double` operators, and arrays of a fixed length")
        })
    }

    /// Computes a term, unless something in it is unknown.
    pub fn value(&mut self, term: &Term) -> Option<String> {
        if let Some(known) = self.computed.get(&term.id()) {
            return Some(known.clone());
        }
        let operands = term.operands();
        let values = operands
            .iter()
            .map(|operand| crate::stack::descend(|| self.value(operand)))
            .collect::<Option<Vec<_>>>()?;
        let instruction = match (term.kind(), &values[..]) {
            (Kind::Constant(Scalar::Bool(value)), _) => return Some(value.to_string()),
            (Kind::Constant(Scalar::Int(value)), _) => return Some(value.to_string()),
            (Kind::Constant(Scalar::Double(value)), _) => return Some(double(value)),
            (Kind::Bit(bit), _) => return self.booleans.get(&(bit, Reading::Outcome)).cloned(),
            (Kind::Lost(bit), _) => return self.booleans.get(&(bit, Reading::Loss)).cloned(),
            (Kind::Variable(_), _) => return self.variables.get(key_of(term)).cloned(),
            (Kind::Not, [a]) => format!("xor i1 {a}, true"),
            (Kind::ToDouble, [a]) => {
                format!("sitofp {} {a} to {}", self.ty(&operands[0]), self.ty(term))
            }
            (Kind::ToInt, [a]) => {
                format!("fptosi {} {a} to {}", self.ty(&operands[0]), self.ty(term))
            }
            (Kind::Binary(operator), [a, b]) => {
                format!(
                    "{} {} {a}, {b}",
                    opcode(operator, operands[0].example()),
                    self.ty(&operands[0])
                )
            }
            // The profile's `select` takes only integers.
            (Kind::Select, [holds, a, b]) if self.computes && type_of(term) == "double" => {
                let (before, [then, end]) =
                    (self.current_block.clone(), self.new_labels(["then", "end"]));
                self.text += &format!("  br i1 {holds}, label %{then}, label %{end}\n");
                self.start(&then);
                self.continue_in(&end);
                format!("phi {} [{a}, %{then}], [{b}, %{before}]", self.ty(term))
            }
            (Kind::Select, [holds, a, b]) => {
                let ty = self.ty(term);
                format!("select i1 {holds}, {ty} {a}, {ty} {b}")
            }
            _ => return None,
        };
        let name = self.assign(&instruction);
        self.computed.insert(term.id(), name.clone());
        self.computed_in_order.push(term.id());
        Some(name)
    }

    /// A runtime in C or Rust reads a whole byte for an `i1`, and logic leaves any bits in the rest.
    pub fn parameter_type(&mut self, term: &Term) -> &'static str {
        match self.ty(term) {
            "i1" if !matches!(term.kind(), Kind::Constant(_) | Kind::Bit(_)) => "i1 zeroext",
            other => other,
        }
    }

    /// The type of a term that the machine must compute with.
    pub fn ty(&mut self, term: &Term) -> &'static str {
        self.uses_integers |= matches!(term.example(), Scalar::Int(_));
        self.uses_doubles |= matches!(term.example(), Scalar::Double(_));
        type_of(term)
    }
}

pub(super) fn type_of(term: &Term) -> &'static str {
    match term.example() {
        Scalar::Bool(_) => "i1",
        Scalar::Int(_) => "i64",
        Scalar::Double(_) => "double",
    }
}

fn opcode(operator: Operator, operand: Scalar) -> &'static str {
    let (integer, float) = match operator {
        Operator::Add => ("add", "fadd"),
        Operator::Subtract => ("sub", "fsub"),
        Operator::Multiply => ("mul", "fmul"),
        Operator::Divide => ("sdiv", "fdiv"),
        Operator::Equal => ("icmp eq", "fcmp oeq"),
        Operator::Less => ("icmp slt", "fcmp olt"),
        Operator::LessOrEqual => ("icmp sle", "fcmp ole"),
        Operator::Modulo => ("srem", "frem"),
        Operator::And => return "and",
        Operator::Or => return "or",
        Operator::Xor => return "xor",
        Operator::ShiftLeft => return "shl",
        Operator::ShiftRight => return "ashr",
    };
    if let Scalar::Double(_) = operand { float } else { integer }
}
