//! Jobs whose results are handed on while later ones still run.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use crate::stack::with_large_stack;
use crate::threads;

/// One thread's view of the jobs.
pub struct Queue<'a, 'j, J, R> {
    jobs: &'j [J],
    next: &'a AtomicUsize,
    current: usize,
    done: &'a mut dyn FnMut(usize, R),
}

impl<'j, J, R> Queue<'_, 'j, J, R> {
    /// The same one, until it is finished.
    pub fn job(&self) -> Option<&'j J> {
        self.jobs.get(self.current)
    }

    pub fn finish(&mut self, result: R) {
        (self.done)(self.current, result);
        self.current = self.next.fetch_add(1, Ordering::Relaxed);
    }
}

/// Hands each result to `deliver` as soon as all those before it are done. `worker` runs once on
/// each thread, which lets it keep what cannot cross threads.
pub fn stream<'j, J: Sync, R: Send>(
    jobs: &'j [J],
    threads: Option<usize>,
    worker: impl Fn(&mut Queue<'_, 'j, J, R>) + Sync,
    mut deliver: impl FnMut(R),
) {
    let next = &AtomicUsize::new(0);
    let take_jobs = |done: &mut dyn FnMut(usize, R)| {
        let current = next.fetch_add(1, Ordering::Relaxed);
        worker(&mut Queue { jobs, next, current, done });
    };
    let workers =
        if jobs.len() < 2 { 1 } else { threads.unwrap_or_else(threads::cores).min(jobs.len()) };
    if workers <= 1 {
        return with_large_stack(|| take_jobs(&mut |_, result| deliver(result)));
    }
    let share = threads::share(workers);
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        let start = |sender: mpsc::Sender<_>| {
            let work = move || take_jobs(&mut |index, result| drop(sender.send((index, result))));
            threads::spawn(scope, share, work)
        };
        // The system may refuse some threads, or all.
        if vec![sender; workers].into_iter().filter_map(start).count() == 0 {
            return with_large_stack(|| take_jobs(&mut |_, result| deliver(result)));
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
        let slow_when_even = |queue: &mut Queue<u64, u64>| {
            while let Some(&job) = queue.job() {
                thread::sleep(std::time::Duration::from_micros((job + 1) % 2 * 200));
                queue.finish(job);
            }
        };
        let mut results = Vec::new();
        stream(&jobs, Some(4), slow_when_even, |result| results.push(result));
        assert_eq!(results, jobs);
    }
}
