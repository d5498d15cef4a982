"""Answers for methods that other libraries have, and that people try on ours."""

from typing import TYPE_CHECKING, Any, ClassVar

from orbitviz.support.errors import InputError

_TO_WATCH = "show play display view live preview animate draw plot plot3d visualize visualise run"
_TO_SAVE = "save savefig render export write record film video movie to_video to_file to_gif to_mp4"
_GUESSES = {*_TO_WATCH.split(), *_TO_SAVE.split()}


class NoSuchMethod(InputError, AttributeError):
    """Still an `AttributeError`, so that `hasattr` works."""


class Guessed:
    _to_show: ClassVar[str] = "show"  # how to write a `Show`, given one of these

    if not TYPE_CHECKING:  # which would then allow any name

        def __getattr__(self, name: str) -> Any:
            if name not in _GUESSES:
                return object.__getattribute__(self, name)
            charts = " For a graph, use show.plot(title)." * (name == "plot")
            raise NoSuchMethod(
                f"A {type(self).__name__} has no {name}(). "
                f"To watch, call ov.play({self._to_show}). "
                f'To save a film or a still, call ov.render({self._to_show}, "film.mp4").{charts}'
            )
