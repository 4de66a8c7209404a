//! Runs the code and the commands in the manual. `docs/CONTRIBUTING.md` lists the kinds of block.

use std::path::Path;

use crate::markdown::{Block, blocks, pages};
use crate::support::{Folder, Outcome, repository};

#[test]
fn the_manual_tells_the_truth() {
    let mut all = pages(&repository().join("docs"));
    all.push(repository().join("README.md"));
    let problems: Vec<_> = all.iter().flat_map(|page| problems_in(page)).collect();
    assert!(problems.is_empty(), "{}", problems.join("\n"));
}

/// A page's blocks share one folder, which starts with the examples in it.
fn problems_in(page: &Path) -> Vec<String> {
    let folder = Folder::new();
    for entry in std::fs::read_dir(repository().join("docs/examples")).unwrap().flatten() {
        let name = format!("docs/examples/{}", entry.file_name().display());
        folder.write(&name, std::fs::read(entry.path()).unwrap());
    }
    let (mut problems, mut program) = (Vec::new(), String::new());
    for block in blocks(page) {
        if let Some(file) = block.file() {
            folder.write(file, &block.text);
        }
        let verdict = match block.language() {
            "qsharp" if block.file().is_some() => {
                program = block.file().unwrap().to_owned();
                Ok(())
            }
            "qsharp" => snippet(&block, &folder).map(|arguments| program = arguments),
            "output" => shows(&folder.run(&format!("run --seed 1 {program}")), &block.text),
            "console" => session(&block.text, &folder),
            "repl" => dialogue(&block.text, &folder),
            _ => Ok(()),
        };
        problems.extend(verdict.err().map(|problem| format!("{}: {problem}", block.place)));
    }
    problems
}

/// Gives the arguments that name the snippet's program.
fn snippet(block: &Block, folder: &Folder) -> Result<String, String> {
    let starts = ["operation ", "function ", "namespace ", "struct ", "newtype "];
    let has_items = block.text.lines().any(|line| starts.iter().any(|it| line.starts_with(it)));
    let wrapped = format!("operation Main() : Unit {{\n{}}}\n", block.text);
    folder.write(".snippet.qs", if has_items { &block.text } else { &wrapped });
    let program = format!(".snippet.qs --edition {}", block.directive("edition").unwrap_or("auto"));
    let command = if block.has("fragment") { "build --emit ast" } else { "check" };
    let outcome = folder.run(&format!("{command} {program}"));
    let holds = match block.has("failing") {
        true => outcome.code == 1 && outcome.stderr.contains(block.code().unwrap_or("error")),
        false => outcome.code == 0,
    };
    if holds { Ok(program) } else { Err(outcome.to_string()) }
}

fn session(text: &str, folder: &Folder) -> Result<(), String> {
    for step in format!("\n{text}").split("\n$ ").skip(1) {
        let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
        let line = line.strip_prefix("obelus ").ok_or("only `obelus` can be run")?;
        shows(&folder.run(line), expected)?;
    }
    Ok(())
}

fn dialogue(text: &str, folder: &Folder) -> Result<(), String> {
    let is_typed = |line: &&str| line.starts_with("q#> ") || line.starts_with("... ");
    let (typed, answers): (Vec<_>, Vec<_>) = text.lines().partition(is_typed);
    let typed: Vec<_> = typed.iter().map(|line| &line[4..]).collect();
    shows(&folder.pipe("repl --seed 1", typed.join("\n")), &answers.join("\n"))
}

fn shows(outcome: &Outcome, expected: &str) -> Result<(), String> {
    let printed = format!("{}{}", outcome.stdout, outcome.stderr);
    let is_alike = matches_with_gaps(&trim_lines(&printed), &trim_lines(expected));
    if is_alike { Ok(()) } else { Err(format!("expected\n{expected}\nbut got {outcome}")) }
}

fn trim_lines(text: &str) -> String {
    text.trim_end().lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
}

/// `...` in the pattern stands for any text.
fn matches_with_gaps(text: &str, pattern: &str) -> bool {
    let Some((first, rest)) = pattern.split_once("...") else { return text == pattern };
    let (middle, last) = rest.rsplit_once("...").unwrap_or(("", rest));
    let inner = text.strip_prefix(first).and_then(|text| text.strip_suffix(last));
    let find = |text, part| str::split_once(text, part).map(|(_, after)| after);
    inner.and_then(|inner| middle.split("...").try_fold(inner, find)).is_some()
}
