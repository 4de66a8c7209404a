//! Keeps a new worker off its parent's core.
//!
//! Linux may start a thread on the core of its parent and leave the two there for some
//! milliseconds, which is as long as most jobs take.

/// The core that a thread was on.
#[derive(Clone, Copy)]
pub(crate) struct Core(#[cfg(target_os = "linux")] usize);

#[cfg(target_os = "linux")]
impl Core {
    pub(crate) fn current() -> Self {
        Self(rustix::thread::sched_getcpu())
    }

    /// Moves this thread to another of its cores, if it is on this one, and leaves it free to
    /// come back.
    pub(crate) fn leave(self) {
        use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};

        if Self::current().0 != self.0 || self.0 >= CpuSet::MAX_CPU {
            return;
        }
        let Ok(allowed) = sched_getaffinity(None) else { return };
        let mut others = allowed;
        others.unset(self.0);
        // A refusal costs only speed.
        if sched_setaffinity(None, &others).is_ok() {
            let _ = sched_setaffinity(None, &allowed);
        }
    }
}

#[cfg(not(target_os = "linux"))]
impl Core {
    pub(crate) fn current() -> Self {
        Self()
    }

    pub(crate) fn leave(self) {}
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use rustix::thread::sched_getaffinity;

    use super::Core;

    #[test]
    fn a_thread_that_leaves_a_core_keeps_all_that_it_may_use() {
        let allowed = sched_getaffinity(None).unwrap();
        Core::current().leave();
        assert_eq!(sched_getaffinity(None).unwrap(), allowed);
    }
}
