"""Turns an error in a user's code into one message that shows their own line."""

import linecache
import sysconfig
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path

from orbitviz.support import progress
from orbitviz.support.errors import InputError, OrbitvizError
from orbitviz.support.locations import BUNDLED, PACKAGE


class ScriptError(InputError):
    """A mistake in a user's script. The message gives the file, the line's number and the line."""


@contextmanager
def script_errors() -> Iterator[None]:
    """Raise a `ScriptError` for whatever goes wrong in, or under, a user's code.

    Wrap anything that may call their functions. Errors that involve no line of theirs pass
    unchanged, as do a bundled scene's refusals, failed work and a listener's interruption.
    """
    try:
        yield
    except (Exception, SystemExit) as error:
        place = _place(error)
        if place is None:
            raise
        raise at_line(*place, _reason(error)) from error


def at_line(file: str, number: int, reason: str) -> ScriptError:
    """The error that blames line `number` of `file`."""
    line = linecache.getline(file, number).strip()
    quoted = f"\n    {line[:200]}" if line else ""
    return ScriptError(f"{reason}\n  in {file}, line {number}{':' if line else ''}{quoted}")


def calling_scripts() -> list[Path]:
    """The scripts and modules whose lines are being run now, the innermost first."""
    files = dict.fromkeys(frame.f_code.co_filename for frame, _ in traceback.walk_stack(None))
    return [Path(file) for file in files if is_script(file, bundled_too=True)]


def calling_line() -> str:
    """The user's line that is being run now, to end a notice with. Empty if there is none."""
    for frame, number in traceback.walk_stack(None):
        if is_script(frame.f_code.co_filename, bundled_too=False):
            return f" ({frame.f_code.co_filename}, line {number})"
    return ""


def came_through_us(error: BaseException) -> bool:
    """Whether it is one of our errors, or our code lies in its traceback."""
    files = (frame.f_code.co_filename for frame, _ in traceback.walk_tb(error.__traceback__))
    ours = (Path(file).resolve().is_relative_to(PACKAGE) for file in files if file[:1] != "<")
    return isinstance(error, OrbitvizError) or any(ours)


def last_words(error: BaseException) -> str | None:
    """One message for an error that nothing caught. None if it is neither ours nor a script's."""
    if place := _place(error):
        return str(at_line(*place, _reason(error)))
    return str(error) if isinstance(error, OrbitvizError) else None


def _place(error: BaseException) -> tuple[str, int] | None:
    """The innermost line of the user's that led to `error`."""
    ours = isinstance(error, OrbitvizError)
    if isinstance(error, ScriptError) or (ours and not isinstance(error, InputError)):
        return None
    lines = [(f.f_code.co_filename, line) for f, line in traceback.walk_tb(error.__traceback__)]
    if any(file == progress.__file__ for file, _ in lines):
        return None
    if isinstance(error, SyntaxError) and error.filename:
        lines.append((error.filename, error.lineno or 1))
    for file, number in reversed(lines):
        if is_script(file, bundled_too=not ours):
            return file, number
    return None


@lru_cache(maxsize=1024)
def is_script(file: str, bundled_too: bool) -> bool:
    """Whether this file of code is a user's own, rather than a library's or a prompt's."""
    path = Path(file)
    if file.startswith("<") or path.suffix in (".pyx", ".pxd", ".pxi"):
        return False
    path = path.resolve()
    if path.is_relative_to(BUNDLED):
        return bundled_too
    return not (
        path.is_relative_to(PACKAGE)
        or path.is_relative_to(Path(sysconfig.get_path("stdlib")).resolve())
        or {"site-packages", "dist-packages"}.intersection(path.parts)
    )


def _reason(error: BaseException) -> str:
    if isinstance(error, OrbitvizError):
        return str(error)
    if isinstance(error, SystemExit):
        said = "" if error.code is None else repr(error.code)
        return f"The script called exit({said}). To refuse a value, raise ov.InputError instead."
    if isinstance(error, SyntaxError):
        return f"{type(error).__name__}: {error.msg}"
    # From Python 3.12 this includes "Did you mean ...?".
    summary = traceback.TracebackException.from_exception(error, lookup_lines=False)
    return "".join(summary.format_exception_only()).strip()
