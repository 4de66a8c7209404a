//! Work that a feature leaves to another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use gen_lsp_types::{MessageType, Uri};
use obelus_driver::Monitor;
use serde::Serialize;
use serde_json::Value;

use crate::protocol::Answer;

pub struct Task {
    pub kind: TaskKind,
    /// With one, the editor shows that it is at work.
    pub title: Option<String>,
    pub work: Box<dyn FnOnce(Arc<Stop>) -> Answer<Outcome> + Send>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TaskKind {
    Query,
    /// Its answer is of no use once a document has changed.
    Edit,
    /// It runs Q#, and so may never end. A later one stops it.
    Run,
}

pub struct Outcome {
    pub result: Value,
    /// For the editor to open.
    pub document: Option<Uri>,
    /// For the editor to show.
    pub message: Option<(MessageType, String)>,
}

/// Whether the task's answer is no longer wanted.
#[derive(Default)]
pub struct Stop(AtomicBool);

impl Task {
    pub fn new(
        kind: TaskKind,
        work: impl FnOnce(Arc<Stop>) -> Answer<Outcome> + Send + 'static,
    ) -> Task {
        Task { kind, title: None, work: Box::new(work) }
    }
}

impl Outcome {
    pub fn of(result: impl Serialize) -> Outcome {
        let result = serde_json::to_value(result).expect("its keys are strings");
        Outcome { result, document: None, message: None }
    }
}

impl Stop {
    pub fn ask(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Monitor for Stop {
    fn should_stop(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
