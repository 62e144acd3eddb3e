"""Measures whole processes: wall time, peak memory and the PNGs that they write."""

import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

FEWEST_ROUNDS = 5
MOST_ROUNDS = 200
# Sends a process's standard output and standard error nowhere.
QUIET = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]

Command = Sequence[str]


class BenchError(Exception):
    """Something that stops the benchmark, with what to do about it."""


@dataclass(frozen=True)
class Run:
    """One run of a process."""

    seconds: float
    peak_mib: float
    exit_status: int
    messages: str


@dataclass(frozen=True)
class Result:
    """The figures for a command that worked."""

    seconds: float
    peak_mib: float
    png_bytes: int


@dataclass(frozen=True)
class Refusal:
    """What a command that failed had to say."""

    message: str


def find_program(name: str, remedy: str) -> str:
    path = shutil.which(name)
    if path is None:
        raise BenchError(f"cannot run {name}: {remedy}")
    return path


def run_once(command: Command, folder: Path | None = None) -> Run:
    """Runs a command under GNU time, to learn its peak memory.

    The peak that Linux reports for a child starts from the size of its parent. Python is larger than the whole program
    under test, so GNU time, which is tiny, must be the parent.
    """
    gnu_time = find_program("gtime" if sys.platform == "darwin" else "time", "install GNU time")
    start = time.perf_counter()
    process = subprocess.run(
        [gnu_time, "--quiet", "--format", "\n%M", *command],
        cwd=folder,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        errors="replace",
        check=False,
    )
    seconds = time.perf_counter() - start
    messages, _, peak_kib = process.stderr.rstrip().rpartition("\n")
    if not peak_kib.isdigit():
        raise BenchError(f"{gnu_time} reported no peak memory: install GNU time")
    return Run(seconds, int(peak_kib) / 1024, process.returncode, messages.strip())


class Trial:
    """The runs of one command that writes PNGs into the folder `out`."""

    def __init__(self, command: Command, out: Path) -> None:
        """Makes a first run, which warms the caches and is not timed."""
        self.command = command
        self.out = out
        shutil.rmtree(out, ignore_errors=True)
        self.first_run = run_once(command)
        self.png_bytes = sum(png.stat().st_size for png in out.glob("*.png"))
        self.times: list[float] = []

    def time_one_run(self) -> None:
        """Measures from the start of the process until it has been reaped."""
        if self.first_run.exit_status != 0:
            return
        shutil.rmtree(self.out, ignore_errors=True)
        environment = dict(os.environ)
        start = time.perf_counter()
        process_id = os.posix_spawn(self.command[0], list(self.command), environment, file_actions=QUIET)
        _, status = os.waitpid(process_id, 0)
        self.times.append(time.perf_counter() - start)
        if status != 0:
            raise BenchError(f"`{' '.join(self.command)}` worked once and then failed: run it to see why")

    def result(self) -> Result | Refusal:
        run = self.first_run
        if run.exit_status != 0:
            return Refusal(run.messages or f"exit status {run.exit_status}")
        return Result(statistics.median(self.times), run.peak_mib, self.png_bytes)


def side_by_side(commands: Sequence[Command], out: Path, seconds: float) -> list[Result | Refusal]:
    """Runs the commands for about `seconds`, and gives the median time of each.

    They take turns, so that a busy moment slows all of them alike.
    """
    trials = [Trial(command, out) for command in commands]
    deadline = time.monotonic() + seconds
    for rounds_done in range(MOST_ROUNDS):
        if rounds_done >= FEWEST_ROUNDS and time.monotonic() > deadline:
            break
        for trial in trials:
            trial.time_one_run()
    return [trial.result() for trial in trials]


def print_row(*cells: str) -> None:
    """Prints a row of a Markdown table."""
    print(f"| {' | '.join(cells)} |", flush=True)


def time_text(seconds: float) -> str:
    """A time in milliseconds, with at least three digits."""
    milliseconds = seconds * 1000
    if milliseconds < 10:
        return f"{milliseconds:.2f} ms"
    if milliseconds < 100:
        return f"{milliseconds:.1f} ms"
    return f"{milliseconds:,.0f} ms"
