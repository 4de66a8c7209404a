//! Words the errors about names that mean nothing, and looks for what was meant.

use obelus_ast::{Edition, Ident, Name, Path};
use obelus_diagnostics::{Diagnostic, Span};

use super::lookup::Miss;
use super::{DeclarationId, Names, ScopeId, Wanted, dotted};

/// Each suggestion reads every name, so a file with thousands of errors gets only this many.
const MOST_SUGGESTIONS: usize = 100;

const BUILT_IN_TYPES: [&str; 10] =
    ["Int", "BigInt", "Double", "Bool", "String", "Result", "Pauli", "Qubit", "Range", "Unit"];
const BUILT_IN_VALUES: [&str; 8] =
    ["true", "false", "Zero", "One", "PauliI", "PauliX", "PauliY", "PauliZ"];

/// Packages of classic Q# beyond its standard library, by their namespaces.
const ABSENT_PACKAGES: [&str; 4] = ["Chemistry", "MachineLearning", "Numerics", "Research"];

/// The Numerics package has no namespace of its own, so it is known by its items.
fn is_from_numerics(name: &str) -> bool {
    const INTEGERS: [&str; 11] = [
        "CompareGTI",
        "CompareGTSI",
        "ComputeReciprocalI",
        "DivideI",
        "Invert2sSI",
        "MultiplyI",
        "MultiplySI",
        "SignedLittleEndian",
        "SquareI",
        "SquareSI",
        "FixedPoint",
    ];
    INTEGERS.contains(&name) || name.ends_with("FxP")
}

/// The candidate that `name` is most likely a slip for.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let (lower, limit) = (name.to_lowercase(), (name.chars().count() / 3).min(3));
    let close =
        candidates.filter(|other| *other != name && other.len().abs_diff(name.len()) <= limit);
    let scored = close.filter(|other| other.len() <= 200).map(|other| {
        (
            strsim::osa_distance(&lower, &other.to_lowercase()),
            strsim::osa_distance(name, other),
            other,
        )
    });
    scored.filter(|&(distance, ..)| distance <= limit).min().map(|(.., other)| other)
}

impl Names<'_> {
    pub fn may_suggest(&self) -> bool {
        self.suggestions_made < MOST_SUGGESTIONS
    }

    pub(super) fn report_miss(
        &mut self,
        scope: ScopeId,
        path: &[Ident],
        wanted: Wanted,
        miss: Miss,
        locals: &[Name],
    ) {
        let (span, text) = (path[0].span.to(path[path.len() - 1].span), dotted(path));
        let error = match miss {
            Miss::Ambiguous(first, second) => self.ambiguous(&text, span, [first, second]),
            Miss::Hidden(item) => self.hidden(&text, span, item),
            Miss::Unknown if self.chain(scope).iter().any(|&id| self[id].is_incomplete) => return,
            Miss::Unknown => match absent_package(&text, span) {
                Some(error) => error,
                None => {
                    let (code, noun) =
                        if wanted == Wanted::Type { ("E0202", "type") } else { ("E0201", "name") };
                    let mut error = Diagnostic::error(code, format!("unknown {noun} `{text}`"));
                    error.help = self.suggestion(scope, path, wanted, locals);
                    error.label(span, "not found in this scope")
                }
            },
        };
        self.report(error);
    }

    pub(super) fn report_unknown_namespace(&mut self, scope: ScopeId, path: &Path) {
        let text = path.to_string();
        let error = absent_package(&text, path.span).unwrap_or_else(|| {
            let mut error = Diagnostic::error("E0203", format!("unknown namespace `{text}`"));
            if self.find(scope, &path.segments, Wanted::Value).is_some() {
                error = error.help(format!("it is an item: write `import {text};`"));
            } else if self.may_suggest() {
                self.suggestions_made += 1;
                let mut namespaces: Vec<_> =
                    self.every_name(scope).into_iter().map(|(of, _)| of).collect();
                namespaces.dedup();
                let near = nearest(&text, namespaces.iter().map(|name| &**name));
                error.help = near.map(|near| format!("did you mean `{near}`?"));
            }
            error.label(path.span, "no file declares it")
        });
        self.report(error);
    }

    fn ambiguous(&self, text: &str, span: Span, rivals: [DeclarationId; 2]) -> Diagnostic {
        let [first, second] = rivals.map(|rival| self.full_name(rival));
        Diagnostic::error("E0204", format!("`{text}` is ambiguous"))
            .label(span, format!("could be `{first}` or `{second}`"))
            .help("write the full name")
    }

    fn hidden(&self, text: &str, span: Span, item: DeclarationId) -> Diagnostic {
        let name = &self[item].name;
        let help = match self[item].item.internal {
            true => "remove `internal` from its declaration".to_owned(),
            false => format!("add `export {};` beside its declaration", name.name),
        };
        Diagnostic::error("E0206", format!("`{text}` is private to its project"))
            .label(span, "used from another project")
            .label(name.span, "declared here")
            .help(help)
    }

    fn suggestion(
        &mut self,
        scope: ScopeId,
        path: &[Ident],
        wanted: Wanted,
        locals: &[Name],
    ) -> Option<String> {
        if !self.may_suggest() {
            return None;
        }
        self.suggestions_made += 1;
        let (ident, qualifier) = path.split_last()?;
        let name = &*ident.name;
        if let Some(meant) = from_another_language(name, wanted) {
            return Some(format!("did you mean `{meant}`?"));
        }
        if wanted == Wanted::Type && self.find(scope, path, Wanted::Value).is_some() {
            return Some(format!("`{name}` is a callable, not a type"));
        }
        let every_name = self.every_name(scope);
        if let Some(namespace) = self.best_home(scope, name, &every_name) {
            return Some(match self[scope].edition {
                _ if !qualifier.is_empty() => format!("did you mean `{namespace}.{name}`?"),
                Edition::Classic => format!("add `open {namespace};`"),
                Edition::Modern => format!("add `import {namespace}.{name};`"),
            });
        }
        let mut candidates: Vec<Name> = Vec::new();
        let mut declared: Vec<Name> = every_name.into_iter().map(|(_, name)| name).collect();
        for outer in self.chain(scope) {
            declared.extend(self[outer].items.keys().chain(self[outer].imports.keys()).cloned());
        }
        for other in declared {
            let written = [qualifier, &[Ident { name: other.clone(), span: ident.span }]].concat();
            let is_near = nearest(name, std::iter::once(&*other)).is_some();
            if is_near && self.find(scope, &written, wanted).is_some() {
                candidates.push(other);
            }
        }
        if qualifier.is_empty() {
            let built_in =
                if wanted == Wanted::Type { &BUILT_IN_TYPES[..] } else { &BUILT_IN_VALUES };
            candidates
                .extend(built_in.iter().map(|&name| name.into()).chain(locals.iter().cloned()));
        }
        let near = nearest(name, candidates.iter().map(|name| &**name));
        near.map(|near| format!("did you mean `{near}`?"))
    }

    /// The namespace to open for `name`: the user's own, else one of the file's era that is current.
    fn best_home(
        &mut self,
        scope: ScopeId,
        name: &str,
        every_name: &[(Name, Name)],
    ) -> Option<Name> {
        let is_modern = self[scope].edition == Edition::Modern;
        // An unknown `h` or `x` is far more often a slip than a gate of OpenQASM.
        let is_home = |(namespace, other): &&(Name, Name)| {
            &**other == name && &**namespace != "Std.OpenQASM.Intrinsic"
        };
        let homes = every_name.iter().filter(is_home).map(|(namespace, _)| {
            let rank = self.library_item(namespace, name).map(|item| {
                let is_old = self[item].attribute("Deprecated").is_some()
                    || namespace.contains(".Extensions.")
                    || namespace.ends_with(".Primitive");
                (
                    is_old,
                    namespace.contains(".OpenQASM."),
                    namespace.starts_with("Std.") != is_modern,
                )
            });
            (rank, namespace.clone())
        });
        homes.min().map(|(_, namespace)| namespace)
    }

    /// Each namespace that the scope could open, with each public name in it.
    fn every_name(&self, scope: ScopeId) -> Vec<(Name, Name)> {
        let is_public = |&(of, name): &(&str, &str)| {
            // The names of 2018 are no advice for today.
            of != "Microsoft.Quantum.Primitive"
                && obelus_stdlib::find(of, name).is_some_and(|item| !item.internal)
        };
        let library =
            obelus_stdlib::names().filter(is_public).map(|(of, name)| (of.into(), name.into()));
        let user = self.namespaces.visible(self[scope].package()).flat_map(|(namespace, table)| {
            table
                .items
                .keys()
                .chain(table.exports.keys())
                .map(|name| (namespace.clone(), name.clone()))
        });
        library.chain(user).collect()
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

fn absent_package(path: &str, span: Span) -> Option<Diagnostic> {
    let topic = path.strip_prefix("Microsoft.Quantum.").and_then(|rest| rest.split('.').next());
    let numerics = path.rsplit('.').next().is_some_and(is_from_numerics).then_some("Numerics");
    let package = topic.filter(|topic| ABSENT_PACKAGES.contains(topic)).or(numerics)?;
    let message =
        format!("`{path}` needs the package Microsoft.Quantum.{package}, which obelus lacks");
    let help = "copy the package's Q# sources into the project";
    Some(Diagnostic::error("E0207", message).label(span, "not in the standard library").help(help))
}
