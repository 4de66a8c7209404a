//! When the automatic backend changes the form of the state.
//!
//! A tiny state is dense. As it grows, and at ever longer intervals, it is reviewed: it may be a
//! stabilizer state, or have few amplitudes. It leaves a tableau at the first gate that is not
//! Clifford, and a sparse table once that has lost as much time as converting would take.

use super::policy::{Demand, Effect, FIRST_REVIEW_BITS, GROWTH_BITS, LAST_REVIEW_BITS};
use super::{Form, Joint};
use crate::dense::MAX_QUBITS;
use crate::error::Result;
use crate::stabilizer::Stabilizer;

impl Joint {
    /// Brings the state into a form that suits the next operation.
    pub fn prepare(&mut self, demand: Demand) -> Result<()> {
        self.policy.is_clifford &= demand.is_clifford;
        let outcome = match &self.form {
            Form::Double(state) => self.prepare_dense(state.index_bits(), demand),
            Form::Single(state) => self.prepare_dense(state.index_bits(), demand),
            Form::Sparse(state) => self.prepare_sparse(state.term_count(), demand),
            Form::Stabilizer(_) => self.prepare_stabilizer(demand),
        };
        outcome.inspect_err(|_| self.policy.review_again())
    }

    #[inline(always)]
    fn prepare_dense(&mut self, bits: u32, demand: Demand) -> Result<()> {
        let is_full = self.qubit_count() + demand.joining > MAX_QUBITS;
        let (policy, next_bits) = (&mut self.policy, bits + demand.spreading);
        let is_thinner = bits >= policy.least_bits.max(policy.filled_bits + GROWTH_BITS);
        policy.filled_bits = policy.filled_bits.min(bits) + demand.spreading;
        let is_time = bits >= policy.least_bits && policy.is_time();
        if !(policy.has_grown(next_bits) || is_thinner || is_time || is_full) {
            return Ok(());
        }
        // Arithmetic is what thins a state, and it suits the sparse form so well that more terms
        // are accepted then.
        let sparsity = (is_thinner || is_time).then_some(if is_thinner { 32 } else { 512 });
        self.review_dense(bits, demand, is_full, sparsity)
    }

    /// Counting runs the queued gates, so it waits for a reason. That comes with a `sparsity`: the
    /// state becomes sparse if at most one amplitude in so many is not zero.
    #[inline(never)]
    fn review_dense(
        &mut self,
        bits: u32,
        demand: Demand,
        is_full: bool,
        sparsity: Option<usize>,
    ) -> Result<()> {
        let next_bits = bits + demand.spreading;
        let may_be_stabilizer = self.policy.begin_review(next_bits, demand);
        if (may_be_stabilizer || is_full && demand.is_clifford)
            && self.try_to_become_stabilizer()?
        {
            return self.prepare_stabilizer(demand);
        }
        if is_full {
            let terms = self.term_count()?;
            return self.become_sparse(terms);
        }
        if let Some(sparsity) = sparsity {
            self.policy.filled_bits = next_bits;
            let limit = (1 << bits) / sparsity;
            if let Some(terms) = self.count_amplitudes(limit)?
                && self.can_drop_noise()?
            {
                self.become_sparse(terms as f64)?;
            }
        }
        Ok(())
    }

    fn prepare_sparse(&mut self, terms: usize, demand: Demand) -> Result<()> {
        let bits = terms.max(1).ilog2() + demand.spreading;
        let policy = &mut self.policy;
        let mixes = demand.effect == Effect::Mixes || demand.spreading > 0;
        if mixes
            && (policy.has_grown(bits) || policy.is_time())
            && policy.begin_review(bits, demand)
            && self.try_to_become_stabilizer()?
        {
            return self.prepare_stabilizer(demand);
        }
        let qubits = self.qubit_count() + demand.joining;
        if qubits >= MAX_QUBITS {
            self.policy.regret = 0.0;
            return Ok(());
        }
        // Rough costs in nanoseconds. Only their ratios matter.
        let (terms, amplitudes) = (terms as f64, (1_u64 << qubits) as f64);
        let sparse_cost = match demand.effect {
            _ if mixes => 500.0 + 30.0 * terms * (1_u64 << demand.spreading) as f64,
            Effect::Scales => 30.0 + terms,
            _ => 10.0 + terms / 100.0,
        };
        let regret = &mut self.policy.regret;
        *regret = (*regret + sparse_cost - (30.0 + amplitudes / 10.0)).max(0.0);
        if *regret > 2000.0 + 10.0 * terms + amplitudes && self.has_room_for_dense(qubits) {
            self.return_to_dense()?;
        }
        Ok(())
    }

    #[inline]
    fn prepare_stabilizer(&mut self, demand: Demand) -> Result<()> {
        let fits = || {
            let width = self.numbers.end() + demand.joining;
            self.host.require_memory(width, Stabilizer::max_bytes(width)).is_ok()
        };
        if demand.is_clifford && (demand.joining == 0 || fits()) {
            return Ok(());
        }
        let (qubits, terms) = (self.qubit_count(), self.term_count()?);
        let next_qubits = qubits + demand.joining;
        let is_filled =
            qubits < FIRST_REVIEW_BITS as usize || 256.0 * terms > (qubits as f64).exp2();
        self.policy.is_clifford = false;
        if is_filled && next_qubits <= MAX_QUBITS && self.has_room_for_dense(qubits) {
            return self.return_to_dense();
        }
        self.policy.reviewed_bits = terms.log2() as u32;
        if self.dense_bytes(qubits) < 64.0 * terms {
            // Neither form fits, so name the smaller.
            self.host.require_memory(qubits, self.dense_bytes(qubits))?;
        }
        self.become_sparse(terms)
    }

    fn has_room_for_dense(&self, qubits: usize) -> bool {
        self.host.require_memory(qubits, self.dense_bytes(qubits) + self.bytes() as f64).is_ok()
    }

    fn return_to_dense(&mut self) -> Result<()> {
        self.become_dense()?;
        let (bits, policy) = (self.qubit_count() as u32, &mut self.policy);
        policy.least_bits = LAST_REVIEW_BITS.min(policy.least_bits + 2);
        (policy.reviewed_bits, policy.filled_bits, policy.regret) = (bits, bits, 0.0);
        Ok(())
    }
}
