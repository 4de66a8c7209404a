//! Controlled gates from one-qubit gates, CX, CZ and CCX.
//!
//! Many controls are reduced by a ladder of Toffoli gates onto spare qubits. The rungs for the
//! controls of a `control` block stay up from one gate to the next.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use obelus_gates::{Gate, GateKind, Qubit};
use obelus_noise::Site;

use super::{Recorder, Rung, positive};
use crate::{Control, Controls, Event, Sink, angle};

impl<S: Sink> Recorder<S> {
    pub(super) fn elementary(&mut self, controls: &[Control], gate: Gate, target: Qubit) {
        let direct = if matches!(gate, Gate::X | Gate::Y | Gate::Z) { 2 } else { 1 };
        if gate == Gate::X && controls.len() <= direct && controls.iter().all(|it| it.value) {
            return self.emit(Event::Gate(Controls::from_slice(controls), gate, target));
        }
        if controls.len() <= direct || self.keeps(controls, gate) {
            return self.with_positive(controls, |this| this.few_controls(controls, gate, target));
        }
        let mut controls = Controls::from_slice(controls);
        controls.sort_by_key(|control| self.wires[control.qubit].holds == 0);
        let held = controls.partition_point(|control| self.wires[control.qubit].holds > 0);
        let shared = self.ladder.iter().zip(&controls).take_while(|(rung, c)| rung.control == **c);
        let shared = shared.count();
        self.unwind_to(shared);
        let height = shared.max(controls.len() + 1 - direct);
        controls[shared..height].iter().for_each(|&control| self.climb(control));
        let mut few = Controls::from_slice(&controls[height - 1..]);
        few[0] = self.ladder[height - 1].all;
        self.with_positive(&few, |this| this.few_controls(&few, gate, target));
        self.unwind_to(held);
    }

    /// Takes down the rungs that involve `qubit`, which is about to change.
    #[inline]
    pub(super) fn unwind_through(&mut self, qubit: Qubit) {
        let involves = |rung: &Rung| rung.control.qubit == qubit || rung.all.qubit == qubit;
        if let Some(height) = self.ladder.iter().position(involves) {
            self.unwind_to(height);
        }
    }

    pub(super) fn unwind_to(&mut self, height: usize) {
        while self.ladder.len() > height {
            if let (Some(top), Some(&below)) = (self.ladder.pop(), self.ladder.last()) {
                self.toffoli([below.all, top.control], top.all.qubit);
                self.wires.set_live(top.all.qubit, false, false);
                self.note(Event::Release(top.all.qubit));
            }
        }
    }

    pub(super) fn with_positive(&mut self, controls: &[Control], act: impl FnOnce(&mut Self)) {
        let negative = || controls.iter().filter(|control| !control.value);
        negative().for_each(|control| self.plain(Gate::X, control.qubit));
        act(self);
        negative().for_each(|control| self.plain(Gate::X, control.qubit));
    }

    fn climb(&mut self, control: Control) {
        let mut all = control;
        if let Some(&below) = self.ladder.last() {
            all = Control::on(self.wires.borrow_spare());
            self.note(Event::Allocate(all.qubit));
            self.toffoli([below.all, control], all.qubit);
        }
        self.ladder.push(Rung { control, all });
    }

    fn toffoli(&mut self, controls: [Control; 2], target: Qubit) {
        self.with_positive(&controls, |this| this.few_controls(&controls, Gate::X, target));
    }

    fn keeps(&self, controls: &[Control], gate: Gate) -> bool {
        self.sink.keeps(Site::Gate(GateKind::of(gate, controls.len())), controls.len() + 1)
    }

    /// At most two controls for a Pauli gate and one for any other, unless the sink keeps the gate.
    /// All are taken as positive.
    fn few_controls(&mut self, controls: &[Control], gate: Gate, target: Qubit) {
        if self.keeps(controls, gate) {
            return self.emit(Event::Gate(positive(controls), gate, target));
        }
        let mut between = |before, inner, after| {
            self.plain(before, target);
            self.few_controls(controls, inner, target);
            self.plain(after, target);
        };
        match (gate, controls) {
            (Gate::SX, _) => between(Gate::H, Gate::S, Gate::H),
            (Gate::SXAdjoint, _) => between(Gate::H, Gate::SAdjoint, Gate::H),
            (_, []) => self.plain(gate, target),
            (Gate::X, _) | (Gate::Z, [_]) => {
                self.emit(Event::Gate(positive(controls), gate, target));
            }
            (Gate::Z, _) => between(Gate::H, Gate::X, Gate::H),
            (Gate::Y, _) => between(Gate::SAdjoint, Gate::X, Gate::S),
            (Gate::H, _) => between(Gate::Ry(-FRAC_PI_4), Gate::Z, Gate::Ry(FRAC_PI_4)),
            (Gate::S, _) => self.few_controls(controls, Gate::R1(FRAC_PI_2), target),
            (Gate::SAdjoint, _) => self.few_controls(controls, Gate::R1(-FRAC_PI_2), target),
            (Gate::T, _) => self.few_controls(controls, Gate::R1(FRAC_PI_4), target),
            (Gate::TAdjoint, _) => self.few_controls(controls, Gate::R1(-FRAC_PI_4), target),
            (Gate::Rx(angle), _) => self.halves(controls, Gate::Rx, angle, Gate::Z, target),
            (Gate::Ry(angle), _) => self.halves(controls, Gate::Ry, angle, Gate::X, target),
            (Gate::Rz(angle), _) => self.halves(controls, Gate::Rz, angle, Gate::X, target),
            (Gate::R1(angle), [control, ..]) => {
                self.plain(phase_gate(angle / 2.0), control.qubit);
                self.halves(controls, phase_gate, angle, Gate::X, target);
            }
        }
    }

    /// Two half turns, which cancel unless the controlled `mirror` reverses the second.
    fn halves(
        &mut self,
        controls: &[Control],
        rotation: fn(f64) -> Gate,
        angle: f64,
        mirror: Gate,
        target: Qubit,
    ) {
        for half in [angle / 2.0, -angle / 2.0] {
            self.plain(rotation(half), target);
            self.few_controls(controls, mirror, target);
        }
    }
}

fn phase_gate(angle: f64) -> Gate {
    match angle::eighths(angle) {
        Some(1) => Gate::T,
        Some(-1) => Gate::TAdjoint,
        Some(2) => Gate::S,
        Some(-2) => Gate::SAdjoint,
        _ => Gate::R1(angle),
    }
}
