"""Under Newton's law, angular momentum always keeps you out. Does it near a black hole?"""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy.special import ellipk

import orbitviz as ov
from orbitviz.units import degree

# All is for each kilogram, with G = M = c = 1. So the horizon is at r = 2.
HORIZON = 2


class Well(NamedTuple):
    """The dip in the effective potential, and the barrier on its inner side."""

    inner: float  # the radius of the unstable circle, on the barrier's top
    outer: float  # that of the stable circle, on the floor
    top: float
    floor: float


class Flight(NamedTuple):
    run: ov.Run
    hole: ov.Body
    probe: ov.Body
    ell: float  # its angular momentum


@ov.scene(
    "Orbits round a black hole",
    topic="Beyond Newton",
    presets={
        "Circles at 4 and 12": {"angular_momentum": 4.0},
        "No orbit": {"angular_momentum": 3.3},
    },
)
def black_hole(
    angular_momentum: float = ov.param(
        3.7, min=0, max=6, slider=(3.2, 4.4), help="L, for each kilogram, in GM/c"
    ),
) -> ov.Show:
    ell = angular_momentum
    well = find_well(ell)
    if well is None:
        return plunge(simulate(12, ell), None)

    def launch(energy: float, swings: int) -> Flight:
        inwards = math.sqrt(2 * (energy - well.floor))
        return simulate(well.outer, ell, inwards, swings)

    low = well.floor + 0.25 * (min(well.top, 0) - well.floor)
    shade = 1e-3 * (well.top - well.floor)
    first = precession(launch(low, swings=3), well, low)
    second = whirl(launch(well.top - shade, swings=2), well)
    third = plunge(launch(well.top + shade, swings=1), well)
    return first.then(second).then(third)


def potential(r: Any, ell: float) -> Any:
    newton = -1 / r
    barrier = ell**2 / (2 * r**2)
    einstein = -(ell**2) / r**3
    return newton + barrier + einstein


def find_well(ell: float) -> Well | None:
    """The potential is level where r² − L²r + 3L² = 0, which needs L² > 12."""
    if ell**2 <= 12.0001:
        return None
    root = math.sqrt(ell**4 - 12 * ell**2)
    inner = (ell**2 - root) / 2
    outer = (ell**2 + root) / 2
    return Well(inner, outer, potential(inner, ell), potential(outer, ell))


def exact_advance(ell: float, energy: float) -> float:
    """The turn in one swing, less a lap: an elliptic integral between roots of a cubic in 1/r."""
    a, b, c = np.sort(np.roots([ell**2, -(ell**2) / 2, 1, energy]).real)
    m = (b - a) / (c - a)
    turn = 4 * ellipk(m) / math.sqrt(2 * (c - a))
    return float(turn - 2 * math.pi)


def simulate(
    radius: float, ell: float, inwards: float = 0, swings: int = 1, duration: float = 1e5
) -> Flight:
    """A probe's flight, in its own time."""
    world = ov.World(G=1)
    hole = world.body("Black hole", mass=1, radius=HORIZON, fixed=True)
    probe = world.body("Craft", position=(radius, 0), velocity=(-inwards, ell / radius))
    world.relativity(probe, hole, c=1)
    gone = ov.distance_reaches(probe, hole, 2.5 * radius, name="gone")
    run = world.run(duration, [ov.impact(probe), ov.apoapsis(probe, hole, count=swings), gone])
    return Flight(run, hole, probe, ell)


def circling(r: float) -> float:
    """The L at which the pull here is L²/r³. The pull is linear in L², so two runs fix it."""

    def pull(ell: float) -> float:
        run, _, probe, _ = simulate(r, ell, duration=1e-3)
        return float(-run.acceleration(probe, 0)[0])

    still = pull(0)
    extra = pull(1) - still
    return math.sqrt(still / (1 / r**3 - extra))


def precession(flight: Flight, well: Well, energy: float) -> ov.Show:
    run, hole, probe, ell = flight
    show = ov.Show(run, seconds=15, clock=False)
    start = show.hold(0, 4, "A probe swings in and out, in a circular well.", chapter="Precession")
    show.caption("Each swing takes more than a full turn, so the far point moves round.", start.end)

    view, rim = draw(show, flight, well, "yellow")
    view.note("$V = -GM/r + L^2/2r^2 - GML^2/c^2r^3$", large=True, until=start.end)
    view.fit(rim, tilt=0, at=start.end, seconds=3)  # square-on, for the angles
    far_points = run.find("apoapsis")
    for count, far in enumerate(far_points, 1):
        view.mark(far, f"{count}", color="ink", at=ov.before(far))

    if len(far_points) > 1:
        times = np.linspace(far_points[0].time, far_points[1].time, 1000)
        x, y, _ = run.position(probe, times, hole).T
        advance = np.ptp(np.unwrap(np.arctan2(y, x))) - 2 * math.pi
        theory = exact_advance(ell, energy)
        show.reading(
            "advance", advance, unit="deg", expect=theory, label="Extra turn in each swing"
        )
    return show


def whirl(flight: Flight, well: Well) -> ov.Show:
    show = ov.Show(flight.run, seconds=10, clock=False)
    words = "Give it nearly enough energy to cross the barrier."
    start = show.hold(0, 3, words, chapter="Zoom and whirl")
    ending = "zooms far away" if flight.run.find("gone") else "zooms out again"
    show.caption(f"It whirls round near the unstable circle, then {ending}.", at=start.end)
    view, _ = draw(show, flight, well, "green")
    view.note("pink: the unstable circle, on the barrier")
    view.note("plain dashes: the stable one, in the well")
    return show


def plunge(flight: Flight, well: Well | None) -> ov.Show:
    run = flight.run
    show = ov.Show(run, seconds=15 if well else 17, clock=False)
    if well:
        opening = "Now give it a shade more."
        story = "Newton's barrier has no top. This one does, and the probe goes over."
    else:
        opening = "With so little angular momentum, the well is gone."
        story = "No barrier turns the probe back."
    start = show.hold(0, 3, opening, chapter="The plunge")
    show.caption(story, at=start.end)
    ending = "It falls in." if run.find("impact") else "It stays out."
    show.hold(run.duration, 1.5, f"{ending} Whatever L is, no circle inside 6 GM/c² is stable.")
    draw(show, flight, well, "orange")
    chart(show, flight, well, start)
    check(show, flight, well)
    return show


def draw(show: ov.Show, flight: Flight, well: Well | None, color: str) -> tuple[ov.View, Any]:
    """The probe riding on its effective potential. Returns the view, and points round its rim."""
    run, hole, probe, ell = flight
    reach = 1.12 * run.distance(probe, hole, run.step_times).max()
    high = potential(reach, ell)
    if well:
        high = max(high, well.top)
        low = well.floor - 0.15 * (high - well.floor)
    else:
        low = potential(3.5, ell)

    show.style(hole, label="")
    show.style(probe, label="", color=color, size=40)
    view = show.view(f"L = {ell:.4g} GM/c", scale_bar=False)
    view.note("height: the effective potential")
    ground = view.landscape(
        lambda x, y: potential(np.hypot(x, y), ell),
        reach,
        riders=[probe],
        between=(low, high + 0.01 * (high - low)),
        depth=0.22 * reach,
        zero=low,
        levels=8,
    )
    view.trail(probe, width=4)

    angles = np.linspace(0, 2 * math.pi, 181)
    ring = np.column_stack([np.cos(angles), np.sin(angles)])
    if well:
        view.line(ground(well.inner * ring), color="pink", dashed=True, width=3)
        view.line(ground(well.outer * ring), color="ink", dashed=True)
    rim = ground(reach * ring)
    view.fit(rim, hole, tilt=44 * degree, turn=20 * degree, lens=45 * degree)
    return view, rim


def chart(show: ov.Show, flight: Flight, well: Well | None, start: ov.Hold) -> None:
    """The same ground in section, beside Newton's."""
    _, hole, probe, ell = flight
    outer = well.outer if well else 12
    floor = potential(outer, ell)
    depth = well.top - floor if well else 0.1
    r = np.linspace(1, 2.6 * outer, 300)
    plot = show.effective_potential(
        hole,
        probe,
        potential=lambda r: potential(r, ell) - ell**2 / (2 * r**2),
        x_range=(0, r[-1]),
        y_range=(floor - 0.4 * depth, floor + 1.4 * depth),
        at=start.end,
    )
    plot.curve(r, ell**2 / (2 * r**2) - 1 / r, "Newton's", color="grey", dashed=True)
    if well:
        plot.point(well.inner, well.top, color="pink")
        plot.point(well.outer, well.floor, color="ink")


def check(show: ov.Show, flight: Flight, well: Well | None) -> None:
    least = ov.minimise(circling, 4, 12)
    if well:
        inner = ov.solve(lambda r: circling(r) - flight.ell, 3.1, least)
        outer = ov.solve(lambda r: circling(r) - flight.ell, least, 40)
        show.reading("unstable_radius", inner, expect=well.inner, label="Unstable circle, GM/c²")
        show.reading("stable_radius", outer, expect=well.outer, label="Stable circle, GM/c²")
    show.reading("last_stable_radius", least, expect=6.0, label="Last stable circle, GM/c²")
    show.reading(
        "least_angular_momentum",
        circling(least),
        expect=math.sqrt(12),
        formula="√12",
        label="Its L, GM/c",
    )
    show.reading("plunged", bool(flight.run.find("impact")), expect=True, card=not well)
