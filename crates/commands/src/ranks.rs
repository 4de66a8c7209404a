//! Runs a command as one rank of an MPI job. Only the first rank speaks, and writes files.

use std::ffi::OsString;
use std::path::Path;
use std::sync::Arc;

use clap::{Args, ColorChoice};
use obelus_cluster::{Cluster, Refusal, Traffic, Transport, digest};
use obelus_diagnostics::spelling::counted;
use obelus_driver::{as_member, random_seed};
use obelus_project::is_stdin;

use crate::console::{self, Console};
use crate::status::{Error, Status};

#[derive(Args, Clone, Copy, Default)]
pub struct RankArgs {
    /// Spread a large dense state over the ranks of an MPI job, as in `mpirun -n 4 obelus …`
    #[arg(long, help_heading = "Cluster")]
    pub distributed: bool,
    /// The qubits from which a dense state is spread [default: 20, or more on many ranks]
    #[arg(long, value_name = "N", requires = "distributed", help_heading = "Cluster")]
    spread_from: Option<u8>,
    /// Report the size of a rank's share, and the exchanges between the ranks
    #[arg(long, requires = "distributed", help_heading = "Cluster")]
    traffic: bool,
}

/// The cluster that a command is a rank of, if any.
pub struct Ranks(pub Option<Arc<Cluster>>);

impl Ranks {
    pub fn writes_files(&self) -> bool {
        self.0.as_ref().is_none_or(|cluster| cluster.rank() == 0)
    }

    /// Call it before anything that can fail, since every rank must.
    pub fn seed(&self, chosen: Option<u64>) -> u64 {
        let own = chosen.unwrap_or_else(random_seed);
        self.0.as_ref().map_or(own, |cluster| cluster.gather(vec![own])[0])
    }

    /// A stream reaches only one rank, and may leave the others waiting for ever.
    pub fn refuse_streams<'p>(&self, inputs: impl Iterator<Item = &'p Path>) -> Result<(), Error> {
        let is_stream = |path: &&Path| {
            is_stdin(path) || path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir())
        };
        let Some(path) = inputs.filter(|_| self.0.is_some()).find(is_stream) else { return Ok(()) };
        Err(Error::Refused {
            message: format!("`--distributed` cannot read `{}`, which is a stream", path.display()),
            help: "save it in a file that every rank can read".into(),
        })
    }
}

impl RankArgs {
    /// For words that could not be parsed, of which only one rank should complain.
    pub fn among(words: &[OsString]) -> Self {
        let mut flags = words.iter().take_while(|word| *word != "--");
        let distributed = cfg!(feature = "mpi") && flags.any(|word| word == "--distributed");
        Self { distributed, ..Self::default() }
    }

    /// Runs the `command` that the `words` spell, and gives the status of the whole job.
    pub fn run(
        self,
        words: &[OsString],
        color: ColorChoice,
        command: impl FnOnce(Console, &Ranks) -> Status,
    ) -> Status {
        if !self.distributed {
            return command(Console::new(color), &Ranks(None));
        }
        console::ignore_terminals();
        let console = Console::new(color);
        let job = |transport, machine| match self.join(transport, machine, words) {
            Ok(cluster) => {
                let status = command(console, &Ranks(Some(cluster.clone())));
                self.leave(&cluster, status, console)
            }
            Err(refusal) => console.show(refused(&refusal)),
        };
        under_mpi(job).unwrap_or_else(|error| console.show(error))
    }

    fn join(
        self,
        transport: Box<dyn Transport>,
        machine: String,
        words: &[OsString],
    ) -> Result<Arc<Cluster>, Refusal> {
        if transport.rank() > 0 {
            console::mute();
        }
        let mut member = as_member(machine);
        member.facts.push(("version of obelus", digest(env!("CARGO_PKG_VERSION"))));
        member.facts.push(("command lines", digest(&words[1..])));
        let mut cluster = Cluster::join(transport, &member)?;
        cluster.spread_from = self.spread_from.map(u32::from);
        Ok(cluster.into())
    }

    /// Gives the first status that is a failure.
    fn leave(self, cluster: &Cluster, own: Status, console: Console) -> Status {
        cluster.leave();
        let statuses =
            Vec::from_iter(cluster.gather(vec![own as u8]).into_iter().map(Status::from));
        // A rank that lacks a file has more to say than the first, which only missed it.
        let knows_more = |&it: &Status| {
            matches!(it, Status::Rejected | Status::BadInput)
                && ![it, Status::BadInput].contains(&statuses[0])
        };
        if let Some(rank) = statuses.iter().position(knows_more) {
            let own = if rank == cluster.rank() { console::unheard() } else { Vec::new() };
            let text = cluster.gather(own);
            console.error(&format!("rank {rank} has failed where rank 0 has not, and says:"));
            console::eprint(&String::from_utf8_lossy(&text));
        }
        if self.traffic {
            console::eprint(&described(cluster.traffic()));
        }
        statuses.into_iter().find(|&it| it != Status::Success).unwrap_or(Status::Success)
    }
}

fn described(Traffic { largest_share, exchanges, bytes_sent }: Traffic) -> String {
    if largest_share == 0 {
        return "no state was spread\n".into();
    }
    let exchanges = counted(exchanges as usize, "exchange");
    format!("each rank held up to {largest_share} bytes, and sent {bytes_sent} in {exchanges}\n")
}

fn refused(refusal: &Refusal) -> Error {
    let help = match *refusal {
        Refusal::Count(ranks) => {
            let more = ranks.next_power_of_two();
            format!("start {} or {more}; each can have many threads", more / 2)
        }
        Refusal::Differs { .. } => "every rank must run the very same computation".into(),
    };
    Error::Refused { message: refusal.to_string(), help }
}

/// `job` gets the way to the other ranks, and the name of this machine.
#[cfg(feature = "mpi")]
fn under_mpi(job: impl FnOnce(Box<dyn Transport>, String) -> Status) -> Result<Status, Error> {
    let help = "start obelus with the `mpirun` of that MPI, or build it again with `MPICC` set";
    let mpi = obelus_mpi::Mpi::start();
    let mpi = mpi.map_err(|message| Error::Refused { message, help: help.into() })?;
    Ok(job(mpi.transport(), mpi.machine()))
}

#[cfg(not(feature = "mpi"))]
fn under_mpi(_: impl FnOnce(Box<dyn Transport>, String) -> Status) -> Result<Status, Error> {
    Err(Error::Refused {
        message: "this obelus was built without MPI, which `--distributed` needs".into(),
        help: "install Open MPI or MPICH, and libclang; then run \
               `cargo install --locked --path . --features mpi` in a clone of obelus"
            .into(),
    })
}
