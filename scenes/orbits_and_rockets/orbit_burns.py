"""Two craft leave a station, one burning forwards and one backwards. Which is home first?"""

import math
from collections.abc import Callable
from functools import partial

import orbitviz as ov
from orbitviz.units import km

PRESETS: dict[str, dict[str, float]] = {
    "A nudge": {"delta_v": 100.0},
    "One crashes": {"delta_v": 1450.0},
    "One crashes, one escapes": {"delta_v": 2000.0},
}


@ov.scene("Faster now, later home", topic="Orbits and rockets", presets=PRESETS)
def orbit_burns(
    delta_v: float = ov.param(450.0, unit="m/s", min=0.1, slider=(50, 2000), help="of each burn"),
    radius: float = ov.param(20_000 * km, unit="km", max=1e6 * km, slider=(7000 * km, 45_000 * km),
                             help="of the station's orbit, from the Earth's centre"),
) -> ov.Show:
    if radius <= ov.EARTH.radius:
        raise ov.InputError(f"An orbit of radius {radius / km:,g} km is inside the Earth. Count "
                            f"from its centre, and give over {ov.EARTH.radius / km:,g} km.")
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(0.2, 0.9, 0.4))
    circle = ov.Orbit.circular(earth, radius)
    if delta_v >= circle.speed:
        raise ov.InputError(f"A backward burn of {delta_v:,g} m/s would stop or reverse the orbit. "
                            f"Give less than the orbital speed, {circle.speed:,.0f} m/s.")
    station = world.body("Station", orbit=circle, look="station", color="ink")
    forward = world.release("Forward", station, prograde=delta_v, look="rocket", color="orange")
    backward = world.release("Backward", station, prograde=-delta_v, look="rocket", color="cyan")

    def crossing(craft: ov.Body) -> Callable[..., float]:
        return lambda t, state: state.position(craft)[1]

    home = {c: ov.when(crossing(c), 1, name=f"{c.name} home") for c in (station, forward, backward)}
    world.watch(home[station], home[backward], ov.apoapsis(forward, earth),
                ov.periapsis(backward, earth))
    returns = circle.speed + delta_v < math.sqrt(2) * circle.speed
    run = world.run((12 if returns else 1.1) * circle.period, until=home[forward])

    show = ov.Show(run, seconds=35)
    show.style(station, size=64)
    show.hold(0, 3, "Two craft are docked at a station in a circular orbit.", chapter="The burns")
    burn = show.hold(0, 3.5, f"One gains {delta_v:,g} m/s, and the other loses as much.")
    show.caption("Forward climbs, and slows. Backward falls, and speeds up.",
                 at=burn.end, chapter="The lap")
    if run.duration > 2 * circle.period:
        show.slow(0, factor=2 * run.duration / circle.period, seconds=7)
    for event in run.find("periapsis", backward)[:1]:
        show.hold(event, 1.5, "The lower orbit is shorter, and faster on average.")
    for event in run.find("impact"):
        show.hold(event, 3, "The backward burn was too much: that orbit runs into the Earth.")
    for event in run.find("Backward home")[:1]:
        first = show.hold(event, 3.5, "The craft that braked is home first, ahead of the station.")
        if event.time < 0.75 * run.duration:  # otherwise there is no time to read more
            show.caption("The other has the longer way round, and is slower on average." if returns
                         else "The other is still climbing, and still slowing.", at=first.end)
    verdict = "The craft that sped up is home late: a larger orbit takes longer."
    if not run.find("Forward home"):
        verdict = ("The craft that sped up is still away, 12 laps of the station later." if returns
                   else "The craft that sped up has passed escape speed, and never comes home.")
    show.caption(verdict, at=run.duration, chapter="The result")

    view = show.view()
    view.orbit(station, earth, color="grey")
    view.trail(forward, backward)
    view.mark(run.event("release"), "home", at=run.duration / 12, until=0.95 * run.duration)
    view.note("$v^2 = GM(2/r - 1/a)$", large=True, at=burn)
    view.fit(circle.outline(2 * radius), forward, margin=0.12)
    speeds = show.plot("Speed", unit="km/s")
    for craft in (forward, backward):
        view.orbit(craft, earth, at=burn)
        view.kick(run.event("release", craft), label="Δv", color=craft, during=burn)
    for craft in (forward, station, backward):
        speeds.line(partial(run.speed, craft), craft.name, color=craft, at=burn)

    # Vis-viva turns the new speed into a new size, and Kepler's third law that into a period.
    for craft, change, apsis in ((backward, -delta_v, "periapsis"), (forward, delta_v, "apoapsis")):
        name, speed = craft.name.lower(), circle.speed + change
        for event in run.find(f"{craft.name} home")[:1]:
            axis = 1 / (2 / radius - speed**2 / earth.gm)
            show.reading(f"{name}_period", event.time, unit="h", label=f"{craft.name}: lap",
                         expect=2 * math.pi * math.sqrt(axis**3 / earth.gm))
            far = run.event(apsis, craft)
            show.reading(f"{name}_far_speed", run.speed(craft, far), unit="km/s",
                         label=f"{craft.name} at {apsis}",
                         expect=math.sqrt(earth.gm * (2 / (2 * axis - radius) - 1 / axis)))
    if not returns:
        show.reading("speed_at_infinity", run.orbit(forward, earth, run.duration).v_infinity,
                     unit="km/s", expect=math.sqrt(max((circle.speed + delta_v) ** 2
                                                       - 2 * circle.speed**2, 0)), abs=1e-3)
    lap = run.event("Station home").time
    show.reading("station_period", lap, unit="h", label="Station: lap", expect=circle.period)
    return show
