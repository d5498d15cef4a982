"""Runs a script afresh from its source, along with the modules that it imports from beside it.

Each script gets a private package, and its own `__import__` that looks there first. So helpers of
one name never collide, imports inside functions work at any later time, and `sys.path` is left
alone. No bytecode is read or written: its one-second timestamps miss quick edits.
"""

import builtins
import hashlib
import importlib.util
import linecache
import os
import re
import sys
import threading
from collections.abc import Mapping, Sequence
from contextlib import nullcontext, suppress
from contextvars import ContextVar
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from orbitviz.support import textfiles
from orbitviz.support.errors import InputError
from orbitviz.support.tracebacks import script_errors

_CODING = re.compile(rb"(?:[^\n]*\n)??[ \t]*#[^\n]*?coding[:=][ \t]*([-\w.]+)")
_MAIN = "__script__"
_loading = threading.RLock()
_current: ContextVar["_Importer | None"] = ContextVar("importer", default=None)


class Script(NamedTuple):
    module: ModuleType
    sources: list[Path]  # later imports add to it
    played: list[Any]  # what each call of `ov.play` was given


class _FarEnough(BaseException):
    """Stops a script. Not an Exception, so that the script does not catch it."""


def read_source(path: Path, quietly: bool = False) -> str:
    """`quietly` is for a second look, when any guess at its encoding has been announced."""
    data = textfiles.read_bytes(path)
    coding = _CODING.match(data)
    declared = coding[1].decode() if coding else None
    return textfiles.decode(data, path, declared, quietly=quietly)


def as_utf8(source: str) -> str:
    """`source`, with any `# coding:` line made true of a copy that is saved as UTF-8."""
    data = source.encode()
    if coding := _CODING.match(data):
        data = data[: coding.start(1)] + b"utf-8" + data[coding.end(1) :]
    return data.decode()


def run_script(path: Path) -> Script:
    """Run all of it, as an import would."""
    return _run(_Importer(path.resolve()))


def run_until_play(path: Path, turn: int, as_main: bool) -> Script:
    """Run it as far as its call of `ov.play` number `turn`, counting from 1."""
    script = _run(_Importer(path.resolve(), turn, as_main))
    if len(script.played) < turn:
        raise InputError(f"{path.name} no longer reaches ov.play. Put that call back.")
    return script


def intercept(played: object) -> bool:
    """Take what `ov.play` was given, if this thread is loading a script."""
    importer = _current.get()
    if importer is None:
        return False
    importer.played.append(played)
    if len(importer.played) == importer.last_turn:
        raise _FarEnough
    return True


def _run(importer: "_Importer") -> Script:
    with _loading:
        if _FINDER not in sys.meta_path:
            sys.meta_path.insert(0, _FINDER)
        _FINDER.importers[importer.package] = importer
        for name in list(sys.modules):
            if name.partition(".")[0] == importer.package:
                del sys.modules[name]
        token = _current.set(importer)
        try:
            with script_errors():
                module = importlib.import_module(f"{importer.package}.{_MAIN}")
        finally:
            _current.reset(token)
    return Script(module, importer.sources, importer.played)


class _Importer(Loader):
    """Finds and runs the modules of one script."""

    def __init__(self, script: Path, last_turn: int | None = None, as_main: bool = False) -> None:
        self.script, self.last_turn, self.as_main = script, last_turn, as_main
        self.played: list[Any] = []
        self.package = f"_orbitviz_{hashlib.sha256(os.fsencode(script)).hexdigest()[:12]}"
        self.sources: list[Path] = []

    def spec(self, parts: Sequence[str]) -> ModuleSpec | None:
        """For the module at this dotted path from the script's folder."""
        name = ".".join([self.package, *parts])
        folder = self.script.parent.joinpath(*parts)
        if list(parts) == [_MAIN]:
            return ModuleSpec(name, self, origin=str(self.script))
        if parts and (file := folder / "__init__.py").is_file():
            return ModuleSpec(name, self, origin=str(file), is_package=True)
        if parts and (file := folder.with_name(f"{parts[-1]}.py")).is_file():
            return ModuleSpec(name, self, origin=str(file))
        return ModuleSpec(name, self, is_package=True) if folder.is_dir() else None

    def exec_module(self, module: ModuleType) -> None:
        file = module.__spec__ and module.__spec__.origin
        if not file:
            return
        if Path(file) not in self.sources:
            self.sources.append(Path(file))
        source = read_source(Path(file))
        # Messages then quote the text that ran, whatever its encoding or later edits.
        linecache.cache[file] = (len(source), None, [f"{s}\n" for s in source.split("\n")], file)
        vars(module).update(__file__=file, __builtins__=vars(builtins) | {"__import__": self._load})
        is_main = module.__name__ == f"{self.package}.{_MAIN}"
        if is_main and self.as_main:
            module.__name__ = "__main__"
        with suppress(_FarEnough) if is_main else nullcontext():
            exec(compile(source, file, "exec", dont_inherit=True), vars(module))

    def _load(
        self,
        name: str,
        globals: Mapping[str, Any] | None = None,
        locals: Mapping[str, Any] | None = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> ModuleType:
        top = name.partition(".")[0]
        if top == "numba":
            from orbitviz.support.kernel_cache import keep_apart

            keep_apart(self.package)
        if level or not self._is_local(top):
            return builtins.__import__(name, globals, locals, fromlist or (), level)
        module = builtins.__import__(f"{self.package}.{name}", globals, locals, fromlist or ())
        return module if fromlist else sys.modules[f"{self.package}.{top}"]

    def _is_local(self, name: str) -> bool:
        if name == "orbitviz" or name in sys.builtin_module_names:
            return False
        spec = self.spec([name])
        if spec is None:
            return False
        # Neither a bare folder nor the script itself hides an installed module of its name.
        if spec.origin in (None, str(self.script)):
            installed = importlib.util.find_spec(name)
            return installed is None or installed.origin == spec.origin
        return True


class _Finder(MetaPathFinder):
    def __init__(self) -> None:
        self.importers: dict[str, _Importer] = {}

    def find_spec(self, fullname: str, path: object, target: object = None) -> ModuleSpec | None:
        package, *parts = fullname.split(".")
        return self.importers[package].spec(parts) if package in self.importers else None


_FINDER = _Finder()
