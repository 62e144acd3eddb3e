"""Builds the wheel with maturin, after putting the `tallyroll` program and the licences where maturin takes them from.

pip calls this for `pip install "git+URL#subdirectory=bindings/python"`, and so does `.ci/dist`. The variable
TALLYROLL_PROGRAM names a program that is already built.
"""

import json
import os
import shutil
import subprocess
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import maturin

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent


def build_wheel(
    wheel_directory: str, config_settings: Mapping[str, Any] | None = None, metadata_directory: str | None = None
) -> str:
    program = Path(os.environ.get("TALLYROLL_PROGRAM") or build_program())
    fill(HERE / "data" / "scripts", [program])
    licences = [*ROOT.glob("LICENSE-*"), *(ROOT / "fonts" / "licenses").iterdir()]
    if crates := os.environ.get("TALLYROLL_CRATE_LICENSES"):
        licences.append(Path(crates))
    fill(HERE / "licenses", licences)
    wheel: str = maturin.build_wheel(wheel_directory, config_settings, metadata_directory)
    return wheel


def build_program() -> str:
    command = ["cargo", "build", "--release", "--locked", "-p", "tallyroll-cli"]
    command.append("--message-format=json-render-diagnostics")
    output = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout
    programs: list[str | None] = [json.loads(line).get("executable") for line in output.splitlines()]
    return next(program for program in programs if program)


def fill(folder: Path, files: list[Path]) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for file in files:
        shutil.copy(file, folder)
