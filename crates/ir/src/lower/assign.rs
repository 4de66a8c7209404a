//! Binding and assigning variables. A tuple that is taken apart at once is never made.

use obelus_hir::{Expr, ExprKind, LocalId, Pat, PatKind};

use super::builder::Builder;
use super::context::Lowered;
use crate::{Op, Operand, Reg};

impl Builder<'_, '_> {
    pub fn let_statement(&mut self, pat: &Pat, value: &Expr, mutable: bool) -> Lowered<()> {
        let first_scratch = self.next_register();
        match (&pat.kind, &value.kind) {
            (PatKind::Tuple(pats), ExprKind::Tuple(items)) => {
                let items = self.operands(items)?;
                pats.iter().zip(items).for_each(|(pat, item)| self.bind(pat, item, mutable));
            }
            (PatKind::Bind(id, name), _) if mutable => {
                let value = self.expr(value)?;
                let variable = self.variable(*id, name, value);
                self.store(variable, value, first_scratch, pat.span);
            }
            _ => {
                let value = self.expr(value)?;
                self.bind(pat, value, mutable);
            }
        }
        Ok(())
    }

    pub fn bind(&mut self, pat: &Pat, value: Operand, mutable: bool) {
        match &pat.kind {
            PatKind::Discard => {}
            PatKind::Bind(id, name) if mutable => {
                let variable = self.variable(*id, name, value);
                self.emit(Op::Copy, vec![variable], vec![value], pat.span);
            }
            PatKind::Bind(id, name) => {
                let value = self.snapshot(value, pat.span);
                self.alias(*id, name, value);
            }
            PatKind::Tuple(pats) => {
                let items = self.unpack(value, pat.span);
                pats.iter().zip(items).for_each(|(pat, item)| self.bind(pat, item, mutable));
            }
        }
    }

    /// Makes a variable another name for `value`, which does not change while it is in scope.
    pub fn alias(&mut self, id: LocalId, name: &str, value: Operand) {
        if let Some(reg) = value.reg() {
            self.registers[reg.0 as usize].name.get_or_insert_with(|| name.into());
        }
        self.scope.locals.insert(id, value);
    }

    fn variable(&mut self, id: LocalId, name: &str, initial: Operand) -> Reg {
        let variable = self.register(self.type_of(initial));
        self.is_mutable[variable.0 as usize] = true;
        self.alias(id, name, Operand::Copy(variable));
        variable
    }

    pub fn assign(&mut self, target: &Expr, value: &Expr) -> Lowered<()> {
        let first_scratch = self.next_register();
        match (&target.kind, &value.kind) {
            (ExprKind::Local(id), _) => {
                let value = self.expr(value)?;
                self.store(self.assigned(*id), value, first_scratch, target.span);
            }
            (ExprKind::Tuple(targets), ExprKind::Tuple(items)) => {
                let items = self.operands(items)?;
                let items: Vec<_> = items.iter().map(|&it| self.snapshot(it, value.span)).collect();
                targets.iter().zip(items).for_each(|(target, item)| self.scatter(target, item));
            }
            _ => {
                let value = self.expr(value)?;
                self.scatter(target, value);
            }
        }
        Ok(())
    }

    fn scatter(&mut self, target: &Expr, value: Operand) {
        match &target.kind {
            ExprKind::Local(id) => {
                self.emit(Op::Copy, vec![self.assigned(*id)], vec![value], target.span);
            }
            ExprKind::Tuple(targets) => {
                let items = self.unpack(value, target.span);
                targets.iter().zip(items).for_each(|(target, item)| self.scatter(target, item));
            }
            _ => {}
        }
    }

    fn assigned(&self, id: LocalId) -> Reg {
        self.scope.locals[&id].reg().expect("a mutable variable has a register")
    }
}
