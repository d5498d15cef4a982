"""Three rockets have the same Δv to spend. Where should they burn it to leave the Sun fastest?"""

import math
from functools import partial

import orbitviz as ov
from orbitviz.units import au, km, year


@ov.scene("The Oberth manoeuvre", topic="Orbits and rockets",
          presets={"A small budget: Oberth loses": {"budget": 24 * km}})
def oberth_maneuver(
    budget: float = ov.param(40 * km, unit="km/s", max=300 * km, slider=(22 * km, 60 * km),
                             help="the Δv of each rocket"),
    dive: float = ov.param(0.1 * au, unit="au", min=0.005 * au, max=0.95 * au,
                           slider=(0.03 * au, 0.6 * au), help="closest distance to the Sun"),
    climb: float = ov.param(2.5 * au, unit="au", min=1.05 * au, max=30 * au,
                            slider=(1.2 * au, 5 * au), help="how far out Edelbaum goes first"),
) -> ov.Show:
    def speed(here: float, there: float) -> float:
        """At one end of the ellipse whose other end is `there`."""
        return math.sqrt(2 * ov.SUN.gm * there / (here * (here + there)))

    brake, lift = speed(au, au) - speed(au, dive), speed(au, climb) - speed(au, au)
    drop = speed(climb, au) - speed(climb, dive)
    plans = {"Direct": (au, speed(au, au) + budget),  # where each last burns, and its speed after
             "Oberth": (dive, speed(dive, au) + budget - brake),
             "Edelbaum": (dive, speed(dive, climb) + budget - lift - drop)}
    short = max(speed(r, r) * math.sqrt(2) - v for r, v in plans.values())
    if short >= 0:
        raise ov.InputError(f"With {budget / km:,g} km/s, not all three rockets escape the Sun. "
                            f"Give a budget over {(budget + short) / km + 0.05:,.1f} km/s.")
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    circle = ov.Orbit.circular(sun, au, angle=-0.3)
    rockets = _, oberth, edelbaum = [
        world.body(name, orbit=circle, look="rocket", color=color)
        for name, color in zip(plans, ("cyan", "orange", "pink"), strict=True)]
    for rocket, change in zip(rockets, (budget, -brake, lift), strict=True):
        world.burn(rocket, at=0.3 / circle.mean_motion, prograde=change, name="start")
    world.burn(oberth, ov.periapsis(oberth, sun), prograde=budget - brake, name="dive")
    world.burn(edelbaum, ov.apoapsis(edelbaum, sun), prograde=-drop, name="turn")
    world.burn(edelbaum, ov.periapsis(edelbaum, sun), prograde=budget - lift - drop, name="dive")
    last = world.run(200 * year).event("dive", edelbaum).time
    run, long = world.run(1.06 * last), world.run(9 * last)

    show = ov.Show(run, seconds=28, clock="yr")
    show.style(*rockets, size=56)
    show.style(sun, label="")
    show.hold(0, 2.8, f"Each rocket has {budget / km:,g} km/s of Δv to spend.", chapter="The burns")
    start = show.hold(run.event("start"), 3, "Direct burns it all. Oberth brakes. Edelbaum climbs.")
    view, left = show.view(), show.bars("Δv left", unit="km/s")
    energy = show.bars("Orbital energy", unit="MJ/kg")
    view.circle(sun, au, color="grey")
    view.fit(circle.outline(2 * au), margin=0.3)
    view.fit(circle.outline(2 * au), edelbaum, during=(0, last), margin=0.2,
             at=1.05 * run.event("dive").time, seconds=1.5)
    view.note(r"$\Delta E = v\,\Delta v + \Delta v^2/2$", large=True, at=start.end)
    view.note("for each kilogram", at=start.end)
    for name, rocket, words in (
        ("dive", oberth, "Oberth burns the rest near the Sun, where high speed buys more energy."),
        ("turn", edelbaum, "Edelbaum brakes far out, where it moves slowly and a dive is cheap."),
        ("dive", edelbaum, "Then it too burns all that it has left, at its fastest."),
    ):
        pause = show.hold(run.event(name, rocket), 2.7, words)
        view.kick(run.event(name, rocket), label="Δv", length=110, during=pause)
        show.slow(pause, factor=6, seconds=1.7)

    def unspent(rocket: ov.Body, t: float) -> float:
        return sum(math.hypot(*e.delta_v) for e in run.events
                   if e.delta_v is not None and e.bodies[0] is rocket and t < e.time)

    for rocket in rockets:
        view.kick(run.event("start", rocket), full=budget, length=230, during=start)
        left.bar(rocket.name, partial(unspent, rocket), color=rocket)
        energy.bar(rocket.name, partial(run.energy, body=rocket), color=rocket)

    race = ov.Show(long, seconds=12, clock="yr")
    race.caption("The same flights from afar. Diving costs time: does it pay?", chapter="The race")
    race.view().follow(sun, keep=rockets, width=6 * au, margin=0.15)
    distance = race.plot("Distance from the Sun", unit="au")
    final = {r.name: long.orbit(r, sun, long.duration).v_infinity for r in rockets}
    for rocket, (r, v) in zip(rockets, plans.values(), strict=True):
        distance.line(partial(long.distance, rocket, sun), rocket.name, color=rocket)
        race.reading(f"{rocket.name.lower()}_speed", final[rocket.name], unit="km/s",
                     label=f"{rocket.name}: speed at infinity",
                     expect=math.sqrt(v**2 - 2 * sun.gm / r))
    winner = max(final, key=final.__getitem__)
    race.hold(long.duration, 1.5, f"{winner} leaves fastest, and so wins in the long run.",
              chapter="The result")
    return show.then(race)
