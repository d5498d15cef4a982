"""The errors that reach users as one message, with no traceback."""

import difflib
from collections.abc import Iterable


class OrbitvizError(Exception):
    """A failure whose message names the cause and the fix."""

    exit_code = 1


class InputError(OrbitvizError, ValueError):
    """What was asked for cannot be done. Scenes raise it to refuse their parameters."""

    exit_code = 2


class WorkError(OrbitvizError, RuntimeError):
    """Sound input, but the work failed: a full disk, an encoder that died."""


def unknown(kind: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that is not among `known`, suggesting the nearest."""
    names = list(known)
    spelt = {known.lower(): known for known in names}
    nearest = difflib.get_close_matches(str(name).lower(), spelt, n=1, cutoff=0.6)
    if nearest:
        advice = f"Did you mean {spelt[nearest[0]]!r}?"
    elif names:
        advice = f"Choose from: {', '.join(names)}."
    else:
        advice = "There are none to choose from."
    return InputError(f"Unknown {kind} {name!r}. {advice}")


def explain(error: BaseException) -> str:
    """An error as one message."""
    return str(error) if isinstance(error, OrbitvizError) else f"{type(error).__name__}: {error}"
