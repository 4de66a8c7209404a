//! QIR as LLVM text with opaque pointers, in the base profile where that is enough.

mod body;
mod calls;
mod events;
mod loops;
mod output;
mod values;
mod variables;

use std::collections::BTreeSet;

use obelus_diagnostics::Diagnostic;

use crate::{Circuit, Event, Kind, Output, Profile, Statement, Term};
use body::{Body, Reading};

/// Writes a circuit that was recorded with [`GateSet::Elementary`](crate::GateSet::Elementary),
/// and that has been fitted to `profile` if there is one.
pub fn qir(circuit: &Circuit, profile: Option<Profile>) -> Result<String, Diagnostic> {
    let mut events = without_final_resets(circuit);
    let read = bits_read(circuit);
    let is_base = profile.is_none_or(|it| it == Profile::Base)
        && read.is_empty()
        && records_only_results(&circuit.output)
        && !reuses(circuit, &events)
        && (profile.is_some() || !has_late_call(&events));
    let mut body = Body::new(circuit, read, circuit.computes || profile.is_some());
    body.call("__quantum__rt__initialize", &["ptr null"]);
    if is_base {
        // The profile wants the gates, the measurements and the output in blocks of their own.
        let measurements: Vec<_> = events.extract_if(.., |it| is_measurement(it)).collect();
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
    body.declare_externals()?;
    Ok(module(&body, is_base))
}

fn is_measurement(event: &Event) -> bool {
    matches!(event, Event::Measure(..))
        || matches!(event.statement(), Some(Statement::Call(call)) if call.is_measurement)
}

/// Those of a gate, a measurement or a call.
fn for_each_qubit(event: &Event, mut visit: impl FnMut(usize)) {
    match (event, event.statement()) {
        (Event::Measure(qubit, _), _) => visit(*qubit),
        (Event::Gate(controls, _, target), _)
        | (_, Some(Statement::Turn(Event::Gate(controls, _, target), ..))) => {
            controls.iter().map(|control| control.qubit).chain([*target]).for_each(visit);
        }
        (_, Some(Statement::Call(call))) => call.qubits().for_each(visit),
        _ => {}
    }
}

/// A reset that nothing follows cannot be observed, and would rule out the base profile.
fn without_final_resets(circuit: &Circuit) -> Vec<&Event> {
    let mut used_later = vec![false; circuit.qubits];
    let mut open_loops = 0;
    let mut is_needed = |event: &&Event| {
        match (event, event.statement()) {
            (Event::Reset(qubit), _) => return open_loops > 0 || used_later[*qubit],
            (_, Some(Statement::EndLoop)) => open_loops += 1,
            (_, Some(Statement::Loop(..))) => open_loops -= 1,
            _ => for_each_qubit(event, |qubit| used_later[qubit] = true),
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
    events.iter().any(|event| {
        let mut reuses = match (event, event.statement()) {
            (_, Some(Statement::Call(call))) => {
                !call.is_plain() || call.is_reset && !call.is_measurement
            }
            _ => !matches!(event, Event::Measure(..) | Event::Gate(..)),
        };
        for_each_qubit(event, |qubit| {
            reuses |= std::mem::replace(&mut measured[qubit], is_measurement(event));
        });
        reuses
    })
}

/// Whether a call without qubits, such as a barrier, would have to pass a measurement.
fn has_late_call(events: &[&Event]) -> bool {
    events.iter().skip_while(|it| !is_measurement(it)).any(
        |it| matches!(it.statement(), Some(Statement::Call(call)) if call.qubits().count() == 0),
    )
}

fn records_only_results(output: &Output) -> bool {
    match output {
        Output::Result(term) => matches!(term.kind(), Kind::Bit(_)),
        Output::Tuple(items) | Output::Array(items) => items.iter().all(records_only_results),
        _ => false,
    }
}

/// The results that the program turns into Booleans.
fn bits_read(circuit: &Circuit) -> BTreeSet<(usize, Reading)> {
    fn computed<'a>(output: &'a Output, terms: &mut Vec<&'a Term>) {
        match output {
            Output::Result(term) if matches!(term.kind(), Kind::Bit(_)) => {}
            Output::Tuple(items) | Output::Array(items) => {
                items.iter().for_each(|item| computed(item, terms));
            }
            _ => terms.extend(output.terms()),
        }
    }
    let mut terms = Vec::new();
    computed(&circuit.output, &mut terms);
    terms.extend(circuit.events.iter().flat_map(Event::terms));
    let reading = |term: &Term| match term.kind() {
        Kind::Bit(bit) => Some((bit, Reading::Outcome)),
        Kind::Lost(bit) => Some((bit, Reading::Loss)),
        _ => None,
    };
    Term::parts(&terms).into_iter().filter_map(reading).collect()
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
    flags.extend(body.has_loops.then_some(r#"i32 1, !"backwards_branching", i2 2"#));
    flags.extend(body.can_fail.then_some(r#"i32 1, !"multiple_return_points", i1 true"#));
    let names: Vec<_> = (0..flags.len()).map(|index| format!("!{index}")).collect();
    text += &format!("!llvm.module.flags = !{{{}}}\n", names.join(", "));
    text.extend(names.iter().zip(flags).map(|(name, flag)| format!("{name} = !{{{flag}}}\n")));
    text
}
