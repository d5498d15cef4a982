"""A scene: a function from parameters to a show, with what is needed to offer it to people."""

import inspect
import re
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from pathlib import Path
from typing import TYPE_CHECKING, Any

from orbitviz.authoring import reminder
from orbitviz.authoring.parameters import Parameter, declared
from orbitviz.support.errors import InputError, unknown
from orbitviz.support.guesses import Guessed
from orbitviz.support.tracebacks import at_line, script_errors

if TYPE_CHECKING:
    from orbitviz.show.show import Show

Presets = Mapping[str, Mapping[str, Any]]

being_called: ContextVar[str] = ContextVar("scene", default="")  # its name, while one runs


class Scene(Guessed):
    """What `@ov.scene` makes of a function. Call it, with any parameters, for its `Show`.

    Attributes:
        name: its function's.
        title, topic, presets: as they were given.
        question: the first paragraph of its script's docstring.
        parameters: by name.
        path: of its script.
    """

    _to_show = "scene()"

    def __init__(
        self, function: Callable[..., "Show"], title: str, topic: str, presets: Presets
    ) -> None:
        written = inspect.unwrap(function)
        self._function = function
        self._place = written.__code__.co_filename, written.__code__.co_firstlineno
        self.__doc__ = function.__doc__
        self.name: str = function.__name__
        self.title = title
        self.topic = topic
        self.question = first_paragraph(written.__globals__.get("__doc__"))
        self.path = Path(self._place[0])
        self.sources = [self.path]  # catalogue.load adds the local modules that it imports
        self.parameters = _parameters(function)
        self.presets = {name: self._preset(name, given) for name, given in presets.items()}
        reminder.defined(self.name, self._place[0])

    def __repr__(self) -> str:
        return f"<Scene {self.name}({', '.join(self.parameters)})>"

    def values(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter's checked value, in SI.

        Args:
            given: values by name. Numbers are SI, and text is read as people type it.

        Example:
            >>> @ov.scene("A circle")
            ... def circle(radius: float = ov.param(7000 * km, unit="km"), laps: int = 2):
            ...     return ov.Show(run)
            >>> circle.values({"radius": "8000 km"})
            {'radius': 8000000.0, 'laps': 2}
        """
        return {name: p.default for name, p in self.parameters.items()} | self._read(given)

    def __call__(self, /, *ordered: Any, **given: Any) -> "Show":
        from orbitviz.show.show import Show

        reminder.cancel()
        leading = dict(zip(self.parameters, ordered, strict=False))
        if len(leading) < len(ordered) or leading.keys() & given.keys():
            raise InputError(f"Too many values for {self!r}. Give each one once, by name.")
        values = self.values(leading | given)
        token = being_called.set(self.name)
        try:
            with script_errors():
                show = self._function(**values)
        finally:
            being_called.reset(token)
        if not isinstance(show, Show):
            got = "nothing" if show is None else f"a {type(show).__name__}"
            raise at_line(
                *self._place,
                f"{self.name} returned {got}, not a Show. Make one with `show = ov.Show(run)` "
                "and end the function with `return show`.",
            )
        if self.title and not show.title:
            show.title = self.title
        return show

    def _read(self, given: Mapping[str, Any]) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for typed, value in given.items():
            parameter = self._parameter(typed)
            if parameter.name in values:
                raise InputError(f"{parameter.name} is given twice. Keep one.")
            read = parameter.parse if isinstance(value, str) else parameter.check
            values[parameter.name] = read(value)
        return values

    def _parameter(self, typed: str) -> Parameter:
        """Letter case, and hyphens or spaces for underscores, are forgiven."""
        if typed in self.parameters:
            return self.parameters[typed]
        plain = re.sub(r"[-\s]+", "_", typed.strip().lower())
        alike = [p for name, p in self.parameters.items() if name.lower() == plain]
        if len(alike) != 1:
            raise unknown("parameter", typed, self.parameters)
        return alike[0]

    def _preset(self, name: str, given: Mapping[str, Any]) -> dict[str, Any]:
        try:
            return self._read(given)
        except InputError as error:
            raise InputError(f"In the preset {name!r}: {error}") from None


def scene(
    title: str, *, topic: str = "", presets: Presets | None = None
) -> Callable[[Callable[..., "Show"]], Scene]:
    """Make a scene of a function that returns a `Show`. Its arguments become parameters.

    Args:
        title: the words at the top of its film, and in lists.
        topic: the group that it is listed in.
        presets: sets of parameter values worth showing, in SI, each under a name.

    Example:
        >>> @ov.scene("One burn", presets={"Brief": {"seconds": 4.0}})
        ... def one_burn(seconds: float = 12.0):
        ...     return ov.Show(run, seconds=seconds)
    """
    if not isinstance(title, str):
        raise InputError('A scene needs a title. Write @ov.scene("A title").')
    return lambda function: Scene(function, title, topic, presets or {})


def as_scene(
    made: "Scene | Show", script: Path | None = None, docstring: str | None = None
) -> Scene:
    """A bare show becomes a scene with no parameters, named after its script."""
    if isinstance(made, Scene):
        return made
    bare = Scene(lambda: made, made.title, "", {})
    bare.name = script.stem if script else "show"
    bare.path = script or Path()
    bare.question = first_paragraph(docstring)
    return bare


def first_paragraph(docstring: str | None) -> str:
    return " ".join(re.split(r"\n\s*\n", (docstring or "").strip())[0].split())


def _parameters(function: Callable[..., Any]) -> dict[str, Parameter]:
    parameters = {}
    for name, argument in inspect.signature(function).parameters.items():
        if argument.kind in (argument.VAR_POSITIONAL, argument.VAR_KEYWORD):
            continue
        if argument.default is argument.empty:
            raise InputError(f"The parameter {name!r} needs a default, as in {name}=ov.param(1.0).")
        if parameter := declared(name, argument.default, argument.annotation):
            parameters[name] = parameter
    return parameters
