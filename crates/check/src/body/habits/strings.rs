//! `"r = {r}"`, which lacks its `$`.

use obelus_diagnostics::{Fix, Span};
use obelus_grammar::{continues_name, parse_expr};
use obelus_hir::LocalId;

use crate::body::Body;
use crate::lints;

/// Longer text between braces is not taken for an expression.
const LONGEST_HOLE: usize = 200;

impl Body<'_, '_> {
    /// `span` is a string literal.
    pub(in crate::body) fn lint_holes(&mut self, span: Span) {
        let text = self.text(span);
        if !text.starts_with('"')
            || !text.contains('{')
            || !self.items.names[self.scope].is_linted()
        {
            return;
        }
        // The parser has spoken of `f"…"`.
        if self.text_around(span).0.ends_with(['f', 'F']) {
            return;
        }
        let part = |start: usize, end: usize| Span {
            start: span.start + start as u32,
            end: span.start + end as u32,
            ..span
        };
        let mut fix = Fix::guess("add `$`").insert_before(span, "$");
        let mut first = None;
        for (at, _) in text.match_indices('{') {
            let before = &text[..at];
            match self.hole(span, before, &text[at + 1..]) {
                Some((length, variables)) => {
                    variables.iter().for_each(|&id| self.locals.count_as_read(id));
                    first.get_or_insert((part(at, at + length + 2), variables[0]));
                    // As in `${r}`.
                    if before.ends_with('$') {
                        fix = fix.remove(part(at - 1, at));
                    }
                }
                None => fix = fix.insert_before(part(at, at), "\\"),
            }
        }
        if let Some((hole, id)) = first {
            let message =
                format!("this string shows the name `{}`, not its value", self.locals[id].name);
            let warning =
                lints::MISSING_INTERPOLATION.warning(message).label(hole, "this is only text");
            self.report(warning.help("start the string with `$\"` to interpolate it").fix(fix));
        }
    }

    /// If `after` starts with an expression and a `}`: its length, and the variables in it.
    fn hole(&self, string: Span, before: &str, after: &str) -> Option<(usize, Vec<LocalId>)> {
        let inside = &after[..after.find(['{', '}', '"', '\\'])?];
        // Braces belong to formulas such as `\\ket{x}` and `e^{x}`, and are doubled in formats.
        let is_text = before.ends_with(['^', '_', '{'])
            || before.trim_end_matches(char::is_alphabetic).ends_with("\\\\");
        if is_text || inside.len() > LONGEST_HOLE || !after[inside.len()..].starts_with('}') {
            return None;
        }
        let words = inside.split(|c| !continues_name(c));
        let variables: Vec<_> = words.filter_map(|word| self.locals.find(word)).collect();
        let edition = self.items.names[self.scope].edition;
        (!variables.is_empty() && parse_expr(string.file, inside, edition).1.is_empty())
            .then_some((inside.len(), variables))
    }
}
