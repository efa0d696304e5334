"""Whether the service time in a result is what a packet capture shows. It needs root and tcpdump.

Each connection has one request in flight, and on loopback a request and a reply are one segment each.
So a request's time on the wire runs from its segment to the next one with data in the other direction.
"""

import json
import shutil
import signal
import struct
from collections.abc import Iterator, Sequence

import servers
import tail
from processes import BenchError, started
from rows import Row, Settings, alternate, columns

RANKS = {"p50": 0.5, "p99": 0.99}
FILE_HEADER_BYTES = 24
ETHERNET_BYTES = 14


def service_time(settings: Settings) -> list[Row]:
    if not shutil.which("tcpdump"):
        raise BenchError("install Debian's tcpdump first")

    def run() -> Sequence[float]:
        with servers.stock_memcached() as server:
            command = "tcpdump -i lo -s 96 -B 65536 --nano -Z root -w lo.pcap".split()
            with started([*command, f"tcp port {server.port}"], None) as capture:
                capture.await_true(lambda: "listening on" in capture.output())
                with started(tail.load(server, tail.RATE, tail.SECONDS), None) as load:
                    load.finish()
                    result = (load.directory / "run/result.json").read_text()
                # The kernel hands over its last block of packets within a second.
                capture.idle(1.5)
                capture.send(signal.SIGINT)
                capture.finish()
                packets = (capture.directory / "lo.pcap").read_bytes()
        wire = sorted(round_trips(packets, server.port))
        total = json.loads(result)["total"]
        if len(wire) != total["completed"]:
            raise BenchError(f"{len(wire)} of {total['completed']} were captured")
        ours = [total["service_us"][rank] for rank in RANKS]
        return [*ours, *(wire[int(share * len(wire))] for share in RANKS.values())]

    figures = columns(alternate(settings, run)[0])
    rows = []
    for rank, ours, wire in zip(RANKS, figures, figures[len(RANKS) :]):
        excess = [a - b for a, b in zip(ours, wire)]
        rows.append(Row(f"Service time, {rank}", ours, wire, "capture", "µs"))
        rows.append(Row("The same, less the capture's", excess, unit="µs"))
    return rows


def round_trips(pcap: bytes, server_port: int) -> Iterator[float]:
    """In microseconds."""
    sent: dict[int, int] = {}
    at = FILE_HEADER_BYTES
    while at < len(pcap):
        seconds, nanos, kept, _ = struct.unpack_from("=IIII", pcap, at)
        ip = at + 16 + ETHERNET_BYTES
        at += 16 + kept
        tcp = ip + 4 * (pcap[ip] & 15)
        end = ip + struct.unpack_from("!H", pcap, ip + 2)[0]
        source, destination = struct.unpack_from("!HH", pcap, tcp)
        if end == tcp + 4 * (pcap[tcp + 12] >> 4):
            continue
        instant = seconds * 1_000_000_000 + nanos
        if destination == server_port:
            sent[source] = instant
        elif destination in sent:
            yield (instant - sent.pop(destination)) / 1_000
