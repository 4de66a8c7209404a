//! Compiles a written-out program again, to see whether it still means the same.
//!
//! One file has one edition and hides nothing, so not every program can become one.

use std::collections::BTreeSet;

use obelus_diagnostics::Diagnostic;
use obelus_hir::{Callable, Expr, ExprKind, Origin, Visit};
use obelus_project::Sources;

use super::bundle::Homes;
use crate::{Program, compile};

/// A warning, unless `text` can stand for `program`.
pub(super) fn compare(program: &Program, text: &str) -> Option<Diagnostic> {
    let message = format!("the printed file will not run alike: {}", difference(program, text)?);
    Some(Diagnostic::warning("W0003", message).help("read its bodies, but run the original"))
}

fn difference(program: &Program, text: &str) -> Option<String> {
    let sources = &program.input.sources;
    if sources.iter().any(|source| source.edition != sources[0].edition) {
        return Some("it mixes classic and modern Q#".to_owned());
    }
    let printed = match compile(&Sources::from_text("printed.qs", text), &Default::default()) {
        Ok(printed) => printed,
        Err(report) => return Some(report.diagnostics[0].message.clone()),
    };
    if sources.len() == 1 {
        return None;
    }
    let homes = Homes::new(&program.input);
    let before = uses(program, |callable| match callable.from_library {
        true => callable.namespace.to_string(),
        false => homes.name(sources[callable.span.file.0 as usize].package, &callable.namespace),
    });
    let after = uses(&printed, |callable| callable.namespace.to_string());
    let (user, used) = before.difference(&after).next()?;
    Some(format!("another item hides `{used}` in `{user}`"))
}

/// Each namespace of the program, with the full name of each callable that its code names.
fn uses(program: &Program, namespace: impl Fn(&Callable) -> String) -> BTreeSet<(String, String)> {
    struct Named<'a>(&'a Program, Vec<&'a Callable>);

    impl Visit for Named<'_> {
        fn expr(&mut self, expr: &Expr) {
            if let ExprKind::Callable(id, _) = expr.kind {
                self.1.push(&self.0.hir[id]);
            }
            self.walk_expr(expr);
        }
    }

    let is_written = |it: &&Callable| {
        !it.from_library && matches!(it.origin, Origin::Declared | Origin::Nested | Origin::Lambda)
    };
    let mut uses = BTreeSet::new();
    for callable in program.hir.callables().filter(is_written) {
        let mut named = Named(program, Vec::new());
        callable.blocks().for_each(|block| named.block(block));
        let full_name = |used: &Callable| format!("{}.{}", namespace(used), used.name);
        uses.extend(named.1.into_iter().map(|used| (namespace(callable), full_name(used))));
    }
    uses
}
