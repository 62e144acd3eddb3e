"""Reads the files in skeletons/, which give each character of the receipt typeface as the path of a pen.

A line holds a character (or `U+00AD`) and then its strokes, with `; ` between them:

    P  0,0 0,18 8,18r4 8,8r4 0,8

Positions are those of the pen in Font A, in dots. x runs from 0 to 8. y is 0 on the baseline, 12 at the top of the
small letters, 18 at the top of the capitals and -3 at the foot of a descender. Other sizes scale these numbers and
round them, so a fraction decides which way a point moves there.

    8,18        The pen moves to this point in a straight line.
    8,18r4      It rounds this corner, starting 4 dots before it. `r4/6` is 4 dots across and 6 dots up or down.
    4,0*        A full stop: one dot larger than the pen, to the left and upwards.
    fine ...    This stroke is one dot thick in every size.
    O           All the strokes of another character. `mirrored`, `turned` or `small` may come before it.

A character written as `m:light` is used in place of `m` in the faces whose pen is one dot thick.
"""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).parent / "skeletons"
LIGHT_SUFFIX = ":light"

RIGHT = 8
SMALL_TOP = 12
CAPITAL_TOP = 18
DESCENDER = -3

POINT = re.compile(r"(?P<x>-?[\d.]+),(?P<y>-?[\d.]+)(r(?P<across>[\d.]+)(/(?P<up>[\d.]+))?)?")


@dataclass(frozen=True)
class Point:
    x: float
    y: float
    # How far from this corner the curve starts, on a level line and on any other. Zero leaves it sharp.
    reach_across: float = 0
    reach_up: float = 0


@dataclass(frozen=True)
class Stroke:
    points: tuple[Point, ...]
    is_fine: bool = False
    is_full_stop: bool = False


Skeleton = tuple[Stroke, ...]


def is_small_letter(character: str) -> bool:
    return unicodedata.category(character) == "Ll"


def parse_point(text: str) -> Point:
    match = POINT.fullmatch(text)
    if not match:
        raise SystemExit(f"{FOLDER}: {text!r} is neither a point nor a character that has a skeleton")
    across = float(match["across"] or 0)
    return Point(float(match["x"]), float(match["y"]), across, float(match["up"] or across))


def transform(point: Point, how: str, character: str) -> Point:
    """Where a point of `character` goes in a mirrored, turned or small copy of it."""
    if how == "mirrored":
        return replace(point, x=RIGHT - point.x)
    if how == "turned":
        top = SMALL_TOP if is_small_letter(character) else CAPITAL_TOP
        return replace(point, x=RIGHT - point.x, y=top - point.y)
    if how == "small":
        return replace(point, y=min(point.y, point.y * SMALL_TOP / CAPITAL_TOP))
    raise SystemExit(f"{FOLDER}: {how!r} is not one of mirrored, turned and small")


def copy(skeleton: Skeleton, how: str, character: str) -> Skeleton:
    return tuple(
        replace(stroke, points=tuple(transform(point, how, character) for point in stroke.points))
        for stroke in skeleton
    )


def parse(description: str, descriptions: dict[str, str]) -> Skeleton:
    strokes: list[Stroke] = []
    for part in description.split("; "):
        words = part.split()
        if words[-1] in descriptions:
            character = words.pop()
            borrowed = parse(descriptions[character], descriptions)
            strokes += copy(borrowed, words[0], character) if words else borrowed
        else:
            points = tuple(parse_point(word) for word in part.removeprefix("fine ").removesuffix("*").split())
            strokes.append(Stroke(points, is_fine=part.startswith("fine "), is_full_stop=part.endswith("*")))
    return tuple(strokes)


@cache
def skeletons(is_light: bool) -> dict[str, Skeleton]:
    descriptions = {}
    light_descriptions = {}
    for path in sorted(FOLDER.glob("*.txt")):
        for line in path.read_text(encoding="utf-8").splitlines():
            if not line or line.startswith("//"):
                continue
            label, description = line.split(maxsplit=1)
            name = label.removesuffix(LIGHT_SUFFIX)
            character = chr(int(name.removeprefix("U+"), 16)) if name.startswith("U+") else name
            if label.endswith(LIGHT_SUFFIX):
                light_descriptions[character] = description
            else:
                descriptions[character] = description
    if is_light:
        descriptions |= light_descriptions
    return {character: parse(description, descriptions) for character, description in descriptions.items()}
