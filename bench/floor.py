"""What programs that do next to nothing reach on this machine, which no real tool can pass."""

import servers
from contest import LONG, Command, Contender, Host, contest
from efficiency import memaslap_flags, wrk
from processes import GENERATOR_CPU, compiled, started
from rows import Row, Settings, alternate, columns

BATCH = 16


def requests(settings: Settings) -> list[Row]:
    program = compiled("ring", settings.scratch, "-luring")
    flags = memaslap_flags(settings)

    def against(host: Host, path: str, name: str, peer: Command) -> list[Row]:
        def ring(batch: int) -> Contender:
            return Contender(host, lambda at: [program, at.port, path, batch, LONG])

        prompt, late, theirs = contest(
            settings, ring(1), ring(BATCH), Contender(host, peer)
        )
        return [
            Row(f"A bare io_uring loop, {path}", prompt, theirs, name),
            Row(f"The same, waiting for {BATCH} replies", late, theirs, name),
        ]

    def memcaslap(server: servers.Server) -> list[object]:
        return ["memcaslap", "-s", server.address, *flags]

    return [
        *against(servers.memcached, "memcached", "memcaslap", memcaslap),
        *against(servers.nginx, "/small", "wrk", wrk("/small")),
        *against(servers.nginx, "/large", "wrk", wrk("/large")),
    ]


def timer(settings: Settings) -> list[Row]:
    program = compiled("timer", settings.scratch)

    def run() -> tuple[float, ...]:
        with started([program, 20_000, 4], GENERATOR_CPU) as sleeper:
            return tuple(map(float, sleeper.finish().split()))

    median, p99 = columns(alternate(settings, run)[0])
    return [
        Row("A bare timer's lag at 20,000/s, median", median, unit="µs"),
        Row("A bare timer's lag at 20,000/s, p99", p99, unit="µs"),
    ]
