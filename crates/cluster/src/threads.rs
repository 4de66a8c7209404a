//! Ranks that are threads of one process, so that tests need no MPI.

use std::sync::Mutex;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;

use crate::Transport;

struct Channels {
    rank: usize,
    /// Both by partner.
    senders: Vec<Sender<Vec<u8>>>,
    receivers: Mutex<Vec<Receiver<Vec<u8>>>>,
}

impl Transport for Channels {
    fn rank(&self) -> usize {
        self.rank
    }

    fn ranks(&self) -> usize {
        self.senders.len()
    }

    fn exchange(&self, partner: usize, sent: &[u8], received: &mut [u8]) {
        self.senders[partner].send(sent.to_vec()).expect("the partner is alive");
        let receivers = self.receivers.lock().expect("only one thread receives");
        received.copy_from_slice(&receivers[partner].recv().expect("the partner is alive"));
    }
}

/// Runs `work` as each of so many ranks, and gives the results in their order.
pub fn on_threads<T: Send>(ranks: usize, work: impl Fn(Box<dyn Transport>) -> T + Sync) -> Vec<T> {
    let mut inboxes = Vec::from_iter((0..ranks).map(|_| Vec::new()));
    let mut outbox = |_| {
        let connect = |inbox: &mut Vec<_>| {
            let (sender, receiver) = channel();
            inbox.push(receiver);
            sender
        };
        Vec::from_iter(inboxes.iter_mut().map(connect))
    };
    let outboxes = Vec::from_iter((0..ranks).map(&mut outbox));
    thread::scope(|scope| {
        let start = |(rank, (senders, receivers)): (usize, (_, Vec<_>))| {
            let (work, channels) = (&work, Channels { rank, senders, receivers: receivers.into() });
            scope.spawn(move || work(Box::new(channels)))
        };
        let threads = Vec::from_iter(outboxes.into_iter().zip(inboxes).enumerate().map(start));
        threads.into_iter().map(|thread| thread.join().expect("no rank panics")).collect()
    })
}
