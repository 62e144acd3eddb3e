"""The plain letters of one receipt face: drawn by the pen, unless drawings/ has a better version."""

from dataclasses import dataclass, replace
from functools import cached_property

from dots import Cell, Dots, columns, row_at, shorten, transpose
from pen import Frame, draw
from skeletons import Skeleton, copy, is_small_letter, skeletons
from sources import drawings

ASCENDING_LETTERS = "bdfhklt"


def is_tall(letter: str) -> bool:
    return not is_small_letter(letter) or letter in ASCENDING_LETTERS


@dataclass(frozen=True)
class Design:
    """The measurements of one receipt face, and the names of its files in drawings/."""

    cell: Cell
    frame: Frame
    accented_capital_height: int
    # From the largest marks to the smallest.
    marks_above: tuple[str, ...]
    marks_below: str
    pairs_of_marks: str
    corrections: str
    # In a tight cell, emphasised letters would touch. So each is made a dot narrower if its shape allows.
    is_tight: bool = False

    @property
    def columns(self) -> range:
        return range(self.frame.left, self.frame.left + self.frame.width)

    @property
    def skeletons(self) -> dict[str, Skeleton]:
        return skeletons(is_light=self.frame.pen == 1)

    @cached_property
    def corrected(self) -> dict[Skeleton, Dots]:
        """The drawings by skeleton, so that a better `b` also gives a better `d` and `þ`."""
        mirror_axis = self.columns.start + self.columns[-1]
        plain = {}
        mirrored = {}
        for character, dots in drawings(self.corrections).items():
            skeleton = self.skeletons.get(character, ())
            plain[skeleton] = dots
            mirrored[copy(skeleton, "mirrored", character)] = frozenset((mirror_axis - x, y) for x, y in dots)
        return mirrored | plain

    def has_letter(self, character: str) -> bool:
        return character in self.skeletons or character in drawings(self.corrections)

    def letter(self, character: str, shorter_by: int = 0) -> Dots:
        dots = self.full_width_letter(character, shorter_by)
        if self.is_tight and character.isalnum() and columns(dots) == self.columns:
            return self.narrowed(dots)
        return dots

    def narrowed(self, dots: Dots) -> Dots:
        """Without the middle column, unless it holds a stem, a point or the only gap between two strokes."""
        middle = self.columns[len(self.columns) // 2]
        sideways = transpose(dots)
        before = row_at(sideways, middle - 1)
        after = row_at(sideways, middle + 1)
        if not before & after <= row_at(sideways, middle) <= before | after:
            return dots
        return frozenset((x - (x > middle), y) for x, y in dots if x != middle)

    def full_width_letter(self, character: str, shorter_by: int) -> Dots:
        if character not in self.skeletons:
            return shorten(drawings(self.corrections)[character], shorter_by)
        skeleton = self.skeletons[character]
        is_small = is_small_letter(character)
        drawing = self.drawing(skeleton, is_small)
        # Taking rows out of a drawn `h` would lower its arch, so the pen draws the shorter one.
        if drawing and not (shorter_by and character in ASCENDING_LETTERS):
            return shorten(drawing, shorter_by)
        if is_tall(character):
            frame = replace(self.frame, capital_height=self.frame.capital_height - shorter_by)
        else:
            frame = replace(self.frame, small_height=self.frame.small_height - shorter_by)
        return draw(skeleton, frame, is_small)

    def drawing(self, skeleton: Skeleton, is_small: bool) -> Dots | None:
        """The drawing that covers the most strokes at the start of `skeleton`. The pen adds the others."""
        for count in range(len(skeleton), 0, -1):
            if dots := self.corrected.get(skeleton[:count]):
                return dots | draw(skeleton[count:], self.frame, is_small)
        return None
