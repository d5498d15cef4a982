"""Finding users' files, and writing so that nothing is lost: under a temporary name first."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from orbitviz.support.tracebacks import calling_script

PARTIAL_SUFFIX = ".partial"


def find(name: str) -> str | None:
    """The absolute path of a file, looked for from here and then beside the script that asks."""
    if "\0" in name:
        return None
    name = os.path.expanduser(name)
    if not os.path.isfile(name) and (script := calling_script()):
        name = os.path.join(script.parent, name)
    return os.path.abspath(name) if os.path.isfile(name) else None


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary name beside `path`. It becomes `path` on success and is removed otherwise."""
    partial = path.with_name(f".{path.name[:40]}.{secrets.token_hex(4)}{PARTIAL_SUFFIX}")
    try:
        yield partial
        os.replace(partial, path)
    finally:
        partial.unlink(missing_ok=True)


def write_text(path: Path, text: str, encoding: str = "utf-8") -> None:
    with replacing(path) as partial:
        partial.write_text(text, encoding=encoding, newline="")
