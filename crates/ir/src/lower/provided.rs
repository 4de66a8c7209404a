//! Who provides an intrinsic: the machine, by an instruction, or else a target.

use obelus_hir::{self as hir, Implementation};

use crate::{External, Gate, Native, Op, ReleaseRule, SpecKind, TypeId, Types};

/// What the library's intrinsic of this name does.
pub(super) fn instruction(name: &str, kind: SpecKind) -> Option<Op> {
    Some(match name {
        "Length" => Op::Length,
        "RangeStart" => Op::Field(0),
        "RangeStep" => Op::Field(1),
        "RangeEnd" => Op::Field(2),
        "M" | "Measure" => Op::Measure { reset: false },
        "MResetZ" => Op::Measure { reset: true },
        "Reset" | "ResetAll" => Op::Reset,
        "__quantum__rt__read_loss" => Op::Native(Native::IsLossResult),
        "AllocateQubitArray" | "AllocateReserved" => Op::Allocate { borrowed: false },
        "ReleaseQubitArray" | "ReleaseZero" => Op::Release(ReleaseRule::Zero),
        "ReleaseMeasured" => Op::Release(ReleaseRule::ZeroOrMeasured),
        "ReleaseBorrowed" => Op::Release(ReleaseRule::Any),
        "BorrowReserved" => Op::Allocate { borrowed: true },
        _ => match Gate::named(name) {
            Some(gate) => Op::Gate(gate, kind),
            None => Op::Native(Native::named(name)?),
        },
    })
}

/// What a user's intrinsic does, if it has the name and the signature of a function of QIR.
pub(super) fn qir_instruction(name: &str, input: &[TypeId], output: TypeId) -> Option<Op> {
    const Q: TypeId = TypeId::QUBIT;
    let (name, kind) = match name.strip_prefix("__quantum__qis__")?.rsplit_once("__")? {
        (name, "body") => (name, SpecKind::Body),
        (name @ ("s" | "t"), "adj") => (name, SpecKind::Adjoint),
        _ => return None,
    };
    let gate = match (name, input, output) {
        ("m" | "mresetz", [Q], TypeId::RESULT) => return Some(Op::Measure { reset: name != "m" }),
        ("reset", [Q], TypeId::UNIT) => return Some(Op::Reset),
        ("cx" | "cnot", [Q, Q], TypeId::UNIT) => "cnot",
        ("ccx", [Q, Q, Q], TypeId::UNIT) => "ccnot",
        ("h" | "s" | "sx" | "t" | "x" | "y" | "z", [Q], TypeId::UNIT)
        | ("swap", [Q, Q], TypeId::UNIT)
        | ("rx" | "ry" | "rz", [TypeId::DOUBLE, Q], TypeId::UNIT)
        | ("rxx" | "ryy" | "rzz", [TypeId::DOUBLE, Q, Q], TypeId::UNIT) => name,
        _ => return None,
    };
    Some(Op::Gate(*Gate::ALL.iter().find(|it| it.name().eq_ignore_ascii_case(gate))?, kind))
}

/// The counter that an intrinsic is, by its name and its type. The projects of the katas have
/// declared them in several namespaces.
pub(super) fn counter(declared: &hir::Callable) -> Option<Native> {
    let is_plain = declared.kind == hir::CallableKind::Operation && declared.functors.is_empty();
    if !is_plain || !matches!(declared.body.implementation, Implementation::Intrinsic) {
        return None;
    }
    let native = Native::named(&declared.name)?;
    let (takes_nothing, gives_int) =
        (declared.params.ty.is_unit(), declared.output == hir::Ty::Int);
    let fits = match native {
        Native::GetOracleCallsCount => !takes_nothing && gives_int,
        Native::GetMultiQubitOpCount | Native::GetMaxQubitCount => takes_nothing && gives_int,
        Native::ResetOracleCallsCount | Native::ResetQubitCount => {
            takes_nothing && declared.output.is_unit()
        }
        _ => false,
    };
    fits.then_some(native)
}

/// `None` unless a target machine may provide the callable.
pub(super) fn external(
    declared: &hir::Callable,
    types: &Types,
    input: TypeId,
    output: TypeId,
) -> Option<External> {
    let has = |name| declared.attribute(name).is_some();
    let is_simulatable = !matches!(declared.body.implementation, Implementation::Intrinsic);
    let is_external = !declared.from_library
        && counter(declared).is_none()
        && match is_simulatable {
            true => has("SimulatableIntrinsic"),
            false => qir_instruction(&declared.name, &types.spread(input), output).is_none(),
        };
    is_external.then(|| External {
        is_simulatable,
        is_self_adjoint: declared
            .adjoint
            .as_ref()
            .is_some_and(|it| matches!(it.implementation, Implementation::Same(SpecKind::Body))),
        is_measurement: has("Measurement"),
        is_reset: has("Reset"),
    })
}
