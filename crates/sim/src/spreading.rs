//! Which arrays are spread over the ranks of a cluster. Every other state is held whole by each.

use std::hash::Hash;
use std::sync::Arc;

use obelus_cluster::{Cluster, digest};

use crate::error::{Error, Result};
use crate::host::Host;

/// A share has room for the widest vector, and for a gate on two qubits beside that.
const LEAST_SHARE_BITS: u32 = 6;
/// A smaller array, or a smaller share, is crossed in about the time that an exchange takes to start.
const USUAL_BITS: u32 = 20;
const USUAL_SHARE_BITS: u32 = 13;
/// A spread array is gathered once it is this much smaller, so that one qubit does not turn it to and fro.
const SLACK_BITS: u32 = 3;

pub(crate) struct Spreading {
    pub cluster: Arc<Cluster>,
    /// So many bits of an index tell the rank.
    pub rank_bits: u32,
    /// An array is spread as it grows to so many index bits.
    pub from_bits: u32,
    /// It stays so for as long as it has these.
    pub least_bits: u32,
}

impl Spreading {
    /// `None` for a single rank.
    pub fn new(cluster: &Arc<Cluster>, memory_limit: u64) -> Option<Self> {
        let rank_bits = Some(cluster.ranks().ilog2()).filter(|&bits| bits > 0)?;
        let usual = USUAL_BITS.max(rank_bits + USUAL_SHARE_BITS);
        // The largest whole array takes at most an eighth of the memory, at 16 bytes an amplitude.
        let most = memory_limit.max(1).ilog2().saturating_sub(6);
        let fewest = rank_bits + LEAST_SHARE_BITS;
        let from_bits = cluster.spread_from.unwrap_or(usual).min(most).max(fewest);
        let least_bits = (from_bits - SLACK_BITS).max(fewest);
        Some(Self { cluster: cluster.clone(), rank_bits, from_bits, least_bits })
    }
}

impl Host {
    /// Whether an array that grows to so many index bits is spread.
    #[inline]
    pub fn spreads(&self, bits: usize) -> bool {
        self.spreading.as_ref().is_some_and(|it| bits >= it.from_bits as usize)
    }

    /// The index bits of one rank's part of such an array.
    #[inline]
    pub fn share_bits(&self, bits: usize) -> usize {
        match &self.spreading {
            Some(it) if bits >= it.from_bits as usize => bits - it.rank_bits as usize,
            _ => bits,
        }
    }

    /// For those that work on a spread array.
    pub fn spread(&self) -> &Spreading {
        self.spreading.as_ref().expect("only a cluster spreads an array")
    }

    /// Adds up two numbers over the ranks. This is also where they agree on an interrupt, and where
    /// it shows if they are not at the same `purpose`.
    pub fn sum_over_ranks(&self, purpose: impl Hash, own: [f64; 2]) -> Result<[f64; 2]> {
        let wants_to_stop = self.check_interrupt().is_err();
        let sum = self.spread().cluster.sum(digest(purpose), wants_to_stop, own);
        sum.map_err(|_| Error::Interrupted)
    }
}
