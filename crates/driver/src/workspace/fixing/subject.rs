//! One program that is being fixed, as it was read.

use std::collections::HashSet;
use std::sync::Arc;

use obelus_diagnostics::FileId;
use obelus_project::Sources;

use crate::workspace::focus::Part;

pub(super) struct Subject {
    pub sources: Sources,
    pub part: Part,
    /// For each of its files, an index into the drafts. Edits here have these as their files.
    pub drafts: Vec<FileId>,
    /// For a loose file, what the loose files beside it declare. They may be run together.
    pub nearby: Arc<HashSet<String>>,
}
