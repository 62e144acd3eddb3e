"""Printing and scanning. The GIL is released meanwhile, so threads print side by side."""

from __future__ import annotations

import json
import os
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import LimitError
from ._options import FilePath, Job, PrinterOptions, RenderOptions, job_of, pack
from ._results import (
    Inspection,
    Placement,
    Printer,
    Printout,
    Scan,
    ScannedSymbol,
    Step,
    Symbol,
    printout_of,
    records,
)

if TYPE_CHECKING:
    from typing_extensions import Unpack


def render(job: Job, **options: Unpack[RenderOptions]) -> Printout:
    """Prints a job. Bad bytes raise nothing: they do what they do on paper, and are listed in `diagnostics`.

    The options are those of `tallyroll render`: printer, typeface, multibyte, nv, logos, mark_pitch, max_paper, input,
    split, style and scale.
    """
    return print_job(job, dict(options), with_steps=False)


def inspect(job: Job, **options: Unpack[RenderOptions]) -> Inspection:
    """Prints a job as `render` does, and also says what each command meant and did, as `tallyroll dump` does."""
    inspection = print_job(job, dict(options), with_steps=True)
    assert isinstance(inspection, Inspection)
    return inspection


def print_job(job: Job, options: dict[str, Any], *, with_steps: bool) -> Printout:
    file = job_of(job, options)
    rendered = _native.render(file, pack(options, RenderOptions.__optional_keys__), with_steps)
    report = json.loads(rendered["json"])
    printout = printout_of(report, pngs=rendered["pngs"], job=rendered["job"], nv=rendered["nv"])
    if with_steps:
        printout = Inspection(
            **vars(printout),
            steps=records(Step, report["steps"]),
            placements=records(Placement, report["placements"]),
            complete=report["complete"],
        )
    if "limit" in report:
        error = LimitError(report["limit"])
        error.printout = printout
        raise error
    return printout


def scan(job: Job, **options: Unpack[PrinterOptions]) -> Scan:
    """Reads the barcodes back from the dots of a job or a PNG file, also those that came as images."""
    given: dict[str, Any] = dict(options)
    file = job_of(job, given)
    found = json.loads(_native.scan(file, pack(given, PrinterOptions.__optional_keys__)))
    return Scan(symbols=records(ScannedSymbol, found["symbols"]), unread=records(Symbol, found["unread"]))


def printers() -> list[Printer]:
    """The built-in printers, the default first."""
    return records(Printer, json.loads(_native.printers()))


def printer_file(printer: FilePath) -> str:
    """The complete printer file of a printer, to start one of your own from."""
    return _native.printer_file(os.fspath(printer))
