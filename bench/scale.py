"""Whether one coordinator keeps up with more nodes than one machine can run."""

import re
import statistics
import time

from processes import GENERATOR_CPU, BenchError, bench_program, started
from rows import Row, Settings

NODES = 500
SECONDS = 40


def simulated_nodes(_: Settings) -> list[Row]:
    """One run. The simulated nodes share the coordinator's core, and use no network."""
    # Unless told, a full collection may leave dead objects in place, and count them as used.
    collector = ["-XX:+UseSerialGC", "-XX:MarkSweepAlwaysCompactCount=1"]
    command = [*bench_program("ManyNodes", *collector), NODES, SECONDS]
    with started(command, GENERATOR_CPU) as coordinator:
        coordinator.await_true(lambda: "delay 11 " in coordinator.output())
        cpu, clock = coordinator.cpu_seconds(), time.monotonic()
        coordinator.await_true(lambda: f"delay {SECONDS - 1} " in coordinator.output())
        busy = (coordinator.cpu_seconds() - cpu) / (time.monotonic() - clock)
        output = coordinator.finish()
    if f"completed {NODES * SECONDS * 100_000} []" not in output:
        raise BenchError(f"the coordinator lost reports:\n{output}")

    def figures(name: str) -> list[float]:
        return [float(x) for x in re.findall(rf"{name} \d+ (\S+)", output)]

    label = f"Coordinator with {NODES} simulated nodes"
    delay = statistics.median(figures("delay"))
    return [
        Row(f"{label}, CPU", [100 * busy], unit="% of a core"),
        Row(f"{label}, median delay of an interval", [delay], unit="ms"),
        Row(f"{label}, live heap after 10 s", figures("heap")[:1], unit="MB"),
        Row(f"{label}, live heap after 30 s", figures("heap")[2:3], unit="MB"),
    ]


def two_loops(settings: Settings) -> list[Row]:
    """Only the drawing of values, since two cores leave none for a server beside two loops."""
    with started([*bench_program("TwoThreads"), settings.runs], None) as program:
        lines = [line.split() for line in program.finish().splitlines()]
    return [
        Row(
            f"Draws from {name} on two threads",
            [float(line[2]) for line in lines if line[0] == name],
            [float(line[1]) for line in lines if line[0] == name],
            "one thread",
            "/s",
        )
        for name in dict.fromkeys(line[0] for line in lines)
    ]
