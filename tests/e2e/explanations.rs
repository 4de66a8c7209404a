//! Runs both examples of each `obelus explain` page. The failing one is its code's snapshot.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::markdown::{Block, blocks, pages};
use crate::support::{Folder, Outcome, repository, run_in_repository};

const PAGES: &str = "crates/tools/explanations";

#[test]
fn each_example_fails_with_its_code_and_its_fix_does_not() {
    let mut problems = Vec::new();
    for page in pages(&repository().join(PAGES)) {
        let code = page.file_stem().unwrap().to_str().unwrap();
        // `tests/cluster` runs those that need MPI.
        if blocks(&page).iter().any(|block| block.text.starts_with("mpirun ")) {
            continue;
        }
        let (folder, mut tried) = (Folder::new(), Vec::new());
        for block in blocks(&page) {
            let Some(outcome) = try_example(code, &block, &folder) else { continue };
            let says = |text: &str| outcome.stderr.contains(text) || outcome.stdout.contains(text);
            let holds = match block.has("failing") {
                true => says(&format!("[{code}]")),
                false => outcome.code == 0 && !says("warning["),
            };
            if !holds {
                problems.push(format!("{}: {outcome}", block.place));
            } else if block.has("failing") {
                insta::with_settings!({ snapshot_path => "snapshots/diagnostics", prepend_module_to_snapshot => false, omit_expression => true }, {
                    insta::assert_snapshot!(code, outcome);
                });
            }
            tried.push(block.has("failing"));
        }
        assert_eq!(tried, [true, false], "{code} needs a failing example, then a fixed one");
    }
    assert!(problems.is_empty(), "{}", problems.join("\n"));
}

/// Writes the block to its file, and runs it if it is an example.
fn try_example(code: &str, block: &Block, folder: &Folder) -> Option<Outcome> {
    let is_example = block.has("failing") || block.has("fixed");
    if block.language() == "sh" {
        return is_example.then(|| folder.run(block.text.trim().trim_start_matches("obelus ")));
    }
    folder.write(block.file().or(is_example.then_some("main.qs"))?, &block.text);
    let usual = if code.starts_with('R') { "run --seed 1" } else { "check" };
    let mut line = block.directive("obelus").unwrap_or(usual).to_owned();
    if let Some(edition) = block.directive("edition") {
        line += &format!(" --edition {edition}");
    }
    if line.starts_with(['r', 't']) && !line.contains("--seed") {
        line = line.replacen("run", "run --seed 1", 1).replacen("test", "test --seed 1", 1);
    }
    is_example.then(|| folder.run(&line))
}

#[test]
fn every_code_in_the_compiler_is_explained() {
    let mut used = BTreeSet::new();
    for folder in ["crates", "grammar"] {
        collect_codes(&repository().join(folder), &mut used);
    }
    let listed = run_in_repository("explain").success();
    let explained: BTreeSet<_> = listed.lines().map(|line| line[..5].to_owned()).collect();
    assert_eq!(Vec::from_iter(used.symmetric_difference(&explained)), [""; 0]);
}

fn collect_codes(path: &Path, codes: &mut BTreeSet<String>) {
    if path.is_dir() {
        fs::read_dir(path).unwrap().for_each(|entry| collect_codes(&entry.unwrap().path(), codes));
    } else if path.extension() == Some("rs".as_ref()) {
        let is_code = |it: &&str| {
            let digits = it.strip_prefix(['E', 'R', 'W']).unwrap_or_default();
            digits.len() == 4 && digits.bytes().all(|byte| byte.is_ascii_digit())
        };
        codes
            .extend(fs::read_to_string(path).unwrap().split('"').filter(is_code).map(String::from));
    }
}

#[test]
fn a_lint_is_explained_by_its_name() {
    insta::assert_snapshot!(run_in_repository("explain unused-mutable"));
}
