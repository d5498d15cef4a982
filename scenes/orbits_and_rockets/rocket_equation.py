"""How fast can a rocket go on its fuel? What does gravity take, and what does staging give?"""

import math
from functools import partial

import numpy as np

import orbitviz as ov
from orbitviz.units import km, tonne

MASS = 100 * tonne
PRESETS = {"Hydrogen": {"exhaust_speed": 4400.0}, "Slow burn": {"burn_time": 250.0}}


@ov.scene("The rocket equation", topic="Orbits and rockets", presets=PRESETS)
def rocket_equation(
    mass_ratio: float = ov.param(8.0, min=1.01, max=1000, slider=(3, 20), help="full over empty"),
    exhaust_speed: float = ov.param(3 * km, unit="km/s", min=100, max=50 * km,
                                    slider=(2 * km, 4.5 * km), help="relative to the rocket"),
    burn_time: float = ov.param(150.0, unit="s", min=1, max=1e4, slider=(40, 250),
                                help="for all the fuel"),
    tanks: float = ov.param(0.7, min=0, max=0.99, help="their share of the empty mass"),
    first_stage: float = ov.param(0.8, min=0.01, max=0.99, help="its share of fuel and tanks"),
) -> ov.Show:
    u, g, empty = exhaust_speed, 9.81, MASS / mass_ratio
    whole = np.array([MASS - empty, tanks * empty, burn_time])  # fuel, dry mass, time
    if (lift := u * whole[0] / burn_time / (MASS * g)) <= 1:
        raise ov.InputError(f"The thrust is only {lift:.2f} of the weight, so the rockets cannot "
                            f"lift off. Give a burn_time under {lift * burn_time:.4g} s.")
    world, apart = ov.World(), 0.5 * u * burn_time * (1 - math.log(mass_ratio) / (mass_ratio - 1))
    free, single, staged = rockets = [
        world.body(name, position=(i * apart, 0), look="rocket", color=color) for i, name, color
        in [(1, "No gravity", "blue"), (-1, "One stage", "orange"), (0, "Two stages", "green")]]
    for rocket in rockets:
        stages = [first_stage * whole, (1 - first_stage) * whole] if rocket is staged else [whole]
        world.engine(rocket, exhaust_speed=u, stages=stages, payload=(1 - tanks) * empty,
                     direction=(0, 1))
    shell = world.release("Empty tank", staged, at=first_stage * burn_time, color="grey")
    for body in (single, staged, shell):  # gravity is the same at every height
        world.force(lambda t, position, velocity: (0, -g), on=body)
    # So the Earth is only scenery.
    earth = world.add(ov.EARTH, gm=0, position=(0, -ov.EARTH.radius - apart / 5), spin=0)
    run = world.run(burn_time)

    show, staging = ov.Show(run, seconds=24, clock="s"), run.event("staging")
    start = show.hold(0, 3, "Three rockets with the same mass, fuel and thrust.", chapter="Launch")
    show.caption("Getting lighter, they accelerate harder. Gravity takes a steady toll.", start.end)
    drop = show.hold(staging, 3, "One drops its empty tank.", chapter="Staging")
    show.caption("The less there is to push, the more speed the fuel buys.", at=drop.end)
    show.slow(burn_time, factor=3, seconds=3)
    show.style(earth, label="")
    view = show.view()
    view.fit(*rockets, margin=0.3)
    view.note(r"$\Delta v = u\,\ln(M/M') - gt$", large=True)
    view.note(f"exhaust speed u = {u / km:g} km/s; g is held at 9.81 m/s²")
    speeds, masses = show.plot("Speed", unit="km/s"), show.bars("Mass", unit="t")
    for rocket in rockets:
        show.style(rocket, size=110)
        speeds.line(partial(run.speed, rocket), color=rocket)
        masses.bar(rocket.name, partial(run.mass, rocket), color=rocket)

    ideal, loss, spent = u * math.log(mass_ratio), g * burn_time, MASS - first_stage * whole[0]
    dropped = first_stage * whole[1]
    bonus = u * math.log((1 - dropped / spent) / (1 - dropped / empty))
    for name, rocket, theory in [("ideal_delta_v", free, ideal), ("delta_v", single, ideal - loss),
                                 ("staged_delta_v", staged, ideal - loss + bonus)]:
        show.reading(name, run.speed(rocket, burn_time), unit="km/s", expect=theory, rel=1e-9,
                     label=rocket.name)
    show.reading("gravity_loss", run.speed(free, burn_time, single), unit="km/s", expect=loss)
    show.then(least_energy(u))
    return show


def least_energy(u: float) -> ov.Show:
    """In empty space, how much of the fuel's energy, u²/2 a kilogram, ends up in the rocket?"""
    def fly(ratio: float, puffs: int = 0) -> ov.Run:
        world = ov.World()
        rocket = world.body("Rocket", look="rocket", color="blue")
        world.engine(rocket, exhaust_speed=u, stages=[(ratio - 1, 1, 100)], direction=(1, 0))
        for i in range(puffs):
            world.release(f"Puff {i}", rocket, at=100 * i / puffs, delta_v=(-u, 0), color="orange")
        return world.run(112)  # it coasts on, clear of the last puff

    def share(run: ov.Run, t: float) -> float:
        mass, speed = run.mass(run.bodies[0], t), run.speed(run.bodies[0], t)
        return float(mass * speed**2 / max(run.mass(run.bodies[0], 0) - mass, 1e-9) / u**2)

    best = fly(ov.minimise(lambda ratio: -share(fly(ratio), 100), 2, 20))
    run = fly(25, puffs=10)
    (rocket, *exhaust), top = run.bodies, best.speed(best.bodies[0], 100)
    peak = ov.solve(lambda t: run.speed(rocket, t) - top, 0, 100)
    show = ov.Show(run, seconds=16, title="Where the energy goes", clock=False)
    show.caption("Exhaust that is left moving carries energy away.", chapter="Efficiency")
    pause = show.hold(peak, 3.5, f"The rocket's share peaks at {top / u:.2f} times exhaust speed.")
    show.caption("Beyond that, more is lost to exhaust left flying forwards.", at=pause.end)
    show.slow(100, factor=3, seconds=3)
    show.style(*exhaust, label="", size=34)
    show.style(exhaust[1], label="Exhaust")
    show.style(rocket, size=130)
    view = show.view(trails=False, scale_bar=False)
    view.follow(*run.bodies, width=40 * u, margin=0.3)
    view.velocity(*exhaust, full=u, length=70, color="ink")
    view.note(r"share $= x^2 / (e^x - 1)$, where $x = v/u$", large=True)
    plot = show.plot("Rocket's share of the energy", unit="%", x_label="Speed / exhaust speed")
    plot.line(partial(share, run), x=lambda t: run.speed(rocket, t) / u, color=rocket)
    x = ov.solve(lambda x: x - 2 * (1 - math.exp(-x)), 1, 2)  # the peak of x² / (eˣ − 1)
    show.reading("best_speed_ratio", top / u, expect=x, digits=5, label="Best $v/u$")
    show.reading("best_efficiency", share(best, 100), unit="%", expect=x * (2 - x), digits=4)
    return show
