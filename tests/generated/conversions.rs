//! Larger programs that change their style, so that the automatic backend changes their form.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use obelus_driver::Backend::{self, Dense, Frame, Mps, Sparse, Stabilizer};
use obelus_driver::{Monitor, RunOptions, SessionError};

use self::Phase::*;
use crate::program::{Program, seeds};
use crate::runs::{States, alone, context};
use crate::unitaries::Style::{self, *};

/// A tableau is left by way of a frame, and a chain becomes one in that way. A chain can also be
/// laid out afresh. The tests of `sim` force the other pairs.
const CONVERSIONS: [(Backend, &[Backend]); 5] = [
    (Dense, &[Sparse, Stabilizer, Frame, Mps]),
    (Sparse, &[Dense, Stabilizer, Frame, Mps]),
    (Stabilizer, &[Frame]),
    (Frame, &[Dense, Sparse, Stabilizer, Mps]),
    (Mps, &[Dense, Sparse, Frame, Mps]),
];

/// The qubits, the KiB of memory, and the phases of a program. A seed chooses its gates.
type Plan = (usize, Option<u64>, &'static [Phase]);

const PLANS: [Plan; 12] = [
    (13, None, &[Gates(Clifford, 150), Layer(10), Gates(Arithmetic, 60), Gates(General, 10)]),
    (14, None, &[Spread(4), Undone(Arithmetic, 200), Spread(14), Measure(11), Spread(6)]),
    (17, Some(1800), &[Spread(4), Undone(Arithmetic, 80), Spread(17)]),
    (13, Some(32), &[Gates(Arithmetic, 10), Spread(13), Undone(Chain, 60), Undone(Clifford, 60)]),
    (13, Some(32), &[Gates(Arithmetic, 300), Layer(6), Undone(Arithmetic, 100)]),
    (15, Some(128), &[Undone(Chain, 60), Gates(Clifford, 300)]),
    (15, Some(64), &[Undone(Chain, 150), Undone(Arithmetic, 150)]),
    (14, Some(128), &[Layer(14), Measure(8), Measure(11), Gates(Chain, 10)]),
    (16, Some(512), &[Spread(4), Gates(Arithmetic, 150), Layer(16)]),
    (16, Some(256), &[Gates(Chain, 150), Measure(10), Layer(16)]),
    (16, Some(16), &[Layer(16), Gates(NearlyClifford, 10)]),
    (16, Some(32), &[Layer(16), Undone(Clifford, 10)]),
];

#[derive(Clone, Copy)]
enum Phase {
    /// So many qubits go into superposition.
    Spread(usize),
    Gates(Style, usize),
    /// Those gates, and then their adjoint.
    Undone(Style, usize),
    /// A rotation of each of so many first qubits, and of each pair of neighbours among them.
    Layer(usize),
    /// So many qubits are measured.
    Measure(usize),
}

#[derive(Default)]
struct Conversions(Mutex<Vec<String>>);

impl Monitor for Conversions {
    fn converted(&self, from: Backend, to: Backend) {
        self.0.lock().unwrap().push(name(from, to));
    }
}

#[test]
fn every_conversion_is_reached_and_keeps_the_amplitudes() {
    let _turn = alone();
    let mut counts = BTreeMap::<String, usize>::new();
    for (number, plan) in PLANS.into_iter().enumerate() {
        let runs = Vec::from_iter(seeds(6).filter_map(|seed| conversions(seed, plan)));
        assert!(runs.len() >= 2, "plan {number} seldom fits its memory");
        runs.into_iter().flatten().for_each(|it| *counts.entry(it).or_default() += 1);
    }
    println!("{counts:#?}");
    let all = CONVERSIONS.iter().flat_map(|&(from, all)| all.iter().map(move |&to| name(from, to)));
    let missing = Vec::from_iter(all.filter(|it| !counts.contains_key(it)));
    assert!(missing.is_empty(), "no plan leads to {missing:?}");
}

/// Those of one run, whose amplitudes are compared. `None` if no form had room for it.
fn conversions(seed: u64, (qubits, kib, phases): Plan) -> Option<Vec<String>> {
    // Under a limit there is room to list only a slice of the amplitudes.
    let slice = kib.map(|_| Measure(qubits - 6));
    let program = written(seed, qubits, &[phases, slice.as_slice()].concat());
    let (mut options, seen) = (RunOptions::default(), Arc::new(Conversions::default()));
    (options.seed, options.max_memory) = (seed, kib.map(|kib| kib << 10));
    options.monitor = Some(seen.clone());
    match States::of(&program).check(&options) {
        Ok(()) => Some(seen.0.lock().unwrap().clone()),
        Err(SessionError::Failed(failure)) if kib.is_some() && failure.code() == "R0013" => None,
        Err(error) => panic!("{error}{}", context(&options, &program.input())),
    }
}

fn name(from: Backend, to: Backend) -> String {
    format!("{from:?} → {to:?}")
}

fn written(seed: u64, qubits: usize, phases: &[Phase]) -> Program {
    let mut program = Program::new(seed, qubits);
    for &phase in phases {
        match phase {
            Spread(count) => program.spread(count),
            Gates(style, length) => drop(program.gates(style, length)),
            Undone(style, length) => {
                let undo = program.gates(style, length);
                program.apply(undo);
            }
            Layer(count) => program.layer(count),
            Measure(count) => {
                program.shuffled()[..count].iter().for_each(|&it| program.measure(it))
            }
        }
    }
    program
}
