"""A compiler and simulator for classic and modern Q#.

>>> import obelus as qsharp
>>> qsharp.eval("operation Flip() : Result { use q = Qubit(); X(q); MResetZ(q) }")
>>> qsharp.run("Flip()", 3)
[One, One, One]

The functions here use one global `Context`. They take the arguments of QDK's `qsharp` module, and
scripts for the classic package of that name run too.
"""

import sys
from typing import TYPE_CHECKING, Any

from . import _magic, _native, classic, code, estimator, openqasm
from ._circuit import Circuit, CircuitGenerationMethod
from ._context import Context, Entry
from ._errors import QSharpError
from ._magic import load_ipython_extension
from ._native import Callable, Qubit, __version__
from ._noise import BitFlipNoise, DepolarizingNoise, PauliNoise, PhaseFlipNoise
from ._output import ShotResult
from ._profiles import QirInputData, TargetProfile
from ._session import Config, init
from ._session import of_global_context as _global
from ._shots import Shots
from ._state import StateDump
from ._values import Pauli, Result, Struct
from .classic import (
    IQSharpError,
    QSharpCallable,
    _importer,
    capture_diagnostics,
    component_versions,
    config,
    get_available_operations,
    get_available_operations_by_namespace,
    get_workspace_operations,
    packages,
    print_resource_counts,
    projects,
    reload,
)

circuit = _global(Context.circuit)
dump_circuit = _global(Context.dump_circuit)
dump_machine = _global(Context.dump_machine)
dump_operation = _global(Context.dump_operation)
estimate = _global(Context.estimate)
eval = _global(Context.eval)
exact = _global(Context.exact)
expectation = _global(Context.expectation)
gradient = _global(Context.gradient)
import_openqasm = openqasm.import_openqasm
logical_counts = _global(Context.logical_counts)
run = _global(Context.run)
sample = _global(Context.sample)
set_classical_seed = _global(Context.set_classical_seed)
set_quantum_seed = _global(Context.set_quantum_seed)
state = _global(Context.state)
_compile_to_qir = _global(Context.compile)


def compile(entry_expr: Entry, *args: Any) -> Any:
    """Gives an entry as QIR, as `Context.compile` does.

    Text that holds declarations is compiled as by the classic package, which gives its callable,
    or a list if it has several: see `obelus.classic.compile`.
    """
    if isinstance(entry_expr, str):
        outline = _native.outline(entry_expr)
        if outline.names or (outline.imports and not outline.has_statements):
            if args:
                raise TypeError("declarations take no arguments; give those to `simulate`")
            return classic.compile(entry_expr)
    return _compile_to_qir(entry_expr, *args)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        reason = f": {_importer.ABSENT[name]}" if name in _importer.ABSENT else ""
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}{reason}")


_importer.install()
_magic.register_if_in_ipython()

# QDK has these in `qdk.qsharp`, and had `dump_operation` in `qsharp.utils`.
qsharp = utils = sys.modules[f"{__name__}.qsharp"] = sys.modules[f"{__name__}.utils"] = sys.modules[
    __name__
]

__all__ = [
    "BitFlipNoise",
    "Callable",
    "Circuit",
    "CircuitGenerationMethod",
    "Config",
    "Context",
    "DepolarizingNoise",
    "IQSharpError",
    "Pauli",
    "PauliNoise",
    "PhaseFlipNoise",
    "QSharpCallable",
    "QSharpError",
    "QirInputData",
    "Qubit",
    "Result",
    "ShotResult",
    "Shots",
    "StateDump",
    "Struct",
    "TargetProfile",
    "__version__",
    "capture_diagnostics",
    "circuit",
    "code",
    "compile",
    "component_versions",
    "config",
    "dump_circuit",
    "dump_machine",
    "dump_operation",
    "estimate",
    "estimator",
    "eval",
    "exact",
    "expectation",
    "get_available_operations",
    "get_available_operations_by_namespace",
    "get_workspace_operations",
    "gradient",
    "import_openqasm",
    "init",
    "load_ipython_extension",
    "logical_counts",
    "openqasm",
    "packages",
    "print_resource_counts",
    "projects",
    "reload",
    "run",
    "sample",
    "set_classical_seed",
    "set_quantum_seed",
    "state",
]
