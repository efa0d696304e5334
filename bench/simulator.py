"""How fast `stampede simulate` runs on one core, and whether its memory follows a trace's length."""

import json
import os
import random
import struct
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from processes import BENCH, GENERATOR_CPU, STAMPEDE, BenchError, started
from rows import Row, Settings, alternate

PLAN = BENCH.parent / "examples" / "promotion.yaml"
SHORT_TRACE = 1_000_000
ORACLE_RECORD = struct.Struct("<IQIq")


@dataclass
class Cost:
    """What one whole process did and used, from its start to its exit."""

    requests: int
    settings: int
    cpu_seconds: float
    peak_megabytes: float


def simulate(*arguments: object) -> Cost:
    command = [STAMPEDE, "simulate", "--json", *arguments]
    with started(command, GENERATOR_CPU) as process:
        _, status, usage = os.wait4(process.popen.pid, 0)
        process.popen.returncode = os.waitstatus_to_exitcode(status)
        if process.popen.returncode != 0:
            raise BenchError(f"{command!r} failed:\n{process.output()}")
        # The trace's format is told before the JSON.
        output = process.output()
        report = json.loads(output[output.index("{\n") :])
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
    """Each kind of trace through one LRU cache of 256 MB, whole and then only its start."""
    text = settings.scratch / "growing.trace"
    with text.open("w") as file:
        file.writelines("%d %d %d\n" % each for each in requests(10 * SHORT_TRACE))
    log = settings.scratch / "growing.log"
    with log.open("w") as file:
        file.writelines(log_line(*each) for each in requests(10 * SHORT_TRACE))
    oracle = settings.scratch / "growing.oracleGeneral"
    with oracle.open("wb") as binary:
        binary.writelines(
            ORACLE_RECORD.pack(*each, -1) for each in requests(50 * SHORT_TRACE)
        )
    return [
        *trace_rows(settings, "a trace of time, id and size", text),
        *trace_rows(settings, "a combined log", log),
        *trace_rows(settings, "oracleGeneral", oracle),
        *trace_rows(settings, "oracleGeneral with a policy too", oracle, "--hits=2"),
    ]


def trace_rows(
    settings: Settings, name: str, trace: Path, policy: str = "--policy=none"
) -> list[Row]:
    long, short = alternate(
        settings,
        lambda: simulate("--trace", trace, policy),
        lambda: simulate("--trace", trace, policy, f"--requests={SHORT_TRACE}"),
    )
    return [
        Row(
            f"simulate {name}: requests",
            [cost.requests / cost.cpu_seconds for cost in long],
        ),
        Row(
            f"simulate {name}: peak memory for {long[0].requests:,} requests",
            [cost.peak_megabytes for cost in long],
            [cost.peak_megabytes for cost in short],
            f"the first {SHORT_TRACE:,}",
            "MB",
        ),
    ]


def requests(count: int) -> Iterator[tuple[int, int, int]]:
    """Seconds, ids and sizes. Every third id is new, so remembering them all would show."""
    draw = random.Random(1).random
    for line in range(count):
        key = 1_000_000 + line if line % 3 == 0 else int(1_000_000 ** draw())
        yield line // 1_000, key, 1_000 + key % 25_000


def log_line(second: int, key: int, size: int) -> str:
    time = f"{second // 3600:02}:{second // 60 % 60:02}:{second % 60:02}"
    return (
        f'192.0.2.1 - - [01/Mar/2024:{time} +0000] "GET /objects/{key}.jpg HTTP/1.1" '
        f'200 {size} "-" "Mozilla/5.0 (X11; Linux x86_64)"\n'
    )
