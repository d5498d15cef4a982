"""How close to a planet can a rock orbit before the tide lifts the sand off it?"""

from functools import partial

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, km

R, SIZE = ov.EARTH.radius, 1 * km  # the planet's radius, and the rock's
GLANCE = 0.003  # radians of the orbit for which a grain is watched, to weigh it


def rock_at(distance: float, ratio: float, locked: bool,
            solid: bool = True) -> tuple[ov.World, ov.Body, float]:
    """A rock on a circular orbit, and its angular speed. Locked, it spins once an orbit."""
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, solid=solid, pole=(0.2, 0.9, 0.4))
    orbit = ov.Orbit.circular(earth, distance * R)
    rock = world.body("Rock", gm=earth.gm / ratio * (SIZE / R) ** 3, radius=SIZE, orbit=orbit,
                      spin=orbit.mean_motion * locked, solid=solid, look="rock", color="ink")
    return world, rock, orbit.mean_motion


def weight(distance: float, ratio: float, locked: bool) -> float:
    """How fast a grain on the planet's side would sink into the rock, against its rate far away."""
    world, rock, rate = rock_at(distance, ratio, locked, solid=False)
    grain = world.body("Grain", position=rock.position - (SIZE, 0, 0),
                       velocity=rock.velocity - (0, rock.spin * SIZE, 0))
    run = world.run(GLANCE / rate)
    sunk = run.distance(grain, rock, 0) - run.distance(grain, rock, run.duration)
    return float(2 * sunk / run.duration**2 / (rock.gm / SIZE**2))


def beneath(run: ov.Run, t: float) -> np.ndarray:
    """A point a little way from the rock, towards the planet."""
    rock = run.position(run.bodies[1], t)
    return rock * (1 - 1.15 * SIZE / float(np.linalg.norm(rock)))


@ov.scene("The Roche limit", topic="Fields, rotating frames and tides",
          presets={"An icy rock": {"density_ratio": 6.0}})
def roche_limit(
    density_ratio: float = ov.param(1.65, min=0.1, max=1000, slider=(1, 10),
                                    help="the planet's density over the rock's"),
) -> ov.Show:
    weights = [partial(weight, ratio=density_ratio, locked=locked) for locked in (False, True)]
    free, locked = limits = [ov.solve(w, 0.3, 20) for w in weights]
    if free < 1.002:
        raise ov.InputError(f"At a density ratio of {density_ratio:g}, a rock with no spin hits "
                            "the planet before it loses any sand. Give more than 0.503.")
    trials = [(1.15 * locked, "Far out", "Far out, each rock's own gravity holds its sand down."),
              (1.01 * free, "Closer", "Closer in, spin and tide together lift sand off one rock."),
              (max(0.8 * free, 0.8 + 0.2 * free), "Closer still",
               "Closer still, the tide alone is enough.")]
    names, colors = ("Not spinning", "Tidally locked"), ("cyan", "pink")

    acts = []
    for (distance, chapter, words), seconds in zip(trials, (8, 10, 16), strict=True):
        worlds, rocks, rates = zip(*(rock_at(distance, density_ratio, spins)
                                     for spins in (False, True)), strict=True)
        sands = [world.sand("Sand", rock, 1200, radius=SIZE / 42)
                 for world, rock in zip(worlds, rocks, strict=True)]
        runs = [world.run(60 * degree / rates[0]) for world in worlds]
        earth = runs[1].bodies[0]
        show = ov.Show(*runs, seconds=seconds)
        show.hold(0, 3, f"Two sandy rocks orbit at {distance:.2f} Earth radii.", chapter=chapter)
        show.caption(words, at=1.0)
        wide = show.view("From outside", bodies=[earth, rocks[1]])
        wide.fit(earth, width=2.35 * locked * R, turn=-90 * degree)
        wide.note("Sand lifts at the start, or not at all.")
        frames = ov.Frame.centred(rocks[0]), ov.Frame.orbiting(rocks[1], earth)
        for i in (0, 1):
            show.style(rocks[i], label="")
            show.style(sands[i], color=colors[i], label="")
            wide.circle(earth, limits[i] * R, color=colors[i], label=("", "Roche limits")[i])
            view = show.view(names[i], frames[i], bodies=[rocks[i], sands[i]], trails=False)
            view.follow(rocks[i], width=4 * SIZE, turn=90 * degree * (i - 1))
            view.note(rf"lifts if ${2 + i}GMr/d^3 > Gm/r^2$")
            view.note(f"lift: {1 - weights[i](distance):.0%} of the rock's gravity")
            view.arrow(partial(beneath, runs[i]), partial(runs[i].position, runs[i].bodies[0],
                       relative_to=rocks[i]), label="Earth", length=70)
        acts.append(show)
    show.caption("Denser rocks can come closer. Their size makes no difference.",
                 at=runs[0].duration, chapter="The result")

    # Theory takes the rock to be small beside its orbit, and a weighing to take no time.
    for name, limit, n, label in zip(("limit_free", "limit_locked"), limits, (2, 3), names,
                                     strict=True):
        show.reading(name, limit, expect=(n * density_ratio) ** (1 / 3), rel=SIZE / R + GLANCE**2,
                     label=f"{label}: limit in Earth radii")
    return acts[0].then(acts[1]).then(acts[2])
