"""Notices about what a script asked for: each comes once, with the line that asked."""

from weakref import WeakKeyDictionary

from orbitviz.support import progress
from orbitviz.support.tracebacks import calling_line

_told: WeakKeyDictionary[progress.Listener, set[tuple[str, str]]] = WeakKeyDictionary()


def tell(text: str, about: str = "") -> None:
    """Notices `about` one thing from one line count as one, so that a loop gives only its first."""
    line, told = calling_line(), _told.setdefault(progress.listener(), set())
    if (about or text, line) not in told:
        told.add((about or text, line))
        progress.notice(text + line)
