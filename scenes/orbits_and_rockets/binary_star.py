"""Two stars pull on each other, and both move. Can we still treat them as one orbit?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import au

PRESETS: dict[str, dict[str, float]] = {
    "Twins": {},
    "A light companion": {"mass_ratio": 0.2},
    "Circles": {"mass_ratio": 0.5, "eccentricity": 0},
}


@ov.scene("A binary star", topic="Orbits and rockets", presets=PRESETS)
def binary_star(
    mass_ratio: float = ov.param(1.0, min=1e-6, max=1000, slider=(0.1, 10), log=True,
                                 help="star 2 over star 1, which has the Sun's mass"),
    eccentricity: float = ov.param(0.5, min=0, max=0.95, slider=(0, 0.8)),
) -> ov.Show:
    total, share = ov.SUN.mass * (1 + mass_ratio), mass_ratio / (1 + mass_ratio)
    reduced_mass = ov.SUN.mass * share

    def one_body(name: str, central: float, color: str) -> tuple[ov.World, ov.Body, ov.Orbit]:
        """A world with one body on the pair's ellipse, round a mass that cannot move."""
        world = ov.World()
        hub = world.body("$m_1 + m_2$", central, fixed=True, color="ink")
        orbit = ov.Orbit.from_elements(hub, semi_major_axis=au, eccentricity=eccentricity,
                                       anomaly=math.pi)
        return world, world.body(name, orbit=orbit, color=color), orbit

    single, reduced, orbit = one_body("Reduced mass μ", total, "green")
    pinned, held, slower = one_body("If star 1 were held", ov.SUN.mass, "grey")

    # The stars share out the separation and its velocity, so the barycentre stays at rest.
    world, r, v = ov.World(), orbit.position, orbit.velocity
    first = world.body("Star 1", ov.SUN.mass, position=-share * r, velocity=-share * v,
                       radius=ov.SUN.radius, look="star", color="orange")
    second = world.body("Star 2", ov.SUN.mass * mass_ratio, position=(1 - share) * r,
                        velocity=(1 - share) * v, radius=ov.SUN.radius, look="star", color="blue")
    two_laps = ov.when(lambda t, state: state.position(second)[1], -1, count=2)
    one_lap = ov.when(lambda t, state: state.position(held)[1], -1)
    run = world.run(3 * orbit.period, until=two_laps)
    alone, period = single.run(run.duration), run.duration / 2
    held_period = pinned.run(2 * slower.period, until=one_lap).duration

    def kinetic(t: float | np.ndarray) -> np.ndarray:
        """Of both stars, for each kilogram of the reduced mass."""
        both = sum(star.mass * run.speed(star, t) ** 2 / 2 for star in (first, second))
        return np.asarray(both / reduced_mass)

    def potential(t: float | np.ndarray) -> np.ndarray:
        return np.asarray(-first.gm * second.mass / run.distance(first, second, t) / reduced_mass)

    times = np.linspace(0, period, 4000, endpoint=False)
    mean_k, mean_v = kinetic(times).mean(), potential(times).mean()

    show = ov.Show(run, alone, pinned.run(run.duration), seconds=34)
    for star in (first, second):
        show.style(star, size=max(64 * (star.mass / total) ** (1 / 3), 18))
    show.style(reduced, size=22)
    show.style(held, size=22, at=0.3 * period)
    show.hold(0, 3.5, "Two stars orbit their barycentre, which stays put.", chapter="Two bodies")
    one = show.hold(0, 4, "The arrow between them moves like one body round their total mass.")
    show.caption("Hold star 1 still, and the same ellipse would take longer.", at=0.3 * period)
    means = show.hold(period, 4, "On average, kinetic energy is minus half the potential energy.",
                      chapter="The virial theorem")
    show.caption("Kepler's laws still hold, with the sum of the two masses.", at=1.4 * period,
                 chapter="The result")

    pair = show.view("Two stars", bodies=[first, second])
    pair.fit(margin=0.15)
    pair.line(-share * orbit.outline(2 * au), color=first, dashed=True, width=1.5)
    pair.line((1 - share) * orbit.outline(2 * au), color=second, dashed=True, width=1.5)
    pair.mark((0, 0), "barycentre")
    pair.pointer(first, second, color=reduced, at=one)
    pair.note(r"$T^2 = 4\pi^2 a^3 / G(m_1 + m_2)$", large=True, at=one)
    pair.note(r"$\mu = m_1 m_2 / (m_1 + m_2)$", large=True, at=one)
    equivalent = show.view("One body", bodies=[alone.bodies[0], reduced, held])
    equivalent.orbit(orbit)
    equivalent.trail(reduced)
    equivalent.pointer((0, 0), reduced, label="$r$", color=reduced, at=one)
    plot = show.plot("Energy / μ", unit="GJ/kg")
    plot.line(kinetic, "kinetic", color="pink")
    plot.line(potential, "potential", color="cyan")
    plot.level(mean_k, color="pink", at=means)
    plot.level(mean_v, color="cyan", at=means)

    apart = run.position(second, times, first) - alone.position(reduced, times)
    show.reading("period", period, unit="days", expect=orbit.period)
    show.reading("period_ratio", period / held_period, expect=1 / math.sqrt(1 + mass_ratio),
                 label="Period, free over held")
    show.reading("virial_ratio", mean_k / mean_v, expect=-0.5, label="Mean K over mean V")
    show.reading("reduced_body_error", np.abs(apart).max(), unit="m", expect=0.0, abs=1e-9 * au,
                 card=False)
    return show
