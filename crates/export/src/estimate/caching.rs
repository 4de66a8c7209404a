//! Blocks that are run once for each name and variant, and counted at every call.

use std::collections::HashMap;
use std::rc::Rc;

use super::cost::Cost;
use super::meter::Meter;

type Name = (String, i64);

#[derive(Default)]
pub(super) struct Cache {
    pub open: Vec<OpenBlock>,
    blocks: HashMap<Name, Rc<Block>>,
    /// The most qubits that a block would have had, if it had been run.
    pub width: usize,
}

pub(super) struct OpenBlock {
    pub meter: Meter,
    name: Name,
    weight: u64,
    /// The qubits that were allocated at its start, and the most that blocks within it reach.
    width: usize,
    peak: usize,
    /// The calls and the cost of each meter at its start.
    rows: Vec<(u64, Cost)>,
}

pub(super) struct Block {
    pub cost: Cost,
    /// The qubits that it allocates.
    scratch: usize,
    /// What it adds to the meters of the callables that it calls.
    rows: Vec<(usize, u64, Cost)>,
}

impl Cache {
    /// Opens a block, unless one of that name is known. That one is then added to the rows of
    /// `meters`, and returned for those that are running.
    pub fn begin(
        &mut self,
        name: Name,
        weight: u64,
        width: usize,
        meters: &mut [Meter],
    ) -> Option<Rc<Block>> {
        let Some(block) = self.blocks.get(&name).cloned() else {
            let rows = meters.iter().map(|meter| (meter.calls, meter.cost.clone())).collect();
            let meter = Meter::of(0);
            self.open.push(OpenBlock { meter, name, weight, width, peak: width, rows });
            return None;
        };
        let peak = width + block.scratch;
        self.width = self.width.max(peak);
        self.open.iter_mut().for_each(|outer| outer.peak = outer.peak.max(peak));
        for (index, calls, cost) in &block.rows {
            let meter = &mut meters[*index];
            meter.calls = meter.calls.saturating_add(calls.saturating_mul(weight));
            if !meter.is_running {
                meter.cost.add_all(cost, weight);
            }
        }
        Some(block)
    }

    /// Closes the innermost block, and keeps its cost if that can be told.
    pub fn end(&mut self, end_weight: u64, meters: &[Meter]) {
        let Some(OpenBlock { meter, name, weight, width, peak, rows }) = self.open.pop() else {
            return;
        };
        // An empty block may have been closed too early, and costs nothing to run again.
        if weight == 0 || weight != end_weight || meter.cost.figures().iter().all(|it| it.1 == 0) {
            return;
        }
        let nothing = (0, Cost::default());
        let gain = |(index, meter): (usize, &Meter)| {
            let (calls, cost) = rows.get(index).unwrap_or(&nothing);
            (meter.calls > *calls)
                .then(|| (index, (meter.calls - calls) / weight, meter.cost.since(cost, weight)))
        };
        let block = Block {
            cost: meter.cost.since(&nothing.1, weight),
            scratch: peak.max(meter.width()) - width,
            rows: meters.iter().enumerate().filter_map(gain).collect(),
        };
        self.blocks.insert(name, block.into());
    }
}
