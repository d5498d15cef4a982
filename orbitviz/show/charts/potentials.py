"""The effective potential: an orbit's radius as motion in one dimension."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from orbitviz.physics.model import softening
from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.charts.axes import Limits, Scale
from orbitviz.show.charts.plots import Plot
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.sampling import extremes
from orbitviz.show.model.vectors import cross, size
from orbitviz.support.errors import InputError

Potential = Callable[[Any], Any]  # of distance, for each kilogram


def effective_potential(
    roster: Roster,
    about: Body,
    bodies: Sequence[Body],
    potential: Potential | None,
    scale: Scale,
    make_plot: Callable[[Limits, Limits], Plot],
) -> Plot:
    """A curve for each distinct angular momentum, and each body as a dot on its energy's level,
    which spans the radii that it can reach."""

    def offset(body: Body, t: Any) -> Array:
        return roster.position(body, t) - roster.position(about, t)

    def central(body: Body) -> Potential:
        gm = about.gm + (0.0 if about.fixed else body.gm)
        length = softening.between(body, about)
        return potential or (lambda r: -gm / np.hypot(r, length))

    def distances(body: Body) -> Array:
        return extremes(roster, lambda t: size(offset(body, t)), 0.0, roster.duration).bounds

    reached = np.concatenate([distances(body) for body in bodies])
    x_range = scale.limits or (0.0, 1.1 * float(reached.max()))
    inner, outer = sorted(x_range)
    if outer <= 0:
        raise InputError(f"x_range cannot run {scale.worded()}. Give distances above zero.")
    if inner <= 0:  # near enough to take in the closest pass, unless that is a hit
        inner = reached[reached > 1e-7 * outer].min(initial=outer / 500) / 2
    radii = np.geomspace(inner, outer, 600)
    curves: dict[float, Array] = {}
    energies, momenta = [], []
    for body in bodies:
        born = min(roster.life(body)[0], roster.duration)
        r, v = offset(body, born), roster.velocity(body, born) - roster.velocity(about, born)
        momentum = float(f"{size(cross(r, v)):.9g}")
        curves.setdefault(momentum, central(body)(radii) + momentum**2 / (2 * radii**2))
        momenta.append(momentum)
        energies.append(float(v @ v / 2 + central(body)(size(r))))

    # Show the wells and the levels; the wall at small radii may run off the top.
    heights = list(energies)
    for curve in curves.values():
        turns = np.flatnonzero(np.diff(np.sign(np.diff(curve)))) + 1
        heights += [*curve[turns], curve[-1]]
    spare = (max(heights) - min(heights)) or abs(heights[0]) or 1.0
    plot = make_plot(x_range, (min(heights) - 0.12 * spare, max(heights) + 0.3 * spare))
    for momentum, curve in curves.items():
        owner = bodies[momenta.index(momentum)]
        own = len(curves) > 1 and momenta.count(momentum) == 1
        plot.curve(radii, curve, color=owner if own else "ink")

    def add_level(body: Body, energy: float, curve: Array) -> None:
        born = min(roster.life(body)[0], roster.duration)
        ends = _allowed(radii, energy - curve, float(size(offset(body, born))))
        plot.level(energy, between=ends, color=body, at=born or None)
        name = roster.color(body).label if len(bodies) > 1 else ""
        plot.point(lambda t: size(offset(body, t)), energy, name, color=body, at=born or None)

    for body, energy, momentum in zip(bodies, energies, momenta, strict=True):
        add_level(body, energy, curves[momentum])
    return plot


def _allowed(radii: Array, spare: Array, start: float) -> tuple[float, float]:
    """The turning points either side of `start`: where the energy to `spare` runs out."""

    def turning(outward: bool) -> float:
        step = 1 if outward else -1
        ahead = radii > start if outward else radii < start
        r = np.append(start, radii[ahead][::step])
        left = np.append(max(np.interp(start, radii, spare), 0), spare[ahead][::step])
        if not (left < 0).any():
            return float(r[-1])
        i = int(np.argmax(left < 0))
        return float(np.interp(0, left[[i, i - 1]], r[[i, i - 1]]))

    return turning(False), turning(True)
