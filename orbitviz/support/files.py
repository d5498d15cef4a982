"""Finding users' files, and writing so that nothing is lost: under a temporary name first."""

import os
import secrets
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from orbitviz.support import machine
from orbitviz.support.tracebacks import calling_scripts

PARTIAL_SUFFIX = ".partial"

_WAITS = (0.05, 0.1, 0.2, 0.4, 0.8)  # seconds
_named_script: ContextVar[tuple[Path, ...]] = ContextVar("script", default=())


def find(name: str) -> str | None:
    """The absolute path of a file, looked for from here and then beside each script that asks."""
    if "\0" in name:
        return None
    scripts = (*_named_script.get(), *calling_scripts())
    for folder in dict.fromkeys([Path(), *(script.parent for script in scripts)]):
        for spelling in dict.fromkeys([name, name.replace("\\", "/")]):
            path = os.path.join(folder, os.path.expanduser(spelling))
            if os.path.isfile(path):
                return os.path.abspath(path)
            if not os.path.exists(path):
                with suppress(OSError):  # a batch hears this, and so notices if the file appears
                    open(path, "rb").close()
    return None


@contextmanager
def beside(script: Path | None) -> Iterator[None]:
    """Have `find` look beside a script that is not running, for the options that go with it."""
    token = _named_script.set((script,) if script else ())
    try:
        yield
    finally:
        _named_script.reset(token)


def new_folder(home: Path) -> Path:
    """A hidden folder in `home`, with the permissions that `home` passes on.

    On Windows, one from `tempfile` is private and its files stay so when they leave it. And where
    that module may not write, it tries again for ever.
    """
    folder = home.absolute() / f".orbitviz-{secrets.token_hex(4)}{PARTIAL_SUFFIX}"
    folder.mkdir()
    return folder


@contextmanager
def scratch(home: Path) -> Iterator[Path]:
    """A `new_folder`, removed afterwards with all that is in it."""
    folder = new_folder(home)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def replace(source: Path, target: Path) -> None:
    _patiently(os.replace, source, target)


def is_held(path: Path) -> bool:
    """Whether Windows would refuse to replace this file, as it is read-only or open elsewhere."""
    if not (machine.WINDOWS and path.is_file()):
        return False
    try:
        _patiently(os.rename, path, path)
    except PermissionError:
        return True
    return not os.access(path, os.W_OK)


def _patiently(rename: Callable[[Path, Path], None], source: Path, target: Path) -> None:
    """Windows refuses while either file is open, and a virus scanner opens each new one briefly."""
    for wait in _WAITS if machine.WINDOWS else ():
        try:
            return rename(source, target)
        except PermissionError:
            time.sleep(wait)
    rename(source, target)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary name beside `path`. It becomes `path` on success and is removed otherwise."""
    partial = path.with_name(f".{path.name[:40]}.{secrets.token_hex(4)}{PARTIAL_SUFFIX}")
    try:
        yield partial
        replace(partial, path)
    finally:
        partial.unlink(missing_ok=True)


def write_text(path: Path, text: str, encoding: str = "utf-8") -> None:
    with replacing(path) as partial:
        partial.write_text(text, encoding=encoding, newline="")
