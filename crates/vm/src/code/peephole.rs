//! Lets the first instruction of a common sequence do the work of all, which saves dispatches.
//!
//! The rest of the sequence stays in place. It holds the other operands, and is still there for a
//! jump into its middle, or for a fault that must be placed.

use num_traits::{One, Zero};
use obelus_ir::{BinaryOp, Op, TypeId};

use super::{General, Inst, Slot, Source};

pub(super) fn join_sequences(insts: &mut [Inst], generals: &[General]) {
    use Inst::*;
    for at in 0..insts.len() {
        insts[at] = match insts[at..] {
            [Word(slot, word), ReturnWord(value), ..] if slot == value => ReturnConst(word),
            [Word(slot, word), Jump(_), ..] => WordThenJump(slot, word),
            [Get(bounds, row, array, index), GetWord(_, item, from, column), Drop(dropped), ..]
                if [from, dropped] == [row; 2] && item != row && column != row =>
            {
                GetInRow(bounds, row, array, index)
            }
            [Multiply(product, a, b), Add(..), ..] => MultiplyThenAdd(product, a, b),
            [MultiplyDouble(product, a, b), AddDouble(..), ..] => {
                MultiplyThenAddDouble(product, a, b)
            }
            [General(first), General(second), General(third), ..] => {
                let sequence = [first, second, third].map(|index| &generals[index as usize]);
                bit_test(sequence).unwrap_or(insts[at])
            }
            _ => continue,
        };
    }
}

/// `(x >>> i) &&& 1L` or `x &&& (1L <<< i)`, compared with a constant. Neither needs a new number.
fn bit_test([shift, and, compare]: [&General; 3]) -> Option<Inst> {
    let is_one = |source: &Source| matches!(source, Source::Constant(it) if it.big().is_one());
    let (Op::Binary(direction, _), [shifted, Source::Word(index)]) = (&shift.op, &*shift.args)
    else {
        return None;
    };
    let (Op::Binary(BinaryOp::BitAnd, _), Op::Binary(relation, _)) = (&and.op, &compare.op) else {
        return None;
    };
    let (mask, Source::Constant(constant)) = (other_than(shift, and)?, other_than(and, compare)?)
    else {
        return None;
    };
    let (number, is_set) = match (direction, shifted, mask) {
        _ if shift.arg_types[0] != TypeId::BIG_INT => return None,
        (BinaryOp::ShiftRight, Source::Copy(number), _) if is_one(mask) && is_bit(constant) => {
            (*number, constant.big().is_one())
        }
        (BinaryOp::ShiftLeft, _, Source::Copy(number))
            if is_one(shifted) && constant.big().is_zero() =>
        {
            (*number, false)
        }
        _ => return None,
    };
    let expected = match relation {
        BinaryOp::Equal => is_set,
        BinaryOp::NotEqual => !is_set,
        _ => return None,
    };
    Some(Inst::TestBit(expected, dest_of(compare)?, number, *index))
}

fn is_bit(number: &crate::cell::Cell) -> bool {
    number.big().is_zero() || number.big().is_one()
}

fn dest_of(general: &General) -> Option<Slot> {
    general.dests.first().map(|&(slot, _)| slot)
}

/// The other operand of `reader`, if one of its two is the last read of what `writer` gave.
fn other_than<'a>(writer: &General, reader: &'a General) -> Option<&'a Source> {
    let written = dest_of(writer)?;
    match &*reader.args {
        [Source::Move(slot), other] if *slot == written => Some(other),
        [Source::Copy(slot), _] if *slot == written => None,
        [other, Source::Move(slot)] if *slot == written => Some(other),
        _ => None,
    }
}
