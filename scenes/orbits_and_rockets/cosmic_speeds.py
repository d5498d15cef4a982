"""How fast must a launch be to orbit, to escape, to leave the Sun, or to fall into it?"""

import math
from collections.abc import Callable
from functools import partial

import orbitviz as ov

PLANETS = {planet.name: planet for planet in (ov.VENUS, ov.EARTH, ov.MARS, ov.JUPITER)}
SITES = (-1, 0), (0, -1), (1, 0), (0, 1)


def search(centre: ov.Planet, radius: float, error: Callable[[ov.Orbit], float]) -> float:
    """The level launch speed at `radius` for which the orbit, a while later, has no `error`."""
    circle = ov.Orbit.circular(centre, radius)

    def attempt(speed: float) -> float:
        world = ov.World()
        middle = world.add(centre, fixed=True, solid=False)
        shot = world.body("Shot", position=(radius, 0), velocity=(0, speed))
        return error(world.run(circle.period / 10).orbit(shot, middle, circle.period / 10))

    return ov.solve(attempt, 0, 10 * circle.speed)


@ov.scene("The cosmic speeds", topic="Orbits and rockets", presets={"Mars": {"planet": "Mars"}})
def cosmic_speeds(
    planet: str = ov.param("Earth", choices=tuple(PLANETS), help="to launch from"),
) -> ov.Show:
    home = PLANETS[planet]
    radius, year = home.radius, ov.Orbit.circular(ov.SUN, home.distance)
    orbit = search(home, radius, lambda path: math.hypot(*path.position) - radius)
    escape = search(home, radius, lambda path: path.energy)
    # Patched conics: the speed needed beside the Sun, then the launch that has that much to spare.
    onward = search(ov.SUN, home.distance, lambda path: path.energy) - year.speed
    leave = search(home, radius, lambda path: path.energy - onward**2 / 2)
    hit = search(home, radius, lambda path: path.energy - year.speed**2 / 2)
    launches = {"Orbit": (orbit, "green"), "Escape": (escape, "yellow"),
                "Leave the Sun": (leave, "pink"), "Hit the Sun": (hit, "cyan")}

    world = ov.World()
    ground = world.add(home, fixed=True, pole=(0.2, 0.9, 0.4))
    shots, pad = [], radius + 0.01
    for (name, (v, color)), (x, y) in zip(launches.items(), SITES, strict=True):
        shots.append(world.body(name, position=(pad * x, pad * y), velocity=(-v * y, v * x),
                                look="rocket", color=color))
    run = world.run(ov.Orbit.circular(home, radius).period)
    near = ov.Show(run, seconds=22)
    start = near.hold(0, 3.5, "Four level launches from the surface, with no air in the way.",
                      chapter="Launch")
    near.caption("The two fastest climb out with speed to spare.", at=start.end)
    near.caption("The slowest falls round the planet. At √2 times that speed, a shot just escapes.",
                 at=0.25 * run.duration)
    near.caption("Launching with the planet's spin gives a head start.", at=run.duration)
    near.slow(0, factor=5, seconds=3)
    view = near.view()
    view.velocity(*shots, length=380, until=start)
    view.fit(ground, margin=0.7)
    view.fit(ground, *shots[:2], margin=0.2, at=start.end, seconds=5)
    speeds = near.plot("Speed", unit="km/s")
    for shot in shots:
        speeds.line(partial(run.speed, shot), shot.name, color=shot)

    # Each of those two starts again on the planet's orbit, with the speed that it had to spare.
    spare = [run.orbit(shot, ground, run.duration).v_infinity for shot in shots[2:]]
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    ring = ov.Orbit.circular(sun, home.distance, angle=-0.9)
    base = world.body(planet, orbit=ring, look=home.look)
    out = world.release("Leave the Sun", base, prograde=spare[0], look="rocket", color="pink")
    down = world.release("Hit the Sun", base, prograde=-spare[1], look="rocket", color="cyan")
    solar = world.run(year.period, until=ov.impact(down, sun))
    far = ov.Show(solar, seconds=18)
    far.style(sun, base, size=96)
    aim = far.hold(0, 4.5, f"The planet moves at {year.speed / 1e3:.1f} km/s. One shot leaves "
                   "it forwards, the other backwards.", chapter="Round the Sun")
    far.caption("One just escapes the Sun. The other, stopped dead, drops straight in.", at=aim.end)
    far.caption("Dropping into the Sun takes a faster launch than leaving it for ever.",
                at=solar.duration, chapter="The result")
    view = far.view()
    view.orbit(base, sun, color="grey")
    view.trail(out, down)
    view.note("Patched conics: one pull at a time")
    view.note(r"$v^2 = v_\mathrm{escape}^2 + v_\mathrm{spare}^2$", large=True)
    view.fit(ring.outline(2 * home.distance), out, margin=0.2)
    for shot, extra in zip((out, down), spare, strict=True):
        view.kick(solar.event("release", shot), label=f"{extra / 1e3:.1f} km/s", color=shot,
                  full=spare[1], length=240, at=aim, until=solar.duration / 20)
    bars = far.bars("Launch speed", unit="km/s")
    for name, (speed, color) in launches.items():
        bars.bar(name, speed, color=color)

    first, spin = math.sqrt(home.gm / radius), abs(home.spin) * radius
    near.reading("orbit_speed", orbit, unit="km/s", label="To orbit", expect=first)
    near.reading("orbit_speed_with_spin", orbit - spin, unit="km/s", expect=first - spin,
                 label="To orbit, helped by the equator's spin")
    near.reading("escape_speed", escape, unit="km/s", label="To escape", expect=2**0.5 * first)
    far.reading("leave_sun_speed", leave, unit="km/s", label="To leave the Sun",
                expect=math.hypot(2**0.5 * first, (2**0.5 - 1) * year.speed))
    far.reading("hit_sun_speed", hit, unit="km/s", label="To drop into the Sun",
                expect=math.hypot(2**0.5 * first, year.speed))
    q = sun.radius / home.distance
    fall = (math.acos(math.sqrt(q)) + math.sqrt(q * (1 - q))) / (2**0.5 * year.mean_motion)
    far.reading("fall_time", solar.duration, unit="days", expect=fall)
    return near.then(far)
