//! A progress bar that appears only on a terminal, and only once work has taken a second.

use std::io;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use obelus_driver::Monitor;

use crate::console;

const DELAY: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);

/// Erases itself when it is dropped.
pub struct Progress(Option<Arc<Shared>>);

#[derive(Default)]
struct Shared {
    done: AtomicU64,
    total: AtomicU64,
    is_finished: AtomicBool,
    bar: Mutex<Option<ProgressBar>>,
}

impl Progress {
    pub fn start(activity: &'static str) -> Progress {
        let shared = console::is_terminal(&io::stderr()).then(Arc::<Shared>::default);
        if let Some(shared) = shared.clone() {
            // Without the thread there is only no bar.
            drop(thread::Builder::new().spawn(move || shared.draw_until_finished(activity)));
        }
        Progress(shared)
    }

    pub fn monitor(&self) -> Option<Arc<dyn Monitor>> {
        self.0.clone().map(|shared| shared as _)
    }

    pub fn set(&self, done: usize, total: usize) {
        self.0.iter().for_each(|shared| shared.progress(done as u64, total as u64));
    }

    /// Keeps the bar out of the way of `print`.
    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        let Some(shared) = &self.0 else { return print() };
        match &*shared.bar.lock().unwrap() {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        let Some(shared) = &self.0 else { return };
        let mut bar = shared.bar.lock().unwrap();
        shared.is_finished.store(true, Relaxed);
        bar.take().iter().for_each(ProgressBar::finish_and_clear);
    }
}

impl Shared {
    fn draw_until_finished(&self, activity: &'static str) {
        thread::sleep(DELAY);
        while self.draw(activity) {
            thread::sleep(REDRAW);
        }
    }

    fn draw(&self, activity: &'static str) -> bool {
        let mut bar = self.bar.lock().unwrap();
        if self.is_finished.load(Relaxed) {
            return false;
        }
        let bar = bar.get_or_insert_with(|| {
            ProgressBar::no_length().with_elapsed(DELAY).with_message(activity)
        });
        let (done, total) = (self.done.load(Relaxed), self.total.load(Relaxed));
        let template = match total {
            _ if done < total => "{msg} {bar:30} {percent}% {elapsed}",
            // A count cannot know how far it has to go.
            0 if done > 0 => "{msg} {spinner} {human_pos} operations {elapsed}",
            _ => "{msg} {spinner} {elapsed}",
        };
        bar.set_style(ProgressStyle::with_template(template).expect("the template is valid"));
        bar.update(|state| {
            state.set_len(total);
            state.set_pos(done);
        });
        true
    }
}

impl Monitor for Shared {
    fn progress(&self, done: u64, total: u64) {
        self.done.store(done, Relaxed);
        self.total.store(total, Relaxed);
    }
}
