//! The names by which gates are counted, and by which a noise model finds them.

use crate::Gate;

/// The names of gates without their controls, as in OpenQASM 3.
const GATES: [&str; 15] =
    ["x", "y", "z", "h", "s", "sdg", "t", "tdg", "sx", "sxdg", "rx", "ry", "rz", "p", "swap"];
const SWAP: usize = GATES.len() - 1;
/// By the number of controls. The last stands for three or more.
const PREFIXES: [&str; 4] = ["", "c", "cc", "mc"];

/// A gate without its angle and its qubits, such as `h`, `crz` or `mcx`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GateKind(usize);

impl GateKind {
    pub const COUNT: usize = GATES.len() * PREFIXES.len();

    /// In the order of their indices.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT).map(Self)
    }

    #[inline]
    pub fn of(gate: Gate, controls: usize) -> Self {
        let position = match gate {
            Gate::X => 0,
            Gate::Y => 1,
            Gate::Z => 2,
            Gate::H => 3,
            Gate::S => 4,
            Gate::SAdjoint => 5,
            Gate::T => 6,
            Gate::TAdjoint => 7,
            Gate::SX => 8,
            Gate::SXAdjoint => 9,
            Gate::Rx(_) => 10,
            Gate::Ry(_) => 11,
            Gate::Rz(_) => 12,
            Gate::R1(_) => 13,
        };
        Self::new(position, controls)
    }

    #[inline]
    pub fn of_swap(controls: usize) -> Self {
        Self::new(SWAP, controls)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0
    }

    pub fn name(self) -> String {
        format!("{}{}", PREFIXES[self.0 % PREFIXES.len()], GATES[self.0 / PREFIXES.len()])
    }

    /// Controls included.
    pub fn least_qubits(self) -> usize {
        self.0 % PREFIXES.len() + if self.0 / PREFIXES.len() == SWAP { 2 } else { 1 }
    }

    pub fn has_many_controls(self) -> bool {
        self.0 % PREFIXES.len() == PREFIXES.len() - 1
    }

    #[inline]
    fn new(position: usize, controls: usize) -> Self {
        Self(position * PREFIXES.len() + controls.min(PREFIXES.len() - 1))
    }
}
