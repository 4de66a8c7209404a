//! What users stored with a release, and the documents that their scripts read.
//!
//! Each folder of `tests/released` was written by the commit that names it, and never changes.

use std::fs;
use std::path::PathBuf;

use serde_json::Value;

use crate::support::{Outcome, command, repository};

/// Wording and timing may change, though the fields stay.
const FREE_FIELDS: [&str; 7] =
    ["details", "help", "message", "reproduce", "seconds", "text", "version"];

fn releases() -> Vec<PathBuf> {
    let entries = fs::read_dir(repository().join("tests/released")).unwrap();
    let folders: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    assert!(!folders.is_empty());
    folders
}

#[test]
fn golden_files_of_each_release_still_hold() {
    for release in releases() {
        let files = fs::read_dir(release.join("golden")).unwrap().map(|it| it.unwrap().path());
        let blessed = files.filter(|path| path.extension().unwrap() != "qs").count();
        let report = Outcome::of(&mut command(&release, "test golden")).success();
        assert!(report.ends_with(&format!("\n{blessed} passed, 0 failed\n")), "{report}");
    }
}

#[test]
fn documents_keep_the_fields_and_values_of_each_release() {
    for release in releases() {
        for line in fs::read_to_string(release.join("commands.txt")).unwrap().lines() {
            let [name, code, arguments] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else {
                panic!("expected a name, an exit code and a command: {line}");
            };
            let outcome = Outcome::of(&mut command(&release, arguments));
            assert_eq!(outcome.code.to_string(), code, "{name}: {outcome}");
            let stored = fs::read_to_string(release.join(format!("documents/{name}.json")));
            assert_keeps(&serde_json::from_str(&stored.unwrap()).unwrap(), &outcome.json(), name);
        }
    }
}

/// `now` may have fields that `then` lacks.
fn assert_keeps(then: &Value, now: &Value, place: &str) {
    match (then, now) {
        (Value::Object(then), Value::Object(now)) => {
            for (field, value) in then {
                let place = format!("{place}.{field}");
                let kept = now.get(field).unwrap_or_else(|| panic!("{place} is gone"));
                if value.is_object() || !FREE_FIELDS.contains(&field.as_str()) {
                    assert_keeps(value, kept, &place);
                }
            }
        }
        (Value::Array(then), Value::Array(now)) if then.len() == now.len() => {
            for (index, (then, now)) in then.iter().zip(now).enumerate() {
                assert_keeps(then, now, &format!("{place}[{index}]"));
            }
        }
        // The last digits of a probability depend on the vector instructions.
        (Value::Number(then), Value::Number(now)) if then.is_f64() && now.is_f64() => {
            let error = then.as_f64().unwrap() - now.as_f64().unwrap();
            assert!(error.abs() < 1e-12, "{place} is {now}, not {then}");
        }
        _ => assert_eq!(now, then, "at {place}"),
    }
}
