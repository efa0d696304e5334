"""Stampede beside programs that do next to nothing, which no real tool can pass."""

import servers
from contest import LONG, Command, Contender, Host, contest
from efficiency import memaslap_flags, stampede_http, wrk
from processes import STAMPEDE, compiled
from rows import Row, Settings

# Seconds. Beside ring.c, Stampede gets no more than a short run would give it.
WARM_UP = 3
DEPTH = 16
PIPELINING = f"""
init = function() batch = string.rep(wrk.format(), {DEPTH}) end
request = function() return batch end
"""


def requests(settings: Settings) -> list[Row]:
    program = compiled("ring", settings.scratch, "-luring")

    def against(label: str, host: Host, path: str, command: Command) -> Row:
        ring = Contender(host, lambda at: [program, at.port, path, 1, LONG], WARM_UP)
        ours, theirs = contest(settings, Contender(host, command, WARM_UP), ring)
        return Row(label, ours, theirs, "ring.c")

    def memaslap(server: servers.Server) -> list[object]:
        return [STAMPEDE, "memaslap", "-s", server.address, *memaslap_flags(settings)]

    return [
        against("memcached", servers.memcached, "memcached", memaslap),
        against("HTTP, 5 bytes", servers.nginx, "/small", stampede_http("/small")),
    ]


def pipelined(settings: Settings) -> list[Row]:
    program = compiled("stub", settings.scratch)
    script = settings.scratch / "pipeline.lua"
    script.write_text(PIPELINING)

    def contender(command: Command) -> Contender:
        return Contender(lambda: servers.stub(program), command, settings.warm_up)

    ours, theirs = contest(
        settings,
        contender(stampede_http("/", 64, "--pipeline", str(DEPTH))),
        contender(lambda server: [*wrk("/")(server), "-s", script]),
    )
    return [Row(f"HTTP, 5 bytes, {DEPTH} in a pipeline", ours, theirs, "wrk")]
