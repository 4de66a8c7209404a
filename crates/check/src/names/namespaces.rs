//! The user's namespaces, and the names under which each package sees them.

use obelus_ast::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use super::layer::{DeclarationId, ImportId};
use super::paths::join;
use crate::input::Package;

/// What one package puts in one namespace.
#[derive(Clone)]
pub(super) struct Table {
    pub package: usize,
    pub name: Name,
    pub items: FxHashMap<Name, DeclarationId>,
    pub exports: FxHashMap<Name, ImportId>,
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub table: usize,
    /// Seen through a dependency's alias, where modern code offers only what it exports.
    pub is_aliased: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Namespaces {
    pub(super) tables: Vec<Table>,
    by_name: FxHashMap<(usize, Name), usize>,
    /// For each package, its own table first. A namespace that only holds others has no links.
    views: Vec<FxHashMap<Name, Vec<Link>>>,
    /// By package.
    outlooks: Vec<Outlook>,
    pub(super) stub_package: Option<usize>,
}

/// How the namespaces of one package are seen.
#[derive(Clone, Default)]
struct Outlook {
    common_namespace: Option<String>,
    /// Each package that sees them, this one included, and the alias that it sees them below.
    viewers: Vec<(usize, Option<String>)>,
}

impl Namespaces {
    pub(super) fn table(&mut self, package: usize, name: &Name) -> &mut Table {
        let index = *self.by_name.entry((package, name.clone())).or_insert(self.tables.len());
        if index == self.tables.len() {
            let (items, exports) = Default::default();
            self.tables.push(Table { package, name: name.clone(), items, exports });
            if !self.views.is_empty() {
                self.publish(package, name, Link { table: index, is_aliased: false });
            }
        }
        &mut self.tables[index]
    }

    pub(super) fn get(&self, package: usize, name: &Name) -> Option<&Table> {
        Some(&self.tables[*self.by_name.get(&(package, name.clone()))?])
    }

    pub(super) fn declared_in(&self, package: usize) -> impl Iterator<Item = &Name> {
        self.tables.iter().filter(move |table| table.package == package).map(|table| &table.name)
    }

    pub(super) fn links(&self, package: usize, namespace: &str) -> Option<&[Link]> {
        self.views[package].get(namespace).map(Vec::as_slice)
    }

    pub(super) fn visible(&self, package: usize) -> impl Iterator<Item = (&Name, &Table)> {
        let links = self.views[package].iter();
        links.flat_map(move |(name, links)| {
            links.iter().map(move |link| (name, &self.tables[link.table]))
        })
    }

    /// Makes `alias` another name of `namespace`, for the package and those that depend on it.
    pub(super) fn add_alias(&mut self, package: usize, alias: &str, namespace: &str) {
        for link in self.links(package, namespace).unwrap_or_default().to_vec() {
            for name in [Some(alias), self.shortened(package, alias)].into_iter().flatten() {
                self.publish(package, name, link);
                // What `Main` exports stands directly below a dependency's alias.
                let Some(rest) = name.strip_prefix("Main.") else { continue };
                for (viewer, alias) in &self.outlooks[package].viewers {
                    alias
                        .iter()
                        .for_each(|it| add_link(&mut self.views[*viewer], Some(it), rest, link));
                }
            }
        }
    }

    /// Call once the tables of all files exist.
    pub(super) fn link(&mut self, packages: &[Package]) {
        let count = packages.len().max(1);
        self.stub_package = packages.iter().position(|package| package.is_stubs);
        self.views.resize_with(count, Default::default);
        self.outlooks.resize_with(count, Default::default);
        for (outlook, package) in self.outlooks.iter_mut().zip(packages) {
            outlook.common_namespace.clone_from(&package.common_namespace);
        }
        let mut owned = vec![Vec::new(); count];
        for (index, table) in self.tables.iter().enumerate() {
            owned[table.package].push((index, table.name.clone()));
        }
        for viewer in 0..count {
            for (package, alias) in visible_packages(packages, viewer) {
                if let Some(alias) = alias {
                    self.views[viewer].entry(alias.into()).or_default();
                }
                for (table, name) in &owned[package] {
                    let link = Link { table: *table, is_aliased: false };
                    add_link(&mut self.views[viewer], alias, name, link);
                }
                self.outlooks[package].viewers.push((viewer, alias.map(String::from)));
            }
        }
        // A full name beats the short form of another.
        for (package, tables) in owned.iter().enumerate() {
            for (table, name) in tables {
                if let Some(short) = self.shortened(package, name) {
                    self.publish(package, short, Link { table: *table, is_aliased: false });
                }
            }
        }
    }

    fn publish(&mut self, package: usize, name: &str, link: Link) {
        for (viewer, alias) in &self.outlooks[package].viewers {
            add_link(&mut self.views[*viewer], alias.as_deref(), name, link);
        }
    }

    /// The name without the folders that all of the package's files share.
    fn shortened<'n>(&self, package: usize, name: &'n str) -> Option<&'n str> {
        name.strip_prefix(self.outlooks[package].common_namespace.as_deref()?)?.strip_prefix('.')
    }
}

/// The packages whose namespaces `viewer` sees, itself first, each with its alias.
fn visible_packages(packages: &[Package], viewer: usize) -> Vec<(usize, Option<&str>)> {
    let (mut pending, mut seen) = (vec![viewer], FxHashSet::from_iter([viewer]));
    let mut visible = Vec::new();
    while let Some(package) = pending.pop() {
        visible.push((package, None));
        for dependency in packages.get(package).map_or(&[][..], |of| &of.dependencies) {
            match &dependency.alias {
                Some(alias) if package == viewer => {
                    visible.push((dependency.package, Some(&**alias)))
                }
                None if seen.insert(dependency.package) => pending.push(dependency.package),
                _ => {}
            }
        }
    }
    visible
}

/// Below an alias, a package's `Main` is that alias itself.
fn add_link(view: &mut FxHashMap<Name, Vec<Link>>, alias: Option<&str>, name: &str, link: Link) {
    let link = Link { is_aliased: link.is_aliased || alias.is_some(), ..link };
    let name = alias.map_or(name.to_owned(), |it| join(it, if name == "Main" { "" } else { name }));
    view.entry(Name::from(&*name)).or_default().push(link);
    // Deeper parents than this are of no use, and listing them all would take quadratic time.
    for (end, _) in name.match_indices('.').take(64) {
        view.entry(name[..end].into()).or_default();
    }
}
