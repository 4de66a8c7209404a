//! From sources to a checked program.

use std::path::Path;

use obelus_driver::{self as driver, Edition, EntryPoint, FreshQubits, Workspace};
use obelus_project::LintLevels;

use super::files::Target;
use super::report::Report;
use super::runs::{Executable, Recordable};

#[derive(Clone, Debug, Default)]
pub struct CompileOptions {
    /// `None` follows the manifest, or else the evidence in each file.
    pub edition: Option<Edition>,
    /// An expression to run in place of the entry point.
    pub entry: Option<String>,
    /// Overrides the manifest's levels.
    pub lints: LintLevels,
}

impl CompileOptions {
    fn inner(&self) -> driver::CompileOptions {
        let CompileOptions { edition, entry, lints } = self.clone();
        driver::CompileOptions { edition, entry, lints, ..Default::default() }
    }
}

/// The text of one program, not yet compiled.
#[derive(Clone, Debug)]
pub struct Sources(obelus_project::Sources);

impl Sources {
    /// A program of one file. Diagnostics call it `name`, such as `main.qs`.
    pub fn from_text(name: &str, text: &str) -> Sources {
        Sources(obelus_project::Sources::from_text(name, text))
    }

    /// Reads a `.qs` file, with its project if it has one, or the project in a folder.
    pub fn read(path: impl AsRef<Path>) -> Result<Sources, Report> {
        obelus_project::Sources::read_all(&[path.as_ref().into()]).map(Sources).map_err(Report::of)
    }

    /// Finds every error and warning. It needs no entry point.
    pub fn check(&self, options: &CompileOptions) -> Report {
        Report::of(driver::check(&self.0, &options.inner()))
    }

    /// Checks the program in order to run it. Lints play no part.
    pub fn compile(&self, options: &CompileOptions) -> Result<Program, Report> {
        driver::compile(&self.0, &options.inner()).map(Program).map_err(Report::of)
    }

    /// As [`Sources::compile`], but an entry expression that is itself an operation is applied to
    /// fresh qubits, with `width` of them in each register.
    pub fn compile_on_qubits(
        &self,
        options: &CompileOptions,
        width: Option<u32>,
    ) -> Result<Program, Report> {
        let options =
            driver::CompileOptions { qubits: Some(FreshQubits { width }), ..options.inner() };
        driver::compile(&self.0, &options).map(Program).map_err(Report::of)
    }

    /// The syntax tree of each of the program's own files, as text. Only syntax errors stop it.
    pub fn print_ast(&self, options: &CompileOptions) -> Result<String, Report> {
        Workspace::of(self.0.clone(), options.inner()).print_ast().map_err(Report::of)
    }
}

impl Target {
    pub fn load(&self) -> Result<Sources, Report> {
        self.inner().load().map(Sources).map_err(Report::of)
    }
}

/// One report for each target, in order. A file that several projects compile is reported once.
pub fn check_each(targets: &[Result<Target, Report>], options: &CompileOptions) -> Vec<Report> {
    let inner =
        |target: &Result<Target, Report>| target.as_ref().map(Target::inner).map_err(Report::inner);
    let targets: Vec<_> = targets.iter().map(inner).collect();
    driver::check_each(&targets, &options.inner(), drop).into_iter().map(Report::of).collect()
}

/// A program without errors.
pub struct Program(driver::Program);

impl Program {
    /// The entry expression, else the `@EntryPoint()` callable, else `Main`. Where there are
    /// several, `name` chooses one.
    pub fn entry_point(&self, name: Option<&str>) -> Result<EntryPoint, Report> {
        self.0.entry_point(name).map_err(Report::of)
    }

    pub fn has_several_entry_points(&self) -> bool {
        self.0.has_several_entry_points()
    }

    /// Prepares to run the entry point, which must have no parameters.
    pub fn main(&mut self) -> Result<Executable, Report> {
        self.executable(&self.entry_point(None)?, &[])
    }

    /// Prepares to run `entry`. `arguments` has a list of words for each of its parameters.
    pub fn executable(
        &mut self,
        entry: &EntryPoint,
        arguments: &[Vec<String>],
    ) -> Result<Executable, Report> {
        self.0.executable(entry, arguments).map(Executable).map_err(Report::of)
    }

    /// Prepares to export, draw or count `entry`.
    pub fn recordable(
        &mut self,
        entry: &EntryPoint,
        arguments: &[Vec<String>],
    ) -> Result<Recordable, Report> {
        self.0.recordable(entry, arguments).map(Recordable).map_err(Report::of)
    }

    /// The gate IR of all that `entry` reaches, as text.
    pub fn print_ir(
        &mut self,
        entry: &EntryPoint,
        arguments: &[Vec<String>],
    ) -> Result<String, Report> {
        self.0.print_ir(entry, arguments).map_err(Report::of)
    }

    /// The typed tree, as text.
    pub fn print_hir(&self) -> String {
        self.0.print_hir()
    }

    /// The program as Q#, with every generated specialization written out.
    pub fn print_specializations(&mut self) -> String {
        self.0.print_specializations()
    }
}
