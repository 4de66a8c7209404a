//! The latest steps of a circuit, and the stretches of it whose rotation depths are wanted.
//!
//! Steps are put into layers as late as possible. By then it is known whether any rotation follows
//! them, and whether the calls among them are too long to go through.

use std::rc::Rc;

use crate::counts::Depth;
use crate::layers::Layers;
use crate::step::{Branch, Call, Extent, Routine, Step, Wire, bytes};

const MOST_BYTES: usize = 32 << 20;
/// The steps of reused calls that are gone through for the whole circuit, and as many again for
/// all the callables. Each takes about a second.
const ALLOWANCE: u64 = 1 << 28;
/// What is spent on steps that cannot all be gone through, for the sake of their first rotations.
const SMALL_ALLOWANCE: u64 = 1 << 20;
/// Dropping a routine recurses this deep.
const MOST_NESTING: u32 = 200;

pub(crate) struct Tape {
    steps: Vec<Step>,
    /// Of the boxes in `steps`, or more.
    boxed_bytes: usize,
    /// No step from here on holds a rotation.
    rotations_end: usize,
    /// Counts the times that `steps` was emptied.
    epoch: u64,
    /// Outermost first. The first is the whole circuit.
    spans: Vec<Span>,
    /// The first arm of each branch whose second is open.
    first_arms: Vec<Arm>,
    /// Every wire is below it.
    pub width: usize,
    pub wants_exact: bool,
    /// For the whole circuit, and for the other spans.
    allowances: [u64; 2],
    /// The depth from this step to the last rotation. The spans around a call often ask the same.
    latest: Option<(usize, usize, Depth)>,
    blank: Layers,
}

#[derive(Default)]
struct Span {
    start: usize,
    /// Up to its latest barrier, with each stretch as often as it is repeated.
    settled: Depth,
    /// Its steps since then that have left the tape.
    layers: Option<Box<Layers>>,
    /// The spans around an arm do not see its steps until the branch has ended.
    is_arm: bool,
    /// Whether some of its steps have left the tape.
    is_cut: bool,
}

enum Arm {
    Steps { steps: Box<[Step]>, has_rotations: bool },
    Depth(Depth),
}

/// A place on the tape.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    epoch: u64,
    index: usize,
}

impl Tape {
    pub fn new(wants_exact: bool) -> Self {
        Self {
            steps: Vec::new(),
            boxed_bytes: 0,
            rotations_end: 0,
            epoch: 0,
            spans: vec![Span::default()],
            first_arms: Vec::new(),
            width: 0,
            wants_exact,
            allowances: [if wants_exact { ALLOWANCE } else { 0 }; 2],
            latest: None,
            blank: Layers::default(),
        }
    }

    /// For a step that has no box and no rotation.
    #[inline(always)]
    pub fn push(&mut self, step: Step) {
        self.steps.push(step);
    }

    pub fn push_any(&mut self, step: Step, has_rotations: bool) {
        self.boxed_bytes += step.boxed_bytes();
        self.steps.push(step);
        if has_rotations {
            self.rotations_end = self.steps.len();
        }
    }

    /// So many more steps of calls may be gone through.
    pub fn allow(&mut self, steps: usize) {
        if self.wants_exact {
            self.allowances.iter_mut().for_each(|allowance| *allowance += steps as u64);
        }
    }

    pub fn position(&self) -> Position {
        Position { epoch: self.epoch, index: self.steps.len() }
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        size_of_val(&self.steps[..]) + self.boxed_bytes > MOST_BYTES
    }

    #[inline]
    pub fn open(&mut self) {
        self.spans.push(Span { start: self.steps.len(), ..Span::default() });
    }

    /// Ends the latest span without a look at it.
    #[inline]
    pub fn discard(&mut self) {
        self.spans.pop();
    }

    /// Ends the latest span. `weight` is how often the steps since the last barrier are repeated.
    pub fn close(&mut self, weight: u64) -> Depth {
        self.settle(self.spans.len() - 1, self.steps.len(), weight);
        self.spans.pop().expect("a span is open").settled
    }

    /// Empties the tape into the layers of each span.
    pub fn spill(&mut self) {
        self.empty(|tape, index, end| {
            let steps = &tape.steps[tape.spans[index].start..end];
            if !steps.is_empty() {
                let allowance = withdraw(&mut tape.allowances[index.min(1)], steps);
                tape.spans[index].layers.get_or_insert_default().add(steps, tape.width, allowance);
            }
        });
    }

    /// No later gate shares a layer with an earlier one.
    pub fn barrier(&mut self, weight: u64) {
        self.empty(|tape, index, end| tape.settle(index, end, weight));
    }

    /// Adds layers right after a barrier.
    pub fn add(&mut self, depth: Depth) {
        for span in self.spans.iter_mut().rev() {
            span.settled = span.settled.then(depth);
            if span.is_arm {
                break;
            }
        }
    }

    /// Up to the latest barrier, within the innermost arm.
    pub fn settled(&self) -> Depth {
        self.spans.iter().rfind(|span| span.is_arm).unwrap_or(&self.spans[0]).settled
    }

    pub fn begin_if(&mut self) {
        self.spans.push(Span { start: self.steps.len(), is_arm: true, ..Span::default() });
    }

    pub fn begin_else(&mut self, weight: u64) {
        let arm = self.take_arm(weight);
        self.first_arms.push(arm);
        self.begin_if();
    }

    pub fn end_if(&mut self, weight: u64) {
        match [self.first_arms.pop().expect("a branch is open"), self.take_arm(weight)] {
            [
                Arm::Steps { steps: a, has_rotations },
                Arm::Steps { steps: b, has_rotations: too },
            ] => {
                if a.len() + b.len() > 0 {
                    self.push_any(Step::Branch(Branch::new([a, b]).into()), has_rotations || too);
                }
            }
            // Without its steps, the branch can only stand between two barriers.
            arms => {
                self.barrier(weight);
                let [a, b] = arms.map(|arm| match arm {
                    Arm::Depth(depth) => depth,
                    Arm::Steps { steps, has_rotations } => {
                        self.begin_if();
                        steps.into_iter().for_each(|step| self.push_any(step, has_rotations));
                        let depth = self.close(weight);
                        self.cut(0);
                        depth
                    }
                });
                self.add(a.max(b));
            }
        }
    }

    /// Puts one call on `wires` in place of the steps since `from`, if they are all still here.
    /// `names` gives each qubit's index in `wires`.
    pub fn fold(
        &mut self,
        from: Position,
        (wires, names): (Box<[Wire]>, &[Wire]),
        rotations: u64,
    ) -> Option<Rc<Routine>> {
        let extent = (from.epoch == self.epoch).then(|| Extent::of(&self.steps[from.index..]));
        let extent = extent.filter(|extent| extent.nesting < MOST_NESTING)?;
        let mut steps = self.cut(from.index);
        steps.iter_mut().for_each(|step| step.rename(names));
        let mut layers = Layers::default();
        layers.add(&steps, wires.len(), 0);
        // These steps were run, so going through them is no more than they would have cost.
        self.allow(steps.len() + wires.len());
        let height = layers.height();
        let routine = Rc::new(Routine { steps: Some(steps), extent, rotations, height });
        self.push_any(Step::Call(Call { routine: routine.clone(), wires }.into()), rotations > 0);
        Some(routine)
    }

    fn take_arm(&mut self, weight: u64) -> Arm {
        let &Span { start, is_cut, ref layers, .. } = self.spans.last().expect("an arm is open");
        let (has_rotations, was_spilled) = (self.rotations_end > start, layers.is_some());
        if !is_cut {
            self.discard();
            return Arm::Steps { steps: self.cut(start), has_rotations };
        }
        let depth = self.close(weight);
        self.cut(start);
        // The barriers around it are then none that the program asked for.
        Arm::Depth(Depth { is_bound: depth.is_bound || was_spilled, ..depth })
    }

    fn cut(&mut self, from: usize) -> Box<[Step]> {
        let steps: Box<[Step]> = self.steps.drain(from..).collect();
        let boxed = bytes(&steps) - size_of_val(&*steps);
        self.boxed_bytes = self.boxed_bytes.saturating_sub(boxed);
        (self.rotations_end, self.latest) = (self.rotations_end.min(from), None);
        steps
    }

    /// Calls `take` with each span and the end of the steps that it sees, and then drops them all.
    fn empty(&mut self, mut take: impl FnMut(&mut Self, usize, usize)) {
        let mut end = self.steps.len();
        for index in (0..self.spans.len()).rev() {
            take(self, index, end);
            let span = &mut self.spans[index];
            end = if span.is_arm { span.start } else { end };
            (span.start, span.is_cut) = (0, true);
        }
        self.steps.clear();
        (self.boxed_bytes, self.rotations_end, self.latest) = (0, 0, None);
        self.epoch += 1;
    }

    fn settle(&mut self, index: usize, end: usize, weight: u64) {
        let (span, allowance) = (&mut self.spans[index], &mut self.allowances[index.min(1)]);
        let (start, end) = (span.start, end.min(self.rotations_end).max(span.start));
        let steps = &self.steps[start..end];
        let depth = match (span.layers.take(), self.latest) {
            (Some(mut layers), _) => {
                layers.add(steps, self.width, withdraw(allowance, steps));
                layers.depth()
            }
            (None, _) if steps.is_empty() => Depth::default(),
            (None, Some((from, to, depth))) if (from, to) == (start, end) => depth,
            (None, _) => {
                self.blank.add(steps, self.width, withdraw(allowance, steps));
                let depth = self.blank.depth();
                self.blank.clear(steps);
                self.latest = (!depth.is_bound).then_some((start, end, depth));
                depth
            }
        };
        span.settled = span.settled.then(depth.times(weight));
    }
}

/// What may be spent on the calls among `steps`.
fn withdraw(allowance: &mut u64, steps: &[Step]) -> u64 {
    let needed = Extent::of(steps).steps - steps.len() as u64;
    let given = if needed <= *allowance { needed } else { SMALL_ALLOWANCE.min(*allowance) };
    *allowance -= given;
    given
}
