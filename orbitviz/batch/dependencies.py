"""The files that a job needs: found in its script beforehand, and watched for as it runs."""

import ast
import hashlib
import os
import site
import sys
import sysconfig
import tempfile
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

import orbitviz
from orbitviz.authoring.loader import read_source
from orbitviz.support.errors import InputError
from orbitviz.support.locations import BUNDLED, PACKAGE


def digest(path: Path) -> str | None:
    """None for a file that is missing or unreadable."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


@cache
def fingerprint() -> str:
    """Stands for orbitviz's own code and data, alike in a checkout and in a wheel."""
    own = [p for p in PACKAGE.rglob("*") if p.suffix in (".py", ".jpg", ".png", ".csv")]
    named = {p.relative_to(PACKAGE).as_posix(): p for p in own if not p.is_relative_to(BUNDLED)}
    named |= {f"scenes/{p.relative_to(BUNDLED).as_posix()}": p for p in BUNDLED.rglob("*.py")}
    total = hashlib.sha256()
    for name, path in sorted(named.items()):
        total.update(name.encode() + b"\0" + path.read_bytes().replace(b"\r\n", b"\n"))
    return f"{orbitviz.__version__}+{total.hexdigest()[:12]}"


def named_files(words: Iterable[object], *folders: Path) -> set[Path]:
    """The files that any of `words` is the relative name of."""
    texts = [w.replace("\\", "/") for w in words if isinstance(w, str) and 0 < len(w) < 250]
    found = (folder / text for text in texts if not os.path.isabs(text) for folder in folders)
    return {Path(os.path.normpath(path)) for path in found if os.path.isfile(path)}


def mentioned_by(sources: list[Path], home: Path) -> set[Path]:
    """A script, the local modules that it imports anywhere, and files that their text names."""
    root, found, waiting = sources[0].parent, set(sources), list(sources)
    while waiting:
        source, nodes = waiting.pop(), []
        with suppress(InputError, SyntaxError):  # it will be reported if it is ever imported
            nodes = list(ast.walk(ast.parse(read_source(source, quietly=True))))
        modules = named_files(_module_files(nodes), root, source.parent) - found
        waiting += modules
        words = [node.value for node in nodes if isinstance(node, ast.Constant)]
        found |= modules | named_files(words, home, root, source.parent)
    return found


def _module_files(nodes: list[ast.AST]) -> Iterator[str]:
    for node in nodes:
        if isinstance(node, ast.Import | ast.ImportFrom):
            for alias in node.names:
                parts = f"{getattr(node, 'module', None) or ''}.{alias.name}".strip(".").split(".")
                for depth in range(1, len(parts) + 1):
                    stem = "/".join(parts[:depth])
                    yield from (f"{stem}.py", f"{stem}/__init__.py")


class OpenedFiles:
    """Notes each of the user's files that this process opens to read, with its digest then.

    Python cannot remove an audit hook, so only a worker process makes one.
    """

    def __init__(self) -> None:
        self._seen: dict[str, str | None] | None = None
        self._lock = threading.RLock()
        self._scratch = Path(tempfile.gettempdir())
        installed = [*map(sysconfig.get_path, ("stdlib", "platstdlib")), *site.getsitepackages()]
        caches = [
            Path.home() / name for name in (".cache", ".config", ".matplotlib", "Library/Caches")
        ]
        others = [site.getusersitepackages(), "/proc", "/sys", "/dev", "/etc"]
        self._not_theirs = [Path(folder).resolve() for folder in (*installed, *others)]
        self._not_theirs += [*caches, PACKAGE, BUNDLED]
        sys.addaudithook(self._hear)

    @contextmanager
    def watching(self, scratch: Path) -> Iterator[dict[str, str | None]]:
        self._seen, self._scratch = {}, scratch
        try:
            yield self._seen
        finally:
            self._seen = None

    def _hear(self, event: str, details: tuple[Any, ...]) -> None:
        if event != "open" or self._seen is None or isinstance(details[0], int):
            return
        path = Path(os.path.abspath(os.fsdecode(details[0])))
        if details[2] & (os.O_WRONLY | os.O_RDWR) or path.suffix in (".pyc", ".nbi", ".nbc"):
            return
        with self._lock:
            if str(path) in self._seen or (path.exists() and not path.is_file()):
                return
            real = path.resolve()
            if not any(map(real.is_relative_to, (self._scratch, *self._not_theirs))):
                self._seen[str(path)] = None  # before the digest, which opens it again
                self._seen[str(path)] = digest(path)
