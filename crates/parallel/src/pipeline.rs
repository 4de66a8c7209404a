//! Any number of jobs, whose results are handed on in order and never pile up.

use std::ops::ControlFlow;
use std::sync::mpsc;
use std::thread;

use crate::threads;

/// Runs the jobs `0..count` until `deliver` breaks. Each thread gets its own worker from `start`,
/// and holds at most two results. The caller only delivers, unless it is the one thread.
pub fn pipeline<R: Send, B, W: FnMut(u64) -> R>(
    count: u64,
    threads: usize,
    start: impl Fn() -> W + Sync,
    mut deliver: impl FnMut(R) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let workers = count.min(threads as u64).max(1) as usize;
    thread::scope(|scope| {
        let spawn = |first: u64| {
            let ((sender, receiver), start) = (mpsc::sync_channel(1), &start);
            let work = move || {
                let mut results = (first..count).step_by(workers).map(start());
                let _receiver_has_left =
                    results.try_for_each(|result| sender.send(result).map_err(drop));
            };
            (workers > 1).then(|| threads::spawn(scope, 1, work))?.map(|_| receiver)
        };
        let (lanes, mut own) = (Vec::from_iter((0..workers as u64).map(spawn)), None);
        (0..count).zip(lanes.iter().cycle()).try_for_each(|(job, lane)| {
            deliver(match lane {
                Some(receiver) => receiver.recv().expect("the worker does not panic"),
                None => own.get_or_insert_with(&start)(job),
            })
        })
    })
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

    use super::*;

    #[test]
    fn results_come_in_order_and_workers_stay_close_behind_a_slow_reader() {
        for threads in [1, 3] {
            let (done, mut results) = (AtomicU64::new(0), Vec::new());
            let worker = || |job| (done.fetch_add(1, Relaxed), job).1;
            let outcome = pipeline(u64::MAX, threads, worker, |job| {
                thread::sleep(std::time::Duration::from_micros(100));
                results.push(job);
                if job == 99 { ControlFlow::Break("enough") } else { ControlFlow::Continue(()) }
            });
            assert_eq!((outcome, results), (ControlFlow::Break("enough"), Vec::from_iter(0..100)));
            assert!(done.into_inner() <= 100 + 2 * threads as u64);
        }
    }
}
