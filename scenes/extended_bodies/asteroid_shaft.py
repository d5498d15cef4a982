"""One miner falls down a shaft to an asteroid's centre, another through a great cave.
Who lands first, and who lands harder?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, km

Cavity = tuple[np.ndarray, float]  # its centre and its radius


class Beats(NamedTuple):
    cut: ov.Hold
    pull: ov.Hold
    uniform: ov.Hold


@ov.scene(
    "The shaft and the cave",
    topic="Extended bodies",
    presets={"To the centre": {}, "Half way": {"depth": 0.5}, "Hollowed out": {"depth": 1.6}},
)
def asteroid_shaft(
    radius: float = ov.param(
        10 * km,
        unit="km",
        min=10.0,
        max=1e4 * km,
        slider=(km, 500 * km),
        log=True,
        help="of the asteroid",
    ),
    density: float = ov.param(2500, unit="kg/m^3", min=10, max=25_000, slider=(500, 8000)),
    depth: float = ov.param(
        1.0, min=0.01, max=1.95, slider=(0.4, 1.7), help="of the shaft and of the cave, in radii"
    ),
) -> ov.Show:
    cavity = np.array([0, (1 - depth / 2) * radius, 0]), depth * radius / 2
    shaft = fall("Shaft", radius, density, depth, None)
    cave = fall("Cave", radius, density, depth, cavity)
    show = ov.Show(shaft, cave, seconds=36)
    draw(show, cavity, depth, narrate(show))
    check(show, radius, density, depth)
    return show


def fall(name: str, radius: float, density: float, depth: float, cavity: Cavity | None) -> ov.Run:
    """A miner steps off the top of the asteroid, and falls to the bottom of the mine."""
    world = ov.World()
    mass = 4 / 3 * math.pi * radius**3 * density
    rock = world.body("Asteroid", mass, radius, fixed=True, solid=False, look="rock")
    world.interior(rock, cavity=cavity)
    miner = world.body(name, position=(0, radius), look="astronaut")
    bottom = (1 - depth) * radius
    landing = ov.when(lambda t, state: state.position(miner)[1] - bottom, -1)
    return world.run(10 / math.sqrt(ov.G * density), until=landing)


def narrate(show: ov.Show) -> Beats:
    shaft, cave = show.runs
    show.hold(0, 2.5, "Two asteroids of the same uniform rock.", chapter="The mines")
    cut = show.hold(0, 5, "One has a narrow shaft. The other has a round cave, just as deep.")
    words = "In solid rock, gravity is proportional to distance from the centre."
    pull = show.hold(0, 4.5, words, chapter="The pull")
    words = "Subtract the pull of the missing rock: the cave's field is uniform."
    uniform = show.hold(0, 4.5, words)
    show.caption("Both miners step off together.", at=uniform.end, chapter="The fall")
    show.hold(shaft.duration, 3.2, "The shaft's miner had the stronger start, and lands first.")
    words = "The cave's miner lands later, but at exactly the same speed."
    show.caption(words, at=cave.duration, chapter="The result")
    return Beats(cut, pull, uniform)


def mine(show: ov.Show, run: ov.Run, color: str, beats: Beats) -> ov.View:
    """A view of one asteroid, with its miner's speed beneath."""
    rock, miner = run.bodies
    show.style(rock, label="")
    show.style(miner, label="", color=color)
    show.readout(
        f"Speed in the {miner.name.lower()}",
        lambda t: run.speed(miner, np.minimum(t, run.duration)),
        unit="m/s",
        color=miner,
        at=beats.uniform.end,
    )
    # Aslant while it is cut open, then square-on to compare the arrows and the falls.
    view = show.view(f"The {miner.name.lower()}", bodies=run.bodies)
    view.fit(rock, margin=0.08, tilt=55 * degree, turn=65 * degree, lens=40 * degree)
    view.fit(rock, margin=0.1, tilt=0, at=beats.pull)
    return view


def draw(show: ov.Show, cavity: Cavity, depth: float, beats: Beats) -> None:
    shaft, cave = show.runs
    radius = shaft["Asteroid"].radius
    grid = np.array([(x + 0.5, y, 0) for x in range(-4, 4) for y in range(-4, 5)])
    out = np.linalg.norm(grid, axis=1)
    surface_gravity = shaft["Asteroid"].gm / radius**2

    show.light((0.8, 0.1, 0.6))
    left = mine(show, shaft, "blue", beats)
    left.cutaway(shaft["Asteroid"], shaft=[(0, radius), (0, (1 - depth) * radius)], at=beats.cut)
    in_rock = grid[out < 3.7] * radius / 3.75
    left.field(
        lambda t, p: shaft.gravity(p), in_rock, color="ink", full=surface_gravity, at=beats.pull
    )

    right = mine(show, cave, "red", beats)
    right.cutaway(cave["Asteroid"], cavity=cavity, at=beats.cut)
    centre, reach = cavity
    in_cave = centre + grid[out < 1 + depth] * reach / (1.4 + depth)
    right.field(
        lambda t, p: cave.gravity(p), in_cave, color="ink", full=surface_gravity, at=beats.uniform
    )


def theory(radius: float, density: float, depth: float) -> tuple[float, float, float]:
    """The times down the shaft and through the cave, and the speed at the bottom."""
    omega = math.sqrt(4 / 3 * math.pi * ov.G * density)  # inside solid rock, g = ω² r
    shaft_time = math.acos(1 - depth) / omega  # part of a harmonic swing
    cave_gravity = omega**2 * radius * (1 - depth / 2)  # ω² × the offset of the cave's centre
    cave_time = math.sqrt(2 * depth * radius / cave_gravity)
    speed = omega * radius * math.sqrt(depth * (2 - depth))
    return shaft_time, cave_time, speed


def check(show: ov.Show, radius: float, density: float, depth: float) -> None:
    shaft, cave = show.runs
    shaft_speed = shaft.speed(shaft["Shaft"], shaft.duration)
    cave_speed = cave.speed(cave["Cave"], cave.duration)
    shaft_time, cave_time, speed = theory(radius, density, depth)
    show.reading("shaft_time", shaft.duration, unit="min", expect=shaft_time)
    show.reading("cave_time", cave.duration, unit="min", expect=cave_time)
    label = "Time ratio (π/4)" if depth == 1 else "Time ratio"
    show.reading("time_ratio", shaft.duration / cave.duration, label=label)
    show.reading("landing_speed", shaft_speed, unit="m/s", expect=speed, label="Shaft speed")
    show.reading("cave_speed", cave_speed, unit="m/s", expect=speed)
    show.reading("speed_ratio", shaft_speed / cave_speed, card=False)
