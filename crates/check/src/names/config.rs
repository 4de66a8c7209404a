//! `@Config`, which keeps an item only for targets with certain capabilities.

use obelus_ast::{self as ast, ExprKind, UnaryOp};
use obelus_diagnostics::spelling::nearest;
use obelus_diagnostics::{Diagnostic, Fix};

use crate::lints;

/// `Base` stands for having none of the others.
pub const CAPABILITIES: [&str; 11] = [
    "Adaptive",
    "BackwardsBranching",
    "Base",
    "CallSupport",
    "DynamicQubitAllocation",
    "FloatingPointComputations",
    "HigherLevelConstructs",
    "IntegerComputations",
    "QubitReset",
    "StaticSizedArrays",
    "Unrestricted",
];

/// One `@Config(Name)` or `@Config(not Name)`.
struct Requirement<'a> {
    is_wanted: bool,
    capability: &'a ast::Expr,
}

impl Requirement<'_> {
    fn name(&self) -> &str {
        if let ExprKind::Name(name) = &self.capability.kind { &name.name } else { "" }
    }

    fn is_known(&self) -> bool {
        CAPABILITIES.contains(&self.name())
    }
}

fn requirements(item: &ast::Item) -> impl Iterator<Item = Requirement<'_>> {
    let configs = item.attributes.iter().filter(|it| &*it.name.last().name == "Config");
    configs.map(|attribute| match &attribute.argument.kind {
        ExprKind::Paren(inner) => match &inner.kind {
            ExprKind::Unary(UnaryOp::Not, capability) => {
                Requirement { is_wanted: false, capability }
            }
            _ => Requirement { is_wanted: true, capability: inner },
        },
        _ => Requirement { is_wanted: true, capability: &attribute.argument },
    })
}

/// A simulator has every capability. Several attributes add up, and `Base` adds nothing to them.
pub(super) fn suits_simulators(item: &ast::Item) -> bool {
    let has = |is_wanted: bool, is_base: bool| {
        requirements(item).any(|it| (it.is_wanted, it.name() == "Base") == (is_wanted, is_base))
    };
    let wants_more =
        requirements(item).any(|it| it.is_wanted && it.is_known() && it.name() != "Base");
    let is_only_for_base = has(true, true) && (!wants_more || has(false, true));
    !has(false, false) && !is_only_for_base
}

pub(super) fn unknown_capabilities(item: &ast::Item) -> impl Iterator<Item = Diagnostic> {
    requirements(item).filter(|it| !it.is_known()).map(|unknown| {
        let (span, near) = (unknown.capability.span, nearest(unknown.name(), CAPABILITIES));
        let fix = near.map(|near| Fix::guess(format!("write `{near}`")).replace(span, near));
        let help = match near {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("give each `@Config` one of `{}`", CAPABILITIES.join("`, `")),
        };
        let warning = lints::UNKNOWN_CAPABILITY.warning("this is not the name of a capability");
        warning.label(span, "a simulator is taken to have it").help(help).maybe_fix(fix)
    })
}
