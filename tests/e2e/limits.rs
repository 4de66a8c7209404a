//! The limits that a user sets hold, whatever the program is doing.

#[cfg(target_os = "linux")]
use crate::support::Folder;
use crate::support::run_source;

fn failure_code(body: &str, flags: &str) -> String {
    let source = format!(
        "function Cube() : Int[][][] {{ [[[0, size = 100000], size = 100000], size = 100000] }}
        operation Main() : Unit {{ {body} }}"
    );
    let outcome = run_source(&source, &format!("{flags} main.qs"));
    outcome
        .stderr
        .split(['[', ']'])
        .nth(1)
        .unwrap_or_else(|| panic!("{body}: {outcome}"))
        .to_owned()
}

#[test]
fn a_time_limit_interrupts_one_long_instruction() {
    for (body, command) in [
        ("let _ = Cube() == Cube();", "run"),
        ("let n = 1L <<< 1000000; let _ = Std.Math.ExpModL(3L, n - 1L, n - 3L);", "run"),
        (
            "use qs = Qubit[21]; ApplyToEach(H, qs); Std.Diagnostics.DumpMachine(); ResetAll(qs);",
            "run",
        ),
        ("use q = Qubit(); let _ = (M(q), Cube()) == (One, Cube());", "estimate"),
        ("", "run --each --shots 1000000000000"),
    ] {
        assert_eq!(failure_code(body, &format!("{command} --timeout 0.2")), "R0015", "{body}");
    }
}

#[test]
fn a_long_modular_power_is_right_though_it_goes_bit_by_bit() {
    // 2^4423 - 1 is prime, so Fermat's little theorem gives the answer.
    let source = "function Main() : Bool {
        let prime = 2L ^ 4423 - 1L;
        Std.Math.ExpModL(12345L, (prime - 1L <<< 300000) + 2L, prime) == 12345L ^ 2
    }";
    assert_eq!(run_source(source, "run main.qs").success(), "true\n");
}

#[test]
fn any_number_of_shots_is_divided_by_its_probabilities() {
    let source = "operation Main() : (Result, Result) {
        use (coin, rare) = (Qubit(), Qubit());
        H(coin);
        Ry(2e-5, rare);
        (MResetZ(coin), MResetZ(rare))
    }";
    let line = format!("run main.qs --shots {} --seed 1 --format json", u64::MAX);
    let report = run_source(source, &line).json();
    let counts =
        report["outcomes"].as_array().unwrap().iter().map(|it| it["count"].as_u64().unwrap());
    assert_eq!(counts.clone().sum::<u64>(), u64::MAX);
    assert_eq!(counts.len(), 4);
    for (count, probability) in counts.zip([0.5, 0.5e-10, 0.5, 0.5e-10]) {
        assert!((count as f64 / u64::MAX as f64 / probability - 1.0).abs() < 1e-3, "{report}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_memory_limit_stops_a_run_before_the_system_would() {
    for body in [
        "mutable rows = []; for i in 1..100 { rows += [[i, size = 1000000]]; }",
        "let _ = [0, size = 120000000];",
        "let a = [0, size = 4000000]; let _ = [a + a, a w/ 0 <- 1, a[1...], a + a + a + a];",
        "mutable text = \"ab\"; for _ in 1..26 { text += text; }",
        "mutable words = []; for i in 1..20000000 { words += [i]; }",
        "for i in 1..20000000 { Message($\"This is the message with the number {i}.\"); }",
    ] {
        let folder = Folder::new().file("main.qs", format!("function Main() : Unit {{ {body} }}"));
        let mut child = folder
            .command("run main.qs --max-memory 40M --format json")
            .stdout(std::process::Stdio::null())
            .stderr(std::process::Stdio::null())
            .spawn()
            .unwrap();
        let mut peak = 0;
        while child.try_wait().unwrap().is_none() {
            let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
            let kib = |field: &str| {
                let line = status.lines().find_map(|line| line.strip_prefix(field))?;
                line.split_whitespace().next()?.parse::<u64>().ok()
            };
            // The pages of the executable are no memory that the run has asked for.
            peak = kib("VmHWM:")
                .zip(kib("RssFile:"))
                .map_or(peak, |(all, code)| all.saturating_sub(code) >> 10);
        }
        assert_eq!(child.wait().unwrap().code(), Some(3), "{body}");
        assert!(peak < 110, "{body} reached {peak} MiB");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn small_programs_run_where_little_memory_may_be_mapped() {
    let test = "@Test() function Main() : Int { 1 }";
    let folder = Folder::new().file("a.qs", test).file("b.qs", test);
    let script = r#"ulimit -d 200000; "$OBELUS" run a.qs && "$OBELUS" test --jobs 2"#;
    assert!(folder.shell(script).success().ends_with("2 passed, 0 failed\n"));
}

#[test]
fn the_deepest_expressions_need_no_large_stack_to_start_with() {
    let sum = " + 1".repeat(19_900);
    let source = format!(
        "operation Turn(r : Qubit[], q : Qubit) : Unit is Adj {{
            let _ = 1{sum};
            control (r{sum} == 0) {{ X(q); }}
        }}
        operation Main() : Unit {{}}"
    );
    for command in ["run", "build --emit ast", "build --emit specializations"] {
        run_source(&source, &format!("{command} main.qs")).success();
    }
}

#[test]
fn each_jump_releases_the_qubits_that_it_leaves_in_order() {
    let source = "operation Leave(how : Int, dirty : Int) : Int {
    use (a, b, c) = (Qubit(), Qubit[2], Qubit());
    for round in 1..2 {
        use (d, e, f) = (Qubit(), Qubit(), Qubit[1]);
        use (g, h) = (Qubit(), Qubit());
        ApplyToEach(X, [a, d, h][dirty..dirty + (how / 10) - 1]);
        if how % 10 == 1 { return Length(b); }
        if how % 10 == 2 { break; }
        if round == 1 { continue; }
        use i = Qubit();
        if how % 10 == 3 { return 3; }
    }
    use next = Qubit();
    Message($\"{next}\");
    0
}";
    let run = |entry: &str| run_source(source, &format!("run main.qs --seed 1 --entry '{entry}'"));
    let clean =
        "{ let all = Std.Arrays.ForEach(Leave(_, 0), [0, 1, 2, 3]); use q = Qubit(); (all, q) }";
    assert_eq!(run(clean).success(), "Qubit4\nQubit4\n([0, 2, 0, 3], Qubit0)\n");
    for (entry, line) in
        [("Leave(11, 0)", 2), ("Leave(12, 1)", 4), ("Leave(21, 1)", 5), ("Leave(13, 2)", 5)]
    {
        let stderr = run(entry).stderr;
        assert!(
            stderr.contains("R0006") && stderr.contains(&format!("main.qs:{line}:")),
            "{stderr}"
        );
    }
    let ir = run_source(source, "build main.qs --emit ir --entry 'Leave(0, 0)'").success();
    assert_eq!(ir.matches("unwind").count(), 4, "{ir}");
}
