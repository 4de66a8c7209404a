//! The acceptance cases and the examples, as golden files.

use std::fs;

use crate::support::{Folder, repository, run_in_repository};

#[test]
fn every_case_holds() {
    let report = run_in_repository("test tests/cases docs/examples").success();
    let passed: usize = report.lines().last().unwrap().split(' ').next().unwrap().parse().unwrap();
    assert!(passed >= 360, "{report}");
}

#[test]
fn an_altered_golden_file_fails() {
    let example =
        |name: &str| fs::read_to_string(repository().join("docs/examples").join(name)).unwrap();
    let folder = Folder::new()
        .file("bell.qs", example("bell.qs"))
        .file("bell.exact.json", example("bell.exact.json").replacen("0.5", "0.4", 1))
        .file("phase.qs", example("phase.qs"))
        .file("phase.out", example("phase.out") + "one more line\n");
    insta::assert_snapshot!(folder.run("test"));
}
