"""How does a craft move from one circular orbit to another with just two burns?"""

import math
from typing import NamedTuple

import orbitviz as ov
from orbitviz.units import degree, km

GM = ov.EARTH.gm
PRESETS: dict[str, dict[str, float]] = {
    "Low orbit to geostationary": {},
    "Low orbit to GPS": {"outer": 26_560 * km},
    "As far as the Moon": {"outer": 384_400 * km},
}


class Transfer(NamedTuple):
    run: ov.Run
    inner: float
    outer: float
    first_burn: float
    second_burn: float


@ov.scene("The Hohmann transfer", topic="Rockets and manoeuvres", presets=PRESETS)
def hohmann_transfer(
    inner: float = ov.param(
        6678 * km,
        unit="km",
        max=1e6 * km,
        slider=(6500 * km, 20_000 * km),
        help="radius of the first orbit",
    ),
    outer: float = ov.param(
        42_164 * km,
        unit="km",
        max=1e6 * km,
        slider=(21_000 * km, 1e5 * km),
        help="radius of the station's orbit",
    ),
) -> ov.Show:
    if not ov.EARTH.radius < inner <= outer - km:
        raise ov.InputError(
            f"There is no climb from {inner / km:,g} km to {outer / km:,g} km. Put "
            f"inner above {ov.EARTH.radius / km:,g} km, and outer 1 km or more beyond it."
        )
    transfer = simulate(inner, outer)
    show = ov.Show(transfer.run, seconds=39)
    draw(show, transfer, *narrate(show, transfer))
    check(show, transfer)
    return show


def theory(r1: float, r2: float) -> tuple[float, float, float]:
    """The two burns, and the time between them."""
    a = (r1 + r2) / 2
    first_burn = math.sqrt(GM / r1) * (math.sqrt(r2 / a) - 1)
    second_burn = math.sqrt(GM / r2) * (1 - math.sqrt(r1 / a))
    half_period = math.pi * math.sqrt(a**3 / GM)
    return first_burn, second_burn, half_period


def fly(inner: float, outer: float, first_burn: float, second_burn: float | None = None) -> ov.Run:
    """Burn after half a lap. At the top of the climb, burn again or else stop."""
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    low = ov.Orbit.circular(earth, inner, angle=math.pi)
    wait = low.period / 2
    _, _, coast = theory(inner, outer)
    lead = math.pi - math.sqrt(GM / outer**3) * (wait + coast)  # so that the two arrive together
    high = ov.Orbit.circular(earth, outer, angle=lead)
    craft = world.body("Craft", orbit=low, look="rocket", color="orange")
    world.body("Station", orbit=high, look="station", color="cyan")

    world.burn(craft, at=wait, prograde=first_burn, name="first burn")
    top = ov.apoapsis(craft, earth)
    if second_burn is None:
        return world.run(wait + 2 * coast, until=top)
    world.burn(craft, at=top, prograde=second_burn, name="second burn")
    return world.run(wait + 1.6 * coast)


def simulate(inner: float, outer: float) -> Transfer:
    """Search for the burn that just reaches the station. The second adds the speed it lacks."""

    def overshoot(burn: float) -> float:
        trial = fly(inner, outer, burn)
        return trial.distance(trial["Craft"], trial["Earth"], trial.duration) - outer

    to_escape = (math.sqrt(2) - 1) * math.sqrt(GM / inner)
    first_burn = ov.solve(overshoot, 0, to_escape)
    climb = fly(inner, outer, first_burn)
    second_burn = climb.speed(climb["Craft"], climb.duration, relative_to=climb["Station"])
    run = fly(inner, outer, first_burn, second_burn)
    return Transfer(run, inner, outer, first_burn, second_burn)


def narrate(show: ov.Show, transfer: Transfer) -> tuple[ov.Hold, ov.Hold, ov.Hold, ov.Hold]:
    leave, arrive = transfer.run.event("first burn"), transfer.run.event("second burn")
    aim = show.hold(0, 3.5, "A craft must reach a station in a higher orbit.", chapter="Aim")
    show.slow(leave, factor=max(2, 0.5 * arrive.time / leave.time), seconds=3.5)
    first = show.hold(leave, 2.5, "The first burn is straight ahead.", chapter="First burn")
    ellipse = show.hold(
        leave, 4, "It stretches the circle into an ellipse that touches both orbits."
    )
    show.caption("The craft coasts uphill with the engine off, losing speed.", at=ellipse.end)
    show.hold(
        ov.before(arrive),
        4,
        "At the top it is too slow to stay, and would fall back.",
        chapter="Second burn",
    )
    second = show.hold(arrive, 3.5, "So it burns forwards again, to match the station's speed.")
    show.caption(
        "Both burns sped it up, yet it ends slower than it began.",
        at=second.end,
        chapter="The result",
    )
    return aim, first, ellipse, second


def draw(
    show: ov.Show,
    transfer: Transfer,
    aim: ov.Hold,
    first: ov.Hold,
    ellipse: ov.Hold,
    second: ov.Hold,
) -> None:
    run, inner, outer, first_burn, second_burn = transfer
    earth, craft, station = run.bodies
    leave, arrive = run.event("first burn"), run.event("second burn")
    low = run.orbit(craft, earth).outline(outer)
    high = run.orbit(station, earth).outline(2 * outer)
    show.light((0.7, -0.5, 0.5))
    show.style(station, size=84)
    show.style(earth, label="")

    view = show.view()
    view.plane(earth, 1.4 * outer, until=ellipse)
    view.circle(earth, inner, color="grey")
    view.orbit(station, earth)
    view.orbit(craft, earth, epoch=leave, during=(first, second))
    view.trail(craft)
    view.note("$a = (r_1 + r_2)/2$", large=True, at=ellipse)
    for burn, size, pause in [(leave, first_burn, first), (arrive, second_burn, second)]:
        label = f"+{size:,.0f} m/s"
        view.kick(burn, label=label, color="green", full=first_burn, length=220, at=pause)

    # Both orbits as a place; in close for the burn; then square-on, for the ellipse's shape.
    view.fit(high, tilt=64 * degree, turn=-75 * degree, lens=45 * degree, margin=0.05)
    view.fit(low, tilt=50 * degree, turn=35 * degree, lens=45 * degree, margin=0.4, at=aim.end)
    view.fit(high, tilt=0, margin=0.05, at=ellipse)

    speeds = show.plot("Speed", unit="km/s", at=ellipse.end, inset=True)
    speeds.level(run.speed(station, 0), label="Station", color=station)
    speeds.line(run.speed(craft), "Craft", color=craft)


def check(show: ov.Show, transfer: Transfer) -> None:
    run, inner, outer, first_burn, second_burn = transfer
    first_in_theory, second_in_theory, half_period = theory(inner, outer)
    coast = run.event("second burn").time - run.event("first burn").time
    final = run.orbit(run["Craft"], run["Earth"], run.duration)
    show.reading("first_burn", first_burn, unit="m/s", expect=first_in_theory, digits=5)
    show.reading("second_burn", second_burn, unit="m/s", expect=second_in_theory, digits=5)
    show.reading("total_burn", first_burn + second_burn, unit="m/s", digits=5)
    show.reading("transfer_time", coast, unit="h", expect=half_period)
    # Zero has no relative error. This allows for the last digits of the search.
    show.reading("final_eccentricity", final.eccentricity, expect=0.0, abs=1e-8, card=False)
