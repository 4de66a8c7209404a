//! Starts workers, and divides the cores among them.

use std::cell::Cell;
use std::num::NonZero;
use std::sync::LazyLock;
use std::thread::{self, Scope, ScopedJoinHandle};

use crate::placement::Core;
use crate::stack::{STACK_BYTES, with_large_stack};

thread_local! {
    /// How many cores this thread may fill, while it is a worker.
    static SHARE: Cell<Option<usize>> = const { Cell::new(None) };
}

/// How many cores the jobs of this thread may be spread over.
pub fn cores() -> usize {
    // Asking reads several files on Linux.
    static ALL: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, NonZero::get));
    SHARE.get().unwrap_or_else(|| *ALL)
}

/// What each of so many workers may use of this thread's cores.
pub(crate) fn share(workers: usize) -> usize {
    (cores() / workers).max(1)
}

/// Runs `work` on this thread, as a worker that may fill `share` cores.
pub fn work_here<T>(share: usize, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<usize>);
    impl Drop for Restore {
        fn drop(&mut self) {
            SHARE.set(self.0);
        }
    }
    let _restore = Restore(SHARE.replace(Some(share)));
    with_large_stack(work)
}

/// Starts a worker that may fill `share` cores. `None` if the system refuses the thread.
pub fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    share: usize,
    work: impl FnOnce() -> T + Send + 'scope,
) -> Option<ScopedJoinHandle<'scope, T>> {
    let builder = thread::Builder::new().stack_size(STACK_BYTES);
    let parent = Core::current();
    let worker = builder.spawn_scoped(scope, move || {
        parent.leave();
        work_here(share, work)
    });
    // A worker that waits behind this thread can leave only once it has run.
    thread::yield_now();
    worker.ok()
}
