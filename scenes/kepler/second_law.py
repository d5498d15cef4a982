"""A planet hurries when near the Sun and dawdles when far. What stays the same?"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import au, day, degree

PRESETS: dict[str, dict[str, float]] = {
    "The Earth's shape, by months": {"eccentricity": 0.0167, "sectors": 12},
    "A comet's": {"eccentricity": 0.9},
}
COLORS = ("orange", "blue", "green", "pink")


class Lap(NamedTuple):
    run: ov.Run
    sun: ov.Body
    planet: ov.Body
    cuts: np.ndarray  # the times between one slice and the next
    times: np.ndarray  # a great many, close together
    swept: np.ndarray  # the area swept by each of those

    def area(self, start: float, end: float) -> float:
        before, after = np.interp([start, end], self.times, self.swept)
        return float(after - before)

    def slice_so_far(self, i: int, t: float) -> float:
        start, end = self.cuts[i], self.cuts[i + 1]
        return self.area(start, np.clip(t, start, end))


@ov.scene("Kepler's second law", topic="Kepler's laws", presets=PRESETS)
def second_law(
    eccentricity: float = ov.param(0.6, min=0, max=0.995, slider=(0, 0.95), help="0 is a circle"),
    sectors: int = ov.param(8, min=2, max=60, slider=(2, 16), help="equal times in one lap"),
) -> ov.Show:
    lap = simulate(eccentricity, sectors)
    show = ov.Show(lap.run, seconds=32, clock="days")
    draw(show, lap, eccentricity, sectors, *narrate(show, lap, sectors))
    check(show, lap, eccentricity, sectors)
    return show


def simulate(e: float, sectors: int) -> Lap:
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    ellipse = ov.Orbit.from_elements(sun, semi_major_axis=au, eccentricity=e)
    planet = world.body("Planet", orbit=ellipse, look="earth")
    run = world.run(ellipse.period)

    # Measure the area swept as a surveyor would, by adding up thin triangles: 400 to a step.
    cuts = np.linspace(0, run.duration, sectors + 1)
    steps = run.step_times
    times = np.union1d(cuts, np.linspace(steps[:-1], steps[1:], 400, endpoint=False))
    r = run.position(planet, times)
    triangles = np.cross(r[:-1], r[1:])[:, 2] / 2
    return Lap(run, sun, planet, cuts, times, np.append(0, triangles.cumsum()))


def speed_ratio(lap: Lap) -> float:
    """The planet's speed at perihelion, over that at aphelion."""
    run, planet = lap.run, lap.planet
    return float(run.speed(planet, 0) / run.speed(planet, run.duration / 2))


def narrate(show: ov.Show, lap: Lap, sectors: int) -> tuple[ov.Hold, float]:
    year, ratio = lap.run.duration, speed_ratio(lap)
    if math.isclose(ratio, 1):
        slices = "On a circle the speed is steady, and the slices match."
    elif sectors == 2:
        slices = "It slows going out and speeds up coming back: two mirror images."
    elif ratio < 1.2:
        slices = f"Its speed changes by only {ratio - 1:.1%}, so the slices look alike."
    else:
        slices = "The further out, the slower it goes: a longer slice, but a thinner one."

    show.hold(0, 3, "A planet sets out on one lap of the Sun.", chapter="Equal times")
    each = year / sectors / day
    cut = show.hold(0, 3.5, f"Cut its year into {sectors} equal times, of {each:.1f} days.")
    sweep = "The line from the Sun to the planet sweeps out an area in each."
    show.caption(sweep, at=cut.end, chapter="The sweep")
    show.caption(slices, at=0.28 * year)
    why = 0.58 * year
    show.caption("A pull straight at the Sun cannot change the angular momentum $L$.", at=why)
    show.caption("And $L$ sets the rate at which area is swept.", at=0.82 * year)
    show.hold(year, 1.5, "Equal times sweep equal areas.", chapter="Equal areas")
    return cut, why


def draw(show: ov.Show, lap: Lap, e: float, sectors: int, cut: ov.Hold, why: float) -> None:
    run, sun, planet, cuts = lap.run, lap.sun, lap.planet, lap.cuts
    year = run.duration
    size = min(64, 16 + 300 * (1 - e))  # smaller where the two pass close
    show.style(sun, size=size, label="")
    show.style(planet, size=0.75 * size, label="")

    def pull(t: float) -> np.ndarray:
        """Times r², it keeps one length: only its direction matters here."""
        return np.asarray(run.acceleration(planet, t) * run.distance(planet, sun, t) ** 2)

    view = show.view()
    view.fit(planet, tilt=64 * degree, turn=25 * degree, circle=-3 * degree, lens=55 * degree)
    view.fit(planet, tilt=0, margin=0.01, at=cut)
    view.plane(sun, until=cut)
    view.orbit(planet, sun, dashed=False)
    view.trail(planet)
    view.line(sun, planet, color="ink", width=3.5, at=cut)
    view.velocity(planet, label="$v$", color="ink", length=190, until=ov.before(year))
    view.arrow(planet, pull, label="pull", color="yellow", length=90, at=why, until=0.82 * year)
    view.note("$dA/dt = L/2$", large=True, at=0.82 * year)
    view.note("$L$ is for each kilogram", at=0.82 * year)
    sweeping = (cut.end, ov.before(year))
    show.readout("From the Sun", run.distance(planet, sun), unit="au", decimals=2, during=sweeping)
    show.readout("Speed", run.speed(planet), unit="km/s", decimals=1, during=sweeping)

    colors = [COLORS[i % len(COLORS)] for i in range(sectors)]
    if colors[-1] == colors[0]:
        colors[-1] = "purple"
    few = sectors <= 16
    for i, color in enumerate(colors):
        number = f"{i + 1}" if few else ""
        view.sweep(planet, sun, cuts[i], cuts[i + 1], color=color, opacity=0.55, label=number)
    if few:
        bars = show.bars("Area of each slice", unit="au^2", at=cuts[1], inset=sectors <= 8)
        for i, color in enumerate(colors):
            bars.bar(f"{i + 1}", partial(lap.slice_so_far, i), color=color, at=cuts[i])
    else:
        plot = show.plot("Area swept", unit="au^2", at=year / 8, inset=True)
        plot.line(partial(lap.area, 0))


def check(show: ov.Show, lap: Lap, e: float, sectors: int) -> None:
    a = au
    b = a * math.sqrt(1 - e**2)
    whole = math.pi * a * b
    fastest_over_slowest = (1 + e) / (1 - e)

    # A triangle falls short of its curved slice by the share GM dt²/6r³. Allow twice the worst.
    dt = np.diff(lap.times)
    r = lap.run.distance(lap.planet, lap.sun, lap.times[1:])
    short = 2 * (lap.sun.gm * dt**2 / (6 * r**3)).max()

    areas = [lap.slice_so_far(i, lap.run.duration) for i in range(sectors)]
    show.reading("whole_area", lap.swept[-1], unit="au^2", expect=whole, rel=short, formula="πab")
    for name, area in ("smallest_area", min(areas)), ("largest_area", max(areas)):
        show.reading(
            name, area, unit="au^2", expect=whole / sectors, rel=short, formula=f"πab/{sectors}"
        )
    show.reading(
        "speed_ratio",
        speed_ratio(lap),
        expect=fastest_over_slowest,
        label="Fastest ÷ slowest",
        formula="(1 + e)/(1 − e)",
    )
