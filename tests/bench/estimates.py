"""Rows that count a circuit without simulating it."""

import json
from pathlib import Path

import answers
import peers
from answers import Answer, WrongAnswer
from contest import Contest, Program
from product import Call
from timing import Timing

EXAMPLE = Path(__file__).resolve().parents[2] / "docs/examples/exponentiation.qs"


def _read(out: str) -> Answer:
    try:
        return dict(json.loads(out)["logical_counts"])
    except (ValueError, KeyError, TypeError) as error:
        raise WrongAnswer(f"unreadable JSON ({error!r}): {out:.80}") from None


def _call(path: Path, entry: str, expected: Answer) -> Call:
    args = ["estimate", str(path), "--entry", entry, "--logical", "--format", "json"]
    return Call(args, answers.has_figures(expected), read=_read)


def count(program: Program) -> Contest:
    qdk = peers.qdk_counts(program.source, program.entry)
    return Contest(program.entry, _call(program.path, program.entry, qdk().answer), {"qdk": qdk})


def exponentiation(bits: int, flat: Program) -> Contest:
    """qdk would take days, so its time on `flat` is scaled by the numbers of gates.

    All the gates of `flat` count, but only the CCZ gates of the exponentiation.
    """
    ccz = 2 * bits * 2 * bits * (7 * bits - 2)
    width, steps = flat.args[:2]
    sizes = [width // (1 + step % 2) for step in range(1, steps + 1)]
    flat_gates = sum(2 * size * (8 * width + 1) + width + size for size in sizes)
    qdk, expected = peers.qdk_counts(flat.source, flat.entry), {"cczCount": ccz}
    entry = (
        f"{{ use (e, x) = (Qubit[{2 * bits}], Qubit[{bits}]); "
        f"MultiplyByPower((1L <<< {bits}) - 1L, 7L, e, x); }}"
    )
    scaled = {"qdk, scaled": lambda: Timing(qdk().seconds * ccz / flat_gates, expected)}
    return Contest(f"{bits} bits", _call(EXAMPLE, entry, expected), dict(scaled))
