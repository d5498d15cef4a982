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
    run, _, station, astronaut, _, v, direction = jump
    (up, _, _), story = JUMPS[direction]
    period = run.duration
    halfway, last = (run.distance(astronaut, station, t) for t in (period / 2, period))
    returns = up and last < halfway / 10

    way = "straight at the Earth" if direction == "down" else direction
    height = (jump.circle.periapsis - jump.earth.radius) / km
    show.hold(0, 2.5, f"A station circles the Earth, {height:,.0f} km up.", chapter="The jump")
    leap = show.hold(0, 5, f"An astronaut jumps {way} at {v:g} m/s.")
    show.caption("That is enough to meet the ground." if run.find("impact") else story, at=leap.end)
    words = "The orbits cross here, but the station is" if returns else "The station is"
    half = show.hold(period / 2, 4, f"{words} {halfway:,.0f} m away.", chapter="Half an orbit")
    if returns:
        show.caption("Both orbits take almost the same time, so the gap closes.", at=half.end)
    show.slow(period / 4, factor=3, seconds=4)
    show.slow(period, factor=6, seconds=2)
    words, gap = "No spiral: after" if returns else "After", f"{last:,.{2 * (last < 100)}f}"
    show.caption(f"{words} one orbit they are {gap} m apart.", at=period, chapter="One orbit")
    return leap, half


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
    up, on, _ = JUMPS[direction][0]
    period, landed = run.duration, run.find("impact")
    halfway, last = (run.distance(astronaut, station, t) for t in (period / 2, period))
    lows = [0.0, period, *(event.time for event in run.find("lowest") + landed)]
    drop = run.distance(station, earth, 0) - run.distance(astronaut, earth, lows).min()

    # Hill's equations, good to first order in v/V. A jump square to the track also adds
    # v²/2V to the orbital speed, which is all that keeps the astronaut from coming home.
    n, small = circle.mean_motion, v / circle.speed
    drift = (v if on else v * small / 2) / n
    at_half = 4 * v / n if up else math.hypot(4, 3 * math.pi) * drift
    deepest = v / n if up else 4 * v / n if on < 0 else 0.0
    show.reading("period", period, unit="min", expect=circle.period, rel=1e-9)
    for name, label, value, hill in [
        ("separation_half_orbit", "Gap at half an orbit", halfway, at_half),
        ("separation_one_orbit", "Gap after one orbit", last, 6 * math.pi * drift),
        ("deepest_drop", "Deepest drop", drop, deepest),
    ]:
        expect = hill if small < 0.01 and not landed else None
        show.reading(
            name, value, unit="m", label=label, digits=3, expect=expect, rel=8 * small, abs=1e-5
        )
