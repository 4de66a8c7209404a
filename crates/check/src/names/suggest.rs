//! Looks for the name that was meant, and lists the names that could be written.

use obelus_ast::{Edition, Ident, Name};
use obelus_diagnostics::Span;
use obelus_diagnostics::spelling::{near, nearest};

use super::findings::{Miss, Suggestion};
use super::paths::join;
use super::{BUILT_IN_TYPES, DeclarationId, Names, ScopeId, Spelling, Wanted, library_item};

pub const BUILT_IN_VALUES: [&str; 8] =
    ["true", "false", "Zero", "One", "PauliI", "PauliX", "PauliY", "PauliZ"];

impl Names<'_> {
    pub fn suggest(&mut self, miss: &Miss) -> Option<Suggestion> {
        let Miss { scope, path, wanted, locals, is_called, .. } = miss;
        let (name, qualifier) = path.split_last()?;
        let Some(wanted) = *wanted else {
            let mut namespaces: Vec<_> = self.every_name(*scope).map(|(of, _)| of).collect();
            namespaces.dedup();
            return nearest(&path.join("."), namespaces).map(|near| respelt(near, near.into()));
        };
        let advice = |help| Some(Suggestion { help, ..Suggestion::default() });
        if &**name == "Qubit" && wanted == Wanted::Value {
            return advice("qubits come only from a statement such as `use q = Qubit();`".into());
        }
        if let Some(meant) = from_another_language(name, wanted, *is_called) {
            return Some(self.instead(*scope, qualifier, meant, wanted));
        }
        if wanted == Wanted::Type && self.finds(*scope, qualifier, name, Wanted::Value) {
            return advice(format!("`{name}` is a callable, not a type"));
        }
        if let Some((namespace, is_sole)) = self.best_home(*scope, name) {
            if !qualifier.is_empty() {
                let full = join(&namespace, name);
                return Some(respelt(&full, full.clone()));
            }
            let statement = self.import_statement(*scope, &namespace, name);
            // In a loose file, a `Std.` name would change the edition.
            let is_sure = is_sole
                && (self[*scope].edition == Edition::Modern
                    || !namespace.starts_with("Std.") && self.may_open(*scope, &namespace));
            let (help, import) =
                (format!("add `{statement}`"), (statement, self.outermost(*scope)));
            return Some(Suggestion { help, respelt: None, import: Some(import), is_sure });
        }
        let close = near(name, self.declared_names(*scope));
        let close: Vec<Name> = close.into_iter().map(Name::from).collect();
        let mut candidates = close.clone();
        candidates.retain(|other| self.finds(*scope, qualifier, other, wanted));
        if qualifier.is_empty() {
            let built_in =
                if wanted == Wanted::Type { &BUILT_IN_TYPES[..] } else { &BUILT_IN_VALUES };
            candidates.extend(built_in.iter().map(|&it| it.into()).chain(locals.iter().cloned()));
        }
        if let Some(near) = nearest(name, candidates.iter().map(|name| &**name)) {
            return Some(respelt(near, join(&qualifier.join("."), near)));
        }
        // A name that is not called is more likely a variable than an item that is not imported.
        let far = close.iter().find(|it| *is_called && self.best_home(*scope, it).is_some())?;
        Some(self.instead(*scope, qualifier, far, wanted))
    }

    /// Suggests `meant`, which may be `Adjoint S` or `PI()`, with the import that it needs.
    fn instead(
        &mut self,
        scope: ScopeId,
        qualifier: &[Name],
        meant: &str,
        wanted: Wanted,
    ) -> Suggestion {
        let name = Name::from(meant.trim_start_matches("Adjoint ").trim_end_matches("()"));
        if !meant.contains(' ') && self.finds(scope, qualifier, &name, wanted) {
            return respelt(meant, join(&qualifier.join("."), meant));
        }
        let is_visible = wanted == Wanted::Type || self.finds(scope, &[], &name, wanted);
        let home = self.best_home(scope, &name).filter(|_| !is_visible);
        let import =
            home.map(|(it, _)| (self.import_statement(scope, &it, &name), self.outermost(scope)));
        Suggestion { import, ..respelt(meant, meant.into()) }
    }

    /// The item that is called `name` here, or that would be after an import.
    pub fn reachable(&mut self, scope: ScopeId, name: &str) -> Option<(DeclarationId, Spelling)> {
        if let Some(item) = self.probe(scope, "", name) {
            return Some((item, Spelling::plain(name)));
        }
        let (home, _) = self.best_home(scope, name)?;
        let item = self.probe(scope, &home, name)?;
        Some((item, self.spell(scope, item, &[home], name, false)?))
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
    /// Also says whether no other item of that name is as likely.
    fn best_home(&self, scope: ScopeId, name: &str) -> Option<(String, bool)> {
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
        let homes: Vec<_> = homes.collect();
        let &(rank, best) = homes.iter().min()?;
        let is_same = |other| {
            other == best
                || (rank.is_some() && library_item(other, name) == library_item(best, name))
        };
        Some((best.to_owned(), homes.iter().all(|it| it.0 != rank || is_same(it.1))))
    }

    /// The names of all items, whether or not `scope` sees them.
    fn declared_names(&self, scope: ScopeId) -> impl Iterator<Item = &str> {
        let in_blocks =
            self.chain(scope).flat_map(|it| self[it].items.keys().chain(self[it].imports.keys()));
        self.every_name(scope).map(|(_, name)| name).chain(in_blocks.map(|name| &**name))
    }

    /// Each namespace that the scope could open, with each public name in it.
    pub(super) fn every_name(&self, scope: ScopeId) -> impl Iterator<Item = (&str, &str)> {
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

fn respelt(shown: &str, path: String) -> Suggestion {
    let help = format!("did you mean `{shown}`?");
    Suggestion { help, respelt: Some(path), ..Suggestion::default() }
}

/// What Q# calls a thing that other languages call `name`.
pub(crate) fn from_another_language(
    name: &str,
    wanted: Wanted,
    is_called: bool,
) -> Option<&'static str> {
    Some(match (name, wanted) {
        ("Float" | "float" | "Real" | "f64", Wanted::Type) => "Double",
        ("Void" | "void" | "None", Wanted::Type) => "Unit",
        ("Integer" | "Long" | "long" | "i64", Wanted::Type) => "Int",
        ("Boolean" | "boolean", Wanted::Type) => "Bool",
        ("str", Wanted::Type) => "String",
        (_, Wanted::Type) => return None,
        ("print" | "Print" | "println" | "printf" | "WriteLine", _) => "Message",
        ("len" | "Len", _) => "Length",
        ("pi" | "Pi" | "π" | "M_PI", _) => {
            if is_called {
                "PI"
            } else {
                "PI()"
            }
        }
        ("Hadamard" | "hadamard", _) => "H",
        ("Toffoli" | "toffoli" | "CCX" | "ccx", _) => "CCNOT",
        ("Sdg" | "sdg" | "Sdag" | "SDagger", _) => "Adjoint S",
        ("Tdg" | "tdg" | "Tdag" | "TDagger", _) => "Adjoint T",
        _ if !is_called => return None,
        ("measure", _) => "M",
        ("float" | "double" | "Double", _) => "IntAsDouble",
        ("int" | "Int", _) => "Truncate",
        ("ceil", _) => "Ceiling",
        ("enumerate", _) => "Enumerated",
        ("zip", _) => "Zipped",
        ("map", _) => "Mapped",
        ("filter", _) => "Filtered",
        _ => return None,
    })
}
