//! A random program that measures, in Q# and as steps of the reference.

use rand::prelude::*;

use crate::reference::odds::Odds;
use crate::scalar::{self, Operator, Step};
use crate::unitaries::{Piece, Style, Writer, names};

pub struct Program {
    pub writer: Writer,
    pub qubits: Vec<usize>,
    pub steps: Vec<Step>,
    body: String,
}

/// `OBELUS_TEST_ROUNDS` multiplies their number.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("OBELUS_TEST_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

impl Program {
    pub fn new(seed: u64, qubits: usize) -> Self {
        let writer = Writer { random: StdRng::seed_from_u64(seed), declarations: Vec::new() };
        Self { writer, qubits: (0..qubits).collect(), steps: Vec::new(), body: String::new() }
    }

    /// On three to six qubits, in three parts with a call of `between` after each.
    pub fn small(seed: u64, style: Style, between: impl Fn(&mut Self)) -> Self {
        let mut program = Self::new(seed, 3 + seed as usize / 5 % 4);
        program.spread(2);
        for _ in 0..3 {
            program.gates(style, 8);
            between(&mut program);
        }
        program
    }

    pub fn add(&mut self, source: &str, step: Step) {
        self.body += &format!("{source}\n");
        self.steps.push(step);
    }

    pub fn shuffled(&mut self) -> Vec<usize> {
        self.writer.shuffled(&self.qubits)
    }

    pub fn apply(&mut self, piece: Piece) {
        self.add(&piece.source, Step::Apply(piece.operators));
    }

    /// Gives a piece that undoes them.
    pub fn gates(&mut self, style: Style, length: usize) -> Piece {
        let piece = self.writer.piece(style, &self.qubits, length);
        let call =
            format!("{}({});", self.writer.declare(&piece, &self.qubits), names(&self.qubits));
        let undo = Piece { source: format!("Adjoint {call}"), operators: piece.inverse() };
        self.apply(Piece { source: call, ..piece });
        undo
    }

    /// Puts so many qubits in superposition.
    pub fn spread(&mut self, count: usize) {
        for qubit in self.shuffled().into_iter().take(count) {
            let piece = self.writer.gate(&[("H(#)", "h", 1)], &[qubit]);
            self.apply(piece);
        }
    }

    /// Entangles so many first qubits as a chain.
    pub fn layer(&mut self, count: usize) {
        for qubit in 0..count {
            let tilt = self.writer.gate(&[("Ry(@, #)", "ry", 1)], &[qubit]);
            self.apply(tilt);
            if qubit > 0 {
                let link = self.writer.gate(&[("Rzz(@, #)", "rzz", 2)], &[qubit - 1, qubit]);
                self.apply(link);
            }
        }
    }

    pub fn measure(&mut self, qubit: usize) {
        self.add(&format!("seen += [M(q{qubit})];"), Step::Measure(vec![('Z', qubit)]));
    }

    /// Any kind of measurement, and then gates that its result decides.
    pub fn feed_forward(&mut self, style: Style) {
        let free = self.shuffled();
        match self.writer.random.random_range(0..3) {
            0 => self.measure(free[0]),
            1 => {
                self.add(
                    &format!("seen += [MResetZ(q{})];", free[0]),
                    Step::Measure(vec![('Z', free[0])]),
                );
                self.steps.push(Step::IfOne(vec![Operator::named("x", 0.0, &free[..1])]));
            }
            _ => {
                let (paulis, bases) = self.writer.paulis(&free);
                let source =
                    format!("seen += [Measure({bases}, [{}])];", names(&free[..paulis.len()]));
                self.add(&source, Step::Measure(paulis));
            }
        }
        let piece = match self.writer.random.random() {
            true => self.writer.piece(style, &self.qubits, 2),
            false => self.writer.gate(&[("X(#)", "x", 1), ("Z(#)", "z", 1)], &free[1..]),
        };
        let source = format!("if Std.Arrays.Tail(seen) == One {{\n{}\n}}", piece.source);
        self.add(&source, Step::IfOne(piece.operators));
    }

    /// Its outcome is not among the results, so only a distribution can judge it.
    pub fn reset_one(&mut self) {
        let qubit = self.shuffled()[0];
        self.add(&format!("Reset(q{qubit});"), Step::reset(qubit));
    }

    /// Measures three qubits.
    pub fn finished(mut self) -> Self {
        self.shuffled().into_iter().take(3).for_each(|qubit| self.measure(qubit));
        self
    }

    pub fn distribution(&self) -> Odds {
        scalar::distribution(self.qubits.len(), &self.steps)
    }

    /// For a session, in which the qubits stay alive. Its value is the results.
    pub fn input(&self) -> String {
        format!("{}{}seen", self.writer.declarations.concat(), self.statements())
    }

    /// With a `Main` that returns the results.
    pub fn source(&self) -> String {
        let (declarations, statements) = (self.writer.declarations.concat(), self.statements());
        format!(
            "{declarations}operation Main() : Result[] {{\n{statements}ResetAll(all);\nseen\n}}\n"
        )
    }

    fn statements(&self) -> String {
        let named = self.qubits.iter().map(|qubit| format!("let q{qubit} = all[{qubit}]; "));
        let (count, named, body) = (self.qubits.len(), String::from_iter(named), &self.body);
        format!("use all = Qubit[{count}];\n{named}\nmutable seen : Result[] = [];\n{body}")
    }
}
