//! A state whose basis states span few directions is a state of few qubits, and some CNOTs.

use super::listing::Listing;
use crate::bits::{self, Bits, Echelon};
use crate::error::Result;

/// The basis states lie in `origin` plus the span of `directions`. Their bits are those of a listing.
pub(super) struct Support {
    /// It is 0 at every pivot.
    pub origin: Bits,
    pub directions: Echelon,
}

impl Support {
    /// Gives up once past `most` directions.
    pub fn of(listing: &mut Listing<'_>, most: usize) -> Result<Option<Self>> {
        let (mut origin, mut directions) = (None, Echelon::default());
        listing.visit(&mut |basis, _| {
            if directions.rank() <= most {
                let mut offset = Bits::from_words(basis);
                offset ^= &*origin.get_or_insert_with(|| offset.clone());
                directions.insert(offset);
            }
        })?;
        let mut origin = origin.unwrap_or_default();
        for (pivot, direction) in &directions.vectors {
            if origin.contains(*pivot) {
                origin ^= direction;
            }
        }
        Ok((directions.rank() <= most).then_some(Self { origin, directions }))
    }

    /// The values of the pivots, which tell the rest.
    pub fn coordinates(&self, basis: &[u64]) -> u64 {
        let pivots = self.directions.vectors.iter().rev();
        pivots.fold(0, |packed, &(pivot, _)| packed << 1 | u64::from(bits::bit(basis, pivot)))
    }
}
