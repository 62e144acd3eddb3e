"""python-escpos prints to the program that TALLYROLL names, over TCP and a serial port."""

import io
import json
import os
import tempfile
from typing import Any

from escpos.printer import Network, Serial  # type: ignore[import-untyped]
from PIL import Image
from serving import Serving


class OverTcp(Serving):
    def setUp(self) -> None:
        self.link = os.path.join(self.enterContext(tempfile.TemporaryDirectory()), "printer")
        self.serve(f"--serial={self.link}")
        self.printer = self.connect()
        self.addCleanup(self.printer.close)

    def connect(self) -> Any:
        host, port = self.addresses["printer"].split(":")
        return Network(host, int(port), timeout=10, profile="TM-T20II")

    def test_a_receipt_with_text_and_symbols(self) -> None:
        self.printer.set(align="center", bold=True)
        self.printer.textln("Crème brûlée €5.50")
        self.printer.barcode("4006381333931", "EAN13")
        self.printer.ln()
        self.printer.qr("order 1042", native=True)
        self.printer.cut()

        job = self.job(1)
        self.assertEqual(job["text"].splitlines()[0].strip(), "Crème brûlée €5.50")
        symbols = [(symbol["kind"], symbol["data"]) for symbol in job["symbols"]]
        self.assertEqual(symbols, [("ean13", "4006381333931"), ("qr", "order 1042")])
        self.assertEqual([found for found in job["diagnostics"] if found["severity"] != "note"], [])

    def test_an_image_prints_dot_for_dot(self) -> None:
        every_byte = Image.frombytes("1", (64, 32), bytes(range(256)))
        self.printer.image(every_byte)
        self.printer.cut()

        paper = Image.open(io.BytesIO(self.call(f"jobs/{self.job(1)['pictures'][0]['path']}")))
        self.assertEqual(paper.convert("1").crop((0, 0, 64, 32)).tobytes(), every_byte.tobytes())

    def test_status_follows_the_paper_and_a_held_job_prints_on_recovery(self) -> None:
        self.assertEqual((self.printer.is_online(), self.printer.paper_status()), (True, 2))
        self.call("state", {"paper": "low"})
        self.assertEqual((self.printer.is_online(), self.printer.paper_status()), (True, 1))
        self.call("state", {"paper": "out"})
        self.printer.textln("Held")
        self.printer.cut()
        self.assertEqual((self.printer.is_online(), self.printer.paper_status()), (False, 0))
        self.assertEqual(self.jobs(), [])

        self.call("state", {"paper": "ok"})
        self.assertEqual(self.job(1)["text"].strip(), "Held")

    def test_a_pulse_opens_the_drawer(self) -> None:
        self.printer.cashdraw(2)
        self.printer.close()
        self.assertEqual([event["kind"] for event in self.job(1)["events"]], ["drawer"])
        self.assertEqual(json.loads(self.call("state"))["drawer"], "open")


class OverSerial(OverTcp):
    def connect(self) -> Any:
        return Serial(self.link, timeout=0.5, profile="TM-T20II")
