"""Check that Stim samples the exports of generated programs with the odds of the scalar reference.

`cargo test --test generated` writes the folder: one JSON file for each circuit with its odds.
"""

import argparse
import json
import math
import re
import sys
from collections import Counter
from pathlib import Path

import stim

SHOTS = 20_000


def mismatches(circuit: str, odds: dict[str, float]) -> list[str]:
    returned = [int(place) for place in re.findall(r"m\[(\d+)\]", circuit.splitlines()[0])]
    shots = stim.Circuit(circuit).compile_sampler(seed=1).sample(SHOTS)[:, returned].tolist()
    counts = Counter(f"[{', '.join('One' if bit else 'Zero' for bit in shot)}]" for shot in shots)
    means = {value: SHOTS * odds.get(value, 0) for value in counts.keys() | odds.keys()}
    return [
        f"{value} came {counts[value]} times, not about {mean:.1f}"
        for value, mean in means.items()
        if abs(counts[value] - mean) > (5 * math.sqrt(mean) + 3 if mean else 0)
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    paths = sorted(parser.parse_args().folder.glob("*.json"))
    problems = [
        f"{path}: {problem}"
        for path in paths
        for problem in mismatches(**json.loads(path.read_text()))
    ]
    print(*problems, f"{len(paths)} circuits, {len(problems)} mismatches", sep="\n")
    return int(not paths or bool(problems))


if __name__ == "__main__":
    sys.exit(main())
