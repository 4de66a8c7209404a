//! Moves every measurement to the end, and leaves no reset.
//!
//! A qubit that is reset goes on as a new wire, and the old one is never looked at again. One that
//! is changed after its measurement is first copied to a new wire, which is measured in its place.

use obelus_diagnostics::Diagnostic;
use obelus_gates::{Gate, Qubit};

use super::{FAILURE, LOOP, Profile};
use crate::{Argument, Circuit, Control, Controls, Event, ExternalCall, Kind, Output, Scalar};
use crate::{Statement, Term};

#[derive(Clone, Copy)]
enum Place {
    /// It is zero, on a wire that nothing has touched, or on none yet.
    Fresh(Option<Qubit>),
    On(Qubit),
    /// With the index of its measurement.
    Measured(Qubit, usize),
}

struct Deferral {
    /// By qubit.
    places: Vec<Place>,
    wires: usize,
    gates: Vec<Event>,
    measurements: Vec<Event>,
}

pub(super) fn defer_measurements(
    mut circuit: Circuit,
    records_output: bool,
) -> Result<Circuit, Diagnostic> {
    let places = (0..circuit.qubits).map(|qubit| Place::Fresh(Some(qubit))).collect();
    let (gates, measurements) = Default::default();
    let mut deferral = Deferral { places, wires: circuit.qubits, gates, measurements };
    std::mem::take(&mut circuit.events).into_iter().try_for_each(|event| deferral.take(event))?;
    if records_output {
        let is_beyond = |part: &Output| match part {
            Output::Result(term) => !matches!(term.kind(), Kind::Bit(_) | Kind::Constant(_)),
            other => matches!(other, Output::Scalar(_) | Output::Choice(..)),
        };
        if circuit.output.parts().any(is_beyond) {
            let what = "way to return a value other than measured results";
            return Err(Profile::Base.lacks(what, circuit.entry));
        }
        circuit.output = circuit.output.map_terms(&mut |term, _| match term.as_constant() {
            Some(value) => {
                deferral.measure_constant(value == Scalar::Bool(true), &mut circuit.bits)
            }
            None => term.clone(),
        });
    }
    deferral.gates.append(&mut deferral.measurements);
    Ok(Circuit { qubits: deferral.wires, events: deferral.gates, ..circuit })
}

impl Deferral {
    fn take(&mut self, event: Event) -> Result<(), Diagnostic> {
        let lacks = |what, span| Err(Profile::Base.lacks(what, span));
        let renamed = match event {
            Event::Gate(controls, gate, target) => {
                use Gate::*;
                let is_diagonal = matches!(gate, Z | S | SAdjoint | T | TAdjoint | Rz(_) | R1(_));
                Event::Gate(self.controls(controls)?, gate, self.wire(target, !is_diagonal)?)
            }
            Event::Swap(controls, [a, b]) => {
                Event::Swap(self.controls(controls)?, [self.wire(a, true)?, self.wire(b, true)?])
            }
            Event::Measure(qubit, bit) => {
                let wire = self.wire(qubit, true)?;
                self.places[qubit] = Place::Measured(wire, self.measurements.len());
                self.measurements.push(Event::Measure(wire, bit));
                return Ok(());
            }
            Event::Reset(qubit) => {
                self.reset(qubit);
                return Ok(());
            }
            Event::If(_, span) => return lacks("branch on a measurement", span),
            Event::Statement(statement) => match *statement {
                Statement::Call(call) => return self.call(call),
                Statement::Turn(.., span) => {
                    return lacks("angle that depends on measurements", span);
                }
                Statement::Loop(_, span) => return lacks(LOOP, span),
                Statement::Fail(span) => return lacks(FAILURE, span),
                _ => unreachable!("the rest lie within a loop"),
            },
            other => other,
        };
        self.gates.push(renamed);
        Ok(())
    }

    fn call(&mut self, mut call: ExternalCall) -> Result<(), Diagnostic> {
        if !call.is_plain() {
            let what = "classical value that is not known before it runs";
            return Err(Profile::Base.lacks(what, call.span));
        }
        if call.is_reset && !call.is_measurement {
            call.qubits().for_each(|qubit| self.reset(qubit));
            return Ok(());
        }
        let (qubits, is_reset) = (Vec::from_iter(call.qubits()), call.is_reset);
        for argument in &mut call.arguments {
            if let Argument::Qubit(qubit) = argument {
                let wire = self.wire(*qubit, true)?;
                if call.is_measurement {
                    self.places[*qubit] = Place::Measured(wire, self.measurements.len());
                }
                *qubit = wire;
            }
        }
        let events = if call.is_measurement { &mut self.measurements } else { &mut self.gates };
        events.push(Statement::Call(call).into());
        qubits.into_iter().filter(|_| is_reset).for_each(|qubit| self.reset(qubit));
        Ok(())
    }

    fn reset(&mut self, qubit: Qubit) {
        if !matches!(self.places[qubit], Place::Fresh(_)) {
            self.places[qubit] = Place::Fresh(None);
        }
    }

    fn controls(&mut self, mut controls: Controls) -> Result<Controls, Diagnostic> {
        for control in &mut controls {
            control.qubit = self.wire(control.qubit, false)?;
        }
        Ok(controls)
    }

    /// For an operation that `disturbs` a measurement of the qubit, or else commutes with it.
    fn wire(&mut self, qubit: Qubit, disturbs: bool) -> Result<Qubit, Diagnostic> {
        let wire = match self.places[qubit] {
            Place::Fresh(None) => self.new_wire(),
            Place::Fresh(Some(wire)) | Place::On(wire) => wire,
            Place::Measured(wire, index) => {
                // Nothing tells what an external measurement does to its qubits.
                if let Some(Statement::Call(call)) = self.measurements[index].statement() {
                    let what = "way to go on with a qubit after this measurement";
                    return Err(Profile::Base.lacks(what, call.span));
                }
                if !disturbs {
                    return Ok(wire);
                }
                let copy = self.new_wire();
                self.gates.push(Event::Gate(
                    Controls::from_slice(&[Control::on(wire)]),
                    Gate::X,
                    copy,
                ));
                if let Event::Measure(measured, _) = &mut self.measurements[index] {
                    *measured = copy;
                }
                wire
            }
        };
        self.places[qubit] = Place::On(wire);
        Ok(wire)
    }

    /// Only a measurement makes a result.
    fn measure_constant(&mut self, is_one: bool, bits: &mut usize) -> Term {
        let wire = self.new_wire();
        self.gates.extend(is_one.then(|| Event::Gate(Controls::new(), Gate::X, wire)));
        self.measurements.push(Event::Measure(wire, *bits));
        *bits += 1;
        Term::bit(*bits - 1)
    }

    fn new_wire(&mut self) -> Qubit {
        self.wires += 1;
        self.wires - 1
    }
}
