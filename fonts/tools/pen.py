"""Turns a skeleton into dots. Every point is first moved to a whole dot, so that all stems are equally thick.

Only arithmetic and square roots are used, which give the same result on every machine.
"""

import math
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

from dots import BLANK, Dots, rectangle, transpose
from skeletons import CAPITAL_TOP, DESCENDER, RIGHT, SMALL_TOP, Point, Skeleton, Stroke

CURVE_STEPS = 64
# With this weight on its corner, a curve between two lines at right angles is a quarter of an ellipse.
CORNER_WEIGHT = math.sqrt(0.5)
# A two-dot line that leans more than this needs a third dot in each row to look as thick as a stem.
THICKENED_SLOPE = 0.68
# Keeps a value that lies exactly between two dots from being decided by rounding errors.
NUDGE = 1e-6


@dataclass(frozen=True)
class Frame:
    """The room that the letters of one face have, in dots."""

    pen: int
    left: int
    width: int
    capital_height: int
    small_height: int
    descent: int

    def column(self, x: float) -> int:
        """Points are rounded about the middle, so that a symmetrical letter stays symmetrical."""
        span = self.width - self.pen
        if x > RIGHT / 2:
            return span - nearest((RIGHT - x) * span / RIGHT)
        return nearest(x * span / RIGHT)

    def level(self, y: float, is_small_letter: bool) -> int:
        capital_top = self.capital_height - self.pen
        small_top = self.small_height - self.pen
        if y < 0:
            return -nearest(y * self.descent / DESCENDER)
        if not is_small_letter:
            return nearest(y * capital_top / CAPITAL_TOP)
        if y <= SMALL_TOP:
            return nearest(y * small_top / SMALL_TOP)
        return small_top + nearest((y - SMALL_TOP) * (capital_top - small_top) / (CAPITAL_TOP - SMALL_TOP))

    def place(self, point: Point, is_small_letter: bool) -> Point:
        scale = (self.width - self.pen) / RIGHT
        return Point(
            self.column(point.x),
            self.level(point.y, is_small_letter),
            nearest(point.reach_across * scale),
            nearest(point.reach_up * min(scale, 1)),
        )


def nearest(value: float) -> int:
    return math.floor(value + 0.5 + NUDGE)


def distance(start: Point, end: Point) -> float:
    across = end.x - start.x
    up = end.y - start.y
    return math.sqrt(across * across + up * up)


def between(start: Point, end: Point, share: float) -> Point:
    return Point(start.x + (end.x - start.x) * share, start.y + (end.y - start.y) * share)


def curve_end(corner: Point, neighbour: Point) -> Point:
    """Where the curve round `corner` meets the line to `neighbour`. Two curves share a line that is too short."""
    is_level = corner.y == neighbour.y
    own = corner.reach_across if is_level else corner.reach_up
    other = neighbour.reach_across if is_level else neighbour.reach_up
    return between(corner, neighbour, own / max(distance(corner, neighbour), own + other, NUDGE))


def curve(start: Point, corner: Point, end: Point) -> list[Point]:
    points = []
    for step in range(CURVE_STEPS + 1):
        done = step / CURVE_STEPS
        first = (1 - done) * (1 - done)
        middle = 2 * done * (1 - done) * CORNER_WEIGHT
        last = done * done
        total = first + middle + last
        x = (first * start.x + middle * corner.x + last * end.x) / total
        y = (first * start.y + middle * corner.y + last * end.y) / total
        points.append(Point(x, y))
    return points


def flatten(points: list[Point]) -> list[Point]:
    """A line with rounded corners, as many short straight pieces."""
    path = [points[0]]
    for before, corner, after in zip(points, points[1:], points[2:], strict=False):
        piece = curve(curve_end(corner, before), corner, curve_end(corner, after))
        path += curve(path[-1], between(path[-1], piece[0], 0.5), piece[0]) + piece
    return path + curve(path[-1], between(path[-1], points[-1], 0.5), points[-1])


def nib(point: Point, pen: int) -> Dots:
    x = int(point.x)
    y = int(point.y)
    return rectangle(range(x, x + pen), range(y, y + pen))


def straight(start: Point, end: Point, pen: int) -> Dots:
    """A line with the same number of dots in each row, or in each column if it is nearer to level."""
    if abs(end.x - start.x) > abs(end.y - start.y):
        return transpose(straight(Point(start.y, start.x), Point(end.y, end.x), pen))
    if start.y > end.y:
        return straight(end, start, pen)
    lean = abs(end.x - start.x)
    direction = 1 if end.x > start.x else -1
    steps = int(end.y - start.y) + pen - 1
    extra = 1 if pen > 1 and lean > THICKENED_SLOPE * (end.y - start.y) else 0
    allowed = range(int(min(start.x, end.x)), int(max(start.x, end.x)) + pen)
    dots = BLANK
    for step in range(steps + 1):
        moved = nearest((lean + extra) * step / max(steps, 1))
        left = int(start.x) + direction * moved - (extra if direction > 0 else 0)
        dots |= rectangle((x for x in range(left, left + pen + extra) if x in allowed), [int(start.y) + step])
    return dots


def thick_curve(path: list[Point]) -> Dots:
    """The dots that a round pen, two dots across, covers."""
    dots = set()
    for point in path:
        for x in range(math.floor(point.x), math.floor(point.x) + 3):
            for y in range(math.floor(point.y), math.floor(point.y) + 3):
                if distance(point, Point(x - 0.5, y - 0.5)) < 1 - NUDGE:
                    dots.add((x, y))
    return frozenset(dots)


def thin_curve(path: list[Point]) -> Dots:
    """A line one dot thick. Where three dots make a corner, the one that is furthest from the path goes."""
    errors: dict[tuple[int, int], float] = {}
    chain: list[tuple[int, int]] = []
    for point in path:
        dot = (nearest(point.x), nearest(point.y))
        errors[dot] = min(errors.get(dot, 1), round(distance(point, Point(*dot)), 3))
        if dot not in chain[-1:]:
            chain.append(dot)
    while True:
        corners = [
            at
            for at in range(1, len(chain) - 1)
            if abs(chain[at - 1][0] - chain[at + 1][0]) == 1 and abs(chain[at - 1][1] - chain[at + 1][1]) == 1
        ]
        if not corners:
            return frozenset(chain)
        del chain[max(corners, key=lambda at: errors[chain[at]])]


def draw_line(points: list[Point], pen: int) -> Dots:
    """Draws each stretch between two sharp points on its own."""
    last = len(points) - 1
    sharp = [at for at, point in enumerate(points) if at in (0, last) or not point.reach_across]
    dots = BLANK
    for start, end in pairwise(sharp):
        if end == start + 1:
            dots |= straight(points[start], points[end], pen)
        else:
            path = flatten(points[start : end + 1])
            dots |= thin_curve(path) if pen == 1 else thick_curve(path)
    return dots


@cache
def draw_stroke(stroke: Stroke, frame: Frame, is_small_letter: bool) -> Dots:
    if stroke.is_fine:
        frame = replace(frame, pen=1)
    points = [frame.place(point, is_small_letter) for point in stroke.points]
    if stroke.is_full_stop:
        return nib(Point(points[0].x - 1, points[0].y), frame.pen + 1)
    return draw_line(points, frame.pen)


def draw(skeleton: Skeleton, frame: Frame, is_small_letter: bool) -> Dots:
    dots = BLANK.union(*(draw_stroke(stroke, frame, is_small_letter) for stroke in skeleton))
    # A skeleton's y counts upwards, and a glyph's downwards.
    return frozenset((frame.left + x, -1 - y) for x, y in dots)
