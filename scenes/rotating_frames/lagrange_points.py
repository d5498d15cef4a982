"""Where can a probe keep station with two orbiting bodies? And if nudged, does it stay?"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree

# The units make G, the total mass and the separation all 1. The lighter body's mass is mu.
LAP = 2 * math.pi
TURNING = ov.Frame.rotating(1)
ROUTH_RATIO = (25 + math.sqrt(621)) / 2  # L4 and L5 are stable above this mass ratio
FAR = 0.5  # a probe that gets this far from its point has strayed
PRESETS = {"Equal stars": {"mass_ratio": 1}, "Too alike": {"mass_ratio": 20}}
COLORS = {"L1": "pink", "L2": "red", "L3": "orange", "L4": "green", "L5": "yellow"}


class Flight(NamedTuple):
    run: ov.Run
    probes: list[ov.Body]
    points: np.ndarray  # where they started, as rows of (x, y)
    mass_ratio: float
    mu: float


@ov.scene("The Lagrange points", topic="Rotating frames", presets=PRESETS)
def lagrange_points(
    mass_ratio: float = ov.param(
        81.3,
        min=1,
        max=1e6,
        slider=(1, 1000),
        log=True,
        help="M₁/M₂; 81.3 is the Earth and the Moon",
    ),
    nudge: float = ov.param(0.015, min=1e-4, max=0.1, slider=(0.001, 0.03), help="share of speed"),
) -> ov.Show:
    still = simulate(mass_ratio, nudge=0, laps=1)
    nudged = simulate(mass_ratio, nudge, laps=5)
    show = ov.Show(nudged.run, seconds=30, clock=False)
    draw(show, nudged, narrate(show, nudged))
    check(show, still)
    return in_step(still).then(show)


def potential(mu: float, x: np.ndarray | float, y: np.ndarray | float) -> np.ndarray:
    """In the frame that turns with the two bodies."""
    heavy = -(1 - mu) / np.hypot(x + mu, y)
    light = -mu / np.hypot(x + mu - 1, y)
    centrifugal = -(x**2 + y**2) / 2
    return heavy + light + centrifugal


def push(mu: float, x: float) -> float:
    """Along the line of the bodies: the centrifugal force, less their two pulls."""
    from_heavy = x + mu
    from_light = x + mu - 1
    heavy = (1 - mu) * from_heavy / abs(from_heavy) ** 3
    light = mu * from_light / abs(from_light) ** 3
    return x - heavy - light


def five_points(mu: float) -> np.ndarray:
    heavy, light, clear = -mu, 1 - mu, 1e-4
    l1 = ov.solve(partial(push, mu), heavy + clear, light - clear)
    l2 = ov.solve(partial(push, mu), light + clear, light + 1)
    l3 = ov.solve(partial(push, mu), heavy - 2, heavy - clear)
    x, y = 0.5 - mu, math.sqrt(3) / 2  # the third corner of an equilateral triangle
    return np.array([(l1, 0), (l2, 0), (l3, 0), (x, y), (x, -y)])


def two_bodies(mass_ratio: float) -> ov.World:
    world, mu = ov.World(G=1), 1 / (1 + mass_ratio)
    real = round(mass_ratio) == 81
    heavy, light = ("Earth", "Moon") if real else ("M₁", "M₂")
    look, color = (None, "ink") if real else ("star", "purple")
    for name, mass, x in (heavy, 1 - mu, -mu), (light, mu, 1 - mu):
        world.body(name, mass, 0.1 * mass**0.4, (x, 0), (0, x), look=look, color=color)
    return world


def simulate(mass_ratio: float, nudge: float, laps: float) -> Flight:
    world, mu = two_bodies(mass_ratio), 1 / (1 + mass_ratio)
    points, probes = five_points(mu), []
    for (name, color), (x, y) in zip(COLORS.items(), points, strict=True):
        rate = 1 - nudge if name == "L1" else 1 + nudge
        probes.append(
            world.body(name, position=(x, y), velocity=(-rate * y, rate * x), color=color)
        )
    return Flight(world.run(laps * LAP), probes, points, mass_ratio, mu)


def stability(mass_ratio: float) -> float:
    """Above zero if a tiny nudge from L4 stays tiny. It is measured by flying eight of them."""
    world, mu, tiny, time = two_bodies(mass_ratio), 1 / (1 + mass_ratio), 1e-6, 2
    at_l4 = np.array([0.5 - mu, math.sqrt(3) / 2, 0, 0])
    x, y, vx, vy = (at_l4 + tiny * np.vstack([np.eye(4), -np.eye(4)])).T
    cloud = world.swarm("Nudged", np.column_stack([x, y]), np.column_stack([vx - y, vy + x]))
    run = world.run(time)
    places = TURNING.position(run, cloud, time)[:, :2]
    velocities = TURNING.velocity(run, cloud, time)[:, :2]
    ends = np.hstack([places, velocities])
    response = (ends[:4] - ends[4:]) / (2 * tiny)

    # Its eigenvalues are exp(±iωt) for two frequencies ω. These are real while L4 is stable.
    # Where they meet they turn complex, and the square of their difference turns negative.
    factors = np.linalg.eigvals(response)
    cosines = (factors + 1 / factors) / 2
    return float(np.mean((cosines - cosines.mean()) ** 2).real)


def strayed(flight: Flight) -> list[str]:
    """The names of the probes that were ever far from their points, or crashed."""
    run, names = flight.run, []
    times = np.linspace(0, run.duration, 1000)
    for probe, point in zip(flight.probes, flight.points, strict=True):
        offsets = TURNING.position(run, probe, times)[:, :2] - point
        if np.linalg.norm(offsets, axis=1).max() > FAR or run.find("impact", probe):
            names.append(probe.name)
    return names


def height(flight: Flight, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """The potential on a log scale, or the wells would dwarf the hills."""
    top = potential(flight.mu, *flight.points[3])
    return -np.log(3 * flight.mu + top - potential(flight.mu, x, y))


def contour_levels(flight: Flight) -> list[float]:
    """From the floor of the picture up, with one through each saddle."""
    l1, l2, l3, l4, _ = height(flight, *flight.points.T)
    floor = -math.log(0.6 + 5 * flight.mu)
    return [*np.linspace(floor, l1, 6), *np.linspace(l1, l4, 7)[1:-1], l2, l3, (l3 + 2 * l4) / 3]


def in_step(still: Flight) -> ov.Show:
    show = ov.Show(still.run, seconds=10, clock=False)
    show.style(*still.probes, size=24)
    show.caption("Five probes go round in step with two orbiting bodies.", chapter="Five points")
    show.caption("Turn with them: at each probe, gravity balances the centrifugal force.", LAP / 2)
    edge = 1.25 * np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])

    outside = show.view("From outside", scale_bar=False, until=LAP / 2)
    outside.plane(radius=1.9)
    outside.trail(*still.probes, length=LAP / 6)
    outside.fit(edge, tilt=50 * degree, lens=40 * degree, margin=0.08)

    turning = show.view("Turning with them", TURNING, trails=False, scale_bar=False, at=LAP / 2)
    turning.contours(partial(height, still), 1.45, levels=contour_levels(still))
    turning.fit(edge, tilt=0)
    return show


def narrate(show: ov.Show, nudged: Flight) -> ov.Hold:
    words = "As a landscape, the potential has no slope at these five points."
    start = show.hold(0, 4, words, chapter="The landscape")
    tops = show.hold(0, 3.5, "L1, L2 and L3 are saddles. L4 and L5 are hilltops.")

    gone = strayed(nudged)
    lingering = [name for name in ("L1", "L2", "L3") if name not in gone]
    words = "Nudge each probe. The saddles cannot hold theirs."
    if lingering:
        slow = " and ".join(lingering)
        words = f"Nudge each probe. Saddles are unstable, but the slide from {slow} is slow."
    show.caption(words, at=tops.end, chapter="A nudge")

    lost = " and ".join(name for name in ("L4", "L5") if name in gone)
    stable = stability(nudged.mass_ratio) > 0
    if stable and not lost:
        words = "On a hilltop, the Coriolis force curls a small slide into loops."
    elif stable:
        words = f"A tiny nudge would stay close, but this one leads far from {lost}."
    elif lost:
        words = f"With masses this alike, even the Coriolis force cannot hold {lost}."
    else:
        words = "With masses this alike the hilltops are unstable, but the loops grow slowly."
    show.caption(words, at=2 * LAP)
    return start


def draw(show: ov.Show, nudged: Flight, start: ov.Hold) -> None:
    run, probes, points, mass_ratio, _ = nudged
    l1, _, _, l4, _ = height(nudged, *points.T)
    levels = contour_levels(nudged)
    show.style(*probes, label="", size=24)

    view = show.view(f"Turning with them: mass ratio {mass_ratio:,g}", TURNING, scale_bar=False)
    ground = view.landscape(
        partial(height, nudged),
        1.5,
        riders=probes,
        between=(levels[0], l4 + 0.01),
        zero=l1,
        depth=0.42,
        levels=levels,
    )
    view.trail(*probes[:3], length=LAP / 2)
    view.trail(*probes[3:], width=5)
    view.note("height: gravitational + centrifugal potential, on a log scale")
    for probe, point in zip(probes, points, strict=True):
        view.mark(ground(point), probe.name, color="ink")
        for crash in run.find("impact", probe):
            (host,) = (body for body in crash.bodies if body is not probe)
            view.note(f"{probe.name}'s probe has hit {host.name}", at=crash)

    edge = ground([(1.4, 0), (0, 1.3), (-1.2, 0), (0, -1.3)])
    view.fit(edge, tilt=0)
    view.fit(edge, tilt=46 * degree, turn=72 * degree, lens=35 * degree, at=start, seconds=3.5)


def check(show: ov.Show, still: Flight) -> None:
    run, probes, points, mass_ratio, mu = still

    # Where the unnudged probes are a lap later, in units of half the separation.
    for probe in probes[:3]:
        show.reading(f"{probe.name.lower()}_x", 2 * run.position(probe, LAP)[0], card=False)
    show.reading("l4_y", 2 * run.position(probes[3], LAP)[1], expect=math.sqrt(3), card=False)

    # This comes from the formula for the potential, and from no run, so it has no tick.
    saddles = all(
        potential(mu, x + 1e-3, 0) < potential(mu, x, 0) < potential(mu, x, 1e-3)
        for x, _ in points[:3]
    )
    show.reading("collinear_saddles", saddles, label="L1 to L3 are saddles")
    show.reading(
        "critical_ratio",
        ov.solve(stability, 10, 60),
        expect=ROUTH_RATIO,
        label="L4 and L5 need a mass ratio above",
    )
    # This only says which side of that ratio we are on, so it earns no second tick.
    show.reading("l4_stable", stability(mass_ratio) > 0, label="They hold a tiny nudge")
