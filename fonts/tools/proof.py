"""Sets text in the packed faces, as a picture."""

import struct
import unicodedata

from pack import BLOCK_SIZE, CODE_POINTS, PACKED, SIGNATURE
from PIL import Image

INDEX_ENTRY = struct.Struct(">QH")
INDEX_START = len(SIGNATURE) + 2
GLYPHS_START = INDEX_START + CODE_POINTS // BLOCK_SIZE * INDEX_ENTRY.size
# With a cell of 24 rows, this gives the usual 30 dots from one line to the next.
LEADING = 6
MARGIN = 16
PAPER = 1
INK = 0


class Pack:
    """One file of ../packed."""

    def __init__(self, name: str) -> None:
        self.data = (PACKED / f"{name}.bin").read_bytes()
        self.width = self.data[len(SIGNATURE)]
        self.height = self.data[len(SIGNATURE) + 1]
        self.positions: dict[str, int] = {}
        for block, (present, _) in enumerate(INDEX_ENTRY.iter_unpack(self.data[INDEX_START:GLYPHS_START])):
            for bit in range(BLOCK_SIZE):
                if present >> bit & 1:
                    self.positions[chr(block * BLOCK_SIZE + bit)] = len(self.positions)

    def glyph(self, character: str) -> Image.Image:
        length = (self.width + 7) // 8 * self.height
        start = GLYPHS_START + self.positions[character] * length
        return Image.frombytes("1", (self.width, self.height), self.data[start : start + length])

    def draw(self, lines: list[str], is_emphasised: bool = False) -> Image.Image:
        """Marks print over the previous cell. A character that the pack lacks is left blank."""
        pitch = self.height + LEADING
        columns = max(sum(not is_mark(character) for character in line) for line in lines)
        size = (self.width * columns + 2 * MARGIN, pitch * len(lines) + 2 * MARGIN)
        picture = Image.new("1", size, PAPER)
        for row, line in enumerate(lines):
            left = MARGIN - self.width
            top = MARGIN + row * pitch
            for character in line:
                if not is_mark(character):
                    left += self.width
                if character not in self.positions:
                    continue
                glyph = self.glyph(character)
                picture.paste(INK, (left, top), glyph)
                if is_emphasised:
                    picture.paste(INK, (left + 1, top), glyph.crop((0, 0, self.width - 1, self.height)))
        return picture


def is_mark(character: str) -> bool:
    return unicodedata.category(character) == "Mn"
