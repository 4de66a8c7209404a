//! Counts work, so that the limits on time and memory hold within one long instruction too.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use smallvec::{Array, SmallVec};

use crate::watchdog::Watchdog;
use crate::{Fault, codes, limits};

/// The loop iterations, calls and copied words between two looks at the watchdog.
pub(crate) const TANK: i64 = 1 << 14;
/// What a flip counts for, which in a wide tableau is far more than an iteration.
pub(crate) const FLIP: i64 = 16;
/// The items that are copied between two looks.
pub(crate) const CHUNK: usize = 1 << 16;
/// Work of this many steps is worth a thread.
const LONG_WORK: usize = 1 << 26;

#[derive(Clone)]
pub struct Fuel<'w> {
    pub left: i64,
    /// Of the earlier tanks.
    spent: u64,
    pub watchdog: &'w Watchdog,
}

impl<'w> Fuel<'w> {
    pub fn new(watchdog: &'w Watchdog) -> Self {
        Self { left: TANK, spent: 0, watchdog }
    }

    #[inline(always)]
    pub fn spend(&mut self, steps: usize) -> Result<(), Fault> {
        self.left -= steps as i64;
        if self.left < 0 { self.refill() } else { Ok(()) }
    }

    #[cold]
    fn refill(&mut self) -> Result<(), Fault> {
        self.top_up();
        self.watchdog.check()
    }

    /// Inlined, it would make each jump of the dispatch loop keep `left` in a register.
    #[cold]
    #[inline(never)]
    pub(crate) fn top_up(&mut self) {
        (self.spent, self.left) = (self.spent(), TANK);
    }

    /// All the work so far. A step takes about a nanosecond.
    #[inline(always)]
    pub fn spent(&self) -> u64 {
        self.spent.wrapping_add((TANK - self.left) as u64)
    }

    /// For about `steps` of work that cannot look up. If the run is stopped, long work is left
    /// to end by itself on another thread.
    pub fn wait_for<T: Send + 'static>(
        &mut self,
        steps: usize,
        work: impl FnOnce() -> T + Send + Clone + 'static,
    ) -> Result<T, Fault> {
        self.spend(steps)?;
        let ((sender, receiver), copy) = (mpsc::channel(), work.clone());
        if thread::Builder::new().spawn(move || drop(sender.send(copy()))).is_err() {
            return Ok(work());
        }
        loop {
            match receiver.recv_timeout(Duration::from_millis(10)) {
                Err(RecvTimeoutError::Timeout) => self.watchdog.check()?,
                done => return Ok(done.expect("the work does not panic")),
            }
        }
    }

    pub fn is_long(steps: usize) -> bool {
        steps >= LONG_WORK
    }

    /// Makes room for `more` items.
    pub fn reserve<A: Array<Item: Item>>(
        &mut self,
        items: &mut SmallVec<A>,
        more: usize,
    ) -> Result<(), Fault> {
        let (length, limit) = (items.len() + more, limits::ARRAY_LENGTH);
        if length > limit {
            let message = format!("an array of {length} items passes the limit of {limit}");
            return Err(Fault::new(codes::SIZE_LIMIT, message));
        }
        if length > items.capacity() && items.len() > CHUNK {
            // The allocator would copy them all before the watchdog could look.
            let mut moved = SmallVec::new();
            self.reserve(&mut moved, length.next_power_of_two())?;
            self.append(&mut moved, items)?;
            *items = moved;
            return Ok(());
        }
        let room =
            if items.is_empty() { items.try_reserve_exact(more) } else { items.try_reserve(more) };
        room.map_err(|_| {
            Fault::new(
                codes::MEMORY_LIMIT,
                format!("there is no memory for an array of {length} items"),
            )
        })
    }

    pub fn append<A: Array<Item: Item>>(
        &mut self,
        items: &mut SmallVec<A>,
        more: &[A::Item],
    ) -> Result<(), Fault> {
        self.reserve(items, more.len())?;
        more.chunks(CHUNK).try_for_each(|chunk| {
            Item::extend(items, chunk);
            self.spend(chunk.len())
        })
    }

    pub fn append_text(&mut self, text: &mut String, mut more: &str) -> Result<(), Fault> {
        let length = text.len() + more.len();
        if length > text.capacity() && length > 8 * CHUNK {
            let old = std::mem::replace(text, String::with_capacity(length.next_power_of_two()));
            self.append_text(text, &old)?;
        }
        while !more.is_empty() {
            let chunk;
            (chunk, more) = more.split_at(more.floor_char_boundary(8 * CHUNK));
            text.push_str(chunk);
            self.spend(chunk.len() / 8)?;
        }
        Ok(())
    }
}

/// What an array holds.
pub trait Item: Clone {
    fn extend<A: Array<Item = Self>>(items: &mut SmallVec<A>, more: &[Self]) {
        items.extend(more.iter().cloned());
    }
}

impl Item for u64 {
    fn extend<A: Array<Item = Self>>(items: &mut SmallVec<A>, more: &[Self]) {
        items.extend_from_slice(more);
    }
}
