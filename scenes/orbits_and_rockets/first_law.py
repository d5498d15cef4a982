"""What shape is a planet's orbit, and where in it is the Sun?"""

import math
from functools import partial

import numpy as np

import orbitviz as ov
from orbitviz.units import au, degree

PRESETS = {"The Earth's shape": {"eccentricity": 0.0167}, "Mercury's": {"eccentricity": 0.2056},
           "Halley's comet's": {"eccentricity": 0.967}}


@ov.scene("Kepler's first law", topic="Orbits and rockets", presets=PRESETS)
def first_law(
    eccentricity: float = ov.param(0.6, min=0, max=0.995, slider=(0, 0.95), help="0 is a circle"),
    longitude: float = ov.param(35 * degree, unit="deg", min=-360 * degree, max=360 * degree,
                                slider=(0, 360 * degree), help="of perihelion, from the x axis"),
) -> ov.Show:
    a, e = au, eccentricity
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    ellipse = ov.Orbit.from_elements(sun, semi_major_axis=a, eccentricity=e, argument=longitude,
                                     anomaly=math.acos(-e) + 0.3 * (1 - e))
    planet = world.body("Planet", orbit=ellipse, look="earth")
    along = np.array([math.cos(longitude), math.sin(longitude), 0])
    across = np.cross((0, 0, 1), along)
    world.watch(ov.when(lambda t, now: float(now.position(planet) @ across), 1, name="near"),
                ov.when(lambda t, now: float(now.position(planet) @ across), -1, name="far"),
                ov.when(lambda t, now: float(now.velocity(planet) @ across), 1, name="widest"),
                ov.when(lambda t, now: float(now.position(planet) @ along), 1, name="abreast"))
    lap, run = ellipse.period, world.run(2 * ellipse.period)

    # The landmarks of the ellipse, from where the planet really went.
    near, far, widest, abreast = (run.position(planet, run.event(name))
                                  for name in ("near", "far", "widest", "abreast"))
    centre, empty = (near + far) / 2, near + far

    def to_empty(t: float) -> float:
        return float(np.linalg.norm(run.position(planet, t) - empty))

    def string(t: float) -> float:
        return float(run.distance(planet, sun, t)) + to_empty(t)

    def bearing(zero: float, t: float) -> float:
        return (math.atan2(*run.position(planet, t)[1::-1]) - zero) % math.tau  # atan2(y, x)

    show = ov.Show(run, seconds=40, clock="yr")
    show.style(sun, planet, size=54, label="")
    show.hold(0, 3.5, "Tie a string from the Sun, round the planet, to an empty point.",
              chapter="The string")
    show.caption("Gravity alone steers the planet, yet the string stays just taut.", at=ov.after(0))
    axes = show.hold(lap, 5, "That is an ellipse, with semi-axes $a$ and $b$. "
                     "Each focus is $ae$ from its centre.", chapter="The ellipse")
    ends = show.hold(lap, 4.5, "The apsides are its nearest and furthest points. "
                     "$p$ is the semi-latus rectum.")
    turn = show.hold(lap, 4, f"The longitude of perihelion, ϖ = {longitude / degree % 360:.0f}°, "
                     "says which way the ellipse points.", chapter="The angles")
    show.caption("True anomaly $f$ counts from perihelion; true longitude θ, from the x axis.",
                 at=turn.end)
    show.caption("A planet moves on an ellipse, with the Sun at one focus.", at=run.duration,
                 chapter="The law")

    view = show.view()
    view.trail(planet)
    view.mark(empty, "empty focus", color="pink", until=axes.start)
    view.mark(empty, color="pink")
    view.mark(sun, "Sun", color=sun, dot=False, until=turn.start)
    for start, stop in ((None, axes.start), (run.duration, None)):
        view.line(sun, planet, label="$r$", color="orange", width=5, at=start, until=stop)
        view.line(planet, empty, label="$r'$", color="pink", width=5, at=start, until=stop)
        view.note("$r + r' = 2a$", large=True, at=start, until=stop)
    view.line(near, far, dashed=True, at=axes)
    for tip, name, color in ((far, "$a$", "green"), (widest, "$b$", "cyan"), (sun, "$ae$", "red")):
        view.line(centre, tip, label=name, color=color, width=5, during=axes)
    view.note(r"$b = a\sqrt{1 - e^2}$", large=True, during=axes)
    view.line(sun, abreast, label="$p$", color="purple", width=5, during=ends)
    view.note("$p = a(1 - e^2) = L^2/GM$  ($L$ per kg)", large=True, during=ends)
    view.mark(near, "perihelion" if e else "", color="ink", at=ends)
    view.mark(far, "aphelion" if e else "", color="ink", at=ends)
    x_axis, last = (float(run.position(planet, run.step_times)[:, 0].max()) + a / 6, 0), 1.99 * lap
    view.fit(planet, sun, x_axis, margin=0.06)
    view.pointer(sun, x_axis, color="grey", at=turn, until=last)
    view.mark(x_axis, "x", dot=False, at=turn, until=last)
    view.angle(x_axis, sun, near, label="ϖ", reflex=True, radius=105, value=False, filled=True,
               color="red", at=turn, until=last)
    view.line(sun, planet, color="orange", at=turn.end)
    for origin, zero, name, color in ((near, longitude, "$f$", "cyan"), (x_axis, 0, "θ", "purple")):
        view.angle(origin, sun, planet, label=name, reflex=True, value=False, color=color,
                   radius=150 if name == "θ" else 105, filled=name != "θ", at=turn.end, until=last)
        show.readout(name, partial(bearing, zero), unit="deg", color=color, at=turn.end, until=last)
    view.note("θ = ϖ + $f$  (mod 360°)", large=True, at=turn.end, until=last)
    plot = show.plot("Length of string", unit="au", y_range=(0, 2.2 * a))
    plot.line(run.distance(planet, sun), "$r$", color="orange")
    plot.line(to_empty, "$r'$", color="pink")
    plot.line(string, "$r + r'$", color="green")

    worst = max(map(string, np.linspace(0, run.duration, 200)), key=lambda s: abs(s - 2 * a))
    show.reading("string_length", worst, unit="au", expect=2 * a, label="String, $r + r'$",
                 formula="2a")
    show.reading("semi_major_axis", math.dist(near, far) / 2, unit="au", expect=a, card=False)
    show.reading("semi_minor_axis", math.dist(centre, widest), unit="au", label="Semi-axis $b$",
                 expect=a * math.sqrt(1 - e**2), formula="a√(1 − e²)")
    show.reading("semi_latus_rectum", math.hypot(*abreast), unit="au", expect=a * (1 - e**2),
                 label="Semi-latus rectum $p$", formula="a(1 − e²)")
    show.reading("angular_momentum", run.angular_momentum(run.duration)[2], unit="au^2/yr",
                 expect=math.sqrt(sun.gm * a * (1 - e**2)), label="Angular momentum $L$",
                 formula="√(GMp)")
    return show
