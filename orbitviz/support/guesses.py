"""Answers for methods that other libraries have, and that people try on ours.

They are descriptors, hidden from `dir`, since a `__getattr__` would slow every real attribute.
"""

from collections.abc import Iterable
from typing import Any, ClassVar

from orbitviz.support.errors import InputError

_TO_WATCH = "show play display view live preview animate draw plot plot3d visualize visualise run"
_TO_SAVE = "save savefig render export write record film video movie to_video to_file to_gif to_mp4"


class NoSuchMethod(InputError, AttributeError):
    """Still an `AttributeError`, so that `hasattr` works."""


class _Guess:
    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, thing: object, kind: Any) -> None:
        charts = " For a graph, use show.plot(title)." * (self._name == "plot")
        show = kind._to_show  # noqa: SLF001
        raise NoSuchMethod(
            f"A {kind.__name__} has no {self._name}(). To watch, call ov.play({show}). "
            f'To save a film or a still, call ov.render({show}, "film.mp4").{charts}'
        )


def _real(owner: object, names: Iterable[str]) -> list[str]:
    return [name for name in names if name not in _GUESSES or hasattr(owner, name)]


class _Hiding(type):
    def __dir__(cls) -> list[str]:
        return _real(cls, super().__dir__())


class Guessed(metaclass=_Hiding):
    """Put it last among a class's bases, so that real methods come first."""

    _to_show: ClassVar[str] = "show"  # how to write a `Show`, given one of these

    def __dir__(self) -> list[str]:
        return _real(self, super().__dir__())


_GUESSES = {*_TO_WATCH.split(), *_TO_SAVE.split()}
for _name in _GUESSES:
    setattr(Guessed, _name, _Guess(_name))
