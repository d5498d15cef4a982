"""Results go to stdout and all else to stderr, whatever the console and whatever scripts print."""

import codecs
import io
import os
import re
import shutil
import sys
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress

import click

_SPELLINGS = {"−": "-", "–": "-", "—": "-", "×": "x", "·": "*", "°": " deg", "…": "..."}
_SPELLINGS |= {"′": "'", "’": "'", "″": '"', "“": '"', "”": '"', "∞": "inf", "µ": "u"}


def complain(message: str) -> None:
    click.echo(f"{click.style('Error:', fg='red', bold=True)} {message}", err=True)


def heading(text: str) -> None:
    click.secho(text, bold=True)


def table(rows: Sequence[Sequence[str]], header: Sequence[str] = ()) -> None:
    """Print indented columns. They wrap to fit a terminal, and never in a pipe."""
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    grid = Table(box=None, show_header=bool(header), header_style="dim", padding=(0, 0, 0, 2))
    for title in header or [""] * len(rows[0]):
        grid.add_column(title, overflow="fold")
    for row in rows:
        grid.add_row(*map(Text.from_ansi, row))  # colours from click.style, but never markup

    terminal = sys.stdout.isatty()
    width = shutil.get_terminal_size().columns if terminal else 10_000
    drawn = io.StringIO()
    Console(file=drawn, width=width, force_terminal=terminal, legacy_windows=False).print(grid)
    click.echo("\n".join(line.rstrip() for line in drawn.getvalue().splitlines()))


@contextmanager
def working() -> Iterator[None]:
    """Run users' code in here: progress shows, prints go to stderr, and errors get their line."""
    from orbitviz.cli.progress_bars import ProgressBars, ProgressLines
    from orbitviz.support import progress
    from orbitviz.support.tracebacks import script_errors

    moving = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
    listener = ProgressBars() if moving else ProgressLines()
    with _stdout_to_stderr(), progress.listening(listener), script_errors():
        try:
            yield
        finally:
            listener.close()


@contextmanager
def _stdout_to_stderr() -> Iterator[None]:
    sys.stdout.flush()
    with ExitStack() as undo:
        # The descriptor too, for the sake of compiled code and child processes. But no program
        # reads a console, and on Windows this would close the handle that click prints to.
        if not os.isatty(1):
            with suppress(OSError):
                saved = os.dup(1)
                undo.callback(os.close, saved)
                undo.callback(os.dup2, saved, 1)
                os.dup2(2, 1)
        undo.callback(sys.stdout.flush)
        with redirect_stdout(sys.stderr):
            yield


def forgive_encodings() -> None:
    """Spell out what the console's encoding lacks, instead of failing."""
    codecs.register_error("orbitviz", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="orbitviz")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, start = error.object, error.start
    # A code page may hold some of a power's digits (² in ²⁴), so the caret goes before the first.
    if power := re.compile("[⁰¹²³⁴-⁹⁻]+").match(text, start):
        caret = "" if text[start - 1 : start] in ("¹", "²", "³") else "^"
        return caret + unicodedata.normalize("NFKC", power[0]).replace("−", "-"), power.end()
    unaccented = unicodedata.normalize("NFKD", text[start]).encode("ascii", "ignore").decode()
    return _SPELLINGS.get(text[start], unaccented or "?"), start + 1
