//! The value that each variable has at a place in the text, since the profile has no memory.

use std::collections::BTreeMap;

use obelus_diagnostics::Span;
use rustc_hash::FxHashMap;

use crate::Term;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Key {
    Variable(usize),
    /// Whether the loop that lies within so many others goes on.
    Again(usize),
}

/// A type, and a value of it.
pub(super) type Typed = (&'static str, String);

/// What an arm has left in the variables that it set.
pub(super) type Changes = BTreeMap<Key, Typed>;

#[derive(Default)]
pub(super) struct Variables {
    values: FxHashMap<Key, Typed>,
    /// What each setting has replaced.
    history: Vec<(Key, Option<Typed>)>,
    pub open_loops: Vec<Span>,
}

impl Variables {
    pub fn get(&self, key: Key) -> Option<&String> {
        self.values.get(&key).map(|it| &it.1)
    }

    pub fn set(&mut self, key: Key, value: Typed) {
        self.history.push((key, self.values.insert(key, value)));
    }

    pub fn moment(&self) -> usize {
        self.history.len()
    }

    pub fn undo_since(&mut self, moment: usize) -> Changes {
        let mut changes = Changes::new();
        for (key, old) in self.history.drain(moment..).rev() {
            let new = match old {
                Some(old) => self.values.insert(key, old),
                None => self.values.remove(&key),
            };
            if let Some(new) = new {
                changes.entry(key).or_insert(new);
            }
        }
        changes
    }

    pub fn redo(&mut self, changes: Changes) {
        changes.into_iter().for_each(|(key, value)| self.set(key, value));
    }
}

pub(super) fn key_of(variable: &Term) -> Key {
    Key::Variable(variable.as_variable().expect("only a variable is set"))
}
