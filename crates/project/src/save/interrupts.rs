//! Holds back a signal that would end the process until the files being saved are whole.

use std::sync::atomic::{AtomicBool, Ordering};

#[cfg(unix)]
use super::signals;

static IS_WANTED: AtomicBool = AtomicBool::new(false);

/// From now on, Ctrl-C and its like wait for any [`save`](crate::save) in progress, and then end
/// the process as usual. It is for programs that do not handle those signals themselves.
pub fn finish_saves_on_interrupt() {
    IS_WANTED.store(true, Ordering::Relaxed);
}

/// From now on, a write past the limit on the size of files fails instead of ending the process.
pub(super) fn outlive_size_limits() {
    deferred(|| {});
}

/// Whether a signal is waiting for the end of [`deferred`] work.
pub(crate) fn is_interrupted() -> bool {
    #[cfg(unix)]
    if signals::is_caught() {
        return true;
    }
    false
}

pub(crate) fn deferred<T>(save: impl FnOnce() -> T) -> T {
    #[cfg(unix)]
    if IS_WANTED.load(Ordering::Relaxed) {
        return signals::deferred(save);
    }
    save()
}
