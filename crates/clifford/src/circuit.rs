//! A noisy Clifford circuit in a few compact instructions.

use std::sync::Arc;

use obelus_diagnostics::{Diagnostic, Span};
use obelus_export::{Controls, Event, Qubits, Sink, Term, beyond_stim, too_many_events};
use obelus_noise::{Channel, as_paulis};
use obelus_sim::{Error, Gate, Operation, Pauli, Qubit, clifford_steps};
use rustc_hash::FxHashMap;

/// The most instructions of a circuit.
const LONGEST: usize = 1 << 24;

pub(crate) type Wire = u32;

/// Measurements and draws give the bits, in order. Only `Pauli` and `Noise` stand inside an `If`.
#[derive(Clone, Copy)]
pub(crate) enum Instruction {
    Pauli(Pauli, Wire),
    H(Wire),
    S(Wire),
    SAdjoint(Wire),
    /// The control comes first.
    Cx(Wire, Wire),
    Cz(Wire, Wire),
    /// With the probability of reporting the other bit.
    Measure(Wire, f64),
    Reset(Wire),
    /// A channel, and where its wires start in the list of them.
    Noise(u32, u32),
    Draw(f64),
    If(u32),
    Else,
    EndIf,
    Parity(u32),
}

#[derive(Default)]
pub struct Circuit {
    pub(crate) instructions: Vec<Instruction>,
    /// Each is a list of Pauli errors or a depolarization, with its number of qubits.
    pub(crate) channels: Vec<(Arc<Channel>, usize)>,
    pub(crate) conditions: Vec<(Term, Span)>,
    /// The results of each detector or observable.
    pub(crate) parities: Vec<(Option<u32>, Vec<Term>, Span)>,
    struck: Vec<Wire>,
    channel_numbers: FxHashMap<(usize, usize), u32>,
    wires: Vec<Usage>,
    /// Those that have become stale since the last branch.
    stale: Vec<Qubit>,
    open_branches: usize,
    objection: Option<Diagnostic>,
}

#[derive(Clone, Copy, PartialEq)]
enum Usage {
    Unused,
    InUse,
    /// Its next qubit must not see what the last one left.
    Stale,
}

impl Circuit {
    pub(crate) fn width(&self) -> usize {
        self.wires.len()
    }

    /// The instructions that every shot meets.
    pub(crate) fn steps(&self) -> usize {
        let mut depth = 0;
        let is_outside = |it: &&Instruction| {
            depth += i32::from(matches!(it, Instruction::If(_)));
            depth -= i32::from(matches!(it, Instruction::EndIf));
            depth == 0
        };
        self.instructions.iter().filter(is_outside).count()
    }

    /// Of an [`Instruction::Noise`].
    pub(crate) fn struck(&self, channel: u32, first: u32) -> &[Wire] {
        &self.struck[first as usize..][..self.channels[channel as usize].1]
    }

    fn gate(&mut self, operation: Operation<'_>, controls: &Controls) {
        if let (Operation::Gate(gate, target), []) = (operation, &controls[..])
            && let Some((letters, _)) = as_paulis(&gate.matrix())
        {
            let wire = self.wire(target);
            return self.instructions.extend(letters[0].map(|it| Instruction::Pauli(it, wire)));
        }
        let controls = Qubits::from_iter(controls.iter().map(|control| control.qubit));
        let spelled = clifford_steps(operation, &controls, |(gate, target, control)| {
            let (control, target) = (control.map(|it| self.wire(it)), self.wire(target));
            let instruction = match (gate, control) {
                (Gate::X, Some(control)) => Instruction::Cx(control, target),
                (_, Some(control)) => Instruction::Cz(control, target),
                (Gate::X, None) => Instruction::Pauli(Pauli::X, target),
                (Gate::Z, None) => Instruction::Pauli(Pauli::Z, target),
                (Gate::H, None) => Instruction::H(target),
                (Gate::S, None) => Instruction::S(target),
                (_, None) => Instruction::SAdjoint(target),
            };
            match instruction {
                Instruction::Pauli(..) => self.instructions.push(instruction),
                _ => self.always(instruction, "this gate"),
            }
        });
        if let Err(Error::NotClifford { gate }) = spelled {
            self.object(&format!("{gate}, which is not a Clifford gate"), None);
        }
    }

    fn noise(&mut self, channel: Arc<Channel>, qubits: &[Qubit]) {
        let help = "Stim's noise is Pauli errors and readout errors; `obelus run` takes the others";
        match *channel {
            Channel::Kraus(_) => {
                self.object("the damping or Kraus channel on this gate", Some(help))
            }
            Channel::Loss(_) => self.object("the loss of a qubit", Some(help)),
            Channel::Readout(probability) => {
                let is_measurement = |it: &&mut _| matches!(it, Instruction::Measure(..));
                if let Some(Instruction::Measure(_, misread)) =
                    self.instructions.iter_mut().rfind(is_measurement)
                {
                    *misread = probability;
                }
            }
            Channel::Pauli(_) | Channel::Depolarizing(_) => {
                let first = self.struck.len() as u32;
                for &qubit in qubits {
                    let wire = self.wire(qubit);
                    self.struck.push(wire);
                }
                let key = (Arc::as_ptr(&channel).addr(), qubits.len());
                let number = *self.channel_numbers.entry(key).or_insert_with(|| {
                    self.channels.push((channel, qubits.len()));
                    self.channels.len() as u32 - 1
                });
                self.instructions.push(Instruction::Noise(number, first));
            }
        }
    }

    fn allocate(&mut self, qubit: Qubit) {
        self.wires.resize(self.wires.len().max(qubit + 1), Usage::Unused);
        if self.wires[qubit] == Usage::InUse {
            self.wires[qubit] = Usage::Stale;
            self.stale.push(qubit);
            self.require_no_branch("the reuse of a qubit");
        }
    }

    /// For a qubit that is about to be acted on.
    fn wire(&mut self, qubit: Qubit) -> Wire {
        if std::mem::replace(&mut self.wires[qubit], Usage::InUse) == Usage::Stale {
            self.always(Instruction::Reset(qubit as Wire), "the reuse of a qubit");
        }
        qubit as Wire
    }

    fn always(&mut self, instruction: Instruction, what: &str) {
        self.require_no_branch(what);
        self.instructions.push(instruction);
    }

    fn require_no_branch(&mut self, what: &str) {
        if self.open_branches > 0 {
            let help = "results can decide only X, Y and Z gates there; `obelus run` takes any";
            self.object(&format!("{what} for only some outcomes"), Some(help));
        }
    }

    #[cold]
    fn object(&mut self, what: &str, help: Option<&str>) {
        self.objection.get_or_insert(beyond_stim(what).maybe_help(help));
    }
}

impl Sink for Circuit {
    fn push(&mut self, event: Event) {
        match event {
            Event::Gate(controls, gate, target) => {
                self.gate(Operation::Gate(gate, target), &controls)
            }
            Event::Swap(controls, [a, b]) => self.gate(Operation::Swap(a, b), &controls),
            Event::PairRotation(axis, angle, pair) => {
                self.gate(Operation::Exp(&pair.map(|it| (axis, it)), angle), &Controls::new());
            }
            Event::Measure(qubit, _) => {
                let wire = self.wire(qubit);
                self.always(Instruction::Measure(wire, 0.0), "a measurement");
            }
            Event::Reset(qubit) => {
                self.wires[qubit] = Usage::InUse;
                self.always(Instruction::Reset(qubit as Wire), "a reset");
            }
            Event::Allocate(qubit) => self.allocate(qubit),
            Event::Noise(channel, qubits) => self.noise(channel, &qubits),
            Event::Draw(probability) => self.instructions.push(Instruction::Draw(probability)),
            Event::Parity { observable, terms, span } => {
                self.always(
                    Instruction::Parity(self.parities.len() as u32),
                    "a detector or an observable",
                );
                self.parities.push((observable, terms, span));
            }
            Event::If(condition, span) => {
                // Their resets must not wait for a gate that only some shots have.
                std::mem::take(&mut self.stale).into_iter().for_each(|it| _ = self.wire(it));
                self.open_branches += 1;
                self.instructions.push(Instruction::If(self.conditions.len() as u32));
                self.conditions.push((condition, span));
            }
            Event::Else => self.instructions.push(Instruction::Else),
            Event::EndIf => {
                self.open_branches -= 1;
                self.instructions.push(Instruction::EndIf);
            }
            Event::Release(_)
            | Event::Idle(_)
            | Event::Phase(_)
            | Event::Enter(_)
            | Event::Leave => {}
            Event::Named { .. } | Event::Statement(_) => unreachable!("a noisy sink gets neither"),
        }
    }

    fn objection(&self) -> Option<Diagnostic> {
        let is_too_long = self.instructions.len() > LONGEST;
        self.objection.clone().or_else(|| is_too_long.then(|| too_many_events(LONGEST)))
    }
}
