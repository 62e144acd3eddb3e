"""The accented letters of the terminal typeface.

They are built from each face's own letters and marks, so that Vietnamese matches the text around it.
"""

import unicodedata

from dots import BLANK, Cell, Dots, Font, centre, columns, rows, shift, shorten, touches
from repertoire import ACUTE, CIRCUMFLEX, DOT_BELOW, GRAVE, HOOK, HORN, RING

# Unicode's combining class for a mark that goes above its letter.
ABOVE = 230
SHORTEST_LETTER = 5


def marks_of(font: Font) -> Font:
    """Finds most marks by taking a plain letter away from an accented one. The others are in drawings/."""
    marks = {mark: font[mark] for mark in (HOOK, HORN, DOT_BELOW, RING) if mark in font}
    for accented in filter(font.__contains__, "àáâãāăėäåőě"):
        letter, mark = tuple(unicodedata.normalize("NFD", accented))
        marks[mark] = font[accented] - font[letter]
    return marks


def place_above(name: str, names: str, mark: Dots, letter: Dots, gap: int) -> Dots:
    """Puts the mark `name` above the letter. `names` are all the marks that the letter has."""
    span = columns(letter)
    mark = shift(mark, down=rows(letter).start - gap - rows(mark).stop)
    if HORN in names:
        return shift(mark, right=-1)
    if CIRCUMFLEX not in names or names[-1] not in (GRAVE, ACUTE, HOOK):
        return mark
    # Vietnamese sets these tones on the circumflex's right shoulder.
    if name == CIRCUMFLEX:
        return shift(mark, right=span.start - columns(mark).start)
    return shift(mark, right=span.stop - columns(mark).stop, down=-2)


def stack(letter: Dots, names: str, marks: Font, gap: int) -> Dots:
    placed = BLANK
    for name in names:
        mark = centre(marks[name], columns(letter))
        if name == HORN:
            mark = shift(mark, columns(letter).stop + 1 - columns(mark).stop, rows(letter).start + 1 - rows(mark).stop)
        elif name != DOT_BELOW:
            mark = place_above(name, names, mark, letter, gap)
            while touches(mark, placed):
                mark = shift(mark, down=-1)
        placed |= mark
    return letter | placed


def compose(character: str, font: Font, marks: Font, cell: Cell) -> Dots | None:
    """Builds an accented letter. Gives None if a part is missing or there is no room."""
    parts = unicodedata.normalize("NFD", character)
    base = parts[0]
    names = parts[1:]
    if base == "i" and any(unicodedata.combining(name) == ABOVE for name in names):
        base = "ı"
    if not names or not base.isalpha() or base not in font or not set(names) <= set(marks):
        return None
    letter = font[base]
    if DOT_BELOW in names and rows(letter).stop > 0:
        return None  # The dot would land on the descender.
    gap = 1 if cell.ascent > 8 else 0
    while len(rows(letter)) >= SHORTEST_LETTER:
        dots = stack(letter, names, marks, gap)
        if rows(dots).start >= -cell.ascent:
            return dots
        letter = shorten(letter, 1)
    return None
