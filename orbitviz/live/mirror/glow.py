"""VPython as a library: its objects and their queue of changes, without its servers.

This leans on private names of VPython 7.6.5, which is why that version is pinned.
"""

import importlib.metadata
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType
from typing import Any


def _import_vpython() -> Any:
    # VPython reads its own version through pkg_resources, which setuptools has dropped.
    stand_in: Any = ModuleType("pkg_resources")
    stand_in.get_distribution = importlib.metadata.distribution
    stand_in.DistributionNotFound = importlib.metadata.PackageNotFoundError
    sys.modules.setdefault("pkg_resources", stand_in)
    try:
        import vpython
    finally:
        if sys.modules["pkg_resources"] is stand_in:
            del sys.modules["pkg_resources"]
    # Otherwise the first object would start a server that listens on every interface.
    vpython.baseObj._view_constructed = True  # noqa: SLF001 (VPython's, which is pinned)
    return vpython


vp = _import_vpython()
LIBRARIES = Path(vp.__file__).parent / "vpython_libraries"

_queue = vp.baseObj
_lock = threading.Lock()


def _keep_quiet(self: Any) -> None:
    """Stands in for a finaliser that queues a command, which the page has no use for."""


class Viewport(vp.canvas):  # type: ignore[name-defined]
    __del__ = _keep_quiet


class Ball(vp.sphere):  # type: ignore[name-defined]
    __del__ = _keep_quiet

    def orient(self, meridian: Iterable[float], pole: Iterable[float]) -> None:
        """Set `axis` and `up` together: each of their own setters swings the other."""
        self._axis, self._up = vp.vector(*meridian), vp.vector(*pole)
        self.addattr("axis")
        self.addattr("up")


class Mesh(vp.compound):  # type: ignore[name-defined]
    """A compound whose triangles come as packed arrays, and not from one object apiece."""

    __del__ = _keep_quiet

    def __init__(self, canvas: Viewport) -> None:
        self.setup({"_objName": "compound", "_default_size": vp.vector(1, 1, 1), "canvas": canvas})


class Objects:
    """The VPython objects of one page."""

    def __init__(self) -> None:
        self._made: list[int] = []

    def __len__(self) -> int:
        return len(self._made)

    @contextmanager
    def recording(self) -> Iterator[dict[str, list[Any]]]:
        """Gather what is done to VPython objects inside the block, for the page to repeat."""
        changes: dict[str, list[Any]] = {"make": [], "set": []}
        with _lock:
            _queue.initialize()
            first = _queue.objCnt
            try:
                yield changes
            finally:
                self._made += range(first, _queue.objCnt)
                self._drain(changes)

    def _drain(self, changes: dict[str, list[Any]]) -> None:
        for command in _queue.updates["cmds"]:
            kind = command.get("cmd")
            if kind in ("canvas", "sphere", "compound"):
                changes["make"].append([command["idx"], kind, command.get("canvas")])
            for name in command.keys() & {"texture", "fov"}:  # these come as commands
                changes["set"].append([command["idx"], name, command[name]])
        for index, name in _queue.attrs:
            value = getattr(_queue.object_registry[index], name)
            if isinstance(value, vp.vector):
                value = [value.x, value.y, value.z]
            changes["set"].append([index, name, value])
        _queue.initialize()

    def release(self) -> None:
        """Let go of them all: VPython's registry would keep them for ever."""
        with _lock:
            for index in self._made:
                del _queue.object_registry[index]
            self._made.clear()
