//! Which channels follow which gates.

use std::sync::Arc;

use obelus_gates::{GateKind, Pauli};

use crate::Channel;

/// What a model can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    Gate(GateKind),
    /// `rxx`, `ryy` or `rzz`.
    PairRotation(Pauli),
    Measure,
    Reset,
    Idle,
}

impl Site {
    const OTHERS: [Self; 6] = [
        Self::PairRotation(Pauli::X),
        Self::PairRotation(Pauli::Y),
        Self::PairRotation(Pauli::Z),
        Self::Measure,
        Self::Reset,
        Self::Idle,
    ];

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        GateKind::all().map(Self::Gate).chain(Self::OTHERS)
    }

    pub(crate) fn name(self) -> String {
        match self {
            Self::Gate(kind) => kind.name(),
            Self::PairRotation(axis) => ["rxx", "ryy", "rzz"][axis as usize].into(),
            Self::Measure => "measure".into(),
            Self::Reset => "reset".into(),
            Self::Idle => "idle".into(),
        }
    }

    pub(crate) fn least_qubits(self) -> usize {
        match self {
            Self::Gate(kind) => kind.least_qubits(),
            Self::PairRotation(_) => 2,
            Self::Measure | Self::Reset | Self::Idle => 1,
        }
    }

    /// `None` if it can have any number from the least on.
    pub(crate) fn qubits(self) -> Option<usize> {
        let is_open = matches!(self, Self::Gate(kind) if kind.has_many_controls());
        (!is_open).then(|| self.least_qubits())
    }

    fn index(self) -> usize {
        match self {
            Self::Gate(kind) => kind.index(),
            Self::PairRotation(axis) => GateKind::COUNT + axis as usize,
            Self::Measure => GateKind::COUNT + 3,
            Self::Reset => GateKind::COUNT + 4,
            Self::Idle => GateKind::COUNT + 5,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Entry {
    /// The size of the gates that it is for, or `None` for all.
    pub qubits: Option<usize>,
    pub channels: Vec<Arc<Channel>>,
}

/// The default names no gate.
#[derive(Debug, Default)]
pub struct Model {
    /// By site.
    entries: Vec<Option<Entry>>,
}

impl Model {
    /// The channels that follow a site of so many qubits, in order, or `None` if it is not named.
    /// A channel on one qubit strikes each of them.
    pub fn after(&self, site: Site, qubits: usize) -> Option<&[Arc<Channel>]> {
        let entry = self.entries.get(site.index())?.as_ref()?;
        entry.qubits.is_none_or(|own| own == qubits).then_some(&entry.channels)
    }

    pub(crate) fn can_lose_qubits(&self) -> bool {
        let mut channels = self.entries.iter().flatten().flat_map(|entry| &entry.channels);
        channels.any(|channel| matches!(**channel, Channel::Loss(_)))
    }

    pub(crate) fn set(&mut self, site: Site, entry: Entry) {
        self.entries.resize(GateKind::COUNT + Site::OTHERS.len(), None);
        self.entries[site.index()] = Some(entry);
    }
}
