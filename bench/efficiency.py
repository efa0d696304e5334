"""Requests for each CPU-second, of Stampede and of its peers, in steady state."""

import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path

import servers
from processes import BENCH, GENERATOR_CPU, STAMPEDE, BenchError, started
from rows import Row, Settings, alternate
from servers import Server

# Longer than any measurement. The generator is ended when its window closes.
LONG = 300

# memaslap's defaults, spelt out so that memcaslap writes no file in the home directory.
MEMASLAP_DEFAULTS = "key\n64 64 1\nvalue\n1024 1024 1\ncmd\n0 0.1\n1 0.9\n"

Command = Callable[[Server], Sequence[object]]
Host = Callable[[], AbstractContextManager[Server]]


@dataclass
class Generator:
    host: Host
    command: Command
    settings: Settings

    def __call__(self) -> float:
        """Runs against a fresh server, and gives its requests for each CPU-second."""
        with self.host() as server:
            count = server.requests
            command = self.command(server)
            with started(command, GENERATOR_CPU) as generator:
                generator.await_true(lambda: count() > 20_000)
                time.sleep(self.settings.warm_up if command[0] == STAMPEDE else 1)
                requests, cpu = count(), generator.cpu_seconds()
                time.sleep(self.settings.window)
                generator.check_running()
                requests, cpu = count() - requests, generator.cpu_seconds() - cpu
        if requests < 1_000:
            raise BenchError(f"{command} made only {requests} requests")
        return requests / cpu


def stampede_http(path: str, connections: int = 64, *more: str) -> Command:
    flags = ["--duration", f"{LONG}s", "-c", connections, *more]
    return lambda server: [STAMPEDE, "http", server.url(path), *flags]


def wrk(path: str, connections: int = 64) -> Command:
    return lambda server: [
        "wrk",
        "-t1",
        "-c",
        connections,
        "-d",
        LONG,
        server.url(path),
    ]


def h2load(path: str) -> Command:
    return lambda server: ["h2load", "--h1", "-c64", "-D", LONG, server.url(path)]


def c_loop(scratch: Path) -> Command:
    program = scratch / "loop"
    subprocess.run(["cc", "-O2", "-o", program, BENCH / "loop.c"], check=True)
    return lambda server: [program, server.port, "/small", 64, LONG]


def against_memcaslap(settings: Settings, *flags: str) -> list[Row]:
    config = settings.scratch / "memaslap.cnf"
    config.write_text(MEMASLAP_DEFAULTS)
    shared = ["-F", config, "-T", 1, "-c", 64, "-t", f"{LONG}s", *flags]

    def run(*program: str) -> Generator:
        return Generator(
            servers.memcached, lambda s: [*program, "-s", s.address, *shared], settings
        )

    ours, theirs = alternate(settings, run(STAMPEDE, "memaslap"), run("memcaslap"))
    return [Row(" ".join(["memcached", *flags]), ours, theirs, "memcaslap")]


def against_http_tools(settings: Settings, path: str, label: str) -> list[Row]:
    peers = {"wrk": wrk(path), "h2load": h2load(path)}
    if path == "/small":
        peers["a bare C loop"] = c_loop(settings.scratch)
    commands = [stampede_http(path), *peers.values()]
    ours, *theirs = alternate(
        settings, *(Generator(servers.nginx, command, settings) for command in commands)
    )
    return [Row(label, ours, each, peer) for peer, each in zip(peers, theirs)]


def with_many_connections(settings: Settings) -> list[Row]:
    def growth(command: Callable[[str, int], Command]) -> Callable[[], float]:
        few, many = (
            Generator(servers.nginx, command("/small", n), settings)
            for n in (64, 10_000)
        )
        return lambda: few() / many()

    ours, theirs = alternate(settings, growth(stampede_http), growth(wrk))
    return [Row("CPU a request, 10,000 connections over 64", ours, theirs, "wrk", "×")]


def as_a_cluster_node(settings: Settings) -> list[Row]:
    """The coordinator's process counts too, and shares the node's core."""
    commands = [stampede_http("/small", 64, "--nodes", "1"), stampede_http("/small")]
    ours, theirs = alternate(
        settings, *(Generator(servers.nginx, command, settings) for command in commands)
    )
    return [Row("HTTP from a cluster node", ours, theirs, "one process")]


def on_epoll(settings: Settings) -> list[Row]:
    """What a container that forbids io_uring gets."""
    commands = [stampede_http("/small", 64, "--transport", "epoll"), wrk("/small")]
    ours, theirs = alternate(
        settings, *(Generator(servers.nginx, command, settings) for command in commands)
    )
    return [Row("HTTP, 5 bytes, on epoll", ours, theirs, "wrk")]
