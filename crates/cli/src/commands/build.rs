use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::console;
use crate::inputs::ProgramArgs;
use crate::status::{Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  obelus build qft.qs --emit specializations    See each generated adjoint and controlled body
  obelus build qft.qs --emit ir -o qft.ir       Write the gate IR to a file";

/// Print one stage of compilation
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Build {
    #[command(flatten)]
    program: ProgramArgs,
    /// What to print
    #[arg(long, value_enum, value_name = "STAGE")]
    emit: Stage,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    /// The syntax tree
    Ast,
    /// The tree with names resolved and types inferred
    Hir,
    /// Q# with every generated body written out
    Specializations,
    /// The gate IR of all that the entry point reaches
    Ir,
}

impl Build {
    pub fn run(self) -> Outcome {
        let text = match self.emit {
            Stage::Ast => self.program.sources()?.print_ast(&self.program.options())?,
            Stage::Hir => self.program.compile()?.print_hir(),
            Stage::Specializations => self.program.compile()?.print_specializations(),
            Stage::Ir => {
                let mut program = self.program.compile()?;
                let (entry, arguments) = self.program.call(&program)?;
                program.print_ir(&entry, &arguments)?
            }
        };
        match self.output.filter(|path| path.as_os_str() != "-") {
            Some(path) => obelus::save(&path, text.as_bytes())?,
            None => console::print(&text)?,
        }
        Ok(Status::Success)
    }
}
