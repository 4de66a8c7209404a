//! Takes inputs from a pipe or a file, with no prompts.

use std::io::{self, BufRead, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use obelus_diagnostics::{Diagnostic, FileId};
use obelus_driver::Edition;
use obelus_grammar::{continues, parse_fragment};
use obelus_project::{MAX_FILE_BYTES, Report, Text};
use signal_hook::consts::SIGINT;

use super::evaluator::{Evaluator, Setup};
use super::gather::Gathered;
use crate::console::Console;
use crate::status::Outcome;

/// It goes on after an error, and ends with the status of the worst.
pub fn from_pipe(setup: Setup, console: Console) -> Outcome {
    let mut evaluator = Evaluator::start(setup, console)?;
    // With no run to stop, Ctrl-C ends the process as usual.
    let is_waiting = Arc::new(AtomicBool::new(true));
    let _ = signal_hook::flag::register_conditional_default(SIGINT, is_waiting.clone());
    let mut inputs = Inputs { reader: io::stdin().lock(), ahead: None };
    while let Some(input) =
        inputs.next().map_err(|error| Report::unreadable(Path::new("-"), &error))?
    {
        is_waiting.store(false, Ordering::SeqCst);
        if evaluator.answer(&input)?.is_break() {
            break;
        }
        is_waiting.store(true, Ordering::SeqCst);
    }
    Ok(evaluator.status)
}

struct Inputs<R> {
    reader: R,
    /// A line that was read to see whether it went on with the input before it.
    ahead: Option<String>,
}

impl<R: BufRead> Inputs<R> {
    /// It waits for a further line only where one could change the input's meaning, so that
    /// another program can hold a dialogue.
    fn next(&mut self) -> io::Result<Option<String>> {
        let mut gathered = Gathered::default();
        while let Some(line) = self.line(gathered.text().len())? {
            if !gathered.push(&line) {
                continue;
            }
            let (takes_block, is_open) =
                (takes_block(gathered.text()), lacks_semicolon(gathered.text()));
            if !takes_block && !is_open {
                return Ok(Some(gathered.take()));
            }
            while self.ahead.as_deref().is_none_or(is_blank) {
                self.ahead = None;
                let Some(next) = self.line(0)? else { return Ok(Some(gathered.take())) };
                self.ahead = Some(next);
            }
            let next = self.ahead.as_deref().unwrap_or_default();
            if !(continues(next) || is_open && indent(next) > indent(gathered.text())) {
                return Ok(Some(gathered.take()));
            }
        }
        Ok(Some(gathered.take()).filter(|rest| !rest.is_empty()))
    }

    /// The input that it will join has `held` bytes.
    fn line(&mut self, held: usize) -> io::Result<Option<String>> {
        if self.ahead.is_some() {
            return Ok(self.ahead.take());
        }
        let (room, mut bytes) = (MAX_FILE_BYTES.saturating_sub(held as u64), Vec::new());
        match self.reader.by_ref().take(room + 1).read_until(b'\n', &mut bytes)? as u64 {
            0 => Ok(None),
            length if length > room => Err(io::Error::other(format!(
                "one input is larger than the limit of {} MiB",
                MAX_FILE_BYTES >> 20
            ))),
            _ if bytes.contains(&0) => {
                Err(io::Error::other("it is not UTF-8 text; `:load` reads UTF-16"))
            }
            _ => Ok(Some(Text::decode(bytes)?.content.trim_end_matches('\n').to_owned())),
        }
    }
}

/// Whether an `else` or a `fixup` could follow.
fn takes_block(text: &str) -> bool {
    let parses = |tail: &&str| {
        let (_, diagnostics) =
            parse_fragment(FileId(0), &format!("{text}\n{tail} {{}}"), Edition::Modern);
        !diagnostics.iter().any(Diagnostic::is_error)
    };
    ["else", "fixup"].iter().any(parses)
}

/// Whether it is a binding or an assignment that an indented line could carry on.
fn lacks_semicolon(text: &str) -> bool {
    let code = text.lines().last().and_then(|last| last.split("//").next()).unwrap_or_default();
    matches!(text.split_whitespace().next(), Some("let" | "mutable" | "set"))
        && !code.trim_end().ends_with(';')
}

fn is_blank(line: &str) -> bool {
    let line = line.trim_start();
    line.is_empty() || line.starts_with("//")
}

fn indent(text: &str) -> usize {
    text.len() - text.trim_start().len()
}
