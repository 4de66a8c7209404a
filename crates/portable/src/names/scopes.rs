//! The order in which QDK seeks a name.

use obelus_ast::{Ident, Name};
use obelus_stdlib::PRELUDE;
use rustc_hash::FxHashMap;

use super::library::canonical;
use super::table::{Entry, Meaning, Table, join};

/// A `namespace` block, or a block of statements.
#[derive(Default)]
pub struct Scope {
    /// `None` for a block of statements.
    pub namespace: Option<String>,
    /// What it imports by name, and what a block declares.
    pub names: FxHashMap<Name, Entry>,
    pub opens: Vec<String>,
    pub aliases: Vec<(Name, String)>,
}

pub enum Unfound {
    Unknown,
    /// With two of the namespaces that have it.
    Ambiguous(String, String),
}

pub struct Scopes<'a> {
    pub table: &'a Table,
    /// Outermost first.
    pub stack: Vec<Scope>,
}

impl Scope {
    /// The namespaces in which `qualifier` may lead from here. None of them beats another.
    fn routes(&self, qualifier: &str) -> Vec<String> {
        let (first, rest) = qualifier.split_once('.').unwrap_or((qualifier, ""));
        let aliases = self.aliases.iter().filter(|(alias, _)| **alias == *first);
        let opens = self.opens.iter().chain(&self.namespace).map(|open| join(open, qualifier));
        aliases.map(|(_, namespace)| join(namespace, rest)).chain(opens).collect()
    }
}

impl Scopes<'_> {
    /// Unlike an import by name, an `open` looks through no other.
    pub fn opened(&self, path: &str) -> Option<String> {
        let own = self.stack.last().and_then(|scope| scope.namespace.as_ref());
        let routes = own.map(|own| join(own, path)).into_iter().chain([path.to_owned()]);
        self.first_namespace(routes)
    }

    pub fn imported(&self, path: &str) -> Option<String> {
        let routes = self.stack.iter().rev().flat_map(|scope| scope.routes(path));
        self.first_namespace(routes.chain([path.to_owned()]))
    }

    fn first_namespace(&self, mut routes: impl Iterator<Item = String>) -> Option<String> {
        routes.find(|namespace| self.table.has_namespace(namespace))
    }

    /// `is_wanted` tells the entries that count.
    pub fn find(
        &self,
        path: &[&Ident],
        is_wanted: impl Fn(&Entry) -> bool,
    ) -> Result<&Meaning, Unfound> {
        let Some((name, qualifier)) = path.split_last() else { return Err(Unfound::Unknown) };
        let qualifier = qualifier.iter().map(|it| &*it.name).collect::<Vec<_>>().join(".");
        let member =
            |namespace: &str| self.table.get(namespace, &name.name).filter(|it| is_wanted(it));
        for scope in self.stack.iter().rev() {
            let named = scope.names.get(&name.name).filter(|it| is_wanted(it));
            if qualifier.is_empty()
                && let Some(entry) = named.or_else(|| scope.namespace.as_deref().and_then(member))
            {
                return Ok(&entry.meaning);
            }
            let routes = scope.routes(&qualifier);
            let mut members = routes.iter().filter_map(|it| Some((it, &member(it)?.meaning)));
            if let Some((first, meaning)) = members.next() {
                return match members.find(|(_, other)| *other != meaning) {
                    Some((second, _)) => {
                        Err(Unfound::Ambiguous(canonical(first).into(), canonical(second).into()))
                    }
                    None => Ok(meaning),
                };
            }
        }
        let last_resorts = if qualifier.is_empty() { &PRELUDE[..] } else { &[&*qualifier] };
        last_resorts
            .iter()
            .find_map(|namespace| member(namespace))
            .map(|entry| &entry.meaning)
            .ok_or(Unfound::Unknown)
    }
}
