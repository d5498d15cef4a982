"""Three rockets have the same Δv to spend. Where should they burn it to leave the Sun fastest?"""

import math
from functools import partial
from typing import NamedTuple

import orbitviz as ov
from orbitviz.units import au, degree, km, year

GM = ov.SUN.gm
COLORS = {"Direct": "cyan", "Oberth": "orange", "Edelbaum": "pink"}
LONGEST_RACE = 2000 * year


class Plan(NamedTuple):
    """The first burns, in m/s. Whatever is left of the budget is burnt at the dive."""

    budget: float
    dive: float
    brake: float  # Oberth's, to dive from 1 au
    lift: float  # Edelbaum's, to climb
    drop: float  # and then to dive from there
    last_burns: dict[str, tuple[float, float]]  # each rocket's distance, and its speed after


@ov.scene(
    "The Oberth manoeuvre",
    topic="Rockets and manoeuvres",
    presets={"A small budget: Oberth loses": {"budget": 24 * km}},
)
def oberth_maneuver(
    budget: float = ov.param(
        40 * km,
        unit="km/s",
        max=300 * km,
        slider=(22 * km, 60 * km),
        help="the Δv of each rocket",
    ),
    dive: float = ov.param(
        0.1 * au,
        unit="au",
        min=0.005 * au,
        max=0.95 * au,
        slider=(0.03 * au, 0.6 * au),
        help="closest distance to the Sun",
    ),
    climb: float = ov.param(
        2.5 * au,
        unit="au",
        min=1.05 * au,
        max=30 * au,
        slider=(1.2 * au, 5 * au),
        help="how far out Edelbaum goes first",
    ),
) -> ov.Show:
    plan = theory(budget, dive, climb)
    refuse_if_short(plan)
    burns, race = simulate(plan)
    show = ov.Show(burns, seconds=29, clock="yr")
    draw(show, plan, *narrate(show, plan))
    result = show_the_race(race)
    check(result, plan)
    return show.then(result)


def speed(here: float, there: float) -> float:
    """At one end of the ellipse whose other end is `there`."""
    a = (here + there) / 2
    return math.sqrt(GM * (2 / here - 1 / a))


def escape_speed(r: float) -> float:
    return math.sqrt(2 * GM / r)


def theory(budget: float, dive: float, climb: float) -> Plan:
    circular = speed(au, au)
    brake = circular - speed(au, dive)
    lift = speed(au, climb) - circular
    drop = speed(climb, au) - speed(climb, dive)
    last_burns = {
        "Direct": (au, circular + budget),
        "Oberth": (dive, speed(dive, au) + budget - brake),
        "Edelbaum": (dive, speed(dive, climb) + budget - lift - drop),
    }
    return Plan(budget, dive, brake, lift, drop, last_burns)


def refuse_if_short(plan: Plan) -> None:
    short = max(escape_speed(r) - v for r, v in plan.last_burns.values())
    if short >= 0:
        raise ov.InputError(
            f"With {plan.budget / km:,g} km/s, not all three rockets escape the Sun. "
            f"Give a budget over {(plan.budget + short) / km + 0.05:,.1f} km/s."
        )


def simulate(plan: Plan) -> tuple[ov.Run, ov.Run]:
    """The flights up to the last burn; and again, until the fastest is well in front."""
    budget, _, brake, lift, drop, _ = plan
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    circle = ov.Orbit.circular(sun, au, angle=-0.3)
    direct, oberth, edelbaum = (
        world.body(name, orbit=circle, look="rocket", color=color) for name, color in COLORS.items()
    )
    start = 0.3 / circle.mean_motion  # as they cross the x axis
    world.burn(direct, start, prograde=budget, name="start")

    world.burn(oberth, start, prograde=-brake, name="start")
    world.burn(oberth, ov.periapsis(oberth, sun), prograde=budget - brake, name="dive")

    world.burn(edelbaum, start, prograde=lift, name="start")
    world.burn(edelbaum, ov.apoapsis(edelbaum, sun), prograde=-drop, name="turn")
    world.burn(edelbaum, ov.periapsis(edelbaum, sun), prograde=budget - lift - drop, name="dive")

    last_burn = world.run(200 * year).event("dive", edelbaum).time
    race = world.run(9 * last_burn)
    while lead(race) < 1.02 and race.duration < LONGEST_RACE:
        race = world.run(2 * race.duration)
    return world.run(1.06 * last_burn), race


def speed_at_infinity(run: ov.Run, rocket: ov.Body) -> float:
    return run.orbit(rocket, run["Sun"], run.duration).v_infinity


def fastest_first(run: ov.Run) -> list[ov.Body]:
    return sorted(run.bodies[1:], key=lambda rocket: -speed_at_infinity(run, rocket))


def lead(run: ov.Run) -> float:
    """The fastest rocket's distance at the end, over that of the farthest other."""
    first, *others = (run.distance(each, run["Sun"], run.duration) for each in fastest_first(run))
    return first / max(others)


def narrate(show: ov.Show, plan: Plan) -> tuple[ov.Hold, list[ov.Hold]]:
    run = show.run
    budget = f"Each rocket has {plan.budget / km:,g} km/s of Δv to spend."
    show.hold(0, 2.6, budget, chapter="The burns")
    start = show.hold(run.event("start"), 3, "Direct burns it all. Oberth brakes. Edelbaum climbs.")
    pauses = []
    for burn, words in zip(
        later_burns(run),
        [
            f"Oberth burns the rest at {plan.dive / au:.2g} au, where speed buys more energy.",
            "Edelbaum brakes far out, where it moves slowly and a dive is cheap.",
            "Then it too burns all that it has left, at its fastest.",
        ],
        strict=True,
    ):
        pauses.append(show.hold(burn, 2.8, words))
        show.slow(burn, factor=6, seconds=1.7)
    dive, turn, _ = later_burns(run)
    show.caption("Edelbaum is still climbing.", at=0.6 * dive.time + 0.4 * turn.time)
    return start, pauses


def later_burns(run: ov.Run) -> list[ov.Event]:
    oberth, edelbaum = run["Oberth"], run["Edelbaum"]
    return [run.event("dive", oberth), run.event("turn", edelbaum), run.event("dive", edelbaum)]


def unspent(run: ov.Run, rocket: ov.Body, t: float) -> float:
    to_come = [event for event in run.events if rocket in event.bodies and event.time > t]
    return sum(math.hypot(*event.delta_v) for event in to_come if event.delta_v is not None)


def draw(show: ov.Show, plan: Plan, start: ov.Hold, pauses: list[ov.Hold]) -> None:
    run = show.run
    sun, *rockets = run.bodies
    ring = run.orbit(run["Direct"], sun).outline(2 * au)
    burns = later_burns(run)
    show.style(*rockets, size=70)
    show.style(sun, label="", size=36)

    view = show.view()
    view.plane(sun, 2 * au, until=start)
    view.circle(sun, au, color="grey")
    view.trail(run["Direct"], run["Oberth"], until=(burns[0].time + burns[1].time) / 2)
    view.trail(run["Edelbaum"])
    view.note(r"$\Delta E = v\,\Delta v + \Delta v^2/2$", large=True, at=pauses[0])
    view.note("for each kilogram", at=pauses[0])
    for rocket in rockets:
        view.kick(run.event("start", rocket), full=plan.budget, length=420, during=start)
    for burn, pause in zip(burns, pauses, strict=True):
        view.kick(burn, label="Δv", length=130, during=pause)

    # The Earth's orbit as a place; square-on for the dive; then back, to hold Edelbaum's climb.
    view.fit(ring, tilt=60 * degree, turn=60 * degree, lens=45 * degree, margin=0.15)
    view.fit(ring, tilt=0, margin=0.2, at=start.end)
    view.fit(ring, run["Edelbaum"], during=(0, burns[-1]), tilt=0, margin=0.2, at=pauses[0].end)

    left = show.bars("Δv left", unit="km/s", at=start, inset=True)
    energy = show.bars("Orbital energy", unit="MJ/kg", at=start.end, inset=True)
    for rocket in rockets:
        left.bar(rocket.name, partial(unspent, run, rocket), color=rocket)
        energy.bar(rocket.name, run.energy(body=rocket), color=rocket)


def show_the_race(run: ov.Run) -> ov.Show:
    """The second act."""
    sun, *rockets = run.bodies
    winner, second, _ = fastest_first(run)
    if math.isclose(speed_at_infinity(run, winner), speed_at_infinity(run, second), rel_tol=1e-6):
        verdict = f"{winner.name} and {second.name} leave equally fast."
    elif lead(run) > 1:
        verdict = f"{winner.name} leaves fastest, and so ends up in front."
    else:
        verdict = f"{winner.name} leaves fastest, but has yet to catch up."

    show = ov.Show(run, seconds=11, clock="yr")
    show.caption("The same flights from afar. Diving costs time: does it pay?", chapter="The race")
    show.hold(run.duration, 1, verdict, chapter="The result")
    show.style(sun, label="", size=24)
    show.style(*rockets, size=70)
    show.view().follow(sun, keep=rockets, width=6 * au, margin=0.15)
    distances = show.plot("Distance from the Sun", unit="au", at=run.duration / 10)
    for rocket in rockets:
        distances.line(run.distance(rocket, sun), rocket.name, color=rocket)
    return show


def check(show: ov.Show, plan: Plan) -> None:
    for name, (r, v) in plan.last_burns.items():
        show.reading(
            f"{name.lower()}_speed",
            speed_at_infinity(show.run, show.run[name]),
            unit="km/s",
            label=f"{name}: speed at infinity",
            expect=math.sqrt(v**2 - escape_speed(r) ** 2),
        )
