"""An astronaut jumps from a station straight at the Earth. Do they spiral in?"""

import math
from typing import NamedTuple

import orbitviz as ov
from orbitviz.units import degree, km

JUMPS = {  # each direction as (up, forward, sideways), and what comes of it
    "down": ((-1, 0, 0), "Lower means faster: they drift ahead, and start to rise again."),
    "up": ((1, 0, 0), "Higher means slower: they drift behind, and start to sink again."),
    "forward": ((0, 1, 0), "Extra speed lifts them to a longer orbit, so they fall behind."),
    "backward": ((0, -1, 0), "Lost speed drops them to a shorter orbit, so they pull ahead."),
    "sideways": ((0, 0, 1), "Their orbit is only tilted, so they swing from side to side."),
}


class Jump(NamedTuple):
    run: ov.Run
    earth: ov.Body
    station: ov.Body
    astronaut: ov.Body
    circle: ov.Orbit
    speed: float
    direction: str


@ov.scene(
    "The falling astronaut",
    topic="Headline scenes",
    presets={f"Jump {way}": {"direction": way} for way in JUMPS},
)
def falling_astronaut(
    altitude: float = ov.param(
        400 * km, unit="km", min=1 * km, max=1e6 * km, slider=(200 * km, 2000 * km)
    ),
    jump_speed: float = ov.param(3.0, unit="m/s", min=0.01, max=20 * km, slider=(0.5, 20)),
    direction: str = ov.param("down", choices=JUMPS),
) -> ov.Show:
    jump = simulate(altitude, jump_speed, direction)
    show = ov.Show(jump.run, seconds=36)
    draw(show, jump, *narrate(show, jump))
    check(show, jump)
    return show


def hill(v: float, direction: str, circle: ov.Orbit) -> tuple[float, float, float]:
    """The gaps after half an orbit and a whole one, and the deepest drop, by Hill's equations."""
    (up, forward, _), _ = JUMPS[direction]
    n = circle.mean_motion
    # A jump square to the track adds v²/2V to the orbital speed V. That is all that keeps the
    # astronaut from coming home.
    speed_change = v if forward else v**2 / (2 * circle.speed)
    drift = speed_change / n
    at_half = 4 * v / n if up else math.hypot(4, 3 * math.pi) * drift
    at_one = 6 * math.pi * drift
    if up:
        deepest = v / n
    elif forward < 0:
        deepest = 4 * v / n
    else:
        deepest = 0.0
    return at_half, at_one, deepest


def simulate(altitude: float, v: float, direction: str) -> Jump:
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(0.6, -0.2, 0.75))
    circle = ov.Orbit.circular(earth, earth.radius + altitude)
    station = world.body("Station", orbit=circle, look="station", color="cyan")
    up, on, out = JUMPS[direction][0]
    astronaut = world.release(
        "Astronaut", station, radial=up * v, prograde=on * v, normal=out * v, color="green"
    )
    world.watch(ov.periapsis(astronaut, earth, name="lowest"))
    lap = ov.when(lambda t, state: state.position(station)[1], 1, name="one orbit")
    run = world.run(1.1 * circle.period, until=lap)
    return Jump(run, earth, station, astronaut, circle, v, direction)


def narrate(show: ov.Show, jump: Jump) -> tuple[ov.Hold, ov.Hold]:
    run, earth, station, astronaut, circle, v, direction = jump
    (up, _, _), story = JUMPS[direction]
    period, landing = run.duration, run.landed_at(astronaut)
    halfway = run.distance(astronaut, station, period / 2)
    last = run.distance(astronaut, station, period)
    returns = up and landing is None and last < halfway / 10
    if landing is not None:
        story = "That is enough to meet the ground."
    elif not run.orbit(astronaut, earth).bound:
        story = "That is enough to escape from the Earth."
    elif v > 0.1 * circle.speed:
        story = "So hard a jump puts them in a very different orbit."

    way = "straight at the Earth" if direction == "down" else direction
    height = (circle.periapsis - earth.radius) / km
    show.hold(0, 2.5, f"A station circles the Earth, {height:,.0f} km up.", chapter="The jump")
    leap = show.hold(0, 5, f"An astronaut jumps {way} at {v:g} m/s.")
    show.caption(story, at=leap.end)

    if returns:
        words = "The orbits cross here, but the station is"
    elif landing is not None and landing < period / 2:
        words = "They have hit the ground. The station is"
    else:
        words = "The station is"
    half = show.hold(period / 2, 4, f"{words} {in_words(halfway)} away.", chapter="Half an orbit")
    if returns:
        show.caption("Both orbits take almost the same time, so the gap closes.", at=half.end)
    show.slow(period / 4, factor=3, seconds=4)
    show.slow(period, factor=6, seconds=2)

    if returns:
        result = f"No spiral: after one orbit they are {in_words(last)} apart."
    elif landing is not None:
        result = f"After one orbit they lie on the ground, {in_words(last)} from the station."
    else:
        result = f"After one orbit they are {in_words(last)} apart."
    show.caption(result, at=period, chapter="One orbit")
    return leap, half


def in_words(gap: float) -> str:
    return ov.formatted(gap, "m" if gap < 100 * km else "km", 3)


def draw(show: ov.Show, jump: Jump, leap: ov.Hold, half: ov.Hold) -> None:
    run, earth, station, astronaut, circle, v, direction = jump
    _, on, _ = JUMPS[direction][0]
    period = run.duration
    reach = v / circle.mean_motion  # the size of the astronaut's loop
    show.light((0.62, 0.68, 0.4))

    near = show.view("From the station", ov.Frame.orbiting(station, earth))
    near.trail(astronaut)
    near.note(f"{(circle.periapsis - earth.radius) / km:,.0f} km above the ground", at=leap)
    near.kick(
        run.event("release"),
        label=f"jump: {v:g} m/s",
        color="ink",
        length=230,
        at=leap,
        until=period / 16,
    )
    near.distance(astronaut, station, color="grey", during=half)
    near.signpost("along the orbit", along=(-1, 0, 0), at=half)
    near.fit(earth, station, during=(0, 0), lens=30 * degree)
    near.follow(astronaut, station, width=reach, margin=0.2, lens=65 * degree, at=leap, seconds=3)
    if direction == "down":
        near.ride(
            astronaut,
            station,
            distance=reach / 2,
            up=earth,
            aside=0.38,
            above=0.5,
            lens=70 * degree,
            at=period / 8,
        )
    else:
        near.follow(
            astronaut,
            station,
            width=reach,
            margin=0.3,
            tilt=-6 * degree,
            lens=65 * degree,
            at=period / 8,
        )
    near.fit(station, astronaut, margin=0.3 if on else 0.25, lens=50 * degree, at=0.31 * period)

    far = show.view("From outside", bodies=[earth, station], at=half.end, inset=True)
    far.orbit(station, earth)
    far.trail(astronaut)
    far.fit(turn=-math.pi / 2, margin=0.06)
    plot = show.plot("Separation", unit="km", at=half.end, inset=True)
    plot.line(run.distance(astronaut, station), color=astronaut)


def check(show: ov.Show, jump: Jump) -> None:
    run, earth, station, astronaut, circle, v, direction = jump
    period, landed = run.duration, run.find("impact")
    halfway = run.distance(astronaut, station, period / 2)
    last = run.distance(astronaut, station, period)
    lows = [0.0, period, *(event.time for event in run.find("lowest") + landed)]
    drop = run.distance(station, earth, 0) - run.distance(astronaut, earth, lows).min()

    at_half, at_one, deepest = hill(v, direction, circle)
    small = v / circle.speed
    if landed:
        no_check = "they hit the ground"
    elif small >= 0.01:
        no_check = "too hard a jump"
    else:
        no_check = ""
    show.reading("period", period, unit="min", expect=circle.period, rel=1e-9)
    for name, label, value, theory in [
        ("separation_half_orbit", "Gap at half an orbit", halfway, at_half),
        ("separation_one_orbit", "Gap after one orbit", last, at_one),
        ("deepest_drop", "Deepest drop", drop, deepest),
    ]:
        show.reading(
            name,
            value,
            unit="m",
            label=label,
            digits=3,
            expect=theory,
            rel=8 * small,  # Hill's equations leave out terms of a few times v/V
            abs=1e-5,  # rounding, where theory gives zero
            no_check=no_check,
        )
