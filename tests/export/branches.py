"""The exact distribution of a Qiskit circuit's bits, by following every measurement branch.

States are dictionaries of their non-zero amplitudes, so that wide arithmetic circuits fit. Each
gate's meaning comes from Qiskit.
"""

from collections import defaultdict

from qiskit import QuantumCircuit
from qiskit.circuit import Clbit, ControlledGate, IfElseOp, Instruction
from qiskit.quantum_info import Operator

State = dict[int, complex]
# A state whose norm is its probability, and the bits that were measured on the way to it.
Branch = tuple[State, int]
NEGLIGIBLE = 1e-13
MOST_AMPLITUDES = 1 << 14


class TooLarge(Exception):
    """The circuit has too many amplitudes or branches for this checker."""


def distribution(circuit: QuantumCircuit) -> dict[int, float]:
    """Bit i of a key is `circuit.clbits[i]`."""
    qubits, bits = list(range(circuit.num_qubits)), list(range(circuit.num_clbits))
    circuit = without_final_resets(circuit)
    odds: dict[int, float] = defaultdict(float)
    for state, measured in run(circuit, qubits, bits, [({0: 1}, 0)]):
        odds[measured] += sum(abs(amplitude) ** 2 for amplitude in state.values())
    return odds


def without_final_resets(circuit: QuantumCircuit) -> QuantumCircuit:
    trimmed = circuit.copy()
    while trimmed.data and trimmed.data[-1].name == "reset":
        trimmed.data.pop()
    return trimmed


def run(
    circuit: QuantumCircuit, qubits: list[int], bits: list[int], branches: list[Branch]
) -> list[Branch]:
    for step in circuit.data:
        operation = step.operation
        on = [qubits[circuit.find_bit(qubit).index] for qubit in step.qubits]
        to = [bits[circuit.find_bit(bit).index] for bit in step.clbits]
        if isinstance(operation, IfElseOp):
            tested, wanted = operation.condition
            tested = [tested] if isinstance(tested, Clbit) else tested
            places = [bits[circuit.find_bit(bit).index] for bit in tested]
            arms = [
                [branch for branch in branches if (gather(branch[1], places) == wanted) == holds]
                for holds in (True, False)
            ]
            for index, block in enumerate(operation.blocks):
                arms[index] = run(block, on, to, arms[index])
            branches = arms[0] + arms[1]
        elif operation.name in ("measure", "reset"):
            branches = [part for branch in branches for part in measure(branch, on[0], to)]
        else:
            branches = apply(operation, on, branches)
        if sum(len(state) for state, _ in branches) > MOST_AMPLITUDES:
            raise TooLarge
    return branches


def measure(branch: Branch, qubit: int, into: list[int]) -> list[Branch]:
    """With no bit to write into, it resets the qubit."""
    state, measured = branch
    zero = {basis: value for basis, value in state.items() if not basis >> qubit & 1}
    flip = 0 if into else 1 << qubit
    one = {basis ^ flip: value for basis, value in state.items() if basis >> qubit & 1}
    parts = [(zero, measured & ~scatter(1, into)), (one, measured | scatter(1, into))]
    return [part for part in parts if part[0]]


def apply(gate: Instruction, qubits: list[int], branches: list[Branch]) -> list[Branch]:
    controls: list[int] = []
    wanted = 0
    while isinstance(gate, ControlledGate) and gate.name != "cu":
        wanted |= gate.ctrl_state << len(controls)
        controls += qubits[: gate.num_ctrl_qubits]
        gate, qubits = gate.base_gate, qubits[gate.num_ctrl_qubits :]
    mask, pattern = scatter(-1, controls), scatter(wanted, controls)
    columns = {
        scatter(column, qubits): [
            (scatter(row, qubits), complex(entry)) for row, entry in enumerate(entries) if entry
        ]
        for column, entries in enumerate(Operator(gate).data.T)
    }
    targets = scatter(-1, qubits)

    def applied(state: State) -> State:
        result: State = defaultdict(complex)
        for basis, value in state.items():
            if basis & mask != pattern:
                result[basis] = value
                continue
            for row, entry in columns[basis & targets]:
                result[basis & ~targets | row] += entry * value
        return {basis: value for basis, value in result.items() if abs(value) > NEGLIGIBLE}

    return [(applied(state), measured) for state, measured in branches]


def gather(word: int, places: list[int]) -> int:
    return sum((word >> place & 1) << index for index, place in enumerate(places))


def scatter(word: int, places: list[int]) -> int:
    return sum((word >> index & 1) << place for index, place in enumerate(places))
