"""How measurements are repeated, and how they are shown."""

import statistics
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")


@dataclass
class Settings:
    runs: int
    warm_up: float
    window: float
    scratch: Path


@dataclass
class Row:
    """Stampede's figure in each run and, if there is a peer, the peer's beside it."""

    measure: str
    ours: list[float]
    theirs: list[float] | None = None
    peer: str = ""
    unit: str = "/CPU-s"

    def __str__(self) -> str:
        if self.theirs is None:
            return f"| {self.measure} | {spread(self.ours)} {self.unit} | | |"
        ratios = [ours / theirs for ours, theirs in zip(self.ours, self.theirs)]
        ours, theirs = (number(statistics.median(x)) for x in (self.ours, self.theirs))
        return (
            f"| {self.measure} | {ours} {self.unit} | {self.peer}: {theirs} "
            f"| {spread(ratios)} |"
        )


HEADING = (
    "| measure | Stampede | peer | ratio: median (least to most) |\n|---|---|---|---|"
)


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 20 else f"{value:.2f}"


def spread(values: list[float]) -> str:
    middle = number(statistics.median(values))
    if len(values) == 1:
        return middle
    return f"{middle} ({number(min(values))} to {number(max(values))})"


def alternate(settings: Settings, *contenders: Callable[[], T]) -> list[list[T]]:
    """Runs each in turn, with a different one first each round, so that drift hits all."""
    results: list[list[T]] = [[] for _ in contenders]
    for run in range(settings.runs):
        for turn in range(len(contenders)):
            index = (run + turn) % len(contenders)
            results[index].append(contenders[index]())
        print(f"  run {run + 1}: {[each[-1] for each in results]}", file=sys.stderr)
    return results


def columns(runs: Sequence[Sequence[float]]) -> list[list[float]]:
    """Turns each run's figures into each figure's runs."""
    return [list(column) for column in zip(*runs)]
