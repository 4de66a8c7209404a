//! The signal handlers of Unix, which are set at the first save.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex};

use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
use signal_hook::{flag, low_level};

/// The number of the signal that is held back, or 0.
static CAUGHT: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Whether a signal may end the process at once. The lock lets one save go at a time.
static IS_IDLE: LazyLock<Mutex<Arc<AtomicBool>>> = LazyLock::new(|| {
    let is_idle = Arc::new(AtomicBool::new(true));
    // A handler that cannot be set only leaves the signal as it was.
    for signal in [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter().filter(|&it| !is_ignored(it)) {
        let _ = flag::register_usize(signal, CAUGHT.clone(), signal as usize)
            .and_then(|_| flag::register_conditional_default(signal, is_idle.clone()));
    }
    // Past a limit on the size of files, the write then fails like any other.
    let _ = flag::register(SIGXFSZ, Arc::default());
    Mutex::new(is_idle)
});

pub(super) fn is_caught() -> bool {
    CAUGHT.load(SeqCst) != 0
}

pub(super) fn deferred<T>(save: impl FnOnce() -> T) -> T {
    let is_idle = IS_IDLE.lock().expect("saving does not panic");
    let end_if_caught = || match CAUGHT.load(SeqCst) {
        0 => {}
        signal => drop(low_level::emulate_default_handler(signal as i32)),
    };
    is_idle.store(false, SeqCst);
    end_if_caught();
    let outcome = save();
    is_idle.store(true, SeqCst);
    end_if_caught();
    outcome
}

/// As under `nohup`. Where the system does not tell, a hang-up is left alone.
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok());
    mask.map_or(signal == SIGHUP, |mask| mask >> (signal - 1) & 1 == 1)
}
