//! Stands where a simulator would, and turns what it is asked to do into events.

mod branches;
mod elementary;
mod matrix;
mod paulis;
mod statements;
mod wires;

use std::hash::{Hash, Hasher};

use obelus_diagnostics::Span;
use obelus_gates::{Gate, GateKind, Operation, Pauli, Qubit};
use obelus_noise::Site;
use smallvec::SmallVec;

use crate::{Call, Caption, Control, Controls, Event, Hint, Sink, Term, angle};
pub use statements::Saved;
use wires::Wires;

/// The events that a recorder may emit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GateSet {
    /// Operations as the program has them.
    Written,
    /// One-qubit gates and swaps with any controls, and the global phase. A controlled rotation is
    /// by less than a whole turn.
    Controlled,
    /// One-qubit gates except SX, and CX, CZ and CCX. The global phase is dropped.
    Elementary,
}

#[derive(Clone)]
pub struct Recorder<S> {
    sink: S,
    gate_set: GateSet,
    wires: Wires,
    bits: usize,
    branches: Vec<Branch>,
    /// How many of `branches` the sink has heard of. One with nothing in it is never sent.
    announced: usize,
    ladder: Vec<Rung>,
}

#[derive(Clone)]
struct Branch {
    /// What holds in the current arm.
    condition: Term,
    span: Span,
    first_change: usize,
}

/// Rung `i` stands for the first `i + 1` controls.
#[derive(Clone, Copy, Hash)]
struct Rung {
    control: Control,
    /// Holds where they all do. Except on the first rung, it is a spare qubit.
    all: Control,
}

impl<S: Sink> Recorder<S> {
    pub fn new(sink: S, gate_set: GateSet) -> Self {
        let (wires, branches, ladder) = Default::default();
        Self { sink, gate_set, wires, bits: 0, branches, announced: 0, ladder }
    }

    pub fn sink(&mut self) -> &mut S {
        &mut self.sink
    }

    /// Outside any branch, recorders that write the same go on to emit the same gates.
    pub fn write_signature(&self, out: &mut impl Hasher) {
        (&self.wires, &self.ladder).hash(out);
    }

    /// The sink, and the numbers of qubits and of bits.
    pub fn finish(self) -> (S, usize, usize) {
        (self.sink, self.wires.width, self.bits)
    }

    /// `qubit` may have been released before. It is reset if it may have been left measured.
    pub fn allocate(&mut self, qubit: Qubit) {
        self.reserve(qubit);
        self.wake(qubit);
    }

    /// Allocates a qubit that takes no room, and turns off what it controls, until it is acted on.
    pub fn reserve(&mut self, qubit: Qubit) {
        self.unwind_through(qubit);
        self.wires.set_live(qubit, true, !self.branches.is_empty());
        self.wires[qubit].is_idle = true;
        self.note(Event::Allocate(qubit));
    }

    pub fn release(&mut self, qubit: Qubit) {
        self.unwind_through(qubit);
        self.wires.set_live(qubit, false, !self.branches.is_empty());
        self.note(Event::Release(qubit));
    }

    /// Says that noise is about to strike `qubit`, so that it is no longer known to be zero.
    pub fn expose(&mut self, qubit: Qubit) {
        if self.wires[qubit].is_idle {
            self.wake(qubit);
        }
    }

    /// Passes on an event that only a noisy sink gets.
    #[inline]
    pub fn note(&mut self, event: Event) {
        if S::IS_NOISY {
            self.emit(event);
        }
    }

    /// Returns a bit that is set with this probability.
    pub fn draw(&mut self, probability: f64) -> usize {
        self.note(Event::Draw(probability));
        self.bits += 1;
        self.bits - 1
    }

    /// The spare qubits that hold a conjunction for gates still to come.
    pub fn spares(&self) -> impl Iterator<Item = Qubit> {
        self.ladder.iter().skip(1).map(|rung| rung.all.qubit)
    }

    /// Returns the spare qubits to zero now.
    pub fn clear_spares(&mut self) {
        self.unwind_to(0);
    }

    /// Starts a stretch in which `qubit` is expected to do nothing but control. It stands for
    /// "has this value" until [`Recorder::end_control`], as if X were applied to make it so.
    pub fn begin_control(&mut self, qubit: Qubit, value: bool) {
        if self.wires[qubit].is_idle && !value {
            self.wake(qubit);
        }
        self.wires[qubit].is_inverted ^= !value;
        self.wires[qubit].holds += 1;
    }

    pub fn end_control(&mut self, qubit: Qubit, value: bool) {
        self.unwind_through(qubit);
        self.wires[qubit].is_inverted ^= !value;
        self.wires[qubit].holds -= 1;
    }

    /// # Panics
    /// For [`Operation::FlipIf`], which the caller must synthesize.
    #[inline(always)]
    pub fn apply(&mut self, controls: &[Qubit], operation: Operation<'_>) {
        let Some(controls) = self.controls(controls) else { return };
        match operation {
            Operation::Gate(gate, target) => {
                self.acting_on(&[target], |this| this.gate(&controls, gate, target));
            }
            Operation::Swap(a, b) => self.acting_on(&[a, b], |this| this.swap(&controls, a, b)),
            Operation::Exp(factors, angle) => {
                self.acting_on(&qubits_of(factors), |this| this.exp(&controls, factors, angle));
            }
            Operation::Matrix(_, qubits) if self.gate_set == GateSet::Written => {
                let label = "U".into();
                let event = Event::Named { controls, label, qubits: qubits.to_vec(), bit: None };
                self.acting_on(qubits, |this| this.emit(event));
            }
            Operation::Matrix(entries, qubits) => {
                self.acting_on(qubits, |this| this.matrix(&controls, entries, qubits));
            }
            Operation::FlipIf { .. } => unreachable!("a recording synthesizes its conditions"),
        }
    }

    /// Returns the bit that holds the outcome.
    pub fn measure(&mut self, factors: &[(Pauli, Qubit)]) -> usize {
        let (bit, qubits) = (self.bits, qubits_of(factors));
        self.bits += 1;
        self.acting_on(&qubits, |this| this.measure_product(factors, bit));
        qubits.iter().for_each(|&qubit| self.wires[qubit].may_be_set = true);
        bit
    }

    pub fn reset(&mut self, qubit: Qubit) {
        self.acting_on(&[qubit], |this| this.emit(Event::Reset(qubit)));
        self.wires[qubit].may_be_set &= !self.branches.is_empty();
    }

    /// Two qubits trade names, for a sink that only counts.
    pub fn exchange(&mut self, a: Qubit, b: Qubit) {
        self.acting_on(&[a, b], |this| this.sink.hint(Hint::Exchange(a, b)));
        let (a_was, b_was) = (self.wires[a].may_be_set, self.wires[b].may_be_set);
        (self.wires[a].may_be_set, self.wires[b].may_be_set) = (b_was, a_was);
    }

    pub fn enter(
        &mut self,
        callee: usize,
        is_adjoint: bool,
        controls: &[Qubit],
        caption: Option<Caption>,
    ) {
        let controls = self.controls(controls).unwrap_or_default();
        self.emit(Event::Enter(Call {
            callee,
            is_adjoint,
            controls,
            caption: caption.map(Box::new),
        }));
    }

    pub fn leave(&mut self) {
        self.emit(Event::Leave);
    }

    /// `None` if one of them is known to be zero.
    #[inline]
    fn controls(&self, qubits: &[Qubit]) -> Option<Controls> {
        let mut controls = Controls::new();
        for &qubit in qubits {
            let wire = &self.wires[qubit];
            controls.push((!wire.is_idle).then_some(Control { qubit, value: !wire.is_inverted })?);
        }
        Some(controls)
    }

    fn acting_on(&mut self, targets: &[Qubit], act: impl FnOnce(&mut Self)) {
        let undo_inversions = |this: &mut Self| {
            for &target in targets {
                if this.wires[target].is_inverted {
                    this.plain(Gate::X, target);
                }
            }
        };
        for &target in targets {
            self.unwind_through(target);
            if self.wires[target].is_idle {
                self.wake(target);
            }
        }
        undo_inversions(self);
        act(self);
        undo_inversions(self);
    }

    fn wake(&mut self, qubit: Qubit) {
        self.wires[qubit].is_idle = false;
        self.wires.width = self.wires.width.max(qubit + 1);
        if self.wires[qubit].may_be_set {
            self.reset(qubit);
        }
    }

    fn gate(&mut self, controls: &[Control], gate: Gate, target: Qubit) {
        match self.gate_set {
            GateSet::Elementary => self.elementary(controls, gate, target),
            GateSet::Controlled if !controls.is_empty() => self.controlled(controls, gate, target),
            _ => self.emit(Event::Gate(Controls::from_slice(controls), gate, target)),
        }
    }

    /// A reader may wrap an angle at 2π, which changes the sign of a rotation. Controls show that.
    #[inline(never)]
    fn controlled(&mut self, controls: &[Control], gate: Gate, target: Qubit) {
        /// Even a reader with angles of 16 bits does not round this up to a whole turn.
        const LARGEST: f64 = std::f64::consts::TAU - 1e-3;
        let (rotation, angle): (fn(f64) -> Gate, _) = match gate {
            Gate::Rx(angle) => (Gate::Rx, angle::within_a_turn(angle)),
            Gate::Ry(angle) => (Gate::Ry, angle::within_a_turn(angle)),
            Gate::Rz(angle) => (Gate::Rz, angle::within_a_turn(angle)),
            _ => return self.emit(Event::Gate(Controls::from_slice(controls), gate, target)),
        };
        let parts = if angle.abs() > LARGEST { 2 } else { 1 };
        for _ in 0..parts {
            self.emit(Event::Gate(
                Controls::from_slice(controls),
                rotation(angle / f64::from(parts)),
                target,
            ));
        }
    }

    fn swap(&mut self, controls: &[Control], a: Qubit, b: Qubit) {
        if self.gate_set != GateSet::Elementary {
            return self.emit(Event::Swap(Controls::from_slice(controls), [a, b]));
        }
        if self.sink.keeps(Site::Gate(GateKind::of_swap(controls.len())), controls.len() + 2) {
            let whole = Event::Swap(positive(controls), [a, b]);
            return self.with_positive(controls, |this| this.emit(whole));
        }
        self.cnot(b, a);
        self.gate(&[controls, &[Control::on(a)]].concat(), Gate::X, b);
        self.unwind_through(a);
        self.cnot(b, a);
    }

    fn plain(&mut self, gate: Gate, target: Qubit) {
        self.emit(Event::Gate(Controls::new(), gate, target));
    }

    fn cnot(&mut self, control: Qubit, target: Qubit) {
        self.emit(Event::Gate(Controls::from_slice(&[Control::on(control)]), Gate::X, target));
    }

    #[inline]
    fn emit(&mut self, event: Event) {
        if self.announced < self.branches.len() {
            self.announce_branches();
        }
        self.sink.push(event);
    }
}

fn positive(controls: &[Control]) -> Controls {
    controls.iter().map(|control| Control::on(control.qubit)).collect()
}

fn qubits_of(factors: &[(Pauli, Qubit)]) -> SmallVec<[Qubit; 4]> {
    factors.iter().map(|&(_, qubit)| qubit).collect()
}
