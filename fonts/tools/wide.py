"""The faces for Chinese, Japanese and Korean."""

import unicodedata

from boxes import box_drawing
from dots import BLANK, Cell, Dots, Font, columns, fit, rectangle, rows, shift
from repertoire import BIG5, GB_2312, INVISIBLE, JAPANESE, KOREAN, WIDE
from sources import bitmap_font, noto_glyph
from terminal import CELL_12X24, face_12x24, moved

# Repeated, these make a rule.
RULES = "—―＿￣"
SOFT_HYPHEN = "\u00ad"
VOICING_MARKS = {"\u3099": "゛", "\u309a": "゜"}


def region_of(character: str) -> str:
    """One glyph serves every language, so it takes the form of the first basic set that has the character."""
    sets = ((GB_2312, "SC"), (JAPANESE, "JP"), (BIG5, "TC"), (KOREAN, "KR"))
    return next((region for members, region in sets if character in members), "SC")


def from_unifont(character: str, cell: Cell) -> Dots:
    unifont = bitmap_font("unifont")
    return shift(unifont[character], right=(cell.width - unifont.advance(character)) // 2)


def is_symbol(character: str) -> bool:
    return character in "…‥※‰" or ("\u2100" <= character < "\u2700" and unicodedata.category(character)[0] in "SN")


def rules(font: Font, cell: Cell) -> Font:
    return {rule: rectangle(range(cell.width), rows(font[rule])) for rule in RULES}


def finish(font: Font, cell: Cell, stroke: int) -> Font:
    font[SOFT_HYPHEN] = font["-"]  # A printer shows it wherever it falls.
    for mark, spacing in VOICING_MARKS.items():
        dots = font[spacing]
        font[mark] = shift(dots, cell.width - columns(dots).stop, -cell.ascent - rows(dots).start)
    font = {character: fit(dots, cell) for character, dots in font.items()}
    return font | rules(font, cell) | box_drawing(cell, stroke, stroke) | dict.fromkeys(INVISIBLE, BLANK)


def face_24x24(cell: Cell) -> Font:
    narrow = moved(face_12x24(CELL_12X24), right=(cell.width - CELL_12X24.width) // 2)
    font = {
        character: noto_glyph(character, region_of(character), 24, cell.width)
        or narrow.get(character)
        or from_unifont(character, cell)
        for character in WIDE
    }
    return finish(font, cell, 2)


def face_16x16(cell: Cell) -> Font:
    font = {character: from_unifont(character, cell) for character in WIDE}
    # Unifont draws many symbols for a half-width cell.
    for character in filter(is_symbol, WIDE):
        if bitmap_font("unifont").advance(character) < cell.width:
            font[character] = noto_glyph(character, region_of(character), 16, cell.width) or font[character]
    return finish(font, cell, 1)


def face_18x24(cell: Cell) -> Font:
    """Only the glyphs that must reach the edges. The crate takes the rest from the 16-dot face."""
    return rules({rule: from_unifont(rule, cell) for rule in RULES}, cell) | box_drawing(cell, 1, 1)


WIDE_FACES = {Cell(24, 21, 3): face_24x24, Cell(16, 14, 2): face_16x16, Cell(18, 21, 3): face_18x24}
