//! The flat instructions that the machine runs.

use obelus_ir::{Bounds, FunctionId, Op, TypeId};

use crate::cell::Cell;

/// A place in the frame of the running function. A register's slot is its number.
pub type Slot = u32;

/// A slot as its distance from the frame's start, in bytes. Adding one takes less than indexing.
pub(crate) type Offset = u32;

pub(crate) const SLOT_BYTES: Offset = size_of::<Cell>() as Offset;

/// Every frame has this many slots, so that a call can copy so many words without counting.
pub(crate) const COPIED_WORDS: usize = 4;

/// A slot too far for any frame gives an offset that belongs to no slot.
pub(crate) fn offset_of(slot: Slot) -> Offset {
    slot.saturating_mul(SLOT_BYTES)
}

/// An index into the instructions; while a function is being loaded, the number of a label.
pub type Target = u32;

/// The common cases, with the destination first. Everything else is [`Inst::General`].
/// Those that end in `By` or `Const` hold their last operand in place of its slot.
/// Once a function is loaded, each slot is held as its [`Offset`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Inst {
    Word(Slot, u64),
    /// An index into the constants.
    Constant(Slot, u32),
    CopyWord(Slot, Slot),
    Copy(Slot, Slot),
    Move(Slot, Slot),
    Drop(Slot),

    Add(Slot, Slot, Slot),
    Subtract(Slot, Slot, Slot),
    Multiply(Slot, Slot, Slot),
    Divide(Slot, Slot, Slot),
    Modulo(Slot, Slot, Slot),
    And(Slot, Slot, Slot),
    Or(Slot, Slot, Slot),
    Xor(Slot, Slot, Slot),
    ShiftLeft(Bounds, Slot, Slot, Slot),
    ShiftRight(Bounds, Slot, Slot, Slot),
    AddConst(Slot, Slot, i32),
    MultiplyBy(Slot, Slot, i32),
    DivideBy(Slot, Slot, u32),
    ModuloBy(Slot, Slot, u32),
    AndConst(Slot, Slot, i32),
    XorConst(Slot, Slot, i32),
    ShiftLeftBy(Slot, Slot, u32),
    ShiftRightBy(Slot, Slot, u32),
    Compare(Orderings, Slot, Slot, Slot),

    AddDouble(Slot, Slot, Slot),
    SubtractDouble(Slot, Slot, Slot),
    MultiplyDouble(Slot, Slot, Slot),
    DivideDouble(Slot, Slot, Slot),
    CompareDouble(Orderings, Slot, Slot, Slot),
    IntAsDouble(Slot, Slot),

    Length(Slot, Slot),
    /// `item, array, index`
    GetWord(Bounds, Slot, Slot, Slot),
    Get(Bounds, Slot, Slot, Slot),
    /// `array, index, value`. Those without `Word` move the value.
    SetWord(Slot, Slot, Slot),
    SetConst(Slot, Slot, i32),
    Set(Slot, Slot, Slot),
    PushWord(Slot, Slot),
    Push(Slot, Slot),
    /// As `Get`, `Set` and `Push`, in a recording, where an array may have patches.
    GetRecorded(Bounds, Slot, Slot, Slot),
    SetRecorded(Slot, Slot, Slot),
    PushRecorded(Slot, Slot),
    /// `item, tuple, field`
    Field(Slot, Slot, u32),
    FieldWord(Slot, Slot, u32),
    /// Moves both items.
    Pair(Slot, Slot, Slot),

    Jump(Target),
    JumpIfEqual(Slot, Slot, Target),
    JumpIfUnequal(Slot, Slot, Target),
    JumpIfLess(Slot, Slot, Target),
    JumpIfAtLeast(Slot, Slot, Target),
    JumpIfEqualConst(Slot, i32, Target),
    JumpIfUnequalConst(Slot, i32, Target),
    JumpIfLessConst(Slot, i32, Target),
    JumpIfAtLeastConst(Slot, i32, Target),
    /// A jump backwards, which spends fuel like the two `Next`s.
    Repeat(Target),
    /// Turns the start, step and end in three slots into the next value, step and count left.
    StartRange(Slot, bool),
    /// `item, state, body`
    NextInRange(Slot, Slot, Target),
    /// The state is the array, with the next index as its word.
    NextInArray(bool, Slot, Slot, Target),
    /// The same forwards, for an array of words.
    NextWord(Slot, Slot, Target),

    /// An index into the calls, and the callee's entry and frame size.
    Call(u32, Target, u32),
    /// The same, where the call's `words` are all its arguments.
    CallOnWords(u32, Target, u32),
    /// An index into the calls, and the callee.
    CallValue(ValueCall, u32, Slot),
    Return(Slot, FunctionId),
    /// From a function that holds no objects.
    ReturnWord(Slot),
    /// An index into the general instructions.
    General(u32),
    /// The same, for a gate.
    Gate(u32),
    /// Offers the host an X, a CNOT or a CCNOT, and skips the `Gate` that follows if it is taken.
    Not(Slot),
    ControlledNot(Slot, Slot),
    Toffoli(Slot, Slot, Slot),

    /// Each of these heads a [sequence](super::peephole). The first four have the operands of the
    /// instruction that they replace.
    GetInRow(Bounds, Slot, Slot, Slot),
    MultiplyThenAdd(Slot, Slot, Slot),
    MultiplyThenAddDouble(Slot, Slot, Slot),
    WordThenJump(Slot, u64),
    ReturnConst(u64),
    /// `truth, number, index`: whether the bit of a `BigInt` has this value.
    TestBit(bool, Slot, Slot, Slot),

    /// The start of a hand-written specialization.
    Trusted(FunctionId),
    /// An index into the guards.
    Guard(u32),
    Join,
    Enter(FunctionId),
    Leave,
    /// Follows each function, so that a fault in the compiler cannot run into the next.
    Unreachable,
    /// Stands before the first function. A machine goes there when it returns or faults.
    Ended,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ValueCall {
    /// The functors that the call adds.
    pub adjoint: bool,
    pub controlled: bool,
    /// Whether the callee is read for the last time.
    pub is_last: bool,
}

/// The results of a comparison for which it holds, as bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Orderings(u8);

impl Orderings {
    pub const LESS: Self = Self(0b0001);
    pub const EQUAL: Self = Self(0b0010);
    pub const AT_MOST: Self = Self(0b0011);
    pub const GREATER: Self = Self(0b0100);
    pub const AT_LEAST: Self = Self(0b0110);
    /// The top bit is for NaN.
    pub const UNEQUAL: Self = Self(0b1101);

    pub fn of(op: obelus_ir::BinaryOp) -> Option<Self> {
        use obelus_ir::BinaryOp::*;
        Some(match op {
            Equal => Self::EQUAL,
            NotEqual => Self::UNEQUAL,
            Less => Self::LESS,
            LessOrEqual => Self::AT_MOST,
            Greater => Self::GREATER,
            GreaterOrEqual => Self::AT_LEAST,
            _ => return None,
        })
    }

    /// The opposite comparison of integers.
    pub fn negated(self) -> Self {
        match self {
            Self::EQUAL => Self::UNEQUAL,
            _ => Self(!self.0 & 0b0111),
        }
    }

    #[inline(always)]
    pub fn hold<T: PartialOrd>(self, left: T, right: T) -> bool {
        let bit = left.partial_cmp(&right).map_or(3, |ordering| ordering as i8 + 1);
        self.0 >> bit & 1 != 0
    }
}

impl Inst {
    pub fn target_mut(&mut self) -> Option<&mut Target> {
        use Inst::*;
        match self {
            Jump(target)
            | Repeat(target)
            | JumpIfEqual(.., target)
            | JumpIfUnequal(.., target)
            | JumpIfLess(.., target)
            | JumpIfAtLeast(.., target)
            | JumpIfEqualConst(.., target)
            | JumpIfUnequalConst(.., target)
            | JumpIfLessConst(.., target)
            | JumpIfAtLeastConst(.., target)
            | NextInRange(.., target)
            | NextWord(.., target)
            | NextInArray(.., target) => Some(target),
            _ => None,
        }
    }

    pub fn for_each_slot(&mut self, visit: impl FnMut(&mut Slot)) {
        use Inst::*;
        match self {
            Word(a, _)
            | WordThenJump(a, _)
            | Constant(a, _)
            | Drop(a)
            | JumpIfEqualConst(a, ..)
            | JumpIfUnequalConst(a, ..)
            | JumpIfLessConst(a, ..)
            | JumpIfAtLeastConst(a, ..)
            | StartRange(a, _)
            | CallValue(.., a)
            | Return(a, _)
            | ReturnWord(a)
            | Not(a) => [a].into_iter().for_each(visit),
            CopyWord(a, b)
            | Copy(a, b)
            | Move(a, b)
            | AddConst(a, b, _)
            | MultiplyBy(a, b, _)
            | DivideBy(a, b, _)
            | ModuloBy(a, b, _)
            | AndConst(a, b, _)
            | XorConst(a, b, _)
            | ShiftLeftBy(a, b, _)
            | ShiftRightBy(a, b, _)
            | IntAsDouble(a, b)
            | Length(a, b)
            | SetConst(a, b, _)
            | PushWord(a, b)
            | Push(a, b)
            | PushRecorded(a, b)
            | Field(a, b, _)
            | FieldWord(a, b, _)
            | JumpIfEqual(a, b, _)
            | JumpIfUnequal(a, b, _)
            | JumpIfLess(a, b, _)
            | JumpIfAtLeast(a, b, _)
            | NextInRange(a, b, _)
            | NextInArray(_, a, b, _)
            | NextWord(a, b, _)
            | ControlledNot(a, b) => [a, b].into_iter().for_each(visit),
            Add(a, b, c)
            | Subtract(a, b, c)
            | Multiply(a, b, c)
            | Divide(a, b, c)
            | Modulo(a, b, c)
            | And(a, b, c)
            | Or(a, b, c)
            | Xor(a, b, c)
            | ShiftLeft(_, a, b, c)
            | ShiftRight(_, a, b, c)
            | Compare(_, a, b, c)
            | AddDouble(a, b, c)
            | SubtractDouble(a, b, c)
            | MultiplyDouble(a, b, c)
            | DivideDouble(a, b, c)
            | CompareDouble(_, a, b, c)
            | GetWord(_, a, b, c)
            | Get(_, a, b, c)
            | GetRecorded(_, a, b, c)
            | SetWord(a, b, c)
            | Set(a, b, c)
            | SetRecorded(a, b, c)
            | Pair(a, b, c)
            | Toffoli(a, b, c)
            | GetInRow(_, a, b, c)
            | MultiplyThenAdd(a, b, c)
            | MultiplyThenAddDouble(a, b, c)
            | TestBit(_, a, b, c) => [a, b, c].into_iter().for_each(visit),
            Jump(_) | Repeat(_) | Call(..) | CallOnWords(..) | General(_) | Gate(_)
            | ReturnConst(_) | Trusted(_) | Guard(_) | Join | Enter(_) | Leave | Unreachable
            | Ended => {}
        }
    }
}

/// Where an argument comes from.
#[derive(Clone, Debug)]
pub enum Source {
    Word(Slot),
    Copy(Slot),
    Move(Slot),
    Constant(Cell),
}

impl Source {
    #[inline(always)]
    pub fn read(&self, frame: &mut [Cell]) -> Cell {
        match self {
            Self::Move(slot) => frame[*slot as usize].take(),
            _ => self.peek(frame).clone(),
        }
    }

    #[inline(always)]
    pub fn peek<'a>(&'a self, frame: &'a [Cell]) -> &'a Cell {
        match self {
            Self::Word(slot) | Self::Copy(slot) | Self::Move(slot) => &frame[*slot as usize],
            Self::Constant(cell) => cell,
        }
    }
}

pub(crate) struct Call {
    /// `None` for a call of a value.
    pub callee: Option<FunctionId>,
    pub args: Box<[Source]>,
    /// Whether the arguments are few, and all words in slots.
    pub is_on_words: bool,
    /// Where they then are, padded with zeros.
    pub words: [Offset; COPIED_WORDS],
    pub dest: Offset,
    /// Where the callee's frame starts.
    pub caller_size: u32,
}

/// An instruction of the IR as it stands.
pub struct General {
    pub op: Op,
    pub args: Box<[Source]>,
    pub arg_types: Box<[TypeId]>,
    pub dests: Box<[(Slot, TypeId)]>,
}
