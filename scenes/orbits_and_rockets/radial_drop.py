"""How long does a fall take, from so high that gravity grows on the way down?"""

import math
from functools import partial

import numpy as np

import orbitviz as ov
from orbitviz.units import km

GM, R = ov.EARTH.gm, ov.EARTH.radius
PRESETS = {"From the space station's height": {"height": 400 * km},
           "From the Moon's distance": {"height": ov.MOON.distance - R}}


def thinner_ellipses(top: float) -> ov.Show:
    """Sideways throws from one point, ever gentler, round an Earth shrunk to a point."""
    world = ov.World()
    centre = world.body("Earth's mass", gm=GM, fixed=True, color="blue")
    shapes = {0.3: "purple", 0.65: "pink", 0.9: "yellow", 0.995: "green"}
    balls = [world.body(f"e = {e}", position=(0, top), color=color,
                        velocity=(math.sqrt(GM * (1 - e) / top), 0)) for e, color in shapes.items()]
    world.watch(ov.periapsis(balls[-1], centre))
    run = world.run(2 * math.pi * math.sqrt((top / 1.995) ** 3 / GM))  # a lap of the thinnest

    show = ov.Show(run, seconds=17)
    show.style(*balls, size=22, label="")
    start = show.hold(0, 3.5, "Shrink the Earth to a point, and throw four balls sideways.",
                      chapter="Thin ellipses")
    show.caption("The gentler the throw, the thinner the ellipse.", at=start.end)
    show.caption("With no throw it would be a line: a flat ellipse, $2a$ from top to centre.",
                 at=0.8 * run.duration)
    view = show.view()
    view.fit(run.orbit(balls[0], centre).outline(2 * top), margin=0.03)
    view.velocity(*balls, length=220, until=start.end)
    plot = show.plot("Distance from the centre", unit="km")
    for ball in balls:
        view.orbit(ball, centre)
        plot.line(partial(run.distance, ball, centre), ball.name, color=ball)
    # The thinnest still has a = r₀/1.995, so it takes 0.4% longer than the line.
    show.reading("time_to_centre", run.event("periapsis").time, unit="min", rel=0.004, digits=3,
                 expect=math.pi * math.sqrt((top / 2) ** 3 / GM), formula="half a lap of the line",
                 label="The thinnest reaches the centre in")
    return show


@ov.scene("The radial drop", topic="Orbits and rockets", presets=PRESETS)
def radial_drop(
    height: float = ov.param(6371 * km, unit="km", min=1.0, max=1e6 * km, log=True,
                             slider=(400 * km, 60_000 * km), help="above the ground"),
) -> ov.Show:
    top = R + height
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(0.2, 0.9, 0.4))
    ball = world.body("Ball", position=(0, top), color="green")

    # Kepler's equation for e = 1, with the angle η counted from the top.
    eta = np.linspace(0, 2 * math.asin(math.sqrt(height / top)), 200)
    times = math.sqrt((top / 2) ** 3 / GM) * (eta + np.sin(eta))
    heights = height - top * np.sin(eta / 2) ** 2
    run = world.run(2 * times[-1], until=ov.impact(ball, earth))

    show = ov.Show(run, seconds=20)
    show.style(earth, ball, label="")
    start = show.hold(0, 3.5, "Put the ground back, and drop a ball from rest.", chapter="The drop")
    show.caption("It follows that flat ellipse, so Kepler's equation gives the time.", at=start.end)
    show.caption("Gravity is weaker up high, so it lands later than in steady surface gravity.",
                 at=run.duration, chapter="The result")
    view = show.view(scale_bar=False)
    view.fit((0, top + 0.1 * height), (0, R - min(0.25 * height, 2 * R)))
    view.force(ball, label="gravity", color="orange", full=GM / R**2)
    for t in np.linspace(0, run.duration, 10, endpoint=False):
        view.mark(run.position(ball, t), color=ball, at=t)
    view.note(r"$t = \sqrt{a^3/GM}\,(\eta + \sin\eta)$", large=True)
    view.note(r"$r = a\,(1 + \cos\eta)$", large=True)
    show.readout("Gravity", lambda t: GM / run.distance(ball, earth, t) ** 2, unit="m/s^2",
                 color="orange")
    show.readout("Speed", run.speed(ball), unit="m/s", color=ball)
    view.note("Dots mark equal times")
    plot, share = show.plot("Height", unit="km" if height > km else "m"), np.linspace(0, 1, 100)
    steady = math.sqrt(2 * height * R**2 / GM)
    plot.curve(share * steady, height * (1 - share**2), "steady g", color="pink", dashed=True)
    plot.curve(times, heights, "Kepler", color="ink", dashed=True)
    plot.line(lambda t: run.distance(ball, earth, t) - R, "ball", color=ball)

    rough = 1e-9 + 1e-12 * R / height  # an impact is located to 10⁻¹² of the radius
    show.reading("fall_time", run.duration, unit="s", expect=times[-1], rel=rough, digits=6)
    show.reading("impact_speed", run.speed(ball, run.duration), unit="km/s",
                 expect=math.sqrt(2 * GM * height / (R * top)), rel=rough)
    show.reading("delay", run.duration / steady, expect=times[-1] / steady, rel=rough,
                 label="Time ÷ time in steady g")
    return thinner_ellipses(top).then(show)
