//! Makes values of a shape, and widens a shape until a value fits it.

use obelus_export::{Assignment, Recorder, Scalar, Sink};
use obelus_ir::{TypeId, descend};
use obelus_vm::cell::Cell;
use obelus_vm::symbol::Symbol;

use super::shapes::{Among, Fitting, Shape, widen};
use crate::intervals::{ANY, hull};
use crate::recording::{Recording, Stop};
use crate::unknowns::item_type;

/// How often a set of values may grow, each time at the cost of a recording.
const MOST_GROWTH: usize = 32;

impl<S: Sink> Recording<'_, Recorder<S>> {
    /// A value of the shape, with new variables, which `starts` sets from the `first` value.
    pub(super) fn instantiate(
        &mut self,
        shape: &mut Shape,
        (first, ty): (&Cell, TypeId),
        starts: &mut Vec<Assignment>,
    ) -> Result<Cell, Stop> {
        Ok(match shape {
            Shape::Fixed(value) => value.clone(),
            Shape::Scalar(variable, interval, given) => {
                let start = self.unknowns.term(first, ty).expect("the type has terms");
                if ty == TypeId::INT {
                    *given = self.computing.intervals.of(&start);
                }
                *variable = self.computing.new_variable(variable.example());
                self.computing.intervals.set(variable, *interval);
                starts.push((variable.clone(), start));
                self.unknowns.cell(variable.clone(), ty)
            }
            Shape::Among(among) => {
                let places = [0, among.values.len() as i64 - 1];
                among.index = self.computing.new_variable(Scalar::Int(0));
                self.computing.intervals.set(&among.index, places);
                let start = self.place_among(&mut among.values, first, ty);
                starts.extend(start.map(|it| (among.index.clone(), it)));
                among.choice =
                    self.pick(&|at| among.values[at].clone(), &among.index, places, ty)?;
                among.choice.clone()
            }
            Shape::Items(shapes) => {
                let mut items = Vec::new();
                for (at, (shape, item)) in shapes.iter_mut().zip(first.items()).enumerate() {
                    let ty = item_type(self.unknowns.types, ty, at);
                    items.push(descend(|| self.instantiate(shape, (&item, ty), starts))?);
                }
                Cell::array(items.into_iter(), first.holds_words())
            }
            Shape::Opaque => Symbol::Opaque.cell(ty),
        })
    }

    /// Widens the shape until it holds `value`, and notes how its variables get that.
    pub(super) fn fit(
        &mut self,
        shape: &mut Shape,
        value: &Cell,
        ty: TypeId,
        fitting: &mut Fitting,
    ) {
        let fits = match shape {
            Shape::Fixed(first) if self.is_same(first, value, ty) => true,
            Shape::Fixed(first) => {
                *shape = self.varying(&first.clone(), ty);
                fitting.has_widened |= !matches!(shape, Shape::Items(_));
                fitting.has_lost_a_value |= matches!(shape, Shape::Opaque);
                return self.fit(shape, value, ty, fitting);
            }
            Shape::Scalar(variable, interval, given) => {
                let term = self.unknowns.term(value, ty).expect("the type has terms");
                if ty == TypeId::INT {
                    *given = hull(*given, self.knowledge().interval(&term));
                    let widened = widen(*interval, *given);
                    fitting.has_widened |= std::mem::replace(interval, widened) != widened;
                }
                fitting.assignments.extend((!term.is(variable)).then(|| (variable.clone(), term)));
                true
            }
            Shape::Among(among) if self.is_same(&among.choice, value, ty) => true,
            Shape::Among(among) => {
                let count = among.values.len();
                let place = self.place_among(&mut among.values, value, ty);
                let has_grown = among.values.len() > count;
                among.growth += usize::from(has_grown);
                fitting.has_widened |= has_grown;
                fitting.assignments.extend(place.clone().map(|it| (among.index.clone(), it)));
                place.is_some() && among.growth <= MOST_GROWTH
            }
            Shape::Items(shapes)
                if self.is_plain_compound(value, ty) && value.len() == shapes.len() =>
            {
                for (at, (shape, item)) in shapes.iter_mut().zip(value.items()).enumerate() {
                    let ty = item_type(self.unknowns.types, ty, at);
                    descend(|| self.fit(shape, &item, ty, fitting));
                }
                true
            }
            Shape::Items(_) => false,
            Shape::Opaque => true,
        };
        if !fits {
            *shape = Shape::Opaque;
            (fitting.has_widened, fitting.has_lost_a_value) = (true, true);
        }
    }

    /// The narrowest shape that holds `first` and is not fixed.
    fn varying(&mut self, first: &Cell, ty: TypeId) -> Shape {
        if let Some(term) = self.unknowns.term(first, ty) {
            let interval = if ty == TypeId::INT { self.computing.intervals.of(&term) } else { ANY };
            return Shape::Scalar(self.computing.new_variable(term.example()), interval, interval);
        }
        if self.is_plain_compound(first, ty) {
            return Shape::Items(first.items().map(Shape::Fixed).collect());
        }
        let mut values = Vec::new();
        if self.place_among(&mut values, first, ty).is_none() {
            return Shape::Opaque;
        }
        let index = self.computing.new_variable(Scalar::Int(0));
        Shape::Among(Among { values, index, choice: first.clone(), growth: 0 }.into())
    }

    fn is_plain_compound(&self, value: &Cell, ty: TypeId) -> bool {
        let types = self.unknowns.types;
        (types.element(ty).is_some() || types.items(ty).is_some()) && value.object.is_some()
    }

    pub(super) fn is_same(&self, a: &Cell, b: &Cell, ty: TypeId) -> bool {
        match ty {
            TypeId::UNIT => true,
            TypeId::INT | TypeId::DOUBLE => {
                (a.word, a.object.is_some()) == (b.word, b.object.is_some())
            }
            TypeId::STRING if a.object.is_some() && b.object.is_some() => a.text() == b.text(),
            _ => (a.word, a.address()) == (b.word, b.address()),
        }
    }
}
