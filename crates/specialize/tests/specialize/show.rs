//! Prints the blocks that `specialize` returns much as Q#.
//!
//! `print_file` would not do, since it leaves `within` and `control` as they were written.

use std::collections::BTreeMap;

use obelus_diagnostics::SourceMap;
use obelus_hir::{
    Block, Callable, Expr, ExprKind, Implementation, Local, LocalId, Pat, PatKind, SpecKind, Stmt,
    StmtKind,
};

/// One specialization, or `None` if the callable lacks it.
pub fn show(sources: &SourceMap, callable: &Callable, kind: SpecKind) -> Option<String> {
    let implementation = &callable.specialization(kind)?.implementation;
    let Implementation::Block { controls, block } = implementation else {
        panic!("{implementation:?} is left in {}", callable.name);
    };
    let mut printer = Printer { sources, names: BTreeMap::new() };
    let controls = controls.as_ref().map(|it| format!("({}) ", printer.declare(it)));
    Some(controls.unwrap_or_default() + &printer.block(block))
}

struct Printer<'a> {
    sources: &'a SourceMap,
    /// Of the variables that generated code may read, where the source has other text.
    names: BTreeMap<LocalId, String>,
}

impl Printer<'_> {
    /// Registers of controls may share a name, so each gets its own number of primes.
    fn declare(&mut self, local: &Local) -> String {
        let mut name = local.name.to_string();
        while self.names.iter().any(|(id, other)| *id != local.id && *other == name) {
            name.push('\'');
        }
        self.names.insert(local.id, name.clone());
        name
    }

    fn block(&mut self, block: &Block) -> String {
        let mut lines: Vec<String> = block.stmts.iter().map(|stmt| self.stmt(stmt)).collect();
        lines.extend(block.value.iter().map(|value| self.expr(value)));
        let indented = |line: &String| format!("    {}\n", line.replace('\n', "\n    "));
        format!("{{\n{}}}", lines.iter().map(indented).collect::<String>())
    }

    fn stmt(&mut self, stmt: &Stmt) -> String {
        let text = match &stmt.kind {
            StmtKind::Expr(expr) => self.expr(expr),
            StmtKind::Let {
                pat: Pat { kind: PatKind::Bind(id, name), .. },
                value,
                mutable: false,
            } => {
                self.names.insert(*id, name.to_string());
                format!("let {name} = {}", self.expr(value))
            }
            _ => self.sources.text(stmt.span).trim_end_matches(';').to_owned(),
        };
        if text.ends_with('}') { text } else { text + ";" }
    }

    fn expr(&mut self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Local(id) if self.names.contains_key(id) => self.names[id].clone(),
            ExprKind::Functor(functor, callee) => format!("{functor:?} {}", self.expr(callee)),
            ExprKind::Call(callee, argument) if matches!(argument.kind, ExprKind::Tuple(_)) => {
                self.expr(callee) + &self.expr(argument)
            }
            ExprKind::Call(callee, argument) => {
                format!("{}({})", self.expr(callee), self.expr(argument))
            }
            ExprKind::Tuple(items) => {
                let items: Vec<String> = items.iter().map(|item| self.expr(item)).collect();
                format!("({})", items.join(", "))
            }
            ExprKind::Block(block) => self.block(block),
            ExprKind::If { arms, otherwise } => {
                let arm =
                    |(test, block): &_| format!("if {} {}", self.expr(test), self.block(block));
                let mut arms: Vec<String> = arms.iter().map(arm).collect();
                arms.extend(otherwise.iter().map(|block| self.block(block)));
                arms.join(" else ")
            }
            ExprKind::For { pat, iterable, body, backwards } => {
                let (item, items) = (self.sources.text(pat.span), self.expr(iterable));
                let order = if *backwards { " backwards" } else { "" };
                format!("for {item} in {items}{order} {}", self.block(body))
            }
            ExprKind::While { condition, body } => {
                format!("while {} {}", self.expr(condition), self.block(body))
            }
            ExprKind::Control(control) => {
                let outer = control.enclosing.iter().map(|id| format!(" under {}", self.names[id]));
                let outer: String = outer.collect();
                let mut arms = Vec::new();
                for arm in &control.arms {
                    let test = arm.condition.as_ref().map(|it| self.sources.text(it.span));
                    let head = test.map(|test| format!("control ({test}) ")).unwrap_or_default();
                    let name = self.declare(&arm.controls);
                    arms.push(format!("{head}as {name}{outer} {}", self.block(&arm.block)));
                }
                arms.join(" else ")
            }
            ExprKind::Conjugate { .. } => panic!("a `within` is left"),
            _ => self.sources.text(expr.span).to_owned(),
        }
    }
}
