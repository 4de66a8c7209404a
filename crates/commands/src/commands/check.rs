use std::io::{self, IsTerminal};
use std::mem;

use clap::{Args, ValueEnum};
use obelus_diagnostics::spelling::counted;
use obelus_diagnostics::{Severity, render};
use obelus_driver::{CompileOptions, Fixes, Fixing, Focus, check_focused};
use obelus_project::{Level, LintLevels, Report, is_stdin};
use obelus_tools::Explanation;

use crate::console::{self, Console};
use crate::fix_summary;
use crate::progress::Progress;
use crate::status::{Error, Outcome, Status};
use crate::targets::{TargetArgs, TogetherHints, judge_stubs};

const EXAMPLES: &str = "\
Examples:
  obelus check                              Everything below the current folder
  obelus check --fix                        Mend what has one evident remedy
  obelus check --deny-warnings              Fail on warnings too
  obelus check --allow deprecated-syntax    Accept old Q# in silence
  obelus check --portable                   Fail on what QDK would refuse
  obelus check --format github              Annotate a pull request

`obelus explain` lists the lints.";

/// Find errors and warnings without running anything
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    #[command(flatten)]
    targets: TargetArgs,
    /// How to print the diagnostics
    #[arg(long, value_enum, default_value = "human")]
    format: Format,
    /// Apply the safe fixes to the files, and report what is left
    #[arg(long)]
    fix: bool,
    /// Also apply the fixes that guess, or that change what the program does
    #[arg(long, requires = "fix")]
    unsafe_fixes: bool,
    /// Exit with 1 if there is a warning
    #[arg(long)]
    deny_warnings: bool,
    /// Also report what QDK 1.33 would refuse to compile
    #[arg(long)]
    portable: bool,
    /// Hide a lint
    #[arg(long, short = 'A', value_name = "LINT", value_parser = lint, value_delimiter = ',')]
    allow: Vec<String>,
    /// Make a lint a warning, whatever `qsharp.json` says
    #[arg(long, short = 'W', value_name = "LINT", value_parser = lint, value_delimiter = ',')]
    warn: Vec<String>,
    /// Make a lint an error
    #[arg(long, short = 'D', value_name = "LINT", value_parser = lint, value_delimiter = ',')]
    deny: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Human,
    Short,
    Json,
    Github,
    Sarif,
}

impl Check {
    pub fn run(self, console: Console) -> Outcome {
        let (options, unread_stubs) = match self.targets.options() {
            Ok(options) => (options, None),
            Err(report) => (CompileOptions::default(), Some(report)),
        };
        let options = CompileOptions { lints: self.lints(), portable: self.portable, ..options };
        let progress = Progress::start(if self.fix { "fixing" } else { "checking" });
        let targets =
            unread_stubs.map_or_else(|| self.targets.targets(&options), |it| vec![Err(it)]);
        let focus = Focus::on(&self.targets.paths);
        let (mut fixed, mut unwritten) = (Vec::new(), Report::default());
        let mut reports = if self.fix {
            let mut fixing = Fixing::run(&targets, &focus, &options, self.fixes()?);
            for file in fixing.save() {
                file.map_or_else(|report| unwritten.absorb(&report), |file| fixed.push(file));
            }
            fixing.reports()
        } else {
            // Freeing the trees of the only program would just delay the exit.
            let finish = if targets.len() == 1 { mem::forget } else { drop };
            check_focused(&targets, &focus, &options, finish)
        };
        let mut hints = TogetherHints::new(&targets, &options);
        reports.iter_mut().for_each(|report| hints.add_to(report));
        reports.push(judge_stubs(&options.stubs, &targets));
        drop(progress);
        reports.extend(Some(unwritten).filter(Report::has_errors));
        fixed.iter().filter_map(|file| file.piped.as_ref()).try_for_each(console::print)?;

        let count = |severity| {
            let all = reports.iter().flat_map(|report| &report.diagnostics);
            all.filter(|diagnostic| diagnostic.severity == severity).count()
        };
        let (errors, warnings) = (count(Severity::Error), count(Severity::Warning));
        let borrowed: Vec<_> = reports.iter().map(Report::borrowed).collect();
        match self.format {
            Format::Human => {
                console.report(&reports);
                let programs = counted(targets.len(), "program");
                let (errors, warnings) = (counted(errors, "error"), counted(warnings, "warning"));
                console::eprint(&format!("checked {programs}: {errors}, {warnings}\n"));
            }
            Format::Short => console::print(&render::short(&borrowed))?,
            Format::Json => console::print(&render::json(&borrowed))?,
            Format::Github => console::print(&render::github(&borrowed))?,
            Format::Sarif => console::print(&render::sarif_with_rules(&borrowed, rule))?,
        }
        if self.fix {
            console::eprint(&fix_summary::of(&fixed));
        }
        if self.fix || matches!(self.format, Format::Human) && io::stderr().is_terminal() {
            console::eprint(&fix_summary::on_offer(&reports, self.fix, self.unsafe_fixes));
        }
        let least =
            if self.deny_warnings && warnings > 0 { Status::Rejected } else { Status::Success };
        Ok(reports.iter().map(Status::of).fold(least, Status::max))
    }

    fn fixes(&self) -> Result<Fixes, Error> {
        if !matches!(self.format, Format::Human) && self.targets.paths.iter().any(|it| is_stdin(it))
        {
            let message = "with `-`, `--fix` prints the fixed text, so it takes no `--format`";
            return Err(Error::conflict(message));
        }
        Ok(if self.unsafe_fixes { Fixes::All } else { Fixes::Safe })
    }

    fn lints(&self) -> LintLevels {
        let mut levels = LintLevels::default();
        for (lints, level) in
            [(&self.allow, Level::Allow), (&self.warn, Level::Warn), (&self.deny, Level::Deny)]
        {
            for lint in lints {
                levels.set(lint, level).expect("the flag's parser has checked the name");
            }
        }
        levels
    }
}

fn rule(code: &str) -> Option<render::Rule> {
    let page = Explanation::find(code).pop()?;
    Some(render::Rule::new(page.title().into(), page.summary(), page.markdown.into()))
}

fn lint(name: &str) -> Result<String, String> {
    LintLevels::default().set(name, Level::Warn).map(|()| name.to_owned())
}
