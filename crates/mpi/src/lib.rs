//! Ranks that are processes of an MPI job.
//!
//! This crate is internal to obelus, and promises no stable API.

#![cfg(feature = "mpi")]

use std::{env, thread};

use mpi::Threading;
use mpi::environment::Universe;
use mpi::request::{Request, Scope};
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, Destination, Source};
use obelus_cluster::Transport;

/// After so many looks at a message, a rank lets others have its core between two.
const EAGER_LOOKS: u32 = 256;

/// In these, launchers tell each process how many they have started.
const LAUNCHED: [&str; 3] = ["OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"];

/// Dropping it ends this process's part in the job, for which all the others must do the same.
pub struct Mpi(Universe);

impl Mpi {
    /// Call it once, while the process has no other thread.
    pub fn start() -> Result<Self, String> {
        skip_networks_on_one_machine();
        let (universe, threading) =
            mpi::initialize_with_threading(Threading::Funneled).ok_or("MPI has started already")?;
        let launched = LAUNCHED.into_iter().find_map(number_in).unwrap_or(1);
        if launched > 1 && universe.world().size() == 1 {
            return Err(format!(
                "{launched} processes were started, but each is alone: the launcher is not that of \
                 the MPI that obelus was built with"
            ));
        }
        if threading < Threading::Funneled {
            return Err("this MPI does not allow a process to have threads".into());
        }
        Ok(Self(universe))
    }

    pub fn machine(&self) -> String {
        mpi::environment::processor_name().unwrap_or_default()
    }

    pub fn transport(&self) -> Box<dyn Transport> {
        let world = self.0.world();
        Box::new(World { rank: world.rank() as usize, ranks: world.size() as usize })
    }
}

fn number_in(variable: &str) -> Option<usize> {
    env::var(variable).ok()?.parse().ok()
}

/// Open MPI takes a fifth of a second to look for network cards, even if it will use none.
fn skip_networks_on_one_machine() {
    let [here, all] = ["OMPI_COMM_WORLD_LOCAL_SIZE", "OMPI_COMM_WORLD_SIZE"].map(number_in);
    let choices = ["OMPI_MCA_pml", "OMPI_MCA_mtl", "OMPI_MCA_btl"];
    if all.is_some() && here == all && choices.iter().all(|name| env::var_os(name).is_none()) {
        // SAFETY: No other thread has started that could be reading the environment.
        unsafe {
            env::set_var("OMPI_MCA_pml", "ob1");
            env::set_var("OMPI_MCA_btl", "^ofi,openib,uct,usnic");
        }
    }
}

struct World {
    rank: usize,
    ranks: usize,
}

impl Transport for World {
    fn rank(&self) -> usize {
        self.rank
    }

    fn ranks(&self) -> usize {
        self.ranks
    }

    fn exchange(&self, partner: usize, sent: &[u8], received: &mut [u8]) {
        let world = SimpleCommunicator::world();
        let partner = world.process_at_rank(partner as i32);
        mpi::request::scope(|scope| {
            let receiving = partner.immediate_receive_into(scope, received);
            wait_for(partner.immediate_send(scope, sent));
            wait_for(receiving);
        });
    }
}

/// MPI's own wait may never yield, and so keep out the partner if ranks outnumber the cores.
fn wait_for<'a>(mut request: Request<'a, [u8], impl Scope<'a>>) {
    let mut looks = 0;
    while let Err(pending) = request.test() {
        request = pending;
        if looks < EAGER_LOOKS { looks += 1 } else { thread::yield_now() }
    }
}
