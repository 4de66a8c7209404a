use clap::{Args, ValueEnum};
use obelus_driver::{Cost, ExportFormat};
use serde_json::json;

use crate::console::{self, Console};
use crate::recording::RecordingArgs;
use crate::status::{Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  obelus estimate shor.qs                          Totals, and a row for each operation
  obelus estimate adder.qs --entry Add --width 64  An operation on 64-qubit registers
  obelus estimate shor.qs --max qubits=40,t=9000   Exit 1 past a budget";

/// Count a program's qubits and gates without simulating it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Estimate {
    #[command(flatten)]
    recording: RecordingArgs,
    /// How to print the counts
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Count the gates of this export
    #[arg(long, value_enum, default_value = "qasm2")]
    gates: Gates,
    /// Exit 1 if a figure, such as `qubits`, `t`, `depth` or `cx`, is past its budget
    #[arg(long, value_name = "FIGURE=N,…", value_delimiter = ',', value_parser = parse_budget)]
    max: Vec<(String, u64)>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
enum Gates {
    /// One-qubit gates, CX, CZ and CCX, as also in QIR
    Qasm2,
    /// Gates with their controls left whole
    Qasm3,
}

impl Estimate {
    pub fn run(self, console: Console) -> Outcome {
        let gates = match self.gates {
            Gates::Qasm2 => ExportFormat::Qasm2,
            Gates::Qasm3 => ExportFormat::Qasm3,
        };
        let estimate =
            self.recording.record(&self.recording.program.sources()?, |program, options| {
                program.estimate(gates, options)
            })?;
        let used = self
            .max
            .iter()
            .filter_map(|(name, most)| Some((name, estimate.total.figure(name)?, *most)));
        let overruns: Vec<_> = used.filter(|(_, count, most)| count > most).collect();
        console::print(&match self.format {
            Format::Text => estimate.text(),
            Format::Json => {
                let mut document = estimate.json();
                let overrun =
                    |&(name, count, most)| json!({"figure": name, "count": count, "max": most});
                document["over_budget"] = overruns.iter().map(overrun).collect();
                format!("{document}\n")
            }
        })?;
        for (name, count, most) in &overruns {
            console.error(&format!("`{name}` is {count}, which is past its budget of {most}"));
        }
        Ok(if overruns.is_empty() { Status::Success } else { Status::Rejected })
    }
}

fn parse_budget(text: &str) -> Result<(String, u64), String> {
    let (name, most) =
        text.split_once('=').ok_or("expected a figure and a number, such as `t=100`")?;
    let name = name.trim().to_ascii_lowercase();
    if Cost::default().figure(&name).is_none() {
        let names = Cost::default().figures().map(|(name, _)| name).join(", ");
        return Err(format!("expected one of {names}, or a gate such as `cx`"));
    }
    Ok((name, most.trim().parse().map_err(|_| format!("`{most}` is not a whole number"))?))
}
