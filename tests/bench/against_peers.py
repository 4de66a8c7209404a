"""Times a row on obelus and on its peers."""

from dataclasses import dataclass, field
from functools import partial

import floors
from answers import WrongAnswer
from contest import Contest, Row
from floors import Floors
from product import Failure, Obelus
from report import cell, complaint
from timing import Runner

OUT_OF_THE_RUNNING = 8
"""A peer this many times slower than the best, and over half a second, is timed only once."""
COLUMNS = "{:<10} {:<15} {:<26} {:>9} {:>8} {:>8}  {}"
HEADING = COLUMNS.format("family", "workload", "size", "obelus s", "RSS MiB", "ratio", "peers s")


@dataclass
class Result:
    """One row of the report. Times are the best of the repeats, in seconds."""

    family: str
    name: str
    label: str = ""
    obelus: float | None = None
    peak_mib: float | None = None
    ratio: float | None = None
    peers: dict[str, float] = field(default_factory=dict)
    asides: dict[str, float] = field(default_factory=dict)
    samples: dict[str, list[float]] = field(default_factory=dict)
    gates: int | None = None
    error: str | None = None
    floors: Floors | None = None


def _enter(obelus: Obelus, contest: Contest, result: Result) -> dict[str, Runner]:
    """Tests obelus off the clock. If it fails, the peers are still timed."""
    try:
        peak = obelus.verify(contest.timed)
        for probe in contest.probes:
            obelus.verify(probe)
    except (WrongAnswer, Failure) as error:
        result.error = complaint("obelus", error)
        return {}
    result.peak_mib = peak
    return {"obelus": partial(obelus.time, contest.timed)}


def measure(row: Row, obelus: Obelus | None, repeat: int) -> Result:
    result = Result(row.family, row.name)
    contender = "set-up"
    try:
        contest = row.prepare()
        result.label, result.gates = contest.label, contest.gates
        ours = _enter(obelus, contest, result) if obelus else {}
        runners = ours | contest.peers | contest.asides
        for _ in range(repeat):
            for contender, run in runners.items():
                seconds, answer = run()
                if contender not in ours:
                    contest.timed.check(answer)
                result.samples.setdefault(contender, []).append(seconds)
            pace = min((min(result.samples[name]) for name in contest.peers), default=0)
            for name in contest.peers.keys() & runners.keys():
                if min(result.samples[name]) > max(OUT_OF_THE_RUNNING * pace, 0.5):
                    del runners[name]
    except (WrongAnswer, Failure) as error:
        result.error = complaint(contender, error)
        return result

    best = {name: min(times) for name, times in result.samples.items()}
    result.obelus = best.get("obelus")
    result.peers = {name: best[name] for name in sorted(contest.peers, key=best.__getitem__)}
    result.asides = {name: best[name] for name in contest.asides}
    if result.obelus and result.peers:
        result.ratio = min(result.peers.values()) / result.obelus
    if contest.work:
        result.floors = floors.measure(contest.work, result.obelus)
    return result


def table_row(result: Result) -> str:
    others = [f"{name} {seconds:.4f}" for name, seconds in result.peers.items()]
    others += [f"({name} {seconds:.4f})" for name, seconds in result.asides.items()]
    if result.gates and result.peers:
        times = {"obelus": result.obelus, **result.peers}
        rates = [f"{name} {result.gates / s / 1e6:.2f}" for name, s in times.items() if s]
        others.append(f"[M gates/s: {', '.join(rates)}]")
    if result.floors and result.obelus:
        others.append(floors.distances(result.floors))
    if result.error or not result.peers:
        others.append(result.error or "[no peer is installed]")
    numbers = cell(result.obelus, ".4f"), cell(result.peak_mib, ".1f"), cell(result.ratio, ".2f")
    return COLUMNS.format(result.family, result.name, result.label, *numbers, "  ".join(others))
