//! Holds the whole simulator to the reference on a cluster, through every change of form.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rand::prelude::*;

use super::Simulator;
use super::tests::program;
use crate::testing::{Event, Script, on_ranks, seeds};
use crate::{Backend, Error, Gate, Monitor, Operation, Options, Pauli};

/// Returns the number of exchanges. `meddle` gets numbers that are the same on every rank.
fn check(
    script: &Script,
    backend: Backend,
    seed: u64,
    meddle: impl Fn(&mut Simulator, &mut StdRng) + Sync,
) -> u64 {
    on_ranks(2 << (seed % 2), 0, |options| {
        let (cluster, mut random) = (options.cluster.clone().unwrap(), StdRng::seed_from_u64(seed));
        let label = format!("seed {seed}, {backend:?}");
        Simulator::new(Options { backend, ..options })
            .follow_and(script, true, &label, |state| meddle(state, &mut random));
        cluster.traffic().exchanges
    })[0]
}

#[test]
fn any_program_on_ranks_matches_the_reference() {
    for backend in [Backend::Auto, Backend::Dense, Backend::Frame] {
        let exchanges = seeds(8).map(|seed| {
            let mut script = program(seed, 11, Script::any_gate);
            script.look(Event::Look);
            check(&script, backend, seed, |_, _| {})
        });
        assert!(exchanges.sum::<u64>() > 8, "{backend:?}");
    }
}

#[test]
fn a_spread_array_becomes_every_other_form_and_comes_back() {
    for seed in seeds(8) {
        let mut script = program(seed, 9, Script::any_gate);
        script.look(Event::Look);
        check(&script, Backend::Auto, seed, |state, random| {
            use Backend::*;
            if random.random_ratio(1, 16) && state.joint.qubit_count() > 1 {
                let target = *[Dense, Dense, Sparse, Frame, Mps].choose(random).unwrap();
                state.joint.change_form(target, random.random());
            }
        });
    }
}

#[test]
fn groups_with_no_journal_meet_in_a_spread_product() {
    for seed in seeds(6) {
        let mut script = Script::new(seed, 0);
        for (start, size) in [(0, 6), (6, 6 + seed as usize % 3)] {
            let mut own = Script::new(2 * seed + start as u64, size);
            own.spread();
            (1..size).for_each(|qubit| own.add(Event::Gate(Gate::Rx(1.0), qubit, vec![qubit - 1])));
            own.add(Event::FlipIf(vec![0, 1, 2], 3, vec![]));
            own.events.into_iter().for_each(|event| script.add(event.shifted(start)));
        }
        script.add(Event::Gate(Gate::Ry(0.7), 0, vec![7]));
        script.look(Event::Look);
        check(&script, Backend::Auto, seed, |_, _| {});
    }
}

#[test]
fn a_state_that_is_small_sparse_or_clifford_is_not_spread() {
    let share = |gates: fn(&mut Simulator)| {
        on_ranks(2, 16, |options| {
            let cluster = options.cluster.clone().unwrap();
            let mut state = Simulator::new(options);
            (0..24).for_each(|qubit| state.allocate(qubit).unwrap());
            gates(&mut state);
            state.probability(&Vec::from_iter((0..24).map(|qubit| (Pauli::Z, qubit)))).unwrap();
            cluster.traffic().largest_share
        })[0]
    };
    fn layers(state: &mut Simulator, width: usize, turn: Gate) {
        for reach in 1..8 {
            (0..width).for_each(|qubit| state.run(turn, qubit, &[]));
            (0..width).for_each(|qubit| state.run(Gate::Z, qubit, &[(qubit + reach) % width]));
        }
    }
    assert_eq!(share(|state| layers(state, 15, Gate::Ry(1.0))), 0);
    assert_eq!(share(|state| layers(state, 24, Gate::H)), 0);
    let arithmetic = |state: &mut Simulator| {
        layers(state, 8, Gate::Ry(1.0));
        (8..24).for_each(|qubit| state.run(Gate::X, qubit, &[qubit - 1, qubit - 7]));
        (8..24).for_each(|qubit| state.run(Gate::X, qubit, &[qubit - 2, qubit - 5]));
    };
    assert_eq!(share(arithmetic), 0);
    assert_eq!(share(|state| layers(state, 16, Gate::Ry(1.0))), 16 << 15);
}

#[test]
fn a_spread_array_that_has_become_a_stabilizer_state_stops_growing() {
    let forms = on_ranks(2, 12, |options| {
        let cluster = options.cluster.clone().unwrap();
        let mut state = Simulator::new(options);
        (0..40).for_each(|qubit| state.allocate(qubit).unwrap());
        (0..12).for_each(|qubit| state.run(Gate::H, qubit, &[]));
        let turns = (1..8).flat_map(|reach| (0..12).map(move |it| (it, [(it + reach) % 12])));
        turns.clone().for_each(|(qubit, control)| state.run(Gate::Ry(1.0), qubit, &control));
        // A condition ends the journal, so only the amplitudes can tell what the state is.
        for _ in 0..2 {
            let condition = Event::FlipIf(vec![0, 1, 2], 3, vec![]);
            state.apply(condition.operation().unwrap().0, &[]).unwrap();
        }
        turns.rev().for_each(|(qubit, control)| state.run(Gate::Ry(-1.0), qubit, &control));
        for qubit in 12..40 {
            state.run(Gate::H, qubit, &[]);
            state.run(Gate::Z, qubit, &[qubit - 1]);
        }
        (state.current_backend(), cluster.traffic().largest_share > 0)
    });
    assert_eq!(forms, [(Backend::Stabilizer, true); 2]);
}

#[test]
fn an_interrupt_of_one_rank_at_any_moment_reaches_all() {
    struct StopsAfter(AtomicU64);
    impl Monitor for StopsAfter {
        fn should_stop(&self) -> bool {
            self.0.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_err()
        }
    }
    for patience in 0..40 {
        let outcomes = on_ranks(4, 0, |options| {
            let cluster = options.cluster.clone().unwrap();
            let looks = if cluster.rank() == 2 { patience } else { u64::MAX };
            let monitor = Some(Arc::new(StopsAfter(looks.into())) as _);
            let mut state = Simulator::new(Options { backend: Backend::Dense, monitor, ..options });
            (0..10).for_each(|qubit| state.allocate(qubit).unwrap());
            let outcome = (0..400).map(|step| step % 10).try_for_each(|qubit| {
                state.apply(Operation::Gate(Gate::Ry(1.0), qubit), &[])?;
                state.probability(&[(Pauli::X, qubit)]).map(drop)
            });
            cluster.end();
            outcome
        });
        assert_eq!(outcomes, vec![Err(Error::Interrupted); 4], "after {patience} looks");
    }
}
