"""Rows that count a circuit without simulating it."""

import json

import answers
import peers
from answers import Answer, WrongAnswer
from contest import Contest, Program
from product import Call

FIGURES = {"cczCount": "toffoli", "tCount": "t", "rotationCount": "rotations"}
"""qdk's names and obelus's for the figures that agree on X, CNOT, CCNOT, T and Rz."""


def _read(out: str) -> Answer:
    try:
        figures = json.loads(out)
        return {name: figures[key] for name, key in FIGURES.items()}
    except (ValueError, KeyError, TypeError) as error:
        raise WrongAnswer(f"unreadable JSON ({error!r}): {out:.80}") from None


def count(program: Program) -> Contest:
    qdk = peers.qdk_counts(program.source, program.entry)
    counts = qdk().answer
    check = answers.has_figures({name: counts[name] for name in FIGURES})
    args = ["estimate", str(program.path), "--entry", program.entry, "--format", "json"]
    return Contest(program.entry, Call(args, check, read=_read), {"qdk": qdk})
