"""Check that Stim samples the exports of generated programs with the odds of the scalar reference.

`cargo test --test generated` writes the folder: one JSON file for each circuit with its odds.
"""

import argparse
import json
import re
import sys
from collections import Counter
from pathlib import Path

import stim
from consumers import Mismatch, Odds, check_samples

SHOTS = 20_000


def check(circuit: str, odds: Odds) -> None:
    returned = [int(place) for place in re.findall(r"m\[(\d+)\]", circuit.splitlines()[0])]
    shots = stim.Circuit(circuit).compile_sampler(seed=1).sample(SHOTS)[:, returned].tolist()
    counts = Counter(f"[{', '.join('One' if bit else 'Zero' for bit in shot)}]" for shot in shots)
    check_samples(counts, odds, SHOTS)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    paths = sorted(parser.parse_args().folder.glob("*.json"))
    problems = []
    for path in paths:
        try:
            check(**json.loads(path.read_text()))
        except Mismatch as problem:
            problems.append(f"{path}: {problem}")
    print(*problems, f"{len(paths)} circuits, {len(problems)} mismatches", sep="\n")
    return int(not paths or bool(problems))


if __name__ == "__main__":
    sys.exit(main())
