"""The effective potential: an orbit's radius as motion in one dimension."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from orbitviz.physics.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.axes import Limits
from orbitviz.show.cast import Cast
from orbitviz.show.plots import Plot
from orbitviz.show.vectors import cross, size

Potential = Callable[[Any], Any]  # of distance, for each kilogram


def effective_potential(
    cast: Cast,
    about: Body,
    bodies: Sequence[Body],
    potential: Potential | None,
    x_range: Limits | None,
    make_plot: Callable[[Limits, Limits], Plot],
) -> Plot:
    """A curve for each distinct angular momentum, and each body as a dot on its energy's level."""
    times = cast.times(0, cast.duration, 200)

    def offset(body: Body, t: Any) -> Array:
        return cast.position(body, t) - cast.position(about, t)

    def central(body: Body) -> Potential:
        gm = about.gm + (0.0 if about.fixed else body.gm)
        return potential or (lambda r: -gm / r)

    x_range = x_range or (0.0, 1.1 * max(float(size(offset(b, times)).max()) for b in bodies))
    radii = np.geomspace(x_range[0] or x_range[1] / 1000, x_range[1], 600)
    curves: dict[float, Array] = {}
    energies = []
    for body in bodies:
        r, v = offset(body, 0.0), cast.velocity(body, 0.0) - cast.velocity(about, 0.0)
        momentum = float(f"{size(cross(r, v)):.9g}")
        curves.setdefault(momentum, central(body)(radii) + momentum**2 / (2 * radii**2))
        energies.append(float(v @ v / 2 + central(body)(size(r))))

    # Show the wells and the levels; the wall at small radii may run off the top.
    heights = list(energies)
    for curve in curves.values():
        turns = np.flatnonzero(np.diff(np.sign(np.diff(curve)))) + 1
        heights += [*curve[turns], curve[-1]]
    spare = (max(heights) - min(heights)) or abs(heights[0]) or 1.0
    plot = make_plot(x_range, (min(heights) - 0.12 * spare, max(heights) + 0.3 * spare))
    for curve in curves.values():
        plot.curve(radii, curve, color="ink")

    def add_dot(body: Body, energy: float) -> None:
        plot.level(energy, color=body)
        plot.point(lambda t: size(offset(body, t)), energy, color=body)

    for body, energy in zip(bodies, energies, strict=True):
        add_dot(body, energy)
    return plot
