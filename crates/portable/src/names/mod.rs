//! Seeks each name again, by QDK's rules and in QDK's library.

mod imports;
pub mod library;
mod scopes;
mod shadowing;
mod table;

use obelus_ast::{Block, Expr, ExprKind, Ident, Item, Path, StmtKind, Ty, TyKind};
use obelus_check::{Definition, DefinitionKind};
use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{Callable, Origin};
use rustc_hash::FxHashMap;

use self::scopes::{Scope, Scopes, Unfound};
use self::table::{Entry, Meaning, Table, namespace_of};
use crate::problems::{DECLARATION, EXTENSION, LIBRARY, MIGRATE, NAME};
use crate::reading::Reading;
use crate::walk::Walk;

pub fn check(reading: &Reading<'_>, found: &mut Vec<Diagnostic>) {
    let is_declared = |it: &&Callable| {
        matches!(it.origin, Origin::Declared | Origin::Nested | Origin::Constructor(_))
    };
    let declared = reading.hir.callables().filter(is_declared);
    let declarations = &declared.map(|callable| (callable.span, callable)).collect();
    for package in 0..reading.sources.packages.len() {
        let table = &Table::of(reading, package, found);
        let scopes = Scopes { table, stack: Vec::new() };
        let mut names =
            Names { reading, scopes, declarations, exports: FxHashMap::default(), found };
        for (file, tree) in reading.files().filter(|it| reading.package_of(it.0) == package) {
            for block in &tree.file().namespaces {
                let items: Vec<&Item> = block.items.iter().map(AsRef::as_ref).collect();
                names.enter(Some(namespace_of(reading, file, block)), &items);
                items.iter().for_each(|item| names.item(item));
                names.scopes.stack.pop();
            }
        }
    }
    shadowing::check(reading, found);
}

struct Names<'a> {
    reading: &'a Reading<'a>,
    scopes: Scopes<'a>,
    /// The callables and the constructors, by the name in the declaration.
    declarations: &'a FxHashMap<Span, &'a Callable>,
    /// How often each full name has been exported.
    exports: FxHashMap<String, usize>,
    found: &'a mut Vec<Diagnostic>,
}

impl Names<'_> {
    fn scope(&mut self) -> &mut Scope {
        self.scopes.stack.last_mut().expect("every item stands in a scope")
    }

    fn type_name(&mut self, path: &Path) {
        self.used(&Vec::from_iter(&path.segments), |entry| entry.is_type);
    }

    /// Passes over a path that names no declaration.
    fn used(&mut self, path: &[&Ident], is_wanted: impl Fn(&Entry) -> bool) {
        let Some(definition) = self.seek(path, is_wanted) else { return };
        let callable = self.declarations.get(&definition);
        if callable.is_some_and(|it| it.attribute("Unimplemented").is_some()) {
            let name = path[path.len() - 1];
            let message = format!("QDK does not let `{}` be used", name.name);
            let error = DECLARATION.at(name.span, message, "used here");
            self.found.push(error.label(definition, "remove `@Unimplemented()` from this"));
        }
    }

    /// Gives the declaration, if QDK finds it too.
    fn seek(&mut self, path: &[&Ident], is_wanted: impl Fn(&Entry) -> bool) -> Option<Span> {
        let (first, name) = (path.first()?, path.last()?);
        let definition = self.reading.uses.get(&name.span)?;
        if !matches!(definition.kind, DefinitionKind::Callable | DefinitionKind::Type) {
            return None;
        }
        let span = first.span.to(name.span);
        // What QDK finds under the name of a classic item is another item.
        let namespace = self.library_namespace(definition.span?);
        let is_classic = namespace.is_some_and(|it| it.starts_with("Microsoft."));
        self.found.push(match self.scopes.find(path, is_wanted) {
            Ok(&Meaning::Declared(other))
                if !is_classic && self.signatures_differ(definition.span?, other) =>
            {
                let message = format!("QDK takes this for another `{}`", name.name);
                NAME.at(span, message, "rename one of the two, or its namespace")
                    .label(other, "QDK finds this one first")
                    .help("QDK seeks a path below the present and the opened namespaces first")
            }
            Ok(_) if !is_classic => return definition.span,
            Ok(_) | Err(Unfound::Unknown) => self.unknown(span, definition)?,
            Err(Unfound::Ambiguous(first, second)) => NAME.at(
                span,
                format!(
                    "`{}` is ambiguous in QDK: both `{first}` and `{second}` have it",
                    name.name
                ),
                "write its full name, or import it by name",
            ),
        });
        None
    }

    /// Of the declarations with these names. One with the same signature would compile too.
    fn signatures_differ(&self, meant: Span, other: Span) -> bool {
        let hir = &self.reading.hir;
        let signature = |name: Span| {
            let callable = self.declarations.get(&name)?;
            Some((
                callable.kind,
                hir.type_name(&callable.params.ty),
                hir.type_name(&callable.output),
            ))
        };
        meant != other && signature(meant).zip(signature(other)).is_some_and(|(a, b)| a != b)
    }

    fn unknown(
        &self,
        span: Span,
        Definition { name, span: declared, .. }: &Definition,
    ) -> Option<Diagnostic> {
        let declared = (*declared)?;
        let Some(namespace) = self.library_namespace(declared) else {
            let remedy = match self.reading.layout.is_compiled(declared.file) {
                true => {
                    "write the namespace as it is declared, without folders that all files share"
                }
                false => "QDK reads only the `.qs` files below `src`",
            };
            let error = NAME.at(span, format!("QDK does not find `{name}` here"), remedy);
            return Some(error.label(declared, "declared here"));
        };
        if obelus_stdlib::EXTENSIONS.contains(&namespace) {
            return Some(extension(span, &format!("{namespace}.{name}")));
        }
        if self.scopes.table.get(namespace, name).is_some() && !namespace.starts_with("Microsoft.")
        {
            let message = format!("QDK knows this item only as `{namespace}.{name}`");
            return Some(LIBRARY.at(span, message, "write that"));
        }
        let remedy = match library::home_of(name) {
            Some(home) => format!("see whether `{home}.{name}` serves"),
            None => "this is in the classic library alone".to_owned(),
        };
        let error = LIBRARY.at(span, format!("QDK has no `{namespace}.{name}`"), remedy);
        Some(error.help("`obelus migrate` brings the classic items that a program needs"))
    }

    fn library_namespace(&self, declared: Span) -> Option<&'static str> {
        let text = Some(&self.reading.texts[declared.file]).filter(|text| text.is_library)?;
        obelus_stdlib::files().iter().find(|file| file.path == text.name).map(|file| file.namespace)
    }

    /// `meant` is the namespace that obelus finds there.
    fn unknown_namespace(&self, path: &Path, meant: &str) -> Diagnostic {
        if self.scopes.table.has_namespace(meant) && path.to_string() != meant {
            let message = format!("QDK does not find the namespace `{path}` here");
            return NAME.at(path.span, message, format!("write `{meant}`"));
        }
        if obelus_stdlib::EXTENSIONS.contains(&meant) {
            return extension(path.span, meant);
        }
        let successor = format!("Std.{}", meant.rsplit('.').next().unwrap_or_default());
        let remedy = match self.scopes.table.has_namespace(&successor) {
            true => format!("see whether `{successor}` serves"),
            false => "remove it, with what uses it".to_owned(),
        };
        LIBRARY.at(path.span, format!("QDK has no namespace `{meant}`"), remedy).help(MIGRATE)
    }
}

fn extension(span: Span, name: &str) -> Diagnostic {
    let message = format!("`{name}` is an extension of obelus, which QDK lacks");
    EXTENSION.at(span, message, "keep this out of code that QDK compiles")
}

impl Walk for Names<'_> {
    fn item(&mut self, item: &Item) {
        if !self.reading.is_dropped(item) {
            self.walk_item(item);
        }
    }

    fn block(&mut self, block: &Block) {
        let items = block.stmts.iter().filter_map(|stmt| match &stmt.kind {
            StmtKind::Item(item) => Some(&**item),
            _ => None,
        });
        let items: Vec<_> = items.collect();
        if items.is_empty() {
            return self.walk_block(block);
        }
        self.enter(None, &items);
        self.walk_block(block);
        self.scopes.stack.pop();
    }

    fn expr(&mut self, expr: &Expr) {
        let (mut root, mut path) = (expr, Vec::new());
        while let ExprKind::Field(record, name) = &root.kind {
            path.push(name);
            root = record;
        }
        match &root.kind {
            ExprKind::Name(first) => {
                path.push(first);
                path.reverse();
                return self.used(&path, |_| true);
            }
            ExprKind::NewStruct { name, .. } => self.type_name(name),
            _ => {}
        }
        self.walk_expr(root);
    }

    fn ty(&mut self, ty: &Ty) {
        match &ty.kind {
            TyKind::Path(path) => self.type_name(path),
            TyKind::Generic(path, _) => {
                self.type_name(path);
                self.walk_ty(ty);
            }
            _ => self.walk_ty(ty),
        }
    }
}
