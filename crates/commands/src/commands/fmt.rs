use std::path::PathBuf;

use clap::Args;
use obelus_diagnostics::render::printable;
use obelus_diagnostics::spelling::counted;
use obelus_tools::{Formatted, format_each};

use crate::console::{self, Console};
use crate::status::{Error, Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  obelus fmt                Every file below the current folder
  obelus fmt --check        Change nothing, and show what would change
  obelus fmt - < main.qs    From standard input to standard output";

/// Format Q# files in place
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Fmt {
    /// Files, folders to search, or `-` for standard input [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Print a diff instead of writing, and exit with 1 if there is one
    #[arg(long)]
    check: bool,
}

impl Fmt {
    pub fn run(self, console: Console) -> Outcome {
        let files = format_each(&self.paths)?;
        let unformatted = files.iter().flatten().filter(|file| file.is_changed()).count();
        let mut status = Status::Success;
        for file in files {
            match file.map_err(Error::from).and_then(|file| self.deliver(&file, console)) {
                Ok(()) => {}
                Err(error @ Error::Report(_)) => status = status.max(console.show(error)),
                Err(error) => return Err(error),
            }
        }
        if self.check && unformatted > 0 {
            console::eprint(&format!(
                "`obelus fmt` would change {}\n",
                counted(unformatted, "file")
            ));
            status = status.max(Status::Rejected);
        }
        Ok(status)
    }

    fn deliver(&self, file: &Formatted, console: Console) -> Result<(), Error> {
        match (self.check, file.is_changed()) {
            (true, true) => console::print(&console.stdout.diff(&file.diff())),
            (false, _) if file.is_stdin() => console::print(&file.bytes()),
            (false, true) => {
                file.save()?;
                console::print(&format!("formatted {}\n", printable(&file.name)))
            }
            (_, false) => Ok(()),
        }
    }
}
