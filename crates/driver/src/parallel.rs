//! Spreads independent jobs over the cores, and keeps their order.

use std::collections::BTreeMap;
use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use crate::with_large_stack;

/// `work` for each job, in the jobs' order.
pub(crate) fn map<J: Sync, R: Send>(jobs: &[J], work: impl Fn(&J) -> R + Sync) -> Vec<R> {
    let mut results = Vec::new();
    stream(jobs, None, |(), job| work(job), |result| results.push(result));
    results
}

/// Hands each result to `deliver` as soon as all those before it are done. Each thread has a
/// `State` of its own, which lets it keep what cannot cross threads.
pub(crate) fn stream<J: Sync, State: Default, R: Send>(
    jobs: &[J],
    threads: Option<usize>,
    work: impl Fn(&mut State, &J) -> R + Sync,
    mut deliver: impl FnMut(R),
) {
    let next_job = AtomicUsize::new(0);
    let take_jobs = |done: &mut dyn FnMut(usize, R)| {
        with_large_stack(|| {
            let mut state = State::default();
            loop {
                let index = next_job.fetch_add(1, Ordering::Relaxed);
                let Some(job) = jobs.get(index) else { break };
                done(index, work(&mut state, job));
            }
        });
    };
    let cores = || thread::available_parallelism().map_or(1, NonZero::get);
    let threads = if jobs.len() < 2 { 1 } else { threads.unwrap_or_else(cores).min(jobs.len()) };
    if threads == 1 {
        return take_jobs(&mut |_, result| deliver(result));
    }
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for sender in vec![sender; threads] {
            scope.spawn(move || take_jobs(&mut |index, result| drop(sender.send((index, result)))));
        }
        let (mut waiting, mut delivered) = (BTreeMap::new(), 0);
        for (index, result) in receiver {
            waiting.insert(index, result);
            while let Some(result) = waiting.remove(&delivered) {
                deliver(result);
                delivered += 1;
            }
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_the_order_of_the_jobs() {
        let jobs: Vec<u64> = (0..200).collect();
        let slow_when_even = |(): &mut (), &job: &u64| {
            thread::sleep(std::time::Duration::from_micros((job + 1) % 2 * 200));
            job
        };
        let mut results = Vec::new();
        stream(&jobs, Some(4), slow_when_even, |result| results.push(result));
        assert_eq!(results, jobs);
    }
}
