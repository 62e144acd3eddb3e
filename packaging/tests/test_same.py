"""The archive, the wheel and the npm packages print the same dots, and read and write the same goldens."""

import dataclasses
import json
import os
import subprocess
from pathlib import Path

import pytest
import tallyroll
from samples import CAPTURES, FIXTURES, SETUPS, digest, printed_by

PROGRAM = Path(os.environ["TALLYROLL_LINUX"])
APP = Path(os.environ["TALLYROLL_APP"])
NODE = ["node", APP / "same.mjs"]


def as_json(records):
    fields = [{name: value for name, value in dataclasses.asdict(one).items() if value is not None} for one in records]
    return json.loads(json.dumps(fields, default=list))


def printed_by_python(capture, setup):
    printout = tallyroll.render(capture, **setup)
    return {
        "pngs": [digest(picture.png) for picture in printout.pictures],
        "printer": printout.printer,
        "text": printout.text,
        "symbols": as_json(printout.symbols),
        "events": as_json(printout.events),
        "diagnostics": as_json(printout.diagnostics),
    }


def printed_by_node(captures, setup):
    output = subprocess.run([*NODE, "render", json.dumps(setup), *captures], stdout=subprocess.PIPE, check=True).stdout
    return [json.loads(line) for line in output.splitlines()]


@pytest.mark.parametrize("setup", SETUPS, ids=str)
def test_every_capture_gives_the_same_files_and_reports(setup, tmp_path):
    expected = printed_by([PROGRAM], setup, tmp_path / "program")
    assert [printed_by_python(capture, setup) for capture in CAPTURES] == expected
    assert printed_by_node(CAPTURES, setup) == expected


@pytest.mark.parametrize("printer", [printer.name for printer in tallyroll.printers()])
def test_every_printer_gives_the_same_picture(printer):
    capture = FIXTURES / "corner-cafe.bin"
    command = [PROGRAM, "render", capture, "--printer", printer, "--output", "-"]
    expected = [digest(subprocess.run(command, capture_output=True, check=True).stdout)]
    assert printed_by_python(capture, {"printer": printer})["pngs"] == expected
    assert printed_by_node([capture], {"printer": printer})[0]["pngs"] == expected


def test_all_carry_one_program_and_its_licences():
    from_npm = APP / "node_modules/@tallyroll/linux-x64"
    assert PROGRAM.read_bytes() == tallyroll.program_path().read_bytes() == (from_npm / "bin/tallyroll").read_bytes()
    [wheel] = Path(tallyroll.__file__).parent.parent.glob("tallyroll-*.dist-info")
    playground = Path(os.environ["TALLYROLL_DIST"], "playground")
    for folder in (PROGRAM.parent, from_npm, APP / "node_modules/tallyroll", wheel, playground):
        files = {path.name: path for path in folder.rglob("*")}
        assert {"LICENSE-MIT", "LICENSE-APACHE", "OFL-1.1.txt"} < files.keys(), folder
        assert "encoding_rs" in files["crates.txt"].read_text()


def check_by_program(capture, snapshots, update):
    command = [PROGRAM, "check", capture, "--snapshots", snapshots, "--ignore", r"#\d+", *["--update"] * update]
    return subprocess.run(command, check=False).returncode == 0


def check_by_python(capture, snapshots, update):
    job = capture.read_bytes()
    return tallyroll.check_receipt(job, "sale", snapshots=snapshots, ignore=r"#\d+", update=update).passed


def check_by_node(capture, snapshots, update):
    options = json.dumps({"ignore": r"#\d+", "update": update})
    return subprocess.run([*NODE, "check", options, capture, snapshots / "sale.png"], check=False).returncode == 0


CHECKS = [check_by_program, check_by_python, check_by_node]


@pytest.mark.parametrize("write", CHECKS)
def test_a_golden_from_one_serves_all(write, tmp_path):
    capture, snapshots = tmp_path / "sale.bin", tmp_path / "snapshots"
    capture.write_bytes(b"Order #9\nTea 2.00\n\x1dVB\x00")
    assert write(capture, snapshots, update=True)
    stored = {path.name: path.read_bytes() for path in snapshots.iterdir()}
    assert stored.keys() == {"sale.png", "sale.golden.json"}
    assert stored["sale.png"] == tallyroll.render(capture).png

    for check in CHECKS:
        capture.write_bytes(b"Order #1000\nTea 2.00\n\x1dVB\x00")
        assert check(capture, snapshots, update=False)
        assert check(capture, snapshots, update=True)
        capture.write_bytes(b"Order #9\nTea 2.50\n\x1dVB\x00")
        assert not check(capture, snapshots, update=False)
    assert {path.name: path.read_bytes() for path in snapshots.iterdir()} == stored
