"""What shape is a planet's orbit, and where in it is the Sun?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import au, degree

PRESETS = {
    "The Earth's shape": {"eccentricity": 0.0167},
    "Mercury's": {"eccentricity": 0.2056},
    "Halley's comet's": {"eccentricity": 0.967},
}


class Ellipse(NamedTuple):
    """Two laps of a planet, and landmarks found from where it really went."""

    run: ov.Run
    sun: ov.Body
    planet: ov.Body
    near: np.ndarray
    far: np.ndarray
    widest: np.ndarray  # an end of the minor axis
    abreast: np.ndarray  # an end of the latus rectum

    @property
    def centre(self) -> np.ndarray:
        return (self.near + self.far) / 2

    @property
    def empty_focus(self) -> np.ndarray:
        return 2 * self.centre

    def to_empty_focus(self, t: float) -> float:
        return math.dist(self.run.position(self.planet, t), self.empty_focus)

    def string(self, t: float) -> float:
        return float(self.run.distance(self.planet, self.sun, t)) + self.to_empty_focus(t)


class Beats(NamedTuple):
    string: ov.Hold
    axes: ov.Hold
    ends: ov.Hold
    angles: ov.Hold


@ov.scene("Kepler's first law", topic="Kepler's laws", presets=PRESETS)
def first_law(
    eccentricity: float = ov.param(0.6, min=0, max=0.995, slider=(0, 0.95), help="0 is a circle"),
    longitude: float = ov.param(
        35 * degree,
        unit="deg",
        min=-360 * degree,
        max=360 * degree,
        slider=(0, 360 * degree),
        help="of perihelion, from the x axis",
    ),
) -> ov.Show:
    ellipse = simulate(eccentricity, longitude)
    show = ov.Show(ellipse.run, seconds=40, clock="yr")
    beats = narrate(show, ellipse, eccentricity, longitude)
    view = show.view()
    draw_string(show, view, ellipse, eccentricity, beats)
    draw_lengths(view, ellipse, eccentricity, beats)
    draw_angles(show, view, ellipse, eccentricity, longitude, beats)
    check(show, ellipse, eccentricity)
    return show


def simulate(e: float, longitude: float) -> Ellipse:
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    start = math.acos(-e) + 0.3 * (1 - e)  # just past the minor axis, where the string is open
    orbit = ov.Orbit.from_elements(
        sun, semi_major_axis=au, eccentricity=e, argument=longitude, anomaly=start
    )
    planet = world.body("Planet", orbit=orbit, look="earth")
    along = np.array([math.cos(longitude), math.sin(longitude), 0])
    across = np.cross((0, 0, 1), along)
    world.watch(
        ov.when(lambda t, state: float(state.position(planet) @ across), 1, name="near"),
        ov.when(lambda t, state: float(state.position(planet) @ across), -1, name="far"),
        ov.when(lambda t, state: float(state.velocity(planet) @ across), 1, name="widest"),
        ov.when(lambda t, state: float(state.position(planet) @ along), 1, name="abreast"),
    )
    run = world.run(2 * orbit.period)
    names = ("near", "far", "widest", "abreast")
    return Ellipse(run, sun, planet, *(run.position(planet, run.event(name)) for name in names))


def narrate(show: ov.Show, ellipse: Ellipse, e: float, longitude: float) -> Beats:
    lap = ellipse.run.duration / 2
    if e > 0:
        tie = "Tie a string from the Sun, round the planet, to an empty point."
        shape = "An ellipse, with semi-axes $a$ and $b$. Each focus is $ae$ from its centre."
        apsides = "Its nearest and furthest points are the apsides. $p$ is the semi-latus rectum."
        pointing = (
            f"Its direction is the longitude of perihelion, ϖ = {longitude / degree % 360:.0f}°."
        )
        counting = "True anomaly $f$ counts from perihelion; true longitude θ, from the x axis."
    else:
        tie = "Tie a string from the Sun, round the planet, and back."
        shape = "A circle is an ellipse with $a = b$, and both foci at its centre."
        apsides = "No point is nearest or furthest. The semi-latus rectum $p$ is the radius."
        pointing = "A circle has no long axis, so measure from the x axis."
        counting = "The true longitude θ grows at a steady rate."

    show.hold(0, 3, "A planet's path lies in a plane. What shape?", chapter="The string")
    string = show.hold(0, 4, tie)
    show.caption("Gravity alone steers the planet, yet the string stays just taut.", at=string.end)
    axes = show.hold(lap, 4.6, shape, chapter="The ellipse")
    ends = show.hold(lap, 4.2, apsides)
    angles = show.hold(lap, 3.5, pointing, chapter="The angles")
    show.caption(counting, at=angles.end)
    law = "A planet moves on an ellipse, with the Sun at one focus."
    show.caption(law, at=2 * lap, chapter="The law")
    return Beats(string, axes, ends, angles)


def draw_string(show: ov.Show, view: ov.View, ellipse: Ellipse, e: float, beats: Beats) -> None:
    run, sun, planet = ellipse.run, ellipse.sun, ellipse.planet
    empty = ellipse.empty_focus
    size = min(64, 16 + 300 * (1 - e))  # smaller where the two pass close
    show.style(sun, planet, size=size, label="")

    view.fit(planet, tilt=64 * degree, turn=-20 * degree, circle=3 * degree, lens=55 * degree)
    view.fit(planet, tilt=0, at=beats.string)
    view.plane(sun, until=beats.string)
    view.orbit(planet, sun, dashed=False, until=beats.string)
    view.trail(planet)
    view.mark(sun, "Sun", color=sun, dot=False, until=beats.axes.start)
    if e > 0:
        view.mark(empty, color="pink", at=beats.string)
        view.mark(empty, "empty focus", color="pink", at=beats.string, until=beats.axes.start)
    for taut in (beats.string, beats.axes.start), (run.duration, None):
        view.line(sun, planet, label="$r$", color="orange", width=5, during=taut)
        view.line(planet, empty, label="$r'$", color="pink", width=5, during=taut)
        view.note("$r + r' = 2a$", large=True, during=taut)

    lap = run.duration / 2
    plot = show.plot(
        "String",
        unit="au",
        x_range=(0, lap),
        y_range=(0, 2.2 * au),
        inset=True,
        during=(0.15 * lap, beats.axes.start),
    )
    plot.line(run.distance(planet, sun), "$r$", color="orange")
    plot.line(ellipse.to_empty_focus, "$r'$", color="pink")
    plot.line(ellipse.string, "$r + r'$", color="green")


def draw_lengths(view: ov.View, ellipse: Ellipse, e: float, beats: Beats) -> None:
    centre, sun = ellipse.centre, ellipse.sun
    view.line(centre, ellipse.far, label="$a$", color="green", width=5, during=beats.axes)
    view.line(centre, ellipse.widest, label="$b$", color="cyan", width=5, during=beats.axes)
    view.note(r"$b = a\sqrt{1 - e^2}$", large=True, during=beats.axes)
    view.line(sun, ellipse.abreast, label="$p$", color="purple", width=5, during=beats.ends)
    view.note("$p = a(1 - e^2) = L^2/GM$", large=True, during=beats.ends)
    view.note("$L$ is for each kilogram", during=beats.ends)
    if e > 0:
        view.line(ellipse.near, ellipse.far, dashed=True, at=beats.axes)
        view.line(centre, sun, label="$ae$", color="red", width=5, during=beats.axes)
        view.mark(ellipse.near, "perihelion", color="ink", at=beats.ends)
        view.mark(ellipse.far, "aphelion", color="ink", at=beats.ends)


def draw_angles(
    show: ov.Show, view: ov.View, ellipse: Ellipse, e: float, longitude: float, beats: Beats
) -> None:
    run, sun, planet, near = ellipse.run, ellipse.sun, ellipse.planet, ellipse.near
    x_axis = (run.position(planet, run.step_times)[:, 0].max() + au / 4, 0)
    paused = (beats.angles, ov.before(run.duration))
    moving = (beats.angles.end, ov.before(run.duration))

    def true_longitude(t: float) -> float:
        x, y, _ = run.position(planet, t)
        return math.atan2(y, x) % math.tau

    def true_anomaly(t: float) -> float:
        return (true_longitude(t) - longitude) % math.tau

    def arc(
        start: tuple[float, float] | np.ndarray,
        end: ov.Body | np.ndarray,
        name: str,
        color: str,
        radius: float,
    ) -> None:
        """An angle at the Sun, measured anticlockwise."""
        view.angle(
            start,
            sun,
            end,
            label=name,
            color=color,
            radius=radius,
            reflex=True,
            value=False,
            filled=name != "θ",
            during=moving if end is planet else paused,
        )

    room = [(0, 0.4 * au), (0, -0.4 * au)]  # for the arcs, if the Sun is near the frame's edge
    view.fit(planet, *room, tilt=0, at=beats.angles)
    view.pointer(sun, x_axis, color="grey", during=paused)
    view.mark(x_axis, "x", dot=False, during=paused)
    view.line(sun, planet, color="orange", during=moving)
    arc(x_axis, planet, "θ", "purple", radius=165)
    show.readout("θ", true_longitude, unit="deg", color="purple", during=moving)
    if e > 0:
        arc(x_axis, near, "ϖ", "red", radius=115)
        arc(near, planet, "$f$", "cyan", radius=115)
        show.readout("$f$", true_anomaly, unit="deg", color="cyan", during=moving)
        view.note("θ = ϖ + $f$  (mod 360°)", large=True, during=moving)


def check(show: ov.Show, ellipse: Ellipse, e: float) -> None:
    a = au
    b = a * math.sqrt(1 - e**2)
    p = a * (1 - e**2)
    angular_momentum = math.sqrt(ellipse.sun.gm * p)

    run = ellipse.run
    lengths = [ellipse.string(t) for t in np.linspace(0, run.duration, 200)]
    worst = max(lengths, key=lambda length: abs(length - 2 * a))
    major = math.dist(ellipse.near, ellipse.far) / 2
    minor = math.dist(ellipse.centre, ellipse.widest)
    latus = math.hypot(*ellipse.abreast)
    show.reading(
        "string_length", worst, unit="au", expect=2 * a, label="String, $r + r'$", formula="2a"
    )
    show.reading("semi_major_axis", major, unit="au", expect=a, card=False)
    show.reading(
        "semi_minor_axis", minor, unit="au", expect=b, label="Semi-axis $b$", formula="a√(1 − e²)"
    )
    show.reading(
        "semi_latus_rectum",
        latus,
        unit="au",
        expect=p,
        label="Semi-latus rectum $p$",
        formula="a(1 − e²)",
    )
    show.reading(
        "angular_momentum",
        run.angular_momentum(run.duration)[2],
        unit="au^2/yr",
        expect=angular_momentum,
        label="Angular momentum $L$",
        formula="√(GMp)",
    )
