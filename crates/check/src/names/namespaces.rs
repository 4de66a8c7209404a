//! The user's namespaces, and the names under which each package sees them.

use obelus_ast::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{DeclarationId, ImportId, join};
use crate::Package;

/// What one package puts in one namespace.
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

#[derive(Default)]
pub(super) struct Namespaces {
    pub tables: Vec<Table>,
    by_name: FxHashMap<(usize, Name), usize>,
    /// For each package, its own table first. A namespace that only holds others has no links.
    views: Vec<FxHashMap<Name, Vec<Link>>>,
}

impl Namespaces {
    pub fn table(&mut self, package: usize, name: &Name) -> &mut Table {
        let index = *self.by_name.entry((package, name.clone())).or_insert(self.tables.len());
        if index == self.tables.len() {
            let (items, exports) = Default::default();
            self.tables.push(Table { package, name: name.clone(), items, exports });
        }
        &mut self.tables[index]
    }

    pub fn declared_in(&self, package: usize) -> impl Iterator<Item = &Name> {
        self.tables.iter().filter(move |table| table.package == package).map(|table| &table.name)
    }

    pub fn links(&self, package: usize, namespace: &str) -> Option<&[Link]> {
        self.views[package].get(namespace).map(Vec::as_slice)
    }

    pub fn visible(&self, package: usize) -> impl Iterator<Item = (&Name, &Table)> {
        let links = self.views[package].iter();
        links.flat_map(move |(name, links)| {
            links.iter().map(move |link| (name, &self.tables[link.table]))
        })
    }

    /// Makes `alias` another name of `namespace`.
    pub fn add_alias(&mut self, package: usize, alias: &str, namespace: &str) {
        for link in self.links(package, namespace).unwrap_or_default().to_vec() {
            add_link(&mut self.views[package], alias, link);
        }
    }

    /// Call once every table exists.
    pub fn link(&mut self, packages: &[Package]) {
        let mut owned = vec![Vec::new(); packages.len().max(1)];
        for (index, table) in self.tables.iter().enumerate() {
            owned[table.package].push((index, &table.name));
        }
        for viewer in 0..owned.len() {
            let mut view = FxHashMap::default();
            let (mut pending, mut seen) = (vec![viewer], FxHashSet::from_iter([viewer]));
            while let Some(package) = pending.pop() {
                for &(table, name) in &owned[package] {
                    add_link(&mut view, name, Link { table, is_aliased: false });
                }
                for dependency in packages.get(package).map_or(&[][..], |of| &of.dependencies) {
                    match &dependency.alias {
                        Some(alias) if package == viewer => {
                            view.entry(Name::from(&**alias)).or_default();
                            for &(table, name) in &owned[dependency.package] {
                                let name = join(alias, if &**name == "Main" { "" } else { name });
                                add_link(&mut view, &name, Link { table, is_aliased: true });
                            }
                        }
                        None if seen.insert(dependency.package) => pending.push(dependency.package),
                        _ => {}
                    }
                }
            }
            self.views.push(view);
        }
    }
}

fn add_link(view: &mut FxHashMap<Name, Vec<Link>>, name: &str, link: Link) {
    view.entry(name.into()).or_default().push(link);
    // Deeper parents than this are of no use, and listing them all would take quadratic time.
    for (end, _) in name.match_indices('.').take(64) {
        view.entry(name[..end].into()).or_default();
    }
}
