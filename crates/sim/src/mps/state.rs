//! What a simulator asks of a chain: joins, gates, measurements and amplitudes.

use std::sync::Arc;

use num_complex::Complex64;

use super::Mps;
use super::chain::Chain;
use super::gates::factors;
use super::reading::{NEARLY_ALL, Reading};
use super::step::Step;
use super::tensor::Tensor;
use crate::error::Result;
use crate::host::Host;
use crate::operands::Paulis;
use crate::state::{State, Visitor};
use crate::{Gate, Operation, Pauli, Qubit};

impl State for Mps {
    fn new(host: Arc<Host>) -> Self {
        Self::of(Chain::new(host), Vec::new())
    }

    fn join(&mut self, qubit: Qubit, value: bool) -> Result<()> {
        self.join_lone(qubit, [f64::from(!value).into(), f64::from(value).into()])
    }

    /// No queued step reaches past the right end, so a site may be added there at once.
    fn join_lone(&mut self, qubit: Qubit, amplitudes: [Complex64; 2]) -> Result<()> {
        self.end_reading();
        self.queue.make_current(&self.chain);
        self.chain.sites.push(Arc::new(Tensor::unentangled(amplitudes, 1)));
        self.queue.append_site();
        self.order.push(qubit);
        self.placement.forget(qubit);
        Ok(())
    }

    fn apply(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        self.end_reading();
        self.queue.make_current(&self.chain);
        self.operate(operation, controls)
    }

    fn probability(&mut self, observable: &[(Pauli, Qubit)]) -> Result<f64> {
        if let [(Pauli::Z, qubit)] = *observable
            && let Some((reading, site)) = self.read(qubit)?
        {
            let [zero, one] = reading.weights(site);
            return Ok(one / (zero + one));
        }
        self.flush()?;
        self.queue.outdate();
        if let [(pauli, qubit)] = *observable {
            let (root, i) = (Complex64::from(std::f64::consts::FRAC_1_SQRT_2), Complex64::I);
            let to_z = match pauli {
                Pauli::X => Some(Gate::H.matrix()),
                Pauli::Y => Some([root, -i * root, root, i * root]),
                Pauli::Z => None,
            };
            let [plus, minus] = self.chain.weights(self.site_of(qubit), to_z)?;
            return Ok(minus / (plus + minus));
        }
        let mut weigh = |outcome| match self.projection(observable, outcome)? {
            Step::Sum { first, terms } => self.chain.weigh_sum(first, &terms),
            _ => unreachable!("a projection is a sum"),
        };
        // Only a small weight is known to many places.
        let minus = weigh(true)?;
        Ok(if minus < NEARLY_ALL { minus } else { 1.0 - weigh(false)? })
    }

    fn expectations(&mut self, products: &[Paulis]) -> Result<Vec<f64>> {
        self.overlaps(products)
    }

    fn collapse(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()> {
        self.flush()?;
        let outcome = if let [(pauli, qubit)] = *observable {
            let [a, b, c, d] = Gate::from(pauli).matrix().map(|it| if outcome { -it } else { it });
            self.chain.project(self.site_of(qubit), [1.0 + a, b, c, 1.0 + d])
        } else {
            let step = self.projection(observable, outcome)?;
            self.chain.take(&step, None)
        };
        self.queue.outdate();
        outcome
    }

    fn remove(&mut self, qubit: Qubit, outcome: bool) -> Result<()> {
        if let Some((reading, site)) = self.read(qubit)? {
            reading.pass(site, outcome.into());
            self.chain.sites.remove(0);
            self.order.remove(0);
            return Ok(());
        }
        self.flush()?;
        self.queue.outdate();
        let site = self.site_of(qubit);
        self.chain.remove(site, outcome.into())?;
        self.order.remove(site);
        Ok(())
    }

    fn count_amplitudes(&mut self, limit: usize) -> Result<Option<usize>> {
        let mut count = 0;
        self.walk(&self.order.clone(), &mut |_, _| {
            count += 1;
            count <= limit
        })?;
        Ok((count <= limit).then_some(count))
    }

    fn visit_amplitudes(&mut self, qubits: &[Qubit], visit: &mut Visitor<'_>) -> Result<()> {
        self.walk(qubits, &mut |basis, amplitude| {
            visit(basis, amplitude);
            true
        })
    }

    fn bytes(&self) -> u64 {
        self.chain.sites.iter().map(|site| 64 + size_of_val(&site.entries[..]) as u64).sum()
    }
}

impl Mps {
    /// Whether the state is a product of `inside` and the others, but for `impurity`.
    pub fn are_unentangled(&mut self, inside: &[Qubit], impurity: f64) -> Result<bool> {
        self.flush()?;
        let mut copy = self.clone();
        let largest = self.chain.largest_bond();
        let sites = (0..self.order.len()).filter(|&site| inside.contains(&self.order[site]));
        for (place, site) in sites.enumerate() {
            for first in (place..site).rev() {
                copy.exchange(first)?;
                copy.flush()?;
                // A bond of a product is one of each part's, and no part's is above the largest.
                if copy.chain.sites[first].right > largest * largest {
                    return Ok(false);
                }
            }
        }
        copy.chain.move_centre(inside.len())?;
        // The purity falls short of 1 by about twice the weight outside the best product.
        Ok(copy.chain.sites[inside.len()].purity_of_left_bond() > 1.0 - 2.0 * impurity)
    }

    /// Starts a reading or goes on with it, if the qubit is at the left end and entangled.
    fn read(&mut self, qubit: Qubit) -> Result<Option<(&mut Reading, &Tensor)>> {
        if self.order[0] != qubit {
            return Ok(None);
        }
        if self.reading.is_none() {
            self.flush()?;
            if self.chain.unentangled(0).is_some() {
                return Ok(None);
            }
            self.queue.outdate();
            self.chain.move_centre(0)?;
        }
        Ok(Some((self.reading.get_or_insert_with(Reading::new), &self.chain.sites[0])))
    }

    /// A step that projects on an outcome of two or more Paulis, if there is room for it.
    fn projection(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<Step> {
        self.queue.make_current(&self.chain);
        let sign = if outcome { -0.5 } else { 0.5 };
        let step = self.sum(&[(0.5.into(), Vec::new()), (sign.into(), factors(observable))]);
        self.chain.host.require_memory(self.order.len(), self.queue.change_by(&step).bytes)?;
        Ok(step)
    }
}
