//! What QDK cannot parse, or parses in another way.

mod doc_comments;
mod forms;
mod grouping;
mod text;
mod words;

use obelus_diagnostics::{Diagnostic, Span};
use obelus_grammar::{DEPRECATED_SYNTAX, tokenize};

use self::text::Text;
use crate::problems::{CLASSIC_SYNTAX, MIGRATE};
use crate::reading::Reading;

pub fn check(reading: &Reading<'_>, found: &mut Vec<Diagnostic>) {
    for (file, tree) in reading.files() {
        let source = &reading.texts[file].text;
        let Ok(tokens) = tokenize(file, source) else { continue };
        let span = Span { file, start: 0, end: source.len() as u32 };
        let text = Text { source, span, tokens: &tokens };
        let old = tree.diagnostics().into_iter().filter(|it| it.code == DEPRECATED_SYNTAX);
        found.extend(old.map(classic_form));
        if tree.file().namespaces.iter().all(|namespace| namespace.name.is_none()) {
            let start = tokens.first().map_or(Span { end: 0, ..span }, |token| token.span);
            found.extend(reading.layout.check_file_name(start));
        }
        words::check(text, found);
        doc_comments::check(text, tree.file(), found);
        let is_preview = reading.layout.has_preview_syntax(reading.package_of(file));
        forms::check(text, tree.file(), is_preview, found);
        grouping::check(reading, tree.file(), found);
    }
}

/// The warning names the form and its successor, and its fix serves here too.
fn classic_form(warning: Diagnostic) -> Diagnostic {
    let form = warning.message.strip_suffix(" is deprecated").unwrap_or(&warning.message);
    let mut error = Diagnostic::error(CLASSIC_SYNTAX.0, format!("QDK does not take {form}"));
    (error.labels, error.fixes) = (warning.labels, warning.fixes);
    error.help(MIGRATE)
}
