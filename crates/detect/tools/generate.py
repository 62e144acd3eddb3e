"""Write src/letters.txt and src/ideographs.txt: how often letters follow each other, and characters occur.

The counts come from the word lists of wordfreq, by Robyn Speer. For the languages that it lacks, they come from
Django's translations. No word of either is kept.

    pip install wordfreq==3.1.1 jieba==0.42.1 django==5.2.7
    python3 crates/detect/tools/generate.py
"""

import gettext
import importlib
import math
import re
import string
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

Words = dict[str, float]

OUTPUT = Path(__file__).parent.parent / "src"
DIGITS = string.digits + string.ascii_lowercase
EDGE = "_"
MOST_WORDS = 40_000
# A receipt has few of a language's commonest words, so each frequency is raised to this power.
FLATTENING = 0.6
# The share of each row that is given to letters by their frequency alone, for the pairs that were never seen.
SMOOTHING = 0.01
MOST_PAIR_BITS = 15
MOST_LONE_BITS = 17
MOST_IDEOGRAPH_BITS = 14

LETTERS_HEADER = """\
# Written by tools/generate.py from word frequencies. A cost is -log2 of a probability, as one digit of base 36.
# Each language has: its name and its own cost; its alphabet; the cost of each letter as a whole word; and a row for
# each letter, with the cost of every letter that may follow. _ is the edge of a word.
"""
IDEOGRAPHS_HEADER = """\
# Written by tools/generate.py from word frequencies. Each language has its name and its own cost, and then rows of
# characters in order of code point. A row starts with their cost: -log2 of a probability, as one digit of base 36.
"""


def unchanged(word: str) -> str:
    return word


def with_sharp_s(word: str) -> str:
    """Restore the German letter that wordfreq spells as ss."""
    return re.sub(r"(ei|ie|au|gr[oöuü]|stra|sü|fu|spa|\bso|\bma)ss", r"\1ß", word)


def with_cedillas(word: str) -> str:
    """Spell Romanian as its code pages do."""
    return word.replace("ș", "ş").replace("ț", "ţ")


def with_loose_tones(word: str) -> str:
    """Spell Vietnamese as Windows-1258 does, with the tone after its vowel."""
    parts = unicodedata.normalize("NFD", word)
    parts = re.sub("(\u0323)([\u0302\u0306])", r"\2\1", parts)
    return re.sub(".[\u0302\u0306\u031b]", lambda vowel: unicodedata.normalize("NFC", vowel[0]), parts)


def between(first: str, last: str) -> str:
    return "".join(map(chr, range(ord(first), ord(last) + 1)))


HALF_WIDTH_KANA = between("ｦ", "ﾟ")
TO_HALF_WIDTH = {ord(unicodedata.normalize("NFKC", kana)): kana for kana in HALF_WIDTH_KANA}


def in_half_width(word: str) -> str:
    return unicodedata.normalize("NFD", word).translate(TO_HALF_WIDTH)


@dataclass(frozen=True)
class Language:
    name: str
    code: str
    cost: int
    letters: str
    spell: Callable[[str], str] = unchanged


LATIN = string.ascii_lowercase
RUSSIAN = between("а", "я")
SOUTH_SLAVIC = "абвгдежзијклљмнњопрстуфхцчџш"
ARABIC = between("\u0621", "\u063a") + between("\u0641", "\u064a")
VIETNAMESE = "àáâãèéêìíòóôõùúýăđĩũơư" + between("Ạ", "ỹ")[1::2]
FROM_DJANGO = {"be", "et", "ga", "kk", "sq", "sr", "th"}

# English must be first: words in ASCII are judged as English.
LANGUAGES = [
    Language("English", "en", 0, LATIN),
    Language("Albanian", "sq", 5, LATIN + "çë"),
    Language("Catalan", "ca", 4, LATIN + "àçèéíïòóúü"),
    Language("Croatian", "sh", 3, LATIN + "čćđšž"),
    Language("Czech", "cs", 3, LATIN + "áčďéěíňóřšťúůýž"),
    Language("Danish", "da", 3, LATIN + "åæéø"),
    Language("Dutch", "nl", 3, LATIN + "èéëïöü"),
    Language("Estonian", "et", 4, LATIN + "äõöüšž"),
    Language("Finnish", "fi", 3, LATIN + "äö"),
    Language("French", "fr", 1, LATIN + "àâçèéêëîïôùûüœ"),
    Language("German", "de", 1, LATIN + "äöüßé", with_sharp_s),
    Language("Hungarian", "hu", 3, LATIN + "áéíóöőúüű"),
    Language("Icelandic", "is", 5, LATIN + "áæéíðóöúýþ"),
    Language("Irish", "ga", 5, LATIN + "áéíóú"),
    Language("Italian", "it", 2, LATIN + "àèéìòù"),
    Language("Latvian", "lv", 4, LATIN + "āčēģīķļņšūž"),
    Language("Lithuanian", "lt", 4, LATIN + "ąčęėįšųūž"),
    Language("Norwegian", "nb", 3, LATIN + "åæéø"),
    Language("Polish", "pl", 2, LATIN + "ąćęłńóśźż"),
    Language("Portuguese", "pt", 1, LATIN + "àáâãçéêíóôõú"),
    Language("Romanian", "ro", 3, LATIN + "âîăşţ", with_cedillas),
    Language("Slovak", "sk", 3, LATIN + "áäčďéíĺľňóôŕšťúýž"),
    Language("Slovene", "sl", 4, LATIN + "čšž"),
    Language("Spanish", "es", 1, LATIN + "áéíñóúü"),
    Language("Swedish", "sv", 3, LATIN + "åäéö"),
    Language("Turkish", "tr", 2, LATIN + "âçöüğış"),
    Language("Vietnamese", "vi", 4, LATIN + VIETNAMESE),
    Language("Vietnamese-1258", "vi", 4, LATIN + "âêôăđơư\u0300\u0301\u0303\u0309\u0323", with_loose_tones),
    Language("Belarusian", "be", 5, RUSSIAN + "ёіў"),
    Language("Bulgarian", "bg", 3, RUSSIAN),
    Language("Kazakh", "kk", 5, RUSSIAN + "іғқңүұһәө"),
    Language("Macedonian", "mk", 5, SOUTH_SLAVIC + "ѓѕќ"),
    Language("Russian", "ru", 1, RUSSIAN + "ё"),
    Language("Serbian", "sr", 4, SOUTH_SLAVIC + "ђћ"),
    Language("Ukrainian", "uk", 3, RUSSIAN + "єіїґ"),
    Language("Greek", "el", 2, between("α", "ρ") + between("σ", "ώ") + "άέήίΐ"),
    Language("Hebrew", "he", 3, between("\u05d0", "\u05ea")),
    Language("Arabic", "ar", 2, ARABIC),
    Language("Persian", "fa", 4, ARABIC + "\u067e\u0686\u0698\u06a9\u06af\u06cc"),
    Language("Thai", "th", 2, between("\u0e01", "\u0e39") + between("\u0e40", "\u0e4d")),
    Language("Katakana", "ja", 3, HALF_WIDTH_KANA, in_half_width),
]


def frequencies(code: str) -> Words:
    words: Words = importlib.import_module("wordfreq").get_frequency_dict(code, "small")
    return words


def translated_words(code: str) -> Words:
    """The words of Django's messages in a language, with their frequencies."""
    root = Path(importlib.import_module("django").__path__[0])
    counts: Counter[str] = Counter()
    for path in sorted(root.glob(f"**/locale/{code}/LC_MESSAGES/*.mo")):
        with path.open("rb") as file:
            messages = vars(gettext.GNUTranslations(file))["_catalog"]
        for original, text in messages.items():
            if original and text != original:
                text = re.sub(r"%\(\w+\).|%.|\{.*?\}|<.*?>", " ", text)
                counts.update(re.findall(r"(?:[^\W\d_]|[\u0e01-\u0e4d])+", text.lower()))
    total = counts.total()
    return {word: count / total for word, count in counts.items()}


def bits(probability: float, most: int) -> int:
    return min(most, round(-math.log2(probability))) if probability > 0 else most


def letter_table(language: Language) -> Iterator[str]:
    source = translated_words if language.code in FROM_DJANGO else frequencies
    alphabet = EDGE + "".join(sorted(set(language.letters)))
    pairs: dict[str, Words] = {letter: defaultdict(float) for letter in alphabet}
    letters: Words = defaultdict(float)
    lone: Words = defaultdict(float)
    for word, frequency in list(source(language.code).items())[:MOST_WORDS]:
        word = language.spell(word)
        if not set(word) <= set(language.letters):
            continue
        if len(word) == 1:
            lone[word] += frequency
            continue
        for first, second in zip(EDGE + word, word + EDGE):
            pairs[first][second] += frequency**FLATTENING
            letters[second] += frequency**FLATTENING

    yield f"[{language.name}] {language.cost}"
    yield alphabet
    yield "".join(DIGITS[bits(lone[letter], MOST_LONE_BITS)] for letter in alphabet)
    # Django's texts are short, so a pair that they lack may still be common.
    smoothing = SMOOTHING * (5 if language.code in FROM_DJANGO else 1)
    total = sum(letters.values())
    for first in alphabet:
        row_total = sum(pairs[first].values())
        row = ""
        for second in alphabet:
            alone = letters[second] / total
            seen = pairs[first][second] / row_total if row_total else alone
            row += DIGITS[bits(seen * (1 - smoothing) + alone * smoothing, MOST_PAIR_BITS)]
        yield row


def character_shares(code: str) -> Words:
    counts: Words = defaultdict(float)
    for word, frequency in frequencies(code).items():
        for character in word:
            if "\u3041" <= character <= "\ud7a3":
                counts[character] += frequency**FLATTENING
    total = sum(counts.values())
    return {character: count / total for character, count in counts.items()}


def traditional_shares(simplified: Words) -> Words:
    """Give each of Big5's everyday characters the frequency of its simplified form."""
    simplify = importlib.import_module("wordfreq.chinese").simplify_chinese
    everyday = [letter for letter in between("一", "龥") if b"\xa4\x40" <= letter.encode("big5", "ignore") < b"\xc6\x7f"]
    return {character: simplified.get(simplify(character), 0) for character in everyday}


def ideograph_table(name: str, cost: int, shares: Words) -> Iterator[str]:
    yield f"[{name}] {cost}"
    rows: dict[int, str] = defaultdict(str)
    for character in sorted(shares):
        rows[bits(shares[character], MOST_IDEOGRAPH_BITS + 1)] += character
    for row_cost in sorted(rows):
        if row_cost <= MOST_IDEOGRAPH_BITS:
            yield DIGITS[row_cost] + rows[row_cost]


def main() -> None:
    letters = [line for language in LANGUAGES for line in letter_table(language)]
    (OUTPUT / "letters.txt").write_text(LETTERS_HEADER + "\n".join(letters) + "\n", encoding="utf-8")
    simplified = character_shares("zh")
    ideographs = [
        *ideograph_table("Chinese", 1, simplified),
        *ideograph_table("Traditional-Chinese", 2, traditional_shares(simplified)),
        *ideograph_table("Japanese", 2, character_shares("ja")),
        *ideograph_table("Korean", 2, character_shares("ko")),
    ]
    (OUTPUT / "ideographs.txt").write_text(IDEOGRAPHS_HEADER + "\n".join(ideographs) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
