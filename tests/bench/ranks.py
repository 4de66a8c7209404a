"""Times ranks of one thread each, beside one process that has as many threads."""

import argparse
import re
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

WORKLOADS = Path(__file__).parent / "workloads"
ROWS = [("layered", 12), ("qft", 1_234_567)]
"""Each workload with the second argument of its `Run`, as in the dense family."""
COLUMNS = "{:<8} {:>6} {:>10} {:>8} {:>6} {:>10} {:>9} {:>9} {:>11}"
HEADING = COLUMNS.format(
    *("workload", "shots", "process s", "ranks s", "ratio"),
    *("exchanges", "sent MiB", "peak MiB", "over share"),
)
MIB = 1 << 20


def run(command: list[str]) -> tuple[float, subprocess.CompletedProcess[str]]:
    started = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    seconds = time.perf_counter() - started
    if done.returncode != 0:
        sys.exit(f"FAILED: {shlex.join(command)}\n{done.stderr}")
    return seconds, done


def peak_and_traffic(launcher: list[str], rank: list[str]) -> tuple[int, int, int]:
    """The bytes of the largest rank, the exchanges, and the bytes that each rank sent."""
    with tempfile.NamedTemporaryFile("r") as peaks:
        wrapper = ["/usr/bin/time", "--append", f"--output={peaks.name}", "--format=%M"]
        _, done = run([*launcher, *wrapper, *rank, "--traffic"])
        peak = max(map(int, peaks.read().split())) << 10
    _, sent, exchanges = map(int, re.findall(r"\d+", done.stderr.splitlines()[-1]))
    return peak, exchanges, sent


def row(options: argparse.Namespace, name: str, parameter: int, shots: int) -> str:
    call = [options.obelus, "run", str(WORKLOADS / f"{name}.qs"), "--seed", "1"]
    call += ["--entry", f"Run({options.qubits}, {parameter})"]
    call += ["--shots", str(shots), "--format", "json"] if shots > 1 else []
    launcher = [*shlex.split(options.mpirun), "-n", str(options.ranks)]
    process = [*call, "--threads", str(options.ranks)]
    rank = [*call, "--threads", "1", "--distributed"]

    peak, exchanges, sent = peak_and_traffic(launcher, rank)
    rounds = [(run(process), run([*launcher, *rank])) for _ in range(options.repeat)]
    if any(alone.stdout != spread.stdout for (_, alone), (_, spread) in rounds):
        sys.exit(f"WRONG: the ranks print other than one process does, in {name}")
    alone, spread = (min(pair[side][0] for pair in rounds) for side in (0, 1))
    share = (16 << options.qubits) / options.ranks
    times = f"{alone:.3f}", f"{spread:.3f}", f"{spread / alone:.2f}"
    sizes = f"{sent / MIB:.0f}", f"{peak / MIB:.0f}", f"{peak / share:.2f}"
    return COLUMNS.format(name, shots, *times, exchanges, *sizes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--obelus", required=True, help="a build with `--features mpi`")
    parser.add_argument("--mpirun", default="mpirun", help="the launcher, with any flags")
    parser.add_argument("--ranks", type=int, default=2)
    parser.add_argument("--qubits", type=int, default=26)
    parser.add_argument("--repeat", type=int, default=7)
    options = parser.parse_args()
    print(HEADING)
    for name, parameter in ROWS:
        for shots in (1, 1000):
            print(row(options, name, parameter, shots), flush=True)


if __name__ == "__main__":
    main()
