"""Measures `tallyroll serve` on loopback: idle connections, status requests and a load of receipts. Linux only."""

import argparse
import http.client
import json
import math
import os
import re
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

RECEIPT = (Path(__file__).parent.parent / "fixtures" / "corner-cafe.bin").read_bytes()
CLIENTS = 100
RECEIPTS_EACH = 100
STATUS_REQUESTS = 2000
IDLE_CONNECTIONS = 500
IDLE_SECONDS = 10

Address = tuple[str, int]


@dataclass
class Server:
    printer: Address
    web: http.client.HTTPConnection
    process: Path
    """Its folder under /proc."""

    def processor_seconds(self) -> float:
        fields = (self.process / "stat").read_text().rpartition(")")[2].split()
        user_ticks, system_ticks = fields[11:13]
        return (int(user_ticks) + int(system_ticks)) / os.sysconf("SC_CLK_TCK")

    def peak_mib(self) -> float:
        return int((self.process / "status").read_text().partition("VmHWM:")[2].split()[0]) / 1024


@contextmanager
def serving(program: str) -> Iterator[Server]:
    command = [program, "serve", "--listen", "0", "--web", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as child:
        try:
            assert child.stdout
            printer, web = (int(child.stdout.readline().split()[1].rpartition(":")[2]) for _ in range(2))
            api = http.client.HTTPConnection("127.0.0.1", web)
            yield Server(("127.0.0.1", printer), api, Path(f"/proc/{child.pid}"))
        finally:
            child.send_signal(signal.SIGINT)


def receipt(number: int) -> bytes:
    """The fixture, with a number at both ends so that a mixture of two would show."""
    cut = RECEIPT.rindex(b"\x1dV")
    return b"No. %d\n%bEnd of %d\n%b" % (number, RECEIPT[:cut], number, RECEIPT[cut:])


def status_times(printer: Address, reconnect: bool) -> list[float]:
    times = []
    line = socket.create_connection(printer)
    for _ in range(STATUS_REQUESTS):
        time.sleep(0.002)
        started = time.perf_counter()
        if reconnect:
            line.close()
            line = socket.create_connection(printer)
        line.sendall(b"\x10\x04\x01")
        if line.recv(1) != b"\x16":
            sys.exit("the printer did not say that it was ready")
        times.append(1000 * (time.perf_counter() - started))
    line.close()
    return sorted(times)


def send(printer: Address, client: int, reconnect: bool) -> None:
    """Sends without waiting for anything, as most applications do."""
    receipts = [receipt(client * RECEIPTS_EACH + index) for index in range(RECEIPTS_EACH)]
    for batch in [[one] for one in receipts] if reconnect else [receipts]:
        with socket.create_connection(printer) as line:
            for one in batch:
                line.sendall(one)


def get(web: http.client.HTTPConnection, path: str) -> bytes:
    web.request("GET", path)
    return web.getresponse().read()


def follow(web: http.client.HTTPConnection) -> dict[int, int]:
    """Reads reports as they are listed, and maps the id of each whole receipt to its number."""
    whole: dict[int, int] = {}
    heights, last = set(), 0
    while last < CLIENTS * RECEIPTS_EACH and (jobs := json.loads(get(web, f"/api/jobs?after={last}&wait=10"))):
        for job in jobs:
            found = re.fullmatch(r"No\. (\d+)\n.*CORNER CAFE.*End of \1\n", job["text"], re.DOTALL)
            if found and job["length"] == len(receipt(int(found[1]))):
                whole[job["id"]] = int(found[1])
            heights.add(job["pictures"][0]["height"])
        last = jobs[-1]["id"]
    if len(heights) != 1:
        sys.exit(f"the pictures should all be one height, and are {sorted(heights)}")
    return whole


def count_intact(web: http.client.HTTPConnection, whole: dict[int, int]) -> int:
    """The different receipts, less any that the history still has with other bytes than were sent."""
    kept = {job["id"] for job in json.loads(get(web, "/api/jobs"))}
    spoilt = {job for job in kept & whole.keys() if get(web, f"/api/jobs/{job}.bin") != receipt(whole[job])}
    return len({number for job, number in whole.items() if job not in spoilt})


def percentiles(times: list[float]) -> str:
    median, high = (times[math.ceil(share * len(times)) - 1] for share in (0.5, 0.99))
    return f"median {median:.2f} ms, 99th percentile {high:.2f} ms, of {len(times)}"


def measure_idle(server: Server) -> None:
    with ExitStack() as connections:
        for _ in range(IDLE_CONNECTIONS):
            connections.enter_context(socket.create_connection(server.printer))
        time.sleep(1)
        before = server.processor_seconds()
        time.sleep(IDLE_SECONDS)
        share = (server.processor_seconds() - before) / IDLE_SECONDS
    print(f"{IDLE_CONNECTIONS} idle connections: {share:.1%} of a core")


def measure_load(server: Server, reconnect: bool) -> bool:
    print("a connection for each request or receipt" if reconnect else "connections kept open")
    print(f"  status: {percentiles(status_times(server.printer, reconnect))}")

    total = CLIENTS * RECEIPTS_EACH
    started = time.perf_counter()
    with ThreadPoolExecutor(CLIENTS) as pool:
        sending = pool.map(lambda client: send(server.printer, client, reconnect), range(CLIENTS))
        whole = follow(server.web)
        list(sending)
    seconds = time.perf_counter() - started
    intact = count_intact(server.web, whole)
    print(f"  load: {intact} of {total} intact, in {seconds:.1f} s and {server.peak_mib():.0f} MiB")
    return intact == total


def measure_status_while_printing(server: Server) -> None:
    """One client prints without a break. Another asks from a process of its own, so that Python does not delay it."""
    with ProcessPoolExecutor(1) as pool:
        asking = pool.submit(status_times, server.printer, False)
        with socket.create_connection(server.printer) as line:
            while not asking.done():
                line.sendall(RECEIPT * 100)
    print(f"status while another connection prints: {percentiles(asking.result())}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", nargs="?", default="target/release/tallyroll")
    program = parser.parse_args().program
    with serving(program) as server:
        measure_idle(server)
        measure_status_while_printing(server)
    results = []
    for reconnect in (False, True):
        with serving(program) as server:
            results.append(measure_load(server, reconnect))
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
