"""Under plain `python`, an error that came through orbitviz ends the script with one message."""

import os
import sys
from types import TracebackType


def explain_uncaught_errors() -> None:
    """Other errors keep their tracebacks, and a program with a hook of its own keeps that."""
    previous = sys.excepthook

    def hook(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        from orbitviz.support.tracebacks import came_through_us, last_words

        if os.environ.get("ORBITVIZ_DEBUG") or not came_through_us(error):
            previous(kind, error, trace)
        elif isinstance(error, KeyboardInterrupt):
            return
        elif message := last_words(error):
            print(f"Error: {message}", file=sys.stderr)
        else:
            previous(kind, error, trace)

    # Ubuntu gives every Python its crash reporter's hook.
    if previous is sys.__excepthook__ or "apport" in getattr(previous, "__module__", ""):
        sys.excepthook = hook
