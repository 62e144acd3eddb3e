"""The `receipt` fixture, in runs of pytest of their own."""

import subprocess

import pytest

import tallyroll

SALE = """
import os
from escpos.printer import Dummy

def test_sale(receipt):
    till = Dummy()
    till.textln(f"Order #{os.getpid()}")
    till.textln("Tea " + os.environ.get("PRICE", "2.00"))
    till.qr(f"https://example.com/r/{os.getpid()}")
    till.cut()
    receipt.assert_match(till, ignore=[r"#\\d+", "^https://example"])
"""


def goldens(pytester):
    folder = pytester.path / "snapshots"
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.png"))


def test_a_golden_is_missing_then_stored_then_matched_then_changed(pytester, monkeypatch):
    pytester.makepyfile(test_till=SALE)
    missing = pytester.runpytest_subprocess()
    missing.assert_outcomes(failed=1)
    missing.stdout.fnmatch_lines(["E *there is no golden*", "E *--receipt-update*"])
    assert goldens(pytester) == []

    pytester.runpytest_subprocess("--receipt-update").assert_outcomes(passed=1)
    assert goldens(pytester) == ["test_till/test_sale.png"]
    pytester.runpytest_subprocess().assert_outcomes(passed=1)

    monkeypatch.setenv("PRICE", "2.50")
    changed = pytester.runpytest_subprocess()
    changed.assert_outcomes(failed=1)
    changed.stdout.fnmatch_lines(["E *- Tea 2.00", "E *+ Tea 2.50", "report: *snapshots-diffs/receipts.html"])


def test_no_two_receipts_share_a_golden(pytester):
    pytester.makepyfile(
        test_till="""
        import pytest

        @pytest.mark.parametrize("word", ["a/b", "a%2Fb", "a:b", "a?b", "../..", "x" * 300, "x" * 301, "é", "1.5", "1.6"])
        def test_word(receipt, word):
            receipt.assert_match(ascii(word).encode() + b"\\n")

        class TestKitchen:
            def test_three(self, receipt):
                receipt.assert_match(b"1\\n")
                receipt.assert_match(b"2\\n")
                receipt.assert_match(b"3\\n", name="copy")

        def test_three(receipt):
            receipt.assert_match(b"4\\n")
        """
    )
    pytester.runpytest("--receipt-update").assert_outcomes(passed=12)
    pytester.runpytest().assert_outcomes(passed=12)
    names = goldens(pytester)
    assert len(names) == 14
    assert all(name.count("/") == 1 for name in names)
    assert {"test_till/TestKitchen.test_three-2.png", "test_till/TestKitchen.test_three-copy.png"} < set(names)


def test_options_come_from_the_config_file_the_marks_and_the_call(pytester, monkeypatch):
    pytester.makefile(".toml", tallyroll="printers = ['generic-58', 'mpt-ii']\nignore = ['A\\d']")
    pytester.makepyfile(
        test_till="""
        import os, re, pytest

        pytestmark = pytest.mark.receipt(ignore=r"B\\d")

        def test_sale(receipt):
            job = "A{0} B{0} C{0}\\n{0}\\n".format(os.environ["DIGIT"]).encode()
            receipt.assert_match(job, ignore=re.compile(r"c\\d", re.I), masks=["12x30+0+30"])
        """
    )
    monkeypatch.setenv("DIGIT", "1")
    pytester.runpytest("--receipt-update", "--strict-markers").assert_outcomes(passed=1)
    assert goldens(pytester) == ["test_till/test_sale.generic-58.png", "test_till/test_sale.mpt-ii.png"]
    monkeypatch.setenv("DIGIT", "2")
    pytester.runpytest().assert_outcomes(passed=1)


def test_denied_warnings_and_wrong_options_fail_even_in_an_update(pytester):
    pytester.makepyfile(
        """
        def test_warned(receipt):
            receipt.assert_match(b"Paid\\nno line feed", deny_warnings=True)

        def test_pattern(receipt):
            receipt.assert_match(b"Paid\\n", ignore="(")

        def test_printer(receipt):
            receipt.assert_match(b"Paid\\n", printer="nope")
        """
    )
    result = pytester.runpytest("--receipt-update")
    result.assert_outcomes(failed=3)
    result.stdout.fnmatch_lines(["E *unprinted-data*", "E *cannot ignore*", "E *no printer is called*"])


def test_under_xdist_there_is_one_report_with_every_failure(pytester, monkeypatch):
    pytester.makepyfile(
        test_till="""
        import os, socket, pytest

        @pytest.mark.parametrize("number", range(6))
        def test_sale(receipt, live_printer, number):
            price = os.environ.get("PRICE", "2.00") if number % 2 else "2.00"
            with socket.create_connection((live_printer.host, live_printer.port)) as till:
                till.sendall(f"Item{number} {price}\\n".encode())
            receipt.assert_match(live_printer.wait())
        """
    )
    pytester.runpytest_subprocess("-n2", "--receipt-update").assert_outcomes(passed=6)
    monkeypatch.setenv("PRICE", "2.50")
    result = pytester.runpytest_subprocess("-n2", "--receipt-report=out/report.html")
    result.assert_outcomes(passed=3, failed=3)
    result.stdout.fnmatch_lines(["receipts: 3 passed, 3 failed"])
    page = (pytester.path / "out/report.html").read_text()
    assert all(f"Item{number} 2.50" in page for number in (1, 3, 5))
    assert "data:image/png" in page


def test_the_report_replaces_no_other_file(pytester):
    source = pytester.makepyfile(test_till=SALE)
    before = source.read_text()
    result = pytester.runpytest_subprocess("--receipt-update", "--receipt-report=test_till.py")
    assert result.ret == pytest.ExitCode.USAGE_ERROR
    assert source.read_text() == before


def test_a_run_without_receipts_writes_nothing(pytester):
    pytester.makepyfile("def test_sum(): assert 1 + 1 == 2")
    pytester.runpytest().assert_outcomes(passed=1)
    assert not list(pytester.path.glob("snapshots*"))


def test_check_reads_the_goldens_of_the_program(tmp_path):
    capture, snapshots = tmp_path / "sale.bin", tmp_path / "snapshots"
    capture.write_bytes(b"Tea 2.00\n")
    subprocess.run([tallyroll.program_path(), "check", capture, "--snapshots", snapshots, "--update"], check=True)
    assert tallyroll.check(capture, snapshots=snapshots)
    changed = tallyroll.check_receipt(b"Tea 2.50\n", "sale", snapshots=snapshots)
    assert not changed
    assert "+ Tea 2.50" in changed.failure
    changed.write_junit(tmp_path / "junit.xml")
    assert "<failure" in (tmp_path / "junit.xml").read_text()
