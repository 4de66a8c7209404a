"""Samples in Stim's b8 format: a row of bytes for each shot, with the lowest bit first."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeAlias

import numpy as np
from answers import Answer, Check, parse_bits, require
from contest import CAPPED, Program
from numpy.typing import NDArray
from product import Call

Packed: TypeAlias = NDArray[np.uint8]


def pack(histogram: Answer, width: int) -> Packed:
    bits = [parse_bits(value, width) for value in histogram]
    return np.repeat(np.packbits(bits, axis=1, bitorder="little"), list(histogram.values()), axis=0)


@dataclass(frozen=True)
class SampleFile:
    """Where a contender writes its shots of `width` bits, and how they become an answer."""

    path: Path
    shots: int
    width: int
    summarize: Callable[[Packed], Answer]

    def take(self) -> Answer:
        """Removes the file too, so that it cannot answer for the next contender."""
        require(self.path.exists(), "wrote no samples")
        packed, size = np.fromfile(self.path, np.uint8), self.shots * ((self.width + 7) // 8)
        self.path.unlink()
        require(packed.size == size, f"wrote {packed.size} bytes of samples, expected {size}")
        return self.summarize(packed.reshape(self.shots, -1))

    def call(self, program: Program, check: Check) -> Call:
        options = "--shots", str(self.shots), "--samples", str(self.path), *CAPPED
        return replace(program.call(check, *options), read=lambda _: self.take())
