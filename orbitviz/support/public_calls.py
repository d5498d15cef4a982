"""The door of every public call, where quantities become plain numbers and slips are noticed.

A table says what each argument measures. Calls that orbitviz makes itself go straight through.
"""

import difflib
import functools
import inspect
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar, cast

from orbitviz.support import foreign, notices, suspicions
from orbitviz.support.errors import InputError
from orbitviz.support.intake import Intake, is_bare, listed
from orbitviz.support.kinds import Given, Kind
from orbitviz.support.locations import BUNDLED, PACKAGE
from orbitviz.support.unit_systems import SI, InUnits, UnitSystem

T = TypeVar("T", bound=Callable[..., Any])


@dataclass(frozen=True)
class Api:
    """Decorates a public function, or a class for its public methods.

    Attributes:
        kinds: by an argument's name, or by "call.argument" where one call differs from the rest.
        needs: by "call.argument", another argument without which it does nothing.
        pairs: the arguments that are tuples, though a quantity would make them arrays.
        constants: the names of numbers that are in SI.
    """

    kinds: Mapping[str, Kind]
    needs: Mapping[str, str] = field(default_factory=dict)
    pairs: tuple[str, ...] = ()
    constants: Mapping[float, str] = field(default_factory=dict)

    def __call__(self, public: T) -> T:
        if not isinstance(public, type):
            owner, _, name = public.__qualname__.rpartition(".")
            return cast(T, Door(self, f"{owner.lower() or 'ov'}.{name}", public).fitted())
        for name in dir(public):
            if name.startswith("_") and name != "__init__":
                continue
            member = inspect.getattr_static(public, name)
            if isinstance(member, classmethod):
                door = Door(self, f"{public.__name__}.{name}", member.__func__)
                setattr(public, name, classmethod(door.fitted()))
            elif inspect.isfunction(member):
                call = f"{public.__name__.lower()}.{name}"
                door = Door(self, f"ov.{public.__name__}" if name == "__init__" else call, member)
                setattr(public, name, door.fitted())
        return cast(T, public)


class Door:
    def __init__(self, api: Api, call: str, function: Callable[..., Any]) -> None:
        self._api, self.call, self._function = api, call, function

    def fitted(self) -> Callable[..., Any]:
        function = self._function

        @functools.wraps(function)
        def call(*ordered: Any, **named: Any) -> Any:
            if _is_ours(sys._getframe(1).f_code.co_filename):  # noqa: SLF001
                return function(*ordered, **named)
            if self._is_query and not named and _plain_si(ordered):
                try:
                    return function(*ordered)
                except TypeError:
                    self._check_names(ordered, named)
                    raise
            return self._enter(ordered, named)

        return call

    @functools.cached_property
    def kinds(self) -> dict[str, Kind]:
        table = self._api.kinds
        found = {n: table.get(f"{self.call}.{n}", table.get(n)) for n in self._signature.parameters}
        return {name: kind for name, kind in found.items() if kind}

    @functools.cached_property
    def _is_query(self) -> bool:
        """Whether it only gives an array, so that plain SI needs no more attention."""
        watched = any(kind.radians for kind in self.kinds.values())
        return "ndarray" in str(self._signature.return_annotation) and not watched

    @functools.cached_property
    def _signature(self) -> inspect.Signature:
        return inspect.signature(self._function)

    @functools.cached_property
    def _places(self) -> tuple[list[str], str]:
        """The names of the arguments that go by position, and of any that takes the rest."""
        every = self._signature.parameters.values()
        rest = [p.name for p in every if p.kind is p.VAR_POSITIONAL]
        return [p.name for p in every if p.kind is p.POSITIONAL_OR_KEYWORD], "".join(rest)

    @functools.cached_property
    def _needs(self) -> dict[str, str]:
        found = {n: self._api.needs.get(f"{self.call}.{n}") for n in self._signature.parameters}
        return {name: other for name, other in found.items() if other}

    def _enter(self, ordered: tuple[Any, ...], named: dict[str, Any]) -> Any:
        places, rest = self._places
        given = dict(zip(places, ordered, strict=False), **named)
        if len(ordered) > len(places):
            given[rest] = ordered[len(places) :]
        units = _units_among((*ordered, *named.values()))
        own_units = units is not None and units is not SI and units != SI
        intake, kinds = Intake(units), self.kinds
        changed: dict[str, Any] = {}
        watched: dict[str, Kind] = {}
        for name, value in given.items():
            if (kind := kinds.get(name)) is None:
                continue
            if kind.depends:
                kind = kind.depends(given)
            if kind.radians or own_units:
                watched[name] = kind
            if not is_bare(value):
                taken = intake.take(f"{self.call}: {name}", value, kind)
                if taken is not value:
                    changed[name] = listed(taken) if name in self._api.pairs else taken
        if changed:
            leading = [changed.get(name, v) for name, v in zip(places, ordered, strict=False)]
            ordered = (*leading, *changed.get(rest, ordered[len(places) :]))
            named = {name: changed.get(name, value) for name, value in named.items()}
        try:
            result = self._function(*ordered, **named)
        except TypeError:
            self._check_names(ordered, named)
            raise
        except InputError as error:
            if quoted := _quoted(given, changed):
                error.args = (f"{error} ({self.call} was given {quoted}.)",)
            raise
        if rest == "bodies" and rest not in given:
            notices.tell(f"{self.call} names no body, so it does nothing. Give it one or more.")
        if watched or self._needs:
            self._remark(given, watched, units if own_units else None)
        made = given["self"] if self._function.__name__ == "__init__" else result
        if intake.units and isinstance(made, InUnits) and made._units is None:  # noqa: SLF001
            vars(made)["_units"] = intake.units
        return result

    def _remark(self, given: Given, watched: dict[str, Kind], units: UnitSystem | None) -> None:
        for name, kind in watched.items():
            what = f"{self.call}: {name}"
            if kind.radians:
                suspicions.of_degrees(what, given[name], kind.radians)
            elif units and kind.dimension and kind.of_world:
                suspicions.of_si(what, given[name], kind.dimension, units, self._api.constants)
        for name, other in self._needs.items():
            if given.get(name) is not None and other not in given:
                notices.tell(
                    f"{self.call}: {name} does nothing without {other}. Give both, or neither."
                )

    def _check_names(self, ordered: tuple[Any, ...], named: dict[str, Any]) -> None:
        """Python's own complaint would name the class that happens to hold the method."""
        takes = [name for name in self._signature.parameters if name not in ("self", "cls")]
        advice = f"It takes: {', '.join(takes) or 'nothing'}."
        for name in (name for name in named if name not in takes):
            nearest = difflib.get_close_matches(name, takes, n=1, cutoff=0.75)
            advice = f"Did you mean {nearest[0]!r}?" if nearest else advice
            raise WrongCall(f"{self.call} has no argument {name!r}. {advice}") from None
        try:
            self._signature.bind(*ordered, **named)
        except TypeError as error:
            raise WrongCall(f"{self.call}: {error}. {advice}") from None


class WrongCall(InputError, TypeError):
    """Arguments that the call does not take."""


@functools.lru_cache(maxsize=1024)
def _is_ours(file: str) -> bool:
    path = Path(file)
    if not path.is_absolute():
        return False
    return path.resolve().is_relative_to(PACKAGE) and not path.resolve().is_relative_to(BUNDLED)


def _plain_si(values: tuple[Any, ...]) -> bool:
    for value in values:
        if isinstance(value, InUnits):
            if value._units is not SI and value._units is not None:  # noqa: SLF001
                return False
        elif not is_bare(value):
            return False
    return True


def _units_among(values: tuple[Any, ...]) -> UnitSystem | None:
    for value in values:
        if isinstance(value, InUnits) and (units := value._units):  # noqa: SLF001
            return units
    return None


def _quoted(given: Given, changed: Given) -> str:
    """The quantities as they were written, since a message has only their converted numbers."""
    return ", ".join(
        f"{name}={foreign.written(given[name])}"
        for name, value in changed.items()
        if not (callable(value) or isinstance(value, InUnits))
    )
