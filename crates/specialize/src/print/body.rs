//! Prints a generated block, as edits to the source of the block that it came from.

use obelus_diagnostics::{Edit, SourceMap, Span};
use obelus_hir::{
    Block, Callable, Edition, Expr, ExprKind, Functor, Local, LocalId, Name, Pat, PatKind, Program,
    Stmt, StmtKind, Ty, Visit,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::text::{as_operand, comment_length, parentheses_length, splice, words};

pub(super) struct BodyPrinter<'a> {
    pub program: &'a Program,
    pub sources: &'a SourceMap,
    pub checked: &'a Callable,
    /// The words of the declaration, and the names that have been made up.
    taken: FxHashSet<String>,
    /// By name, the last number that was put after it.
    suffixes: FxHashMap<String, u32>,
    pub renamed: FxHashMap<LocalId, String>,
    pub edits: Vec<Edit>,
    /// Inside a replay: its tape, and the mutable variables so far.
    pub tape: Option<Tape>,
    pub mutables: FxHashMap<LocalId, Name>,
}

/// The variable on which steps are noted.
pub(super) struct Tape {
    pub name: String,
    /// The allocations in scope.
    pub depth: usize,
}

impl<'a> BodyPrinter<'a> {
    pub fn new(program: &'a Program, sources: &'a SourceMap, checked: &'a Callable) -> Self {
        let taken = words(sources.text(checked.item_span)).map(str::to_owned).collect();
        let (suffixes, renamed, edits, tape, mutables) = Default::default();
        Self { program, sources, checked, taken, suffixes, renamed, edits, tape, mutables }
    }

    pub fn name_controls(&mut self, controls: &Local) -> String {
        if controls.id < self.checked.next_local {
            return controls.name.to_string();
        }
        self.rename(controls.id, "ctls")
    }

    pub fn print(mut self, block: &Block) -> String {
        self.edited(block.span, |this| this.block(block))
    }

    pub fn rename(&mut self, id: LocalId, wanted: &str) -> String {
        let name = self.made_up(wanted);
        self.renamed.insert(id, name.clone());
        name
    }

    /// A name that the declaration does not use.
    pub fn made_up(&mut self, wanted: &str) -> String {
        let suffix = self.suffixes.entry(wanted.to_owned()).or_insert(1);
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            *suffix += 1;
            name = format!("{wanted}_{suffix}");
        }
        name
    }

    pub fn edited(&mut self, span: Span, visit: impl FnOnce(&mut Self)) -> String {
        let outer = std::mem::take(&mut self.edits);
        visit(self);
        splice(self.sources, span, std::mem::replace(&mut self.edits, outer))
    }

    pub fn text(&mut self, expr: &Expr) -> String {
        self.edited(expr.span, |this| this.expr(expr))
    }

    /// Moves each statement of an inverted block, together with the comments above and beside it.
    fn reorder(&mut self, block: &Block) {
        self.rename_hiding_variables(block);
        let sources = self.sources;
        let after = |at: u32| sources.text(Span { start: at, ..block.span });
        let code_end = |stmt: &Stmt| stmt.span.end + parentheses_length(after(stmt.span.end));
        let with_comment = |at: u32| at + comment_length(after(at));

        let first = with_comment(block.span.start + 1);
        let mut bounds = vec![first];
        bounds.extend(block.stmts.iter().map(|stmt| with_comment(code_end(stmt))));
        bounds.sort_unstable();

        let (mut text, mut is_in_comment) = (String::new(), first > block.span.start + 1);
        for stmt in &block.stmts {
            let start = bounds[bounds.partition_point(|&bound| bound <= stmt.span.start) - 1];
            let code = Span { start, end: code_end(stmt), ..block.span };
            let code_text = self.edited(code, |this| this.stmt(stmt));
            if is_in_comment && !code_text.starts_with('\n') {
                text.push('\n');
            }
            text += &code_text;
            let written = sources.text(Span { end: code.end, ..stmt.span });
            if !code_text.ends_with(';') && !is_block_like(stmt, written) {
                text.push(';');
            }
            text += sources.text(Span { start: code.end, end: with_comment(code.end), ..code });
            is_in_comment = with_comment(code.end) > code.end;
        }
        let end = bounds[bounds.len() - 1];
        if is_in_comment && !after(end).starts_with('\n') {
            text.push('\n');
        }
        self.edits.push(Edit::new(Span { start: first, end, ..block.span }, text));
    }

    /// A binding that has moved up must not hide its name from the statements that it passed.
    fn rename_hiding_variables(&mut self, block: &Block) {
        let mut first_uses: FxHashMap<&str, u32> = FxHashMap::default();
        let mut hiding = Vec::new();
        for stmt in block.stmts.iter().rev() {
            if let StmtKind::Let { pat, .. } | StmtKind::Qubits { pat, .. } = &stmt.kind {
                pat.for_each_binding(&mut |id, name, _| {
                    if first_uses.get(&**name).is_some_and(|&first| first < stmt.span.start) {
                        hiding.push((id, name.clone()));
                    }
                });
            }
            for word in words(self.sources.text(stmt.span)) {
                let first = first_uses.entry(word).or_insert(u32::MAX);
                *first = stmt.span.start.min(*first);
            }
        }
        for (id, name) in hiding.into_iter().rev() {
            self.rename(id, &name);
        }
    }

    fn reversed(&mut self, iterable: &Expr) -> String {
        match (&iterable.kind, &iterable.ty) {
            (ExprKind::Range { start: Some(start), step: None, end: Some(end) }, _)
                if !iterable.contains(|it| self.may_have_effect(it)) =>
            {
                format!("{}..-1..{}", self.bound(end), self.bound(start))
            }
            (_, Ty::Range) if self.checked.edition == Edition::Classic => {
                format!("Microsoft.Quantum.Core.RangeReverse({})", self.text(iterable))
            }
            (_, Ty::Range) => format!("Std.Range.RangeReverse({})", self.text(iterable)),
            _ => format!("{}[...-1...]", as_operand(self.text(iterable))),
        }
    }

    /// Whether it matters when this is evaluated.
    fn may_have_effect(&self, expr: &Expr) -> bool {
        let ExprKind::Call(callee, _) = &expr.kind else {
            return matches!(expr.kind, ExprKind::Fail(_));
        };
        !matches!(callee.kind, ExprKind::Callable(id, _)
            if self.program[id].from_library && &*self.program[id].name == "Length")
    }

    fn bound(&mut self, expr: &Expr) -> String {
        let text = self.text(expr);
        let binds_tightly = matches!(
            expr.kind,
            ExprKind::Binary(..) | ExprKind::Unary(..) | ExprKind::Call(..) | ExprKind::Index(..)
        );
        if binds_tightly { text } else { as_operand(text) }
    }

    /// The text of a call to which generation has added functors.
    fn generated_call(&mut self, mut callee: &Expr, mut argument: &Expr) -> Option<String> {
        let (mut is_adjoint, mut controls) = (false, None);
        while let ExprKind::Functor(functor, inner) = &callee.kind
            && inner.span == callee.span
        {
            callee = inner;
            match (functor, &argument.kind) {
                (Functor::Controlled, ExprKind::Tuple(pair)) => {
                    controls = Some(self.text(&pair[0]));
                    argument = &pair[1];
                }
                _ => is_adjoint = true,
            }
        }
        if !is_adjoint && controls.is_none() {
            return None;
        }
        if let (true, ExprKind::Functor(Functor::Adjoint, inner)) = (is_adjoint, &callee.kind) {
            (callee, is_adjoint) = (inner, false);
        }
        let (name, text) = (self.text(callee), self.text(argument));
        let has_functor = matches!(callee.kind, ExprKind::Functor(..)) && !name.contains('(');
        let name = if has_functor { name } else { as_operand(name) };
        let adjoint = if is_adjoint { "Adjoint " } else { "" };
        Some(match controls {
            Some(controls) => format!("Controlled {adjoint}{name}({controls}, {text})"),
            None if matches!(argument.kind, ExprKind::Tuple(_)) => format!("{adjoint}{name}{text}"),
            None => format!("{adjoint}{name}({text})"),
        })
    }
}

/// Whether the statement needs no semicolon.
fn is_block_like(stmt: &Stmt, text: &str) -> bool {
    let keywords = ["if", "for", "within", "control", "use", "using", "borrow", "borrowing"];
    let is_unit = matches!(&stmt.kind, StmtKind::Expr(expr) if expr.ty.is_unit());
    let starts_so = words(text).next().is_some_and(|word| keywords.contains(&word));
    is_unit && (starts_so || text.starts_with('{')) && text.ends_with('}')
}

impl Visit for BodyPrinter<'_> {
    fn block(&mut self, block: &Block) {
        self.scoped(|this| match block.stmts.is_sorted_by_key(|stmt| stmt.span.start) {
            true => this.walk_block(block),
            false => this.reorder(block),
        });
    }

    fn stmt(&mut self, stmt: &Stmt) {
        if self.tape.is_some() { self.noted_stmt(stmt) } else { self.walk_stmt(stmt) }
    }

    fn expr(&mut self, expr: &Expr) {
        if self.tape.is_some()
            && let Some(text) = self.noted(expr)
        {
            return self.edits.push(Edit::new(expr.span, text));
        }
        let replacement = match &expr.kind {
            ExprKind::Local(id) => self.renamed.get(id).cloned(),
            ExprKind::Call(callee, argument) => self.generated_call(callee, argument),
            ExprKind::Closure(id) => {
                // What it calls is not a step of the replay that makes it.
                let tape = self.tape.take();
                self.program[*id].blocks().for_each(|block| self.block(block));
                return self.tape = tape;
            }
            ExprKind::For { iterable, body, backwards: true, .. } => {
                let reversed = self.reversed(iterable);
                self.edits.push(Edit::new(iterable.span, reversed));
                return self.block(body);
            }
            _ => None,
        };
        match replacement {
            Some(replacement) => self.edits.push(Edit::new(expr.span, replacement)),
            None => self.walk_expr(expr),
        }
    }

    fn pat(&mut self, pat: &Pat) {
        if let PatKind::Bind(id, name) = &pat.kind
            && let Some(renamed) = self.renamed.get(id)
        {
            let end = pat.span.start + name.len() as u32;
            self.edits.push(Edit::new(Span { end, ..pat.span }, renamed.clone()));
        }
        self.walk_pat(pat);
    }
}
