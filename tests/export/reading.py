"""Check that obelus reads the OpenQASM that Qiskit writes, and finds Qiskit's distribution.

Each of Qiskit's gates is tried alone under a control, where its phase shows. Seeded circuits then
mix them with measurements, resets and conditions.
"""

import argparse
import json
import random
import subprocess
import sys
from collections.abc import Iterator

import branches
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm2, qasm3
from qiskit.circuit import Gate, library

WIDTH = 6
# Those of the legacy `qelib1.inc` that have no name in Qiskit's table.
MORE = {"c3x": library.C3XGate(), "c4x": library.C4XGate(), "rc3x": library.RC3XGate()}
GATES = {
    name: gate
    for name, gate in (library.get_standard_gate_name_mapping() | MORE).items()
    if isinstance(gate, Gate) and gate.num_qubits > 0
}
# The standard gives these another global phase than Qiskit does.
OTHER_PHASE = ("u2", "u3")
Trial = tuple[str, str, QuantumCircuit]


def any_gate(name: str, rng: random.Random) -> Gate:
    gate = GATES[name]
    return gate.base_class(*(rng.uniform(-7, 7) for _ in gate.params)) if gate.params else gate


def stirred(rng: random.Random) -> QuantumCircuit:
    circuit = QuantumCircuit(WIDTH)
    for qubit in range(WIDTH):
        circuit.ry(rng.uniform(0.5, 2.5), qubit)
        circuit.rz(rng.uniform(0.5, 2.5), qubit)
        circuit.rx(rng.uniform(0.5, 2.5), qubit)
    return circuit


def controlled_gates(rng: random.Random) -> Iterator[Trial]:
    """The text names the gate without declaring it."""
    for name in sorted(GATES.keys() - set(OTHER_PHASE)):
        gate, circuit = any_gate(name, rng), stirred(rng)
        circuit.barrier()
        circuit.compose(stirred(rng), inplace=True)
        circuit.measure_all()
        before, after = qasm3.dumps(circuit).split("barrier", 1)
        qubits = list(range(gate.num_qubits + 1))
        angles, operands = ", ".join(map(str, gate.params)), ", ".join(f"q[{n}]" for n in qubits)
        whole = QuantumCircuit(WIDTH)
        whole.append(library.UnitaryGate(gate.to_matrix()).control(1, annotated=True), qubits)
        circuit.data.insert(3 * WIDTH, whole.data[0])
        yield name, f"{before}ctrl @ {name}({angles}) {operands};\nbarrier{after}", circuit


def mixed_circuits(rng: random.Random, count: int) -> Iterator[Trial]:
    for number in range(count):
        first, second = ClassicalRegister(2, "a"), ClassicalRegister(WIDTH, "b")
        circuit = QuantumCircuit(QuantumRegister(2, "p"), QuantumRegister(4, "q"), first, second)
        circuit.compose(stirred(rng), inplace=True)
        for _ in range(12):
            gate, kind = any_gate(rng.choice(sorted(GATES)), rng), rng.randrange(8)
            qubits = rng.sample(range(WIDTH), gate.num_qubits)
            if kind == 0:
                circuit.measure(qubits[0], rng.choice(first))
            elif kind == 1:
                circuit.reset(qubits[0])
            elif kind == 2:
                with circuit.if_test((first, rng.randrange(3))):
                    circuit.append(gate, qubits)
            else:
                circuit.append(gate, qubits)
        circuit.measure(range(WIDTH), second)
        yield f"circuit {number} in version 2", qasm2.dumps(circuit), circuit
        yield f"circuit {number} in version 3", qasm3.dumps(circuit), circuit


def distance(obelus: str, text: str, circuit: QuantumCircuit) -> float:
    line = [obelus, "run", "-", "--exact", "--format", "json"]
    done = subprocess.run(line, input=text, stdout=subprocess.PIPE, text=True, check=True)
    outcomes = json.loads(done.stdout)["outcomes"]
    ours = {int(it["value"].replace(" ", ""), 2): it["probability"] for it in outcomes}
    theirs = branches.distribution(circuit)
    return sum(abs(ours.get(key, 0) - theirs.get(key, 0)) for key in ours.keys() | theirs.keys())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--obelus", required=True)
    parser.add_argument("--circuits", type=int, default=20)
    arguments, rng = parser.parse_args(), random.Random(1)
    trials = [*controlled_gates(rng), *mixed_circuits(rng, arguments.circuits)]
    wrong = [name for name, *trial in trials if distance(arguments.obelus, *trial) > 1e-7]
    print(f"{len(trials) - len(wrong)} of {len(trials)} agree with Qiskit", *wrong, sep="\n")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
