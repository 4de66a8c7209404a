//! Which callables are lowered in place of others.

use obelus_diagnostics::Diagnostic;
use obelus_hir::substitution::{UNFIT, USUAL_SIMULATOR};
use obelus_hir::{CallableId, Name, Program};

use super::mode::Calls;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Substitutions {
    /// The one whose alternatives run.
    pub simulator: Option<Name>,
    /// Each task of a kata, and what takes its place. They are known to fit.
    pub answers: Vec<(CallableId, CallableId)>,
    /// Whether each gate, measurement and reset gives way to one that also shows the new state.
    pub shows_steps: bool,
}

impl Substitutions {
    /// Code that keeps its calls is for a circuit, which is on no simulator.
    pub fn usual(calls: Calls) -> Self {
        match calls {
            Calls::Inline => Self::on(USUAL_SIMULATOR),
            Calls::Keep => Self::default(),
        }
    }

    pub fn on(simulator: &str) -> Self {
        Self { simulator: Some(simulator.into()), ..Self::default() }
    }

    /// What runs where `named` is written. An alternative may have one of its own.
    pub(super) fn of(&self, hir: &Program, named: CallableId) -> Result<CallableId, Diagnostic> {
        let answer = self.answers.iter().find(|(task, _)| *task == named);
        let mut id = answer.map_or(named, |&(_, answer)| answer);
        let Some(simulator) = &self.simulator else { return Ok(id) };
        let mut passed = Vec::new();
        while let Some(alternative) = hir[id].alternative_on(simulator) {
            if passed.contains(&id) {
                let message =
                    format!("on `{simulator}`, `{}` is its own alternative", hir[id].name);
                let error = Diagnostic::error(UNFIT, message);
                return Err(error.label(hir[id].span, "its alternatives lead back to it"));
            }
            passed.push(std::mem::replace(&mut id, alternative));
        }
        Ok(id)
    }
}
