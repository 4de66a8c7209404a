//! Generated gates and modifiers, held to their matrices with the global phase.

#![allow(clippy::disallowed_methods, reason = "the last digit of a reference does not matter")]

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use num_complex::Complex64 as C;
use obelus_driver::{Form, OpenQasm, Returns, Session};
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};

use super::HEADER;

const QUBITS: usize = 4;
type Matrix = [[C; 2]; 2];

fn phase(angle: f64) -> C {
    C::new(0.0, angle).exp()
}

fn scaled(matrix: Matrix, factor: C) -> Matrix {
    matrix.map(|row| row.map(|entry| entry * factor))
}

/// As the standard defines it, times exp(iγ).
fn u(theta: f64, phi: f64, lambda: f64, gamma: f64) -> Matrix {
    let (sum, difference) = (1.0 + phase(theta), C::i() * (1.0 - phase(theta)));
    let matrix =
        [[sum, -phase(lambda) * difference], [phase(phi) * difference, phase(phi + lambda) * sum]];
    scaled(matrix, phase(gamma) / 2.0)
}

fn product(a: Matrix, b: Matrix) -> Matrix {
    [0, 1].map(|row| [0, 1].map(|column| a[row][0] * b[0][column] + a[row][1] * b[1][column]))
}

/// By Sylvester's formula, with the phase of each eigenvalue in (-π, π].
fn power(m: Matrix, exponent: f64) -> Matrix {
    let half_gap = (m[0][0] - m[1][1]) / 2.0;
    let (mean, root) =
        ((m[0][0] + m[1][1]) / 2.0, (half_gap * half_gap + m[0][1] * m[1][0]).sqrt());
    let raised =
        |value: C| phase(exponent * if value.arg() < 1e-9 - PI { PI } else { value.arg() });
    let (high, low) = (raised(mean + root), raised(mean - root));
    let slope = if root.norm() < 1e-9 { C::ZERO } else { (high - low) / (2.0 * root) };
    let entry = |row: usize, column: usize| {
        slope * m[row][column] + f64::from(row == column) * ((high + low) / 2.0 - slope * mean)
    };
    [0, 1].map(|row| [0, 1].map(|column| entry(row, column)))
}

/// The name, the parameters, the controls and the matrix of a gate, as `stdgates.inc` has them.
fn standard_gate(rng: &mut StdRng) -> (&'static str, Vec<f64>, usize, Matrix) {
    let [a, b, c, d] = [(); 4].map(|()| rng.random_range(-7.0..7.0));
    let (x, y, p) = (u(PI, 0.0, PI, -FRAC_PI_2), u(PI, FRAC_PI_2, FRAC_PI_2, -FRAC_PI_2), |it| {
        u(0.0, 0.0, it, 0.0)
    });
    let (rx, ry) = (u(a, -FRAC_PI_2, FRAC_PI_2, -a / 2.0), u(a, 0.0, 0.0, -a / 2.0));
    let (rz, h) = (u(0.0, 0.0, a, -a / 2.0), u(FRAC_PI_2, 0.0, PI, -FRAC_PI_4));
    let all = [
        ("U", 3, 0, u(a, b, c, 0.0)),
        ("id", 0, 0, p(0.0)),
        ("x", 0, 0, x),
        ("y", 0, 0, y),
        ("z", 0, 0, p(PI)),
        ("h", 0, 0, h),
        ("s", 0, 0, p(FRAC_PI_2)),
        ("sdg", 0, 0, p(-FRAC_PI_2)),
        ("t", 0, 0, p(FRAC_PI_4)),
        ("tdg", 0, 0, p(-FRAC_PI_4)),
        ("sx", 0, 0, power(x, 0.5)),
        ("p", 1, 0, p(a)),
        ("rx", 1, 0, rx),
        ("ry", 1, 0, ry),
        ("rz", 1, 0, rz),
        ("u2", 2, 0, u(FRAC_PI_2, a, b, -(a + b + FRAC_PI_2) / 2.0)),
        ("u3", 3, 0, u(a, b, c, -(a + b + c) / 2.0)),
        ("cx", 0, 1, x),
        ("cy", 0, 1, y),
        ("cz", 0, 1, p(PI)),
        ("ch", 0, 1, h),
        ("cp", 1, 1, p(a)),
        ("crx", 1, 1, rx),
        ("cry", 1, 1, ry),
        ("crz", 1, 1, rz),
        ("cu", 4, 1, u(a, b, c, d - a / 2.0)),
        ("ccx", 0, 2, x),
        ("own", 2, 0, product(product(u(0.0, 0.0, b, a), power(h, 0.5)), rx)),
    ];
    let &(name, params, controls, matrix) = all.choose(rng).unwrap();
    (name, [a, b, c, d][..params].to_vec(), controls, matrix)
}

const OWN: &str = "gate own(a, b) q { rx(a) q; pow(0.5) @ h q; gphase(a); ctrl @ gphase(b) q; }\n";

/// A matrix on a target, where some qubits have some values.
#[derive(Clone)]
struct Step(Matrix, usize, Vec<(usize, bool)>);

fn statement(rng: &mut StdRng, names: &[String], is_plain: bool) -> (String, Step) {
    let (name, params, implied, mut matrix) = standard_gate(rng);
    let (mut modifiers, mut values) = (String::new(), vec![true; implied]);
    for _ in 0..rng.random_range(0..if is_plain { 2 } else { 4 }) {
        let exponent = *[-1.0, 2.0, 0.0, -3.0, 0.5, -0.3, 1.7].choose(rng).unwrap();
        let modifier = match rng.random_range(0..if is_plain { 2 } else { 4 }) {
            0 if values.len() + 1 < names.len() => {
                values.insert(0, is_plain || rng.random());
                if values[0] { "ctrl".into() } else { "negctrl".into() }
            }
            0 | 1 => {
                matrix = power(matrix, -1.0);
                "inv".into()
            }
            choice => {
                matrix = power(matrix, exponent);
                // Only a run can tell `one`.
                format!("pow({exponent}{})", if choice == 2 { "" } else { " * one" })
            }
        };
        modifiers = format!("{modifier} @ {modifiers}");
    }
    let mut qubits = Vec::from_iter(0..names.len());
    qubits.shuffle(rng);
    qubits.truncate(values.len() + 1);
    let operands = Vec::from_iter(qubits.iter().map(|&it| &*names[it])).join(", ");
    let params = Vec::from_iter(params.iter().map(f64::to_string)).join(", ");
    let step = Step(matrix, qubits[values.len()], qubits.into_iter().zip(values).collect());
    (format!("{modifiers}{name}({params}) {operands};\n"), step)
}

fn simulate(steps: &[Step]) -> Vec<C> {
    let mut state = vec![C::new(0.25, 0.0); 1 << QUBITS];
    let bit = |qubit: usize| 1 << (QUBITS - 1 - qubit);
    for Step(m, target, controls) in steps {
        let holds =
            |at: usize| controls.iter().all(|&(qubit, value)| (at & bit(qubit) != 0) == value);
        for zero in (0..1 << QUBITS).filter(|&at| at & bit(*target) == 0 && holds(at)) {
            let (a, b) = (state[zero], state[zero | bit(*target)]);
            (state[zero], state[zero | bit(*target)]) =
                (m[0][0] * a + m[0][1] * b, m[1][0] * a + m[1][1] * b);
        }
    }
    state
}

/// `call` applies the operation `Circuit` to some of `qs`, which are all in |+⟩.
#[track_caller]
fn assert_state(body: &str, call: &str, steps: &[Step]) {
    let (source, mut session) = (format!("{HEADER}{OWN}{body}"), Session::new(&Default::default()));
    let (path, form, returns) = ("main.qasm".as_ref(), Form::Operation, Returns::Registers);
    let import = OpenQasm { source: &source, path, namespace: "", name: "Circuit", form, returns };
    session.import_openqasm(&import).unwrap_or_else(|error| panic!("{error}"));
    session.eval(&format!("use qs = Qubit[{QUBITS}]; ApplyToEach(H, qs); {call};")).unwrap();
    let mut rest = simulate(steps);
    for amplitude in session.amplitudes().unwrap() {
        rest[usize::try_from(amplitude.basis).unwrap()] -= amplitude.value;
    }
    assert!(
        rest.iter().all(|it| it.norm() < 1e-8),
        "{call}\n{}",
        &source[..source.len().min(2000)]
    );
}

fn inverse(steps: &[Step]) -> Vec<Step> {
    steps
        .iter()
        .rev()
        .map(|Step(m, target, controls)| Step(power(*m, -1.0), *target, controls.clone()))
        .collect()
}

fn under_last_qubit(steps: &[Step], value: bool) -> Vec<Step> {
    let add = |Step(m, target, controls): &Step| {
        Step(*m, *target, [controls, &[(QUBITS - 1, value)][..]].concat())
    };
    steps.iter().map(add).collect()
}

fn statements(
    rng: &mut StdRng,
    names: &[String],
    count: usize,
    is_plain: bool,
) -> (String, Vec<Step>) {
    (0..count).map(|_| statement(rng, names, is_plain)).unzip()
}

#[test]
fn modifiers_act_on_the_matrix_of_a_gate() {
    let names = Vec::from_iter((0..QUBITS).map(|at| format!("q[{at}]")));
    for seed in 0..150 {
        let (text, steps) = statements(&mut StdRng::seed_from_u64(seed), &names, 6, false);
        assert_state(&format!("qubit[{QUBITS}] q;\nint one = 1;\n{text}"), "Circuit(qs)", &steps);
    }
}

#[test]
fn modifiers_act_on_the_body_of_a_definition() {
    let names = ["a", "b", "c"].map(String::from);
    for seed in 0..40 {
        let (text, steps) = statements(&mut StdRng::seed_from_u64(seed), &names, 4, false);
        let body = format!(
            "const int one = 1;\nqubit[4] q;\ngate inner a, b, c {{\n{text}}}\n\
             gate outer a, b, c {{ inv @ inner a, b, c; }}\nnegctrl @ pow(-2) @ outer q[3], q[0], q[1], q[2];"
        );
        let twice = under_last_qubit(&[&steps[..], &steps].concat(), false);
        assert_state(&body, "Circuit(qs)", &twice);
        assert_state(&body, "Adjoint Circuit(qs)", &inverse(&twice));
    }
}

#[test]
fn a_long_flat_file_has_its_functors_too() {
    let names = Vec::from_iter((0..3).map(|at| format!("q[{at}]")));
    let (text, steps) = statements(&mut StdRng::seed_from_u64(1), &names, 6000, true);
    let body = format!("qubit[3] q;\n{text}");
    assert_state(&body, "Circuit(qs[0..2])", &steps);
    assert_state(
        &body,
        "Controlled Adjoint Circuit([qs[3]], qs[0..2])",
        &under_last_qubit(&inverse(&steps), true),
    );
}

#[test]
fn a_register_in_a_long_file_is_not_taken_for_controls() {
    let padding = "id q[0];".repeat(4200);
    let calls = "first q[{0, 1}]; ctrl @ first q[2], q[{3}]; bit[4] c = measure q;";
    assert_eq!(
        super::value(&format!("gate first a {{ x a[0]; }} qubit[4] q; {padding} {calls}")),
        "0001"
    );
}

#[test]
fn a_real_power_of_swap_or_of_a_phase() {
    let (x, root) = (u(PI, 0.0, PI, -FRAC_PI_2), power(u(PI, 0.0, PI, -FRAC_PI_2), 0.25));
    let steps = [
        Step(u(0.0, 0.0, 1.0, 0.0), 0, vec![]),
        Step(x, 1, vec![(0, true)]),
        Step(root, 0, vec![(1, true)]),
        Step(x, 1, vec![(0, true)]),
        Step(u(0.0, 0.0, 0.0, 2.0 - PI), 0, vec![]),
    ];
    let body = "qubit[4] q; p(1) q[0]; pow(0.25) @ swap q[0], q[1]; pow(0.5) @ gphase(4);";
    assert_state(body, "Circuit(qs)", &steps);
}
