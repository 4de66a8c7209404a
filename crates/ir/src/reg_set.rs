//! Sets of registers whose copies share their parts, so that a branch costs only what it changes.

use std::sync::Arc;

use crate::Reg;

/// A leaf has eight words, and a fork sixteen children.
const LEAF_BITS: u32 = 9;
const FORK_BITS: u32 = 4;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct RegSet {
    root: Tree,
    /// The forks above each leaf.
    height: u32,
}

type Tree = Option<Arc<Node>>;

#[derive(Clone, Debug, PartialEq)]
enum Node {
    Leaf([u64; 1 << (LEAF_BITS - 6)]),
    Fork([Tree; 1 << FORK_BITS]),
}

impl RegSet {
    /// For a function with this many registers.
    pub(crate) fn empty(registers: usize) -> Self {
        let bits = registers.next_power_of_two().ilog2();
        Self { root: None, height: bits.saturating_sub(LEAF_BITS).div_ceil(FORK_BITS) }
    }

    pub fn contains(&self, reg: Reg) -> bool {
        let (mut tree, mut height) = (&self.root, self.height);
        loop {
            match tree.as_deref() {
                None => return false,
                Some(Node::Leaf(words)) => return words[word_of(reg)] >> (reg.0 % 64) & 1 == 1,
                Some(Node::Fork(children)) => tree = &children[child_of(reg, height)],
            }
            height -= 1;
        }
    }

    /// Returns whether the set has changed.
    pub(crate) fn set(&mut self, reg: Reg, is_member: bool) -> bool {
        if self.contains(reg) == is_member {
            return false;
        }
        let (mut tree, mut height) = (&mut self.root, self.height);
        loop {
            let fresh = || match height {
                0 => Arc::new(Node::Leaf(Default::default())),
                _ => Arc::new(Node::Fork(Default::default())),
            };
            match Arc::make_mut(tree.get_or_insert_with(fresh)) {
                Node::Leaf(words) => {
                    words[word_of(reg)] ^= 1 << (reg.0 % 64);
                    return true;
                }
                Node::Fork(children) => tree = &mut children[child_of(reg, height)],
            }
            height -= 1;
        }
    }

    pub(crate) fn clear(&mut self) {
        self.root = None;
    }

    /// Both are for the same function.
    pub(crate) fn add_all(&mut self, other: &Self) {
        self.root = union(&self.root, &other.root);
    }

    /// Removes what `other` lacks, and returns whether the set has changed.
    pub(crate) fn keep_common(&mut self, other: &Self) -> bool {
        let lacking = self.without(other);
        lacking.iter().for_each(|&reg| _ = self.set(reg, false));
        !lacking.is_empty()
    }

    /// The members that `other` lacks, in order. Both are for the same function.
    pub(crate) fn without(&self, other: &Self) -> Vec<Reg> {
        let mut regs = Vec::new();
        list_difference(&self.root, &other.root, 0, &mut regs);
        regs
    }
}

fn word_of(reg: Reg) -> usize {
    (reg.0 as usize % (1 << LEAF_BITS)) / 64
}

fn child_of(reg: Reg, height: u32) -> usize {
    (reg.0 >> (LEAF_BITS + FORK_BITS * (height - 1))) as usize % (1 << FORK_BITS)
}

fn is_same(one: &Tree, other: &Tree) -> bool {
    one.as_ref().map(Arc::as_ptr) == other.as_ref().map(Arc::as_ptr)
}

/// `path` has the children that lead to the two trees.
fn list_difference(one: &Tree, other: &Tree, path: u32, regs: &mut Vec<Reg>) {
    match (one.as_deref().filter(|_| !is_same(one, other)), other.as_deref()) {
        (Some(Node::Leaf(words)), other) => {
            for (at, &word) in words.iter().enumerate() {
                let mut left = word & !if let Some(Node::Leaf(it)) = other { it[at] } else { 0 };
                while left != 0 {
                    regs.push(Reg((path << LEAF_BITS) + 64 * at as u32 + left.trailing_zeros()));
                    left &= left - 1;
                }
            }
        }
        (Some(Node::Fork(children)), other) => {
            for (at, child) in children.iter().enumerate() {
                let other = if let Some(Node::Fork(it)) = other { &it[at] } else { &None };
                list_difference(child, other, path << FORK_BITS | at as u32, regs);
            }
        }
        (None, _) => {}
    }
}

/// A part that equals one of its two sources is that source.
fn union(one: &Tree, other: &Tree) -> Tree {
    let (node, equals) = match (one.as_deref(), other.as_deref()) {
        _ if is_same(one, other) => return one.clone(),
        (Some(Node::Leaf(a)), Some(Node::Leaf(b))) => {
            let words = std::array::from_fn(|at| a[at] | b[at]);
            (Node::Leaf(words), [words == *a, words == *b])
        }
        (Some(Node::Fork(a)), Some(Node::Fork(b))) => {
            let children: [Tree; _] = std::array::from_fn(|at| union(&a[at], &b[at]));
            let equals = [a, b].map(|side| side.iter().zip(&children).all(|(x, y)| is_same(x, y)));
            (Node::Fork(children), equals)
        }
        _ => return one.as_ref().or(other.as_ref()).cloned(),
    };
    match equals {
        [true, _] => one.clone(),
        [_, true] => other.clone(),
        _ => Some(Arc::new(node)),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use rand::rngs::StdRng;
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn copies_and_unions_behave_as_plain_sets() {
        let mut random = StdRng::seed_from_u64(1);
        for registers in [1, 512, 513, 200_000] {
            let regs: Vec<_> = (0..40).map(|_| Reg(random.random_range(0..registers))).collect();
            let mut sets = vec![(RegSet::empty(registers as usize), BTreeSet::new()); 4];
            for _ in 0..2000 {
                let other = sets[random.random_range(0..4)].clone();
                let (set, plain) = &mut sets[random.random_range(0..4)];
                assert!(set.without(&other.0).iter().eq(plain.difference(&other.1)));
                let reg = regs[random.random_range(0..regs.len())];
                match random.random_range(0..10) {
                    0 => (*set, *plain) = other,
                    1 => {
                        set.add_all(&other.0);
                        plain.extend(other.1);
                    }
                    2 => {
                        assert_eq!(set.keep_common(&other.0), !plain.is_subset(&other.1));
                        plain.retain(|reg| other.1.contains(reg));
                    }
                    3..7 => assert_eq!(set.set(reg, true), plain.insert(reg)),
                    _ => assert_eq!(set.set(reg, false), plain.remove(&reg)),
                }
                assert!(regs.iter().all(|reg| set.contains(*reg) == plain.contains(reg)));
            }
        }
    }
}
