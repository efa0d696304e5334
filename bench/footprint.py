"""What the generator costs besides CPU for each request: heap, memory and start-up."""

import socket
import subprocess
import time
from collections.abc import Sequence

import servers
from contest import LONG, Command, Host
from efficiency import stampede_http
from processes import GENERATOR_CPU, STAMPEDE, Process, bench_program, started
from rows import Row, Settings, alternate


def heap_per_request(settings: Settings, host: Host, command: Command) -> float:
    # The young generation outlasts the window, and small buffers make its count fine.
    options = (
        "-XX:+UsePerfData -Xms2g -Xmx2g -Xmn1500m -XX:TLABSize=16k -XX:-ResizeTLAB"
    )
    with host() as server, started(command(server), GENERATOR_CPU, options) as load:
        count = server.requests
        load.await_true(lambda: count() > 20_000)
        time.sleep(settings.warm_up)
        allocated, requests = allocated_bytes(load), count()
        time.sleep(settings.window)
        return (allocated_bytes(load) - allocated) / (count() - requests)


def allocation(settings: Settings) -> list[Row]:
    def memcached(server: servers.Server) -> Sequence[object]:
        return [
            STAMPEDE,
            "memcached",
            server.address,
            "-c",
            64,
            "--duration",
            f"{LONG}s",
        ]

    kv, web = alternate(
        settings,
        lambda: heap_per_request(settings, servers.memcached, memcached),
        lambda: heap_per_request(settings, servers.nginx, stampede_http("/small")),
    )
    return [
        Row("Heap allocated a request, memcached", kv, unit="bytes"),
        Row("Heap allocated a request, HTTP", web, unit="bytes"),
    ]


def allocated_bytes(jvm: Process) -> float:
    """All that any thread has put in the young generation."""
    table = subprocess.check_output(["jstat", "-gc", str(jvm.popen.pid)], text=True)
    names, values = table.splitlines()
    figures = dict(zip(names.split(), values.split()))
    return 1024 * (float(figures["EU"]) + float(figures["EC"]) * int(figures["YGC"]))


def memory(_: Settings) -> list[Row]:
    """One run with the defaults, read at the default run's length and at ten times that."""
    with servers.memcached() as server:
        command = [STAMPEDE, "memcached", server.address, "--duration", f"{LONG}s"]
        with started(command, None) as load:
            peaks = []
            for seconds in (10, 100):
                load.await_true(lambda: f" {seconds}s  main" in load.output())
                label = f"Peak resident memory after {seconds} s"
                peaks.append(Row(label, [load.peak_megabytes()], unit="MB"))
            return peaks


def start_up(settings: Settings) -> list[Row]:
    bare = bench_program("BareAkka")

    def first_request() -> float:
        with socket.create_server(("127.0.0.1", 0)) as listener:
            listener.settimeout(60)
            url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
            began = time.monotonic()
            with started([STAMPEDE, "http", url, "-c", 1], None):
                with listener.accept()[0] as connection:
                    connection.recv(1)
                    return time.monotonic() - began

    def bare_akka() -> float:
        began = time.monotonic()
        with started(bare, None) as jvm:
            jvm.await_true(lambda: "started" in jvm.output())
            return time.monotonic() - began

    ours, theirs = alternate(settings, first_request, bare_akka)
    return [Row("Start to first request", ours, theirs, "a bare ActorSystem", "s")]
