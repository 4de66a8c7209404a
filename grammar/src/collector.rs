//! Collects the diagnostics of one parse, and what recovery has done about them.

use obelus_diagnostics::{Diagnostic, Fix, Span};

use crate::limits::MAX_ERRORS;
use crate::token::Kind;

/// Keeps every warning, and the first [`MAX_ERRORS`] errors.
#[derive(Clone, Default)]
pub struct Problems {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    /// Each time that the parser got stuck, whether or not that was reported.
    pub mistakes: Vec<Mistake>,
    /// The statements that recovery has completed.
    pub completed: Vec<Span>,
    /// Whether a string spans lines, which next to an error suggests a lost quote.
    pub has_long_string: bool,
    /// Whether an error may be felt outside its block, as a lost brace or quote is.
    pub is_far_reaching: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Mistake {
    /// The offset of the statement that it is in.
    pub statement: u32,
    /// The keyword that was used as a name, if that is the mistake.
    pub keyword: Option<Kind>,
}

impl Problems {
    pub fn report(&mut self, problem: Diagnostic) {
        if !problem.is_error() {
            self.warnings.push(problem);
        } else if !self.is_full() {
            self.errors.push(problem);
        }
    }

    /// Takes over what was found in a later part of the file, which has no errors.
    pub fn absorb(&mut self, other: Self) {
        self.warnings.extend(other.warnings);
        self.has_long_string |= other.has_long_string;
    }

    pub fn error_count(&self) -> usize {
        self.errors.len()
    }

    pub fn is_full(&self) -> bool {
        self.errors.len() >= MAX_ERRORS
    }

    pub fn has_error(&self, code: &str) -> bool {
        self.errors.iter().any(|error| error.code == code)
    }

    /// Adds the edits of `more` to the fix of the error that was reported as number `index`.
    pub fn extend_fix(&mut self, index: usize, more: Fix) {
        if let Some(fix) = self.errors.get_mut(index).and_then(|error| error.fixes.first_mut()) {
            fix.edits.extend(more.edits);
        }
    }

    /// Whether `span` starts in a statement that was unfinished, whose shape is thus in doubt.
    pub fn is_completed(&self, span: Span) -> bool {
        self.completed.iter().any(|it| (it.start..=it.end).contains(&span.start))
    }

    pub fn has_error_within(&self, span: Span) -> bool {
        let mut places = self.errors.iter().filter_map(Diagnostic::span);
        places.any(|place| (span.start..=span.end).contains(&place.start))
    }

    pub fn into_sorted(self) -> Vec<Diagnostic> {
        let is_full = self.is_full();
        let mut all = self.errors;
        // The other errors may stand only because a brace or a quote was mended in the wrong place.
        let fixes = all.iter_mut().filter(|_| self.is_far_reaching).flat_map(|it| &mut it.fixes);
        fixes.for_each(|fix| fix.is_safe = false);
        all.extend(self.warnings);
        all.sort_by_key(Diagnostic::span);
        if let Some(last) = all.iter_mut().rfind(|problem| is_full && problem.is_error()) {
            last.help = Some(format!("only {MAX_ERRORS} syntax errors are reported for one file"));
        }
        all
    }
}
