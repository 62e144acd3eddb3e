"""Runs the program that the variable TALLYROLL names, for the length of one test."""

import json
import os
import signal
import subprocess
import unittest
import urllib.request
from typing import Any


class Serving(unittest.TestCase):
    addresses: dict[str, str]
    """The addresses that the program printed, by the first word of their lines."""

    def serve(self, *options: str) -> None:
        """Starts a printer on free ports. Each option must add one line of output."""
        command = [os.environ["TALLYROLL"], "serve", "--listen=0", "--web=0", *options]
        server = self.enterContext(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
        self.addCleanup(server.send_signal, signal.SIGINT)
        assert server.stdout
        lines = [server.stdout.readline().split() for _ in range(2 + len(options))]
        self.addresses = {words[0]: words[1] for words in lines}

    def call(self, path: str, state: dict[str, str | float] | None = None) -> bytes:
        """Gets a route of the API, or puts `state` there."""
        request = urllib.request.Request(f"{self.addresses['page']}/api/{path}")
        if state:
            request.method = "PUT"
            request.data = json.dumps(state).encode()
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as answer:
            return bytes(answer.read())

    def job(self, number: int) -> Any:
        """Waits for a job, and returns its report."""
        return json.loads(self.call(f"jobs?after={number - 1}&wait=10"))[0]

    def jobs(self) -> Any:
        return json.loads(self.call("jobs"))
