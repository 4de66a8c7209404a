//! All that the server keeps.

use std::sync::mpsc::Sender;

use gen_lsp_types::{
    CodeLensRefreshRequest, InlayHintRefreshRequest, MessageType, SemanticTokensRefreshRequest,
};

use super::guard::guarded;
use super::jobs::{Event, Jobs};
use crate::editor::Editor;
use crate::programs::{Programs, Published};
use crate::protocol::{Client, Refusal};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    Starting,
    Serving,
    ShutDown,
}

pub struct State {
    pub phase: Phase,
    pub client: Client,
    pub editor: Editor,
    pub programs: Programs,
    pub jobs: Jobs,
    published: Published,
    /// Whether the editor's diagnostics may be out of date.
    pub owes_diagnostics: bool,
    /// Whether a bug has been met since the last change, so that trying again is of no use.
    pub is_stuck: bool,
}

impl State {
    pub fn new(client: Client, events: Sender<Event>) -> State {
        let (editor, programs, published, owes_diagnostics, is_stuck) = Default::default();
        let (phase, jobs) = (Phase::Starting, Jobs::new(events));
        State { phase, client, editor, programs, jobs, published, owes_diagnostics, is_stuck }
    }

    /// For work that answers no request. A bug is shown, once until the next change.
    pub fn guarded<T>(&mut self, work: impl FnOnce(&mut State) -> T) -> Option<T> {
        let outcome = guarded(|| work(self));
        let report = |refusal: Refusal| {
            self.forget_programs();
            self.client.show(MessageType::Error, refusal.message);
        };
        outcome.map_err(report).ok()
    }

    /// After a bug. They are read again from the documents.
    pub fn forget_programs(&mut self) {
        let programs = std::mem::take(&mut self.programs);
        _ = guarded(|| drop(programs));
        self.is_stuck = true;
    }

    /// Takes one step towards fresh diagnostics. Says whether there was one to take.
    pub fn diagnose(&mut self) -> bool {
        if !self.owes_diagnostics || self.is_stuck || self.phase != Phase::Serving {
            return false;
        }
        if !self.programs.diagnose_next(&self.editor) {
            self.programs.publish(&self.editor, &mut self.published, &mut self.client);
            self.owes_diagnostics = false;
        }
        true
    }

    pub fn follow_disk(&mut self) {
        if self.is_stuck || self.phase != Phase::Serving {
            return;
        }
        if self.programs.follow_disk(&self.editor) {
            self.refresh();
        }
        self.owes_diagnostics |= self.programs.has_changed();
    }

    /// Has the editor ask again for what it shows, after a change that it does not know of.
    pub fn refresh(&mut self) {
        let capabilities = self.editor.capabilities;
        if capabilities.refreshes_tokens {
            self.client.ask::<SemanticTokensRefreshRequest>(());
        }
        if capabilities.refreshes_hints {
            self.client.ask::<InlayHintRefreshRequest>(());
        }
        if capabilities.refreshes_lenses {
            self.client.ask::<CodeLensRefreshRequest>(());
        }
    }
}
