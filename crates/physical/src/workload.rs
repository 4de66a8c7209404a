//! What the counts ask of a machine, once the qubits are laid out and the rotations synthesised.

use obelus_diagnostics::Diagnostic;
use obelus_logical::LogicalCounts;

use crate::parameters::{Parameters, Parts, Patch};
use crate::quantity::rounded;
use crate::{NO_DESIGN, Result, TStates};

/// For cycles and for T states.
const MOST_COUNT: u128 = u64::MAX as u128;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Workload {
    pub budget: Parts,
    /// Logical ones, with those for routing.
    pub qubits: u128,
    /// The cycles that each kind of operation takes.
    pub shares: [(&'static str, u128); 4],
    /// The sum of the shares.
    pub depth: u128,
    /// The depth times its factor. No design takes fewer cycles.
    pub least_cycles: u128,
    pub t_states: u128,
    pub t_per_rotation: Option<u128>,
}

impl Workload {
    pub fn new(counts: &LogicalCounts, parameters: &Parameters) -> Result<Self> {
        let (t, rotations) = (u128::from(counts.t), u128::from(counts.rotations));
        let toffolis = u128::from(counts.ccz) + u128::from(counts.ccix);
        let has_t_states = t + rotations + toffolis > 0;
        if !has_t_states && counts.measurements == 0 {
            return Err(Diagnostic::error(NO_DESIGN, "there is nothing to estimate").help(
                "only measurements, T gates, Toffoli gates and rotations take time in this \
                 model, and the counts have none",
            ));
        }
        let budget = parameters.error_budget.parts(has_t_states, rotations > 0);
        for (key, part, is_used) in [
            ("logical", budget.logical, true),
            ("tStates", budget.t_states, has_t_states),
            ("rotations", budget.rotations, rotations > 0),
        ] {
            if is_used && part == 0.0 {
                let message = format!("the error budget leaves nothing for `{key}`");
                let error = Diagnostic::error(NO_DESIGN, message);
                return Err(parameters.blame(error, &[key, "errorBudget"], "these counts need it"));
            }
        }
        let TStates { total: t_states, per_rotation: t_per_rotation } =
            TStates::new(counts, budget.rotations);
        let each = t_per_rotation.unwrap_or(0);
        let shares = [
            ("Toffoli gates", 3 * toffolis),
            ("rotations", rotations + each * u128::from(counts.rotation_depth)),
            ("T gates", t),
            ("measurements", counts.measurements.into()),
        ];
        let depth: u128 = shares.iter().map(|(_, cycles)| cycles).sum();
        let too_many = |count: f64, what: &str| {
            let message = format!("the program takes {} {what}", rounded(count));
            Diagnostic::error(NO_DESIGN, message).help("an estimate holds fewer than 2⁶⁴")
        };
        for (count, what) in [(depth, "logical cycles"), (t_states, "T states")] {
            if count > MOST_COUNT {
                return Err(too_many(count as f64, what));
            }
        }
        let least_cycles = match parameters.constraints.logical_depth_factor {
            None | Some(1.0) => depth,
            Some(factor) => match (depth as f64 * factor).ceil() {
                cycles if cycles < MOST_COUNT as f64 => depth.max(cycles as u128),
                cycles => {
                    let error = too_many(cycles, "logical cycles");
                    return Err(parameters.blame(error, &["logicalDepthFactor"], "too large"));
                }
            },
        };
        let data = u128::from(counts.qubits);
        let routing = (8 * data).checked_sub(1).map_or(0, |below| below.isqrt() + 1);
        let qubits = 2 * data + routing + 1;
        Ok(Self { budget, qubits, shares, depth, least_cycles, t_states, t_per_rotation })
    }

    /// The error that one T state may have.
    pub fn t_state_error(&self) -> Option<f64> {
        (self.t_states > 0).then(|| self.budget.t_states / self.t_states as f64)
    }

    /// The error that one logical qubit may have in one of so many cycles.
    pub fn patch_error(&self, cycles: u128) -> f64 {
        self.budget.logical / (self.qubits as f64 * cycles as f64)
    }

    /// How long these patches stay within the budget, up to more than any design takes.
    pub fn most_cycles(&self, patch: &Patch) -> u128 {
        let cycles = self.budget.logical / (self.qubits as f64 * patch.error);
        (cycles as u128).min((1 << 127) / patch.cycle_time)
    }
}
