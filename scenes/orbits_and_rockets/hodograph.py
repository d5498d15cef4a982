"""A planet's position traces an ellipse. What does its velocity trace?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import au


@ov.scene("The hodograph", topic="Orbits and rockets",
          presets={"Circle": {"eccentricity": 0}, "Comet": {"eccentricity": 0.85}})
def hodograph(
    eccentricity: float = ov.param(0.6, min=0, max=0.99, slider=(0, 0.9)),
) -> ov.Show:
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    orbit = ov.Orbit.from_elements(sun, semi_major_axis=au, eccentricity=eccentricity,
                                   anomaly=math.pi / 2)
    planet = world.body("Planet", orbit=orbit, color="green")
    world.watch(ov.periapsis(planet, sun))
    run = world.run(2 * orbit.period)

    def turned(t: float | np.ndarray) -> np.ndarray:
        """v × L / GM: the velocity, turned a right angle clockwise and scaled."""
        r, v = run.position(planet, t), run.velocity(planet, t)
        return np.cross(v, np.cross(r, v)) / sun.gm

    def lenz(t: float | np.ndarray) -> np.ndarray:
        """The Laplace–Runge–Lenz vector over GM. It points to periapsis, and its length is e."""
        r = run.position(planet, t)
        return turned(t) - r / np.linalg.norm(r, axis=-1, keepdims=True)

    # Fit a circle to the velocities: |v|² = 2 v·centre + radius² − |centre|².
    v = run.velocity(planet, run.step_times)[:, :2]
    *middle, rest = np.linalg.lstsq(np.c_[2 * v, np.ones(len(v))], (v**2).sum(axis=1))[0]
    centre, offset = np.array(middle), math.hypot(*middle)
    radius = math.sqrt(rest + offset**2)

    show = ov.Show(run, seconds=36)
    show.style(sun, planet, label="")
    show.style(planet, size=24)
    start = show.hold(0, 3.5, "Copy the planet's velocity arrow, with its tail held still.",
                      chapter="The circle")
    show.caption("As the planet goes round, watch the arrow's tip.", at=start.end)
    circle = show.hold(orbit.period, 4, "A circle: one fixed arrow, plus one that only turns.")
    fixed = show.hold(orbit.period, 4, "Give that triangle a quarter turn, and lay it on the "
                      "orbit.", chapter="The fixed vector")
    show.caption("Two sides swing round, but the Laplace–Runge–Lenz vector $A$ never moves.",
                 at=fixed.end)
    for passage in run.find("periapsis"):
        show.slow(passage, factor=1.1 / (1 - eccentricity) ** 1.3, seconds=3)
    show.caption("The circle's radius is $GM/L$. It is off centre by $e$ times that.",
                 at=run.duration, chapter="The result")

    def hub(t: float) -> np.ndarray:
        """Drawn to the scale of a, the vector reaches from the ellipse's centre to the Sun."""
        return -au * lenz(t)

    def tip(t: float) -> np.ndarray:
        return hub(t) + au * turned(t)

    space = show.view("Position")
    space.fit(planet, tip, margin=0.04)
    space.orbit(planet, sun)
    space.velocity(planet, label="$v$", length=260)
    space.pointer(hub, tip, label=r"$v \times L$", color=planet, at=fixed)
    space.pointer(sun, tip, label=r"$GM\,\hat{r}$", color="blue", at=fixed)
    space.pointer(hub, sun, label="$A$", color="pink", at=fixed)
    space.note(r"$A = v \times L - GM\,\hat{r}$", large=True, at=fixed)
    space.note("$L$ is for each kilogram", at=fixed)
    speeds = show.velocity_view(bodies=[planet])
    speeds.mark(planet, "$v$", color=planet, dot=False)
    speeds.pointer((0, 0), centre, label="$A/L$", color="pink", at=circle)
    speeds.pointer(centre, planet, label="$GM/L$", color="blue", at=circle)

    theory, arrows = sun.gm / orbit.angular_momentum, lenz(run.step_times)
    drift = np.linalg.norm(arrows - arrows[0], axis=1).max()
    show.reading("radius", radius, unit="km/s", expect=theory, label="Circle's radius",
                 formula="GM/L")
    show.reading("offset", round(offset, 6), unit="km/s", expect=eccentricity * theory, abs=1e-6,
                 label="Off centre by", formula="e GM/L")
    show.reading("lenz_length", round(math.hypot(*arrows[-1]), 12), expect=eccentricity,
                 abs=1e-9, label="Length of A/GM", formula="e")
    show.reading("lenz_drift", drift, expect=0.0, abs=1e-9, card=False)
    return show
