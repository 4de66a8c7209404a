//! Blocks that are run once for each name and variant, and counted at every call.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Cost, Estimator, Meter};

type Name = (String, i64);

#[derive(Default)]
pub(super) struct Cache {
    pub open: Vec<OpenBlock>,
    blocks: HashMap<Name, Rc<Block>>,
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

struct Block {
    cost: Cost,
    /// The qubits that it allocates.
    scratch: usize,
    /// What it adds to the meters of the callables that it calls.
    rows: Vec<(usize, u64, Cost)>,
}

impl Estimator {
    /// Whether the block must be run.
    pub(super) fn begin_block(&mut self, name: Name, width: usize) -> bool {
        let weight = self.weight;
        let Some(block) = self.cache.blocks.get(&name).cloned() else {
            let rows = self.meters.iter().map(|meter| (meter.calls, meter.cost.clone())).collect();
            let meter = Meter::of(0);
            self.cache.open.push(OpenBlock { meter, name, weight, width, peak: width, rows });
            return true;
        };
        self.for_each_meter(|meter| meter.add_block(&block.cost, weight));
        let peak = width + block.scratch;
        self.cached_width = self.cached_width.max(peak);
        self.cache.open.iter_mut().for_each(|outer| outer.peak = outer.peak.max(peak));
        for (index, calls, cost) in &block.rows {
            let meter = &mut self.meters[*index];
            meter.calls = meter.calls.saturating_add(calls.saturating_mul(weight));
            if !meter.is_running {
                meter.cost.add_all(cost, weight);
            }
        }
        false
    }

    pub(super) fn end_block(&mut self) {
        let Some(OpenBlock { meter, name, weight, width, peak, rows }) = self.cache.open.pop()
        else {
            return;
        };
        // An empty block may have been closed too early, and costs nothing to run again.
        if weight == 0 || weight != self.weight || meter.cost.figures().iter().all(|it| it.1 == 0) {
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
            rows: self.meters.iter().enumerate().filter_map(gain).collect(),
        };
        self.cache.blocks.insert(name, block.into());
    }
}
