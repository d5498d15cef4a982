"""The further a planet is from the Sun, the longer its year. By what rule?"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import au, degree, year

INNER = {ov.MERCURY: "grey", ov.VENUS: "orange", ov.EARTH: "blue", ov.MARS: "red"}
OUTER = {ov.JUPITER: "pink", ov.SATURN: "cyan"}
SIZES = np.array([0.25, 20]) * au  # the ends of the plot


class Lap(NamedTuple):
    """What was measured of one planet."""

    planet: ov.Body
    color: str
    orbit: ov.Orbit
    size: float  # half the way from perihelion to aphelion
    period: float


class Race(NamedTuple):
    run: ov.Run
    sun: ov.Body
    laps: list[Lap]


@ov.scene(
    "Kepler's third law",
    topic="Kepler's laws",
    presets={"A Sun four times as heavy": {"sun_mass": 4.0}},
)
def third_law(
    sun_mass: float = ov.param(
        1.0, min=0.01, max=100, slider=(0.25, 4), log=True, help="as a multiple of the real Sun's"
    ),
) -> ov.Show:
    # Two races, each on its own clock: Mercury laps 122 times in one of Saturn's years.
    gm = sun_mass * ov.SUN.gm
    inner, outer = simulate(INNER, gm), simulate(OUTER, gm)
    first = inner_act(inner, sun_mass)
    second = outer_act(outer, inner, sun_mass)
    check(second, inner.laps + outer.laps, gm)
    return first.then(second)


def simulate(colors: dict[ov.Planet, str], gm: float) -> Race:
    """The planets are massless, so that each feels only the Sun. All start at perihelion."""
    world = ov.World()
    sun = world.add(ov.SUN, gm=gm, fixed=True)
    starters = []
    for real, color in colors.items():
        orbit = ov.Orbit.from_elements(
            gm, semi_major_axis=real.distance, eccentricity=real.eccentricity
        )
        planet = world.body(
            real.name,
            position=orbit.position,
            velocity=orbit.velocity,
            radius=real.radius,
            color=color,
        )
        world.watch(ov.periapsis(planet, sun), ov.apoapsis(planet, sun))
        starters.append((planet, color, orbit))
    slowest, _, widest = starters[-1]
    run = world.run(1.1 * widest.period, until=ov.periapsis(slowest, sun))

    laps = []
    for planet, color, orbit in starters:
        near, far = run.event("periapsis", planet), run.event("apoapsis", planet)
        size = math.dist(run.position(planet, near), run.position(planet, far)) / 2
        laps.append(Lap(planet, color, orbit, size, near.time))
    return Race(run, sun, laps)


def power_law(laps: list[Lap]) -> tuple[float, float]:
    """The slope and intercept of the straight line that best fits log T against log a."""
    log_a = np.log([lap.size for lap in laps])
    log_t = np.log([lap.period for lap in laps])
    slope, intercept = np.polyfit(log_a, log_t, 1)
    return slope, intercept


def inner_act(race: Race, sun_mass: float) -> ov.Show:
    _, venus, _, mars = race.laps
    show = ov.Show(race.run, seconds=18, clock="yr")
    show.hold(0, 3, "Four planets circle the Sun, lined up to race.", chapter="Inner planets")
    start = show.hold(0, 2, "Time one lap of each.")
    show.caption("A wider orbit is a longer way round, and its planet is slower too.", at=start.end)
    show.caption(
        "Each lap adds a point to the plot. Both axes are logarithmic.", at=0.45 * mars.period
    )
    show.hold(mars.period, 1)

    show.style(race.sun, label="", size=64)
    view = show.view()
    view.fit(tilt=66 * degree, turn=25 * degree, circle=-3 * degree, lens=55 * degree)
    view.fit(tilt=0, at=start)
    view.plane(race.sun, until=start)
    for lap in race.laps:
        view.orbit(lap.planet, race.sun, dashed=False, until=start)
    draw_race(show, view, add_plot(show, sun_mass, at=venus.period), race, start)
    return show


def outer_act(race: Race, inner: Race, sun_mass: float) -> ov.Show:
    jupiter, saturn = race.laps
    show = ov.Show(race.run, seconds=21, clock="yr")
    words = "Step back for Jupiter and Saturn, and speed up the clock."
    wider = show.hold(0, 3.5, words, chapter="Outer planets")
    show.caption("The inner four lie on a straight line. Will the giants?", at=wider.end)
    show.caption("Jupiter does. Saturn is nearly twice as far out.", at=jupiter.period)
    words = "One line, of slope 3/2: the period squared goes as the size cubed."
    law = show.hold(saturn.period, 1.5, words, chapter="The law")

    show.style(race.sun, label="", size=24)
    view = show.view()
    view.fit(inner.laps[-1].orbit.outline(2 * au), tilt=0)
    view.fit(tilt=0, margin=0.06, at=wider, seconds=3)
    view.mark((0, -1.9 * au), "inner planets", dot=False, at=wider.end)
    view.note(r"$T^2 = 4\pi^2 a^3/GM$", large=True, at=law)
    plot = add_plot(show, sun_mass)
    for lap in inner.laps:
        view.orbit(lap.orbit, color=lap.color, dashed=False)
        plot.point(lap.size, lap.period, lap.planet.name, color=lap.color)
    slope, intercept = power_law(inner.laps)
    plot.curve(SIZES, math.exp(intercept) * SIZES**slope, color="green", dashed=True, at=wider.end)
    draw_race(show, view, plot, race, wider)
    return show


def add_plot(show: ov.Show, sun_mass: float, at: float | None = None) -> ov.Plot:
    earth_year = year / math.sqrt(sun_mass)
    return show.plot(
        "Period $T$",
        unit="yr",
        x_label="semi-major axis $a$",
        x_unit="au",
        log_x=True,
        log_y=True,
        x_range=(SIZES[0], SIZES[1]),
        y_range=(0.1 * earth_year, 100 * earth_year),
        at=at,
    )


def draw_race(show: ov.Show, view: ov.View, plot: ov.Plot, race: Race, start: ov.Hold) -> None:
    """A finishing line; and for each planet a stopwatch, then a point on the plot."""
    view.line(race.sun, (1.05 * race.laps[-1].size, 0), color="ink", width=2, at=start.end)
    for planet, _, _, size, period in race.laps:
        view.orbit(planet, race.sun)
        view.trail(planet, length=0.6 * period)
        stopwatch = partial(np.minimum, period)
        show.readout(planet.name, stopwatch, unit="yr", decimals=2, color=planet, at=start.end)
        plot.point(size, period, planet.name, color=planet, at=period)


def check(show: ov.Show, laps: list[Lap], gm: float) -> None:
    slope, _ = power_law(laps)
    show.reading("slope", slope, expect=3 / 2, rel=1e-9, label="Slope of log T on log a")
    for lap, real in zip(laps, INNER | OUTER, strict=True):
        a = real.distance
        period = 2 * math.pi * math.sqrt(a**3 / gm)
        show.reading(
            f"{real.name.lower()}_period",
            lap.period,
            unit="yr",
            expect=period,
            rel=1e-9,
            label=f"{real.name}'s year",
            card=real in (ov.MERCURY, ov.EARTH, ov.SATURN),
        )
