//! Writes to the standard streams, which may be terminals, files, or pipes that nobody reads.

use std::collections::VecDeque;
use std::env;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock};

use clap::ColorChoice;
use clap::builder::StyledStr;
use clap::builder::styling::{AnsiColor, Style};
use obelus_diagnostics::render::{self, printable};
use obelus_project::{Report, io_reason};

use crate::status::{Error, Status};

pub const BOLD: Style = Style::new().bold();
pub const RED: Style = AnsiColor::Red.on_default();
pub const GREEN: Style = AnsiColor::Green.on_default();
pub const YELLOW: Style = AnsiColor::Yellow.on_default();
pub const CYAN: Style = AnsiColor::Cyan.on_default();

static STDOUT_IS_CLOSED: AtomicBool = AtomicBool::new(false);
static IGNORES_TERMINALS: AtomicBool = AtomicBool::new(false);
/// Once set, nothing is written, and this gets the end of what was meant for both streams.
static UNHEARD: OnceLock<Mutex<VecDeque<u8>>> = OnceLock::new();
const UNHEARD_BYTES: usize = 16 << 10;

/// A launcher may put a terminal of its own in place of the file or the pipe that the user gave it.
pub fn ignore_terminals() {
    IGNORES_TERMINALS.store(true, Ordering::Relaxed);
}

pub fn is_terminal(stream: &dyn IsTerminal) -> bool {
    !IGNORES_TERMINALS.load(Ordering::Relaxed) && stream.is_terminal()
}

pub fn mute() {
    UNHEARD.get_or_init(Mutex::default);
}

/// The end of what the streams have missed since [`mute`].
pub fn unheard() -> Vec<u8> {
    UNHEARD.get().map(|kept| kept.lock().unwrap().clone().into()).unwrap_or_default()
}

/// Says whether the streams are muted.
fn keep_if_muted(bytes: &[u8]) -> bool {
    let Some(mut kept) = UNHEARD.get().map(|kept| kept.lock().unwrap()) else { return false };
    kept.extend(&bytes[bytes.len().saturating_sub(UNHEARD_BYTES)..]);
    let excess = kept.len().saturating_sub(UNHEARD_BYTES);
    kept.drain(..excess);
    true
}

/// Standard output, without a buffer. A reader that has left, as `head` does, is no error: the
/// command still ends with the status that it would have had.
pub struct Stdout;

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if keep_if_muted(bytes) {
            return Ok(bytes.len());
        }
        let mut stdout = io::stdout().lock();
        match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                STDOUT_IS_CLOSED.store(true, Ordering::Relaxed);
            }
            outcome => outcome?,
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn print(text: &(impl AsRef<[u8]> + ?Sized)) -> Result<(), Error> {
    Stdout.write_all(text.as_ref()).map_err(Error::Output)
}

pub fn stdout_is_closed() -> bool {
    STDOUT_IS_CLOSED.load(Ordering::Relaxed)
}

pub fn eprint(text: &str) {
    if !keep_if_muted(text.as_bytes()) {
        // There is nowhere left to say that this failed.
        let _ = io::stderr().write_all(text.as_bytes());
    }
}

/// Which streams get colour.
#[derive(Clone, Copy)]
pub struct Console {
    pub stdout: Palette,
    pub stderr: Palette,
}

impl Console {
    pub fn new(choice: ColorChoice) -> Console {
        let is_set =
            |name| env::var_os(name).is_some_and(|value| !value.is_empty() && value != "0");
        let has = |name, value: &str| env::var_os(name).is_some_and(|found| found == value);
        let is_declined = || has("TERM", "dumb") || has("CLICOLOR", "0");
        let palette = |stream: &dyn IsTerminal| Palette {
            has_color: match choice {
                ColorChoice::Always => true,
                ColorChoice::Never => false,
                ColorChoice::Auto if env::var_os("NO_COLOR").is_some_and(|it| !it.is_empty()) => {
                    false
                }
                ColorChoice::Auto => {
                    is_set("CLICOLOR_FORCE") || is_terminal(stream) && !is_declined()
                }
            },
        };
        Console { stdout: palette(&io::stdout()), stderr: palette(&io::stderr()) }
    }

    pub fn show(self, error: Error) -> Status {
        match error {
            Error::Report(report) => {
                self.report(std::slice::from_ref(&report));
                return Status::of(&report);
            }
            Error::Failed(failure) => {
                eprint(&failure.render(self.stderr.has_color));
                return Status::RunFailed;
            }
            Error::Usage(help) if !help.use_stderr() => {
                let printed = print(&self.stdout.styled(&help.render()));
                return printed.map_or_else(|error| self.show(error), |()| Status::Success);
            }
            Error::Usage(usage) => eprint(&self.stderr.styled(&usage.render())),
            Error::Refused { message, help } => {
                self.error(&message);
                self.help(&help);
            }
            Error::Output(error) => {
                self.error(&format!("cannot write the output: {}", io_reason(&error)))
            }
        }
        Status::BadInput
    }

    pub fn report(self, reports: &[Report]) {
        let reports: Vec<_> = reports.iter().map(Report::borrowed).collect();
        eprint(&render::human(&reports, self.stderr.has_color));
    }

    pub fn error(self, message: &str) {
        eprint(&format!("{}: {}\n", self.stderr.paint(RED.bold(), "error"), printable(message)));
    }

    pub fn warning(self, message: &str) {
        let word = self.stderr.paint(YELLOW.bold(), "warning");
        eprint(&format!("{word}: {}\n", printable(message)));
    }

    pub fn help(self, message: &str) {
        eprint(&format!("{}: {}\n", self.stderr.paint(CYAN.bold(), "help"), printable(message)));
    }
}

#[derive(Clone, Copy)]
pub struct Palette {
    pub has_color: bool,
}

impl Palette {
    pub fn paint(self, style: Style, text: &str) -> String {
        if self.has_color { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }

    pub fn styled(self, text: &StyledStr) -> String {
        if self.has_color { text.ansi().to_string() } else { text.to_string() }
    }

    pub fn diff(self, diff: &str) -> String {
        self.by_line(diff, |line| match line.bytes().next() {
            Some(b'+') => GREEN,
            Some(b'-') => RED,
            Some(b'@') => CYAN,
            _ => Style::new(),
        })
    }

    pub fn markdown(self, text: &str) -> String {
        self.by_line(text, |line| if line.starts_with('#') { BOLD } else { Style::new() })
    }

    fn by_line(self, text: &str, style_of: fn(&str) -> Style) -> String {
        text.lines().map(|line| self.paint(style_of(line), line) + "\n").collect()
    }
}
