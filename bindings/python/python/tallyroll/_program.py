"""Finds the `tallyroll` program that the wheel installed."""

import functools
from pathlib import Path

FILE_NAMES = ("tallyroll", "tallyroll.exe")


@functools.cache
def program_path() -> Path:
    """The `tallyroll` program of this package, whether or not it is on the PATH."""
    # This import is slow, and most programs never need it.
    from importlib import metadata

    recorded = [Path(str(file.locate())) for file in metadata.files("tallyroll") or [] if file.name in FILE_NAMES]
    # `pip install --target` moves the program after it has recorded its place.
    moved = [Path(__file__).parent.parent / "bin" / name for name in FILE_NAMES]
    for path in (*moved, *recorded):
        if path.is_file():
            return path.resolve()
    raise FileNotFoundError("the tallyroll program is missing from this package; install the package again")
