//! Holds every change of form, and every meeting of two forms, to the reference.

use std::collections::BTreeSet;

use rand::prelude::*;

use super::tests::{program, simulator};
use crate::testing::{Event, Script, seeds};
use crate::{Backend, Gate};

/// A frame with no active input is a tableau.
const TARGETS: [Backend; 4] = [Backend::Dense, Backend::Sparse, Backend::Frame, Backend::Mps];
const FORMS: usize = TARGETS.len() + 1;

/// Each script has its own share of gates that are not Clifford, which may be none.
fn gate(script: &mut Script, seed: u64) {
    match script.random.random_range(0..20) {
        choice if choice >= [0, 1, 4, 20][seed as usize % 4] => script.clifford_gate(),
        _ if script.random.random_ratio(1, 20) => script.general_operation(),
        _ if script.random.random_ratio(1, 3) => script.reversible_gate(),
        _ => script.gate(true),
    }
}

#[test]
fn every_conversion_keeps_the_state_and_its_phase() {
    let mut seen = BTreeSet::new();
    for seed in seeds(120) {
        let mut script = program(seed, 2 + seed as usize % 5, |script| gate(script, seed));
        script.look(Event::Look);
        let (mut random, mut state) = (StdRng::seed_from_u64(seed), simulator(Backend::Auto, 0));
        let is_phase_exact = seed % 5 != 0;
        if !is_phase_exact {
            state.ignore_global_phase();
        }
        state.follow_and(&script, is_phase_exact, &format!("seed {seed}"), |state| {
            if random.random_ratio(1, 4) && state.joint.qubit_count() > 1 {
                let from = state.current_backend();
                let target = *TARGETS.choose(&mut random).unwrap();
                let by_journal = state.joint.change_form(target, random.random());
                seen.insert(format!("{from:?} {:?} {by_journal}", state.current_backend()));
            }
        });
    }
    // All but a frame that turns out to be a tableau, which a measurement sees to at once.
    let missing = 2 * FORMS * FORMS - seen.len();
    assert!(missing <= 4, "{missing} conversions were never made: {seen:#?}");
}

#[test]
fn groups_of_any_two_forms_meet_in_their_product() {
    let mut seen = BTreeSet::new();
    for seed in seeds(600) {
        // Three groups, of which each is made as if the others did not exist.
        let mut script = Script::new(seed, 0);
        let mut ends = Vec::new();
        for (start, size) in [(0, 3), (3, 2 + seed as usize % 2), (6, 2)] {
            let mut own = Script::new(3 * seed + start as u64, size);
            own.add(Event::Gate(Gate::H, 0, vec![]));
            (1..size).for_each(|qubit| own.add(Event::Gate(Gate::X, qubit, vec![qubit - 1])));
            let kind = own.random.random();
            (0..own.random.random_range(0..12)).for_each(|_| gate(&mut own, kind));
            if own.random.random_ratio(1, 3) {
                own.collapse();
            }
            if own.random.random_ratio(1, 3) {
                own.remove(size - 1);
            }
            own.events.into_iter().for_each(|event| script.add(event.shifted(start)));
            ends.push(script.events.len());
        }
        script.look(Event::Fork);
        script.add(Event::Gate(Gate::Y, 0, vec![3]));
        script.look(Event::Fork);
        (0..6).for_each(|_| gate(&mut script, seed));
        script.collapse();
        script.look(Event::Look);

        let (mut random, mut forms, mut events) = (StdRng::seed_from_u64(seed), Vec::new(), 0);
        simulator(Backend::Auto, 0).follow_and(&script, true, &format!("seed {seed}"), |state| {
            events += 1;
            if ends.contains(&events) {
                state.joint.change_form(*TARGETS.choose(&mut random).unwrap(), random.random());
                forms.push(state.current_backend());
                // A fork has no journal, so that its amplitudes have to serve.
                if random.random() {
                    *state = state.clone();
                }
            }
        });
        seen.insert(format!("{:?}", &forms[..2]));
    }
    assert_eq!(seen.len(), FORMS * FORMS, "{seen:#?}");
}
