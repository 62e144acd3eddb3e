"""The faces of the terminal typeface, for single-byte text.

A face has one main font, and takes each other character from the first of its fallback fonts that has it.
"""

import unicodedata
from collections.abc import Iterable

from boxes import box_drawing
from dots import BLANK, Cell, Dots, Font, columns, double_width, fit, heighten, rectangle, row_at, rows, shift
from repertoire import ARABIC, INVISIBLE, KANA, NARROW, PAGE_KANJI, THAI, VIETNAMESE, spans
from sources import bitmap_font, drawings, noto_glyph
from terminal_accents import ABOVE, compose, marks_of

# Terminus draws these on a "u", so they are built again on a proper Cyrillic letter.
ON_CYRILLIC_I = frozenset("йѝӣӥ")
TOO_FINE_TO_CONDENSE = frozenset("ÅåŮů©®«»•‰№™♠♣♥♦")
HEBREW_POINTS_ABOVE = "\u05b9\u05ba\u05bf\u05c1\u05c2"
HEBREW_POINTS_BELOW = spans("5B0-5B8 5BB 5BD 5C7")
THAI_TONES = spans("E48-E4C")
# The stroke that joins Arabic letters.
TATWEEL = "\u0640"
# Characters that may borrow another's glyph, where Unicode gives no decomposition to say so.
LOOK_ALIKES = {"\u2010": "-", "\u2011": "-", "\u00ad": "-", "\u2015": "—", "\u2212": "-"}


def take(name: str, wanted: Iterable[str] = NARROW, right: int = 0, down: int = 0, codec: str | None = None) -> Font:
    """The glyphs of a font that are no wider than its letters."""
    source = bitmap_font(name, codec)
    width = source.advance("H")
    present = (character for character in wanted if character in source and source.advance(character) <= width)
    return {character: shift(source[character], right, down) for character in present}


def joined_arabic(font: Font, cell: Cell) -> Font:
    """Arabic from `font`, with each joining stroke carried on to the cell's edge."""
    line = rows(font[TATWEEL])
    span = columns(font[TATWEEL])
    joined = {}
    for character in ARABIC & font.keys():
        form = "<medial>" if character == TATWEEL else unicodedata.decomposition(character).partition(" ")[0]
        dots = font[character]
        for y in line if unicodedata.category(character) != "Mn" else ():
            row = row_at(dots, y)
            if form in ("<initial>", "<medial>") and span.start in row:
                dots |= rectangle(range(span.start), [y])
            if form in ("<final>", "<medial>") and span[-1] in row:
                dots |= rectangle(range(span.stop, cell.width), [y])
        joined[character] = dots
    return joined


def lift_marks(font: Font) -> Font:
    """The marks that go above a letter, set just clear of the capitals."""
    top = rows(font["H"]).start
    above = (mark for mark in font if unicodedata.combining(mark) == ABOVE or mark in HEBREW_POINTS_ABOVE)
    return {mark: shift(font[mark], down=top - 1 - rows(font[mark]).stop) for mark in above if mark not in ARABIC}


def lower_points(font: Font) -> Font:
    """The Hebrew points that go under a letter. Unifont's are drawn for letters that stand higher."""
    return {
        point: shift(font[point], down=max(0, 1 - rows(font[point]).start))
        for point in HEBREW_POINTS_BELOW & font.keys()
    }


def joined_integral(font: Font, cell: Cell) -> Font:
    """The two halves of an integral sign, carried on to the edges where they meet."""
    top = font["⌠"]
    bottom = font["⌡"]
    last = rows(top)[-1]
    first = rows(bottom).start
    return {
        "⌠": top | rectangle(row_at(top, last), range(last, cell.descent)),
        "⌡": bottom | rectangle(row_at(bottom, first), range(-cell.ascent, first)),
    }


def rules(font: Font, cell: Cell) -> Font:
    """Repeated, these make an unbroken line, as for a signature."""
    return {rule: rectangle(range(cell.width), rows(font[rule])) for rule in "_—―‾"}


def shapes(font: Font, stroke: int) -> Font:
    """Squares and circles as wide as a capital. Some sources draw them as small bullets."""
    xs = columns(font["H"])
    capitals = rows(font["H"])
    ys = capitals[(len(capitals) - len(xs) + 1) // 2 :][: len(xs)]
    square = rectangle(xs, ys)

    def disc(diameter: int) -> Dots:
        offsets = {(x, y): (2 * x - xs[0] - xs[-1], 2 * y - ys[0] - ys[-1]) for x, y in square}
        return frozenset(dot for dot, (across, down) in offsets.items() if across**2 + down**2 < diameter**2)

    hollow = square - rectangle(xs[stroke:-stroke], ys[stroke:-stroke])
    return {"■": square, "□": hollow, "●": disc(len(xs)), "○": disc(len(xs)) - disc(len(xs) - 2 * stroke)}


def assemble(cell: Cell, design: Font, fallbacks: list[Font], stroke: int) -> Font:
    """Makes a whole face. `design` is its main font, and letters built from that come before any fallback."""
    marks = marks_of(design)
    font: Font = {}
    for fallback in reversed(fallbacks):
        font |= fallback
    for character in NARROW - design.keys():
        if composed := compose(character, design, marks, cell):
            font[character] = composed
    font |= design | marks
    for character in NARROW - design.keys():
        twin = LOOK_ALIKES.get(character, unicodedata.normalize("NFC", character))
        if twin in font:
            font[character] = font[twin]
    font |= lift_marks(font) | lower_points(font)
    font = {character: fit(dots, cell) for character, dots in font.items()}
    font |= rules(font, cell) | shapes(font, stroke) | joined_integral(font, cell)
    return font | box_drawing(cell, stroke, stroke) | dict.fromkeys(INVISIBLE, BLANK)


def terminus(name: str) -> Font:
    return take(name, NARROW - VIETNAMESE - ON_CYRILLIC_I)


def tall(font: Font, zone: range, count: int) -> Font:
    return {character: heighten(dots, zone, count, spare_curves=True) for character, dots in font.items()}


def moved(font: Font, right: int = 0, down: int = 0) -> Font:
    return {character: shift(dots, right, down) for character, dots in font.items()}


def thai_9x15() -> Font:
    """The tone marks are raised, because in the source they touch the vowels under them."""
    return take("9x15", THAI) | take("9x15", THAI_TONES, down=-1)


def noto_kana(size: int, cell: Cell) -> Font:
    """Kana from an outline font. Stretching those of a small bitmap font would make ｼ like ﾂ, and ﾝ like ｿ."""
    return {character: dots for character in KANA if (dots := noto_glyph(character, "JP", size, cell.width))}


def face_12x24(cell: Cell) -> Font:
    fixed = take("10x20", right=1)
    kanji = {character: bitmap_font("12x13ja")[character] for character in PAGE_KANJI}
    kanji = {character: heighten(dots, rows(dots), 6) for character, dots in kanji.items()}
    unifont = {character: dots | shift(dots, 1) for character, dots in take("unifont", NARROW - ARABIC, 1).items()}
    thai = take("thai24", THAI, codec="tis-620")
    fallbacks = [thai, noto_kana(21, cell), kanji, joined_arabic(fixed, cell), fixed, unifont]
    return assemble(cell, terminus("ter-u24b_unicode") | drawings("12x24"), fallbacks, 2)


def face_9x17(cell: Cell) -> Font:
    design = take("9x15", NARROW - VIETNAMESE - THAI - ARABIC) | drawings("9x17") | drawings("kana")
    unifont = take("unifont")
    fallbacks = [thai_9x15(), moved(drawings("kanji"), 1), joined_arabic(unifont, cell), drawings("8x16"), unifont]
    return assemble(cell, design, fallbacks, 1)


def face_8x16(cell: Cell) -> Font:
    # These two are drawn for a baseline one row lower.
    thai = take("thai16", THAI, down=1, codec="tis-620")
    arabic = take("unifont", ARABIC, down=1)
    fallbacks = [thai, arabic, drawings("kanji"), drawings("kana"), take("8x13", KANA), take("unifont"), take("8x13")]
    return assemble(cell, terminus("ter-u16n_unicode") | drawings("8x16"), fallbacks, 1)


def condense(dots: Dots) -> Dots:
    """Squeezes light Terminus from twelve columns into nine. Its letters become seven dots wide."""
    if columns(dots).stop > 10:
        places = [0, 1, 2, 3, 3, 4, 4, 5, 5, 6, 7, 8]
    else:
        places = [0, 1, 2, 3, 3, 4, 5, 5, 6, 7]
    return frozenset((places[x], y) for x, y in dots)


def is_letter_sized(character: str) -> bool:
    return unicodedata.category(character).startswith(("L", "M", "N", "Sc"))


def face_9x24(cell: Cell) -> Font:
    light = terminus("ter-u24n_unicode")
    design = {character: condense(dots) for character, dots in light.items() if character not in TOO_FINE_TO_CONDENSE}
    unifont = take("unifont")
    small = unifont | drawings("8x16") | take("9x15") | thai_9x15()
    letters = {character: dots for character, dots in small.items() if is_letter_sized(character)}
    kanji = {character: heighten(dots, rows(dots), 5) for character, dots in moved(drawings("kanji"), 1).items()}
    fallbacks = [
        noto_kana(18, cell),
        kanji,
        joined_arabic(unifont, cell),
        tall(letters, range(-7, 0), 4),
        moved(small, down=-2),
    ]
    return assemble(cell, design | drawings("9x24"), fallbacks, 1)


def face_16x18(cell: Cell) -> Font:
    font = {character: double_width(dots) for character, dots in face_8x16(CELL_8X16).items()}
    font |= {character: bitmap_font("unifont")[character] for character in PAGE_KANJI}
    return font | joined_integral(font, cell) | box_drawing(cell, 2, 1)


def face_6x8(cell: Cell) -> Font:
    wanted = NARROW - ARABIC - THAI
    # Accented letters with a descender are rebuilt on the drawn ones.
    upright = (character for character in wanted if unicodedata.normalize("NFD", character)[0] not in "gjyу")
    fallbacks = [take(name, wanted) for name in ("6x10", "6x9", "5x8")]
    return assemble(cell, take("6x10", upright) | drawings("6x8"), fallbacks, 1)


def edge_glyphs(narrower: Font, cell: Cell, margin: int, stroke: int) -> Font:
    """The glyphs that must reach the edges of a wider cell. The crate takes the rest from the narrower face."""
    font = moved(narrower, right=margin)
    arabic = {character: dots for character, dots in joined_arabic(font, cell).items() if dots != font[character]}
    double_rule = {"‗": rectangle(range(cell.width), rows(font["‗"]))}
    return arabic | rules(font, cell) | double_rule | box_drawing(cell, stroke, stroke)


def face_13x24(cell: Cell) -> Font:
    return edge_glyphs(face_12x24(CELL_12X24), cell, margin=0, stroke=2)


def face_16x24(cell: Cell) -> Font:
    return edge_glyphs(face_12x24(CELL_12X24), cell, margin=2, stroke=2)


def face_10x24(cell: Cell) -> Font:
    return edge_glyphs(face_9x24(CELL_9X24), cell, margin=0, stroke=1)


CELL_12X24 = Cell(width=12, ascent=20, descent=4)
CELL_9X24 = Cell(width=9, ascent=20, descent=4)
CELL_8X16 = Cell(width=8, ascent=13, descent=3)
TERMINAL_FACES = {
    CELL_12X24: face_12x24,
    Cell(width=9, ascent=14, descent=3): face_9x17,
    CELL_8X16: face_8x16,
    CELL_9X24: face_9x24,
    Cell(width=16, ascent=14, descent=4): face_16x18,
    Cell(width=6, ascent=7, descent=1): face_6x8,
    Cell(width=13, ascent=20, descent=4): face_13x24,
    Cell(width=10, ascent=20, descent=4): face_10x24,
    Cell(width=16, ascent=20, descent=4): face_16x24,
}
