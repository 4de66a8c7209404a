//! Runs a planned sweep, tile by tile, on every thread.

use std::cell::RefCell;

use super::cells::Cells;
use super::executor::Tasks;
use super::job::Job;
use super::lanes::{Real, Width, finish_streams};
use super::linear::{Coset, low_bits};
use super::matrix::Multiply;
use super::memory::Memory;
use super::pass::{Cursor, Run};
use super::plan::{Pass, Sweep};
use super::tile::{Lookahead, Place};
use super::tuning::Tuning;

/// Room for the largest tile, and enough to be given a huge page.
const COPY_BYTES: usize = 2 << 20;

thread_local! {
    /// Holds a scattered tile between passes. In place, its runs would lie a power of two apart,
    /// compete for a few sets of the cache, and evict one another.
    static TILE_COPY: RefCell<Option<Memory>> = const { RefCell::new(None) };
}

impl<R: Real> Sweep<R> {
    /// A job with a task for each tile of a state of `bits`.
    pub fn into_job(self, bits: u32, tuning: Tuning) -> Job<R> {
        // More than 8 runs for each place will have pushed one another out by the last pass, which
        // would have to fetch them again only to overwrite them.
        let is_evicted = (self.tile.pivots() >> tuning.way_bits).count_ones() > 3;
        let (width, streams) = (tuning.width, is_evicted && bits >= tuning.streamed_bits.into());
        let is_scattered = self.tile.pivots() != low_bits(self.tile.rank());
        Job::new(bits, self.tiles.len(), move |cells, tasks| {
            TILE_COPY.with_borrow_mut(|memory| {
                if is_scattered && memory.is_none() {
                    *memory = Memory::zeroed(COPY_BYTES);
                }
                let copy = memory.as_ref().filter(|_| is_scattered);
                let copy = copy.map(|memory| Cells::new(memory, width.lane_bits::<R>()));
                self.work(width, cells, copy, streams, tasks);
            });
        })
    }

    fn work(
        &self,
        width: Width,
        cells: Cells<R>,
        copy: Option<Cells<R>>,
        streams: bool,
        tasks: &Tasks<'_>,
    ) {
        let bytes = |index: u64| index * 2 * size_of::<R>() as u64;
        let lines = self.tile.basis().map(bytes).filter(|&offset| offset >= Lookahead::BYTES);
        let lines = Coset::new(0, lines);
        let mut cursors = Vec::new();
        let mut busy: Vec<&Pass> = Vec::new();
        let mut next = tasks.take();
        while let Some(tile) = next {
            next = tasks.take();
            busy.clear();
            busy.extend(
                self.passes.iter().filter(|pass| {
                    pass.matrix.is_some() || self.cursors(pass, tile).next().is_some()
                }),
            );
            let mut lookahead = Lookahead {
                state: cells.block_address(0).cast(),
                offset: next.map_or(0, |next| bytes(self.tiles.at(next))),
                carries: lines.carries(),
                total: next.map_or(0, |_| lines.len()),
                ..Lookahead::default()
            };
            for (number, pass) in busy.iter().enumerate() {
                let (origin, addresses) = (self.tiles.at(tile), &pass.in_state);
                let home = Place { cells, origin, addresses, is_streamed: false };
                let away = copy.map_or(home, |cells| Place {
                    cells,
                    origin: 0,
                    addresses: &pass.in_copy,
                    ..home
                });
                let is_streamed = streams && copy.is_some() && number > 0;
                let source = if number == 0 { home } else { away };
                let target =
                    if number + 1 == busy.len() { Place { is_streamed, ..home } } else { away };
                let groups = pass.in_state.groups.len() * busy.len() as u64;
                lookahead.per_group = (lines.len() * Lookahead::PARTS).div_ceil(groups);
                let lookahead = &mut lookahead;
                if let Some(step) = &pass.matrix {
                    R::dispatch(width, Multiply { step, home, source, target, lookahead });
                    continue;
                }
                cursors.clear();
                cursors.extend(self.cursors(pass, tile));
                R::dispatch(width, Run { source, target, cursors: &mut cursors, lookahead });
            }
            finish_streams();
        }
    }

    /// The steps of a pass at the start of a tile, less those that skip all of it.
    fn cursors(&self, pass: &Pass, tile: u64) -> impl Iterator<Item = Cursor<R>> {
        let groups = pass.in_state.groups.len();
        pass.steps.iter().filter_map(move |step| {
            let (key, carries) = (step.keys.at(tile * groups), step.keys.carries());
            let changing =
                carries[..groups.ilog2() as usize].iter().fold(0, |all, bits| all | bits);
            (key & !changing < step.rows).then(|| Cursor {
                code: step.code,
                lane_flips: step.lane_flips,
                table: self.tables.address(step.table),
                rows: step.rows,
                key,
                carries: carries.as_ptr(),
            })
        })
    }
}
