"""Times reading flat files of OpenQASM, beside Qiskit's `qasm2.load` and `qasm3.load`."""

import argparse
import random
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from qiskit import qasm2, qasm3

WIDTH = 8
HEADERS = {
    2: f'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[{WIDTH}];\ncreg c[{WIDTH}];\n',
    3: f'OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit[{WIDTH}] q;\nbit[{WIDTH}] c;\n',
}
KINDS = {
    "Clifford+T": ["h q[{0}];", "cx q[{0}],q[{1}];", "t q[{0}];"],
    "rotations": ["cx q[{0}],q[{1}];", "rz({2}) q[{0}];", "u3({2},pi/2,-pi/4) q[{0}];"],
}
# Qiskit's reader of version 3 would take minutes for more.
ROWS = [(2, kind, gates) for kind in KINDS for gates in (10**5, 10**6)] + [(3, "rotations", 10**4)]


def flat_file(version: int, kind: str, gates: int) -> str:
    rng = random.Random(1)
    lines = (
        rng.choice(KINDS[kind]).format(*rng.sample(range(WIDTH), 2), rng.uniform(-3, 3))
        for _ in range(gates)
    )
    return HEADERS[version] + "\n".join(lines) + "\nmeasure q -> c;\n"


def seconds(work: Callable[[], object]) -> float:
    """What the work gives is freed outside the time."""
    started = time.perf_counter()
    _kept = work()
    return time.perf_counter() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--obelus", required=True)
    parser.add_argument("--repeat", type=int, default=3)
    arguments = parser.parse_args()
    print("version  gates                  check    run  Qiskit  ratios")
    for version, kind, gates in ROWS:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "flat.qasm")
            path.write_text(flat_file(version, kind, gates))
            command = partial(subprocess.run, check=True, capture_output=True)
            contenders: list[Callable[[], object]] = [
                partial(command, [arguments.obelus, "check", path]),
                partial(command, [arguments.obelus, "run", path]),
                partial(qasm2.load if version == 2 else qasm3.load, str(path)),
            ]
            rounds = [list(map(seconds, contenders)) for _ in range(arguments.repeat)]
        check, run, peer = map(min, zip(*rounds, strict=True))
        times = f"{check:6.2f} {run:6.2f} {peer:7.2f}  {peer / check:.2f}, {peer / run:.2f}"
        print(f"{version:7}  {gates:9,} {kind:11} {times}")


if __name__ == "__main__":
    main()
