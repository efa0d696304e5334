"""Runs Stampede beside its peers on this machine, and prints a Markdown table."""

import argparse
import os
import resource
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import baseline
import capture
import efficiency
import floor
import footprint
import gathering
import http2
import redis
import scale
import simulator
import tail
import tls
import web
from processes import GENERATOR_CPU, SERVER_CPU, STAMPEDE, BenchError
from rows import HEADING, Row, Settings

PACKAGES = {
    "memcached": "memcached",
    "memcaslap": "libmemcached-tools",
    "nginx": "nginx-light",
    "wrk": "wrk",
    "h2load": "nghttp2-client",
    "redis-server": "redis-server",
    "redis-benchmark": "redis-tools",
    "cc": "gcc",
    "openssl": "openssl",
    "ss": "iproute2",
    "taskset": "util-linux",
}

MEASURES: dict[str, Callable[[Settings], list[Row]]] = {
    "memcached": efficiency.against_memcaslap,
    "binary": lambda s: efficiency.against_memcaslap(s, "-B"),
    "multi-get": lambda s: efficiency.against_memcaslap(s, "-d", "20"),
    "udp": lambda s: efficiency.against_memcaslap(s, "-U"),
    "verify": lambda s: efficiency.against_memcaslap(s, "-v", "1"),
    "no-gather": gathering.saving,
    "gather-effect": gathering.effect,
    "gather-saturated": gathering.when_saturated,
    "epoll": efficiency.on_epoll,
    "http-small": lambda s: efficiency.against_http_tools(s, "/small", "HTTP, 5 bytes"),
    "http-large": lambda s: efficiency.against_http_tools(s, "/large", "HTTP, 13 KB"),
    "floor": floor.requests,
    "pipeline": floor.pipelined,
    "two-loops": scale.two_loops,
    "https": tls.bodies,
    "handshakes": tls.handshakes,
    "memcached-tls": tls.against_c_loop,
    "tls-allocation": tls.allocation,
    "redis": lambda s: redis.against_redis_benchmark(s, 1),
    "redis-pipeline": lambda s: redis.against_redis_benchmark(s, 16),
    "http2": http2.against_h2load,
    "http2-allocation": http2.allocation,
    "simulate": simulator.speed,
    "simulate-memory": simulator.memory,
    "robots": web.robots,
    "origin": web.origin,
    "connections": efficiency.with_many_connections,
    "node": efficiency.as_a_cluster_node,
    "node-threads": efficiency.beside_the_loop,
    "allocation": footprint.allocation,
    "tail": tail.against_c_client,
    "lag": tail.send_lag,
    "pauses": tail.collector_pauses,
    "capture": capture.service_time,
    "start": footprint.start_up,
    "memory": footprint.memory,
    "many-nodes": scale.simulated_nodes,
}


def check_machine() -> None:
    os.environ["PATH"] += ":/usr/sbin"
    missing = [package for tool, package in PACKAGES.items() if not shutil.which(tool)]
    if not Path("/usr/include/liburing.h").exists():
        missing.append("liburing-dev")
    if not Path("/usr/include/openssl/ssl.h").exists():
        missing.append("libssl-dev")
    if missing:
        raise BenchError(f"install these Debian packages first: {' '.join(missing)}")
    if not {GENERATOR_CPU, SERVER_CPU} <= os.sched_getaffinity(0):
        raise BenchError("the benchmark needs CPUs 0 and 1")
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("measures", nargs="*", help=f"any of: {' '.join(MEASURES)}")
    parser.add_argument("--runs", type=int, default=5, help="alternated runs of each")
    parser.add_argument("--warm-up", type=float, default=10, help="seconds for the JIT")
    parser.add_argument("--window", type=float, default=2, help="seconds measured")
    parser.add_argument(
        "--baseline",
        metavar="LAUNCHER",
        type=lambda path: str(Path(path).absolute()),
        help="compare memcached and HTTP with the stampede script of another checkout",
    )
    arguments = parser.parse_args()
    unknown = set(arguments.measures) - set(MEASURES)
    if unknown:
        parser.error(f"unknown measure: {' '.join(sorted(unknown))}")
    if arguments.runs < 1 or arguments.warm_up < 0 or arguments.window <= 0:
        parser.error("--runs and --window must be above zero, and --warm-up not below")

    if arguments.baseline and not os.access(arguments.baseline, os.X_OK):
        parser.error(f"--baseline: {arguments.baseline} is not a program")

    check_machine()
    # Builds it if need be, before anything is timed.
    subprocess.run([STAMPEDE, "--version"], check=True, stdout=sys.stderr)
    chosen = {name: MEASURES[name] for name in arguments.measures}
    if arguments.baseline:
        subprocess.run([arguments.baseline, "--version"], check=True, stdout=sys.stderr)
        chosen["baseline"] = partial(baseline.against, arguments.baseline)
    print(HEADING, flush=True)
    failed = []
    with tempfile.TemporaryDirectory(prefix="stampede-bench-") as scratch:
        settings = Settings(
            arguments.runs, arguments.warm_up, arguments.window, Path(scratch)
        )
        for name, measure in (chosen or MEASURES).items():
            print(name, file=sys.stderr)
            try:
                print(*measure(settings), sep="\n", flush=True)
            except BenchError as error:
                print(f"bench: {name}: {error}", file=sys.stderr)
                failed.append(name)
    if failed:
        raise BenchError(f"these could not be measured: {' '.join(failed)}")


if __name__ == "__main__":
    try:
        main()
    except BenchError as error:
        sys.exit(f"bench: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
