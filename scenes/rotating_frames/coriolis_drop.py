"""A ball is dropped from a tower on the equator. Does it land at the foot of the plumb line?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, km

PRESETS = {"Burj Khalifa": {"height": 828.0}, "From a table": {"height": 1.0}}
RADIUS, SPIN = ov.EARTH.radius, ov.EARTH.spin
GRAVITY = ov.EARTH.gm / RADIUS**2 - SPIN**2 * RADIUS  # as felt on the equator


class Drop(NamedTuple):
    run: ov.Run
    earth: ov.Body
    ball: ov.Body
    ground: ov.Frame
    height: float


@ov.scene("A drop from a tower", topic="Rotating frames", presets=PRESETS)
def coriolis_drop(
    height: float = ov.param(
        100.0,
        unit="m",
        min=0.1,
        max=100 * km,
        slider=(10, 1000),
        help="of the tower; there is no air",
    ),
) -> ov.Show:
    drop = simulate(height, SPIN)
    show = ov.Show(drop.run, seconds=20)
    draw(show, drop, *narrate(show, drop))
    check(show, drop)
    return exaggerated(simulate(4000 * km, 5 * SPIN)).then(show)


def fall_time(height: float) -> float:
    return math.sqrt(2 * height / GRAVITY)


def drift(t: float) -> float:
    """The Coriolis acceleration is 2ω times the speed of fall, gt. Integrate it twice."""
    return SPIN * GRAVITY * t**3 / 3


def simulate(height: float, spin: float) -> Drop:
    """Only gravity acts. The ball starts with the speed of the tower's top."""
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, spin=spin, pole=(0, 0, -1))  # east is to the right
    top = RADIUS + height
    ball = world.body("Ball", position=(0, top), velocity=(spin * top, 0), color="orange")
    run = world.run(10_000, until=ov.impact(ball, earth))
    return Drop(run, earth, ball, ov.Frame.ground(earth, longitude=-90 * degree), height)


def exaggerated(drop: Drop) -> ov.Show:
    run, earth, ball, ground, height = drop
    end = run.duration
    show = ov.Show(run, seconds=19)
    show.style(earth, ball, label="")
    show.light((-0.3, 0.7, 0.65))
    words = "A tower's top goes round a bigger circle than its foot, so it moves faster."
    ready = show.hold(0, 5, words, chapter="Exaggerated")
    show.caption("The ball starts with that extra eastward speed, and gets ahead.", at=ready.end)
    show.caption("From the ground, a sideways force seems to act.", at=0.55 * end)
    show.hold(end, 3, "It lands to the east of the plumb line.")

    foot, top = ground.place(run, (0, 0, 0)), ground.place(run, (0, 0, height))
    space = show.view("From space", scale_bar=False)
    space.note(f"Tower {height / km:,.0f} km tall, spin × {earth.spin / SPIN:.0f}")
    space.circle(earth, 1.003 * RADIUS, color="ink")
    space.circle(earth, RADIUS + height, color=ball, until=ready)
    fastest = run.speed(ball, 0)
    space.velocity(ball, label="faster", full=fastest, length=300, until=ready)
    space.arrow(
        ground.place(run, (0, 0, 0.03 * height)),
        (earth.spin * RADIUS, 0),
        label="slower",
        full=fastest,
        length=300,
        until=ready,
    )
    space.fit(
        top, (0, 0.3 * RADIUS), during=(0, 0), tilt=-28 * degree, lens=45 * degree, margin=0.15
    )
    space.fit(ball, top, (0, 0.4 * RADIUS), margin=0.12, at=ov.before(ready.end))

    local = show.view("From the ground", ground, scale_bar=False, at=0.45 * end)
    local.signpost("east", along=(1, 0, 0), color="ink")
    local.coriolis(ball, length=130, at=0.55 * end)
    local.fit(ball, (0, 0, -0.25 * height), (0, 0, 1.1 * height), tilt=90 * degree)
    for view in (space, local):
        view.tower(height, frame=ground, color="ink")
        view.line(top, foot, dashed=True, color="ink")
    return show


def narrate(show: ov.Show, drop: Drop) -> tuple[ov.Hold, ov.Hold]:
    words = f"Now the true spin, and a tower {drop.height:,g} m tall."
    ready = show.hold(0, 3.5, words, chapter="The real thing")
    show.caption("The faster it falls, the harder the Coriolis force pushes east.", at=ready.end)
    closer = show.hold(drop.run.duration, 4, "It seems to have dropped straight down. Look closer.")
    show.caption("It lands a little to the east, because the Earth turns.", at=closer.end)
    return ready, closer


def draw(show: ov.Show, drop: Drop, ready: ov.Hold, closer: ov.Hold) -> None:
    run, _, ball, ground, height = drop
    end = run.duration
    landing = ground.position(run, ball, end)
    miss, unit = drift(fall_time(height)), unit_for(height)
    show.style(ball, label="")
    show.light((-0.3, 0.7, 0.65))

    view = show.view("From the ground", ground, bodies=[ball], stars=False, scale_bar=False)
    fields = [(radius, -0.002) for radius in (0, *np.geomspace(0.3, 40, 24))]
    view.model(ov.Model.lathe(fields, sides=32, tones=(0.2, 0.24)), scale=height, color="green")
    view.tower(height, color="ink", until=closer)
    view.line((0, 0, height), (0, 0, 0), dashed=True, color="ink")
    view.signpost("east", along=(1, 0, 0), color="ink", until=closer.start)
    view.coriolis(ball, at=ready.end, until=ov.before(end))
    ends = (0, 0, 0), (0, 0, height)
    view.fit(*ends, tilt=68 * degree, turn=-30 * degree, lens=50 * degree, margin=0.15)
    view.fit(*ends, tilt=82 * degree, lens=50 * degree, margin=0.15, at=ready, seconds=3.5)

    # A target under the plumb line, far too small to see until the camera is on top of it.
    view.compass(1.5 * miss, letters=False, color="ink", at=closer)
    view.mark((1.5 * miss, 0, 0), "east", dot=False, color="ink", at=closer.end)
    view.mark((0, 0, 0.7 * miss), "plumb line", dot=False, color="ink", at=closer.end)
    view.distance((0, 0, 0.3 * miss), (landing[0], 0, 0.3 * miss), unit=unit, at=closer.end)
    view.note(r"$d = (\omega/3)\sqrt{8h^3/g}$", large=True, at=closer.end)
    view.fit((0, 0, 0), width=2 * miss, tilt=66 * degree, at=closer, seconds=3.5)

    plot = show.plot("Drift to the east", unit=unit, at=0.3 * end, until=closer.start)
    times = np.linspace(0, end, 60)
    plot.line(lambda t: ground.position(run, ball, t)[..., 0], "ball", color=ball)
    plot.curve(times, [drift(t) for t in times], r"$\omega g t^3/3$", color="ink", dashed=True)


def unit_for(height: float) -> str:
    miss = drift(fall_time(height))
    return "mm" if miss < 0.01 else "cm" if miss < 1 else "m"


def check(show: ov.Show, drop: Drop) -> None:
    run, _, ball, ground, height = drop
    east, _, _ = ground.position(run, ball, run.duration)
    time = fall_time(height)

    # Theory takes g as uniform, but it weakens by 2h/R on the way up the tower.
    rough = 2 * height / RADIUS + 1e-6
    show.reading("fall_time", run.duration, unit="s", expect=time, rel=rough)
    show.reading(
        "deflection",
        east,
        unit=unit_for(height),
        expect=drift(time),
        rel=rough,
        abs=1e-8,  # rounding, in a position that is measured from the Earth's centre
        digits=3,
    )
    show.reading("direction", "east" if east > 0 else "west", expect="east")
