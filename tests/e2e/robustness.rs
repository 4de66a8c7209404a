//! Odd, huge and broken inputs end in a result or a clear error.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::support::{Folder, repository, run_source};

const CLEAN: &str = "// café\nfunction Main() : String {\n    \"é\"\n}\n";

#[test]
fn files_are_read_as_people_save_them() {
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{CLEAN}").encode_utf16().flat_map(to_bytes).collect()
    };
    let saved: [Vec<u8>; 8] = [
        format!("\u{feff}{CLEAN}").into(),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace("    ", "\t").trim_end().into(),
        CLEAN.replace("    ", "\u{a0}").into(),
        CLEAN.chars().map(|letter| letter as u8).collect(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for (index, bytes) in saved.iter().enumerate() {
        let folder =
            Folder::new().file("é b/src/Main.qs", bytes).file("é b/qsharp.json", "\u{feff}{\r\n}");
        assert_eq!(folder.run("run 'é b'").success(), "é\n", "way {index}");
    }
}

fn main_with(body: &str) -> String {
    format!(
        "namespace N {{ @EntryPoint() operation Main() : Int {{ use (x, t) = (Qubit[3], Qubit()); {body} }} }}"
    )
}

#[test]
fn long_flat_programs_are_ordinary() {
    let bodies = [
        format!("return 1{} - 5000;", " + 1".repeat(5000)),
        format!("if false {{ return 0; }}{} return 1;", " elif (false) { return 0; }".repeat(2000)),
        format!("mutable n = 1; {} return n;", "set n = n * 1; ".repeat(20_000)),
        format!("control (x{} == 1) {{ X(t); }} return 1;", " + x".repeat(3000)),
        format!(
            "control (x == 9) {{ X(t); }}{} return 1;",
            " else control (x == 9) { X(t); }".repeat(300)
        ),
    ];
    for body in bodies {
        let folder = Folder::new().file("main.qs", main_with(&body));
        assert_eq!(folder.run("run main.qs").success(), "1\n");
        for command in ["fmt", "estimate", "build --emit specializations"] {
            folder.run(&format!("{command} main.qs")).success();
        }
    }
}

#[test]
fn both_halves_of_a_long_file_are_checked() {
    let function = |index| format!("function F{index}() : Int {{ return {index} + 1; }}\n");
    let source: String = (0..2000).map(function).collect();
    assert_eq!(run_source(&source, "run main.qs --entry F0()+F1999()").success(), "2001\n");
    for broken in ["return 7 + 1;", "return 1900 + 1;"] {
        for mistake in ["return +;", "return 1 && 2;"] {
            let findings =
                run_source(&source.replace(broken, mistake), "check --format json").json();
            let line = findings["diagnostics"][0]["labels"][0]["line"].as_u64().unwrap();
            assert_eq!(broken, format!("return {} + 1;", line - 1));
        }
    }
}

#[test]
fn each_limit_is_refused_by_name() {
    let nested = |open: &str, close: &str| {
        format!("{}{} return 1;", open.repeat(100_000), close.repeat(100_000))
    };
    let bodies = [
        format!("return {}1{};", "(".repeat(100_000), ")".repeat(100_000)),
        nested("using (q = Qubit()) {", "}"),
        nested("control (t) {", "}"),
        "return Length(new Int[10 ^ 12]);".into(),
        "mutable s = \"ab\"; for (i in 1..99) { set s += s; } return 1;".into(),
        "let big = 2L ^ 4000000000; return 1;".into(),
        "using (qs = Qubit[10 ^ 9]) {} return 1;".into(),
        "control (x <<< 10 ^ 9 == 1) { X(t); } return 1;".into(),
        "return Main();".into(),
    ];
    let refusal = |body: &String| {
        let outcome = run_source(&main_with(body), "run main.qs --seed 1");
        format!("{} {}\n", outcome.code, outcome.stderr.lines().next().unwrap_or_default())
    };
    insta::assert_snapshot!(bodies.iter().map(refusal).collect::<String>());
}

#[test]
fn a_closed_pipe_ends_an_endless_run() {
    let folder = Folder::new()
        .file("main.qs", "function Main() : Unit { while true { Message(\"more\"); } }");
    let mut child = folder
        .command("run main.qs")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_and_a_symlink_loop_end_cleanly() {
    let folder = Folder::new().file("main.qs", CLEAN);
    let full = std::fs::File::create("/dev/full").unwrap();
    insta::assert_snapshot!(crate::support::Outcome::of(
        folder.command("run main.qs").stdout(full)
    ));
    std::os::unix::fs::symlink(".", folder.path("again")).unwrap();
    folder.run("check").success();
}

/// Whatever the checker accepts must also lower, run and record without a panic.
#[test]
fn mutated_programs_never_panic() {
    let mut texts = Vec::new();
    for group in ["control", "editions", "specializations", "types"] {
        let entries = std::fs::read_dir(repository().join("tests/cases").join(group)).unwrap();
        let mut paths: Vec<_> = entries
            .map(|it| it.unwrap().path())
            .filter(|it| it.extension().unwrap() == "qs")
            .collect();
        paths.sort();
        texts.extend(paths.iter().map(|path| std::fs::read_to_string(path).unwrap()));
    }
    let (random, mut accepted) = (&mut StdRng::seed_from_u64(1), 0);
    for _ in 0..3000 {
        let text = texts.choose(random).unwrap();
        let mut words: Vec<_> = text.split_inclusive([' ', '(', ')', ';', ',', '\n']).collect();
        let (at, other) = (random.random_range(0..words.len()), *words.choose(random).unwrap());
        words[at] = if random.random_ratio(1, 4) { "" } else { other };
        let source = words.concat();
        let outcome = std::panic::catch_unwind(|| exercise(&source));
        accepted += usize::from(outcome.unwrap_or_else(|_| panic!("on\n{source}")).is_some());
    }
    assert!(accepted > 300, "only {accepted} got past the checker");
}

fn exercise(source: &str) -> Option<()> {
    let mut program =
        obelus::Sources::from_text("main.qs", source).compile(&Default::default()).ok()?;
    let timeout = Some(std::time::Duration::from_millis(200));
    let options = obelus::RunOptions { timeout, max_memory: Some(1 << 26), ..Default::default() };
    let _any_outcome = program.main().ok()?.sample(3, &options);
    let entry = program.entry_point(None).ok()?;
    let _any_circuit =
        program.recordable(&entry, &[]).ok()?.export(obelus::ExportFormat::Qir, &options);
    Some(())
}
