//! In QDK a `///` comment is a token, which may stand only before certain things.

use obelus_ast::{CallableBody, Expr, ExprKind, File, Item, ItemKind, Pat, Ty};
use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_grammar::{Kind, Token};
use rustc_hash::FxHashSet;

use super::text::Text;
use crate::problems::DOC_COMMENT;
use crate::walk::Walk;

pub(super) fn check(text: Text<'_>, file: &File, found: &mut Vec<Diagnostic>) {
    let mut places = Places { text, starts: FxHashSet::default() };
    places.file(file);
    for (before, gap, after) in text.gaps() {
        let slashes = third_slashes(text.of(gap), gap);
        let Some(&first) = slashes.first().filter(|_| !places.allows(before, after)) else {
            continue;
        };
        let span = Span { start: first.start - 2, ..first };
        let error = DOC_COMMENT.at(span, "QDK takes no doc comment here", "write `//`");
        let fix = slashes.into_iter().fold(Fix::safe("write `//`"), Fix::remove);
        found.push(error.help("`///` belongs before a declaration").fix(fix));
    }
}

/// Of each doc comment in a gap. Four slashes make a plain comment.
fn third_slashes(gap: &str, span: Span) -> Vec<Span> {
    let (mut slashes, mut start) = (Vec::new(), span.start);
    for line in gap.split_inclusive('\n') {
        if let Some(at) = line.find('/')
            && line[at..].starts_with("///")
            && !line[at..].starts_with("////")
        {
            let third = start + at as u32 + 2;
            slashes.push(Span { start: third, end: third + 1, ..span });
        }
        start += line.len() as u32;
    }
    slashes
}

/// Where the things start that a doc comment may precede.
struct Places<'a> {
    text: Text<'a>,
    starts: FxHashSet<u32>,
}

impl Places<'_> {
    fn allows(&self, before: Option<&Token>, after: Option<&Token>) -> bool {
        let Some(after) = after else { return before.is_none() };
        // The tree keeps no node for the inside of `(Int)`.
        let is_in_parentheses = before
            .is_some_and(|it| it.kind == Kind::OpenParen && self.starts.contains(&it.span.start));
        matches!(after.kind, Kind::Namespace | Kind::Function | Kind::Operation | Kind::TypeParam)
            || self.starts.contains(&after.span.start)
            || (is_in_parentheses && after.kind != Kind::CloseParen)
    }

    fn add_tokens(&mut self, span: Span, is_wanted: impl Fn(Kind) -> bool) {
        let tokens = self.text.tokens_in(span).iter().filter(|token| is_wanted(token.kind));
        self.starts.extend(tokens.map(|token| token.span.start));
    }
}

impl Walk for Places<'_> {
    fn item(&mut self, item: &Item) {
        self.starts.insert(item.span.start);
        match &item.kind {
            ItemKind::Struct { fields, .. } => {
                self.starts.extend(fields.iter().map(|(name, _)| name.span.start));
            }
            ItemKind::Callable(callable) => {
                let rest = Span { start: callable.output.span.end, ..item.span };
                let brace = self.text.tokens_in(rest).iter().find(|it| it.kind == Kind::OpenBrace);
                self.starts.extend(brace.map(|token| token.span.start));
                if let CallableBody::Specializations(list) = &callable.body {
                    let is_pattern = |kind| {
                        matches!(
                            kind,
                            Kind::OpenParen | Kind::Name | Kind::Underscore | Kind::Ellipsis
                        )
                    };
                    list.iter().for_each(|it| self.add_tokens(it.span, is_pattern));
                }
            }
            _ => {}
        }
        self.walk_item(item);
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            // Its parameters are parsed as an expression.
            ExprKind::Lambda { body, .. } => self.expr(body),
            _ => self.walk_expr(expr),
        }
    }

    fn pat(&mut self, pat: &Pat) {
        self.starts.insert(pat.span.start);
        self.walk_pat(pat);
    }

    fn ty(&mut self, ty: &Ty) {
        self.starts.insert(ty.span.start);
        self.walk_ty(ty);
    }
}
