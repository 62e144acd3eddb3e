"""Times `render` through the Python and npm packages, on one core.

Run it with the Python that has the wheel, in a folder that has the npm package: `just bench-bindings` does that.
"""

import importlib
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

from workloads import receipt

ROUNDS = 9
RECEIPTS_IN_ROUND = 500
FLOORS = {"Python": 2000, "Node": 500}


def python_rates(job: bytes) -> list[float]:
    # The other benchmarks are type-checked where the wheel is not installed.
    render = importlib.import_module("tallyroll").render
    rates = []
    for _ in range(ROUNDS):
        start = time.process_time()
        for _ in range(RECEIPTS_IN_ROUND):
            render(job)
        rates.append(RECEIPTS_IN_ROUND / (time.process_time() - start))
    return rates


def node_rates(job: bytes) -> list[float]:
    command = ["node", str(Path(__file__).with_suffix(".mjs")), str(ROUNDS), str(RECEIPTS_IN_ROUND)]
    output = subprocess.run(command, input=job, stdout=subprocess.PIPE, check=True).stdout
    return [float(rate) for rate in output.split()]


def main() -> int:
    if sys.platform == "linux":
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    job = receipt()
    rates = {"Python": statistics.median(python_rates(job)), "Node": statistics.median(node_rates(job))}
    print("| Through | Receipts a second | Floor |\n|---|---:|---:|")
    for name, rate in rates.items():
        print(f"| {name} | {rate:,.0f} | {FLOORS[name]:,} |")
    return int(any(rate < FLOORS[name] for name, rate in rates.items()))


if __name__ == "__main__":
    sys.exit(main())
