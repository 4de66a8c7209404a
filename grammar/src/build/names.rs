//! Shares the text of names that recur, which most do within a few lines.

use std::hash::Hasher;

use obelus_ast::Name;
use rustc_hash::FxHasher;

const SLOTS: usize = 256;

/// A cache, in which a name evicts any other of its slot.
#[derive(Default)]
pub struct Names {
    slots: Vec<Option<Name>>,
    asked: usize,
}

impl Names {
    pub fn get(&mut self, text: &str) -> Name {
        if self.slots.is_empty() {
            // A short text would not repay the table.
            self.asked += 1;
            if self.asked < SLOTS / 4 {
                return text.into();
            }
            self.slots.resize(SLOTS, None);
        }
        let mut hasher = FxHasher::default();
        hasher.write(text.as_bytes());
        match &mut self.slots[hasher.finish() as usize % SLOTS] {
            Some(name) if **name == *text => name.clone(),
            slot => slot.insert(text.into()).clone(),
        }
    }
}
