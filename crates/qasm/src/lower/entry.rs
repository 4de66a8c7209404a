//! The operation that a whole program becomes: its inputs, its qubits and its value.

use std::mem;

use obelus_diagnostics::Span;
use obelus_hir::{
    Attribute, BinaryOp, Block, CallableId, CallableKind, Expr, ExprKind, FunctorSet, Local,
    MemberId, Origin, QubitInit, Stmt, StmtKind, Ty, VisitMut,
};

use super::Reader;
use super::declarations::zero;
use super::numbers::with_int;
use super::state::{BodyKind, Header, set_functors};
use crate::emit::{self, int};
use crate::problems::{Lowered, Problem};
use crate::syntax::ast::Ident;
use crate::types::Type;
use crate::{Form, Module, Notation, Returns, limits};

/// More are returned as an array, since a tuple has a limit.
const MOST_SEPARATE_REGISTERS: usize = 1000;

impl Reader<'_> {
    /// `None` unless `register` is one that the program declares.
    pub(super) fn global_qubit(&mut self, register: &Local, at: i64) -> Option<Expr> {
        let BodyKind::Program = self.body.kind else { return None };
        let span = register.span;
        if let Some(qubit) = self.interface.qubits.get(&(register.id, at)) {
            return Some(qubit.read(span));
        }
        self.interface.registers.binary_search_by_key(&register.id, |it| it.0.id).ok()?;
        let qubit = self.local(format!("{}[{at}]", register.name), Ty::Qubit, span);
        self.interface.bindings.push(qubit.bind(emit::index(register.read(span), int(at, span))));
        Some(self.interface.qubits.entry((register.id, at)).or_insert(qubit).read(span))
    }

    pub(super) fn input(&mut self, name: Ident, ty: &Type) -> Lowered<Expr> {
        let parameter = self.local(name.text, ty.passed_as(), name.span);
        self.interface.inputs.push(parameter.clone());
        self.taken(parameter.read(name.span), ty)
    }

    pub(super) fn finish(mut self, mut stmts: Vec<Stmt>, file: Span) -> Module {
        let span = Span { end: 0, ..file };
        let (mut params, mut prologue) = (mem::take(&mut self.interface.inputs), Vec::new());
        let inputs = params.len();
        let registers = self.provide_qubits(&mut params, &mut prologue, span);
        let has_outputs = self.interface.variables.iter().any(|it| it.2);
        let functors = match self.request.form {
            Form::Operation if !has_outputs && !registers.is_empty() => {
                FunctorSet::BOTH.without(self.body.effects.lost)
            }
            _ => FunctorSet::EMPTY,
        };
        let returned = if functors.is_empty() { self.returned(has_outputs) } else { Vec::new() };
        let value = self.result(&returned, has_outputs, span);
        for ty in [&emit::pattern(&params, span).ty, &value.ty] {
            if parts(ty) > limits::SIGNATURE {
                self.report(Problem::limit(
                    limits::SIGNATURE,
                    "parts of what a program takes or returns",
                    span,
                ));
            }
        }
        let copies = self.expand(self.interface.ends.saturating_mul(returned.len()), span);
        if self.reported(copies).is_some() && self.body.effects.can_end {
            // An `end` may come before the declaration of what is returned.
            prologue.extend(returned.iter().map(|(local, ty)| local.bind(zero(ty, span))));
            stmts.iter_mut().for_each(|stmt| Ending(&value).stmt(stmt));
        }
        stmts.splice(..0, prologue);

        let offered = self.offered();
        let (name, kind, output) =
            (self.request.name.clone(), CallableKind::Operation, value.ty.clone());
        let block = Block { stmts, value: Some(value.into()), span: file };
        let mut entry =
            self.callable(Header { name, span, kind, params, output, functors }, Some(block), file);
        entry.origin = Origin::Declared;
        entry.attributes.push(Attribute {
            name: obelus_hir::KEEPS_QUBITS.into(),
            arguments: Vec::new(),
            alternative: None,
            span,
        });
        entry
            .attributes
            .extend(self.interface.profile.filter(|_| self.request.form == Form::Program));
        set_functors(&mut entry, functors);

        let item = self.request.item;
        let members = self
            .members
            .reached(functors)
            .map(|(index, it)| (CallableId(MemberId { item, index }), it));
        let is_unsigned = |(_, ty): &(Local, Type)| matches!(ty.scalar(), Type::Uint(_));
        let mut diagnostics = [self.errors, self.warnings].concat();
        diagnostics.sort_by_key(|it| it.span());
        diagnostics.dedup();
        Module {
            entry: entry.into(),
            inputs,
            registers,
            notation: if has_outputs {
                Notation::Outputs(returned.iter().map(is_unsigned).collect())
            } else {
                Notation::Key
            },
            returned: returned.into_iter().map(|(local, _)| local.name).collect(),
            members: members.collect(),
            offered,
            reached: self.library.reached(),
            diagnostics,
        }
    }

    /// Allocates them, or adds them to `params`. Gives the sizes of those that it adds.
    fn provide_qubits(
        &mut self,
        params: &mut Vec<Local>,
        out: &mut Vec<Stmt>,
        span: Span,
    ) -> Vec<Option<usize>> {
        let (mut registers, hardware) =
            (mem::take(&mut self.interface.registers), mem::take(&mut self.body.hardware));
        let mut bindings = mem::take(&mut self.interface.bindings);
        if self.request.form == Form::Program {
            for (local, size) in
                registers.into_iter().chain(hardware.into_values().map(|it| (it, None)))
            {
                let init = size.map_or(QubitInit::Single, |size| {
                    QubitInit::Array(int(size as i64, local.span).into())
                });
                out.push(Stmt {
                    kind: StmtKind::Qubits { borrow: false, pat: local.pat(), init },
                    span: local.span,
                });
            }
            out.append(&mut bindings);
            return Vec::new();
        }
        if let Some((&last, _)) = hardware.last_key_value() {
            let all = self.local("physical", Ty::array(Ty::Qubit), span);
            bindings.extend(
                hardware.iter().map(|(&at, qubit)| {
                    qubit.bind(emit::index(all.read(span), int(at.into(), span)))
                }),
            );
            registers.push((all, Some(last as usize + 1)));
        }
        for (local, size) in &registers {
            out.extend(
                size.map(|size| {
                    Stmt::of(self.sized(local.read(local.span), int(size as i64, span)))
                }),
            );
            params.push(local.clone());
        }
        out.append(&mut bindings);
        registers.into_iter().map(|(_, size)| size).collect()
    }

    fn returned(&mut self, has_outputs: bool) -> Vec<(Local, Type)> {
        let is_returned = |ty: &Type, is_output: bool| match self.request.returns {
            _ if self.request.form == Form::Fragments => true,
            Returns::Nothing => false,
            Returns::Qiskit => matches!(ty, Type::Bits(_)),
            _ if has_outputs => is_output,
            Returns::Registers => matches!(ty, Type::Bit | Type::Bits(_)),
            Returns::Variables => true,
        };
        let variables = mem::take(&mut self.interface.variables).into_iter();
        variables
            .filter(|(_, ty, is_output)| is_returned(ty, *is_output))
            .map(|(local, ty, _)| (local, ty))
            .collect()
    }

    fn result(&mut self, returned: &[(Local, Type)], has_outputs: bool, span: Span) -> Expr {
        let is_reversed =
            self.request.returns == Returns::Qiskit && self.request.form != Form::Fragments;
        let mut values = Vec::new();
        for (local, ty) in returned {
            let value = match (local.read(local.span), ty) {
                (bits, &Type::Bits(Some(length))) if is_reversed => {
                    let last = with_int(BinaryOp::Subtract, int(length as i64, span), 1);
                    Ok(emit::index(bits, emit::range(last, int(-1, span), int(0, span))))
                }
                (value, _) => self.given(value, ty),
            };
            values.extend(self.reported(value));
        }
        if is_reversed {
            values.reverse();
        }
        let is_key = self.request.form == Form::Program
            && self.request.returns == Returns::Registers
            && !has_outputs;
        if !is_key || values.len() < MOST_SEPARATE_REGISTERS {
            return emit::tuple(values, span);
        }
        let register = |it: Expr| {
            if it.ty == Ty::Result { emit::array(vec![it], Ty::Result, span) } else { it }
        };
        emit::array(values.into_iter().map(register).collect(), Ty::array(Ty::Result), span)
    }
}

fn parts(ty: &Ty) -> usize {
    match ty {
        Ty::Array(item) => 1 + parts(item),
        Ty::Tuple(items) => 1 + items.iter().map(parts).sum::<usize>(),
        _ => 1,
    }
}

/// Gives each `end` the value of the program.
struct Ending<'v>(&'v Expr);

impl VisitMut for Ending<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        match expr.kind {
            ExprKind::Hole => *expr = self.0.clone(),
            _ => self.walk_expr(expr),
        }
    }
}
