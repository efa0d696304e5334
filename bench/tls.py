"""HTTPS beside wrk, and memcached over TLS beside a C loop on OpenSSL.

The servers accept one version, cipher and curve, so that both sides of a row do the same work.
"""

import getpass
import re
import socket
import ssl
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from dataclasses import replace
from pathlib import Path

from contest import LONG, Command, Contender, contest
from footprint import heap_per_request
from processes import SERVER_CPU, STAMPEDE, BenchError, compiled, started
from rows import Row, Settings, alternate
from servers import LARGE_BYTES, Server, ask, free_port, listening

CIPHER = "TLS_AES_128_GCM_SHA256"

NGINX_CONF = """
daemon off; master_process off; pid nginx.pid; error_log stderr warn;
events {{ worker_connections 1024; }}
http {{
  client_body_temp_path t1; proxy_temp_path t2; fastcgi_temp_path t3;
  uwsgi_temp_path t4; scgi_temp_path t5;
  map $ssl_session_reused $full {{ . 1; }}
  access_log off; keepalive_requests 1000000000; open_file_cache max=16;
  server {{
    listen 127.0.0.1:{port} ssl backlog=4096; listen 127.0.0.1:{status_port}; root .;
    ssl_certificate server.crt; ssl_certificate_key server.key;
    ssl_ecdh_curve X25519; {tls}
    location = /small {{ return 200 "hello"; }}
    location = /status {{ stub_status; }}
  }}
}}
"""

TLS_1_3 = f"ssl_protocols TLSv1.3; ssl_conf_command Ciphersuites {CIPHER};"

# With no tickets and no cache, neither side can resume.
NO_RESUMING = TLS_1_3 + "ssl_session_tickets off; ssl_session_cache off;"

# Full handshakes are logged, so that a side which does not resume is found out.
RESUMING = TLS_1_3 + "access_log full.log combined if=$full;"
MOST_FULL_HANDSHAKES = 1_000

# memcached has no option for the ciphers of TLS 1.3, but OpenSSL has a file for them.
OPENSSL_CONF = f"""
openssl_conf = init
[init]
ssl_conf = ssl
[ssl]
system_default = defaults
[defaults]
MinProtocol = TLSv1.3
Ciphersuites = {CIPHER}
"""


def server_files(scratch: Path) -> Path:
    """A directory with a certificate, its key, and the objects."""
    root = scratch / "tls"
    if not root.exists():
        root.mkdir()
        command = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=bench"
        command += " -keyout server.key -out server.crt"
        subprocess.run(command.split(), cwd=root, check=True, capture_output=True)
        (root / "large").write_bytes(b"x" * LARGE_BYTES)
        (root / "huge").write_bytes(b"x" * (1 << 20))
        (root / "openssl.cnf").write_text(OPENSSL_CONF)
    return root


@contextmanager
def nginx(root: Path, tls: str) -> Iterator[Server]:
    port, status_port = free_port(), free_port()

    def requests() -> int:
        return int(ask(status_port, b"GET /status HTTP/1.0\r\n\r\n").split()[-7])

    full = root / "full.log"
    full.write_text("")
    config = root / f"{port}.conf"
    config.write_text(NGINX_CONF.format(port=port, status_port=status_port, tls=tls))
    with started(["nginx", "-e", "stderr", "-p", root, "-c", config], SERVER_CPU) as it:
        it.await_true(lambda: listening(status_port))
        yield Server(it, port, requests)
    if len(full.read_text().splitlines()) > MOST_FULL_HANDSHAKES:
        raise BenchError("a generator did not resume its sessions")


@contextmanager
def memcached(root: Path) -> Iterator[Server]:
    port = free_port()
    client = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    client.load_verify_locations(root / "server.crt")

    def requests() -> int:
        plain = socket.create_connection(("127.0.0.1", port), timeout=30)
        with client.wrap_socket(plain, server_hostname="bench") as connection:
            if (connection.cipher() or "")[:1] != (CIPHER,):
                raise BenchError(f"memcached chose {connection.cipher()}")
            connection.sendall(b"stats\r\nquit\r\n")
            stats = connection.makefile(encoding="latin-1").read()
        return sum(map(int, re.findall(r"cmd_[gs]et (\d+)", stats)))

    files = f"ssl_chain_cert={root}/server.crt,ssl_key={root}/server.key"
    command = [
        "env",
        f"OPENSSL_CONF={root}/openssl.cnf",
        "memcached",
        "-Z",
        "-o",
        files,
    ]
    command += f"-u {getpass.getuser()} -l 127.0.0.1 -p {port} -t 1 -m 4096".split()
    with started(command, SERVER_CPU) as process:
        process.await_true(lambda: listening(port))
        yield Server(process, port, requests)


def against_wrk(
    settings: Settings,
    label: str,
    path: str,
    flags: Sequence[str] = (),
    tls: str = TLS_1_3,
) -> Row:
    """wrk verifies no certificate, so neither does Stampede."""
    host = partial(nginx, server_files(settings.scratch), tls)

    def command(*program: object) -> Command:
        return lambda server: [*program, *flags, f"https://{server.address}{path}"]

    own = command(STAMPEDE, "http", "--tls-no-verify", "-c64", "--duration", f"{LONG}s")
    ours, theirs = contest(
        settings,
        Contender(host, own, settings.warm_up),
        Contender(host, command("wrk", "-t1", "-c64", "-d", LONG)),
    )
    return Row(f"HTTPS, {label}", ours, theirs, "wrk")


def bodies(settings: Settings) -> list[Row]:
    paths = {"5 bytes": "/small", "13 KB": "/large", "1 MB": "/huge"}
    return [against_wrk(settings, label, path) for label, path in paths.items()]


def handshakes(settings: Settings) -> list[Row]:
    # wrk makes only a few hundred a second.
    settings = replace(settings, window=max(4, settings.window))
    close = ["-H", "Connection: close"]
    return [
        against_wrk(settings, "a full handshake each", "/small", close, NO_RESUMING),
        against_wrk(settings, "a resumed handshake each", "/small", close, RESUMING),
    ]


def against_c_loop(settings: Settings) -> list[Row]:
    host = partial(memcached, server_files(settings.scratch))
    loop = compiled("tls_loop", settings.scratch, "-lssl", "-lcrypto")
    flags = ["--tls-no-verify", "-c64", "--duration", f"{LONG}s"]
    ours, theirs = contest(
        settings,
        Contender(
            host,
            lambda server: [STAMPEDE, "memcached", server.address, *flags],
            settings.warm_up,
        ),
        Contender(host, lambda server: [loop, server.port, 64, LONG]),
    )
    return [Row("memcached over TLS", ours, theirs, "a C loop on OpenSSL")]


def allocation(settings: Settings) -> list[Row]:
    host = partial(nginx, server_files(settings.scratch), TLS_1_3)

    def command(server: Server) -> list[object]:
        url = f"https://{server.address}/large"
        return [STAMPEDE, "http", url, "--tls-no-verify", "--duration", f"{LONG}s"]

    [ours] = alternate(settings, lambda: heap_per_request(settings, host, command))
    return [Row("Heap allocated a request, HTTPS", ours, unit="bytes")]
