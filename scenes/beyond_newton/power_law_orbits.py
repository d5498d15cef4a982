"""Gravity's orbits close on themselves. Would they under any other law of force?"""

import math
from typing import Any, NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree

LAP = 2 * math.pi  # of the circle r = 1, where every law here gives a pull of 1 and a speed of 1
NUDGE = 1e-4  # a wobble small enough for theory, which is for a path very near the circle


class Flight(NamedTuple):
    run: ov.Run
    centre: ov.Body
    body: ov.Body
    k: float
    swings: float | None  # in and out, for each lap; None if it did not swing twice


@ov.scene(
    "Power-law orbits",
    topic="Beyond Newton",
    presets={
        "Gravity": {"exponent": -1},
        "Spring": {"exponent": 2},
        "Nearly gravity": {"exponent": -1.1},
        "Unstable": {"exponent": -2.2},
    },
)
def power_law_orbits(
    exponent: float = ov.param(
        -0.5, min=-4, max=12, slider=(-3, 7), help="k in V ∝ r^k; 0 gives V ∝ ln r"
    ),
    wobble: float = ov.param(0.35, min=0.01, max=0.5, help="the swing in radius, roughly"),
) -> ov.Show:
    if -2 < exponent < -1.99:
        raise ov.InputError(
            f"At an exponent of {exponent:g}, one swing in and out takes over ten laps. "
            "Give −1.99 or more, or −2 or less."
        )
    wide = simulate(exponent, wobble)
    near = simulate(exponent, NUDGE)
    show = ov.Show(wide.run, seconds=25, clock=False)
    draw(show, wide, near, narrate(show, wide, near))
    check(show, wide, near)
    return three_laws().then(show)


def potential(r: Any, k: float) -> Any:
    """V = (r^k − 1)/k, which becomes ln r at k = 0."""
    return np.expm1(k * np.log(r)) / k if k else np.log(r)


def effective_potential(r: Any, k: float) -> Any:
    return potential(r, k) + 1 / (2 * r**2)


def small_swings(k: float) -> float:
    """For each lap, near the circle. The effective potential's curvature there is k + 2."""
    return math.sqrt(k + 2)


def simulate(k: float, wobble: float, color: str = "orange") -> Flight:
    """Kick a body inwards off the circle."""
    world = ov.World(G=1)
    centre = world.body("Centre", radius=0.08, fixed=True, look="star", color="yellow")
    stiffness = small_swings(k) if k > -2 else 0.04  # so that r swings by about `wobble`
    body = world.body("Body", position=(1, 0), velocity=(-wobble * stiffness, 1), color=color)
    world.central(body, centre, power=k, strength=1)
    world.watch(ov.periapsis(body, centre), ov.apoapsis(body, centre))
    laps = max(7, 2.5 / stiffness) if k > -2 else 200
    run = world.run(laps * LAP, until=ov.impact(body))
    return Flight(run, centre, body, k, swings_per_lap(run, body))


def swings_per_lap(run: ov.Run, body: ov.Body) -> float | None:
    """From how far the body turns between one closest point and the next."""
    closest = run.find("periapsis")
    if len(closest) < 2:
        return None
    x, y, _ = run.position(body, np.linspace(closest[0].time, closest[1].time, 2000)).T
    turn = np.ptp(np.unwrap(np.arctan2(y, x)))
    return LAP / float(turn)


def three_laws() -> ov.Show:
    flights = {
        "Gravity, k = −1": simulate(-1, 0.35, "blue"),
        "A spring, k = 2": simulate(2, 0.35, "green"),
        "Too steep, k = −2.05": simulate(-2.05, 0.005, "red"),
    }
    show = ov.Show(*(flight.run for flight in flights.values()), seconds=14, clock=False)
    words = r"A circular orbit is disturbed in three potentials, $V \propto r^k$."
    start = show.hold(0, 4, words, chapter="Three laws")
    show.caption("Under gravity or a spring, the path closes after one lap.", at=start.end)
    show.caption("Below k = −2, the least nudge destroys the orbit.", at=3.5 * LAP)
    for title, (_, centre, body, *_) in flights.items():
        show.style(body, centre, label="")
        view = show.view(title, bodies=[centre, body], scale_bar=False)
        view.plane(centre, 2)
        view.circle(centre, 1)
        view.trail(body, width=4)
        view.fit(body, centre, width=2.3, tilt=50 * degree, lens=40 * degree)
        view.fit(body, centre, width=2.3, tilt=0, at=start.end)  # square-on, for the shapes
    return show


def narrate(show: ov.Show, wide: Flight, near: Flight) -> ov.Hold:
    law = f"Now k = {wide.k:g}.".replace("-", "−")
    ground = "The radius swings in a well." if near.swings else "The circle sits in no well."
    start = show.hold(0, 4.5, f"{law} {ground}", chapter="Swings and laps")

    if wide.run.find("impact"):
        story = "Nothing brings it back, and it spirals in."
    elif wide.swings is None:
        story = "The well is so shallow that this swing outlasts the film."
    elif abs(wide.swings - round(wide.swings)) < 1e-6:
        story = "Whole swings fit each lap, so the path closes."
    elif abs(wide.swings - round(wide.swings)) < 1e-3:
        story = "Whole swings very nearly fit each lap, so the path almost closes."
    else:
        story = f"It swings {wide.swings:.3f} times a lap, so the far point moves round."
    show.caption(story, at=start.end)
    show.caption("Only k = −1 and k = 2 close every bound orbit.", at=wide.run.duration)
    return start


def draw(show: ov.Show, wide: Flight, near: Flight, start: ov.Hold) -> None:
    run, centre, body, k, _ = wide
    radii = run.distance(body, centre, run.step_times)
    inner, outer = (0.85 * radii.min(), 1.12 * radii.max()) if near.swings else (0.5, 1.6)
    heights = effective_potential(np.linspace(inner, outer, 200), k)
    low = heights.min()
    high = heights[-1] if near.swings else heights.max()
    spare = 0.02 * (high - low)
    above = 0.15 * run.duration  # when the camera rises, and a chart takes over from the ground

    show.style(body, centre, label="")
    view = show.view(f"k = {k:g}".replace("-", "−"), scale_bar=False)
    ground = view.landscape(
        lambda x, y: effective_potential(np.hypot(x, y), k),
        outer,
        riders=[body],
        between=(low - spare, high + spare),
        depth=0.3 * outer,
        zero=high if near.swings else low,  # so that the centre is where a fall ends
        levels=6,
    )
    view.note("height: the effective potential", until=above)
    view.trail(body, width=3.5)
    angles = np.linspace(0, LAP, 181)
    circle = np.column_stack([np.cos(angles), np.sin(angles)])
    view.line(ground(circle), color="ink", dashed=True)
    for peak in run.find("apoapsis"):
        view.mark(peak, color="ink", at=peak)
    rim = ground(outer * circle)
    view.fit(rim, centre, tilt=52 * degree, turn=25 * degree, lens=45 * degree)
    view.fit(rim, tilt=0, at=above, seconds=3)  # square-on, for the shape

    if near.swings:
        rule = rf"small swings: $\sqrt{{k + 2}}$ = {small_swings(k):.3f} a lap"
    else:
        rule = r"no swings: $k + 2 \leq 0$"
    view.note(rule, at=start.end)
    show.effective_potential(
        centre,
        body,
        potential=lambda r: potential(r, k),
        x_range=(inner, outer),
        at=above,
        until=0.75 * run.duration,
    )


def check(show: ov.Show, wide: Flight, near: Flight) -> None:
    k = wide.k
    radii = near.run.distance(near.body, near.centre, near.run.step_times)
    stays_close = np.abs(radii - 1).max() < 10 * NUDGE
    show.reading("stable", stays_close, expect=k > -2, label="The circle is stable")
    if near.swings:
        show.reading(
            "frequency_ratio",
            near.swings,
            expect=small_swings(k),
            rel=1e-5,  # theory errs by the square of the wobble, times about k²
            label="Swings per lap, near the circle",
            formula="√(k + 2)",
        )
    if wide.swings:
        show.reading(
            "wide_frequency_ratio",
            wide.swings,
            expect=small_swings(k),
            label="On the orbit shown",
            no_check="" if k in (-1, 2) else "no exact formula",
        )
