//! Which arrays are spread over the ranks of a cluster. Every other state is held whole by each.

use std::sync::Arc;

use obelus_cluster::Cluster;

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
