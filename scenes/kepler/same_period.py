"""Probes leave one point at one speed, in different directions. Which is back first?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import au, degree

COLORS = ("blue", "green", "orange", "pink", "purple", "cyan")


class Race(NamedTuple):
    run: ov.Run
    sun: ov.Body
    fleet: list[ov.Body]
    laps: list[float]  # when each probe first came home


@ov.scene(
    "Same size, same period",
    topic="Kepler's laws",
    presets={"A circle and a needle": {"eccentricity": 0.99, "probes": 2}},
)
def same_period(
    eccentricity: float = ov.param(
        0.9, min=0, max=0.995, slider=(0.1, 0.99), help="of the thinnest orbit"
    ),
    probes: int = ov.param(4, min=2, max=6, help="from a circle to the thinnest orbit"),
    semi_major_axis: float = ov.param(
        au,
        unit="au",
        min=0.01 * au,
        max=1000 * au,
        slider=(0.5 * au, 5 * au),
        help="of every orbit",
    ),
) -> ov.Show:
    a = semi_major_axis
    if a * (1 - eccentricity) <= ov.SUN.radius:
        raise ov.InputError(
            f"With a = {a / au:g} au and e = {eccentricity:g}, a probe hits the "
            "Sun. Give a larger axis or a smaller eccentricity."
        )
    race = simulate(a, eccentricity, probes)
    show = ov.Show(race.run, seconds=37, clock="yr")
    draw(show, race, a, eccentricity, *narrate(show, race, eccentricity))
    check(show, race, a)
    return show


def simulate(a: float, thinnest: float, probes: int) -> Race:
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    circle = ov.Orbit.circular(sun, a)

    def launch(i: int, e: float) -> ov.Body:
        """Turn the circular velocity outwards by an angle, and its sine is the eccentricity."""
        angle = math.asin(e)
        velocity = circle.speed * np.array([-math.cos(angle), math.sin(angle)])
        probe = world.body(f"Probe {i + 1}", position=(0, a), velocity=velocity, color=COLORS[i])
        world.watch(ov.when(lambda t, state: state.position(probe)[0], -1, name=probe.name))
        return probe

    fleet = [launch(i, e) for i, e in enumerate(np.linspace(0, thinnest, probes))]
    run = world.run(2 * circle.period)
    return Race(run, sun, fleet, [run.event(probe.name).time for probe in fleet])


def narrate(show: ov.Show, race: Race, thinnest: float) -> tuple[ov.Hold, ov.Hold]:
    home = race.laps[0]
    if thinnest > 0:
        aims, paths = "Only their aim differs.", "Each takes its own ellipse. Which is back first?"
    else:
        aims, paths = "Here their aim is the same too.", "So they share one circle."

    show.hold(0, 3, "The probes leave one point at one speed.", chapter="The launch")
    aim = show.hold(0, 2.5, aims)
    show.caption(paths, at=aim.end, chapter="The race")
    show.slow(home, factor=5, seconds=2)
    words = f"A dead heat: all are home after {ov.formatted(home, 'day')}."
    show.hold(home, 3, words, chapter="The reason")
    words = "One speed at one place means one energy, and so one length of major axis."
    why = show.hold(home, 5, words)
    show.caption("The period depends on that length alone, so they meet on every lap.", at=why.end)
    words = "The size of an orbit sets its energy and period. Its shape does not."
    show.caption(words, at=race.run.duration, chapter="The result")
    return aim, why


def draw(show: ov.Show, race: Race, a: float, thinnest: float, aim: ov.Hold, why: ov.Hold) -> None:
    run, sun, fleet, _ = race
    show.style(sun, size=min(56, 16 + 240 * (1 - thinnest)))  # smaller if a probe passes close
    show.style(*fleet, label="", size=26)

    view = show.view()
    lengthwise = -math.asin(thinnest)  # lays the thinnest orbit along the frame
    view.fit(fleet[0], tilt=64 * degree, turn=-155 * degree, margin=0.25, lens=55 * degree)
    view.fit(tilt=0, turn=lengthwise, at=aim)
    view.plane(sun, until=aim)
    view.orbit(fleet[0], sun, dashed=False, until=aim)
    view.mark((0, a), "start", color="ink")
    view.velocity(*fleet, length=190, until=aim)
    view.trail(*fleet, width=3.5)
    view.note("$E = -GM/2a$", large=True, at=why)
    view.note(r"$T^2 \propto a^3$", large=True, at=why.end)

    bars = show.bars("Energy", unit="MJ/kg", inset=True, during=why)
    plot = show.plot("From the Sun", unit="au", y_range=(0, 2.05 * a), inset=True, at=why.end)
    for probe in fleet:
        orbit = run.orbit(probe, sun)
        # The start is an end of the minor axis, so the major axis lies along the aim.
        heading = probe.velocity / run.speed(probe, 0)
        near, far = -orbit.periapsis * heading, orbit.apoapsis * heading
        view.line(near, far, color=probe, width=5, during=why)
        view.mark(far, "$2a$", color=probe, during=why)
        bars.bar(f"e = {orbit.eccentricity:.2f}", run.energy(body=probe), color=probe)
        plot.line(run.distance(probe, sun), color=probe)


def check(show: ov.Show, race: Race, a: float) -> None:
    run, sun, fleet, laps = race
    period = 2 * math.pi * math.sqrt(a**3 / sun.gm)
    energy = -sun.gm / (2 * a)

    spread = max(run.distance(fleet[0], probe, run.duration) for probe in fleet)
    show.reading("shortest_period", min(laps), unit="yr", expect=period, rel=1e-9)
    show.reading("longest_period", max(laps), unit="yr", expect=period, rel=1e-9)
    show.reading(
        "energy",
        run.energy(0.9 * run.duration, fleet[-1]),
        unit="MJ/kg",
        expect=energy,
        rel=1e-9,
        label="Energy, thinnest orbit",
        formula="−GM/2a",
    )
    show.reading(
        "spread", spread, unit="km", expect=0.0, abs=1e-9 * a, label="Apart after two laps"
    )
