//! What the ranks settle before any work: that they belong together, and what each may use.

use std::fmt;

use crate::digest;
use crate::hypercube::Hypercube;

/// What one rank knows of itself.
#[derive(Clone, Default)]
pub struct Member {
    /// What must be the same on every rank, each with its name and its digest.
    pub facts: Vec<(&'static str, u64)>,
    /// The name of its machine.
    pub machine: String,
    /// The bytes that all the ranks of that machine may take together.
    pub machine_room: Option<u64>,
    /// The bytes that this process may take.
    pub process_room: Option<u64>,
    /// Which cores it may run on, in any notation, and how many those are.
    pub cores: (String, usize),
}

/// Why some ranks make no cluster. Every one of them comes to the same.
#[derive(Clone, Debug, PartialEq)]
pub enum Refusal {
    Count(usize),
    Differs { rank: usize, fact: &'static str },
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Count(ranks) => {
                write!(f, "the number of ranks must be a power of two, and is {ranks}")
            }
            Self::Differs { rank, fact } => write!(f, "ranks 0 and {rank} differ in their {fact}"),
        }
    }
}

impl Member {
    pub(crate) fn check(&self, cube: &Hypercube) -> Result<(), Refusal> {
        self.facts.iter().try_for_each(|&(fact, own)| {
            let all = cube.gather(vec![own]);
            let stranger = all.iter().position(|&other| other != all[0]);
            stranger.map_or(Ok(()), |rank| Err(Refusal::Differs { rank, fact }))
        })
    }

    /// The least that any rank has, since a limit steers choices that all must make alike.
    pub(crate) fn memory(&self, cube: &Hypercube) -> u64 {
        let neighbours = count_alike(cube, digest(&self.machine)) as u64;
        let rooms = [self.machine_room.map(|room| room / neighbours), self.process_room];
        cube.reduce(rooms.into_iter().flatten().min().unwrap_or(isize::MAX as u64), u64::min)
    }

    pub(crate) fn threads(&self, cube: &Hypercube) -> usize {
        let (cores, count) = &self.cores;
        (count / count_alike(cube, digest((&self.machine, cores)))).max(1)
    }
}

fn count_alike(cube: &Hypercube, own: u64) -> usize {
    cube.gather(vec![own]).into_iter().filter(|&other| other == own).count()
}
