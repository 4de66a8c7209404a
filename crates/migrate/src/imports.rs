//! Works out the imports of one namespace block from the items that it names.

use std::collections::{BTreeMap, BTreeSet};

use obelus_hir::ItemId;
use obelus_stdlib::PRELUDE;

use crate::catalog::{Catalog, Place};
use crate::library::{is_standard, is_standard_namespace, merged};

#[derive(Default)]
pub struct Imports {
    own: String,
    /// What each unqualified name stands for.
    claims: BTreeMap<String, (ItemId, Place)>,
    /// What the original opened, and the result has too.
    kept: Vec<String>,
    /// What the original imported by name.
    named: BTreeSet<String>,
}

impl Imports {
    pub fn new(own: String) -> Imports {
        Imports { own, ..Imports::default() }
    }

    /// An open that nothing needs stays, since the author may yet want it.
    pub fn keep_open(&mut self, namespace: &str, catalog: &Catalog) {
        let standard = Some(merged(namespace)).filter(|it| is_standard_namespace(it));
        self.kept.extend(standard.filter(|it| !PRELUDE.contains(&it.as_str())));
        self.kept.extend(catalog.is_own_namespace(namespace).then(|| namespace.to_owned()));
    }

    pub fn keep_named(&mut self, name: &str) {
        self.named.insert(name.to_owned());
    }

    /// The shortest name for `item`. The first item to ask for a simple name gets it.
    pub fn name(&mut self, item: ItemId, place: Place, catalog: &Catalog) -> String {
        if catalog.member(&self.own, &place.name).is_some_and(|own| own != Some(item)) {
            return place.full_name();
        }
        let claim = self.claims.entry(place.name.clone()).or_insert((item, place.clone()));
        if claim.0 == item { place.name } else { place.full_name() }
    }

    /// `exists` says which of the library's items are in the result.
    pub fn lines(&self, catalog: &Catalog, exists: impl Fn(ItemId) -> bool) -> String {
        let is_own = |item: ItemId, place: &Place| {
            place.namespace == self.own || is_standard(item) && place.namespace == merged(&self.own)
        };
        let foreign = || self.claims.values().filter(|(item, place)| !is_own(*item, place));
        let is_implicit =
            |item: ItemId, place: &Place| is_standard(item) && PRELUDE.contains(&&*place.namespace);
        let needed = foreign().filter(|(item, place)| {
            !is_implicit(*item, place) && !self.named.contains(&place.name)
        });
        let opened: BTreeSet<&String> =
            needed.map(|(_, place)| &place.namespace).chain(&self.kept).collect();
        let opened = Vec::from_iter(opened.into_iter().filter(|&it| *it != self.own));
        let has_rival = |item: ItemId, name: &str| {
            let mut members = opened.iter().filter_map(|namespace| catalog.member(namespace, name));
            members.any(|other| other.is_none_or(|other| other != item && exists(other)))
        };
        let named = foreign().filter(|(item, place)| {
            self.named.contains(&place.name) || has_rival(*item, &place.name)
        });
        let mut paths = Vec::from_iter(opened.iter().map(|namespace| format!("{namespace}.*")));
        paths.extend(named.map(|(_, place)| place.full_name()));
        paths.sort_by_key(|path| {
            (!path.starts_with("Std."), !path.starts_with(&catalog.root), path.clone())
        });
        paths.iter().map(|path| format!("import {path};\n")).collect()
    }
}
