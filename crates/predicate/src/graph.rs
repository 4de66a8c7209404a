//! A condition as a graph of integer-valued nodes. A Boolean is a node that is 0 or 1.

use std::ops::Not;

use num_bigint::BigInt;
use num_traits::Signed;
use obelus_gates::Qubit;

/// A node's operands always have smaller ids than the node.
pub(crate) type NodeId = usize;

/// Multiples of nodes, in the order of their ids, none of them zero.
pub(crate) type Terms = Vec<(NodeId, BigInt)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bitwise {
    And,
    Or,
    Xor,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// Inputs, least significant first.
    Register {
        inputs: Vec<usize>,
        signed: bool,
    },
    /// Terms plus a constant.
    Sum(Terms, BigInt),
    Product(NodeId, NodeId),
    Bitwise(Bitwise, NodeId, NodeId),
    ShiftRight(NodeId, usize),
    Modulo(NodeId, BigInt),
    /// Whether the terms add up to at least the constant.
    AtLeast(Terms, BigInt),
    /// Whether the terms add up to the constant.
    Equals(Terms, BigInt),
    All(Vec<Truth>),
}

impl Node {
    fn operands(&self) -> Vec<NodeId> {
        match self {
            Self::Register { .. } => Vec::new(),
            Self::Sum(terms, _) | Self::AtLeast(terms, _) | Self::Equals(terms, _) => {
                terms.iter().map(|(node, _)| *node).collect()
            }
            Self::Product(left, right) | Self::Bitwise(_, left, right) => vec![*left, *right],
            Self::ShiftRight(operand, _) | Self::Modulo(operand, _) => vec![*operand],
            Self::All(parts) => parts.iter().map(|part| part.node).collect(),
        }
    }
}

/// A Boolean value within one [`Builder`](crate::Builder).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Truth {
    pub(crate) node: NodeId,
    pub(crate) negated: bool,
}

impl Truth {
    /// Node 0 is the empty conjunction.
    pub const fn constant(value: bool) -> Self {
        Self { node: 0, negated: !value }
    }

    pub fn as_constant(self) -> Option<bool> {
        (self.node == 0).then_some(!self.negated)
    }
}

impl Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        Self { negated: !self.negated, ..self }
    }
}

/// Bounds on a value, both inclusive.
#[derive(Clone, Debug)]
pub(crate) struct Range {
    pub min: BigInt,
    pub max: BigInt,
}

impl Range {
    pub fn new(min: impl Into<BigInt>, max: impl Into<BigInt>) -> Self {
        Self { min: min.into(), max: max.into() }
    }

    pub fn of_sum(terms: &[(NodeId, BigInt)], constant: &BigInt, ranges: &[Range]) -> Self {
        let mut sum = Self::new(constant.clone(), constant.clone());
        for (node, factor) in terms {
            let Range { min, max } = &ranges[*node];
            let (low, high) = if factor.is_negative() { (max, min) } else { (min, max) };
            sum.min += factor * low;
            sum.max += factor * high;
        }
        sum
    }

    pub fn is_signed(&self) -> bool {
        self.min.is_negative()
    }

    /// The fewest bits that hold every value, in two's complement if one is negative.
    pub fn width(&self) -> usize {
        let magnitude = |n: &BigInt| if n.is_negative() { (!n).bits() } else { n.bits() };
        magnitude(&self.min).max(magnitude(&self.max)) as usize + usize::from(self.is_signed())
    }
}

/// Holds where `qubit` has `value`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Test {
    pub qubit: Qubit,
    pub value: bool,
}

/// A finished condition.
#[derive(Clone, Debug)]
pub struct Predicate {
    pub(crate) nodes: Vec<Node>,
    pub(crate) ranges: Vec<Range>,
    pub(crate) qubits: Vec<Qubit>,
    pub(crate) root: Truth,
}

impl Predicate {
    /// Every qubit that the condition mentions, once each. They are the inputs of both its forms.
    pub fn qubits(&self) -> &[Qubit] {
        &self.qubits
    }

    /// Its value, if the ranges of its operands decide it.
    pub fn as_constant(&self) -> Option<bool> {
        self.root.as_constant()
    }

    /// The tests on distinct qubits whose conjunction it is, if it is one.
    pub fn as_conjunction(&self) -> Option<Vec<Test>> {
        let test = |part: &Truth| match &self.nodes[part.node] {
            Node::Register { inputs, .. } => {
                Some(Test { qubit: self.qubits[inputs[0]], value: !part.negated })
            }
            _ => None,
        };
        match &self.nodes[self.root.node] {
            Node::All(parts) if !self.root.negated => parts.iter().map(test).collect(),
            _ => Some(vec![test(&self.root)?]),
        }
    }

    /// The nodes that the root depends on, operands first.
    pub(crate) fn live_nodes(&self) -> Vec<NodeId> {
        let mut live = vec![false; self.root.node + 1];
        live[self.root.node] = true;
        for id in (0..live.len()).rev() {
            if live[id] {
                self.nodes[id].operands().into_iter().for_each(|operand| live[operand] = true);
            }
        }
        (0..live.len()).filter(|&id| live[id]).collect()
    }
}
