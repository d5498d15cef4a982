"""Beyond the common content, this integrates the particles, and draws stars and a clock."""

import sys
from collections.abc import Callable

import numpy as np

import orbitviz as ov
from benchmarks.films import content as c


def reference(seconds: float, count: int = 5000) -> ov.Show:
    world = ov.World(G=1)
    earth = world.body("Earth", c.RATE**2, radius=1, fixed=True, spin=0.1)

    def state(orbits: c.Array) -> tuple[c.Array, c.Array]:
        return c.on_orbits(orbits, 0), c.RATE * orbits[:, :1] ** -1.5 * c.on_orbits(
            orbits, np.pi / 2
        )

    for name, color, at, velocity in zip(c.NAMES, c.COLORS, *state(c.SATELLITES), strict=True):
        world.body(name, position=at, velocity=velocity, color=color)
    dust = world.swarm("Dust", *state(c.grains(count)), color="grey")
    show = ov.Show(world.run(seconds), seconds=seconds)
    show.style(dust, label="", size=3)
    view = show.view(trails=False, scale_bar=False)
    for trail, color in zip(c.TRAILS, c.COLORS, strict=True):
        view.line(trail, color=color, width=3)
    # The camera fits `width` into 824 of the frame's 1080 rows.
    view.follow(earth, width=2 * 824 / c.EARTH_PIXELS, tilt=c.TILT, circle=c.CIRCLE)
    return show


def drawer() -> Callable[[float], object]:
    from orbitviz.film.raster.painter import Painter

    show, painter = reference(10), Painter(c.WIDTH, c.HEIGHT)
    return lambda t: painter.rgb(show.picture(t))


if __name__ == "__main__":
    path, seconds = c.arguments()
    ov.render(reference(seconds, *map(int, sys.argv[3:])), path)
