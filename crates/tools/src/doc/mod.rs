//! The documentation of the standard library or of a project: looked up, searched, or as pages.

mod examples;
mod folder;
mod library;
mod pages;
mod project;
pub mod prose;
mod search;

use std::collections::{BTreeMap, BTreeSet};

pub use folder::Written;
pub use library::{LibraryEntry, library_namespaces};
use obelus_ast::doc_comment::DocComment;
use obelus_diagnostics::spelling::near;

const MAX_SUGGESTIONS: usize = 8;

#[derive(Clone, Debug)]
pub struct LibraryItem {
    /// Its full name where it is declared, then those that it is exported under.
    pub names: Vec<String>,
    /// The declaration, without the body of a callable.
    pub signature: String,
    pub markdown: String,
}

/// The public items of the library or of a project.
pub struct Catalog {
    title: String,
    items: Vec<LibraryItem>,
    namespaces: BTreeMap<String, Namespace>,
}

#[derive(Default)]
struct Namespace {
    markdown: String,
    /// Sorted, each with an index into the catalog's items.
    members: Vec<(String, usize)>,
}

/// Names, each with the summary of its item.
pub type Listing<'c> = Vec<(&'c str, String)>;

/// What a name stands for.
pub enum Entry<'c> {
    /// More than one where namespaces or eras share the name.
    Items(Vec<&'c LibraryItem>),
    Namespace {
        markdown: &'c str,
        members: Listing<'c>,
    },
    /// The names that may have been meant.
    Unknown(Vec<&'c str>),
}

impl Catalog {
    /// `comments` are those of namespaces, by name.
    fn new(title: String, items: Vec<LibraryItem>, comments: BTreeMap<String, String>) -> Catalog {
        let mut namespaces: BTreeMap<String, Namespace> = BTreeMap::new();
        for (index, item) in items.iter().enumerate() {
            for (namespace, name) in item.names.iter().map(|name| split(name)) {
                namespaces.entry(namespace.into()).or_default().members.push((name.into(), index));
            }
        }
        for (name, markdown) in comments {
            namespaces.entry(name).or_default().markdown = markdown;
        }
        namespaces.values_mut().for_each(|namespace| namespace.members.sort());
        Catalog { title, items, namespaces }
    }

    /// Sorted.
    pub fn namespaces(&self) -> impl Iterator<Item = &str> {
        self.namespaces.keys().map(String::as_str)
    }

    /// Every item once, sorted by its full name.
    pub fn listing(&self) -> Listing<'_> {
        let mut all = Vec::from_iter(self.items.iter().map(|it| (&*it.names[0], it.summary())));
        all.sort_by_key(|&(name, _)| split(name));
        all
    }

    /// `query` is a namespace, or an item's name with any part of its namespace.
    pub fn find(&self, query: &str) -> Vec<Entry<'_>> {
        let (qualifier, wanted) = split(query);
        let mut seen = BTreeSet::new();
        let mut items: Vec<_> = (self.namespaces.iter())
            .filter(|(namespace, _)| namespace.ends_with(qualifier))
            .flat_map(|(_, namespace)| &namespace.members)
            .filter(|(name, index)| name == wanted && seen.insert(index))
            .map(|&(_, index)| &self.items[index])
            .collect();
        items.sort_by_key(|item| !item.names[0].starts_with("Std."));
        // A file is often named after its chief item, so a name may stand for both.
        let namespace = self.namespaces.get(query).map(|Namespace { markdown, members }| {
            let members = members.iter().map(|(name, at)| (&**name, self.items[*at].summary()));
            Entry::Namespace { markdown, members: members.collect() }
        });
        let items = (!items.is_empty()).then_some(Entry::Items(items));
        let found = Vec::from_iter(namespace.into_iter().chain(items));
        if found.is_empty() { vec![Entry::Unknown(self.suggestions(query, wanted))] } else { found }
    }

    fn suggestions(&self, query: &str, name: &str) -> Vec<&str> {
        let members = self.namespaces.values().flat_map(|namespace| &namespace.members);
        let names = BTreeSet::from_iter(members.map(|(name, _)| name.as_str()));
        let mut found = near(name, names.iter().copied());
        found.extend(near(query, self.namespaces()).first());
        let part = name.to_lowercase();
        for candidate in names.into_iter().chain(self.namespaces()) {
            if found.len() >= MAX_SUGGESTIONS {
                break;
            } else if candidate.to_lowercase().contains(&part) && !found.contains(&candidate) {
                found.push(candidate);
            }
        }
        found.truncate(MAX_SUGGESTIONS);
        found
    }
}

impl LibraryItem {
    fn summary(&self) -> String {
        summary(&self.markdown)
    }
}

fn summary(markdown: &str) -> String {
    DocComment { lines: markdown.lines().collect() }.summary()
}

/// The namespace and the last part of a name.
fn split(name: &str) -> (&str, &str) {
    name.rsplit_once('.').unwrap_or(("", name))
}
