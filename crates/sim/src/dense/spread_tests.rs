//! Holds arrays that are spread over ranks to the reference, and counts their exchanges.

use std::sync::Arc;

use num_complex::Complex64;
use rand::prelude::*;

use super::executor::Executor;
use super::lanes::Width;
use super::{Dense, Real};
use crate::state::State;
use crate::testing::{Event, Script, host, on_ranks, play, seeds};
use crate::{Error, Gate, Operation, Options, Pauli, Qubit, entanglement};

impl Script {
    /// Returns the number of exchanges.
    fn check_on_ranks(mut self, seed: u64) -> u64 {
        self.look(Event::Look);
        let widths = Vec::from_iter(Width::available().into_iter().chain([Width::EMULATED]));
        let (ranks, width) = (2 << (seed % 3), *widths.choose(&mut self.random).unwrap());
        self.spread_as::<f64>(ranks, width, 1e-11, seed)
            + self.spread_as::<f32>(ranks, width, 2e-5, seed)
    }

    fn spread_as<R: Real>(&mut self, ranks: usize, width: Width, tolerance: f64, seed: u64) -> u64 {
        let (tuning, from) = (self.tuning::<R>(width), self.random.random_range(0..11));
        let label = format!("seed {seed}, {ranks} ranks from {from} bits");
        on_ranks(ranks, from, |options| {
            let cluster = options.cluster.clone().unwrap();
            self.follow::<R>(Executor::tuned(host(options), tuning), tolerance, &label);
            cluster.traffic().exchanges
        })[0]
    }
}

#[test]
fn circuits_on_ranks_match_the_reference() {
    let exchanges = seeds(18).map(|seed| {
        let mut script = Script::new(seed, 11);
        if seed % 4 != 0 {
            script.spread();
        }
        for _ in 0..12 {
            let qubits = script.shuffled_qubits();
            script.block([qubits[0], qubits[1]]);
            (0..5).for_each(|_| script.gate(seed % 2 == 0));
        }
        script.check_on_ranks(seed)
    });
    assert!(exchanges.sum::<u64>() > 100);
}

#[test]
fn programs_that_join_measure_and_fork_on_ranks_match_the_reference() {
    let exchanges = seeds(36).map(|seed| {
        let mut script = Script::new(seed, 10);
        script.spread();
        for _ in 0..70 {
            let qubits = script.shuffled_qubits();
            match script.random.random_range(0..24) {
                _ if qubits.is_empty() => script.join(),
                0..5 if qubits.len() < 12 => script.join(),
                5..8 => script.remove(qubits[0]),
                8 | 9 => script.collapse(),
                10 | 11 => script.general_operation(),
                12 => script.look(Event::Fork),
                13 => script.spread(),
                _ => script.gate(true),
            }
        }
        script.check_on_ranks(seed)
    });
    assert!(exchanges.sum::<u64>() > 200);
}

#[test]
fn runs_of_measurements_on_ranks_match_the_reference() {
    for seed in seeds(24) {
        let mut script = Script::new(seed, 13);
        for first in (0..12).step_by(2).chain((1..12).step_by(2)) {
            script.block([first, first + 1]);
        }
        (0..seed % 4 * 3).for_each(|_| script.gate(true));
        if seed % 5 == 0 {
            script.look(Event::Look);
        }
        let order = if seed % 2 == 0 { (0..13).collect() } else { script.shuffled_qubits() };
        for (count, qubit) in order.into_iter().enumerate().take(12) {
            script.remove(qubit);
            match count as u64 {
                count if count == seed % 7 => script.gate(true),
                _ if seed % 3 == 1 => script.look(Event::Fork),
                _ => {}
            }
        }
        script.check_on_ranks(seed);
    }
}

#[test]
fn a_spread_array_is_a_product_just_where_the_reference_is() {
    let verdicts = Vec::from_iter(seeds(24).map(|seed| {
        // Two parts that have never met, and perhaps one weak gate between them.
        let (mut script, size) = (Script::new(seed, 0), 1 + seed as usize % 5);
        for (start, size) in [(0, size), (size, 11 - size)] {
            let mut own = Script::new(2 * seed + start as u64, size);
            if seed % 4 != 0 || start > 0 {
                own.spread();
            }
            (0..30).for_each(|_| own.gate(true));
            own.events.into_iter().for_each(|event| script.add(event.shifted(start)));
        }
        if seed % 2 == 1 {
            script.add(Event::Gate(Gate::Rx(1e-3), 10, vec![0]));
        }
        let qubits = Vec::from_iter(0..11);
        let parts = <[&[Qubit]; 2]>::from(qubits.split_at(size));
        let expected = entanglement::is_product(&mut script.reference, parts, 1e-12).unwrap();
        let found = on_ranks(2 << (seed % 2), 0, |options| {
            let mut state = Dense::<f64>::new(host(options));
            script.events.iter().for_each(|event| play(&mut state, event));
            state.are_unentangled(parts, 1e-12).unwrap()
        });
        assert!(found.iter().all(|&it| it == expected), "seed {seed}: {found:?}");
        expected
    }));
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}

#[test]
fn a_matrix_that_is_too_wide_for_a_share_runs_on_the_whole_array() {
    let mut script = Script::new(0, 9);
    script.spread();
    script.look(Event::Look);
    let size = 1 << 7;
    let entry = |at: usize| Complex64::from(f64::from((at / size * 5 + 3) % size == at % size));
    script.add(Event::Matrix((0..size * size).map(entry).collect(), (0..7).collect(), vec![8]));
    script.spread();
    script.check_on_ranks(2);
}

/// Sixteen qubits that are all in the array, with nothing queued.
fn filled(options: Options) -> Dense<f64> {
    let mut state = Dense::new(host(options));
    for qubit in 0..16 {
        state.join_lone(qubit, [0.6.into(), 0.8.into()]).unwrap();
    }
    state.flush().unwrap();
    state
}

/// What the gates cost on eight ranks. They are given the qubits, of which three are global.
fn traffic_of(gates: impl Fn(&mut dyn FnMut(Gate, Qubit, &[Qubit]), &[Qubit]) + Sync) -> String {
    let costs = on_ranks(8, 12, |options| {
        let cluster = Arc::clone(options.cluster.as_ref().unwrap());
        let mut state = filled(options);
        let (share, mut qubits) = (state.amplitudes.share(), Vec::from_iter(0..16));
        qubits.sort_by_key(|&qubit| share.is_local(state.map.flips(qubit)));
        let before = cluster.traffic();
        let mut apply = |gate, target, controls: &[Qubit]| {
            state.apply(Operation::Gate(gate, target), controls).unwrap();
        };
        gates(&mut apply, &qubits);
        state.probability(&[(Pauli::Z, qubits[0])]).unwrap();
        let after = cluster.traffic();
        let shares = (after.bytes_sent - before.bytes_sent) as f64 / state.bytes() as f64;
        format!("exchanges {}, shares sent {shares}", after.exchanges - before.exchanges)
    });
    assert_eq!(costs, vec![costs[0].clone(); 8]);
    costs[0].clone()
}

#[test]
fn only_gates_that_mix_a_global_qubit_cost_an_exchange_and_a_batch_costs_one() {
    let free = traffic_of(|apply, qubits| {
        for (&global, &local) in qubits[..3].iter().zip(&qubits[3..]) {
            apply(Gate::Ry(0.3), local, &[global]);
            apply(Gate::Rz(0.4), global, &[local]);
            apply(Gate::T, global, &[]);
            apply(Gate::X, global, &[]);
            [(global, local), (local, global), (global, local)]
                .into_iter()
                .for_each(|(target, control)| apply(Gate::X, target, &[control]));
        }
    });
    let turns = |count: usize| {
        traffic_of(move |apply, qubits| {
            for _ in 0..5 {
                qubits[..count].iter().for_each(|&qubit| apply(Gate::Ry(0.3), qubit, &[]));
                (1..count).for_each(|at| apply(Gate::Z, qubits[at], &[qubits[at - 1]]));
            }
        })
    };
    let lines = [
        format!("phases, controls, X and SWAP: {free}"),
        format!("5 layers on 1 global qubit:   {}", turns(1)),
        format!("5 layers on 3, and 6 others:  {}", turns(9)),
        format!("5 layers on all the qubits:   {}", turns(16)),
    ];
    insta::assert_snapshot!(lines.join("\n"), @r"
    phases, controls, X and SWAP: exchanges 0, shares sent 0
    5 layers on 1 global qubit:   exchanges 1, shares sent 0.5
    5 layers on 3, and 6 others:  exchanges 1, shares sent 0.875
    5 layers on all the qubits:   exchanges 1, shares sent 0.875
    ");
}

#[test]
fn the_limit_on_memory_holds_for_each_share() {
    let outcomes = on_ranks(4, 99, |options| {
        let mut state = filled(Options { max_memory: Some(256 << 10), ..options });
        (state.bytes(), state.join_lone(16, [0.6.into(), 0.8.into()]))
    });
    let refusal = Error::OutOfMemory { qubits: 17, bytes: 524288.0, limit: 256 << 10 };
    assert_eq!(outcomes, vec![(256 << 10, Err(refusal)); 4]);
}
