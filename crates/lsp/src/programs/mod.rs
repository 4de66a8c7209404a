//! The programs that the open documents belong to, kept in step with the editor and the disk.

mod diagnostics;
pub mod survey;
mod view;

use std::collections::HashMap;
use std::fs;
use std::time::SystemTime;

pub use diagnostics::{Published, certain, convert, errors};
use gen_lsp_types::{Diagnostic, Uri};
use lsp_server::ErrorCode;
use obelus_driver::{Edition, Workspace};
use obelus_project::{Report, Sources, Stamps, Target};
pub use view::View;

use crate::editor::{Copies, Document, Editor};
use crate::protocol::{Answer, Refusal};

#[derive(Default)]
pub struct Programs {
    list: Vec<Program>,
    /// By the URI of an open document.
    homes: HashMap<String, Home>,
}

/// The program that answers for a document. Others may hold it as a dependency.
struct Home {
    target: Target,
    stamps: Stamps,
}

struct Program {
    target: Target,
    workspace: Workspace,
    /// Why it could not be read. The workspace then has only its open documents.
    fault: Option<Report>,
    stamps: Stamps,
    /// Until the next change.
    diagnostics: Option<Vec<(Uri, Diagnostic)>>,
}

impl Programs {
    /// Follows a new text of an open document.
    pub fn edit(&mut self, document: &Document) {
        for program in &mut self.list {
            if program.holds(document) {
                let set = program.workspace.set_text(&document.path, &document.text);
                set.expect("it is a file of the program, and within the limit");
                program.diagnostics = None;
            }
        }
    }

    /// Call once `editor` is rid of the document, whose file then counts again.
    pub fn close(&mut self, document: &Document, editor: &Editor) {
        self.homes.remove(&document.uri.0);
        // Loose files that are compiled together lose one that was never saved.
        self.homes.retain(|_, home| !home.target.paths().contains(&document.path));
        self.settle(editor, |program| program.holds(document));
    }

    /// Gives each document its program, and reads again what has changed on the disk. Says whether
    /// that was anything.
    pub fn follow_disk(&mut self, editor: &Editor) -> bool {
        self.homes.retain(|_, home| !home.stamps.are_stale());
        self.settle(editor, |program| program.stamps.are_stale() || program.has_other_fault(editor))
    }

    pub fn open(&mut self, document: &Document, editor: &Editor) {
        self.edit(document);
        if editor.settings.together {
            self.homes.clear();
        }
        self.follow_disk(editor);
    }

    /// Gives each document a program again, after the programs have been thrown away.
    fn restore_homes(&mut self, editor: &Editor) {
        if self.homes.len() < editor.documents.len() {
            self.settle(editor, |_| false);
        }
    }

    /// Keeps one program for each home, and loads those that lack a document or are stale. Says
    /// whether one was loaded again.
    fn settle(&mut self, editor: &Editor, is_stale: impl Fn(&mut Program) -> bool) -> bool {
        for document in editor.documents.values() {
            if !self.homes.contains_key(&document.uri.0) {
                let home = self.find_home(document, editor);
                self.homes.insert(document.uri.0.clone(), home);
            }
        }
        let mut residents: HashMap<&Target, Vec<&Document>> = HashMap::new();
        for document in editor.documents.values() {
            residents.entry(&self.homes[&document.uri.0].target).or_default().push(document);
        }
        self.list.retain(|program| residents.contains_key(&program.target));
        let mut has_changed = false;
        for (target, documents) in residents {
            let known = self.list.iter().position(|program| program.target == *target);
            let program = match known {
                Some(index) => &mut self.list[index],
                None => self.list.push_mut(Program::empty(target.clone())),
            };
            if !documents.iter().all(|it| program.holds(it)) || is_stale(program) {
                has_changed |= known.is_some();
                program.load(editor, &documents);
            }
        }
        has_changed
    }

    fn find_home(&mut self, document: &Document, editor: &Editor) -> Home {
        let alone = Target::Files(vec![document.path.clone()]);
        if !document.is_file || Copies::holds(&document.identity) {
            return Home { target: alone, stamps: Stamps::default() };
        }
        let stamps = Stamps::above(&document.path, SystemTime::now());
        // A fetched dependency is read as part of the program that has led to it.
        let dependents = self.list.iter_mut().filter(|_| Copies::is_read_only(&document.identity));
        let dependent =
            dependents.into_iter().find_map(|it| it.holds(document).then_some(&it.target));
        let target = match dependent.cloned().unwrap_or_else(|| Target::of_file(&document.path)) {
            Target::Files(_) if editor.settings.together => with_neighbours(document, editor),
            target => target,
        };
        Home { target, stamps }
    }

    pub fn view<'a>(&'a mut self, editor: &'a Editor, uri: &Uri) -> Answer<View<'a>> {
        let document = editor.document(uri)?;
        let twin = editor.document_of(&document.identity).filter(|it| it.uri != document.uri);
        if let Some(twin) = twin.filter(|it| it.text != document.text) {
            let message = format!("this file has a later text as `{}`", twin.uri.0);
            return Err(Refusal::new(ErrorCode::ContentModified, message));
        }
        self.restore_homes(editor);
        let target = &self.homes[&uri.0].target;
        let program = self.list.iter_mut().find(|program| program.target == *target);
        let program = program.expect("each home is loaded");
        let file = program.workspace.file_id(&document.path);
        let file = file.ok_or_else(|| Refusal::failed(format!("`{}` is in no program", uri.0)))?;
        let analysis = program.workspace.analysis();
        Ok(View::new(editor, document, (&program.target, program.fault.as_ref()), analysis, file))
    }

    pub fn targets(&self) -> Vec<Target> {
        self.list.iter().map(|program| program.target.clone()).collect()
    }
}

impl Program {
    fn empty(target: Target) -> Program {
        let workspace = Workspace::of(Sources::loose(Vec::new()), Default::default());
        Program { target, workspace, fault: None, stamps: Stamps::default(), diagnostics: None }
    }

    fn holds(&mut self, document: &Document) -> bool {
        self.workspace.file_id(&document.path).is_some()
    }

    fn load(&mut self, editor: &Editor, documents: &[&Document]) {
        let started = SystemTime::now();
        let (sources, fault) = match editor.load(&self.target) {
            Ok(sources) => (sources, None),
            Err(fault) => {
                (Sources::loose(documents.iter().map(|it| it.source()).collect()), Some(fault))
            }
        };
        let mut options = editor.settings.compile_options();
        // The files of classic namespaces are modern Q# too, which a guess would miss.
        if documents.iter().any(|it| Copies::is_of_library(&it.identity)) {
            options.edition = Some(Edition::Modern);
        }
        self.stamps = Stamps::of_program(&sources, started);
        self.workspace.replace(sources, options);
        (self.fault, self.diagnostics) = (fault, None);
    }

    /// Whatever a fault comes from may be mended, so the program is simply tried again.
    fn has_other_fault(&self, editor: &Editor) -> bool {
        let now = || editor.load(&self.target).err().map(|fault| fault.to_string());
        self.fault.as_ref().is_some_and(|fault| now() != Some(fault.to_string()))
    }
}

/// The loose files of the document's folder, saved or not.
fn with_neighbours(document: &Document, editor: &Editor) -> Target {
    let folder = document.path.parent().unwrap_or(&document.path);
    let saved = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let saved =
        saved.filter(|path| path.extension().is_some_and(|it| it == "qs") && path.is_file());
    let open = editor.documents.values().map(|it| it.path.clone());
    let mut files: Vec<_> =
        saved.chain(open.filter(|path| path.parent() == Some(folder))).collect();
    files.sort();
    files.dedup();
    files.retain(|file| matches!(Target::of_file(file), Target::Files(_)));
    Target::Files(files)
}
