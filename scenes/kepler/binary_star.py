"""Two stars pull on each other, and both move. Can we still treat them as one orbit?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import au, degree

PRESETS: dict[str, dict[str, float]] = {
    "Twins": {},
    "A light companion": {"mass_ratio": 0.2},
    "Circles": {"mass_ratio": 0.5, "eccentricity": 0},
}
SIDE_BY_SIDE = 2.35 * au  # across each of two views, so that their arrows are to one scale


class Binary(NamedTuple):
    """Two laps of the two stars. Energies are for each kilogram of the reduced mass."""

    run: ov.Run
    first: ov.Body
    second: ov.Body

    @property
    def period(self) -> float:
        return self.run.duration / 2

    @property
    def reduced_mass(self) -> float:
        m1, m2 = self.first.mass, self.second.mass
        return m1 * m2 / (m1 + m2)

    def kinetic(self, t: float | np.ndarray) -> np.ndarray:
        m1, m2 = self.first.mass, self.second.mass
        v1, v2 = self.run.speed(self.first, t), self.run.speed(self.second, t)
        return np.asarray((m1 * v1**2 + m2 * v2**2) / 2 / self.reduced_mass)

    def potential(self, t: float | np.ndarray) -> np.ndarray:
        m1, m2 = self.first.mass, self.second.mass
        r = self.run.distance(self.first, self.second, t)
        return np.asarray(-ov.G * m1 * m2 / r / self.reduced_mass)

    def one_lap(self) -> np.ndarray:
        """Evenly spaced times, to average over."""
        return np.linspace(0, self.period, 4000, endpoint=False)


class Single(NamedTuple):
    """One body on the pair's ellipse, round a mass that cannot move."""

    run: ov.Run
    hub: ov.Body
    body: ov.Body
    period: float


class Beats(NamedTuple):
    above: ov.Hold
    one: ov.Hold
    held: float
    home: ov.Hold
    means: ov.Hold


@ov.scene("A binary star", topic="Kepler's laws", presets=PRESETS)
def binary_star(
    mass_ratio: float = ov.param(
        1.0,
        min=1e-6,
        max=1000,
        slider=(0.1, 10),
        log=True,
        help="star 2 over star 1, which has the Sun's mass",
    ),
    eccentricity: float = ov.param(0.5, min=0, max=0.95, slider=(0, 0.8)),
) -> ov.Show:
    m1, m2 = ov.SUN.mass, mass_ratio * ov.SUN.mass
    binary = simulate(m1, m2, eccentricity)
    reduced = simulate_one("Reduced mass μ", m1 + m2, eccentricity, binary.run.duration)
    held = simulate_one("star 1 held", m1, eccentricity, binary.run.duration)
    show = ov.Show(binary.run, reduced.run, held.run, seconds=40)
    beats = narrate(show, binary, held)
    draw_pair(show, binary, beats)
    draw_one_body(show, reduced, held, beats)
    check(show, binary, reduced, held)
    return show


def ellipse(mass: float, e: float) -> ov.Orbit:
    """An orbit of 1 au about this mass, starting from its far end."""
    return ov.Orbit.from_elements(ov.G * mass, semi_major_axis=au, eccentricity=e, anomaly=math.pi)


def simulate(m1: float, m2: float, e: float) -> Binary:
    """The stars share out the separation and its velocity, so the barycentre stays at rest."""
    world = ov.World()
    separation = ellipse(m1 + m2, e)

    def star(name: str, mass: float, share: float, color: str) -> ov.Body:
        r = share * separation.position
        v = share * separation.velocity
        return world.body(
            name, mass, position=r, velocity=v, radius=ov.SUN.radius, look="star", color=color
        )

    first = star("Star 1", m1, -m2 / (m1 + m2), "orange")
    second = star("Star 2", m2, m1 / (m1 + m2), "blue")
    two_laps = ov.when(lambda t, state: state.position(second)[1], -1, count=2)
    return Binary(world.run(3 * separation.period, until=two_laps), first, second)


def simulate_one(name: str, mass: float, e: float, duration: float) -> Single:
    world = ov.World()
    orbit = ellipse(mass, e)
    hub = world.body("Fixed mass", mass, fixed=True)
    body = world.body(name, position=orbit.position, velocity=orbit.velocity)
    one_lap = ov.when(lambda t, state: state.position(body)[1], -1)
    period = world.run(2 * orbit.period, until=one_lap).duration
    return Single(world.run(duration), hub, body, period)


def narrate(show: ov.Show, binary: Binary, held: Single) -> Beats:
    period = binary.period
    show.hold(0, 3, "Two stars orbit their barycentre, which stays put.", chapter="Two bodies")
    above = show.hold(0, 2.5, "Draw an arrow from one to the other.")
    words = "That arrow moves like one body, going round their total mass."
    one = show.hold(0, 2, words, chapter="One body")
    compare = 0.35 * period
    show.caption("Hold star 1 still, and only its own mass would set the pace.", at=compare)
    longer = ov.formatted(100 * (held.period / period - 1), "", 2)
    home = show.hold(period, 3.5, f"The same ellipse would then take {longer}% longer.")
    words = "Now follow the kinetic and potential energy of the pair."
    show.caption(words, at=home.end, chapter="The virial theorem")
    words = "On average, kinetic energy is minus half the potential energy."
    means = show.hold(2 * period, 4, words)
    words = "Kepler's laws still hold, with the sum of the two masses."
    show.hold(2 * period, 0.5, words, chapter="The result")
    return Beats(above, one, compare, home, means)


def draw_pair(show: ov.Show, binary: Binary, beats: Beats) -> None:
    run, first, second = binary
    lap = binary.one_lap()
    view = show.view("Two stars", bodies=[first, second])
    view.fit(tilt=64 * degree, turn=30 * degree, circle=-3 * degree, lens=55 * degree)
    view.fit(tilt=0, margin=0.1, at=beats.above)
    view.fit(tilt=0, width=SIDE_BY_SIDE, at=beats.one, seconds=1)
    view.fit(tilt=0, margin=0.1, at=beats.home.end)
    view.plane(until=beats.above)
    for star in first, second:
        share = star.mass / (first.mass + second.mass)
        show.style(star, size=max(72 * share ** (1 / 3), 18))
        view.line(run.position(star, lap), color=star, width=1.5)
    view.mark((0, 0), color="ink")
    view.mark((0, 0), "barycentre", color="ink", until=beats.above)
    view.pointer(first, second, label="$r$", color="green", at=beats.above, until=beats.home)
    view.note(r"$T^2 = 4\pi^2 a^3 / G(m_1 + m_2)$", large=True, at=beats.home)

    plot = show.plot("Energy / μ", unit="GJ/kg", inset=True, at=beats.home.end)
    plot.line(binary.kinetic, "$K$", color="pink")
    plot.line(binary.potential, "$V$", color="cyan")
    plot.level(binary.kinetic(lap).mean(), color="pink", at=beats.means)
    plot.level(binary.potential(lap).mean(), color="cyan", at=beats.means)


def draw_one_body(show: ov.Show, reduced: Single, held: Single, beats: Beats) -> None:
    show.style(reduced.hub, label="$m_1 + m_2$", color="ink", size=56)
    show.style(reduced.body, label="μ", color="green", size=26)
    show.style(held.body, color="grey", size=26, at=beats.held)
    bodies = [reduced.hub, reduced.body, held.body]
    view = show.view("One body", bodies=bodies, at=beats.one, until=beats.home)
    view.fit(tilt=0, width=SIDE_BY_SIDE)
    view.orbit(reduced.body, reduced.hub)
    view.trail(reduced.body)
    view.pointer(reduced.hub, reduced.body, label="$r$", color=reduced.body)
    view.note(r"reduced mass $\mu = m_1 m_2 / (m_1 + m_2)$")


def check(show: ov.Show, binary: Binary, reduced: Single, held: Single) -> None:
    run, first, second = binary
    m1, m2, a = first.mass, second.mass, au
    period = 2 * math.pi * math.sqrt(a**3 / (ov.G * (m1 + m2)))
    free_over_held = math.sqrt(m1 / (m1 + m2))

    lap = binary.one_lap()
    virial = binary.kinetic(lap).mean() / binary.potential(lap).mean()
    apart = run.position(second, lap, first) - reduced.run.position(reduced.body, lap)
    show.reading("period", binary.period, unit="days", expect=period)
    ratio = binary.period / held.period
    show.reading("period_ratio", ratio, expect=free_over_held, label="Period, free over held")
    show.reading("virial_ratio", virial, expect=-1 / 2, label="Mean K over mean V")
    show.reading(
        "reduced_body_error", np.abs(apart).max(), unit="m", expect=0.0, abs=1e-9 * a, card=False
    )
