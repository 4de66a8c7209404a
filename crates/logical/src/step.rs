//! All that the rotation depth needs to know of a circuit.

use std::rc::Rc;

/// A qubit, or an index into the wires of a [`Call`].
pub(crate) type Wire = u32;

pub(crate) enum Step {
    /// A Clifford gate on two qubits.
    Join(Wire, Wire),
    Ccz(Wire, Wire, Wire),
    T(Wire),
    Rotation(Wire),
    /// The qubits from the first up to the second are released. QDK hands out the latest first,
    /// while the machine starts again from the lowest.
    Reverse(Wire, Wire),
    /// Two qubits trade names.
    Exchange(Wire, Wire),
    Call(Box<Call>),
    Branch(Box<Branch>),
}

pub(crate) struct Call {
    pub routine: Rc<Routine>,
    pub wires: Box<[Wire]>,
}

/// The steps of a call, on wires that are numbered from 0.
pub(crate) struct Routine {
    /// `None` where they were too many to keep.
    pub steps: Option<Box<[Step]>>,
    pub extent: Extent,
    pub rotations: u64,
    /// No wire ends higher than this above the highest that came in.
    pub height: u64,
}

pub(crate) struct Branch {
    pub arms: [Box<[Step]>; 2],
    /// Those of either arm, each once.
    pub wires: Box<[Wire]>,
    pub extent: Extent,
}

/// What it takes to go through some steps, with all those that they call.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent {
    pub steps: u64,
    pub nesting: u32,
}

impl Extent {
    pub fn of(steps: &[Step]) -> Self {
        let mut whole = Self { steps: steps.len() as u64, nesting: 0 };
        for step in steps {
            let (inner, wires) = match step {
                Step::Call(call) => (call.routine.extent, call.wires.len()),
                Step::Branch(branch) => (branch.extent, branch.wires.len()),
                _ => continue,
            };
            whole.steps = whole.steps.saturating_add(inner.steps).saturating_add(wires as u64 / 4);
            whole.nesting = whole.nesting.max(inner.nesting + 1);
        }
        whole
    }
}

impl Branch {
    pub fn new(arms: [Box<[Step]>; 2]) -> Self {
        let mut wires = Vec::new();
        arms.iter().flatten().for_each(|step| step.for_each_wire(|wire| wires.push(wire)));
        wires.sort_unstable();
        wires.dedup();
        let [a, b] = arms.each_ref().map(|arm| Extent::of(arm));
        let extent =
            Extent { steps: a.steps.saturating_add(b.steps), nesting: a.nesting.max(b.nesting) };
        Self { arms, wires: wires.into(), extent }
    }
}

impl Step {
    #[inline]
    pub fn for_each_wire(&self, mut visit: impl FnMut(Wire)) {
        match *self {
            Self::T(a) | Self::Rotation(a) => visit(a),
            Self::Join(a, b) | Self::Exchange(a, b) => [a, b].into_iter().for_each(visit),
            Self::Ccz(a, b, c) => [a, b, c].into_iter().for_each(visit),
            Self::Reverse(first, end) => (first..end).for_each(visit),
            Self::Call(ref call) => call.wires.iter().copied().for_each(visit),
            Self::Branch(ref branch) => branch.wires.iter().copied().for_each(visit),
        }
    }

    /// `names` must keep the qubits of a release together.
    pub fn rename(&mut self, names: &[Wire]) {
        let rename = |wire: &mut Wire| *wire = names[*wire as usize];
        match self {
            Self::T(a) | Self::Rotation(a) => rename(a),
            Self::Join(a, b) | Self::Exchange(a, b) => [a, b].into_iter().for_each(rename),
            Self::Ccz(a, b, c) => [a, b, c].into_iter().for_each(rename),
            Self::Reverse(first, end) => {
                let count = *end - *first;
                rename(first);
                *end = *first + count;
            }
            Self::Call(call) => call.wires.iter_mut().for_each(rename),
            Self::Branch(branch) => {
                branch.wires.iter_mut().for_each(rename);
                descend(|| branch.arms.iter_mut().flatten().for_each(|step| step.rename(names)));
            }
        }
    }

    /// The memory that it holds beyond its own, apart from a routine.
    pub fn boxed_bytes(&self) -> usize {
        match self {
            Self::Call(call) => size_of::<Call>() + size_of_val(&*call.wires),
            Self::Branch(branch) => {
                let arms = descend(|| branch.arms.iter().map(|arm| bytes(arm)).sum::<usize>());
                size_of::<Branch>() + size_of_val(&*branch.wires) + arms
            }
            _ => 0,
        }
    }
}

pub(crate) fn bytes(steps: &[Step]) -> usize {
    size_of_val(steps) + steps.iter().map(Step::boxed_bytes).sum::<usize>()
}

/// Runs one level of a pass over nested steps, growing the stack if it is nearly spent.
pub(crate) fn descend<T>(pass: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(64 << 10, 4 << 20, pass)
}
