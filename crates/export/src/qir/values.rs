//! Classical computation on results, and the recording of the output.

use obelus_diagnostics::{Diagnostic, Span};
use obelus_gates::Gate;

use super::body::{Body, pointer};
use crate::term::Kind;
use crate::{Controls, Event, Operator, Output, Scalar, Term, angle, codes};

/// One call that records output.
pub(super) struct Record {
    kind: &'static str,
    argument: String,
    /// Where it lies in the returned value, as in `r.1.0`.
    path: String,
}

/// LLVM reads a decimal only if it has a point, and has no name for what is not finite.
pub(super) fn double(value: f64) -> String {
    if value.is_finite() { angle::real(value) } else { format!("0x{:016X}", value.to_bits()) }
}

impl Body {
    /// Computes a term, unless something in it is unknown.
    pub fn value(&mut self, term: &Term) -> Option<String> {
        if let Some(known) = self.computed.get(&term.id()) {
            return Some(known.clone());
        }
        let operands = &term.0.operands;
        let values = operands
            .iter()
            .map(|operand| crate::descend(|| self.value(operand)))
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

    /// Computes everything in the output, since nothing else may come between the records.
    pub fn prepare_output(
        &mut self,
        output: &Output,
        entry: Span,
    ) -> Result<Vec<Record>, Diagnostic> {
        let mut records = Vec::new();
        self.prepare(output, "r".into(), entry, &mut records).ok_or_else(|| {
            Diagnostic::error(codes::RETURN_VALUE, "QIR cannot record this entry point's value")
                .label(entry, "it returns a value that QIR has no type for, or cannot compute")
                .help("return `Result`, `Bool`, `Int` and `Double` values, in tuples and arrays")
        })?;
        Ok(records)
    }

    pub fn record(&mut self, records: &[Record]) {
        for Record { kind, argument, path } in records {
            let label = format!("ptr @{}", self.labels.len());
            self.labels.push(path.clone());
            self.call(&format!("__quantum__rt__{kind}_record_output"), &[argument, &label]);
        }
    }

    fn prepare(
        &mut self,
        output: &Output,
        path: String,
        entry: Span,
        records: &mut Vec<Record>,
    ) -> Option<()> {
        let (kind, argument, items) = match output {
            Output::Tuple(items) => ("tuple", format!("i64 {}", items.len()), &items[..]),
            Output::Array(items) => ("array", format!("i64 {}", items.len()), &items[..]),
            Output::Result(term) => ("result", pointer(self.result(term, entry)?), &[][..]),
            Output::Scalar(term) => {
                let kind = match term.0.example {
                    Scalar::Bool(_) => "bool",
                    Scalar::Int(_) => "int",
                    Scalar::Double(_) => "double",
                };
                (kind, format!("{} {}", self.ty(term), self.value(term)?), &[][..])
            }
            Output::Text(_) | Output::Choice(..) | Output::Unknown => return None,
        };
        records.push(Record { kind, argument, path: path.clone() });
        let mut items = items.iter().enumerate();
        items.try_for_each(|(index, item)| {
            crate::descend(|| self.prepare(item, format!("{path}.{index}"), entry, records))
        })
    }

    /// Only a measurement makes a result, so a computed one is measured from a qubit of its own.
    fn result(&mut self, term: &Term, entry: Span) -> Option<usize> {
        if let Kind::Bit(bit) = term.0.kind {
            return Some(bit);
        }
        let (qubit, bit) = (self.qubits, self.results);
        self.qubits += 1;
        self.results += 1;
        let flip = [Event::Gate(Controls::new(), Gate::X, qubit)];
        self.branch(term, entry, &mut flip.iter()).ok()?;
        self.measure(qubit, bit);
        Some(bit)
    }

    fn ty(&mut self, term: &Term) -> &'static str {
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
