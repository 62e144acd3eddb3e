"""Prints the licences of the crates that are built into some of ours. Usage: licenses.py TRIPLE CRATE..."""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

LICENCE_NAMES = ("LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE", "UNLICENSE")
RULE = "=" * 100
PREFACE = """\
This build of Tallyroll holds code from the crates below, and from Rust's standard library (MIT OR Apache-2.0).
The texts of their licences follow the list.
"""


def cargo(*arguments: str) -> str:
    command = ["cargo", *arguments, "--locked"]
    return subprocess.run(command, stdout=subprocess.PIPE, check=True, encoding="utf-8").stdout


def linked_crates(triple: str, roots: list[str]) -> list[dict[str, Any]]:
    """Those of other authors, without the crates that only run during the build."""
    chosen = [f"--package={root}" for root in roots]
    if "tallyroll-python" in roots:
        chosen.append("--features=tallyroll-python/python")
    tree = cargo("tree", *chosen, f"--target={triple}", "--edges=normal,no-proc-macro", "--prefix=none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = cargo("metadata", "--format-version=1", "--all-features", f"--filter-platform={triple}")
    crates = json.loads(metadata)["packages"]
    return [crate for crate in crates if crate["source"] and (crate["name"], f"v{crate['version']}") in linked]


def licence_texts(crate: dict[str, Any]) -> list[str]:
    files = sorted(Path(crate["manifest_path"]).parent.iterdir())
    licences = [file for file in files if file.is_file() and file.name.upper().startswith(LICENCE_NAMES)]
    return [file.read_text(encoding="utf-8", errors="replace").strip() for file in licences]


def main() -> None:
    triple, *roots = sys.argv[1:]
    users_of: dict[str, list[str]] = defaultdict(list)
    print(PREFACE)
    for crate in linked_crates(triple, roots):
        name = f"{crate['name']} {crate['version']}"
        authors = f", by {', '.join(crate['authors'])}" if crate["authors"] else ""
        print(f"{name}: {crate['license']}{authors}")
        for text in licence_texts(crate):
            users_of[text].append(name)
    for text, users in users_of.items():
        print(f"\n{RULE}\n{', '.join(users)}\n{RULE}\n\n{text}")


if __name__ == "__main__":
    main()
