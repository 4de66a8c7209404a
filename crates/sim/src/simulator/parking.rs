//! The groups that are not in hand, which forks share.

use std::sync::Arc;

use crate::joint::Joint;

#[derive(Clone)]
pub(super) struct Group {
    pub joint: Joint,
    pub bytes: u64,
}

#[derive(Clone, Default)]
pub(super) struct Parking {
    /// By group. The one in hand may lie past the end.
    groups: Vec<Option<Arc<Group>>>,
    /// Places that no group has.
    vacant: Vec<u32>,
    pub bytes: u64,
}

impl Parking {
    pub fn put(&mut self, id: u32, joint: Joint) {
        self.put_group(id, Arc::new(Group { bytes: joint.bytes(), joint }));
    }

    pub fn put_group(&mut self, id: u32, group: Arc<Group>) {
        self.bytes += group.bytes;
        if id as usize >= self.groups.len() {
            self.groups.resize(id as usize + 1, None);
        }
        self.groups[id as usize] = Some(group);
    }

    pub fn take(&mut self, id: u32) -> Arc<Group> {
        let group = self.groups[id as usize].take().expect("the group is parked");
        self.bytes -= group.bytes;
        group
    }

    pub fn get(&self, id: u32) -> &Arc<Group> {
        self.groups[id as usize].as_ref().expect("the group is parked")
    }

    pub fn ids(&self) -> impl Iterator<Item = u32> {
        self.groups.iter().zip(0..).filter(|(group, _)| group.is_some()).map(|(_, id)| id)
    }

    /// For a new group. Call it once the one that was in hand is parked or has ended.
    pub fn new_id(&mut self) -> u32 {
        self.vacant.pop().unwrap_or(self.groups.len() as u32)
    }

    /// Call when a group that is not parked ends.
    pub fn vacate(&mut self, id: u32) {
        self.vacant.push(id);
    }
}
