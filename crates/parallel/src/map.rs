//! Jobs whose results are wanted all at once.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::{panic, thread};

use crate::stack::with_large_stack;
use crate::threads;

/// More batches even out jobs of unequal length, and fewer keep the threads off the shared counter.
const BATCHES_PER_THREAD: usize = 64;

/// `work` for each job, in the jobs' order. The calling thread is one of the workers.
pub fn map<'j, J: Sync, R: Send>(jobs: &'j [J], work: impl Fn(&'j J) -> R + Sync) -> Vec<R> {
    let run = |batch: &'j [J]| -> Vec<R> { batch.iter().map(&work).collect() };
    let workers = if jobs.len() < 2 { 1 } else { threads::cores().min(jobs.len()) };
    if workers == 1 {
        return with_large_stack(|| run(jobs));
    }
    let (size, next) = (jobs.len().div_ceil(workers * BATCHES_PER_THREAD), AtomicUsize::new(0));
    let take_batches = || {
        let mut done = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(batch) = jobs.chunks(size).nth(index) else { return done };
            done.push((index, run(batch)));
        }
    };
    let share = threads::share(workers);
    let mut batches = thread::scope(|scope| {
        let others: Vec<_> =
            (1..workers).map_while(|_| threads::spawn(scope, share, take_batches)).collect();
        let mut batches = threads::work_here(share, take_batches);
        for other in others {
            batches.extend(other.join().unwrap_or_else(|cause| panic::resume_unwind(cause)));
        }
        batches
    });
    batches.sort_unstable_by_key(|&(index, _)| index);
    let mut results = Vec::with_capacity(jobs.len());
    batches.into_iter().for_each(|(_, batch)| results.extend(batch));
    results
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;
    use crate::threads::{cores, work_here};

    #[test]
    fn results_keep_the_order_of_the_jobs() {
        for count in [0, 1, 2, 255, 256, 257, 10_000] {
            let jobs = Vec::from_iter(0..count);
            let work = |&job: &usize| {
                thread::yield_now();
                job
            };
            assert_eq!(work_here(4, || map(&jobs, work)), jobs);
        }
    }

    #[test]
    fn nested_maps_share_the_cores() {
        let inner = |_: &()| (cores(), thread::current().id(), map(&[(); 64], this_thread));
        for (share, outer, inner) in work_here(4, || map(&[(); 4], inner)) {
            assert_eq!((share, inner), (1, vec![outer; 64]));
        }
        let shares = work_here(4, || (map(&[(); 2], |()| cores()), cores()));
        assert_eq!(shares, (vec![2, 2], 4));
    }

    #[test]
    fn the_caller_works_too_and_every_worker_has_a_large_stack() {
        let together = Barrier::new(3);
        let work = |job: &()| {
            together.wait();
            assert!(stacker::remaining_stack().is_none_or(|bytes| bytes > 8 << 20));
            this_thread(job)
        };
        assert!(work_here(3, || map(&[(); 3], work)).contains(&thread::current().id()));
    }

    fn this_thread(_: &()) -> thread::ThreadId {
        thread::current().id()
    }
}
