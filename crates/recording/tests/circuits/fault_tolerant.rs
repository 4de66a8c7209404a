//! The circuits that logical counts are of, run with real measurements beside the unitary ones.

use std::collections::BTreeMap;

use num_complex::Complex64;
use obelus_gates::{Gate, Operation, Qubit, polar};
use obelus_ir::Native;
use obelus_vm::watchdog::{Start, Watchdog};
use obelus_vm::{Code, Event, Machine, Mode, Options};
use rand::prelude::*;

use crate::source::lower;

/// By basis state.
struct State(BTreeMap<u64, Complex64>);

impl State {
    fn apply(&mut self, controls: &[Qubit], matrix: [Complex64; 4], target: Qubit) {
        let mut next = BTreeMap::new();
        for (&basis, &amplitude) in &self.0 {
            if controls.iter().any(|control| basis >> control & 1 == 0) {
                next.insert(basis, amplitude);
                continue;
            }
            for row in 0..2 {
                let entry = matrix[(2 * row + (basis >> target & 1)) as usize];
                *next.entry(basis & !(1 << target) | row << target).or_default() +=
                    entry * amplitude;
            }
        }
        next.retain(|_, amplitude: &mut Complex64| amplitude.norm_sqr() > 1e-20);
        self.0 = next;
    }

    fn operate(&mut self, controls: &[Qubit], operation: Operation) {
        match operation {
            Operation::Gate(gate, target) => self.apply(controls, gate.matrix(), target),
            Operation::Swap(a, b) => {
                for (control, target) in [(a, b), (b, a), (a, b)] {
                    self.apply(&[controls, &[control]].concat(), Gate::X.matrix(), target);
                }
            }
            Operation::Exp([], angle) => {
                let phase = polar::unit(angle);
                self.apply(controls, [phase, 0.0.into(), 0.0.into(), phase], 63);
            }
            _ => unimplemented!("these circuits have no other"),
        }
    }

    /// Leaves the qubit at zero.
    fn measure(&mut self, qubit: Qubit, rng: &mut StdRng) -> bool {
        let ones = self.0.iter().filter(|(basis, _)| *basis >> qubit & 1 == 1);
        let chance: f64 = ones.map(|(_, amplitude)| amplitude.norm_sqr()).sum();
        let is_one = rng.random::<f64>() < chance;
        let (mut matrix, share) =
            ([Complex64::ZERO; 4], if is_one { chance } else { 1.0 - chance });
        matrix[usize::from(is_one)] = share.sqrt().recip().into();
        self.apply(&[], matrix, qubit);
        is_one
    }
}

/// The state at the program's `DumpMachine`, and the measurements before it.
fn run(program: &obelus_ir::Program, logical: bool, rng: &mut StdRng) -> (State, usize) {
    let (options, mode) =
        (Options::default(), Mode { synthesize: true, logical, ..Mode::default() });
    let (code, watchdog) =
        (Code::load(program, mode), Watchdog::new(&options, Start::now(&options)));
    let mut machine =
        Machine::new(&code, program.entries[0], &options.arguments, &watchdog).unwrap();
    let (mut state, mut measurements) = (State([(0, Complex64::ONE)].into()), 0);
    loop {
        let event = machine.run().unwrap_or_else(|fault| panic!("{}", machine.failure(fault)));
        match (event, machine.qubits()) {
            (Event::Apply, _) => state.operate(machine.controls(), machine.operation()),
            (Event::BeginControl(false) | Event::EndControl(false), &[qubit]) => {
                state.apply(&[], Gate::X.matrix(), qubit);
            }
            (Event::Measure { reset: true }, &[qubit]) => {
                measurements += 1;
                machine.answer_word(state.measure(qubit, rng).into());
            }
            (Event::Request(Native::MeasureConjunction), &[a, b, target]) => {
                measurements += 1;
                state.apply(&[], Gate::H.matrix(), target);
                if state.measure(target, rng) {
                    state.apply(&[a], Gate::Z.matrix(), b);
                }
            }
            (Event::Release(_), qubits) => {
                assert!(state.0.keys().all(|basis| qubits.iter().all(|it| basis >> it & 1 == 0)));
            }
            (Event::Request(Native::IsSimulating), _) => machine.answer_word(1),
            (Event::Request(Native::ClearsConjunctions), _) => machine.answer_word(0),
            (Event::Request(Native::DumpMachine), _) => return (state, measurements),
            (Event::Measure { .. } | Event::Reset | Event::Request(_) | Event::Done, _) => {
                unimplemented!("{event:?}")
            }
            _ => {}
        }
    }
}

/// `body` has `x` and `y` of `n` qubits and `t` in a state with all inputs at once, and `z` at zero.
/// `#F(…)` stands for a call of F, and is tried with both functors. Returns the measurements.
fn check(n: usize, body: &str) -> usize {
    let mut rng = StdRng::seed_from_u64(n as u64);
    let calls =
        ["(", "Adjoint (", "Controlled (c[0..0], ", "Controlled (c, ", "Controlled Adjoint (c, "];
    let mut measurements = 0;
    for call in &calls[..if body.contains('#') { 5 } else { 1 }] {
        let (functors, controls) = call.split_once('(').unwrap();
        let body = body.split_once('#').map_or(body.to_owned(), |(before, call)| {
            let ((name, rest), end) = (call.split_once('(').unwrap(), ");");
            format!("{before}{functors}{name}({controls}({}", rest.replacen(end, "));", 1))
        });
        let source = format!(
            "import Std.Arithmetic.*; import Std.StatePreparation.*; import Std.TableLookup.*;
            function Table(entries : Int, width : Int) : Bool[][] {{
                Std.Arrays.MappedOverRange(j -> Std.Convert.IntAsBoolArray((j * j * j + 5 * j / 3 + 1) % 2^width, width), 0..entries - 1)
            }}
            operation Main() : Unit {{
                use (x, y, z, t, c) = (Qubit[{n}], Qubit[{n}], Qubit[{n}], Qubit(), Qubit[2]);
                for (i, q) in Std.Arrays.Enumerated(x + y + [t] + c) {{
                    Ry(1.0 + 0.1 * Std.Convert.IntAsDouble(i), q);
                    R1(Std.Convert.IntAsDouble(i * i), q);
                }}
                {body}
                Std.Diagnostics.DumpMachine();
            }}"
        );
        let program = lower(&source);
        let ((unitary, _), (measured, count)) =
            (run(&program, false, &mut rng), run(&program, true, &mut rng));
        let overlap = |(basis, it): (&u64, &Complex64)| Some(it.conj() * measured.0.get(basis)?);
        let overlap: Complex64 = unitary.0.iter().filter_map(overlap).sum();
        assert!((overlap.norm_sqr() - 1.0).abs() < 1e-9, "{n} qubits, {body}: {overlap}");
        measurements += count;
    }
    measurements
}

#[test]
fn the_adders_add() {
    let mut measurements = 0;
    for n in 1..=3 {
        for adder in ["RippleCarryTTKIncByLE", "RippleCarryCGIncByLE"] {
            for arguments in ["x, y", "x, y + [t]", "x[0..0], y + [t]"] {
                measurements += check(n, &format!("#{adder}({arguments});"));
            }
        }
        for constant in [1, 1 << n, (1 << n) + 1] {
            let call = format!("#IncByLUsingIncByLE(RippleCarryCGIncByLE, {constant}L, y + [t]);");
            measurements += check(n, &call);
        }
    }
    measurements += check(4, "#IncByLEUsingAddLE(AddLE, LookAheadDKRSAddLE, x, y);");
    assert!(measurements > 100, "{measurements}");
}

#[test]
fn conditions_are_cleared_by_measurement() {
    for body in [
        "#ApplyIfEqualL(H, 5L, x, t);",
        "#ApplyIfEqualLE(H, x, y, t);",
        "#ApplyIfLessL(S, 2L, x, t);",
        "#ApplyIfGreaterOrEqualLE(H, x, y, t);",
        "#ReflectAboutInteger(6, x);",
        "control (x * y + 3 > 2 * x + y) { H(t); } else { S(t); }",
        "control ((x + y) % 3 == 1 and not t) { H(c[0]); }",
    ] {
        assert!(check(3, body) > 0, "{body}");
    }
}

#[test]
fn a_lookup_is_undone_by_measurement() {
    for entries in [1, 2, 3, 5, 8, 11, 16, 21, 32] {
        let address =
            format!("use address = Qubit[5]; PrepareUniformSuperposition({entries}, address);");
        let lookup = format!("Select(Table({entries}, 2), address, z);");
        let clear = format!(
            "{address} {lookup} CCNOT(z[0], z[1], t); Adjoint {lookup} Std.Diagnostics.DumpMachine();"
        );
        assert!(check(2, &clear) >= 2 || entries == 1);
        for functors in ["Controlled", "Controlled Adjoint"] {
            let controlled = format!("{functors} Select(c, (Table({entries}, 2), address, x));");
            check(2, &format!("{address} {controlled} Std.Diagnostics.DumpMachine();"));
        }
    }
}

#[test]
fn a_uniform_superposition_keeps_its_phase_under_controls() {
    for states in 1..=16 {
        check(
            2,
            &format!(
                "use u = Qubit[4]; Controlled PrepareUniformSuperposition(c, ({states}, u)); Std.Diagnostics.DumpMachine();"
            ),
        );
    }
}
