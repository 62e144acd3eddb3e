"""Measures how much longer a picture takes when it is red, enlarged, styled or for a Star. compare.py runs this."""

from dataclasses import dataclass
from pathlib import Path

from measure import BenchError, Refusal, Result, print_row, side_by_side, time_text


@dataclass(frozen=True)
class Slowdown:
    """A workload with some options, and the plain workload that it is compared with."""

    name: str
    plain_workload: str
    workload: str
    # None if the figure is only shown.
    most_times_as_long: float | None
    options: tuple[str, ...] = ()
    plain_options: tuple[str, ...] = ()


def on_star(workload: str, printer: str, most_times_as_long: float | None) -> Slowdown:
    """A workload in Star's commands, against its ESC/POS twin in the same typeface."""
    name = f"{workload}, on `{printer}`"
    options = ("--printer", printer)
    return Slowdown(name, workload, f"star-{workload}", most_times_as_long, options, ("--typeface", "receipt"))


SLOWDOWNS = (
    Slowdown("text, with a red first line", "text", "text-red-first", most_times_as_long=2),
    Slowdown("text, with a red last line", "text", "text-red-last", most_times_as_long=None),
    Slowdown("receipt, with `--scale 2`", "receipt", "receipt", most_times_as_long=2, options=("--scale", "2")),
    Slowdown("receipt, with `--style paper`", "receipt", "receipt", most_times_as_long=3, options=("--style", "paper")),
    on_star("receipt", "star-mc-print3", most_times_as_long=1.2),
    on_star("receipts-1000", "star-mc-print3", most_times_as_long=1.2),
    on_star("raster", "star-tsp100", most_times_as_long=None),
)


def worked(name: str, result: Result | Refusal) -> Result:
    if isinstance(result, Refusal):
        raise BenchError(f"tallyroll failed on {name}: {result.message}")
    return result


def compare(tallyroll: str, scratch: Path, seconds: float) -> bool:
    """Prints the table, and says whether every floor was met. `scratch` holds the workloads."""
    out = scratch / "out"

    def render(workload: str) -> list[str]:
        return [tallyroll, "render", str(scratch / f"{workload}.bin"), "--split", "-o", str(out)]

    print_row("Picture", "Time", "Plain", "Times as long", "Floor")
    print_row("---", "---:", "---:", "---:", "---")
    all_met = True
    for slowdown in SLOWDOWNS:
        commands = [
            [*render(slowdown.workload), *slowdown.options],
            [*render(slowdown.plain_workload), *slowdown.plain_options],
        ]
        slow, plain = (worked(slowdown.name, result) for result in side_by_side(commands, out, seconds))
        ratio = slow.seconds / plain.seconds
        most = slowdown.most_times_as_long
        if most is None:
            verdict = "none"
        elif ratio <= most:
            verdict = f"at most {most}: met"
        else:
            verdict = f"at most {most}: **missed**"
            all_met = False
        print_row(slowdown.name, time_text(slow.seconds), time_text(plain.seconds), f"{ratio:.2f}", verdict)
    return all_met
