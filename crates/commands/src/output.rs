//! The flag that sends a result to a file.

use std::path::{Path, PathBuf};

use clap::Args;
use obelus_driver::Program;
use obelus_project::Report;

use crate::console;
use crate::status::{Outcome, Status};

#[derive(Args)]
pub struct OutputArg {
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl OutputArg {
    pub fn file(&self) -> Option<&PathBuf> {
        self.output.as_ref().filter(|path| path.as_os_str() != "-")
    }

    pub fn is_svg(&self) -> bool {
        self.file().and_then(|it| it.extension()).is_some_and(|it| it.eq_ignore_ascii_case("svg"))
    }

    /// Call before the work, with the files that it reads.
    pub fn check<'a>(
        &self,
        inputs: impl IntoIterator<Item = &'a Path>,
        is_qsharp: bool,
    ) -> Result<(), Report> {
        self.file().map_or(Ok(()), |path| obelus_project::check_output(path, is_qsharp, inputs))
    }

    /// Only compiling shows which files of OpenQASM are read.
    pub fn check_program(&self, program: &Program) -> Result<(), Report> {
        self.check(program.other_files.iter().map(PathBuf::as_path), true)
    }

    pub fn write(&self, text: &str) -> Outcome {
        match self.file() {
            Some(path) => obelus_project::save(path, text.as_bytes())?,
            None => console::print(text)?,
        }
        Ok(Status::Success)
    }
}
