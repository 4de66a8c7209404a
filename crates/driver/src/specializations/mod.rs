//! Prints a whole program as one file of Q#, with every generated specialization written out.

mod bundle;
mod fidelity;

use obelus_check::Source;
use obelus_diagnostics::FileId;
use obelus_hir::{CallableId, Edition};
use obelus_parallel::with_large_stack;
use obelus_project::Report;

use self::bundle::Bundle;
use crate::Program;

impl Program {
    /// The program as Q#, with every generated specialization written out.
    pub fn print_specializations(&self) -> String {
        with_large_stack(|| print(self))
    }

    /// The same for one declaration.
    pub fn print_specializations_of(&self, id: CallableId) -> String {
        with_large_stack(|| {
            let text =
                obelus_specialize::print_part(&self.hir, &self.sources, self.hir[id].item_span);
            obelus_fmt::format(FileId(0), &text).unwrap_or(text)
        })
    }

    /// Warns if the `text` of [`print_specializations`](Self::print_specializations) does not run
    /// as the program does, as when that mixes the editions.
    pub fn check_specializations(&self, text: &str) -> Option<Report> {
        with_large_stack(|| fidelity::compare(self, text)).map(Report::from)
    }
}

fn print(program: &Program) -> String {
    let print_file = |source: &Source| {
        obelus_specialize::print_file(&program.hir, &program.sources, source.file)
    };
    let mut texts: Vec<String> = program.input.sources.iter().map(print_file).collect();
    let mut text = match &program.input.sources[..] {
        // A file that names its own namespace must keep that under another file name.
        [only]
            if program.input.packages[0].common_namespace.is_none()
                && !texts[0].contains(&format!("{}.", only.namespace)) =>
        {
            texts.remove(0)
        }
        _ => Bundle::new(program, &texts).join(),
    };
    let edition = program.input.sources[0].edition;
    let is_guessed = |text: &str| obelus_grammar::guess_edition(text).edition == edition;
    if !is_guessed(&text) {
        let marked = text.clone() + &edition_marker(&text, edition);
        text = if is_guessed(&marked) { marked } else { text };
    }
    // Only a program at the limit of nesting is refused, for the level that has been added.
    obelus_fmt::format(FileId(0), &text).unwrap_or(text)
}

/// A line that only this edition has, for a file that no manifest or flag will come with.
fn edition_marker(text: &str, edition: Edition) -> String {
    let import = match edition {
        Edition::Classic => "open Microsoft.Quantum.Environment;",
        Edition::Modern => "import Std.Core.*;",
    };
    let (tree, _) = obelus_grammar::parse_file(FileId(0), text, edition);
    let comment = format!("// This marks the file as {} Q#.", edition.name());
    match tree.namespaces.iter().any(|namespace| namespace.name.is_some()) {
        true => format!("\n{comment}\nnamespace Edition {{ {import} }}\n"),
        false => format!("\n{comment}\n{import}\n"),
    }
}
