"""A cannon must land a shot on the North Pole. Which aim takes the least speed?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, km, minute, year

R = ov.EARTH.radius
LOW = ov.Orbit.circular(ov.EARTH, R)  # skims the ground
COLORS = ["purple", "blue", "cyan", "yellow", "orange", "pink", "red"]
SIDE_ON = 90 * degree  # the shots fly in the xz plane, and z is up at half way


class Aim(NamedTuple):
    elevation: float
    speed: float


@ov.scene(
    "The polar cannon",
    topic="Launches and falls",
    presets={"From the equator": {}, "Nearly flat ground": {"arc": 5 * degree}},
)
def polar_cannon(
    arc: float = ov.param(
        90 * degree,
        unit="deg",
        min=0.1 * degree,
        max=179 * degree,
        slider=(5 * degree, 160 * degree),
        help="from the cannon to the pole",
    ),
) -> ov.Show:
    best = cheapest_aim(arc)
    aims = [aim_at_pole(arc, best.elevation * k / 4) for k in range(1, 8)]
    fan = ov.Show(fire(arc, *aims), seconds=22)
    draw_fan(fan, arc, aims, *narrate_fan(fan, arc))
    check_fan(fan, arc, best)

    parallel = parallel_aim(arc, best)
    lob = ov.Show(fire(arc, parallel), seconds=17)
    draw_lob(lob, arc, narrate_lob(lob))
    check_lob(lob, arc, parallel)
    return fan.then(lob)


def vertical(angle: float) -> np.ndarray:
    """Straight up, at this angle round the Earth from the half-way point."""
    return np.array([math.sin(angle), 0, math.cos(angle)])


def barrel(arc: float, elevation: float) -> np.ndarray:
    """The direction in which the cannon points."""
    return vertical(-arc / 2 + math.pi / 2 - elevation)


def fire(arc: float, *aims: Aim) -> ov.Run:
    """One shot for each aim, until the last has landed."""
    world = ov.World()
    world.add(ov.EARTH, fixed=True, spin=0, pole=vertical(arc / 2))
    cannon = world.body("Cannon", position=R * vertical(-arc / 2), color="ink")
    for elevation, speed in aims:
        name = f"{elevation / degree:.4g}°"
        shot = world.release(name, cannon, delta_v=speed * barrel(arc, elevation), color="green")
    return world.run(year, until=ov.impact(shot))


def aim_at_pole(arc: float, elevation: float) -> Aim:
    """Try speeds at this elevation until a shot lands on the pole."""

    def overshoot(speed: float) -> float:
        trial = fire(arc, Aim(elevation, speed))
        x, _, z = trial.position(trial.bodies[-1], trial.duration)
        flown = (math.atan2(x, z) + arc / 2) % math.tau
        return flown - arc

    too_slow = 0.9 * LOW.speed * math.sqrt(math.sin(arc / 2))
    return Aim(elevation, ov.solve(overshoot, too_slow, 1.1 * LOW.speed))


def cheapest_aim(arc: float) -> Aim:
    """Try elevations until the speed needed is least."""
    steep = (math.pi - arc) / 2
    best = ov.minimise(lambda angle: aim_at_pole(arc, angle).speed, 0.1 * steep, 0.9 * steep)
    return aim_at_pole(arc, best)


def parallel_aim(arc: float, cheapest: Aim) -> Aim:
    """Try steeper elevations until a shot comes down parallel to the barrel."""

    def skew(elevation: float) -> float:
        trial = fire(arc, aim_at_pole(arc, elevation))
        landing = trial.velocity(trial.bodies[-1], trial.duration)
        return np.cross(barrel(arc, elevation), landing)[1]

    steep = (math.pi - arc) / 2
    return aim_at_pole(arc, ov.solve(skew, cheapest.elevation, steep + 0.01 * min(arc, steep)))


def narrate_fan(show: ov.Show, arc: float) -> tuple[ov.Hold, ov.Hold]:
    words = f"The pole is {arc * R / km:,.0f} km away, an arc of {arc / degree:g}°."
    start = show.hold(0, 4.5, f"{words} Ignore air and spin.", chapter="A fan of shots")
    show.caption("Seven elevations, each with just the speed that lands on the pole.", at=start.end)
    words = "Too flat or too steep, and the shot needs more speed."
    landed = show.hold(show.run.duration, 4.5, words, chapter="The cheapest")
    show.caption("The cheapest aim is below 45°, by a quarter of the arc.", at=landed.end)
    return start, landed


def draw_globe(show: ov.Show, arc: float) -> ov.View:
    """The Earth in daylight, with the pole and the way to it."""
    earth, _, *shots = show.run.bodies
    show.light((-0.45, -0.6, 0.75))
    over_ice = arc < 30 * degree  # which would outshine the arcs
    show.style(earth, label="", opacity=0.35 if over_ice else 1)
    show.style(*shots, label="", size=18)
    view = show.view(scale_bar=False)
    view.mark(R * vertical(arc / 2), "North Pole", color="ink")
    return view


def draw_fan(show: ov.Show, arc: float, aims: list[Aim], start: ov.Hold, landed: ov.Hold) -> None:
    earth, _, *shots = show.run.bodies
    cheapest, best = shots[3], aims[3]
    view = draw_globe(show, arc)
    view.axis(earth, label=None, until=landed.start)
    route = [(1 + arc / 500) * R * vertical(a) for a in np.linspace(-arc / 2, arc / 2, 90)]
    view.line(np.array(route), color="ink", dashed=True, until=landed.start)
    view.trail(*shots, until=landed)
    view.trail(*shots, width=2, opacity=0.55, at=landed)
    view.trail(cheapest, width=7, at=landed.end)
    view.note("best elevation = 45° − arc/4", large=True, at=landed.end)

    # From behind the cannon, then round beside the arcs, and side-on to compare their shapes.
    lens = 55 * degree
    view.fit(*shots, margin=0.12, tilt=48 * degree, turn=-45 * degree, lens=lens)
    view.fit(
        *shots, margin=0.1, tilt=58 * degree, turn=-20 * degree, lens=lens, at=start.end, seconds=8
    )
    view.fit(*shots, margin=0.3, tilt=SIDE_ON, at=landed)

    plot = show.plot("Speed needed", unit="km/s", x_label="elevation", x_unit="deg", at=landed)
    elevations = np.linspace(0.1, 1.9, 80) * best.elevation
    plot.curve(elevations, speed_needed(arc, elevations), "theory", color="grey", dashed=True)
    for shot, aim, color in zip(shots, aims, COLORS, strict=True):
        show.style(shot, color=color)
        plot.point(aim.elevation, aim.speed, color=shot)
    plot.point(best.elevation, best.speed, "cheapest", color=cheapest, at=landed.end)


def speed_needed(arc: float, elevation: np.ndarray) -> np.ndarray:
    """In theory, for an ellipse that meets the ground at both ends of the arc."""
    spread = np.cos(elevation) * np.sin(elevation + arc / 2)
    return LOW.speed * np.sqrt(math.sin(arc / 2) / spread)


def check_fan(show: ov.Show, arc: float, best: Aim) -> None:
    s = math.sin(arc / 2)
    elevation = math.pi / 4 - arc / 4
    speed = LOW.speed * math.sqrt(2 * s / (1 + s))
    # A minimum is flat: speeds good to 1e-12 fix its place only to about the root of that.
    show.reading("best_elevation", best.elevation, unit="deg", expect=elevation, abs=1e-5)
    show.reading("least_speed", best.speed, unit="km/s", expect=speed)


def narrate_lob(show: ov.Show) -> ov.Hold:
    words = "One steeper shot is special: it leaves at the speed of a low orbit."
    start = show.hold(0, 4.5, words, chapter="The parallel shot")
    words = "So $a$ is the Earth's radius, and it flies the outer half of its ellipse."
    show.caption(words, at=start.end)
    show.caption("It comes down parallel to the way that it went up.", at=show.run.duration)
    return start


def draw_lob(show: ov.Show, arc: float, start: ov.Hold) -> None:
    run = show.run
    earth, _, shot = run.bodies
    ellipse = run.orbit(shot, earth, run.duration / 2).outline(3 * R)
    view = draw_globe(show, arc)
    show.style(earth, opacity=0.5)  # to see the inner half of the ellipse
    view.fit(shot, margin=0.2, tilt=62 * degree, turn=-35 * degree, lens=55 * degree)
    view.fit(ellipse, margin=0.08, tilt=SIDE_ON, at=start.end, seconds=2.5)
    view.orbit(shot, earth, color="ink")
    view.kick(run.event("release"), label="launch", color="yellow")
    landing = run.velocity(shot, run.duration)
    view.arrow(shot, landing, label="landing", color="yellow", at=run.duration)
    view.note(r"time $= T_0\,(1/2 + \cos(\mathrm{arc}/2)/\pi)$", large=True, at=run.duration)

    plot = show.plot("Speed", unit="km/s", at=run.duration / 4, inset=True)
    plot.line(run.speed(shot), color=shot)
    plot.level(LOW.speed, f"low orbit, $T_0$ = {LOW.period / minute:.1f} min")


def check_lob(show: ov.Show, arc: float, aim: Aim) -> None:
    elevation = math.pi / 2 - arc / 2
    time = LOW.period * (1 / 2 + math.cos(arc / 2) / math.pi)
    show.reading(
        "parallel_elevation", aim.elevation, unit="deg", expect=elevation, label="Elevation"
    )
    show.reading("parallel_speed", aim.speed, unit="km/s", expect=LOW.speed, label="Speed")
    show.reading("parallel_time", show.run.duration, unit="min", expect=time, label="Flight time")
