//! Finds the stubs that serve none of the programs of a command.

use std::collections::{BTreeSet, HashMap, HashSet};

use obelus_diagnostics::spelling::nearest;
use obelus_diagnostics::{Diagnostic, FileId, Span};
use obelus_project::{Report, Sources};

use super::Stubs;
use super::outline::{Declaration, callables};

pub(super) const UNUSABLE: &str = "E0030";

impl Stubs {
    /// It is an error if a file serves no program, or would replace a body. Any other callable that
    /// is not used gets a warning, since one file may serve programs that are run apart.
    pub fn judge(&self, programs: impl IntoIterator<Item = Sources>) -> Report {
        let mut report = self.report(Vec::new());
        if self.files.is_empty() {
            return report;
        }
        let (mut used, mut intrinsics, mut bodies) =
            (HashSet::new(), BTreeSet::new(), HashMap::new());
        for mut sources in programs {
            self.leave_out_of(&mut sources);
            used.extend(self.used_by(&sources));
            let matters = |text: &str| {
                text.contains("intrinsic") || self.declarations().any(|it| text.contains(&it.name))
            };
            for (callable, names) in callables(&sources, matters) {
                let file = &sources.files[callable.span.file.0 as usize].source;
                match callable.is_intrinsic {
                    true => intrinsics.extend(names),
                    false => bodies.extend(
                        names.into_iter().map(|it| (it, (file.clone(), callable.name_span))),
                    ),
                }
            }
        }
        let mut lacking = intrinsics.clone();
        self.declarations().for_each(|stub| _ = lacking.remove(&stub.full_name));
        for (id, outline) in (0..).map(FileId).zip(&*self.outlines) {
            let serves = outline.declarations().any(|it| used.contains(&it.span));
            let mut stubs = outline.declarations().filter(|it| it.is_callable).peekable();
            if stubs.peek().is_none() && !serves {
                let error = Diagnostic::error(UNUSABLE, "this file of stubs declares no callable");
                report
                    .diagnostics
                    .push(error.label(Span { file: id, start: 0, end: 0 }, "given to `--stub`"));
            }
            for stub in stubs.filter(|it| !intrinsics.contains(&it.full_name)) {
                if let Some((file, name)) = bodies.get(&stub.full_name) {
                    let body = Span { file: report.sources.add_file(file.clone()), ..*name };
                    report.diagnostics.push(has_body(stub, body));
                } else if !used.contains(&stub.span) {
                    report.diagnostics.push(for_nothing(stub, serves, &lacking));
                }
            }
        }
        report
    }
}

fn has_body(stub: &Declaration, body: Span) -> Diagnostic {
    Diagnostic::error(UNUSABLE, format!("`{}` has a body already", stub.full_name))
        .label(stub.name_span, "a stub cannot replace it")
        .label(body, "this is not `body intrinsic`")
        .help("remove it from the stubs, or rename it if it is a helper")
}

/// `intrinsics` are those that have no stub.
fn for_nothing(stub: &Declaration, serves: bool, intrinsics: &BTreeSet<String>) -> Diagnostic {
    let message = format!("no `body intrinsic` callable is named `{}`", stub.full_name);
    let diagnostic = match serves {
        true => Diagnostic::warning("W0030", message),
        false => Diagnostic::error(UNUSABLE, message),
    };
    let elsewhere = intrinsics.iter().find_map(|it| it.strip_suffix(&stub.name)?.strip_suffix('.'));
    let near = || nearest(&stub.full_name, intrinsics.iter().map(String::as_str));
    let help = elsewhere.map(|namespace| format!("put it in `namespace {namespace} {{ }}`"));
    let help = help.or_else(|| near().map(|name| format!("did you mean `{name}`?")));
    diagnostic.label(stub.name_span, "and no stub calls this").maybe_help(help)
}
