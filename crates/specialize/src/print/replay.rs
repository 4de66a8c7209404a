//! Prints a replay, as the block that it undoes with its steps put on a tape of `Std.Replay`.
//!
//! The pass itself makes the adjoint calls at the end of the block. Text that moved there could
//! name other things, so here each step holds its callee.

use obelus_diagnostics::Edit;
use obelus_hir::{
    Block, Control, Edition, Expr, ExprKind, Functor, LocalId, Pat, QubitInit, Stmt, StmtKind,
    Visit,
};

use super::body::{BodyPrinter, Tape};
use super::text::as_operand;
use crate::caching::without_caching;
use crate::distribute::distribute;
use crate::invert::invert;
use crate::variables::outer_variables;

impl BodyPrinter<'_> {
    pub fn replayed(&mut self, block: &Block) -> String {
        let name = self.made_up("tape");
        let outer = self.tape.replace(Tape { name: name.clone(), depth: 0 });
        let (forward, undo) = (self.block_text(block), self.undo());
        self.tape = outer;
        // Without a last value, more statements can follow its own.
        match forward.strip_prefix('{').and_then(|it| it.strip_suffix('}')) {
            Some(stmts) if block.value.is_none() => {
                let stmts = stmts.trim_start_matches([' ', '\r', '\n']).trim_end();
                format!("{{\nmutable {name} = [];\n{stmts}\n{undo};\n}}")
            }
            _ => format!("{{\nmutable {name} = [];\n{forward}\n{undo};\n}}"),
        }
    }

    fn block_text(&mut self, block: &Block) -> String {
        self.edited(block.span, |this| this.block(block))
    }

    fn current(&self) -> &Tape {
        self.tape.as_ref().expect("a replay is being printed")
    }

    fn undo(&self) -> String {
        let is_classic = self.checked.edition == Edition::Classic;
        format!("Std.Replay.UndoSteps({}, {is_classic})", self.current().name)
    }

    fn step(&self, maker: &str, arguments: &str) -> String {
        let Tape { name, depth } = self.current();
        format!("set {name} += [Std.Replay.{maker}({name}, {depth}, {arguments})]")
    }

    /// Visits a statement of a replay.
    pub(super) fn noted_stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Qubits { borrow, pat, init } => {
                let text = self.reservation(*borrow, pat, init);
                return self.edits.push(Edit::new(stmt.span, text));
            }
            StmtKind::Let { mutable: true, pat, .. } => {
                pat.for_each_binding(&mut |id, name, _| _ = self.mutables.insert(id, name.clone()));
            }
            _ => {}
        }
        self.walk_stmt(stmt);
    }

    fn reservation(&mut self, borrow: bool, pat: &Pat, init: &QubitInit) -> String {
        let mut text = String::new();
        let handles = self.reserved(borrow, init, &mut text);
        let pat = self.edited(pat.span, |this| this.pat(pat));
        format!("{text}let {pat} = {handles};")
    }

    /// Adds the statements that note `init`, and gives the expression for its qubits.
    fn reserved(&mut self, borrow: bool, init: &QubitInit, text: &mut String) -> String {
        let (count, index) = match init {
            QubitInit::Single => ("1".to_owned(), "[0]"),
            QubitInit::Array(count) => (self.text(count), ""),
            QubitInit::Tuple(inits) => {
                let parts = inits.iter().map(|init| {
                    let (handles, name) =
                        (self.reserved(borrow, init, text), self.made_up("scratch"));
                    *text += &format!("let {name} = {handles};\n");
                    name
                });
                return format!("({})", Vec::from_iter(parts).join(", "));
            }
        };
        *text += &(self.step("NoteScratch", &format!("{count}, {borrow}")) + ";\n");
        self.tape.iter_mut().for_each(|tape| tape.depth += 1);
        format!("Std.Replay.LastReserved({}){index}", self.current().name)
    }

    /// The text of an expression of a replay, unless only its parts change.
    pub(super) fn noted(&mut self, expr: &Expr) -> Option<String> {
        if let Some(kind) = without_caching(self.program, expr) {
            return Some(if matches!(kind, ExprKind::Literal(_)) { "true" } else { "()" }.into());
        }
        Some(match &expr.kind {
            ExprKind::Call(callee, argument) if expr.is_operation_call() => {
                let (callee, argument) = self.call_parts(callee, argument);
                self.step("NoteCall", &format!("{callee}, {argument}"))
            }
            ExprKind::Return(value) if matches!(value.kind, ExprKind::Tuple(_)) => {
                format!("return {}", self.undo())
            }
            ExprKind::Return(value) => {
                format!("return {{ {}; {} }}", self.text(value), self.undo())
            }
            ExprKind::Conjugate { within, apply } => self.conjugation(within, apply, expr),
            ExprKind::Control(control) => self.control(control, expr),
            // `use q = Qubit() { }` has no braces round both its parts.
            ExprKind::Block(block) => {
                let (first, rest) = block.stmts.split_first()?;
                let StmtKind::Qubits { borrow, pat, init } = &first.kind else { return None };
                let inner = match rest {
                    _ if first.span.start != block.span.start => return None,
                    [Stmt { kind: StmtKind::Expr(inner), .. }] => inner,
                    _ => block.value.as_deref()?,
                };
                self.scoped(|this| {
                    format!(
                        "{{\n{}\n{}\n}}",
                        this.reservation(*borrow, pat, init),
                        this.text(inner)
                    )
                })
            }
            ExprKind::Repeat { body, until, fixup, shared_scope } => {
                let text = self.scoped(|this| {
                    this.edited(expr.span, |this| {
                        if *shared_scope {
                            this.walk_block(body)
                        } else {
                            this.block(body)
                        }
                        this.expr(until);
                        fixup.iter().for_each(|fixup| this.block(fixup));
                    })
                });
                // A keyword ends the condition, but the brace that may take its place does not.
                let rest = self.sources[expr.span.file].text[expr.span.end as usize..].trim_start();
                let is_open = fixup.is_none() && rest.starts_with(['b', 'c', 'u', 'w', '/']);
                if is_open { text + ";" } else { text }
            }
            // An arm of `c ? a | b` binds more tightly than an assignment.
            ExprKind::If { arms, otherwise: Some(last) } if is_bare(last) => {
                let blocks = arms.iter().map(|arm| &arm.1).chain([last]);
                self.edited(expr.span, |this| {
                    arms.iter().for_each(|arm| this.expr(&arm.0));
                    for block in blocks {
                        let text = as_operand(this.block_text(block));
                        this.edits.push(Edit::new(block.span, text));
                    }
                })
            }
            _ => return None,
        })
    }

    /// The allocations of `visit` end with it.
    pub(super) fn scoped<T>(&mut self, visit: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.tape.as_ref().map_or(0, |tape| tape.depth);
        let result = visit(self);
        self.tape.iter_mut().for_each(|tape| tape.depth = depth);
        result
    }

    /// The callee and the argument, with the functors that generation has added.
    fn call_parts(&mut self, callee: &Expr, argument: &Expr) -> (String, String) {
        let (functor, inner) = match &callee.kind {
            ExprKind::Functor(functor, inner) if inner.span == callee.span => (functor, inner),
            _ => return (self.text(callee), self.text(argument)),
        };
        let operand = |text: String| match inner.kind {
            ExprKind::Functor(..) if !text.contains('(') => text,
            _ => as_operand(text),
        };
        match (functor, &argument.kind) {
            (Functor::Controlled, ExprKind::Tuple(pair)) => {
                let (callee, argument) = self.call_parts(inner, &pair[1]);
                let controls = self.controls_text(&pair[0]);
                (format!("Controlled {}", operand(callee)), format!("({controls}, {argument})"))
            }
            _ => {
                let (callee, argument) = self.call_parts(inner, argument);
                (format!("Adjoint {}", operand(callee)), argument)
            }
        }
    }

    fn controls_text(&self, controls: &Expr) -> &str {
        let ExprKind::Local(id) = controls.kind else { unreachable!("generation names controls") };
        &self.renamed[&id]
    }

    fn conjugation(&mut self, within: &Block, apply: &Block, whole: &Expr) -> String {
        let mut undo = within.clone();
        invert(self.program, &mut undo);
        let [first, apply, last] = [within, apply, &undo].map(|block| self.block_text(block));
        if whole.ty.is_unit() {
            return format!("{{\n{first}\n{apply}\n{last}\n}}");
        }
        let result = self.made_up("result");
        format!("{{\n{first}\nlet {result} = {apply};\n{last}\n{result}\n}}")
    }

    /// The whole statement goes into a lambda, which needs copies of the mutable variables.
    fn control(&mut self, control: &Control, whole: &Expr) -> String {
        let (names, mut copies) = (self.renamed.clone(), String::new());
        for id in outer_variables(self.program, whole) {
            copies += &self.copy_of(id).unwrap_or_default();
        }
        let statement = self.edited(whole.span, |this| {
            for arm in &control.arms {
                let tape = this.tape.take();
                arm.condition.iter().for_each(|condition| this.walk_condition(condition));
                this.tape = tape;
                let mut block = arm.block.clone();
                distribute(&arm.controls, &mut block);
                let controls = this.rename(arm.controls.id, "ctls");
                let text = format!("{controls} => {}", this.replayed(&block));
                let text = format!("{{\nStd.Replay.WithControls({text});\n}}");
                this.edits.push(Edit::new(block.span, text));
            }
        });
        self.renamed = names;
        let step = self.step("NoteUndoing", &format!("() => {{\n{statement}\n}}"));
        format!("{{\n{copies}{step};\n}}")
    }

    fn copy_of(&mut self, id: LocalId) -> Option<String> {
        let declared = self.mutables.get(&id)?.to_string();
        let before = self.renamed.get(&id).unwrap_or(&declared).clone();
        Some(format!("let {} = {before};\n", self.rename(id, &declared)))
    }
}

/// Whether it is only an expression, without braces.
fn is_bare(block: &Block) -> bool {
    let first = block.stmts.first().map(|stmt| stmt.span);
    first.or(block.value.as_ref().map(|value| value.span)) == Some(block.span)
}
