"""Measures how much of a page Tesseract reads correctly, and fails if Font A falls below 99%.

    apt-get install tesseract-ocr
    python3 fonts/tools/legibility.py [--pack NAME] [--bold] [--text FILE]

The score is one minus the edit distance divided by the length of the text. Any run of spaces and line ends counts as
one space, because Tesseract does not keep columns.
"""

import argparse
import difflib
import io
import os
import shutil
import subprocess
from pathlib import Path

from PIL import Image
from proof import Pack
from sheets import SAMPLE

FONT_A = "receipt-12x24"
LOWEST_SCORE = 0.99
DOTS_PER_INCH = 203
ONE_BLOCK_OF_TEXT = 6


def read(picture: Image.Image) -> str:
    if not shutil.which("tesseract"):
        raise SystemExit("tesseract is missing: apt-get install tesseract-ocr")
    png = io.BytesIO()
    picture.save(png, "PNG")
    command = ["tesseract", "-", "-", "--dpi", str(DOTS_PER_INCH), "--psm", str(ONE_BLOCK_OF_TEXT)]
    # Tesseract's threads slow it down badly on a busy machine.
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    result = subprocess.run(command, input=png.getvalue(), stdout=subprocess.PIPE, env=environment, check=True)
    return result.stdout.decode()


def edit_distance(first: str, second: str) -> int:
    previous = list(range(len(second) + 1))
    for row, first_character in enumerate(first, 1):
        current = [row]
        for column, second_character in enumerate(second):
            replaced = previous[column] + (first_character != second_character)
            current.append(min(replaced, previous[column + 1] + 1, current[column] + 1))
        previous = current
    return previous[-1]


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure how well Tesseract reads a face.")
    parser.add_argument("--pack", default=FONT_A, help=f"a file of fonts/packed, without .bin; {FONT_A} by default")
    parser.add_argument("--bold", action="store_true", help="print with emphasis")
    parser.add_argument("--text", type=Path, default=SAMPLE, help="the page to print")
    arguments = parser.parse_args()

    text = arguments.text.read_text(encoding="utf-8")
    printed = text.split()
    found = read(Pack(arguments.pack).draw(text.splitlines(), arguments.bold)).split()
    for change, start, end, found_start, found_end in difflib.SequenceMatcher(None, printed, found).get_opcodes():
        if change != "equal":
            print(f"{' '.join(printed[start:end])!r} was read as {' '.join(found[found_start:found_end])!r}")

    expected = " ".join(printed)
    errors = edit_distance(expected, " ".join(found))
    score = 1 - errors / len(expected)
    print(f"{arguments.pack}: {score:.2%} ({errors} wrong in {len(expected):,} characters)")
    if arguments.pack == FONT_A and score < LOWEST_SCORE:
        raise SystemExit(f"Font A must reach {LOWEST_SCORE:.0%}")


if __name__ == "__main__":
    main()
