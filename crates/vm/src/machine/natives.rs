//! The intrinsics that need no quantum state, and the checks on those that do.

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{Signed, Zero};
use obelus_ir::{Native, TypeId};

use super::counters::Watched;
use super::{Event, Machine, arithmetic, calls, general};
use crate::cell::{Callee, Cell, LOSS};
use crate::{Fault, codes};

impl Machine<'_> {
    /// `None` if the machine cannot serve it alone.
    pub(super) fn native(&mut self, native: Native, args: &[Cell]) -> Result<Option<Cell>, Fault> {
        use Native::*;
        if let Some(function) = real_function(native) {
            return Ok(Some(function(args[0].double()).into()));
        }
        Ok(Some(match (native, args) {
            (ArcTan2, [y, x]) => y.double().atan2(x.double()).into(),
            (ComplexPower, [a, b, c, d]) => {
                let [base, power] =
                    [[a, b], [c, d]].map(|[x, y]| Complex64::new(x.double(), y.double()));
                let Complex64 { re, im } = base.powc(power);
                Cell::array([re.into(), im.into()].into_iter(), false)
            }
            (Truncate, [value]) => (value.double() as i64).into(),
            (IntAsBigInt, [value]) => BigInt::from(value.int()).into(),
            (BigIntAsInt, [value]) => {
                i64::try_from(value.big()).map_err(|_| too_big(value))?.into()
            }
            (MagnitudeBits, [value]) => value.big().bits().into(),
            (ModularPower, [base, power, modulus]) => {
                self.fuel -= (power.size() * modulus.size()) as i64 * 64;
                modular_power(base.big(), power.big(), modulus.big())?.into()
            }
            (DoubleAsStringWithPrecision, [value, digits]) => {
                with_precision(value.double(), digits.int())?.into()
            }
            (Characters, [text]) => {
                self.fuel -= text.size() as i64;
                Cell::array(text.text().chars().map(|it| it.to_string().into()), false)
            }
            (IsLossResult, [result]) => (result.word == LOSS).into(),
            (StartCountingQubits, _) => {
                self.counters.start_qubits(self.width());
                Cell::default()
            }
            (StopCountingQubits, _) => self.counters.stop_qubits()?.into(),
            (StartCountingCalls, [callable, any]) => {
                self.counters.start_calls(self.watched(callable, any)?);
                Cell::default()
            }
            (StopCountingCalls, [callable, any]) => {
                self.counters.stop_calls(self.watched(callable, any)?)?.into()
            }
            _ => return Ok(None),
        }))
    }

    fn watched(&self, callable: &Cell, any_functors: &Cell) -> Result<Watched, Fault> {
        let callee = Callee::of(callable.word).ok_or_else(calls::placeholder)?;
        let kind = obelus_ir::specialization(callee.adjoint, callee.layers > 0);
        let declaration = self.code.program[callee.callable].declaration;
        Ok(Watched { declaration, kind, allows_more: any_functors.word != 0 })
    }

    pub(super) fn request(
        &mut self,
        native: Native,
        args: &[Cell],
        types: &[TypeId],
    ) -> Result<Event, Fault> {
        self.begin_event();
        self.subject.arguments.clear();
        if native == Native::OutcomeProbability {
            self.note_product(&args[0], &args[1])?;
        }
        for (arg, &ty) in args.iter().zip(types) {
            if native != Native::OutcomeProbability && [TypeId::QUBIT, TypeId::QUBITS].contains(&ty)
            {
                self.note_qubits(arg)?;
            }
            let value = self.value_of(arg, ty)?;
            self.subject.arguments.push(value);
        }
        Ok(Event::Request(native))
    }
}

fn real_function(native: Native) -> Option<fn(f64) -> f64> {
    use Native::*;
    Some(match native {
        Sqrt => f64::sqrt,
        Log => f64::ln,
        Log10 => f64::log10,
        Lg => f64::log2,
        ExpD => f64::exp,
        Sin => f64::sin,
        Cos => f64::cos,
        Tan => f64::tan,
        ArcSin => f64::asin,
        ArcCos => f64::acos,
        ArcTan => f64::atan,
        Sinh => f64::sinh,
        Cosh => f64::cosh,
        Tanh => f64::tanh,
        ArcSinh => f64::asinh,
        ArcCosh => f64::acosh,
        ArcTanh => f64::atanh,
        _ => return None,
    })
}

fn too_big(value: &Cell) -> Fault {
    let message = match value.big().bits() {
        ..=256 => format!("{} does not fit in an `Int`", value.big()),
        bits => format!("a number of {bits} bits does not fit in an `Int`"),
    };
    Fault::new(codes::OVERFLOW, message)
}

fn modular_power(base: &BigInt, power: &BigInt, modulus: &BigInt) -> Result<BigInt, Fault> {
    if modulus.is_zero() {
        Err(arithmetic::division_by_zero())
    } else if power.is_negative() {
        Err(Fault::new(codes::INVALID_ARGUMENT, "the power cannot be negative"))
    } else {
        Ok(base.modpow(power, modulus))
    }
}

fn with_precision(value: f64, precision: i64) -> Result<String, Fault> {
    /// No `Double` has a digit other than zero further from the point.
    const EXACT_DIGITS: usize = 1074;
    let Ok(precision) = usize::try_from(precision) else {
        let message = format!("the precision cannot be negative, but is {precision}");
        return Err(Fault::new(codes::INVALID_ARGUMENT, message));
    };
    general::check_text_size(precision)?;
    let digits = precision.min(EXACT_DIGITS);
    let tail = match precision {
        _ if !value.is_finite() => String::new(),
        0 => ".".into(),
        _ => "0".repeat(precision - digits),
    };
    Ok(format!("{value:.digits$}{tail}"))
}
