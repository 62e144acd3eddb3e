"""The faces of the receipt typeface. They hold only our own glyphs: the crate takes the rest from `terminal`."""

import unicodedata
from collections.abc import Callable
from dataclasses import replace

from dots import Cell, Font, double_width, rectangle, rows, shift
from pen import Frame
from receipt_accents import accented, lone_marks
from receipt_design import Design
from repertoire import NARROW
from terminal import shapes

# The accents that are characters in their own right, and the combining marks that they show.
SPACING_MARKS = {
    "´": "\u0301",
    "΄": "\u0301",
    "ˆ": "\u0302",
    "˜": "\u0303",
    "¯": "\u0304",
    "ˉ": "\u0304",
    "˘": "\u0306",
    "˙": "\u0307",
    "¨": "\u0308",
    "˚": "\u030a",
    "˝": "\u030b",
    "ˇ": "\u030c",
    "¸": "\u0327",
    "˛": "\u0328",
}

# The manual of the TM-T20III says that the last two columns of its cells are blank.
FONT_A = Design(
    Cell(width=12, ascent=21, descent=3),
    Frame(pen=2, left=0, width=10, capital_height=20, small_height=14, descent=3),
    accented_capital_height=17,
    marks_above=("marks/heavy-4", "marks/heavy-3", "marks/heavy-2"),
    marks_below="marks/heavy-below-3",
    pairs_of_marks="marks/heavy-pairs",
    corrections="receipt-12x24",
)
# The cell has one row under its baseline. Letters stand a row higher, so that a descender has two.
FONT_B = Design(
    Cell(width=9, ascent=15, descent=2),
    Frame(pen=1, left=0, width=7, capital_height=14, small_height=10, descent=2),
    accented_capital_height=12,
    marks_above=("marks/light-3", "marks/light-2"),
    marks_below="marks/light-below-2",
    pairs_of_marks="marks/light-pairs",
    corrections="receipt-9x17",
)
TALL_FONT_B = Design(
    Cell(width=9, ascent=21, descent=3),
    Frame(pen=1, left=0, width=7, capital_height=18, small_height=13, descent=3),
    accented_capital_height=17,
    marks_above=("marks/light-3", "marks/light-2"),
    marks_below="marks/light-below-3",
    pairs_of_marks="marks/light-pairs",
    corrections="receipt-9x24",
)
SMALL_FONT = Design(
    Cell(width=8, ascent=14, descent=2),
    Frame(pen=1, left=0, width=7, capital_height=13, small_height=9, descent=2),
    accented_capital_height=11,
    marks_above=("marks/light-3", "marks/light-2"),
    marks_below="marks/light-below-2",
    pairs_of_marks="marks/light-pairs",
    corrections="receipt-8x16",
    is_tight=True,
)
BROAD_CELL = Cell(width=16, ascent=15, descent=3)


def rules(design: Design, width: int) -> Font:
    """Repeated, these make an unbroken line, as for a signature."""
    cell = design.cell
    pen = design.frame.pen
    dash = rectangle(range(width), rows(design.letter("-")))
    bottom = rectangle(range(width), cell.rows[-pen:])
    return {
        "—": dash,
        "―": dash,
        "_": bottom,
        "‾": rectangle(range(width), cell.rows[:pen]),
        "‗": rectangle(range(width), [cell.rows[-3], cell.rows[-1]]),
    }


def face(design: Design) -> Font:
    font = lone_marks(design)
    for character in NARROW:
        if design.has_letter(character):
            font[character] = design.letter(character)
        elif dots := accented(character, design):
            font[character] = dots
    font |= {sign: font[mark] for sign, mark in SPACING_MARKS.items()}
    font["΅"] = font["ΐ"] - font["ι"]
    font["ͺ"] = shift(font["˛"], right=1)
    for character in NARROW - font.keys():
        twin = unicodedata.normalize("NFC", character)
        if twin in font:
            font[character] = font[twin]
    return font | rules(design, design.cell.width) | shapes(font, design.frame.pen)


def broad_face(cell: Cell) -> Font:
    """Font B at twice its width. A pen two dots high would fill in the details of letters this low."""
    font = {character: double_width(dots) for character, dots in face(FONT_B).items()}
    return font | rules(FONT_B, cell.width) | shapes(font, stroke=2)


RECEIPT_FACES: dict[Cell, Callable[[Cell], Font]] = {
    FONT_A.cell: lambda _: face(FONT_A),
    FONT_B.cell: lambda _: face(FONT_B),
    TALL_FONT_B.cell: lambda _: face(TALL_FONT_B),
    SMALL_FONT.cell: lambda _: face(SMALL_FONT),
    BROAD_CELL: broad_face,
    # A wider cell needs only its own rules. The crate takes its letters from the narrower face.
    replace(FONT_A.cell, width=13): lambda cell: rules(FONT_A, cell.width),
    replace(FONT_A.cell, width=16): lambda cell: rules(FONT_A, cell.width),
    replace(TALL_FONT_B.cell, width=10): lambda cell: rules(TALL_FONT_B, cell.width),
}
