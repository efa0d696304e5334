"""Polygraph's two sides: what the traffic model costs the robots, and the origin's speed."""

import servers
from contest import LONG, Contender, contest
from efficiency import wrk
from processes import STAMPEDE
from rows import Row, Settings

LARGE = f"/bytes/{servers.LARGE_BYTES}"

ROBOTS = """
polygraph:
  origins: {address}
  hit_ratio: 55%
  contents: [{{size: {size}, cachable: 80%}}]
  locality: {{distance: 'logn(1000,2000)'}}
  connections: {{uses: 1000000000}}
"""
FIXED_URL = "http: {{url: 'http://{address}" + LARGE + "'}}"


def robots(settings: Settings) -> list[Row]:
    def contender(section: str) -> Contender:
        def command(origin: servers.Server) -> list[object]:
            traffic = section.format(address=origin.address, size=servers.LARGE_BYTES)
            plan = settings.scratch / f"{origin.port}.yaml"
            plan.write_text(
                f"phases: [{{duration: {LONG}s}}]\nworkloads:\n- concurrency: 64\n  "
                + traffic.strip().replace("\n", "\n  ")
            )
            return [STAMPEDE, "run", plan]

        return Contender(servers.origin, command, settings.warm_up)

    ours, theirs = contest(settings, contender(ROBOTS), contender(FIXED_URL))
    return [Row("Polygraph robots, 13 KB", ours, theirs, "our fixed URL")]


def origin(settings: Settings) -> list[Row]:
    ours, theirs = contest(
        settings,
        Contender(servers.origin, wrk(LARGE), settings.warm_up, timed="server"),
        Contender(servers.nginx, wrk("/large"), timed="server"),
    )
    return [Row("Our origin, 13 KB", ours, theirs, "nginx")]
