"""What a command costs, with all the processes that it starts."""

import math
import os
import resource
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

SAMPLE_SECONDS = 0.1
DISK_SAMPLE_SECONDS = 0.5

Command = Sequence[str | Path]


class BenchmarkError(Exception):
    """A measurement cannot be made; the message says why."""


@dataclass(frozen=True)
class Contender:
    command: Command
    folder: Path
    turn: float = 1.0  # in seconds; best in proportion to its wall time, so that all end together


@dataclass(frozen=True)
class Usage:
    cpu_seconds: float
    wall_seconds: float
    peak_memory: int
    peak_disk: int
    final_disk: int
    stdout: str


def disk_use(folder: Path) -> int:
    """Bytes under a folder. A file with several hard links counts once."""
    sizes = {}
    for parent, _, names in os.walk(folder):
        for name in names:
            with suppress(FileNotFoundError):
                status = os.lstat(os.path.join(parent, name))
                sizes[status.st_ino] = status.st_size
    return sum(sizes.values())


class _Run:
    """A command that writes under `folder`, as do its temporary files. It runs only in its turns."""

    def __init__(self, command: Command, folder: Path, stack: ExitStack) -> None:
        temporary = folder / "tmp"
        temporary.mkdir(parents=True, exist_ok=True)
        self._command, self._folder = command, folder
        self._stdout = stack.enter_context(tempfile.TemporaryFile("w+"))  # noqa: SIM115
        self._stderr = stack.enter_context(tempfile.TemporaryFile("w+", errors="replace"))  # noqa: SIM115
        environment = {**os.environ, "TMPDIR": str(temporary)}
        self._process = stack.enter_context(
            subprocess.Popen(
                command, stdout=self._stdout, stderr=self._stderr, env=environment, process_group=0
            )
        )
        stack.callback(self._signal, signal.SIGKILL)
        self._signal(signal.SIGSTOP)
        self._root = psutil.Process(self._process.pid)
        self._sampled_cpu: dict[psutil.Process, float] = {}
        self._reaped_cpu = self._wall = self._disk_due = 0.0
        self._peak_memory = self._peak_disk = 0

    @property
    def has_ended(self) -> bool:
        return self._process.returncode is not None

    def take_turn(self, seconds: float) -> None:
        cpu_before, start = _reaped_cpu_seconds(), time.monotonic()
        self._signal(signal.SIGCONT)
        while not self.has_ended and time.monotonic() < start + seconds:
            self._sample()
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(SAMPLE_SECONDS)
        self._signal(signal.SIGSTOP)
        self._wall += time.monotonic() - start
        self._reaped_cpu += _reaped_cpu_seconds() - cpu_before

    def usage(self) -> Usage:
        """The kernel's account of CPU time is exact, but leaves out a worker that its parent never waits for.

        The samples cover such a worker, all but its last moment. The larger of the two is reported.
        """
        self._stdout.seek(0)
        self._stderr.seek(0)
        if status := self._process.returncode:
            last_lines = "".join(self._stderr.readlines()[-5:]).rstrip()
            raise BenchmarkError(f"{self._command[0]} ended with status {status}:\n{last_lines}")
        final_disk = disk_use(self._folder)
        return Usage(
            cpu_seconds=max(self._reaped_cpu, sum(self._sampled_cpu.values())),
            wall_seconds=self._wall,
            peak_memory=self._peak_memory,
            peak_disk=max(self._peak_disk, final_disk),
            final_disk=final_disk,
            stdout=self._stdout.read(),
        )

    def _signal(self, number: int) -> None:
        if not self.has_ended:
            with suppress(ProcessLookupError, PermissionError):  # it is just ending
                os.killpg(self._process.pid, number)

    def _sample(self) -> None:
        with suppress(psutil.Error):
            processes = [self._root, *self._root.children(recursive=True)]
            self._peak_memory = max(self._peak_memory, sum(map(self._sample_process, processes)))
        if (now := time.monotonic()) >= self._disk_due:
            self._peak_disk = max(self._peak_disk, disk_use(self._folder))
            # A large folder takes long to add up, and that must not take a core from the command.
            self._disk_due = now + max(DISK_SAMPLE_SECONDS, 50 * (time.monotonic() - now))

    def _sample_process(self, process: psutil.Process) -> int:
        """Notes the CPU time of a process, and returns its resident memory."""
        try:
            times = process.cpu_times()
            self._sampled_cpu[process] = times.user + times.system
            return int(process.memory_info().rss)
        except psutil.Error:
            return 0


def _reaped_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(*contenders: Contender) -> list[Usage]:
    """Runs the commands in turns, one at a time.

    The speed of a shared machine changes from minute to minute. Taking turns, they all get the same speed.
    """
    with ExitStack() as stack:
        runs = [(_Run(each.command, each.folder, stack), each.turn) for each in contenders]
        while waiting := [(run, turn) for run, turn in runs if not run.has_ended]:
            for run, turn in waiting:
                run.take_turn(turn if len(waiting) > 1 else math.inf)
        return [run.usage() for run, _ in runs]
