use std::io::{self, IsTerminal};

use clap::Args;

use crate::console;
use crate::status::{Outcome, Status};

/// Serve an editor, by the Language Server Protocol on standard input and output
#[derive(Args)]
pub struct Lsp {
    /// Some editors pass this to every server
    #[arg(long, hide = true)]
    stdio: bool,
}

impl Lsp {
    pub fn run(self) -> Outcome {
        if io::stdin().is_terminal() {
            console::eprint("`obelus lsp` is for an editor to start; Ctrl-D ends it\n");
        }
        let was_shut_down = obelus_lsp::serve(io::stdin(), io::stdout());
        Ok(if was_shut_down { Status::Success } else { Status::Rejected })
    }
}
