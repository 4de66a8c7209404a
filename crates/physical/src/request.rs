//! A file of parameters, and what can be asked of it.

use obelus_diagnostics::FileId;
use obelus_diagnostics::json::{Document, Json};
use obelus_logical::LogicalCounts;

use crate::parameters::{EXAMPLE, Parameters};
use crate::{INVALID_INPUT, Report, Result, TStates};

const FILE: Document = Document { code: INVALID_INPUT, name: "the file of parameters" };

/// One set of parameters, or a batch of them.
#[derive(Clone, Debug)]
pub struct Request {
    sets: Vec<Parameters>,
    is_batch: bool,
}

impl Default for Request {
    fn default() -> Self {
        Self { sets: vec![Parameters::default()], is_batch: false }
    }
}

impl Request {
    /// `text` is that of `file`: an object, or a list of them.
    pub fn parse(text: &str, file: FileId) -> Result<Self> {
        let json = Json::parse(text, file, &FILE)?;
        let is_batch = json.text.starts_with('[');
        let sets = if is_batch { json.items("a list", EXAMPLE)? } else { vec![json] };
        if sets.is_empty() {
            return Err(json.misshapen("at least one set", &format!("[{EXAMPLE}]")));
        }
        Ok(Self { sets: sets.into_iter().map(Parameters::read).collect::<Result<_>>()?, is_batch })
    }

    /// A batch fails with the first of its sets that does.
    pub fn estimate(&self, counts: &LogicalCounts) -> Result<Report> {
        Report::new(&self.sets, self.is_batch, counts)
    }

    /// Of a batch, the most over its sets.
    pub fn t_states(&self, counts: &LogicalCounts) -> TStates {
        let budgets = self.sets.iter().map(|set| set.error_budget.parts(true, true).rotations);
        TStates::new(counts, budgets.fold(1.0, f64::min))
    }
}
