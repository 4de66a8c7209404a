//! The flags and values that several commands share.

use std::num::{IntErrorKind, ParseIntError};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use clap::{Args, ValueEnum};
use obelus_driver::{CompileOptions, Edition, EntryPoint, Executable, Program, Stubs};
use obelus_project::{Report, Sources};

use crate::console::Console;
use crate::entry_flags;
use crate::status::Error;

#[derive(Args)]
pub struct EditionArg {
    /// Which era of Q# to read the files as
    #[arg(long, value_enum, default_value = "auto", value_name = "EDITION")]
    edition: EditionChoice,
}

#[derive(Clone, Copy, ValueEnum)]
enum EditionChoice {
    Auto,
    Classic,
    Modern,
}

impl EditionArg {
    pub fn forced(&self) -> Option<Edition> {
        match self.edition {
            EditionChoice::Auto => None,
            EditionChoice::Classic => Some(Edition::Classic),
            EditionChoice::Modern => Some(Edition::Modern),
        }
    }
}

#[derive(Args, Default)]
pub struct StubArg {
    /// A Q# file with bodies for the callables of the same full names that are `body intrinsic`
    #[arg(long, value_name = "FILE.qs")]
    stub: Vec<PathBuf>,
}

impl StubArg {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.stub.iter().map(PathBuf::as_path)
    }

    pub fn read(&self) -> Result<Stubs, Report> {
        Stubs::read(&self.stub)
    }

    /// The stubs for one program, whose warnings it prints.
    pub fn read_for(&self, sources: &Sources, console: Console) -> Result<Stubs, Report> {
        let stubs = self.read()?;
        match stubs.judge(std::iter::once_with(|| sources.clone())) {
            report if report.has_errors() => return Err(report),
            report if report.diagnostics.is_empty() => {}
            warnings => console.report(&[warnings]),
        }
        Ok(stubs)
    }

    pub fn added_to(&self, sources: Sources, console: Console) -> Result<Sources, Report> {
        Ok(self.read_for(&sources, console)?.added_to(sources))
    }
}

/// One program, and where it starts.
#[derive(Args)]
pub struct ProgramArgs {
    /// Files, a project, a project and files, or `-` for standard input [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// An expression to run in place of the entry point
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    entry: Option<String>,
    #[command(flatten)]
    edition: EditionArg,
    #[command(flatten)]
    stubs: StubArg,
    /// The entry point's parameters as flags; `-- --help` lists them
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<String>,
}

impl ProgramArgs {
    pub fn add_path(&mut self, path: PathBuf) {
        self.paths.push(path);
    }

    /// The paths that the command line names.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        self.paths.iter().map(PathBuf::as_path).chain(self.stubs.paths())
    }

    pub fn sources(&self, console: Console) -> Result<Sources, Report> {
        self.stubs.added_to(Sources::read_all(&self.paths)?, console)
    }

    pub fn compile(&self, sources: &Sources, options: &CompileOptions) -> Result<Program, Report> {
        obelus_driver::compile(sources, options).map_err(|mut report| {
            if let ([file], []) = (&self.paths[..], &sources.manifests[..]) {
                obelus_driver::suggest_company(&mut report, file, &[], "", options);
            }
            report
        })
    }

    pub fn options(&self) -> CompileOptions {
        let (edition, entry) = (self.edition.forced(), self.entry.clone());
        CompileOptions { edition, entry, ..CompileOptions::default() }
    }

    /// The entry point of `program`, and the words that are given for each of its parameters.
    pub fn call(&self, program: &Program) -> Result<(EntryPoint, Vec<Vec<String>>), Error> {
        let (name, words) = match &self.arguments[..] {
            [name, words @ ..] if !name.starts_with('-') && program.has_several_entry_points() => {
                (Some(&**name), words)
            }
            words => (None, words),
        };
        let entry = program.entry_point(name)?;
        // A word that names no entry point is left for the flags to refuse.
        let is_named = |name: &str| entry.name == name || entry.name.ends_with(&format!(".{name}"));
        let words = if name.is_none_or(is_named) { words } else { &self.arguments };
        let arguments = entry_flags::parse(&entry, words)?;
        Ok((entry, arguments))
    }

    pub fn executable(
        &self,
        sources: &Sources,
        simulator: Option<&str>,
    ) -> Result<Executable, Error> {
        let mut program = self.compile(sources, &self.options())?;
        choose_simulator(&mut program, simulator)?;
        let (entry, arguments) = self.call(&program)?;
        Ok(program.executable(&entry, &arguments)?)
    }
}

/// Picks the alternatives of `@SubstitutableOnTarget`.
pub fn choose_simulator(program: &mut Program, simulator: Option<&str>) -> Result<(), Error> {
    let refusal = |why| clap::Error::raw(clap::error::ErrorKind::InvalidValue, format!("{why}\n"));
    Ok(simulator.map_or(Ok(()), |name| program.set_simulator(name)).map_err(refusal)?)
}

pub fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    // Adding more to the clock could overflow it.
    const LONGEST: f64 = 1e9;
    let seconds = text.trim_end_matches('s').parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let seconds = seconds.ok_or("expected a positive number of seconds, such as `10` or `0.5`")?;
    Ok(Duration::from_secs_f64(seconds.min(LONGEST)))
}

pub fn parse_count<T: FromStr<Err = ParseIntError>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: ParseIntError| match error.kind() {
        IntErrorKind::Zero => "expected at least 1".into(),
        _ => error.to_string(),
    })
}

pub fn parse_size(text: &str) -> Result<u64, &'static str> {
    let lowered = text.to_ascii_lowercase();
    let (number, unit) =
        lowered.split_at(lowered.find(char::is_alphabetic).unwrap_or(lowered.len()));
    let unit = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(unit);
    let power = ["", "k", "m", "g", "t"].iter().position(|&prefix| prefix == unit);
    let bytes = number.trim().parse::<f64>().ok().zip(power);
    let bytes = bytes.map(|(number, power)| (number * 1024_f64.powi(power as i32)) as u64);
    bytes.filter(|&bytes| bytes > 0).ok_or("expected a size, such as `512M` or `8GiB`")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_count_in_powers_of_1024() {
        let sizes = ["4096", "2k", "1.5 MiB", "8GB", "0", "-1G", "3 parsecs"]
            .map(|text| parse_size(text).ok());
        assert_eq!(sizes, [Some(4096), Some(2048), Some(3 << 19), Some(8 << 30), None, None, None]);
    }
}
