"""Writes the benchmark's print jobs. They are the same on every run, and use the commands that python-escpos sends."""

import argparse
import math
import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

ESC = b"\x1b"
GS = b"\x1d"
INITIALISE = ESC + b"@"
CODE_PAGE_437 = ESC + b"t\x00"
LEFT = ESC + b"a\x00"
CENTRE = ESC + b"a\x01"
BOLD = ESC + b"E\x01"
PLAIN = ESC + b"E\x00"
NORMAL_SIZE = ESC + b"!\x00"
DOUBLE_SIZE = ESC + b"!\x30"
RED_LINE = ESC + b"r\x01REFUND\n" + ESC + b"r\x00"
FEED_AND_CUT = ESC + b"d\x06" + GS + b"V\x00"

PAPER_WIDTH = 576
PHOTO_ROWS = 20_000
PHOTO_GRAIN = 32  # Dots from one random grey to the next.
STRIP_ROWS = 960  # The most rows in one raster command.
MENU = ("Espresso", "Flat white", "Croissant", "Orange juice", "Club sandwich", "Tomato soup", "Cheesecake")


def items(count: int) -> bytes:
    """Lines of 42 columns: a number, a name, a quantity and a price."""
    lines = []
    for number in range(count):
        name = MENU[number % len(MENU)]
        quantity = 1 + number % 9
        price = number * 137 % 5000 / 100
        lines.append(f"{number:05} {name:24}x{quantity:<3}{price:8.2f}\n")
    return "".join(lines).encode()


def pack(dots: str) -> bytes:
    """A row of 0s and 1s as bytes, with the leftmost dot in the high bit."""
    return int(dots, 2).to_bytes(len(dots) // 8)


def raster(rows: Sequence[bytes]) -> bytes:
    """Packed rows as GS v 0 commands."""
    width = len(rows[0]).to_bytes(2, "little")
    commands = []
    for top in range(0, len(rows), STRIP_ROWS):
        strip = rows[top : top + STRIP_ROWS]
        height = len(strip).to_bytes(2, "little")
        commands.append(GS + b"v0\x00" + width + height + b"".join(strip))
    return b"".join(commands)


def logo() -> list[bytes]:
    """A frame of 384 by 120 dots around a disc and ten spikes."""

    def is_black(x: int, y: int) -> bool:
        frame = not (4 <= x < 380 and 4 <= y < 116)
        disc = math.hypot(x - 60, y - 60) <= 44.5
        spike = 130 <= x < 370 and 20 <= y <= 100 and abs((x - 130) % 24 - 10) <= (y - 16) / 8
        return frame or disc or spike

    return [pack("".join("01"[is_black(x, y)] for x in range(384))) for y in range(120)]


def ean13(digits: bytes) -> bytes:
    height = GS + b"h\x40"
    module = GS + b"w\x03"
    font = GS + b"f\x00"
    text_below = GS + b"H\x02"
    return CENTRE + height + module + font + text_below + GS + b"kC" + bytes([len(digits)]) + digits


def qr(data: bytes) -> bytes:
    model = b"A2\x00"
    module = b"C\x06"
    level = b"E0"
    store = b"P0" + data
    show = b"Q0"
    functions = (model, module, level, store, show)
    return b"".join(GS + b"(k" + (1 + len(body)).to_bytes(2, "little") + b"1" + body for body in functions)


def receipt() -> bytes:
    """Forty lines, a logo, an EAN-13 and a QR code."""
    rule = b"-" * 42 + b"\n"
    parts = (
        INITIALISE + CENTRE + raster(logo()),
        NORMAL_SIZE * 2 + DOUBLE_SIZE + BOLD + CODE_PAGE_437 + b"CORNER CAFE\n",
        NORMAL_SIZE * 3 + PLAIN + b"12 High Street\n2026-01-02 12:34\n",
        LEFT + rule + items(32) + rule,
        BOLD + b"TOTAL" + b"679.52".rjust(37) + b"\n",
        PLAIN + CENTRE + b"Card payment\nThank you!\n",
        ean13(b"4006381333931") + qr(b"https://example.com/r/0001") + FEED_AND_CUT,
    )
    return b"".join(parts)


def star_receipt() -> bytes:
    """The same receipt in StarPRNT."""
    star = ESC + GS
    left = star + b"a\x00"
    centre = star + b"a\x01"
    rule = b"-" * 42 + b"\n"
    address = b"https://example.com/r/0001"
    qr_settings = star + b"yS0\x02" + star + b"yS2\x06" + star + b"yS1\x00"
    parts = (
        INITIALISE + centre + star + b"S\x01\x30\x00\x78\x00\x00" + b"".join(logo()),
        ESC + b"i\x01\x01" + ESC + b"E" + star + b"t\x01CORNER CAFE\n",
        ESC + b"i\x00\x00" + ESC + b"F12 High Street\n2026-01-02 12:34\n",
        left + rule + items(32) + rule,
        ESC + b"ETOTAL" + b"679.52".rjust(37) + b"\n",
        ESC + b"F" + centre + b"Card payment\nThank you!\n",
        ESC + b"b322\x404006381333931\x1e",
        qr_settings + star + b"yD1\x00" + len(address).to_bytes(2, "little") + address + star + b"yP",
        ESC + b"a\x06" + ESC + b"d\x00",
    )
    return b"".join(parts)


def star_raster(rows: Iterable[bytes]) -> bytes:
    """Packed rows in Star's raster mode."""
    commands = (b"b" + len(row).to_bytes(2, "little") + row for row in rows)
    return ESC + b"*rA" + b"".join(commands) + ESC + b"*rB"


@dataclass(frozen=True)
class Tap:
    """One of the random greys that a dot is blended from."""

    knot: int
    weight: float


def spline_taps(knots: int) -> Iterator[list[Tap]]:
    """For each dot along a line, the four knots around it with their Catmull-Rom weights."""
    for dot in range(knots * PHOTO_GRAIN):
        knot, t = divmod((dot + 0.5) / PHOTO_GRAIN - 0.5, 1)
        u = 1 - t
        weights = (-t * u * u / 2, 1 + t * t * (1.5 * t - 2.5), 1 + u * u * (1.5 * u - 2.5), -u * t * t / 2)
        neighbours = (min(max(int(knot) + step, 0), knots - 1) for step in (-1, 0, 1, 2))
        yield [Tap(knot, weight) for knot, weight in zip(neighbours, weights, strict=True)]


def clouds() -> Iterator[list[float]]:
    """Rows of smoothly enlarged random greys, from 0 for black to 255 for white."""
    generator = random.Random(1)
    columns = PAPER_WIDTH // PHOTO_GRAIN
    coarse = [generator.randbytes(columns) for _ in range(PHOTO_ROWS // PHOTO_GRAIN)]
    across = list(spline_taps(columns))
    wide = [[sum(row[tap.knot] * tap.weight for tap in taps) for taps in across] for row in coarse]
    for taps in spline_taps(len(wide)):
        # This runs for millions of dots, so the sum of four is written out.
        weight_a, weight_b, weight_c, weight_d = (tap.weight for tap in taps)
        greys = zip(*(wide[tap.knot] for tap in taps), strict=True)
        yield [a * weight_a + b * weight_b + c * weight_c + d * weight_d for a, b, c, d in greys]


def dither(rows: Iterable[list[float]]) -> Iterator[bytes]:
    """Floyd-Steinberg error diffusion."""
    errors = [0.0] * PAPER_WIDTH
    for greys in rows:
        above = [0.0, *errors, 0.0]
        errors = []
        dots = []
        error = 0.0
        for grey, left, up, right in zip(greys, above, above[1:], above[2:], strict=False):
            level = grey + (7 * error + left + 5 * up + 3 * right) / 16
            if level > 128:
                error = level - 255 if level < 255 else 0.0
                dots.append("0")
            else:
                error = level if level > 0 else 0.0
                dots.append("1")
            errors.append(error)
        yield pack("".join(dots))


def write_all(folder: Path) -> None:
    """Writes each job to NAME.bin."""
    one_receipt = receipt()
    photo_rows = list(dither(clouds()))
    photo = raster(photo_rows)
    text_start = INITIALISE + CODE_PAGE_437
    jobs = {
        "receipt": one_receipt,
        "text": text_start + items(10_000),
        "text-red-first": text_start + RED_LINE + items(10_000),
        "text-red-last": text_start + items(10_000) + RED_LINE,
        "raster": INITIALISE + photo,
        "receipts-32": one_receipt * 32,
        "receipts-1000": one_receipt * 1000,
        "text-x10": text_start + items(100_000),
        # The photo is far longer than a compressor's window, so repeating it makes nothing easier.
        "raster-x10": INITIALISE + photo * 10,
        "star-receipt": star_receipt(),
        "star-receipts-1000": star_receipt() * 1000,
        "star-raster": star_raster(photo_rows),
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, job in jobs.items():
        (folder / f"{name}.bin").write_bytes(job)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where to write the jobs")
    write_all(parser.parse_args().folder)


if __name__ == "__main__":
    main()
