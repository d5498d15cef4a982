"""A ball is dropped from a tower on the equator. Does it land at the foot of the plumb line?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import km

RADIUS, SPIN = ov.EARTH.radius, ov.EARTH.spin


def drop(height: float, spin: float) -> tuple[ov.Run, ov.Body, ov.Body, ov.Frame]:
    """Only gravity acts. The ball starts with the speed of the tower's top."""
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, spin=spin, pole=(0, 0, -1))  # east is to the right
    top = RADIUS + height
    ball = world.body("Ball", position=(0, top), velocity=(spin * top, 0), color="orange")
    run = world.run(10_000, until=ov.impact(ball, earth))
    return run, earth, ball, ov.Frame.ground(earth, longitude=-math.pi / 2)


def exaggerated(height: float = 4000 * km, faster: int = 5) -> ov.Show:
    run, earth, ball, ground = drop(height, faster * SPIN)
    show = ov.Show(run, seconds=19)
    show.style(earth, label="")
    ready = show.hold(0, 5, "A tower's top goes round a bigger circle than its foot, so it moves "
                      "faster.", chapter="Exaggerated")
    show.caption("The ball starts with that extra eastward speed, and gets ahead.", at=ready.end)
    show.caption("From the ground, a sideways force seems to act.", at=0.55 * run.duration)
    show.hold(run.duration, 3, "It lands to the east of the plumb line.")

    foot, top = ground.place(run, (0, 0, 0)), ground.place(run, (0, 0, height))
    space = show.view("From space", bodies=[earth, ball])
    space.note(f"Tower {height / km:,.0f} km tall, spin × {faster}")
    space.fit(ball, foot, top, (0, 0.4 * RADIUS), margin=0.1)
    fastest = run.speed(ball, 0)
    space.velocity(ball, label="faster", full=fastest, length=230, until=ready)
    space.arrow(foot, (faster * SPIN * RADIUS, 0), label="slower", full=fastest, length=230,
                until=ready)
    local = show.view("From the ground", ground)
    local.signpost("east", along=(1, 0, 0), color="ink")
    local.fit(ball, (0, 0, -0.25 * height), (0, 0, 1.1 * height), tilt=math.pi / 2)
    local.coriolis(ball, at=ready.end, length=130)
    for view in (space, local):
        view.tower(height, frame=ground)
        view.line(top, foot, dashed=True, color="ink")
    return show


@ov.scene("A drop from a tower", topic="Fields, rotating frames and tides",
          presets={"Burj Khalifa": {"height": 828.0}, "From a table": {"height": 1.0}})
def coriolis_drop(
    height: float = ov.param(100.0, unit="m", min=0.1, max=100 * km, slider=(10, 1000),
                             help="of the tower; there is no air"),
) -> ov.Show:
    run, _, ball, ground = drop(height, SPIN)
    end, g = run.duration, ov.EARTH.gm / RADIUS**2 - SPIN**2 * RADIUS
    landing = ground.position(run, ball, end)
    theory = SPIN / 3 * math.sqrt(8 * height**3 / g)
    unit = "mm" if theory < 0.01 else "cm" if theory < 1 else "m"

    show = ov.Show(run, seconds=19)
    ready = show.hold(0, 3.5, f"Now the true spin, and a tower {height:,g} m tall.",
                      chapter="The real thing")
    show.caption("The faster it falls, the harder the Coriolis force pushes east.", at=ready.end)
    close = show.hold(end, 4, "It seems to have dropped straight down. Look closer.")
    show.caption("It lands a little to the east, because the Earth turns.", at=close.end)

    view = show.view("From the ground", ground, bodies=[ball], stars=False)
    view.block((-5 * height, 0, -2 * height), (5 * height, 0, 0), color="green")
    view.tower(height, until=close)
    view.line((0, 0, height), (0, 0, 0), dashed=True, color="ink")
    view.coriolis(ball, at=ready.end, until=ov.before(end))
    view.fit((0, 0, -0.04 * height), (0, 0, height), tilt=math.pi / 2)
    gap = theory * np.array([(-0.6, 0, -0.25), (1.1, 0, 1)])
    view.fit(gap, tilt=math.pi / 2, at=close, seconds=3.5)
    view.mark((0, 0, 0.4 * theory), "plumb line", dot=False, color="ink", at=close.end)
    view.distance((0, 0, -0.22 * theory), (landing[0], 0, -0.22 * theory), unit=unit, at=close.end)
    view.note(r"$d = (\omega/3)\sqrt{8h^3/g}$", large=True, at=close.end)
    plot = show.plot("Drift to the east", unit=unit)
    times = np.linspace(0, end, 60)
    plot.line(lambda t: ground.position(run, ball, t)[..., 0], "ball", color=ball)
    plot.curve(times, SPIN * g * times**3 / 3, r"$\omega g t^3/3$", color="ink", dashed=True)

    # Theory takes g as uniform, but it weakens by 2h/R on the way up the tower.
    rough = 2 * height / RADIUS + 1e-6
    show.reading("fall_time", end, unit="s", expect=math.sqrt(2 * height / g), rel=rough)
    show.reading("deflection", landing[0], unit=unit, expect=theory, rel=rough, abs=1e-8, digits=3)
    show.reading("direction", "east" if landing[0] > 0 else "west", expect="east")
    return exaggerated().then(show)
