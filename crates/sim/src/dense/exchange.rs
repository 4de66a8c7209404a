//! Moves amplitudes between the ranks in place, so that other directions become local.
//!
//! A rank holds one coset of the local directions. To make another subspace local, take the part
//! that the two have in common. Complete it to the old one by u₁…uₖ, and to the new by v₁…vₖ. The
//! linear map that swaps each uⱼ with vⱼ then renumbers the amplitudes. It is its own inverse, so
//! they move in pairs: a rank keeps 2⁻ᵏ of its share, and trades as much with each of 2ᵏ − 1 others.

use super::amplitudes::Amplitudes;
use super::lanes::Real;
use super::linear::{Coset, Parity, Subspace, Transvection, low_bits, ones};
use super::share::Share;
use crate::error::Result;

/// The product of its steps, which commute.
pub struct Exchange {
    pub steps: Vec<Transvection>,
}

impl Exchange {
    /// Makes local the span of `wanted`, which has the rank of a share and holds its lanes.
    /// It has no steps if that is local already.
    pub fn towards(wanted: impl Iterator<Item = u64>, rank_bits: u32, local_bits: u32) -> Self {
        // With the global bits highest, the pivots of a basis show which vectors are local.
        let raised = |it: u64| it >> rank_bits | (it & low_bits(rank_bits)) << local_bits;
        let lowered = |it: u64| it >> local_bits | (it & low_bits(local_bits)) << rank_bits;
        let mut unreduced = Subspace::empty();
        wanted.for_each(|direction| _ = unreduced.insert(raised(direction)));
        assert_eq!(unreduced.rank(), local_bits);
        // Now no vector has the pivot of a local one, and so no step moves an amplitude to another lane.
        let mut space = Subspace::empty();
        unreduced.basis().for_each(|direction| _ = space.insert(direction));

        let leaving = ones(low_bits(local_bits) & !space.pivots());
        let coming = space.basis().enumerate().filter(|(_, vector)| vector >> local_bits != 0);
        let step = |(u, (place, v)): (usize, (usize, u64))| {
            // An index changes if it has just one of the two.
            let has_one = |bit: &u32| {
                let rest = space.reduce(1 << bit);
                (rest >> u ^ space.coordinates(1 << bit ^ rest) >> place) & 1 == 1
            };
            let mask = (0..rank_bits + local_bits).filter(has_one).map(|bit| 1 << bit).sum();
            Transvection { mask: lowered(mask), change: lowered(1 << u ^ v) }
        };
        Self { steps: leaving.zip(coming).map(step).collect() }
    }

    /// A failure comes before any amplitude has moved.
    pub fn run<R: Real>(&self, state: &mut Amplitudes<R>) -> Result<()> {
        let (share, bits, executor) = (state.share(), state.bits(), state.executor.clone());
        // A rank that has no room for its own copy must say so at the meeting.
        state.own(bits)?;
        state.meet(("exchange", &self.steps))?;

        let traded_bits = bits - self.steps.len() as u32;
        let message_bits = traded_bits.min(executor.tuning.message_bits.into());
        let parts = self.steps.iter().flat_map(|step| [step.mask, step.change]);
        let lowest = parts.map(|part| (part >> share.rank_bits).trailing_zeros()).min();
        let run_bits = lowest.unwrap_or(0).min(message_bits);
        assert!(run_bits >= state.lane_bits());

        let bytes_for = |bits: u32| (2 * size_of::<R>()) << bits;
        let (cluster, memory) = (&executor.host.spread().cluster, state.as_bytes_mut()?);
        let [mut sent, mut received] = [(); 2].map(|()| vec![0; bytes_for(message_bits)]);
        let (run_bytes, runs_in_message) = (bytes_for(run_bits), 1 << (message_bits - run_bits));
        for choice in 1..1 << self.steps.len() {
            let (partner, runs) = self.trade(share, choice, run_bits, bits);
            for first in (0..runs.len()).step_by(runs_in_message as usize) {
                let mut places = runs.walk(first..first + runs_in_message).map(|run| {
                    let start = run as usize * run_bytes;
                    start..start + run_bytes
                });
                if runs_in_message == 1 {
                    let place = places.next().expect("a message has a run");
                    cluster.trade(partner, &memory[place.clone()], &mut received);
                    memory[place].copy_from_slice(&received);
                    continue;
                }
                let places = Vec::from_iter(places);
                for (place, run) in places.iter().zip(sent.chunks_exact_mut(run_bytes)) {
                    run.copy_from_slice(&memory[place.clone()]);
                }
                cluster.trade(partner, &sent, &mut received);
                for (place, run) in places.into_iter().zip(received.chunks_exact(run_bytes)) {
                    memory[place].copy_from_slice(run);
                }
            }
        }
        cluster.count_exchange((bytes_for(bits) - bytes_for(traded_bits)) as u64);
        Ok(())
    }

    /// The runs that just the steps in `choice` move, and the rank to which they go. That one lists
    /// their counterparts in the same order.
    fn trade(&self, share: Share, choice: u64, run_bits: u32, bits: u32) -> (usize, Coset) {
        let change = ones(choice).fold(0, |sum, step| sum ^ self.steps[step].change);
        let partner = share.rank ^ change & low_bits(share.rank_bits);
        let lower = Share { rank: share.rank.min(partner), ..share };
        let conditions = self.steps.iter().enumerate().map(|(at, step)| {
            let Parity { mask, odd } =
                lower.parity(Parity { mask: step.mask, odd: choice >> at & 1 == 1 });
            Parity { mask: mask >> run_bits, odd }
        });
        let runs = Coset::solving(conditions, bits - run_bits).expect("the steps are independent");
        let offset = if partner < share.rank { change >> share.rank_bits >> run_bits } else { 0 };
        (partner as usize, runs.shifted(offset))
    }
}
