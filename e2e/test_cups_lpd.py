"""CUPS's lpd backend, which the variable LPD_BACKEND names, prints to the queue of --lpd."""

import os
import subprocess
from pathlib import Path

from serving import Serving

RECEIPT = Path(__file__).parent.parent / "fixtures" / "corner-cafe.bin"


class OverLpd(Serving):
    def setUp(self) -> None:
        self.serve("--lpd=0")

    def print(self, options: str = "", copies: int = 1) -> None:
        """Runs the backend as the CUPS scheduler does."""
        # Without snmp=false, the backend also asks the host about its supplies, on another port.
        device = f"lpd://{self.addresses['lpd']}/receipts?snmp=false&reserve=none&{options}"
        command = [os.environ["LPD_BACKEND"], "7", "clerk", "Order 1042", str(copies), "", str(RECEIPT)]
        environment = {"DEVICE_URI": device}
        backend = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=60, check=False)
        self.assertEqual(backend.returncode, 0, backend.stderr)

    def assert_is_the_receipt(self, number: int) -> None:
        job = self.job(number)
        self.assertEqual(self.call(f"jobs/{number}.bin"), RECEIPT.read_bytes())
        self.assertRegex(job["source"], r"^lpd 127\.0\.0\.1:\d+ Order 1042$")
        self.assertEqual([found for found in job["diagnostics"] if found["severity"] != "note"], [])

    def test_the_files_may_come_in_either_order(self) -> None:
        for number, order in enumerate(["control,data", "data,control"], start=1):
            self.print(f"order={order}")
            self.assert_is_the_receipt(number)

    def test_copies_print_whoever_makes_them(self) -> None:
        self.print("manual_copies=yes", copies=2)
        self.print("manual_copies=no", copies=2)
        for number in range(1, 5):
            self.assert_is_the_receipt(number)
        self.assertEqual(len(self.jobs()), 4)

    def test_a_job_may_be_streamed(self) -> None:
        self.print("mode=stream")
        self.assert_is_the_receipt(1)

    def test_a_job_waits_for_paper(self) -> None:
        self.call("state", {"paper": "out"})
        self.print()
        self.assertEqual(self.jobs(), [])
        self.call("state", {"paper": "ok"})
        self.assert_is_the_receipt(1)
