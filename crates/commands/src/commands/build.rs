use clap::{Args, ValueEnum};
use obelus_driver::{ExportFormat, Profile, Workspace};

use crate::console::Console;
use crate::noise::NoiseArg;
use crate::output::OutputArg;
use crate::recording::RecordingArgs;
use crate::status::{Error, Outcome};

const EXAMPLES: &str = "\
Examples:
  obelus build bell.qs --emit qasm3                  Export the circuit
  obelus build bell.qs --emit qir --profile base     For a machine that measures only at the end
  obelus build code.qs --emit stim --noise m.json    With noise and detectors, for a decoder
  obelus build qft.qs --emit specializations         See each generated adjoint and controlled body
  obelus build qft.qs --emit ir -o qft.ir            Write the gate IR to a file";

/// Export a circuit, or print one stage of compilation
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Build {
    #[command(flatten)]
    recording: RecordingArgs,
    /// What to print
    #[arg(long, value_enum, value_name = "STAGE")]
    emit: Stage,
    /// What the target machine can do [default: that of `@EntryPoint(…)`, else the least that will do]
    #[arg(long, value_enum)]
    profile: Option<TargetProfile>,
    #[command(flatten)]
    noise: NoiseArg,
    #[command(flatten)]
    output: OutputArg,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    /// The syntax tree
    Ast,
    /// The tree with names resolved and types inferred
    Hir,
    /// Q# with every generated body written out
    Specializations,
    /// The gate IR of all that the entry point reaches
    Ir,
    /// OpenQASM 3
    Qasm3,
    /// OpenQASM 2, with the gates of `qelib1.inc`
    Qasm2,
    /// QIR, in the base profile or else the adaptive one
    Qir,
    /// A Clifford circuit for Stim, with its noise, detectors and observables
    Stim,
}

#[derive(Clone, Copy, ValueEnum)]
enum TargetProfile {
    /// Gates, and then measurements: no reset and no branch
    Base,
    /// Also resets, branches, loops and arithmetic
    Adaptive,
}

impl Build {
    pub fn run(self, console: Console) -> Outcome {
        if self.profile.is_some() && !matches!(self.emit, Stage::Qasm3 | Stage::Qasm2 | Stage::Qir)
        {
            let message = "`--profile` needs `--emit qir`, `qasm2` or `qasm3`";
            return Err(Error::conflict(message));
        }
        let profile = self.profile.map(|profile| match profile {
            TargetProfile::Base => Profile::Base,
            TargetProfile::Adaptive => Profile::Adaptive,
        });
        if self.noise.file().is_some() && !matches!(self.emit, Stage::Stim) {
            let message = "`--noise` needs `--emit stim`, since no other format has noise";
            return Err(Error::conflict(message));
        }
        let noise = self.noise.read()?;
        let args = &self.recording.program;
        let sources = args.sources(console)?;
        self.output.check(
            sources.paths().chain(self.noise.file()),
            matches!(self.emit, Stage::Specializations),
        )?;
        let inlined;
        let compile = |sources| {
            let program = args.compile(sources, &args.options())?;
            self.output.check_program(&program).map(|()| program)
        };
        let export = |format| {
            self.recording.record(&sources, &self.output, |program, options| {
                program.export_for(format, profile, options)
            })
        };
        self.output.write(&match self.emit {
            Stage::Ast => Workspace::of(sources.clone(), args.options()).print_ast()?,
            Stage::Hir => compile(&sources)?.print_hir(),
            Stage::Specializations => {
                inlined = obelus_driver::with_stubs_inlined(&sources, &args.options())?;
                let program = compile(&inlined)?;
                program.require_qsharp("`--emit specializations`")?;
                let text = program.print_specializations();
                console.report(program.check_specializations(&text).as_slice());
                text
            }
            Stage::Ir => {
                let program = compile(&sources)?;
                let (entry, arguments) = args.call(&program)?;
                program.print_ir(&entry, &arguments)?
            }
            Stage::Qasm3 => export(ExportFormat::Qasm3)?,
            Stage::Qasm2 => export(ExportFormat::Qasm2)?,
            Stage::Qir => export(ExportFormat::Qir)?,
            Stage::Stim => self.recording.record(&sources, &self.output, |program, options| {
                let mut options = options.clone();
                options.noise = noise;
                program.stim(&options)
            })?,
        })
    }
}
