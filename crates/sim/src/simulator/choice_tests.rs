//! States that are too wide for the reference, which the automatic backend must find a form for.

use std::num::NonZero;

use rand::prelude::*;

use super::Simulator;
use super::tests::{check, simulator};
use crate::testing::{Event, Script, distance, seeds};
use crate::{Backend, Error, Gate, Operation, Options, Pauli, Qubit, Truncation};

impl Simulator {
    fn chance(&mut self, qubit: Qubit) -> f64 {
        self.probability(&[(Pauli::Z, qubit)]).unwrap()
    }

    /// Steps of an Ising chain, whose couplings commute, so each step reaches one qubit further.
    fn evolve(&mut self, qubits: &[Qubit], steps: usize) {
        for _ in 0..steps {
            qubits.iter().for_each(|&qubit| self.run(Gate::Rx(0.9), qubit, &[]));
            for pair in qubits.windows(2) {
                let paulis = [(Pauli::Z, pair[0]), (Pauli::Z, pair[1])];
                self.apply(Operation::Exp(&paulis, 0.4), &[]).unwrap();
            }
        }
    }

    /// Clifford gates that couple qubits at any distance, or their inverse.
    fn scramble(&mut self, qubits: std::ops::Range<Qubit>, is_inverse: bool) {
        let (start, count) = (qubits.start, qubits.len());
        let partner = |step: usize| (step + 1 + step * step % (count - 1)) % count;
        let gates = (0..6 * count).flat_map(|step| {
            [(Gate::H, step % count, None), (Gate::X, partner(step), Some(step % count))]
        });
        let mut gates: Vec<_> = gates.collect();
        if is_inverse {
            gates.reverse();
        }
        for (gate, target, control) in gates {
            self.run(gate, start + target, control.map(|control| start + control).as_slice());
        }
    }
}

#[test]
fn a_shallow_chain_becomes_a_matrix_product_state_in_whatever_order_its_qubits_lie() {
    let mut narrow = simulator(Backend::Dense, 9);
    narrow.evolve(&Vec::from_iter(0..9), 4);
    for stride in [1, 59, 7] {
        let qubits: Vec<Qubit> = (0..60).map(|place| place * stride % 60).collect();
        let mut wide = simulator(Backend::Auto, 60);
        wide.evolve(&qubits, 4);
        assert!((wide.chance(qubits[30]) - narrow.chance(4)).abs() < 1e-12, "stride {stride}");
        assert_eq!(wide.current_backend(), Backend::Mps);
        assert_eq!(wide.vector(&qubits[..2]), None);
    }
}

#[test]
fn a_chain_is_measured_from_either_end_with_gates_in_between() {
    for seed in seeds(6) {
        let mut script = Script::new(seed, 10);
        for _ in 0..5 {
            script.spread();
            (1..10)
                .for_each(|qubit| script.add(Event::Gate(Gate::Rz(2.0), qubit, vec![qubit - 1])));
        }
        for step in 0..10 {
            script.remove(if seed % 2 == 0 { step } else { 9 - step });
            match (step, seed % 3) {
                (2 | 9, _) => script.look(Event::Fork),
                (4, 1) => script.gate(true),
                (4, 2) => script.collapse(),
                _ => {}
            }
        }
        check(script, &[Backend::Mps], seed);
    }
}

#[test]
fn a_narrow_grid_fits_whatever_the_labels_and_the_order_of_its_gates() {
    let run = |backend, rows: usize, seed| {
        let (mut random, mut labels) = (StdRng::seed_from_u64(seed), Vec::from_iter(0..3 * rows));
        let across = (0..3 * rows).filter(|site| site % 3 < 2).map(|site| [site, site + 1]);
        let mut edges: Vec<_> = across.chain((3..3 * rows).map(|site| [site - 3, site])).collect();
        if seed > 0 {
            labels.shuffle(&mut random);
            edges.shuffle(&mut random);
        }
        let mut state = simulator(backend, labels.len());
        labels.iter().for_each(|&qubit| state.run(Gate::Rx(0.9), qubit, &[]));
        edges.iter().for_each(|&[a, b]| state.run(Gate::R1(1.1), labels[a], &[labels[b]]));
        labels.iter().for_each(|&qubit| state.run(Gate::Rx(0.9), qubit, &[]));
        state.chance(labels[3 * (rows / 2) + 1])
    };
    let expected = run(Backend::Dense, 3, 0);
    for seed in 0..3 {
        assert!((run(Backend::Auto, 20, seed) - expected).abs() < 1e-12, "seed {seed}");
    }
}

#[test]
fn a_parked_array_that_is_an_easy_state_makes_room_for_others() {
    let mut state = simulator(Backend::Auto, 48);
    for register in [Vec::from_iter(0..24), Vec::from_iter(24..48)] {
        state.evolve(&register, 1);
    }
    assert!((state.chance(5) - 0.45_f64.sin().powi(2)).abs() < 1e-12);
}

#[test]
fn a_t_gate_costs_a_frame_one_qubit_and_a_measurement_gives_it_back() {
    let mut state = simulator(Backend::Auto, 90);
    state.scramble(0..90, false);
    let tableau = state.fork_bytes();
    (0..12).for_each(|qubit| state.run(Gate::T, 7 * qubit, &[]));
    assert_eq!(state.current_backend(), Backend::Frame);
    assert_eq!(state.fork_bytes() - tableau, 16 << 12);
    (1..12).for_each(|qubit| state.run(Gate::TAdjoint, 7 * qubit, &[]));
    state.scramble(0..90, true);

    // What is left is a turn by an eighth about some product of Paulis.
    let chances: Vec<_> = (0..90).map(|qubit| state.chance(qubit)).filter(|&it| it > 0.0).collect();
    let expected = std::f64::consts::FRAC_PI_8.sin().powi(2);
    assert!(chances.len() > 20 && chances.iter().all(|chance| (chance - expected).abs() < 1e-12));
    assert_eq!(state.amplitudes(&Vec::from_iter(0..90)).unwrap().unwrap().len(), 2);
    for qubit in 0..90 {
        let outcome = state.chance(qubit) > 0.1;
        state.collapse(&[(Pauli::Z, qubit)], outcome).unwrap();
    }
    assert_ne!(state.current_backend(), Backend::Frame);
}

#[test]
fn part_of_a_wide_state_has_amplitudes_once_it_is_disentangled() {
    let prepare = |state: &mut Simulator| {
        state.evolve(&[0, 1, 2], 2);
        state.run(Gate::T, 1, &[]);
    };
    let mut alone = simulator(Backend::Dense, 3);
    prepare(&mut alone);
    let expected = alone.vector(&[0, 1, 2]).unwrap();
    for backend in [Backend::Frame, Backend::Mps] {
        let mut state = simulator(backend, 50);
        match backend {
            Backend::Frame => state.scramble(3..50, false),
            _ => state.evolve(&Vec::from_iter(3..50), 2),
        }
        prepare(&mut state);
        state.run(Gate::Rx(0.3), 1, &[20]);
        assert_eq!(state.vector(&[0, 1, 2]), None, "{backend:?}");
        state.run(Gate::Rx(-0.3), 1, &[20]);
        let found = state.vector(&[0, 1, 2]).unwrap();
        let turned: Vec<_> = expected.iter().map(|it| it * found[0] / expected[0]).collect();
        assert!(distance(&found, &turned) < 1e-12, "{backend:?}");
        let whole = state.amplitudes(&Vec::from_iter(0..50));
        assert!(matches!(whole, Err(Error::OutOfMemory { .. })), "{backend:?}");
    }
}

#[test]
fn groups_that_never_met_take_the_sum_of_their_sizes() {
    let mut state = simulator(Backend::Auto, 80);
    let registers: Vec<Vec<Qubit>> = (0..10).map(|at| (at..80).step_by(10).collect()).collect();
    for _ in 0..8 {
        registers.iter().for_each(|register| state.evolve(register, 1));
    }
    let mut alone = simulator(Backend::Dense, 8);
    alone.evolve(&Vec::from_iter(0..8), 8);
    assert!(registers.iter().all(|it| (state.chance(it[3]) - alone.chance(3)).abs() < 1e-12));
    assert!(state.fork_bytes() < 12 * (16 << 8), "{}", state.fork_bytes());
}

#[test]
fn groups_share_the_memory_limit() {
    let mut state = Simulator::new(Options { max_memory: Some(5 << 20), ..Options::default() });
    (0..68).for_each(|qubit| state.allocate(qubit).unwrap());
    let mut fill = |group: usize| {
        (0..17 * 17 * 4).try_for_each(|step| {
            let [target, control] =
                [step, step + 1 + step / 17 % 16].map(|at| 17 * group + at % 17);
            state.apply(Operation::Gate(Gate::Ry(1.0), control), &[])?;
            state.apply(Operation::Gate(Gate::Rx(1.0), target), &[control])
        })
    };
    assert_eq!([fill(0), fill(1)], [Ok(()), Ok(())]);
    assert!(matches!(fill(2), Err(Error::NoRoom(_))));
}

#[test]
fn truncation_reports_about_the_weight_that_it_drops() {
    let qubits = Vec::from_iter(0..10);
    let run = |max_bond| {
        let truncation = Truncation::new(NonZero::new(max_bond).unwrap());
        let (backend, kept) = (Backend::Mps, Some(truncation.clone()));
        let mut state = Simulator::new(Options { backend, truncation: kept, ..Options::default() });
        qubits.iter().for_each(|&qubit| state.allocate(qubit).unwrap());
        state.evolve(&qubits, 4);
        state.run(Gate::X, 9, &[0, 4]);
        (state.vector(&qubits).unwrap(), truncation.discarded())
    };
    let (exact, nothing) = run(32);
    assert_eq!(nothing, 0.0);
    for max_bond in [2, 4, 8] {
        let (found, discarded) = run(max_bond);
        let overlap: num_complex::Complex64 =
            found.iter().zip(&exact).map(|(a, b)| a.conj() * b).sum();
        let ratio = (1.0 - overlap.norm_sqr()) / discarded;
        assert!((0.5..2.0).contains(&ratio), "bond {max_bond}: {discarded}, off by {ratio}");
    }
}
