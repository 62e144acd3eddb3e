"""The accented letters of the receipt typeface.

A capital fills its cell, so under an accent it is drawn again, shorter. The marks come in several sizes, from
drawings/marks/, and a letter takes the largest that leaves it tall enough.
"""

import unicodedata
from dataclasses import replace

from dots import BLANK, Dots, Font, centre, columns, rows, shift, touches
from pen import draw
from receipt_design import Design, is_tall
from sources import drawings

GRAVE = "\u0300"
ACUTE = "\u0301"
CIRCUMFLEX = "\u0302"
HOOK = "\u0309"
TURNED_COMMA = "\u0312"
HORN = "\u031b"
DOT_BELOW = "\u0323"
COMMA_BELOW = "\u0326"
CEDILLA = "\u0327"
OGONEK = "\u0328"

DOTLESS = {"i": "ı", "j": "ȷ", "і": "ı"}
# Unicode gives these a cedilla, but Latvian writes a comma.
COMMA_FOR_CEDILLA = "GKLNRklnr"
# Greek sets the accent of a capital to its left.
GREEK_CAPITALS = "ΑΕΗΙΟΥΩ"


def pile(names: str, marks: Font, design: Design) -> Dots:
    """The marks above a letter, from the lowest to the highest. The pile's bottom row is -1."""
    placed = BLANK
    for name in names:
        mark = centre(marks[name], design.columns)
        if names[0] == CIRCUMFLEX and names[-1] in (GRAVE, ACUTE, HOOK):
            # Vietnamese sets these tones on the right shoulder of the circumflex.
            left = design.columns.start if name == CIRCUMFLEX else design.columns.stop + 1 - len(columns(mark))
            mark = shift(mark, right=left - columns(mark).start)
        while touches(mark, placed):
            mark = shift(mark, down=-1)
        placed |= mark
    return placed


def with_marks_above(base: str, names: str, design: Design) -> Dots:
    full_height = design.frame.capital_height if is_tall(base) else design.frame.small_height
    wanted_height = design.accented_capital_height if is_tall(base) else full_height
    for size in design.marks_above:
        marks = pile(names, drawings(size), design)
        spare_rows = design.cell.ascent - len(rows(marks)) - wanted_height
        if spare_rows > 0:
            break
    gap = 2 if spare_rows > 2 else 1
    height = min(wanted_height, wanted_height + spare_rows - gap)
    if base == "ȷ":
        marks = shift(marks, right=1)
    if HORN in unicodedata.normalize("NFD", base) and columns(marks).start > 0:
        marks = shift(marks, right=-1)
    return design.letter(base, full_height - height) | shift(marks, down=-height - gap)


def mark_below(name: str, base: str, design: Design) -> Dots:
    marks = drawings(design.marks_below)
    if name == CEDILLA and base in COMMA_FOR_CEDILLA:
        name = COMMA_BELOW
    mark = centre(marks[name], design.columns)
    if (name == OGONEK and base in "AEau") or (name == DOT_BELOW and base == "y"):
        return shift(mark, right=design.columns.stop - columns(mark).stop)
    if name == OGONEK:
        return shift(mark, right=1)
    return mark


def with_tonos(base: str, design: Design) -> Dots:
    """A narrower capital, with the accent in the room that this leaves."""
    frame = design.frame
    narrower = replace(frame, left=frame.left + frame.pen + 1, width=frame.width - 2)
    letter = draw(design.skeletons[base], narrower, is_small_letter=False)
    top = -min(frame.capital_height + 1, design.cell.ascent)
    tonos = {(frame.left + x, top + y) for x in range(frame.pen) for y in range(frame.capital_height // 4 + 1)}
    return letter | tonos


def accented(character: str, design: Design) -> Dots | None:
    """None if the character is not a letter with marks, or if the face lacks one of its parts."""
    parts = unicodedata.normalize("NFD", character)
    base = parts[0]
    names = parts[1:]
    if names.startswith(HORN):
        base = unicodedata.normalize("NFC", base + HORN)
        names = names[1:]
    if base == "g" and names == CEDILLA:
        names = TURNED_COMMA
    above = "".join(name for name in names if name in drawings(design.marks_above[0]))
    below = "".join(name for name in names if name in drawings(design.marks_below))
    if not base.isalpha() or not design.has_letter(base) or len(above + below) < len(names) or len(below) > 1:
        return None
    if base in GREEK_CAPITALS and names == ACUTE:
        return with_tonos(base, design)
    letter = with_marks_above(DOTLESS.get(base, base), above, design) if above else design.letter(base)
    if not below:
        return letter
    mark = mark_below(below, base, design)
    return None if mark & letter else letter | mark


def lone_marks(design: Design) -> Font:
    """The combining marks, placed for a small letter."""
    font = {name: centre(mark, design.columns) for name, mark in drawings(design.marks_below).items()}
    for name in drawings(design.marks_above[0]):
        font[name] = with_marks_above("o", name, design) - design.letter("o")
    return font
