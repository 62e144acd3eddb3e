"""Which characters the faces hold."""

import unicodedata
from collections.abc import Iterator
from pathlib import Path

CODE_PAGES = Path(__file__).parents[2] / "crates" / "charsets" / "src" / "code_pages.txt"


def spans(text: str) -> frozenset[str]:
    """The assigned characters in hex ranges such as `20-7E A0`."""
    bounds = ([int(end, 16) for end in span.split("-")] for span in text.split())
    characters = (chr(point) for ends in bounds for point in range(ends[0], ends[-1] + 1))
    return frozenset(character for character in characters if unicodedata.category(character) != "Cn")


def code_pages() -> dict[str, list[str | None]]:
    """The characters of bytes 80-FF in each code page, with None where a byte has none."""
    pages: dict[str, list[str | None]] = {}
    for line in CODE_PAGES.read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            page = pages.setdefault(line.strip("[]"), [])
        elif not line.startswith("#"):
            page += [None if item == "--" else item if len(item) == 1 else chr(int(item, 16)) for item in line.split()]
    return pages


def double_byte(codec: str) -> Iterator[str]:
    """Every character that `codec` writes in two bytes."""
    for lead in range(0x81, 0xFF):
        for trail in range(0x40, 0xFF):
            text = bytes([lead, trail]).decode(codec, "replace")
            if len(text) == 1 and unicodedata.category(text) not in ("Co", "Cc") and text < "\ufffd":
                yield text


GRAVE = "\u0300"
ACUTE = "\u0301"
CIRCUMFLEX = "\u0302"
HOOK = "\u0309"
RING = "\u030a"
TURNED_COMMA = "\u0312"
HORN = "\u031b"
DOT_BELOW = "\u0323"
COMMA_BELOW = "\u0326"
CEDILLA = "\u0327"
OGONEK = "\u0328"

INVISIBLE = spans("20 A0 34F 61C 2000-200F 202A-202F 205F-2064 2066-2069 3000 3164 FE00-FE0F FEFF")
ARABIC = spans("600-6FF FB50-FBFF FE70-FEFC")
THAI = spans("E01-E5B")
KANA = spans("FF61-FF9F")
VIETNAMESE = spans("1A0-1A1 1AF-1B0 1EA0-1EF9")
PAGE_CHARACTERS = frozenset(character for page in code_pages().values() for character in page if character)
PAGE_KANJI = frozenset(character for character in PAGE_CHARACTERS if "\u3000" < character < "\ua000")

# Beyond the code pages, a narrow face takes whichever of these its sources have.
NARROW = PAGE_CHARACTERS.union(
    INVISIBLE,
    ARABIC,
    THAI,
    KANA,
    spans("20-7E A0-36F 1E00-1EFF FB00-FB06"),  # Latin and accents
    spans("370-52F 1F00-1FFF 531-58F 10D0-10FF 591-5F4 FB1D-FB4F"),  # Greek, Cyrillic, Armenian, Georgian, Hebrew
    spans("2010-2027 2030-205E 2070-20BF 2100-2321 23CE 2423 2500-266F 2713-2718 2764 27E8-27E9"),  # Symbols
    spans("FFE8-FFEE FFFD"),
)

GB_2312 = frozenset(double_byte("gb2312"))
JAPANESE = frozenset(double_byte("cp932"))
BIG5 = frozenset(double_byte("cp950"))
KOREAN = frozenset(double_byte("cp949"))

WIDE = GB_2312.union(
    JAPANESE,
    BIG5,
    KOREAN,
    double_byte("gb18030"),
    INVISIBLE,
    spans("20-7E A0-FF 2500-259F FFFD"),
    # Whole blocks, for UTF-8 and for the additions in which versions of these encodings differ.
    spans("2460-24FF 2776-2793 2E80-2FDF 2FF0-9FFF F900-FA6D FE10-FE19 FE30-FE6B FF01-FF9F FFE0-FFEE"),
    spans("1E3F 2C6 20A9 20AC 21B8-21B9 21E7 2212 2400-2421 273D"),
)
