//! The name and the namespace that each item has in the result.

use obelus_ast::{self as ast, ItemKind};
use obelus_diagnostics::Span;
use obelus_hir::{CallableId, ItemId, Origin};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::Generics;
use crate::identifiers::{legal, unused};
use crate::input::Input;
use crate::library::{self, Library, is_standard, is_standard_namespace, merged};
use crate::namespaces::Namespaces;

#[derive(Clone, PartialEq, Eq)]
pub struct Place {
    pub namespace: String,
    pub name: String,
}

impl Place {
    pub fn full_name(&self) -> String {
        format!("{}.{}", self.namespace, self.name)
    }
}

pub struct Catalog {
    /// The namespace below which the library's items go.
    pub root: String,
    pub namespaces: Namespaces,
    places: FxHashMap<ItemId, Place>,
    /// By the name in the declaration.
    declared: FxHashMap<Span, CallableId>,
    /// By [`merged`] namespace. An export, or a namespace inside, has no item.
    contents: FxHashMap<String, FxHashMap<String, Option<ItemId>>>,
    /// The namespaces of the program's own files.
    own_namespaces: FxHashSet<String>,
}

impl Catalog {
    pub fn new(input: &Input, trees: &[ast::File], generics: &Generics, library: &Library) -> Self {
        let (places, declared, contents, own_namespaces) = Default::default();
        let namespaces = Namespaces::new(input, trees);
        let root = namespaces.unused_segment("Compat");
        let mut catalog = Catalog { root, namespaces, places, declared, contents, own_namespaces };
        for (namespace, name, entry) in obelus_stdlib::public_names() {
            if is_standard_namespace(namespace) {
                let home = obelus_stdlib::files()[entry.file].namespace;
                // Where we export an item again, the QDK may have a second one.
                let is_same = home == namespace || name == "Complex";
                catalog.enter(
                    namespace,
                    name,
                    library::find(home, entry.name).filter(|&it| is_same && is_standard(it)),
                );
            }
        }
        // The QDK's `Microsoft.Quantum.Core` has these too.
        for name in ["IsRangeEmpty", "RangeEnd", "RangeStart"] {
            catalog.enter("Std.Core", name, library::find("Std.Range", name));
        }
        let blocks = || {
            let files = input.files.iter().zip(trees);
            files.flat_map(|(file, tree)| tree.namespaces.iter().map(move |block| (file, block)))
        };
        for (file, block) in blocks() {
            let namespace = catalog.namespaces.of(file, block);
            for (dot, _) in namespace.match_indices('.') {
                let child = namespace[dot + 1..].split('.').next().unwrap_or_default();
                catalog.enter(&namespace[..dot], child, None);
            }
            let is_as_written = file.alias.is_none() && !catalog.namespaces.is_renamed(file, block);
            catalog.own_namespaces.extend(is_as_written.then_some(namespace));
        }

        let is_declared =
            |origin| matches!(origin, Origin::Declared | Origin::Nested | Origin::Constructor(_));
        let declarations = input.program.callables.iter().filter(|(_, it)| is_declared(it.origin));
        catalog.declared = declarations.map(|(&id, it)| (it.span, id)).collect();
        for (file, block) in blocks() {
            for name in block.items.iter().filter_map(|item| item.name()) {
                if let Some(id) = catalog.declaration(name.span) {
                    catalog.place(
                        id.0.item,
                        catalog.namespaces.of(file, block),
                        &legal(&name.name),
                        generics,
                    );
                }
            }
        }
        for (file, block) in blocks().filter(|(file, _)| !file.is_dependency) {
            for item in &block.items {
                let ItemKind::Export(list) = &item.kind else { continue };
                for name in
                    list.iter().filter_map(|it| it.alias.as_ref().or(it.path.segments.last()))
                {
                    catalog.enter(&catalog.namespaces.of(file, block), &name.name, None);
                }
            }
        }
        catalog.place_library(generics, library);
        catalog
    }

    fn place_library(&mut self, generics: &Generics, library: &Library) {
        let mut items = Vec::from_iter(library::items().filter(|&it| !library.is_replacement(it)));
        // Where two have one name, the one that programs use keeps it.
        items.sort_by_key(|&item| library::entry(item).internal);
        for item in items.into_iter().filter(|&item| library.successor(item) == item) {
            let (namespace, name) = (library::namespace(item), library::entry(item).name);
            if is_standard(item) {
                self.places
                    .insert(item, Place { namespace: namespace.to_owned(), name: name.to_owned() });
            } else {
                let topic = namespace.rsplit('.').next().unwrap_or_default();
                self.place(item, format!("{}.{topic}", self.root), name, generics);
            }
        }
    }

    fn enter(&mut self, namespace: &str, name: &str, item: Option<ItemId>) {
        self.contents.entry(merged(namespace)).or_default().entry(name.to_owned()).or_insert(item);
    }

    fn place(&mut self, item: ItemId, namespace: String, name: &str, generics: &Generics) {
        let instances = generics.instances(CallableId(item.itself()));
        let names =
            |name: &str| Vec::from_iter(instances.iter().map(|it| format!("{name}{}", it.suffix)));
        let name =
            unused(name, |name| names(name).iter().any(|it| self.member(&namespace, it).is_some()));
        names(&name).iter().for_each(|name| self.enter(&namespace, name, Some(item)));
        self.places.insert(item, Place { namespace, name });
    }

    pub fn place_of(&self, item: ItemId) -> &Place {
        &self.places[&item]
    }

    /// The callable, or the constructor of the type, that is declared with this name.
    pub fn declaration(&self, name: Span) -> Option<CallableId> {
        self.declared.get(&name).copied()
    }

    /// `Some(None)` if the name is taken by something that is no item.
    pub fn member(&self, namespace: &str, name: &str) -> Option<Option<ItemId>> {
        self.contents.get(&merged(namespace))?.get(name).copied()
    }

    pub fn is_own_namespace(&self, namespace: &str) -> bool {
        self.own_namespaces.contains(namespace)
    }
}
