//! The `obelus` command: flags in, text out. The work is done by the other crates.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod budget;
mod commands;
mod console;
mod coverage;
mod document;
mod dump;
mod entry_flags;
mod fix_summary;
mod histogram;
mod inputs;
mod noise;
mod output;
mod progress;
mod ranks;
mod recording;
mod repl;
mod samples;
mod simulation;
mod status;
mod targets;

use std::ffi::OsString;
use std::io::{self, Write};
use std::panic::{self, PanicHookInfo};
use std::process;

use clap::{ColorChoice, Parser};
use commands::Arguments;
use ranks::RankArgs;
use status::Status;

/// Runs a command line, whose first word is the program's name, and gives its exit code.
///
/// It takes over the process: it handles signals, and a panic ends it.
pub fn main(words: &[OsString]) -> u8 {
    panic::set_hook(Box::new(ask_for_report));
    obelus_project::finish_saves_on_interrupt();
    let status = obelus_parallel::with_large_stack(|| {
        let (color, ranks, command) = match Arguments::try_parse_from(words) {
            Ok(Arguments { color, command }) => (color, command.rank_args(), Ok(command)),
            Err(usage) => (color_among(words), RankArgs::among(words), Err(usage.into())),
        };
        ranks.run(words, color, |console, ranks| {
            let outcome = command.and_then(|command| command.run(console, ranks));
            outcome.unwrap_or_else(|error| console.show(error))
        })
    });
    status as u8
}

/// The value of `--color`, for help and for words that could not be parsed as a whole.
fn color_among(words: &[OsString]) -> ColorChoice {
    let words = words.iter().map(|word| word.to_string_lossy().into_owned());
    let words: Vec<_> = words.take_while(|word| word != "--").collect();
    let value = |(at, word): (usize, &String)| match word.strip_prefix("--color")? {
        "" => words.get(at + 1)?.parse().ok(),
        joined => joined.strip_prefix('=')?.parse().ok(),
    };
    words.iter().enumerate().rev().find_map(value).unwrap_or_default()
}

fn ask_for_report(panic: &PanicHookInfo<'_>) {
    let place = panic.location().map(ToString::to_string).unwrap_or_default();
    let mut text = bug_report(panic.payload_as_str().unwrap_or_default(), &place);
    if std::env::var_os("RUST_BACKTRACE").is_some() {
        text += &std::backtrace::Backtrace::capture().to_string();
    }
    // Any rank may be the only one that has this to say.
    let _ = io::stderr().write_all(text.as_bytes());
    process::exit(Status::Bug as i32);
}

fn bug_report(message: &str, place: &str) -> String {
    let version = env!("CARGO_PKG_VERSION");
    format!(
        "error: obelus {version} panicked at {place}: {message}\n\
         This is a bug in obelus, not in your program. Please report it, with this message, \
         the command and the Q# files.\n"
    )
}
