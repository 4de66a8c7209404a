"""Estimate random logical counts with obelus and with the `qdk` package, and compare the designs.

obelus must keep the constraints, and give the same design or one that is no worse. QDK may be
ahead only by a factory that has too few units, which is checked here with the binomial law.
"""

import argparse
import json
import math
import multiprocessing
import os
import random
import subprocess
import sys
import tempfile
import warnings
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

os.environ["QDK_PYTHON_TELEMETRY"] = "none"

Json = dict[str, Any]

KINDS = ["plain", "custom", "maxTFactories", "maxDuration", "maxPhysicalQubits", "frontier"]
MODELS = ["gate_ns_e3", "gate_ns_e4", "gate_us_e3", "gate_us_e4", "maj_ns_e4", "maj_ns_e6"]
WRONG = "WRONG"


@dataclass(order=True)
class Design:
    qubits: int
    runtime: int
    distance: int
    lacks_units: bool = field(default=False, compare=False)


def chance_of_fewer(states: int, units: int, failure: float) -> float:
    def chance(good: int) -> float:
        ways = math.lgamma(units + 1) - math.lgamma(good + 1) - math.lgamma(units - good + 1)
        return math.exp(ways + good * math.log1p(-failure) + (units - good) * math.log(failure))

    return sum(map(chance, range(states)))


def lacks_units(point: Json, parameters: Json) -> bool:
    """Whether the first round of the factory gives too few states more often than it may."""
    factory = point.get("tfactory")
    if not factory or factory["numRounds"] < 2:
        return False
    clifford = point["physicalCounts"]["breakdown"]["cliffordErrorRate"]
    if (distance := factory["codeDistancePerRound"][0]) > 1:
        scheme, patch = parameters["qecScheme"], point["logicalQubit"]
        prefactor, power = scheme["crossingPrefactor"], scheme["distanceCoefficientPower"]
        decay = patch["logicalErrorRate"] / (prefactor * patch["codeDistance"] ** power)
        decay **= (distance + 1) / (patch["codeDistance"] + 1)
        clifford = prefactor * distance**power * decay
    failure = 15 * parameters["qubitParams"]["tGateErrorRate"] + 356 * clifford
    units, following = factory["numUnitsPerRound"][:2]
    return chance_of_fewer(15 * following, units, failure) >= 0.01 / factory["numRounds"]


def designs(result: Json) -> list[Design]:
    return [
        Design(
            point["physicalCounts"]["physicalQubits"],
            point["physicalCounts"]["runtime"],
            point["logicalQubit"]["codeDistance"],
            lacks_units(point, result["jobParams"]),
        )
        for point in result.get("frontierEntries") or [result]
    ]


def ask_qdk(counts: Json, parameters: Json) -> list[Design]:
    """No design stands for an error, or for a panic, which is no `Exception`."""
    from qdk.estimator import LogicalCounts

    try:
        return designs(LogicalCounts(counts).estimate(parameters))
    except BaseException:
        return []


class Qdk:
    """Asks in another process, which is replaced when it does not answer."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.pool = multiprocessing.Pool(1, warnings.simplefilter, ("ignore",))

    def estimate(self, counts: Json, parameters: Json) -> list[Design] | None:
        try:
            return self.pool.apply_async(ask_qdk, (counts, parameters)).get(self.seconds)
        except multiprocessing.TimeoutError:
            self.pool.terminate()
            self.pool = multiprocessing.Pool(1, warnings.simplefilter, ("ignore",))
            return None


def ask_obelus(obelus: str, counts: Json, parameters: Json) -> list[Design]:
    with tempfile.TemporaryDirectory() as folder:
        command = [obelus, "estimate", "--format", "json"]
        for flag, content in [("counts", counts), ("physical", parameters)]:
            path = Path(folder, f"{flag}.json")
            path.write_text(json.dumps(content))
            command += [f"--{flag}", str(path)]
        done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    if done.returncode == 0:
        return designs(json.loads(done.stdout)["physical"])
    if "E0611" in done.stdout + done.stderr:
        return []
    raise RuntimeError(f"{counts} {parameters}: {done.stdout}{done.stderr}")


def spread(rng: random.Random, low: float, high: float) -> float:
    """From 10^low to 10^high, with three digits."""
    return float(f"{10 ** rng.uniform(low, high):.3g}")


def random_counts(rng: random.Random) -> Json:
    scale = rng.uniform(1, 10)

    def count() -> int:
        return int(10 ** rng.uniform(0, scale))

    rotations = rng.choice([0, count()])
    return {
        "numQubits": int(spread(rng, 0, 4)),
        "tCount": rng.choice([0, count(), count()]),
        "rotationCount": rotations,
        "rotationDepth": min(rotations, count()),
        "cczCount": rng.choice([0, count()]),
        "ccixCount": rng.choice([0, 0, 0, count()]),
        "measurementCount": count(),
    }


def random_parameters(rng: random.Random) -> Json:
    model = rng.choice(MODELS)
    code = rng.choice(["surface_code", "floquet_code"]) if "maj" in model else "surface_code"
    parts = {part: spread(rng, -5, -0.6) for part in ["logical", "tStates", "rotations"]}
    return {
        "qubitParams": {"name": f"qubit_{model}"},
        "qecScheme": {"name": code},
        "errorBudget": parts if rng.random() < 0.2 else spread(rng, -5, -0.3),
        "constraints": {"logicalDepthFactor": spread(rng, 0, 2)} if rng.random() < 0.3 else {},
    }


def customise(rng: random.Random, parameters: Json) -> None:
    qubit = {
        "oneQubitMeasurementTime": f"{spread(rng, 1, 4):.0f} ns",
        "oneQubitMeasurementErrorRate": spread(rng, -6, -3),
        "tGateErrorRate": spread(rng, -6, -1.5),
    }
    if "maj" in parameters["qubitParams"]["name"]:
        qubit["instructionSet"] = "Majorana"
    else:
        qubit["instructionSet"] = "GateBased"
        qubit["oneQubitGateTime"] = f"{spread(rng, 1, 4):.0f} ns"
        qubit["oneQubitGateErrorRate"] = spread(rng, -6, -3)
    parameters["qubitParams"] = rng.choice([{}, parameters["qubitParams"]]) | qubit
    if rng.random() < 0.5:
        parameters["qecScheme"] = {
            "errorCorrectionThreshold": spread(rng, -2.3, -1.5),
            "crossingPrefactor": spread(rng, -2, -0.5),
            "distanceCoefficientPower": rng.choice([0, 0, 1, 2]),
            "logicalCycleTime": f"{spread(rng, 0, 1)} * oneQubitMeasurementTime * codeDistance",
            "physicalQubitsPerLogicalQubit": f"{spread(rng, 0, 1)} * codeDistance^2 + 1",
        }


def random_case(rng: random.Random, kind: str, obelus: str) -> tuple[Json, Json]:
    counts, parameters = random_counts(rng), random_parameters(rng)
    constraints = parameters["constraints"]
    if kind == "custom":
        customise(rng, parameters)
    elif kind == "frontier":
        parameters["estimateType"] = "frontier"
    elif kind == "maxTFactories":
        constraints[kind] = int(spread(rng, 0, 1.4))
    elif kind != "plain":
        # Near the frontier, where a maximum matters.
        frontier = ask_obelus(obelus, counts, parameters | {"estimateType": "frontier"})
        near, factor = rng.choice(frontier or [Design(1000, 1000, 1)]), spread(rng, -0.02, 0.15)
        is_time = kind == "maxDuration"
        limit = int(factor * (near.runtime if is_time else near.qubits))
        constraints[kind] = f"{limit} ns" if is_time else limit
    return counts, parameters


def verdict(kind: str, constraints: Json, ours: list[Design], theirs: list[Design] | None) -> str:
    most_time = int(constraints.get("maxDuration", f"{2**128} ns").removesuffix(" ns"))
    most_qubits = constraints.get("maxPhysicalQubits", 2**128)
    if any(it.runtime > most_time or it.qubits > most_qubits or it.lacks_units for it in ours):
        return WRONG
    if theirs is None:
        return "QDK does not return"
    if sorted(ours) == sorted(theirs):
        return "equal" if ours else "both refuse"
    if not theirs:
        return "only QDK refuses"

    def is_matched(other: Design) -> bool:
        if kind == "maxDuration":
            return any((it.qubits, it.runtime) <= (other.qubits, other.runtime) for it in ours)
        if kind == "maxPhysicalQubits":
            return any((it.runtime, it.qubits) <= (other.runtime, other.qubits) for it in ours)
        return any(it.qubits <= other.qubits and it.runtime <= other.runtime for it in ours)

    ahead = [other for other in theirs if not is_matched(other)]
    if not ahead:
        return "no worse"
    return "QDK has too few units" if all(other.lacks_units for other in ahead) else WRONG


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--obelus", default="target/release/obelus")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=200, help="cases of each kind")
    parser.add_argument("--kind", choices=KINDS, action="append")
    parser.add_argument("--seconds", type=float, default=5, help="how long to wait for QDK")
    parser.add_argument("--verbose", action="store_true", help="show every difference")
    options = parser.parse_args()
    qdk, wrong = Qdk(options.seconds), 0
    for kind in options.kind or KINDS:
        rng, tally = random.Random(f"{options.seed} {kind}"), Counter[str]()
        for _ in range(options.count):
            counts, parameters = random_case(rng, kind, options.obelus)
            ours = ask_obelus(options.obelus, counts, parameters)
            theirs = qdk.estimate(counts, parameters)
            found = verdict(kind, parameters["constraints"], ours, theirs)
            tally[found] += 1
            if found == WRONG or (options.verbose and ours != theirs):
                print(f"{found}: {json.dumps(counts)} {json.dumps(parameters)}")
                print(f"  obelus: {[it for it in ours if it not in (theirs or [])][:3]}")
                print(f"  QDK:    {[it for it in theirs or [] if it not in ours][:3]}")
        print(f"{kind}: " + ", ".join(f"{n} {found}" for found, n in tally.most_common()))
        wrong += tally[WRONG]
    qdk.pool.terminate()
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
