//! Looks up the documentation of the standard library.

use std::collections::BTreeSet;
use std::ptr;

use obelus_ast::doc_comment::{self, DocComment};
use obelus_diagnostics::spelling::near;
use obelus_stdlib::{Item, public_names};

/// What a name stands for in the library.
#[derive(Clone, Debug)]
pub enum LibraryEntry {
    /// More than one where the eras differ.
    Items(Vec<LibraryItem>),
    /// Its items by name, each with its summary.
    Namespace(Vec<(&'static str, String)>),
    /// The names that may have been meant.
    Unknown(Vec<&'static str>),
}

#[derive(Clone, Debug)]
pub struct LibraryItem {
    /// Its full name where it is declared, then those that it is exported under.
    pub names: Vec<String>,
    /// The declaration, without the body of a callable.
    pub signature: String,
    pub markdown: String,
}

impl LibraryEntry {
    /// `query` is a namespace, or an item's name with any part of its namespace.
    pub fn find(query: &str) -> LibraryEntry {
        let in_namespace = public_names().filter(|&(namespace, ..)| namespace == query);
        let listed: Vec<_> =
            in_namespace.map(|(_, name, item)| (name, comment(item).summary())).collect();
        if !listed.is_empty() {
            return LibraryEntry::Namespace(listed);
        }
        let (qualifier, wanted) = query.rsplit_once('.').unwrap_or(("", query));
        let mut items: Vec<&Item> = Vec::new();
        for (namespace, name, item) in public_names() {
            let is_known = || items.iter().any(|&known| ptr::eq(known, item));
            if name == wanted && namespace.ends_with(qualifier) && !is_known() {
                items.push(item);
            }
        }
        if items.is_empty() {
            return LibraryEntry::Unknown(suggestions(query, wanted));
        }
        items.sort_by_key(|item| !home(item).starts_with("Std."));
        LibraryEntry::Items(items.into_iter().map(describe).collect())
    }
}

/// The namespaces of the library that hold a public item, sorted.
pub fn library_namespaces() -> Vec<&'static str> {
    Vec::from_iter(BTreeSet::from_iter(public_names().map(|(namespace, ..)| namespace)))
}

fn suggestions(query: &str, name: &str) -> Vec<&'static str> {
    let names = BTreeSet::from_iter(public_names().map(|(_, name, _)| name));
    let mut found = near(name, names.iter().copied());
    found.extend(near(query, library_namespaces()).first());
    let part = name.to_lowercase();
    for candidate in names.into_iter().chain(library_namespaces()) {
        if candidate.to_lowercase().contains(&part) && !found.contains(&candidate) {
            found.push(candidate);
        }
    }
    found.truncate(8);
    found
}

fn describe(item: &'static Item) -> LibraryItem {
    let aliases = public_names().filter(|&(.., other)| ptr::eq(other, item));
    let mut names: Vec<_> =
        aliases.map(|(namespace, name, _)| format!("{namespace}.{name}")).collect();
    names.sort_by_key(|name| *name != format!("{}.{}", home(item), item.name));
    let code = text(item).lines().skip_while(|line| doc_comment::content(line).is_some());
    let mut signature = String::new();
    let mut is_callable = false;
    for line in code.map(|line| line.strip_prefix("    ").unwrap_or(line)) {
        is_callable |= line.starts_with("function ") || line.starts_with("operation ");
        let header_end = line.find('{').filter(|_| is_callable);
        signature += line[..header_end.unwrap_or(line.len())].trim_end();
        signature.push('\n');
        if header_end.is_some() {
            break;
        }
    }
    let markdown = comment(item).lines.join("\n");
    LibraryItem { names, signature: signature.trim_end().to_owned(), markdown }
}

fn home(item: &Item) -> &'static str {
    obelus_stdlib::files()[item.file].namespace
}

fn text(item: &Item) -> &'static str {
    &obelus_stdlib::files()[item.file].text[item.start as usize..item.end as usize]
}

fn comment(item: &Item) -> DocComment<'static> {
    DocComment { lines: text(item).lines().map_while(doc_comment::content).collect() }
}
