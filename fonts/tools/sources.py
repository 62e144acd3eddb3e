"""Where glyphs come from: Debian's font packages, and the files in drawings/."""

import gzip
import io
from functools import cache
from pathlib import Path

import freetype  # type: ignore[import-untyped]
from dots import Dots, Font, shift

BITMAP_FOLDER = Path("/usr/share/fonts/X11/misc")
NOTO_SANS_CJK = Path("/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc")
NOTO_REGIONS = ("JP", "KR", "SC", "TC")
DRAWINGS = Path(__file__).parent / "drawings"
PACKAGES = "xfonts-terminus xfonts-base xfonts-unifont xfonts-intl-asian fonts-noto-cjk"

MONOCHROME = freetype.FT_LOAD_RENDER | freetype.FT_LOAD_TARGET_MONO
SET_BITS = [[bit for bit in range(8) if byte & 0x80 >> bit] for byte in range(256)]


def open_face(path: Path, index: int = 0) -> freetype.Face:
    if not path.exists():
        raise SystemExit(f"{path} is missing: apt-get install {PACKAGES}")
    # FreeType can read gzip, but inflates from the start at every backward seek.
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    return freetype.Face(io.BytesIO(data), index)


def render(face: freetype.Face, code: int, flags: int) -> Dots:
    face.load_char(code, flags)
    left = face.glyph.bitmap_left
    top = face.glyph.bitmap_top
    bitmap = face.glyph.bitmap
    pitch = bitmap.pitch
    return frozenset(
        (left + at % pitch * 8 + bit, at // pitch - top)
        for at, byte in enumerate(bitmap.buffer)
        for bit in SET_BITS[byte]
    )


class BitmapFont:
    """An X11 font, indexed by Unicode or by the single-byte `codec`."""

    def __init__(self, name: str, codec: str | None = None) -> None:
        self.face = open_face(BITMAP_FOLDER / f"{name}.pcf.gz")
        self.face.select_size(0)
        self.face.set_charmap(self.face.charmaps[0])
        self.codec = codec

    def code(self, character: str) -> int:
        return int.from_bytes(character.encode(self.codec, "ignore")) if self.codec else ord(character)

    def __contains__(self, character: str) -> bool:
        code = self.code(character)
        return bool(code and self.face.get_char_index(code))

    def __getitem__(self, character: str) -> Dots:
        return render(self.face, self.code(character), MONOCHROME)

    def advance(self, character: str) -> int:
        self.face.load_char(self.code(character), MONOCHROME)
        return int(self.face.glyph.advance.x) // 64


@cache
def bitmap_font(name: str, codec: str | None = None) -> BitmapFont:
    return BitmapFont(name, codec)


@cache
def noto_face(region: str, size: int) -> freetype.Face:
    face = open_face(NOTO_SANS_CJK, NOTO_REGIONS.index(region))
    face.set_pixel_sizes(size, size)
    return face


def noto_glyph(character: str, region: str, size: int, cell_width: int) -> Dots | None:
    """Noto Sans CJK, with its advance centred in the cell."""
    face = noto_face(region, size)
    if not face.get_char_index(ord(character)):
        return None
    # The font's own hints move only level strokes onto whole dots. FreeType's also move upright ones.
    dots = render(face, ord(character), MONOCHROME | freetype.FT_LOAD_FORCE_AUTOHINT)
    return shift(dots, right=(cell_width - round(face.glyph.linearHoriAdvance / 0x10000)) // 2)


@cache
def drawings(name: str) -> Font:
    """Glyphs drawn for Tallyroll.

    A paragraph of the file holds glyphs side by side, with `#` for a dot. Its first line gives the y of the top row,
    and then the characters or their code points. A line that starts with `;` is a comment.
    """
    font = {}
    for paragraph in (DRAWINGS / f"{name}.txt").read_text(encoding="utf-8").strip().split("\n\n"):
        lines = [line.split() for line in paragraph.splitlines() if not line.startswith(";")]
        top = int(lines[0][0])
        labels = lines[0][1:]
        picture = lines[1:]
        for label, glyph in zip(labels, zip(*picture, strict=True), strict=True):
            character = label if len(label) == 1 else chr(int(label, 16))
            font[character] = frozenset(
                (x, y) for y, row in enumerate(glyph, top) for x, dot in enumerate(row) if dot == "#"
            )
    return font
