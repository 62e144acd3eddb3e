"""The accented letters of the receipt typeface.

A capital fills its cell, so under an accent it is drawn again, shorter. The marks come in several sizes, from
drawings/marks/, and a letter takes the largest that leaves it tall enough.
"""

import unicodedata
from dataclasses import replace

from dots import BLANK, Dots, Font, centre, columns, rows, shift, touches
from pen import draw
from receipt_design import Design, is_tall
from repertoire import ACUTE, CEDILLA, COMMA_BELOW, DOT_BELOW, HORN, OGONEK, TURNED_COMMA
from sources import drawings

DOTLESS = {"i": "ı", "j": "ȷ", "і": "ı"}
# Unicode gives these a cedilla, but Latvian writes a comma.
COMMA_FOR_CEDILLA = "GKLNRklnr"
# Greek sets the accent of a capital to its left.
GREEK_CAPITALS = "ΑΕΗΙΟΥΩ"


def pile(names: str, marks: Font, design: Design) -> Dots:
    """The marks above a letter, from the lowest to the highest. The pile's bottom row is -1."""
    for example, pair in drawings(design.pairs_of_marks).items():
        if unicodedata.normalize("NFD", example)[1:] == names:
            return pair
    placed = BLANK
    for name in names:
        mark = centre(marks[name], design.columns)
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
    if base == "O" and height <= design.frame.small_height:
        # Only its height tells this capital from the small letter, so it also takes the row of the gap.
        height += gap
        gap = 0
    if base == "ȷ":
        marks = shift(marks, right=1)
    if HORN in unicodedata.normalize("NFD", base):
        # The horn takes the right shoulder.
        marks = shift(marks, right=-min(1, columns(marks).start))
    letter = design.letter(base, full_height - height)
    if design.is_tight and columns(letter) == design.columns[:-1]:
        marks = design.narrowed(marks)
    return letter | shift(marks, down=-height - gap)


def mark_below(name: str, base: str, letter: Dots, design: Design) -> Dots:
    marks = drawings(design.marks_below)
    if name == CEDILLA and base in COMMA_FOR_CEDILLA:
        name = COMMA_BELOW
    mark = centre(marks[name], design.columns)
    if (name == OGONEK and base in "AEau") or (name == DOT_BELOW and base == "y"):
        return shift(mark, right=columns(letter).stop - columns(mark).stop)
    if name == OGONEK:
        return shift(mark, right=1)
    return mark


def with_tonos(base: str, design: Design) -> Dots:
    """A narrower capital, with the accent in the room that this leaves."""
    frame = design.frame
    if base == "Α":
        # Its sloping side leaves room enough.
        letter = shift(design.letter(base), right=1)
    else:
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
    mark = mark_below(below, base, letter, design)
    return None if mark & letter else letter | mark


def lone_marks(design: Design) -> Font:
    """The combining marks, placed for a small letter."""
    font = {name: centre(mark, design.columns) for name, mark in drawings(design.marks_below).items()}
    for name in drawings(design.marks_above[0]):
        font[name] = with_marks_above("o", name, design) - design.letter("o")
    return font
