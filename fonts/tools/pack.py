"""Builds the files in ../packed. docs/fonts.md says what to install first.

    python3 fonts/tools/pack.py [NAME...]

../src/pack.rs describes the format of a pack, and ../src/marks.rs that of the table of accented letters.
"""

import argparse
import struct
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from dots import Cell, Dots, Font
from receipt import FONT_A, RECEIPT_FACES, face
from terminal import TERMINAL_FACES
from wide import WIDE_FACES

PACKED = Path(__file__).parent.parent / "packed"
SIGNATURE = b"TRFNT\x01"
BLOCK_SIZE = 64
CODE_POINTS = 0x10000
ACCENTED_LETTERS = "accented-letters"


@dataclass(frozen=True)
class Recipe:
    cell: Cell
    build: Callable[[Cell], Font]


FAMILIES: dict[str, Mapping[Cell, Callable[[Cell], Font]]] = {
    "narrow": TERMINAL_FACES,
    "receipt": RECEIPT_FACES,
    "wide": WIDE_FACES,
}
RECIPES = {
    f"{family}-{cell.width}x{cell.height}": Recipe(cell, build)
    for family, faces in FAMILIES.items()
    for cell, build in faces.items()
}


def encode_glyph(character: str, dots: Dots, cell: Cell) -> bytes:
    row_length = (cell.width + 7) // 8
    rows = dict.fromkeys(cell.rows, 0)
    for x, y in dots:
        if not 0 <= x < cell.width or y not in rows:
            raise ValueError(f"U+{ord(character):04X} has a dot outside {cell}")
        rows[y] |= 1 << (8 * row_length - 1 - x)
    return b"".join(row.to_bytes(row_length) for row in rows.values())


def encode_pack(font: Font, cell: Cell) -> bytes:
    index = b""
    earlier = 0
    for first in range(0, CODE_POINTS, BLOCK_SIZE):
        present = sum(1 << bit for bit in range(BLOCK_SIZE) if chr(first + bit) in font)
        index += struct.pack(">QH", present, earlier)
        earlier += present.bit_count()
    glyphs = b"".join(encode_glyph(character, font[character], cell) for character in sorted(font))
    return SIGNATURE + bytes([cell.width, cell.height]) + index + glyphs


def encode_accented_letters(font: Font) -> bytes:
    """Each pair of a mark and a letter that Unicode also writes as one character, if `font` has that character."""
    marks = [chr(point) for point in range(0x300, 0x370)]
    letters = [character for character in sorted(font) if character.isalpha()]
    table = ""
    for mark in marks:
        for letter in letters:
            accented = unicodedata.normalize("NFC", letter + mark)
            if accented in font:
                table += mark + letter + accented
    return table.encode("utf-16-be")


def encode(name: str) -> bytes:
    if name == ACCENTED_LETTERS:
        return encode_accented_letters(face(FONT_A))
    recipe = RECIPES[name]
    return encode_pack(recipe.build(recipe.cell), recipe.cell)


def main() -> None:
    known = [*RECIPES, ACCENTED_LETTERS]
    parser = argparse.ArgumentParser(description="Build the font packs.")
    parser.add_argument("names", nargs="*", metavar="NAME", help="a file, or the start of its name; all by default")
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a file would change")
    arguments = parser.parse_args()
    for start in arguments.names:
        if not any(name.startswith(start) for name in known):
            parser.error(f"there is no pack {start}: choose from {', '.join(known)}")
    for name in known:
        if arguments.names and not name.startswith(tuple(arguments.names)):
            continue
        path = PACKED / f"{name}.bin"
        data = encode(name)
        if not arguments.check:
            path.write_bytes(data)
        elif not path.exists() or path.read_bytes() != data:
            raise SystemExit(f"{path} is not what the tools build: run pack.py without --check")
        print(f"{name}: {len(data):,} bytes")


if __name__ == "__main__":
    main()
