//! Words the errors about names that mean nothing.

use obelus_ast::{Ident, Name, Path};
use obelus_diagnostics::{Diagnostic, Fix, Span};

use super::findings::Miss;
use super::lookup::Unfound;
use super::paths::dotted;
use super::{DeclarationId, Names, ScopeId, Wanted};

/// Each suggestion reads every name, so a program with thousands of errors gets only this many.
pub(crate) const MOST_SUGGESTIONS: usize = 100;

impl Names<'_> {
    pub fn may_suggest(&self) -> bool {
        self.findings.misses.len() < MOST_SUGGESTIONS
    }

    pub(super) fn report_miss(
        &mut self,
        scope: ScopeId,
        path: &[Ident],
        wanted: Wanted,
        unfound: Unfound,
        locals: Vec<Name>,
    ) {
        let (span, text) = (path[0].span.to(path[path.len() - 1].span), dotted(path));
        let error = match unfound {
            Unfound::Ambiguous(first, second) => self.ambiguous(&text, span, [first, second]),
            Unfound::Hidden(item) => self.hidden(&text, span, item),
            Unfound::Unknown if self.chain(scope).any(|id| self[id].is_incomplete) => return,
            Unfound::Unknown => match absent_package(&text, span) {
                Some(error) => error,
                None => {
                    let (code, noun) =
                        if wanted == Wanted::Type { ("E0202", "type") } else { ("E0201", "name") };
                    let error = Diagnostic::error(code, format!("unknown {noun} `{text}`"));
                    self.note_miss(scope, path, Some(wanted), locals);
                    error.label(span, "not found in this scope")
                }
            },
        };
        self.report(error);
    }

    pub(super) fn report_unknown_namespace(&mut self, scope: ScopeId, path: &Path) {
        let text = path.to_string();
        let error = absent_package(&text, path.span).unwrap_or_else(|| {
            let mut error = Diagnostic::error("E0203", format!("unknown namespace `{text}`"));
            if self.find(scope, &path.segments, Wanted::Value).is_some() {
                error = error.help(format!("it is an item: write `import {text};`"));
                error.fixes.extend(self.as_named_import(path));
            } else {
                self.note_miss(scope, &path.segments, None, Vec::new());
            }
            error.label(path.span, "no file declares it")
        });
        self.report(error);
    }

    /// For `open Item;` and `import Item.*;`.
    fn as_named_import(&self, path: &Path) -> Option<Fix> {
        let (span, text) = (path.span, &self.sources[path.span.file].text);
        let (before, after) = (text[..span.start as usize].trim_end(), &text[span.end as usize..]);
        let fix = Fix::safe(format!("write `import {path};`"));
        if after.starts_with(".*") {
            return Some(fix.remove(Span { start: span.end, end: span.end + 2, ..span }));
        }
        let start = before.strip_suffix("open").filter(|_| after.starts_with(';'))?.len() as u32;
        // An `import` would make a loose file modern.
        Some(fix.replace(Span { start, end: before.len() as u32, ..span }, "import").safe_if(false))
    }

    /// The next diagnostic is the one to get a suggestion.
    fn note_miss(
        &mut self,
        scope: ScopeId,
        path: &[Ident],
        wanted: Option<Wanted>,
        locals: Vec<Name>,
    ) {
        if self.may_suggest() {
            let diagnostic = self.findings.diagnostics.len();
            let Span { file, end, .. } = path[path.len() - 1].span;
            let is_called = self.sources[file].text[end as usize..].trim_start().starts_with('(');
            let path = path.iter().map(|segment| segment.name.clone()).collect();
            self.findings.misses.push(Miss {
                diagnostic,
                scope,
                path,
                wanted,
                locals,
                is_called,
                suggestion: None,
            });
        }
    }

    fn ambiguous(&self, text: &str, span: Span, rivals: [DeclarationId; 2]) -> Diagnostic {
        let [first, second] = rivals.map(|rival| self.full_name(rival));
        Diagnostic::error("E0204", format!("`{text}` is ambiguous"))
            .label(span, format!("could be `{first}` or `{second}`"))
            .help("write the full name")
            .fix(Fix::guess(format!("write `{first}`")).replace(span, &first))
            .fix(Fix::guess(format!("write `{second}`")).replace(span, &second))
    }

    fn hidden(&self, text: &str, span: Span, item: DeclarationId) -> Diagnostic {
        let name = &self[item].name;
        let help = match self[item].item.internal {
            true => "remove `internal` from its declaration".to_owned(),
            false => format!("add `export {};` beside its declaration", name.name),
        };
        Diagnostic::error("E0206", format!("`{text}` is private to its project"))
            .label(span, "used from another project")
            .label(name.span, "declared here")
            .help(help)
    }
}

/// The library has only a part of this one.
fn absent_package(path: &str, span: Span) -> Option<Diagnostic> {
    const PACKAGE: &str = "Microsoft.Quantum.Research";
    path.strip_prefix(PACKAGE).filter(|rest| rest.is_empty() || rest.starts_with('.'))?;
    let message = format!("`{path}` needs the package {PACKAGE}, which obelus lacks");
    let help = "copy the package's Q# sources into the project";
    Some(Diagnostic::error("E0207", message).label(span, "not in the standard library").help(help))
}
