from collections.abc import Sequence
from typing import TypedDict, final, type_check_only

from ._check import PackedCheck
from ._options import FilePath, PackedOptions

__all__ = ["VERSION", "Summary", "check_paths", "check_receipt", "printer_file", "printers", "render", "scan"]

VERSION: str

@type_check_only
class Rendered(TypedDict):
    json: str
    pngs: list[bytes]
    job: bytes
    nv: bytes

@final
class Summary:
    """The results of golden tests. It is true if they passed. `str()` gives the failures, updates and totals."""

    @property
    def passed(self) -> bool:
        """Whether there were receipts, and none failed."""

    @property
    def failure(self) -> str | None:
        """The changed lines, the picture's path and what to do. None if it passed."""

    @property
    def notes(self) -> list[str]:
        """Remarks on receipts that passed, such as a mask that misses the paper."""

    def write_html(self, path: FilePath) -> None:
        """Writes one HTML page with the pictures inside it. It replaces only an earlier report."""

    def write_junit(self, path: FilePath) -> None:
        """Writes JUnit XML. It replaces only an earlier report."""

    def to_json(self) -> str:
        """The results in a form that can pass to another process."""

    @staticmethod
    def merged(parts: Sequence[str]) -> Summary:
        """One summary of many, each given by `to_json`."""

    def __bool__(self) -> bool: ...

def render(job: bytes, options: PackedOptions, inspect: bool) -> Rendered: ...
def scan(file: bytes, options: PackedOptions) -> str: ...
def printers() -> str: ...
def printer_file(name: str) -> str: ...
def check_receipt(job: bytes, snapshots: FilePath, name: str, check: PackedCheck) -> Summary: ...
def check_paths(paths: Sequence[FilePath], snapshots: FilePath, check: PackedCheck) -> Summary: ...
