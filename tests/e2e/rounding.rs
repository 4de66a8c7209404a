//! What the simulators may take for rounding, and what they may not.

use obelus::{Backend, Precision, RunOptions};

use crate::support::{executable, messages};

fn probability_of_one(source: &str, options: &RunOptions) -> f64 {
    let found = executable(source).exact(options).unwrap_or_else(|failure| panic!("{failure}"));
    found.outcomes.iter().find(|(value, _)| value == "One").map_or(0.0, |&(_, odds)| odds)
}

/// Each reset leaves `q` turned one way or the other, so the turns do not add up in step.
#[test]
fn resetting_a_barely_entangled_qubit_favours_neither_outcome() {
    for backend in [Backend::Auto, Backend::Dense, Backend::Sparse] {
        for (prepare, angle) in [("H(coin)", 4e-6), ("Rx(1.5707963267948966, coin)", 1e-8)] {
            let source = format!(
                "operation Main() : Result {{
                use (q, coin) = (Qubit(), Qubit());
                H(q);
                for _ in 1..50 {{
                    {prepare};
                    Exp([PauliZ, PauliY], {angle:e}, [coin, q]);
                    Reset(coin);
                }}
                MResetZ(q)
            }}"
            );
            let one = probability_of_one(&source, &RunOptions { backend, ..Default::default() });
            assert!((one - 0.5).abs() < 1e-12, "{backend:?}, {angle}: {one}");
        }
    }
}

#[test]
fn resetting_a_qubit_that_is_nearly_zero_keeps_the_other_branch() {
    let source = "operation Main() : Result {
        use (q, nearly) = (Qubit(), Qubit());
        for _ in 1..100 {
            Ry(1e-5, nearly);
            CNOT(nearly, q);
            Reset(nearly);
        }
        MResetZ(q)
    }";
    let one = probability_of_one(source, &Default::default());
    assert!((one / (100.0 * 0.25e-10) - 1.0).abs() < 1e-3, "{one}");
}

#[test]
fn rounding_in_single_precision_does_not_make_a_reset_branch() {
    let source = "operation Main() : Result {
        use (spare, q) = (Qubit(), Qubit());
        H(q);
        for _ in 1..40 {
            Ry(0.7, spare);
            within { CNOT(q, spare); } apply { T(spare); Adjoint T(spare); }
            Reset(spare);
            T(q);
        }
        MResetX(q)
    }";
    let options =
        RunOptions { precision: Precision::F32, max_branches: Some(100), ..Default::default() };
    assert!(probability_of_one(source, &options) < 1e-9);
}

#[test]
fn a_tiny_phase_is_not_rounded_away_to_stay_in_a_tableau() {
    let source = "operation Main() : Result {
        use (cat, spare) = (Qubit[14], Qubit());
        ApplyToEach(H, cat);
        ApplyCNOTChain(cat);
        H(spare);
        R1(8e-13, spare);
        CZ(cat[0], spare);
        CZ(cat[0], spare);
        ResetAll(cat);
        MResetY(spare)
    }";
    let one = probability_of_one(source, &Default::default());
    assert!((0.5 - one - 4e-13).abs() < 1e-13, "{one}");
}

fn long_circuit(fault: &str) -> String {
    format!(
        "operation Main() : Unit {{
        use qs = Qubit[4];
        within {{
            for step in 1..20000 {{
                Rx(0.3, qs[step % 4]);
                CNOT(qs[step % 4], qs[(step + 1) % 4]);
                Rz(0.7, qs[(step + 2) % 4]);
                H(qs[(step + 3) % 4]);
            }}
        }} apply {{}}
        Message($\"{{Std.Diagnostics.CheckAllZero(qs)}}\");
        {fault}
    }}"
    )
}

#[test]
fn a_long_circuit_in_single_precision_is_released_only_if_it_is_right() {
    let options =
        RunOptions { precision: Precision::F32, backend: Backend::Dense, ..Default::default() };
    assert_eq!(messages(&long_circuit(""), &options), ["true"]);
    let faulty = executable(&long_circuit("Rx(0.1, qs[2]);")).sample(1, &options);
    assert_eq!(faulty.unwrap_err().code(), "R0006");
}

#[test]
fn a_small_probability_can_be_asserted_after_a_long_circuit() {
    let assertion = "use rare = Qubit();
        for _ in 1..50000 { H(qs[0]); CNOT(qs[0], qs[1]); T(qs[1]); }
        Ry(2.0 * Std.Math.ArcSin(0.01), rare);
        CNOT(rare, qs[0]);
        Microsoft.Quantum.Diagnostics.AssertMeasurementProbability([PauliZ], [rare], One, 1e-4, \"\", 1e-5);
        ResetAll(qs + [rare]);";
    let options =
        RunOptions { precision: Precision::F32, backend: Backend::Dense, ..Default::default() };
    assert_eq!(messages(&long_circuit(assertion), &options), ["true"]);
}

#[test]
fn a_classical_function_reaches_an_unlikely_value_after_a_long_circuit() {
    let source = "operation Main() : Result {
        use (rare, qs) = (Qubit(), Qubit[3]);
        Ry(0.3, qs[0]);
        for _ in 1..100000 { Rx(0.3, qs[0]); CNOT(qs[0], qs[1]); Rx(0.4, qs[1]); }
        Ry(2.0 * Std.Math.ArcSin(0.01), rare);
        CZ(rare, qs[0]);
        Std.ArithmeticTestUtils.ApplyClassicalFunction(x -> x ^^^ x % 2L * 8L, [rare] + qs);
        let copy = M(qs[2]);
        ResetAll([rare] + qs);
        copy
    }";
    let options =
        RunOptions { precision: Precision::F32, backend: Backend::Dense, ..Default::default() };
    let one = probability_of_one(source, &options);
    assert!((one - 1e-4).abs() < 1e-6, "{one}");
}

/// Glibc picks its `sin` by the processor, and this setting makes it pick another.
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[test]
fn real_functions_give_the_same_digits_on_every_processor() {
    let source = "import Std.Math.*;
    function Main() : Unit {
        for i in 1..5000 {
            let x = Std.Convert.IntAsDouble(i) / 1000.0;
            Message($\"{Sin(x)} {Cos(x)} {Tan(x)} {Log(x)} {x ^ 0.3} {ArcTan2(x, 0.7)} {Sinh(x)}\");
        }
    }";
    let folder = crate::support::Folder::new().file("main.qs", source);
    let script = r#"GLIBC_TUNABLES=glibc.cpu.hwcaps=-FMA,-AVX2 "$OBELUS" run main.qs"#;
    assert!(folder.shell(script).success() == folder.run("run main.qs").success());
}
