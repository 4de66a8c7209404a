//! Answers one whole input: Q#, or a command that starts with a colon.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use obelus_diagnostics::spelling::nearest;
use obelus_driver::{
    CompileOptions, Edition, Monitor, RunOptions, Session, SessionError, Value, Workspace,
};
use obelus_project::{Sources, has_manifest, is_stdin, read_input};
use signal_hook::consts::SIGINT;

use super::split::{is_stray_operand, pasted};
use crate::console::{self, Console};
use crate::dump::Layout;
use crate::inputs::StubArg;
use crate::status::{Error, Outcome, Status};

/// Opened below everything else, since few would want to import these at a prompt.
const CONVENIENT: [&str; 4] = ["Std.Arrays", "Std.Convert", "Std.Diagnostics", "Std.Math"];

const TO_SEE_ALL: &str = "`:state all` is never cut";

/// Each with its argument and its meaning.
pub const COMMANDS: [(&str, &str, &str); 7] = [
    (":help", "", "Show this list"),
    (":vars", "", "List the variables with their types"),
    (":state", "[all]", "Show the amplitudes of the live qubits"),
    (":load", "FILE", "Evaluate a file as one input"),
    (":release", "", "Release every qubit, and keep the rest"),
    (":reset", "", "Forget every input, and read the project again"),
    (":quit", "", "Leave, as Ctrl-D does"),
];

/// What a session starts from.
pub struct Setup {
    pub paths: Vec<PathBuf>,
    pub edition: Option<Edition>,
    pub stubs: StubArg,
    pub options: RunOptions,
}

pub struct Evaluator {
    pub session: Session,
    setup: Setup,
    brake: Arc<Brake>,
    console: Console,
    /// The input before the one that is being answered.
    previous: String,
}

/// Stops a run at Ctrl-C, or when its messages cannot be written.
#[derive(Default)]
struct Brake {
    is_pulled: Arc<AtomicBool>,
    unwritten: Mutex<Option<Error>>,
}

impl Monitor for Brake {
    fn should_stop(&self) -> bool {
        self.is_pulled.load(Ordering::Relaxed) || console::stdout_is_closed()
    }
}

impl Setup {
    fn start(&self, brake: &Arc<Brake>, console: Console) -> Result<Session, Error> {
        if self.paths.iter().any(|path| is_stdin(path)) {
            let message = "standard input holds the inputs, so it cannot be a PATH too".into();
            return Err(Error::Refused { message, help: "leave out the `-`".into() });
        }
        let sources = match self.paths.is_empty() && !has_manifest(Path::new(".")) {
            true => Sources::loose(Vec::new()),
            false => Sources::read_all(&self.paths)?,
        };
        let sources = self.stubs.added_to(sources, console)?;
        let compiling = CompileOptions { edition: self.edition, ..Default::default() };
        let mut options = self.options.clone();
        options.monitor = Some(brake.clone());
        let mut session =
            Session::opening(Workspace::of(sources, compiling), &CONVENIENT, &options)?;
        print_messages(&mut session, brake, Some(TO_SEE_ALL));
        Ok(session)
    }
}

/// With a `remedy`, a terminal gets long dumps cut short.
fn print_messages(session: &mut Session, brake: &Arc<Brake>, remedy: Option<&'static str>) {
    let (brake, layout) = (brake.clone(), Layout::of_stdout(remedy));
    session.on_print(move |printed| {
        if let Err(error) = console::print(&layout.text(printed)) {
            *brake.unwritten.lock().unwrap() = Some(error);
            brake.is_pulled.store(true, Ordering::Relaxed);
        }
    });
}

impl Evaluator {
    /// From here on, Ctrl-C stops the run that is under way, and not the process.
    pub fn start(setup: Setup, console: Console) -> Result<Evaluator, Error> {
        let brake = Arc::<Brake>::default();
        let session = setup.start(&brake, console)?;
        // A handler that cannot be set only leaves the signal as it was.
        let _ = signal_hook::flag::register(SIGINT, brake.is_pulled.clone());
        Ok(Evaluator { session, setup, brake, console, previous: String::new() })
    }

    /// Answers what was entered at a prompt. A paste of several inputs ends at its first error, as
    /// one input would.
    pub fn answer_entry(&mut self, text: String) -> Result<ControlFlow<()>, Error> {
        let mut status = Status::Success;
        for input in pasted(text) {
            if status != Status::Success {
                console::eprint("the rest of the paste has not run\n");
                break;
            }
            match self.answer(&input)? {
                ControlFlow::Continue(answered) => status = answered,
                ControlFlow::Break(()) => return Ok(ControlFlow::Break(())),
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    /// It breaks when the loop should end. The error is one in writing the output.
    pub fn answer(&mut self, input: &str) -> Result<ControlFlow<(), Status>, Error> {
        self.brake.is_pulled.store(false, Ordering::Relaxed);
        let (word, rest) =
            input.trim().split_once(char::is_whitespace).unwrap_or((input.trim(), ""));
        let outcome = match (word, rest.trim()) {
            (":quit" | ":q" | ":exit", "") => return Ok(ControlFlow::Break(())),
            ("", _) => Ok(Status::Success),
            (_, argument) if word.starts_with(':') => self.command(word, argument),
            _ => self.eval(input),
        };
        if !word.is_empty() {
            input.clone_into(&mut self.previous);
        }
        match self.brake.unwritten.lock().unwrap().take().map_or(outcome, Err) {
            Err(error @ Error::Output(_)) => Err(error),
            _ if console::stdout_is_closed() => Ok(ControlFlow::Break(())),
            outcome => {
                Ok(ControlFlow::Continue(outcome.unwrap_or_else(|it| self.console.show(it))))
            }
        }
    }

    fn eval(&mut self, source: &str) -> Outcome {
        if is_stray_operand(source, &self.previous) {
            let message = "this goes on with the line before it, which has already run".into();
            return Err(Error::Refused {
                message,
                help: "end a line with the operator that goes on with it".into(),
            });
        }
        let outcome = self.session.eval(source);
        if matches!(source.trim().trim_end_matches("()"), "exit" | "quit" | "help")
            && outcome.is_err()
        {
            return Err(misused(source.trim()));
        }
        show(outcome)
    }

    fn command(&mut self, name: &str, argument: &str) -> Outcome {
        match (name, argument) {
            (":help" | ":h" | ":?", "") => {
                let line = |(name, argument, meaning)| {
                    format!("{:14}{meaning}\n", format!("{name} {argument}"))
                };
                console::print(&COMMANDS.map(line).concat())?;
            }
            (":vars", "") => {
                let lines = self
                    .session
                    .variables()
                    .into_iter()
                    .map(|(name, ty)| format!("{name} : {ty}\n"));
                console::print(&lines.collect::<String>())?;
            }
            (":state", "" | "all") => {
                let dump = "{ import Std.Diagnostics.DumpMachine as _State; _State() }";
                let remedy = argument.is_empty().then_some(TO_SEE_ALL);
                print_messages(&mut self.session, &self.brake, remedy);
                let outcome = self.session.eval_named(":state", dump);
                print_messages(&mut self.session, &self.brake, Some(TO_SEE_ALL));
                return show(outcome);
            }
            (":load", file) if !file.is_empty() && file != "-" => {
                let (name, text) = read_input(file.trim_matches('"').as_ref())?;
                return show(self.session.eval_named(&name, &text.content));
            }
            (":release", "") => self.session.release_qubits(),
            (":reset", "") => self.session = self.setup.start(&self.brake, self.console)?,
            _ => return Err(misused(name)),
        }
        Ok(Status::Success)
    }
}

fn show(outcome: Result<Value, SessionError>) -> Outcome {
    match outcome {
        Ok(value) if value.is_unit() => {}
        Ok(value) => console::print(&format!("{value}\n"))?,
        Err(SessionError::Refused(report)) => return Err(report.into()),
        Err(SessionError::Failed(failure)) => return Err(Error::Failed(failure)),
        Err(other) => unreachable!("{other}"),
    }
    Ok(Status::Success)
}

fn misused(name: &str) -> Error {
    if let Some((_, argument, _)) = COMMANDS.iter().find(|command| command.0 == name) {
        let message = match *argument {
            "" => format!("`{name}` takes no argument"),
            "FILE" => format!("`{name}` takes a file"),
            _ => format!("`{name}` takes no argument but `all`"),
        };
        return Error::Refused {
            message,
            help: format!("write `{}`", format!("{name} {argument}").trim()),
        };
    }
    let help = match nearest(name, COMMANDS.map(|command| command.0)) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => "`:help` lists the commands".to_owned(),
    };
    Error::Refused { message: format!("`{name}` is not a command"), help }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_paste_of_several_inputs_ends_at_its_first_error() {
        let setup = Setup {
            paths: Vec::new(),
            edition: None,
            stubs: StubArg::default(),
            options: RunOptions::default(),
        };
        let mut evaluator =
            Evaluator::start(setup, Console::new(clap::ColorChoice::Never)).ok().unwrap();
        for paste in ["let a = 1\nlet b = 1 / 0\nlet c = 3", "let d = 4\nlet e = 5"] {
            assert!(evaluator.answer_entry(paste.into()).ok().unwrap().is_continue());
        }
        let names = evaluator.session.variables().into_iter().map(|(name, _)| name.to_string());
        assert_eq!(Vec::from_iter(names), ["a", "d", "e"]);
    }
}
