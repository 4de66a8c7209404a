//! `obelus test`: its reports, golden files, `--exhaustive` and `--verify`.

use crate::support::{Folder, run_source};

const MIXED: &str = "@Test()
function Passes() : Unit {}

@Test()
function ReturnsFalse() : Bool {
    Message(\"a <message> & \\\"more\\\"\");
    false
}
";

#[test]
fn each_report_tells_what_failed() {
    let folder = Folder::new().file("main.qs", MIXED);
    insta::assert_snapshot!(folder.run("test --seed 1 --junit report.xml"));
    let xml = folder.read("report.xml");
    let document = roxmltree::Document::parse(&xml).unwrap();
    let count = |tag| document.descendants().filter(|node| node.has_tag_name(tag)).count();
    assert_eq!((count("testcase"), count("failure")), (2, 1));
    assert!(xml.contains(r#"name="main.Passes" classname="main" file="main.qs""#), "{xml}");
    let json = folder.run("test --format json").json();
    assert_eq!((json["passed"].as_u64(), json["failed"].as_u64()), (Some(1), Some(1)));
}

#[test]
fn finding_no_test_is_a_failure() {
    assert_eq!(run_source(MIXED, "test --filter Absent").code, 1);
}

#[test]
fn exhaustive_catches_one_failure_in_a_million() {
    let source = "@Test()
operation StaysZero() : Unit {
    use q = Qubit();
    Ry(0.002, q);
    Std.Diagnostics.Fact(MResetZ(q) == Zero, \"it flipped\");
}";
    run_source(source, "test --seed 1").success();
    insta::assert_snapshot!(run_source(source, "test --seed 1 --exhaustive"));
}

fn with_specializations(specializations: &str) -> String {
    format!(
        "operation Turn(q : Qubit) : Unit is Adj + Ctl {{
    body ... {{ R1(0.5, q); }}
    {specializations}
}}

@Test()
operation Calls() : Unit {{
    use (c, q) = (Qubit(), Qubit());
    Adjoint Turn(q);
    Controlled Turn([c], q);
    Controlled Adjoint Turn([c], q);
}}"
    )
}

#[test]
fn verify_catches_each_wrong_specialization() {
    let wrong = [
        "adjoint ... { R1(0.5, q); }",
        "controlled (cs, ...) { Controlled Rz(cs, (0.5, q)); }",
        "controlled (cs, ...) { R1(0.5, q); }",
        "controlled adjoint (cs, ...) { Controlled R1(cs, (0.5, q)); }",
    ];
    let message = |specialization: &str| {
        let source = with_specializations(specialization);
        run_source(&source, "test").success();
        let report = run_source(&source, "test --verify --seed 1").stdout;
        format!(
            "{specialization}\n    {}\n",
            report.lines().find(|it| it.starts_with("error")).unwrap()
        )
    };
    insta::assert_snapshot!(wrong.map(message).concat());
}

#[test]
fn verify_accepts_what_is_right() {
    let right =
        "adjoint ... { R1(-0.5, q); } controlled (cs, ...) { Controlled R1(cs, (0.5, q)); }";
    run_source(&with_specializations(right), "test --verify").success();
    let with_preconditions = "operation And(a : Qubit, b : Qubit, t : Qubit) : Unit is Adj {
            body ... { CCNOT(a, b, t); }
            adjoint ... { if MResetX(t) == One { CZ(a, b); } }
        }
        @Test()
        operation Uses() : Unit {
            use (a, b, t) = (Qubit(), Qubit(), Qubit());
            borrow spare = Qubit();
            within { H(a); H(b); And(a, b, t); CNOT(a, spare); } apply {}
        }";
    run_source(with_preconditions, "test --verify --exhaustive").success();
}

#[test]
fn bless_writes_only_from_a_run_that_succeeds() {
    let folder = Folder::new()
        .file("good.qs", "function Main() : Int { Message(\"hi\"); 7 }")
        .file("good.out", "stale\n")
        .file("bad.qs", "function Main() : Int { fail \"no\" }")
        .file("bad.out", "kept\n");
    assert_eq!(folder.run("test --bless").code, 1);
    assert_eq!([folder.read("good.out"), folder.read("bad.out")], ["hi\n7\n", "kept\n"]);
    folder.write("good.out", "hi\r\n7\r\n");
    folder.run("test good.qs").success();
}

#[test]
fn a_new_project_is_formatted_and_passes() {
    let folder = Folder::new();
    for line in [
        "new hello",
        "fmt --check hello",
        "check hello --deny-warnings",
        "test hello --exhaustive",
        "run hello",
    ] {
        folder.run(line).success();
    }
}

#[test]
fn a_test_that_cannot_be_lowered_fails_alone() {
    let source = "function Grow<'T>(x : 'T) : Unit { Grow((x, x)); }
        @Test() function Endless() : Unit { Grow(1); }
        @Test() function Plain() : Unit {}";
    assert!(run_source(source, "test").stdout.ends_with("1 passed, 1 failed\n"));
}

#[test]
fn tests_that_are_lowered_together_each_keep_their_own_phases() {
    let source = "operation Show(turns : Int) : Bool {
            use qs = Qubit[14];
            within { ApplyToEachA(H, qs); ApplyCNOTChain(qs); } apply { for _ in 1..turns { X(qs[0]); Z(qs[0]); X(qs[0]); Z(qs[0]); } }
            Std.Diagnostics.DumpRegister(qs[0..0]);
            false
        }
        @Test() function First() : Unit {}
        @Test() operation Second() : Bool { let show = Show; show(1) }";
    let report = run_source(source, "test --jobs 1 --format json").json();
    assert_eq!(report["tests"][1]["messages"][0], "STATE:\n|0⟩: −1.0000+0.0000𝑖");
}
