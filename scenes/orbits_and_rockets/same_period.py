"""Probes leave one point at one speed, in different directions. Which is back first?"""

import math
from functools import partial

import numpy as np

import orbitviz as ov
from orbitviz.units import au

COLORS = ("blue", "green", "orange", "pink", "purple", "cyan")


@ov.scene("Same size, same period", topic="Orbits and rockets",
          presets={"A circle and a needle": {"eccentricity": 0.99, "probes": 2}})
def same_period(
    eccentricity: float = ov.param(0.9, min=0, max=0.995, slider=(0.1, 0.99),
                                   help="of the thinnest orbit"),
    probes: int = ov.param(4, min=2, max=6, help="from a circle to the thinnest orbit"),
    semi_major_axis: float = ov.param(au, unit="au", min=0.01 * au, max=1000 * au,
                                      slider=(0.5 * au, 5 * au), help="of every orbit"),
) -> ov.Show:
    a = semi_major_axis
    if a * (1 - eccentricity) <= ov.SUN.radius:
        raise ov.InputError(f"With a = {a / au:g} au and e = {eccentricity:g}, a probe hits the "
                            "Sun. Give a larger axis or a smaller eccentricity.")
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    circle = ov.Orbit.circular(sun, a)

    # Turn the circular velocity outwards by an angle, and its sine is the new eccentricity.
    shapes = np.linspace(0, eccentricity, probes)
    headings = [np.array([-math.sqrt(1 - e**2), e, 0]) for e in shapes]
    fleet = [world.body(f"Probe {i + 1}", position=(0, a), velocity=circle.speed * heading,
                        color=COLORS[i]) for i, heading in enumerate(headings)]

    def time_laps(probe: ov.Body) -> None:
        world.watch(ov.when(lambda t, state: state.position(probe)[0], -1, name=probe.name))

    for probe in fleet:
        time_laps(probe)
    run = world.run(2 * circle.period)
    laps = [run.event(probe.name).time for probe in fleet]

    show = ov.Show(run, seconds=34, clock="yr")
    show.style(sun, size=38)
    show.style(*fleet, label="", size=28)
    start = show.hold(0, 4, "The probes leave one point at one speed. Only their aim differs.",
                      chapter="The launch")
    show.caption("Each takes its own ellipse. Which will be back first?", at=start.end,
                 chapter="The race")
    show.slow(laps[0], factor=5, seconds=2)
    show.hold(laps[0], 3, "A dead heat: they all come home together.", chapter="The reason")
    why = show.hold(laps[0], 4.5, "One speed at one place means one energy, and so one length "
                    "of major axis.")
    show.caption("The period depends on that length alone, so they meet on every lap.", at=why.end)
    show.caption("The size of an orbit sets its energy and period. Its shape does not.",
                 at=run.duration, chapter="The result")

    view = show.view()
    view.fit(margin=0.06)
    view.mark((0, a), "start", color="ink")
    view.velocity(*fleet, length=190, until=start)
    view.trail(*fleet, width=3.5)
    view.note("$E = -GM/2a$", large=True, at=why)
    view.note(r"$T^2 \propto a^3$", large=True, at=why.end)
    plot = show.plot("Distance from the Sun", unit="au", y_range=(0, 2.05 * a))
    bars = show.bars("Energy for each kilogram", unit="MJ/kg")
    for probe, e, heading in zip(fleet, shapes, headings, strict=True):
        centre = a * e * heading  # the start is an end of the minor axis
        view.line(centre - a * heading, centre + a * heading, color=probe, width=5, during=why)
        view.mark(centre + a * heading, "$2a$", color=probe, during=why)
        plot.line(partial(run.distance, probe, sun), color=probe)
        bars.bar(f"e = {e:.2f}", partial(run.energy, body=probe), color=probe)

    period, energy = 2 * math.pi * math.sqrt(a**3 / sun.gm), -sun.gm / (2 * a)
    show.reading("shortest_period", min(laps), unit="yr", expect=period, rel=1e-9)
    show.reading("longest_period", max(laps), unit="yr", expect=period, rel=1e-9)
    show.reading("energy", run.energy(0.9 * run.duration, fleet[-1]), unit="MJ/kg", expect=energy,
                 rel=1e-9, label="Energy, thinnest orbit", formula="−GM/2a")
    show.reading("spread", max(run.distance(fleet[0], probe, run.duration) for probe in fleet),
                 unit="km", expect=0.0, abs=1e-9 * a, label="Apart after two laps")
    return show
