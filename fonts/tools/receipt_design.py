"""The plain letters of one receipt face: drawn by the pen, unless drawings/ has a better version."""

from dataclasses import dataclass, replace
from functools import cached_property

from dots import Cell, Dots, shorten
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
    corrections: str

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
            skeleton = self.skeletons[character]
            plain[skeleton] = dots
            mirrored[copy(skeleton, "mirrored", character)] = frozenset((mirror_axis - x, y) for x, y in dots)
        return mirrored | plain

    def has_letter(self, character: str) -> bool:
        return character in self.skeletons

    def letter(self, character: str, shorter_by: int = 0) -> Dots:
        skeleton = self.skeletons[character]
        is_small = is_small_letter(character)
        for count in range(len(skeleton), 0, -1):
            if drawing := self.corrected.get(skeleton[:count]):
                return shorten(drawing | draw(skeleton[count:], self.frame, is_small), shorter_by)
        if is_tall(character):
            frame = replace(self.frame, capital_height=self.frame.capital_height - shorter_by)
        else:
            frame = replace(self.frame, small_height=self.frame.small_height - shorter_by)
        return draw(skeleton, frame, is_small)
