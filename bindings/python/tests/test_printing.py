"""render, inspect, scan and the printers."""

import os
import pickle
import re
import subprocess
import sys
import threading
import time
from importlib import metadata

import pytest
from escpos.printer import Dummy
from PIL import Image

import tallyroll

EAN = b"\x1dkC\x0c400638133393"
CUT = b"\x1dVB\x00"


def test_the_results_are_typed():
    printout = tallyroll.render(b"Hi\n" + EAN + b"\x1bp\x00\x19\x32\x10\x04\x04" + CUT + b"left")
    assert printout.text.startswith("Hi\n")
    [symbol] = printout.symbols
    assert (symbol.kind, symbol.data, symbol.box.y, symbol.box.width) == ("ean13", "4006381333931", 30, 285)
    drawer, reply, cut = printout.events
    assert (drawer.kind, drawer.pin, drawer.on_ms, drawer.off_ms) == ("drawer", 2, 50, 100)
    assert (reply.kind, reply.bytes, cut.kind) == ("reply", b"\x12", "cut")
    assert printout.diagnostics[-1].code == "unprinted-data"
    assert pickle.loads(pickle.dumps(printout)) == printout


def test_jupyter_gets_the_picture_and_a_short_repr():
    printout = tallyroll.render(b"Hi\n", printer="generic-58", scale=2)
    assert printout._repr_png_() == printout.pictures[0]._repr_png_() == printout.png
    assert (printout.width, printout.height) == (768, 60)
    assert "PNG" not in repr(printout)


def test_every_kind_of_job_prints_alike(tmp_path):
    dummy = Dummy()
    dummy.textln("Hi")
    job = dummy.output
    (tmp_path / "job.txt").write_text(job.hex(" "))
    expected = tallyroll.render(job)
    for same in (bytearray(job), memoryview(job), dummy, expected, tmp_path / "job.txt"):
        assert tallyroll.render(same) == expected
    assert tallyroll.render(job.hex(), input="auto") == expected


def test_bytes_that_look_like_hex_are_printed_as_they_are():
    assert tallyroll.render(b"1B 40 48 69 0A\n").text == "1B 40 48 69 0A\n"


def test_split_gives_a_picture_for_each_receipt():
    printout = tallyroll.render(b"a\n" + CUT + b"b\nc\n", split=True)
    assert [picture.height for picture in printout.pictures] == [30, 60]


def test_a_logo_stays_in_the_nv_memory(tmp_path):
    Image.new("1", (64, 40)).save(tmp_path / "logo.png")
    first = tallyroll.render(b"\x1cp\x01\x00", logos={1: tmp_path / "logo.png"})
    assert first.height == 40
    assert tallyroll.render(b"\x1cp\x01\x00", nv=first.nv).png == first.png


def test_a_printer_file_is_read_anew_each_time(tmp_path):
    path = tmp_path / "mine.toml"
    for width in (512, 400):
        path.write_text(f"extends = 'generic-80'\nwidth = {width}")
        assert tallyroll.render(b"Hi\n", printer=path).width == width
    assert "400" in tallyroll.printer_file(path)


def test_the_printers_are_listed():
    assert tallyroll.printers()[0].name == "generic-80"
    assert (tallyroll.printers()[0].width, tallyroll.printers()[0].columns[0]) == (576, 48)


def test_inspect_ties_commands_to_dots():
    inspection = tallyroll.inspect(b"\x1ba\x01Hi\n")
    assert [step.mnemonic for step in inspection.steps] == ["ESC a", "", "LF"]
    assert inspection.placements[0].box == (276, 0, 24, 24)


def test_scan_reads_a_job_and_a_png():
    dummy = Dummy()
    dummy.qr("https://example.com")
    for source in (dummy, tallyroll.render(dummy).png):
        assert [(symbol.kind, symbol.data) for symbol in tallyroll.scan(source).symbols] == [
            ("qr", "https://example.com")
        ]


@pytest.mark.parametrize(
    ("job", "options", "error", "words"),
    [
        (None, {}, TypeError, "not NoneType"),
        (5, {}, TypeError, "not int"),
        ("Hi\n", {}, TypeError, "not str"),
        (b"", {"prnter": "a"}, TypeError, "'prnter' is not an option"),
        (b"", {"printer": 58}, TypeError, "printer must be a string"),
        (b"", {"printer": ["a"]}, TypeError, "list"),
        (b"", {"logos": [1]}, TypeError, "logos must be a dict"),
        (b"", {"max_paper": float("nan")}, TypeError, "max_paper"),
        (b"", {"printer": "nope"}, tallyroll.TallyrollError, "no printer is called"),
        (b"", {"scale": 0}, tallyroll.TallyrollError, "from 1 to 8"),
        (b"", {"nv": b"junk"}, tallyroll.TallyrollError, "nv: "),
        (b"", {"logos": {1: b"junk"}}, tallyroll.TallyrollError, "cannot read the picture"),
        ("1B 4Z", {"input": "hex"}, tallyroll.TallyrollError, "line 1"),
        (b"\x1bd\xff" * 9000, {}, tallyroll.LimitError, "limit-exceeded"),
        (b"\x1bd\xff" * 200_000, {"scale": 8, "max_paper": 200_000}, tallyroll.LimitError, "limit-exceeded"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_a_mistake_is_an_ordinary_exception(job, options, error, words):
    with pytest.raises(error, match=words):
        tallyroll.render(job, **options)


def test_a_limit_keeps_what_was_printed():
    with pytest.raises(tallyroll.LimitError) as raised:
        tallyroll.render(b"Tea\n" * 9, max_paper=0.01)
    assert raised.value.printout.text.startswith("Tea\n")


def test_other_threads_run_while_a_job_prints():
    # With so long an interval, this thread runs again only when the other gives up the GIL of its own accord.
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        printouts = []
        thread = threading.Thread(target=lambda: printouts.append(tallyroll.render(b"Flat white 3.40\n" * 50_000)))
        thread.start()
        turns = 0
        while not printouts and thread.is_alive():
            turns += 1
            time.sleep(0.001)
    finally:
        sys.setswitchinterval(usual)
    assert printouts
    assert turns > 0


def test_the_program_came_with_the_wheel():
    for command in ([tallyroll.program_path()], [sys.executable, "-m", "tallyroll"]):
        output = subprocess.run([*command, "--version"], capture_output=True, text=True, check=True).stdout
        assert output.split() == ["tallyroll", tallyroll.__version__]
    assert os.path.dirname(sys.executable) == str(tallyroll.program_path().parent)


def test_the_wheel_is_honest_about_its_abi_and_its_glibc():
    [minor] = re.findall(r"Tag: cp310-abi3-manylinux_2_(\d+)", metadata.distribution("tallyroll").read_text("WHEEL"))
    # maturin checks the module, but not the program.
    needed = re.findall(rb"GLIBC_2\.(\d+)", tallyroll.program_path().read_bytes())
    assert max(map(int, needed)) <= int(minor)
