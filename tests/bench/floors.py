"""The least time that this machine's arithmetic and memory allow a dense circuit."""

import mmap
import threading
import time
import timeit
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np
from circuits import Gate
from numpy.typing import NDArray
from peers import THREADS
from report import cell

MIXING = {"h", "rx", "ry", "rxx", "ryy"}
PER_GATE, MOST_PER_PAIR = 2, 12
"""Real multiply-adds for each amplitude."""
REALS = {"f32": np.float32, "f64": np.float64}
MATRIX_SIZE = 3072
BYTES_PER_TRIAL = 2**28
TRIALS = 3

Words: TypeAlias = NDArray[np.uint64]


class Work(NamedTuple):
    """What a circuit asks of any simulator that holds all of its amplitudes."""

    precision: str
    multiply_adds: int
    state_bytes: int


@dataclass
class _Run:
    """Gates that can be merged, as no other gate comes between them on their qubits."""

    qubits: set[int]
    cost: int = 0


def multiply_adds_per_amplitude(n: int, gates: Iterable[Gate]) -> int:
    """A gate on one qubit joins the run of the gate before it, or else the first pair's."""
    latest = [_Run({qubit}) for qubit in range(n)]
    runs = latest.copy()
    mixed: set[int] = set()  # qubits whose present run of one-qubit gates is paid for
    for name, qubits, _ in gates:
        run = latest[qubits[0]]
        if len(qubits) == 1:
            if name in MIXING and qubits[0] not in mixed:
                mixed.add(qubits[0])
                run.cost += PER_GATE
            continue
        mixed.difference_update(qubits)
        if run.qubits != set(qubits) or any(latest[qubit] is not run for qubit in qubits):
            run = _Run(set(qubits))
            runs.append(run)
            for qubit in qubits:
                if len(qubits) == 2 and len(latest[qubit].qubits) == 1:
                    run.cost, latest[qubit].cost = run.cost + latest[qubit].cost, 0
                latest[qubit] = run
        if name in MIXING:
            run.cost += PER_GATE
    return sum(min(run.cost, MOST_PER_PAIR) if len(run.qubits) == 2 else run.cost for run in runs)


def work_of(n: int, gates: Iterable[Gate], precision: str) -> Work:
    amplitude_bytes = 2 * np.dtype(REALS[precision]).itemsize
    return Work(precision, multiply_adds_per_amplitude(n, gates) << n, amplitude_bytes << n)


@cache
def _multiply_adds_per_second(precision: str) -> float:
    """numpy's BLAS spreads a matrix product over all the cores."""
    a, b, product = np.ones((3, MATRIX_SIZE, MATRIX_SIZE), REALS[precision])
    seconds = min(timeit.repeat(lambda: np.matmul(a, b, out=product), repeat=TRIALS, number=1))
    return MATRIX_SIZE**3 / seconds


def _in_parallel(job: Callable[[Words], None], array: Words, threads: int) -> float:
    """The seconds from the first thread's start on its share to the last one's end."""
    barrier = threading.Barrier(threads)

    def span(share: Words) -> tuple[float, float]:
        barrier.wait()
        start = time.perf_counter()
        job(share)
        return start, time.perf_counter()

    with ThreadPoolExecutor(threads) as pool:
        starts, ends = zip(*pool.map(span, np.array_split(array, threads)), strict=True)
    return max(ends) - min(starts)


def _fresh(size: int) -> Words:
    """Memory that has never been touched, in huge pages if the kernel has them."""
    memory = mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE)
    with suppress(OSError):
        memory.madvise(mmap.MADV_HUGEPAGE)
    return np.frombuffer(memory, np.uint64)


@cache
def _bytes_per_second(size: int) -> tuple[float, float]:
    """Of the first touch of `size` bytes, and of a pass that reads and writes them in place."""
    passes = max(BYTES_PER_TRIAL // size, 1)

    def touch(share: Words) -> None:
        share[:: mmap.PAGESIZE // share.itemsize] = 1

    def sweep(share: Words) -> None:
        for _ in range(passes):
            np.invert(share, out=share)

    touches, sweeps = [], []
    # Python's threads wait on each other for longer than a small array takes, so one may do best.
    for threads in [THREADS, 1] * TRIALS:
        array = _fresh(size)
        touches.append(_in_parallel(touch, array, threads))
        sweeps.append(_in_parallel(sweep, array, threads) / passes)
    return size / min(touches), size / min(sweeps)


@dataclass
class Floors:
    """A row's work, this machine's rates, the seconds they imply, and obelus's time over each."""

    precision: str
    multiply_adds: int
    state_bytes: int
    multiply_adds_per_second: float
    touch_bytes_per_second: float
    pass_bytes_per_second: float
    arithmetic_seconds: float
    memory_seconds: float
    over_arithmetic: float | None
    over_memory: float | None


def measure(work: Work, obelus_seconds: float | None) -> Floors:
    """Each rate is measured once in a run, when a row first needs it."""
    rate = _multiply_adds_per_second(work.precision)
    touch, sweep = _bytes_per_second(work.state_bytes)
    arithmetic = work.multiply_adds / rate
    memory = work.state_bytes / touch + work.state_bytes / sweep

    def over(floor: float) -> float | None:
        return obelus_seconds / floor if obelus_seconds and floor else None

    return Floors(*work, rate, touch, sweep, arithmetic, memory, over(arithmetic), over(memory))


def distances(floors: Floors) -> str:
    arithmetic, memory = cell(floors.over_arithmetic, ".2f"), cell(floors.over_memory, ".2f")
    return f"[over floor: arithmetic {arithmetic}, memory {memory}]"


def rates(used: Sequence[Floors]) -> Iterator[str]:
    """One line for each precision and each size of state."""
    for precision, rate in sorted({(f.precision, f.multiply_adds_per_second) for f in used}):
        yield f"arithmetic floor, {precision}: {rate / 1e9:.1f} G multiply-adds/s"
    memory = {(f.state_bytes, f.touch_bytes_per_second, f.pass_bytes_per_second) for f in used}
    for size, touch, sweep in sorted(memory):
        yield (
            f"memory floor, {size / 2**20:g} MiB: "
            f"first touch {touch / 1e9:.1f} GB/s, pass {sweep / 1e9:.1f} GB/s"
        )
