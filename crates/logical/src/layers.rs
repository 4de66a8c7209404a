//! Puts steps into layers, and counts those that hold a rotation.
//!
//! Each qubit has a level. A T gate or a rotation goes in the layer at that level, and raises it.
//! A gate on several qubits first lifts them all to the highest of their levels.
//!
//! A call that is not gone through lifts its qubits as far as it possibly could. Levels are then
//! too high, and rotations may seem to share a layer that in truth do not. So from there on each
//! rotation counts as a layer, though never as more than there are up to the highest of them.

use crate::counts::Depth;
use crate::step::{Branch, Call, Step, descend};

/// The layers that have a bit of their own. Those above are only bounded.
const MOST_LAYERS: u64 = 1 << 28;

/// The levels of all qubits, and the layers so far.
#[derive(Default)]
pub(crate) struct Layers {
    levels: Vec<u64>,
    rotations: Rotations,
}

#[derive(Default)]
struct Rotations {
    /// A bit for each layer, set if it holds a rotation.
    occupied: Vec<u64>,
    placed: Placed,
    /// Whether levels may be too high.
    is_loose: bool,
    /// No rotation is at this level or above.
    ceiling: u64,
    /// The layers that the open arms have been the first to occupy.
    added: Vec<u64>,
    open_arms: usize,
    /// The steps of calls that may still be gone through.
    allowance: u64,
    /// Lists for the levels of a call's wires.
    spare: Vec<Vec<u64>>,
}

#[derive(Clone, Copy, Default)]
struct Placed {
    layers: u64,
    /// Rotations whose layers are not known.
    strays: u64,
}

impl Layers {
    /// The wires of `steps` are below `width`. Calls are gone through up to `allowance` steps.
    pub fn add(&mut self, steps: &[Step], width: usize, allowance: u64) {
        self.levels.resize(width.max(self.levels.len()), 0);
        self.rotations.allowance = allowance;
        self.rotations.add(steps, &mut self.levels);
    }

    pub fn depth(&self) -> Depth {
        let Rotations { placed: Placed { layers, strays }, ceiling, .. } = self.rotations;
        let most = layers.saturating_add(strays).min(ceiling).max(layers);
        Depth { layers: most, is_bound: most > layers }
    }

    pub fn height(&self) -> u64 {
        self.levels.iter().copied().max().unwrap_or(0)
    }

    /// Forgets `steps`, which are all that were added. It is quick if they are few.
    pub fn clear(&mut self, steps: &[Step]) {
        if steps.len() >= self.levels.len() / 8 {
            self.levels.fill(0);
        } else {
            steps.iter().for_each(|step| step.for_each_wire(|it| self.levels[it as usize] = 0));
        }
        let rotations = &mut self.rotations;
        rotations.occupied.clear();
        (rotations.placed, rotations.is_loose, rotations.ceiling) = Default::default();
    }
}

impl Rotations {
    fn add(&mut self, steps: &[Step], levels: &mut [u64]) {
        for step in steps {
            match *step {
                Step::Join(a, b) => {
                    let (a, b) = (a as usize, b as usize);
                    let level = levels[a].max(levels[b]);
                    (levels[a], levels[b]) = (level, level);
                }
                Step::Ccz(a, b, c) => {
                    let (a, b, c) = (a as usize, b as usize, c as usize);
                    let level = levels[a].max(levels[b]).max(levels[c]).saturating_add(1);
                    (levels[a], levels[b], levels[c]) = (level, level, level);
                }
                Step::T(a) => levels[a as usize] = levels[a as usize].saturating_add(1),
                Step::Rotation(a) => {
                    let level = levels[a as usize];
                    levels[a as usize] = level.saturating_add(1);
                    self.place(level);
                }
                Step::Reverse(first, end) => levels[first as usize..end as usize].reverse(),
                Step::Exchange(a, b) => levels.swap(a as usize, b as usize),
                Step::Call(ref call) => self.call(call, levels),
                Step::Branch(ref branch) => descend(|| self.branch(branch, levels)),
            }
        }
    }

    fn place(&mut self, level: u64) {
        self.ceiling = self.ceiling.max(level.saturating_add(1));
        if self.is_loose || level >= MOST_LAYERS {
            self.placed.strays = self.placed.strays.saturating_add(1);
            return;
        }
        let word = level as usize / 64;
        if word >= self.occupied.len() {
            self.occupied.resize(word + 1, 0);
        }
        if self.occupied[word] >> (level % 64) & 1 == 0 {
            self.toggle(level);
            self.placed.layers += 1;
            self.added.extend((self.open_arms > 0).then_some(level));
        }
    }

    fn toggle(&mut self, level: u64) {
        self.occupied[level as usize / 64] ^= 1 << (level % 64);
    }

    #[inline(never)]
    fn call(&mut self, Call { routine, wires }: &Call, levels: &mut [u64]) {
        let given = wires.iter().map(|&wire| levels[wire as usize]);
        match (&routine.steps, self.allowance.checked_sub(routine.extent.steps)) {
            (Some(steps), Some(left)) => {
                let mut own = self.spare.pop().unwrap_or_default();
                own.extend(given);
                descend(|| self.add(steps, &mut own));
                wires.iter().zip(own.drain(..)).for_each(|(&to, it)| levels[to as usize] = it);
                self.spare.push(own);
                self.allowance = left;
            }
            _ => {
                let level = given.max().unwrap_or(0).saturating_add(routine.height);
                wires.iter().for_each(|&wire| levels[wire as usize] = level);
                self.is_loose = true;
                if routine.rotations > 0 {
                    self.placed.strays = self.placed.strays.saturating_add(routine.rotations);
                    self.ceiling = self.ceiling.max(level);
                }
            }
        }
    }

    /// Keeps the layers of the arm that adds more, and the higher level of each qubit.
    #[inline(never)]
    fn branch(&mut self, Branch { arms, wires, .. }: &Branch, levels: &mut [u64]) {
        let before: Vec<u64> = wires.iter().map(|&wire| levels[wire as usize]).collect();
        let (placed, first) = (self.placed, self.added.len());
        self.open_arms += 1;
        let [then, otherwise] = arms.each_ref().map(|arm| {
            self.add(arm, levels);
            let added = self.added.split_off(first);
            added.iter().for_each(|&level| self.toggle(level));
            let restore = |(&wire, &level)| std::mem::replace(&mut levels[wire as usize], level);
            let after: Vec<u64> = wires.iter().zip(&before).map(restore).collect();
            (std::mem::replace(&mut self.placed, placed), added, after)
        });
        self.open_arms -= 1;
        for (index, &wire) in wires.iter().enumerate() {
            levels[wire as usize] = then.2[index].max(otherwise.2[index]);
        }
        let (placed, added, _) =
            std::cmp::max_by_key(then, otherwise, |(it, ..)| it.layers.saturating_add(it.strays));
        added.iter().for_each(|&level| self.toggle(level));
        self.placed = placed;
        if self.open_arms > 0 {
            self.added.extend(added);
        }
    }
}
