"""Peter and Mary share an orbit. Which way must he throw her a sandwich?"""

import math
from typing import Any, NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, km

Span = tuple[Any, Any]  # (start, end)
REACH = 10.0  # Mary's, in metres
PRESETS: dict[str, dict[str, float]] = {
    "Low orbit: caught": {"radius": 7000 * km},
    "One lap each: caught": {},
    "Mary takes two laps: caught": {"mary_laps": 2},
    "Rounded throw: near miss": {"mary_laps": 2, "throw": 0.164},
    "Sandwich takes two laps: crash": {"sandwich_laps": 2},
    "Sandwich takes three laps: impossible": {"sandwich_laps": 3},
    "Dead stop: straight fall": {"throw": -1.0},
    "Too hard: escape": {"throw": 0.42},
}
VERDICTS = {
    "caught": "Caught! Mary and the sandwich reach the throw point together.",
    "missed": "Missed. Mary is at the throw point, but the sandwich is not.",
    "crashed": "Crashed. The sandwich's new orbit runs into the Earth.",
    "escaped": "Escaped. Past √2 times the orbital speed, nothing comes back.",
}


class Toss(NamedTuple):
    run: ov.Run
    earth: ov.Body
    peter: ov.Body
    mary: ov.Body
    sandwich: ov.Body
    circle: ov.Orbit
    speed: float  # of the throw, forwards along the orbit
    miss: float
    outcome: str


class Theory(NamedTuple):
    outcome: str
    flight_time: float
    miss: float


@ov.scene("The sandwich toss", topic="Headline scenes", presets=PRESETS)
def sandwich_toss(
    radius: float = ov.param(
        22_000 * km,
        unit="km",
        max=1e6 * km,
        slider=(6600 * km, 45_000 * km),
        help="of the astronauts' orbit, from the Earth's centre",
    ),
    gap: float = ov.param(0.05, min=0.001, max=0.999, help="Mary's lead, as a fraction of a lap"),
    mary_laps: int = ov.param(1, min=1, max=100, slider=(1, 5), help="until the catch"),
    sandwich_laps: int = ov.param(1, min=1, max=100, slider=(1, 5), help="until the catch"),
    throw: float | None = ov.param(
        None,
        min=-100,
        max=100,
        slider=(-1, 0.5),
        help="over the orbital speed; by default, aimed at Mary",
    ),
) -> ov.Show:
    if radius <= ov.EARTH.radius:
        raise ov.InputError(
            f"An orbit of radius {radius / km:,g} km is inside the Earth. Count "
            f"from its centre, and give over {ov.EARTH.radius / km:,g} km."
        )
    axis = radius * ((mary_laps - gap) / sandwich_laps) ** (2 / 3)  # Kepler's third law
    k = aimed_throw(radius, axis) if throw is None else throw
    toss = simulate(radius, gap, mary_laps, k)
    show = ov.Show(toss.run, seconds=34)
    show.light((0.65, 0.3, 0.6))
    thrown, verdict = narrate(show, toss, k, gap)
    close_up = (0.68 * toss.run.duration, verdict.end) if toss.outcome == "caught" else None
    draw_from_outside(show, toss, thrown, close_up)
    if toss.outcome != "escaped":
        draw_from_mary(show, toss, close_up)
    count_laps(show, toss, gap)
    check(show, toss, kepler(radius, gap, mary_laps, k))
    return show


def aimed_throw(radius: float, axis: float) -> float:
    """The throw, over the orbital speed, that gives an orbit with this semi-major axis."""
    if axis < radius / 2:
        raise ov.InputError(
            f"No throw can do that: it needs an orbit with a = {axis / radius:.3f} "
            "R, and none through the throw point has a < R/2. Give the sandwich "
            "fewer laps, or Mary more."
        )
    return math.sqrt(2 - radius / axis) - 1


def kepler(radius: float, gap: float, mary_laps: int, k: float) -> Theory:
    """What comes of a throw, in units where Peter's radius, his speed and GM are all 1."""
    v = 1 + k
    arrival = 2 * math.pi * (mary_laps - gap)  # when Mary reaches the throw point
    landing = time_to_land(v, ov.EARTH.radius / radius)
    time = min(arrival, landing)
    mary = 2 * math.pi * gap + time  # her angle from the throw point
    miss = radius * math.dist(position(v, time), (math.cos(mary), math.sin(mary)))
    if landing < arrival:
        outcome = "crashed"
    elif v**2 >= 2:
        outcome = "escaped"
    else:
        outcome = "caught" if miss <= REACH else "missed"
    return Theory(outcome, time * math.sqrt(radius**3 / ov.EARTH.gm), miss)


def time_to_land(v: float, ground: float) -> float:
    """For a sandwich that starts level, at r = 1, with speed v."""
    e = 1 - v**2
    if e <= 0 or (1 - e) / (1 + e) >= ground:
        return math.inf
    a = 1 / (1 + e)
    anomaly = math.acos((ground / a - 1) / e)
    return a**1.5 * (anomaly + e * math.sin(anomaly))


def position(v: float, time: float) -> tuple[float, float]:
    """By Kepler's equation, for a sandwich that starts at x = 1 with velocity v along y."""
    e = v**2 - 1  # the eccentricity, but negative if it starts at its highest
    if abs(e - 1) < 1e-8:  # a parabola
        d = ov.solve(lambda d: math.sqrt(2) * (d + d**3 / 3) - time, 0, time)
        return 1 - d**2, math.sqrt(2) * v * d
    a = 1 / abs(1 - e)
    mean = time / a**1.5
    if e > 1:  # a hyperbola
        h = ov.solve(lambda h: e * math.sinh(h) - h - mean, 0, math.asinh(mean) + 2)
        return a * (e - math.cosh(h)), v * math.sqrt(a) * math.sinh(h)
    u = ov.solve(lambda u: u - e * math.sin(u) - mean, mean - 2, mean + 2)
    return a * (math.cos(u) - e), v * math.sqrt(a) * math.sin(u)


def simulate(radius: float, gap: float, mary_laps: int, k: float) -> Toss:
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(-0.25, 0.95, 0.15))
    circle = ov.Orbit.circular(earth, radius, angle=math.pi / 2)
    ahead = ov.Orbit.circular(earth, radius, angle=math.pi / 2 + 2 * math.pi * gap)
    peter = world.body("Peter", orbit=circle, look="astronaut", color="red")
    mary = world.body("Mary", orbit=ahead, look="astronaut", color="yellow")
    sandwich = world.release("Sandwich", peter, prograde=k * circle.speed, color="green")
    arrival = ov.when(lambda t, state: state.position(mary)[0], -1, name="arrival", count=mary_laps)
    run = world.run((mary_laps + 1) * circle.period, until=[arrival, ov.impact(sandwich, earth)])

    miss = run.distance(sandwich, mary, run.duration)
    speed = float(run.velocity(sandwich, 0, peter) @ run.velocity(peter, 0)) / run.speed(peter, 0)
    if run.find("impact"):
        outcome = "crashed"
    elif not run.orbit(sandwich, earth).bound:
        outcome = "escaped"
    else:
        outcome = "caught" if miss <= REACH else "missed"
    return Toss(run, earth, peter, mary, sandwich, circle, speed, miss, outcome)


def the_throw(toss: Toss, k: float, gap: float) -> str:
    if k == 0:
        return "Peter lets go of the sandwich, without a throw."
    if k > 0:
        way = "forwards"
    elif gap < 0.5:
        way = "backwards, away from her,"
    else:
        way = "backwards"
    speed = abs(toss.speed)
    digits = f"{speed:,.0f}" if speed >= 10 else f"{speed:.2g}"
    return f"Peter throws the sandwich {way} at {digits} m/s."


def the_lesson(toss: Toss, k: float) -> str:
    orbit = toss.run.orbit(toss.sandwich, toss.earth)
    if not orbit.bound:
        return "That is too fast for any closed orbit."
    if k == 0:
        return "The same speed means the same orbit: it stays with Peter."
    if k == -1:
        return "That cancels its orbital speed, so it falls straight down."
    if k == -2:
        return "It follows the same circle, the other way round."
    if orbit.periapsis < toss.earth.radius:
        return "Less speed means a lower orbit. This one is too low."
    if k < -1:
        height = "lower" if k > -2 else "higher"
        return f"It goes round the other way, in a {height} orbit."
    if k < 0:
        return "Less speed means a lower orbit, and a shorter lap."
    return "More speed means a higher orbit, and a longer lap."


def narrate(show: ov.Show, toss: Toss, k: float, gap: float) -> tuple[ov.Hold, ov.Hold]:
    end, caught = toss.run.duration, toss.outcome == "caught"
    where = "ahead of" if gap < 0.5 else "opposite" if gap == 0.5 else "behind"
    show.hold(0, 3.5, f"Mary is {where} Peter, in the same orbit.", chapter="The throw")
    throw = show.hold(0, 3.5, the_throw(toss, k, gap))
    show.caption(the_lesson(toss, k), at=throw.end, chapter="The flight")
    if caught:
        show.caption("It is timed to reach the throw point just as Mary does.", at=0.55 * end)
    show.slow(end, factor=200 if caught else 10, seconds=5)
    return throw, show.hold(end, 1.5, VERDICTS[toss.outcome], chapter="The verdict")


def draw_from_outside(show: ov.Show, toss: Toss, throw: ov.Hold, close_up: Span | None) -> None:
    run, earth, peter, mary, sandwich, circle, *_ = toss
    end, release, radius = run.duration, run.event("release"), circle.periapsis
    view = show.view("From outside", inset=close_up or False)
    view.plane(earth, until=throw.end)
    view.orbit(peter, earth, color="grey")
    view.orbit(sandwich, earth, at=throw)
    view.trail(sandwich)
    view.velocity(mary, label="in orbit", length=170, until=throw.start)
    if toss.speed:
        view.kick(release, label="throw", color="ink", length=220, at=throw, until=end / 16)
    view.mark(release, "throw point", at=end / 8, until=0.95 * end)

    tilt = math.acos(earth.radius / radius) - 29 * degree  # so the Earth hides neither of them
    view.fit(earth, peter, mary, during=(0, 0), margin=0.1, tilt=tilt, lens=40 * degree)
    whole = circle.outline(2 * radius)
    view.fit(earth, whole, sandwich, margin=0.06, lens=22 * degree, at=throw.end)
    if close_up:  # as an inset, it has no room for both the whole orbit and three figures
        view.follow(peter, mary, sandwich, width=0.8 * radius, at=0.8 * end)
        view.fit(earth, whole, sandwich, margin=0.06, lens=22 * degree, at=close_up[1])


def draw_from_mary(show: ov.Show, toss: Toss, close_up: Span | None) -> None:
    run, earth, peter, mary, sandwich, circle, *_ = toss
    end, (start, stop) = run.duration, close_up or (None, None)
    view = show.view(
        "As Mary sees it", ov.Frame.orbiting(mary, earth), at=end / 6, inset=(0, start)
    )
    view.orbit(peter, earth, color="grey", until=start)
    view.trail(sandwich, until=start)
    farthest = run.distance(sandwich, mary, np.linspace(0, end, 200)).max()
    stays_near = farthest < circle.periapsis  # otherwise the Earth itself is in view
    if stays_near:
        view.signpost("to the Earth", earth, until=start)
    margin = 0.25 if stays_near else 0.08
    view.fit(peter, mary, sandwich, margin=margin)
    if toss.outcome == "missed":
        view.follow(mary, sandwich, margin=0.8, at=0.8 * end)
        view.distance(sandwich, mary, at=end)
    if close_up is None:
        return

    dip = math.acos(earth.radius / circle.periapsis) - 2 * degree
    horizon = circle.periapsis * np.array([0, -math.sin(dip), -math.cos(dip)])
    near = abs(toss.speed) * end / 150 + 1
    view.ride(
        mary,
        horizon,
        keep=[sandwich],
        distance=near,
        up=earth,
        aside=0,
        above=-0.3,
        lens=42 * degree,
        at=start,
    )
    view.trail(sandwich, length=end / 14, during=close_up)

    view.fit(peter, mary, sandwich, margin=margin, at=stop)
    view.orbit(peter, earth, color="grey", at=stop)
    view.trail(sandwich, at=stop)
    if stays_near:
        view.signpost("to the Earth", earth, at=stop)


def count_laps(show: ov.Show, toss: Toss, gap: float) -> None:
    run, earth, _, mary, sandwich, circle, *_ = toss
    period = run.orbit(sandwich, earth).period
    show.readout("Mary's laps", lambda t: gap + t / circle.period, decimals=2, color=mary)
    if toss.outcome in ("caught", "missed"):
        show.readout("Sandwich's laps", lambda t: t / period, decimals=2, color=sandwich)
    show.readout("Sandwich to Mary", run.distance(sandwich, mary), unit="km")


def check(show: ov.Show, toss: Toss, theory: Theory) -> None:
    share = toss.speed / toss.run.speed(toss.peter, 0)
    show.reading("outcome", toss.outcome, expect=theory.outcome)
    show.reading("throw", share, digits=6, card=False)
    show.reading("throw_speed", toss.speed, unit="m/s")
    show.reading("flight_time", toss.run.duration, unit="h", expect=theory.flight_time, rel=1e-9)
    # A catch leaves no distance to take a share of, so allow a billionth of the orbit's radius.
    rounding = 1e-9 * toss.circle.periapsis
    miss = theory.miss if theory.miss > rounding else 0.0
    show.reading("miss_distance", toss.miss, unit="km", expect=miss, abs=rounding)
