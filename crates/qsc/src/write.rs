//! Writes a circuit as an operation on a register.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use obelus_diagnostics::{Diagnostic, SourceFile, Span};

use crate::argument;
use crate::circuit::{Action, Circuit, Component, Register, Word};
use crate::errors::error;
use crate::names::is_path;

type Written<T = ()> = Result<T, Diagnostic>;

/// Its spans are in the circuit file, as file 0.
pub struct Translation {
    pub qsharp: SourceFile,
    /// What QDK would refuse, each with its remedy.
    pub unportable: Vec<(Span, &'static str)>,
}

#[derive(Default)]
pub(crate) struct Writer {
    text: String,
    /// From each offset on, the text stands for that place in the file.
    places: Vec<(u32, Span)>,
    unportable: Vec<(Span, &'static str)>,
    /// Of the present circuit: where each qubit is in the register.
    positions: HashMap<u64, usize>,
    /// How often each result of each qubit has been written.
    results: BTreeMap<(u64, u64), usize>,
    has_pi: bool,
}

impl Writer {
    pub fn finish(self, file: &Arc<SourceFile>) -> Translation {
        let qsharp = SourceFile::generated(file.clone(), self.text, self.places);
        Translation { qsharp, unportable: self.unportable }
    }

    fn put(&mut self, place: Span, text: &str) {
        self.places.push((self.text.len() as u32, place));
        self.text += text;
    }

    pub fn operation(&mut self, name: &str, circuit: &Circuit, with_main: bool) -> Written {
        let Circuit { wires, components } = circuit;
        (self.positions, self.results, self.has_pi) = Default::default();
        for (position, wire) in wires.iter().enumerate() {
            if let Some(first) = self.positions.insert(wire.id, position) {
                let error = error(wire.span, format!("qubit {} is listed twice", wire.id), "again");
                return Err(error.label(wires[first].span, "first here"));
            }
        }
        let recorded = components.iter().filter(|it| result_of(it).is_some()).count();
        let claimed = wires.iter().fold(0, |sum: u64, wire| sum.saturating_add(wire.results));
        let (start, width) = (Span::default(), wires.len());
        let first_wire = wires.first().map_or(start, |wire| wire.span);
        if claimed.min(2) != recorded.min(2) as u64 {
            self.unportable.push((first_wire, "give each qubit its number of results"));
        }
        let output = match recorded {
            0 if components.iter().all(|it| matches!(it.action, Action::Call { .. })) => {
                "Unit is Adj + Ctl"
            }
            0 => "Unit",
            1 => "Result",
            _ => "Result[]",
        };
        if width == 0 {
            self.put(start, &format!("operation {name}() : {output} {{\n"));
        } else {
            self.put(start, &format!("/// A circuit on `qs[0..{}]`.\n", width - 1));
            self.put(start, &format!("operation {name}(qs : Qubit[]) : {output} {{\n"));
            let message = format!("`{name}` needs a register of {width}, but got {{Length(qs)}}");
            let guard =
                format!("    if Length(qs) < {width} {{\n        fail $\"{message}\";\n    }}\n");
            self.put(first_wire, &guard);
        }
        components.iter().try_for_each(|component| self.component(component))?;
        let repeated = |(&result, &times)| std::iter::repeat_n(variable(result), times);
        let results = Vec::from_iter(self.results.iter().flat_map(repeated));
        match &results[..] {
            [] => {}
            [only] => self.put(start, &format!("    {only}\n")),
            all => self.put(start, &format!("    [{}]\n", all.join(", "))),
        }
        self.put(start, "}\n");
        if with_main {
            let (output, qs) =
                (output.trim_end_matches(" is Adj + Ctl"), ["qs", ""][usize::from(width == 0)]);
            self.text += &format!(
                "\n@EntryPoint()\noperation Run{name}() : {output} {{\n    use qs = Qubit[{width}];\n    \
                 let results = {name}({qs});\n    ResetAll(qs);\n    results\n}}\n"
            );
        }
        Ok(())
    }

    fn component(&mut self, component: &Component) -> Written {
        let Component { gate, targets, controls, action } = component;
        let qubits: Vec<_> = targets.iter().map(|it| self.qubit(it)).collect::<Written<_>>()?;
        let refuse = |message| Err(error(gate.span, message, "in this gate"));
        let statement = match (action, &qubits[..]) {
            (Action::Call { arguments, is_adjoint }, _) => {
                return self.call(component, arguments, *is_adjoint, qubits);
            }
            _ if !controls.is_empty() => return refuse("only a unitary gate can have controls"),
            (Action::Ket, [only]) if gate.text == "0" => format!("Reset({only})"),
            (Action::Ket, _) => return refuse("a ket can only reset one qubit to `0`"),
            (Action::Measure { results }, _) if results.len() > 1 || qubits.is_empty() => {
                return refuse("a measurement takes one or more qubits, and gives one result");
            }
            (Action::Measure { .. }, [only]) => format!("M({only})"),
            (Action::Measure { .. }, all) => {
                format!("Measure([{}], [{}])", vec!["PauliZ"; all.len()].join(", "), all.join(", "))
            }
        };
        let binding = result_of(component).map(|result| {
            *self.results.entry(result).or_default() += 1;
            format!("let {} = ", variable(result))
        });
        self.put(gate.span, &format!("    {}{statement};\n", binding.unwrap_or_default()));
        Ok(())
    }

    fn call(
        &mut self,
        Component { gate, controls, .. }: &Component,
        arguments: &[Word],
        is_adjoint: bool,
        qubits: Vec<String>,
    ) -> Written {
        if !is_path(&gate.text) {
            return Err(error(gate.span, "this gate has no operation's name", "not a name in Q#")
                .help("a gate or a group calls the operation that it names, such as `H` or `Main.Oracle`"));
        }
        let mut inputs = Vec::new();
        for word in arguments {
            inputs.push((word.span, self.argument(word)?));
        }
        inputs.extend(qubits.into_iter().map(|qubit| (gate.span, qubit)));
        let (mut conditions, mut quantum) = (Vec::new(), Vec::new());
        for control in controls {
            match control.result {
                Some(result) => conditions.push(self.condition(control, result)?),
                None if control.is_inverted => {
                    return Err(error(control.span, "only a result can be inverted", "a qubit")
                        .help("put an `X` on each side of the control"));
                }
                None => quantum.push(self.qubit(control)?),
            }
        }
        let callee = format!("{}{}", if is_adjoint { "Adjoint " } else { "" }, gate.text);
        let (mut before, mut after) = match quantum.join(", ") {
            controls if controls.is_empty() => (format!("{callee}("), ");".to_owned()),
            controls if inputs.len() == 1 && arguments.is_empty() => {
                (format!("Controlled {callee}([{controls}], "), ");".to_owned())
            }
            controls => (format!("Controlled {callee}([{controls}], ("), "));".to_owned()),
        };
        if !conditions.is_empty() {
            before = format!("if {} {{ {before}", conditions.join(" and "));
            after += " }";
        }
        self.put(gate.span, &format!("    {before}"));
        for (index, (span, input)) in inputs.into_iter().enumerate() {
            self.text += if index > 0 { ", " } else { "" };
            self.put(span, &input);
        }
        self.put(gate.span, &(after + "\n"));
        Ok(())
    }

    /// Call between statements, since it may declare π.
    fn argument(&mut self, word: &Word) -> Written<String> {
        let argument = argument::translate(&word.text).map_err(|why| {
            error(word.span, "this argument is no expression", &why)
                .help("write numbers, names and arithmetic, as in `3 * π / 4`")
        })?;
        if !argument.is_portable {
            let remedy = "write each number like `0.001`, and no name with a digit";
            self.unportable.push((word.span, remedy));
        }
        if argument.uses_pi && !std::mem::replace(&mut self.has_pi, true) {
            self.put(word.span, "    let π = Std.Math.PI();\n");
        }
        Ok(argument.qsharp)
    }

    fn qubit(&self, Register { qubit, span, .. }: &Register) -> Written<String> {
        let unlisted =
            || error(*span, format!("the circuit has no qubit {qubit}"), "not in `qubits`");
        self.positions.get(qubit).map(|position| format!("qs[{position}]")).ok_or_else(unlisted)
    }

    fn condition(&self, control: &Register, result: u64) -> Written<String> {
        let Register { qubit, is_inverted, span, .. } = *control;
        if !self.results.contains_key(&(qubit, result)) {
            let message = format!("no earlier measurement gives result {result} of qubit {qubit}");
            return Err(error(span, message, "it controls a gate here"));
        }
        Ok(format!("{} == {}", variable((qubit, result)), if is_inverted { "Zero" } else { "One" }))
    }
}

fn result_of(component: &Component) -> Option<(u64, u64)> {
    let Action::Measure { results } = &component.action else { return None };
    results.first().and_then(|register| Some((register.qubit, register.result?)))
}

fn variable((qubit, result): (u64, u64)) -> String {
    format!("q{qubit}Result{result}")
}
