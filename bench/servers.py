"""The servers that the generators are aimed at, each on loopback and on its own core."""

import getpass
import re
import socket
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path

from processes import SERVER_CPU, STAMPEDE, Process, started

LARGE_BYTES = 13 * 1024

NGINX_CONF = """
daemon off; master_process off; pid nginx.pid; error_log stderr warn;
worker_rlimit_nofile 16384;
events {{ worker_connections 12000; }}
http {{
  client_body_temp_path t1; proxy_temp_path t2; fastcgi_temp_path t3;
  uwsgi_temp_path t4; scgi_temp_path t5;
  access_log off; keepalive_requests 1000000000; open_file_cache max=16;
  sendfile on; tcp_nopush on;
  server {{
    listen 127.0.0.1:{port} backlog=4096; root .;
    location = /small {{ return 200 "hello"; }}
    location = /status {{ stub_status; }}
  }}
}}
"""


@dataclass
class Server:
    process: Process
    port: int
    requests: Callable[[], int]
    """Reads the server's own count."""

    @property
    def address(self) -> str:
        return f"127.0.0.1:{self.port}"

    def url(self, path: str) -> str:
        return f"http://{self.address}{path}"


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def ask(port: int, request: bytes) -> str:
    with socket.create_connection(("127.0.0.1", port), timeout=30) as connection:
        connection.sendall(request)
        return connection.makefile(encoding="latin-1").read()


def memcached() -> AbstractContextManager[Server]:
    # The memory holds all that a run stores, so that no generator gets cheap misses.
    return memcached_with(SERVER_CPU, "-t", "1", "-m", "4096")


def stock_memcached() -> AbstractContextManager[Server]:
    """With its default threads and memory, on any core."""
    return memcached_with(None)


@contextmanager
def memcached_with(cpu: int | None, *flags: str) -> Iterator[Server]:
    port = free_port()

    def requests() -> int:
        stats = ask(port, b"stats\r\nquit\r\n")
        return sum(map(int, re.findall(r"STAT cmd_[gs]et (\d+)", stats)))

    command = ["memcached", "-u", getpass.getuser(), "-l", "127.0.0.1"]
    command += ["-p", str(port), "-U", str(port), *flags]
    with started(command, cpu) as process:
        process.await_true(lambda: listening(port))
        yield Server(process, port, requests)


@contextmanager
def nginx() -> Iterator[Server]:
    """Serves /small from memory, and /large from a file of 13 KB."""
    port = free_port()

    def requests() -> int:
        status = ask(port, b"GET /status HTTP/1.0\r\n\r\n")
        return int(re.findall(r"\d+ \d+ (\d+)", status)[0])

    with tempfile.TemporaryDirectory(prefix="stampede-bench-") as root:
        Path(root, "nginx.conf").write_text(NGINX_CONF.format(port=port))
        Path(root, "large").write_bytes(b"x" * LARGE_BYTES)
        command = ["nginx", "-e", "stderr", "-p", root, "-c", "nginx.conf"]
        with started(command, SERVER_CPU) as process:
            process.await_true(lambda: listening(port))
            yield Server(process, port, requests)


@contextmanager
def stub(program: Path) -> Iterator[Server]:
    """stub.c, which costs less for each request than any client."""
    port = free_port()
    with started([program, port, "count"], SERVER_CPU) as process:
        process.await_true(lambda: listening(port))
        count = process.directory / "count"
        yield Server(
            process, port, lambda: int.from_bytes(count.read_bytes(), sys.byteorder)
        )


@contextmanager
def origin(*flags: object) -> Iterator[Server]:
    """Stampede's own origin."""
    port = free_port()

    def requests() -> int:
        """The kernel counts for it: on a lasting connection, a request is one segment."""
        command = ["ss", "-Htin", "sport", f":{port}"]
        sockets = subprocess.check_output(command, text=True)
        return sum(map(int, re.findall(r"data_segs_in:(\d+)", sockets)))

    command = [STAMPEDE, "serve", "origin", "--listen", f"127.0.0.1:{port}", *flags]
    with started(command, SERVER_CPU) as process:
        process.await_true(lambda: listening(port))
        yield Server(process, port, requests)
