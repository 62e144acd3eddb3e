"""A thermal receipt printer in software: ESC/POS bytes in, the paper out as a PNG, dot for dot.

>>> import tallyroll
>>> printout = tallyroll.render(b"\\x1b@CORNER CAFE\\n", printer="generic-58")
>>> printout.text, printout.width
('CORNER CAFE\\n', 384)

In pytest, the fixtures `receipt` and `live_printer` are there once this package is installed.
"""

from ._check import check, check_receipt
from ._errors import LimitError, TallyrollError
from ._live import LivePrinter
from ._native import VERSION, Summary
from ._options import CheckOptions, Job, LiveOptions, PrinterOptions, RenderOptions
from ._print import inspect, printer_file, printers, render, scan
from ._program import program_path
from ._results import (
    Box,
    Diagnostic,
    Event,
    Inspection,
    Picture,
    Placement,
    Printer,
    Printout,
    Scan,
    ScannedSymbol,
    Step,
    Symbol,
)

__version__ = VERSION

__all__ = [
    "Box",
    "CheckOptions",
    "Diagnostic",
    "Event",
    "Inspection",
    "Job",
    "LimitError",
    "LiveOptions",
    "LivePrinter",
    "Picture",
    "Placement",
    "Printer",
    "PrinterOptions",
    "Printout",
    "RenderOptions",
    "Scan",
    "ScannedSymbol",
    "Step",
    "Summary",
    "Symbol",
    "TallyrollError",
    "check",
    "check_receipt",
    "inspect",
    "printer_file",
    "printers",
    "program_path",
    "render",
    "scan",
]
