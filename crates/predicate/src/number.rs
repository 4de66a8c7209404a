//! Fixed-point numbers, kept as linear forms so that sums and constant factors need no node.

use std::collections::BTreeMap;
use std::ops::Neg;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Float, Signed, Zero};

use crate::graph::{NodeId, Terms};
use crate::{Error, MAX_BITS};

/// A number within one [`Builder`](crate::Builder): its terms plus its constant, over 2^`scale`.
#[derive(Clone, Debug, Default)]
pub struct Number {
    pub(crate) terms: BTreeMap<NodeId, BigInt>,
    pub(crate) constant: BigInt,
    pub(crate) scale: u64,
}

impl Number {
    pub fn integer(value: impl Into<BigInt>) -> Self {
        Self { constant: value.into(), ..Self::default() }
    }

    /// The exact value of a float.
    pub fn real(value: f64) -> Result<Self, Error> {
        if !value.is_finite() {
            return Err(Error::NotFinite);
        }
        let (mantissa, exponent, sign) = Float::integer_decode(value);
        Self::integer(BigInt::from(mantissa) * sign).times_power_of_two(exponent.into())
    }

    pub(crate) fn of_node(node: NodeId) -> Self {
        Self { terms: BTreeMap::from([(node, 1.into())]), ..Self::default() }
    }

    #[must_use]
    pub fn plus(self, other: Self) -> Self {
        let scale = self.scale.max(other.scale);
        let (mut sum, other) = (self.at_scale(scale), other.at_scale(scale));
        sum.constant += other.constant;
        for (node, factor) in other.terms {
            let total = sum.terms.remove(&node).unwrap_or_default() + factor;
            if !total.is_zero() {
                sum.terms.insert(node, total);
            }
        }
        sum.reduced()
    }

    pub fn shift_left(self, count: &Self) -> Result<Self, Error> {
        let count = i64::try_from(count.as_shift()?).map_err(|_| Error::TooWide)?;
        self.times_power_of_two(count)
    }

    pub(crate) fn times_power_of_two(mut self, exponent: i64) -> Result<Self, Error> {
        if exponent.unsigned_abs() > MAX_BITS {
            return Err(Error::TooWide);
        }
        if exponent < 0 {
            self.scale += exponent.unsigned_abs();
            return self.reduced().checked();
        }
        self.times(&(BigInt::from(1) << exponent)).reduced().checked()
    }

    pub(crate) fn times(mut self, factor: &BigInt) -> Self {
        if factor.is_zero() {
            return Self::default();
        }
        self.parts_mut().for_each(|part| *part *= factor);
        self
    }

    /// Drops the fraction digits that are always zero.
    pub(crate) fn reduced(mut self) -> Self {
        if self.scale > 0 {
            let spare = self.parts().filter_map(BigInt::trailing_zeros).fold(self.scale, u64::min);
            self.parts_mut().for_each(|part| *part >>= spare);
            self.scale -= spare;
        }
        self
    }

    pub(crate) fn checked(self) -> Result<Self, Error> {
        let widest = self.parts().map(BigInt::bits).fold(self.scale, u64::max);
        if widest > MAX_BITS { Err(Error::TooWide) } else { Ok(self) }
    }

    pub(crate) fn as_constant_integer(&self) -> Result<&BigInt, Error> {
        match self {
            Self { scale: 1.., .. } => Err(Error::MayBeFractional),
            Self { terms, .. } if !terms.is_empty() => Err(Error::NotConstant),
            Self { constant, .. } => Ok(constant),
        }
    }

    pub(crate) fn as_shift(&self) -> Result<&BigInt, Error> {
        let count = self.as_constant_integer()?;
        if count.is_negative() { Err(Error::NegativeShift) } else { Ok(count) }
    }

    /// The greatest common divisor of `start` and the factors of the terms.
    pub(crate) fn common_factor(&self, start: &BigInt) -> BigInt {
        self.terms.values().fold(start.abs(), |divisor, factor| divisor.gcd(factor))
    }

    pub(crate) fn terms_over(&self, divisor: &BigInt) -> Terms {
        self.terms.iter().map(|(node, factor)| (*node, factor / divisor)).collect()
    }

    fn at_scale(mut self, scale: u64) -> Self {
        let extra = scale - self.scale;
        if extra > 0 {
            self.parts_mut().for_each(|part| *part <<= extra);
        }
        Self { scale, ..self }
    }

    fn parts(&self) -> impl Iterator<Item = &BigInt> {
        self.terms.values().chain([&self.constant])
    }

    fn parts_mut(&mut self) -> impl Iterator<Item = &mut BigInt> {
        self.terms.values_mut().chain([&mut self.constant])
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        self.times(&BigInt::from(-1))
    }
}
