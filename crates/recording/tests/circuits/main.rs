//! Q# above the circuit that it records, in OpenQASM 3.

mod computing;
mod fault_tolerant;
mod random_programs;
mod source;

use insta::assert_snapshot;
use obelus_export::{GateSet, qasm3};
use obelus_ir::TypeId;
use obelus_recording::{Purpose, Target, record};
use obelus_vm::symbol::Symbol;
use obelus_vm::{Options, Value};

fn recorded(source: &str, arguments: Value) -> String {
    let (program, options) = (source::lower(source), Options { arguments, ..Options::default() });
    match record(&program, &options, GateSet::Controlled, (Purpose::Export, Target::default())) {
        Ok(circuit) => qasm3(&circuit).unwrap(),
        Err(failure) => format!("{:?} {}: {failure}", failure.kind, failure.code),
    }
}

#[test]
fn both_arms_of_a_branch_are_recorded() {
    let source = "
operation Main(first : Double) : Result {
    use q = Qubit[2];
    mutable angles = [first, 0.25];
    if M(q[0]) == One { X(q[0]); set angles w/= 1 <- 0.75; }
    for angle in angles { Rx(2.0 * angle, q[1]); }
    MResetZ(q[1])
}";
    let circuit = recorded(source, Value::Double(0.125));
    assert_snapshot!("branch", format!("{}\n\n{circuit}", source.trim()));
}

#[test]
fn no_number_is_taken_for_a_symbol() {
    let source = "operation Main(x : Double, n : Int) : Unit {
        use q = Qubit();
        let _ = M(q);
        let (xs, ns) = ([x], [n]);
        if xs[0] != x and ns[0] > 0 { H(q); }
    }";
    let with = |x, n| recorded(source, Value::Tuple(vec![Value::Double(x), Value::Int(n)]));
    for symbol in [Symbol::Bit(0, true), Symbol::Stored(0), Symbol::Opaque] {
        let word = symbol.cell(TypeId::RESULT).word;
        assert_eq!(with(f64::from_bits(word), word as i64), with(f64::NAN, 1));
    }
}

#[test]
fn a_failure_tells_whether_only_a_circuit_has_it() {
    let failures = [
        "fail \"always\";",
        "if M(q) == One { fail \"sometimes\"; }",
        "repeat { H(q); } until M(q) == Zero;",
        "let _ = Std.Random.DrawRandomBool(0.5);",
    ]
    .map(|body| {
        recorded(&format!("operation Main() : Unit {{ use q = Qubit(); {body} }}"), Value::UNIT)
    });
    assert_snapshot!(failures.join("\n"), @r"
    Runtime R0001: always
    Inexpressible E0604: a circuit cannot fail, but for some outcomes this does: sometimes
    Inexpressible E0602: a circuit cannot repeat this until a measurement has some outcome
    Inexpressible E0603: a circuit cannot draw a random number
    ");
}
