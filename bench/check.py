"""Times `tallyroll check` on 1,000 different receipts, each with a logo, 40 lines, an EAN-13 and a QR code."""

import argparse
import json
import math
import statistics
import subprocess
import sys
import tempfile
import time
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from workloads import pack, qr, raster, receipt

RECEIPTS = 1000
ROUNDS = 5
IGNORE = ["--ignore", r"\d\d:\d\d", "--ignore", r"#\d+", "--ignore", "^https://"]
# Its links are longer than those of order 1, so its QR codes are larger too.
LATER_ORDER = 5_000_000_007_000
ALL_PASSED = f"{RECEIPTS} passed, 0 failed"
ALL_UPDATED = f"0 passed, 0 failed, {RECEIPTS} updated"


def printed_qr_codes(first_order: int) -> list[bytes]:
    """The commands for the QR code of each order."""
    return [qr(f"https://example.com/r/{first_order + index}".encode()) for index in range(RECEIPTS)]


def rows_of(png: bytes) -> list[str]:
    """The rows of a black and white PNG from Tallyroll, with 1 for black. Its rows have no filter."""
    stride = 1 + math.ceil(int.from_bytes(png[16:20]) / 8)
    compressed = b""
    chunk = 8
    while chunk < len(png):
        length = int.from_bytes(png[chunk : chunk + 4])
        if png[chunk + 4 : chunk + 8] == b"IDAT":
            compressed += png[chunk + 8 : chunk + 8 + length]
        chunk += length + 12
    lines = zlib.decompress(compressed)
    rows = (lines[start + 1 : start + stride] for start in range(0, len(lines), stride))
    return ["".join(f"{byte ^ 0xFF:08b}" for byte in row) for row in rows]


@dataclass
class Project:
    program: Path
    folder: Path
    has_missed: bool = False

    def run(self, arguments: Sequence[str]) -> subprocess.CompletedProcess[str]:
        command = [str(self.program), *arguments]
        return subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8", check=False)

    def drawn_qr_codes(self, first_order: int) -> list[bytes]:
        """The same QR codes as images, as python-escpos sends them."""
        (self.folder / "codes.bin").write_bytes(b"".join(printed_qr_codes(first_order)))
        report = json.loads(self.run(["render", "codes.bin", "--json"]).stdout)
        rows = rows_of((self.folder / "codes.png").read_bytes())
        images = []
        for symbol in report["symbols"]:
            _, top, width, height = symbol["box"]
            padded_width = 8 * math.ceil(width / 8)
            image = raster([pack(row[:padded_width]) for row in rows[top : top + height]])
            images.append(b"\n" + image + b"\n\n")
        return images

    def write_captures(self, first_order: int, qr_codes: Sequence[bytes], total: bytes = b"679.52") -> None:
        """The order number sets each receipt's time, centred number and QR code."""
        fixtures = self.folder / "fixtures"
        fixtures.mkdir(exist_ok=True)
        template = receipt().replace(b"679.52", total)
        for index, qr_code in enumerate(qr_codes):
            order = first_order + index
            job = template.replace(b"12:34", f"{order // 60 % 24:02}:{order % 60:02} order #{order}".encode())
            job = job.replace(qr(b"https://example.com/r/0001"), qr_code)
            (fixtures / f"{index:04}.bin").write_bytes(job)

    def seconds(self, arguments: Sequence[str], totals: str) -> float:
        """Times one whole run, which must end with these totals."""
        start = time.perf_counter()
        run = self.run(["check", "fixtures", *arguments])
        taken = time.perf_counter() - start
        if not run.stdout.endswith(f"{totals}\n"):
            sys.exit(f"`{' '.join(run.args)}` should end with `{totals}`, but gave:\n{run.stdout[-500:]}{run.stderr}")
        return taken

    def report(self, what: str, arguments: Sequence[str], totals: str, most_seconds: float | None = None) -> None:
        rounds = ROUNDS if totals == ALL_PASSED else 1
        median = statistics.median(self.seconds(arguments, totals) for _ in range(rounds))
        floor = ""
        if most_seconds is not None:
            is_met = median < most_seconds
            self.has_missed |= not is_met
            floor = f"Under {most_seconds:g} s: {'met' if is_met else 'MISSED'}"
        print(f"| {what} | {median:.2f} s | {floor} |", flush=True)


def measure(project: Project) -> None:
    print(f"| {RECEIPTS:,} receipts | Time | Floor |\n|---|---|---|")
    project.write_captures(1, printed_qr_codes(1))
    project.report("Writing every golden", ["--update"], ALL_UPDATED)
    project.report("All match", [], ALL_PASSED, most_seconds=0.5)

    project.write_captures(LATER_ORDER, printed_qr_codes(LATER_ORDER))
    project.report("All match, with a new time, order number and QR code ignored", IGNORE, ALL_PASSED)

    project.write_captures(1, printed_qr_codes(1), total=b"680.00")
    project.report("All fail, with a picture of each", [], f"0 passed, {RECEIPTS} failed")

    project.write_captures(1, project.drawn_qr_codes(1))
    project.seconds(["--update"], ALL_UPDATED)
    project.write_captures(LATER_ORDER, project.drawn_qr_codes(LATER_ORDER))
    project.report("All match, with a QR code that is an image ignored too", IGNORE, ALL_PASSED, most_seconds=5)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, nargs="?", default="target/release/tallyroll", help="a release build")
    program = parser.parse_args().program.resolve()
    if not program.is_file():
        sys.exit(f"there is no {program}: run `cargo build --release`")
    with tempfile.TemporaryDirectory() as folder:
        project = Project(program, Path(folder))
        measure(project)
    sys.exit(1 if project.has_missed else 0)


if __name__ == "__main__":
    main()
