//! Prints a whole program as one file of Q#, with every generated specialization written out.

use std::collections::BTreeSet;

use obelus_check::{Input, Source};
use obelus_diagnostics::FileId;
use obelus_hir::Edition;

use crate::Program;

/// The namespace under which the dependencies of a modern project are printed.
const DEPENDENCIES: &str = "Dependencies";

pub(crate) fn print(program: &Program) -> String {
    let print_file = |source: &Source| {
        obelus_specialize::print_file(&program.hir, &program.sources, source.file)
    };
    let mut text = match &program.input.sources[..] {
        [only] if program.input.packages[0].common_namespace.is_none() => print_file(only),
        several => {
            let files = several.iter().map(|source| File::new(source, print_file(source)));
            Bundle::new(&program.input, files.collect()).join()
        }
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
    let comment = format!("// This marks the file as {} Q#.", crate::edition::name(edition));
    match tree.namespaces.iter().any(|namespace| namespace.name.is_some()) {
        true => format!("\n{comment}\nnamespace Edition {{ {import} }}\n"),
        false => format!("\n{comment}\n{import}\n"),
    }
}

/// A file, cut at the start of each namespace.
struct File {
    package: usize,
    preamble: String,
    /// Each name, with the text that follows its opening brace.
    namespaces: Vec<(String, String)>,
}

impl File {
    fn new(source: &Source, text: String) -> File {
        let (tree, _) = obelus_grammar::parse_file(source.file, &text, source.edition);
        let (mut rest, mut namespaces) = (&text[..], Vec::new());
        for namespace in tree.namespaces.iter().rev() {
            let Some(name) = &namespace.name else { continue };
            let after_name = &rest[name.span.end as usize..];
            let code = |line: &str| line.split("//").next().unwrap_or_default().contains('{');
            let lines = after_name.split_inclusive('\n').skip_while(|line| !code(line));
            let body: String = lines.collect();
            let body = body.split_once('{').map_or("", |(_, body)| body);
            namespaces.insert(0, (name.to_string(), body.to_owned()));
            rest = &rest[..namespace.span.start as usize];
        }
        if namespaces.is_empty() {
            namespaces.push((source.namespace.clone(), format!("\n{}\n}}\n", text.trim_end())));
            rest = "";
        }
        File { package: source.package, preamble: rest.to_owned(), namespaces }
    }
}

/// Several packages in one, where `open`s give each namespace the names that it had.
struct Bundle<'a> {
    input: &'a Input,
    files: Vec<File>,
    /// By package: the namespace that its own stand below.
    homes: Vec<Option<String>>,
    /// By package.
    declared: Vec<BTreeSet<String>>,
}

impl<'a> Bundle<'a> {
    fn new(input: &'a Input, files: Vec<File>) -> Self {
        let mut homes = vec![None; input.packages.len()];
        for dependency in input.packages.iter().flat_map(|package| &package.dependencies) {
            let Some(alias) = &dependency.alias else { continue };
            let mut home = format!("{DEPENDENCIES}.{}", alias.replace(is_outside_names, "_"));
            while homes.iter().flatten().any(|taken| *taken == home) {
                home.push('_');
            }
            homes[dependency.package].get_or_insert(home);
        }
        let mut declared = vec![BTreeSet::new(); input.packages.len()];
        for file in &files {
            declared[file.package].extend(file.namespaces.iter().map(|(name, _)| name.clone()));
        }
        Bundle { input, files, homes, declared }
    }

    fn join(&self) -> String {
        let mut text = String::new();
        for package in self.input.dependencies_first() {
            let opens = self.opens(package);
            for file in self.files.iter().filter(|file| file.package == package) {
                text += &file.preamble;
                for (name, body) in &file.namespaces {
                    text += &format!("namespace {} {{{opens}{body}", self.name(package, name));
                }
                text += "\n";
            }
        }
        text
    }

    fn name(&self, package: usize, namespace: &str) -> String {
        let parts = self.homes[package].as_deref().into_iter().chain([namespace]);
        parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(".")
    }

    /// The namespaces from which the package's own names start.
    fn roots(&self, package: usize) -> impl Iterator<Item = &str> {
        self.input.packages[package].common_namespace.as_deref().into_iter().chain([""])
    }

    fn opens(&self, package: usize) -> String {
        let own = self.roots(package).map(|root| self.name(package, root));
        let mut opens: Vec<String> = own.filter(|name| !name.is_empty()).collect();
        if self.homes[package].is_some() {
            let clashing = self.declared[package].intersection(&self.declared[0]);
            opens.extend(clashing.map(|name| format!("{} as {name}", self.name(package, name))));
        }
        for dependency in &self.input.packages[package].dependencies {
            let (other, Some(alias)) = (dependency.package, &dependency.alias) else { continue };
            if alias.contains(is_outside_names) || self.declared[other].is_empty() {
                continue;
            }
            for root in self.roots(other) {
                let main = if root.is_empty() { "Main".to_owned() } else { format!("{root}.Main") };
                let main = self.declared[other].get(&main).map(String::as_str);
                let aliased = main.into_iter().chain([root]);
                opens.extend(aliased.map(|name| format!("{} as {alias}", self.name(other, name))));
            }
        }
        opens.iter().map(|open| format!("\nopen {open};")).collect()
    }
}

fn is_outside_names(c: char) -> bool {
    !c.is_alphanumeric() && !matches!(c, '_' | '.')
}
