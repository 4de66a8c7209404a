//! Sums, products, remainders and comparisons of words.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};

use super::adder::{Cell, bits_of};
use super::wires::{Bit, Wires, ZERO};
use crate::graph::Range;
use crate::{Error, MAX_GATES};

const ALWAYS: Bit = Bit::Constant(true);

/// An integer, least significant bit first, in two's complement if it is signed.
#[derive(Clone)]
pub(super) struct Word {
    pub bits: Vec<Bit>,
    pub signed: bool,
}

impl Word {
    pub fn unsigned(bits: Vec<Bit>) -> Self {
        Self { bits, signed: false }
    }

    /// `value` modulo 2^`width`.
    pub fn constant(value: &BigInt, width: usize) -> Self {
        Self::unsigned((0..width as u64).map(|place| Bit::Constant(value.bit(place))).collect())
    }

    pub fn bit(&self, place: usize) -> Bit {
        let extension = self.bits.last().filter(|_| self.signed);
        self.bits.get(place).or(extension).copied().unwrap_or(ZERO)
    }

    pub fn resized(&self, width: usize) -> Vec<Bit> {
        (0..width).map(|place| self.bit(place)).collect()
    }

    /// The width at which both words are of one kind.
    fn common_width(&self, other: &Self) -> usize {
        let width = |a: &Self, b: &Self| a.bits.len() + usize::from(b.signed && !a.signed);
        width(self, other).max(width(other, self))
    }
}

/// An integer that is an unsigned word plus a constant. Keeping the constant apart makes negation
/// free, and spares signed terms their extension.
#[derive(Clone)]
pub(super) struct Biased {
    pub word: Word,
    pub offset: BigInt,
}

impl Wires {
    /// The sum of multiples of words, each with its range.
    pub(super) fn sum(&mut self, terms: &[(&Word, &Range, &BigInt)]) -> Result<Biased, Error> {
        let mut columns: Vec<Vec<Bit>> = Vec::new();
        let (mut offset, mut max, mut size) = (BigInt::ZERO, BigInt::ZERO, 0);
        for &(word, range, factor) in terms {
            let width = word.bits.len();
            for (shift, subtract) in digits(factor, width) {
                size += width;
                if size > MAX_GATES {
                    return Err(Error::TooManyGates);
                }
                columns.resize(columns.len().max(shift + width), Vec::new());
                // A bit of negative weight -w is its opposite of weight w, less w.
                for (place, &bit) in word.bits.iter().enumerate() {
                    let is_negative = subtract != (word.signed && place + 1 == width);
                    if is_negative {
                        offset -= BigInt::one() << (shift + place);
                    }
                    match bit ^ is_negative {
                        ZERO => {}
                        ALWAYS => offset += BigInt::one() << (shift + place),
                        bit => columns[shift + place].push(bit),
                    }
                }
            }
            max += factor * if factor.is_negative() { &range.min } else { &range.max };
        }
        let width = (max - &offset).bits() as usize;
        columns.truncate(width);
        Ok(Biased { word: Word::unsigned(self.add_columns(columns, width)?), offset })
    }

    /// Adds up bits, where those of column `i` are worth 2^i and the total fits `width` bits.
    fn add_columns(&mut self, mut columns: Vec<Vec<Bit>>, width: usize) -> Result<Vec<Bit>, Error> {
        let mut total: Vec<Cell> = Vec::new();
        let mut bound = BigUint::ZERO;
        while let Some(low) = columns.iter().position(|column| !column.is_empty()) {
            let row: Vec<Bit> = columns.iter_mut().map(|bits| bits.pop().unwrap_or(ZERO)).collect();
            let carry = if total.is_empty() { None } else { columns[low].pop() };
            let places = (0..row.len()).filter(|&place| row[place] != ZERO);
            places.chain(carry.map(|_| low)).for_each(|place| bound += BigUint::one() << place);
            total.resize(width.min(bound.bits() as usize), Cell::borrowed(ZERO));
            self.add(&mut total[low..], &row[low..], carry.unwrap_or(ZERO), ALWAYS)?;
        }
        Ok(bits_of(&total))
    }

    /// `number + constant` as an ordinary word, which `range` bounds.
    pub(super) fn settle(
        &mut self,
        number: &Biased,
        constant: &BigInt,
        range: &Range,
    ) -> Result<Word, Error> {
        let width = range.width();
        let mut total: Vec<_> =
            number.word.resized(width).into_iter().map(Cell::borrowed).collect();
        let addend = Word::constant(&(constant + &number.offset), width);
        self.add(&mut total, &addend.bits, ZERO, ALWAYS)?;
        Ok(Word { bits: bits_of(&total), signed: range.is_signed() })
    }

    /// Long multiplication: one controlled addition for each bit of the narrower factor.
    pub(super) fn multiply(&mut self, a: &Word, b: &Word, range: &Range) -> Result<Word, Error> {
        let cost = |word: &Word| (!word.signed, word.bits.len());
        let (rows, addend) = if cost(a) <= cost(b) { (a, b) } else { (b, a) };
        let width = range.width();
        let mut total = Word::unsigned(Vec::new());
        let mut cells = Vec::new();
        for (shift, &control) in rows.bits.iter().enumerate().take(width) {
            // The rows so far fit this many bits.
            let reach =
                width.min(shift + addend.bits.len() + usize::from(shift > 0 || rows.signed));
            let is_sign = rows.signed && shift + 1 == rows.bits.len();
            let reach = if is_sign { width } else { reach };
            while cells.len() < reach {
                cells.push(self.copy(total.bit(cells.len())));
            }
            // To subtract, add to the complement.
            let complement =
                |cells: &mut [Cell]| cells.iter_mut().for_each(|c| c.bit = c.bit ^ is_sign);
            complement(&mut cells[shift..]);
            self.add(&mut cells[shift..], &addend.resized(reach - shift), ZERO, control)?;
            complement(&mut cells[shift..]);
            total = Word { bits: bits_of(&cells), signed: addend.signed };
        }
        Ok(Word { bits: total.resized(width), signed: range.is_signed() })
    }

    /// Restoring division. Each step leaves a bit of the quotient above the remainder.
    pub(super) fn remainder(&mut self, word: &Word, modulus: &BigInt) -> Result<Word, Error> {
        let width = (modulus - 1u8).bits() as usize;
        if modulus.magnitude().count_ones() == 1 {
            return Ok(Word::unsigned(word.resized(width)));
        }
        let padded = word.resized(word.bits.len() + 1);
        let mut cells: Vec<Cell> = padded.into_iter().map(Cell::borrowed).collect();
        let negated = Word::constant(&-modulus, width + 1);
        for shift in (0..cells.len() - width).rev() {
            let window = &mut cells[shift..=shift + width];
            self.add(window, &negated.bits, ZERO, ALWAYS)?;
            let sign = window[width].bit;
            let places = 0..width as u64;
            let back: Vec<_> = places.map(|at| if modulus.bit(at) { sign } else { ZERO }).collect();
            self.add(&mut window[..width], &back, ZERO, ALWAYS)?;
        }
        Ok(Word::unsigned(bits_of(&cells[..width])))
    }

    /// Whether `left >= right`, or `left > right` if `strictly`: the last carry of their difference.
    pub(super) fn at_least(&mut self, left: &Word, right: &Word, strictly: bool) -> Bit {
        let width = left.common_width(right);
        (0..width).fold(Bit::Constant(!strictly), |carry, place| {
            let is_sign = (left.signed || right.signed) && place + 1 == width;
            self.majority([left.bit(place) ^ is_sign, !right.bit(place) ^ is_sign, carry]).0
        })
    }

    pub(super) fn equal(&mut self, left: &Word, right: &Word) -> Bit {
        let places = 0..left.common_width(right);
        self.all_equal(places.map(|place| (left.bit(place), right.bit(place))))
    }
}

/// Writes `factor` as powers of two to add or subtract: `(exponent, subtract)`. A run of ones
/// becomes a difference where that saves an addition of a word of `width` bits.
fn digits(factor: &BigInt, width: usize) -> Vec<(usize, bool)> {
    let (magnitude, negative) = (factor.magnitude(), factor.is_negative());
    let ones = |n: &BigUint| (0..n.bits()).filter(|&at| n.bit(at)).collect::<Vec<_>>();
    let plain: Vec<_> = ones(magnitude).into_iter().map(|at| (at as usize, negative)).collect();
    // The non-adjacent form is 3n - n, halved, with the bits that they share cancelled.
    let triple = magnitude * 3u8;
    let changed = ones(&(&triple ^ magnitude));
    if width == 1 || changed.len() >= plain.len() {
        return plain;
    }
    changed.into_iter().map(|at| (at as usize - 1, magnitude.bit(at) != negative)).collect()
}
