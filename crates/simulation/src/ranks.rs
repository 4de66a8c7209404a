//! Makes a run on a cluster end alike on every rank, whichever of them has stopped it.

use std::hash::Hash;

use obelus_cluster::{Cluster, Shortfall, digest};
use obelus_vm::{Failure, Fault, codes};

use crate::Runner;

type Outcome<T> = Result<T, Box<Failure>>;

impl Runner<'_> {
    pub(crate) fn cluster(&self) -> Option<&Cluster> {
        self.options.simulator.cluster.as_deref()
    }

    /// Does `work`, which on a cluster is one run of all the ranks. They must have the same `source`.
    pub fn in_step<T>(&self, source: impl Hash, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        let Some(cluster) = self.cluster() else { return work() };
        let (seed, noise) = (self.options.seed, format!("{:?}", self.options.noise));
        if cluster.begin(digest((source, self.entry.0, seed, noise))).is_err() {
            let fault = Fault::new(codes::RANKS_DIFFER, "the ranks do not have the same program");
            return Err(self.failure(fault.help("every rank must read the same files")));
        }
        let outcome = work();
        let code = outcome.as_ref().err().map(|failure| failure.code);
        match code {
            Some(codes::TIMEOUT) => cluster.report(Shortfall::Time),
            Some(codes::MEMORY_LIMIT) => cluster.report(Shortfall::Memory),
            _ => {}
        }
        let is_own_stop = self.watchdog.monitor.as_ref().is_some_and(|it| it.should_stop());
        let fault = match (cluster.end(), code) {
            (Some((_, Shortfall::Time)), Some(codes::TIMEOUT)) => return outcome,
            (Some((_, Shortfall::Time)), _) => self.watchdog.out_of_time(),
            (Some((_, Shortfall::Memory)), Some(codes::MEMORY_LIMIT)) => {
                return outcome.map_err(|failure| for_each_rank(failure, cluster.ranks()));
            }
            (Some((rank, Shortfall::Memory)), _) => {
                Fault::new(codes::MEMORY_LIMIT, format!("rank {rank} has run out of memory"))
            }
            (None, Some(codes::INTERRUPTED)) if !is_own_stop => {
                Fault::new(codes::RANKS_DIFFER, "the ranks have come to different results")
                    .help("run them on processors of one kind")
            }
            (None, _) => return outcome,
        };
        Err(match outcome {
            Ok(_) => self.failure(fault),
            Err(own) => {
                Box::new(Failure { omitted_frames: own.omitted_frames, ..*fault.at(own.stack) })
            }
        })
    }

    /// Call now and then in a run that may need no other meeting, so that it does not go on for long
    /// after one rank has left it.
    pub(crate) fn keep_pace(&self) -> Outcome<()> {
        match self.cluster().is_none_or(|cluster| cluster.meet(digest("pace"), false).is_ok()) {
            true => Ok(()),
            false => Err(self.failure(obelus_sim::Error::Interrupted.into())),
        }
    }
}

fn for_each_rank(mut failure: Box<Failure>, ranks: usize) -> Box<Failure> {
    if ranks > 1 {
        let note = format!(
            "the sizes are for each of the {ranks} ranks; twice as many hold a dense array of one \
             more qubit, if they have as much memory each"
        );
        failure.help = Some(failure.help.take().map_or(note.clone(), |help| help + "\n" + &note));
    }
    failure
}
