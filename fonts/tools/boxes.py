"""Box drawing and block elements, computed for each cell so that they join."""

import unicodedata
from dataclasses import dataclass

from dots import BLANK, Cell, Dots, Font, rectangle, shift, transpose

WEIGHTS = {"LIGHT": "light", "SINGLE": "light", "HEAVY": "heavy", "DOUBLE": "double"}
DIRECTIONS = {"VERTICAL": ("UP", "DOWN"), "HORIZONTAL": ("LEFT", "RIGHT")} | {
    side: (side,) for side in ("UP", "DOWN", "LEFT", "RIGHT")
}
DASHES = {"DOUBLE DASH": 2, "TRIPLE DASH": 3, "QUADRUPLE DASH": 4}


@dataclass(frozen=True)
class Axis:
    """One dimension of a cell, and the thickness of a light line that crosses it."""

    size: int
    stroke: int

    def band(self, weight: str) -> range:
        """The dots that a line of this weight covers where it crosses the axis."""
        start = (self.size - self.stroke) // 2
        margin = {"light": 0, "heavy": 1, "double": self.stroke}[weight]
        return range(start - margin, start + self.stroke + margin)

    def reach(self, from_start: bool, band: range, through: bool) -> range:
        """From one edge to the near side of `band`, or through it."""
        if from_start:
            return range(band.stop if through else band.start)
        return range(band.start if through else band.stop, self.size)


@dataclass(frozen=True)
class Layers:
    """A double line is drawn solid, and then a channel is cleared along it. Single lines go on top."""

    solid: Dots
    channels: Dots
    single: Dots


def arms_of(name: str) -> dict[str, str]:
    """The weight on each side, from a Unicode name such as `DOWN SINGLE AND RIGHT DOUBLE`."""
    arms: dict[str, str] = {}
    weight = "light"
    for part in name.split(" AND "):
        words = part.split()
        weight = next((WEIGHTS[word] for word in words if word in WEIGHTS), weight)
        arms |= {side: weight for word in words for side in DIRECTIONS.get(word, ())}
    return arms


def arm_pair(along: Axis, across: Axis, own: list[str | None], crossing: list[str | None]) -> Layers:
    """The two arms on one axis. `own` has their weights, and `crossing` those of the other two arms."""
    solid = BLANK
    channels = BLANK
    single = BLANK
    junction = max((along.band(weight) for weight in crossing if weight), key=len, default=along.band("light"))
    middle = along.band("light")
    for from_start, weight in zip((True, False), own, strict=True):
        if weight == "double":
            solid |= rectangle(along.reach(from_start, junction, True), across.band(weight))
            channels |= rectangle(along.reach(from_start, middle, True), across.band("light"))
        elif weight:
            stops_short = crossing == ["double", "double"] and None in own
            span = along.reach(from_start, middle, False) if stops_short else along.reach(from_start, junction, True)
            single |= rectangle(span, across.band(weight))
    return Layers(solid, channels, single)


def lines(arms: dict[str, str], x_axis: Axis, y_axis: Axis) -> Dots:
    level_weights = [arms.get("LEFT"), arms.get("RIGHT")]
    upright_weights = [arms.get("UP"), arms.get("DOWN")]
    level = arm_pair(x_axis, y_axis, level_weights, upright_weights)
    upright = arm_pair(y_axis, x_axis, upright_weights, level_weights)
    solid = level.solid | transpose(upright.solid)
    channels = level.channels | transpose(upright.channels)
    single = level.single | transpose(upright.single)
    return (solid - channels) | single


def dashed(dots: Dots, size: int, count: int) -> Dots:
    """A level line, `size` dots long, cut into `count` dashes."""
    count = min(count, size // 2)
    gap_length = 2 if size >= 5 * count else 1
    gaps = {(dash + 1) * size // count - 1 - extra for dash in range(count) for extra in range(gap_length)}
    return frozenset((x, y) for x, y in dots if x not in gaps)


def rounded(arms: dict[str, str], x_axis: Axis, y_axis: Axis) -> Dots:
    radius = min(x_axis.size, y_axis.size) // 2 - 1
    x_band = x_axis.band("light")
    y_band = y_axis.band("light")
    x_sign = 1 if "RIGHT" in arms else -1
    y_sign = 1 if "DOWN" in arms else -1
    x_centre = (x_band.start + x_band.stop - 1) / 2 + x_sign * radius
    y_centre = (y_band.start + y_band.stop - 1) / 2 + y_sign * radius
    corner = frozenset(
        (x, y)
        for x, y in rectangle(range(x_axis.size), range(y_axis.size))
        if (x - x_centre) * x_sign < 0 and (y - y_centre) * y_sign < 0
    )
    half = min(x_axis.stroke, y_axis.stroke) / 2
    arc = {(x, y) for x, y in corner if abs(((x - x_centre) ** 2 + (y - y_centre) ** 2) ** 0.5 - radius) <= half}
    return lines(arms, x_axis, y_axis) - corner | arc


def diagonals(width: int, height: int, stroke: int) -> Font:
    def column(y: int) -> int:
        return (2 * y + 1) * (width - stroke + 1) // (2 * height)

    def mirror(dots: Dots) -> Dots:
        return frozenset((width - 1 - x, y) for x, y in dots)

    falling = frozenset((column(y) + extra, y) for y in range(height) for extra in range(stroke))
    lower_left = frozenset((x, y) for y in range(height) for x in range(column(y) + stroke))
    upper_right = frozenset((x, y) for y in range(height) for x in range(column(y), width))
    font = {"╲": falling, "╱": mirror(falling), "╳": falling | mirror(falling)}
    return font | {"◣": lower_left, "◢": mirror(lower_left), "◥": upper_right, "◤": mirror(upper_right)}


def blocks(width: int, height: int) -> Font:
    xs = range(width)
    ys = range(height)
    full = rectangle(xs, ys)

    def eighths(size: int, count: int) -> int:
        return max(1, (size * count + 3) // 8)

    font = {chr(0x2580 + count): rectangle(xs, ys[-eighths(height, count) :]) for count in range(1, 9)}
    font |= {chr(0x2590 - count): rectangle(xs[: eighths(width, count)], ys) for count in range(1, 8)}
    font |= {"▀": full - font["▄"], "▐": full - font["▌"]}
    font |= {"▔": rectangle(xs, ys[: eighths(height, 1)]), "▕": rectangle(xs[-eighths(width, 1) :], ys)}
    # A pattern repeats every two dots, or every three where that is what tiles the cell's width.
    period = 3 if width % 2 and width % 3 == 0 else 2
    light = frozenset((x, y) for x, y in full if y % 2 == 0 and x % period == y // 2 % 2)
    medium = frozenset((x, y) for x, y in full if (x % period == 1) == (y % 2 == 1))
    font |= {"░": light, "▒": medium, "▓": full - light}
    for quadrants in map(chr, range(0x2596, 0x25A0)):
        parts = (part.split()[-2:] for part in unicodedata.name(quadrants).split(" AND "))
        halves = {"UPPER": font["▀"], "LOWER": font["▄"], "LEFT": font["▌"], "RIGHT": font["▐"]}
        font[quadrants] = BLANK.union(*(halves[level] & halves[side] for level, side in parts))
    return font


def box_drawing(cell: Cell, upright_stroke: int, level_stroke: int) -> Font:
    x_axis = Axis(cell.width, upright_stroke)
    y_axis = Axis(cell.height, level_stroke)
    font = blocks(cell.width, cell.height) | diagonals(cell.width, cell.height, upright_stroke)
    for character in (chr(point) for point in range(0x2500, 0x2580) if chr(point) not in font):
        name = unicodedata.name(character).removeprefix("BOX DRAWINGS ")
        arms = arms_of(name)
        dots = rounded(arms, x_axis, y_axis) if "ARC" in name else lines(arms, x_axis, y_axis)
        dashes = next((count for words, count in DASHES.items() if words in name), None)
        if dashes and "UP" in arms:
            dots = transpose(dashed(transpose(dots), cell.height, dashes))
        elif dashes:
            dots = dashed(dots, cell.width, dashes)
        font[character] = dots
    return {character: shift(dots, down=-cell.ascent) for character, dots in font.items()}
