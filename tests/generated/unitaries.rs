//! Random unitary Q#, each piece with the operators that it means.

use std::f64::consts::FRAC_PI_2;
use std::rc::Rc;

use rand::prelude::*;

use crate::scalar::{Condition, Operator};

/// Each suits one form of a state.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Clifford,
    /// A tenth of its gates are not Clifford.
    NearlyClifford,
    /// Permutations and phases.
    Arithmetic,
    /// Rotations, and gates between neighbours.
    Chain,
    /// Every gate, functor and statement.
    General,
}

#[derive(Clone, Default)]
pub struct Piece {
    pub source: String,
    pub operators: Vec<Operator>,
}

impl Piece {
    pub fn inverse(&self) -> Vec<Operator> {
        self.operators.iter().rev().map(Operator::adjoint).collect()
    }

    fn operators_if(&self, condition: &Condition) -> Vec<Operator> {
        let mut operators = self.operators.clone();
        operators.iter_mut().for_each(|it| it.conditions.push(condition.clone()));
        operators
    }
}

impl FromIterator<Piece> for Piece {
    fn from_iter<I: IntoIterator<Item = Piece>>(pieces: I) -> Self {
        let (sources, all): (Vec<_>, Vec<_>) =
            pieces.into_iter().map(|it| (it.source, it.operators)).unzip();
        Self { source: sources.join("\n"), operators: all.concat() }
    }
}

/// The call, in which `@` is the angle and `#` the qubits; the name of its matrix; its qubits.
type Gate = (&'static str, &'static str, usize);

const CLIFFORD: [Gate; 12] = [
    ("H(#)", "h", 1),
    ("H(#)", "h", 1),
    ("S(#)", "s", 1),
    ("SX(#)", "sx", 1),
    ("X(#)", "x", 1),
    ("Y(#)", "y", 1),
    ("Z(#)", "z", 1),
    ("CNOT(#)", "cx", 2),
    ("CNOT(#)", "cx", 2),
    ("CY(#)", "cy", 2),
    ("CZ(#)", "cz", 2),
    ("SWAP(#)", "swap", 2),
];
const ARITHMETIC: [Gate; 7] = [
    ("X(#)", "x", 1),
    ("T(#)", "t", 1),
    ("R1(@, #)", "p", 1),
    ("CNOT(#)", "cx", 2),
    ("CNOT(#)", "cx", 2),
    ("CCNOT(#)", "ccx", 3),
    ("CCNOT(#)", "ccx", 3),
];
const ROTATIONS: [Gate; 6] = [
    ("Rx(@, #)", "rx", 1),
    ("Ry(@, #)", "ry", 1),
    ("Rz(@, #)", "rz", 1),
    ("Rxx(@, #)", "rxx", 2),
    ("Ryy(@, #)", "ryy", 2),
    ("Rzz(@, #)", "rzz", 2),
];

/// Of a register `x` and a qubit `y`.
type Test = (&'static str, fn(usize, usize) -> bool);

const TESTS: [Test; 5] = [
    ("x == 2 or y", |x, y| x == 2 || y == 1),
    ("x * x + y > 3", |x, y| x * x + y > 3),
    ("(x + y) % 3 == 1", |x, y| (x + y) % 3 == 1),
    ("not y and x != 1", |x, y| y == 0 && x != 1),
    ("(x &&& 1) != y", |x, y| x & 1 != y),
];

/// Qubit 3 is called `q3` in every scope.
pub struct Writer {
    pub random: StdRng,
    /// The operations that pieces call.
    pub declarations: Vec<String>,
}

impl Writer {
    /// So many statements on some of `qubits`, which are in the order of their allocation.
    pub fn piece(&mut self, style: Style, qubits: &[usize], length: usize) -> Piece {
        (0..length).map(|_| self.statement(style, qubits)).collect()
    }

    fn statement(&mut self, style: Style, qubits: &[usize]) -> Piece {
        let free = self.shuffled(qubits);
        match (style, self.random.random_range(0..20)) {
            (Style::NearlyClifford, 0) => self.gate(&ROTATIONS, &free),
            (Style::NearlyClifford, 1) => self.gate(&ARITHMETIC[1..3], &free),
            (Style::Clifford | Style::NearlyClifford, 2) => self.exp(&free, true),
            (Style::Clifford | Style::NearlyClifford, _) => self.gate(&CLIFFORD, &free),
            (Style::Chain, _) => {
                let first = self.random.random_range(0..qubits.len());
                self.gate(&ROTATIONS, &qubits[first..])
            }
            (Style::Arithmetic, 0) | (Style::General, 0..2) if free.len() > 3 => {
                self.control(style, &free)
            }
            (Style::Arithmetic, 1) | (Style::General, 2) if free.len() > 2 => {
                self.with_scratch(style, &free)
            }
            (Style::Arithmetic, _) | (Style::General, 3..6) => self.gate(&ARITHMETIC, &free),
            (Style::General, 6..9) if free.len() > 1 => self.with_functors(&free),
            (Style::General, 9) if free.len() > 1 => self.conjugation(&free),
            (Style::General, 10) if free.len() > 1 => self.ladder(&free),
            (Style::General, 11) => self.exp(&free, false),
            (Style::General, 12..16) => self.gate(&ROTATIONS, &free),
            (Style::General, _) => self.gate(&CLIFFORD, &free),
        }
    }

    /// One of `gates`, on the first of `qubits`.
    pub fn gate(&mut self, gates: &[Gate], qubits: &[usize]) -> Piece {
        let fitting = gates.iter().filter(|gate| gate.2 <= qubits.len());
        let &(call, name, count) = fitting.choose(&mut self.random).unwrap();
        let (angle, targets) = (self.angle(), &qubits[..count]);
        let source = call.replace('@', &format!("{angle:?}")).replace('#', &names(targets)) + ";";
        Piece { source, operators: vec![Operator::named(name, angle, targets)] }
    }

    fn exp(&mut self, free: &[usize], is_clifford: bool) -> Piece {
        let (paulis, source) = self.paulis(free);
        let angle = if is_clifford { FRAC_PI_2 / 2.0 } else { self.angle() };
        let (letters, targets): (String, Vec<_>) = paulis.into_iter().unzip();
        Piece {
            source: format!("Exp({source}, {angle:?}, [{}]);", names(&targets)),
            operators: vec![Operator::named(&format!("r{letters}"), -2.0 * angle, &targets)],
        }
    }

    /// On up to three of the first qubits, with their list in Q#.
    pub fn paulis(&mut self, free: &[usize]) -> (Vec<(char, usize)>, String) {
        let count = self.random.random_range(1..=free.len().min(3));
        let letter = |&qubit| (*['X', 'Y', 'Z'].choose(&mut self.random).unwrap(), qubit);
        let paulis = Vec::from_iter(free[..count].iter().map(letter));
        let names = Vec::from_iter(paulis.iter().map(|(letter, _)| format!("Pauli{letter}")));
        (paulis, format!("[{}]", names.join(", ")))
    }

    fn control(&mut self, style: Style, free: &[usize]) -> Piece {
        let (&[low, high, y], rest) = free.split_first_chunk().unwrap();
        let &(test, holds) = TESTS.choose(&mut self.random).unwrap();
        let holds = move |at: usize| holds((at >> low & 1) + 2 * (at >> high & 1), at >> y & 1);
        let [then, otherwise] = [2, 1].map(|length| self.piece(style, rest, length));
        let source = format!(
            "if true {{ let (x, y) = ([q{low}, q{high}], q{y});\n\
             control ({test}) {{\n{}\n}} else {{\n{}\n}} }}",
            then.source, otherwise.source
        );
        let [holds, fails]: [Condition; 2] = [Rc::new(holds), Rc::new(move |at| !holds(at))];
        let operators = [then.operators_if(&holds), otherwise.operators_if(&fails)].concat();
        Piece { source, operators }
    }

    fn with_scratch(&mut self, style: Style, free: &[usize]) -> Piece {
        let (controls, rest) = free.split_at(2);
        let body = self.piece(style, rest, 2);
        let source = format!(
            "if true {{ use t = Qubit();\n\
             within {{ AND({}, t); }} apply {{ Controlled {}([t], ({})); }} }}",
            names(controls),
            self.declare(&body, rest),
            names(rest)
        );
        Piece { source, operators: body.operators_if(&all_one(controls)) }
    }

    fn with_functors(&mut self, free: &[usize]) -> Piece {
        let (controls, rest) = free.split_at(self.random.random_range(0..free.len().min(4)));
        let mut body = self.piece(Style::General, rest, 3);
        let mut callee = self.declare(&body, rest);
        if self.random.random() {
            (callee, body.operators) = (format!("Adjoint {callee}"), body.inverse());
        }
        let source = format!("Controlled {callee}([{}], ({}));", names(controls), names(rest));
        Piece { source, operators: body.operators_if(&all_one(controls)) }
    }

    fn conjugation(&mut self, free: &[usize]) -> Piece {
        let [outer, inner] = [2, 2].map(|length| self.piece(Style::General, free, length));
        Piece {
            source: format!("within {{\n{}\n}} apply {{\n{}\n}}", outer.source, inner.source),
            operators: [&outer.operators[..], &inner.operators, &outer.inverse()].concat(),
        }
    }

    /// A loop whose order matters.
    fn ladder(&mut self, free: &[usize]) -> Piece {
        let (rungs, angle) = (&free[..free.len().min(4)], self.angle());
        let source = format!(
            "for i in 1..{} {{ let qs = [{}]; \
             Controlled Ry([qs[i - 1]], ({angle:?} * Std.Convert.IntAsDouble(i), qs[i])); }}",
            rungs.len() - 1,
            names(rungs)
        );
        let rung = |(pair, i): (_, i32)| Operator::named("cry", angle * f64::from(i), pair);
        Piece { source, operators: rungs.windows(2).zip(1..).map(rung).collect() }
    }

    /// Gives the name of a new operation.
    pub fn declare(&mut self, body: &Piece, qubits: &[usize]) -> String {
        let name = format!("Op{}", self.declarations.len());
        let parameters = Vec::from_iter(qubits.iter().map(|qubit| format!("q{qubit} : Qubit")));
        let header = format!("operation {name}({}) : Unit is Adj + Ctl", parameters.join(", "));
        self.declarations.push(format!("{header} {{\n{}\n}}\n", body.source));
        name
    }

    pub fn shuffled(&mut self, qubits: &[usize]) -> Vec<usize> {
        let mut qubits = qubits.to_vec();
        qubits.shuffle(&mut self.random);
        qubits
    }

    /// Quarter turns take paths of their own.
    fn angle(&mut self) -> f64 {
        match self.random.random_ratio(1, 8) {
            true => FRAC_PI_2 * f64::from(self.random.random_range(-4..=4)),
            false => f64::from(self.random.random_range(-7000..7000)) / 1000.0,
        }
    }
}

fn all_one(qubits: &[usize]) -> Condition {
    let mask: usize = qubits.iter().map(|qubit| 1 << qubit).sum();
    Rc::new(move |index| index & mask == mask)
}

pub fn names(qubits: &[usize]) -> String {
    Vec::from_iter(qubits.iter().map(|qubit| format!("q{qubit}"))).join(", ")
}
