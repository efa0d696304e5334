"""Requests for each CPU-second against Redis, of Stampede and of redis-benchmark."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from contest import LONG, Contender, contest
from processes import SERVER_CPU, STAMPEDE, started
from rows import Row, Settings
from servers import Server, ask, free_port, listening

CONNECTIONS = 64
KEYS = 10_000
VALUE_BYTES = 100

# redis-benchmark's keys are "key:" and twelve digits.
KEY_BYTES = 16


@contextmanager
def server() -> Iterator[Server]:
    """It starts with redis-benchmark's keys. Stampede preloads its own, so all gets hit."""
    port = free_port()

    def requests() -> int:
        info = ask(port, b"INFO stats\r\nQUIT\r\n")
        return int(re.findall(r"keyspace_hits:(\d+)", info)[0])

    command = ["redis-server", "--bind", "127.0.0.1", "--port", port, "--save", ""]
    fill = (
        f"for n = 0, {KEYS - 1} do redis.call('SET', string.format('key:%012d', n), "
        f"string.rep('x', {VALUE_BYTES})) end"
    )
    with started(command, SERVER_CPU) as process:
        process.await_true(lambda: listening(port))
        ask(port, f'EVAL "{fill}" 0\r\nQUIT\r\n'.encode())
        yield Server(process, port, requests)


def against_redis_benchmark(settings: Settings, pipeline: int) -> list[Row]:
    """Both get random keys of one size, with values of one size."""

    def stampede(target: Server) -> list[object]:
        return [
            *(STAMPEDE, "redis", target.address, "--duration", f"{LONG}s"),
            *("-c", CONNECTIONS, "--pipeline", pipeline, "--mix", "get=100%"),
            *("--keys", KEYS, "--key-size", KEY_BYTES, "--value-size", VALUE_BYTES),
        ]

    def redis_benchmark(target: Server) -> list[object]:
        return [
            *("redis-benchmark", "-h", "127.0.0.1", "-p", target.port, "-q"),
            *("-c", CONNECTIONS, "-P", pipeline, "-t", "get"),
            *("-r", KEYS, "-n", 2_000_000_000),
        ]

    ours, theirs = contest(
        settings,
        Contender(server, stampede, settings.warm_up),
        Contender(server, redis_benchmark),
    )
    label = "Redis" + (f", pipeline {pipeline}" if pipeline > 1 else "")
    return [Row(label, ours, theirs, "redis-benchmark")]
