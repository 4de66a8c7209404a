//! Joins the files of a program and its dependencies into one.

use std::collections::BTreeSet;

use obelus_ast::{Item, ItemKind};
use obelus_check::{Input, Source};
use obelus_hir::Callable;

use crate::Program;

/// The namespace under which the dependencies of a modern project are printed.
const DEPENDENCIES: &str = "Dependencies";

/// A file, cut at the start of each namespace.
struct File {
    preamble: String,
    /// Each name, with the text that follows its opening brace.
    namespaces: Vec<(String, String)>,
}

impl File {
    fn new(source: &Source, text: &str) -> File {
        let (tree, _) = obelus_grammar::parse_file(source.file, text, source.edition);
        let (mut rest, mut namespaces) = (text, Vec::new());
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
        File { preamble: rest.to_owned(), namespaces }
    }
}

/// By package: the namespace that its own stand below.
pub(super) struct Homes(Vec<Option<String>>);

impl Homes {
    pub fn new(input: &Input) -> Self {
        let mut homes = vec![None; input.packages.len()];
        for dependency in input.packages.iter().flat_map(|package| &package.dependencies) {
            let Some(alias) = &dependency.alias else { continue };
            let mut home = format!("{DEPENDENCIES}.{}", alias.replace(is_outside_names, "_"));
            while homes.iter().flatten().any(|taken| *taken == home) {
                home.push('_');
            }
            homes[dependency.package].get_or_insert(home);
        }
        Homes(homes)
    }

    /// What a namespace of `package` is called in the joined file.
    pub fn name(&self, package: usize, namespace: &str) -> String {
        let parts = self.0[package].as_deref().into_iter().chain([namespace]);
        parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(".")
    }
}

/// Several packages in one, where `open`s give each namespace the names that it had.
pub(super) struct Bundle<'a> {
    input: &'a Input,
    /// By source.
    texts: &'a [String],
    homes: Homes,
    /// By package.
    declared: Vec<BTreeSet<String>>,
    entry: Option<&'a Callable>,
    /// Whether `entry` is a `Main` that has rivals, and so needs `@EntryPoint()`.
    marks_entry: bool,
}

impl<'a> Bundle<'a> {
    pub fn new(program: &'a Program, texts: &'a [String]) -> Self {
        let input = &program.input;
        let mut declared = vec![BTreeSet::new(); input.packages.len()];
        for (source, text) in input.sources.iter().zip(texts) {
            let namespaces = File::new(source, text).namespaces;
            declared[source.package].extend(namespaces.into_iter().map(|(name, _)| name));
        }
        let entry = program.entry_point(None).ok().map(|entry| &program.hir[entry.id]);
        let is_main = |it: &&Callable| !it.from_library && &*it.name == "Main";
        let marks_entry = entry.is_some_and(|it| it.attribute("EntryPoint").is_none())
            && program.hir.callables().filter(is_main).count() > 1;
        Bundle { input, texts, homes: Homes::new(input), declared, entry, marks_entry }
    }

    pub fn join(&self) -> String {
        let mut text = String::new();
        for package in self.input.dependencies_first() {
            let opens = self.opens(package);
            let sources = self.input.sources.iter().zip(self.texts);
            for (source, own) in sources.filter(|(source, _)| source.package == package) {
                let file = File::new(source, &self.adapted(source, own));
                text += &file.preamble;
                for (name, body) in &file.namespaces {
                    text +=
                        &format!("namespace {} {{{opens}{body}", self.homes.name(package, name));
                }
                text += "\n";
            }
        }
        text
    }

    /// Leaves `entry` the only entry point, takes away the tests of a dependency, and keeps its
    /// imports from finding the program's own namespaces.
    fn adapted(&self, source: &Source, text: &str) -> String {
        let (tree, _) = obelus_grammar::parse_file(source.file, text, source.edition);
        let mut edits = Vec::new();
        for namespace in &tree.namespaces {
            let name =
                namespace.name.as_ref().map_or(source.namespace.clone(), |it| it.to_string());
            for item in &namespace.items {
                let is_entry = self.entry.is_some_and(|entry| {
                    let is_here = entry.span.file == source.file && *entry.namespace == name;
                    is_here && matches!(&item.kind, ItemKind::Callable(it) if it.name.name == entry.name)
                });
                if is_entry && self.marks_entry {
                    edits.push((item.span.start..item.span.start, "@EntryPoint()\n".to_owned()));
                }
                let is_foreign = source.package != 0;
                for attribute in &item.attributes {
                    let is = |name: &str| {
                        attribute.name.segments.last().is_some_and(|it| *it.name == *name)
                    };
                    let is_rival =
                        is("EntryPoint") && (is_foreign || self.entry.is_some() && !is_entry);
                    if is_rival || is("Test") && is_foreign {
                        edits.push((attribute.span.start..attribute.span.end, String::new()));
                    }
                }
                edits.extend(
                    self.captured_paths(source.package, item)
                        .map(|(at, home)| (at..at, format!("{home}."))),
                );
            }
        }
        let mut text = text.to_owned();
        for (at, new) in edits.into_iter().rev() {
            text.replace_range(at.start as usize..at.end as usize, &new);
        }
        text
    }

    /// Where `item` opens a namespace whose name the program has too, with the package's home.
    fn captured_paths(&self, package: usize, item: &Item) -> impl Iterator<Item = (u32, &str)> {
        let paths = match &item.kind {
            ItemKind::Open { namespace, .. } => vec![namespace],
            ItemKind::Import(all) | ItemKind::Export(all) => {
                all.iter().map(|it| &it.path).collect()
            }
            _ => Vec::new(),
        };
        let is_shared =
            move |name: String| [0, package].iter().all(|&it| self.declared[it].contains(&name));
        let captured = paths.into_iter().filter(move |path| is_shared(path.to_string()));
        captured.filter_map(move |path| Some((path.span.start, self.homes.0[package].as_deref()?)))
    }

    /// The namespaces from which the package's own names start.
    fn roots(&self, package: usize) -> impl Iterator<Item = &str> {
        self.input.packages[package].common_namespace.as_deref().into_iter().chain([""])
    }

    fn opens(&self, package: usize) -> String {
        let own = self.roots(package).map(|root| self.homes.name(package, root));
        let mut opens: Vec<String> = own.filter(|name| !name.is_empty()).collect();
        if self.homes.0[package].is_some() {
            let clashing = self.declared[package].intersection(&self.declared[0]);
            opens.extend(
                clashing.map(|name| format!("{} as {name}", self.homes.name(package, name))),
            );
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
                opens.extend(
                    aliased.map(|name| format!("{} as {alias}", self.homes.name(other, name))),
                );
            }
        }
        opens.iter().map(|open| format!("\nopen {open};")).collect()
    }
}

fn is_outside_names(c: char) -> bool {
    !c.is_alphanumeric() && !matches!(c, '_' | '.')
}
