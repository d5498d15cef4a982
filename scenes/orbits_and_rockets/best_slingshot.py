"""One perfect flyby is to throw a probe out of the solar system. Where is the best planet?"""

import math
from functools import cache

import numpy as np

import orbitviz as ov
from orbitviz.units import au, degree, km

EARTH = ov.Orbit.circular(ov.SUN, au)  # launch speeds u are in units of its speed
BEST = (9 + math.sqrt(81 - 48 * math.sqrt(2))) / 8  # where du/dx = 0, in au
FAR = 2 + math.sqrt(8)  # beyond this, a probe that arrives at all has speed to spare


def arrival(x: float, u: float) -> tuple[float, ov.Orbit, np.ndarray]:
    """When a probe gets to x au, a planet that is there then, and their relative velocity."""
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    probe = world.body("Probe", position=(au, 0), velocity=(0, u * EARTH.speed))
    run = world.run(x**1.5 * EARTH.period,
                    [ov.distance_reaches(probe, sun, x * au), ov.apoapsis(probe, sun)])
    east, north, _ = run.position(probe, run.duration)
    planet = ov.Orbit.circular(ov.SUN, x * au, angle=math.atan2(north, east))
    return run.duration, planet, run.velocity(probe, run.duration) - planet.velocity


@cache
def least_launch(x: float) -> float:
    """The least u that escapes, if the flyby turns the relative velocity straight ahead."""
    def spare(u: float) -> float:
        _, planet, relative = arrival(x, u)
        return planet.speed + math.hypot(*relative) - math.sqrt(2) * planet.speed

    reach = math.sqrt(2 * x / (1 + x))  # any slower, and it never gets there
    return reach if spare(reach) >= 0 else ov.solve(spare, reach, 1.5)


def theory(x: float) -> float:
    return math.sqrt(2 * x / (1 + x)) if x > FAR else x**-1.5 + math.sqrt(x**-3 - 8**0.5 / x + 2)


@ov.scene("The best slingshot", topic="Orbits and rockets",
          presets={"The best place": {}, "At Jupiter's distance": {"ratio": 5.2}})
def best_slingshot(
    ratio: float | None = ov.param(None, min=1.01, max=40, slider=(1.1, 6),
                                   help="x, the planet's distance in au; by default, the best"),
) -> ov.Show:
    best = ov.minimise(least_launch, 1.1, 3)
    x = best if ratio is None else ratio
    u = least_launch(x)
    meet, there, before = arrival(x, u)
    after = math.hypot(*before) * there.velocity / there.speed

    world = ov.World()  # the planets are massless, and the flyby is a turn made in an instant
    sun = world.add(ov.SUN, fixed=True)
    earth = world.add(ov.EARTH, gm=0, radius=0, orbit=ov.Orbit.circular(sun, au), pole=(0, 1, 0.4))
    phase = math.atan2(there.position[1], there.position[0]) - there.mean_motion * meet
    planet = world.body("Planet", orbit=ov.Orbit.circular(sun, x * au, angle=phase), look="mars")
    probe = world.body("Probe", position=(au, 0), velocity=(0, u * EARTH.speed), color="green")
    world.burn(probe, at=meet, delta_v=after - before, name="flyby")
    run = world.run(meet + 0.27 * there.period)
    turn = math.acos(max(before @ after / (after @ after), -1))
    by_mars = 2 * math.asin(1 / (1 + ov.MARS.radius * (after @ after) / ov.MARS.gm))

    show = ov.Show(run, seconds=36)
    start = show.hold(0, 4, f"Escape takes 1.414 times the Earth's speed. This probe has {u:.3f}.",
                      chapter="The launch")
    show.caption(f"Alone, it would fall back. But it meets a planet at {x:.3g} au.", at=start.end)
    come = show.hold(ov.before(meet), 4, "Its velocity is the planet's, plus a relative velocity.",
                     chapter="The flyby")
    go = show.hold(meet, 4, "An ideal flyby turns the relative velocity straight ahead.")
    show.caption("That is enough to leave the Sun for good.", at=go.end, chapter="The best place")
    real = show.hold(run.duration, 4, f"That took a turn of {turn / degree:.0f}°. A real Mars is "
                     f"too light: it could give only {by_mars / degree:.0f}°.")
    show.caption(f"Of all distances, {best:.3f} au needs the slowest launch.", at=real.end)

    view = show.view()
    view.fit(there.outline(2 * x * au))
    for body in (earth, planet, probe):
        view.orbit(body, sun)
    view.trail(probe)
    view.note(r"$u = x^{-3/2} + (x^{-3} - \sqrt{8}/x + 2)^{1/2}$" if x < FAR else
              r"$u = \sqrt{2x/(1 + x)}$", large=True, at=go.end)
    scale = 0.75 * x * au / there.speed  # draws velocities as lengths
    tail, knee = there.position, there.position + scale * there.velocity
    view.pointer(tail, knee, label="planet's", color=planet, at=come, until=go)
    view.circle(knee, scale * math.hypot(*after), at=come, until=go)
    for relative, hold in ((before, come), (after, go)):
        tip, total = knee + scale * relative, math.hypot(*(there.velocity + relative))
        view.pointer(knee, tip, label="relative", color="cyan", during=hold)
        view.mark(tip, f"sum: {total / km:.1f} km/s", color="ink", dot=False, during=hold)
    view.pointer(tail, knee + scale * before, during=come)
    view.fit(sun, tail, knee + scale * before, tip, margin=0.5, at=come, seconds=1.2)
    view.fit(there.outline(2 * x * au), probe, margin=0.15, at=go.end)

    speeds = show.plot("Speed", unit="km/s")
    speeds.line(run.speed(probe), "probe", color=probe)
    speeds.line(lambda t: (2 * sun.gm / run.distance(probe, sun, t)) ** 0.5, "to escape",
                color=sun, dashed=True)
    plot = show.plot("Least launch speed, u", x_label="planet's distance x (au)")
    places = np.geomspace(1, max(6, 1.1 * x), 120)
    plot.curve(places, [theory(place) for place in places], "theory", color="blue")
    plot.level(math.sqrt(2), "no flyby")
    plot.point(x, u, color=probe)
    # A minimum is flat, so its place is found less sharply than u.
    show.reading("best_ratio", best, expect=BEST, rel=1e-5, digits=5, label="Best distance, au")
    show.reading("launch_ratio", u, expect=theory(x), digits=5, label=f"u at {x:.3g} au")
    show.reading("turn_angle", turn, unit="deg", digits=3, label="Turn needed")
    return show
