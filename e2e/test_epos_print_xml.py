"""PyPI's epos-print-xml prints by ePOS-Print XML."""

import base64
import io
import os
from unittest import mock

from PIL import Image as Pillow
from serving import Serving

# The package installs itself under the name `src`.
from src.epos.constants import Align, BarcodeType  # type: ignore[import-untyped]
from src.epos.document import EposDocument  # type: ignore[import-untyped]
from src.epos.elements import Barcode, Feed, Image, Text  # type: ignore[import-untyped]
from src.epos.printer import Printer  # type: ignore[import-untyped]


class OverHttp(Serving):
    def setUp(self) -> None:
        self.enterContext(mock.patch.dict(os.environ, no_proxy="127.0.0.1"))
        self.serve()
        self.printer = Printer(self.addresses["page"].removeprefix("http://"), request_timeout=20)

    def test_a_receipt_with_text_and_a_barcode(self) -> None:
        heading = Text("Crème brûlée €5.50\n", align=Align.CENTER, bold=True)
        barcode = Barcode(text="400638133393", type=BarcodeType.EAN13)
        self.assertTrue(self.printer.print(EposDocument(body=[heading, barcode, Feed(line=2)])).success)

        [job] = self.jobs()
        self.assertEqual(job["text"].splitlines()[0].strip(), "Crème brûlée €5.50")
        self.assertEqual([symbol["data"] for symbol in job["symbols"]], ["4006381333931"])
        self.assertEqual([event["kind"] for event in job["events"]], ["cut"])
        self.assertEqual([found for found in job["diagnostics"] if found["severity"] != "note"], [])

    def test_an_image_prints_dot_for_dot(self) -> None:
        dots = bytes(range(256))
        image = Image(width=64, height=32, text=base64.b64encode(dots).decode())
        self.assertTrue(self.printer.print(EposDocument(body=[image])).success)

        paper = Pillow.open(io.BytesIO(self.call("jobs/1.png"))).convert("1")
        # A set bit is black in the XML, and white in Pillow.
        self.assertEqual(paper.crop((0, 0, 64, 32)).tobytes(), bytes(byte ^ 0xFF for byte in dots))

    def test_polls_follow_the_sensors_and_make_no_job(self) -> None:
        self.assertTrue(self.printer.printer_ready())
        self.call("state", {"paper": "low"})
        self.assertIn("Roll paper has almost run out", self.printer.print_empty().status_msg())
        self.call("state", {"cover": "open"})
        self.assertFalse(self.printer.printer_ready())

        response = self.printer.print(EposDocument(body=[Text("Refused\n")]))
        self.assertEqual(response.code, "EPTR_COVER_OPEN")
        self.assertIn("Cover is open", response.status_msg())
        self.call("state", {"cover": "closed"})
        self.assertEqual(self.jobs(), [])
