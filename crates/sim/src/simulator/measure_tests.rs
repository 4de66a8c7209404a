//! Releases, resets and what they forgive, at the edges that random programs seldom meet.

use num_complex::Complex64;

use super::Simulator;
use super::tests::{UNIVERSAL, simulator};
use crate::testing::distance;
use crate::{Backend, Gate, Options, Pauli, Precision, rounding};

/// Qubit 0 is One with this probability, in the group of a Bell pair but not entangled with it.
fn beside_a_pair(backend: Backend, one: f64) -> Simulator {
    let mut state = simulator(backend, 3);
    state.run(Gate::H, 1, &[]);
    state.run(Gate::X, 2, &[1]);
    state.run(Gate::Ry(2.0 * one.sqrt().asin()), 0, &[]);
    (0..2).for_each(|_| state.run(Gate::H, 0, &[1]));
    state
}

#[test]
fn a_release_finds_the_value_that_a_qubit_is_near() {
    let cases = [
        (1e-11, Some(false)),
        (1e-9, None),
        (0.5, None),
        (1.0 - 1e-9, None),
        (1.0 - 1e-11, Some(true)),
    ];
    for &backend in UNIVERSAL {
        for (one, value) in cases {
            assert_eq!(
                beside_a_pair(backend, one).basis_value(0).unwrap(),
                value,
                "{backend:?} {one}"
            );
        }
    }
}

#[test]
fn a_reset_of_an_unentangled_qubit_leaves_the_others_as_they_were() {
    let half = Complex64::from(0.5_f64.sqrt());
    for &backend in UNIVERSAL {
        for one in [0.0, 0.3, 0.9, 1.0] {
            let mut state = beside_a_pair(backend, one);
            assert!(state.reset_if_unentangled(0).unwrap());
            let expected = [0, 1, 2, 3, 4, 5, 6, 7].map(|index| half * f64::from(index % 6 == 0));
            assert!(
                distance(&state.vector(&[0, 1, 2]).unwrap(), &expected) < 1e-12,
                "{backend:?} {one}"
            );
        }
    }
}

#[test]
fn an_assertion_forgives_the_square_of_what_the_gates_may_have_rounded() {
    let mut state = Simulator::new(Options { precision: Precision::F32, ..Options::default() });
    (0..3).for_each(|qubit| state.allocate(qubit).unwrap());
    state.run(Gate::H, 0, &[]);
    (0..1000).for_each(|_| state.run(Gate::Ry(0.1), 1, &[0]));
    let noise = |qubit| state.probability_noise(&[(Pauli::Z, qubit)]);
    assert!((noise(1).sqrt() / rounding::SINGLE_GATE - 1000.0).abs() < 10.0, "{}", noise(1));
    assert_eq!(noise(2), 0.0);
    let in_f64 = beside_a_pair(Backend::Dense, 0.5).probability_noise(&[(Pauli::Z, 1)]);
    assert!(0.0 < in_f64 && in_f64 < 1e-24, "{in_f64}");
}

#[test]
fn a_qubit_that_is_measured_together_with_bits_leaves_its_group() {
    let mut state = simulator(Backend::Dense, 4);
    (0..3).for_each(|qubit| state.run(Gate::H, qubit, &[]));
    (1..3).for_each(|qubit| state.run(Gate::T, qubit, &[0]));
    state.collapse(&[(Pauli::Z, 0), (Pauli::Z, 3)], true).unwrap();
    assert_eq!(state.joint.qubit_count(), 2);
}
