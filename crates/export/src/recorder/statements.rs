//! Loops, computed angles and external calls, for a sink that keeps its events.

use obelus_diagnostics::Span;
use obelus_gates::Qubit;

use super::{Branch, Recorder, Rung, Wires};
use crate::event::gate_name;
use crate::{Event, ExternalCall, Operator, Scalar, Sink, Statement, Term};

/// A moment to which a recorder can go back.
#[derive(Clone)]
pub struct Saved {
    events: usize,
    wires: Wires,
    bits: usize,
    branches: Vec<Branch>,
    announced: usize,
    ladder: Vec<Rung>,
}

impl<S: Sink> Recorder<S> {
    /// # Panics
    /// Unless the sink keeps them.
    pub fn events(&mut self) -> &mut Vec<Event> {
        self.sink.kept().expect("the sink keeps its events")
    }

    pub fn save(&mut self) -> Saved {
        Saved {
            events: self.events().len(),
            wires: self.wires.clone(),
            bits: self.bits,
            branches: self.branches.clone(),
            announced: self.announced,
            ladder: self.ladder.clone(),
        }
    }

    pub fn restore(&mut self, saved: &Saved) {
        let Saved { events, wires, bits, branches, announced, ladder } = saved.clone();
        self.events().truncate(events);
        (self.wires, self.bits, self.ladder) = (wires, bits, ladder);
        (self.branches, self.announced) = (branches, announced);
    }

    /// Makes `saved` expect the wires that may have been left measured since, as the next iteration
    /// of a loop will find them. Tells whether there are any.
    pub fn carry_over(&self, saved: &mut Saved) -> bool {
        saved.wires.expect_measured(&self.wires)
    }

    pub fn state(&mut self, statement: Statement) {
        self.unwind_to(0);
        self.emit(statement.into());
    }

    /// Takes back a release that only some outcomes make.
    pub fn retain(&mut self, qubit: Qubit) {
        self.wires.set_live(qubit, true, !self.branches.is_empty());
    }

    /// As [`Recorder::measure`] and [`Recorder::reset`], but even within a branch the wire needs no
    /// second reset.
    pub fn measure_and_reset(&mut self, qubit: Qubit) -> usize {
        let may_be_set = self.wires[qubit].may_be_set;
        let bit = self.measure(&[(obelus_gates::Pauli::Z, qubit)]);
        self.reset(qubit);
        self.wires[qubit].may_be_set &= may_be_set;
        bit
    }

    /// Gives the call so many new bits, and returns those.
    pub fn call(&mut self, mut call: ExternalCall, results: usize) -> Vec<usize> {
        call.bits = Vec::from_iter(self.bits..self.bits + results);
        self.bits += results;
        let (qubits, bits, is_measurement) =
            (Vec::from_iter(call.qubits()), call.bits.clone(), call.is_measurement);
        self.acting_on(&qubits, |this| this.emit(Statement::Call(call).into()));
        qubits.into_iter().for_each(|qubit| self.wires[qubit].may_be_set |= is_measurement);
        bits
    }

    /// Turns the events from `first` on, which are those of a rotation by 1, into one by `angle`.
    /// Every angle in the circuit of a rotation is a multiple of its own.
    pub fn scale_angles(&mut self, first: usize, angle: &Term, span: Span) {
        for event in &mut self.events()[first..] {
            let factor = match event {
                Event::Gate(_, gate, _) => gate_name(*gate).1,
                Event::Phase(factor) => Some(*factor),
                Event::Named { .. } => Some(1.0),
                _ => None,
            };
            let angle = match factor {
                None => continue,
                Some(1.0) => angle.clone(),
                Some(it) => {
                    Term::binary(Operator::Multiply, angle, &Term::constant(Scalar::Double(it)))
                }
            };
            *event = Statement::Turn(event.clone(), angle, span).into();
        }
    }
}
