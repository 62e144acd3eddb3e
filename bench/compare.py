"""Times Tallyroll beside escpost, and its slower pictures beside its plain ones.

It prints Markdown tables, and exits with 1 if a floor is missed.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import slowdowns
import workloads
from measure import BenchError, Refusal, Result, find_program, print_row, side_by_side, time_text

TARGET = Path(__file__).resolve().parent.parent / "target"
PEER_VERSION = "0.3.0"
PEER_OPTIONS = ("--profile", "REFERENCE", "--no-antialias", "--non-interactive", "--output-dir")
# Our PNGs may be this many times as large as escpost's.
MAX_SIZE_RATIO = 1.25
# Ten times the work may take this many times as long. The rest is room for noise.
MAX_GROWTH = 12
HEADINGS = (
    "Workload",
    "Tallyroll",
    "escpost",
    "Times as fast",
    "Memory",
    "escpost's",
    "PNG bytes",
    "escpost's",
    "Floors",
)


@dataclass(frozen=True)
class Floors:
    """The least that Tallyroll must do on a workload."""

    times_as_fast: int | None = None
    seconds: float | None = None
    peak_mib: int = 24
    # The name of the workload that is a tenth of this one.
    tenth: str | None = None


FLOORS = {
    "receipt": Floors(times_as_fast=10),
    "text": Floors(times_as_fast=50),
    "raster": Floors(times_as_fast=20),
    "receipts-32": Floors(times_as_fast=25),
    "receipts-1000": Floors(seconds=1),
    "text-x10": Floors(peak_mib=48, tenth="text"),
    "raster-x10": Floors(peak_mib=48, tenth="raster"),
}


def misses(
    floors: Floors, ours: Result | Refusal, peer: Result | Refusal, earlier: Mapping[str, Result]
) -> Iterator[str]:
    """The floors that were not met, or could not be shown to be."""
    if isinstance(ours, Refusal) or ours.png_bytes == 0:
        yield "a picture"
        return
    if floors.times_as_fast and (isinstance(peer, Refusal) or peer.seconds < floors.times_as_fast * ours.seconds):
        yield f"{floors.times_as_fast} times as fast"
    if floors.seconds and ours.seconds >= floors.seconds:
        yield f"under {floors.seconds} s"
    if ours.peak_mib > floors.peak_mib:
        yield f"{floors.peak_mib} MiB"
    if isinstance(peer, Result) and ours.png_bytes > MAX_SIZE_RATIO * peer.png_bytes:
        yield f"{MAX_SIZE_RATIO} times the size"
    tenth = earlier.get(floors.tenth) if floors.tenth else None
    if tenth and ours.seconds > MAX_GROWTH * tenth.seconds:
        yield "time in proportion"


@dataclass(frozen=True)
class Cells:
    """One program's figures, as the table shows them."""

    time: str
    memory: str = ""
    size: str = ""

    @staticmethod
    def of(result: Result | Refusal) -> "Cells":
        if isinstance(result, Refusal):
            return Cells(time="refused")
        return Cells(
            time=time_text(result.seconds),
            memory=f"{result.peak_mib:.1f} MiB",
            size=f"{result.png_bytes:,}" if result.png_bytes else "",
        )


def print_comparison(name: str, ours: Cells, peer: Cells, ratio: str = "", verdict: str = "") -> None:
    print_row(name, ours.time, peer.time, ratio, ours.memory, peer.memory, ours.size, peer.size, verdict)


def compare(tallyroll: str, peer: str, scratch: Path, seconds: float) -> bool:
    """Prints the table, and says whether every floor was met. `scratch` holds the workloads."""
    out = scratch / "out"
    print_row(*HEADINGS)
    print_row("---", *["---:"] * (len(HEADINGS) - 2), "---")
    empty_process = [find_program("true", "install coreutils")]
    (empty,) = side_by_side([empty_process], out, seconds)
    print_comparison("an empty process", Cells.of(empty), Cells(time=""))

    all_met = True
    earlier: dict[str, Result] = {}
    for name, floors in FLOORS.items():
        job = str(scratch / f"{name}.bin")
        our_command = [tallyroll, "render", job, "--split", "-o", str(out)]
        their_command = [peer, "render", job, *PEER_OPTIONS, str(out)]
        ours, theirs = side_by_side([our_command, their_command], out, seconds)
        ratio = ""
        if isinstance(ours, Refusal):
            print(f"tallyroll failed on {name}: {ours.message}", file=sys.stderr)
        else:
            earlier[name] = ours
            if isinstance(theirs, Result):
                ratio = f"{theirs.seconds / ours.seconds:.1f}"
        missed = ", ".join(misses(floors, ours, theirs, earlier))
        all_met &= not missed
        verdict = f"**missed:** {missed}" if missed else "met"
        print_comparison(name, Cells.of(ours), Cells.of(theirs), ratio, verdict)
    return all_met


def run(tallyroll: str, peer: str, scratch: Path, seconds: float) -> bool:
    """Prints both tables, and says whether every floor was met."""
    workloads.write_all(scratch)
    # The file that the linker wrote is slower to start than an installed copy, and escpost is an installed copy.
    tallyroll = shutil.copy(tallyroll, str(scratch))
    os.sync()
    beats_peer = compare(tallyroll, peer, scratch, seconds)
    print()
    keeps_up = slowdowns.compare(tallyroll, scratch, seconds)
    return beats_peer and keeps_up


def find_or_install_peer() -> str:
    root = TARGET / "peer"
    installed = root / "bin" / "escpost"
    if found := shutil.which("escpost") or shutil.which(installed):
        return found
    cargo = find_program("cargo", "install Rust, or name escpost with --peer")
    install = [cargo, "install", "escpost", "--version", PEER_VERSION, "--locked", "--root", str(root)]
    if subprocess.run(install, check=False).returncode != 0:
        raise BenchError("escpost could not be installed: name a copy with --peer")
    return str(installed)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--tallyroll", metavar="PATH", default=str(TARGET / "release" / "tallyroll"), help="default: the release build"
    )
    parser.add_argument(
        "--peer", metavar="PATH", help=f"escpost {PEER_VERSION}; default: on PATH, or else installed in target/peer"
    )
    parser.add_argument(
        "--seconds", type=float, default=3, help="how long to repeat each workload, five times at least; default: 3"
    )
    options = parser.parse_args()
    try:
        tallyroll = find_program(options.tallyroll, "run `cargo build --release`, or name it with --tallyroll")
        peer = find_program(options.peer, "check the path after --peer") if options.peer else find_or_install_peer()
        with tempfile.TemporaryDirectory(prefix="tallyroll-bench-") as scratch:
            return 0 if run(tallyroll, peer, Path(scratch), options.seconds) else 1
    except (BenchError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
