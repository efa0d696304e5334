"""This checkout beside another build of Stampede, to show what a change has cost."""

import servers
from contest import LONG, Command, Contender, Host, contest
from efficiency import memaslap_flags
from processes import STAMPEDE
from rows import Row, Settings


def against(launcher: str, settings: Settings) -> list[Row]:
    shared = memaslap_flags(settings)

    def memaslap(program: str) -> Command:
        return lambda server: [program, "memaslap", "-s", server.address, *shared]

    def http(program: str) -> Command:
        # Both send the same bytes, whatever their own User-Agent.
        flags = ["--duration", f"{LONG}s", "-c", "64", "-H", "User-Agent: bench"]
        return lambda server: [program, "http", server.url("/small"), *flags]

    def row(label: str, host: Host, ours: Command, theirs: Command) -> Row:
        pair = (Contender(host, each, settings.warm_up) for each in (ours, theirs))
        now, before = contest(settings, *pair)
        return Row(label, now, before, "the baseline")

    return [
        row("memcached", servers.memcached, memaslap(STAMPEDE), memaslap(launcher)),
        row("HTTP, 5 bytes", servers.nginx, http(STAMPEDE), http(launcher)),
    ]
