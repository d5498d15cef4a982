"""Notices about what a script asked for: each comes once, with the line that asked."""

import traceback
from weakref import WeakKeyDictionary

from orbitviz.support import progress
from orbitviz.support.tracebacks import is_script

_told: WeakKeyDictionary[progress.Listener, set[tuple[str, str]]] = WeakKeyDictionary()


def tell(text: str, about: str = "") -> None:
    """Notices `about` one thing from one line count as one, so that a loop gives only its first."""
    line, told = _line(), _told.setdefault(progress.listener(), set())
    if (about or text, line) not in told:
        told.add((about or text, line))
        progress.notice(text + line)


def _line() -> str:
    for frame, number in traceback.walk_stack(None):
        if is_script(frame.f_code.co_filename, bundled_too=False):
            return f" ({frame.f_code.co_filename}, line {number})"
    return ""
