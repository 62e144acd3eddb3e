"""Write src/code_pages.txt from published tables.

Needs Python's own codecs, glibc's `iconv`, `node`, and the npm package @point-of-sale/codepage-encoder 3.0.2:

    npm install --prefix /tmp/tables @point-of-sale/codepage-encoder@3.0.2
    python3 crates/charsets/tools/generate.py /tmp/tables
"""

import argparse
import json
import subprocess
import unicodedata
from pathlib import Path

Table = dict[int, str]

UPPER_HALF = range(0x80, 0x100)
OUTPUT = Path(__file__).parent.parent / "src" / "code_pages.txt"
HEADER = """\
# Bytes 80-FF of each code page, sixteen to a row. Written by tools/generate.py.
# An entry is a character, a code point in hex, or -- for a hole.
"""

DOS_PAGES = (437, 720, 737, 775, 850, 852, 855, 856, 857, 858, 860, 861, 862, 863, 864, 865, 866, 869, 874, 1125)
PYTHON_CODECS = (
    [f"cp{number}" for number in DOS_PAGES]
    + [f"windows-{number}" for number in range(1250, 1259)]
    + [f"iso-8859-{number}" for number in (*range(1, 10), 15)]
    + ["kz-1048"]
)
# IBM's 1118 and 1119 are Lithuania's 774 and 772.
ICONV_NAMES = {"cp1118": "CP774", "cp1119": "CP772", "mik": "MIK"}
NPM_NAMES = {
    "cp851": "cp851",
    "cp853": "cp853",
    "cp1098": "cp1098",
    "iso-8859-2": "epson/iso8859-2",  # The standard's table, with box drawing in place of the control codes.
    "katakana": "epson/katakana",
    "tcvn-3-1": "tcvn3",
    "tcvn-3-2": "tcvn3capitals",
    "cp771": "cp771",
    "cp928": "star/cp928",
}
NPM_NAMES |= {f"thai-{number}": f"thai{number}" for number in (11, 13, 14, 16, 18, 42)}
# Star gave these national pages their numbers, and the clones copied them.
STAR_PAGES = (3001, 3002, 3011, 3012, 3840, 3841, 3843, 3844, 3845, 3846, 3848)
NPM_NAMES |= {f"cp{number}": f"cp{number}" for number in STAR_PAGES}


def run(first: int, characters: str) -> Table:
    """Consecutive bytes, from `first`."""
    return dict(enumerate(characters, first))


CORRECTIONS: dict[str, Table] = {
    "cp857": {0xD5: "€"},  # Epson's addition.
    # Three alefs that only follow lam have private-use code points; the digits are the Persian ones.
    "cp1098": {0x88: "\ufe82", 0x8B: "\ufe8e", 0x8F: "\ufe84"} | run(0xF4, "۰۱۲۳۴۵۶۷۸۹"),
    "cp3847": {0xD7: "Œ", 0xF7: "œ"},  # BraSCII is ISO 8859-1 but for these two.
    "cp3848": {0xAE: "Ï", 0xB5: "Œ", 0xD5: "œ"},  # As in ABICOMP. The source repeats Í, and has Æ for Œ.
    "katakana": {0xA0: " "},
    "tcvn-3-2": {0xA7: "\u0110"},  # The source has the Icelandic eth, which looks the same.
    "thai-11": {0xFB: "\u0e5b"},  # As in TIS 620.
    "thai-42": {0xDD: "\u0e31"},  # The source repeats mai tri here and has no mai han-akat.
}
# Stacked and shifted Thai forms have no code point. The source gives some of them an unrelated letter.
HOLES = {
    "thai-11": (0xFC, 0xFD, 0xFE),
    "thai-13": (0xDB, 0xDE),
    "thai-14": (0x90, 0x91, 0x93, 0x9F, 0xFF),
    "thai-16": (0x90, 0x91, 0x93, 0x9F, 0xEE),
    "thai-18": (0x90, 0x91, 0x93, 0x9F, 0xEE),
    "thai-42": (0x9C, 0x9D, 0x9E, 0x9F, 0xEB),
}

# From the chart in Wikipedia's "Iran System encoding". B0-DF are CP437's.
IRAN_SYSTEM = {
    0x80: "06F0 06F1 06F2 06F3 06F4 06F5 06F6 06F7 06F8 06F9 060C 0640 061F FE81 FE8B FE80",
    0x90: "FE8D FE8E FE8F FE91 FB56 FB58 FE95 FE97 FE99 FE9B FE9D FE9F FB7A FB7C FEA1 FEA3",
    0xA0: "FEA5 FEA7 FEA9 FEAB FEAD FEAF FB8A FEB1 FEB3 FEB5 FEB7 FEB9 FEBB FEBD FEBF FEC1",
    0xE0: "FEC5 FEC9 FECA FECC FECB FECD FECE FED0 FECF FED1 FED3 FED5 FED7 FB8E FB90 FB92",
    0xF0: "FB94 FEDD FEFB FEDF FEE1 FEE3 FEE5 FEE7 FEED FEE9 FEEC FEEB FBFD FBFC FBFE 00A0",
}
# A guess. The RD-EM32's manual names the scripts (Katakana, Russian, German, French), and its chart suggests that
# the syllabary starts at 60, but no single entry of the upper half can be read.
RD_SET_2 = (
    "ﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜｦﾝｧｨ"
    "ｩｪｫｬｭｮｯｰﾞﾟБДЁЖЗИ"
    "ЙЛЦЧШЩЪЫЬЭЮЯбвгд"
    "ёжзийклмнптфцчшщ"
    "ъыьэюяГПУФÇüéâäà"
    "åçêëèïîìÄÅÉæÆôöò"
    "ûùÿÖÜßáíóúñÑœŒ¿¡"
    "ÀÂÈÊËÎÏÔÙÛ«»°§£\xa0"
)  # fmt: skip


def from_python(codec: str) -> Table:
    return {byte: bytes([byte]).decode(codec, "replace") for byte in UPPER_HALF}


def from_iconv(name: str) -> Table:
    command = ["iconv", "-f", name, "-t", "UTF-8"]
    text = subprocess.run(command, input=bytes(UPPER_HALF), capture_output=True, check=True).stdout.decode()
    return dict(zip(UPPER_HALF, text, strict=True))


def from_npm(name: str, prefix: Path) -> Table:
    script = f"JSON.stringify(require('@point-of-sale/codepage-encoder').getCodepoints('{name}', true))"
    points = json.loads(subprocess.run(["node", "-p", script], cwd=prefix, capture_output=True, check=True).stdout)
    return {byte: chr(points[byte] or 0xFFFD) for byte in UPPER_HALF}


def all_tables(npm_prefix: Path) -> dict[str, Table]:
    tables = {name: from_python(name) for name in PYTHON_CODECS}
    tables |= {name: from_iconv(source) for name, source in ICONV_NAMES.items()}
    tables |= {name: from_npm(source, npm_prefix) for name, source in NPM_NAMES.items()}
    tables["cp3847"] = from_python("iso-8859-1")
    tables["rd-set-2"] = run(0x80, RD_SET_2)
    tables["iran-system"] = from_python("cp437")
    for first, row in IRAN_SYSTEM.items():
        tables["iran-system"] |= run(first, "".join(chr(int(point, 16)) for point in row.split()))
    for name, corrections in CORRECTIONS.items():
        tables[name] |= corrections
    for name, holes in HOLES.items():
        tables[name] |= dict.fromkeys(holes, "\ufffd")
    return tables


def entry(character: str) -> str:
    """Hex for whatever an editor would hide, stack or reorder, and for ASCII, which is the file's own syntax."""
    category = unicodedata.category(character)
    if character == "\ufffd" or category in ("Cc", "Co"):
        return "--"
    if character.isascii() or category[0] in "CMZ" or unicodedata.bidirectional(character) in ("R", "AL", "AN"):
        return f"{ord(character):04X}"
    return character


def natural_order(name: str) -> tuple[str, int]:
    stem = name.rstrip("0123456789")
    return stem, int(name[len(stem) :] or 0)


def main() -> None:
    parser = argparse.ArgumentParser(description="Write src/code_pages.txt from published tables.")
    parser.add_argument("npm_prefix", type=Path, help="the folder that holds node_modules")
    tables = all_tables(parser.parse_args().npm_prefix)
    lines = []
    for name in sorted(tables, key=natural_order):
        lines.append(f"[{name}]")
        lines += [" ".join(entry(tables[name][row + column]) for column in range(16)) for row in UPPER_HALF[::16]]
    OUTPUT.write_text(HEADER + "\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
