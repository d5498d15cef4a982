"""One miner falls down a shaft to an asteroid's centre, another through a great cave.
Who lands first, and who lands harder?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import km


@ov.scene("The shaft and the cave", topic="Fields, rotating frames and tides",
          presets={"To the centre": {}, "Half way": {"depth": 0.5}, "Hollowed out": {"depth": 1.6}})
def asteroid_shaft(
    radius: float = ov.param(10 * km, unit="km", min=10.0, max=1e4 * km, slider=(km, 500 * km),
                             log=True, help="of the asteroid"),
    density: float = ov.param(2500, unit="kg/m^3", min=10, max=25_000, slider=(500, 8000)),
    depth: float = ov.param(1.0, min=0.01, max=1.95, slider=(0.4, 1.7),
                            help="of the shaft and of the cave, in radii"),
) -> ov.Show:
    top, bottom = np.array([0, radius, 0]), np.array([0, (1 - depth) * radius, 0])
    cave = ((top + bottom) / 2, depth * radius / 2)
    rate = math.sqrt(4 / 3 * math.pi * ov.G * density)  # inside solid rock, g = rate² r

    def fall(name: str, color: str, cavity: tuple[np.ndarray, float] | None) -> ov.Run:
        world = ov.World()
        rock = world.body("Asteroid", gm=rate**2 * radius**3, radius=radius, fixed=True,
                          solid=False, look="rock")
        world.interior(rock, cavity=cavity)
        miner = world.body(name, position=top, look="astronaut", color=color)
        landing = ov.when(lambda t, state: state.position(miner)[1] - bottom[1], -1)
        return world.run(20 / rate, until=landing)

    runs = first, second = fall("Shaft", "blue", None), fall("Cave", "red", cave)
    show = ov.Show(*runs, seconds=35)
    show.hold(0, 3, "Two asteroids of the same uniform rock.", chapter="The mines")
    cut = show.hold(0, 4.5, "One has a narrow shaft. The other has a round cave, just as deep.")
    pull = show.hold(0, 4, "In solid rock, gravity is proportional to distance from the centre.",
                     chapter="The pull")
    even = show.hold(0, 4.5, "Subtract the pull of the missing rock: the cave's field is uniform.")
    show.caption("Both miners step off together.", at=even.end, chapter="The fall")
    show.hold(first.duration, 3, "The shaft's miner had the stronger start, and lands first.")
    show.caption("The cave's miner lands later, but at exactly the same speed.",
                 at=second.duration, chapter="The result")

    def mine(run: ov.Run) -> ov.View:
        """A view of one asteroid, with its miner's speed beneath."""
        rock, miner = run.bodies
        show.style(rock, miner, label="")
        show.readout(f"Speed in the {miner.name.lower()}",
                     lambda t: run.speed(miner, np.minimum(t, run.duration)), unit="m/s",
                     color=miner)
        view = show.view(f"The {miner.name.lower()}", bodies=run.bodies)
        view.fit(rock)
        return view

    grid = np.array([(x + 0.5, y, 0) for x in range(-4, 4) for y in range(-4, 5)])
    out = np.linalg.norm(grid, axis=1)
    in_rock = grid[out < 3.7] * radius / 3.75
    in_cave = cave[0] + grid[out < 1 + depth] * cave[1] / (1.4 + depth)
    left, right, surface = mine(first), mine(second), rate**2 * radius
    left.cutaway(first.bodies[0], shaft=(top, bottom), at=cut)
    left.field(lambda t, p: first.gravity(p), in_rock, color="ink", full=surface, at=pull)
    right.cutaway(second.bodies[0], cavity=cave, at=cut)
    right.field(lambda t, p: second.gravity(p), in_cave, color="ink", full=surface, at=even)

    speeds = [run.speed(run.bodies[1], run.duration) for run in runs]
    # A stretch of a harmonic swing, and a fall in the uniform field rate² × the cave's offset.
    times = math.acos(1 - depth) / rate, math.sqrt(2 * depth / (1 - depth / 2)) / rate
    show.reading("shaft_time", first.duration, unit="min", expect=times[0])
    show.reading("cave_time", second.duration, unit="min", expect=times[1])
    show.reading("time_ratio", first.duration / second.duration, expect=times[0] / times[1],
                 formula="π/4" if depth == 1 else "")
    show.reading("landing_speed", speeds[0], unit="m/s",
                 expect=rate * radius * math.sqrt(depth * (2 - depth)))
    show.reading("speed_ratio", speeds[0] / speeds[1], expect=1.0)
    return show
