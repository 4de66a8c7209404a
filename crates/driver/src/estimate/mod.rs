//! What a program costs: in gates, in logical resources, and on a physical machine.

mod gates;
mod logical;
mod physical;
mod wording;

use obelus_physical::TStates;
use serde::Serialize;
use serde_json::{Value, json};

pub use gates::Estimate;
pub use logical::LogicalEstimate;
pub use physical::{PhysicalEstimate, PhysicalParameters};

/// All that an estimate was asked for.
pub struct Resources {
    pub logical: LogicalEstimate,
    pub t_states: TStates,
    pub gates: Option<Estimate>,
    pub physical: Option<PhysicalEstimate>,
}

/// Physical figures may pass 2⁶⁴, which a [`Value`] cannot hold.
#[derive(Serialize)]
struct Document<'a> {
    #[serde(flatten)]
    counts: Value,
    t_states: u128,
    #[serde(skip_serializing_if = "Option::is_none")]
    physical: Option<&'a PhysicalEstimate>,
}

impl Resources {
    /// The name of the total of T states, for [`Resources::figure`].
    pub const T_STATES: &str = "t_states";

    pub fn text(&self) -> String {
        let mut sections = vec![self.logical.headline(self.t_states), self.logical.tables()];
        sections.extend(
            self.gates.as_ref().map(|gates| format!("Gates of an export\n{}", gates.tables())),
        );
        sections.extend(self.physical.as_ref().map(PhysicalEstimate::text));
        let notes: String = self.notes().iter().map(|note| format!("{note}\n")).collect();
        sections.extend(Some(notes).filter(|notes| !notes.is_empty()));
        sections.join("\n")
    }

    pub fn json(&self) -> impl Serialize {
        let mut counts = self.gates.as_ref().map_or_else(|| json!({}), Estimate::json);
        self.logical.add_to(&mut counts);
        counts["notes"] = self.notes().into();
        Document { counts, t_states: self.t_states.total, physical: self.physical.as_ref() }
    }

    /// `None` if there is no such figure, or it was not asked for.
    pub fn figure(&self, name: &str) -> Option<u128> {
        let logical = self.logical.total.figures().into_iter().find(|&(known, _)| known == name);
        let gates = || self.gates.as_ref()?.total.figure(name);
        let count = logical.map(|(_, count)| count).or_else(gates).map(u128::from);
        let t_states = (name == Self::T_STATES).then_some(self.t_states.total);
        count.or(t_states).or_else(|| self.physical.as_ref()?.figure(name))
    }

    fn notes(&self) -> Vec<String> {
        let mut notes = self.gates.as_ref().map_or_else(Vec::new, Estimate::notes);
        notes.extend(self.logical.notes(self.gates.is_none()));
        if self.physical.is_some() && self.logical.total.is_depth_bound {
            notes.push("The physical estimate is for that bound: a faster design, with more factories, may exist".into());
        }
        notes
    }
}
