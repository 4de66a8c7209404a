"""Check that other tools read obelus's exports, and get the distribution of `obelus run --exact`.

Qiskit loads the OpenQASM 3 and 2 and counts the gates, PyQIR verifies the QIR, and qirrunner
samples it. QDK samples the OpenQASM 3 that has variables, which Qiskit does not read. obelus
reads all the OpenQASM back.
"""

import argparse
import json
import math
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

import branches
import profiles
import pyqir
import qirrunner
from qiskit import QuantumCircuit, qasm2, qasm3

SHOTS = 200
# Longer circuits take the consumers many minutes.
MOST_LINES = 30_000
Odds = dict[str, float]


class Mismatch(Exception):
    """A consumer disagrees with obelus."""


class Inexpressible(Exception):
    """obelus says that the format cannot express the program."""


class Case:
    def __init__(self, obelus: str, path: Path) -> None:
        edition = re.search(r"^//~ edition (\w+)", path.read_text(), re.MULTILINE)
        self.obelus = obelus
        must = re.search(r"^// Exports to (.*)\.$", path.read_text(), re.MULTILINE)
        self.must_export = must[1].split(" and ") if must else []
        self.names_profile = bool(re.search(r"@EntryPoint\(\w", path.read_text()))
        self.program = [str(path), "--edition", edition[1] if edition else "auto"]

    def ask(self, *words: str) -> str:
        done = subprocess.run(
            [self.obelus, *words, *self.program], capture_output=True, text=True, check=False
        )
        if done.returncode == 1 and "error[E06" in done.stderr:
            raise Inexpressible(done.stderr.splitlines()[0])
        done.check_returncode()
        return done.stdout

    def export(self, stage: str, profile: str | None) -> str:
        text = self.ask("build", "--emit", stage, *(["--profile", profile] if profile else []))
        if problem := profiles.violation(text, stage, profile):
            raise Mismatch(problem)
        return text

    def exact(self) -> Odds:
        outcomes = json.loads(self.ask("run", "--exact", "--format", "json"))["outcomes"]
        return {outcome["value"]: outcome["probability"] for outcome in outcomes}


class Word(int):
    """Q#'s division and remainder round towards zero."""

    def __rtruediv__(self, left: int) -> int:  # type: ignore[misc]
        return abs(left) // self * (1 if left >= 0 else -1)

    def __rmod__(self, left: int) -> int:
        return left - self * int(self.__rtruediv__(left))


def shown(value: object) -> str:
    if isinstance(value, list):
        return "[" + ", ".join(map(shown, value)) + "]"
    if isinstance(value, tuple):
        return "(" + ", ".join(map(shown, value)) + ")"
    return str(value).lower() if isinstance(value, bool) else str(value)


class Bit(int):
    def __str__(self) -> str:
        return "One" if self else "Zero"


def returned(text: str, variables: dict[str, object]) -> str:
    """Evaluates the comments in which an export says how its outputs make the program's value."""
    names = dict(variables)
    names |= {"Result": Bit, "Bool": bool, "Int": int, "Double": float, "Word": Word}
    names |= {"true": True, "false": False, "select": lambda holds, a, b: a if holds else b}
    for name, formula in re.findall(r"^// (v\d+ =|returns) (.*)", text, re.MULTILINE):
        formula = re.sub(r"([/%]) (\d+)(?![\d.])", r"\1 Word(\2)", formula)
        names[name.rstrip(" =")] = eval(formula, names)
    return shown(names.get("returns", ()))


def counted(circuit: QuantumCircuit) -> Counter[str]:
    counts: Counter[str] = Counter()
    for step in circuit.data:
        blocks = getattr(step.operation, "blocks", None)
        counts += sum(map(counted, blocks), Counter()) if blocks else Counter([step.name])
    return counts


def check_counts(case: Case, circuit: QuantumCircuit) -> None:
    """OpenQASM 2 repeats a gate for each case of a condition, so only plain tests compare."""
    estimate = json.loads(case.ask("estimate", "--format", "json"))
    is_plain = all(len(register) == 1 for register in circuit.cregs if register.name != "c")
    if not is_plain or estimate["assumptions"]["loops"]:
        return
    ours = Counter({"u1" if n == "p" else n: k for n, k in estimate["gates_by_kind"].items()})
    ours += Counter(measure=estimate["measurements"], reset=estimate["resets"])
    if ours != counted(circuit) or estimate["qubits"] != circuit.num_qubits:
        raise Mismatch(f"estimate counts {ours}, and Qiskit {counted(circuit)}")
    if "if_else" not in circuit.count_ops() and estimate["depth"] != circuit.depth():
        raise Mismatch(f"estimate has depth {estimate['depth']}, and Qiskit {circuit.depth()}")


def registers(circuit: QuantumCircuit, measured: int) -> dict[str, object]:
    return {
        register.name: [Bit(measured >> circuit.find_bit(bit).index & 1) for bit in register]
        for register in circuit.cregs
    }


def from_qdk(value: object) -> object:
    if isinstance(value, list):
        return [from_qdk(item) for item in value]
    return Bit(str(value) == "One") if str(value) in ("Zero", "One") else value


def sample_qasm(text: str) -> Counter[str]:
    os.environ["QDK_PYTHON_TELEMETRY"] = "none"
    from qdk import openqasm

    outputs = re.findall(r"^output \S+ (\w+);", text, re.MULTILINE)
    semantics = openqasm.OutputSemantics.OpenQasm
    counts: Counter[str] = Counter()
    for shot in openqasm.run(text, shots=SHOTS, seed=1, output_semantics=semantics):
        values = map(from_qdk, shot if len(outputs) > 1 else [shot])
        variables = dict(zip(outputs, values, strict=True))
        counts["a failure" if variables.get("failed") else returned(text, variables)] += 1
    return counts


def from_word(declared: str, word: str) -> object:
    """A variable as obelus prints it."""
    if declared.startswith(("bit[", "creg")):
        return [Bit(digit) for digit in reversed(word)]
    if declared == "bool":
        return word == "true"
    return {"bit": Bit, "int[64]": int, "float[64]": float}[declared](word)


def read_back(case: Case, text: str) -> Odds:
    """The exact distribution that obelus itself finds in an export."""
    line = [case.obelus, "run", "-", "--exact", "--format", "json"]
    done = subprocess.run(line, input=text, capture_output=True, text=True, check=False)
    if "error[R0014]" in done.stderr:
        raise branches.TooLarge
    if done.returncode:
        raise Mismatch(done.stderr)
    outputs = re.findall(r"^output (\S+) (\w+);", text, re.MULTILINE)
    declared = outputs or re.findall(r"^(creg|bit\[\d+\]) (\w+)", text, re.MULTILINE)[::-1]
    found: Odds = defaultdict(float)
    for outcome in json.loads(done.stdout)["outcomes"]:
        words = re.findall(r"[^\s(),]+", outcome["value"])
        variables = {n: from_word(t, word) for (t, n), word in zip(declared, words, strict=True)}
        value = "a failure" if variables.get("failed") else returned(text, variables)
        found[value] += outcome["probability"]
    return found


def check_qasm(case: Case, stage: str, profile: str | None, expected: Odds) -> None:
    text = case.export(stage, profile)
    if text.count("\n") > MOST_LINES:
        raise branches.TooLarge
    if stage == "qasm2" and not profile and not case.names_profile:
        check_counts(case, qasm2.loads(text))
    if re.search(r"^// .*\bunknown\b", text, re.MULTILINE):
        raise Inexpressible("no formula gives the returned value")
    check_odds(read_back(case, text), expected)
    if re.search("^output ", text, re.MULTILINE):
        check_samples(sample_qasm(text), expected)
        return
    circuit = qasm3.loads(text) if stage == "qasm3" else qasm2.loads(text)
    found: Odds = defaultdict(float)
    for measured, odds in branches.distribution(circuit).items():
        found[returned(text, registers(circuit, measured))] += odds
    check_odds(found, expected)


def check_odds(found: Odds, expected: Odds) -> None:
    for value in found.keys() | expected.keys():
        if abs(found.get(value, 0) - expected.get(value, 0)) > 1e-8:
            raise Mismatch(f"{value} has {found.get(value, 0)}, not {expected.get(value, 0)}")


def recorded(records: Iterator[list[str]]) -> object:
    kind, value, *_ = next(records)
    if kind in ("TUPLE", "ARRAY"):
        items = [recorded(records) for _ in range(int(value))]
        return tuple(items) if kind == "TUPLE" else items
    return Bit(value) if kind == "RESULT" else float(value) if kind == "DOUBLE" else value


def check_qir(case: Case, profile: str | None, expected: Odds) -> None:
    text = case.export("qir", profile)
    if problem := pyqir.Module.from_ir(pyqir.Context(), text).verify():
        raise Mismatch(problem)
    if text.count("\n") > MOST_LINES:
        raise branches.TooLarge
    output = qirrunner.OutputHandler()
    with tempfile.NamedTemporaryFile("w", suffix=".ll") as file:
        file.write(text)
        file.flush()
        qirrunner.run(file.name, shots=SHOTS, rng_seed=1, output_fn=output.handle)
    counts: Counter[str] = Counter()
    for shot in output.get_output().split("START")[1:]:
        records = [line.split("\t")[1:] for line in shot.splitlines() if line.startswith("OUTPUT")]
        counts[shown(recorded(iter(records)) if records else ())] += 1
    check_samples(counts, expected)


def check_samples(counts: Counter[str], expected: Odds, shots: int = SHOTS) -> None:
    for value in counts.keys() | expected.keys():
        mean = shots * expected.get(value, 0)
        if abs(counts[value] - mean) > (5 * math.sqrt(mean) + 3 if mean else 0):
            raise Mismatch(f"{value} came {counts[value]} times in {shots}, not about {mean:.1f}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--obelus", required=True)
    parser.add_argument("--every", type=int, default=1, help="check only every Nth program")
    parser.add_argument("--profile", choices=["base", "adaptive"])
    parser.add_argument("folders", type=Path, nargs="+")
    arguments = parser.parse_args()
    paths = [path for folder in arguments.folders for path in sorted(folder.glob("*.qs"))]
    runnable = [path for path in paths if not re.search("//~ (error|fails)", path.read_text())]
    tally: Counter[str] = Counter()
    for path in runnable[:: arguments.every]:
        case = Case(arguments.obelus, path)
        expected = case.exact()
        for stage in ("qasm3", "qasm2", "qir"):
            verdict = "agree"
            try:
                if stage == "qir":
                    check_qir(case, arguments.profile, expected)
                else:
                    check_qasm(case, stage, arguments.profile, expected)
            except (Inexpressible, branches.TooLarge, Mismatch) as problem:
                verdict = type(problem).__name__
                if stage in case.must_export and not arguments.profile:
                    verdict = "Mismatch"
                print(f"{path}: {stage}: {verdict} {problem}", flush=True)
            tally[f"{stage} {verdict}"] += 1
    print(", ".join(f"{name}: {count}" for name, count in sorted(tally.items())))
    return int(not tally or any(name.endswith("Mismatch") for name in tally))


if __name__ == "__main__":
    sys.exit(main())
