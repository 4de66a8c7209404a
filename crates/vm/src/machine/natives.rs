//! The intrinsics that the machine serves alone, since they need no quantum state.

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{Signed, Zero};
use obelus_ir::Native;

use super::counters::Watched;
use super::elementary::{complex_power, real_function};
use super::{Machine, arithmetic, arrays, text};
use crate::callee::{Callee, placeholder};
use crate::cell::{Cell, Cells, LOSS, Object};
use crate::fuel::Fuel;
use crate::{Fault, codes};

impl Machine<'_> {
    /// `None` if the machine cannot serve it alone.
    pub(super) fn native(&mut self, native: Native, args: &[Cell]) -> Result<Option<Cell>, Fault> {
        use Native::*;
        if let Some(function) = real_function(native) {
            return Ok(Some(function(args[0].double()).into()));
        }
        Ok(Some(match (native, args) {
            (ArcTan2, [y, x]) => pxfm::f_atan2(y.double(), x.double()).into(),
            (ComplexPower, [a, b, c, d]) => {
                let [base, power] =
                    [[a, b], [c, d]].map(|[x, y]| Complex64::new(x.double(), y.double()));
                let Complex64 { re, im } = complex_power(base, power);
                Cell::array([re.into(), im.into()].into_iter(), false)
            }
            (Truncate, [value]) => (value.double() as i64).into(),
            (IntAsBigInt, [value]) => BigInt::from(value.int()).into(),
            (BigIntAsInt, [value]) => {
                i64::try_from(value.big()).map_err(|_| too_big(value))?.into()
            }
            (MagnitudeBits, [value]) => value.big().bits().into(),
            (ModularPower, [base, power, modulus]) => {
                modular_power(base.big(), power.big(), modulus.big(), &mut self.fuel)?.into()
            }
            (DoubleAsStringWithPrecision, [value, digits]) => {
                with_precision(value.double(), digits.int())?.into()
            }
            (Characters, [text]) => {
                let mut characters = Cells::new();
                for character in text.text().chars() {
                    arrays::push(&mut characters, character.to_string().into(), &mut self.fuel)?;
                    self.fuel.spend(8)?;
                }
                Object::Cells(characters).into()
            }
            (Detector | Observable, _) if !self.code.mode.guards => Cell::default(),
            (Taped, [index, pc]) => self.taped(index.word as usize, pc.word as usize)?,
            (ReserveQubits, [held, count]) => self.reserve(held.int(), count.int())?,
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
            (GetOracleCallsCount, [oracle]) => self.calls_of(oracle)?.into(),
            (GetMultiQubitOpCount, _) => self.multi_qubit_calls()?.into(),
            (GetMaxQubitCount, _) => self.use_ledger().peak_of_qubits()?.into(),
            (ResetOracleCallsCount, _) => {
                self.use_ledger().reset_calls();
                Cell::default()
            }
            (ResetQubitCount, _) => {
                self.use_ledger().reset_qubits();
                Cell::default()
            }
            _ => return Ok(None),
        }))
    }

    fn watched(&self, callable: &Cell, any_functors: &Cell) -> Result<Watched, Fault> {
        let callee = Callee::of(callable.word).ok_or_else(placeholder)?;
        let kind = obelus_ir::specialization(callee.adjoint, callee.layers > 0);
        let declaration = self.code.program[callee.callable].declaration;
        Ok(Watched { declaration, kind, allows_more: any_functors.word != 0 })
    }
}

fn too_big(value: &Cell) -> Fault {
    let message = match value.big().bits() {
        ..=256 => format!("{} does not fit in an `Int`", value.big()),
        bits => format!("a number of {bits} bits does not fit in an `Int`"),
    };
    Fault::new(codes::OVERFLOW, message)
}

fn modular_power(
    base: &BigInt,
    power: &BigInt,
    modulus: &BigInt,
    fuel: &mut Fuel,
) -> Result<BigInt, Fault> {
    if modulus.is_zero() {
        Err(arithmetic::division_by_zero())
    } else if power.is_negative() {
        Err(Fault::new(codes::INVALID_ARGUMENT, "the power cannot be negative"))
    } else {
        arithmetic::modular_power(base, power, modulus, fuel)
    }
}

fn with_precision(value: f64, precision: i64) -> Result<String, Fault> {
    /// No `Double` has a digit other than zero further from the point.
    const EXACT_DIGITS: usize = 1074;
    let Ok(precision) = usize::try_from(precision) else {
        let message = format!("the precision cannot be negative, but is {precision}");
        return Err(Fault::new(codes::INVALID_ARGUMENT, message));
    };
    text::check_text_size(precision)?;
    let digits = precision.min(EXACT_DIGITS);
    let tail = match precision {
        _ if !value.is_finite() => String::new(),
        0 => ".".into(),
        _ => "0".repeat(precision - digits),
    };
    Ok(format!("{value:.digits$}{tail}"))
}
