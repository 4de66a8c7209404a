//! Lets threads work along one branch together.
//!
//! Noise gives a tree like a comb: one heavy path, with many light branches off it. So threads do
//! not trade branches, but all follow the heavy side of each choice. The first to reach a choice
//! divides the shots there, and takes the light side.

use std::sync::{Arc, Mutex, MutexGuard};

/// One thread's place on a shared path.
#[derive(Clone)]
pub(crate) struct Spine<W> {
    log: Arc<Mutex<Log<W>>>,
    passed: usize,
}

struct Log<W> {
    /// The heavy side of each choice so far.
    outcomes: Vec<bool>,
    /// What gets past all of them. `None` once a thread has taken the rest for itself.
    weight: Option<W>,
}

pub(crate) enum Turn<W> {
    /// This thread is the first, and has these shares of `false` and `true`.
    Divided([W; 2]),
    /// Another has the light side, and this is the heavy one.
    Follow(bool),
    Finished,
}

impl<W: Copy> Spine<W> {
    pub fn new(weight: W) -> Self {
        Self {
            log: Mutex::new(Log { outcomes: Vec::new(), weight: Some(weight) }).into(),
            passed: 0,
        }
    }

    /// At a choice. `divide` gives the shares, and the heavy side if others may go on with it.
    pub fn pass(&mut self, divide: impl FnOnce(W) -> ([W; 2], Option<bool>)) -> Turn<W> {
        self.passed += 1;
        let mut log = self.log();
        match (log.weight, log.outcomes.get(self.passed - 1)) {
            (None, _) => Turn::Finished,
            (_, Some(&outcome)) => Turn::Follow(outcome),
            (Some(weight), None) => {
                let (shares, heavy) = divide(weight);
                log.outcomes.extend(heavy);
                log.weight = heavy.map(|heavy| shares[usize::from(heavy)]);
                Turn::Divided(shares)
            }
        }
    }

    /// At the end of the program: the weight that gets there, unless another thread has it.
    pub fn finish(self) -> Option<W> {
        self.log().weight.take()
    }

    pub fn is_finished(&self) -> bool {
        self.log().weight.is_none()
    }

    fn log(&self) -> MutexGuard<'_, Log<W>> {
        self.log.lock().expect("no branch panics")
    }
}
