//! Records the value that the entry point returns.

use obelus_diagnostics::{Diagnostic, Span};
use obelus_gates::Gate;

use super::body::{Body, pointer};
use crate::{Controls, Event, Kind, Output, Scalar, Term, codes};

/// One call that records output.
pub(super) struct Record {
    kind: &'static str,
    argument: String,
    /// Where it lies in the returned value, as in `r.1.0`.
    path: String,
}

impl Body {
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
                .help(
                    "return `Result`, `Bool`, `Int` and `Double` values, in tuples and arrays of \
                     a fixed length; what a loop on measurements changes takes only operators, \
                     with `^` for small powers and those of 2",
                )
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
                let kind = match term.example() {
                    Scalar::Bool(_) => "bool",
                    Scalar::Int(_) => "int",
                    Scalar::Double(_) => "double",
                };
                (kind, format!("{} {}", self.parameter_type(term), self.value(term)?), &[][..])
            }
            Output::Constant(_) | Output::Choice(..) | Output::Unknown => return None,
        };
        records.push(Record { kind, argument, path: path.clone() });
        let mut items = items.iter().enumerate();
        items.try_for_each(|(index, item)| {
            crate::stack::descend(|| self.prepare(item, format!("{path}.{index}"), entry, records))
        })
    }

    /// Only a measurement makes a result, so a computed one is measured from a qubit of its own.
    fn result(&mut self, term: &Term, entry: Span) -> Option<usize> {
        if let Kind::Bit(bit) = term.kind() {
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
}
