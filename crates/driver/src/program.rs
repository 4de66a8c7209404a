//! A program that has passed the checker, and the stages that it goes through from there.

use std::mem;
use std::sync::{Arc, OnceLock};

use obelus_check::Input;
use obelus_diagnostics::{Diagnostic, FileId, SourceMap};
use obelus_hir::{CallableId, Origin, Specialized};
use obelus_ir::Calls;

use crate::{EntryPoint, Executable, Report, with_large_stack};

/// A program without errors. It cannot cross threads, but an [`Executable`] made from it can.
pub struct Program {
    pub(crate) sources: Arc<SourceMap>,
    pub(crate) hir: obelus_hir::Program,
    pub(crate) entry_expression: Option<CallableId>,
    /// The files, in the order of their ids, and their packages.
    pub(crate) input: Input,
    /// Those that were asked for by name.
    pub(crate) named_files: Vec<FileId>,
    /// A `OnceCell` would keep callers from using a program within `catch_unwind`.
    specialized: OnceLock<Specialized>,
}

impl Program {
    pub(crate) fn new(
        sources: SourceMap,
        hir: obelus_hir::Program,
        entry_expression: Option<CallableId>,
        input: Input,
        named_files: Vec<FileId>,
    ) -> Program {
        let specialized = OnceLock::new();
        Program {
            sources: Arc::new(sources),
            hir,
            entry_expression,
            input,
            named_files,
            specialized,
        }
    }

    /// Prepares to run the entry point, which must have no parameters.
    pub fn main(&mut self) -> Result<Executable, Report> {
        let entry = self.entry_point(None)?;
        self.executable(&entry, &[])
    }

    /// Prepares to run `entry`. `arguments` has a list of words for each of its parameters.
    pub fn executable(
        &mut self,
        entry: &EntryPoint,
        arguments: &[Vec<String>],
    ) -> Result<Executable, Report> {
        let id = self.bind(entry, arguments)?;
        self.lower(id, Calls::Inline)
    }

    /// The gate IR of all that `entry` reaches, as text.
    pub fn print_ir(
        &mut self,
        entry: &EntryPoint,
        arguments: &[Vec<String>],
    ) -> Result<String, Report> {
        let id = self.bind(entry, arguments)?;
        let executable = self.lower(id, Calls::Keep)?;
        Ok(with_large_stack(|| executable.ir.to_string()))
    }

    /// The typed tree, as text.
    pub fn print_hir(&self) -> String {
        with_large_stack(|| obelus_hir::print(&self.hir))
    }

    /// The program as Q#, with every generated specialization written out.
    pub fn print_specializations(&mut self) -> String {
        with_large_stack(|| crate::specializations::print(self))
    }

    /// Warns if the `text` of [`print_specializations`](Self::print_specializations) does not run
    /// as the program does, as when that mixes the editions.
    pub fn check_specializations(&self, text: &str) -> Option<Report> {
        with_large_stack(|| crate::specializations::compare(self, text)).map(Report::from)
    }

    pub(crate) fn lower(&self, entry: CallableId, calls: Calls) -> Result<Executable, Report> {
        self.lower_all(&[entry], calls)
    }

    /// The result runs the first of `entries`, unless it is told otherwise.
    pub(crate) fn lower_all(
        &self,
        entries: &[CallableId],
        calls: Calls,
    ) -> Result<Executable, Report> {
        let ir = with_large_stack(|| {
            let specialized =
                self.specialized.get_or_init(|| obelus_specialize::specialize(&self.hir));
            obelus_ir::lower(&self.hir, specialized, entries, calls)
        });
        let ir = ir.map_err(|error| self.report(error))?;
        let returns_unit = self.hir[entries[0]].output.is_unit();
        Ok(Executable { ir, sources: Arc::clone(&self.sources), returns_unit })
    }

    /// The callables in the namespaces of the program's own files.
    pub(crate) fn own_callables(&self) -> impl Iterator<Item = CallableId> {
        self.hir.callable_ids().filter(|&id| {
            let callable = &self.hir[id];
            let file = self.input.sources.get(callable.span.file.0 as usize);
            callable.origin == Origin::Declared && file.is_some_and(|file| file.package == 0)
        })
    }

    pub(crate) fn full_name(&self, id: CallableId) -> String {
        format!("{}.{}", self.hir[id].namespace, self.hir[id].name)
    }

    pub(crate) fn report(&self, diagnostic: Diagnostic) -> Report {
        Report { sources: SourceMap::clone(&self.sources), diagnostics: vec![diagnostic] }
    }
}

/// Dropping a tree recurses as deeply as any pass does.
impl Drop for Program {
    fn drop(&mut self) {
        with_large_stack(|| drop((mem::take(&mut self.hir), self.specialized.take())));
    }
}
