"""The jobs that every package must print alike, and what a program makes of them."""

import hashlib
import json
import os
import subprocess
from pathlib import Path

FIXTURES = Path(os.environ["TALLYROLL_FIXTURES"])
CAPTURES = sorted(
    path for path in FIXTURES.rglob("*") if path.is_file() and path.suffix not in (".md", ".toml", ".png")
)
COMPARED_FIELDS = ("printer", "text", "symbols", "events", "diagnostics")
SETUPS = [
    {},
    {"printer": "mpt-ii", "split": True},
    {"printer": "epson-tm-t20", "typeface": "receipt", "multibyte": "shift-jis"},
    {"printer": "generic-58", "scale": 2},
    {"style": "paper"},
]


def flags_of(setup):
    return [f"--{name}" if value is True else f"--{name}={value}" for name, value in setup.items()]


def digest(png):
    return hashlib.sha256(png).hexdigest()


def printed_by(program, setup, folder):
    """For each capture, the fields of its report and a digest of each of its PNG files."""
    folder.mkdir()
    names = [f"{number}.capture" for number in range(len(CAPTURES))]
    for name, capture in zip(names, CAPTURES, strict=True):
        (folder / name).write_bytes(capture.read_bytes())
    command = [*program, "render", "--json", *flags_of(setup), *names]
    output = subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout
    results = []
    for report in map(json.loads, output.splitlines()):
        files = [folder / picture["path"].replace("\\", "/") for picture in report["pictures"]]
        pngs = [digest(file.read_bytes()) for file in files]
        results.append({"pngs": pngs} | {field: report[field] for field in COMPARED_FIELDS})
    assert len(results) == len(CAPTURES) > 20
    return results
