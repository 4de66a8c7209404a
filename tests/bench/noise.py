"""Rows with the noise of `ConfigurePauliNoise`: after each gate, and before each measurement."""

from collections.abc import Iterable
from functools import partial

import answers
import numpy as np
import peers
import trajectory_peers
from contest import CAPPED, Contest, Program, counted
from numpy.typing import NDArray
from qdk.simulation import NoiseConfig
from timing import Runner

LOW, HIGH = 0.001, 0.02
"""Error rates for the timed runs, and for small ones in which a misplaced error shows."""
PROBE_SHOTS = 5000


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
