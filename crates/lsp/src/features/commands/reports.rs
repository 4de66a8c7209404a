//! Runs, tests, draws and counts, as the commands of those names do, but from the editor's texts.

use std::ops::ControlFlow;
use std::sync::Arc;

use obelus_diagnostics::render::printable;
use obelus_driver::{
    CircuitError, CompileOptions, Event, ExportFormat, FreshQubits, Program, Recordable,
    RunFailure, RunOptions, compile, random_seed,
};
use obelus_project::{Sources, Target};
use obelus_testing::{Suite, TestOptions, Verdict};

use crate::editor::Settings;
use crate::features::task::Stop;

/// Of a report. An editor would choke on much more.
const MOST_BYTES: usize = 4 << 20;
/// A drawing is wrapped at this many characters.
const COLUMNS: usize = 100;

/// What one command is asked to do, and to which program.
pub struct Order<'a> {
    pub target: Target,
    pub sources: Sources,
    pub entry: String,
    pub width: u32,
    pub settings: &'a Settings,
    pub stop: Arc<Stop>,
}

pub struct Report {
    pub text: String,
    pub succeeded: bool,
}

impl Report {
    fn of(outcome: Result<String, String>) -> Report {
        let succeeded = outcome.is_ok();
        let (Ok(mut text) | Err(mut text)) = outcome;
        if text.len() > MOST_BYTES {
            text.truncate(text.floor_char_boundary(MOST_BYTES));
            text += &format!("\n{}", cut_short());
        }
        Report { text, succeeded }
    }

    pub fn failure(text: String) -> Report {
        Report::of(Err(text))
    }
}

fn cut_short() -> String {
    format!(
        "… the rest is left out, since it passes {} MiB; the command line gives it all\n",
        MOST_BYTES >> 20
    )
}

impl Order<'_> {
    pub fn run(self) -> Report {
        let compiled = self.compile_entry(None).and_then(|program| {
            program
                .entry_point(None)
                .and_then(|it| program.executable(&it, &[]))
                .map_err(|it| it.to_string())
        });
        let executable = match compiled {
            Ok(executable) => executable,
            Err(errors) => return Report::failure(errors),
        };
        let (options, mut text, mut ending) =
            (self.options(random_seed()), String::new(), String::new());
        let outcome = executable.run_each(1, &options, |event| {
            match event {
                // Half of the room is kept for how the run ends.
                Event::Message(_) if text.len() > MOST_BYTES / 2 => ending = cut_short(),
                Event::Message(message) => text.extend([&*message, "\n"]),
                Event::Returned(_) if executable.returns_unit() && !text.is_empty() => {}
                Event::Returned(value) => ending += &format!("{value}\n"),
            }
            ControlFlow::Continue(())
        });
        Report::of(match outcome {
            Ok(()) => Ok(text + &ending),
            Err(failure) => Err(format!(
                "{text}{ending}{}`--seed {}` repeats this run\n",
                rendered(&failure),
                options.seed
            )),
        })
    }

    /// No command line can repeat the test of a buffer that is no file.
    pub fn test(self, is_file: bool) -> Report {
        let options = TestOptions {
            edition: self.settings.edition,
            run: self.options(random_seed()),
            ..Default::default()
        };
        let mut outcome = Err(format!("there is no test `{}`\n", printable(&self.entry)));
        Suite::one(&self.target, self.sources, &self.entry, options).run(|result| {
            let name = printable(&self.entry);
            outcome = match result.verdict {
                Verdict::Failed(it) => {
                    let details = in_terms_of_settings(it.render(false), it.failure.as_ref());
                    let again = is_file.then(|| format!("reproduce: {}\n", it.reproduce));
                    Err(format!("FAIL {name}\n\n{details}{}", again.unwrap_or_default()))
                }
                Verdict::Skipped(reason) => Ok(format!("skip {name} {}\n", printable(&reason))),
                Verdict::Passed | Verdict::Blessed(_) => Ok(format!("ok   {name}\n")),
            };
        });
        Report::of(outcome)
    }

    pub fn circuit(self) -> Report {
        self.record(|program, options| Ok(program.draw(usize::MAX, options)?.text(COLUMNS)))
    }

    pub fn counts(self) -> Report {
        self.record(|program, options| Ok(program.estimate(ExportFormat::Qasm2, options)?.text()))
    }

    pub fn specializations(self) -> Report {
        Report::of(self.compile(self.settings.compile_options()).and_then(|program| {
            let id = program.own_callables().find(|&id| program.full_name(id) == self.entry);
            let id =
                id.ok_or_else(|| format!("there is no operation `{}`\n", printable(&self.entry)))?;
            Ok(program.print_specializations_of(id))
        }))
    }

    fn record(
        &self,
        work: impl FnOnce(&Recordable, &RunOptions) -> Result<String, CircuitError>,
    ) -> Report {
        let on_qubits = |width| self.compile_entry(Some(FreshQubits { width }));
        // Only an operation that takes a register is refused without a width.
        let (program, note) = match on_qubits(None) {
            Ok(program) => (Ok(program), String::new()),
            Err(_) => {
                let note = format!(
                    "\nEach register has {} qubits here. The setting `width` changes that.\n",
                    self.width
                );
                (on_qubits(Some(self.width)), note)
            }
        };
        Report::of(program.and_then(|program| {
            let recordable =
                program.entry_point(None).and_then(|entry| program.recordable(&entry, &[]));
            match work(&recordable.map_err(|it| it.to_string())?, &self.options(0)) {
                Ok(text) => Ok(text + &note),
                Err(CircuitError::Inexpressible(report)) => Err(format!("{report}{note}")),
                Err(CircuitError::Failed(failure)) => Err(rendered(&failure) + &note),
            }
        }))
    }

    fn compile_entry(&self, qubits: Option<FreshQubits>) -> Result<Program, String> {
        let entry = Some(self.entry.clone());
        self.compile(CompileOptions { entry, qubits, ..self.settings.compile_options() })
    }

    fn compile(&self, options: CompileOptions) -> Result<Program, String> {
        compile(&self.sources, &options).map_err(|report| report.to_string())
    }

    fn options(&self, seed: u64) -> RunOptions {
        let mut options = RunOptions::default();
        options.seed = seed;
        options.timeout = Some(self.settings.timeout);
        options.monitor = Some(self.stop.clone());
        options
    }
}

fn rendered(failure: &RunFailure) -> String {
    in_terms_of_settings(failure.render(false), Some(failure))
}

/// `text` shows `failure`, whose help follows whatever it quotes of the program.
fn in_terms_of_settings(text: String, failure: Option<&RunFailure>) -> String {
    let parts =
        text.rsplit_once("`--timeout`").filter(|_| failure.is_some_and(|it| it.is_timeout()));
    parts.map(|(before, after)| format!("{before}the setting `timeout`{after}")).unwrap_or(text)
}
