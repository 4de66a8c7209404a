//! Gives a form the entries of a recipe.

use std::sync::Arc;

use super::form::Form;
use super::journal::{Action, Entry, Piece};
use super::listing::{Listing, product};
use super::numbers::Numbers;
use crate::cost::{Cost, LISTED_AMPLITUDE, power_of_two};
use crate::error::Result;
use crate::host::Host;
use crate::sparse::Sparse;
use crate::state::State;
use crate::{Backend, Operation, Qubit, polar};

const DEAREST_LIST: f64 = 1e9;

pub(super) struct Replay<'a> {
    pub host: &'a Arc<Host>,
    pub form: &'a mut Form,
    pub numbers: &'a mut Numbers,
    /// How far rounding may have moved the form.
    pub drift: f64,
}

impl Replay<'_> {
    /// A tableau takes only Clifford entries. A failure has no effect, unless a piece joins.
    pub fn play(&mut self, entry: &Entry) -> Result<()> {
        let first = entry.qubits.first().map_or(0, |&qubit| qubit as Qubit);
        match entry.action {
            Action::Join(value) => self.form.join(first, value)?,
            Action::JoinLone(amplitudes) => self.form.join_lone(first, amplitudes)?,
            Action::JoinPiece(ref piece) => return self.join_piece(piece, &entry.qubits()),
            Action::Remove(outcome) => {
                return self.form.remove(first, outcome).map(|()| self.numbers.give_back(first));
            }
            _ => {
                if let Some((observable, outcome)) = entry.measurement() {
                    return self.form.collapse(&observable, outcome);
                }
                return entry
                    .with_operation(|it, controls| self.apply(it, controls))
                    .unwrap_or(Ok(()));
            }
        }
        self.numbers.take_exactly(first);
        Ok(())
    }

    fn apply(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        match (operation, controls, self.form.tableau()) {
            (Operation::Exp([], angle), [], Some(tableau)) => {
                tableau.multiply_phase(polar::unit(angle));
                Ok(())
            }
            _ => self.form.apply(operation, controls),
        }
    }

    /// What it would cost to add a piece, as far as that is known without listing it. Past
    /// `budget`, the figure may be too low.
    pub fn piece_cost(&self, piece: &Piece, budget: f64) -> Result<f64> {
        let filling =
            |bits| LISTED_AMPLITUDE * power_of_two(self.host.share_bits(bits + piece.qubits.len()));
        let (terms, listing) = match (&*self.form, &piece.form) {
            (Form::Mps(_), Form::Mps(other)) => return Ok(other.owed()),
            (Form::Double(_) | Form::Single(_), other) => {
                return Ok(self.form.owed() + other.listing_cost() + filling(self.numbers.len()));
            }
            (Form::Frame(frame), other) => {
                return Ok(self.form.owed() + other.listing_cost() + filling(frame.active_count()));
            }
            (_, Form::Mps(other)) if other.owed() <= budget => {
                (other.clone().least_terms()?, other.owed())
            }
            (_, Form::Sparse(other)) => (other.term_count() as f64, 0.0),
            (_, other) => (1.0, other.listing_cost()),
        };
        let copies =
            if let Form::Sparse(own) = &*self.form { own.term_count() as f64 } else { 1.0 };
        Ok(listing + 5.0 * LISTED_AMPLITUDE * terms * copies)
    }

    /// Refuses a piece whose size alone shows that it cannot be added.
    pub fn require_room(&self, piece: &Piece) -> Result<()> {
        let (own, amplitude) = match &*self.form {
            Form::Double(_) => (self.numbers.len(), 16.0),
            Form::Single(_) => (self.numbers.len(), 8.0),
            Form::Frame(frame) => (frame.active_count(), 16.0),
            form => {
                // It would take many seconds to learn whether so large an array is a simple state.
                let work = match form {
                    Form::Sparse(_) => piece.form.owed(),
                    _ => piece.form.listing_cost(),
                };
                let is_worth_listing =
                    piece.form.backend() != Backend::Dense || work < DEAREST_LIST;
                let refusal = || self.host.refusal(piece.qubits.len(), f64::INFINITY);
                return is_worth_listing.then_some(()).ok_or_else(refusal);
            }
        };
        let bits = own + piece.qubits.len();
        self.host.require_memory(bits, amplitude * power_of_two(self.host.share_bits(bits)))
    }

    fn join_piece(&mut self, piece: &Piece, names: &[Qubit]) -> Result<()> {
        self.require_room(piece)?;
        let new: Vec<Qubit> = piece.qubits.iter().map(|&qubit| names[qubit]).collect();
        let (host, old) = (self.host, self.numbers.in_use());
        let listing = || Listing::new(piece.form.clone(), &piece.qubits, piece.drift);
        let own = |form: &Form| Listing::new(form.clone(), &old, self.drift);
        match (&mut *self.form, &piece.form) {
            (Form::Mps(state), Form::Mps(other)) => state.append(*other.clone(), names)?,
            (Form::Mps(state), _) => {
                let mut in_order = piece.qubits.clone();
                in_order.sort_by_key(|&qubit| state.wanted_place(names[qubit]));
                let new: Vec<Qubit> = in_order.iter().map(|&qubit| names[qubit]).collect();
                let mut listing = Listing::new(piece.form.clone(), &in_order, piece.drift)?;
                let terms = count_within_memory(host, &mut listing, new.len(), 1)?;
                state.join_many(&new, terms, |visit| listing.visit(visit))?;
            }
            (Form::Frame(frame), _) => frame.join_many(&new, |core, old, new| {
                let core = Listing::new(Form::Double(core), old, self.drift)?;
                product(host, [(core, old), (listing()?, new)])
            })?,
            (Form::Stabilizer(_), _) => unreachable!("a piece is no Clifford entry"),
            (Form::Sparse(state), _) => {
                let mut listing = listing()?;
                count_within_memory(host, &mut listing, old.len() + new.len(), state.term_count())?;
                *self.form =
                    Form::Sparse(product(host, [(own(self.form)?, &old), (listing, &new)])?);
            }
            (form, _) => {
                let factors = [(own(form)?, &old[..]), (listing()?, &new[..])];
                *form = match form {
                    Form::Single(_) => Form::Single(product(host, factors)?),
                    _ => Form::Double(product(host, factors)?),
                };
            }
        }
        new.into_iter().for_each(|qubit| self.numbers.take_exactly(qubit));
        Ok(())
    }
}

/// Counts the amplitudes, if a table has room for so many `copies` of them.
fn count_within_memory(
    host: &Host,
    listing: &mut Listing<'_>,
    qubits: usize,
    copies: usize,
) -> Result<usize> {
    let bytes = |terms: usize| Sparse::working_bytes(qubits, terms as f64 * copies as f64);
    // A small table need not ask the system how much there is.
    let terms = match listing.count(1 << 12)? {
        Some(terms) => terms,
        None => {
            let most = host.memory_limit() as f64 / Sparse::working_bytes(0, copies as f64);
            let refusal = host.refusal(qubits, bytes(2 * most as usize + 1));
            listing.count(most as usize)?.ok_or(refusal)?
        }
    };
    host.require_memory(qubits, bytes(terms))?;
    Ok(terms)
}
