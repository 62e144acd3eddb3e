"""Tests of a till. Run `pytest --receipt-update` once to store the pictures, and `pytest` from then on."""

import os
from datetime import UTC, datetime

from escpos.escpos import Escpos
from escpos.printer import Dummy, Network
from tallyroll import LivePrinter
from tallyroll.pytest_plugin import Receipt


def print_sale(printer: Escpos, order: int) -> None:
    """Stands in for your own code."""
    printer.textln("CORNER CAFE")
    printer.textln(f"Order #{order} at {datetime.now(UTC):%H:%M}")
    printer.textln("Tea    2.00")
    printer.qr(f"https://example.com/r/{order}")
    printer.cut()


def test_sale(receipt: Receipt) -> None:
    printer = Dummy()
    print_sale(printer, order=os.getpid())
    receipt.assert_match(printer, ignore=[r"#\d+", r"\d\d:\d\d", "^https://example.com/r/"])


def test_a_sale_waits_for_paper(live_printer: LivePrinter) -> None:
    printer = Network(live_printer.host, live_printer.port)
    live_printer.set(paper="out")
    assert not printer.is_online()

    print_sale(printer, order=7)
    live_printer.set(paper="ok")
    assert "Order #7" in live_printer.wait().text
    printer.close()
