//! The instructions that look into a `Double`, in a run that keeps a [`Tape`].

use num_complex::Complex64;
use obelus_ir::{BinaryOp, Gate, Native, Op, TypeId};

use super::elementary::{complex_power, real_function};
use super::{Machine, arithmetic, derivatives};
use crate::callee::Args;
use crate::cell::{Cell, Object, mistyped};
use crate::code::{General, Inst, Orderings};
use crate::random::Key;
use crate::tape::{Tape, Varied};
use crate::{Fault, codes};

const NO_OPERAND: (u64, f64) = (0, 0.0);

impl Machine<'_> {
    /// Makes parameters of the items of the entry point's argument at `index`, a `Double[]`. Call it
    /// before the first instruction, on code that was loaded for a tape.
    pub fn vary(&mut self, index: usize) -> Result<(), Fault> {
        let tape = self.tape.get_or_insert_default();
        let mut words = self.stack[index].words().clone();
        for (word, place) in words.iter_mut().zip(0..) {
            let speed = 0.5 + Key::new(0, place).fraction();
            *word = tape.parameter(f64::from_bits(*word), speed)?.word();
        }
        self.stack[index] = Object::Words(words).into();
        Ok(())
    }

    /// # Panics
    /// Unless the run has been [varied](Self::vary).
    pub fn tape(&self) -> &Tape {
        self.tape.as_ref().expect("the run keeps a tape")
    }

    /// The argument of the latest gate or request that depends on a parameter. With it comes its
    /// factor in the angle of the [`operation`](Self::operation).
    pub fn varied_argument(&self) -> Option<(Varied, f64)> {
        let (Inst::Gate(index) | Inst::General(index)) = self.code.tables.insts[self.current]
        else {
            return None;
        };
        let general = &self.code.tables.generals[index as usize];
        let mut args = general.args.iter().zip(&general.arg_types);
        let number = args.find_map(|(arg, &ty)| {
            Varied::of(arg.peek(self.frame()).word).filter(|_| ty == TypeId::DOUBLE)
        })?;
        let Op::Gate(gate, kind) = general.op else { return Some((number, 1.0)) };
        let is_halved =
            gate != Gate::Exp && matches!(self.operation(), obelus_gates::Operation::Exp(..));
        let sign = if kind.functors().adjoint { -1.0 } else { 1.0 };
        Some((number, if is_halved { -sign / 2.0 } else { sign }))
    }

    pub(super) fn plain(&self, number: &Cell) -> f64 {
        self.tape.as_ref().map_or(number.double(), |tape| tape.plain(number.word))
    }

    /// Runs the general instruction with this `index`, which stands at `pc`.
    #[inline(never)]
    pub(super) fn taped(&mut self, index: usize, pc: usize) -> Result<Cell, Fault> {
        // A flaw is placed without a stop, so the dispatch loop does not say where it is.
        self.current = pc;
        let general = &self.code.tables.generals[index];
        let frame = &mut self.stack[self.base..];
        let args: Args = general.args.iter().map(|arg| arg.read(frame)).collect();
        match (&general.op, &args[..]) {
            (Op::Unary(_), [x]) => self.step(-self.plain(x), [(x.word, -1.0), NO_OPERAND]),
            (&Op::Binary(op, _), [left, right]) if general.arg_types[0] == TypeId::DOUBLE => {
                self.operator(op, left, right)
            }
            (&Op::Binary(op, _), [left, right]) => {
                let (types, tape) = (&self.code.program.types, self.tape.as_deref());
                let plain = |cell: &Cell| tape.map_or(cell.double(), |it| it.plain(cell.word));
                let (ty, fuel) = (general.arg_types[0], &mut self.fuel);
                let is_equal = arithmetic::equal_by(types, ty, left, right, fuel, plain)?;
                Ok((is_equal == (op == BinaryOp::Equal)).into())
            }
            (Op::Native(Native::IsVaried), [x]) => Ok(Varied::of(x.word).is_some().into()),
            (Op::Native(Native::ArcTan2), [y, x]) => {
                let (rise, run) = (self.plain(y), self.plain(x));
                let [by_y, by_x] = derivatives::of_arctan2(rise, run);
                self.step(pxfm::f_atan2(rise, run), [(y.word, by_y), (x.word, by_x)])
            }
            (Op::Native(Native::ComplexPower), [a, b, c, d]) => self.complex([[a, b], [c, d]]),
            (&Op::Native(native), [x]) if let Some(function) = real_function(native) => {
                let value = function(self.plain(x));
                let slope = derivatives::of_function(native, self.plain(x), value);
                self.step(value, [(x.word, slope), NO_OPERAND])
            }
            _ => self.on_plain_values(general, args),
        }
    }

    fn operator(&mut self, op: BinaryOp, left: &Cell, right: &Cell) -> Result<Cell, Fault> {
        let (x, y) = (self.plain(left), self.plain(right));
        let value = match op {
            BinaryOp::Add => x + y,
            BinaryOp::Subtract => x - y,
            BinaryOp::Multiply => x * y,
            BinaryOp::Divide => x / y,
            _ if let Some(orderings) = Orderings::of(op) => return Ok(orderings.hold(x, y).into()),
            _ => arithmetic::double(op, x, y)?,
        };
        let [by_x, by_y] = derivatives::of_operator(op, x, y, value);
        self.step(value, [(left.word, by_x), (right.word, by_y)])
    }

    fn complex(&mut self, operands: [[&Cell; 2]; 2]) -> Result<Cell, Fault> {
        let [base, power] = operands.map(|[re, im]| Complex64::new(self.plain(re), self.plain(im)));
        let value = complex_power(base, power);
        let slopes = derivatives::of_complex_power(base, power, value);
        let mut part = |take: fn(Complex64) -> f64| {
            // A step has two operands, so each complex one has a step of its own.
            let mut by = |index: usize| {
                let ([re, im], slope) = (operands[index], slopes[index]);
                self.step(0.0, [(re.word, take(slope)), (im.word, take(slope * Complex64::I))])
            };
            let shares = [(by(0)?.word, 1.0), (by(1)?.word, 1.0)];
            self.step(take(value), shares)
        };
        Ok(Cell::array([part(|it| it.re)?, part(|it| it.im)?].into_iter(), false))
    }

    /// For what gives no `Double`.
    fn on_plain_values(&mut self, general: &General, mut args: Args) -> Result<Cell, Fault> {
        args[0] = self.plain(&args[0]).into();
        match general.op {
            Op::Native(native) => Ok(self.native(native, &args)?.unwrap_or_else(|| mistyped())),
            Op::Control(step) => self.control(step, &args, general),
            _ => mistyped(),
        }
    }

    fn step(&mut self, value: f64, operands: [(u64, f64); 2]) -> Result<Cell, Fault> {
        let tape = self.tape.get_or_insert_default();
        let word = tape.step(value, operands)?;
        if tape.has_new_flaw(word) {
            self.note_flaw()?;
        }
        Ok(word.into())
    }

    #[cold]
    fn note_flaw(&mut self) -> Result<(), Fault> {
        self.fuel.spend(64 * (1 + self.callers.len()))?;
        let message = "an angle depends on a number that has no finite derivative";
        let help = "`Sqrt` at 0 is such a step; try parameters nearby";
        let failure = self.failure(Fault::new(codes::INVALID_ARGUMENT, message).help(help));
        self.tape.get_or_insert_default().note_flaw(*failure);
        Ok(())
    }
}
