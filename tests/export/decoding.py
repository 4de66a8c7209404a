"""Check that Stim's error model of an export predicts the shots of `obelus run --samples`.

It also runs the example of the manual, whose curves must cross near the surface code's threshold.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from itertools import pairwise
from pathlib import Path

import numpy as np
import stim

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parents[1] / "docs/examples"
SHOTS = 400_000
# Stim's model is exact only for channels that split into independent errors, as these do.
MODEL = {
    "h": {"depolarizing": 0.01, "phase_damping": 0.02},
    "s": {"pauli": {"Y": 0.03}},
    "cx": {"depolarizing": 0.005, "pauli": {"XZ": 0.01}},
    "cz": {"bit_flip": 0.02},
    "idle": {"pauli": {"X": 0.01, "Y": 0.01, "Z": 0.01}},
    "measure": {"readout": 0.02},
    "reset": {"bit_flip": 0.01},
}


def worst_deviation(obelus: str, program: list[str], scratch: Path) -> float:
    """In standard deviations, over each detector and observable and the parity of each pair."""
    text = subprocess.check_output([obelus, "build", *program, "--emit", "stim"], text=True)
    circuit, samples = stim.Circuit(text), scratch / "shots.b8"
    sampling = ["--shots", str(SHOTS), "--samples", str(samples), "--seed", "1"]
    subprocess.run([obelus, "run", *program, *sampling], check=True)
    results = np.fromfile(samples, np.uint8).reshape(SHOTS, -1)
    events = circuit.compile_m2d_converter().convert(measurements=results, append_observables=True)

    # The last column is never flipped, so that its pairs are the single events.
    signs = np.column_stack([1 - 2 * events.astype(np.float32), np.ones(SHOTS, np.float32)])
    found, expected = signs.T @ signs / SHOTS, np.ones((signs.shape[1],) * 2)
    for error in circuit.detector_error_model(flatten_loops=True):
        if error.type == "error":
            flips = np.zeros(len(expected), bool)
            for target in error.targets_copy():
                flips[target.val + circuit.num_detectors * target.is_logical_observable_id()] = True
            expected[flips[:, None] != flips] *= 1 - 2 * error.args_copy()[0]
    if len(expected) < 3 or expected[-1, :-1].max() == 1:
        raise SystemExit(f"{program}: the export has lost its detectors or its noise")
    return float(np.max(abs(found - expected) / np.sqrt((1 - expected**2 + 1e-9) / SHOTS)))


def crossings(obelus: str, scratch: Path) -> list[float]:
    """For each step in distance, the first error rate at which the larger code is worse."""
    script = [sys.executable, str(EXAMPLES / "threshold.py"), str(scratch / "plot.svg")]
    table = subprocess.check_output([*script, "--obelus", obelus, "--shots", "30000"], text=True)
    head, *rows = (line.split() for line in table.splitlines())
    rates, curves = np.array(head[1:], float), [np.array(row[2:], float) for row in rows]
    return [float(rates[np.argmax(large > small)]) for small, large in pairwise(curves)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--obelus", required=True)
    obelus = parser.parse_args().obelus
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        (model := scratch / "model.json").write_text(json.dumps(MODEL))
        surface = [str(EXAMPLES / "surface.qs"), "--entry"]
        for program in (
            [*surface, "Main(3)", "--noise", str(model)],
            [*surface, "Main(5)", "--noise", "depolarizing=0.004"],
            [str(HERE / "relay.qs"), "--noise", str(model)],
        ):
            deviation = worst_deviation(obelus, program, scratch)
            print(f"{Path(program[0]).name}: within {deviation:.1f} standard deviations")
            if deviation > 5:
                raise SystemExit(f"{program}: the samples do not fit Stim's model")
        found = crossings(obelus, scratch)
        print(f"the curves have crossed by {found}")
        if len(found) != 2 or not all(0.006 <= rate <= 0.012 for rate in found):
            raise SystemExit("that is not the threshold of the surface code")


if __name__ == "__main__":
    main()
