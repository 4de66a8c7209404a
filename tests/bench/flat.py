"""Circuits as a transpiler hands them over: one gate to a line, with literal angles."""

import math
import random
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

import peers
import qiskit
from answers import State
from circuits import Gate
from contest import Program
from qiskit.circuit.library import excitation_preserving

QSHARP_GATES = {"rz": "Rz", "ry": "Ry", "cx": "CNOT"}
EULER_RUNS = (), ("rz",), ("ry",), ("rz", "ry"), ("ry", "rz"), ("rz", "ry", "rz")


def _blocks(n: int, count: int) -> list[Gate]:
    """Blocks of one to three CNOTs on a random pair, each followed by what is left of Rz Ry Rz."""
    rng = random.Random(1)

    def turn(qubit: int, names: tuple[str, ...]) -> list[Gate]:
        return [Gate(name, (qubit,), rng.uniform(-math.pi, math.pi)) for name in names]

    def endless() -> Iterator[Gate]:
        for qubit in range(n):
            yield from turn(qubit, EULER_RUNS[-1])
        while True:
            control, target = rng.sample(range(n), 2)
            for _ in range(rng.randint(1, 3)):
                yield Gate("cx", (control, target))
                # An Rz on the target, unlike one on the control, keeps two CNOTs from cancelling.
                yield from turn(control, rng.choice(EULER_RUNS))
                yield from turn(target, rng.choice(EULER_RUNS[1:]))

    return list(islice(endless(), count))


def _ansatz(n: int, repetitions: int) -> list[Gate]:
    """The ansatz keeps the number of Ones, so a layer of Ry comes first to make the state dense."""
    rng = random.Random(1)
    circuit = qiskit.QuantumCircuit(n)
    circuit.x(range(1, n, 2))
    for qubit in range(n):
        circuit.ry(rng.uniform(-math.pi, math.pi), qubit)
    ansatz = excitation_preserving(n, entanglement="linear", reps=repetitions)
    angles = [rng.uniform(-math.pi, math.pi) for _ in ansatz.parameters]
    transpiled = qiskit.transpile(
        circuit.compose(ansatz.assign_parameters(angles)),
        basis_gates=list(QSHARP_GATES),
        translation_method="synthesis",  # the default finds no way to this basis
        optimization_level=1,
        seed_transpiler=1,
    )
    return [
        Gate(op.name, tuple(map(transpiled.qubits.index, op.qubits)), *map(float, op.params))
        for op in transpiled.data
    ]


CIRCUITS: dict[str, Callable[[int, int], list[Gate]]] = {"flat": _blocks, "ansatz": _ansatz}


def _statement(gate: Gate) -> str:
    angle = [] if gate.angle is None else [repr(gate.angle)]
    return f"{QSHARP_GATES[gate.name]}({', '.join(angle + [f'qs[{i}]' for i in gate.qubits])})"


class FlatProgram(Program):
    """One of `CIRCUITS`, written out in the folder `scratch`."""

    def __init__(self, name: str, n: int, size: int, scratch: Path) -> None:
        self.name, self.args = name, (n, size)
        self._gates = CIRCUITS[name](n, size)
        self._body = ";\n    ".join(map(_statement, self._gates))
        self.source = (
            f"operation Main() : Result[] {{\n    use qs = Qubit[{n}];\n"
            f"    {self._body};\n    MResetEachZ(qs)\n}}\n"
        )
        self.path = scratch / f"{name}-{n}.qs"
        self.path.write_text(self.source)
        self.entry, self.label = "Main()", f"{n} qubits, {len(self._gates)} gates"

    def narrowed(self, n: int) -> "FlatProgram":
        return FlatProgram(self.name, n, self.args[1], self.path.parent)

    def gates(self) -> list[Gate]:
        return self._gates

    def state(self) -> State:
        return peers.qdk_state("", self.args[0], self._body)
