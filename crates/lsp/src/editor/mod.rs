//! What the editor has told the server.

mod copies;
mod document;
mod locator;
mod settings;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use copies::Copies;
pub use document::Document;
use gen_lsp_types::Uri;
pub use locator::Locator;
use obelus_project::{Overlay, Report, Sources, Target, identity};
pub use settings::Settings;

use crate::protocol::capabilities::Capabilities;
use crate::protocol::{Answer, Refusal};

/// A clone shares the texts.
#[derive(Clone, Default)]
pub struct Editor {
    pub capabilities: Capabilities,
    pub settings: Settings,
    pub folders: Vec<PathBuf>,
    /// By URI.
    pub documents: BTreeMap<String, Document>,
    pub copies: Arc<Copies>,
}

impl Editor {
    pub fn document(&self, uri: &Uri) -> Answer<&Document> {
        self.documents
            .get(&uri.0)
            .ok_or_else(|| Refusal::invalid(format!("`{}` is not open", uri.0)))
    }

    pub fn document_at(&self, path: &Path) -> Option<&Document> {
        self.document_of(&identity(path))
    }

    /// Links can have one file open under several URIs. The text that was touched last counts.
    pub fn document_of(&self, identity: &Path) -> Option<&Document> {
        self.documents.values().filter(|it| it.identity == identity).max_by_key(|it| it.touched)
    }

    pub fn overlay(&self) -> Overlay {
        let mut overlay = Overlay::default();
        let mut documents = Vec::from_iter(self.documents.values());
        documents.sort_by_key(|document| document.touched);
        documents.into_iter().for_each(|document| overlay.insert(document.source()));
        overlay
    }

    /// With the open texts in place of their files.
    pub fn load(&self, target: &Target) -> Result<Sources, Report> {
        target.load_under(&self.overlay())
    }
}
