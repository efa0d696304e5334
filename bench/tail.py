"""How much of its own noise the generator puts in the tail, with default flags."""

import json
import re
from collections.abc import Sequence
from typing import Any

import servers
from processes import STAMPEDE, BenchError, compiled, started
from rows import Row, Settings, alternate, columns

RATE = 5_000
SECONDS = 8
PAUSES_SECONDS = 600


def load(server: servers.Server, rate: int, seconds: int, *more: str) -> list[object]:
    pace = ["--rate", f"{rate}/s", "--arrival", "even", "--duration", f"{seconds}s"]
    return [STAMPEDE, "memcached", server.address, *pace, "--out", "run", *more]


def total(server: servers.Server, rate: int, *more: str) -> Any:
    """Of a run that may use every core."""
    with started(load(server, rate, SECONDS, *more), None) as run:
        run.finish()
        return json.loads((run.directory / "run/result.json").read_text())["total"]


def against_c_client(settings: Settings) -> list[Row]:
    program = compiled("open_loop", settings.scratch)
    ranks = ("p99", "p99.9")

    with servers.stock_memcached() as server:

        def ours(*more: str) -> Sequence[float]:
            times = total(server, RATE, *more)["response_us"]
            return [times[rank] for rank in ranks]

        def theirs() -> Sequence[float]:
            with started([program, server.port, RATE, SECONDS], None) as client:
                times = json.loads(client.finish())
            return [times[rank] for rank in ranks]

        runs = alternate(settings, ours, lambda: ours("--nodes", "1"), theirs)
    alone, node, peer = map(columns, runs)
    return [
        Row(f"{rank} at {RATE:,}/s, {where}", figures[i], peer[i], "C client", "µs")
        for where, figures in (("one process", alone), ("--nodes 1", node))
        for i, rank in enumerate(ranks)
    ]


def send_lag(settings: Settings) -> list[Row]:
    program = compiled("timer", settings.scratch)

    def at(rate: int) -> Row:
        def timer() -> float:
            with started([program, rate, SECONDS], None) as sleeper:
                return float(sleeper.finish().split()[1])

        with servers.stock_memcached() as server:
            ours, theirs = alternate(
                settings,
                lambda: float(total(server, rate)["send_lag_us"]["p99"]),
                timer,
            )
        return Row(f"Send lag p99 at {rate:,}/s", ours, theirs, "C timer", "µs")

    return [at(5_000), at(20_000)]


def collector_pauses(_: Settings) -> list[Row]:
    """One long run. It counts the pauses from the first request to the last."""
    with servers.stock_memcached() as server:
        command = load(server, RATE, PAUSES_SECONDS)
        with started(command, None, "-Xlog:gc:file=gc.log") as run:
            run.await_true(lambda: server.requests() > 0)
            log = run.directory / "gc.log"
            before = len(log.read_text())
            run.idle(PAUSES_SECONDS - 1)
            during, peak = log.read_text()[before:], run.peak_megabytes()
            run.finish()
            if "Pause" not in log.read_text():
                raise BenchError("the JVM did not log its collections")
    pauses = [float(ms) for ms in re.findall(r"Pause.* ([\d.]+)ms", during)]
    label = f"{PAUSES_SECONDS // 60} minutes at {RATE:,}/s"
    return [
        Row(f"{label}, collector pauses", [len(pauses)], unit=""),
        Row(f"{label}, the longest", [max(pauses, default=0)], unit="ms"),
        Row(f"{label}, peak resident memory", [peak], unit="MB"),
    ]
