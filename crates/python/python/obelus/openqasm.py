"""OpenQASM 2 and 3, with the functions of QDK's module of this name.

>>> from obelus import openqasm
>>> openqasm.run('include "stdgates.inc"; qubit[2] q; x q[0]; bit[2] c = measure q;', shots=1)
[[One, Zero]]

A source is a text, or a callable that `import_openqasm` has made. A text is read in a context of
its own, and its `input` variables are the arguments that follow it.
"""

import os
from collections.abc import Callable
from enum import IntEnum
from pathlib import Path
from typing import Any, Literal, TypeAlias

from ._circuit import Circuit
from ._context import Context, owner_of
from ._errors import QSharpError
from ._noise import NoiseLike
from ._output import ShotResult
from ._profiles import QirInputData, TargetProfile
from ._session import global_context
from ._shots import Shots
from ._values import Result
from .estimator import EstimatorResult, Params

__all__ = [
    "OutputSemantics",
    "ProgramType",
    "QasmError",
    "circuit",
    "compile",
    "estimate",
    "import_openqasm",
    "run",
]

Source: TypeAlias = str | Callable[..., Any]
_Path: TypeAlias = str | os.PathLike[str]

_NAMESPACE = "qasm_import"
_READING = ("name", "search_path", "output_semantics", "program_type", "target_profile")


class QasmError(QSharpError):
    """OpenQASM has an error. Its text is what the command would print."""


class ProgramType(IntEnum):
    """What `import_openqasm` makes of a text."""

    File = 0
    """An operation in `code.qasm_import` that takes its inputs, and allocates its qubits."""
    Operation = 1
    """An operation that takes its inputs and then its qubits."""
    Fragments = 2
    """It is run now, and Q# can use its qubits, variables, gates and subroutines."""


class OutputSemantics(IntEnum):
    """What a program returns."""

    Qiskit = 0
    """Its registers of bits, the last first, each from its highest bit."""
    OpenQasm = 1
    """Its `output` variables, or else all its variables. Bit 0 of a register comes first."""
    ResourceEstimation = 2
    """Nothing."""


_FORMS: dict[ProgramType, Literal["program", "operation", "fragments"]] = {
    ProgramType.File: "program",
    ProgramType.Operation: "operation",
    ProgramType.Fragments: "fragments",
}
_RETURNS: dict[OutputSemantics, Literal["qiskit", "variables", "nothing"]] = {
    OutputSemantics.Qiskit: "qiskit",
    OutputSemantics.OpenQasm: "variables",
    OutputSemantics.ResourceEstimation: "nothing",
}


def import_openqasm(
    source: str,
    *,
    name: str = "program",
    search_path: _Path = ".",
    output_semantics: OutputSemantics = OutputSemantics.OpenQasm,
    program_type: ProgramType = ProgramType.Operation,
) -> None:
    """Declares a text in the global context, where Q# and `obelus.code` can name it.

    Args:
        search_path: The folder in which its includes are sought.
    """
    _declare(global_context(), source, name, search_path, output_semantics, program_type)


def run(
    source: Source,
    shots: int = 1024,
    *args: Any,
    on_result: Callable[[ShotResult], object] | None = None,
    save_events: bool = False,
    noise: NoiseLike | None = None,
    qubit_loss: float | None = None,
    as_bitstring: bool = False,
    **options: Any,
) -> list[Any]:
    """Gives the value of each shot, as `obelus.run` does, whose other keywords it takes.

    Args:
        as_bitstring: Makes each register a text such as `"01"`, and each single bit 0 or 1.
        options: Also `name`, `search_path` and `output_semantics`, as for `import_openqasm`.
    """
    context, entry = _prepared(source, options)
    values = context.run(
        entry,
        shots,
        *args,
        on_result=on_result,
        save_events=save_events,
        noise=noise,
        qubit_loss=qubit_loss,
        **options,
    )
    if not as_bitstring:
        return values
    if not save_events:
        return Shots(map(_as_digits, values))
    for shot in values:
        shot["result"] = _as_digits(shot["result"])
    return values


def compile(source: Source, *args: Any, **options: Any) -> QirInputData:
    """The program as QIR. A text may be given a `target_profile`; a callable has its context's."""
    context, entry = _prepared(source, options)
    return context.compile(entry, *args, **options)


def circuit(source: Source, *args: Any, **options: Any) -> Circuit:
    """Draws the program, with the keywords of `obelus.circuit`."""
    context, entry = _prepared(source, options)
    return context.circuit(entry, *args, **options)


def estimate(source: Source, params: Params = None, *args: Any, **options: Any) -> EstimatorResult:
    """The qubits and the time that the program takes on an error-corrected machine."""
    context, entry = _prepared(source, options)
    return context.estimate(entry, params, *args, **options)


def _prepared(source: Source, options: dict[str, Any]) -> tuple[Context, Callable[..., Any]]:
    """Takes the keywords that are about reading out of `options`."""
    reading = {key: options.pop(key) for key in _READING if key in options}
    reading = {key: value for key, value in reading.items() if value is not None}
    if not isinstance(source, str):
        owner = owner_of(source)
        if owner is None:
            raise TypeError("the source is a text, or a callable from `obelus.code`")
        if reading:
            raise TypeError(f"`{next(iter(reading))}` is for a text; this callable has been read")
        return owner, source
    if reading.get("program_type", ProgramType.File) != ProgramType.File:
        raise ValueError("only a `ProgramType.File` runs by itself; see `import_openqasm`")
    context = Context(target_profile=reading.get("target_profile", TargetProfile.Unrestricted))
    semantics = reading.get("output_semantics", OutputSemantics.OpenQasm)
    name, folder = reading.get("name", "program"), reading.get("search_path", ".")
    _declare(context, source, name, folder, semantics, ProgramType.File)
    [(_, _, entry)] = context._items.values()
    return context, entry


def _declare(
    context: Context,
    source: str,
    name: str,
    folder: _Path,
    semantics: OutputSemantics,
    program_type: ProgramType,
) -> None:
    namespace = _NAMESPACE if program_type == ProgramType.File else ""
    form, returns = _FORMS[ProgramType(program_type)], _RETURNS[OutputSemantics(semantics)]
    try:
        context._engine.import_openqasm(
            source, Path(folder, f"{Path(name).name}.qasm"), namespace, name, form, returns
        )
    except QSharpError as error:
        if error.code is None or not error.code.startswith("E"):
            raise
        raise QasmError(str(error), error.code) from None
    finally:
        context._publish()


def _as_digits(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(map(_as_digits, value))
    if isinstance(value, list) and value and all(isinstance(bit, Result) for bit in value):
        return "".join("01-"[bit] for bit in value)
    if isinstance(value, Result):
        return "-" if value == Result.Loss else int(value)
    return value
