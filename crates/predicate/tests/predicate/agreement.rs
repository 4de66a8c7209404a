//! Random conditions: the evaluator and the circuit against plain fractions.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use obelus_gates::Predicate as _;
use obelus_predicate::{Bit, Bitwise, Builder, Circuit, Comparison, Number, Predicate, Truth};
use rand::prelude::*;

/// A numerator over 2^`SCALE`, which is finer than any product drawn here.
type Fixed = BigInt;
const SCALE: usize = 64;

/// Draws a condition, and works out its value in each of `states` as it goes.
struct Draw<'a> {
    rng: StdRng,
    builder: Builder,
    states: &'a [Vec<bool>],
    widest: usize,
    earlier: Vec<(Number, Vec<Fixed>)>,
}

impl Draw<'_> {
    fn qubits(&mut self) -> Vec<usize> {
        let (count, width) = (self.states[0].len(), self.rng.random_range(0..=self.widest));
        let start = self.rng.random_range(0..count);
        if self.rng.random_bool(0.8) {
            (start..start + width).map(|qubit| qubit % count).collect()
        } else {
            (0..width).map(|_| self.rng.random_range(0..count)).collect()
        }
    }

    fn register(&mut self) -> (Number, Vec<Fixed>) {
        let (qubits, signed) = (self.qubits(), self.rng.random_bool(0.3));
        let digits = *[0, 0, 0, 0, 1, 2, -1].choose(&mut self.rng).unwrap();
        let value = |state: &Vec<bool>| {
            let weights = qubits.iter().enumerate().map(|(place, &qubit)| {
                let sign = if signed && place + 1 == qubits.len() { -1 } else { 1 };
                BigInt::from(sign * i32::from(state[qubit])) << place
            });
            weights.sum::<BigInt>() << (SCALE as i64 - digits)
        };
        let values = self.states.iter().map(value).collect();
        (self.builder.register(&qubits, signed, digits).unwrap(), values)
    }

    fn number(&mut self, depth: u32) -> (Number, Vec<Fixed>) {
        if depth == 0 {
            return match self.rng.random_range(0..8) {
                0 | 1 => {
                    let quarters =
                        self.rng.random_range(-8..32) << (2 * self.rng.random_range(0..2));
                    let value = BigInt::from(quarters) << (SCALE - 2);
                    (
                        Number::real(f64::from(quarters) / 4.0).unwrap(),
                        vec![value; self.states.len()],
                    )
                }
                2 if !self.earlier.is_empty() => {
                    self.earlier.choose(&mut self.rng).unwrap().clone()
                }
                _ => self.register(),
            };
        }
        let right_depth = self.rng.random_range(0..depth);
        let ((a, xs), (b, ys)) = (self.number(depth - 1), self.number(right_depth));
        let small = self.rng.random_range(1..12);
        let (count, constant) = (small % 4, Number::integer(small % 4));
        type Reference = Box<dyn Fn(&Fixed, &Fixed) -> Fixed>;
        let (number, reference): (_, Reference) = match self.rng.random_range(0..12) {
            0 | 1 => (Ok(a.clone().plus(b)), Box::new(|x, y| x + y)),
            2 => (Ok(a.clone().plus(-b)), Box::new(|x, y| x - y)),
            3..6 => (self.builder.multiply(a.clone(), b), Box::new(|x, y| (x * y) >> SCALE)),
            6 => (self.builder.bitwise(Bitwise::And, &a, &b), Box::new(|x, y| x & y)),
            7 => (self.builder.bitwise(Bitwise::Or, &a, &b), Box::new(|x, y| x | y)),
            8 => (self.builder.bitwise(Bitwise::Xor, &a, &b), Box::new(|x, y| x ^ y)),
            9 if small < 5 => (a.clone().shift_left(&constant), Box::new(move |x, _| x << count)),
            9 => (
                self.builder.shift_right(&a, &constant),
                Box::new(move |x, _| x >> (SCALE + count) << SCALE),
            ),
            _ => (
                self.builder.modulo(&a, &Number::integer(small)),
                Box::new(move |x, _| x % (BigInt::from(small) << SCALE)),
            ),
        };
        let Ok(number) = number else { return (a, xs) };
        let drawn = (number, xs.iter().zip(&ys).map(|(x, y)| reference(x, y)).collect::<Vec<_>>());
        if depth == 1 {
            self.earlier.push(drawn.clone());
        }
        drawn
    }

    fn comparison(&mut self) -> (Truth, Vec<bool>) {
        let depths = (self.rng.random_range(0..4), self.rng.random_range(0..2));
        let ((a, xs), (mut b, mut ys)) = (self.number(depths.0), self.number(depths.1));
        // A value that the left side takes makes the lowest bits matter.
        if self.rng.random_bool(0.4) {
            let taken = xs.choose(&mut self.rng).unwrap();
            let unit = Number::real(0.5f64.powi(SCALE as i32)).unwrap();
            b = self.builder.multiply(Number::integer(taken.clone()), unit).unwrap();
            ys.fill(taken.clone());
        }
        let (comparison, holds): (_, fn(BigInt) -> bool) = match self.rng.random_range(0..6) {
            0 => (Comparison::Equal, |d| d.is_zero()),
            1 => (Comparison::NotEqual, |d| !d.is_zero()),
            2 => (Comparison::Less, |d| d.is_negative()),
            3 => (Comparison::LessOrEqual, |d| !d.is_positive()),
            4 => (Comparison::Greater, |d| d.is_positive()),
            _ => (Comparison::GreaterOrEqual, |d| !d.is_negative()),
        };
        let values = xs.iter().zip(&ys).map(|(x, y)| holds(x - y)).collect();
        (self.builder.compare(comparison, a, b), values)
    }

    fn truth(&mut self, depth: u32) -> (Truth, Vec<bool>) {
        if depth == 0 && self.rng.random_bool(0.85) {
            return self.comparison();
        } else if depth == 0 {
            let qubits = self.qubits();
            let values = self.states.iter().map(|state| qubits.iter().all(|&qubit| state[qubit]));
            return (self.builder.all_ones(&qubits), values.collect());
        }
        let ((a, xs), (b, ys)) = (self.truth(depth - 1), self.truth(0));
        let (truth, reference): (_, fn(bool, bool) -> bool) = match self.rng.random_range(0..4) {
            0 => (self.builder.and(a, b), |x, y| x && y),
            1 => (self.builder.or(a, b), |x, y| x || y),
            2 => (self.builder.and(!a, b), |x, y| !x && y),
            _ => (self.builder.same(a, b), |x, y| x == y),
        };
        (truth, xs.into_iter().zip(ys).map(|(x, y)| reference(x, y)).collect())
    }
}

fn run(circuit: &Circuit, inputs: &[bool]) -> bool {
    let start = [inputs, &vec![false; circuit.scratch]].concat();
    let mut wires = start.clone();
    let apply = |wires: &mut [bool], gate: &obelus_predicate::Flip| {
        assert!(gate.controls().all(|(wire, _)| wire != gate.target()));
        wires[gate.target()] ^= gate.controls().all(|(wire, value)| wires[wire] == value);
    };
    circuit.gates.iter().for_each(|gate| apply(&mut wires, gate));
    assert_eq!(wires[..inputs.len()], *inputs, "the inputs changed");
    let result = match circuit.result {
        Bit::Constant(value) => value,
        Bit::Wire { index, negated } => wires[index] != negated,
    };
    circuit.gates.iter().rev().for_each(|gate| apply(&mut wires, gate));
    assert_eq!(wires, start, "scratch is left over");
    result
}

fn check(seed: u64, states: &[Vec<bool>], widest: usize) -> Predicate {
    let rng = StdRng::seed_from_u64(seed);
    let mut draw = Draw { rng, builder: Builder::default(), states, widest, earlier: Vec::new() };
    let (root, expected) = draw.truth([0, 0, 0, 1, 2][seed as usize % 5]);
    let predicate = draw.builder.finish(root);
    let (evaluator, circuit) = (predicate.evaluator(), predicate.synthesize().unwrap());
    let tests = predicate.as_conjunction();
    for (state, expected) in states.iter().zip(expected) {
        let inputs: Vec<bool> = predicate.qubits().iter().map(|&qubit| state[qubit]).collect();
        let pack = |bits: &[bool]| bits.iter().rfold(0, |word, &bit| word << 1 | u64::from(bit));
        let words: Vec<u64> = inputs.chunks(64).map(pack).collect();
        assert_eq!(evaluator.holds(&words), expected, "the evaluator, seed {seed}");
        assert_eq!(run(&circuit, &inputs), expected, "the circuit, seed {seed}");
        if let Some(tests) = &tests {
            let holds = tests.iter().all(|test| state[test.qubit] == test.value);
            assert_eq!(holds, expected, "the conjunction, seed {seed}");
        }
    }
    predicate
}

#[test]
fn every_form_agrees_on_every_basis_state() {
    let states: Vec<Vec<bool>> =
        (0..64).map(|n| (0..6).map(|i| n >> i & 1 == 1).collect()).collect();
    let open = (0..1500).filter(|&seed| check(seed, &states, 4).as_constant().is_none()).count();
    assert!(open > 900, "only {open} conditions depend on their qubits");
}

#[test]
fn every_form_agrees_beyond_the_machine_word() {
    let mut rng = StdRng::seed_from_u64(0);
    let mut state = |density| (0..150).map(|_| rng.random_bool(density)).collect();
    let states = [0.0, 0.05, 0.5, 0.5, 0.95, 1.0].map(&mut state);
    for seed in 0..60 {
        check(seed, &states, 70);
    }
}
