"""How long work tells whoever is waiting: a terminal, the live page, or nobody."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class Listener:
    """Hears of progress. Subclasses may raise from `report` to abandon the work."""

    def report(self, task: str, fraction: float) -> None:
        """`task` ("Integrating") is `fraction` done. Ignored unless overridden."""

    def notice(self, text: str) -> None:
        """A one-line message for the user."""
        print(text, file=sys.stderr, flush=True)


_PLAIN = Listener()
_listener: ContextVar[Listener] = ContextVar("listener", default=_PLAIN)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send this thread's progress to `listener`."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def listener() -> Listener:
    return _listener.get()


def report(task: str, fraction: float) -> None:
    _listener.get().report(task, fraction)


def notice(text: str) -> None:
    _listener.get().notice(text)
