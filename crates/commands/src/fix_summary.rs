//! Says what `obelus check --fix` has done, and what it could do.

use std::collections::BTreeMap;

use obelus_diagnostics::render::printable;
use obelus_diagnostics::spelling::counted;
use obelus_driver::{Applied, FixedFile, lint_name};
use obelus_project::Report;

/// Safe fixes of lints are only counted. Each other fix is worth a look, and is spelt out.
pub fn of(files: &[FixedFile]) -> String {
    let changed: Vec<_> = files.iter().filter(|file| !file.applied.is_empty()).collect();
    let total: usize = changed.iter().map(|file| file.applied.len()).sum();
    if total == 0 {
        return "fixed nothing\n".to_owned();
    }
    let (problems, in_files) = (counted(total, "problem"), counted(changed.len(), "file"));
    let mut text = format!("fixed {problems} in {in_files}\n");
    for file in changed {
        let mut counts: BTreeMap<String, usize> = BTreeMap::new();
        file.applied.iter().for_each(|fix| *counts.entry(describe(fix)).or_default() += 1);
        text += &format!("  {}\n", printable(&file.name));
        for (what, count) in counts {
            text += &format!("{count:6} × {}\n", printable(&what));
        }
    }
    text
}

fn describe(Applied { code, message, is_safe }: &Applied) -> String {
    match (lint_name(code), is_safe) {
        (Some(lint), true) => lint.to_owned(),
        (None, true) => format!("{code}: {message}"),
        (lint, false) => format!("{}: {message} (unsafe)", lint.unwrap_or(code)),
    }
}

/// Names the flags that were not given, if they would mend something.
pub fn on_offer(reports: &[Report], has_fix: bool, has_unsafe_fixes: bool) -> String {
    let count = |is_safe: bool| {
        let all = reports.iter().flat_map(|report| &report.diagnostics);
        all.filter(|it| it.fixes.first().is_some_and(|fix| fix.is_safe == is_safe)).count()
    };
    let offers = [("--fix", true, has_fix), ("--fix --unsafe-fixes", false, has_unsafe_fixes)];
    let lines = offers.map(|(flags, is_safe, is_given)| match count(is_safe) {
        number if number == 0 || is_given => String::new(),
        number if is_safe => format!("`{flags}` can mend {}\n", counted(number, "problem")),
        number => format!("`{flags}` has a guess for {}\n", counted(number, "problem")),
    });
    lines.concat()
}
