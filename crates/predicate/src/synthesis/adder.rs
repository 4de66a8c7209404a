//! A ripple-carry adder that works in place on the wires that it owns.

use super::wires::{Bit, Parity, Wires, ZERO};
use crate::{Error, MAX_GATES};

/// One bit of a running total.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub bit: Bit,
    /// Whether nothing else reads its wire, so that it may be overwritten.
    owned: bool,
}

impl Cell {
    pub fn borrowed(bit: Bit) -> Self {
        Self { bit, owned: false }
    }
}

pub(super) fn bits_of(cells: &[Cell]) -> Vec<Bit> {
    cells.iter().map(|cell| cell.bit).collect()
}

impl Wires {
    /// Adds `addend` and `carry` to `total` where `control` holds, modulo 2^`total.len()`.
    ///
    /// Above the last owned cell each carry's wire becomes the sum bit, for one Toffoli gate a
    /// bit. Below it the carries are uncomputed, for two, and a control makes it three.
    pub(super) fn add(
        &mut self,
        total: &mut [Cell],
        addend: &[Bit],
        carry: Bit,
        control: Bit,
    ) -> Result<(), Error> {
        if self.gates.len() > MAX_GATES {
            return Err(Error::TooManyGates);
        }
        let addend = |place: usize| addend.get(place).copied().unwrap_or(ZERO);
        let in_place = match control {
            ZERO => return Ok(()),
            Bit::Constant(true) => total.iter().rposition(|cell| cell.owned).map_or(0, |at| at + 1),
            Bit::Wire { .. } => total.len(),
        };
        let mut carries = vec![(carry, None)];
        for place in 0..total.len().saturating_sub(1) {
            carries.push(self.majority([total[place].bit, addend(place), carries[place].0]));
        }
        for (place, cell) in total.iter_mut().enumerate().rev() {
            let (carry, carry_wire) = carries[place];
            if let Some(&(_, Some(wire))) = carries.get(place + 1)
                && place + 1 < in_place
            {
                self.add_majority(wire, [cell.bit, addend(place), carry]);
                self.release(wire);
            }
            match carry_wire {
                Some(wire) if place >= in_place => {
                    let inverted = self.add_wires(wire, &Parity::of(&[cell.bit, addend(place)]));
                    *cell = Cell { bit: carry ^ inverted, owned: true };
                }
                _ => self.add_to_cell(cell, addend(place), carry, control),
            }
        }
        Ok(())
    }

    /// A cell that keeps its value when the wire of `bit` changes.
    pub(super) fn copy(&mut self, bit: Bit) -> Cell {
        if let Bit::Constant(_) = bit {
            return Cell::borrowed(bit);
        }
        let index = self.allocate();
        let negated = self.add_wires(index, &Parity::of(&[bit]));
        Cell { bit: Bit::Wire { index, negated }, owned: true }
    }

    fn add_to_cell(&mut self, cell: &mut Cell, addend: Bit, carry: Bit, control: Bit) {
        let change = Parity::of(&[addend, carry]);
        match (change.as_bit(), cell.bit, carry, control) {
            (Some(ZERO), ..) => return,
            (Some(Bit::Constant(true)), _, _, Bit::Constant(true)) => return cell.bit = !cell.bit,
            // A carry's wire is about to change, but the addend's can be shared.
            (Some(bit), Bit::Constant(value), Bit::Constant(_), Bit::Constant(true)) => {
                return cell.bit = bit ^ value;
            }
            _ => {}
        }
        let (index, negated) = match cell.bit {
            Bit::Wire { index, negated } if cell.owned => (index, negated),
            bit => {
                let index = self.allocate();
                (index, self.add_wires(index, &Parity::of(&[bit])))
            }
        };
        let inverted = self.add_product(index, &Parity::of(&[control]), &change);
        *cell = Cell { bit: Bit::Wire { index, negated: negated ^ inverted }, owned: true };
    }
}
