"""An astronaut jumps from a station straight at the Earth. Do they spiral in?"""

import math

import orbitviz as ov
from orbitviz.units import km

# Each direction as (up, forward, sideways), and what comes of it.
JUMPS = {
    "down": ((-1, 0, 0), "Lower means faster: they drift ahead, and rise again."),
    "up": ((1, 0, 0), "Higher means slower: they drift behind, and sink again."),
    "forward": ((0, 1, 0), "Extra speed lifts them to a longer orbit, so they fall behind."),
    "backward": ((0, -1, 0), "Lost speed drops them to a shorter orbit, so they pull ahead."),
    "sideways": ((0, 0, 1), "Their orbit is only tilted, so they swing from side to side."),
}


@ov.scene(
    "The falling astronaut",
    topic="Headline scenes",
    presets={f"Jump {way}": {"direction": way} for way in JUMPS},
)
def falling_astronaut(
    altitude: float = ov.param(400 * km, unit="km", min=1 * km, max=1e6 * km, slider=(200 * km, 2000 * km)),
    jump_speed: float = ov.param(3.0, unit="m/s", min=0.01, max=20 * km, slider=(0.5, 20)),
    direction: str = ov.param("down", choices=JUMPS),
) -> ov.Show:  # fmt: skip
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(0.9, -0.2, 0.4))
    circle = ov.Orbit.circular(earth, earth.radius + altitude)
    station = world.body("Station", orbit=circle, color="cyan")
    (up, on, out), story = JUMPS[direction]
    v = jump_speed
    astronaut = world.release(
        "Astronaut", station, radial=up * v, prograde=on * v, normal=out * v, color="orange"
    )
    world.watch(ov.periapsis(astronaut, earth))
    lap = ov.when(lambda t, state: state.position(station)[1], 1, name="one orbit")
    run = world.run(1.1 * circle.period, until=lap)
    period, landed = run.duration, run.find("impact")
    lows = [0, period, *(event.time for event in run.find("periapsis") + landed)]
    drop = run.distance(station, earth, 0) - min(run.distance(astronaut, earth, t) for t in lows)

    show = ov.Show(run, seconds=30)
    way = "straight at the Earth" if direction == "down" else direction
    jump = show.hold(0, 4, f"An astronaut jumps from the station at {v:g} m/s, {way}.")
    show.caption("That is enough to meet the ground." if landed else story, at=jump.end)
    apart = run.distance(astronaut, station, period / 2), run.distance(astronaut, station, period)
    halfway = f"Half an orbit on, they are {apart[0]:,.0f} m away"
    crossing = ". The two orbits cross here, but the station comes late" * (direction == "down")
    half = show.hold(period / 2, 3.5, f"{halfway}{crossing}.")
    show.slow(period, factor=6, seconds=2)
    home = ", with no spiral" if apart[1] < apart[0] / 10 and up else ""
    show.caption(f"After one whole orbit they are {apart[1]:,.1f} m away{home}.", at=period)
    for title, start in (("The jump", jump), ("Half an orbit", half), ("One orbit", period)):
        show.chapter(title, at=start)

    near = show.view("From the station", ov.Frame.orbiting(station, earth))
    near.note("↓ to the Earth     ← along the orbit" if not out else "Seen at a slant")
    near.trail(astronaut)
    near.kick(run.event("release"), label=f"{v:g} m/s", color="ink", until=period / 6)
    near.distance(astronaut, station, color="grey", at=half, until=half)
    far = show.view("From outside")
    far.orbit(station, earth)
    far.trail(astronaut)
    far.fit(turn=-math.pi / 2)
    plot = show.plot("Separation", unit="km")
    plot.line(lambda t: run.distance(astronaut, station, t), color=astronaut)

    # Hill's equations, good to first order in v/V. A jump square to the track also adds
    # v²/2V to the orbital speed, which is all that keeps the astronaut from coming home.
    n, small = circle.mean_motion, v / circle.speed
    along = v if on else v * small / 2
    theory = {
        "separation_half_orbit": (
            apart[0],
            4 * v / n if up else math.hypot(4, 3 * math.pi) * along / n,
        ),
        "separation_one_orbit": (apart[1], 6 * math.pi * along / n),
        "deepest_drop": (drop, v / n if up else 4 * v / n if on < 0 else 0.0),
    }
    show.reading("period", period, unit="min", expect=circle.period, rel=1e-9)
    for name, (value, hill) in theory.items():
        expect = hill if small < 0.01 and not landed else None
        show.reading(name, value, unit="m", expect=expect, rel=8 * small, abs=1e-5, digits=3)
    return show
