"""Processes pinned to a core, and what the kernel says they used."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

BENCH = Path(__file__).resolve().parent
STAMPEDE = os.environ.get("STAMPEDE", str(BENCH.parent / "stampede"))

# memcaslap pins itself to CPU 0, so every generator runs there.
GENERATOR_CPU = 0
SERVER_CPU = 1


class BenchError(Exception):
    """A measurement that cannot be trusted, or cannot be taken."""


class PeerCrashed(BenchError):
    """A program other than Stampede aborted, as memcaslap -U sometimes does."""


def cpu_seconds_of(pid: int) -> float:
    # Linux derives the id of another process's CPU clock from its pid.
    return time.clock_gettime((~pid << 3) | 2)


@dataclass
class Process:
    """A running command, with its output and files in a directory of its own."""

    popen: "subprocess.Popen[bytes]"
    directory: Path

    def pids(self) -> list[int]:
        """It and all its descendants."""
        found = [self.popen.pid]
        for pid in found:
            for children in Path(f"/proc/{pid}/task").glob("*/children"):
                with suppress(OSError):
                    found.extend(int(child) for child in children.read_text().split())
        return found

    def cpu_seconds(self) -> float:
        """User and system time of all its threads and processes."""
        return sum(map(cpu_seconds_of, self.pids()))

    def children_cpu_seconds(self) -> float:
        return sum(map(cpu_seconds_of, self.pids()[1:]))

    def share_beside_loops(self, seconds: float) -> float:
        """How much of its last process's CPU, over some time, is not an event loop's."""
        pid = self.pids()[-1]
        loops = [
            thread / "schedstat"
            for thread in Path(f"/proc/{pid}/task").iterdir()
            if (thread / "comm").read_text().startswith("stampede-io_")
        ]

        def reading() -> tuple[float, float]:
            nanos = sum(int(loop.read_text().split()[0]) for loop in loops)
            return nanos / 1e9, cpu_seconds_of(pid)

        before = reading()
        time.sleep(seconds)
        in_loops, in_all = (now - then for now, then in zip(reading(), before))
        return 1 - in_loops / in_all

    def send(self, number: signal.Signals) -> None:
        for pid in self.pids():
            with suppress(ProcessLookupError):
                os.kill(pid, number)

    def peak_megabytes(self) -> float:
        status = Path(f"/proc/{self.popen.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024

    def output(self) -> str:
        return (self.directory / "output").read_text(errors="replace")

    def check_running(self) -> None:
        if self.popen.poll() is not None:
            aborted = self.popen.returncode == -signal.SIGABRT
            theirs = aborted and STAMPEDE not in str(self.popen.args)
            error = PeerCrashed if theirs else BenchError
            raise error(f"{self.popen.args!r} ended early:\n{self.output()}")

    def idle(self, seconds: float) -> None:
        """Lets it run for a while."""
        time.sleep(seconds)
        self.check_running()

    def await_true(self, condition: Callable[[], bool]) -> None:
        deadline = time.monotonic() + 120
        while not condition():
            self.check_running()
            if time.monotonic() > deadline:
                raise BenchError(f"{self.popen.args!r} is stuck:\n{self.output()}")
            time.sleep(0.01)

    def finish(self) -> str:
        if self.popen.wait(timeout=600) != 0:
            raise BenchError(f"{self.popen.args!r} failed:\n{self.output()}")
        return self.output()


@contextmanager
def started(
    command: Sequence[object], cpu: int | None, java_options: str = ""
) -> Iterator[Process]:
    """Runs a command on one core, or given None on all, until the block ends."""
    pinning = [] if cpu is None else ["taskset", "-c", str(cpu)]
    options = f"{os.environ.get('STAMPEDE_JAVA_OPTS', '')} {java_options}"
    with tempfile.TemporaryDirectory(prefix="stampede-bench-") as name:
        directory = Path(name)
        with (directory / "output").open("wb") as output:
            popen = subprocess.Popen(
                pinning + [str(word) for word in command],
                cwd=directory,
                env={**os.environ, "STAMPEDE_JAVA_OPTS": options},
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
            )
        process = Process(popen, directory)
        try:
            yield process
        finally:
            if popen.poll() is None:
                process.send(signal.SIGKILL)
            popen.wait()


def compiled(name: str, scratch: Path, *libraries: str) -> Path:
    """Builds one of the C programs beside this file."""
    program = scratch / name
    source = BENCH / f"{name}.c"
    subprocess.run(["cc", "-O2", "-o", program, source, *libraries], check=True)
    return program


@cache
def build_programs() -> None:
    command = "mvn -B -q -Dquick -Pbench -Dmaven.test.skip package -pl bench -am"
    subprocess.run(command.split(), cwd=BENCH.parent, check=True, stdout=sys.stderr)


def bench_program(name: str, *options: str) -> list[str]:
    """The command that starts one of the Java programs under bench/src."""
    build_programs()
    path = f"{BENCH}/target/classes:{BENCH}/target/lib/*"
    return ["java", *options, "-cp", path, f"dev.stampede.bench.{name}"]
