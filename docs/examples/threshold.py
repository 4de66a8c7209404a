"""Plot the logical error rate of surface.qs at three distances.

obelus gives the circuit and the shots, Stim derives the error model, and PyMatching decodes.

    pip install matplotlib pymatching stim
    python threshold.py threshold.svg
"""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import pymatching
import stim
from matplotlib.figure import Figure
from numpy.typing import NDArray

PROGRAM = Path(__file__).with_name("surface.qs")
DISTANCES = [3, 5, 7]
RATES = [0.002, 0.003, 0.004, 0.005, 0.006, 0.007, 0.008, 0.01, 0.012]


def model(p: float) -> dict[str, dict[str, float]]:
    return {
        "h": {"depolarizing": p},
        "cx": {"depolarizing": p},
        "idle": {"depolarizing": p},
        "measure": {"readout": p},
        "reset": {"bit_flip": p},
    }


def experiment(
    obelus: str, distance: int, p: float, shots: int
) -> tuple[stim.Circuit, NDArray[np.uint8]]:
    """The exported circuit, and a row of packed results for each shot."""
    with tempfile.TemporaryDirectory() as folder:
        noise, circuit, samples = (Path(folder, it) for it in ("p.json", "c.stim", "s.b8"))
        noise.write_text(json.dumps(model(p)))
        program = [str(PROGRAM), "--noise", str(noise), "--entry", f"Main({distance})"]
        subprocess.run([obelus, "build", *program, "--emit", "stim", "-o", circuit], check=True)
        sampling = ["--shots", str(shots), "--samples", str(samples), "--seed", "1"]
        subprocess.run([obelus, "run", *program, *sampling], check=True)
        return stim.Circuit.from_file(circuit), np.fromfile(samples, np.uint8).reshape(shots, -1)


def logical_error_rate(circuit: stim.Circuit, results: NDArray[np.uint8]) -> float:
    detections, flips = circuit.compile_m2d_converter().convert(
        measurements=results, separate_observables=True
    )
    decoder = pymatching.Matching(circuit.detector_error_model(decompose_errors=True))
    return float(np.mean(decoder.decode_batch(detections) != flips))


def main() -> None:
    parser = argparse.ArgumentParser(description="Plot the threshold of the surface code.")
    parser.add_argument("plot", type=Path, help="the picture to write, such as threshold.svg")
    parser.add_argument("--obelus", default="obelus", help="the command")
    parser.add_argument("--shots", type=int, default=200_000, help="for each point")
    args = parser.parse_args()

    figure = Figure(figsize=(6, 4), layout="constrained")
    axes = figure.subplots()
    print("p          ", *(f"{p:8}" for p in RATES))
    for distance in DISTANCES:
        runs = (experiment(args.obelus, distance, p, args.shots) for p in RATES)
        rates = [logical_error_rate(*run) for run in runs]
        print(f"distance {distance:<2}", *(f"{rate:8.5f}" for rate in rates))
        axes.loglog(RATES, rates, marker="o", label=f"distance {distance}")
    axes.set(xlabel="physical error rate, %", ylabel="logical error rate over d rounds")
    axes.set_xticks(RATES, [f"{100 * p:g}" for p in RATES])
    axes.set_xticks([], minor=True)
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(args.plot)


if __name__ == "__main__":
    main()
