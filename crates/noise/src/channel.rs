//! What noise can do at one place in a circuit.

use obelus_gates::Pauli;

use crate::kraus::{Kraus, as_paulis};

#[derive(Clone, Debug)]
pub enum Channel {
    /// At most one of these strikes. None is the identity or impossible, and there is at least one.
    Pauli(Vec<PauliError>),
    /// With this probability, any product of Paulis but the identity, on any number of qubits.
    Depolarizing(f64),
    Kraus(Kraus),
    /// With this probability, one qubit is lost.
    Loss(f64),
    /// With this probability, the measurement before it reports the other bit.
    Readout(f64),
}

#[derive(Clone, Debug, PartialEq)]
pub struct PauliError {
    /// One for each qubit, and `None` for the identity.
    pub letters: Vec<Option<Pauli>>,
    pub probability: f64,
}

impl Channel {
    /// `None` if it would do nothing.
    pub(crate) fn of_paulis(mut errors: Vec<PauliError>) -> Option<Self> {
        errors.retain(|it| it.probability > 0.0 && it.letters.iter().any(Option::is_some));
        (!errors.is_empty()).then_some(Self::Pauli(errors))
    }

    /// Pauli errors if every operator is a multiple of one, and `None` if it would do nothing.
    pub(crate) fn of_kraus(kraus: Kraus) -> Option<Self> {
        let as_error = |operator: &Vec<_>| {
            let (letters, factor) = as_paulis(operator)?;
            Some(PauliError { letters, probability: factor.norm_sqr() })
        };
        match kraus.operators().iter().map(as_error).collect() {
            Some(errors) => Self::of_paulis(errors),
            None => Some(Self::Kraus(kraus)),
        }
    }

    /// X, Y and Z on one qubit, with these probabilities.
    pub fn of_xyz(probabilities: [f64; 3]) -> Option<Self> {
        let error = |(pauli, probability)| PauliError { letters: vec![Some(pauli)], probability };
        let errors = [Pauli::X, Pauli::Y, Pauli::Z].into_iter().zip(probabilities).map(error);
        Self::of_paulis(errors.collect())
    }

    /// The qubits that it acts on, or `None` if it takes all those of its gate.
    pub fn width(&self) -> Option<usize> {
        match self {
            Self::Pauli(errors) => Some(errors[0].letters.len()),
            Self::Depolarizing(_) => None,
            Self::Kraus(kraus) => Some(kraus.qubits()),
            Self::Loss(_) | Self::Readout(_) => Some(1),
        }
    }
}

impl PauliError {
    /// The probability of any of `errors`.
    pub fn total(errors: &[Self]) -> f64 {
        errors.iter().map(|error| error.probability).sum::<f64>().min(1.0)
    }
}
