//! Lets a session take back the qubits and callables that it has returned.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Weak};

use obelus_ir::TypeId;
use rustc_hash::FxHashMap;

use crate::cell::Cell;
use crate::handle::Owner;
use crate::value::CallableHandle;

/// What the handles of one session stand for.
pub struct Registry {
    pub(crate) owner: Owner,
    /// Each is kept for as long as a handle shares its name.
    callables: FxHashMap<u64, (Weak<str>, Cell, TypeId)>,
    issued: u64,
    /// The number of callables at which those without a handle are next forgotten.
    next_sweep: usize,
}

impl Default for Registry {
    fn default() -> Self {
        static SESSIONS: AtomicU64 = AtomicU64::new(1);
        let owner = Owner(SESSIONS.fetch_add(1, Ordering::Relaxed));
        Self { owner, callables: FxHashMap::default(), issued: 0, next_sweep: 0 }
    }
}

impl Registry {
    pub(crate) fn issue(&mut self, name: String, callable: &Cell, ty: TypeId) -> CallableHandle {
        if self.callables.len() >= self.next_sweep {
            self.callables.retain(|_, (name, ..)| name.strong_count() > 0);
            self.next_sweep = 2 * self.callables.len() + 1;
        }
        self.issued += 1;
        let handle =
            CallableHandle { owner: self.owner, key: self.issued, ..CallableHandle::named(name) };
        self.callables.insert(handle.key, (Arc::downgrade(&handle.name), callable.clone(), ty));
        handle
    }

    /// `None` if it is not from here.
    pub(crate) fn redeem(&self, handle: &CallableHandle) -> Option<(&Cell, TypeId)> {
        let (_, callable, ty) = self.callables.get(&handle.key)?;
        (handle.owner == self.owner).then_some((callable, *ty))
    }
}
