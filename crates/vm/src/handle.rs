//! Qubits and callables outside the machine. They mean something only to the session that gave them.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Weak};

use obelus_ir::TypeId;
use rustc_hash::FxHashMap;

use crate::cell::Cell;

/// A qubit. The session that returned it takes it back until it is released.
#[derive(Clone, Copy, Debug)]
pub struct QubitHandle {
    pub(crate) index: usize,
    pub(crate) word: u64,
    pub(crate) owner: Owner,
}

impl QubitHandle {
    /// The number in its name, as in `Qubit3`. A later qubit may have it once this is released.
    pub fn index(&self) -> usize {
        self.index
    }
}

/// A callable with its functors and its captures. The session that returned it takes it back.
#[derive(Clone, Debug)]
pub struct CallableHandle {
    name: Arc<str>,
    owner: Owner,
    key: u64,
}

impl CallableHandle {
    /// With its functors, as in `Adjoint S`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// One that nothing takes back.
    pub(crate) fn named(name: String) -> Self {
        Self { name: name.into(), owner: Owner::NONE, key: 0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Owner(u64);

impl Owner {
    pub const NONE: Self = Self(0);
}

/// What the handles of one session stand for.
pub(crate) struct Registry {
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
        let handle = CallableHandle { name: name.into(), owner: self.owner, key: self.issued };
        self.callables.insert(handle.key, (Arc::downgrade(&handle.name), callable.clone(), ty));
        handle
    }

    /// `None` if it is not from here.
    pub(crate) fn redeem(&self, handle: &CallableHandle) -> Option<(&Cell, TypeId)> {
        let (_, callable, ty) = self.callables.get(&handle.key)?;
        (handle.owner == self.owner).then_some((callable, *ty))
    }
}
