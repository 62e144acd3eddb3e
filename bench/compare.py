"""Runs Tallyroll and escpost side by side, and prints a Markdown table. Exits with 1 if a floor is missed."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import workloads
from measure import BenchError, Refusal, Result, find_program, side_by_side

TARGET = Path(__file__).resolve().parent.parent / "target"
PEER_VERSION = "0.3.0"
PEER_OPTIONS = ("--profile", "REFERENCE", "--no-antialias", "--non-interactive", "--output-dir")
MAX_SIZE_RATIO = 1.25
MAX_GROWTH = 12  # For ten times the work, with room for noise.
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
    ten_times: str | None = None  # The workload that this one is ten times of.


FLOORS = {
    "receipt": Floors(times_as_fast=10),
    "text": Floors(times_as_fast=50),
    "raster": Floors(times_as_fast=20),
    "receipts-32": Floors(times_as_fast=25),
    "receipts-1000": Floors(seconds=1),
    "text-x10": Floors(peak_mib=48, ten_times="text"),
    "raster-x10": Floors(peak_mib=48, ten_times="raster"),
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
    tenth = earlier.get(floors.ten_times) if floors.ten_times else None
    if tenth and ours.seconds > MAX_GROWTH * tenth.seconds:
        yield "time in proportion"


def cells(result: Result | Refusal) -> tuple[str, str, str]:
    """The time, the memory and the size."""
    if isinstance(result, Refusal):
        return "refused", "", ""
    milliseconds = result.seconds * 1000
    decimals = 2 if milliseconds < 10 else 1 if milliseconds < 100 else 0
    size = f"{result.png_bytes:,}" if result.png_bytes else ""
    return f"{milliseconds:,.{decimals}f} ms", f"{result.peak_mib:.1f} MiB", size


def print_row(*row: str) -> None:
    print(f"| {' | '.join(row)} |", flush=True)


def compare(tallyroll: str, peer: str, scratch: Path, seconds: float) -> bool:
    """Prints the table, and says whether every floor was met."""
    workloads.write_all(scratch)
    out = scratch / "out"
    # A copy, as `cargo install` makes and the peer is. The linker's own file is slower to map while it stays cached.
    tallyroll = shutil.copy(tallyroll, str(scratch))
    os.sync()

    (empty,) = side_by_side([[find_program("true", "install coreutils")]], out, seconds)
    print_row(*HEADINGS)
    print_row("---", *["---:"] * (len(HEADINGS) - 2), "---")
    empty_time, empty_memory, _ = cells(empty)
    print_row("an empty process", empty_time, "", "", empty_memory, "", "", "", "")

    all_met = True
    earlier: dict[str, Result] = {}
    for name, floors in FLOORS.items():
        job = str(scratch / f"{name}.bin")
        commands = [
            [tallyroll, "render", job, "--split", "-o", str(out)],
            [peer, "render", job, *PEER_OPTIONS, str(out)],
        ]
        ours, theirs = side_by_side(commands, out, seconds)
        ratio = ""
        if isinstance(ours, Refusal):
            print(f"tallyroll failed on {name}: {ours.message}", file=sys.stderr)
        else:
            earlier[name] = ours
            ratio = f"{theirs.seconds / ours.seconds:.1f}" if isinstance(theirs, Result) else ""
        missed = ", ".join(misses(floors, ours, theirs, earlier))
        all_met &= not missed
        times, memories, sizes = zip(cells(ours), cells(theirs), strict=True)
        print_row(name, *times, ratio, *memories, *sizes, f"**missed:** {missed}" if missed else "met")
    return all_met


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
            return 0 if compare(tallyroll, peer, Path(scratch), options.seconds) else 1
    except (BenchError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
