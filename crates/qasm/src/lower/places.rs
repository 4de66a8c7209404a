//! Finds, reads and assigns variables and their parts.

use obelus_diagnostics::Span;
use obelus_hir::{BinaryOp, Expr, ExprKind, FunctorSet, Stmt};

use super::Reader;
use super::casts::Cast;
use super::distinct::require_disjoint;
use super::state::{Place, PlaceKind, Value};
use crate::problems::{Lowered, MISMATCH, MISPLACED, Problem};
use crate::syntax::ast;
use crate::types::Type;
use crate::{emit, limits};

impl Reader<'_> {
    /// `setup` gets the statements that compute its indices.
    pub(super) fn place(&mut self, expr: &ast::Expr, setup: &mut Vec<Stmt>) -> Lowered<Place> {
        let span = expr.span;
        match &expr.kind {
            ast::ExprKind::Name(name) => self.find(name, span),
            ast::ExprKind::Hardware(name) => {
                let number = name[1..].parse().ok().filter(|&it| (it as usize) < limits::LENGTH);
                let number =
                    number.ok_or_else(|| Problem::limit(limits::LENGTH, "qubits", span))?;
                let qubit = Place::of_variable(self.hardware(number, span)?, Type::Qubit, false);
                Ok(Place { span, ..qubit })
            }
            ast::ExprKind::Index(whole, indices) => {
                let whole = obelus_hir::descend(|| self.place(whole, setup))?;
                self.indexed(whole, indices, span, setup)
            }
            ast::ExprKind::Concat(parts) => {
                let first = obelus_hir::descend(|| self.place(&parts[0], setup))?;
                let second = self.place(&parts[1], setup)?;
                self.concatenated([first, second], span, setup)
            }
            _ => {
                let Value { expr, ty } = self.value(expr)?;
                Ok(Place::of_value(Value::new(self.share(expr, setup), ty)))
            }
        }
    }

    fn concatenated(
        &mut self,
        parts: [Place; 2],
        span: Span,
        setup: &mut Vec<Stmt>,
    ) -> Lowered<Place> {
        if parts[0].ty.is_quantum() {
            require_disjoint(parts.iter())?;
        }
        let parts = parts.map(|part| match part.ty {
            Type::Bit | Type::Qubit => {
                let (ty, span) = (part.ty.clone().repeated(Some(1)), part.span);
                Place::new(PlaceKind::List(vec![part]), ty, span)
            }
            _ => part,
        });
        let ty = match (parts[0].ty.items(), parts[1].ty.items()) {
            (Some((item, first)), Some((other, second))) if item == other => {
                let length = first.zip(second).map(|(first, second)| first + second);
                if length > Some(limits::LENGTH) {
                    return Err(Problem::limit(limits::LENGTH, "items", span));
                }
                item.repeated(length)
            }
            _ => {
                let message = format!("`++` cannot join `{}` and `{}`", parts[0].ty, parts[1].ty);
                return Err(Problem::new(MISMATCH, message, span, "here")
                    .help("it joins registers, or arrays of one type"));
            }
        };
        let length = self.length(&parts[0], setup)?;
        Ok(Place::new(PlaceKind::Concat(parts, length), ty, span))
    }

    /// Of a register or an array.
    pub(super) fn length(&mut self, place: &Place, setup: &mut Vec<Stmt>) -> Lowered<Expr> {
        if let Some((_, Some(length))) = place.ty.items() {
            return Ok(emit::int(length as i64, place.span));
        }
        let whole = self.read(place)?.expr;
        let length = self.library.on_array("Length", vec![whole], obelus_hir::Ty::Int);
        Ok(self.share(length, setup))
    }

    pub(super) fn read(&mut self, place: &Place) -> Lowered<Value> {
        let span = place.span;
        self.spend_on(place)?;
        let mut read = |part| obelus_hir::descend(|| self.read(part)).map(|it| it.expr);
        let mut expr = match &*place.kind {
            PlaceKind::Value(value) => value.clone(),
            PlaceKind::Variable(local, _) => local.read(span),
            PlaceKind::Part(whole, index) => self.read_part(whole, index)?,
            PlaceKind::List(items) => {
                let items = items.iter().map(read).collect::<Lowered<_>>()?;
                Expr::new(ExprKind::Array(items), place.ty.held_as(), span)
            }
            PlaceKind::Concat([first, second], _) => {
                emit::binary(BinaryOp::Add, read(first)?, read(second)?)
            }
            PlaceKind::Bits(number) => {
                let number = self.read(number)?;
                self.convert(number, &place.ty, Cast::Explicit)?
            }
        };
        expr.span = span;
        Ok(Value::new(expr, place.ty.clone()))
    }

    fn spend_on(&mut self, place: &Place) -> Lowered<()> {
        match &*place.kind {
            PlaceKind::Value(Expr { kind: ExprKind::Array(items), .. }) => {
                self.expand(items.len(), place.span)
            }
            PlaceKind::List(items) => self.expand(items.len(), place.span),
            // A place of a few parts costs no more than its own text.
            _ if place.size > 8 => self.expand(1, place.span),
            _ => Ok(()),
        }
    }

    fn read_part(&mut self, whole: &Place, index: &Expr) -> Lowered<Expr> {
        use BinaryOp::{BitAnd, ShiftRight};
        let span = index.span;
        match (&*whole.kind, emit::as_int(index)) {
            (PlaceKind::Variable(register, _), Some(at)) if whole.ty.is_quantum() => {
                if let Some(qubit) = self.global_qubit(register, at) {
                    return Ok(qubit);
                }
            }
            (PlaceKind::Bits(number), Some(_)) => {
                let shifted = emit::binary(ShiftRight, self.read(number)?.expr, index.clone());
                let bit = Value::new(emit::binary(BitAnd, shifted, emit::int(1, span)), Type::INT);
                return self.convert(bit, &Type::Bit, Cast::Explicit);
            }
            _ => {}
        }
        Ok(emit::index(obelus_hir::descend(|| self.read(whole))?.expr, index.clone()))
    }

    /// `value` has the type of the place.
    pub(super) fn write(&mut self, place: &Place, value: Expr, out: &mut Vec<Stmt>) -> Lowered<()> {
        self.lose(FunctorSet::ADJ, "assign a variable", place.span)?;
        // A call in the value may change the array, which must be read only after that.
        let assigns = value.contains(|it| matches!(it.kind, ExprKind::Assign(..)));
        let value = if assigns { self.named(value, out) } else { value };
        self.write_at(place, value, place.span, out)
    }

    fn write_at(
        &mut self,
        place: &Place,
        value: Expr,
        span: Span,
        out: &mut Vec<Stmt>,
    ) -> Lowered<()> {
        self.spend_on(place)?;
        let int = |value| emit::int(value, span);
        let changes = match &*place.kind {
            PlaceKind::Variable(local, true) => {
                out.push(emit::assign(local, value, span));
                return Ok(());
            }
            PlaceKind::Variable(..) | PlaceKind::Value(_) => {
                let what = match &*place.kind {
                    _ if place.ty.is_quantum() => "a qubit",
                    PlaceKind::Variable(..) => "a read-only parameter",
                    _ => "a constant or a computed value",
                };
                return Err(Problem::new(
                    MISPLACED,
                    format!("{what} cannot be assigned"),
                    span,
                    "here",
                ));
            }
            PlaceKind::Part(whole, index) => {
                vec![(whole, emit::updated(self.read(whole)?.expr, index.clone(), value))]
            }
            PlaceKind::Bits(number) => {
                let bits = Value::new(value, place.ty.clone());
                vec![(number, self.convert(bits, &number.ty, Cast::Explicit)?)]
            }
            PlaceKind::List(items) => {
                let value = self.named(value, out);
                items
                    .iter()
                    .zip(0..)
                    .map(|(item, at)| (item, emit::index(value.clone(), int(at))))
                    .collect()
            }
            PlaceKind::Concat(parts, length) => {
                let (value, total) = (self.named(value, out), self.length(place, out)?);
                let part = |start, end| {
                    let last = emit::binary(BinaryOp::Subtract, end, int(1));
                    emit::index(value.clone(), emit::range(start, int(1), last))
                };
                vec![
                    (&parts[0], part(int(0), length.clone())),
                    (&parts[1], part(length.clone(), total)),
                ]
            }
        };
        for (part, value) in changes {
            obelus_hir::descend(|| self.write_at(part, value, span, out))?;
        }
        Ok(())
    }
}
