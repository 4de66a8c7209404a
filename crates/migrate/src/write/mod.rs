//! Goes down the syntax tree, and gives the modern text of each node.
//!
//! Most nodes are spliced: the new text of their children goes into their own old text, which keeps
//! its layout and its comments. A comment in text that is replaced moves above its statement.

mod attributes;
mod call;
mod callable;
mod characteristics;
mod control;
mod conversions;
mod defaults;
mod expr;
mod file;
mod generic_types;
mod item;
mod names;
mod partial;
mod placeholders;
mod releases;
mod stmt;
mod strings;
mod ty;

use std::collections::BTreeSet;

pub use file::Draft;
use obelus_ast::{self as ast, Name};
use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{ItemId, Ty, TypeParam};
use rustc_hash::FxHashMap;

use crate::analysis::{Entries, Facts, Generics};
use crate::catalog::Catalog;
use crate::identifiers::unused;
use crate::imports::Imports;
use crate::input::{File, Input};
use crate::library::Library;
use crate::problems;
use crate::source::Source;

/// What is known before anything is written.
pub struct Context<'a> {
    pub input: &'a Input<'a>,
    pub facts: Facts,
    pub generics: Generics,
    pub entries: Entries,
    pub library: Library<'a>,
    pub catalog: Catalog,
}

#[derive(Default)]
pub struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    /// The library's items that have been named, and that the QDK lacks.
    pub brought: BTreeSet<ItemId>,
}

/// Where the text comes from.
#[derive(Clone, Copy)]
pub enum Home<'a> {
    Program(&'a File),
    Library(&'static obelus_stdlib::File),
    Nowhere,
}

pub struct Writer<'w, 'a> {
    context: &'a Context<'a>,
    facts: &'a Facts,
    source: &'w mut Source<'a>,
    findings: &'w mut Findings,
    home: Home<'a>,
    imports: Imports,
    frame: Frame<'a>,
    /// The comments that will stand above the present statement.
    notes: Vec<String>,
}

/// What belongs to the callable that is being written.
#[derive(Default)]
struct Frame<'a> {
    type_params: &'a [TypeParam],
    /// Empty unless this is a copy for these types.
    type_arguments: Vec<Ty>,
    /// What each written generic type turned out to be.
    instances: FxHashMap<Span, Ty>,
    /// The variables and nested items in scope, the innermost last.
    locals: Vec<(Name, Option<Ty>)>,
    /// A second name for each qubit variable that another hides, by its declaration.
    second_names: FxHashMap<Span, String>,
    /// Whether this is the code of an operation, and no functor is applied to it.
    is_plain: bool,
    /// Whether this is a copy in which a `#C` rules out every measurement.
    is_unitary: bool,
    /// The `Qubit[]` expressions that control each call, inside `control`.
    controls: Vec<String>,
    operands: Operands,
    /// How many arms round this place double its text.
    mixed_arms: usize,
    /// Whether a callable is named here to be counted, and so must stay the very same.
    is_counted: bool,
}

/// The operands of a statement's conditions that are evaluated before it.
#[derive(Default)]
struct Operands {
    bindings: String,
    /// Whether a classical test has come, which may keep the later operands from being evaluated.
    is_guarded: bool,
}

/// The new text of a part of a node.
type Part = (Span, String);

impl<'w, 'a> Writer<'w, 'a> {
    pub fn new(
        context: &'a Context<'a>,
        source: &'w mut Source<'a>,
        findings: &'w mut Findings,
        home: Home<'a>,
    ) -> Self {
        let (imports, frame, notes) = Default::default();
        Writer { context, facts: &context.facts, source, findings, home, imports, frame, notes }
    }

    fn copy(&mut self, span: Span) -> String {
        self.splice(span, Vec::new())
    }

    /// The text of `span`, with `parts` in their places. A part that vanishes takes its line along.
    fn splice(&mut self, span: Span, parts: Vec<Part>) -> String {
        let (mut out, mut at) = (String::new(), span.start);
        for (part, text) in parts {
            self.source.copy(Span { start: at, end: part.start, ..span }, &mut out);
            out += &text;
            at = part.end;
            let before = out.trim_end_matches([' ', '\t']);
            if text.is_empty() && (before.is_empty() || before.ends_with('\n')) {
                let rest = &self.source.text[at as usize..span.end as usize];
                let after = rest.trim_start_matches([' ', '\t']).strip_prefix('\n');
                at = after.map_or(at, |after| span.end - after.len() as u32);
            }
        }
        self.source.copy(Span { start: at, ..span }, &mut out);
        out
    }

    /// A statement or an item, below its notes and the comments that lost their place.
    fn with_comments(&mut self, span: Span, write: impl FnOnce(&mut Self) -> String) -> String {
        self.source.forget_comments(span);
        let outer = std::mem::take(&mut self.notes);
        let text = write(self);
        let notes = std::mem::replace(&mut self.notes, outer);
        let above = self.source.lost_comments(span) + &comments(&notes);
        // Beside an earlier statement, they would seem to be about that.
        let is_beside =
            !above.is_empty() && self.source.tokens(span).first().is_some_and(|it| !it.starts_line);
        format!("{}{above}{text}", if is_beside { "\n" } else { "" })
    }

    /// Says, in a warning and in a comment, that the result differs from the original.
    fn note(&mut self, span: Span, how: &str) {
        if matches!(self.home, Home::Program(_)) {
            self.findings.diagnostics.push(problems::differs(span, how));
        }
        if !self.notes.iter().any(|note| note == how) {
            self.notes.push(how.to_owned());
        }
    }

    fn refuse(&mut self, span: Span, what: &str, help: &str) -> String {
        self.findings.diagnostics.push(problems::refused(span, what, help));
        "()".to_owned()
    }

    fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let known = self.frame.locals.len();
        let result = write(self);
        self.frame.locals.truncate(known);
        result
    }

    fn is_local(&self, name: &str) -> bool {
        self.frame.locals.iter().any(|(local, _)| &**local == name)
    }

    /// A name for a new variable, which hides nothing that the file uses.
    fn fresh(&mut self, wanted: &str) -> String {
        let name = unused(wanted, |name| self.source.words.contains(name) || self.is_local(name));
        self.frame.locals.push((name.as_str().into(), None));
        name
    }

    fn type_of(&self, expr: &ast::Expr) -> Option<Ty> {
        self.facts
            .types
            .get(&expr.without_parentheses().span)
            .map(|ty| ty.substitute(&self.frame.type_arguments))
    }
}

fn comments(notes: &[String]) -> String {
    notes.iter().map(|note| format!("// Migration: {note}.\n")).collect()
}

/// What lies between two brackets.
fn inside(span: Span) -> Span {
    Span { start: span.start + 1, end: span.end - 1, ..span }
}
