"""One perfect flyby is to throw a probe out of the solar system. Where is the best planet?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import au, degree

# A planet's distance x is in au, and a launch speed u is in units of the Earth's speed.
EARTH = ov.Orbit.circular(ov.SUN, au)
BEST = (9 + math.sqrt(81 - 48 * math.sqrt(2))) / 8  # where du/dx = 0
FAR = 2 + math.sqrt(8)  # beyond this, a probe that arrives at all has speed to spare
REAL_PLANETS = ov.MARS, ov.JUPITER, ov.SATURN, ov.URANUS, ov.NEPTUNE


class Flight(NamedTuple):
    run: ov.Run
    x: float
    u: float
    relative_speed: float
    turn: float


@ov.scene(
    "The best slingshot",
    topic="Rockets and manoeuvres",
    presets={"The best place": {}, "At Jupiter's distance": {"ratio": 5.2}},
)
def best_slingshot(
    ratio: float | None = ov.param(
        None,
        min=1.01,
        max=40,
        slider=(1.1, 6),
        help="x, the planet's distance in au; by default, the best",
    ),
) -> ov.Show:
    best = ov.minimise(least_launch, 1.1, 3)
    flight = simulate(best if ratio is None else ratio)
    show = ov.Show(flight.run, seconds=38)
    draw(show, flight, *narrate(show, flight, best))
    check(show, flight, best)
    return show


def theory(x: float) -> float:
    """The least u that escapes with the help of a planet at x."""
    if x > FAR:
        return math.sqrt(2 * x / (1 + x))
    return x**-1.5 + math.sqrt(x**-3 - math.sqrt(8) / x + 2)


def greatest_turn(planet: ov.Planet, relative_speed: float) -> float:
    """That of a pass which grazes its surface."""
    eccentricity = 1 + planet.radius * relative_speed**2 / planet.gm
    return 2 * math.asin(1 / eccentricity)


def nearest_planet(x: float) -> ov.Planet:
    return min(REAL_PLANETS, key=lambda planet: abs(math.log(planet.distance / (x * au))))


def climb(u: float, x: float) -> ov.Run:
    """A probe flies until it gets to x, or starts to fall back."""
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    probe = world.body("Probe", position=(au, 0), velocity=(0, u * EARTH.speed))
    ends = [ov.distance_reaches(probe, sun, x * au), ov.apoapsis(probe, sun)]
    return world.run(x**1.5 * EARTH.period, until=ends)


def arrival(u: float, x: float) -> tuple[float, ov.Orbit, np.ndarray]:
    """When a probe gets to x, a planet that is there then, and their relative velocity."""
    run = climb(u, x)
    east, north, _ = run.position(run["Probe"], run.duration)
    planet = ov.Orbit.circular(ov.SUN, x * au, angle=math.atan2(north, east))
    return run.duration, planet, run.velocity(run["Probe"], run.duration) - planet.velocity


def least_launch(x: float) -> float:
    """Search for the least u that escapes, if the flyby turns the relative velocity forwards."""

    def overshoot(u: float) -> float:
        run = climb(u, 2 * x)
        return run.distance(run["Probe"], run["Sun"], run.duration) - x * au

    def spare_speed(u: float) -> float:
        _, planet, relative = arrival(u, x)
        escape_speed = math.sqrt(2) * planet.speed
        return planet.speed + math.hypot(*relative) - escape_speed

    just_arrives = ov.solve(overshoot, 1, 1.5)
    if spare_speed(just_arrives) >= 0:
        return just_arrives
    return ov.solve(spare_speed, just_arrives, 1.5)


def simulate(x: float) -> Flight:
    """The planets are massless, and the flyby is a turn made in an instant."""
    u = least_launch(x)
    meeting, there, before = arrival(u, x)
    relative_speed = math.hypot(*before)
    after = relative_speed * there.velocity / there.speed
    turn = math.acos(max(before @ after / relative_speed**2, -1))

    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    world.add(ov.EARTH, gm=0, radius=0, spin=0, orbit=ov.Orbit.circular(sun, au))
    angle = math.atan2(there.position[1], there.position[0]) - there.mean_motion * meeting
    circle = ov.Orbit.circular(sun, x * au, angle=angle)
    world.body("Planet", orbit=circle, look=nearest_planet(x).name.lower(), color="orange")
    probe = world.body("Probe", position=(au, 0), velocity=(0, u * EARTH.speed), color="green")
    world.burn(probe, at=meeting, delta_v=after - before, name="flyby")
    return Flight(world.run(meeting + 0.27 * there.period), x, u, relative_speed, turn)


def narrate(show: ov.Show, flight: Flight, best: float) -> tuple[ov.Hold, ov.Hold, ov.Hold]:
    run, x, u, relative_speed, turn = flight
    flyby = run.event("flyby")
    launch = f"Escape takes 1.414 times the Earth's speed. This probe has {u:.3f}."
    start = show.hold(0, 4, launch, chapter="The launch")
    show.caption(f"Alone, it would fall back. But it meets a planet at {x:.3g} au.", at=start.end)
    come = show.hold(
        ov.before(flyby),
        4.5,
        "Its velocity is the planet's, plus a relative velocity.",
        chapter="The flyby",
    )
    go = show.hold(flyby, 4, "An ideal flyby turns the relative velocity straight ahead.")
    show.caption("That is enough to leave the Sun for good.", at=go.end)

    real = nearest_planet(x)
    most = greatest_turn(real, relative_speed)
    if most >= turn:
        verdict = f"A real {real.name} could give up to"
    elif turn > 179.5 * degree:
        verdict = f"No planet can quite do that: {real.name} could give"
    else:
        verdict = f"A real {real.name} is too light: it could give only"
    words = f"That took a turn of {turn / degree:.0f}°. {verdict} {most / degree:.0f}°."
    reality = show.hold(run.duration, 5.2, words)
    show.caption(
        f"Of all distances, {best:.3f} au needs the slowest launch.",
        at=reality.end,
        chapter="The best place",
    )
    show.hold(run.duration, 2.5)  # time to take in the chart
    return come, go, reality


def draw(show: ov.Show, flight: Flight, come: ov.Hold, go: ov.Hold, reality: ov.Hold) -> None:
    run, x, u, _, _ = flight
    sun, earth, planet, probe = run.bodies
    ring = run.orbit(planet, sun).outline(2 * x * au)
    show.style(sun, label="")

    view = show.view()
    view.plane(sun, 1.5 * x * au, until=ov.before(run.event("flyby")))
    for body in (earth, planet):
        view.orbit(body, sun)
    view.orbit(probe, sun, until=go)
    view.trail(probe)
    view.fit(ring, tilt=60 * degree, turn=50 * degree, lens=45 * degree, margin=0.05)
    view.fit(ring, tilt=0, margin=0.15, at=run.event("flyby").time / 2, seconds=3)
    view.fit(ring, probe, tilt=0, margin=0.1, at=go.end)
    draw_velocities(show, flight, come, go)

    speeds = show.plot("Speed", unit="km/s", during=(go.end, reality), inset=True)
    speeds.line(run.speed(probe), "probe", color=probe)
    speeds.line(
        lambda t: (2 * sun.gm / run.distance(probe, sun, t)) ** 0.5,
        "to escape",
        color=sun,
        dashed=True,
    )

    near, far = r"$u = x^{-3/2} + \sqrt{x^{-3} - \sqrt{8}/x + 2}$", r"$u = \sqrt{2x/(1 + x)}$"
    view.note(far if x > FAR else near, large=True, at=reality.end)
    plot = show.plot("Least launch speed, u", x_label="planet's distance x (au)", at=reality.end)
    places = np.geomspace(1, max(6, 1.1 * x), 120)
    plot.curve(places, [theory(place) for place in places], "theory", color="blue")
    plot.level(math.sqrt(2), "no flyby")
    plot.point(x, u, color=probe)


def draw_velocities(show: ov.Show, flight: Flight, come: ov.Hold, go: ov.Hold) -> None:
    """The flyby in velocity space, where the probe moves round a circle about the planet."""
    run = flight.run
    _, _, planet, probe = run.bodies
    flyby = run.event("flyby")
    carried = run.velocity(planet, flyby)

    view = show.velocity_view("Velocities", bodies=[planet, probe], during=(come, go))
    view.trail(probe, opacity=0)  # only this moment matters here
    view.circle(carried, flight.relative_speed)
    for moment, pause in [(flyby.time - 1, come), (flyby.time, go)]:
        total = run.velocity(probe, moment)
        view.pointer(carried, total, label="relative", color="cyan", during=pause)
        speed = ov.formatted(run.speed(probe, moment), "km/s", digits=3)
        view.note(f"The probe's speed: {speed}", large=True, during=pause)
    around = [carried + flight.relative_speed * np.array(way) for way in [(0, 1, 0), (0, -1, 0)]]
    view.fit((0, 0, 0), run.velocity(probe, flyby), *around, tilt=0, margin=0.25)


def check(show: ov.Show, flight: Flight, best: float) -> None:
    _, x, u, _, turn = flight
    # A minimum is flat, so its place is found less sharply than u.
    show.reading("best_ratio", best, expect=BEST, rel=1e-5, digits=5, label="Best distance, au")
    show.reading("launch_ratio", u, expect=theory(x), digits=5, label=f"u at {x:.3g} au")
    show.reading("turn_angle", turn, unit="deg", digits=3, label="Turn needed")
