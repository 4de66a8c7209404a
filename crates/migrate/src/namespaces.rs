//! The name of each namespace block in the result.
//!
//! The QDK seeks `A.F` below the present namespace and the opened ones before it looks at the top,
//! and has no way to say otherwise. So where `N.A` would capture `A`, one of them is renamed.

use std::collections::BTreeSet;

use obelus_ast as ast;
use obelus_hir::Callable;
use rustc_hash::FxHashMap;

use crate::identifiers::{legal, unused};
use crate::input::{File, Input, Meaning};

#[derive(Default)]
pub struct Namespaces {
    /// Each old name, with the new one. Those inside it follow.
    renamed: Vec<(String, String)>,
    /// Every part of every name.
    segments: BTreeSet<String>,
}

impl Namespaces {
    pub fn new(input: &Input, trees: &[ast::File]) -> Namespaces {
        // What each file declares, opens or takes an item from.
        let mut touched: FxHashMap<_, BTreeSet<String>> = FxHashMap::default();
        let (mut homes, mut declared) = (FxHashMap::default(), BTreeSet::new());
        for (file, tree) in input.files.iter().zip(trees) {
            for block in &tree.namespaces {
                let name = written(file, block);
                homes.extend(
                    block.items.iter().filter_map(|it| Some((it.name()?.span, name.clone()))),
                );
                touched.entry(file.id).or_default().extend([name.clone(), "Std".to_owned()]);
                declared.insert(name);
            }
        }
        for (span, meaning) in &input.meanings {
            touched.entry(span.file).or_default().extend(match meaning {
                Meaning::Item(name) => homes.get(name).cloned(),
                Meaning::Namespace(name) => Some(name.clone()),
            });
        }
        let is_started = |it: &&Callable| {
            it.attribute("Test").is_some()
                || it.attribute("EntryPoint").is_some()
                || &*it.name == "Main"
                || it.name.ends_with("Test")
        };
        let started = Vec::from_iter(
            input.program.callables().filter(is_started).filter_map(|it| homes.get(&it.span)),
        );
        let must_stay = |name: &str| name == "Std" || started.iter().any(|it| is_within(it, name));

        let mut captures = BTreeSet::new();
        for names in touched.values() {
            let tops = BTreeSet::from_iter(names.iter().filter_map(|name| name.split('.').next()));
            for (parent, top) in names
                .iter()
                .filter(|it| declared.contains(*it))
                .flat_map(|it| tops.iter().map(move |top| (it, top)))
            {
                let child = format!("{parent}.{top}");
                if declared
                    .range(child.clone()..)
                    .take_while(|it| it.starts_with(&child))
                    .any(|it| is_within(it, &child))
                {
                    captures.insert(if must_stay(&child) && !must_stay(top) {
                        top.to_string()
                    } else {
                        child
                    });
                }
            }
        }
        let segments =
            declared.iter().flat_map(|name| name.split('.')).map(str::to_owned).collect();
        let mut namespaces = Namespaces { renamed: Vec::new(), segments };
        // The inner first, so that each old name still stands when its turn comes.
        for old in captures.into_iter().rev() {
            let last = old.rsplit('.').next().unwrap_or_default();
            let segment = namespaces.unused_segment(last);
            namespaces
                .renamed
                .push((old.clone(), old[..old.len() - last.len()].to_owned() + &segment));
            namespaces.segments.insert(segment);
        }
        namespaces
    }

    /// A name that nothing can capture.
    pub fn unused_segment(&self, wanted: &str) -> String {
        unused(wanted, |it| self.segments.contains(it))
    }

    pub fn of(&self, file: &File, block: &ast::Namespace) -> String {
        self.renamed.iter().fold(written(file, block), |name, (old, new)| {
            match is_within(&name, old) {
                true => format!("{new}{}", &name[old.len()..]),
                false => name,
            }
        })
    }

    pub fn is_renamed(&self, file: &File, block: &ast::Namespace) -> bool {
        self.of(file, block) != written(file, block)
    }
}

fn is_within(name: &str, outer: &str) -> bool {
    name.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

fn written(file: &File, block: &ast::Namespace) -> String {
    let written = block.name.as_ref().map_or_else(|| file.namespace.clone(), ToString::to_string);
    let segments = file.alias.iter().map(String::as_str).chain(written.split('.'));
    Vec::from_iter(segments.map(identifier)).join(".")
}

/// The name of a file or a dependency need not be one.
fn identifier(text: &str) -> String {
    let name = text.replace(|c: char| !c.is_alphanumeric() && c != '_', "_");
    let is_bad_start = name.chars().next().is_none_or(char::is_numeric);
    if is_bad_start { format!("_{name}") } else { legal(&name).into_owned() }
}
