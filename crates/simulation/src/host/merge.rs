//! Makes one branch of two that differ only in their density matrices.

use std::hash::{Hash, Hasher};

use super::Simulation;

/// All of a branch but the entries of its density matrix.
#[derive(Default, PartialEq, Eq, Hash)]
pub(crate) struct Signature(Vec<u8>);

/// It keeps every byte, since a collision would be a wrong probability.
impl Hasher for Signature {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        unreachable!("a signature is compared whole")
    }
}

impl Signature {
    pub fn bytes(&self) -> usize {
        self.0.capacity()
    }
}

impl Simulation<'_> {
    /// At a [`Stop::Measuring`](super::Stop::Measuring), where no task or reset waits.
    pub fn signature(&mut self) -> Option<Signature> {
        // An earlier result may lie where the next one is about to go.
        self.machine.answer_word(0);
        let mut signature = Signature::default();
        let out = &mut signature;
        self.machine.write_signature(out).then_some(())?;
        self.state.mixed.as_ref()?.write_layout(out);
        self.statuses.hash(out);
        self.noise.map(|it| (it.errors.map(f64::to_bits), it.loss.to_bits())).hash(out);
        Vec::from_iter(self.lent.iter().map(|it| (it.0, it.1.map(f64::to_bits)))).hash(out);
        self.lowered.iter().for_each(|lowered| lowered.recorder.write_signature(out));
        Some(signature)
    }

    /// `other` has the same signature, and this `share` of the probability of both.
    pub fn absorb(&mut self, other: Self, share: f64) {
        if let (Some(own), Some(other)) = (&mut self.state.mixed, other.state.mixed) {
            own.mix(*other, share);
        }
    }
}
