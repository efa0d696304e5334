"""Requests for each CPU-second, of Stampede and of its peers, in steady state."""

import time
from collections.abc import Callable, Sequence
from pathlib import Path

import servers
from contest import LONG, Command, Contender, contest
from processes import GENERATOR_CPU, STAMPEDE, compiled, started
from rows import Row, Settings, alternate

# memaslap's defaults, spelt out so that memcaslap writes no file in the home directory.
MEMASLAP_DEFAULTS = "key\n64 64 1\nvalue\n1024 1024 1\ncmd\n0 0.1\n1 0.9\n"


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
    program = compiled("loop", scratch)
    return lambda server: [program, server.port, "/small", 64, LONG]


def memaslap_flags(settings: Settings) -> list[object]:
    config = settings.scratch / "memaslap.cnf"
    config.write_text(MEMASLAP_DEFAULTS)
    return ["-F", config, "-T", 1, "-c", 64, "-t", f"{LONG}s"]


def against_memcaslap(
    settings: Settings, *flags: str, own_flags: Sequence[str] = ()
) -> list[Row]:
    shared = [*memaslap_flags(settings), *flags]

    def contender(*program: str) -> Contender:
        # Both get the whole warm-up, because the set of stored items grows as they run.
        return Contender(
            servers.memcached,
            lambda server: [*program, "-s", server.address, *shared],
            settings.warm_up,
        )

    ours, theirs = contest(
        settings, contender(STAMPEDE, "memaslap", *own_flags), contender("memcaslap")
    )
    return [Row(" ".join(["memcached", *flags, *own_flags]), ours, theirs, "memcaslap")]


def on_nginx(
    settings: Settings, ours: list[Command], theirs: list[Command]
) -> list[list[float]]:
    return contest(
        settings,
        *(Contender(servers.nginx, command, settings.warm_up) for command in ours),
        *(Contender(servers.nginx, command) for command in theirs),
    )


def against_http_tools(settings: Settings, path: str, label: str) -> list[Row]:
    peers = {"wrk": wrk(path), "h2load": h2load(path)}
    if path == "/small":
        peers["a bare C loop"] = c_loop(settings.scratch)

    # In pairs, because a paused Stampede still owes a report for each second of every peer's turns.
    def against(name: str) -> Row:
        ours, theirs = on_nginx(settings, [stampede_http(path)], [peers[name]])
        return Row(label, ours, theirs, name)

    return [against(name) for name in peers]


def with_many_connections(settings: Settings) -> list[Row]:
    def pair(command: Callable[[str, int], Command]) -> list[Command]:
        return [command("/small", 64), command("/small", 10_000)]

    def growth(few: list[float], many: list[float]) -> list[float]:
        return [a / b for a, b in zip(few, many)]

    figures = on_nginx(settings, pair(stampede_http), pair(wrk))
    ours, theirs = growth(*figures[:2]), growth(*figures[2:])
    return [Row("CPU a request, 10,000 connections over 64", ours, theirs, "wrk", "×")]


def as_a_cluster_node(settings: Settings) -> list[Row]:
    """The coordinator's process shares the node's core."""
    node = stampede_http("/small", 64, "--nodes", "1")
    alone = Contender(servers.nginx, stampede_http("/small"), settings.warm_up)

    def row(label: str, cluster: Contender) -> Row:
        ours, theirs = contest(settings, cluster, alone)
        return Row(label, ours, theirs, "one process")

    return [
        row(
            "HTTP from a cluster node",
            Contender(servers.nginx, node, settings.warm_up, "its nodes"),
        ),
        row(
            "The same with its coordinator",
            Contender(servers.nginx, node, settings.warm_up),
        ),
    ]


def beside_the_loop(settings: Settings) -> list[Row]:
    """What reports, heartbeats and the compiler take when nothing pauses the process."""

    def run(*more: str) -> float:
        with servers.nginx() as server:
            command = stampede_http("/small", 64, *more)(server)
            with started(command, GENERATOR_CPU) as load:
                load.await_true(lambda: server.requests() > 20_000)
                # Code that runs a few times a second is compiled late.
                time.sleep(2 * settings.warm_up)
                return 100 * load.share_beside_loops(3 * settings.window)

    node, alone = alternate(settings, lambda: run("--nodes", "1"), run)
    return [
        Row("CPU outside the event loop, in a cluster node", node, unit="%"),
        Row("The same in one process", alone, unit="%"),
    ]


def on_epoll(settings: Settings) -> list[Row]:
    """What a container that forbids io_uring gets."""
    epoll = stampede_http("/small", 64, "--transport", "epoll")
    ours, theirs = on_nginx(settings, [epoll], [wrk("/small")])
    return [Row("HTTP, 5 bytes, on epoll", ours, theirs, "wrk")]
