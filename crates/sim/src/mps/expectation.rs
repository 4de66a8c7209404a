//! The expectation values of many Pauli products.
//!
//! The chain is contracted with its conjugate from the left, up to a product's last site. Products
//! that start alike share that part of the work.

use num_complex::Complex64;
use rustc_hash::FxHashMap;

use super::Mps;
use super::tensor::{Tensor, weight};
use crate::error::Result;
use crate::operands::Paulis;
use crate::state::State;
use crate::{Gate, Pauli, Qubit};

impl Mps {
    pub(super) fn overlaps(&mut self, products: &[Paulis]) -> Result<Vec<f64>> {
        self.ready_from_the_left()?;
        let (sites, host) = (&self.chain.sites, &self.chain.host);
        // The environments take half as much as the sites.
        host.require_memory(sites.len(), 1.5 * self.bytes() as f64)?;
        let site_of: FxHashMap<Qubit, usize> = self.order.iter().copied().zip(0..).collect();
        let along_chain = |product: &Paulis| {
            let mut word: Paulis = product.iter().map(|&(it, q)| (it, site_of[&q])).collect();
            word.sort_unstable_by_key(|&(_, site)| site);
            word
        };
        let mut words: Vec<(Paulis, usize)> = products.iter().map(along_chain).zip(0..).collect();
        let letter = |&(pauli, site): &(Pauli, usize)| (site, pauli as u8);
        words.sort_by(|a, b| a.0.iter().map(letter).cmp(b.0.iter().map(letter)));

        let norm = sites.first().map_or(1.0, |site| weight(&site.entries));
        let mut values = vec![0.0; products.len()];
        // Entry `i` is the contraction of the first `i` sites under the previous word.
        let mut environments = vec![Tensor { left: 1, right: 1, entries: vec![Complex64::ONE] }];
        let mut previous: &[(Pauli, usize)] = &[];
        for (word, place) in &words {
            let shared = previous.iter().zip(word).take_while(|(a, b)| a == b).count();
            let parting = [previous.get(shared), word.get(shared)].into_iter().flatten();
            environments.truncate(parting.map(|(_, site)| site + 1).min().unwrap_or(usize::MAX));
            let end = word.last().map_or(0, |(_, site)| site + 1);
            for site in environments.len() - 1..end {
                host.check_interrupt()?;
                let mut ket = environments[site].times(&sites[site]);
                if let Ok(at) = word.binary_search_by_key(&site, |&(_, site)| site) {
                    ket.turn(Gate::from(word[at].0).matrix());
                }
                environments.push(sites[site].adjoint_times(&ket));
            }
            // The sites further on are isometries, and contract to the identity.
            let Tensor { left, entries, .. } = &environments[end];
            let trace: f64 = entries.iter().step_by(left + 1).map(|entry| entry.re).sum();
            values[*place] = if end == 0 { 1.0 } else { trace / norm };
            previous = word;
        }
        Ok(values)
    }
}
