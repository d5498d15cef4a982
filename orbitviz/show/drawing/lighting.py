"""One light for all: the nearest star, or else a steady daylight. Shadows come from true sizes."""

import math
from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import MOST_SHADOWS, Array
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.vectors import size, unit

_SHOULDER = np.array([-0.58, 0.25, 0.78])  # in a camera's axes
_SUNS_ANGLE = 0.00465  # its radius as the Earth sees it, which softens the daylight's shadows
_MOST_CASTERS = 12
_SPECK = 200  # a shadow this many times a body's radius is the same all over it


def key_light(viewpoints: Array) -> Array:
    """The one direction in the world that is most nearly over the shoulder of all these cameras."""
    total = (_SHOULDER @ viewpoints).sum(axis=0)
    return unit(total if size(total) > 1e-6 else _SHOULDER @ viewpoints[0])


class Lighting:
    """The light at one instant. `where` gives a body's place, and `turn` a world vector's."""

    def __init__(
        self,
        roster: Roster,
        t: float,
        where: Callable[[Subject], Array],
        turn: Callable[[Array], Array],
    ) -> None:
        self._roster, self._where = roster, where
        self._radius = partial(roster.radius, t=t)
        chosen = roster.daylight.towards
        self._steady = turn(roster.daylight.usual if chosen is None else chosen)
        styles = roster.styles.items() if chosen is None and roster.spatial else ()
        stars = [s for s, style in styles if isinstance(s, Body) and style.shines]
        self._stars = [star for star in stars if not roster.absorbed(star, t)]

    def towards(self, point: Array) -> Array:
        """The unit vector from a point to its light."""
        return self._source(point)[0]

    def daylight(self, points: Array, but: Subject | None = None) -> Array:
        """The share of the light that reaches each of (n, 3) points that lie near one another."""
        light, far, angle = self._source(points[0])
        through = np.ones(len(points))
        for body, centre, radius in self._casters:
            offsets = centre - points
            ahead = np.einsum("ij,j->i", offsets, light)
            if body is not but and ahead.max() > 0:
                apart = size(offsets - ahead[:, None] * light)
                inner, outer, depth = _shadow(radius, angle * np.maximum(ahead, 0))
                dark = depth * np.clip((outer - apart) / (outer - inner + 1e-9 * outer), 0, 1)
                # Whatever is inside a body is on show, and so is lit.
                through *= 1 - dark * (ahead > 0) * (ahead < far) * (size(offsets) > 0.999 * radius)
        return through

    def shadows(self, body: Body) -> Array | None:
        """Those that fall on a body, as a `Sphere` takes them."""
        if not self._casters:
            return None
        here, radius = self._where(body), self._radius(body)
        rows: list[tuple] = []
        light, far, angle = self._source(here)
        for caster, centre, reach in self._casters:
            offset = centre - here
            ahead = float(offset @ light)
            if caster is body or not 0 < ahead < far or size(offset) < 0.999 * reach:
                continue
            axis, (inner, outer, depth) = (
                offset - ahead * light,
                _shadow(reach, angle * ahead),
            )
            if size(axis) >= outer + radius:
                continue
            if outer > _SPECK * radius:
                dark = depth * min((outer - size(axis)) / (outer - inner + 1e-9 * outer), 1)
                rows.append((0, 0, 0, 2, 3, max(dark, 0)))
            else:
                rows.append((*axis / radius, inner / radius, outer / radius, depth))
        return np.array(rows[:MOST_SHADOWS], dtype=float) if rows else None

    @cached_property
    def _casters(self) -> list[tuple[Body, Array, float]]:
        roster = self._roster
        bodies = [
            body
            for body, style in roster.styles.items()
            if isinstance(body, Body)
            and self._radius(body)
            and not style.shines
            and not style.small
        ]
        bodies.sort(key=lambda body: -self._radius(body))
        return [(body, self._where(body), self._radius(body)) for body in bodies[:_MOST_CASTERS]]

    def _source(self, point: Array) -> tuple[Array, float, float]:
        """The way to the light, its distance, and its radius as an angle."""
        offsets = [(self._where(star) - point, star) for star in self._stars]
        offset, star = min(offsets, key=lambda pair: size(pair[0]), default=(np.zeros(3), None))
        if star is None or not (far := size(offset)):
            return self._steady, math.inf, _SUNS_ANGLE
        return offset / far, far, self._radius(star) / far


def _shadow(radius: float, blur: Array | float) -> tuple[Array, Array, Array]:
    """The radii of a shadow's core and edge, and its depth, where the light's disc spans `blur`."""
    return np.abs(radius - blur), np.add(radius, blur), (radius / np.maximum(blur, radius)) ** 2
