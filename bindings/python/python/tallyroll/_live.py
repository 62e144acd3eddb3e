"""A live printer for one test: `tallyroll serve` on free ports, driven through its HTTP API."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
import weakref
from collections.abc import Mapping
from typing import IO, TYPE_CHECKING, Any, Literal, TypedDict

from ._errors import TallyrollError
from ._options import LiveOptions, logos_of, plain_value, refuse_unknown, texts
from ._program import program_path
from ._results import Json, Printout, printout_of

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

HOST = "127.0.0.1"
SECONDS_TO_ANSWER = 30
SECONDS_TO_STOP = 10


class Sensors(TypedDict, total=False):
    paper: Literal["ok", "low", "out"]
    cover: Literal["closed", "open"]
    cutter: Literal["ok", "jammed"]
    drawer: Literal["closed", "open"]
    paper_left_mm: float | None
    """The paper runs out after so much. `paper="ok"` loads an endless roll."""


class LivePrinter:
    """A printer on a free port of this machine. Use it in a `with` block, or call `close`."""

    host: str = HOST
    port: int = 0
    """Where to print, as to port 9100 of a network printer."""
    url: str
    """The printer's page. Its API and ePOS-Print are there too."""

    def __init__(self, **options: Unpack[LiveOptions]) -> None:
        command = [str(program_path()), "serve", f"--listen={HOST}:0", f"--web={HOST}:0", *flags_of(options)]
        with tempfile.TemporaryFile() as messages:
            process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=messages)
            self._stop = weakref.finalize(self, stop, process)
            assert process.stdout is not None
            # Each line is a name and an address. Once they appear, the ports are open.
            printer, page = (process.stdout.readline().decode().split() for _ in range(2))
            if not page:
                self.close()
                raise TallyrollError(refusal_in(messages))
        self.port = port_of(printer[1])
        self.url = page[1]
        self._last_id = 0

    def set(self, **sensors: Unpack[Sensors]) -> None:
        """Changes sensors, as in `set(paper="out")`. The printer holds its jobs until the fault is cleared."""
        self._request("PUT", "state", json.dumps(sensors))

    @property
    def sensors(self) -> Sensors:
        """All the sensors. A drawer pulse opens the drawer."""
        sensors: Sensors = json.loads(self._request("GET", "state"))
        return sensors

    def wait(self, timeout: float = 10) -> Printout:
        """The next job that `wait` has not yet returned. Raises TimeoutError if none ends within `timeout` seconds."""
        listed = self._request("GET", f"jobs?after={self._last_id}&wait={timeout:f}", held_seconds=timeout)
        reports = json.loads(listed)
        if not reports:
            raise TimeoutError(
                f"no job ended on {self.host}:{self.port} in {timeout:g} s, with the sensors at {self.sensors}; "
                "a job ends at a cut, when its connection closes, or after a pause"
            )
        self._last_id = reports[0]["id"]
        return self._printout(reports[0])

    def jobs(self) -> list[Printout]:
        """Every job so far, oldest first."""
        return [self._printout(report) for report in json.loads(self._request("GET", "jobs"))]

    def close(self) -> None:
        """Switches the printer off."""
        self._stop()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<LivePrinter on {self.host}:{self.port}>"

    def _printout(self, report: Json) -> Printout:
        png = self._request("GET", f"jobs/{report['id']}.png")
        job = self._request("GET", f"jobs/{report['id']}.bin")
        return printout_of(report, pngs=[png], job=job, nv=None)

    def _request(self, method: str, route: str, body: str | None = None, *, held_seconds: float = 0) -> bytes:
        # This import is slow. Unlike urllib, the module pays no heed to a proxy that the environment names.
        from http.client import HTTPConnection

        connection = HTTPConnection(self.host, port_of(self.url), timeout=held_seconds + SECONDS_TO_ANSWER)
        try:
            connection.request(method, f"/api/{route}", body)
            response = connection.getresponse()
            answer = response.read()
        finally:
            connection.close()
        if response.status >= 400:
            raise TallyrollError(json.loads(answer)["error"])
        return answer


def flags_of(options: Mapping[str, Any]) -> list[str]:
    refuse_unknown(options, LiveOptions.__optional_keys__)
    flags = [f"--logo={key}={os.fspath(path)}" for key, path in logos_of(options).items()]
    flags += [f"--allow-origin={origin}" for origin in texts("allow_origin", options.get("allow_origin"))]
    for name, value in options.items():
        if name in ("logos", "allow_origin") or value is None or value is False:
            continue
        flag = "--" + name.replace("_", "-")
        flags.append(flag if value is True else f"{flag}={plain_value(name, value)}")
    return flags


def port_of(address: str) -> int:
    return int(address.rstrip("/").rpartition(":")[2])


def refusal_in(messages: IO[bytes]) -> str:
    messages.seek(0)
    first_paragraph = messages.read().decode(errors="replace").partition("\n\n")[0]
    return first_paragraph.strip().removeprefix("error: ") or "the printer did not start"


def stop(process: subprocess.Popen[bytes]) -> None:
    # Leaving the block closes the pipe and reaps the process.
    with process:
        process.terminate()
        try:
            process.wait(SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            process.kill()
