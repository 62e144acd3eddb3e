"""The arguments that the functions take, and their form for the native module, which judges their values."""

import json
import math
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, Protocol, TypeAlias, TypedDict

from ._results import Printout

FilePath: TypeAlias = str | os.PathLike[str]
Bytes: TypeAlias = bytes | bytearray | memoryview


class HasOutput(Protocol):
    """A printer that keeps what it is sent, as python-escpos's `Dummy` does."""

    @property
    def output(self) -> bytes: ...


Job: TypeAlias = Bytes | HasOutput | Printout | os.PathLike[str] | str
"""The bytes that a printer receives, or the `Path` of a capture in any form. A `str` needs the `input` option."""


class SharedOptions(TypedDict, total=False):
    typeface: Literal["receipt", "terminal"] | None
    multibyte: str | None
    """A unit sold with this character ROM: gb18030, big5, shift-jis or euc-kr."""
    nv: Bytes | FilePath | None
    """The NV memory at power-on: an NV file, or its contents."""
    logos: Mapping[Any, Bytes | FilePath] | None
    """Pictures to store in NV memory first, by key: `{1: "logo.png"}`."""
    mark_pitch: float | None
    """Paper with a black mark every so many millimetres."""
    max_paper: float | None
    """The most paper that the job may feed, in metres."""
    input: str | None
    """The form of the capture, such as "hex", or "auto" to detect it."""


class PrinterOptions(SharedOptions, total=False):
    """Which printer prints a job, and how it is set up."""

    printer: FilePath | None
    """A built-in printer or a printer file."""


class RenderOptions(PrinterOptions, total=False):
    """The options of `tallyroll render`."""

    split: bool
    """Whether each cut ends a picture."""
    style: Literal["dots", "paper"]
    scale: int
    """Pixels to the dot, from 1 to 8."""


class CheckOptions(SharedOptions, total=False):
    """The options of `tallyroll check`."""

    printer: FilePath | Sequence[FilePath] | None
    """Printers, printer files or patterns such as "epson-*". Each printer has a golden of its own."""
    ignore: str | re.Pattern[str] | Sequence[str | re.Pattern[str]] | None
    """Regular expressions. The text and the symbols that match may change."""
    masks: str | Sequence[str] | None
    """Rectangles that are not compared, as "WxH+X+Y". "WxH+X-Y" counts from the bottom."""
    deny_warnings: bool
    diffs: FilePath | None
    """The folder for pictures of failures."""
    update: bool | None
    """Whether to write the goldens that are missing or differ. The default is the variable TALLYROLL_UPDATE."""


class LiveOptions(TypedDict, total=False):
    """The options of `tallyroll serve` that a test may need."""

    printer: FilePath | None
    typeface: Literal["receipt", "terminal"] | None
    multibyte: str | None
    nv: FilePath | None
    """A file that keeps the NV memory. It is written."""
    logos: Mapping[Any, FilePath] | None
    mark_pitch: float | None
    max_paper: float | None
    idle: float | None
    """The seconds of silence that end a job that has no cut."""
    allow_origin: str | Sequence[str] | None
    """Web pages that may print."""
    carry_over: bool
    """Whether modes carry over from one connection to the next."""


@dataclass(frozen=True)
class PackedOptions:
    json: str
    nv: bytes | None
    logos: list[tuple[str, bytes]]


def job_of(job: object, options: dict[str, Any]) -> bytes:
    """The bytes of a `Job`. Sets the `input` option if the caller did not."""
    form = options.get("input")
    if form is None:
        options["input"] = "auto" if isinstance(job, os.PathLike) else "raw"
    if isinstance(job, os.PathLike):
        return Path(job).read_bytes()
    if isinstance(job, Printout):
        return job.job
    if isinstance(job, str):
        if form in (None, "raw"):
            raise TypeError(
                "the job must be bytes, not str: encode it as your till does, pass a Path for a file, "
                'or add input="auto" for hex or another form of capture'
            )
        return job.encode()
    output = getattr(job, "output", job)
    if not isinstance(output, Bytes):
        raise TypeError(f"the job must be bytes, a Path or a python-escpos Dummy, not {type(job).__name__}")
    return bytes(output)


def pack(options: dict[str, Any], allowed: frozenset[str]) -> PackedOptions:
    refuse_unknown(options, allowed)
    nv = options.get("nv")
    plain = {name: plain_value(name, value) for name, value in options.items() if name not in ("nv", "logos")}
    return PackedOptions(
        json=json.dumps(plain),
        nv=None if nv is None else contents("nv", nv),
        logos=[(str(key), contents("a logo", picture)) for key, picture in logos_of(options).items()],
    )


def refuse_unknown(options: Mapping[str, object], allowed: frozenset[str]) -> None:
    for name in options.keys() - allowed:
        raise TypeError(f"{name!r} is not an option here; use one of {', '.join(sorted(allowed))}")


def logos_of(options: Mapping[str, Any]) -> Mapping[Any, Any]:
    logos = options.get("logos") or {}
    if not isinstance(logos, Mapping):
        raise TypeError(f"logos must be a dict such as {{1: 'logo.png'}}, not {type(logos).__name__}")
    return logos


def plain_value(name: str, value: object) -> object:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, float) and not math.isfinite(value):
        raise TypeError(f"{name} cannot be {value}")
    if value is None or isinstance(value, str | int | float):
        return value
    raise TypeError(f"{name} cannot be of the type {type(value).__name__}")


def contents(name: str, file: object) -> bytes:
    if isinstance(file, Bytes):
        return bytes(file)
    if isinstance(file, str | os.PathLike):
        return Path(file).read_bytes()
    raise TypeError(f"{name} must be bytes or a path, not {type(file).__name__}")


def texts(name: str, value: object) -> list[str]:
    """An option that is one text, or a list of them."""
    if value is None:
        return []
    items = value if isinstance(value, list | tuple | set) else [value]
    return [text_of(name, item) for item in items]


def text_of(name: str, value: object) -> str:
    if isinstance(value, re.Pattern) and isinstance(value.pattern, str):
        letters = ("i" if value.flags & re.IGNORECASE else "") + ("x" if value.flags & re.VERBOSE else "")
        return f"(?{letters}){value.pattern}" if letters else value.pattern
    if isinstance(value, str | os.PathLike):
        return os.fsdecode(value)
    raise TypeError(f"{name} must be a string or a list of strings, not {type(value).__name__}")
