"""A planet hurries when near the Sun and dawdles when far. What stays the same?"""

import math
from collections.abc import Callable

import numpy as np

import orbitviz as ov
from orbitviz.units import au, day

PRESETS: dict[str, dict[str, float]] = {
    "The Earth's shape, by months": {"eccentricity": 0.0167, "sectors": 12},
    "A comet's": {"eccentricity": 0.9},
}
COLORS = ("orange", "blue", "green", "pink")


@ov.scene("Kepler's second law", topic="Orbits and rockets", presets=PRESETS)
def second_law(
    eccentricity: float = ov.param(0.6, min=0, max=0.995, slider=(0, 0.95), help="0 is a circle"),
    sectors: int = ov.param(8, min=2, max=60, slider=(2, 16), help="equal times in one lap"),
) -> ov.Show:
    a, e = au, eccentricity
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    ellipse = ov.Orbit.from_elements(sun, semi_major_axis=a, eccentricity=e)
    planet = world.body("Planet", orbit=ellipse, look="earth")
    lap = ellipse.period
    run = world.run(lap)

    # Measure the area swept as a surveyor would, by adding up thin triangles.
    edges, steps = np.linspace(0, lap, sectors + 1), run.step_times
    times = np.union1d(edges, np.linspace(steps[:-1], steps[1:], 400, endpoint=False))
    points = run.position(planet, times)
    swept = np.append(0, np.cross(points[:-1], points[1:])[:, 2].cumsum() / 2)
    areas = np.diff(np.interp(edges, times, swept))

    def filling(i: int) -> Callable[[float], float]:
        before = np.interp(edges[i], times, swept)
        return lambda t: np.clip(np.interp(t, times, swept) - before, 0, areas[i])

    show = ov.Show(run, seconds=30, clock="days")
    show.style(sun, size=64, label="")
    show.style(planet, size=48, label="")
    show.hold(0, 3.5, f"Cut a planet's year into {sectors} equal times, each of "
              f"{lap / sectors / day:.1f} days.", chapter="Equal times")
    show.caption("The line from the Sun to the planet sweeps out an area in each.", at=ov.after(0),
                 chapter="The sweep")
    show.caption("The further out, the slower it goes: a longer slice, but a thinner one."
                 if e else "On a circle the speed is steady, and the slices match.", at=0.3 * lap)
    why = 0.6 * lap
    show.caption("A pull straight at the Sun cannot change the angular momentum $L$.", at=why)
    show.caption("And $L$ sets the rate at which area is swept.", at=0.84 * lap)
    show.hold(lap, 1.5, "Equal times sweep equal areas.", chapter="Equal areas")

    view = show.view()
    view.fit(planet, sun, margin=0.1)
    view.orbit(planet, sun)
    view.trail(planet)
    view.line(sun, planet, color="ink", width=3.5)
    view.velocity(planet, label="$v$", color="ink", length=190)
    # Times r², the pull keeps one length: only its direction matters here.
    view.arrow(planet, lambda t: run.acceleration(planet, t) * run.distance(planet, sun, t) ** 2,
               label="pull", color="yellow", length=80, at=why, until=0.9 * lap)
    view.note("$dA/dt = L/2$", large=True, at=why)
    view.note("$L$ is for each kilogram", at=why)
    colors = [COLORS[i % 4] for i in range(sectors - 1)]
    colors.append("purple" if sectors % 4 == 1 else COLORS[(sectors - 1) % 4])  # unlike the first
    few = sectors <= 16
    for i, color in enumerate(colors):
        view.sweep(planet, sun, edges[i], edges[i + 1], color=color, opacity=0.55,
                   label=f"{i + 1}" if few else "")
    if few:
        bars = show.bars("Area of each slice", unit="au^2")
        for i, color in enumerate(colors):
            bars.bar(f"{i + 1}", filling(i), color=color)
    else:
        show.plot("Area swept", unit="au^2").line(lambda t: np.interp(t, times, swept))
    show.readout("From the Sun", run.distance(planet, sun), unit="au", decimals=2)
    show.readout("Speed", run.speed(planet), unit="km/s", decimals=1)

    # A triangle falls short of its curved slice by the share GM dt²/6r³; allow twice that.
    short = (sun.gm * np.diff(times) ** 2 / run.distance(planet, sun, times[1:]) ** 3).max() / 3
    share = math.pi * a * a * math.sqrt(1 - e**2) / sectors
    show.reading("whole_area", swept[-1], unit="au^2", expect=sectors * share, rel=short,
                 formula="πab")
    for name, area in (("smallest_area", areas.min()), ("largest_area", areas.max())):
        show.reading(name, area, unit="au^2", expect=share, rel=short, formula=f"πab/{sectors}")
    show.reading("speed_ratio", run.speed(planet, 0) / run.speed(planet, lap / 2),
                 expect=(1 + e) / (1 - e), label="Fastest ÷ slowest", formula="(1 + e)/(1 − e)")
    return show
