//! `check --portable`, on the probes that QDK has judged and on whole programs.

use std::collections::BTreeMap;
use std::fs;

use insta::assert_snapshot;

use crate::support::{Folder, repository};

const PROBES: &str = "tests/differential/probes";

/// The files of a probe, as the README beside them has it.
fn files_of(probe: &str, shared: &str) -> BTreeMap<String, String> {
    let mut text = probe.replace('⏎', "\n");
    if text.starts_with('{') {
        text.insert_str(0, "operation Probe(q : Qubit, qs : Qubit[], c : Bool) : Unit ");
    }
    if !text.contains('«') {
        text = format!(
            "«src/main.qs»{text}\n{}",
            if text.contains("namespace") { "" } else { shared }
        );
    }
    let mut files = BTreeMap::from([("qsharp.json".to_owned(), "{}".to_owned())]);
    for (path, content) in text.split('«').filter_map(|file| file.split_once('»')) {
        files.insert(path.into(), content.into());
        if let Some((project, _)) = path.split_once("/src/") {
            files.entry(format!("{project}/qsharp.json")).or_insert("{}".into());
        }
    }
    if !files.keys().any(|path| path.starts_with("src/")) {
        files.insert("src/main.qs".into(), "function F() : Unit {}".into());
    }
    files
}

fn hold_probes(topic: &str) {
    let read = |name: &str| fs::read_to_string(repository().join(PROBES).join(name)).unwrap();
    let (lines, shared, folder) = (read(&format!("{topic}.txt")), read("shared.qs"), Folder::new());
    let mut line = "check --portable --format short".to_owned();
    for (number, probe) in lines.lines().enumerate() {
        for (path, content) in files_of(&probe[6..], &shared) {
            folder.write(&format!("{number}/{path}"), content);
        }
        line += &format!(" {number}/qsharp.json");
    }
    let outcome = folder.run(&line);
    assert_eq!(outcome.code, 1, "{outcome}");
    let verdict = |number: usize| {
        let mut own = outcome.stdout.lines().filter(|it| it.starts_with(&format!("{number}/")));
        own.find_map(|it| it.split_once("error[")).map_or("ok   ", |(_, rest)| &rest[..5])
    };
    let wrong = lines.lines().enumerate().filter(|&(number, probe)| probe[..5] != *verdict(number));
    let wrong: Vec<_> =
        wrong.map(|(number, probe)| format!("{} for {probe}", verdict(number))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_probes_of_syntax_hold() {
    hold_probes("syntax");
    hold_probes("comments");
}

#[test]
fn the_probes_of_names_and_declarations_hold() {
    hold_probes("names");
    hold_probes("declarations");
}

#[test]
fn the_probes_of_types_hold() {
    hold_probes("types");
}

/// Some differ only in the case of a path, or in its backslashes.
#[cfg(target_os = "linux")]
#[test]
fn the_probes_of_projects_hold() {
    hold_probes("projects");
}

const CLASSIC: &str = "\
namespace Old {
    open Microsoft.Quantum.Arithmetic;
    open Microsoft.Quantum.Diagnostics;
    open Microsoft.Quantum.Intrinsic;

    @EntryPoint()
    operation Count(n : Int) : Int {
        use qubits = Qubit[n];
        for (qubit in qubits) { H(qubit); }
        DumpRegister((), qubits);
        return MeasureInteger(LittleEndian(qubits));
    }
}
";

#[test]
fn a_classic_program_gets_each_of_its_reasons_once() {
    let folder = Folder::new().file("Old.qs", CLASSIC);
    assert_eq!(folder.run("check").code, 0);
    assert_snapshot!(folder.run("check --portable"));
}

#[test]
fn a_classic_project_that_qdk_would_take_passes() {
    let source = "namespace Old {
        open Microsoft.Quantum.Intrinsic;
        operation Flip(qubit : Qubit) : Unit is Adj { body (...) { X(qubit); } adjoint self; }
    }";
    let folder = Folder::new().file("Old.csproj", "<Project/>").file("Old.qs", source);
    assert_eq!(folder.run("check --portable --format short").success(), "");
}

#[test]
fn a_path_that_qdk_takes_for_an_item_of_another_type_is_refused() {
    let namesakes = "namespace N.M { function G() : Bool { true } }
        namespace M { function G() : Int { 1 } }";
    for user in [
        "namespace N { function F() : Int { M.G() } }",
        "namespace O { open N; function F() : Int { M.G() } }",
        "namespace N { open M; function F() : Int { G() } }",
        "namespace N { import M.G; function F() : Int { G() } }",
    ] {
        let folder = Folder::new().file("main.qs", format!("{user}\n{namesakes}"));
        assert_eq!(folder.run("check").code, 0);
        let outcome = folder.run("check --portable --format short");
        let expected = "error[E0706]: QDK takes this for another `G`";
        assert!(outcome.code == 1 && outcome.stdout.contains(expected), "{outcome}");
    }
}

#[test]
fn no_lint_level_hides_an_error() {
    let folder = Folder::new().file("Old.qs", "function Not(a : Bool) : Bool { !a }");
    for level in ["allow", "warn", "deny"] {
        let outcome =
            folder.run(&format!("check --portable --format short --{level} deprecated-syntax"));
        assert_eq!((outcome.code, outcome.stdout.lines().count()), (1, 1), "{outcome}");
        assert!(outcome.stdout.contains("error[E0701]"), "{outcome}");
    }
}

#[test]
fn every_format_places_the_errors_of_manifests_and_dependencies() {
    let manifest = r#"{ "dependencies": { "Lib": { "path": "lib" } }, "packageType": "app" }"#;
    let folder = Folder::new()
        .file("qsharp.json", manifest)
        .file("src/Main.qs", "function Main() : Double { Lib.Half() }")
        .file("lib/qsharp.json", "{}")
        .file("lib/src/Main.qs", "export Half;\nfunction Half() : Double { .5 }");
    let run = |format| folder.run(&format!("check qsharp.json --portable --format {format}"));
    assert_snapshot!(["human", "short", "github", "json"].map(|it| run(it).to_string()).join("\n"));
    let sarif = run("sarif").json();
    let results = sarif["runs"][0]["results"].as_array().unwrap();
    assert_eq!(Vec::from_iter(results.iter().map(|it| &it["ruleId"])), ["E0702", "E0712"]);
}

#[test]
fn errors_of_the_program_itself_stay_as_they_are() {
    let folder = Folder::new()
        .file("qsharp.json", "{}")
        .file("src/Broken.qs", "function F() : Unit { let = ; }")
        .file("src/Typed.qs", "function U() : Unknown { } function V() : Int { Length(U()) }")
        .file("src/Wrong.qs", "function G() : Int { Missing([X, Reset], $\"{X}\") + 1.0 }");
    let plain = folder.run("check --format short").stdout;
    let portable = folder.run("check --portable --format short").stdout;
    let (added, kept): (Vec<_>, Vec<_>) = portable.lines().partition(|line| line.contains("[E07"));
    assert_eq!(kept, Vec::from_iter(plain.lines()));
    assert_eq!(added.len(), 1, "{portable}");
}

#[test]
fn the_evident_remedies_are_fixes() {
    let source = "operation Turn(w : Int, qubit : Qubit) : Int[] {
    body (...) {
        /// Half a radian,
        /// no more.
        Rx(.5, qubit);
        [w/2,] w/ 0 <- w > 1 && true == w < 4 ? 1 | 0
    };
}
";
    let folder = Folder::new().file("qsharp.json", "{}").file("src/Turn.qs", source);
    folder.run("check --portable --fix").success();
    assert_snapshot!(folder.read("src/Turn.qs"));
}
