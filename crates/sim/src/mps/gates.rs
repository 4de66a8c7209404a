//! Turns operations on qubits into steps on sites.
//!
//! A gate on two neighbours, a matrix or a condition is a block. Any other gate is a sum of a few
//! products, for which no qubit has to move.

use num_complex::Complex64;

use super::Mps;
use super::step::{Action, Block, Factor, Step};
use crate::cost::power_of_two;
use crate::error::Result;
use crate::operands::{Qubits, list_targets};
use crate::{Backend, Gate, Operation, Pauli, Qubit, polar};

/// A block has an entry for each value of its qubits, so other forms do better with a wider one.
const WIDEST_CHOSEN_BLOCK: usize = 14;

type Matrix = [Complex64; 4];
/// A coefficient, and a matrix for some of the qubits.
type Term = (Complex64, Vec<(Qubit, Matrix)>);

pub(super) fn factors(paulis: &[(Pauli, Qubit)]) -> Vec<(Qubit, Matrix)> {
    paulis.iter().map(|&(pauli, qubit)| (qubit, Gate::from(pauli).matrix())).collect()
}

impl Mps {
    pub(super) fn operate(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        let mut qubits = Qubits::from_slice(controls);
        list_targets(operation, &mut qubits);
        match (operation, &qubits[..]) {
            (Operation::Exp(_, angle), []) => self.chain.phase *= polar::unit(angle),
            (Operation::Matrix(matrix, _), []) => self.chain.phase *= matrix[0],
            (Operation::Gate(gate, _), &[qubit]) => self.turn(qubit, gate.matrix())?,
            (_, &[qubit]) => {
                let mut columns = [1.0, 0.0, 0.0, 1.0].map(Complex64::from);
                self.action(operation, controls, &[qubit])?.apply(&mut columns, 1, 1);
                columns.swap(1, 2);
                self.turn(qubit, columns)?;
            }
            _ => self.entangle(operation, controls, &qubits)?,
        }
        Ok(())
    }

    fn entangle(
        &mut self,
        operation: Operation<'_>,
        controls: &[Qubit],
        qubits: &[Qubit],
    ) -> Result<()> {
        let needs_block = matches!(operation, Operation::Matrix(..) | Operation::FlipIf { .. });
        if needs_block {
            self.require_block(qubits.len())?;
        }
        self.place(qubits)?;
        let sites = self.sites_of(qubits);
        self.growth.note_gate(sites.len(), sites[sites.len() - 1] + 1 - sites[0]);
        let anchor = match sites[..] {
            [low, high] if high == low + 1 => Some(0),
            [low, high] => self.placement.traveller(&self.order, [low, high]).map(|it| 1 - it),
            _ => None,
        };
        let Some(anchor) = anchor.or(needs_block.then_some(sites.len() / 2)) else {
            return self.push(self.sum(&terms(operation, controls)));
        };
        let (first, width) = (self.gather(&sites, anchor)?, sites.len());
        let action = self.action(operation, controls, &self.order[first..first + width])?;
        match width {
            2 => self.push_pair(first, &action),
            _ => self.push(Step::Block(Block { first, width, action, growth: usize::MAX })),
        }
    }

    fn turn(&mut self, qubit: Qubit, matrix: Matrix) -> Result<()> {
        let site = self.site_of(qubit);
        let step = Step::Turn { site, matrix };
        match self.queue.last_pair() {
            Some(first) if site == first || site == first + 1 => {
                let entries = vec![matrix[0], matrix[2], matrix[1], matrix[3]];
                let targets = [site - first].into_iter().collect();
                self.push_pair(first, &Action::Matrix { entries, targets, controls: 0 })
            }
            _ if self.queue.len() == 0 => self.chain.take(&step, None),
            _ => self.push(step),
        }
    }

    fn require_block(&self, width: usize) -> Result<()> {
        let (host, bytes) = (&self.chain.host, 16.0 * power_of_two(width));
        if width > WIDEST_CHOSEN_BLOCK && host.options.backend == Backend::Auto {
            return Err(host.refusal(width, bytes));
        }
        host.require_memory(width, bytes)
    }

    /// In the order of the chain.
    pub(super) fn sites_of(&self, qubits: &[Qubit]) -> Qubits {
        let mut sites: Qubits = qubits.iter().map(|&qubit| self.site_of(qubit)).collect();
        sites.sort_unstable();
        sites
    }

    /// Merges with the last step if that has the same two sites. It saves a split, and a product of
    /// gates often has a lower bound than they have one by one.
    fn push_pair(&mut self, first: usize, action: &Action) -> Result<()> {
        if self.queue.last_pair() != Some(first) {
            return self.push(Step::Block(Block::pair(first, [action])));
        }
        let last = self.queue.pop_back();
        let Step::Block(earlier) = &*last else { unreachable!("it is a pair") };
        let outcome = self.push(Step::Block(Block::pair(first, [&earlier.action, action])));
        outcome.inspect_err(|_| self.queue.push(self.queue.change_by(&last), last.clone()))
    }

    /// Swaps the qubits of this site and the next.
    pub(super) fn exchange(&mut self, first: usize) -> Result<()> {
        self.queue.make_current(&self.chain);
        match self.queue.last_pair() {
            Some(last) if last == first => self.push_pair(first, &Action::Exchange)?,
            _ => self.push(Step::Block(Block::exchange(first)))?,
        }
        self.order.swap(first, first + 1);
        Ok(())
    }

    /// Swaps the qubits of `sites` up to the one at `sites[anchor]`, and returns the first site.
    fn gather(&mut self, sites: &[usize], anchor: usize) -> Result<usize> {
        let first = sites[anchor] - anchor;
        for place in (0..anchor).rev() {
            (sites[place]..first + place).try_for_each(|site| self.exchange(site))?;
        }
        for (place, &from) in sites.iter().enumerate().skip(anchor + 1) {
            (first + place..from).rev().try_for_each(|site| self.exchange(site))?;
        }
        Ok(first)
    }

    /// What an operation does to a block of these qubits.
    fn action(
        &self,
        operation: Operation<'_>,
        controls: &[Qubit],
        block: &[Qubit],
    ) -> Result<Action> {
        let bit = |qubit: &Qubit| block.iter().position(|it| it == qubit).expect("it is there");
        let controls: usize = controls.iter().map(|control| 1 << bit(control)).sum();
        let mut targets = Qubits::new();
        list_targets(operation, &mut targets);
        let size = 1_usize << targets.len();
        let by_entry = |entry: &dyn Fn(usize, usize) -> Complex64| {
            (0..size * size).map(|at| entry(at % size, at / size)).collect()
        };
        let entries = match operation {
            Operation::Gate(gate, _) => {
                let [a, b, c, d] = gate.matrix();
                vec![a, c, b, d]
            }
            Operation::Swap(..) => by_entry(&|row, at| f64::from(row == [0, 2, 1, 3][at]).into()),
            Operation::Matrix(matrix, _) => {
                targets.reverse();
                by_entry(&|row, column| matrix[row * size + column])
            }
            Operation::Exp(paulis, angle) => {
                let (sin, cos) = pxfm::f_sincos(angle);
                let matrices = factors(paulis);
                by_entry(&|row, column| {
                    let entry =
                        |at: usize| matrices[at].1[2 * (row >> at & 1) + (column >> at & 1)];
                    let product: Complex64 = (0..paulis.len()).map(entry).product();
                    cos * f64::from(row == column) + Complex64::I * sin * product
                })
            }
            Operation::FlipIf { predicate, inputs, target } => {
                let (inputs, target): (Qubits, _) =
                    (inputs.iter().map(bit).collect(), bit(&target));
                let holds = |index: u64| {
                    let values = inputs.iter().rev().fold(0, |all, at| all << 1 | index >> at & 1);
                    index as usize & (controls | 1 << target) == controls
                        && predicate.holds(&[values])
                };
                let mut table = Vec::new();
                for part in self.chain.host.paced(1 << block.len()) {
                    table.extend(part?.map(holds));
                }
                return Ok(Action::Flip { table, target });
            }
        };
        Ok(Action::Matrix { entries, targets: targets.iter().map(bit).collect(), controls })
    }

    /// The terms involve two or more qubits between them.
    pub(super) fn sum(&self, terms: &[Term]) -> Step {
        let place = |(qubit, matrix): &(Qubit, Matrix)| (self.site_of(*qubit), *matrix);
        let placed: Vec<Vec<_>> = terms.iter().map(|it| it.1.iter().map(place).collect()).collect();
        let sites = placed.iter().flatten().map(|&(site, _)| site);
        let (first, last) =
            sites.fold((usize::MAX, 0), |(low, high), it| (low.min(it), high.max(it)));
        let spread = |((coefficient, _), factors): (&Term, &Vec<(usize, Matrix)>)| {
            let mut all: Vec<Factor> = vec![None; last + 1 - first];
            factors.iter().for_each(|&(site, matrix)| all[site - first] = Some(matrix));
            let end = all[last - first].unwrap_or([1.0, 0.0, 0.0, 1.0].map(Complex64::from));
            all[last - first] = Some(end.map(|entry| entry * coefficient));
            all
        };
        Step::Sum { first, terms: terms.iter().zip(&placed).map(spread).collect() }
    }
}

/// U where the controls are 1 is 1 + (U - 1) times the projector on that.
fn terms(operation: Operation<'_>, controls: &[Qubit]) -> Vec<Term> {
    let one = Complex64::ONE;
    let mut terms: Vec<Term> = match operation {
        Operation::Gate(gate, target) => {
            let [a, b, c, d] = gate.matrix();
            vec![(one, vec![(target, [a - one, b, c, d - one])])]
        }
        Operation::Exp([], angle) => vec![(polar::unit(angle) - one, Vec::new())],
        Operation::Exp(paulis, angle) => {
            let (sin, cos) = pxfm::f_sincos(angle);
            let turned = (Complex64::I * sin, factors(paulis));
            if controls.is_empty() {
                return vec![(cos.into(), Vec::new()), turned];
            }
            vec![(cos - one, Vec::new()), turned]
        }
        Operation::Swap(a, b) => {
            let both = |pauli| (one / 2.0, factors(&[(pauli, a), (pauli, b)]));
            vec![(-one / 2.0, Vec::new()), both(Pauli::X), both(Pauli::Y), both(Pauli::Z)]
        }
        Operation::Matrix(..) | Operation::FlipIf { .. } => unreachable!("these are blocks"),
    };
    let projector = [0.0, 0.0, 0.0, 1.0].map(Complex64::from);
    for (_, factors) in &mut terms {
        factors.extend(controls.iter().map(|&control| (control, projector)));
    }
    terms.push((one, Vec::new()));
    terms
}
