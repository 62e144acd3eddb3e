"""The pytest fixtures `receipt` and `live_printer`. pytest finds them once the package is installed."""

from __future__ import annotations

import warnings
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

from ._check import check_named
from ._errors import TallyrollError
from ._live import LivePrinter
from ._native import Summary
from ._options import CheckOptions, FilePath, Job, texts

if TYPE_CHECKING:
    from typing_extensions import Unpack

DEFAULT_REPORT = Path("snapshots-diffs", "receipts.html")
ADDED_UP_OPTIONS = ("ignore", "masks")

UNREPORTED = pytest.StashKey[list[str]]()
"""The results of a test that no report of pytest's has carried yet, as JSON."""


class ReceiptWarning(UserWarning):
    """A remark on a receipt that passed, such as a mask that misses the paper."""


class Receipt:
    """The `receipt` fixture: the goldens of one test."""

    def __init__(self, test: pytest.Item) -> None:
        self._test = test
        self._unnamed = 0
        self._names: set[str] = set()

    def assert_match(
        self,
        job: Job,
        *,
        name: str | None = None,
        snapshots: FilePath | None = None,
        **options: Unpack[CheckOptions],
    ) -> None:
        """Asserts that a job prints as its golden, which is snapshots/FILE/TEST.png beside the test's file.

        A second receipt of one test is TEST-2.png, or TEST-NAME.png if it has a `name`. The options are those of
        `tallyroll check`: printer, ignore, masks, typeface, multibyte, nv, logos, mark_pitch, max_paper, input,
        deny_warnings, diffs and update.
        """
        __tracebackhide__ = True
        given = marked_options(self._test, "receipt")
        add_options(given, options)
        marked_folder = given.pop("snapshots", None)
        if self._test.config.getoption("receipt_update"):
            given.setdefault("update", True)

        folder = self._test.path.parent / (snapshots or marked_folder or "snapshots")
        summary = check_named(job, self._golden_name(name), folder, given, in_pytest=True)
        self._test.stash.setdefault(UNREPORTED, []).append(summary.to_json())
        if summary.failure is not None:
            raise AssertionError(summary.failure)
        for note in summary.notes:
            warnings.warn(note, ReceiptWarning, stacklevel=2)

    def _golden_name(self, name: str | None) -> str:
        if name is None:
            self._unnamed += 1
            suffix = "" if self._unnamed == 1 else f"-{self._unnamed}"
        elif isinstance(name, str):
            suffix = f"-{name}"
        else:
            raise TypeError(f"name must be a string, not {type(name).__name__}")
        if suffix in self._names:
            raise TallyrollError(f"two receipts of this test would share the golden {suffix[1:]!r}; name each anew")
        self._names.add(suffix)

        classes = [node.name for node in self._test.listchain() if isinstance(node, pytest.Class)]
        test = ".".join([*classes, self._test.name]) + suffix
        # A parameter may hold a slash, which must not make a folder.
        return f"{self._test.path.stem}/{test.replace('%', '%25').replace('/', '%2F')}"


def marked_options(test: pytest.Item, marker: str) -> dict[str, Any]:
    """The options that the module, the class and the test were marked with. The nearest wins."""
    options: dict[str, Any] = {}
    for node in test.listchain():
        for mark in node.own_markers:
            if mark.name != marker:
                continue
            if mark.args:
                raise TypeError(f"name each option of the mark, as in @pytest.mark.{marker}(printer='generic-58')")
            add_options(options, mark.kwargs)
    return options


def add_options(options: dict[str, Any], more: Any) -> None:
    for name, value in more.items():
        options[name] = options.get(name, []) + texts(name, value) if name in ADDED_UP_OPTIONS else value


@pytest.fixture
def receipt(request: pytest.FixtureRequest) -> Receipt:
    """Compares receipts with golden pictures: `receipt.assert_match(job)`. `--receipt-update` stores the pictures."""
    return Receipt(request.node)


@pytest.fixture
def live_printer(request: pytest.FixtureRequest) -> Iterator[LivePrinter]:
    """A printer at `.host` and `.port`. `.set(paper="out")` changes its sensors, and `.wait()` gives its next job."""
    with LivePrinter(**marked_options(request.node, "live_printer")) as printer:
        yield printer


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("tallyroll", "receipt tests")
    group.addoption("--receipt-update", action="store_true", help="write the goldens that are missing or differ")
    group.addoption(
        "--receipt-report",
        metavar="FILE",
        help=f"where to write the HTML report of the receipts (default: {DEFAULT_REPORT} in the rootdir)",
    )


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "receipt(**options): options for every receipt.assert_match")
    config.addinivalue_line("markers", "live_printer(**options): options for the live_printer fixture")
    is_xdist_worker = hasattr(config, "workerinput")
    if not is_xdist_worker:
        config.pluginmanager.register(RunReport(config), "tallyroll-report")


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    outcome = yield
    if results := item.stash.get(UNREPORTED, None):
        # xdist sends a report's attributes from the worker to the process that writes the page.
        outcome.get_result().tallyroll_results = results
        item.stash[UNREPORTED] = []


class RunReport:
    """Gathers the results of every test, and writes one page at the end."""

    def __init__(self, config: pytest.Config) -> None:
        chosen = config.getoption("receipt_report")
        self.is_chosen = chosen is not None
        self.path = config.invocation_params.dir / chosen if chosen else config.rootpath / DEFAULT_REPORT
        self.results: list[str] = []
        self.lines: list[str] = []

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        self.results += getattr(report, "tallyroll_results", [])

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if not self.results:
            return
        summary = Summary.merged(self.results)
        totals = str(summary).splitlines()[-1]
        self.lines = [f"receipts: {totals}"]
        try:
            if not self.is_chosen:
                make_hidden_folder(self.path.parent)
            summary.write_html(self.path)
            self.lines.append(f"report: {self.path}")
        except (OSError, TallyrollError) as error:
            self.lines.append(f"the report was not written: {error}")
            if self.is_chosen and session.exitstatus == pytest.ExitCode.OK:
                session.exitstatus = pytest.ExitCode.USAGE_ERROR

    def pytest_terminal_summary(self, terminalreporter: pytest.TerminalReporter) -> None:
        for line in self.lines:
            terminalreporter.write_line(line)


def make_hidden_folder(folder: Path) -> None:
    """Makes a folder that Git does not list."""
    if not folder.exists():
        folder.mkdir()
        (folder / ".gitignore").write_text("*\n", encoding="utf-8")
