//! Random circuits of nested calls, counted with reuse and by the plain rule.

use std::collections::{BTreeSet, HashMap};

use obelus_gates::Gate;
use obelus_logical::{Counter, LogicalCounts, Summary};
use rand::prelude::*;

const GIVEN: usize = 4;

/// Its numbers are places among the qubits of the operation that holds it.
enum Statement {
    Cnot(usize, usize),
    Toffoli(usize, usize, usize),
    T(usize),
    Rotation(usize),
    Call(usize, Vec<usize>),
}

struct Operation {
    scratch: usize,
    body: Vec<Statement>,
}

/// Each operation calls only earlier ones.
fn random_program(rng: &mut StdRng) -> Vec<Operation> {
    let mut operation = |index: usize| {
        let scratch = rng.random_range(0..3);
        let statement = |_| {
            let mut places: Vec<usize> = (0..GIVEN + scratch).collect();
            places.shuffle(rng);
            match rng.random_range(0..if index == 0 { 4 } else { 6 }) {
                0 => Statement::Cnot(places[0], places[1]),
                1 => Statement::Toffoli(places[0], places[1], places[2]),
                2 => Statement::T(places[0]),
                3 => Statement::Rotation(places[0]),
                _ => Statement::Call(rng.random_range(0..index), places[..GIVEN].to_vec()),
            }
        };
        Operation { scratch, body: (0..8).map(statement).collect() }
    };
    (0..5).map(&mut operation).collect()
}

/// It hands out the qubit that was released last, as QDK does.
#[derive(Default)]
struct Reference {
    levels: Vec<u64>,
    free: Vec<usize>,
    layers: BTreeSet<u64>,
    counts: LogicalCounts,
}

impl Reference {
    fn of(program: &[Operation], index: usize) -> LogicalCounts {
        let mut reference = Self { levels: vec![0; GIVEN], ..Self::default() };
        reference.call(program, index, (0..GIVEN).collect());
        let (qubits, rotation_depth) = (reference.levels.len(), reference.layers.len());
        LogicalCounts {
            qubits: qubits as u64,
            rotation_depth: rotation_depth as u64,
            ..reference.counts
        }
    }

    fn call(&mut self, program: &[Operation], index: usize, mut qubits: Vec<usize>) {
        for _ in 0..program[index].scratch {
            qubits.push(self.free.pop().unwrap_or_else(|| {
                self.levels.push(0);
                self.levels.len() - 1
            }));
        }
        for statement in &program[index].body {
            match *statement {
                Statement::Cnot(a, b) => self.lift(&[qubits[a], qubits[b]], 0),
                Statement::Toffoli(a, b, c) => {
                    self.counts.ccz += 1;
                    self.lift(&[qubits[a], qubits[b], qubits[c]], 1);
                }
                Statement::T(a) => {
                    self.counts.t += 1;
                    self.lift(&[qubits[a]], 1);
                }
                Statement::Rotation(a) => {
                    self.counts.rotations += 1;
                    self.layers.insert(self.levels[qubits[a]]);
                    self.lift(&[qubits[a]], 1);
                }
                Statement::Call(callee, ref places) => {
                    self.call(program, callee, places.iter().map(|&at| qubits[at]).collect());
                }
            }
        }
        self.free.extend(&qubits[GIVEN..]);
    }

    fn lift(&mut self, qubits: &[usize], by: u64) {
        let level = qubits.iter().map(|&qubit| self.levels[qubit]).max().unwrap() + by;
        qubits.iter().for_each(|&qubit| self.levels[qubit] = level);
    }
}

struct Reusing<'a> {
    program: &'a [Operation],
    counter: Counter,
    summaries: HashMap<usize, Summary>,
    width: usize,
    reused: usize,
    rng: &'a mut StdRng,
}

impl Reusing<'_> {
    fn call(&mut self, index: usize, given: &[usize]) {
        if self.summaries.get(&index).is_some_and(|summary| self.counter.reuse(summary, given)) {
            self.reused += 1;
            return;
        }
        let (mark, operation) = (self.counter.mark(), &self.program[index]);
        self.counter.enter(Some(index));
        let scratch: Vec<usize> = (self.width..self.width + operation.scratch).collect();
        let qubits = [given, &scratch].concat();
        self.width += scratch.len();
        self.counter.set_width(self.width);
        for statement in &operation.body {
            match *statement {
                Statement::Cnot(a, b) => self.counter.flip(&[qubits[a]], qubits[b]),
                Statement::Toffoli(a, b, c) => {
                    self.counter.flip(&[qubits[a], qubits[b]], qubits[c])
                }
                Statement::T(a) => self.counter.gate(&[], Gate::T, qubits[a]),
                Statement::Rotation(a) => self.counter.gate(&[], Gate::Rz(0.1), qubits[a]),
                Statement::Call(callee, ref places) => {
                    self.call(callee, &places.iter().map(|&at| qubits[at]).collect::<Vec<_>>());
                }
            }
            // As when the memory is full.
            if self.rng.random_ratio(1, 40) {
                self.counter.forget_steps();
            }
        }
        self.width -= scratch.len();
        self.counter.release(&scratch, self.width);
        self.counter.leave();
        self.summaries.insert(index, self.counter.summarize(mark, given).unwrap());
    }
}

/// The total, the rotation depth of each callable, and how many calls were reused.
fn count(
    program: &[Operation],
    is_exact: bool,
    rng: &mut StdRng,
) -> (LogicalCounts, Vec<(usize, u64)>, usize) {
    let (mut counter, summaries) = (Counter::new(is_exact), HashMap::new());
    counter.set_width(GIVEN);
    let mut run = Reusing { program, counter, summaries, width: GIVEN, reused: 0, rng };
    run.call(program.len() - 1, &[0, 1, 2, 3]);
    let (total, rows) = run.counter.finish();
    (total, rows.iter().map(|row| (row.callee, row.counts.rotation_depth)).collect(), run.reused)
}

#[test]
fn reuse_changes_no_count() {
    let (mut rng, mut reused) = (StdRng::seed_from_u64(1), 0);
    for round in 0..500 {
        let program = random_program(&mut rng);
        let (total, depths, hits) = count(&program, true, &mut rng);
        assert_eq!(total, Reference::of(&program, program.len() - 1), "round {round}");
        for (callee, depth) in depths {
            assert_eq!(depth, Reference::of(&program, callee).rotation_depth, "round {round}");
        }
        reused += hits;
    }
    assert!(reused > 1000, "{reused}");
}

#[test]
fn a_depth_is_exact_or_a_marked_upper_bound() {
    let (mut rng, mut loose) = (StdRng::seed_from_u64(2), 0);
    for round in 0..500 {
        let program = random_program(&mut rng);
        let (found, exact) = (count(&program, false, &mut rng).0, Reference::of(&program, 4));
        let rotation_depth = exact.rotation_depth;
        assert_eq!(LogicalCounts { rotation_depth, is_depth_bound: false, ..found }, exact);
        assert!(found.rotation_depth >= rotation_depth, "round {round}");
        assert!(found.is_depth_bound || found.rotation_depth == rotation_depth, "round {round}");
        loose += usize::from(found.rotation_depth > rotation_depth);
    }
    assert!(loose > 100, "{loose}");
}
