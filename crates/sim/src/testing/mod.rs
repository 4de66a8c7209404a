//! Seeded random programs, with what the reference simulator makes of them.

mod reference;

use std::sync::Arc;

use num_complex::Complex64;
use obelus_cluster::{Cluster, Member, on_threads};
use rand::prelude::*;

pub(crate) use self::reference::Reference;
use crate::host::Host;
use crate::state::State;
use crate::{Gate, Operation, Options, Pauli, Predicate, Qubit, Term};

#[derive(Clone, Debug)]
pub enum Event {
    Join(Qubit, bool),
    Gate(Gate, Qubit, Vec<Qubit>),
    Swap(Qubit, Qubit, Vec<Qubit>),
    Exp(Vec<(Pauli, Qubit)>, f64, Vec<Qubit>),
    Matrix(Vec<Complex64>, Vec<Qubit>, Vec<Qubit>),
    FlipIf(Vec<Qubit>, Qubit, Vec<Qubit>),
    /// With the probability of -1, and the outcome.
    Collapse(Vec<(Pauli, Qubit)>, f64, bool),
    Remove(Qubit, f64, bool),
    /// All the qubits, and their amplitudes.
    Look(Vec<Qubit>, Vec<Complex64>),
    /// Keeps a clone, which must not change with the original.
    Fork(Vec<Qubit>, Vec<Complex64>),
}

struct MultipleOfThree;

impl Predicate for MultipleOfThree {
    fn holds(&self, bits: &[u64]) -> bool {
        bits[0].is_multiple_of(3)
    }
}

pub fn host(options: Options) -> Arc<Host> {
    Arc::new(Host::new(Options { threads: Some(2), ..options }))
}

/// Gives `work` the options of each rank of a cluster that spreads arrays of so many bits.
pub fn on_ranks<T: Send>(ranks: usize, bits: u32, work: impl Fn(Options) -> T + Sync) -> Vec<T> {
    on_threads(ranks, |transport| {
        let member = Member { process_room: Some(1 << 28), ..Member::default() };
        let mut cluster = Cluster::join(transport, &member).unwrap();
        cluster.spread_from = Some(bits);
        work(Options { cluster: Some(cluster.into()), ..Options::default() })
    })
}

impl Event {
    /// The same event on qubits whose numbers are higher by `offset`.
    pub fn shifted(mut self, offset: Qubit) -> Self {
        let qubits: Vec<&mut Qubit> = match &mut self {
            Self::Join(qubit, _) | Self::Remove(qubit, ..) => vec![qubit],
            Self::Gate(_, qubit, controls) => controls.iter_mut().chain([qubit]).collect(),
            Self::Swap(a, b, controls) => controls.iter_mut().chain([a, b]).collect(),
            Self::Exp(paulis, _, controls) => {
                controls.iter_mut().chain(paulis.iter_mut().map(|(_, qubit)| qubit)).collect()
            }
            Self::Matrix(_, qubits, controls) => controls.iter_mut().chain(qubits).collect(),
            Self::FlipIf(inputs, target, controls) => {
                controls.iter_mut().chain(inputs).chain([target]).collect()
            }
            Self::Collapse(paulis, ..) => paulis.iter_mut().map(|(_, qubit)| qubit).collect(),
            Self::Look(qubits, _) | Self::Fork(qubits, _) => qubits.iter_mut().collect(),
        };
        qubits.into_iter().for_each(|qubit| *qubit += offset);
        self
    }

    /// The unitary and its controls, if the event is one.
    pub fn operation(&self) -> Option<(Operation<'_>, &[Qubit])> {
        Some(match self {
            Self::Gate(gate, qubit, controls) => (Operation::Gate(*gate, *qubit), controls),
            Self::Swap(a, b, controls) => (Operation::Swap(*a, *b), controls),
            Self::Exp(paulis, angle, controls) => (Operation::Exp(paulis, *angle), controls),
            Self::Matrix(matrix, qubits, controls) => (Operation::Matrix(matrix, qubits), controls),
            Self::FlipIf(inputs, target, controls) => (
                Operation::FlipIf { predicate: &MultipleOfThree, inputs, target: *target },
                controls,
            ),
            _ => return None,
        })
    }
}

pub fn play(state: &mut impl State, event: &Event) {
    match event {
        Event::Join(qubit, value) => state.join(*qubit, *value),
        Event::Collapse(observable, _, outcome) => state.collapse(observable, *outcome),
        Event::Remove(qubit, _, outcome) => state.remove(*qubit, *outcome),
        _ => event.operation().map_or(Ok(()), |(unitary, controls)| state.apply(unitary, controls)),
    }
    .unwrap();
}

/// A random program, with what the reference makes of it.
pub struct Script {
    pub random: StdRng,
    pub reference: Reference,
    pub events: Vec<Event>,
}

impl Script {
    pub fn new(seed: u64, qubits: usize) -> Self {
        let (random, reference) =
            (StdRng::seed_from_u64(seed), Reference::new(host(Options::default())));
        let mut script = Self { random, reference, events: Vec::new() };
        (0..qubits).for_each(|_| script.join());
        script
    }

    pub fn add(&mut self, event: Event) {
        play(&mut self.reference, &event);
        self.events.push(event);
    }

    pub fn join(&mut self) {
        let qubit = (0..).find(|qubit| !self.reference.qubits.contains(qubit)).unwrap();
        let value = self.random.random();
        self.add(Event::Join(qubit, value));
    }

    pub fn shuffled_qubits(&mut self) -> Vec<Qubit> {
        let mut qubits = self.reference.qubits.clone();
        qubits.shuffle(&mut self.random);
        qubits
    }

    pub fn angle(&mut self) -> f64 {
        let special = [0.0, 1.0, 2.0, -0.5, 1.0 + 1e-7].map(|turns| turns * std::f64::consts::PI);
        let any = self.random.random_range(-7.0..7.0);
        special.get(self.random.random_range(0..25)).copied().unwrap_or(any)
    }

    pub fn paulis(&mut self, qubits: &[Qubit]) -> Vec<(Pauli, Qubit)> {
        let paulis = [Pauli::X, Pauli::Y, Pauli::Z];
        qubits.iter().map(|&qubit| (*paulis.choose(&mut self.random).unwrap(), qubit)).collect()
    }

    /// An observable on all the qubits. Many of its terms differ only in their signs.
    pub fn terms(&mut self, count: usize) -> Vec<Term> {
        let mut terms: Vec<Term> = Vec::new();
        for _ in 0..count {
            let mut qubits = self.shuffled_qubits();
            qubits.truncate(*[0, 1, 1, 2, 2, 3, 4, 99].choose(&mut self.random).unwrap());
            let mut factors = self.paulis(&qubits);
            if let Some(last) = terms.last().filter(|_| self.random.random()) {
                let flipped = last.factors.iter().filter(|(pauli, _)| *pauli != Pauli::Z);
                let mut either = || *[Pauli::X, Pauli::Y].choose(&mut self.random).unwrap();
                factors = flipped.map(|&(_, qubit)| (either(), qubit)).collect();
                qubits.retain(|&qubit| factors.iter().all(|factor| factor.1 != qubit));
                factors.extend(qubits.iter().map(|&qubit| (Pauli::Z, qubit)));
            }
            terms.push(Term { weight: self.random.random_range(-1.0..1.0), factors });
        }
        terms
    }

    pub fn spread(&mut self) {
        for qubit in self.reference.qubits.clone() {
            let angle = self.random.random_range(0.5..2.5);
            self.add(Event::Gate(Gate::Ry(angle), qubit, vec![]));
        }
    }

    /// A gate that can be queued. Without `scrambles`, each qubit stays one bit of the index.
    pub fn gate(&mut self, scrambles: bool) {
        use Gate::*;
        let mut qubits = self.shuffled_qubits();
        let count = *[0, 0, 0, 0, 1, 1, 2, 3, 9].choose(&mut self.random).unwrap();
        let controls = qubits.split_off(qubits.len().saturating_sub(count).max(1));
        let angle = self.angle();
        let fixed = [X, X, Y, Z, H, H, S, SAdjoint, T, TAdjoint, SX, SXAdjoint];
        let gates = [&fixed[..], &[Rx(angle), Ry(angle), Rz(angle), R1(angle)].repeat(2)].concat();
        let gate = *gates.choose(&mut self.random).unwrap();
        let event = match self.random.random_range(0..12) {
            0 | 1 => {
                let weight = self.random.random_range(0..=qubits.len());
                Event::Exp(self.paulis(&qubits[..weight]), angle, controls)
            }
            2 if qubits.len() > 1 && (scrambles || controls.is_empty()) => {
                Event::Swap(qubits[0], qubits[1], controls)
            }
            3 | 4 if qubits.len() > 1 && scrambles => Event::Gate(X, qubits[0], vec![qubits[1]]),
            _ if gate == X && controls.len() == 1 && !scrambles => {
                Event::Gate(Z, qubits[0], controls)
            }
            _ => Event::Gate(gate, qubits[0], controls),
        };
        if self.random.random_ratio(1, 8) {
            self.add(event.clone());
        }
        self.add(event);
    }

    /// A run of gates on one pair of qubits, as a transpiler leaves them.
    pub fn block(&mut self, [a, b]: [Qubit; 2]) {
        use Gate::*;
        for _ in 0..*[2, 8, 20, 20, 70].choose(&mut self.random).unwrap() {
            let (angle, (a, b)) =
                (self.angle(), if self.random.random() { (a, b) } else { (b, a) });
            let gates = [X, Y, H, S, T, SX, Rx(angle), Ry(angle), Ry(angle), Rz(angle), R1(angle)];
            let gate = *gates.choose(&mut self.random).unwrap();
            let event = match self.random.random_range(0..12) {
                0..3 => Event::Gate(X, a, vec![b]),
                3 => Event::Gate(gate, a, vec![b]),
                4 => Event::Exp(self.paulis(&[a, b]), angle, vec![]),
                _ => Event::Gate(gate, a, vec![]),
            };
            self.add(event);
        }
    }

    pub fn any_gate(&mut self) {
        match self.random.random_range(0..12) {
            0 => self.general_operation(),
            1 => self.spread(),
            2..5 => self.reversible_gate(),
            _ => self.gate(true),
        }
    }

    /// Half of these entangle, and rotations are by quarter turns.
    pub fn clifford_gate(&mut self) {
        use Gate::*;
        let qubits = self.shuffled_qubits();
        let angle = f64::from(self.random.random_range(-8..8)) * std::f64::consts::FRAC_PI_2;
        let alone = [X, Y, Z, H, H, H, S, SAdjoint, SX, SXAdjoint, Rx(angle), Ry(angle), Rz(angle)];
        let controlled = [X, X, X, Y, Z, Rx(2.0 * angle), Rz(2.0 * angle), R1(2.0 * angle)];
        let weight = self.random.random_range(0..qubits.len().min(4));
        let event = match (self.random.random_range(0..10), &qubits[..]) {
            (0, _) => Event::Exp(self.paulis(&qubits[..weight]), angle / 2.0, vec![]),
            (1, &[.., last]) => Event::Exp(self.paulis(&qubits[..weight]), angle, vec![last]),
            (2, &[a, b, ..]) => Event::Swap(a, b, vec![]),
            (3..6, &[a, b, ..]) => {
                Event::Gate(*controlled.choose(&mut self.random).unwrap(), a, vec![b])
            }
            _ => Event::Gate(*alone.choose(&mut self.random).unwrap(), qubits[0], vec![]),
        };
        self.add(event);
    }

    /// X with up to two controls.
    pub fn reversible_gate(&mut self) {
        let mut qubits = self.shuffled_qubits();
        qubits.truncate(self.random.random_range(2..4));
        self.add(Event::Gate(Gate::X, qubits[0], qubits[1..].to_vec()));
    }

    pub fn general_operation(&mut self) {
        let mut qubits = self.shuffled_qubits();
        let count = self.random.random_range(0..3);
        let controls = qubits.split_off(qubits.len().saturating_sub(count).max(1));
        if self.random.random() {
            let target = qubits.remove(0);
            qubits.truncate(self.random.random_range(0..8));
            return self.add(Event::FlipIf(qubits, target, controls));
        }
        qubits.truncate(self.random.random_range(1..4));
        // A Fourier matrix with a phase on each column is unitary, and has no symmetry.
        let size = 1 << qubits.len();
        let phases: Vec<f64> = (0..size).map(|_| self.angle()).collect();
        let entry = |at: usize| {
            let turn = std::f64::consts::TAU * (at / size * (at % size)) as f64 / size as f64;
            Complex64::cis(turn + phases[at % size]) / (size as f64).sqrt()
        };
        self.add(Event::Matrix((0..size * size).map(entry).collect(), qubits, controls));
    }

    /// Rare outcomes are avoided, since they magnify rounding errors.
    pub fn outcome(&mut self, observable: &[(Pauli, Qubit)]) -> (f64, bool) {
        let chance = self.reference.probability(observable).unwrap();
        (chance, if (0.2..0.8).contains(&chance) { self.random.random() } else { chance > 0.5 })
    }

    pub fn collapse(&mut self) {
        let mut qubits = self.shuffled_qubits();
        qubits.truncate(self.random.random_range(1..4));
        let observable = self.paulis(&qubits);
        let (chance, outcome) = self.outcome(&observable);
        self.add(Event::Collapse(observable, chance, outcome));
    }

    pub fn remove(&mut self, qubit: Qubit) {
        let (chance, outcome) = self.outcome(&[(Pauli::Z, qubit)]);
        self.add(Event::Remove(qubit, chance, outcome));
    }

    pub fn look(&mut self, event: fn(Vec<Qubit>, Vec<Complex64>) -> Event) {
        self.add(event(self.reference.qubits.clone(), self.reference.amplitudes.clone()));
    }
}

pub fn distance(a: &[Complex64], b: &[Complex64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).norm_sqr()).sum::<f64>().sqrt()
}

/// `OBELUS_TEST_ROUNDS` multiplies the number of random programs.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("OBELUS_TEST_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}
