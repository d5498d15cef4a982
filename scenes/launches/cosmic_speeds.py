"""How fast must a launch be to orbit, to escape, to leave the Sun, or to fall into it?"""

import math
from collections.abc import Callable
from typing import NamedTuple

import orbitviz as ov
from orbitviz.units import degree, km

PLANETS = {planet.name: planet for planet in (ov.VENUS, ov.EARTH, ov.MARS, ov.JUPITER)}
LAUNCHES = {"Orbit": "green", "Escape": "yellow", "Leave the Sun": "pink", "Hit the Sun": "blue"}
PAD_HEIGHT = 0.01  # so that the lowest orbit just clears the ground


class Speeds(NamedTuple):
    orbit: float
    escape: float
    leave_sun: float
    hit_sun: float
    orbit_with_spin: float


@ov.scene("The cosmic speeds", topic="Launches and falls", presets={"Mars": {"planet": "Mars"}})
def cosmic_speeds(
    planet: str = ov.param("Earth", choices=tuple(PLANETS), help="to launch from"),
) -> ov.Show:
    home = PLANETS[planet]
    speeds = find_speeds(home)
    pole = ov.Show(launch_from_pole(home, speeds), seconds=13)
    equator = ov.Show(launch_from_equator(home, speeds.orbit_with_spin), seconds=11)
    solar = ov.Show(fly_round_sun(home, pole.run), seconds=16)
    present_pole(pole, home)
    present_equator(equator, speeds)
    present_solar(solar, home, speeds)
    check(pole, equator, solar, home, speeds)
    return pole.then(equator).then(solar)


def search(
    centre: ov.Planet, radius: float, error: Callable[[ov.Orbit], float], spin: float = 0
) -> float:
    """Try level launches from a pad that turns at `spin`, until one's orbit has no `error`."""
    circle = ov.Orbit.circular(centre, radius)
    later = circle.period / 10

    def attempt(speed: float) -> float:
        world = ov.World()
        middle = world.add(centre, fixed=True, solid=False)
        pad = world.body("Pad", position=(radius, 0), velocity=(0, spin * radius))
        shot = world.release("Shot", pad, delta_v=(0, math.copysign(speed, spin)))
        return error(world.run(later).orbit(shot, middle, later))

    return ov.solve(attempt, circle.speed / 100, 10 * circle.speed)


def find_speeds(home: ov.Planet) -> Speeds:
    def height(path: ov.Orbit) -> float:
        return math.hypot(*path.position) - home.radius

    def with_spare(speed: float) -> float:
        """The launch that still has this speed when it is far from the planet."""
        return search(home, home.radius, lambda path: path.energy - speed**2 / 2)

    planet_speed = ov.Orbit.circular(ov.SUN, home.distance).speed
    solar_escape = search(ov.SUN, home.distance, lambda path: path.energy)
    return Speeds(
        orbit=search(home, home.radius, height),
        escape=with_spare(0),
        leave_sun=with_spare(solar_escape - planet_speed),
        hit_sun=with_spare(planet_speed),
        orbit_with_spin=search(home, home.radius, height, home.spin),
    )


def launch_from_pole(home: ov.Planet, speeds: Speeds) -> ov.Run:
    world = ov.World()
    world.add(home, fixed=True)
    pole = (0, 0, home.radius + PAD_HEIGHT)
    for (name, color), speed in zip(LAUNCHES.items(), speeds[:4], strict=True):
        world.body(name, position=pole, velocity=(speed, 0, 0), color=color)
    return world.run(ov.Orbit.circular(home, home.radius).period)


def launch_from_equator(home: ov.Planet, speed: float) -> ov.Run:
    world = ov.World()
    planet = world.add(home, fixed=True)
    radius = home.radius + PAD_HEIGHT
    pad = world.body("Pad", position=(0, -radius), velocity=(home.spin * radius, 0), color="orange")
    world.string(pad, anchor=(0, 0, 0))  # keeps it going round with the ground
    launch = (math.copysign(speed, home.spin), 0)
    rocket = world.release("Rocket", pad, delta_v=launch, color="green")
    lap = ov.when(lambda t, state: state.position(rocket)[0] * home.spin, 1)
    limit = 2 * ov.Orbit.circular(home, radius).period
    return world.run(limit, until=[lap, ov.impact(rocket, planet)])


def fly_round_sun(home: ov.Planet, launch: ov.Run) -> ov.Run:
    """The two fastest start again on the planet's orbit, with the speed that they had to spare."""
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    year = ov.Orbit.circular(sun, home.distance, angle=-70 * degree)
    planet = world.body(home.name, orbit=year, look=home.look, color="grey")
    for name, way in ("Leave the Sun", 1), ("Hit the Sun", -1):
        spare = launch.orbit(launch[name], launch[home.name], launch.duration).v_infinity
        shot = world.release(name, planet, prograde=way * spare, color=LAUNCHES[name])
    return world.run(year.period, until=ov.impact(shot, sun))


def present_pole(show: ov.Show, home: ov.Planet) -> None:
    planet, *shots = show.run.bodies
    words = "Four level launches from the pole, with no air in the way."
    show.caption(words, at=0, chapter="From the pole")
    start = show.hold(0, 1.5)
    show.slow(0, factor=6, seconds=3)
    words = "The slowest falls round the planet. At √2 times that speed, a shot just escapes."
    show.caption(words, at=show.run.duration / 5)

    show.light((0.3, -0.8, 0.5))
    show.style(planet, label="", opacity=0.6)
    show.style(*shots, size=20, label="")
    view = show.view()
    view.trail(*shots, width=6)
    view.axis(planet, equator=False, until=start)
    for shot in shots:
        view.mark(shot, shot.name, color=shot, dot=False, at=show.run.duration / 12)
    view.velocity(*shots, length=420, until=start)
    ahead = (2 * home.radius, 0, home.radius)
    view.fit(planet, ahead, tilt=62 * degree, turn=-35 * degree, lens=50 * degree)
    view.fit(planet, *shots[:2], margin=0.12, tilt=90 * degree, at=start.end, seconds=6)


def present_equator(show: ov.Show, speeds: Speeds) -> None:
    run = show.run
    planet, pad, rocket = run.bodies
    words = f"On the equator, the pad already moves at {run.speed(pad, 0):,.0f} m/s."
    start = show.hold(0, 3.5, words, chapter="With the spin")
    show.caption("Launched with the spin, a rocket needs that much less to orbit.", at=start.end)

    show.light((0.3, -0.8, 0.5))
    show.style(planet, label="", opacity=0.6)
    show.style(rocket, label="", size=90)
    show.style(pad, size=18)
    view = show.view(scale_bar=False)
    view.axis(planet, equator=False)
    view.trail(rocket, pad, width=6)
    launch = f"launch: {speeds.orbit_with_spin / km:.2f} km/s"
    view.kick(run.event("release"), label=launch, color=rocket, length=300, until=start)
    turn = -math.copysign(35 * degree, planet.spin)
    view.fit(planet, margin=0.06, tilt=62 * degree, turn=turn, lens=30 * degree)


def present_solar(show: ov.Show, home: ov.Planet, speeds: Speeds) -> None:
    run = show.run
    sun, planet, out, down = run.bodies
    words = f"{home.name} moves at {run.speed(planet, 0) / km:.1f} km/s."
    words += " One shot leaves forwards, one backwards."
    aim = show.hold(0, 3.8, words, chapter="Round the Sun")
    show.caption("One just escapes the Sun. The other, stopped dead, drops in.", at=aim.end)
    words = "With no later burn, hitting the Sun takes the faster launch."
    show.caption(words, at=run.duration, chapter="The result")

    show.style(sun, size=90)
    show.style(planet, size=44)
    show.style(out, down, size=20)
    view = show.view()
    view.plane(sun, 2 * home.distance)
    view.orbit(planet, sun, color="grey")
    view.trail(out, down, width=6)
    view.note(r"$v^2 = v_\mathrm{escape}^2 + v_\mathrm{spare}^2$", large=True)
    view.note("Patched conics: one pull at a time", until=ov.before(run.duration))
    view.note("Braking later, far out, is cheaper", at=run.duration)
    year = run.orbit(planet, sun).outline(2 * home.distance)
    view.fit(year, margin=0.1, tilt=62 * degree, lens=50 * degree)
    beyond = (-0.4 * home.distance, 0.4 * home.distance)
    view.fit(beyond, planet, out, margin=0.15, tilt=0, at=aim.end, seconds=3)
    for shot in out, down:
        kick = run.event("release", shot)
        label = f"{run.speed(shot, kick, relative_to=planet) / km:.1f} km/s"
        view.kick(kick, label=label, color=shot, full=run.speed(planet, 0), length=280, during=aim)

    bars = show.bars("Launch speed", unit="km/s", at=run.duration / 2, inset=True)
    for (name, color), speed in zip(LAUNCHES.items(), speeds[:4], strict=True):
        bars.bar(name, speed, color=color)


def theory(home: ov.Planet) -> Speeds:
    orbit = math.sqrt(home.gm / home.radius)
    escape = math.sqrt(2) * orbit
    planet_speed = math.sqrt(ov.SUN.gm / home.distance)
    leave_sun = math.hypot(escape, (math.sqrt(2) - 1) * planet_speed)
    hit_sun = math.hypot(escape, planet_speed)
    orbit_with_spin = orbit - abs(home.spin) * home.radius
    return Speeds(orbit, escape, leave_sun, hit_sun, orbit_with_spin)


def fall_time(distance: float) -> float:
    """In theory, from rest to the Sun's surface."""
    q = ov.SUN.radius / distance
    scale = math.sqrt(distance**3 / (2 * ov.SUN.gm))
    return scale * (math.acos(math.sqrt(q)) + math.sqrt(q * (1 - q)))


def check(pole: ov.Show, equator: ov.Show, solar: ov.Show, home: ov.Planet, found: Speeds) -> None:
    readings = [
        (pole, "orbit_speed", "To orbit"),
        (pole, "escape_speed", "To escape"),
        (solar, "leave_sun_speed", "To leave the Sun"),
        (solar, "hit_sun_speed", "To drop into the Sun"),
        (equator, "orbit_speed_with_spin", "To orbit, with the spin"),
    ]
    for (show, name, label), speed, expect in zip(readings, found, theory(home), strict=True):
        show.reading(name, speed, unit="km/s", label=label, expect=expect)
    period = 2 * math.pi * math.sqrt(home.radius**3 / home.gm)
    equator.reading("lap_time", equator.run.duration, unit="min", expect=period)
    solar.reading("fall_time", solar.run.duration, unit="days", expect=fall_time(home.distance))
