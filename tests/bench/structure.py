"""Rows that are too wide for a dense state, so that obelus must find what makes them easy."""

import math
import os
import subprocess
from collections.abc import Iterable, Iterator
from pathlib import Path

import answers
import numpy as np
import peers
from answers import Check
from circuits import Gate
from contest import CAPPED, EXACT_QUBITS, Contest, Program, counted
from echo import STIM_GATES, Echo
from numpy.typing import NDArray
from product import Failure
from records import SampleFile
from timing import Runner, Timing

SHOTS = 1000
WINDOW = 4


def _require_same_circuit(program: Program) -> None:
    small = program.narrowed(EXACT_QUBITS)
    mirror = peers.Aer(EXACT_QUBITS, small.gates(), 0, "double")
    answers.require_same_state("the mirror", mirror.state(), small.state())


def _chain_marginals(program: Program) -> Iterator[tuple[range, NDArray[np.floating]]]:
    """The couplings commute, so a window feels only the qubits within one place for each step."""
    n, steps = program.args
    for start in range(0, n - WINDOW + 1, WINDOW - 1):
        cone = range(max(start - steps, 0), min(start + WINDOW + steps, n))
        gates = [
            gate._replace(qubits=tuple(qubit - cone.start for qubit in gate.qubits))
            for gate in program.gates()
            if all(qubit in cone for qubit in gate.qubits)
        ]
        probabilities = np.abs(peers.Lightning(len(cone), gates).state()) ** 2
        by_window = probabilities.reshape(-1, 2**WINDOW, 2 ** (start - cone.start))
        yield range(start, start + WINDOW), np.einsum("ijk->j", by_window)


def chain(program: Program) -> Contest:
    """Aer's `mps_lapack` would save it about a quarter of its time, but it can crash."""
    _require_same_circuit(program)
    n = program.args[0]
    aer = peers.aer_sampler(
        peers.qiskit_circuit(n, program.gates()),
        SHOTS,
        method="matrix_product_state",
        matrix_product_state_truncation_threshold=1e-16,
        mps_sample_measure_algorithm="mps_probabilities",
    )
    check = answers.has_marginals(n, list(_chain_marginals(program)))
    call = program.call(check, *counted(SHOTS), *CAPPED)
    return Contest(f"{program.entry} x{SHOTS}", call, {"aer": aer})


def _clifft(python: str, gates: Iterable[Gate], file: SampleFile) -> Runner:
    lines = [(STIM_GATES[name], *qubits) for name, qubits, _ in gates] + [("M", *range(file.width))]
    circuit = "\n".join(" ".join(map(str, line)) for line in lines)
    script = Path(__file__).with_name("clifft_peer.py")
    command = [python, "-P", *map(str, (script, file.path, file.shots, peers.THREADS))]

    def run() -> Timing:
        try:
            seconds = subprocess.check_output(command, input=circuit, text=True)
        except (OSError, subprocess.CalledProcessError) as error:
            raise Failure(f"CLIFFT_PYTHON does not work: {error}") from None
        return Timing(float(seconds), file.take())

    return run


def magic(program: Program, shots: int, scratch: Path) -> Contest:
    _require_same_circuit(program)
    n, python = program.args[0], os.environ.get("CLIFFT_PYTHON")
    echo = Echo(n, program.gates())
    check = answers.sampled_from(echo.state)
    file = SampleFile(scratch / "out.b8", shots, n, echo.outcomes)
    rivals = {"clifft": _clifft(python, program.gates(), file)} if python else {}
    return Contest(f"{program.entry} x{shots}", file.call(program, check), rivals)


def _sparse(program: Program, check: Check, *probes: tuple[str, ...]) -> Contest:
    return Contest(
        program.entry,
        program.call(check, *CAPPED),
        {"qdk": peers.qdk_run(program.source, program.args)},
        [program.call(check, *options, *CAPPED) for options in probes],
    )


def onehot(program: Program) -> Contest:
    rows, width = program.args
    chances = np.zeros(2**width)
    chances[2 ** np.arange(width)] = np.arange(1, width + 1) / (width * (width + 1) / 2)
    marginals = [(range(row * width, (row + 1) * width), chances) for row in range(rows)]
    return _sparse(program, answers.has_marginals(rows * width, marginals), counted(SHOTS))


def seven_t(program: Program) -> Contest:
    n, rounds = program.args
    bits = [i > 0 for i in range(n)]
    for i in range(n * rounds):
        bits[(i + 7) % n] ^= bits[i % n] and bits[(i + 1) % n]
    return _sparse(program, answers.equals({answers.format_bits(bits): 1}))


def _factors(width: int) -> tuple[int, int]:
    return pow(3, width, 2**width), pow(7, width, 2**width)


def _is_product(width: int) -> Check:
    return answers.equals({answers.format_index(math.prod(_factors(width)), 2 * width): 1})


def windowed(program: Program) -> Contest:
    return _sparse(program, _is_product(program.args[0]))


def reversible(program: Program) -> Contest:
    (width,) = program.args
    x, y = _factors(width)
    rivals = {"qdk": peers.qdk_run(program.source, program.args)}
    gates = width * (8 * width + 1) + 2 * (x.bit_count() + y.bit_count())
    return Contest(program.entry, program.call(_is_product(width), *CAPPED), rivals, gates=gates)
