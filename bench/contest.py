"""Requests for each CPU-second of several programs, taken so that a noisy machine hits all alike.

A virtual machine's speed can change by half within seconds. So in each run every contender is started
afresh against a server of its own, warmed up and paused, and then they take short turns.
"""

import signal
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, ExitStack
from dataclasses import dataclass
from typing import Literal

from processes import GENERATOR_CPU, BenchError, PeerCrashed, Process, started
from rows import Settings, columns
from servers import Server

# Longer than any measurement. A generator is ended when its last turn is over.
LONG = 300

TURN_SECONDS = 0.25

Command = Callable[[Server], Sequence[object]]
Host = Callable[[], AbstractContextManager[Server]]


@dataclass
class Contender:
    host: Host
    command: Command
    warm_up: float = 1
    timed: Literal["generator", "its nodes", "server", "the clock"] = "generator"
    """Whose CPU counts, or else the length of its turns."""


@dataclass
class Entry:
    """A contender in one run."""

    server: Server
    generator: Process
    cpu_seconds: Callable[[], float] | None
    warm_up_left: float
    turns_seconds: float = 0

    def take_turn(self) -> None:
        self.generator.check_running()
        self.generator.send(signal.SIGCONT)
        began = time.monotonic()
        time.sleep(TURN_SECONDS)
        self.generator.send(signal.SIGSTOP)
        self.turns_seconds += time.monotonic() - began

    def reading(self) -> tuple[int, float]:
        seconds = self.cpu_seconds() if self.cpu_seconds else self.turns_seconds
        return self.server.requests(), seconds


def contest(settings: Settings, *contenders: Contender) -> list[list[float]]:
    """Each contender's figure in each run."""
    runs: list[list[float]] = []
    crashes = 0
    while len(runs) < settings.runs:
        try:
            with ExitStack() as stack:
                entries = [enter(stack, each) for each in contenders]
                runs.append(compare(settings, entries))
            print(f"  run {len(runs)}: {[round(x) for x in runs[-1]]}", file=sys.stderr)
        except PeerCrashed as error:
            crashes += 1
            if crashes > settings.runs:
                raise
            print(f"  once more, because {error}", file=sys.stderr)
    return columns(runs)


def enter(stack: ExitStack, contender: Contender) -> Entry:
    server = stack.enter_context(contender.host())
    generator = stack.enter_context(started(contender.command(server), GENERATOR_CPU))
    generator.await_true(lambda: server.requests() > 20_000)
    generator.send(signal.SIGSTOP)
    clocks = {
        "generator": generator.cpu_seconds,
        "its nodes": generator.children_cpu_seconds,
        "server": server.process.cpu_seconds,
    }
    return Entry(server, generator, clocks.get(contender.timed), contender.warm_up)


def compare(settings: Settings, entries: list[Entry]) -> list[float]:
    while cold := [entry for entry in entries if entry.warm_up_left > 0]:
        for entry in cold:
            entry.take_turn()
            entry.warm_up_left -= TURN_SECONDS
    before = [entry.reading() for entry in entries]
    for _ in range(max(1, round(settings.window / TURN_SECONDS))):
        for entry in entries:
            entry.take_turn()
    figures = []
    for entry, (requests_before, cpu_before) in zip(entries, before):
        entry.generator.check_running()
        requests, cpu = entry.reading()
        if requests - requests_before < 1_000:
            raise BenchError(f"it made too few requests:\n{entry.generator.output()}")
        figures.append((requests - requests_before) / (cpu - cpu_before))
    return figures
