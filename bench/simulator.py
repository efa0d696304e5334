"""How fast `stampede simulate` runs on one core, and whether its memory follows a trace's length."""

import json
import os
import random
from dataclasses import dataclass
from pathlib import Path

from processes import BENCH, GENERATOR_CPU, STAMPEDE, BenchError, started
from rows import Row, Settings, alternate

PLAN = BENCH.parent / "examples" / "promotion.yaml"
SHORT_TRACE = 1_000_000


@dataclass
class Cost:
    """What one whole process did and used, from its start to its exit."""

    requests: int
    settings: int
    cpu_seconds: float
    peak_megabytes: float


def simulate(*arguments: object) -> Cost:
    command = [STAMPEDE, "simulate", "--json", "--cache-size=256MB", *arguments]
    with started(command, GENERATOR_CPU) as process:
        _, status, usage = os.wait4(process.popen.pid, 0)
        process.popen.returncode = os.waitstatus_to_exitcode(status)
        if process.popen.returncode != 0:
            raise BenchError(f"{command!r} failed:\n{process.output()}")
        report = json.loads(process.output())
    return Cost(
        report["input"]["requests"],
        len(report["settings"]),
        usage.ru_utime + usage.ru_stime,
        usage.ru_maxrss / 1024,
    )


def speed(settings: Settings) -> list[Row]:
    """Every request also passes through the baseline, which only the sweep's figure counts."""
    single, sweep = alternate(
        settings,
        lambda: simulate(PLAN, "--requests=50000000", "--hits=2"),
        lambda: simulate(PLAN, "--requests=10000000"),
    )
    return [
        Row(
            "simulate a plan: requests, each through one policy and the baseline",
            [cost.requests / cost.cpu_seconds for cost in single],
        ),
        Row(
            f"simulate a plan: requests times the {sweep[0].settings} settings of a sweep",
            [cost.requests * cost.settings / cost.cpu_seconds for cost in sweep],
        ),
    ]


def memory(settings: Settings) -> list[Row]:
    trace = settings.scratch / "growing.trace"
    write_trace(trace, 10 * SHORT_TRACE)
    long, short = alternate(
        settings,
        lambda: simulate("--trace", trace, "--hits=2"),
        lambda: simulate("--trace", trace, "--hits=2", f"--requests={SHORT_TRACE}"),
    )
    return [
        Row(
            "simulate a trace: lines",
            [cost.requests / cost.cpu_seconds for cost in long],
        ),
        Row(
            f"simulate a trace: peak memory for {long[0].requests:,} lines",
            [cost.peak_megabytes for cost in long],
            [cost.peak_megabytes for cost in short],
            f"the first {SHORT_TRACE:,}",
            "MB",
        ),
    ]


def write_trace(path: Path, lines: int) -> None:
    """Every third line is for a new object, so remembering them all would show."""
    draw = random.Random(1).random
    with path.open("w") as trace:
        for line in range(lines):
            key = 1_000_000 + line if line % 3 == 0 else int(1_000_000 ** draw())
            trace.write(f"{line} {key} {1_000 + key % 25_000}\n")
