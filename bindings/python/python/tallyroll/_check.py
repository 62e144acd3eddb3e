"""Golden tests, for any test runner. In pytest, the `receipt` fixture calls these."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _native
from ._native import Summary
from ._options import CheckOptions, FilePath, Job, PackedOptions, job_of, pack, refuse_unknown, texts

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class PackedCheck:
    options: PackedOptions
    printers: list[str]
    ignore: list[str]
    masks: list[str]
    deny_warnings: bool
    diffs: str | None
    update: bool | None
    in_pytest: bool


def check(*paths: FilePath, snapshots: FilePath = "snapshots", **options: Unpack[CheckOptions]) -> Summary:
    """Compares captures, and folders of them, with their goldens, as `tallyroll check` does."""
    return _native.check_paths(paths, snapshots, pack_check(dict(options), in_pytest=False))


def check_receipt(
    job: Job, name: str, *, snapshots: FilePath = "snapshots", **options: Unpack[CheckOptions]
) -> Summary:
    """Compares a job with the golden SNAPSHOTS/NAME.png. The nearest tallyroll.toml in or above `snapshots` applies."""
    return check_named(job, name, snapshots, dict(options), in_pytest=False)


def check_named(job: Job, name: str, snapshots: FilePath, options: dict[str, Any], *, in_pytest: bool) -> Summary:
    file = job_of(job, options)
    return _native.check_receipt(file, snapshots, name, pack_check(options, in_pytest=in_pytest))


def pack_check(options: dict[str, Any], *, in_pytest: bool) -> PackedCheck:
    refuse_unknown(options, CheckOptions.__optional_keys__)
    diffs = options.pop("diffs", None)
    update = options.pop("update", None)
    return PackedCheck(
        printers=texts("printer", options.pop("printer", None)),
        ignore=texts("ignore", options.pop("ignore", None)),
        masks=texts("masks", options.pop("masks", None)),
        deny_warnings=flag("deny_warnings", options.pop("deny_warnings", False)),
        diffs=None if diffs is None else os.fspath(diffs),
        update=None if update is None else flag("update", update),
        in_pytest=in_pytest,
        options=pack(options, CheckOptions.__optional_keys__),
    )


def flag(name: str, value: object) -> bool:
    if not isinstance(value, bool):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return value
