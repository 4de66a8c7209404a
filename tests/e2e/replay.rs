//! `adjoint replay` in each command. Its matrices are tested in `functors`.

use std::fs;

use crate::support::{Folder, distribution, repository, run_source};

fn sample(name: &str) -> Folder {
    Folder::new().file(name, fs::read(repository().join("tests/e2e/replay").join(name)).unwrap())
}

/// The printed specializations, which run as the sample and its migration do.
fn written_out(name: &str) -> String {
    let folder = sample(name);
    let printed = folder.run(&format!("build {name} --emit specializations -o printed.qs"));
    assert!(!printed.stderr.contains("W0003"), "{printed}");
    folder.run(&format!("migrate {name} -o modern")).success();
    let expected = distribution(&folder, name);
    assert!(expected.len() > 1);
    assert_eq!(distribution(&folder, "printed.qs"), expected);
    assert_eq!(distribution(&folder, "modern"), expected);
    folder.read("printed.qs")
}

#[test]
fn a_replay_is_written_out_and_migrated() {
    insta::assert_snapshot!(written_out("forms.qs"));
}

#[test]
fn a_classic_replay_keeps_its_scopes_and_its_rule_of_release() {
    insta::assert_snapshot!(written_out("classic.qs"));
}

#[test]
fn a_replay_notes_callees_captures_and_returns_in_any_place() {
    insta::assert_snapshot!(written_out("corners.qs"));
    let drawing = sample("corners.qs").run("circuit corners.qs").success();
    assert!(drawing.contains("right"), "{drawing}");
}

#[test]
fn a_replay_is_migrated_in_its_own_file_alone() {
    let folder = Folder::new().file("p/qsharp.json", "{}").file("p/src/A.qs", SPIRAL);
    folder.write(
        "p/src/B.qs",
        "function Two() : Int { 2 }\n".to_owned() + &"// Padding.\n".repeat(99),
    );
    folder.run("migrate p -o modern").success();
    assert!(folder.read("modern/src/A.qs").contains("NoteCall"));
    assert!(!folder.read("modern/src/B.qs").contains("NoteCall"));
}

const SPIRAL: &str = "operation Spiral(q : Qubit) : Unit is Adj + Ctl {
    body ... {
        mutable angle = 0.5;
        while true {
            use copy = Qubit();
            CNOT(q, copy);
            Rz(angle, copy);
            CNOT(q, copy);
            if angle > 0.7 { return (); }
            angle *= 2.0;
        }
    }
    adjoint replay;
}

@Test()
operation Main() : Unit {
    use q = Qubit();
    Adjoint Spiral(q);
}
";

#[test]
fn a_loop_that_takes_one_qubit_at_a_time_needs_one() {
    let lines = ["build main.qs --emit qasm3", "circuit main.qs", "estimate main.qs"];
    insta::assert_snapshot!(Folder::new().file("main.qs", SPIRAL).transcript(&lines));
}

#[test]
fn an_estimate_counts_the_calls_that_a_result_may_skip() {
    let source = "operation U(skips : Bool, q : Qubit) : Unit is Adj {
        body ... { if skips { return (); } T(q); H(q); T(q); }
        adjoint replay;
    }
    operation Main() : Unit { use q = Qubit(); H(q); Adjoint U(M(q) == One, q); Reset(q); }";
    let report = run_source(source, "estimate main.qs").success();
    assert!(report.starts_with("T states: 2 "), "{report}");
}

#[test]
fn coverage_counts_a_replay_as_it_counts_the_body() {
    let report = |source: &str| {
        let folder = Folder::new().file("main.qs", source);
        folder.run("test --coverage lcov.info").success();
        let report = folder.read("lcov.info");
        Vec::from_iter(report.lines().filter(|it| !it.starts_with("SF:")).map(str::to_owned))
    };
    assert_eq!(report(SPIRAL), report(&SPIRAL.replace("Adjoint Spiral", "Spiral")));
}

#[test]
fn a_failure_has_the_place_that_it_has_in_the_body() {
    let run = |statements: &str| {
        let source = format!(
            "operation U(q : Qubit) : Unit is Adj {{\nbody ... {{\n{statements}\n}}\nadjoint replay;\n}}\n\
             operation Loud() : Unit is Adj {{ Message(\"undone\"); }}\n\
             operation Leak() : Unit is Adj {{ body ... {{ }} adjoint ... {{ \
             let _ = QIR.Runtime.AllocateQubitArray(1); }} }}\n\
             operation Main() : Unit {{ use q = Qubit(); Adjoint U(q); }}"
        );
        format!("{}\n", run_source(&source, "run main.qs --seed 1"))
    };
    let bodies = [
        "Loud(); Message(\"first\"); fail \"stop\";",
        "CNOT(q, q);",
        "use dirty = Qubit(); X(dirty);",
        "use none = Qubit[-1];",
        "mutable kept = q; { use inner = Qubit(); kept = inner; } use other = Qubit(); X(kept);",
        "use spare = Qubit(); Std.Diagnostics.DumpRegister([spare]);",
        "{ use spare = Qubit(); Z(spare); } Leak();",
    ];
    insta::assert_snapshot!(bodies.map(run).concat());
}

#[test]
fn replay_is_offered_only_where_it_would_work() {
    let code = "mutable n = 2;\n        while n > 0 { S(q); n -= 1; }";
    let bodies = [
        format!("\n    {}\n", code.replace("\n    ", "\n")),
        " mutable n = 0; n += 1; ".to_owned(),
        format!("\n    body ... {{\n        {code}\n    }}\n"),
        format!(
            "\n    body ... {{\n        {code}\n    }}\n    adjoint auto;\n    controlled adjoint invert;\n"
        ),
        format!("\n    body ... {{ }}\n    controlled (cs, ...) {{\n        {code}\n    }}\n"),
        " mutable n = 0; n += 1; let _ = H(q); ".to_owned(),
        " mutable n = 0; n += 1; Reset(q); ".to_owned(),
        " within { mutable n = 0; n += 1; } apply { } ".to_owned(),
    ];
    let fixed = |body: String| {
        let mut source = format!("operation U(q : Qubit) : Unit is Adj + Ctl {{{body}}}\n");
        let compile = |source: &str| {
            obelus::Sources::from_text("main.qs", source).compile(&Default::default()).is_ok()
        };
        let document = run_source(&source, "check main.qs --format json").json();
        let errors = document["diagnostics"].as_array().unwrap();
        let error = errors.iter().find(|it| it["code"] == "E0406").unwrap();
        let Some(edits) = error["fixes"][0]["edits"].as_array() else {
            return format!("No fix: {source}\n");
        };
        for edit in edits.iter().rev() {
            let offset = |line: &str, column: &str| {
                let [line, column] =
                    [line, column].map(|it| edit[it].as_u64().unwrap() as usize - 1);
                source.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + column
            };
            let range = offset("line", "column")..offset("end_line", "end_column");
            source.replace_range(range, edit["text"].as_str().unwrap());
        }
        assert!(compile(&source), "{source}");
        source + "\n"
    };
    insta::assert_snapshot!(bodies.map(fixed).concat());
}

#[test]
fn a_session_takes_a_replay() {
    let input =
        format!("{SPIRAL}use q = Qubit();\nH(q);\nSpiral(q);\nAdjoint Spiral(q);\nMResetX(q)\n");
    assert_eq!(Folder::new().pipe("repl", input).success(), "Zero\n");
}

#[test]
fn portable_reports_it_and_fmt_lays_it_out() {
    let source = "operation U(replay : Qubit) : Unit { body ... { S(replay); } adjoint   replay;\nadjoint controlled replay; }";
    let folder = Folder::new().file("main.qs", source);
    let transcript = folder.transcript(&["check main.qs --portable --format short", "fmt main.qs"]);
    insta::assert_snapshot!(transcript + &folder.read("main.qs"));
}

#[test]
fn portable_does_not_blame_the_loops_of_a_replay() {
    let source = "operation Turn(q : Qubit) : Unit is Adj {
        body ... { mutable left = 2; while left > 0 { T(q); left -= 1; } }
        adjoint replay;
    }";
    let report = Folder::new().file("main.qs", source).run("check --portable").stderr;
    assert!(report.ends_with("1 error, 0 warnings\n"), "{report}");
}
