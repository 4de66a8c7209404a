//! One module for each command: its flags, and what it prints.

mod build;
mod check;
mod circuit;
mod completions;
mod doc;
mod estimate;
mod explain;
mod fetch;
mod fmt;
mod lsp;
mod migrate;
mod new;
mod repl;
mod run;
mod test;

use clap::{ColorChoice, CommandFactory, Parser, Subcommand};

use crate::console::Console;
use crate::ranks::{RankArgs, Ranks};
use crate::status::Outcome;

const EXAMPLES: &str = "\
Examples:
  obelus new hello                  Start a project
  obelus run hello --shots 1000     Run it, and draw a histogram
  obelus check hello                Find errors and warnings
  obelus test hello --exhaustive    Run its tests along every measurement branch

Exit codes: 0 success; 1 errors or failed tests; 2 wrong usage or unreadable input; 3 the program failed";

#[derive(Parser)]
#[command(name = "obelus", version, about, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// When to use colour
    #[arg(long, global = true, default_value = "auto", value_name = "WHEN", display_order = 900)]
    pub color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Command {
    Run(run::Run),
    Repl(repl::Repl),
    Check(check::Check),
    Test(test::Test),
    Fmt(fmt::Fmt),
    Migrate(migrate::Migrate),
    Build(build::Build),
    Circuit(circuit::Circuit),
    Estimate(estimate::Estimate),
    New(new::New),
    Fetch(fetch::Fetch),
    Explain(explain::Explain),
    Doc(doc::Doc),
    Lsp(lsp::Lsp),
    Completions(completions::Completions),
}

impl Command {
    pub fn rank_args(&self) -> RankArgs {
        match self {
            Command::Run(command) => command.ranks,
            Command::Test(command) => command.ranks,
            _ => RankArgs::default(),
        }
    }

    pub fn run(self, console: Console, ranks: &Ranks) -> Outcome {
        match self {
            Command::Run(command) => command.run(console, ranks),
            Command::Repl(command) => command.run(console),
            Command::Check(command) => command.run(console),
            Command::Test(command) => command.run(console, ranks),
            Command::Fmt(command) => command.run(console),
            Command::Migrate(command) => command.run(console),
            Command::Build(command) => command.run(console),
            Command::Circuit(command) => command.run(console),
            Command::Estimate(command) => command.run(console),
            Command::New(command) => command.run(),
            Command::Fetch(command) => command.run(console),
            Command::Explain(command) => command.run(console),
            Command::Doc(command) => command.run(console),
            Command::Lsp(command) => command.run(),
            Command::Completions(command) => command.run(Arguments::command()),
        }
    }
}
