"""Enlarge an orbit, keeping its shape. What happens to its speed, its energy and its year?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import au, degree

PRESETS = {"Nine times: 27 laps": {"scale": 9.0}, "Twice the year": {"scale": 2 ** (2 / 3)}}


class Pair(NamedTuple):
    run: ov.Run
    sun: ov.Body
    original: ov.Body
    copy: ov.Body
    lap: float
    copy_lap: float


class Ratios(NamedTuple):
    """Each is measured from the run: the copy's, over the original's."""

    size: float
    speed: float
    energy: float
    angular_momentum: float
    period: float


class Beats(NamedTuple):
    grow: ov.Hold
    aim: ov.Hold
    halfway: float
    law: ov.Hold


@ov.scene("Scaling an orbit", topic="Kepler's laws", presets=PRESETS)
def scaled_orbits(
    scale: float = ov.param(4.0, min=0.04, max=25, slider=(1, 9), help="the copy's size, s"),
    eccentricity: float = ov.param(0.5, min=0, max=0.99, slider=(0, 0.9), help="of the original"),
) -> ov.Show:
    pair = simulate(scale, eccentricity)
    ratios = measure(pair)
    show = ov.Show(pair.run, seconds=36, clock="yr")
    beats = narrate(show, pair, scale, ratios)
    draw(show, pair, scale, beats)
    chart(show, pair, ratios, beats)
    check(show, pair, scale, eccentricity, ratios)
    return show


def simulate(s: float, e: float) -> Pair:
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    a = au / min(s, 1)  # the smaller of the two is 1 au
    ellipse = ov.Orbit.from_elements(sun, semi_major_axis=a, eccentricity=e, anomaly=math.pi)
    original = world.body("Original", orbit=ellipse, look="earth", color="blue")
    copy = world.body(
        "Copy",
        position=ellipse.position * s,
        velocity=ellipse.velocity / math.sqrt(s),
        look="mars",
        color="orange",
    )

    def time_a_lap(planet: ov.Body) -> float:
        """It starts on the x axis, and is home when it comes down through it again."""
        home = ov.when(lambda t, state: state.position(planet)[1], -1, name="home")
        ample = 2 * ov.Orbit.from_state(sun, planet.position, planet.velocity).period
        return world.run(ample, until=home).event("home").time

    lap, copy_lap = time_a_lap(original), time_a_lap(copy)
    return Pair(world.run(max(lap, copy_lap)), sun, original, copy, lap, copy_lap)


def measure(pair: Pair) -> Ratios:
    run, sun, original, copy, lap, copy_lap = pair
    old = run.orbit(original, sun, run.duration)
    new = run.orbit(copy, sun, run.duration)
    return Ratios(
        size=new.semi_major_axis / old.semi_major_axis,
        speed=float(run.speed(copy, copy_lap) / run.speed(original, lap)),
        energy=new.energy / old.energy,
        angular_momentum=new.angular_momentum / old.angular_momentum,
        period=copy_lap / lap,
    )


def narrate(show: ov.Show, pair: Pair, s: float, ratios: Ratios) -> Beats:
    end = pair.run.duration
    show.hold(0, 3, "Here is one orbit round the Sun.", chapter="The copy")
    grow = show.hold(
        0, 4, f"Copy it, with every distance from the Sun multiplied by $s$ = {s:.3g}."
    )
    aim = show.hold(0, 4, r"To stay on the copy, a planet needs its speed divided by $\sqrt{s}$.")
    race = r"It has $s$ times as far to go, at $1/\sqrt{s}$ of the speed. Count the laps."
    if s == 1:
        race = "With $s = 1$ nothing has changed, so the two planets go as one."
    show.caption(race, at=aim.end, chapter="The race")
    words = r"Binding energy is divided by $s$; angular momentum $L$ is multiplied by $\sqrt{s}$."
    show.caption(words, at=end / 2)
    words = f"The same shape, with the year multiplied by {ratios.period:.3g}: Kepler's third law."
    law = show.hold(end, 1, words, chapter="The result")
    return Beats(grow, aim, end / 2, law)


def draw(show: ov.Show, pair: Pair, s: float, beats: Beats) -> None:
    run, sun, original, copy, lap, _ = pair
    grow, aim, _, law = beats
    show.style(sun, size=36, label="")
    show.style(original, copy, size=30, label="")
    show.style(copy, at=grow)

    view = show.view()
    view.fit(original, tilt=62 * degree, turn=-30 * degree, circle=3 * degree, lens=55 * degree)
    view.fit(tilt=0, at=grow, seconds=2.5)
    view.plane(sun, until=grow)
    view.orbit(original, sun, dashed=False)
    view.orbit(copy, sun, at=grow)
    view.mark(original, "Original", color=original, dot=False, until=grow.start)
    view.mark(copy, "Copy", color=copy, dot=False, at=grow)
    view.trail(original, length=0.6 * lap)
    view.trail(copy)
    view.velocity(original, copy, length=170, during=aim)
    view.note(r"$v \propto 1/\sqrt{s}$", large=True, at=aim)
    view.note(r"$T \propto s^{3/2}$", large=True, at=law)

    # Rays from the Sun join points of the original to their copies.
    for anomaly in np.arange(0, 360, 45) * degree:
        point = run.orbit(original, sun).point(anomaly)
        view.line(sun, max(s, 1) * point, dashed=True, width=1.5, during=(grow, aim))
        view.mark(point, color=original, during=(grow, aim))
        view.mark(s * point, color=copy, during=(grow, aim))


def chart(show: ov.Show, pair: Pair, ratios: Ratios, beats: Beats) -> None:
    run, sun, original, copy, lap, copy_lap = pair
    start = beats.aim.end
    show.readout("Original's laps", lambda t: t / lap, decimals=2, color=original, at=start)
    show.readout("Copy's laps", lambda t: t / copy_lap, decimals=2, color=copy, at=start)

    plot = show.plot("From the Sun", unit="au", inset=True, at=run.duration / 8)
    plot.line(run.distance(original, sun), color=original)
    plot.line(run.distance(copy, sun), color=copy)

    bars = show.bars("Copy ÷ original", inset=True, at=beats.halfway)
    bars.bar("size", ratios.size, color=copy)
    bars.bar("speed", ratios.speed, color=copy)
    bars.bar("energy", ratios.energy, color=copy)
    bars.bar("$L$", ratios.angular_momentum, color=copy)
    bars.bar("period", ratios.period, color="green", at=beats.law)


def check(show: ov.Show, pair: Pair, s: float, e: float, ratios: Ratios) -> None:
    for name, measured, theory, formula in [
        ("period_ratio", ratios.period, s ** (3 / 2), "s√s"),
        ("energy_ratio", ratios.energy, 1 / s, "1/s"),
        ("angular_momentum_ratio", ratios.angular_momentum, math.sqrt(s), "√s"),
    ]:
        show.reading(name, measured, expect=theory, rel=1e-9, formula=formula)
    show.reading(
        "eccentricity",
        pair.run.orbit(pair.copy, pair.sun, pair.run.duration).eccentricity,
        expect=e,
        abs=1e-9,  # for a circle's zero
        label="Copy's eccentricity",
        formula="original's",
    )
