"""What waiting for several replies at once saves, and what it does to a run's figures."""

import json
from collections.abc import Sequence

import servers
from contest import Contender, contest
from efficiency import against_memcaslap, memaslap_flags
from processes import GENERATOR_CPU, STAMPEDE, started
from rows import Row, Settings, alternate, columns

SECONDS = 4

SLOW_ORIGIN = """
workloads:
- concurrency: 64
  polygraph:
    origins: {address}
    contents: [{{size: 1KB}}]
    connections: {{uses: 1000000000}}
    server: {{think_time: 2ms}}
phases: [{{duration: {warm_up}s, measured: false, name: warm}}, {{duration: {seconds}s}}]
"""


def saving(settings: Settings) -> list[Row]:
    return against_memcaslap(settings, own_flags=["--no-gather"])


def effect(settings: Settings) -> list[Row]:
    """On a closed loop whose target has time to spare, where an idle client shows most."""
    plan = settings.scratch / "slow-origin.yaml"

    def write_plan(address: str) -> None:
        plan.write_text(
            SLOW_ORIGIN.format(
                address=address, warm_up=settings.warm_up, seconds=SECONDS
            )
        )

    write_plan("127.0.0.1:1")
    with servers.origin("--plan", plan) as origin:
        write_plan(origin.address)

        def run(*flags: str) -> Sequence[float]:
            command = [STAMPEDE, "run", plan, "--out", "run", *flags]
            with started(command, GENERATOR_CPU) as load:
                load.finish()
                result = json.loads((load.directory / "run/result.json").read_text())
            total, times = result["total"], result["total"]["service_us"]
            return total["completed"] / total["seconds"], times["p50"], times["p99"]

        ours, theirs = map(
            columns, alternate(settings, run, lambda: run("--no-gather"))
        )
    measures = {"throughput": "/s", "median": "µs", "p99": "µs"}
    return [
        Row(f"64 robots and a 2 ms origin, {name}", a, b, "--no-gather", unit)
        for (name, unit), a, b in zip(measures.items(), ours, theirs)
    ]


def when_saturated(settings: Settings) -> list[Row]:
    """On a closed loop whose target is as busy as it can be."""

    def contender(*flags: str) -> Contender:
        shared = [*flags, *memaslap_flags(settings)]
        return Contender(
            servers.memcached,
            lambda server: [STAMPEDE, "memaslap", "-s", server.address, *shared],
            settings.warm_up,
            "the clock",
        )

    ours, theirs = contest(settings, contender(), contender("--no-gather"))
    return [Row("Throughput of a busy memcached", ours, theirs, "--no-gather", "/s")]
