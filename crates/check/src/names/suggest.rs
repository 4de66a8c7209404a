//! Looks for the name that was meant, and lists the names that could be written.

use obelus_ast::{Edition, Ident, Name};
use obelus_diagnostics::Span;
use obelus_diagnostics::spelling::{near, nearest};

use super::findings::{Miss, Suggestion};
use super::{BUILT_IN_TYPES, Names, ScopeId, Wanted, join, library_item};

const BUILT_IN_VALUES: [&str; 8] =
    ["true", "false", "Zero", "One", "PauliI", "PauliX", "PauliY", "PauliZ"];

impl Names<'_> {
    pub fn suggest(&mut self, miss: &Miss) -> Option<Suggestion> {
        let Miss { scope, path, wanted, locals, .. } = miss;
        let (name, qualifier) = path.split_last()?;
        let respelt = |shown: &str, respelt| Suggestion {
            help: format!("did you mean `{shown}`?"),
            respelt: Some(respelt),
        };
        let Some(wanted) = *wanted else {
            let mut namespaces: Vec<_> = self.every_name(*scope).map(|(of, _)| of).collect();
            namespaces.dedup();
            return nearest(&path.join("."), namespaces).map(|near| respelt(near, near.into()));
        };
        let advice = |help| Some(Suggestion { help, respelt: None });
        if let Some(meant) = from_another_language(name, wanted) {
            let help = format!("did you mean `{meant}`?");
            // `PI()` is no name, and `pi` may or may not be followed by parentheses.
            let respelt = (!meant.ends_with(')')).then(|| join(&qualifier.join("."), meant));
            return Some(Suggestion { help, respelt });
        }
        if wanted == Wanted::Type && self.finds(*scope, qualifier, name, Wanted::Value) {
            return advice(format!("`{name}` is a callable, not a type"));
        }
        if let Some(namespace) = self.best_home(*scope, name) {
            let full = join(namespace, name);
            return match self[*scope].edition {
                _ if !qualifier.is_empty() => Some(respelt(&full, full.clone())),
                Edition::Classic => advice(format!("add `open {namespace};`")),
                Edition::Modern => advice(format!("add `import {full};`")),
            };
        }
        let close = near(name, self.declared_names(*scope));
        let mut candidates: Vec<Name> = close.into_iter().map(Name::from).collect();
        candidates.retain(|other| self.finds(*scope, qualifier, other, wanted));
        if qualifier.is_empty() {
            let built_in =
                if wanted == Wanted::Type { &BUILT_IN_TYPES[..] } else { &BUILT_IN_VALUES };
            candidates.extend(built_in.iter().map(|&it| it.into()).chain(locals.iter().cloned()));
        }
        let near = nearest(name, candidates.iter().map(|name| &**name))?;
        Some(respelt(near, join(&qualifier.join("."), near)))
    }

    /// The items and namespaces that may follow `qualifier`, and that start with `prefix`.
    pub fn completions(&mut self, scope: ScopeId, qualifier: &[Name], prefix: &str) -> Vec<Name> {
        let starts = |name: &&str| name.starts_with(prefix);
        let mut found: Vec<Name> =
            self.declared_names(scope).filter(starts).map(Name::from).collect();
        found.retain(|name| self.finds(scope, qualifier, name, Wanted::Value));
        let parent: String = qualifier.iter().map(|segment| format!("{segment}.")).collect();
        let children = self.every_name(scope).filter_map(|(namespace, _)| {
            namespace.strip_prefix(&parent)?.split('.').next().filter(starts)
        });
        found.extend(children.map(Name::from));
        if qualifier.is_empty() {
            let built_in = BUILT_IN_TYPES.into_iter().chain(BUILT_IN_VALUES);
            found.extend(built_in.filter(starts).map(Name::from));
        }
        found
    }

    fn finds(&mut self, scope: ScopeId, qualifier: &[Name], name: &Name, wanted: Wanted) -> bool {
        let ident = |name: &Name| Ident { name: name.clone(), span: Span::default() };
        let path: Vec<Ident> = qualifier.iter().chain([name]).map(ident).collect();
        self.find(scope, &path, wanted).is_some()
    }

    /// The namespace to open for `name`: the user's own, else one of the file's era that is current.
    fn best_home(&self, scope: ScopeId, name: &str) -> Option<&str> {
        let is_modern = self[scope].edition == Edition::Modern;
        // An unknown `h` or `x` is far more often a slip than a gate of OpenQASM.
        let is_home = |&(namespace, other): &(&str, &str)| {
            other == name && namespace != "Std.OpenQASM.Intrinsic"
        };
        let homes = self.every_name(scope).filter(is_home).map(|(namespace, _)| {
            let rank = library_item(namespace, name).map(|item| {
                let is_old = self[item].attribute("Deprecated").is_some()
                    || namespace.contains(".Extensions.")
                    || namespace.ends_with(".Primitive");
                (
                    is_old,
                    namespace.contains(".OpenQASM."),
                    namespace.starts_with("Std.") != is_modern,
                )
            });
            (rank, namespace)
        });
        homes.min().map(|(_, namespace)| namespace)
    }

    /// The names of all items, whether or not `scope` sees them.
    fn declared_names(&self, scope: ScopeId) -> impl Iterator<Item = &str> {
        let in_blocks =
            self.chain(scope).flat_map(|it| self[it].items.keys().chain(self[it].imports.keys()));
        self.every_name(scope).map(|(_, name)| name).chain(in_blocks.map(|name| &**name))
    }

    /// Each namespace that the scope could open, with each public name in it.
    fn every_name(&self, scope: ScopeId) -> impl Iterator<Item = (&str, &str)> {
        // The names of 2018 are no advice for today.
        let library = obelus_stdlib::public_names()
            .filter(|&(of, ..)| of != "Microsoft.Quantum.Primitive")
            .map(|(of, name, _)| (of, name));
        let user = self.namespaces.visible(self[scope].package()).flat_map(|(namespace, table)| {
            table.items.keys().chain(table.exports.keys()).map(|name| (&**namespace, &**name))
        });
        user.chain(library)
    }
}

/// What Q# calls a thing that other languages call `name`.
fn from_another_language(name: &str, wanted: Wanted) -> Option<&'static str> {
    Some(match (name, wanted) {
        ("Float" | "float" | "Real" | "f64", Wanted::Type) => "Double",
        ("Void" | "void" | "None", Wanted::Type) => "Unit",
        ("Integer" | "Long" | "long" | "i64", Wanted::Type) => "Int",
        ("Boolean" | "boolean", Wanted::Type) => "Bool",
        ("str", Wanted::Type) => "String",
        ("print" | "Print" | "println" | "printf", Wanted::Value) => "Message",
        ("len" | "Len", Wanted::Value) => "Length",
        ("pi" | "Pi", Wanted::Value) => "PI()",
        ("Hadamard", Wanted::Value) => "H",
        ("Toffoli" | "CCX", Wanted::Value) => "CCNOT",
        _ => return None,
    })
}
