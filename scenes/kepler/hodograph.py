"""A planet's position traces an ellipse. What does its velocity trace?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import au, degree


class Laps(NamedTuple):
    run: ov.Run
    sun: ov.Body
    planet: ov.Body

    def turned(self, t: float | np.ndarray) -> np.ndarray:
        """v × L / GM: the velocity, turned a right angle clockwise and scaled."""
        r = self.run.position(self.planet, t)
        v = self.run.velocity(self.planet, t)
        angular_momentum = np.cross(r, v)
        return np.cross(v, angular_momentum) / self.sun.gm

    def lenz(self, t: float | np.ndarray) -> np.ndarray:
        """The Laplace–Runge–Lenz vector over GM. It points to perihelion, and its length is e."""
        r = self.run.position(self.planet, t)
        outward = r / np.linalg.norm(r, axis=-1, keepdims=True)
        return np.asarray(self.turned(t) - outward)


class Beats(NamedTuple):
    copy: ov.Hold
    circle: ov.Hold
    triangle: ov.Hold


@ov.scene(
    "The hodograph",
    topic="Kepler's laws",
    presets={"Circle": {"eccentricity": 0}, "Comet": {"eccentricity": 0.85}},
)
def hodograph(
    eccentricity: float = ov.param(0.6, min=0, max=0.99, slider=(0, 0.9)),
) -> ov.Show:
    laps = simulate(eccentricity)
    show = ov.Show(laps.run, seconds=39)
    draw(show, laps, eccentricity, narrate(show, laps, eccentricity))
    check(show, laps, eccentricity)
    return show


def simulate(e: float) -> Laps:
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    orbit = ov.Orbit.from_elements(sun, semi_major_axis=au, eccentricity=e, anomaly=90 * degree)
    planet = world.body("Planet", orbit=orbit, color="green")
    if e > 0:
        world.watch(ov.periapsis(planet, sun))
    return Laps(world.run(2 * orbit.period), sun, planet)


def fit_circle(laps: Laps) -> tuple[np.ndarray, float]:
    """The centre c and radius R that best fit the velocities: v² = 2 v·c + (R² − c²)."""
    v = laps.run.velocity(laps.planet, laps.run.step_times)[:, :2]
    terms = np.column_stack([2 * v, np.ones(len(v))])
    cx, cy, rest = np.linalg.lstsq(terms, (v**2).sum(axis=1))[0]
    return np.array([cx, cy]), math.sqrt(rest + cx**2 + cy**2)


def narrate(show: ov.Show, laps: Laps, e: float) -> Beats:
    lap = laps.run.duration / 2
    if e > 0:
        parts = "A circle: one fixed arrow, plus one that only turns."
        turn = "Give that triangle a quarter turn, and lay it on the orbit."
        fixed = "Two sides swing round, but the Laplace–Runge–Lenz vector $A$ never moves."
        result = "The circle's radius is $GM/L$. It is off centre by $e$ times that."
    else:
        parts = "A circle about zero: the arrow only turns."
        turn = "Give that arrow a quarter turn, and lay it on the orbit."
        fixed = r"It cancels $GM\,\hat{r}$, so the Laplace–Runge–Lenz vector $A$ is zero."
        result = "The circle's radius is $GM/L$. With $e = 0$, it is centred on zero."

    show.hold(0, 3, "An arrow shows a planet's velocity.", chapter="The circle")
    copy = show.hold(0, 3.5, "Copy that arrow, with its tail held still.")
    show.caption("As the planet goes round, watch the arrow's tip.", at=copy.end)
    circle = show.hold(lap, 3.5, parts)
    triangle = show.hold(lap, 4, turn, chapter="The fixed vector")
    show.caption(fixed, at=triangle.end)
    for passage in laps.run.find("periapsis"):  # the closer the pass, the more it is slowed
        show.slow(passage, factor=1.1 / (1 - e) ** 1.3, seconds=3)
    show.caption(result, at=2 * lap, chapter="The result")
    return Beats(copy, circle, triangle)


def draw(show: ov.Show, laps: Laps, e: float, beats: Beats) -> None:
    run, sun, planet = laps
    copy, circle, triangle = beats
    size = min(56, 14 + 200 * (1 - e))  # smaller where the two pass close
    show.style(sun, size=size, label="")
    show.style(planet, size=0.5 * size, label="")

    def hub(t: float) -> np.ndarray:
        """Drawn to the scale of a, the vector A reaches from the ellipse's centre to the Sun."""
        return -au * laps.lenz(t)

    def tip(t: float) -> np.ndarray:
        return hub(t) + au * laps.turned(t)

    space = show.view("Position")
    space.fit(planet, tilt=62 * degree, turn=-25 * degree, circle=3 * degree, lens=55 * degree)
    space.fit(planet, tilt=0, margin=0.1, at=copy)
    space.fit(planet, tip, tilt=0, at=triangle)
    space.plane(sun, until=copy)
    space.orbit(planet, sun, dashed=False)
    space.velocity(planet, label="$v$", length=220, until=triangle.start)
    space.pointer(hub, tip, label=r"$v \times L$", color=planet, at=triangle)
    space.note(r"$A = v \times L - GM\,\hat{r}$", large=True, at=triangle)
    space.note("$L$ is for each kilogram", at=triangle)

    speeds = show.velocity_view(
        bodies=[planet], at=copy, inset=(triangle.end, ov.before(run.duration))
    )
    speeds.mark(planet, "$v$", color=planet, dot=False)
    centre, _ = fit_circle(laps)
    speeds.pointer(centre, planet, label="$GM/L$", color="blue", at=circle)
    if e > 0:
        speeds.pointer((0, 0), centre, label="$A/L$", color="pink", at=circle)
        space.pointer(sun, tip, label=r"$GM\,\hat{r}$", color="blue", at=triangle)
        space.pointer(hub, sun, label="$A$", color="pink", at=triangle)


def check(show: ov.Show, laps: Laps, e: float) -> None:
    gm = laps.sun.gm
    angular_momentum = math.sqrt(gm * au * (1 - e**2))
    hamilton = gm / angular_momentum  # the radius of his circle

    centre, radius = fit_circle(laps)
    lenz = laps.lenz(laps.run.step_times)
    drift = np.linalg.norm(lenz - lenz[0], axis=1).max()
    show.reading(
        "radius", radius, unit="km/s", expect=hamilton, label="Circle's radius", formula="GM/L"
    )
    # Where theory can give zero, `abs` leaves room for rounding alone.
    show.reading(
        "offset",
        math.hypot(*centre),
        unit="km/s",
        expect=e * hamilton,
        abs=1e-6,
        label="Off centre by",
        formula="e GM/L",
    )
    length = math.hypot(*lenz[-1])
    show.reading("lenz_length", length, expect=e, abs=1e-9, label="Length of A/GM", formula="e")
    show.reading("lenz_drift", drift, expect=0.0, abs=1e-9, card=False)
