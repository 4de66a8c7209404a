//! Every use of a name, in every program that can have one.

use std::collections::BTreeSet;
use std::path::PathBuf;

use gen_lsp_types::{Location, MessageType, Uri};
use obelus_check::{Definition, DefinitionKind};
use obelus_diagnostics::Span;
use obelus_driver::{Analysis, Monitor, Workspace};
use obelus_project::{Report, Sources, Target, identity};

use super::task::{Outcome, Stop, Task, TaskKind};
use crate::editor::{Editor, Locator};
use crate::programs::View;
use crate::programs::survey::{self, Holders};

/// What a name stands for, in terms that hold in any program.
pub struct Search {
    pub editor: Editor,
    pub definition: Definition,
    /// The identity of the file that declares it, unless the library does.
    pub file: Option<PathBuf>,
    /// The program in which it was asked for.
    sources: Sources,
    /// If other projects can use it, those that are open.
    open: Option<Vec<Target>>,
}

impl Search {
    pub fn at(view: &View, offset: u32, open: Vec<Target>) -> Option<Search> {
        let name = view.name_at(offset)?;
        let definition = view.analysis.definition_at(view.file, name.span.start + 1)?;
        let sources = view.analysis.inputs().clone();
        let declaring = definition.span.and_then(|span| sources.files.get(span.file.0 as usize));
        let file = declaring.map(|file| identity(&file.path));
        let is_shared = !is_local(&definition) && file.is_some() && !sources.manifests.is_empty();
        Some(Search {
            editor: view.editor.clone(),
            definition,
            file,
            sources,
            open: is_shared.then_some(open),
        })
    }

    pub fn programs(&self, stop: &Stop) -> Holders {
        match self.open.as_ref().zip(self.file.as_ref()) {
            Some((open, file)) => {
                survey::holders(&self.editor, open, file, &self.definition.name, || {
                    stop.should_stop()
                })
            }
            None => {
                let workspace =
                    Workspace::of(self.sources.clone(), self.editor.settings.compile_options());
                Holders { workspaces: vec![workspace], unread: Vec::new() }
            }
        }
    }

    /// Each use in one program, with whether it is the declaration.
    pub fn uses(&self, analysis: Analysis) -> Vec<(Span, bool)> {
        let files = analysis.inputs().files.iter();
        let is_declaring = Vec::from_iter(files.map(|it| Some(identity(&it.path)) == self.file));
        let is_meant = |it: &Definition| match (it.span, self.definition.span, &self.file) {
            (Some(span), Some(wanted), Some(_)) => {
                span.range() == wanted.range()
                    && is_declaring.get(span.file.0 as usize) == Some(&true)
            }
            _ => *it == self.definition,
        };
        let uses = analysis.uses().into_iter().filter(|(_, definition)| is_meant(definition));
        uses.map(|(span, definition)| (span, definition.span == Some(span))).collect()
    }
}

/// Whether only one declaration can use it.
pub fn is_local(definition: &Definition) -> bool {
    matches!(definition.kind, DefinitionKind::Variable | DefinitionKind::TypeParameter)
}

/// Says that there may be more uses than were found.
pub fn warning(unread: &[Report]) -> Option<(MessageType, String)> {
    let first = unread.iter().find_map(|report| Some((report, report.diagnostics.first()?)));
    first.map(|(report, error)| {
        let place = error.span().map(|span| format!(" in `{}`", report.sources[span.file].name));
        let cause = format!("{}{}", error.message, place.unwrap_or_default());
        (
            MessageType::Warning,
            format!("a project was not searched, since it cannot be read: {cause}"),
        )
    })
}

pub fn task(view: &View, offset: u32, open: Vec<Target>, with_declaration: bool) -> Option<Task> {
    let search = Search::at(view, offset, open)?;
    Some(Task::new(TaskKind::Query, move |stop| {
        let (Holders { workspaces, unread }, mut found) = (search.programs(&stop), BTreeSet::new());
        for mut workspace in workspaces.into_iter().take_while(|_| !stop.should_stop()) {
            let analysis = workspace.analysis();
            let mut locator =
                Locator::new(&search.editor, analysis.sources(), &analysis.inputs().files);
            let in_library =
                search.definition.span.filter(|_| search.file.is_none()).map(|it| (it, true));
            for (span, is_declaration) in search.uses(analysis).into_iter().chain(in_library) {
                if with_declaration || !is_declaration {
                    let Location { uri, range } = locator.location(span)?;
                    found.insert((uri.0, range));
                }
            }
        }
        let locations =
            Vec::from_iter(found.into_iter().map(|(uri, range)| Location { uri: Uri(uri), range }));
        Ok(Outcome { message: warning(&unread), ..Outcome::of(locations) })
    }))
}
