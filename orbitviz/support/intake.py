"""Turns what one call was given into plain numbers, in the units of its world."""

import functools
import re
from collections.abc import Callable, Iterable
from itertools import chain
from numbers import Real
from typing import Any

from orbitviz.support import foreign, notices
from orbitviz.support.dimensions import Dimension, describe
from orbitviz.support.errors import InputError
from orbitviz.support.kinds import Kind
from orbitviz.support.unit_systems import NAME_THEM, SI, InUnits, UnitSystem, needs_names

# Types with nothing to convert. Other types of number join as they are met.
BARE: set[type] = {float, int, bool, str, type(None)}
_ROWS = {list, tuple}


def is_bare(value: Any) -> bool:
    """A quick test for the usual things that have nothing to convert."""
    kind = type(value)
    if kind in _ROWS:
        if BARE.issuperset(map(type, value)):
            return True
        rows = _ROWS.issuperset(map(type, value))
        return rows and BARE.issuperset(map(type, chain.from_iterable(value)))
    return kind in BARE or (kind.__name__ == "ndarray" and value.dtype.kind == "f")


def listed(value: Any) -> Any:
    """An array as a tuple, and anything else as it is."""
    return tuple(value.tolist()) if getattr(value, "ndim", 0) else value


def apart(function: Callable[..., Any]) -> tuple[Callable[..., Any], Callable[[Any], Any]]:
    """A user's function and what converts its results, for a loop that cannot spare a call."""
    return getattr(function, "apart", (function, lambda result: result))


class Intake:
    """`units` is None for a call that belongs to no world, until a quantity makes it SI."""

    def __init__(self, units: UnitSystem | None) -> None:
        self.units = units
        self._first: dict[Kind, Dimension] = {}

    def take(self, what: str, value: Any, kind: Kind) -> Any:
        """`value` itself if it has nothing to convert. A function converts what it returns."""
        if kind.columns:
            return self._table(what, value, kind.columns)
        if is_bare(value):
            return value
        if isinstance(value, InUnits):
            return self._moved(what, value)
        if isinstance(value, list | tuple):
            return _rebuilt(value, [self.take(what, part, kind) for part in value])
        if read := foreign.reader(value.__class__):
            found = read(value)
            if isinstance(found, foreign.Amount):
                return self._number(what, value, found, kind)
            return value if found is value else tuple(self.take(what, found, kind))
        if isinstance(value, Real):
            BARE.add(type(value))
        return self._returning(what, value, kind) if callable(value) else value

    def _table(self, what: str, rows: Any, columns: tuple[Kind, ...]) -> Any:
        def taken(row: Any) -> Any:
            if not _has_parts(row):
                return row
            cells = row if isinstance(row, list | tuple) else list(row)
            if len(cells) != len(columns):
                return cells
            pairs = zip(cells, columns, strict=True)
            return _rebuilt(cells, [self.take(what, cell, kind) for cell, kind in pairs])

        if not _has_parts(rows):
            return rows
        rows = rows if isinstance(rows, list | tuple) else list(rows)
        return _rebuilt(rows, [taken(row) for row in rows])

    def _returning(self, what: str, function: Callable[..., Any], kind: Kind) -> Any:
        convert = functools.partial(self.take, f"{what}'s result", kind=kind)

        @functools.wraps(function)
        def converted(*given: Any) -> Any:
            result = function(*given)
            return result if type(result) in BARE or is_bare(result) else convert(result)

        vars(converted)["apart"] = function, convert
        return converted

    def _number(self, what: str, value: Any, amount: foreign.Amount, kind: Kind) -> Any:
        wanted = kind.dimension
        if wanted is None:
            wanted = self._first.setdefault(kind, amount.dimension)
        if not _fits(amount.dimension, wanted):
            raise InputError(
                f"{what} is {foreign.written(value)}, which is {describe(amount.dimension)}, "
                f"but {describe(wanted)} is needed"
                + (" to match the rest." if kind.dimension is None else ".")
            )
        if ("rad", 1) in wanted and re.search("Hz", amount.unit):
            raise InputError(
                f"{what} is {foreign.written(value)}, which may count turns or radians. "
                "Give it in rad/s or deg/s."
            )
        if not (kind.of_world and needs_names(amount.dimension)):
            return amount.si
        self.units = self.units or SI
        if not self.units.sizes:
            raise InputError(
                f"{what} is {foreign.written(value)}, but this world's G is not SI, "
                f"so there is no unit to convert it to. {NAME_THEM}"
            )
        return amount.si / self.units.size(amount.dimension)

    def _moved(self, what: str, thing: InUnits) -> InUnits:
        """One of our objects, which may have been made in other units."""
        theirs, ours = thing._units, self.units  # noqa: SLF001
        if theirs is None or ours is None or theirs == ours:
            return thing
        if not (theirs.sizes and ours.sizes):
            notices.tell(
                f"{what} is in {theirs}, and this world is in {ours}, so its numbers are "
                f"used unconverted. If a world's G is not SI, {NAME_THEM[0].lower()}{NAME_THEM[1:]}"
            )
            return thing
        if theirs == SI and (moved := thing._divided(ours)):  # noqa: SLF001
            return moved
        raise InputError(
            f"{what} is in {theirs}, but this world is in {ours}. "
            "Make it from this world's bodies, or from plain numbers in its units."
        )


def _fits(given: Dimension, wanted: Dimension) -> bool:
    """Radians come and go in formulas, as in v = ωr. But an angle is no plain number."""
    if not wanted:
        return not given
    ours, theirs = ({b: round(p, 9) for b, p in d if b != "rad"} for d in (wanted, given))
    return ours == theirs


def _has_parts(value: Any) -> bool:
    many = isinstance(value, Iterable) and not isinstance(value, str)
    return many and getattr(value, "ndim", None) != 0


def _rebuilt(old: list[Any] | tuple[Any, ...], parts: list[Any]) -> Any:
    if all(new is part for new, part in zip(parts, old, strict=True)):
        return old
    return parts if isinstance(old, list) else tuple(parts)
