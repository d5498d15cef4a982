"""A user's own force, written in Python."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from orbitviz.physics.kernels import tables
from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.checks import Array, Vector
from orbitviz.physics.model.force import Force, MidRun, Row
from orbitviz.physics.model.setup import SetsUp
from orbitviz.support.errors import InputError
from orbitviz.support.intake import apart

Acceleration = Callable[[float, Array, Array], Vector]

_QUICK = {float, int, np.float64}  # these have no unit to look for


class CustomMethods(SetsUp):
    """`World.force`."""

    def force(self, fn: Acceleration, on: Body) -> None:
        """Add any acceleration that Python can work out, while a body is in flight.

        Args:
            fn: a function of the time in s, the position in m and the velocity in m/s, which
                returns (x, y, z) in m/s². It is called out of order, so it must keep no state.
            on: the body that it acts on.

        Example:
            >>> world.force(lambda t, position, velocity: -1e-6 * velocity, on=craft)
        """
        if not callable(fn):
            raise InputError(f"The force is {fn!r}. Give a function of (t, position, velocity).")
        self._setup.forces.append(Custom(self._setup.free(on), 0.0, fn))


@dataclass(frozen=True, eq=False)
class Custom(Force):
    fn: Acceleration

    opaque = True

    def rows(self, system: MidRun, t: float) -> list[Row]:
        call = _callback(self.fn, self.body.name, system.mail)
        return [Row(tables.PYTHON, system.index[self.body], call=call)]


def _callback(fn: Acceleration, name: str, mail: Array) -> Callable[[], None]:
    """Wrap a user's force so that it reads its arguments from `mail` and answers there."""
    position, velocity, answer = mail[1:4], mail[4:7], mail[7:10]
    fn, convert = apart(fn)

    def call() -> None:
        result: Any = fn(mail.item(0), position.copy(), velocity.copy())
        if type(result) in (tuple, list) and len(result) == 3:
            x, y, z = result
            if type(x) in _QUICK and type(y) in _QUICK and type(z) in _QUICK:
                answer[0], answer[1], answer[2] = x, y, z
                return
        if type(result) is not np.ndarray:
            result = convert(result)
        try:
            if len(result) == 3:
                answer[:] = result
            else:
                (answer[0], answer[1]), answer[2] = result, 0
        except (TypeError, ValueError):
            raise InputError(
                f"The force on {name!r} returned {result!r}. Return an acceleration, (x, y, z)."
            ) from None

    return call
