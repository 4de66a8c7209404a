"""Compares the logical counts of obelus with those of Microsoft's QDK.

Gates and random programs must count the same, and library circuits no more.
Needs `pip install qdk`.
"""

import argparse
import json
import os
import random
import subprocess
import sys
from collections.abc import Iterator

os.environ["QDK_PYTHON_TELEMETRY"] = "none"

from qdk import qsharp

FIGURES = ["numQubits", "tCount", "rotationCount", "rotationDepth", "cczCount", "measurementCount"]
IMPORTS = "".join(
    f"import Std.{name}.*; "
    for name in ["Arithmetic", "Math", "ResourceEstimation", "StatePreparation", "TableLookup"]
)
GATES = [
    *[(name, "{0}") for name in ["X", "Y", "Z", "H", "S", "Adjoint S", "T", "Adjoint T", "SX"]],
    *[(name, "{angle}, {0}") for name in ["Rx", "Ry", "Rz", "R1"]],
    *[(name, "{angle}, {0}, {1}") for name in ["Rxx", "Ryy", "Rzz"]],
    ("R", "PauliI, {angle}, {0}"),
    ("Exp", "[PauliX, PauliY, PauliZ], {angle}, [{0}, {1}, {2}]"),
    ("SWAP", "{0}, {1}"),
    ("CNOT", "{0}, {1}"),
    ("CCNOT", "{0}, {1}, {2}"),
]
ANGLES = ["0.1", "2.5", "PI() / 4.0", "PI() / 2.0", "PI()"]

Counts = dict[str, int]


def ours(obelus: str, source: str) -> Counts:
    command = [obelus, "estimate", "-", "--logical", "--format", "json"]
    done = subprocess.run(command, input=IMPORTS + source, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{source}\n{done.stderr}")
    return json.loads(done.stdout)["logical_counts"]


def theirs(source: str) -> Counts | None:
    """`None` if QDK cannot run it."""
    qsharp.init()
    qsharp.eval(IMPORTS + source)
    try:
        return qsharp.logical_counts("Main()")
    except qsharp.QSharpError:
        return None


def main_of(body: str) -> str:
    return f"operation Main() : Unit {{ {body} }}"


def gate(rng: random.Random, qubits: list[str], most_controls: int) -> str:
    name, arguments = rng.choice(GATES)
    chosen = rng.sample(qubits, len(qubits))
    arguments = arguments.format(*chosen, angle=rng.choice(ANGLES))
    controls = chosen[3:][: rng.randint(0, most_controls)]
    return f"Controlled {name}([{', '.join(controls)}], ({arguments}));"


def random_program(rng: random.Random, most_controls: int) -> str:
    """Operations that allocate, and call earlier ones often enough to be reused."""
    source = ""
    for index in range(4):
        scratch = rng.randint(0, 3)
        qubits = [f"q[{i}]" for i in range(7)] + [f"s[{i}]" for i in range(scratch)]
        body = [gate(rng, qubits, most_controls) for _ in range(rng.randint(1, 6))]
        for _ in range(rng.randint(0, 2) if index else 0):
            body.append(f"F{rng.randrange(index)}([{', '.join(rng.sample(qubits, 7))}]);")
        if rng.random() < 0.2:
            body.append(f"let _ = Measure([PauliX, PauliZ], [{', '.join(rng.sample(qubits, 2))}]);")
        rng.shuffle(body)
        loop = f"for _ in 1..{rng.randint(1, 8)} {{ {' '.join(body)} }}"
        source += f"operation F{index}(q : Qubit[]) : Unit {{ use s = Qubit[{scratch}]; {loop} }}\n"
    return source + main_of("use q = Qubit[7]; F3(q); F2(q); F3(q[...-1...]);")


def library_calls(n: int) -> Iterator[tuple[str, str, bool]]:
    """Each operation, its arguments, and whether it can be controlled."""
    dense = (2**n - 1) // 3 * 2 + 1
    for adder in ["IncByLE", "RippleCarryCGIncByLE", "FourierTDIncByLE"]:
        yield from [(adder, it, True) for it in ["x, y", "x, y + [t]", "x[0..1], y"]]
    for constant in [dense, 4]:
        yield "IncByL", f"{constant}L, y", True
        yield "IncByLUsingIncByLE", f"RippleCarryCGIncByLE, {constant}L, y", True
    for adder in ["AddLE", "LookAheadDKRSAddLE"]:
        yield from [(adder, it, False) for it in ["x, y, z", "x, y, z + [t]"]]
        yield "IncByLEUsingAddLE", f"{adder}, {adder}, x, y", True
    for relation in ["Equal", "Less", "LessOrEqual", "Greater", "GreaterOrEqual"]:
        yield from [(f"ApplyIf{relation}L", f"X, {it}L, x, t", True) for it in [dense, 4]]
        yield f"ApplyIf{relation}LE", "X, x, y, t", True
        yield f"ApplyIf{relation}LE", "ApplyToEachCA(H, _), x, y, z", True
    yield "ReflectAboutInteger", "3, x", True
    for entries in [1, 2, 3, 5, 8, 21, 100]:
        yield "Select", f"[[true, size = {n}], size = {entries}], x + z + [t], y", True
    yield "AND", "x[0], y[0], t", False
    yield "MAJ", "x[0], y[0], t", True


def library_programs(n: int) -> Iterator[str]:
    registers = f"use (x, y, z, t) = (Qubit[{n}], Qubit[{n}], Qubit[{n}], Qubit());"
    for name, arguments, is_controllable in library_calls(n):
        for callee in [name, f"Adjoint {name}"]:
            yield main_of(f"{registers} {callee}({arguments});")
            for count in [1, 2, 3] if is_controllable else []:
                call = f"Controlled {callee}(c, ({arguments}));"
                yield main_of(f"{registers} use c = Qubit[{count}]; {call}")


def compare(obelus: str, title: str, programs: list[str], figures: list[str], exact: bool) -> int:
    faults = compared = 0
    for source in programs:
        if (expected := theirs(source)) is None:
            continue
        found = ours(obelus, source)
        compared += 1
        wrong = [
            f"{name} {found[name]}, not {expected[name]}"
            for name in figures
            if (found[name] != expected[name] if exact else found[name] > expected[name])
        ]
        if wrong:
            faults += 1
            print(f"{source}\n    {'; '.join(wrong)}")
    print(f"{title}: {compared - faults} of {compared} hold")
    return faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--obelus", default="target/release/obelus")
    parser.add_argument("--programs", type=int, default=400, help="how many random ones")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    rng = random.Random(args.seed)
    counts = [name for name in FIGURES if name != "rotationDepth"]
    programs = [random_program(rng, rng.randint(0, 4)) for _ in range(args.programs)]
    library = [source for n in [3, 8, 13] for source in library_programs(n)]
    faults = compare(args.obelus, "random programs", programs, FIGURES, True)
    faults += compare(args.obelus, "library circuits", library, counts, False)
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
