//! A variable or a part of one.

use std::rc::Rc;

use obelus_diagnostics::Span;
use obelus_hir::{Expr, ExprKind, Local, LocalId};

use super::value::Value;
use crate::emit;
use crate::types::Type;

#[derive(Clone, Debug)]
pub struct Place {
    pub kind: Rc<PlaceKind>,
    pub ty: Type,
    pub span: Span,
    /// How many places it is made of.
    pub size: usize,
}

/// Each expression is small and gives the same whenever it is computed.
#[derive(Debug)]
pub enum PlaceKind {
    Value(Expr),
    /// With whether it can be assigned.
    Variable(Local, bool),
    /// At an integer or a range.
    Part(Place, Expr),
    List(Vec<Place>),
    /// With the length of the first.
    Concat([Place; 2], Expr),
    /// A number, seen as a register.
    Bits(Place),
}

impl Place {
    pub fn new(kind: PlaceKind, ty: Type, span: Span) -> Self {
        let parts = match &kind {
            PlaceKind::Value(_) | PlaceKind::Variable(..) => &[],
            PlaceKind::Part(whole, _) | PlaceKind::Bits(whole) => std::slice::from_ref(whole),
            PlaceKind::List(parts) => &parts[..],
            PlaceKind::Concat(parts, _) => parts,
        };
        let size = parts.iter().fold(1, |size: usize, part| size.saturating_add(part.size));
        Self { kind: kind.into(), ty, span, size }
    }

    pub fn of_value(Value { expr, ty }: Value) -> Self {
        let span = expr.span;
        Self::new(PlaceKind::Value(expr), ty, span)
    }

    pub fn of_variable(local: Local, ty: Type, is_writable: bool) -> Self {
        let span = local.span;
        Self::new(PlaceKind::Variable(local, is_writable), ty, span)
    }

    /// Its variable, and which item of that it is, if that is evident.
    pub fn identity(&self) -> Option<(LocalId, Option<i64>)> {
        match &*self.kind {
            PlaceKind::Variable(local, _) => Some((local.id, None)),
            PlaceKind::Part(whole, index) => match &*whole.kind {
                PlaceKind::Variable(local, _) => Some((local.id, Some(emit::as_int(index)?))),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn is_constant(&self) -> bool {
        matches!(&*self.kind, PlaceKind::Value(value) if emit::is_constant(value))
    }

    pub fn is_same_constant(&self, other: &Place) -> bool {
        match (&*self.kind, &*other.kind) {
            (PlaceKind::Value(a), PlaceKind::Value(b)) => match (&a.kind, &b.kind) {
                (ExprKind::Literal(a), ExprKind::Literal(b)) => a == b && self.ty == other.ty,
                _ => false,
            },
            _ => false,
        }
    }
}
