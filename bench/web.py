"""Polygraph's two sides: what the traffic model costs the robots, and the origin's speed."""

import json
import re
import time
from collections.abc import Callable

import servers
from efficiency import LONG, Host
from processes import GENERATOR_CPU, STAMPEDE, Process, started
from rows import Row, Settings, alternate

LARGE = f"/bytes/{servers.LARGE_BYTES}"

ROBOTS = """
polygraph:
  origins: {address}
  hit_ratio: 55%
  contents: [{{size: {size}, cachable: 80%}}]
  locality: {{distance: 'logn(1000,2000)'}}
  connections: {{uses: 1000000000}}
"""
FIXED_URL = "http: {{url: 'http://{address}" + LARGE + "'}}"


def robots(settings: Settings) -> list[Row]:
    """Our origin shows no counter, so the requests come from the run's own intervals."""

    def run(section: str) -> float:
        with servers.origin() as origin:
            traffic = section.format(address=origin.address, size=servers.LARGE_BYTES)
            plan = settings.scratch / "robots.yaml"
            plan.write_text(
                f"phases: [{{duration: {LONG}s}}]\nworkloads:\n- concurrency: 64\n  "
                + traffic.strip().replace("\n", "\n  ")
            )
            with started(
                [STAMPEDE, "run", plan, "--out", "run"], GENERATOR_CPU
            ) as load:
                first = round(settings.warm_up) + 1
                last = first + max(1, round(settings.window))
                load.await_true(lambda: len(completions(load)) >= first)
                cpu = load.cpu_seconds()
                load.await_true(lambda: len(completions(load)) >= last)
                return sum(completions(load)[first:last]) / (load.cpu_seconds() - cpu)

    ours, theirs = alternate(settings, lambda: run(ROBOTS), lambda: run(FIXED_URL))
    return [Row("Polygraph robots, 13 KB", ours, theirs, "our fixed URL")]


def completions(load: Process) -> list[int]:
    log = load.directory / "run" / "intervals.jsonl"
    lines = log.read_text().split("\n")[:-1] if log.exists() else []
    return [json.loads(line)["completed"] for line in lines]


def origin(settings: Settings) -> list[Row]:
    """wrk makes the load and counts it. The CPU is the server's."""

    def contender(host: Host, path: str, warm_up: float) -> Callable[[], float]:
        def run() -> float:
            with host() as server:
                wrk(server.url(path), warm_up)
                time.sleep(0.2)
                cpu = server.process.cpu_seconds()
                requests = wrk(server.url(path), settings.window)
                return requests / (server.process.cpu_seconds() - cpu)

        return run

    ours, theirs = alternate(
        settings,
        contender(servers.origin, LARGE, settings.warm_up),
        contender(servers.nginx, "/large", 1),
    )
    return [Row("Our origin, 13 KB", ours, theirs, "nginx")]


def wrk(url: str, seconds: float) -> int:
    command = ["wrk", "-t1", "-c64", "-d", str(max(1, round(seconds))), url]
    with started(command, GENERATOR_CPU) as load:
        return int(re.findall(r"(\d+) requests in", load.finish())[0])
