//! What is refused, and where.

use super::{HEADER, run};
use crate::support::Folder;

/// Each line with its errors. Two registers and a bit are declared before it.
fn refusals(programs: &str) -> String {
    let check = |line: &str| {
        let text = format!("{HEADER}qubit[3] q; qubit[2] r; bit[2] c;\n{line}");
        let report = obelus::Sources::from_text("main.qasm", &text).check(&Default::default());
        let errors = report.diagnostics.iter().map(|it| {
            format!("    {} at `{}`: {}\n", it.code, &text[it.span().unwrap().range()], it.message)
        });
        format!("{line}\n{}", errors.collect::<String>())
    };
    programs.lines().map(str::trim).filter(|line| !line.is_empty()).map(check).collect()
}

#[test]
fn syntax() {
    insta::assert_snapshot!(refusals(
        r#"
        h q[0] h q[1]; cx q[0] q[1]; x q
        int[8] input;
        if true x q;
        rx(1 +) q; /* open
        gate g a { h a;
        include "open;
        3x; c = "012"; h q € r;
        h q[1e]; h q[0x]; h q[1_]; rx(1.e+) q; h q[0b12];
        measure q, r;
        for int i in [0:] h q;
        OPENQASM 3.0;
        switch (1) { }
        "#
    ));
}

#[test]
fn meaning() {
    insta::assert_snapshot!(refusals(
        r#"
        hh q; h p; c = sine(1);
        int n = 1; def f() { rx(n) q; }
        int c; gate g a { } def g() { } gate k(a) a { }
        cx q, r; cx q[0]; rx q; ctrl(2) @ x q[0], q[1]; h;
        cx q[1], q[-2]; cx q, q[0]; let a = r ++ r; let b = q[0:1] ++ r ++ q[{2, 1}];
        h q[3]; h q[0:3]; h q[2:0]; h q[0.5]; h c; h q[0][0];
        c = measure q; c = 4; bit b = 2; angle a = 1; int[1] n = c; float f = 1im;
        rx(1 / 0) q; rx(1. / 0) q; rx(2 ** 64) q; rx(true + c + 1.5 * c) q;
        const int n = 1.5; const int m = sizeof(c); int k = 1; const int j = k; ctrl(k) @ x q[0], r;
        const int n = 1; n = 2; q = 1; def f(readonly array[int, 1] a) { a[0] = 1; }
        gate g a { reset a; measure a; x $0; int n; n = 1; while (true) { } return; end; }
        if (true) { qubit a; gate g a { } input int n; include "a.inc"; } break; return;
        def f() -> int { } def g() { return 1; } def m(qubit a) { measure a; } gate k a { m(a); } inv @ m q;
        switch (1) { case 1, 1 { } } switch (1) { default { } case 1 { } }
        gate g a, b { cx a, b; } pow(0.5) @ g q[0], q[1]; pow(0.5) @ rzz(1) q[0], q[1];
        cal { frame f = {1}; } float n = 1ns / 1dt; delay[3] q; float[20] f; output duration d;
        array[bit, 2] a; array[int, 2] b = {1}; array[int, -1] d; int e = {1}; int[0] f;
        int[65] broken; broken = 1; gate g(a, a) b { } g q; int kept = true[0]; kept = c + r;
        #pragma braket noise bit_flip(0.1) q[0]
        pragma layout 1 2
        @reversible
        "#
    ));
}

#[test]
fn every_limit_is_an_error_and_anything_below_it_runs() {
    let nested = |open: &str, inner: &str, close: &str, count| {
        format!("{}{inner}{}", open.repeat(count), close.repeat(count))
    };
    let sum = |count| format!("int n = 1; output int r; r = n{};", " + n".repeat(count));
    let arms = |count| format!("output int r; {} r = 1;", "if (r == 5) r = 2; else ".repeat(count));
    let aliases = |count| {
        (0..count).map(|at| format!("let a{} = a{at} ++ a{at};", at + 1)).collect::<String>()
    };
    for (body, expected) in [
        (nested("if (true) ", "end;", "", 1000), ""),
        (nested("{", "", "}", 100_000), "1000 nested statements"),
        (format!("output int r; r = {};", nested("(", "7", ")", 100_000)), "7\n"),
        (format!("int[8] n = 1; output int r; r = {};", nested("int[7](-", "n", ")", 2400)), "1\n"),
        (sum(4900), "4901\n"),
        (sum(100_000), "5000 levels of an expression"),
        (arms(5000), "1\n"),
        (arms(5001), "5000 arms"),
        (format!("qubit q; {} x q;", "inv @ ".repeat(5001)), "5000 modifiers"),
        (
            format!(
                "bit c; {}",
                (0..15_000).map(|at| format!("input bool b{at};")).collect::<String>()
            ),
            "15000 parts",
        ),
        ("qubit[10000001] q;".into(), "10000000 items"),
        ("x $99999999999999999999;".into(), "10000000 qubits"),
        (format!("bit[0] a0; {}", aliases(60)), "5000 parts of an alias"),
        (format!("float f = {};", "9".repeat(100_001)), "100000 digits"),
        (
            format!(
                "const bit[50000] a = \"{}\"; bit[50000] b; {}",
                "1".repeat(50_000),
                "b = a;".repeat(100)
            ),
            "copied parts",
        ),
    ] {
        let outcome = run(&body, "run main.qasm");
        let holds = match expected.ends_with('\n') || expected.is_empty() {
            true => outcome.code == 0 && outcome.stdout == expected,
            false => {
                outcome.code == 1
                    && outcome.stderr.contains("[E0812]")
                    && outcome.stderr.contains(expected)
            }
        };
        assert!(holds, "{expected}: {:.300}", outcome.to_string());
    }
    let many = run(&"nothing $0;\n".repeat(5000), "check main.qasm --format short");
    assert_eq!(many.stdout.lines().count(), 100);
}

#[test]
fn includes_start_from_their_own_folder_and_have_their_own_errors() {
    let folder = Folder::new()
        .file("main.qasm", "include \"lib/a.inc\";\nflip $0;\nbit c = measure $0;")
        .file("lib/a.inc", "include \"b.inc\";\ngate flip q { turn(pi) q; }")
        .file("lib/b.inc", "gate turn(a) q { U(a, 0, 0) q; }");
    assert_eq!(folder.run("run main.qasm").success(), "1\n");
    let mut seen = String::new();
    for text in [
        "gate turn(a) q { U(a, 0) q; }",
        "include \"../main.qasm\";",
        "include \"c.inc\";",
        "include \".\";",
    ] {
        folder.write("lib/b.inc", text);
        seen += &folder.run("check main.qasm --format short").stdout;
    }
    (0..40)
        .for_each(|at| folder.write(&format!("{at}.inc"), format!("include \"{}.inc\";", at + 1)));
    folder.write("main.qasm", "include \"0.inc\";");
    seen += &folder.run("check main.qasm --format short").stdout;
    (0..20).for_each(|at| {
        folder.write(&format!("{at}.inc"), format!("include \"{}.inc\";", at + 1).repeat(2))
    });
    folder.write("20.inc", "");
    seen += folder.run("check main.qasm --format short").stdout.lines().next().unwrap();
    insta::assert_snapshot!(seen);
}

#[test]
fn a_failure_far_into_a_flat_file_has_its_own_line() {
    let body =
        format!("qubit[2] q;\nlet a = q[0];\n{}cx q[0], a;\nh a;", "cx q[0], q[1];\n".repeat(5000));
    let outcome = run(&body, "run main.qasm");
    assert!(outcome.stderr.contains("main.qasm:5005:1"), "{outcome}");
}

#[test]
fn a_fix_mends_the_file() {
    let folder = Folder::new().file(
        "main.qasm",
        "OPENQASM 2.0;\nqreg q[1]; // one\ncreg c[1] // bit\nx q;\nmeasure q -> c;\n",
    );
    folder.run("check main.qasm --fix --unsafe-fixes").success();
    insta::assert_snapshot!(folder.read("main.qasm"));
}
