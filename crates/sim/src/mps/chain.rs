//! A chain of tensors in mixed canonical form, and the steps that change it.
//!
//! Sites to the left of the centre are isometries from the right, and the others from the left. So
//! the centre alone has the state's norm, and what a split there drops is a weight of the state.

use std::sync::Arc;

use num_complex::Complex64;

use super::step::{Block, Factor, Step};
use super::tensor::{Split, Tensor, split, split_cost, weight};
use crate::error::Result;
use crate::host::Host;
use crate::{Backend, Truncation, polar};

/// A step that fails has not been taken, though the centre may have moved.
#[derive(Clone)]
pub(super) struct Chain {
    pub host: Arc<Host>,
    /// Forks share those that neither has changed.
    pub sites: Vec<Arc<Tensor>>,
    centre: usize,
    /// The global phase that the sites leave out.
    pub phase: Complex64,
    /// The cost of all splits so far.
    pub work: f64,
    /// The share of the weight that truncation has dropped.
    pub discarded: f64,
}

impl Chain {
    pub fn new(host: Arc<Host>) -> Self {
        let (sites, phase) = (Vec::new(), Complex64::ONE);
        Self { host, sites, centre: 0, phase, work: 0.0, discarded: 0.0 }
    }

    /// The sites are isometries from the right, but for the last.
    pub fn of(host: Arc<Host>, sites: Vec<Arc<Tensor>>) -> Self {
        Self { centre: sites.len().saturating_sub(1), sites, ..Self::new(host) }
    }

    /// From the left end to the right one, both of which are 1.
    pub fn bonds(&self) -> impl Iterator<Item = usize> {
        self.sites.iter().map(|site| site.left).chain([1])
    }

    pub fn largest_bond(&self) -> usize {
        self.bonds().max().unwrap_or(1)
    }

    /// Gives the first site what is left of those that were before it.
    pub fn prepend(&mut self, rest: &Tensor) {
        match self.sites.first_mut() {
            Some(first) => *first = Arc::new(rest.times(first)),
            None => self.phase *= rest.entries[0],
        }
    }

    pub fn append(&mut self, mut other: Self) -> Result<()> {
        other.move_centre(0)?;
        self.sites.append(&mut other.sites);
        self.phase *= other.phase;
        self.work += other.work;
        self.discard(other.discarded);
        Ok(())
    }

    pub fn move_centre(&mut self, to: usize) -> Result<()> {
        while self.centre != to {
            let (from, rightwards) = (self.centre, to > self.centre);
            let next = if rightwards { from + 1 } else { from - 1 };
            let bond = if rightwards { self.sites[from].right } else { self.sites[from].left };
            // Across a bond of 1, both sides are whole states, and so isometries either way.
            if bond > 1 {
                let [centre, neighbour] = [from, next].map(|site| self.sites[site].clone());
                let (shifted, _) = self.shift([&centre, &neighbour], rightwards, usize::MAX)?;
                [self.sites[from], self.sites[next]] = shifted.map(Arc::new);
            }
            self.centre = next;
        }
        Ok(())
    }

    /// `next` is the site that the following step is near, if there is one.
    pub fn take(&mut self, step: &Step, next: Option<usize>) -> Result<()> {
        match step {
            &Step::Turn { site, matrix } => Arc::make_mut(&mut self.sites[site]).turn(matrix),
            &Step::Move { from, to } => self.move_site(from, to),
            Step::Block(block) => {
                self.apply_block(block, next.is_none_or(|next| next > block.first))?;
            }
            Step::Sum { first, terms } => self.apply_sum(*first, terms)?,
        }
        Ok(())
    }

    /// The squared norms of the parts where the site's qubit is 0 and 1, after `turn`.
    pub fn weights(&mut self, site: usize, turn: Option<[Complex64; 4]>) -> Result<[f64; 2]> {
        if self.unentangled(site).is_none() {
            self.move_centre(site)?;
        }
        let Some(turn) = turn else { return Ok(self.sites[site].weights()) };
        let mut turned = Tensor::clone(&self.sites[site]);
        turned.turn(turn);
        Ok(turned.weights())
    }

    /// Applies a projector to one qubit, and divides by the norm.
    pub fn project(&mut self, site: usize, projector: [Complex64; 4]) -> Result<()> {
        self.move_centre(site)?;
        let centre = Arc::make_mut(&mut self.sites[site]);
        centre.turn(projector);
        centre.normalize();
        Ok(())
    }

    /// Collapses a site's qubit, and hands what is left of the site to a neighbour.
    pub fn remove(&mut self, site: usize, value: usize) -> Result<()> {
        if let Some(amplitudes) = self.unentangled(site) {
            self.phase *= amplitudes[value] / polar::modulus(amplitudes[value]);
            self.drop_site(site);
            return Ok(());
        }
        self.move_centre(site)?;
        let mut rest = self.sites.remove(site).given(value);
        rest.normalize();
        // Towards the larger bond, which makes the neighbour smaller.
        let centre = if rest.left <= rest.right && site < self.sites.len() {
            rest.times(&self.sites[site])
        } else {
            self.centre -= 1;
            self.sites[site - 1].times(&rest)
        };
        self.sites[self.centre] = Arc::new(centre);
        Ok(())
    }

    /// The state of a site's qubit, if both its bonds are 1.
    pub fn unentangled(&self, site: usize) -> Option<[Complex64; 2]> {
        self.sites[site].entries[..].try_into().ok()
    }

    /// Takes out a site whose bonds are 1. Its neighbours can stand in for it as the centre.
    fn drop_site(&mut self, site: usize) {
        self.sites.remove(site);
        if self.centre > site || self.centre == self.sites.len() {
            self.centre = self.centre.saturating_sub(1);
        }
    }

    fn move_site(&mut self, from: usize, to: usize) {
        let amplitudes = self.unentangled(from).expect("no bond is above its bound");
        self.drop_site(from);
        let bond = self.sites.get(to).map_or(1, |site| site.left);
        self.centre += usize::from(to <= self.centre && !self.sites.is_empty());
        self.sites.insert(to, Arc::new(Tensor::unentangled(amplitudes, bond)));
    }

    fn apply_block(&mut self, block: &Block, ends_right: bool) -> Result<()> {
        let span = block.first..block.first + block.width;
        self.move_centre(self.centre.clamp(span.start, span.end - 1))?;
        let old = &self.sites[span.clone()];
        let mut whole = old[1..].iter().fold(Tensor::clone(&old[0]), |all, site| all.times(site));
        block.action.apply(&mut whole.entries, whole.left, block.width);

        let most = self.most_bond().min(block.growth.saturating_mul(old[0].right));
        let (mut new, mut discarded) = (Vec::with_capacity(block.width), 0.0);
        for _ in 1..block.width {
            let ([site, rest], share) = self.peel(&whole, ends_right, most)?;
            (whole, discarded) = (rest, discarded + share);
            new.push(Arc::new(site));
        }
        whole.normalize();
        new.push(Arc::new(whole));
        if !ends_right {
            new.reverse();
        }
        self.centre = if ends_right { span.end - 1 } else { span.start };
        self.sites.splice(span, new);
        self.discard(discarded);
        Ok(())
    }

    /// The squared norm that a sum of products would leave.
    pub fn weigh_sum(&mut self, first: usize, terms: &[Vec<Factor>]) -> Result<f64> {
        Ok(self.summed(first, terms)?.last().map_or(0.0, |centre| weight(&centre.entries)))
    }

    /// The sum need not be unitary, as the state is divided by its norm.
    fn apply_sum(&mut self, first: usize, terms: &[Vec<Factor>]) -> Result<()> {
        let (mut new, mut discarded) = (self.summed(first, terms)?, 0.0);
        for at in (1..new.len()).rev() {
            let share;
            ([new[at], new[at - 1]], share) =
                self.shift([&new[at], &new[at - 1]], false, self.most_bond())?;
            discarded += share;
        }
        new[0].normalize();
        self.sites.splice(first..first + new.len(), new.into_iter().map(Arc::new));
        self.centre = first;
        self.discard(discarded);
        Ok(())
    }

    /// The sites of a sum's span after it, with the last as their centre. Nothing is truncated, as
    /// the weights are not yet those of the state.
    fn summed(&mut self, first: usize, terms: &[Vec<Factor>]) -> Result<Vec<Tensor>> {
        let last = terms[0].len() - 1;
        self.move_centre(self.centre.clamp(first, first + last))?;
        let mut new = Vec::with_capacity(last + 1);
        for at in 0..=last {
            let factors = terms.iter().map(|term| term[at]);
            let next = direct_sum(&self.sites[first + at], factors, at == 0, at == last);
            match new.pop() {
                Some(previous) => new.extend(self.shift([&previous, &next], true, usize::MAX)?.0),
                None => new.push(next),
            }
        }
        Ok(new)
    }

    /// Splits an isometric site off the left end of a tensor if `rightwards`, and else off the
    /// right. Returns it with the rest, and the share of the weight that was dropped.
    fn peel(
        &mut self,
        whole: &Tensor,
        rightwards: bool,
        most: usize,
    ) -> Result<([Tensor; 2], f64)> {
        self.host.check_interrupt()?;
        let &Tensor { left, right, .. } = whole;
        let matrix = match rightwards {
            true => whole.with_rows(2 * left),
            false => whole.with_rows(whole.entries.len() / (2 * right)).transpose(),
        };
        self.work += split_cost(matrix.nrows() as f64, matrix.ncols() as f64);
        let Split { isometry, rest, discarded } = split(matrix, most);
        let bond = rest.nrows();
        let parts = match rightwards {
            true => [(left, bond, isometry.as_ref()), (bond, right, rest.as_ref())],
            false => [(bond, right, isometry.transpose()), (left, bond, rest.transpose())],
        };
        Ok((parts.map(|(left, right, part)| Tensor::from_matrix(left, right, part)), discarded))
    }

    /// The same for one site, whose rest goes to its neighbour.
    fn shift(
        &mut self,
        [from, next]: [&Tensor; 2],
        rightwards: bool,
        most: usize,
    ) -> Result<([Tensor; 2], f64)> {
        let ([site, rest], discarded) = self.peel(from, rightwards, most)?;
        Ok(([site, if rightwards { rest.times(next) } else { next.times(&rest) }], discarded))
    }

    pub fn most_bond(&self) -> usize {
        self.truncation().map_or(usize::MAX, Truncation::max_bond)
    }

    fn truncation(&self) -> Option<&Truncation> {
        let options = &self.host.options;
        options.truncation.as_ref().filter(|_| options.backend == Backend::Mps)
    }

    pub fn discard(&mut self, share: f64) {
        if let Some(truncation) = self.truncation().filter(|_| share > 0.0) {
            let discarded = self.discarded + (1.0 - self.discarded) * share.min(1.0);
            truncation.report(discarded);
            self.discarded = discarded;
        }
    }
}

/// One copy of a site for each term, side by side. The ends of the sum share their outer bond.
fn direct_sum(
    site: &Tensor,
    factors: impl ExactSizeIterator<Item = Factor>,
    is_first: bool,
    is_last: bool,
) -> Tensor {
    let copies = |is_end: bool| if is_end { 1 } else { factors.len() };
    let mut sum = Tensor::zeros(site.left * copies(is_first), site.right * copies(is_last));
    for (term, factor) in factors.enumerate() {
        let mut turned = site.clone();
        factor.into_iter().for_each(|matrix| turned.turn(matrix));
        let row = if is_first { 0 } else { term * site.left };
        let column = if is_last { 0 } else { term * site.right };
        for value in 0..2 {
            let part = sum.part_mut(value);
            part.submatrix_mut(row, column, site.left, site.right).copy_from(turned.part(value));
        }
    }
    sum
}
