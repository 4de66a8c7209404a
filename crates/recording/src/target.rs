//! What the machine that runs a circuit can do beyond gates, measurements and tests of their bits.

use obelus_vm::Externals;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Target {
    /// Whether it has variables, loops and computed angles.
    pub computes: bool,
    /// Whether even a failure that a few results lead to is left to it. It must compute.
    pub may_fail: bool,
    pub externals: Externals,
    pub loss: Loss,
}

/// What becomes of a test for a lost qubit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Loss {
    /// A measurement gives a bit and nothing else, so the test is false.
    #[default]
    Impossible,
    Read,
    Refused,
}
