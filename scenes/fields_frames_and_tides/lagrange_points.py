"""Where can a probe keep station with two orbiting bodies? And if nudged, does it stay?"""

import math
from functools import cache

import numpy as np

import orbitviz as ov

LAP = 2 * math.pi  # in units that make G, the total mass and the separation all 1
TURNING = ov.Frame.rotating(1)


def pair(ratio: float) -> ov.World:
    world, mu, real = ov.World(G=1), 1 / (1 + ratio), round(ratio) == 81
    names = ("Earth", "Moon") if real else ("M₁", "M₂")
    for name, mass, x in zip(names, (1 - mu, mu), (-mu, 1 - mu), strict=True):
        world.body(name, mass, 0.1 * mass**0.4, (x, 0), (0, x), look=None if real else "star",
                   color="ink" if real else "purple")
    return world


@cache
def growth(ratio: float) -> float:
    """How fast the worst small nudge from L4 grows, from a run with four nudges either way."""
    l4 = np.array([0.5 - 1 / (1 + ratio), 0.75**0.5, 0, 0])
    world, (x, y, u, v) = pair(ratio), (l4 + 1e-6 * np.vstack([np.eye(4), -np.eye(4)])).T
    cloud = world.swarm("Nudged", np.c_[x, y], np.c_[u - y, v + x])
    run = world.run(2)
    ends = np.c_[TURNING.position(run, cloud, 2)[:, :2], TURNING.velocity(run, cloud, 2)[:, :2]]
    return math.log(abs(np.linalg.eigvals((ends[:4] - ends[4:]) / 2e-6)).max()) / 2


@ov.scene("The Lagrange points", topic="Fields, rotating frames and tides",
          presets={"Equal stars": {"mass_ratio": 1}, "Too alike": {"mass_ratio": 20}})
def lagrange_points(
    mass_ratio: float = ov.param(81.3, min=1, max=1e6, slider=(1, 1000), log=True,
                                 help="M₁/M₂; 81.3 is the Earth and the Moon"),
    nudge: float = ov.param(0.015, min=1e-4, max=0.1, slider=(0.001, 0.03), help="share of speed"),
) -> ov.Show:
    mu = 1 / (1 + mass_ratio)

    def potential(x: np.ndarray | float, y: np.ndarray | float) -> np.ndarray:
        return -(1 - mu) / np.hypot(x + mu, y) - mu / np.hypot(x + mu - 1, y) - (x * x + y * y) / 2

    def push(x: float) -> float:
        """Along the line of the bodies: the centrifugal force, less their two pulls."""
        return x - sum(m * (x - at) / abs(x - at) ** 3 for m, at in ((1 - mu, -mu), (mu, 1 - mu)))

    line = [ov.solve(push, a - mu + 1e-4, b - mu - 1e-4) for a, b in ((0, 1), (1, 2), (-2, 0))]
    points = np.array([*((x, 0) for x in line), (0.5 - mu, 0.75**0.5), (0.5 - mu, -0.75**0.5)])
    top = potential(*points[3])

    def height(x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The potential on a log scale, or the wells would dwarf the hills."""
        return -np.log(3 * mu + top - potential(x, y))

    def fly(kick: float, laps: float) -> tuple[ov.Run, list[ov.Body]]:
        world, speeds = pair(mass_ratio), 1 + kick * np.array([-1, 1, 1, 1, 1])
        probes = [world.body(f"L{i + 1}", position=(x, y), velocity=speeds[i] * np.array([-y, x]),
                             color=("pink", "red", "orange", "green", "yellow")[i])
                  for i, (x, y) in enumerate(points)]
        return world.run(laps * LAP), probes

    still, probes = fly(0, 1)
    show = ov.Show(still, seconds=9, clock=False)
    show.caption("Five probes go round in step with two orbiting bodies.", chapter="Five points")
    show.caption("Turn with them: at each probe, gravity balances the centrifugal force.", LAP / 2)
    outside = show.view("From outside", scale_bar=False)
    outside.trail(*probes, length=LAP / 6)
    chart = show.view("Turning with them", TURNING, trails=False, scale_bar=False)
    passes, floor = height(*points.T), -math.log(0.6 + 5 * mu)
    levels = [*np.linspace(floor, passes[0], 6), *np.linspace(passes[0], passes[3], 7)[1:-1],
              *passes[1:3], (passes[2] + 2 * passes[3]) / 3]
    chart.contours(height, 1.45, levels=levels)
    for view in (outside, chart):
        view.fit(np.array([(-1.3, -1.3), (1.3, 1.3)]))

    run, nudged = fly(nudge, 5)
    stable, hills = growth(mass_ratio) < 1e-4, ov.Show(run, seconds=30, clock=False)
    hills.style(*nudged, label="", size=26)
    start = hills.hold(0, 4, "As a landscape, the potential has no slope at these five points.",
                       chapter="The landscape")
    tops = hills.hold(0, 3.5, "L1, L2 and L3 are saddles. L4 and L5 are hilltops.")
    hills.caption("Nudge each probe. The saddles cannot hold theirs.", tops.end, chapter="A nudge")
    hills.caption("On a hilltop, the Coriolis force curls a small slide into loops." if stable else
                  "With masses this alike, even the Coriolis force cannot hold L4 and L5.", 2 * LAP)
    view = hills.view(f"Turning with them: mass ratio {mass_ratio:,g}", TURNING, scale_bar=False)
    ground = view.landscape(height, 1.5, riders=nudged, between=(floor, passes[3] + 0.01),
                            zero=passes[0], depth=0.36, levels=levels)
    view.trail(*nudged[:3], length=LAP / 2)
    view.trail(*nudged[3:], width=5)
    for probe, point in zip(nudged, points, strict=True):
        view.mark(ground(point), probe.name, color="ink")
    view.note("height: gravitational + centrifugal potential, on a log scale")
    view.fit(ground([(0, -1.3), (0, 1.3), (1.5, 0), (-1.5, 0)]), tilt=0)
    view.fit(ground([(0, -1.4), (0, 1.1), (1.5, 0), (-1.5, 0)]), tilt=0.8, at=start, seconds=3.5)

    # Where the unnudged probes are a lap later, in units of R, half the separation.
    for probe in probes[:3]:
        hills.reading(f"{probe.name.lower()}_x", 2 * still.position(probe, LAP)[0], card=False)
    hills.reading("l4_y", 2 * still.position(probes[3], LAP)[1], expect=math.sqrt(3), card=False)
    saddles = all(potential(x + 1e-3, 0) < potential(x, 0) < potential(x, 1e-3) for x in line)
    routh = (25 + math.sqrt(621)) / 2
    hills.reading("collinear_saddles", saddles, expect=True, label="L1 to L3 are saddles")
    hills.reading("critical_ratio", ov.solve(lambda ratio: growth(ratio) - 1e-4, 20, 30),
                  expect=routh, label="L4 and L5 need a mass ratio above")
    hills.reading("l4_stable", stable, expect=mass_ratio > routh, label="L4 and L5 are stable")
    return show.then(hills)
