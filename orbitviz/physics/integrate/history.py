"""What hits have made of the bodies: how each has turned, and which have merged."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from orbitviz.physics.integrate.paths import Paths
from orbitviz.physics.kernels import dense
from orbitviz.physics.kernels.tables import CLUMP, Steps
from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.checks import Array

BALL = 0.4  # a uniform ball's moment of inertia, over its mass and its radius squared

Reader = Callable[[int, int, Array], Array]  # a column's derivative of some order, at some times


class Spell(NamedTuple):
    """How a body turns from `start` on: with the clump in `column`, or else steadily at `spin`.

    `axes` has a row for each of the body's own: in the clump's axes, or else as they start.
    """

    start: float
    column: int | None
    spin: Array
    axes: Array

    def spins(self, read: Reader, times: Array) -> Array:
        return self.spin if self.column is None else read(self.column, 1, times)

    def turned(self, read: Reader, times: Array, order: int = 0) -> Array:
        """The body's axes, or a derivative of them, as (time, axis, component)."""
        if self.column is not None:
            columns = range(self.column + 1, self.column + CLUMP)
            return self.axes @ np.stack([read(i, order, times) for i in columns], axis=1)
        rate = np.linalg.norm(self.spin)
        pole, angles = self.spin / (rate or 1.0), rate * (times - self.start)[:, None, None]
        side = np.cross(pole, self.axes)
        axes = self.axes + np.sin(angles) * side + (1 - np.cos(angles)) * np.cross(pole, side)
        for _ in range(order):
            axes = np.cross(self.spin, axes)
        return axes


UNTURNED = Spell(0.0, None, np.zeros(3), np.eye(3))


class Merger(NamedTuple):
    """Two bodies becoming one, and the size of that one."""

    time: float
    survivor: int
    absorbed: int
    gm: float
    mass: float
    radius: float
    offsets: dict[int, Array]  # of the two old centres from the new one

    def surfaced(self, body: int, offsets: Array, height: float = 0.0) -> Array:
        """Where things at these offsets from one of the two come to lie, from the new centre."""
        out = offsets + self.offsets[body]
        out = np.where(out.any(axis=-1, keepdims=True), out, offsets)
        return out * (self.radius + height) / np.linalg.norm(out, axis=-1, keepdims=True)


@dataclass
class History:
    """Bodies are known by index. Most runs have no such hits, and leave it empty."""

    bodies: list[Body]
    spells: dict[int, list[Spell]] = field(default_factory=dict)
    mergers: list[Merger] = field(default_factory=list)
    motion: Steps | Paths = field(init=False)

    def size(self, what: str, body: int, times: Any) -> Any:
        """A body's "gm", "mass" or "radius": a plain number, if it never changes."""
        value = getattr(self.bodies[body], what)
        for merger in self.mergers:
            if body in merger.offsets:
                after = getattr(merger, what) if body == merger.survivor else 0.0
                value = np.where(times >= merger.time, after, value)
        return value

    def inertia(self, body: int, times: Array) -> Any:
        return BALL * self.size("mass", body, times) * self.size("radius", body, times) ** 2

    def spin(self, body: int, times: Array) -> Array:
        """Its angular velocity at each time."""
        out = np.zeros((*times.shape, 3))
        for spell, during in self._spells_at(body, times):
            out[during] = spell.spins(self.read, times[during])
        return out

    def axes(self, body: int, times: Array, order: int = 0) -> Array:
        """Where its x, y and z have turned to, or a derivative, as (time, axis, component)."""
        out = np.tile(np.eye(3) * (order == 0), (*times.shape, 1, 1))
        for spell, during in self._spells_at(body, times):
            out[during] = spell.turned(self.read, times[during], order)
        return out

    def read(self, column: int, order: int, times: Array) -> Array:
        if isinstance(self.motion, Paths):
            return self.motion.only(column).sample(times, order)[:, 0]
        out = np.empty((len(times), 3))
        dense.sample_many(*self.motion, column, -1, order, times, out)
        return out

    def _spells_at(self, body: int, times: Array) -> Iterator[tuple[Spell, Any]]:
        spells = self.spells.get(body, [])
        latest = np.searchsorted([spell.start for spell in spells], times, "right") - 1
        for k in np.unique(latest[latest >= 0]):
            yield spells[k], latest == k
