use clap::{Args, Command};
use clap_complete::Shell;

use crate::console;
use crate::status::{Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  source <(obelus completions bash)
  obelus completions fish > ~/.config/fish/completions/obelus.fish";

/// Print a script that completes commands and flags in a shell
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut obelus: Command) -> Outcome {
        // The generator panics if it cannot write, so it does not get standard output.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut obelus, "obelus", &mut script);
        console::print(&script)?;
        Ok(Status::Success)
    }
}
