"""What the functions return. The fields are those of the program's JSON."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeVar

Json = Mapping[str, Any]
Record = TypeVar("Record")


class Box(NamedTuple):
    """A rectangle of dots, from the top left of its picture."""

    x: int
    y: int
    width: int
    height: int


@dataclass(frozen=True)
class Picture:
    """A length of paper. Jupyter shows it."""

    png: bytes = field(repr=False)
    width: int
    height: int

    def _repr_png_(self) -> bytes:
        return self.png


@dataclass(frozen=True)
class Symbol:
    """A barcode or 2D symbol that a command printed."""

    kind: str
    """Such as "ean13" or "qr"."""
    data: str
    box: Box
    picture: int
    """The index of its picture."""
    offset: int
    """Where its command starts in the job."""
    length: int


@dataclass(frozen=True)
class Event:
    """Something that the printer did, other than print. Each kind has only its own fields."""

    kind: Literal["cut", "drawer", "buzzer", "reply"]
    offset: int
    partial: bool | None = None
    """cut: whether a point was left uncut."""
    pin: int | None = None
    """drawer: the connector's pin, 2 or 5."""
    on_ms: int | None = None
    """drawer: the length of the pulse."""
    off_ms: int | None = None
    """drawer: the pause after it."""
    times: int | None = None
    """buzzer: how often it beeped."""
    ms: int | None = None
    """buzzer: how long each time."""
    bytes: "ReplyBytes | None" = None
    """reply: the answer to the host."""


# Inside `Event`, the name `bytes` is the field.
ReplyBytes = bytes


@dataclass(frozen=True)
class Diagnostic:
    """Something that was dropped, clipped, ignored or approximated."""

    code: str
    """Such as "image-clipped"."""
    severity: Literal["note", "warning", "error"]
    offset: int
    length: int
    message: str
    """What happened on this printer."""
    hint: str
    """What to send instead."""
    follows: int | None = None
    """The offset of the diagnostic that caused this one."""

    def __str__(self) -> str:
        return f"{self.severity}[{self.code}] at byte {self.offset}: {self.message}; {self.hint}"


@dataclass(frozen=True)
class Printout:
    """A printed job. Jupyter shows its picture."""

    printer: str
    text: str
    """A line for each printed line. Tabs and positions become spaces."""
    pictures: list[Picture]
    """One picture, or one for each receipt with `split=True`."""
    symbols: list[Symbol]
    events: list[Event]
    diagnostics: list[Diagnostic]
    omitted_diagnostics: dict[str, int] = field(repr=False)
    """How many of each code there were beyond the first 200."""
    job: bytes = field(repr=False)
    """What the printer received. Offsets count these bytes."""
    nv: bytes | None = field(repr=False)
    """The NV memory as the job left it, for the `nv` option of the next. None from a live printer."""

    @property
    def png(self) -> bytes:
        """The PNG file of the first picture."""
        return self.pictures[0].png

    @property
    def width(self) -> int:
        """The width of the first picture, in pixels."""
        return self.pictures[0].width

    @property
    def height(self) -> int:
        """The height of the first picture, in pixels."""
        return self.pictures[0].height

    def _repr_png_(self) -> bytes:
        return self.png


@dataclass(frozen=True)
class Step:
    """One command, or one run of text."""

    offset: int
    length: int
    mnemonic: str
    """Its name in the manuals, such as "ESC a". Empty for text."""
    meaning: str
    effect: str
    diagnostics: list[str]
    """The codes that were raised as it ran."""


@dataclass(frozen=True)
class Placement:
    """A run of text, an image or a symbol on the paper, with the bytes that it came from."""

    kind: Literal["text", "image", "symbol"]
    box: Box
    picture: int
    offset: int
    length: int


@dataclass(frozen=True)
class Inspection(Printout):
    """A printed job, with its first 10,000 commands and the source of their dots."""

    steps: list[Step] = field(repr=False)
    placements: list[Placement] = field(repr=False)
    complete: bool
    """False if there were more steps or placements."""


@dataclass(frozen=True)
class ScannedSymbol:
    """A barcode or 2D symbol that was read from the dots."""

    kind: str
    data: str
    box: Box


@dataclass(frozen=True)
class Scan:
    """What `scan` found."""

    symbols: list[ScannedSymbol]
    unread: list[Symbol]
    """The symbols that the job printed and that did not scan."""


@dataclass(frozen=True)
class Printer:
    """A built-in printer."""

    name: str
    description: str
    width: int
    """The printable width in dots."""
    dpi: int
    columns: list[int]
    """The characters on a line, for each font."""


CONVERSIONS: Mapping[str, Callable[[Any], object]] = {"box": Box._make, "bytes": bytes}


def records(kind: type[Record], items: list[Json]) -> list[Record]:
    """Makes a dataclass of each JSON object."""
    known = vars(kind)["__dataclass_fields__"]
    return [kind(**{name: converted(name, value) for name, value in item.items() if name in known}) for item in items]


def converted(name: str, value: object) -> object:
    return CONVERSIONS[name](value) if name in CONVERSIONS else value


def printout_of(report: Json, *, pngs: list[bytes], job: bytes, nv: bytes | None) -> Printout:
    sizes = report["pictures"]
    return Printout(
        printer=report["printer"],
        text=report["text"],
        pictures=[Picture(png, size["width"], size["height"]) for png, size in zip(pngs, sizes, strict=True)],
        symbols=records(Symbol, report["symbols"]),
        events=records(Event, report["events"]),
        diagnostics=records(Diagnostic, report["diagnostics"]),
        omitted_diagnostics=report.get("omitted_diagnostics", {}),
        job=job,
        nv=nv,
    )
