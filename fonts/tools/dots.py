"""Glyphs as sets of dots, and ways to move, stretch and squeeze them.

A dot is a pair (x, y). x counts from the left edge of the cell. y counts downwards, and is -1 on the lowest row of a
letter that has no descender.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

Dots = frozenset[tuple[int, int]]
Font = dict[str, Dots]

BLANK: Dots = frozenset()
# Filling the gap between two strokes harms a letter this many times as much as changing one dot.
CLOSED_GAP_COST = 3


@dataclass(frozen=True)
class Cell:
    """The room for one glyph: `ascent` rows for the body of a letter, and `descent` rows under it."""

    width: int
    ascent: int
    descent: int

    @property
    def height(self) -> int:
        return self.ascent + self.descent

    @property
    def rows(self) -> range:
        return range(-self.ascent, self.descent)


def columns(dots: Dots) -> range:
    return range(min(x for x, _ in dots), max(x for x, _ in dots) + 1) if dots else range(0)


def rows(dots: Dots) -> range:
    return range(min(y for _, y in dots), max(y for _, y in dots) + 1) if dots else range(0)


def rectangle(xs: Iterable[int], ys: Iterable[int]) -> Dots:
    heights = list(ys)
    return frozenset((x, y) for x in xs for y in heights)


def shift(dots: Dots, right: int = 0, down: int = 0) -> Dots:
    return frozenset((x + right, y + down) for x, y in dots) if right or down else dots


def transpose(dots: Dots) -> Dots:
    return frozenset((y, x) for x, y in dots)


def centre(dots: Dots, within: range) -> Dots:
    span = columns(dots)
    return shift(dots, right=(within.start + within.stop - span.start - span.stop) // 2)


def touches(first: Dots, second: Dots) -> bool:
    """Whether the two share a dot, or have dots that meet at a side or a corner."""
    return any(shift(first, right, down) & second for right in (-1, 0, 1) for down in (-1, 0, 1))


def row_at(dots: Dots, y: int) -> frozenset[int]:
    return frozenset(x for x, row in dots if row == y)


@dataclass(frozen=True, order=True)
class MergeCost:
    """How much a glyph suffers when two of its rows become one. Each field breaks a tie in the one before it."""

    damage: int
    unrepeated_rows: int
    distance_from_middle: int


def merge_cost(dots: Dots, y: int) -> MergeCost:
    """The cost of merging row `y` with the row under it."""
    above = row_at(dots, y - 1)
    upper = row_at(dots, y)
    lower = row_at(dots, y + 1)
    below = row_at(dots, y + 2)
    closed_gaps = len((above & lower) - upper) + len((upper & below) - lower)
    span = rows(dots)
    return MergeCost(
        damage=CLOSED_GAP_COST * closed_gaps + len(upper ^ lower),
        unrepeated_rows=(above != upper) + (lower != below),
        distance_from_middle=abs(2 * y + 2 - span.start - span.stop),
    )


def shorten(dots: Dots, count: int) -> Dots:
    """Loses `count` rows by merging the pairs that matter least. The bottom stays where it is."""
    for _ in range(count):
        seam = min(rows(dots)[:-1], key=partial(merge_cost, dots))
        dots = frozenset((x, y + 1 if y <= seam else y) for x, y in dots)
    return dots


def heighten(dots: Dots, zone: range, count: int, spare_curves: bool = False) -> Dots:
    """Repeats `count` rows, spread evenly over `zone`. What lies above them moves up.

    Rows with a horizontal stroke are not repeated, because the stroke would become thicker.
    """

    def has_bar(y: int) -> bool:
        row = row_at(dots, y)
        return any({x + 1, x + 2} <= row for x in row)

    plain = [y for y in zone if not has_bar(y)] or list(zone)
    if spare_curves:
        plain = [y for y in plain if row_at(dots, y) in (row_at(dots, y - 1), row_at(dots, y + 1))] or plain
    for seam in (plain[(2 * step + 1) * len(plain) // (2 * count)] for step in range(count)):
        dots = frozenset((x, y - (y <= seam)) for x, y in dots) | rectangle(row_at(dots, seam), [seam])
    return dots


def double_width(dots: Dots) -> Dots:
    """Twice as wide, with a dot on each side of every diagonal step so that curves stay smooth."""
    wide = {(2 * x + half, y) for x, y in dots for half in (0, 1)}
    for x, y in dots:
        for step in (-1, 1):
            if (x + 1, y + step) in dots and (x + 1, y) not in dots and (x, y + step) not in dots:
                wide |= {(2 * x + 2, y), (2 * x + 1, y + step)}
    return frozenset(wide)


def fit(dots: Dots, cell: Cell) -> Dots:
    """Moves a glyph into the cell, and squeezes it if it is too large."""
    too_wide = len(columns(dots)) - cell.width
    if too_wide > 0:
        dots = transpose(shorten(transpose(dots), too_wide))
    span = columns(dots)
    dots = shift(dots, right=max(0, -span.start) - max(0, span.stop - cell.width))

    span = rows(dots)
    too_high = max(0, -cell.ascent - span.start)
    too_low = max(0, span.stop - cell.descent)
    # A letter must stay on the baseline, so it gives up rows. A mark can simply move down.
    if too_high and span.stop >= 0:
        dots = shorten(dots, too_high)
    elif too_high:
        dots = shift(dots, down=too_high)
    tail = frozenset((x, y) for x, y in dots if y >= 0)
    if too_low and tail != dots and len(rows(tail)) > too_low:
        dots = dots - tail | shift(shorten(tail, too_low), down=-too_low)
    else:
        dots = shift(dots, down=-too_low)
    return shorten(dots, max(0, -cell.ascent - rows(dots).start))
