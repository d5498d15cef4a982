"""An astronaut jumps from a station straight at the Earth. Do they spiral in?"""

import math

import orbitviz as ov
from orbitviz.units import km

JUMPS = {  # each direction as (up, forward, sideways), and what comes of it
    "down": ((-1, 0, 0), "Lower means faster: they drift ahead, and start to rise again."),
    "up": ((1, 0, 0), "Higher means slower: they drift behind, and start to sink again."),
    "forward": ((0, 1, 0), "Extra speed lifts them to a longer orbit, so they fall behind."),
    "backward": ((0, -1, 0), "Lost speed drops them to a shorter orbit, so they pull ahead."),
    "sideways": ((0, 0, 1), "Their orbit is only tilted, so they swing from side to side."),
}


@ov.scene("The falling astronaut", topic="Headline scenes",
          presets={f"Jump {way}": {"direction": way} for way in JUMPS})
def falling_astronaut(
    altitude: float = ov.param(400 * km, unit="km", min=1 * km, max=1e6 * km,
                               slider=(200 * km, 2000 * km)),
    jump_speed: float = ov.param(3.0, unit="m/s", min=0.01, max=20 * km, slider=(0.5, 20)),
    direction: str = ov.param("down", choices=JUMPS),
) -> ov.Show:
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(0.9, -0.2, 0.4))
    circle = ov.Orbit.circular(earth, earth.radius + altitude)
    station = world.body("Station", orbit=circle, color="cyan")
    ((up, on, out), story), v = JUMPS[direction], jump_speed
    astronaut = world.release("Astronaut", station, radial=up * v, prograde=on * v,
                              normal=out * v, color="green")
    world.watch(ov.periapsis(astronaut, earth, name="lowest"))
    lap = ov.when(lambda t, state: state.position(station)[1], 1, name="one orbit")
    run = world.run(1.1 * circle.period, until=lap)

    period, landed = run.duration, run.find("impact")
    halfway, last = (run.distance(astronaut, station, t) for t in (period / 2, period))
    lows = [0.0, period, *(event.time for event in run.find("lowest") + landed)]
    drop = run.distance(station, earth, 0) - run.distance(astronaut, earth, lows).min()
    returns = up and last < halfway / 10

    show = ov.Show(run, seconds=30)
    way = "straight at the Earth" if direction == "down" else direction
    jump = show.hold(0, 4, f"An astronaut jumps {way} at {v:g} m/s.", chapter="The jump")
    show.caption("That is enough to meet the ground." if landed else story, at=jump.end)
    words = "The orbits cross here, but the station is" if returns else "The station is"
    half = show.hold(period / 2, 4, f"{words} {halfway:,.0f} m away.", chapter="Half an orbit")
    if returns:
        show.caption("Both orbits take almost the same time, so the gap closes.", at=half.end)
    show.slow(period, factor=6, seconds=2)
    words, gap = "No spiral: after" if returns else "After", f"{last:,.{2 * (last < 100)}f}"
    show.caption(f"{words} one orbit they are {gap} m apart.", at=period, chapter="One orbit")

    near = show.view("From the station", ov.Frame.orbiting(station, earth))
    near.note("Seen at a slant" if out else "↓ to the Earth    ← along the orbit")
    near.trail(astronaut)
    near.kick(run.event("release"), label=f"{v:g} m/s", color="ink", until=period / 16)
    near.distance(astronaut, station, color="grey", during=half)
    near.fit(station, astronaut, margin=0.3 if on else 0.06)
    far = show.view("From outside", bodies=[earth, station])
    far.orbit(station, earth)
    far.trail(astronaut)
    far.fit(turn=-math.pi / 2, margin=0.06)
    plot = show.plot("Separation", unit="km")
    plot.line(run.distance(astronaut, station), color=astronaut)

    # Hill's equations, good to first order in v/V. A jump square to the track also adds
    # v²/2V to the orbital speed, which is all that keeps the astronaut from coming home.
    n, small = circle.mean_motion, v / circle.speed
    drift = (v if on else v * small / 2) / n
    show.reading("period", period, unit="min", expect=circle.period, rel=1e-9)
    for name, label, value, hill in [
        ("separation_half_orbit", "Gap at half an orbit", halfway,
         4 * v / n if up else math.hypot(4, 3 * math.pi) * drift),
        ("separation_one_orbit", "Gap after one orbit", last, 6 * math.pi * drift),
        ("deepest_drop", "Deepest drop", drop, v / n if up else 4 * v / n if on < 0 else 0.0),
    ]:
        show.reading(name, value, unit="m", label=label, digits=3, rel=8 * small, abs=1e-5,
                     expect=hill if small < 0.01 and not landed else None)
    return show
