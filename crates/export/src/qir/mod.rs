//! QIR as LLVM text with opaque pointers, in the base profile where that is enough.

mod body;
mod events;
mod output;
mod values;

use std::collections::BTreeSet;

use obelus_diagnostics::Diagnostic;

use crate::term::Kind;
use crate::{Circuit, Event, Output, Term};
use body::Body;

/// Writes a circuit that was recorded with [`GateSet::Elementary`](crate::GateSet::Elementary).
pub fn qir(circuit: &Circuit) -> Result<String, Diagnostic> {
    let mut events = without_final_resets(circuit);
    let read = bits_read(circuit);
    let is_base =
        read.is_empty() && records_only_results(&circuit.output) && !reuses(circuit, &events);
    let mut body = Body::new(circuit, read);
    body.call("__quantum__rt__initialize", &["ptr null"]);
    if is_base {
        // The profile wants the gates, the measurements and the output in blocks of their own.
        let measurements: Vec<_> =
            events.extract_if(.., |e| matches!(e, Event::Measure(..))).collect();
        for (label, events) in [("body", events), ("measurements", measurements)] {
            body.continue_in(label);
            body.block(&mut events.into_iter())?;
        }
    } else {
        body.continue_in("body");
        body.block(&mut events.into_iter())?;
    }
    let records = body.prepare_output(&circuit.output, circuit.entry)?;
    body.continue_in("output");
    body.record(&records);
    Ok(module(&body, is_base))
}

/// A reset that nothing follows cannot be observed, and would rule out the base profile.
fn without_final_resets(circuit: &Circuit) -> Vec<&Event> {
    let mut used_later = vec![false; circuit.qubits];
    let mut is_needed = |event: &&Event| {
        match event {
            Event::Reset(qubit) => return used_later[*qubit],
            Event::Measure(qubit, _) => used_later[*qubit] = true,
            Event::Gate(controls, _, target) => {
                controls.iter().for_each(|control| used_later[control.qubit] = true);
                used_later[*target] = true;
            }
            _ => {}
        }
        true
    };
    let mut events: Vec<&Event> = circuit.events.iter().rev().filter(&mut is_needed).collect();
    events.reverse();
    events
}

/// Whether it branches, resets a qubit, or goes on with one that it measured.
fn reuses(circuit: &Circuit, events: &[&Event]) -> bool {
    let mut measured = vec![false; circuit.qubits];
    events.iter().any(|event| match event {
        Event::Measure(qubit, _) => std::mem::replace(&mut measured[*qubit], true),
        Event::Gate(controls, _, target) => {
            measured[*target] || controls.iter().any(|control| measured[control.qubit])
        }
        _ => true,
    })
}

fn records_only_results(output: &Output) -> bool {
    match output {
        Output::Result(term) => matches!(term.0.kind, Kind::Bit(_)),
        Output::Tuple(items) | Output::Array(items) => items.iter().all(records_only_results),
        _ => false,
    }
}

/// The results that the program turns into Booleans.
fn bits_read(circuit: &Circuit) -> BTreeSet<usize> {
    fn computed<'a>(output: &'a Output, terms: &mut Vec<&'a Term>) {
        match output {
            Output::Result(term) if matches!(term.0.kind, Kind::Bit(_)) => {}
            Output::Tuple(items) | Output::Array(items) => {
                items.iter().for_each(|item| computed(item, terms));
            }
            _ => terms.extend(output.terms()),
        }
    }
    let mut terms = Vec::new();
    computed(&circuit.output, &mut terms);
    for event in &circuit.events {
        if let Event::If(condition, _) = event {
            terms.push(condition);
        }
    }
    let bit = |term: &Term| if let Kind::Bit(bit) = term.0.kind { Some(bit) } else { None };
    Term::parts(&terms).into_iter().filter_map(bit).collect()
}

fn module(body: &Body, is_base: bool) -> String {
    let mut text = String::new();
    for (index, label) in body.labels.iter().enumerate() {
        let size = label.len() + 1;
        text += &format!("@{index} = internal constant [{size} x i8] c\"{label}\\00\"\n");
    }
    text += &format!("\ndefine i64 @main() #0 {{\nentry:\n{}  ret i64 0\n}}\n\n", body.text);
    text.extend(body.declarations.values().map(|declaration| format!("{declaration}\n")));

    let profile = if is_base { "base_profile" } else { "adaptive_profile" };
    text += &format!(
        "\nattributes #0 = {{ \"entry_point\" \"output_labeling_schema\"=\"path\" \
         \"qir_profiles\"=\"{profile}\" \"required_num_qubits\"=\"{}\" \
         \"required_num_results\"=\"{}\" }}\nattributes #1 = {{ \"irreversible\" }}\n\n",
        body.qubits, body.results
    );
    let mut flags = vec![
        r#"i32 1, !"qir_major_version", i32 2"#,
        r#"i32 7, !"qir_minor_version", i32 0"#,
        r#"i32 1, !"dynamic_qubit_management", i1 false"#,
        r#"i32 1, !"dynamic_result_management", i1 false"#,
    ];
    flags.extend(body.uses_integers.then_some(r#"i32 5, !"int_computations", !{!"i64"}"#));
    flags.extend(body.uses_doubles.then_some(r#"i32 5, !"float_computations", !{!"double"}"#));
    let names: Vec<_> = (0..flags.len()).map(|index| format!("!{index}")).collect();
    text += &format!("!llvm.module.flags = !{{{}}}\n", names.join(", "));
    text.extend(names.iter().zip(flags).map(|(name, flag)| format!("{name} = !{{{flag}}}\n")));
    text
}
