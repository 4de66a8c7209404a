//! Calls an operation on qubits, so that one can be drawn, counted or exported by its name alone.

use obelus_diagnostics::Diagnostic;
use obelus_hir::Ty;

use crate::{CompileOptions, Program, Report, Sources};

impl Sources {
    /// As [`Sources::compile`], but an entry expression that is itself an operation is applied to
    /// fresh qubits, with `width` of them in each register.
    pub fn compile_on_qubits(
        &self,
        options: &CompileOptions,
        width: Option<u32>,
    ) -> Result<Program, Report> {
        let program = self.compile(options)?;
        let (Some(id), Some(operation)) = (program.entry_expression, &options.entry) else {
            return Ok(program);
        };
        let Ty::Arrow(arrow) = &program.hir[id].output else { return Ok(program) };
        let mut harness = Harness { program: &program, width, allocations: Vec::new() };
        let argument = harness.argument(&arrow.input).map_err(|(message, help)| {
            let error = Diagnostic::error("E0024", message).help(help);
            program.report(error.label(program.hir[id].span, "this operation"))
        })?;
        let entry = format!("{{ {}({operation})({argument}) }}", harness.allocations.concat());
        self.compile(&CompileOptions { entry: Some(entry), ..options.clone() })
    }
}

struct Harness<'a> {
    program: &'a Program,
    width: Option<u32>,
    allocations: Vec<String>,
}

impl Harness<'_> {
    fn argument(&mut self, ty: &Ty) -> Result<String, (String, &'static str)> {
        match ty {
            Ty::Qubit => Ok(self.allocate("Qubit()")),
            Ty::Array(element) if **element == Ty::Qubit => match self.width {
                Some(width) => Ok(self.allocate(&format!("Qubit[{width}]"))),
                None => {
                    Err(("the size of a register is not known".into(), "give it with `--width N`"))
                }
            },
            Ty::Tuple(items) => {
                let items = items.iter().map(|item| self.argument(item));
                Ok(format!("({})", items.collect::<Result<Vec<_>, _>>()?.join(", ")))
            }
            Ty::Udt(id) => {
                let udt = &self.program.hir[*id];
                Ok(format!("{}.{}({})", udt.namespace, udt.name, self.argument(&udt.wrapped)?))
            }
            other => Err((
                format!(
                    "there is no value for a parameter of type `{}`",
                    self.program.hir.type_name(other)
                ),
                "give it yourself and leave `_` for the qubits, as in `--entry \"Rx(0.5, _)\"`",
            )),
        }
    }

    fn allocate(&mut self, qubits: &str) -> String {
        let name = format!("__qubits{}", self.allocations.len());
        self.allocations.push(format!("use {name} = {qubits}; "));
        name
    }
}
