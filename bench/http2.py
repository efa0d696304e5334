"""HTTP/2 against nginx: requests for each CPU-second beside h2load's, and the heap."""

import re
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import product
from pathlib import Path

import footprint
from contest import LONG, Command, Contender, contest
from processes import SERVER_CPU, STAMPEDE, started
from rows import Row, Settings, alternate
from servers import Server, ask, free_port, listening

# Streams on each connection, and the connections that carry them.
SHAPES = {1: 64, 32: 8}

# Both generators then use one version of TLS and one cipher.
NGINX_CONF = """
daemon off; master_process off; pid nginx.pid; error_log stderr warn;
events {{ worker_connections 1024; }}
http {{
  client_body_temp_path t1; proxy_temp_path t2; fastcgi_temp_path t3;
  uwsgi_temp_path t4; scgi_temp_path t5;
  access_log off; keepalive_requests 1000000000;
  ssl_certificate cert.pem; ssl_certificate_key key.pem;
  ssl_protocols TLSv1.3; ssl_conf_command Ciphersuites TLS_AES_128_GCM_SHA256;
  server {{
    listen 127.0.0.1:{port} {ssl} http2; listen 127.0.0.1:{status};
    location = /small {{ return 200 "hello"; }}
    location = /status {{ stub_status; }}
  }}
}}
"""

SELF_SIGN = "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=bench"


@contextmanager
def nginx(secure: bool) -> Iterator[Server]:
    port, status = free_port(), free_port()

    def requests() -> int:
        page = ask(status, b"GET /status HTTP/1.0\r\n\r\n")
        return int(re.findall(r"\d+ \d+ (\d+)", page)[0])

    with tempfile.TemporaryDirectory(prefix="stampede-bench-") as root:
        subprocess.run(SELF_SIGN.split(), cwd=root, check=True, capture_output=True)
        Path(root, "nginx.conf").write_text(
            NGINX_CONF.format(port=port, status=status, ssl="ssl" if secure else "")
        )
        command = ["nginx", "-e", "stderr", "-p", root, "-c", "nginx.conf"]
        with started(command, SERVER_CPU) as process:
            process.await_true(lambda: listening(status))
            yield Server(process, port, requests)


def url(server: Server, secure: bool) -> str:
    return f"{'https' if secure else 'http'}://{server.address}/small"


def stampede(secure: bool, streams: int) -> Command:
    flags = ["--http-version", 2, "--streams", streams, "-c", SHAPES[streams]]
    flags += ["--duration", f"{LONG}s", *(["--tls-no-verify"] if secure else [])]
    return lambda server: [STAMPEDE, "http", url(server, secure), *flags]


def h2load(secure: bool, streams: int) -> Command:
    flags = ["-m", streams, "-c", SHAPES[streams], "-D", LONG]
    return lambda server: ["h2load", *flags, url(server, secure)]


def name(secure: bool, streams: int) -> str:
    count = "1 stream" if streams == 1 else f"{streams} streams"
    return f"HTTP/2 {'over TLS' if secure else 'in the clear'}, {count}"


def against_h2load(settings: Settings) -> list[Row]:
    rows = []
    for secure, streams in product((False, True), SHAPES):
        host = partial(nginx, secure)
        ours, theirs = contest(
            settings,
            Contender(host, stampede(secure, streams), settings.warm_up),
            Contender(host, h2load(secure, streams)),
        )
        rows.append(Row(name(secure, streams), ours, theirs, "h2load"))
    return rows


def allocation(settings: Settings) -> list[Row]:
    rows = []
    for secure, streams in product((False, True), SHAPES):
        host, command = partial(nginx, secure), stampede(secure, streams)
        run = partial(footprint.heap_per_request, settings, host, command)
        measure = f"Heap allocated a request, {name(secure, streams)}"
        rows.append(Row(measure, alternate(settings, run)[0], unit="bytes"))
    return rows
