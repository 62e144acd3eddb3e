"""Draws the packed faces as PNG sheets, to look at after any change.

python3 fonts/tools/sheets.py FOLDER
"""

import argparse
from pathlib import Path

from pack import RECIPES
from proof import Pack, is_mark
from repertoire import code_pages

SAMPLE = Path(__file__).parent / "sample.txt"
GLYPHS_PER_LINE = 64
LINES_PER_SHEET = 64


def in_lines(characters: list[str]) -> list[str]:
    cells = [" " + character if is_mark(character) else character for character in characters]
    return ["".join(cells[start : start + GLYPHS_PER_LINE]) for start in range(0, len(cells), GLYPHS_PER_LINE)]


def code_page_lines() -> list[str]:
    lines = []
    for name, page in code_pages().items():
        lines.append(name)
        lines += in_lines([character or " " for character in page])
    return lines


def main() -> None:
    parser = argparse.ArgumentParser(description="Draw every glyph of each pack, the code pages and a sample.")
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    sample = SAMPLE.read_text(encoding="utf-8").splitlines()
    for name in RECIPES:
        pack = Pack(name)
        lines = in_lines(list(pack.positions))
        for number, start in enumerate(range(0, len(lines), LINES_PER_SHEET), 1):
            pack.draw(lines[start : start + LINES_PER_SHEET]).save(folder / f"{name}-{number:02}.png")
        # A pack that holds only boxes and rules cannot set text.
        if "A" in pack.positions and not name.startswith("wide"):
            pack.draw(code_page_lines()).save(folder / f"{name}-pages.png")
            pack.draw(sample).save(folder / f"{name}-sample.png")
            pack.draw(sample, is_emphasised=True).save(folder / f"{name}-sample-bold.png")


if __name__ == "__main__":
    main()
