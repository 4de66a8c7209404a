//! The commands of the lenses. Each ends in a report, which the editor opens as a file.

mod reports;

use std::num::NonZeroU32;

use gen_lsp_types::{MessageType, Uri};
use obelus_driver::Monitor;
use serde::{Deserialize, Serialize};
use serde_json::json;

use self::reports::{Order, Report};
use super::task::{Outcome, Task, TaskKind};
use crate::programs::View;
use crate::protocol::{Answer, Refusal, uri};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Run,
    Test,
    Circuit,
    Counts,
    Specializations,
}

#[derive(Deserialize, Serialize)]
pub struct Argument {
    /// An open document of the program.
    pub uri: Uri,
    /// An expression, as for `--entry`. For a test or specializations, the callable's full name.
    pub entry: String,
    /// If the user must fill in arguments first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub template: Option<String>,
    /// In place of the setting.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub width: Option<NonZeroU32>,
}

impl Action {
    pub const ALL: [Action; 5] =
        [Action::Run, Action::Test, Action::Circuit, Action::Counts, Action::Specializations];

    pub fn named(command: &str) -> Answer<Action> {
        let action = Action::ALL.into_iter().find(|action| action.command() == command);
        action.ok_or_else(|| Refusal::invalid(format!("there is no command `{command}`")))
    }

    pub fn command(self) -> &'static str {
        match self {
            Action::Run => "obelus.run",
            Action::Test => "obelus.test",
            Action::Circuit => "obelus.circuit",
            Action::Counts => "obelus.counts",
            Action::Specializations => "obelus.specializations",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Action::Run => "Run",
            Action::Test => "Run test",
            Action::Circuit => "Circuit",
            Action::Counts => "Gate counts",
            Action::Specializations => "Specializations",
        }
    }
}

pub fn task(view: &View, action: Action, Argument { entry, width, .. }: Argument) -> Task {
    let (editor, title) = (view.editor.clone(), format!("{}: {entry}", action.title()));
    let (target, fault) = (view.target.clone(), view.fault.map(ToString::to_string));
    let (sources, heading) = (view.analysis.inputs().clone(), title.clone());
    let is_file = view.document.is_file;
    let task = Task::new(TaskKind::Run, move |stop| {
        let (settings, name) = (&editor.settings, callable_name(&entry).to_owned());
        let width = width.map_or(settings.width, u32::from);
        let order = Order { target, sources, entry, width, settings, stop: stop.clone() };
        let Report { text, succeeded } = match (fault, action) {
            (Some(fault), _) => Report::failure(fault),
            (None, Action::Run) => order.run(),
            (None, Action::Test) => order.test(is_file),
            (None, Action::Circuit) => order.circuit(),
            (None, Action::Counts) => order.counts(),
            (None, Action::Specializations) => order.specializations(),
        };
        if stop.should_stop() {
            return Err(Refusal::cancelled());
        }
        let topic = action.command().trim_start_matches("obelus.");
        let extension = if succeeded && action == Action::Specializations { "qs" } else { "txt" };
        let uri =
            uri::of_path(&editor.copies.of_result(&format!("{name}.{topic}.{extension}"), &text)?);
        let outcome = Outcome::of(json!({"succeeded": succeeded, "text": text, "uri": uri}));
        if editor.capabilities.shows_documents {
            return Ok(Outcome { document: Some(uri), ..outcome });
        }
        let kind = if succeeded { MessageType::Info } else { MessageType::Error };
        Ok(Outcome { message: Some((kind, format!("{heading}\n{text}"))), ..outcome })
    });
    Task { title: Some(title), ..task }
}

/// The first name in `entry`, as a part of a file's name.
fn callable_name(entry: &str) -> &str {
    let path = entry.split('(').next().unwrap_or_default();
    let name = path.rsplit(|c: char| !c.is_alphanumeric() && c != '_').find(|it| !it.is_empty());
    name.map_or("entry", |name| &name[..name.floor_char_boundary(100)])
}
