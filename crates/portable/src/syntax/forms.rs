//! The declarations, statements and expressions that QDK's grammar lacks.

use obelus_ast::*;
use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_grammar::{Kind, Token};

use super::text::Text;
use crate::problems::{CLASSIC_SYNTAX, DECLARATION, EXTENSION, SYNTAX};
use crate::walk::{Walk, block_of};

pub(super) fn check(text: Text<'_>, file: &File, is_preview: bool, found: &mut Vec<Diagnostic>) {
    let mut forms = Forms { text, is_preview, found };
    let items = file.namespaces.iter().flat_map(|namespace| &namespace.items);
    forms.semicolons(text.span, items.map(|item| item.span));
    forms.file(file);
    for token in text.tokens.iter().filter(|token| is_preview && token.kind == Kind::Set) {
        found.push(not_in_preview(token.span, "`set`", "remove it"));
    }
}

struct Forms<'a> {
    text: Text<'a>,
    is_preview: bool,
    found: &'a mut Vec<Diagnostic>,
}

impl Forms<'_> {
    /// Only a block has empty statements. `parts` are the things in `whole`, in order.
    fn semicolons(&mut self, whole: Span, parts: impl Iterator<Item = Span>) {
        let mut start = whole.start;
        for part in parts.chain([Span { start: whole.end, ..whole }]) {
            for token in self.text.tokens_in(Span { start, end: part.start, ..whole }) {
                if token.kind == Kind::Semicolon {
                    self.surplus(token.span, "QDK takes a lone `;` only among statements");
                }
            }
            start = part.end;
        }
    }

    fn surplus(&mut self, span: Span, message: &str) {
        let error = SYNTAX.at(span, message, "remove it");
        self.found.push(error.fix(Fix::safe("remove it").remove(span)));
    }

    fn specializations(&mut self, list: &[Specialization], body: Span) {
        let text = self.text;
        let whole = |it: &Specialization| {
            let next = text.tokens_in(Span { start: it.span.end, ..body }).first();
            let semicolon = next.filter(|next| next.kind == Kind::Semicolon).map(|next| next.span);
            it.span.to(block_of(it).map(|block| block.span).or(semicolon).unwrap_or(it.span))
        };
        self.semicolons(body, list.iter().map(whole));
        list.iter().for_each(|specialization| self.specialization(specialization));
    }

    fn specialization(&mut self, specialization: &Specialization) {
        let has_controls = specialization.kind.functors().controlled;
        for pair in self.text.tokens_in(specialization.span).windows(2) {
            let span = pair[0].span.to(pair[1].span);
            match (pair[0].kind, pair[1].kind) {
                (Kind::Adjoint, Kind::Controlled) => {
                    let remedy = "write `controlled adjoint`";
                    let error =
                        CLASSIC_SYNTAX.at(span, "QDK does not take `adjoint controlled`", remedy);
                    let fix = Fix::safe(remedy).replace(pair[0].span, "controlled");
                    self.found.push(error.fix(fix.replace(pair[1].span, "adjoint")));
                }
                (_, Kind::Replay) => self.found.push(EXTENSION.at(
                    pair[1].span,
                    "`replay` is an extension of obelus, which QDK lacks",
                    "write this specialization by hand, or let `obelus migrate` do it",
                )),
                (Kind::OpenParen, Kind::Ellipsis) if has_controls => {
                    let message = "QDK does not take `(...)` after the controls";
                    self.found.push(CLASSIC_SYNTAX.at(span, message, "remove these parentheses"));
                }
                (Kind::Ellipsis, Kind::Comma) if !has_controls => {
                    self.surplus(pair[1].span, "QDK takes no `,` after a lone `...`");
                }
                _ => {}
            }
        }
    }

    /// Inside the parentheses of a `newtype`, QDK takes every `(` for the start of more items.
    fn newtype_items(&mut self, ty: &Ty, mut is_item: bool) {
        let head = match &ty.kind {
            TyKind::Tuple(items) => {
                return items.iter().for_each(|it| self.newtype_items(it, true));
            }
            TyKind::Array(head) | TyKind::Arrow { input: head, .. } => head,
            _ => return,
        };
        // The span of a type includes the parentheses round it.
        is_item |= head.span.start > ty.span.start;
        if is_item && self.text.of(head.span).starts_with('(') {
            let message = "QDK takes no unnamed item of a `newtype` whose type starts with `(`";
            let remedy = "give it a name, as in `(Name : (A, B) -> C)`";
            return self.found.push(SYNTAX.at(ty.span, message, remedy));
        }
        self.newtype_items(head, is_item);
    }

    fn first_token(&self, span: Span) -> Span {
        self.text.tokens_in(span).first().map_or(span, |token| token.span)
    }
}

impl Walk for Forms<'_> {
    fn item(&mut self, item: &Item) {
        for Attribute { name, .. } in item.attributes.iter().filter(|it| it.name.segments.len() > 1)
        {
            let remedy = format!("write `{}`", name.last().name);
            self.found.push(DECLARATION.at(
                name.span,
                "QDK's attributes have no namespace",
                remedy,
            ));
        }
        if let (ItemKind::Newtype { name, .. } | ItemKind::Struct { name, .. }, [.., last]) =
            (&item.kind, item.type_params())
        {
            let error = EXTENSION.at(
                item.type_params()[0].name.span.to(last.name.span),
                "a generic type is an extension of obelus, which QDK lacks",
                format!("declare a copy of `{}` for each list of arguments", name.name),
            );
            self.found.push(error.help("`obelus migrate` writes those copies"));
        }
        match &item.kind {
            ItemKind::Open { alias: Some(alias), .. } if alias.segments.len() > 1 => {
                let message = "QDK does not take a dotted alias";
                self.found.push(CLASSIC_SYNTAX.at(alias.span, message, "choose a single name"));
            }
            ItemKind::Export(list) => {
                for export in list.iter().filter(|export| export.wildcard) {
                    let (message, remedy) = ("QDK takes no `*` in an `export`", "list the items");
                    self.found.push(SYNTAX.at(export.path.span, message, remedy));
                }
            }
            ItemKind::Newtype { definition, .. } => self.newtype_items(definition, false),
            ItemKind::Callable(callable) => {
                if let CallableBody::Specializations(list) = &callable.body {
                    self.specializations(
                        list,
                        Span { start: callable.output.span.end, ..item.span },
                    );
                }
            }
            _ => {}
        }
        self.walk_item(item);
    }

    fn stmt(&mut self, stmt: &Stmt) {
        if let StmtKind::Qubits { block: Some(block), .. } = &stmt.kind
            && self.is_preview
        {
            let (brace, remedy) = (self.first_token(block.span), "end the allocation with `;`");
            self.found.push(not_in_preview(brace, "a block after an allocation", remedy));
        }
        self.walk_stmt(stmt);
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Array(items) if items.len() != 1 => {}
            ExprKind::Array(_) | ExprKind::ArrayRepeat { .. } => {
                if let [.., Token { kind: Kind::Comma, span, .. }, _] =
                    self.text.tokens_in(expr.span)
                {
                    self.surplus(*span, "QDK takes no trailing `,` in this array");
                }
            }
            ExprKind::Control { .. } => self.found.push(EXTENSION.at(
                self.first_token(expr.span),
                "`control` is an extension of obelus, which QDK lacks",
                "write it with `Controlled` or `ApplyControlledOnInt`",
            )),
            _ => {}
        }
        self.walk_expr(expr);
    }
}

fn not_in_preview(span: Span, form: &str, remedy: &str) -> Diagnostic {
    let error = SYNTAX.at(span, format!("QDK does not take {form} in this project"), remedy);
    error.help("its manifest asks for `v2-preview-syntax`")
}
