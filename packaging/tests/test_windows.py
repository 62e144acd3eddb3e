"""The Windows program, under Wine."""

import json
import os
import shutil
import socket
import subprocess
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path

import pytest
from samples import FIXTURES, SETUPS, printed_by

LINUX = [os.environ["TALLYROLL_LINUX"]]
WINDOWS = ["wine", os.environ["TALLYROLL_WINDOWS"]]
SALE = b"Tea 2.00\n\x1dVB\x00"


@pytest.fixture(scope="module", autouse=True)
def wine():
    """Keeps one Wine running for all the tests, and leaves nothing of it behind."""
    Path(os.environ["WINEPREFIX"]).mkdir(exist_ok=True)
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    subprocess.run(["wineserver", "--persistent=60"], check=False, **quiet)
    subprocess.run(["wine", "wineboot"], check=True, **quiet)
    yield
    subprocess.run(["wineserver", "--kill"], check=False)


def run(program, *arguments, cwd):
    return subprocess.run([*program, *arguments], cwd=cwd, capture_output=True, text=True, check=False, timeout=300)


@pytest.mark.parametrize("setup", SETUPS, ids=str)
def test_render_gives_the_files_and_reports_of_linux(setup, tmp_path):
    assert printed_by(WINDOWS, setup, tmp_path / "windows") == printed_by(LINUX, setup, tmp_path / "linux")


def test_a_pipe_carries_bytes_unchanged():
    job = b"a\r\nb\x1a\n"
    windows, linux = (
        subprocess.run([*program, "render", "-", "-o", "-"], input=job, capture_output=True, check=True).stdout
        for program in (WINDOWS, LINUX)
    )
    assert windows == linux


def test_wildcards_are_expanded(tmp_path):
    for name in ("a.bin", "café.bin"):
        (tmp_path / name).write_bytes(SALE)
    assert run(WINDOWS, "render", "*.bin", cwd=tmp_path).returncode == 0
    assert sorted(path.name for path in tmp_path.glob("*.png")) == ["a.png", "café.png"]


def test_the_goldens_of_the_project_pass_with_windows_line_ends(tmp_path):
    shutil.copytree(FIXTURES, tmp_path / "fixtures")
    shutil.copytree(os.environ["TALLYROLL_SNAPSHOTS"], tmp_path / "snapshots")
    for path in [*tmp_path.rglob("*.json"), *tmp_path.rglob("*.toml")]:
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    checked = run(WINDOWS, "check", ".\\fixtures", cwd=tmp_path)
    assert checked.returncode == 0, checked.stdout + checked.stderr


def test_both_systems_write_the_same_goldens(tmp_path):
    stored = []
    for program, folder in ((WINDOWS, tmp_path / "windows"), (LINUX, tmp_path / "linux")):
        (folder / "fixtures/sales").mkdir(parents=True)
        (folder / "fixtures/sales/tea.bin").write_bytes(SALE)
        assert run(program, "check", "fixtures", "--update", cwd=folder).returncode == 0
        stored.append({path.name: path.read_bytes() for path in (folder / "snapshots/sales").iterdir()})
    assert stored[0] == stored[1]

    (folder / "fixtures/sales/tea.bin").write_bytes(SALE.replace(b"2.00", b"2.50"))
    changed = run(WINDOWS, "check", "fixtures\\sales\\tea.bin", cwd=folder)
    assert (changed.returncode, "+ Tea 2.50" in changed.stdout) == (1, True)


SERVE = ["serve", "--listen=127.0.0.1:0", "--web=127.0.0.1:0", "--spool=spool"]


@contextmanager
def serving(folder):
    """Gives the ports of the printer and of its page."""
    with subprocess.Popen([*WINDOWS, *SERVE], cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield [int(server.stdout.readline().split()[1].rpartition(":")[2]) for _ in range(2)]
        finally:
            server.kill()


def test_serve_answers_prints_and_locks_its_spool(tmp_path):
    with serving(tmp_path) as (printer_port, web_port):
        with socket.create_connection(("127.0.0.1", printer_port), timeout=30) as till:
            till.sendall(b"\x10\x04\x04")
            assert till.recv(1) == b"\x12"
            till.sendall(SALE)
        web = HTTPConnection("127.0.0.1", web_port, timeout=60)
        web.request("GET", "/api/jobs?wait=30")
        assert [job["text"] for job in json.load(web.getresponse())] == ["Tea 2.00\n"]
        assert (tmp_path / "spool/000001.bin").read_bytes().endswith(SALE)

        second = run(WINDOWS, *SERVE, cwd=tmp_path)
        assert (second.returncode, "spool" in second.stderr) == (2, True)
