"""How close to a planet can a rock orbit before the tide lifts the sand off it?"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, km

R = ov.EARTH.radius
SIZE = 1 * km  # the rock's radius
GRAINS = 1200
ARC = 60 * degree  # of the orbit, in each trial
GLANCE = 0.003  # radians of the orbit for which a grain is watched, to weigh it

OUTCOMES = {  # by whether the rock with no spin loses sand, and whether the locked one does
    (False, False): "Each rock's own gravity holds its sand down.",
    (False, True): "Spin and tide together lift sand off the locked rock.",
    (True, True): "The tide alone is enough. As it swings round, it lifts fresh sand.",
}


class Trial(NamedTuple):
    run: ov.Run
    earth: ov.Body
    rock: ov.Body
    sand: ov.Swarm
    lift: float  # on the side that faces the planet, as a share of the rock's gravity


@ov.scene("The Roche limit", topic="Tides", presets={"An icy rock": {"density_ratio": 6.0}})
def roche_limit(
    density_ratio: float = ov.param(
        1.65, min=0.1, max=1000, slider=(1, 10), help="the planet's density over the rock's"
    ),
) -> ov.Show:
    free_limit = find_limit(density_ratio, locked=False)
    locked_limit = find_limit(density_ratio, locked=True)
    if free_limit < 1.002:
        raise ov.InputError(
            f"At a density ratio of {density_ratio:g}, a rock with no spin hits "
            "the planet before it loses any sand. Give more than 0.503."
        )

    def act(chapter: str, distance: float, seconds: float) -> ov.Show:
        free = simulate(distance, density_ratio, locked=False)
        locked = simulate(distance, density_ratio, locked=True)
        show = ov.Show(free.run, locked.run, seconds=seconds)
        start = narrate(show, chapter, distance, free, locked)
        draw_orbit(show, locked, free_limit, locked_limit, start)
        draw_rocks(show, free, locked, start)
        return show

    far = act("Far out", 1.15 * locked_limit, seconds=9)
    closer = act("Closer", 1.01 * free_limit, seconds=11)
    closest = act("Closer still", max(0.8 * free_limit, 0.8 + 0.2 * free_limit), seconds=18)
    moral = "Denser rocks can come closer. Their size makes no difference."
    closest.caption(moral, at=closest.run.duration, chapter="The result")
    check(closest, density_ratio, free_limit, locked_limit)
    return far.then(closer).then(closest)


def rock_in_orbit(
    distance: float, density_ratio: float, locked: bool, solid: bool = True
) -> tuple[ov.World, ov.Body, ov.Body, ov.Orbit]:
    """`distance` is in the planet's radii. A locked rock spins once an orbit."""
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, solid=solid, pole=(0.2, 0.5, 0.8))
    orbit = ov.Orbit.circular(earth, distance * R)
    gm = earth.gm / density_ratio * (SIZE / R) ** 3
    spin = orbit.mean_motion if locked else 0
    rock = world.body(
        "Rock", gm=gm, radius=SIZE, orbit=orbit, spin=spin, solid=solid, look="rock", color="ink"
    )
    return world, earth, rock, orbit


def weight(distance: float, density_ratio: float, locked: bool) -> float:
    """How fast a grain on the planet's side would sink into the rock, against its rate far away."""
    world, _, rock, orbit = rock_in_orbit(distance, density_ratio, locked, solid=False)
    grain = world.body(
        "Grain",
        position=rock.position - (SIZE, 0, 0),
        velocity=rock.velocity - (0, rock.spin * SIZE, 0),
    )
    t = GLANCE / orbit.mean_motion
    run = world.run(t)
    sunk = run.distance(grain, rock, 0) - run.distance(grain, rock, t)
    g = rock.gm / SIZE**2
    return float(2 * sunk / t**2 / g)


def find_limit(density_ratio: float, locked: bool) -> float:
    """The distance at which that grain weighs nothing."""
    return ov.solve(lambda distance: weight(distance, density_ratio, locked), 0.3, 20)


def simulate(distance: float, density_ratio: float, locked: bool) -> Trial:
    world, earth, rock, orbit = rock_in_orbit(distance, density_ratio, locked)
    sand = world.sand("Sand", rock, GRAINS, radius=SIZE / 42)
    run = world.run(ARC / orbit.mean_motion)
    return Trial(run, earth, rock, sand, lift=1 - weight(distance, density_ratio, locked))


def loses_sand(trial: Trial) -> bool:
    times = np.linspace(0, trial.run.duration, 20)
    return bool(trial.run.distance(trial.sand, trial.rock, times).max() > 1.0001 * SIZE)


def narrate(show: ov.Show, chapter: str, distance: float, free: Trial, locked: Trial) -> ov.Hold:
    words = f"Two sandy rocks orbit at {distance:.2f} Earth radii."
    start = show.hold(0, 3.5, words, chapter=chapter)
    show.caption(OUTCOMES[loses_sand(free), loses_sand(locked)], at=start.end)
    return start


def draw_orbit(
    show: ov.Show, trial: Trial, free_limit: float, locked_limit: float, start: ov.Hold
) -> None:
    earth, rock = trial.earth, trial.rock
    show.light((0.7, -0.3, 0.65))
    show.style(earth, label="")
    show.style(rock, label="", size=36)
    view = show.view(bodies=[earth, rock], until=start.end)
    view.plane(earth, 1.6 * locked_limit * R)
    view.orbit(rock, earth, dashed=False)
    view.mark(rock, "the rocks", dot=False)
    view.circle(earth, free_limit * R, color="cyan")
    view.circle(earth, locked_limit * R, color="pink")
    view.mark((-0.6 * free_limit * R, -0.8 * free_limit * R), "limit with no spin", color="cyan")
    view.mark((0.6 * locked_limit * R, -0.8 * locked_limit * R), "limit when locked", color="pink")
    outline = ov.Orbit.circular(earth, 1.15 * locked_limit * R).outline(math.inf)
    view.fit(outline, tilt=46 * degree, lens=40 * degree)


def draw_rocks(show: ov.Show, free: Trial, locked: Trial, start: ov.Hold) -> None:
    """Side by side, each with the Earth below it."""
    still = ov.Frame.centred(free.rock)
    turning = ov.Frame.orbiting(locked.rock, locked.earth)
    for title, trial, frame, turn, color, rule in [
        ("Not spinning", free, still, ARC / 2 - 90 * degree, "cyan", "2GMr/d^3"),
        ("Tidally locked", locked, turning, 0, "pink", "3GMr/d^3"),
    ]:
        run, earth, rock, sand, lift = trial
        show.style(earth, rock, label="")
        show.style(sand, color=color, label="")
        view = show.view(title, frame, bodies=[rock, sand, earth], trails=False, at=start.end)
        view.follow(rock, width=4.4 * SIZE, tilt=-22 * degree, turn=turn, lens=55 * degree)
        view.note(f"lifts if ${rule} > Gm/r^2$")
        view.note(f"lift: {lift:.0%} of the rock's gravity")
        if run.distance(rock, earth, 0) > 1.4 * R:  # any nearer, and the Earth is in sight
            view.signpost("to the Earth", partial(run.position, earth))


def roche(density_ratio: float, locked: bool) -> float:
    """In the planet's radii. The tide lifts with 2GMr/d³, and a locked spin adds GMr/d³."""
    lift = 3 if locked else 2
    return (lift * density_ratio) ** (1 / 3)


def check(show: ov.Show, density_ratio: float, free_limit: float, locked_limit: float) -> None:
    # Theory takes the rock to be small beside its orbit, and a weighing to take no time.
    rel = SIZE / R + GLANCE**2
    for name, label, limit, locked in [
        ("limit_free", "Not spinning: limit in Earth radii", free_limit, False),
        ("limit_locked", "Tidally locked: limit in Earth radii", locked_limit, True),
    ]:
        show.reading(name, limit, expect=roche(density_ratio, locked), rel=rel, label=label)
