//! From statements to the typed tree: names, types and constants are settled in one pass.

mod application;
mod boundary;
mod casts;
mod complex;
mod declarations;
mod distinct;
mod entry;
mod expressions;
mod files;
mod functions;
mod gates;
mod indices;
mod numbers;
mod operators;
mod places;
mod powers;
mod routines;
mod rows;
mod scopes;
mod standard;
mod state;
mod statements;
mod subroutines;
mod written_types;

use std::rc::Rc;

use obelus_diagnostics::{Diagnostic, FileId, Span};
use obelus_hir::Name;
use rustc_hash::FxHashMap;

use self::state::{Body, Files, Interface, Members, Routine, Scope};
use crate::emit::Library;
use crate::problems::{Lowered, Problem};
use crate::syntax::{self, Version};
use crate::{Includes, Module, Request, limits};

/// It recurses as deeply as [`limits`] allows, and so needs a large stack.
pub fn read(file: FileId, text: &str, request: &Request, includes: &mut dyn Includes) -> Module {
    let mut reader = Reader {
        request,
        version: syntax::version_of(text),
        files: Files::new(includes),
        library: Library::default(),
        globals: Scope::default(),
        routines: FxHashMap::default(),
        members: Members::default(),
        interface: Interface::default(),
        body: Body::default(),
        expansion: 0,
        errors: Vec::new(),
        warnings: Vec::new(),
    };
    let mut stmts = Vec::new();
    reader.file(file, text, &mut stmts);
    reader.finish(stmts, Span { file, start: 0, end: text.len() as u32 })
}

struct Reader<'a> {
    request: &'a Request,
    version: Version,
    files: Files<'a>,
    library: Library,
    globals: Scope,
    /// Gates and subroutines have names of their own, so a variable may be called `x`.
    /// One whose header has an error is `None`.
    routines: FxHashMap<Name, (Span, Option<Rc<Routine>>)>,
    members: Members,
    interface: Interface,
    body: Body,
    /// What has been spent of [`limits::EXPANSION`].
    expansion: usize,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl Reader<'_> {
    fn report(&mut self, Problem(problem): Problem) {
        if self.errors.len() < limits::ERRORS {
            self.errors.extend(problem.map(|it| *it));
        }
    }

    /// Reports an error, after which lowering goes on.
    fn reported<T>(&mut self, outcome: Lowered<T>) -> Option<T> {
        outcome.map_err(|problem| self.report(problem)).ok()
    }

    /// Constants and aliases are copied where they are used, so a short file could fill the memory.
    fn expand(&mut self, parts: usize, span: Span) -> Lowered<()> {
        self.expansion = self.expansion.saturating_add(parts);
        match self.expansion {
            ..=limits::EXPANSION => Ok(()),
            _ => Err(Problem::limit(
                limits::EXPANSION,
                "copied parts of constants, aliases and results",
                span,
            )),
        }
    }
}
