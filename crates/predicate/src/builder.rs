//! Builds a condition from its operands up, simplifying at each step.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use obelus_gates::Qubit;
use rustc_hash::FxHashMap;

use crate::graph::{Node, NodeId, Range, Terms};
use crate::{Bitwise, Error, MAX_BITS, Number, Predicate, Truth};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Debug)]
pub struct Builder {
    nodes: Vec<Node>,
    ranges: Vec<Range>,
    ids: FxHashMap<Node, NodeId>,
    qubits: Vec<Qubit>,
    inputs: FxHashMap<Qubit, usize>,
}

impl Default for Builder {
    fn default() -> Self {
        Self {
            nodes: vec![Node::All(Vec::new())],
            ranges: vec![Range::new(1, 1)],
            ids: FxHashMap::default(),
            qubits: Vec::new(),
            inputs: FxHashMap::default(),
        }
    }
}

impl Builder {
    pub fn finish(self, root: Truth) -> Predicate {
        Predicate { nodes: self.nodes, ranges: self.ranges, qubits: self.qubits, root }
    }

    /// The little-endian integer in `qubits`, over 2^`fraction_digits`.
    pub fn register(
        &mut self,
        qubits: &[Qubit],
        signed: bool,
        fraction_digits: i64,
    ) -> Result<Number, Error> {
        let inputs: Vec<usize> = qubits.iter().map(|&qubit| self.input(qubit)).collect();
        let values = BigInt::one() << inputs.len();
        let min = if signed { -(&values >> 1u8) } else { BigInt::ZERO };
        let range = Range::new(min.clone(), min + values - 1);
        self.number(Node::Register { inputs, signed }, range)?
            .times_power_of_two(fraction_digits.saturating_neg())
    }

    pub fn all_ones(&mut self, qubits: &[Qubit]) -> Truth {
        let inputs: Vec<usize> = qubits.iter().map(|&qubit| self.input(qubit)).collect();
        let tests = inputs.into_iter().map(|input| self.test(input, true)).collect();
        self.all(tests)
    }

    pub fn multiply(&mut self, left: Number, right: Number) -> Result<Number, Error> {
        let scale = left.scale + right.scale;
        let product = if left.terms.is_empty() {
            right.times(&left.constant)
        } else if right.terms.is_empty() {
            left.times(&right.constant)
        } else {
            let (left_factor, left) = self.factored(&left);
            let (right_factor, right) = self.factored(&right);
            let (a, b) = (&self.ranges[left], &self.ranges[right]);
            let mut corners = [&a.min * &b.min, &a.min * &b.max, &a.max * &b.min, &a.max * &b.max];
            corners.sort();
            let [min, _, _, max] = corners;
            let range = Range::new(if left == right { min.max(BigInt::ZERO) } else { min }, max);
            let product = self.number(Node::Product(left.min(right), left.max(right)), range)?;
            product.times(&(left_factor * right_factor))
        };
        Number { scale, ..product }.reduced().checked()
    }

    pub fn bitwise(&mut self, op: Bitwise, left: &Number, right: &Number) -> Result<Number, Error> {
        let (a, b) = (self.natural(left)?, self.natural(right)?);
        if left.terms.is_empty() && right.terms.is_empty() {
            return Ok(Number::integer(match op {
                Bitwise::And => &left.constant & &right.constant,
                Bitwise::Or => &left.constant | &right.constant,
                Bitwise::Xor => &left.constant ^ &right.constant,
            }));
        }
        if a == b {
            return Ok(if op == Bitwise::Xor { Number::default() } else { left.clone() });
        }
        let (max_a, max_b) = (&self.ranges[a].max, &self.ranges[b].max);
        let max = match op {
            Bitwise::And => max_a.min(max_b).clone(),
            _ => ((BigInt::one() << max_a.max(max_b).bits()) - 1u8).min(max_a + max_b),
        };
        self.number(Node::Bitwise(op, a.min(b), a.max(b)), Range::new(0, max))
    }

    pub fn shift_right(&mut self, number: &Number, count: &Number) -> Result<Number, Error> {
        let count = usize::try_from(count.as_shift()?).unwrap_or(usize::MAX);
        let node = self.natural(number)?;
        if count == 0 {
            return Ok(number.clone());
        }
        if let Node::Register { inputs, .. } = &self.nodes[node] {
            return self.part_of_register(inputs.get(count..).unwrap_or_default().to_vec());
        }
        let Range { min, max } = &self.ranges[node];
        self.number(Node::ShiftRight(node, count), Range::new(min >> count, max >> count))
    }

    pub fn modulo(&mut self, number: &Number, modulus: &Number) -> Result<Number, Error> {
        let node = self.natural(number)?;
        let modulus = modulus.as_constant_integer()?;
        if !modulus.is_positive() {
            return Err(if modulus.is_zero() { Error::ZeroModulus } else { Error::MayBeNegative });
        }
        let Range { min, max } = &self.ranges[node];
        if min / modulus == max / modulus {
            return Ok(number.clone().plus(Number::integer(-(min / modulus * modulus))));
        }
        if let Node::Register { inputs, .. } = &self.nodes[node]
            && modulus.magnitude().count_ones() == 1
        {
            return self.part_of_register(inputs[..modulus.bits() as usize - 1].to_vec());
        }
        self.number(Node::Modulo(node, modulus.clone()), Range::new(0, modulus - 1))
    }

    pub fn compare(&mut self, comparison: Comparison, left: Number, right: Number) -> Truth {
        let difference = left.plus(-right);
        match comparison {
            Comparison::Equal => self.is_zero(&difference),
            Comparison::NotEqual => !self.is_zero(&difference),
            Comparison::GreaterOrEqual => self.is_not_negative(&difference),
            Comparison::Less => !self.is_not_negative(&difference),
            Comparison::LessOrEqual => self.is_not_negative(&-difference),
            Comparison::Greater => !self.is_not_negative(&-difference),
        }
    }

    pub fn and(&mut self, left: Truth, right: Truth) -> Truth {
        self.all(vec![left, right])
    }

    pub fn or(&mut self, left: Truth, right: Truth) -> Truth {
        !self.and(!left, !right)
    }

    /// Whether two Booleans are equal.
    pub fn same(&mut self, left: Truth, right: Truth) -> Truth {
        let same = match (left.node, right.node) {
            (a, b) if a == b => Truth::constant(true),
            (0, node) | (node, 0) => Truth { node, negated: false },
            (a, b) => !self.truth(Node::Bitwise(Bitwise::Xor, a.min(b), a.max(b))),
        };
        if left.negated == right.negated { same } else { !same }
    }

    fn is_zero(&mut self, number: &Number) -> Truth {
        let Some(first) = number.terms.values().next() else {
            return Truth::constant(number.constant.is_zero());
        };
        let divisor = number.common_factor(&BigInt::ZERO) * first.signum();
        let (wanted, remainder) = (-&number.constant).div_rem(&divisor);
        let terms = number.terms_over(&divisor);
        let range = self.range(&terms);
        if !remainder.is_zero() || wanted < range.min || wanted > range.max {
            return Truth::constant(false);
        }
        if let [(node, _)] = terms[..]
            && let Node::Register { inputs, .. } = self.nodes[node].clone()
        {
            let bits = inputs.into_iter().zip(0..);
            let tests = bits.map(|(input, place)| self.test(input, wanted.bit(place))).collect();
            return self.all(tests);
        }
        self.truth(Node::Equals(terms, wanted))
    }

    fn is_not_negative(&mut self, number: &Number) -> Truth {
        let Some(first) = number.terms.values().next() else {
            return Truth::constant(!number.constant.is_negative());
        };
        // One sign for each sum, so that `s > 1` and `s < 5` share `s`.
        if first.is_negative() {
            let mut opposite = -number.clone();
            opposite.constant -= 1;
            return !self.is_not_negative(&opposite);
        }
        let divisor = number.common_factor(&BigInt::ZERO);
        let least = Integer::div_ceil(&-&number.constant, &divisor);
        let terms = number.terms_over(&divisor);
        let range = self.range(&terms);
        if least <= range.min || least > range.max {
            return Truth::constant(least <= range.min);
        }
        self.truth(Node::AtLeast(terms, least))
    }

    fn all(&mut self, parts: Vec<Truth>) -> Truth {
        let mut flat = Vec::new();
        for part in parts {
            match &self.nodes[part.node] {
                Node::All(inner) if !part.negated => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        flat.sort();
        flat.dedup();
        let contradicts = flat.windows(2).any(|pair| pair[0].node == pair[1].node);
        match flat[..] {
            [] => Truth::constant(true),
            [only] => only,
            [first, ..] if contradicts || first.node == 0 => Truth::constant(false),
            _ => self.truth(Node::All(flat)),
        }
    }

    fn test(&mut self, input: usize, value: bool) -> Truth {
        Truth {
            negated: !value,
            ..self.truth(Node::Register { inputs: vec![input], signed: false })
        }
    }

    fn input(&mut self, qubit: Qubit) -> usize {
        *self.inputs.entry(qubit).or_insert_with(|| {
            self.qubits.push(qubit);
            self.qubits.len() - 1
        })
    }

    fn part_of_register(&mut self, inputs: Vec<usize>) -> Result<Number, Error> {
        let range = Range::new(0, (BigInt::one() << inputs.len()) - 1);
        self.number(Node::Register { inputs, signed: false }, range)
    }

    /// The node for an operand that must be a non-negative integer.
    fn natural(&mut self, number: &Number) -> Result<NodeId, Error> {
        if number.scale > 0 {
            return Err(Error::MayBeFractional);
        }
        let node = self.sum(number.terms_over(&BigInt::one()), number.constant.clone());
        if self.ranges[node].is_signed() { Err(Error::MayBeNegative) } else { Ok(node) }
    }

    /// Splits the numerator into a constant and the narrowest node.
    fn factored(&mut self, number: &Number) -> (BigInt, NodeId) {
        let mut factor = number.common_factor(&number.constant);
        if number.terms.values().all(Signed::is_negative) && !number.constant.is_positive() {
            factor = -factor;
        }
        let node = self.sum(number.terms_over(&factor), &number.constant / &factor);
        (factor, node)
    }

    fn sum(&mut self, terms: Terms, constant: BigInt) -> NodeId {
        match &terms[..] {
            [(node, factor)] if factor.is_one() && constant.is_zero() => *node,
            _ => {
                let range = Range::of_sum(&terms, &constant, &self.ranges);
                self.intern(Node::Sum(terms, constant), range)
            }
        }
    }

    fn range(&self, terms: &Terms) -> Range {
        Range::of_sum(terms, &BigInt::ZERO, &self.ranges)
    }

    fn number(&mut self, node: Node, range: Range) -> Result<Number, Error> {
        if range.width() as u64 > MAX_BITS {
            Err(Error::TooWide)
        } else if range.min == range.max {
            Ok(Number::integer(range.min))
        } else {
            Ok(Number::of_node(self.intern(node, range)))
        }
    }

    fn truth(&mut self, node: Node) -> Truth {
        Truth { node: self.intern(node, Range::new(0, 1)), negated: false }
    }

    fn intern(&mut self, node: Node, range: Range) -> NodeId {
        *self.ids.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.ranges.push(range);
            self.nodes.len() - 1
        })
    }
}
