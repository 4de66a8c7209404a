//! The library's tests in Q#, and the examples in its doc comments.

use std::fs;
use std::path::Path;

use crate::support::{Folder, messages, repository, run_in_repository};

#[test]
fn its_own_tests_pass() {
    let report = run_in_repository("test tests/stdlib --seed 1 --timeout 300").success();
    assert!(report.ends_with(" passed, 0 failed\n"), "{report}");
}

#[test]
fn it_is_formatted() {
    run_in_repository("fmt --check stdlib/src tests/stdlib docs/examples").success();
}

/// A comment after a `Message`, and the comments that end an example, say what it prints.
#[test]
fn each_example_prints_what_it_says() {
    let mut examples = Vec::new();
    collect_examples(&repository().join("stdlib/src"), &mut examples);
    assert!(examples.len() > 50);
    for (header, lines) in examples {
        let trailing = lines.iter().rev().map_while(|line| line.strip_prefix("// "));
        let mut expected: Vec<_> = trailing.collect();
        let beside = lines.iter().filter(|line| line.contains("Message("));
        expected.extend(beside.rev().filter_map(|line| Some(line.rsplit_once("; // ")?.1)));
        expected.reverse();
        let source =
            format!("{header}\noperation Main() : Unit {{\n{}\n}}\n}}\n", lines.join("\n"));
        assert_eq!(
            messages(&source, &Default::default()).join("\n"),
            expected.join("\n"),
            "{source}"
        );
    }
}

/// Each with the start of a namespace that opens what the example's file does.
fn collect_examples(path: &Path, examples: &mut Vec<(String, Vec<String>)>) {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .for_each(|it| collect_examples(&it.unwrap().path(), examples));
    }
    let text = fs::read_to_string(path).unwrap();
    let Some(namespace) = text.strip_prefix("namespace ").and_then(|it| it.split(' ').next())
    else {
        return;
    };
    let opens = match namespace.starts_with("Microsoft") {
        true => ["Arithmetic", "Canon", "Intrinsic", "Math", "Measurement", "Oracles"]
            .map(|it| format!("open Microsoft.Quantum.{it};"))
            .concat(),
        false => "import Std.Arrays.*; import Std.Convert.*; import Std.Math.*;".to_owned(),
    };
    let header = format!("namespace Example {{ open {namespace}; {opens}");
    for block in text.split("/// ```qsharp\n").skip(1) {
        let lines = block.lines().map(|line| line.trim_start().trim_start_matches("///").trim());
        examples.push((
            header.clone(),
            lines.take_while(|&line| line != "```").map(String::from).collect(),
        ));
    }
}

#[test]
fn doc_shows_an_item_and_finds_near_names() {
    let folder = Folder::new();
    insta::assert_snapshot!(format!(
        "{}\n{}",
        folder.run("doc QFTLE"),
        folder.run("doc ApplyToEch")
    ));
}
