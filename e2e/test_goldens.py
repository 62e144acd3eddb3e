"""`tallyroll check` on what python-escpos really sends: a QR code as an image, and a whole receipt as one image."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

import qrcode  # type: ignore[import-untyped]
from escpos.printer import Dummy  # type: ignore[import-untyped]
from PIL import Image, ImageDraw, ImageFont

SHORT = "https://example.com/r/1"
LONG = "https://example.com/r/2?signature=4f9a0c71d2e85b36a4f9a0c71d2e85b36"


def new_printer() -> Any:
    return Dummy(profile="TM-T20II")


def text_till(link: str, *, price: str = "2.00", form: str = "bitImageRaster", finish: bool = True) -> bytes:
    """Sends text, and lets python-escpos draw the QR code, as it does by default."""
    printer = new_printer()
    printer.textln(f"Tea {price}")
    printer.qr(link, size=5, image_arguments={"impl": form, "center": True})
    printer.textln("Thank you")
    if finish:
        printer.cut()
        printer.cashdraw(2)
    else:
        printer.print_and_feed(6)
    return bytes(printer.output)


def image_till(time: str, *, link: str = SHORT, price: str = "2.00", items: int = 1) -> bytes:
    """Draws the whole receipt, as a web till does. Its smooth letters and resized QR code are dithered."""
    footer = 90 + 32 * items
    picture = Image.new("L", (576, footer + 260), "white")
    draw = ImageDraw.Draw(picture)
    font = ImageFont.load_default(24)
    draw.text((288, 30), "CORNER CAFE", font=font, anchor="mm")
    for item in range(items):
        draw.text((20, 70 + 32 * item), "Tea", font=font)
        draw.text((556, 70 + 32 * item), price, font=font, anchor="ra")
    symbol = qrcode.make(link).get_image().convert("L")
    picture.paste(symbol.resize((200, 200), Image.Resampling.BILINEAR), (188, footer))
    draw.text((20, footer + 215), time, font=font)
    draw.text((556, footer + 215), "Thank you", font=font, anchor="ra")
    printer = new_printer()
    printer.image(picture)
    printer.cut()
    return bytes(printer.output)


class Goldens(unittest.TestCase):
    def setUp(self) -> None:
        self.project = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.project / "fixtures").mkdir()

    def run_check(self, *arguments: str, status: int) -> str:
        command = [os.environ["TALLYROLL"], "check", *arguments]
        run = subprocess.run(command, cwd=self.project, capture_output=True, encoding="utf-8", check=False)
        self.assertEqual(run.returncode, status, run.stdout + run.stderr)
        return run.stdout

    def check(self, job: bytes, *flags: str, status: int) -> str:
        (self.project / "fixtures/sale.bin").write_bytes(job)
        return self.run_check("fixtures", *flags, status=status)

    def test_a_qr_code_sent_as_an_image_may_change_its_data_and_size(self) -> None:
        for form in ("bitImageRaster", "graphics", "bitImageColumn"):
            with self.subTest(form):
                self.check(text_till(SHORT, form=form), "--update", status=0)
                self.assertIn(f"+ [qr] {LONG}", self.check(text_till(LONG, form=form), status=1))
                self.check(text_till(LONG, form=form), "--ignore", "^https://", status=0)
                dearer = text_till(LONG, form=form, price="2.50")
                self.assertIn("+ Tea 2.50", self.check(dearer, "--ignore", "^https://", status=1))

    def test_a_till_that_stops_cutting_and_opening_the_drawer_fails(self) -> None:
        self.check(text_till(SHORT), "--update", status=0)
        output = self.check(text_till(SHORT, finish=False), status=1)
        self.assertIn("- [cut] full\n  - [drawer] pin 2", output)

    def test_a_receipt_that_is_one_image_passes_with_the_mask_that_its_failure_gives(self) -> None:
        self.check(image_till("12:34"), "--update", status=0)
        output = self.check(image_till("09:07"), status=1)
        self.assertIn("inside an image", output)
        flags = [f"--mask={mask}" for mask in re.findall(r"--mask (\S+)", output)]
        self.check(image_till("09:07"), *flags, status=0)
        self.check(image_till("18:56", link=LONG), *flags, "--ignore", "^https://", status=0)
        self.check(image_till("09:07", price="2.50"), *flags, status=1)

    def test_one_mask_from_the_bottom_serves_receipts_of_any_length(self) -> None:
        (self.project / "fixtures/tallyroll.toml").write_text('masks = ["120x40+10-190"]')
        for time, flags in (("12:34", ["--update"]), ("09:07", [])):
            (self.project / "fixtures/long.bin").write_bytes(image_till(time, items=9))
            self.check(image_till(time), *flags, status=0)

    def test_a_suite_may_save_its_capture_in_a_new_temporary_folder_each_time(self) -> None:
        def check(job: bytes, *flags: str, status: int) -> None:
            capture = Path(self.enterContext(tempfile.TemporaryDirectory())) / "sale.bin"
            capture.write_bytes(job)
            self.run_check(str(capture), "--snapshots", str(self.project / "snapshots"), *flags, status=status)

        check(text_till(SHORT), "--update", status=0)
        check(text_till(SHORT), status=0)
        check(text_till(LONG), status=1)
        check(text_till(LONG), "--update", status=0)
        check(text_till(LONG), status=0)
        self.assertEqual([golden.name for golden in self.project.glob("snapshots/**/*.png")], ["sale.png"])
