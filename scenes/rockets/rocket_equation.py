"""How fast can a rocket go on its fuel? What does gravity take, and what does staging give?"""

import math
from typing import NamedTuple

import orbitviz as ov
from orbitviz.units import degree, km, tonne

MASS = 100 * tonne  # at lift-off
GRAVITY = 9.81  # the same at every height
BURN = 100.0  # seconds, in the second act
PRESETS = {"Hydrogen": {"exhaust_speed": 4400.0}, "Slow burn": {"burn_time": 250.0}}


class Design(NamedTuple):
    u: float  # the exhaust speed
    burn_time: float
    fuel: float  # these three masses add up to MASS
    tanks: float
    payload: float
    first_stage: float  # its share of the fuel, the tanks and the time

    def stage(self, share: float) -> tuple[float, float, float]:
        return share * self.fuel, share * self.tanks, share * self.burn_time


@ov.scene("The rocket equation", topic="Rockets and manoeuvres", presets=PRESETS)
def rocket_equation(
    mass_ratio: float = ov.param(8.0, min=1.01, max=1000, slider=(3, 20), help="full over empty"),
    exhaust_speed: float = ov.param(
        3 * km,
        unit="km/s",
        min=100,
        max=50 * km,
        slider=(2 * km, 4.5 * km),
        help="relative to the rocket",
    ),
    burn_time: float = ov.param(
        150.0, unit="s", min=1, max=1e4, slider=(40, 250), help="for all the fuel"
    ),
    tanks: float = ov.param(0.7, min=0, max=0.99, help="their share of the empty mass"),
    first_stage: float = ov.param(0.8, min=0.01, max=0.99, help="its share of fuel and tanks"),
) -> ov.Show:
    empty = MASS / mass_ratio
    fuel, payload = MASS - empty, (1 - tanks) * empty
    design = Design(exhaust_speed, burn_time, fuel, tanks * empty, payload, first_stage)
    show = ov.Show(simulate(design), seconds=24, clock="s")
    draw(show, design, narrate(show, design))
    check(show, design)
    return show.then(where_the_energy_goes(exhaust_speed))


def theory(design: Design) -> tuple[float, float, float]:
    """The final speeds: with no gravity, with one stage, and with two."""
    u, burn_time, fuel, tanks, _, first_stage = design
    ideal = u * math.log(MASS / (MASS - fuel))
    gravity_loss = GRAVITY * burn_time

    first_empty = MASS - first_stage * fuel
    second_full = first_empty - first_stage * tanks
    second_empty = second_full - (1 - first_stage) * fuel
    staged = u * math.log(MASS / first_empty) + u * math.log(second_full / second_empty)
    return ideal, ideal - gravity_loss, staged - gravity_loss


def best_in_theory() -> tuple[float, float]:
    """Where the rocket's share of the energy, x² / (eˣ − 1), peaks; and its value there."""
    x = ov.solve(lambda x: x - 2 * (1 - math.exp(-x)), 1, 2)
    share = x**2 / (math.exp(x) - 1)
    return x, share


def simulate(design: Design) -> ov.Run:
    u, burn_time, fuel, tanks, payload, first_stage = design
    thrust = u * fuel / burn_time
    lift = thrust / (MASS * GRAVITY)
    if lift <= 1:
        raise ov.InputError(
            f"The thrust is only {lift:.2f} of the weight, so the rockets cannot "
            f"lift off. Give a burn_time under {lift * burn_time:.4g} s."
        )
    world = ov.World()
    apart = 0.5 * u * burn_time * fuel / MASS  # comparable with the height that they reach

    def rocket(name: str, x: float, color: str, shares: list[float]) -> ov.Body:
        body = world.body(name, position=(x, 0, 0), look="rocket", color=color)
        stages = [design.stage(share) for share in shares]
        world.engine(body, exhaust_speed=u, stages=stages, payload=payload, direction=(0, 0, 1))
        return body

    rocket("No gravity", apart, "blue", [1])
    single = rocket("One stage", -apart, "orange", [1])
    staged = rocket("Two stages", 0, "green", [first_stage, 1 - first_stage])
    falling = [single, staged]
    if tanks > 0:
        staging = first_stage * burn_time
        falling.append(world.release("Empty tank", staged, at=staging, color="grey"))
    for body in falling:
        world.force(lambda t, position, velocity: (0, 0, -GRAVITY), on=body)

    # So the Earth is only scenery, just under the middle rocket.
    below = (0, 0, -ov.EARTH.radius - apart / 100)
    world.add(ov.EARTH, gm=0, position=below, spin=0, pole=(0, 1, 0.3), label="")
    return world.run(burn_time)


def narrate(show: ov.Show, design: Design) -> ov.Hold:
    start = show.hold(0, 3, "Three rockets with the same mass, fuel and thrust.", chapter="Launch")
    show.caption("Getting lighter, they accelerate harder. Gravity takes a steady toll.", start.end)
    if design.tanks > 0:
        dropped = ov.formatted(design.first_stage * design.tanks, "t", digits=2)
        event = f"One drops an empty tank of {dropped}."
        moral = "The less there is to push, the more speed the fuel buys."
    else:
        event = "One lights its second stage. These tanks weigh nothing."
        moral = "With no mass to shed, staging gains no speed."
    staging = show.hold(show.run.event("staging"), 3, event, chapter="Staging")
    show.caption(moral, at=staging.end)
    show.slow(design.burn_time, factor=3, seconds=3)
    return start


def draw(show: ov.Show, design: Design, start: ov.Hold) -> None:
    run = show.run
    rockets = run.bodies[:3]
    pads = [run.position(rocket, 0) for rocket in rockets]
    show.light((0.5, -0.85, 0.02))  # dawn, so that names stand out against the ground
    show.style(*rockets, size=110)

    view = show.view()
    view.plane((0, 0, 0), 2 * math.dist(pads[0], pads[2]), color="ink")
    view.trail(*rockets)
    if design.tanks > 0:  # named at the end, when it has fallen clear of the rocket
        show.style(run["Empty tank"], label="")
        view.mark(run["Empty tank"], "Empty tank", dot=False, at=design.burn_time)
    view.note(r"$\Delta v = u\,\ln(M/M') - gt$", large=True, at=start.end)
    view.note(f"exhaust speed u = {design.u / km:g} km/s; g is held at 9.81 m/s²", at=start.end)
    # Down on the pads; then level with them, so that heights can be compared.
    view.fit(*pads, tilt=72 * degree, turn=25 * degree, lens=50 * degree, margin=0.4)
    view.follow(
        *rockets, *pads, tilt=88 * degree, lens=35 * degree, margin=0.25, at=start.end, seconds=4
    )

    speeds = show.plot("Speed", unit="km/s", at=design.burn_time / 4, inset=True)
    masses = show.bars("Mass", unit="t", at=design.burn_time / 4, inset=True)
    for rocket in rockets:
        speeds.line(run.speed(rocket), color=rocket)
        masses.bar(rocket.name, run.mass(rocket), color=rocket)


def check(show: ov.Show, design: Design) -> None:
    rockets = show.run.bodies[:3]
    names = "ideal_delta_v", "delta_v", "staged_delta_v"
    speeds = [show.run.speed(rocket, design.burn_time) for rocket in rockets]
    for name, rocket, speed, expect in zip(names, rockets, speeds, theory(design), strict=True):
        show.reading(name, speed, unit="km/s", expect=expect, rel=1e-9, label=rocket.name)
    show.reading("gravity_loss", speeds[0] - speeds[1], unit="km/s")


def fly_in_space(u: float, mass_ratio: float, puffs: int = 0) -> ov.Run:
    world = ov.World()
    rocket = world.body("Rocket", look="rocket", color="blue")
    world.engine(rocket, exhaust_speed=u, stages=[(mass_ratio - 1, 1, BURN)], direction=(1, 0))
    for i in range(puffs):
        world.release(f"Puff {i}", rocket, at=BURN * i / puffs, delta_v=(-u, 0), color="orange")
    return world.run(1.12 * BURN)  # it coasts on, clear of the last puff


def energy_share(run: ov.Run, u: float, t: float) -> float:
    """The rocket's kinetic energy, over what the burnt fuel has given: u²/2 a kilogram."""
    rocket = run["Rocket"]
    burnt = run.mass(rocket, 0) - run.mass(rocket, t)
    kinetic = run.mass(rocket, t) * run.speed(rocket, t) ** 2 / 2
    return kinetic / (burnt * u**2 / 2) if burnt > 0 else 0.0


def where_the_energy_goes(u: float) -> ov.Show:
    """The second act: in empty space, how much of the fuel's energy ends up in the rocket?"""
    best_ratio = ov.minimise(lambda ratio: -energy_share(fly_in_space(u, ratio), u, BURN), 2, 20)
    best = fly_in_space(u, best_ratio)
    best_speed = best.speed(best["Rocket"], BURN)
    run = fly_in_space(u, 25, puffs=10)
    peak = ov.solve(lambda t: run.speed(run["Rocket"], t) - best_speed, 0, BURN)

    show = ov.Show(run, seconds=16, title="Where the energy goes", clock=False)
    show.caption("Exhaust that is left moving carries energy away.", chapter="Efficiency")
    words = f"The rocket's share peaks at {best_speed / u:.2f} times exhaust speed."
    pause = show.hold(peak, 3.5, words)
    show.caption("Beyond that, more is lost to exhaust left flying forwards.", at=pause.end)
    show.slow(BURN, factor=3, seconds=3)
    draw_the_exhaust(show, u, pause)

    x, share = best_in_theory()
    show.reading("best_speed_ratio", best_speed / u, expect=x, digits=5, label="Best $v/u$")
    show.reading("best_efficiency", energy_share(best, u, BURN), unit="%", expect=share)
    return show


def draw_the_exhaust(show: ov.Show, u: float, peak: ov.Hold) -> None:
    run = show.run
    rocket, *exhaust = run.bodies
    show.style(*exhaust, label="", size=30)
    show.style(exhaust[1], label="Exhaust")
    show.style(rocket, size=150)

    view = show.view(trails=False, scale_bar=False)
    view.plane((0, 0, -8 * u))  # at rest, to show what moves
    view.follow(
        *run.bodies, width=40 * u, margin=0.25, tilt=65 * degree, turn=20 * degree, lens=40 * degree
    )
    view.velocity(*exhaust, full=u, length=80, color="ink")
    view.note(r"share $= x^2 / (e^x - 1)$, where $x = v/u$", large=True, at=peak)
    plot = show.plot(
        "Rocket's share of the energy",
        unit="%",
        x_label="Speed / exhaust speed",
        at=BURN / 5,
        inset=True,
    )
    plot.line(lambda t: energy_share(run, u, t), x=lambda t: run.speed(rocket, t) / u, color=rocket)
