"""Shows that small inputs which ask for too much end within 5 s and 256 MiB, with an ordinary exit status."""

import argparse
import random
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import BenchError, find_program, print_row, run_once

MOST_SECONDS = 5.0
MOST_MIB = 256
# Tallyroll's own exit statuses are 0, 1 and 2. A higher one is a crash.
HIGHEST_ORDINARY_STATUS = 2
NOISE = random.Random(1).randbytes(300_000)


def counted(head: bytes, body: bytes) -> bytes:
    """A command whose length is given in two bytes."""
    return head + len(body).to_bytes(2, "little") + body


def symbol(body: bytes) -> bytes:
    """A function of GS ( k, which prints 2D symbols."""
    return counted(b"\x1d(k", body)


def macro(body: bytes) -> bytes:
    """As much of `body` as a macro holds, run 25 million times."""
    return b"\x1d:" + body * (2000 // len(body)) + b"\x1d:" + b"\x1d^\xff\x00\x00" * 100_000


def jobs() -> Iterator[tuple[str, bytes]]:
    """The name and the bytes of each job."""
    stored = b"\x1cq\x01\x48\x00\x20\x01" + NOISE[: 576 * 288]
    page = b"\x1bL\x1bW\x00\x00\x00\x00\x40\x02\xc0\x1f"
    print_stored = b"\x1cp\x01\x00"
    print_qr = symbol(b"1Q0")
    yield "long feeds", b"A\n" + b"\x1bd\xff" * 100_000
    yield "long feeds after red", b"\x1br\x01A\n" + b"\x1bd\xff" * 100_000
    yield "a dot and a feed, repeated", b".\x1bJ\xff" * 100_000
    yield "a raster that promises 4 GB", b"A\n\x1dv0\x00\xff\xff\xff\xff" + NOISE
    yield "graphics that promise 4 GB", b"A\n\x1d8L\xff\xff\xff\xff0p" + NOISE
    yield "narrow rasters, 8 m each", (b"\x1dv0\x03\x01\x00\xff\xff" + NOISE[:65535]) * 80
    yield "a macro of text", macro(b"The quick brown fox jumps over the lazy dog 0123")
    yield "a macro of huge turned text", b"\x1d!\x77\x1bV\x01\x1b{\x01\x1dB\x01" + macro(b"W#@")
    yield "a macro of Kanji", b"\x1c&" + macro(b"\xd6\xd0\xce\xc4")
    yield "a macro of modes", macro(b"\x1bE\x01\x1b@")
    yield "a macro of unknown commands", macro(b"\x1b\x01")
    yield "a macro of refused parameters", macro(b"\x1dk\xf3")
    yield "a macro of requests", macro(b"\x1dIC")
    yield "a macro of cuts", macro(b"\x1dVB\x01")
    yield "a macro of empty lines", b"\x1b3\x00" + macro(b"\x1bd\xff")
    yield "a macro of lines on top of each other", macro(b"A\x1bK\x18")
    yield "a macro of test pages", macro(b"\x12T")
    yield "a macro of barcodes", b"\x1dh\x01" + macro(b"\x1dk\x031234567\x00")
    yield "a macro of version 40 QR codes", macro(b"\x1dk\x20\x28\x01A\x00")
    yield "a macro of MaxiCodes", macro(symbol(b"2P0A") + symbol(b"2Q0") + symbol(b"2P0B") + symbol(b"2Q0"))
    yield "a stored photo, over and over", stored + print_stored * 100_000
    yield "the same, then a red dot", stored + print_stored * 1700 + b"\x1br\x01A\n"
    yield "the same in red, enlarged", stored + b"\x1br\x01" + b"\x1cp\x01\x03" * 100_000
    yield "a page drawn on again and again", stored + page + b"\x1bT\x01" + (b"\x1d$\x40\x02" + print_stored) * 200_000
    yield "a page written on again and again", page + b"A\x1b$\x00\x00\x1d$\x20\x00" * 300_000
    yield "a page erased again and again", page + b"A\x18" * 500_000
    yield "a page printed again and again", page + b"Text" * 3000 + b"\x1b\x0c" * 100_000
    yield "pages entered and left", (page + b"A\x1bS") * 200_000
    yield "boxes on a page", page + counted(b"\x1d(Q", b"1\0\0\0\0\x3f\x02\x00\x1f\x01\x01\x30\x30\x01") * 100_000
    yield "a refused QR code, 100,000 times", symbol(b"1P0" + NOISE[:7000]) + print_qr * 100_000
    yield "a large QR code, 100,000 times", symbol(b"1P0" + NOISE[:2900]) + print_qr * 100_000
    for name, number, size in (("QR", b"1", 2900), ("Data Matrix", b"6", 1500), ("Aztec", b"5", 1800)):
        resized = b"".join(symbol(number + b"C" + module) + symbol(number + b"Q0") for module in (b"\x0f", b"\x10"))
        yield f"{name}, encoded anew each time", symbol(number + b"P0" + NOISE[:size]) + resized * 50_000
    yield "a barcode that never ends", b"\x1dk\x04" + b"A" * 3_000_000
    yield "barcodes that never end", b"\x1dk\x20\x01\x01" * 600_000
    yield "a million unknown commands", b"\x1b\x01" * 1_000_000
    yield "a million status requests", b"\x10\x04\x01" * 1_000_000
    yield "a million tiny receipts", b"A\n\x1dV\x00" * 1_000_000


def star_jobs() -> Iterator[tuple[str, bytes]]:
    """The same for a Star printer."""
    logo = b"\x1b\x1cq\x01\x48\x00\x20\x01" + NOISE[: 576 * 288]
    tiny_logos = b"\x1b\x1cq\xff" + (b"\x01\x00\x01\x00" + NOISE[:8]) * 255
    page = b"\x1b\x1dP0\x1b\x1dP3\x00\x00\x00\x00\x40\x02\xc0\x1f"
    raster = b"\x1b*rA"
    qr = counted(b"\x1b\x1dyD1\x00", NOISE[:2900])
    yield "long feeds", b"A\n" + b"\x1ba\x7f" * 100_000
    yield "huge text that is cut to one row", b"\x1bi55\x1b4\x0f" + b"W#@W#@W#\x1bI\x01" * 200_000
    yield "a skip of 4 billion rows", raster + b"b\x01\x00\xff\x1b*rY4000000000\x00"
    yield "a million rows of one byte", raster + b"b\x01\x00\xaa" * 1_000_000
    yield "rows discarded again and again", raster + b"\x1b*rY7999\x00\x1b*rC" * 200_000
    yield "a million tiny raster pages", raster + b"b\x00\x00\x1b\x0c\x00" * 1_000_000
    yield "packed images with no data", b"\x1b\x1dX\x01\x80\x00\xff\xff\x00\x00\x00\x00\x00" * 100_000
    yield "a stored photo, over and over", logo + b"\x1b\x1cp\x01\x03" * 100_000
    yield "all logos, over and over", tiny_logos + b"\x1b\x1eL\x00" * 500_000
    yield "a page printed again and again", page + b"Text" * 3000 + b"\x1b\x1dP6" * 100_000
    yield "a QR code, encoded anew each time", qr + b"\x1b\x1dyS2\x01\x1b\x1dyI\x1b\x1dyS2\x02\x1b\x1dyI" * 100_000
    yield "barcodes on one line", b"\x1b\x1dA\x00\x00\x1bb441\xffA\x1e" * 200_000
    yield "barcodes that never end", b"\x1bb" * 1_500_000
    yield "a million refused parameters", b"\x1bi\xff" * 1_000_000
    yield "a million restarts", b"\x1b?\n\x00" * 1_000_000
    yield "a million status requests", b"\x1b\x1ea\x01" + b"\x17" * 1_000_000


def all_jobs() -> Iterator[tuple[str, bytes, list[str]]]:
    """Each job with the options that choose its printer."""
    for name, job in jobs():
        yield name, job, []
    for name, job in star_jobs():
        yield f"Star: {name}", job, ["--printer", "star-mc-print3"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tallyroll", default="target/release/tallyroll")
    parser.add_argument("--command", default="render --split --json", help="what to run on each input")
    arguments = parser.parse_args()
    program = str(Path(find_program(arguments.tallyroll, "run `cargo build --release`")).resolve())
    command = [program, *arguments.command.split(), "job.bin"]
    all_within = True
    print_row("Input", "Seconds", "MiB", "Exit status")
    print_row("---", "---", "---", "---")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "job"
        for name, job, options in all_jobs():
            folder.mkdir()
            (folder / "job.bin").write_bytes(job)
            run = run_once([*command, *options], folder)
            shutil.rmtree(folder)
            is_ordinary = run.exit_status <= HIGHEST_ORDINARY_STATUS
            is_within = is_ordinary and run.seconds <= MOST_SECONDS and run.peak_mib <= MOST_MIB
            all_within &= is_within
            status = str(run.exit_status) if is_within else f"{run.exit_status} MISSED"
            print_row(name, f"{run.seconds:.2f}", f"{run.peak_mib:.0f}", status)
    return 0 if all_within else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except BenchError as error:
        sys.exit(f"error: {error}")
