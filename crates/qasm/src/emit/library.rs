//! Calls of the library, and the values of those that constants may use.

use obelus_diagnostics::Span;
use obelus_hir::{CallableId, CallableKind, Expr, FunctorSet, ItemId, Literal, Ty};
use rustc_hash::FxHashMap;

use super::callee::Callee;
use super::nodes::{as_bits, as_double, as_int, as_literal, bits, double, int, tuple_type};

/// What the library has only for this crate.
const READER: &str = "Std.OpenQASM.Reader";

const NAMESPACES: [&str; 8] = [
    READER,
    "Std.Intrinsic",
    "Std.Math",
    "Std.Convert",
    "Std.Core",
    "Std.Measurement",
    "Std.OpenQASM.Intrinsic",
    "Microsoft.Quantum.Math",
];

#[derive(Default)]
pub struct Library {
    named: FxHashMap<&'static str, Callee>,
    /// Otherwise a number is made into a long register by the machine, which takes far less code.
    pub needs_constant: bool,
}

impl Library {
    pub fn reached(&self) -> Vec<ItemId> {
        self.named.values().map(|callee| callee.id.0.item).collect()
    }

    /// An operation with both functors. Every call gives it arguments of the same types.
    pub fn gate(&mut self, name: &'static str, arguments: &[Expr]) -> &Callee {
        self.named.entry(name).or_insert_with(|| {
            callee(name, CallableKind::Operation, arguments, Ty::unit(), FunctorSet::BOTH)
        })
    }

    /// An operation that measures or resets.
    pub fn operation(
        &mut self,
        name: &'static str,
        argument: Expr,
        output: Ty,
        span: Span,
    ) -> Expr {
        let arguments = vec![argument];
        let new = || callee(name, CallableKind::Operation, &arguments, output, FunctorSet::EMPTY);
        self.named.entry(name).or_insert_with(new).call(arguments, span)
    }

    pub fn function(&mut self, name: &'static str, arguments: Vec<Expr>, output: Ty) -> Expr {
        let span = arguments[0].span;
        if let Some(value) = evaluated(name, &arguments, if self.needs_constant { 4096 } else { 8 })
        {
            return value;
        }
        let new = || callee(name, CallableKind::Function, &arguments, output, FunctorSet::EMPTY);
        self.named.entry(name).or_insert_with(new).call(arguments, span)
    }

    /// A function that is generic in the items of its first argument.
    pub fn on_array(&mut self, name: &'static str, arguments: Vec<Expr>, output: Ty) -> Expr {
        let Ty::Array(item) = &arguments[0].ty else { unreachable!("it is given an array") };
        let mut callee =
            callee(name, CallableKind::Function, &arguments, output, FunctorSet::EMPTY);
        callee.type_args.push(Ty::clone(item));
        let span = arguments[0].span;
        self.named.entry(name).insert_entry(callee).get().call(arguments, span)
    }
}

fn callee(
    name: &str,
    kind: CallableKind,
    given: &[Expr],
    output: Ty,
    functors: FunctorSet,
) -> Callee {
    let index = NAMESPACES.iter().find_map(|namespace| obelus_stdlib::position(namespace, name));
    let item = ItemId::of_library(index.expect("the library has what the reader calls"));
    let input = tuple_type(given.iter().map(|it| it.ty.clone()).collect());
    Callee::new(CallableId(item.itself()), kind, (input, output), functors)
}

fn evaluated(name: &str, arguments: &[Expr], most_bits: i64) -> Option<Expr> {
    let span = arguments[0].span;
    let real = |function: fn(f64) -> f64| Some(double(function(as_double(&arguments[0])?), span));
    let register = || as_bits(&arguments[0]);
    let pairwise = |combine: fn(bool, bool) -> bool| {
        let pairs = register()?.into_iter().zip(as_bits(&arguments[1])?);
        Some(bits(pairs.map(|(a, b)| combine(a, b)), span))
    };
    // Bit `at` of the result is the one that `source` names, given the length and the distance.
    let moved = |source: fn(i128, i128, i128) -> i128| {
        let (old, distance) = (register()?, as_int(&arguments[1])?);
        let bit = |at| {
            let from = usize::try_from(source(at, old.len() as i128, distance.into()));
            from.is_ok_and(|from| old.get(from) == Some(&true))
        };
        Some(bits((0..old.len() as i128).map(bit), span))
    };
    match name {
        "Sqrt" => real(f64::sqrt),
        "Log" => real(pxfm::f_log),
        "ExpD" => real(pxfm::f_exp),
        "Sin" => real(pxfm::f_sin),
        "Cos" => real(pxfm::f_cos),
        "Tan" => real(pxfm::f_tan),
        "ArcSin" => real(pxfm::f_asin),
        "ArcCos" => real(pxfm::f_acos),
        "ArcTan" => real(pxfm::f_atan),
        "ArcTan2" => {
            Some(double(pxfm::f_atan2(as_double(&arguments[0])?, as_double(&arguments[1])?), span))
        }
        "Truncate" => Some(int(as_double(&arguments[0])? as i64, span)),
        "IntAsDouble" => Some(double(as_int(&arguments[0])? as f64, span)),
        "UnsignedQuotient" => {
            let [a, b] = [0, 1].map(|at| as_int(&arguments[at]));
            Some(int((a? as u64).checked_div(b? as u64)? as i64, span))
        }
        "BitsAsInt" => {
            Some(int(register()?.iter().rfold(0, |high, &bit| high << 1 | i64::from(bit)), span))
        }
        "IntAsBits" => {
            let (value, count) = (as_int(&arguments[0])?, as_int(&arguments[1])?);
            let all = (0..count).map(|at| value >> at.min(63) & 1 == 1);
            (count <= most_bits).then(|| bits(all, span))
        }
        "BigIntAsBits" => {
            let Literal::BigInt(value) = as_literal(&arguments[0])? else {
                return None;
            };
            let count = as_int(&arguments[1]).filter(|&count| count <= most_bits)?;
            Some(bits((0..count as u64).map(|at| value.bit(at)), span))
        }
        "CountOnes" => Some(int(register()?.into_iter().map(i64::from).sum(), span)),
        "BitsNot" => Some(bits(register()?.into_iter().map(|bit| !bit), span)),
        "BitsAnd" => pairwise(|a, b| a & b),
        "BitsOr" => pairwise(|a, b| a | b),
        "BitsXor" => pairwise(|a, b| a ^ b),
        "ShiftedBits" => moved(|at, _, distance| at - distance),
        "RotatedBits" => moved(|at, length, distance| (at - distance).rem_euclid(length)),
        _ => None,
    }
}
