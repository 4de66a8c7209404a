//! Tests what the compiler takes on trust: hand-written specializations and borrowed qubits.
//!
//! Both are tried on a random product state. An operator that gives the right result there, with
//! its phase, is the right operator for all but a vanishing share of such states.

use std::f64::consts::TAU;

use num_complex::Complex64;
use obelus_ir::{FunctionId, SpecKind};
use obelus_sim::{Amplitude, Gate, Operation, Pauli, Qubit, polar};
use obelus_vm::random::Key;
use obelus_vm::{Fault, codes};

use super::requests::needs_pure_state;
use super::simulated::{Status, Tilt};
use super::{Context, Draws, Simulation, State, Stop};

/// The most qubits of a trial that are put in superposition. The others get random bits.
const SUPERPOSED: usize = 12;
/// The most qubits whose amplitudes are listed, if the state is a dense one.
const COMPARED: usize = 22;
const TOLERANCE: f64 = 1e-7;

impl Simulation<'_> {
    pub(super) fn verify(&self, id: FunctionId, context: &mut Context) -> Result<(), Fault> {
        let Some(verified) = &mut context.verified else { return Ok(()) };
        let call = self.machine.trusted_call(id);
        if !verified.insert(call.fingerprint) {
            return Ok(());
        }
        let mut context = Context::new(Draws::Direct, false);
        let random = self.with_random_state(&call.controls, &call.targets)?;
        // All on, all off, and each of the first few off alone.
        let alone = (0..call.controls.len().min(4)).filter(|_| call.controls.len() > 1);
        let all_off = (!call.controls.is_empty()).then_some(u64::MAX);
        for off in [0].into_iter().chain(all_off).chain(alone.map(|index| 1 << index)) {
            let is_off = |index: usize| off >> index.min(63) & 1 == 1;
            let controls: Vec<_> =
                call.controls.iter().enumerate().map(|(i, &it)| (it, !is_off(i))).collect();
            let mut start = random.clone();
            for &(qubit, _) in controls.iter().filter(|control| control.1) {
                start.state.pure.apply(Operation::Gate(Gate::X, qubit), &[])?;
            }
            // Code that measures or fails there has a precondition, which the real state meets.
            let mut verdict = start.trial(id, off == 0, false, &mut context)?;
            if verdict.is_none()
                && let Some(start) = self.with_controls(&controls)?
            {
                verdict = start.trial(id, off == 0, true, &mut context)?;
            }
            if let Some(overlap) = verdict.filter(|it| polar::modulus(it - 1.0) > TOLERANCE) {
                return Err(disagreement(&call.name, call.kind, off == 0, overlap));
            }
        }
        Ok(())
    }

    fn with_random_state(&self, controls: &[Qubit], targets: &[Qubit]) -> Result<Self, Fault> {
        let mut fresh = Self::new(self.machine.clone(), self.state.pure.emptied().into(), self.key);
        fresh.statuses.resize(self.machine.width(), Status::default());
        (0..self.machine.width()).try_for_each(|qubit| fresh.state.pure.allocate(qubit))?;
        let targets = targets.iter().filter(|qubit| !controls.contains(qubit));
        for (index, &qubit) in targets.enumerate() {
            let key = self.key.after(index as u64);
            if index < SUPERPOSED {
                tilt(&mut fresh.state, qubit, random_tilt(key))?;
            } else if key.fraction() < 0.5 {
                fresh.state.pure.apply(Operation::Gate(Gate::X, qubit), &[])?;
            }
        }
        Ok(fresh)
    }

    /// The part of the real state in which the controls have these values, if there is one.
    fn with_controls(&self, controls: &[(Qubit, bool)]) -> Result<Option<Self>, Fault> {
        // Its wires may hold what only the steps still to come make sense of.
        if self.lowered.is_some() {
            return Ok(None);
        }
        if self.state.mixed.is_some() {
            return Err(needs_pure_state());
        }
        let mut part = self.clone();
        (part.noise, part.is_shared) = (None, false);
        for &(qubit, value) in controls {
            let observable = [(Pauli::Z, qubit)];
            if part.state.pure.probability(&observable)? == f64::from(!value) {
                return Ok(None);
            }
            part.state.pure.collapse(&observable, value)?;
        }
        Ok(Some(part))
    }

    /// The overlap of what the specialization gives with what it should, if that can be found.
    fn trial(
        &self,
        id: FunctionId,
        is_on: bool,
        may_measure: bool,
        context: &mut Context,
    ) -> Result<Option<Complex64>, Fault> {
        let (body, kind) = self.machine.body_of(id);
        let (tried, reference): (&[_], &[_]) = match kind {
            _ if !is_on => (&[id], &[]),
            SpecKind::Controlled => (&[id], &[body]),
            _ => (&[id, body], &[]),
        };
        let mut states = Vec::new();
        for functions in [tried, reference] {
            match self.state_after(functions, may_measure, context) {
                Ok(Some(state)) => states.push(state),
                Err(fault) if codes::is_stop(fault.code()) => {
                    return Err(fault);
                }
                _ => return Ok(None),
            }
        }
        let in_reference = |term: &Amplitude| {
            let index = states[1].binary_search_by(|other| other.basis.cmp(&term.basis)).ok()?;
            Some(states[1][index].value.conj() * term.value)
        };
        Ok(Some(states[0].iter().filter_map(in_reference).sum()))
    }

    /// Runs each function on the arguments of the current call.
    fn state_after(
        &self,
        functions: &[FunctionId],
        may_measure: bool,
        context: &mut Context,
    ) -> Result<Option<Vec<Amplitude>>, Fault> {
        let mut run = self.clone();
        for &function in functions {
            run.machine = self.machine.with_same_arguments(function);
            loop {
                match run.advance(context)? {
                    Stop::Choice(_) if !may_measure => return Ok(None),
                    Stop::Choice(odds) => run.choose_at_random(odds, context)?,
                    Stop::Writing | Stop::Measuring => {}
                    Stop::Done => break,
                }
            }
        }
        if run.state.pure.fork_bytes() > (size_of::<Complex64>() as u64) << COMPARED
            || !run.settle_resets()?
        {
            return Ok(None);
        }
        Ok(run.state.pure.amplitudes(&self.machine.live_qubits())?)
    }

    /// Does the resets that were put off, and tells whether that needed no choice.
    fn settle_resets(&mut self) -> Result<bool, Fault> {
        for qubit in std::mem::take(&mut self.unreset) {
            let Some(bit) = self.state.basis_value(qubit)? else { return Ok(false) };
            self.clear(qubit, bit)?;
        }
        Ok(true)
    }

    /// Gives the qubits that were just borrowed states that their borrower cannot know.
    pub(super) fn lend(&mut self) -> Result<(), Fault> {
        for (index, &qubit) in self.machine.qubits().iter().enumerate() {
            let key = self.key.after(qubit as u64);
            let angles = match index < SUPERPOSED {
                true => random_tilt(key),
                false => [TAU / 2.0 * key.fraction().round(), 0.0],
            };
            tilt(&mut self.state, qubit, angles)?;
            self.statuses[qubit].bit = None;
            self.lent.push((qubit, angles));
        }
        Ok(())
    }

    /// Checks the borrowed qubits that are being released, and takes them back to zero.
    pub(super) fn take_back(&mut self) -> Result<(), Fault> {
        let released = self.machine.qubits();
        while let Some((qubit, [polar, azimuth])) =
            self.lent.pop_if(|lent| released.contains(&lent.0))
        {
            for gate in [Gate::Rz(-azimuth), Gate::Ry(-polar)] {
                self.state.apply(Operation::Gate(gate, qubit), &[])?;
            }
            let status = &mut self.statuses[qubit];
            if status.is_unreset || self.state.probability(&[(Pauli::Z, qubit)])? > 1e-12 {
                let message = format!("Qubit{qubit} is borrowed, but is not given back as it was");
                return Err(Fault::new(codes::BORROWED_QUBIT_CHANGED, message).help(
                    "a borrowed qubit may be in any state; get one in the state |0⟩ from `use`",
                ));
            }
            self.state.collapse(&[(Pauli::Z, qubit)], false)?;
            status.bit = Some(false);
        }
        Ok(())
    }
}

fn random_tilt(key: Key) -> Tilt {
    [0.7 + 1.7 * key.fraction(), TAU * key.after(0).fraction()]
}

fn tilt(state: &mut State, qubit: Qubit, [polar, azimuth]: Tilt) -> Result<(), Fault> {
    state.apply(Operation::Gate(Gate::Ry(polar), qubit), &[])?;
    Ok(state.apply(Operation::Gate(Gate::Rz(azimuth), qubit), &[])?)
}

fn disagreement(name: &str, kind: SpecKind, is_on: bool, overlap: Complex64) -> Fault {
    let (which, duty) = match kind {
        SpecKind::Controlled => ("controlled", "do what the body does"),
        SpecKind::ControlledAdjoint => ("controlled adjoint", "undo the body"),
        _ => ("adjoint", "undo the body"),
    };
    let duty = if is_on { duty } else { "leave the state alone when a control is off" };
    let mut message = format!("the {which} specialization of `{name}` does not {duty}");
    if (polar::modulus(overlap) - 1.0).abs() < TOLERANCE {
        message += &format!(": it is off by a phase of {:.4}", polar::argument(overlap));
    }
    Fault::new(codes::WRONG_SPECIALIZATION, message)
        .help("correct it, or leave it out so that the compiler generates it")
}
