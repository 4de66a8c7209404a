//! Adds OpenQASM to a session.

use std::path::Path;
use std::sync::Arc;

use obelus_check::Role;
use obelus_diagnostics::{Diagnostic, FileId, SourceFile};
use obelus_hir::{CallableId, ItemId};
use obelus_parallel::with_large_stack;
use obelus_project::{Report, Text};
use obelus_qasm::{Form, Module, Request, Returns};

use super::{Session, SessionError};
use crate::openqasm::{self, Texts, identifier};

/// A text of OpenQASM, and what is to become of it.
pub struct OpenQasm<'a> {
    pub source: &'a str,
    /// Errors show it, and its folder is where includes are sought.
    pub path: &'a Path,
    /// Empty for the session's own scope.
    pub namespace: &'a str,
    pub name: &'a str,
    pub form: Form,
    pub returns: Returns,
}

impl Session {
    /// Declares it as an operation. Fragments are also run, and leave their variables and qubits.
    #[doc(hidden)]
    pub fn import_openqasm(&mut self, import: &OpenQasm<'_>) -> Result<(), SessionError> {
        let statements = with_large_stack(|| self.declare_openqasm(import))?;
        statements.map_or(Ok(()), |text| self.eval_named("<fragments>", &text).map(drop))
    }

    /// Gives the statements that run fragments.
    fn declare_openqasm(&mut self, import: &OpenQasm<'_>) -> Result<Option<String>, Report> {
        let OpenQasm { source, path, namespace, form, returns, .. } = *import;
        let text = Text::from_string(source).map_err(|error| Report::unreadable(path, &error))?;
        let mut texts = Texts::starting_at(self.program.sources.files().count());
        let (file, source) =
            texts.add(path, SourceFile::new(obelus_project::display_name(path), text.content));
        let (name, item) = (identifier(import.name).into(), ItemId::of_openqasm(file));
        let request = Request { namespace: namespace.into(), name, item, form, returns };
        let mut module = obelus_qasm::read(file, &source.text, &request, &mut texts);
        for text in texts.added {
            self.checked().sources_mut().add_file(text.clone());
            Arc::make_mut(&mut self.program.sources).add_file(text);
        }
        module.diagnostics.retain(Diagnostic::is_error);
        if !module.diagnostics.is_empty() {
            return Err(Report::new((*self.program.sources).clone(), module.diagnostics));
        }

        let headers =
            [&module.entry].into_iter().chain(&module.offered).map(|it| openqasm::header(it));
        let headers = match (namespace, headers.collect::<String>()) {
            ("", headers) => headers,
            (_, headers) => format!("namespace {namespace} {{\n{headers}}}\n"),
        };
        let (file, earlier) =
            (self.add_file("<headers>".into(), &headers)?, self.declarations.len());
        self.prepare(file, Role::Statements)?;
        let declared: Vec<CallableId> = self.declarations[earlier..].to_vec();
        self.program.extend(openqasm::linked(&module, &declared, &self.program.hir));
        if form != Form::Fragments {
            return Ok(None);
        }
        self.declarations.remove(earlier);
        fragment_statements(&module).map(Some).map_err(|error| self.program.report(error))
    }

    /// Declares the files of the project that `errors` name, and tells whether there were any.
    pub(super) fn declare_named(&mut self, errors: &[Diagnostic]) -> Result<bool, Report> {
        for (file, report) in &self.faulty_circuits {
            if !openqasm::named_by(errors, &self.program.sources, || vec![file.clone()]).is_empty()
            {
                return Err(report.clone());
            }
        }
        let named =
            openqasm::named_by(errors, &self.program.sources, || self.openqasm_files.clone());
        for file in &named {
            let (path, namespace) = (&*file.path, &*file.namespace);
            let (source, name) =
                (obelus_project::read_input(path)?.1.content, openqasm::operation_name(namespace));
            let (form, returns) = (Form::Operation, Returns::Registers);
            self.declare_openqasm(&OpenQasm {
                source: &source,
                path,
                namespace,
                name,
                form,
                returns,
            })?;
            self.openqasm_files.retain(|other| other != file);
            let import: FileId =
                self.add_file("<import>".into(), &format!("import {namespace}.{name};"))?;
            self.prepare(import, Role::Statements)?;
        }
        Ok(!named.is_empty())
    }
}

fn fragment_statements(module: &Module) -> Result<String, Diagnostic> {
    let parameters = openqasm::parameters(&module.entry);
    if let Some((_, input)) = parameters[..module.inputs].first() {
        return Err(Diagnostic::error(
            obelus_qasm::UNSUPPORTED,
            "fragments cannot have an `input`",
        )
        .label(input.span, "nothing gives this a value")
        .help("import the text as an operation, which takes its inputs"));
    }
    let mut text = String::new();
    for ((name, _), size) in parameters.iter().zip(&module.registers) {
        text += &format!(
            "use {name} = Qubit{};\n",
            size.map_or("()".into(), |size| format!("[{size}]"))
        );
    }
    let variables = Vec::from_iter(module.returned.iter().map(|name| identifier(name))).join(", ");
    let qubits = Vec::from_iter(parameters.into_iter().map(|(name, _)| name)).join(", ");
    Ok(text + &format!("mutable ({variables}) = {}({qubits});\n", module.entry.name))
}
