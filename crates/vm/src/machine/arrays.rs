//! Indexing, slicing and building arrays.

use obelus_ir::{Bounds, Type};
use smallvec::{Array, SmallVec};

use crate::cell::{Cell, Object, mistyped};
use crate::fuel::{CHUNK, Fuel, Item};
use crate::{Fault, codes};

#[inline(always)]
pub(super) fn get<T>(items: &[T], index: i64, bounds: Bounds) -> Result<&T, Fault> {
    match items.get(index as usize) {
        Some(item) => Ok(item),
        None => Ok(&items[from_the_end(items.len(), index, bounds)?]),
    }
}

#[cold]
fn from_the_end(length: usize, index: i64, bounds: Bounds) -> Result<usize, Fault> {
    let position = length.checked_add_signed(index as isize);
    position
        .filter(|_| index < 0 && bounds == Bounds::Modern)
        .ok_or_else(|| out_of_range(length, index))
}

#[inline(always)]
pub(super) fn get_mut<T>(items: &mut [T], index: i64) -> Result<&mut T, Fault> {
    let length = items.len();
    items.get_mut(index as usize).ok_or_else(|| out_of_range(length, index))
}

#[cold]
fn out_of_range(length: usize, index: i64) -> Fault {
    let message = format!("index {index} is out of range for an array of length {length}");
    Fault::new(codes::INDEX_OUT_OF_RANGE, message)
}

/// Of an array of any kind, which may have patches.
#[inline(never)]
pub(super) fn get_any(array: &Cell, index: i64, bounds: Bounds) -> Result<Cell, Fault> {
    match array.get(index as usize) {
        Some(item) => Ok(item),
        None => Ok(array.get(from_the_end(array.len(), index, bounds)?).unwrap_or_default()),
    }
}

#[inline(never)]
pub(super) fn set_any(
    array: &mut Cell,
    index: i64,
    item: Cell,
    may_patch: bool,
    fuel: &mut Fuel,
) -> Result<(), Fault> {
    match array.len() {
        length if index as usize >= length => Err(out_of_range(length, index)),
        _ => array.set(index as usize, item, may_patch, fuel),
    }
}

#[inline(always)]
pub(super) fn push<A: Array<Item: Item>>(
    items: &mut SmallVec<A>,
    item: A::Item,
    fuel: &mut Fuel,
) -> Result<(), Fault> {
    if items.len() == items.capacity() {
        fuel.reserve(items, 1)?;
    }
    items.push(item);
    Ok(())
}

pub(super) fn repeat(
    item: &Cell,
    size: i64,
    of_words: bool,
    fuel: &mut Fuel,
) -> Result<Cell, Fault> {
    fn filled<A: Array<Item: Item>>(
        item: A::Item,
        size: usize,
        fuel: &mut Fuel,
    ) -> Result<SmallVec<A>, Fault> {
        let mut items = SmallVec::new();
        fuel.reserve(&mut items, size)?;
        while items.len() < size {
            let more = CHUNK.min(size - items.len());
            items.resize(items.len() + more, item.clone());
            fuel.spend(more)?;
        }
        Ok(items)
    }
    let Ok(length) = usize::try_from(size) else {
        let message = format!("an array cannot have the negative size {size}");
        return Err(Fault::new(codes::INVALID_ARGUMENT, message));
    };
    let array = match of_words {
        true => Object::Words(filled(item.word, length, fuel)?),
        false => Object::Cells(filled(item.clone(), length, fuel)?),
    };
    Ok(array.into())
}

pub(super) fn concatenate(mut left: Cell, right: &Cell, fuel: &mut Fuel) -> Result<Cell, Fault> {
    match (left.len(), right.len()) {
        (_, 0) => return Ok(left),
        (0, _) => return Ok(right.clone()),
        _ => left.flatten(fuel)?,
    }
    if right.holds_words() {
        let words = left.words_mut(fuel)?;
        fuel.append(words, right.words())?;
    } else {
        let cells = left.cells_mut(fuel)?;
        fuel.append(cells, right.cells())?;
    }
    Ok(left)
}

/// Takes an item out of an array or a tuple, so that it can be changed without being copied.
pub(super) fn extract(
    whole: &mut Cell,
    index: i64,
    may_patch: bool,
    fuel: &mut Fuel,
) -> Result<Cell, Fault> {
    if whole.holds_words() {
        return get_any(whole, index, Bounds::Classic);
    }
    if may_patch {
        let item = get_any(whole, index, Bounds::Classic)?;
        return whole.set(index as usize, Cell::default(), true, fuel).map(|()| item);
    }
    whole.flatten(fuel)?;
    Ok(get_mut(whole.cells_mut(fuel)?, index)?.take())
}

/// A step of zero gives no values.
#[inline(always)]
pub(super) fn range_length(start: i64, step: i64, end: i64) -> u64 {
    match step {
        1 if start <= end => end.abs_diff(start).saturating_add(1),
        _ if (step > 0 && start <= end) || (step < 0 && start >= end) => {
            (end.abs_diff(start) / step.unsigned_abs()).saturating_add(1)
        }
        _ => 0,
    }
}

pub(super) fn check_step(step: i64) -> Result<(), Fault> {
    match step {
        0 => Err(Fault::new(codes::INVALID_ARGUMENT, "the step of a range cannot be zero")),
        _ => Ok(()),
    }
}

/// The first index, the step and the count of a range into an array of this length.
fn indices(range: &Cell, ty: &Type, length: usize) -> Result<(i64, i64, u64), Fault> {
    let (&Type::Range { has_start, has_end }, [start, step, end]) = (ty, &range.cells()[..]) else {
        mistyped()
    };
    let (step, last) = (step.int(), length as i64 - 1);
    check_step(step)?;
    let (first, last) = if step > 0 { (0, last) } else { (last, 0) };
    let start = if has_start { start.int() } else { first };
    Ok((start, step, range_length(start, step, if has_end { end.int() } else { last })))
}

pub(super) fn slice(
    array: &Cell,
    range: &Cell,
    range_type: &Type,
    bounds: Bounds,
    fuel: &mut Fuel,
) -> Result<Cell, Fault> {
    fn pick<A: Array<Item: Item>>(
        items: &SmallVec<A>,
        (mut index, step, count): (i64, i64, u64),
        bounds: Bounds,
        fuel: &mut Fuel,
    ) -> Result<SmallVec<A>, Fault> {
        let mut picked = SmallVec::new();
        let start = usize::try_from(index).ok().filter(|_| step == 1);
        if let Some(run) = start.and_then(|start| items.get(start..)?.get(..count as usize)) {
            return fuel.append(&mut picked, run).map(|()| picked);
        }
        fuel.reserve(&mut picked, (count as usize).min(items.len()))?;
        for _ in 0..count {
            push(&mut picked, get(items, index, bounds)?.clone(), fuel)?;
            fuel.spend(1)?;
            index = index.wrapping_add(step);
        }
        Ok(picked)
    }
    let indices @ (start, step, count) = indices(range, range_type, array.len())?;
    if array.has_patches() {
        fuel.spend((count as usize).min(array.len()))?;
        let item = |at| get_any(array, start.wrapping_add(step.wrapping_mul(at as i64)), bounds);
        let items: Vec<Cell> = (0..count).map(item).collect::<Result<_, _>>()?;
        return Ok(Cell::array(items.into_iter(), array.holds_words()));
    }
    Ok(Cell::from(match array.holds_words() {
        true => Object::Words(pick(array.words(), indices, bounds, fuel)?),
        false => Object::Cells(pick(array.cells(), indices, bounds, fuel)?),
    }))
}

pub(super) fn update_slice(
    array: &mut Cell,
    range: &Cell,
    range_type: &Type,
    values: &Cell,
    bounds: Bounds,
    may_patch: bool,
    fuel: &mut Fuel,
) -> Result<(), Fault> {
    let (mut index, step, count) = indices(range, range_type, array.len())?;
    if bounds == Bounds::Classic && count != values.len() as u64 {
        let given = values.len();
        let message = format!("a slice of length {count} cannot be replaced by one of {given}");
        return Err(Fault::new(codes::INVALID_ARGUMENT, message));
    }
    fuel.spend(values.size())?;
    if !may_patch {
        array.flatten(fuel)?;
    }
    for value in values.items().take(count as usize) {
        let at = if index < 0 { from_the_end(array.len(), index, bounds)? as i64 } else { index };
        match array.holds_words() {
            _ if may_patch => set_any(array, at, value, true, fuel)?,
            true => *get_mut(array.words_mut(fuel)?, at)? = value.word,
            false => *get_mut(array.cells_mut(fuel)?, at)? = value,
        }
        index = index.wrapping_add(step);
    }
    Ok(())
}
