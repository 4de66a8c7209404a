//! Turns a circuit, and the formulas that read its results, into ops on rows.

use obelus_export::{Kind, Operator, Scalar, Term};
use obelus_sim::Pauli;
use rustc_hash::FxHashMap;

use super::errors::Errors;
use super::op::{Bank, ONES, Op, Register, SINK, ZEROS};
use super::registers;
use crate::Circuit;
use crate::circuit::{Instruction, Wire};

/// What each batch of shots runs.
pub(super) struct Program {
    pub ops: Vec<Op>,
    pub errors: Vec<Errors>,
    /// How many registers there are of rows, and of numbers.
    pub registers: [usize; 2],
    /// The registers of the outputs, of both kinds.
    pub outputs: [Vec<Register>; 2],
}

/// `results` are those of the reference run. `None` if a term has no formula, or a channel is too
/// wide.
pub(super) fn compile(circuit: &Circuit, results: &[bool], terms: &[&Term]) -> Option<Program> {
    let mut compiler = Compiler::new(circuit)?;
    let mut results = results.iter().copied();
    for &instruction in &circuit.instructions {
        compiler.instruction(instruction, circuit, &mut results)?;
    }
    let mut outputs = [Vec::new(), Vec::new()];
    for term in terms {
        outputs[bank_of(term) as usize].push(compiler.value(term)?);
    }
    let Compiler { mut ops, errors, counts, .. } = compiler;
    let registers = registers::allocate(&mut ops, &mut outputs, counts);
    Some(Program { ops, errors, registers, outputs })
}

/// The X or the Z part of one qubit's frame.
#[derive(Clone, Copy)]
enum Part {
    Zero,
    /// Random, and drawn only if something reads it. Whatever flips it leaves it so.
    Undrawn,
    /// A row that no other part or value has.
    Stored(Register),
}

const X: usize = 0;
const Z: usize = 1;

struct Compiler {
    ops: Vec<Op>,
    errors: Vec<Errors>,
    /// The index of the errors that flip one row, by the bits of their probability.
    flips: FxHashMap<u64, u32>,
    /// The values so far in each bank.
    counts: [usize; 2],
    frames: Vec<[Part; 2]>,
    bits: Vec<Register>,
    /// By the id of a term.
    values: FxHashMap<usize, Register>,
    /// The shots that the current arm is for.
    mask: Register,
    /// The same outside each open `If`.
    outer_masks: Vec<Register>,
}

impl Compiler {
    /// `None` if a channel is too wide.
    fn new(circuit: &Circuit) -> Option<Self> {
        let errors = circuit.channels.iter().map(|(channel, qubits)| Errors::of(channel, *qubits));
        Some(Self {
            ops: Vec::new(),
            errors: errors.collect::<Option<_>>()?,
            flips: FxHashMap::default(),
            counts: [SINK as usize + 1, 0],
            frames: vec![[Part::Zero, Part::Undrawn]; circuit.width()],
            bits: Vec::new(),
            values: FxHashMap::default(),
            mask: ONES,
            outer_masks: Vec::new(),
        })
    }

    fn instruction(
        &mut self,
        instruction: Instruction,
        circuit: &Circuit,
        results: &mut impl Iterator<Item = bool>,
    ) -> Option<()> {
        match instruction {
            // The reference has it.
            Instruction::Pauli(..) if self.outer_masks.is_empty() => {}
            Instruction::Pauli(pauli, wire) => {
                for (part, _) in
                    [(X, Pauli::Z), (Z, Pauli::X)].into_iter().filter(|it| it.1 != pauli)
                {
                    self.flip((wire, part), |this| this.mask);
                }
            }
            Instruction::H(wire) => self.frames[wire as usize].swap(X, Z),
            Instruction::S(wire) | Instruction::SAdjoint(wire) => self.spread((wire, X), (wire, Z)),
            Instruction::Cx(control, target) => {
                self.spread((control, X), (target, X));
                self.spread((target, Z), (control, Z));
            }
            Instruction::Cz(a, b) => {
                self.spread((a, X), (b, Z));
                self.spread((b, X), (a, Z));
            }
            Instruction::Measure(wire, misread) => {
                let flips = self.read((wire, X));
                self.record(flips, results.next()?, misread);
                self.frames[wire as usize][Z] = Part::Undrawn;
            }
            Instruction::Reset(wire) => self.frames[wire as usize] = [Part::Zero, Part::Undrawn],
            Instruction::Noise(errors, first) => {
                let mut rows = [SINK; 4];
                for (pair, &wire) in rows.chunks_exact_mut(2).zip(circuit.struck(errors, first)) {
                    pair.copy_from_slice(&[X, Z].map(|part| self.writable((wire, part))));
                }
                self.ops.push(Op::Strike { rows, errors, mask: self.mask });
            }
            Instruction::Draw(probability) => self.record(ZEROS, false, probability),
            Instruction::If(index) => {
                let holds = self.value(&circuit.conditions[index as usize].0)?;
                self.outer_masks.push(self.mask);
                self.mask = self.combine(Op::And, self.mask, holds);
            }
            Instruction::Else => {
                self.mask = self.combine(Op::Xor, self.mask, *self.outer_masks.last()?)
            }
            Instruction::EndIf => self.mask = self.outer_masks.pop()?,
            Instruction::Parity(_) => {}
        }
        Some(())
    }

    fn record(&mut self, flips: Register, reference: bool, misread: f64) {
        let bit = self.combine(Op::Xor, flips, if reference { ONES } else { ZEROS });
        self.bits.push(bit);
        if misread > 0.0 {
            let errors = *self.flips.entry(misread.to_bits()).or_insert_with(|| {
                self.errors.push(Errors::of_flip(misread));
                self.errors.len() as u32 - 1
            });
            self.ops.push(Op::Strike { rows: [bit, SINK, SINK, SINK], errors, mask: ONES });
        }
    }

    fn spread(&mut self, from: (Wire, usize), to: (Wire, usize)) {
        if !matches!(self.frames[from.0 as usize][from.1], Part::Zero) {
            self.flip(to, |this| this.read(from));
        }
    }

    fn flip(&mut self, (wire, part): (Wire, usize), flips: impl FnOnce(&mut Self) -> Register) {
        match self.frames[wire as usize][part] {
            Part::Undrawn => {}
            Part::Zero => {
                let flips = flips(self);
                self.frames[wire as usize][part] =
                    Part::Stored(self.combine(Op::Xor, flips, ZEROS));
            }
            Part::Stored(row) => {
                let flips = flips(self);
                self.ops.push(Op::Xor(row, row, flips));
            }
        }
    }

    fn read(&mut self, (wire, part): (Wire, usize)) -> Register {
        match self.frames[wire as usize][part] {
            Part::Zero => ZEROS,
            Part::Stored(row) => row,
            Part::Undrawn => {
                let row = self.emit(Bank::Rows, Op::Random);
                self.frames[wire as usize][part] = Part::Stored(row);
                row
            }
        }
    }

    fn writable(&mut self, (wire, part): (Wire, usize)) -> Register {
        match self.frames[wire as usize][part] {
            Part::Undrawn => SINK,
            Part::Stored(row) => row,
            Part::Zero => {
                self.flip((wire, part), |_| ZEROS);
                self.read((wire, part))
            }
        }
    }

    /// `None` if it has no formula.
    fn value(&mut self, term: &Term) -> Option<Register> {
        for part in Term::new_parts(&[term], |it| self.values.contains_key(&it.id())) {
            let register = self.evaluate(part)?;
            self.values.insert(part.id(), register);
        }
        Some(self.values[&term.id()])
    }

    /// Its operands have their registers.
    fn evaluate(&mut self, term: &Term) -> Option<Register> {
        let operand = |at: usize| term.operands().get(at).map_or(ZEROS, |it| self.values[&it.id()]);
        let [a, b, c] = [0, 1, 2].map(operand);
        let input = term.operands().last().unwrap_or(term).example();
        let is_double = matches!(input, Scalar::Double(_));
        Some(match (term.kind(), input) {
            (Kind::Unknown | Kind::Lost(_) | Kind::Variable(_) | Kind::ToInt, _) => return None,
            (Kind::Bit(bit), _) => self.bits[bit],
            (Kind::Constant(Scalar::Bool(value)), _) => [ZEROS, ONES][usize::from(value)],
            (Kind::Constant(Scalar::Int(value)), _) => {
                self.emit(Bank::Numbers, |out| Op::Constant(out, value as u64))
            }
            (Kind::Constant(Scalar::Double(value)), _) => {
                self.emit(Bank::Numbers, |out| Op::Constant(out, value.to_bits()))
            }
            (Kind::Not, _) => self.combine(Op::Xor, a, ONES),
            (Kind::ToDouble, _) => self.emit(Bank::Numbers, |out| Op::ToDouble(out, a)),
            (Kind::Binary(Operator::And), Scalar::Bool(_)) => self.combine(Op::And, a, b),
            (Kind::Binary(operator), Scalar::Bool(_)) => {
                let differs = self.combine(Op::Xor, a, b);
                let rest =
                    if operator == Operator::Or { self.combine(Op::And, a, b) } else { ONES };
                self.combine(Op::Xor, differs, rest)
            }
            (Kind::Binary(operator), _) => match bank_of(term) {
                Bank::Rows => {
                    self.emit(Bank::Rows, |out| Op::Compare(out, operator, [a, b], is_double))
                }
                bank => self.emit(bank, |out| Op::Compute(out, operator, [a, b], is_double)),
            },
            (Kind::Select, Scalar::Bool(_)) => {
                let differs = self.combine(Op::Xor, b, c);
                let change = self.combine(Op::And, a, differs);
                self.combine(Op::Xor, c, change)
            }
            (Kind::Select, _) => self.emit(Bank::Numbers, |out| Op::Select(out, a, [b, c])),
        })
    }

    fn combine(
        &mut self,
        op: fn(Register, Register, Register) -> Op,
        a: Register,
        b: Register,
    ) -> Register {
        self.emit(Bank::Rows, |out| op(out, a, b))
    }

    fn emit(&mut self, bank: Bank, op: impl FnOnce(Register) -> Op) -> Register {
        let out = self.counts[bank as usize] as Register;
        self.counts[bank as usize] += 1;
        self.ops.push(op(out));
        out
    }
}

fn bank_of(term: &Term) -> Bank {
    if matches!(term.example(), Scalar::Bool(_)) { Bank::Rows } else { Bank::Numbers }
}
