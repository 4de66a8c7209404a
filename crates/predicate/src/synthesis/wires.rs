//! Bits on wires, and the few gate patterns from which all the arithmetic is made.

use std::ops::{BitXor, Not};

use rustc_hash::FxHashMap;

/// A Boolean that a circuit knows. Constants and negations cost no gate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Bit {
    Constant(bool),
    Wire { index: usize, negated: bool },
}

pub(super) const ZERO: Bit = Bit::Constant(false);

impl Bit {
    pub(super) fn wire(index: usize) -> Self {
        Self::Wire { index, negated: false }
    }

    fn index(self) -> Option<usize> {
        match self {
            Self::Constant(_) => None,
            Self::Wire { index, .. } => Some(index),
        }
    }
}

impl BitXor<bool> for Bit {
    type Output = Self;

    fn bitxor(self, flip: bool) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(value ^ flip),
            Self::Wire { index, negated } => Self::Wire { index, negated: negated ^ flip },
        }
    }
}

impl Not for Bit {
    type Output = Self;

    fn not(self) -> Self {
        self ^ true
    }
}

/// X on the target wire where each control wire has its value: an X, a CNOT or a Toffoli gate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flip {
    controls: [Option<(u32, bool)>; 2],
    target: u32,
    starts_at_zero: bool,
}

impl Flip {
    pub fn controls(&self) -> impl Iterator<Item = (usize, bool)> + use<> {
        self.controls.into_iter().flatten().map(|(wire, value)| (wire as usize, value))
    }

    pub fn target(&self) -> usize {
        self.target as usize
    }

    /// Whether the target is known to be zero before it.
    pub fn starts_at_zero(&self) -> bool {
        self.starts_at_zero
    }
}

/// The exclusive or of some wires and a constant.
pub(super) struct Parity {
    wires: Vec<usize>,
    inverted: bool,
}

impl Parity {
    pub fn of(bits: &[Bit]) -> Self {
        let mut parity = Self { wires: Vec::new(), inverted: false };
        for &bit in bits {
            match bit {
                Bit::Constant(value) => parity.inverted ^= value,
                Bit::Wire { index, negated } => {
                    parity.inverted ^= negated;
                    match parity.wires.binary_search(&index) {
                        Ok(at) => drop(parity.wires.remove(at)),
                        Err(at) => parity.wires.insert(at, index),
                    }
                }
            }
        }
        parity
    }

    pub fn as_bit(&self) -> Option<Bit> {
        match self.wires[..] {
            [] => Some(Bit::Constant(self.inverted)),
            [index] => Some(Bit::Wire { index, negated: self.inverted }),
            _ => None,
        }
    }
}

/// A circuit under construction. Its first wires are the inputs, and the others start at zero.
#[derive(Default)]
pub(super) struct Wires {
    pub gates: Vec<Flip>,
    pub count: usize,
    /// Scratch wires that are back at zero.
    free: Vec<usize>,
    /// The latest scratch wire, until a gate changes it.
    blank: Option<usize>,
    conjunctions: FxHashMap<(Bit, Bit), Bit>,
}

impl Wires {
    pub fn with_inputs(count: usize) -> Self {
        Self { count, ..Self::default() }
    }

    pub fn allocate(&mut self) -> usize {
        *self.blank.insert(self.free.pop().unwrap_or_else(|| {
            self.count += 1;
            self.count - 1
        }))
    }

    pub fn release(&mut self, wire: usize) {
        self.free.push(wire);
    }

    /// Flips `target` by the wires of `parity`. Its constant is the caller's to account for.
    pub fn add_wires(&mut self, target: usize, parity: &Parity) -> bool {
        for &wire in parity.wires.iter().filter(|&&wire| wire != target) {
            self.flip(target, [Some((wire, true)), None]);
        }
        parity.inverted
    }

    /// Flips `target` where both parities are 1, with at most one Toffoli gate.
    /// Returns whether it flipped by the opposite, which saves an X gate.
    pub fn add_product(&mut self, target: usize, left: &Parity, right: &Parity) -> bool {
        for (constant, other) in [(left, right), (right, left)] {
            if constant.wires.is_empty() {
                return constant.inverted && self.add_wires(target, other);
            }
        }
        let only_in =
            |a: &Parity, b: &Parity| a.wires.iter().rfind(|w| !b.wires.contains(w)).copied();
        let Some(first) = only_in(left, right) else {
            return match only_in(right, left) {
                Some(_) => self.add_product(target, right, left),
                None => left.inverted == right.inverted && self.add_wires(target, left),
            };
        };
        // Each parity is gathered on one of its own wires for the moment.
        let second = only_in(right, left).unwrap_or(right.wires[0]);
        self.add_wires(first, left);
        self.add_wires(second, right);
        self.flip(target, [Some((first, !left.inverted)), Some((second, !right.inverted))]);
        self.add_wires(second, right);
        self.add_wires(first, left);
        false
    }

    /// Flips `target` by the majority of three bits, or by its opposite if it returns true.
    pub fn add_majority(&mut self, target: usize, mut bits: [Bit; 3]) -> bool {
        bits.sort();
        let [c, a, b] = bits;
        // The majority is c, unless both of the others differ from c.
        self.add_product(target, &Parity::of(&[a, c]), &Parity::of(&[b, c]))
            ^ self.add_wires(target, &Parity::of(&[c]))
    }

    /// The majority of three bits, and the new wire that holds it unless it is one of them.
    pub fn majority(&mut self, bits: [Bit; 3]) -> (Bit, Option<usize>) {
        let [a, b, c] = bits;
        for (first, second, third) in [(a, b, c), (a, c, b), (b, c, a)] {
            if first.index() == second.index() {
                return (if first == second { first } else { third }, None);
            }
        }
        let index = self.allocate();
        (Bit::Wire { index, negated: self.add_majority(index, bits) }, Some(index))
    }

    /// Neither operand may change later, since the result is remembered.
    pub fn and(&mut self, left: Bit, right: Bit) -> Bit {
        let key = (left.min(right), left.max(right));
        if let Some(&known) = self.conjunctions.get(&key) {
            return known;
        }
        let (both, _) = self.majority([left, right, ZERO]);
        self.conjunctions.insert(key, both);
        both
    }

    pub fn xor(&mut self, left: Bit, right: Bit) -> Bit {
        let parity = Parity::of(&[left, right]);
        parity.as_bit().unwrap_or_else(|| {
            let index = self.allocate();
            Bit::Wire { index, negated: self.add_wires(index, &parity) }
        })
    }

    /// Whether the bits of each pair are equal.
    pub fn all_equal(&mut self, pairs: impl Iterator<Item = (Bit, Bit)>) -> Bit {
        let mut all = Parity::of(&[!ZERO]);
        for (left, right) in pairs {
            let equal = Parity::of(&[left, !right]);
            all = match (all.as_bit(), equal.as_bit()) {
                (Some(all), Some(equal)) => Parity::of(&[self.and(all, equal)]),
                (Some(ZERO), _) | (_, Some(ZERO)) => return ZERO,
                (Some(Bit::Constant(true)), _) => equal,
                (_, Some(Bit::Constant(true))) => all,
                _ => {
                    let index = self.allocate();
                    Parity::of(&[Bit::Wire {
                        index,
                        negated: self.add_product(index, &all, &equal),
                    }])
                }
            };
        }
        all.as_bit().unwrap_or_else(|| {
            let index = self.allocate();
            Bit::Wire { index, negated: self.add_wires(index, &all) }
        })
    }

    fn flip(&mut self, target: usize, controls: [Option<(usize, bool)>; 2]) {
        let controls = controls.map(|control| control.map(|(wire, value)| (wire as u32, value)));
        let starts_at_zero = self.blank.take_if(|blank| *blank == target).is_some();
        self.gates.push(Flip { controls, target: target as u32, starts_at_zero });
    }
}
