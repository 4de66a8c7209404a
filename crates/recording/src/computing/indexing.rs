//! Reads and updates an array at an index that is not known until the circuit runs.

use obelus_export::{Kind, Operator, Recorder, Sink, Term};
use obelus_ir::{Bounds, Op, TypeId};
use obelus_vm::cell::Cell;
use obelus_vm::code::General;
use obelus_vm::codes;

use super::terms::int;
use crate::intervals::{Interval, meet};
use crate::recording::{Recording, Stop};
use crate::unknowns::Unknown;

impl<S: Sink> Recording<'_, Recorder<S>> {
    /// The values of the instruction's destinations, if it is one of those.
    pub(super) fn index(&mut self, general: &General) -> Result<Option<Vec<Cell>>, Stop> {
        let (Op::Index(_) | Op::Update(_) | Op::Extract, &[ty, TypeId::INT, ..]) =
            (&general.op, &general.arg_types[..])
        else {
            return Ok(None);
        };
        let args = self.arguments(general);
        let (None, Some(element), Some(Unknown::Term(mut index))) = (
            self.unknowns.get(&args[0], ty),
            self.unknowns.types.element(ty),
            self.unknowns.get(&args[1], TypeId::INT),
        ) else {
            return Ok(None);
        };
        let (mut array, length) = (args[0].clone(), args[0].len() as i64);
        let counts_from_end = general.op == Op::Index(Bounds::Modern);
        let least = if counts_from_end { -length } else { 0 };
        let message = format!("the index is out of range for an array of length {length}");
        self.fail_outside(&index, [least, length - 1], codes::INDEX_OUT_OF_RANGE, &message)?;
        let mut places = self.knowledge().interval(&index);
        if counts_from_end && places[0] < 0 {
            let from_end = Term::binary(Operator::Add, &index, &int(length));
            index = Term::select(&Term::binary(Operator::Less, &index, &int(0)), &from_end, &index);
            places = [0, length - 1];
        }
        let places = meet([0, length - 1], places);
        let Op::Update(_) = general.op else {
            let item =
                self.pick(&|at| array.get(at).unwrap_or_default(), &index, places, element)?;
            return Ok(Some(if general.op == Op::Extract {
                vec![array, item]
            } else {
                vec![item]
            }));
        };
        for at in places[0]..=places[1] {
            let is_here = Term::binary(Operator::Equal, &index, &int(at));
            let old = array.get(at as usize).unwrap_or_default();
            // To update an inner array, code first takes it out, by an update at the same index.
            let old = match self.unknowns.get(&old, element) {
                Some(Unknown::Choice(holds, [_, elsewhere])) if is_same_test(&holds, &is_here) => {
                    elsewhere
                }
                _ => old,
            };
            let values = [args[2].clone(), old];
            let item = self.select(&is_here, values, element)?;
            let set = array.set(at as usize, item, false, &mut self.unknowns.fuel);
            set.map_err(|fault| self.refused(fault))?;
        }
        Ok(Some(vec![array]))
    }

    /// The item at `index`, which lies among `places`.
    pub(super) fn pick(
        &mut self,
        item: &impl Fn(usize) -> Cell,
        index: &Term,
        [first, last]: Interval,
        ty: TypeId,
    ) -> Result<Cell, Stop> {
        if first == last {
            return Ok(item(first as usize));
        }
        self.machine.fuel.watchdog.check().map_err(|fault| self.refused(fault))?;
        let middle = first + (last - first) / 2;
        let halves = [
            self.pick(item, index, [first, middle], ty)?,
            self.pick(item, index, [middle + 1, last], ty)?,
        ];
        self.select(&Term::binary(Operator::LessOrEqual, index, &int(middle)), halves, ty)
    }

    pub(super) fn select(
        &mut self,
        condition: &Term,
        values: [Cell; 2],
        ty: TypeId,
    ) -> Result<Cell, Stop> {
        self.unknowns.select(condition, values, ty, false).map_err(|fault| self.refused(fault))
    }

    /// Records that the instruction fails unless `value` lies in the interval, which may be empty.
    pub(super) fn fail_outside(
        &mut self,
        value: &Term,
        [least, most]: Interval,
        code: &'static str,
        message: &str,
    ) -> Result<(), Stop> {
        if least > most {
            return Err(self.failed(obelus_vm::Fault::new(code, message)));
        }
        self.fail_if(Term::binary(Operator::Less, value, &int(least)), code, message)?;
        self.fail_if(Term::binary(Operator::Less, &int(most), value), code, message)
    }
}

fn is_same_test(term: &Term, equality: &Term) -> bool {
    matches!(term.kind(), Kind::Binary(Operator::Equal))
        && term.operands().iter().zip(equality.operands()).all(|(a, b)| a.is(b))
}
