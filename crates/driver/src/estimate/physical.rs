//! Reads the files of a physical estimate, and gives its errors their sources.

use std::path::Path;

use obelus_diagnostics::{Diagnostic, FileId, SourceMap};
use obelus_logical::LogicalCounts;
use obelus_physical::{Counts, Request, TStates};
use obelus_project::{Report, read_input};

use super::LogicalEstimate;

pub type PhysicalEstimate = obelus_physical::Report;

/// A machine, an error budget and constraints, or several sets of them.
#[derive(Default)]
pub struct PhysicalParameters {
    request: Request,
    sources: SourceMap,
}

impl PhysicalParameters {
    pub fn read(path: &Path) -> Result<Self, Report> {
        read(path, Request::parse).map(|(request, sources)| Self { request, sources })
    }

    pub fn t_states(&self, counts: &LogicalCounts) -> TStates {
        self.request.t_states(&physical_counts(counts))
    }

    pub fn estimate(&self, counts: &LogicalCounts) -> Result<PhysicalEstimate, Report> {
        self.request.estimate(&physical_counts(counts)).map_err(|error| self.report(error))
    }

    /// The frontier of an estimate that these parameters gave.
    pub fn svg(&self, estimate: &PhysicalEstimate) -> Result<String, Report> {
        estimate.svg().map_err(|error| self.report(error))
    }

    fn report(&self, error: Diagnostic) -> Report {
        Report::new(self.sources.clone(), vec![error])
    }
}

impl LogicalEstimate {
    /// From a JSON file of counts, in place of a program.
    pub fn read(path: &Path) -> Result<Self, Report> {
        let Counts { qubits, t, rotations, rotation_depth, ccz, ccix, measurements } =
            read(path, Counts::parse)?.0;
        let is_depth_bound = false;
        let total = LogicalCounts {
            qubits,
            t,
            rotations,
            rotation_depth,
            ccz,
            ccix,
            measurements,
            is_depth_bound,
        };
        Ok(Self { total, ..Self::default() })
    }
}

fn physical_counts(counts: &LogicalCounts) -> Counts {
    let &LogicalCounts { qubits, t, rotations, rotation_depth, ccz, ccix, measurements, .. } =
        counts;
    Counts { qubits, t, rotations, rotation_depth, ccz, ccix, measurements }
}

fn read<T>(
    path: &Path,
    parse: fn(&str, FileId) -> Result<T, Diagnostic>,
) -> Result<(T, SourceMap), Report> {
    let ((name, text), mut sources) = (read_input(path)?, SourceMap::default());
    let file = sources.add(name, text.content);
    match parse(&sources[file].text, file) {
        Ok(value) => Ok((value, sources)),
        Err(error) => Err(Report::new(sources, vec![error])),
    }
}
