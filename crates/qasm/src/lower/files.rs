//! The statements that are about files: the header, `include`, pragmas and annotations.

use obelus_diagnostics::{Diagnostic, FileId, Span};
use obelus_hir::{Attribute, Literal, Stmt};

use super::{Reader, standard};
use crate::problems::{IGNORED, INCLUDE, Lowered, Problem, UNSUPPORTED};
use crate::syntax::ast::{Ident, StmtKind};
use crate::{limits, syntax};

impl Reader<'_> {
    pub(super) fn file(&mut self, file: FileId, text: &str, out: &mut Vec<Stmt>) {
        self.files.chain.push(file);
        let mut is_first = true;
        let errors = syntax::parse(file, text, self.version, &mut |stmt| {
            match stmt.kind {
                StmtKind::Version(number) if is_first => {
                    let outcome = self.header(number, stmt.span);
                    self.reported(outcome);
                }
                _ => self.statement(&stmt, out),
            }
            is_first = false;
        });
        self.files.is_incomplete |= !errors.is_empty();
        errors.into_iter().for_each(|error| self.report(error));
        self.files.chain.pop();
    }

    fn header(&mut self, number: Ident, span: Span) -> Lowered<()> {
        self.files.after_header.get_or_insert(span);
        if matches!(number.text, "2" | "2.0" | "3" | "3.0" | "3.1") {
            return Ok(());
        }
        let message = format!("obelus does not read OpenQASM {}", number.text);
        Err(Problem::new(UNSUPPORTED, message, number.span, "this version")
            .help("it reads 2.0, 3.0 and 3.1"))
    }

    pub(super) fn include(&mut self, path: Ident, out: &mut Vec<Stmt>) -> Lowered<()> {
        self.require_global("an `include`", path.span)?;
        if standard::is_library(path.text) {
            self.files.has_library = true;
            return Ok(());
        }
        self.include_file(path, out).inspect_err(|_| self.files.is_incomplete = true)
    }

    fn include_file(&mut self, Ident { text, span }: Ident, out: &mut Vec<Stmt>) -> Lowered<()> {
        let files = &mut self.files;
        if files.chain.len() > limits::INCLUDE_DEPTH {
            return Err(Problem::limit(limits::INCLUDE_DEPTH, "nested includes", span));
        }
        files.included += 1;
        if files.included > limits::INCLUDES {
            return Err(Problem::limit(limits::INCLUDES, "includes", span));
        }
        let refused = |why: &str| {
            Problem::new(INCLUDE, format!("cannot include `{text}`: {why}"), span, "named here")
        };
        let (file, source) = files.includes.open(span.file, text).map_err(|why| refused(&why))?;
        if files.chain.contains(&file) {
            return Err(refused("it would include itself"));
        }
        files.bytes += source.text.len();
        if files.bytes > limits::INCLUDED_BYTES {
            return Err(Problem::limit(limits::INCLUDED_BYTES >> 20, "MiB of includes", span));
        }
        self.file(file, &source.text, out);
        Ok(())
    }

    /// The standard lets a reader ignore them, but some of Braket's stand for gates and channels.
    pub(super) fn directive(&mut self, line: &str, span: Span) -> Lowered<()> {
        let mut words = line
            .split(|it: char| it.is_whitespace() || it == '(')
            .filter(|it| !it.is_empty())
            .skip(1);
        let words = (words.next(), words.next());
        if let (Some("qdk.qir.profile"), Some(profile)) = words {
            let arguments = vec![Literal::String(profile.into())];
            self.interface.profile =
                Some(Attribute { name: "EntryPoint".into(), arguments, alternative: None, span });
            return Ok(());
        }
        if let (Some("braket"), Some(what @ ("unitary" | "noise"))) = words {
            let message = format!("obelus cannot apply `#pragma braket {what}`");
            return Err(Problem::new(UNSUPPORTED, message, span, "this acts on qubits")
                .help("write a unitary as gates, and give noise with `--noise`"));
        }
        if self.warnings.len() < limits::ERRORS {
            let what = if line.starts_with('@') { "annotation" } else { "pragma" };
            let warning = Diagnostic::warning(IGNORED, format!("this {what} has no effect"));
            self.warnings.push(warning.label(span, "obelus does not know it"));
        }
        Ok(())
    }
}
