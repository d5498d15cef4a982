"""Enlarge an orbit, keeping its shape. What happens to its speed, its energy and its year?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import au

PRESETS = {"Nine times: 27 laps": {"scale": 9.0}, "Twice the year": {"scale": 2 ** (2 / 3)}}


def time_a_lap(planet: ov.Body) -> float:
    """Fly a planet alone from the x axis, until it comes down through it again."""
    world = ov.World()
    world.add(ov.SUN, fixed=True)
    twin = world.body("Twin", position=planet.position, velocity=planet.velocity)
    home = ov.when(lambda t, state: state.position(twin)[1], -1, name="home")
    ample = 2 * ov.Orbit.from_state(ov.SUN, twin.position, twin.velocity).period
    return world.run(ample, until=home).event("home").time


@ov.scene("Scaling an orbit", topic="Orbits and rockets", presets=PRESETS)
def scaled_orbits(
    scale: float = ov.param(4.0, min=0.04, max=25, slider=(1, 9), help="the copy's size, s"),
    eccentricity: float = ov.param(0.5, min=0, max=0.99, slider=(0, 0.9), help="of the original"),
) -> ov.Show:
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    ellipse = ov.Orbit.from_elements(sun, semi_major_axis=au / min(scale, 1),  # the smaller is 1 au
                                     eccentricity=eccentricity, anomaly=math.pi)
    original = world.body("Original", orbit=ellipse, look="earth", color="blue")
    copy = world.body("Copy", position=scale * ellipse.position, look="mars", color="orange",
                      velocity=ellipse.velocity / math.sqrt(scale))
    lap, copy_lap = time_a_lap(original), time_a_lap(copy)
    run = world.run(max(lap, copy_lap))
    end = run.duration
    before, after = run.orbit(original, sun, end), run.orbit(copy, sun, end)

    show = ov.Show(run, seconds=34, clock="yr")
    show.style(sun, size=36)
    show.style(sun, original, copy, label="")
    show.hold(0, 3, "Here is one orbit round the Sun.", chapter="The copy")
    grow = show.hold(0, 3.5, f"Copy it, with every distance from the Sun multiplied by "
                     f"$s$ = {scale:.3g}.")
    show.style(copy, at=grow)
    aim = show.hold(0, 4, "To stay on the copy, a planet needs its speed divided by √s.")
    show.caption("It has $s$ times as far to go, at 1/√s of the speed. Count the laps.", at=aim.end,
                 chapter="The race")
    show.caption("Its binding energy is divided by $s$; its angular momentum is √s times as much.",
                 at=end / 2)
    law = show.hold(end, 1, "The same shape, with a year s√s times as long: Kepler's third law.",
                    chapter="The result")

    view = show.view()
    view.fit(original, sun, margin=0.25)
    view.fit(margin=0.06, at=grow, seconds=2.5)
    view.orbit(original, sun, dashed=False)
    view.orbit(copy, sun, at=grow)
    view.mark(original, "Original", color=original, dot=False, until=aim)
    view.mark(copy, "Copy", color=copy, dot=False, at=grow)
    view.trail(original, length=0.6 * lap)
    view.trail(copy)
    for anomaly in np.linspace(0, 2 * math.pi, 8, endpoint=False):
        point = ellipse.point(anomaly)
        view.line(sun, max(scale, 1) * point, dashed=True, width=1.5, at=grow, until=aim)
        view.mark(point, color=original, at=grow, until=aim)
        view.mark(scale * point, color=copy, at=grow, until=aim)
    view.velocity(original, copy, length=200, during=aim)
    view.note(r"$v \propto 1/\sqrt{s}$", large=True, at=aim)
    view.note(r"$T \propto s^{3/2}$", large=True, at=law)
    show.readout("Original's laps", lambda t: t / lap, decimals=2, color=original)
    show.readout("Copy's laps", lambda t: t / copy_lap, decimals=2, color=copy)
    plot = show.plot("Distance from the Sun", unit="au")
    plot.line(run.distance(original, sun), color=original)
    plot.line(run.distance(copy, sun), color=copy, at=grow)

    energy, spin = after.energy / before.energy, after.angular_momentum / before.angular_momentum
    bars = show.bars("Copy ÷ original")
    bars.bar("size", after.semi_major_axis / before.semi_major_axis, color=copy, at=grow)
    bars.bar("speed", run.speed(copy, copy_lap) / run.speed(original, lap), color=copy, at=aim)
    bars.bar("energy", energy, color=copy, at=end / 2)
    bars.bar("angular momentum", spin, color=copy, at=end / 2)
    bars.bar("period", copy_lap / lap, color="green", at=law)

    show.reading("period_ratio", copy_lap / lap, expect=scale**1.5, rel=1e-9, formula="s√s")
    show.reading("energy_ratio", energy, expect=1 / scale, rel=1e-9, formula="1/s")
    show.reading("angular_momentum_ratio", spin, expect=math.sqrt(scale), rel=1e-9, formula="√s")
    show.reading("eccentricity", after.eccentricity, expect=eccentricity, abs=1e-9,
                 label="Copy's eccentricity", formula="original's")
    return show
