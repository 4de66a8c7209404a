//! The meetings at which ranks work together, or learn that they cannot.

use std::sync::{Mutex, MutexGuard};

use bytemuck::Pod;

use crate::hypercube::{Hypercube, Transport};
use crate::membership::{Member, Refusal};

/// One rank's view of a job. Only the thread that made it may call it.
///
/// A job is any number of runs, each from [`begin`](Self::begin) to [`end`](Self::end), and then
/// [`leave`](Self::leave). Whatever moves data must come straight after a meeting that succeeded.
pub struct Cluster {
    cube: Hypercube,
    memory: u64,
    threads: usize,
    /// From so many qubits on, an array is spread. `None` leaves that to the simulator.
    pub spread_from: Option<u32>,
    ledger: Mutex<Ledger>,
}

#[derive(Default)]
struct Ledger {
    /// From a meeting that fails to the end of the run. So it is the same on every rank.
    is_halted: bool,
    /// What this rank has lacked, though its run may have gone on.
    shortfall: Option<Shortfall>,
    traffic: Traffic,
}

/// The run cannot go on. [`Cluster::end`] tells why.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Halted;

/// What one rank may run out of while the others do not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortfall {
    Time = 1,
    Memory = 2,
}

/// The amplitudes that one rank has held of a spread array, and traded with others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Traffic {
    /// In bytes, and 0 if nothing was spread.
    pub largest_share: u64,
    pub exchanges: u64,
    /// As many were received.
    pub bytes_sent: u64,
}

const END: u64 = 0;
const LEAVE: u64 = 1;

impl Cluster {
    pub fn join(transport: Box<dyn Transport>, member: &Member) -> Result<Self, Refusal> {
        if !transport.ranks().is_power_of_two() {
            return Err(Refusal::Count(transport.ranks()));
        }
        let cube = Hypercube(transport);
        member.check(&cube)?;
        let (memory, threads) = (member.memory(&cube), member.threads(&cube));
        Ok(Self { cube, memory, threads, spread_from: None, ledger: Mutex::default() })
    }

    pub fn rank(&self) -> usize {
        self.cube.0.rank()
    }

    pub fn ranks(&self) -> usize {
        self.cube.0.ranks()
    }

    /// The bytes that the system leaves to each rank.
    pub fn memory(&self) -> u64 {
        self.memory
    }

    /// This rank's part of its cores.
    pub fn threads(&self) -> usize {
        self.threads
    }

    pub fn traffic(&self) -> Traffic {
        self.ledger().traffic
    }

    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.ledger.lock().expect("nothing panics while it holds the ledger")
    }

    /// `fingerprint` is a digest of what the run depends on. If this fails, no `end` follows, and
    /// so every later run fails too.
    pub fn begin(&self, fingerprint: u64) -> Result<(), Halted> {
        self.meet(fingerprint, false)
    }

    /// Waits for all the ranks. Fails on every one unless each has the same `purpose`, which is a
    /// digest, and none wants to stop.
    pub fn meet(&self, purpose: u64, wants_to_stop: bool) -> Result<(), Halted> {
        self.sum(purpose, wants_to_stop, [0.0; 2]).map(drop)
    }

    /// A meeting that also adds up two numbers.
    pub fn sum(
        &self,
        purpose: u64,
        wants_to_stop: bool,
        own: [f64; 2],
    ) -> Result<[f64; 2], Halted> {
        let mut ledger = self.ledger();
        if ledger.is_halted {
            return Err(Halted);
        }
        let objects = wants_to_stop || ledger.shortfall.is_some();
        let ballot = [purpose, objects.into(), own[0].to_bits(), own[1].to_bits()];
        let [_, objections, first, second] = self.cube.reduce(ballot, |a, b| {
            let add = |at: usize| (f64::from_bits(a[at]) + f64::from_bits(b[at])).to_bits();
            [a[0].min(b[0]), a[1] | b[1] | u64::from(a[0] != b[0]), add(2), add(3)]
        });
        if objections != 0 {
            ledger.is_halted = true;
            return Err(Halted);
        }
        Ok([first, second].map(f64::from_bits))
    }

    /// Halts the run at the next meeting.
    pub fn report(&self, shortfall: Shortfall) {
        self.ledger().shortfall = Some(shortfall);
    }

    /// Gives the first rank that has reported a shortfall, if any has.
    pub fn end(&self) -> Option<(usize, Shortfall)> {
        // For those that are still at work, this is the meeting that halts them.
        let _ = self.meet(END, false);
        let mut ledger = self.ledger();
        ledger.is_halted = false;
        let all = self.cube.gather(vec![ledger.shortfall.take().map_or(0, |it| it as u8)]);
        let named =
            |code| [Shortfall::Time, Shortfall::Memory].into_iter().find(|&it| it as u8 == code);
        all.into_iter().enumerate().find_map(|(rank, code)| Some((rank, named(code)?)))
    }

    /// Ends the job, even for the ranks that would begin another run. Data may move after it.
    pub fn leave(&self) {
        let _ = self.meet(LEAVE, false);
    }

    /// The items of all the ranks, in their order.
    pub fn gather<T: Pod>(&self, own: Vec<T>) -> Vec<T> {
        self.cube.gather(own)
    }

    /// Sets each bit that any rank has set.
    pub fn overlay(&self, bytes: &mut [u8]) {
        self.cube.overlay(bytes);
    }

    /// Trades amplitudes with one partner, as a part of an exchange.
    pub fn trade(&self, partner: usize, sent: &[u8], received: &mut [u8]) {
        self.cube.exchange(partner, sent, received);
    }

    pub fn note_share(&self, bytes: u64) {
        let traffic = &mut self.ledger().traffic;
        traffic.largest_share = traffic.largest_share.max(bytes);
    }

    pub fn count_exchange(&self, bytes_sent: u64) {
        let traffic = &mut self.ledger().traffic;
        traffic.exchanges += 1;
        traffic.bytes_sent += bytes_sent;
    }
}
