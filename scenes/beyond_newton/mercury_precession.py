"""Mercury's orbit turns by 43″ a century more than Newton allows. Can relativity supply it?"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

import orbitviz as ov
from orbitviz.units import arcsec, degree, km, year

LAPS = 415  # Mercury's, in a century


class Flight(NamedTuple):
    run: ov.Run
    sun: ov.Body
    mercury: ov.Body
    times: list[float]  # of each perihelion
    places: NDArray[np.float64]  # of each

    def turned(self, t: Any) -> Any:
        """How far the perihelion has gone round, where that is under half a turn."""
        x, y, _ = self.places.T
        return np.interp(t, self.times, np.arctan2(y, x))

    def perihelion(self, t: float) -> tuple[float, float]:
        x, y, _ = self.places.T
        return float(np.interp(t, self.times, x)), float(np.interp(t, self.times, y))


@ov.scene(
    "Mercury's perihelion",
    topic="Beyond Newton",
    presets={"A longer ellipse": {"eccentricity": 0.6}},
)
def mercury_precession(
    exaggeration: float = ov.param(
        1e6, min=1, max=2e6, slider=(1e5, 2e6), help="of relativity, in the first part only"
    ),
    eccentricity: float = ov.param(ov.MERCURY.eccentricity, min=0.01, max=0.7, slider=(0.1, 0.6)),
) -> ov.Show:
    ellipse = ov.Orbit.from_elements(
        ov.SUN, semi_major_axis=ov.MERCURY.distance, eccentricity=eccentricity
    )
    strong = simulate(ellipse, exaggeration, laps=5)
    einstein = simulate(ellipse, 1, LAPS)
    newton = simulate(ellipse, 0, LAPS)

    first = ov.Show(strong.run, seconds=19)
    draw_exaggerated(first, strong, ellipse, exaggeration, narrate_exaggerated(first, strong))
    second = ov.Show(einstein.run, seconds=20.5, clock="yr")
    draw_century(second, einstein, newton, ellipse, narrate_century(second, eccentricity))
    check(second, einstein, newton, ellipse)
    return first.then(second)


def simulate(ellipse: ov.Orbit, strength: float, laps: int) -> Flight:
    """Relativity is at `strength` times the truth."""
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)

    # This angular momentum keeps the nearest and farthest distances the same at any strength.
    p, e, r = ellipse.semi_latus_rectum, ellipse.eccentricity, ellipse.periapsis
    extra = strength * (3 + e**2) * sun.gm / (ov.C**2 * p)
    ell = math.sqrt(sun.gm * p / (1 - extra))

    mercury = world.body(
        "Mercury", radius=ov.MERCURY.radius, position=(r, 0), velocity=(0, ell / r), color="cyan"
    )
    if strength:
        world.relativity(mercury, sun, c=ov.C / math.sqrt(strength))
    run = world.run(laps * year, until=ov.periapsis(mercury, sun, count=laps))
    times = [0.0, *(event.time for event in run.find("periapsis"))]
    return Flight(run, sun, mercury, times, run.position(mercury, times))


def narrate_exaggerated(show: ov.Show, flight: Flight) -> ov.Hold:
    lap = flight.times[1]
    words = "Under Newton's law alone, Mercury would retrace this ellipse."
    start = show.hold(0, 3.5, words, chapter="Exaggerated")
    show.caption("Relativity adds a little pull, strongest near the Sun.", at=start.end)
    show.slow(0, factor=3, seconds=3)
    show.hold(lap, 3.5, "So the nearest point, the perihelion, comes further round.")
    show.caption("Lap after lap, the whole orbit turns.", at=1.15 * lap)
    show.hold(flight.run.duration, 1)
    return start


def narrate_century(show: ov.Show, eccentricity: float) -> ov.Hold:
    words = "At true strength the turn is tiny, so look very closely."
    show.hold(0, 1.5, words, chapter="True strength")
    zoom = show.hold(0, 4.5)
    words = f"A century goes by: {LAPS} laps, too quick to see. The perihelion creeps on."
    show.caption(words, at=zoom.end)
    if eccentricity == ov.MERCURY.eccentricity:
        ending = "That slow turn is the part that the other planets' pulls could not explain."
    else:
        ending = "For the same length of year, a narrower ellipse turns faster."
    show.caption(ending, at=show.run.duration)
    return zoom


def draw_exaggerated(
    show: ov.Show, flight: Flight, ellipse: ov.Orbit, exaggeration: float, start: ov.Hold
) -> None:
    _, sun, mercury, times, places = flight
    show.style(sun, label="", size=70)
    show.style(mercury, label="", size=34)
    view = show.view()
    view.note("$V = -GM/r - GML^2/(c^2r^3)$", large=True, at=start.end)
    view.note(f"Relativity × {exaggeration:,.0f}", large=True, at=start.end)
    view.plane(sun, 1.5 * ellipse.apoapsis, until=times[1])
    view.orbit(ellipse)
    view.trail(mercury)
    view.mark(mercury, "Mercury", color=mercury, dot=False, until=times[1] / 2)
    for time, place in zip(times, places, strict=True):
        view.pointer(sun, place, color="orange", at=ov.before(time))
    view.mark(places[0] / 2, "to perihelion", color="orange", dot=False, until=start.end)
    first_turn = (ov.before(times[1]), times[2])
    view.angle(places[0], sun, places[1], reflex=True, radius=170, filled=True, during=first_turn)

    outline = ellipse.outline(math.inf)
    view.fit(outline, margin=0.1, tilt=62 * degree, turn=20 * degree, lens=50 * degree)
    view.fit(mercury, outline, tilt=0, at=start.end, seconds=3)  # square-on, for the angle


def draw_century(
    show: ov.Show, einstein: Flight, newton: Flight, ellipse: ov.Orbit, zoom: ov.Hold
) -> None:
    first, last = einstein.places[0], einstein.places[-1]
    size = einstein.mercury.radius
    show.style(einstein.sun, label="")
    view = show.view(trails=False)
    view.orbit(ellipse)
    view.fit(ellipse.outline(math.inf))
    view.fit((first + last) / 2, width=math.dist(first, last) + 6000 * km, at=zoom, seconds=4)
    view.circle(first, size, label="first perihelion", at=zoom.end)
    view.circle(
        einstein.perihelion, size, label="latest", color="orange", dashed=False, at=zoom.end
    )
    view.signpost("to the Sun", (0, 0, 0), at=zoom.end)
    show.readout(
        "The perihelion has moved",
        lambda t: ellipse.periapsis * einstein.turned(t),
        unit="km",
        decimals=0,
        color="orange",
        at=zoom.end,
    )
    plot = show.plot("Turn of the perihelion", unit="arcsec", x_unit="yr", at=zoom.end)
    plot.line(einstein.turned, "Einstein", color="orange")
    plot.line(newton.turned, "Newton", color="blue")


def advance_per_lap(gm: float, p: float) -> float:
    """First order in GM/c²p, so it errs by a few times that: under a millionth."""
    return 6 * math.pi * gm / (ov.C**2 * p)


def check(show: ov.Show, einstein: Flight, newton: Flight, ellipse: ov.Orbit) -> None:
    duration, century = einstein.run.duration, 100 * year
    turn = einstein.turned(duration)
    theory = advance_per_lap(ov.SUN.gm, ellipse.semi_latus_rectum)
    show.reading("advance_per_lap", turn / LAPS, unit="arcsec", expect=theory, formula="6πGM/(c²p)")
    show.reading(
        "advance_per_century",
        turn * century / duration,
        unit="arcsec",
        expect=theory * century / ellipse.period,
    )
    show.reading(
        "newton_advance",
        newton.turned(newton.run.duration),
        unit="arcsec",
        expect=0.0,
        abs=1e-4 * arcsec,  # for rounding, summed over a century
        label="Without relativity",
    )
