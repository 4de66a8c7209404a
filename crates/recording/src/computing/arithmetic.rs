//! The operators that can fail, or that a circuit has no instruction for.
//!
//! A term may be computed even in a run that does not come to its instruction. So each is made
//! harmless for any operands, beside the check that makes the circuit fail where the program would.

use obelus_export::{Kind, Operator, Recorder, Scalar, Sink, Term};
use obelus_ir::{BinaryOp, Bounds, Native, Op, TypeId};
use obelus_vm::cell::Cell;
use obelus_vm::code::General;
use obelus_vm::codes;

use super::terms::{int, real, unless_overflow, unless_zero};
use crate::intervals::combine;
use crate::recording::{Recording, Stop};

/// The highest power that is written as a product.
const MOST_FACTORS: i64 = 8;

impl<S: Sink> Recording<'_, Recorder<S>> {
    /// The values of the instruction's destinations, if it is one of those.
    pub(super) fn arithmetic(&mut self, general: &General) -> Result<Option<Vec<Cell>>, Stop> {
        let args = self.arguments(general);
        let terms = args.iter().zip(&general.arg_types).map(|(it, &ty)| self.unknowns.term(it, ty));
        let Some(terms) = terms.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let term = match (&general.op, &terms[..], general.arg_types[0]) {
            (Op::CheckStep, [step], _) => {
                let is_zero = Term::binary(Operator::Equal, step, &int(0));
                self.fail_if(is_zero, codes::INVALID_ARGUMENT, "the step of a range is zero")?;
                return Ok(Some(Vec::new()));
            }
            (Op::Native(Native::Truncate), [value], _) => Some(truncated(value)),
            (&Op::Binary(op, bounds), [a, b], TypeId::INT) => self.on_integers(op, bounds, a, b)?,
            (Op::Binary(BinaryOp::Modulo, _), [a, b], _) => {
                Some(self.divide(Operator::Modulo, a, b)?)
            }
            (Op::Binary(BinaryOp::Power, _), [a, b], _) => self.real_power(a, b),
            _ => None,
        };
        Ok(term.map(|term| vec![self.unknowns.cell(term, general.dests[0].1)]))
    }

    fn on_integers(
        &mut self,
        op: BinaryOp,
        bounds: Bounds,
        a: &Term,
        b: &Term,
    ) -> Result<Option<Term>, Stop> {
        let [least, most] = self.computing.intervals.of(a);
        let constant =
            if let Some(Scalar::Int(value)) = b.as_constant() { Some(value) } else { None };
        Ok(Some(match (op, constant) {
            (BinaryOp::Divide, _) => self.divide(Operator::Divide, a, b)?,
            (BinaryOp::Modulo, _) => self.divide(Operator::Modulo, a, b)?,
            // OpenQASM has neither for signed integers, and would need casts.
            (BinaryOp::BitOr, Some(bit @ 1..)) if least >= 0 && most < bit & -bit => {
                Term::binary(Operator::Add, a, b)
            }
            (BinaryOp::ShiftRight, Some(count @ 0..63)) if least >= 0 => {
                Term::binary(Operator::Divide, a, &int(1 << count))
            }
            (BinaryOp::ShiftLeft | BinaryOp::ShiftRight, Some(0..64)) => return Ok(None),
            (BinaryOp::ShiftLeft, _) => {
                self.shift([Operator::ShiftLeft, Operator::ShiftRight], bounds, a, b)?
            }
            (BinaryOp::ShiftRight, _) => {
                self.shift([Operator::ShiftRight, Operator::ShiftLeft], bounds, a, b)?
            }
            (BinaryOp::Power, Some(count @ 0..=MOST_FACTORS)) => {
                let times = |product, _| combine(Operator::Multiply, product, [least, most]);
                if bounds == Bounds::Modern && (0..count).try_fold([1, 1], times).is_none() {
                    return Ok(None);
                }
                (0..count)
                    .map(|_| a.clone())
                    .reduce(|x, y| Term::binary(Operator::Multiply, &x, &y))
                    .unwrap_or(int(1))
            }
            (BinaryOp::Power, None) if a.as_constant() == Some(Scalar::Int(2)) => {
                let highest = if bounds == Bounds::Modern { 62 } else { i64::MAX };
                self.fail_outside(b, [0, highest], codes::OVERFLOW, "this power of 2 is no `Int`")?;
                let power = Term::binary(Operator::ShiftLeft, &int(1), &places(b));
                match bounds {
                    Bounds::Modern => power,
                    Bounds::Classic => {
                        Term::select(&Term::binary(Operator::Less, b, &int(64)), &power, &int(0))
                    }
                }
            }
            _ => return Ok(None),
        }))
    }

    fn divide(&mut self, operator: Operator, a: &Term, b: &Term) -> Result<Term, Stop> {
        let is_zero = Term::binary(Operator::Equal, b, &Term::constant(b.example().zero()));
        self.fail_if(is_zero, codes::DIVISION_BY_ZERO, "division by zero")?;
        let mut divisor = unless_zero(b);
        if let Scalar::Int(_) = a.example()
            && self.computing.intervals.of(a)[0] == i64::MIN
            && let [least, most] = self.computing.intervals.of(b)
            && (least..=most).contains(&-1)
        {
            divisor = unless_overflow(a, &divisor);
        }
        Ok(Term::binary(operator, a, &divisor))
    }

    /// The second operator is for a negative count.
    fn shift(
        &mut self,
        operators: [Operator; 2],
        bounds: Bounds,
        value: &Term,
        count: &Term,
    ) -> Result<Term, Stop> {
        let forwards = Term::binary(operators[0], value, &places(count));
        if bounds == Bounds::Classic {
            return Ok(forwards);
        }
        self.fail_outside(count, [-63, 63], codes::OVERFLOW, "an `Int` cannot be shifted so far")?;
        if self.knowledge().interval(count)[0] >= 0 {
            return Ok(forwards);
        }
        let opposite = places(&Term::binary(Operator::Subtract, &int(0), count));
        let backwards = Term::binary(operators[1], value, &opposite);
        Ok(Term::select(&Term::binary(Operator::Less, count, &int(0)), &backwards, &forwards))
    }

    /// For a square, or 2 to a whole power, which are exact as products.
    fn real_power(&mut self, base: &Term, power: &Term) -> Option<Term> {
        let two = Some(Scalar::Double(2.0));
        if power.as_constant() == two {
            return Some(Term::binary(Operator::Multiply, base, base));
        }
        let (true, Kind::ToDouble, [power]) =
            (base.as_constant() == two, power.kind(), power.operands())
        else {
            return None;
        };
        let [least, most] = self.knowledge().interval(power);
        let positive = whole_power(2.0, power, most);
        if least >= 0 {
            return Some(positive);
        }
        let negated = Term::binary(Operator::Subtract, &int(0), power);
        let negative = whole_power(0.5, &negated, least.saturating_neg());
        Some(Term::select(&Term::binary(Operator::Less, power, &int(0)), &negative, &positive))
    }
}

/// `base` is 2 or a half, and `power` lies from 0 to `most`.
fn whole_power(base: f64, power: &Term, most: i64) -> Term {
    /// A higher power is as infinite, or as zero, as this one.
    const HIGHEST: i64 = 1100;
    let power = match most > HIGHEST {
        true => {
            Term::select(&Term::binary(Operator::Less, power, &int(HIGHEST)), power, &int(HIGHEST))
        }
        false => power.clone(),
    };
    let (mut product, mut square, mut bit) = (real(1.0), base, 1);
    while bit <= most.min(HIGHEST) {
        let is_clear =
            Term::binary(Operator::Equal, &Term::binary(Operator::And, &power, &int(bit)), &int(0));
        // 2 to the 1024 is no `Double`, so its factor is given as two.
        let factors = if bit == 1024 { 2 } else { 1 };
        for _ in 0..factors {
            let factor = Term::select(&is_clear, &real(1.0), &real(square));
            product = Term::binary(Operator::Multiply, &product, &factor);
        }
        square = if bit == 512 { square } else { square * square };
        bit *= 2;
    }
    product
}

/// As the simulator does it: what lies beyond the integers gives the nearest, and NaN gives 0.
fn truncated(value: &Term) -> Term {
    let (least, less) = (i64::MIN as f64, |a, b| Term::binary(Operator::Less, a, b));
    let [low, high, zero] = [least, -least, 0.0].map(real);
    let fits = Term::binary(Operator::And, &less(&low, value), &less(value, &high));
    let otherwise = Term::select(&less(value, &zero), &int(i64::MIN), &int(0));
    let nearest = Term::select(&less(&zero, value), &int(i64::MAX), &otherwise);
    Term::select(&fits, &Term::select(&fits, value, &zero).to_int(), &nearest)
}

fn places(count: &Term) -> Term {
    Term::binary(Operator::And, count, &int(63))
}
