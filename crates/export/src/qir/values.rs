//! Classical computation on results.

use super::body::{Body, double};
use crate::term::Kind;
use crate::{Operator, Scalar, Term};

impl Body {
    /// Computes a term, unless something in it is unknown.
    pub fn value(&mut self, term: &Term) -> Option<String> {
        if let Some(known) = self.computed.get(&term.id()) {
            return Some(known.clone());
        }
        let operands = &term.0.operands;
        let values = operands
            .iter()
            .map(|operand| crate::stack::descend(|| self.value(operand)))
            .collect::<Option<Vec<_>>>()?;
        let instruction = match (&term.0.kind, &values[..]) {
            (Kind::Constant(Scalar::Bool(value)), _) => return Some(value.to_string()),
            (Kind::Constant(Scalar::Int(value)), _) => return Some(value.to_string()),
            (Kind::Constant(Scalar::Double(value)), _) => return Some(double(*value)),
            (Kind::Bit(bit), _) => return self.booleans.get(bit).cloned(),
            (Kind::Not, [a]) => format!("xor i1 {a}, true"),
            (Kind::ToDouble, [a]) => {
                format!("sitofp {} {a} to {}", self.ty(&operands[0]), self.ty(term))
            }
            (Kind::Binary(operator), [a, b]) => {
                format!(
                    "{} {} {a}, {b}",
                    opcode(*operator, operands[0].0.example),
                    self.ty(&operands[0])
                )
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

    pub fn ty(&mut self, term: &Term) -> &'static str {
        let (used, name) = match term.0.example {
            Scalar::Bool(_) => return "i1",
            Scalar::Int(_) => (&mut self.uses_integers, "i64"),
            Scalar::Double(_) => (&mut self.uses_doubles, "double"),
        };
        *used = true;
        name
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
        Operator::Modulo => return "srem",
        Operator::And => return "and",
        Operator::Or => return "or",
        Operator::Xor => return "xor",
        Operator::ShiftLeft => return "shl",
        Operator::ShiftRight => return "ashr",
    };
    if let Scalar::Double(_) = operand { float } else { integer }
}
