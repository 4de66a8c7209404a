//! The counts of `Std.Diagnostics`. Unlike the ledger, they follow only what has been started.

use obelus_ir::SpecKind;

use crate::{Fault, codes};

#[derive(Clone, Default, Hash)]
pub(super) struct Counters {
    calls: Vec<(Watched, i64)>,
    /// The width at which each count began, and the greatest since.
    widths: Vec<(usize, usize)>,
}

#[derive(Clone, Copy, PartialEq, Hash)]
pub(super) struct Watched {
    pub declaration: u32,
    pub kind: SpecKind,
    /// Whether a call with further functors counts too.
    pub allows_more: bool,
}

impl Counters {
    pub fn is_idle(&self) -> bool {
        self.calls.is_empty() && self.widths.is_empty()
    }

    pub fn start_calls(&mut self, watched: Watched) {
        self.calls.push((watched, 0));
    }

    pub fn tally(&mut self, declaration: u32, kind: SpecKind) {
        for (watched, count) in &mut self.calls {
            let (wanted, called) = (watched.kind.functors(), kind.functors());
            let has_all =
                called.adjoint >= wanted.adjoint && called.controlled >= wanted.controlled;
            let is_match = if watched.allows_more { has_all } else { kind == watched.kind };
            *count += i64::from(is_match && watched.declaration == declaration);
        }
    }

    pub fn stop_calls(&mut self, watched: Watched) -> Result<i64, Fault> {
        let latest = self.calls.iter().rposition(|(open, _)| *open == watched);
        Ok(self.calls.remove(latest.ok_or_else(|| not_counted("calls of this callable"))?).1)
    }

    pub fn start_qubits(&mut self, width: usize) {
        self.widths.push((width, width));
    }

    pub fn note_width(&mut self, width: usize) {
        self.widths.iter_mut().for_each(|(_, most)| *most = width.max(*most));
    }

    pub fn stop_qubits(&mut self) -> Result<i64, Fault> {
        let (first, most) = self.widths.pop().ok_or_else(|| not_counted("qubits"))?;
        Ok((most - first) as i64)
    }
}

fn not_counted(what: &str) -> Fault {
    Fault::new(codes::INVALID_ARGUMENT, format!("{what} are not being counted"))
}
