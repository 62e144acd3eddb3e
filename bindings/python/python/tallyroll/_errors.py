"""The exceptions. An argument of the wrong type raises Python's own TypeError."""

from ._results import Printout


class TallyrollError(ValueError):
    """Something cannot be used, such as an unknown printer or a damaged capture. The message says what to do."""


class LimitError(TallyrollError):
    """A job or a file is too large."""

    printout: Printout | None = None
    """What was printed before the limit, if the job had started."""
