"""How does a craft move from one circular orbit to another with just two burns?"""

import math

import orbitviz as ov
from orbitviz.units import km

PRESETS: dict[str, dict[str, float]] = {
    "Low orbit to geostationary": {},
    "Low orbit to GPS": {"outer": 26_560 * km},
    "As far as the Moon": {"outer": 384_400 * km},
}


@ov.scene("The Hohmann transfer", topic="Orbits and rockets", presets=PRESETS)
def hohmann_transfer(
    inner: float = ov.param(6678 * km, unit="km", max=1e6 * km, slider=(6500 * km, 20_000 * km),
                            help="radius of the first orbit"),
    outer: float = ov.param(42_164 * km, unit="km", max=1e6 * km, slider=(21_000 * km, 1e5 * km),
                            help="radius of the station's orbit"),
) -> ov.Show:
    if not ov.EARTH.radius < inner <= outer - km:
        raise ov.InputError(f"There is no climb from {inner / km:,g} km to {outer / km:,g} km. Put "
                            f"inner above {ov.EARTH.radius / km:,g} km, and outer 1 km or more "
                            "beyond it.")
    gm, axis = ov.EARTH.gm, (inner + outer) / 2
    low, high = ov.Orbit.circular(gm, inner), ov.Orbit.circular(gm, outer)
    wait, coast = low.period / 2, math.pi * math.sqrt(axis**3 / gm)

    def fly(first: float, second: float | None = None) -> ov.Run:
        """Burn after half a lap. At the top of the climb, burn again or else stop."""
        world = ov.World()
        earth = world.add(ov.EARTH, fixed=True, pole=(0.2, 0.9, 0.4))
        craft = world.body("Craft", orbit=ov.Orbit.circular(earth, inner, angle=math.pi),
                           look="rocket", color="orange")
        lead = math.pi - high.mean_motion * (wait + coast)  # so that the two arrive together
        world.body("Station", orbit=ov.Orbit.circular(earth, outer, angle=lead), look="station",
                   color="cyan")
        world.burn(craft, at=wait, prograde=first, name="first burn")
        top = ov.apoapsis(craft, earth)
        if second is None:
            return world.run(wait + 2 * coast, until=top)
        world.burn(craft, at=top, prograde=second, name="second burn")
        return world.run(wait + 1.9 * coast)

    def overshoot(first: float) -> float:
        trial = fly(first)
        return float(trial.distance(trial.bodies[1], trial.bodies[0], trial.duration)) - outer

    # Search for the burn that just reaches the station. The second makes up the speed it lacks.
    first = ov.solve(overshoot, 0, (math.sqrt(2) - 1) * low.speed)
    trial = fly(first)
    second = float(trial.speed(trial.bodies[1], trial.duration, trial.bodies[2]))
    run = fly(first, second)
    earth, craft, station = run.bodies
    leave, arrive = run.event("first burn"), run.event("second burn")

    show = ov.Show(run, seconds=39)
    show.style(station, size=84)
    aim = show.hold(0, 3, "A craft in a low orbit must reach a station higher up.", chapter="Aim")
    show.slow(leave, factor=5, seconds=3.5)
    one = show.hold(leave, 3, "The first burn is straight ahead.", chapter="First burn")
    wide = show.hold(leave, 4, "It stretches the circle into an ellipse that touches both orbits.")
    show.caption("The craft coasts uphill with the engine off, losing speed.", at=wide.end)
    show.hold(arrive.time - 0.01, 3.5, "At the top it is too slow to stay, and would fall back.",
              chapter="Second burn")
    two = show.hold(arrive, 3.5, "So it burns forwards again, to match the station's speed.")
    show.caption("Both burns sped it up, yet it ends slower than it began.", at=two.end,
                 chapter="The result")

    view = show.view()
    view.circle(earth, inner, color="grey")
    view.orbit(station, earth)
    view.orbit(craft, earth, epoch=leave, at=one, until=two)
    view.trail(craft)
    view.note("$a = (r_1 + r_2)/2$", large=True, at=wide)
    view.fit(high.outline(2 * outer), margin=0.1)
    view.fit(low.outline(outer), margin=0.5, at=aim.end, seconds=1.5)
    view.fit(high.outline(2 * outer), margin=0.1, at=wide, seconds=1.5)
    for burn, pause, size in ((leave, one, first), (arrive, two, second)):
        view.kick(burn, label=f"+{size:,.0f} m/s", color="green", full=first, length=190, at=pause)
    speeds = show.plot("Speed", unit="km/s")
    speeds.level(high.speed, label="Station", color=station)
    speeds.line(run.speed(craft), "Craft", color=craft)
    show.readout("From the Earth's centre", run.distance(craft, earth), unit="km")
    show.readout("Speed", run.speed(craft), unit="km/s", color=craft)

    up, on = low.speed * (math.sqrt(outer / axis) - 1), high.speed * (1 - math.sqrt(inner / axis))
    show.reading("first_burn", first, unit="m/s", expect=up, digits=5)
    show.reading("second_burn", second, unit="m/s", expect=on, digits=5)
    show.reading("total_burn", first + second, unit="m/s", expect=up + on, digits=5)
    show.reading("transfer_time", arrive.time - leave.time, unit="h", expect=coast)
    show.reading("final_eccentricity", run.orbit(craft, earth, run.duration).eccentricity,
                 expect=0.0, abs=1e-8, card=False)
    return show
