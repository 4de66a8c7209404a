//! Indices, slices and sets of indices, in all of which -1 is the last.

use obelus_diagnostics::Span;
use obelus_hir::{BinaryOp, Expr, ExprKind, Stmt, Ty};

use super::Reader;
use super::numbers::with_int;
use super::state::{BodyKind, Place, PlaceKind};
use crate::emit::{self, binary, choose, int};
use crate::limits;
use crate::problems::{Lowered, MISMATCH, OUT_OF_RANGE, Problem, UNSUPPORTED};
use crate::syntax::Version;
use crate::syntax::ast::{self, Index};
use crate::types::Type;

impl Reader<'_> {
    pub(super) fn indexed(
        &mut self,
        whole: Place,
        indices: &[Index],
        span: Span,
        setup: &mut Vec<Stmt>,
    ) -> Lowered<Place> {
        let Some((index, deeper)) = indices.split_first() else { return Ok(whole) };
        if indices.len() > limits::DIMENSIONS + 1 {
            return Err(Problem::limit(limits::DIMENSIONS, "dimensions", span));
        }
        let whole = self.indexable(whole)?;
        let (item, _) = whole.ty.items().expect("it can be indexed");
        let part = |at: Expr| Place::new(item_of(&whole, at), item.clone(), span);
        let positions = match index {
            Index::One(at) => {
                let at = self.position(&whole, at, setup)?;
                return self.indexed(part(at), deeper, span, setup);
            }
            Index::Set(all) => {
                all.iter().map(|at| self.position(&whole, at, setup)).collect::<Lowered<_>>()?
            }
            Index::Range(parts, written) => {
                let (range, known) = self.slice(&whole, parts, *written, setup)?;
                if deeper.is_empty() {
                    let ty = item.repeated(known.map(|(.., count)| count));
                    return Ok(Place::new(PlaceKind::Part(whole, range), ty, span));
                }
                let Some((start, step, count)) = known else {
                    let message = "a slice before another index needs constant bounds";
                    return Err(Problem::new(UNSUPPORTED, message, *written, "these are not"));
                };
                self.expand(count, span)?;
                (0..count as i64).map(|nth| int(start + nth * step, span)).collect::<Vec<_>>()
            }
        };
        let items = positions.into_iter().map(|at| self.indexed(part(at), deeper, span, setup));
        let items: Vec<Place> = items.collect::<Lowered<_>>()?;
        self.expand(items.len(), span)?;
        let ty = items[0].ty.clone().repeated(Some(items.len()));
        Ok(Place::new(PlaceKind::List(items), ty, span))
    }

    fn indexable(&mut self, whole: Place) -> Lowered<Place> {
        let span = whole.span;
        if let Some(width) = whole.ty.width() {
            return Ok(Place::new(PlaceKind::Bits(whole), Type::Bits(Some(width as usize)), span));
        }
        // A gate that indexes a qubit takes a register there, and is lowered again as such.
        if let (PlaceKind::Variable(local, _), BodyKind::Gate(qubits)) =
            (&*whole.kind, &self.body.kind)
            && qubits.contains(&local.id)
            && self.version == Version::Three
        {
            self.body.effects.registers.insert(local.id.0 - qubits.start.0);
            let register = obelus_hir::Local { ty: Ty::array(Ty::Qubit), ..local.clone() };
            return Ok(Place { span, ..Place::of_variable(register, Type::Qubits(None), false) });
        }
        match whole.ty.items() {
            Some(_) => Ok(whole),
            None => {
                let message = format!("a `{}` has no parts to index", whole.ty);
                Err(Problem::new(MISMATCH, message, span, "indexed here"))
            }
        }
    }

    /// Counted from the start.
    fn position(&mut self, whole: &Place, at: &ast::Expr, setup: &mut Vec<Stmt>) -> Lowered<Expr> {
        let (span, at) = (at.span, self.integer(at)?);
        let length = self.length(whole, setup)?;
        if let (Some(at), Some(length)) = (emit::as_int(&at), emit::as_int(&length)) {
            if (-length..length).contains(&at) {
                return Ok(int(at.rem_euclid(length), span));
            }
            let message = format!("the index {at} is out of range for `{}`", whole.ty);
            let problem = Problem::new(OUT_OF_RANGE, message, span, "here");
            return Err(match length {
                0 => problem,
                _ => problem.help(format!("the last index is {}", length - 1)),
            });
        }
        let at = self.share(at, setup);
        // One that is still negative is kept out of range, where the machine would count back again.
        let from_end = binary(BinaryOp::Add, at.clone(), length);
        let too_low = binary(BinaryOp::Less, from_end.clone(), int(0, span));
        let from_end = choose(too_low, at.clone(), from_end);
        let position = choose(binary(BinaryOp::Less, at.clone(), int(0, span)), from_end, at);
        Ok(self.share(position, setup))
    }

    /// The range of positions. If they are known, also the first, the step and their number.
    #[allow(clippy::type_complexity, reason = "the doc comment names the parts")]
    fn slice(
        &mut self,
        whole: &Place,
        parts: &[Option<ast::Expr>; 3],
        span: Span,
        setup: &mut Vec<Stmt>,
    ) -> Lowered<(Expr, Option<(i64, i64, usize)>)> {
        let mut part = |at: usize| parts[at].as_ref().map(|it| self.integer(it)).transpose();
        let (start, step, end) = (part(0)?, part(1)?, part(2)?);
        let step = self.share(step.unwrap_or_else(|| int(1, span)), setup);
        let edge = |forwards, backwards| {
            let is_forwards = binary(BinaryOp::Greater, step.clone(), int(0, span));
            choose(is_forwards, int(forwards, span), int(backwards, span))
        };
        let (start, end) =
            (start.unwrap_or_else(|| edge(0, -1)), end.unwrap_or_else(|| edge(-1, 0)));
        let mut arguments = [self.length(whole, setup)?, start, step, end];
        let [Some(length), Some(start), Some(step), Some(end)] =
            arguments.each_ref().map(emit::as_int)
        else {
            arguments[0].span = span;
            let range = self.library.function("Selected", arguments.into(), Ty::Range);
            return Ok((self.share(range, setup), None));
        };
        let [first, last] =
            [start, end].map(|at| i128::from(if at < 0 { at + length } else { at }));
        let stride = i128::from(step);
        if step == 0 || (last - first).signum() == -stride.signum() {
            let problem = Problem::new(OUT_OF_RANGE, "this slice selects nothing", span, "here");
            return Err(
                problem.help("it is `start:end` or `start:step:end`, with both ends included")
            );
        }
        let steps = (last - first) / stride;
        if [first, first + steps * stride].iter().any(|at| !(0..length.into()).contains(at)) {
            let message = format!("this slice is out of range for `{}`", whole.ty);
            return Err(
                Problem::new(OUT_OF_RANGE, message, span, "here").help("both ends are included")
            );
        }
        let (first, step) = (first as i64, if steps == 0 { 1 } else { step });
        let last = first + steps as i64 * step;
        let range = emit::range(int(first, span), int(step, span), int(last, span));
        Ok((range, Some((first, step, steps as usize + 1))))
    }
}

/// An item of a constant slice is taken from the whole, so that the slice is not copied for it.
fn item_of(whole: &Place, at: Expr) -> PlaceKind {
    if let (PlaceKind::Part(outer, range), Some((_, Some(length)))) =
        (&*whole.kind, whole.ty.items())
        && let ExprKind::Range { start: Some(start), step: Some(step), .. } = &range.kind
    {
        let is_within = binary(
            BinaryOp::And,
            with_int(BinaryOp::GreaterOrEqual, at.clone(), 0),
            with_int(BinaryOp::Less, at.clone(), length as i64),
        );
        let beyond =
            emit::fail(&format!("the index is out of range for `{}`", whole.ty), Ty::Int, at.span);
        let position = binary(
            BinaryOp::Add,
            binary(BinaryOp::Multiply, at, Expr::clone(step)),
            Expr::clone(start),
        );
        return PlaceKind::Part(outer.clone(), choose(is_within, position, beyond));
    }
    PlaceKind::Part(whole.clone(), at)
}
