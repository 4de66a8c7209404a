//! Blocks, statements, and the expressions that become several statements.

use obelus_ast::{self as ast, ExprKind, PatKind, QubitInitKind, StmtKind, descend};
use obelus_diagnostics::Span;
use obelus_grammar::Kind;

use super::{Part, Writer, inside};

/// What is added to a block, while its variables are in scope.
#[derive(Default)]
pub(super) struct Ending<'e> {
    /// The pattern of the `use` that the block belongs to.
    pub qubits: Option<Span>,
    /// The variable that takes the value of `until`, that condition, and the `fixup`.
    pub repeat: Option<(&'e str, &'e ast::Expr, Option<&'e ast::Block>)>,
    /// Whether other statements will follow, in the same braces.
    pub is_followed: bool,
}

impl Writer<'_, '_> {
    pub(super) fn block(&mut self, block: &ast::Block) -> String {
        format!("{{{}}}", self.statements(block, Ending::default()))
    }

    /// What stands between the braces.
    pub(super) fn statements(&mut self, block: &ast::Block, ending: Ending) -> String {
        descend(|| self.scoped(|this| this.scope(block, ending)))
    }

    fn scope(&mut self, block: &ast::Block, ending: Ending) -> String {
        let mut patterns = Vec::from_iter(ending.qubits);
        let mut text =
            patterns.iter().map(|&pattern| self.second_names(pattern)).collect::<String>();
        for stmt in &block.stmts {
            match &stmt.kind {
                StmtKind::Item(item) => {
                    self.frame.locals.extend(item.name().map(|it| (it.name.clone(), None)))
                }
                StmtKind::Qubits { pat, block: None, .. } => patterns.push(pat.span),
                _ => {}
            }
        }
        let held = Vec::from_iter(
            patterns.iter().filter_map(|it| self.facts.releases.at_ends.get(it)).flatten(),
        );
        let is_followed = ending.is_followed || ending.repeat.is_some() || !held.is_empty();
        let (mut parts, mut value) = (Vec::new(), None);
        for (at, stmt) in block.stmts.iter().enumerate() {
            let new = self.with_comments(stmt.span, |this| match &stmt.kind {
                StmtKind::Expr(last) if is_followed && at + 1 == block.stmts.len() => {
                    if this.type_of(last).is_none_or(|ty| ty.is_unit()) {
                        return this.statement_of(last, stmt.span, true);
                    }
                    let (text, name) = (this.expr(last), value.insert(this.fresh("result")));
                    format!("let {name} = {text};")
                }
                _ => this.stmt(stmt),
            });
            parts.push((stmt.span, new));
        }
        text += &self.splice(inside(block.span), parts);
        let mut added = Vec::new();
        if let Some((done, until, fixup)) = ending.repeat {
            added.push(format!("{done} = {};", self.bare(until)));
            added.extend(fixup.map(|fixup| format!("if not {done} {}", self.block(fixup))));
        }
        added.extend(self.resets(held).into_iter().chain(value));
        if added.is_empty() { text } else { format!("\n{}\n{}\n", text.trim(), added.join("\n")) }
    }

    fn stmt(&mut self, stmt: &ast::Stmt) -> String {
        match &stmt.kind {
            StmtKind::Item(item) => self.item(item),
            StmtKind::Let { pat, value, .. } => {
                let (is_vague, new_value) = (self.is_vague(value), self.expr(value));
                let parts = vec![(pat.span, self.pat(pat, is_vague)), (value.span, new_value)];
                self.splice(stmt.span, parts)
            }
            StmtKind::Qubits { borrow, pat, init, block } => {
                let (keyword, init) =
                    (if *borrow { "borrow" } else { "use" }, self.qubit_init(init));
                let Some(block) = block else {
                    let names = self.qubit_pat(pat);
                    return format!("{keyword} {names} = {init};{}", self.second_names(pat.span));
                };
                self.scoped(|this| {
                    let names = this.qubit_pat(pat);
                    let body = this
                        .statements(block, Ending { qubits: Some(pat.span), ..Ending::default() });
                    format!("{keyword} {names} = {init} {{{body}}}")
                })
            }
            StmtKind::Expr(expr) | StmtKind::Semi(expr) => {
                self.statement_of(expr, stmt.span, false)
            }
            StmtKind::Error => self.copy(stmt.span),
        }
    }

    fn statement_of(&mut self, expr: &ast::Expr, span: Span, must_end: bool) -> String {
        if let Some(statements) = self.expansion(expr) {
            return statements;
        }
        let part = (expr.span, self.expr(expr));
        let text = self.splice(span, vec![part]);
        let lacks_end = must_end && !text.ends_with(';') && !is_block_like(expr);
        if lacks_end { text + ";" } else { text }
    }

    /// The statements that stand for `expr`, if one expression cannot.
    pub(super) fn expansion(&mut self, expr: &ast::Expr) -> Option<String> {
        match &expr.kind {
            ExprKind::Control { arms, otherwise } => {
                self.control(expr.span, arms, otherwise.as_ref())
            }
            ExprKind::Repeat { body, until, fixup } => {
                self.repeat(expr.span, body, until, fixup.as_ref())
            }
            ExprKind::Return(_) | ExprKind::Break | ExprKind::Continue => self.jump(expr),
            _ => None,
        }
    }

    fn repeat(
        &mut self,
        span: Span,
        body: &ast::Block,
        until: &ast::Expr,
        fixup: Option<&ast::Block>,
    ) -> Option<String> {
        let releases = &self.facts.releases;
        let (shares, leaves) =
            (releases.sharing_loops.contains(&span), releases.leaving_loops.contains(&span));
        let text = if shares {
            if self.source.tokens(body.span).iter().any(|token| token.kind == Kind::Continue) {
                let what =
                    "`continue` in a `repeat` whose `until` or `fixup` uses the body's variables";
                self.refuse(span, what, "declare those variables before the loop");
            }
            // The body's variables end with it in modern Q#, so the rest of the loop moves inside.
            let done = self.fresh("done");
            let body = self.statements(
                body,
                Ending { repeat: Some((&done, until, fixup)), ..Ending::default() },
            );
            format!("mutable {done} = false;\nrepeat {{{body}}} until {done};")
        } else if leaves {
            let parts = self.repeat_parts(body, until, fixup);
            self.splice(span, parts) + if fixup.is_some() { "" } else { ";" }
        } else {
            return None;
        };
        // The QDK does not see that the body always runs.
        Some(if leaves { text + "\nfail \"unreachable\";" } else { text })
    }

    pub(super) fn repeat_parts(
        &mut self,
        body: &ast::Block,
        until: &ast::Expr,
        fixup: Option<&ast::Block>,
    ) -> Vec<Part> {
        let mut parts =
            vec![(body.span, self.block(body)), (until.span, format!(" {}", self.bare(until)))];
        parts.extend(fixup.map(|fixup| (fixup.span, self.block(fixup))));
        parts
    }

    /// The QDK cannot allocate into `_`.
    fn qubit_pat(&mut self, pat: &ast::Pat) -> String {
        match &pat.kind {
            PatKind::Discard(_) => self.fresh("_unused"),
            PatKind::Tuple(items) => {
                let parts = items.iter().map(|item| (item.span, self.qubit_pat(item))).collect();
                self.splice(pat.span, parts)
            }
            _ => self.pat(pat, false),
        }
    }

    fn qubit_init(&mut self, init: &ast::QubitInit) -> String {
        let parts = match &init.kind {
            QubitInitKind::Array(size) => vec![(size.span, self.expr(size))],
            QubitInitKind::Tuple(items) => {
                items.iter().map(|it| (it.span, self.qubit_init(it))).collect()
            }
            QubitInitKind::Single | QubitInitKind::Error => Vec::new(),
        };
        self.splice(init.span, parts)
    }
}

fn is_block_like(expr: &ast::Expr) -> bool {
    use ExprKind::*;
    matches!(
        expr.kind,
        Block(_)
            | If { .. }
            | For { .. }
            | While { .. }
            | Conjugate { .. }
            | Repeat { fixup: Some(_), .. }
    )
}
