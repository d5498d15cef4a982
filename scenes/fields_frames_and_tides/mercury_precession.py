"""Mercury's orbit turns by 43″ a century more than Newton allows. Can relativity supply it?"""

import math
from functools import lru_cache

import numpy as np

import orbitviz as ov
from orbitviz.units import arcsec, km, year

LAPS = 415  # Mercury's, in a century


@lru_cache(maxsize=6)  # so that moving the exaggeration does not fly the century again
def fly(eccentricity: float, strength: float, laps: int) -> tuple[ov.Run, list[float]]:
    """Mercury's run with relativity at `strength` times the truth, and its times of perihelion."""
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    p = ov.MERCURY.distance * (1 - eccentricity**2)
    # This angular momentum keeps the nearest and farthest distances the same at any strength.
    spin = math.sqrt(sun.gm * p / (1 - strength * (3 + eccentricity**2) * sun.gm / ov.C**2 / p))
    near = p / (1 + eccentricity)
    mercury = world.body("Mercury", radius=ov.MERCURY.radius, position=(near, 0),
                         velocity=(0, spin / near), color="cyan")
    if strength:
        world.relativity(mercury, sun, c=ov.C / math.sqrt(strength))
    run = world.run(laps * year, until=ov.periapsis(mercury, sun, count=laps))
    return run, [0.0, *(event.time for event in run.find("periapsis"))]


@ov.scene("Mercury's perihelion", topic="Fields, rotating frames and tides",
          presets={"A longer ellipse": {"eccentricity": 0.6}})
def mercury_precession(
    exaggeration: float = ov.param(1e6, min=1, max=2e6, slider=(1e5, 2e6),
                                   help="of relativity, in the first part only"),
    eccentricity: float = ov.param(ov.MERCURY.eccentricity, min=0.01, max=0.7, slider=(0.1, 0.6)),
) -> ov.Show:
    run, passes = fly(eccentricity, exaggeration, 5)
    sun, mercury = run.bodies
    show = ov.Show(run, seconds=19)
    show.style(sun, label="", size=70)
    start = show.hold(0, 3.5, "Under Newton's law alone, Mercury would retrace this ellipse.",
                      chapter="Exaggerated")
    show.caption("Relativity adds a little pull, strongest near the Sun.", at=start.end)
    show.slow(0, factor=3, seconds=3)
    show.hold(passes[1], 3, "So the nearest point, the perihelion, comes further round.")
    show.caption("Lap after lap, the whole orbit turns.", at=1.15 * passes[1])
    show.hold(run.duration, 1)
    view = show.view()
    view.note("$V = -GM/r - GML^2/(c^2r^3)$", large=True, at=start.end)
    view.note(f"Relativity × {exaggeration:,.0f}", large=True, at=start.end)
    newton = ov.Orbit.from_elements(ov.SUN, semi_major_axis=ov.MERCURY.distance,
                                    eccentricity=eccentricity)
    view.orbit(newton)
    view.fit(mercury, newton.outline(math.inf))
    points = run.position(mercury, passes)
    for time, point in zip(passes, points, strict=True):
        view.pointer(sun, point, color="orange", at=ov.before(time))
    view.mark(points[0] / 2, "to perihelion", color="orange", dot=False, until=start.end)
    view.angle(points[0], sun, points[1], radius=170, filled=True, at=ov.before(passes[1]),
               until=passes[2])

    # The real thing, and the same century without relativity as a check on the integrator.
    (run, passes), (plain, plain_passes) = (fly(eccentricity, s, LAPS) for s in (1, 0))
    sun, mercury = run.bodies
    x, y, _ = run.position(mercury, passes).T
    plain_x, plain_y, _ = plain.position(plain.bodies[1], plain_passes).T
    turned, drift = np.arctan2(y, x), np.arctan2(plain_y, plain_x)

    def perihelion(t: float) -> tuple[float, float]:
        return float(np.interp(t, passes, x)), float(np.interp(t, passes, y))

    true = ov.Show(run, seconds=20.5, clock="yr")
    true.style(sun, label="")
    wide = true.hold(0, 1.5, chapter="True strength")
    true.caption("At true strength the turn is tiny, so look very closely.", at=wide.start)
    close = true.hold(0, 4.5)
    true.caption(f"A century goes by: {LAPS} laps, too quick to see. The perihelion creeps on.",
                 at=close.end)
    true.caption("That slow turn is the part that the other planets' pulls could not explain."
                 if eccentricity == ov.MERCURY.eccentricity else
                 "The longer the ellipse, the faster it turns.", at=run.duration)
    view = true.view(trails=False)
    view.orbit(newton)
    view.fit(newton.outline(math.inf))
    view.fit((x[0], y[-1] / 2), width=y[-1] + 6000 * km, at=close, seconds=4)
    view.circle(perihelion(0), mercury.radius, label="first perihelion", at=close.end)
    view.circle(perihelion, mercury.radius, label="latest", color="orange", dashed=False,
                at=close.end)
    view.distance(perihelion(0), perihelion, unit="km", color="orange", at=close.end)
    view.signpost("to the Sun", (0, 0, 0), at=close.end)
    plot = true.plot("Turn of the perihelion", unit="arcsec", x_unit="yr")
    plot.line(lambda t: np.interp(t, passes, turned), "Einstein", color="orange")
    plot.line(lambda t: np.interp(t, plain_passes, drift), "Newton", color="blue")

    # The formula is first order in GM/c²p, so it errs by a few times that: under a millionth.
    lap = 6 * math.pi * sun.gm / (ov.C**2 * newton.semi_latus_rectum)
    true.reading("advance_per_lap", turned[-1] / LAPS, unit="arcsec", expect=lap,
                 formula="6πGM/(c²p)")
    true.reading("advance_per_century", turned[-1] * 100 * year / run.duration, unit="arcsec",
                 expect=lap * 100 * year / newton.period)
    true.reading("newton_advance", drift[-1], unit="arcsec", expect=0.0, abs=1e-4 * arcsec,
                 label="Without relativity")
    return show.then(true)
