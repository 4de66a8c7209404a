"""Rows with the noise of `ConfigurePauliNoise`: after each gate, and before each measurement."""

from collections.abc import Iterable
from functools import partial
from pathlib import Path

import answers
import circuits
import numpy as np
import peers
import stim
import trajectory_peers
from answers import Answer
from contest import CAPPED, Contest, Program, counted
from numpy.typing import NDArray
from qdk.simulation import NoiseConfig
from records import Packed, SampleFile, pack
from timing import Runner, timed

LOW, HIGH = 0.001, 0.02
"""Error rates for the timed runs, and for small ones in which a misplaced error shows."""
PROBE_SHOTS = 5000


class Detectors:
    """The parities of a record that only an error can flip, and its random bits, as events."""

    def __init__(self, clifford: circuits.Clifford) -> None:
        self.width = clifford.circuit.num_measurements
        self._groups = clifford.fixed_parities + [[i] for i in clifford.fair_coins]
        annotated = clifford.circuit.copy()
        for group in clifford.fixed_parities:
            annotated.append("DETECTOR", [stim.target_rec(i - self.width) for i in group])
        bias = np.zeros(len(self._groups))
        bias[: annotated.num_detectors] = 1
        for error in annotated.detector_error_model().flattened():
            if error.type == "error":
                (chance,) = error.args_copy()
                bias[[target.val for target in error.targets_copy()]] *= 1 - 2 * chance
        self.rates = dict(zip(map(str, self._groups), (1 - bias) / 2, strict=True))

    def count(self, packed: Packed) -> Answer:
        """In how many of the shots each event happened."""
        counts = np.zeros(len(self._groups), int)
        for rows in np.array_split(packed, len(packed) // 2**15 + 1):
            columns = rows.T.copy()
            bits = [np.packbits(columns[i // 8] & (1 << i % 8)) for i in range(self.width)]
            for i, group in enumerate(self._groups):
                counts[i] += np.bitwise_count(np.bitwise_xor.reduce([bits[j] for j in group])).sum()
        return dict(zip(self.rates, counts, strict=True))


def _stim(circuit: stim.Circuit, file: SampleFile) -> dict[str, Runner]:
    """Stim fills a file, as obelus does, far faster than it fills an array."""

    def write() -> None:
        sampler = circuit.compile_sampler(seed=1)
        sampler.sample_write(file.shots, filepath=str(file.path), format="b8")

    def sample() -> Packed:
        return circuit.compile_sampler(seed=1).sample(file.shots, bit_packed=True)

    return {
        "stim-file": lambda: timed(write, lambda _: file.take()),
        "stim-array": lambda: timed(sample, file.summarize),
    }


def _require_same_memory() -> None:
    small = Program("memory", 3, 2, p=HIGH)
    detectors = Detectors(circuits.memory(3, 2, HIGH))
    records = peers.qdk_run(small.source, small.all_args, PROBE_SHOTS)().answer
    answers.has_rates(detectors.rates, PROBE_SHOTS)(detectors.count(pack(records, detectors.width)))


def memory(distance: int, shots: int, scratch: Path) -> Contest:
    _require_same_memory()
    program = Program("memory", distance, distance, p=LOW)
    mirror = circuits.memory(distance, distance, LOW)
    detectors = Detectors(mirror)
    file = SampleFile(scratch / "out.b8", shots, detectors.width, detectors.count)
    call = file.call(program, answers.has_rates(detectors.rates, shots))
    return Contest(f"{program.entry} x{shots}", call, _stim(mirror.circuit, file))


def _decoded_distribution(distance: int, rounds: int, p: float) -> dict[str, float]:
    """Only bit flips matter, so this follows the chance of each value of the probes and data."""
    states, words = np.arange(2 ** (2 * distance - 1)), np.arange(2**distance)
    middle = distance // 2

    def strike(chances: NDArray[np.floating], qubits: Iterable[int]) -> NDArray[np.floating]:
        for qubit in qubits:
            flipped = chances[np.arange(chances.size) ^ (1 << qubit)]
            chances = chances + 2 * p / 3 * (flipped - chances)
        return chances

    data = strike(1.0 * (words == words[-1]), range(distance))
    for _ in range(rounds):
        joint = np.pad(data, (0, states.size - data.size))
        for i in range(distance - 1):
            for source in (i, i + 1):
                joint = joint[states ^ ((states >> source & 1) << (distance + i))]
                joint = strike(joint, [source, distance + i])
        by_syndrome = strike(joint, range(distance, 2 * distance - 1)).reshape(-1, data.size)
        data = np.zeros_like(data)
        for error in words[np.bitwise_count(words) <= middle]:
            corrected = by_syndrome[(error ^ (error >> 1)) % 2 ** (distance - 1)][words ^ error]
            data += strike(corrected, (i for i in range(distance) if error >> i & 1))
    one = strike(data, [middle])[(words >> middle & 1) == 1].sum()
    return {"Zero": 1 - one, "One": one}


# QIR takes its noise from tables, which strike after a measurement. A Z gate carries it instead.
_FOR_QIR = """
function ConfigurePauliNoise(px : Double, py : Double, pz : Double) : Unit {}
operation MResetZ(q : Qubit) : Result { Z(q); Std.Measurement.MResetZ(q) }
"""


def _decoded_peers(program: Program, shots: int) -> dict[str, Runner]:
    p, tables = program.p, NoiseConfig()
    chances = {"I": 1 - p, "X": p / 3, "Y": p / 3, "Z": p / 3}
    tables.x.set_depolarizing(p)
    tables.z.set_depolarizing(p)
    pairs = [(a + b, chances[a] * chances[b]) for a in chances for b in chances]
    tables.cx.set_pauli_noise(pairs[1:])
    qir = partial(peers.qdk_qir, program.source + _FOR_QIR, program.entry, "Adaptive_RIF", shots)
    return {
        "qdk": peers.qdk_run(program.source, program.all_args, shots),
        "qdk-qir": qir(tables, "stabilizer"),
    }


def decoded(distance: int, rounds: int, shots: int) -> Contest:
    program = Program("decoded", distance, rounds, p=LOW)
    small = Program("decoded", distance, 2, p=HIGH)
    check = answers.drawn_from(_decoded_distribution(distance, rounds, LOW))
    strict = answers.drawn_from(_decoded_distribution(distance, 2, HIGH))
    for run in _decoded_peers(small, 4 * PROBE_SHOTS).values():
        strict(run().answer)
    call = program.call(check, *counted(shots), *CAPPED)
    probe = small.call(strict, *counted(40 * PROBE_SHOTS), *CAPPED)
    return Contest(f"{program.entry} x{shots}", call, _decoded_peers(program, shots), [probe])


def trajectories(n: int, steps: int, shots: int) -> Contest:
    def rivals(program: Program, shots: int) -> dict[str, Runner]:
        n, gates, p = program.args[0], list(program.gates()), program.p
        return {name: build(n, gates, p, shots) for name, build in trajectory_peers.PEERS.items()}

    small = Program("trajectories", 4, 2, p=HIGH / 4)
    exact = trajectory_peers.distribution(4, small.gates(), small.p)
    strict = answers.drawn_from(exact)
    qdk = peers.qdk_run(small.source, small.all_args, PROBE_SHOTS)
    for run in (qdk, *rivals(small, PROBE_SHOTS).values()):
        strict(run().answer)

    program = Program("trajectories", n, steps, p=LOW / 5)
    reference = trajectory_peers.qsim(
        n, program.gates(), program.p, shots, first_seed=shots
    )().answer
    options = "--precision", "f32", *CAPPED
    call = program.call(answers.resembles(reference, n), *counted(shots), *options)
    probe = small.call(strict, *counted(40 * PROBE_SHOTS), *options)
    return Contest(f"{program.entry} x{shots}", call, rivals(program, shots), [probe])
