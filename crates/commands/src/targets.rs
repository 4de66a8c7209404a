//! The programs of the commands that take any number of them.

use std::path::{Path, PathBuf};

use clap::Args;
use obelus_driver::{CompileOptions, Stubs};
use obelus_project::{Report, Target};

use crate::inputs::{EditionArg, StubArg};

#[derive(Args)]
pub struct TargetArgs {
    /// Files, projects, folders to search, or `-` for standard input [default: .]
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Treat all the files, or a project and some files, as one program
    #[arg(long)]
    together: bool,
    #[command(flatten)]
    edition: EditionArg,
    #[command(flatten)]
    stubs: StubArg,
}

impl TargetArgs {
    /// The paths that the command line names.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        self.paths.iter().map(PathBuf::as_path).chain(self.stubs.paths())
    }

    pub fn options(&self) -> Result<CompileOptions, Report> {
        Ok(CompileOptions {
            edition: self.edition.forced(),
            stubs: self.stubs.read()?,
            ..CompileOptions::default()
        })
    }

    /// A report in place of a target may hold only warnings.
    pub fn targets(&self, options: &CompileOptions) -> Vec<Result<Target, Report>> {
        if self.together {
            return vec![obelus_driver::together(&self.paths, options)];
        }
        let mut targets = Target::each_with_warnings(&self.paths);
        if targets.len() > 1 {
            targets.retain(|it| !it.as_ref().is_ok_and(|it| options.stubs.are_all_of(it)));
        }
        targets
    }
}

/// What is wrong with the stubs. A program that cannot be read may be the one that they serve.
pub fn judge_stubs(stubs: &Stubs, targets: &[Result<Target, Report>]) -> Report {
    let mut is_any_unread = targets.iter().any(|it| it.as_ref().is_err_and(Report::has_errors));
    let load = |target: &Target| target.load().inspect_err(|_| is_any_unread = true).ok();
    let report = stubs.judge(targets.iter().flatten().filter_map(load));
    if is_any_unread { Report::default() } else { report }
}

/// Says where `--together` would make a name known. That takes further checks, so only the first
/// few programs are told.
pub struct TogetherHints<'a> {
    targets: &'a [Result<Target, Report>],
    options: &'a CompileOptions,
    left: usize,
}

impl<'a> TogetherHints<'a> {
    pub fn new(targets: &'a [Result<Target, Report>], options: &'a CompileOptions) -> Self {
        TogetherHints { targets, options, left: 10 }
    }

    pub fn add_to(&mut self, report: &mut Report) {
        let first = report.diagnostics.iter().find(|it| it.code.starts_with("E020"));
        let Some(span) = first.and_then(|it| it.span()).filter(|_| self.left > 0) else { return };
        let (loose, projects): (Vec<_>, Vec<_>) =
            self.targets.iter().flatten().partition(|it| matches!(it, Target::Files(_)));
        if let Some(target) = loose.iter().find(|it| it.name() == report.sources[span.file].name) {
            self.left -= 1;
            let file = &target.paths()[0];
            obelus_driver::suggest_company(report, file, &projects, "--together ", self.options);
        }
    }
}
