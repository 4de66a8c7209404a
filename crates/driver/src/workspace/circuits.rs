//! The files of OpenQASM in a program: those among its sources, and those that its Q# has named.

use std::path::PathBuf;
use std::sync::Arc;

use obelus_check::Source;
use obelus_diagnostics::{Diagnostic, FileId, SourceFile, SourceMap, Span};
use obelus_grammar::Tree;
use obelus_hir::{Edition, ItemId, Program, Ty};
use obelus_project::{CircuitFile, Report, Sources, header_name};
use obelus_qasm::{Form, Module, Notation, Request, Returns};

use crate::openqasm::{self, Texts, is_openqasm};

const WHEN_FUNCTORS: &str = "a file of OpenQASM has functors if it has no `measure`, `reset` or \
    `output`, and no `def` that gives a value from qubits; for `Adjoint`, also no assignment, \
    `while`, `break` or `return`";

/// After a program's own files come the headers of these, and then the texts that were read for them.
#[derive(Default)]
pub(super) struct Circuits {
    is_read: bool,
    /// All that could be named, once a name has been unknown.
    available: Option<Vec<CircuitFile>>,
    named: Vec<CircuitFile>,
    all: Vec<Circuit>,
    texts: Vec<Arc<SourceFile>>,
    /// Of those texts.
    pub paths: Vec<PathBuf>,
    unreadable: Vec<Diagnostic>,
}

struct Circuit {
    module: Module,
    form: Form,
    header: Source,
    text: Arc<SourceFile>,
}

impl Circuits {
    pub fn read(&mut self, sources: &Sources) {
        if std::mem::replace(&mut self.is_read, true) {
            return;
        }
        let own: Vec<_> =
            (0..).map(FileId).zip(&sources.files).filter(|it| is_openqasm(it.1)).collect();
        let is_alone = sources.manifests.is_empty() && sources.files.len() == 1;
        let mut texts = Texts::starting_at(sources.files.len() + own.len() + self.named.len());
        let mut files = Vec::new();
        for (id, file) in own {
            texts.note(id, &file.path, &file.source);
            files.push((id, file.source.clone(), &file.namespace, file.package));
        }
        (self.all, self.unreadable) = Default::default();
        for CircuitFile { path, namespace, package } in &self.named {
            let (id, source) = texts.read(path).unwrap_or_else(|error| {
                self.unreadable.extend(Report::unreadable(path, &error).diagnostics);
                texts.add(path, SourceFile::new("", ""))
            });
            files.push((id, source, namespace, *package));
        }
        for (at, (id, source, namespace, package)) in files.into_iter().enumerate() {
            let (name, form) = match is_alone {
                true => ("Main", Form::Program),
                false => (openqasm::operation_name(namespace), Form::Operation),
            };
            let (item, returns) = (ItemId::of_openqasm(id), Returns::Registers);
            let request = Request {
                namespace: namespace.as_str().into(),
                name: name.into(),
                item,
                form,
                returns,
            };
            let module = obelus_qasm::read(id, &source.text, &request, &mut texts);
            let text =
                SourceFile::new(header_name(&source.name), openqasm::header(&module.entry)).into();
            let file = FileId((sources.files.len() + at) as u32);
            let header =
                Source { file, edition: Edition::Modern, namespace: namespace.clone(), package };
            self.all.push(Circuit { module, form, header, text });
        }
        (self.texts, self.paths) = (texts.added, texts.paths);
    }

    /// Whether `errors` name any more, which the next [`Circuits::read`] then takes.
    pub fn add_named(&mut self, errors: &[Diagnostic], map: &SourceMap, sources: &Sources) -> bool {
        let available = || self.available.get_or_insert_with(|| sources.openqasm_files()).clone();
        let mut wanted = openqasm::named_by(errors, map, available);
        wanted.retain(|file| !self.named.contains(file));
        self.is_read &= wanted.is_empty();
        self.named.append(&mut wanted);
        !self.is_read
    }

    /// Call when `map` has only the program's own files.
    pub fn declare(
        &self,
        map: &mut SourceMap,
        files: &mut Vec<Source>,
        trees: &mut Vec<Arc<Tree>>,
    ) -> Vec<FileId> {
        for Circuit { header, text, .. } in &self.all {
            trees.push(Tree::parse(map.add_file(text.clone()), &text.text, Edition::Modern).into());
            files.push(header.clone());
        }
        self.texts.iter().for_each(|text| _ = map.add_file(text.clone()));
        self.all.iter().map(|it| it.header.file).collect()
    }

    /// After an error the headers may be wrong, so what the checker has found is then left out.
    pub fn add_diagnostics(&self, found: &mut Vec<Diagnostic>) {
        let own = self.all.iter().flat_map(|it| &it.module.diagnostics).chain(&self.unreadable);
        let has_errors = own.clone().any(Diagnostic::is_error);
        let is_header = |span: Span| self.all.iter().any(|it| it.header.file == span.file);
        found.retain(|it| !has_errors && (it.is_error() || !it.span().is_some_and(is_header)));
        for diagnostic in
            found.iter_mut().filter(|it| it.labels.iter().any(|it| is_header(it.span)))
        {
            if diagnostic.code == "E0401" {
                diagnostic.help = Some(WHEN_FUNCTORS.into());
            }
        }
        found.extend(own.cloned());
        // Only the program's own files, which come before the headers, can be written to.
        let Some(first) = self.all.first().map(|it| it.header.file) else { return };
        for diagnostic in found {
            diagnostic.fixes.retain(|fix| fix.edits.iter().all(|edit| edit.span.file < first));
        }
    }

    /// Puts their bodies in place of their headers.
    pub fn link(&self, program: &mut Program) {
        for Circuit { module, header, .. } in &self.all {
            let headers = Vec::from_iter(
                program.callable_ids().find(|&id| program[id].span.file == header.file),
            );
            let Program { callables, udts } = openqasm::linked(module, &headers, program);
            program.callables.extend(callables);
            program.udts.extend(udts);
        }
    }

    /// If the whole program is in OpenQASM, the type of its value and how that is written.
    pub fn notation(&self) -> Option<(Ty, Notation)> {
        let only = &self.all.iter().find(|it| it.form == Form::Program)?.module;
        Some((only.entry.output.clone(), only.notation.clone()))
    }

    /// The start of the first.
    pub fn place(&self) -> Option<Span> {
        self.all.first().map(|it| it.module.entry.span)
    }
}
