"""Two craft leave a station, one burning forwards and one backwards. Which is home first?"""

import math
from typing import NamedTuple

import orbitviz as ov
from orbitviz.units import degree, km

GM = ov.EARTH.gm
MOST_LAPS = 12  # of the station, to wait for the forward craft
PRESETS: dict[str, dict[str, float]] = {
    "A nudge": {"delta_v": 100.0},
    "One crashes": {"delta_v": 1450.0},
    "One crashes, one escapes": {"delta_v": 2000.0},
}


class Race(NamedTuple):
    run: ov.Run
    circle: ov.Orbit
    delta_v: float
    escapes: bool


@ov.scene("Faster now, later home", topic="Rockets and manoeuvres", presets=PRESETS)
def orbit_burns(
    delta_v: float = ov.param(450.0, unit="m/s", min=0.1, slider=(50, 2000), help="of each burn"),
    radius: float = ov.param(
        20_000 * km,
        unit="km",
        max=1e6 * km,
        slider=(7000 * km, 45_000 * km),
        help="of the station's orbit, from the Earth's centre",
    ),
) -> ov.Show:
    race = simulate(delta_v, radius)
    show = ov.Show(race.run, seconds=35)
    draw(show, race, narrate(show, race))
    check(show, race)
    return show


def lap_in_theory(r: float, v: float) -> tuple[float, float]:
    """The period, and the speed on the far side, of a craft flying level at r with speed v."""
    a = 1 / (2 / r - v**2 / GM)  # vis-viva
    period = 2 * math.pi * math.sqrt(a**3 / GM)  # Kepler's third law
    far_distance = 2 * a - r
    far_speed = v * r / far_distance  # angular momentum is kept
    return period, far_speed


def home(craft: ov.Body) -> ov.Trigger:
    """It crosses the x axis, where it started."""
    return ov.when(lambda t, state: state.position(craft)[1], 1, name=f"{craft.name} home")


def simulate(delta_v: float, radius: float) -> Race:
    if radius <= ov.EARTH.radius:
        raise ov.InputError(
            f"An orbit of radius {radius / km:,g} km is inside the Earth. Count "
            f"from its centre, and give over {ov.EARTH.radius / km:,g} km."
        )
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    circle = ov.Orbit.circular(earth, radius)
    if delta_v >= circle.speed:
        raise ov.InputError(
            f"A backward burn of {delta_v:,g} m/s would stop or reverse the orbit. "
            f"Give less than the orbital speed, {circle.speed:,.0f} m/s."
        )
    station = world.body("Station", orbit=circle, look="station", color="ink")
    forward = world.release("Forward", station, prograde=delta_v, look="rocket", color="orange")
    backward = world.release("Backward", station, prograde=-delta_v, look="rocket", color="cyan")
    world.watch(home(station), home(backward))
    world.watch(ov.apoapsis(forward, earth), ov.periapsis(backward, earth))

    escapes = circle.speed + delta_v >= math.sqrt(2) * circle.speed
    laps = 1.1 if escapes else MOST_LAPS
    run = world.run(laps * circle.period, until=home(forward))
    return Race(run, circle, delta_v, escapes)


def narrate(show: ov.Show, race: Race) -> ov.Hold:
    run, circle, delta_v, escapes = race
    show.hold(0, 3.5, "Two craft are docked at a station in a circular orbit.", chapter="The burns")
    burn = show.hold(0, 4, f"One gains {delta_v:,g} m/s, and the other loses as much.")
    show.caption(
        "Forward climbs, and slows. Backward falls, and speeds up.", at=burn.end, chapter="The lap"
    )
    crashes = run.find("impact")
    if crashes or run.duration > 2 * circle.period:  # the first part would be over too soon
        show.slow(0, factor=2 * run.duration / circle.period, seconds=7)

    for lowest in run.find("periapsis", run["Backward"])[:1]:
        show.hold(lowest, 1.5, "Down here it outruns the station, on a shorter lap.")
    for crash in crashes:
        show.hold(crash, 4, "The backward burn was too much: that orbit runs into the Earth.")
    for arrival in run.find("Backward home")[:1]:
        first = show.hold(arrival, 4, "The craft that braked is home first, ahead of the station.")
        if arrival.time < 0.75 * run.duration:  # otherwise there is no time to read more
            if escapes:
                other = "The other is still climbing, and still slowing."
            else:
                other = "The other has the longer way round, and is slower on average."
            show.caption(other, at=first.end)

    if run.find("Forward home"):
        verdict = "is home late: a larger orbit takes longer"
    elif escapes:
        verdict = "has passed escape speed, and never comes home"
    else:
        verdict = f"is still away, {MOST_LAPS} laps of the station later"
    show.caption(f"The craft that sped up {verdict}.", at=run.duration, chapter="The result")
    return burn


def draw(show: ov.Show, race: Race, burn: ov.Hold) -> None:
    run, circle, _, _ = race
    earth, station, forward, backward = run.bodies
    ring = circle.outline(2 * circle.periapsis)
    show.light((0.7, -0.5, 0.5))
    show.style(earth, label="")
    show.style(station, forward, backward, size=72)

    view = show.view()
    view.plane(earth, 2 * circle.periapsis, until=burn)
    view.orbit(station, earth, color="grey")
    view.trail(forward, backward)
    view.mark(run.event("release"), "home", during=(circle.period / 8, 0.95 * run.duration))
    view.note("$v^2 = GM(2/r - 1/a)$", large=True, at=burn.end)
    for craft in (forward, backward):
        view.orbit(craft, earth, at=burn)
        view.kick(run.event("release", craft), label="Δv", color=craft, length=240, during=burn)

    # From behind the station, the burns point left and right. Then square-on, for the shapes.
    view.fit(ring, tilt=62 * degree, turn=80 * degree, lens=45 * degree, margin=0.15)
    view.fit(ring, forward, tilt=0, margin=0.12, at=burn.end, seconds=2.5)

    speeds = show.plot("Speed", unit="km/s", at=circle.period / 8, inset=True)
    for craft in (forward, station, backward):
        speeds.line(run.speed(craft), color=craft)


def check(show: ov.Show, race: Race) -> None:
    run, circle, delta_v, escapes = race
    earth, _, forward, backward = run.bodies
    for craft, change, apsis in [(backward, -delta_v, "periapsis"), (forward, delta_v, "apoapsis")]:
        for arrival in run.find(f"{craft.name} home")[:1]:
            period, far_speed = lap_in_theory(circle.periapsis, circle.speed + change)
            name = craft.name.lower()
            show.reading(
                f"{name}_period", arrival.time, unit="h", label=f"{craft.name}: lap", expect=period
            )
            show.reading(
                f"{name}_far_speed",
                run.speed(craft, run.event(apsis, craft)),
                unit="km/s",
                label=f"{craft.name} at {apsis}",
                expect=far_speed,
            )
    if escapes:
        left_over = run.orbit(forward, earth, run.duration).v_infinity
        squared = (circle.speed + delta_v) ** 2 - 2 * circle.speed**2
        # Just at escape speed the answer is zero, and the root magnifies rounding to under 1 mm/s.
        show.reading(
            "speed_at_infinity", left_over, unit="km/s", expect=max(squared, 0) ** 0.5, abs=1e-3
        )
    lap = run.event("Station home").time
    show.reading("station_period", lap, unit="h", label="Station: lap", expect=circle.period)
