//! Each command, on a file of OpenQASM.

use super::{HEADER, run};
use crate::support::Folder;

const BELL: &str = "qubit[2] q;\nbit[2] c;\nh q[0];\ncx q[0], q[1];\nc = measure q;\n";

#[test]
fn the_value_is_a_key_of_qiskit() {
    let text = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg in[3];\ncreg bit[3];\ncreg output[2];\n\
        opaque delay(t) a;\nx in[0];\nu(2^2/4 * pi, 0, ln(1)) in[2];\ndelay(9) in;\nmeasure in -> bit;\n\
        if (bit == 5) ry(1/2 * pi) in[1];\nmeasure in[1] -> output[0];";
    let folder = Folder::new().file("main.qasm", text);
    let lines = [
        "run main.qasm --exact",
        "run main.qasm --shots 9 --seed 1 --format json",
        "run main.qasm --seed 1",
    ];
    let mut seen: String = lines.map(|line| folder.run(line).success()).concat();
    folder.run("run main.qasm --shots 2 --seed 1 --samples rows.01").success();
    seen += &folder.read("rows.01");
    insta::assert_snapshot!(seen + &folder.pipe("run - --seed 1", text).success());
}

#[test]
fn a_register_is_compared_with_a_number_of_any_size() {
    let body = "qreg q[100]; creg c[100]; creg d[1]; x q[99]; measure q -> c;\n\
        if (c == 633825300114114700748351602688) x q[0]; if (c == 0) x q[0]; measure q[0] -> d[0];";
    assert_eq!(run(body, "run main.qasm").success(), format!("1 1{}\n", "0".repeat(99)));
}

#[test]
fn each_measurement_may_have_a_register() {
    for count in [40, 20_000] {
        let registers: String = (0..count).map(|at| format!("creg c{at}[2]; bit b{at};")).collect();
        let outcome = run(&format!("{registers} c1[0] = 1; b0 = 1;"), "run main.qasm");
        assert_eq!(outcome.success(), format!("{}0 01 1 00\n", "0 00 ".repeat(count - 2)));
    }
}

#[test]
fn inputs_that_differ_only_in_case_have_their_own_flags() {
    let body = "input int A; input uint[64] a; output int r; r = 10 * A + a;";
    assert_eq!(run(body, "run main.qasm -- --a 2 --A 1").success(), "12\n");
    assert!(run(body, "run main.qasm -- --a -2 --A 1").stderr.contains("does not fit"));
}

#[test]
fn inputs_are_flags() {
    let body = "input float _θ_0_;\ninput bit[3] start;\ninput uint[2] extra_turns;\ninput array[angle[2], 2] a;\n\
        output bit[3] c;\noutput angle[2] b;\nqubit[3] q;\nfor int i in [0:2] if (start[i]) x q[i];\n\
        pow(1 + extra_turns) @ rx(_θ_0_) q[2];\nc = measure q;\nb = a[0] + a[1];";
    let seen = [
        "--θ-0 3.141592653589793 --start 001 --extra-turns 2 --a 1.5 -3",
        "--_θ_0_=0 --start 1_10 --extra_turns 0 --a 0 0",
        "--θ-0 0 --start 01 --extra-turns 0 --a 0 0",
        "--θ-0 0 --start 012 --extra-turns 0 --a 0 0",
        "--θ-0 0 --start 000 --extra-turns 4 --a 0 0",
        "--help",
    ];
    insta::assert_snapshot!(
        seen.map(|flags| format!(
            "{flags}\n{}",
            run(body, &format!("run main.qasm --seed 1 -- {flags}"))
        ))
        .join("\n")
    );
}

#[test]
fn it_is_exported_drawn_and_counted_without_resets() {
    let lines =
        ["build main.qasm --emit qasm2", "circuit main.qasm", "estimate main.qasm --logical"];
    insta::assert_snapshot!(lines.map(|line| run(BELL, line).success()).join("\n"));
    assert!(run(BELL, "build main.qasm --emit qir").success().contains("\"base_profile\""));
}

#[test]
fn a_pragma_names_the_profile() {
    let body = "#pragma qdk.qir.profile Base\nqubit q;\nbit c = measure q;\nif (c) x q;";
    assert!(run(body, "build main.qasm --emit qir").stderr.contains("main.qasm:6:"));
    run(body, "build main.qasm --emit qir --profile adaptive").success();
}

#[test]
fn an_output_never_replaces_what_is_included() {
    let folder =
        Folder::new().file("main.qasm", "include \"own.inc\";").file("own.inc", "qubit q;");
    for command in ["build --emit qasm3", "build --emit hir", "circuit", "estimate"] {
        assert_eq!(folder.run(&format!("{command} main.qasm -o own.inc")).code, 2, "{command}");
    }
    assert_eq!(folder.read("own.inc"), "qubit q;");
}

#[test]
fn noise_strikes_it() {
    let body = "qubit q;\nx q;\nbit c = measure q;";
    let folder = Folder::new()
        .file("main.qasm", format!("{HEADER}{body}"))
        .file("m.json", r#"{"x": {"pauli": {"X": 0.25}}}"#);
    let found = folder.run("run main.qasm --exact --noise m.json --format json").json();
    assert_eq!(found["outcomes"][0], serde_json::json!({ "value": "0", "probability": 0.25 }));
    assert_eq!(folder.run("run main.qasm --noise loss=1").success(), "L\n");
}

#[test]
fn a_walk_takes_only_those_with_a_golden_file() {
    let folder = Folder::new()
        .file("bell.qasm", format!("{HEADER}{BELL}"))
        .file("stray.qasm", "no OpenQASM")
        .file("one.qs", "function Main() : Int { 1 }")
        .file("one.out", "1\n")
        .file("one.qasm", "an export of one.qs")
        .file("turn.qasm", format!("//~ entry Main(3.141592653589793)\n{HEADER}input float a; rx(a) $0; bit c = measure $0;"))
        .file("turn.out", "1\n");
    assert_eq!(folder.run("check").stderr, "checked 2 programs: 0 errors, 0 warnings\n");
    folder.run("test bell.qasm --bless").success();
    assert!(["00\n", "11\n"].contains(&&*folder.read("bell.out")));
    folder.write("bell.exact.json", r#"{"00": 0.5, "11": 0.5}"#);
    assert!(folder.run("test --coverage lcov.info").success().contains("4 passed"));
    assert!(folder.read("lcov.info").contains("bell.qasm"));
    folder.write("bell.exact.json", r#"{"00": 0.5, "01": 0.5}"#);
    assert!(folder.run("test").stdout.contains("1 failed"));
}

#[test]
fn what_rewrites_qsharp_refuses_it() {
    let folder = Folder::new().file("a.qasm", format!("{HEADER}{BELL}")).file("b.qasm", "");
    let lines = [
        "fmt a.qasm",
        "migrate a.qasm -o new",
        "check a.qasm --portable",
        "build a.qasm --emit ast",
        "build a.qasm --emit specializations",
        "run a.qasm b.qasm",
    ];
    let first =
        |line| format!("{}\n", folder.run(line).stderr.lines().next().unwrap_or("accepted"));
    insta::assert_snapshot!(lines.map(first).concat());
    assert_eq!(folder.read("a.qasm"), format!("{HEADER}{BELL}"));
}
