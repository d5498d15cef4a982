"""The Earth meets a planet of negative mass. Which way does each one move?"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, km

PRESETS = {"Too light": {"mass_ratio": 0.85}, "Too heavy": {"mass_ratio": 1.3}}


class Chase(NamedTuple):
    run: ov.Run
    earth: ov.Body
    chaser: ov.Body
    separation: float
    mass_ratio: float


@ov.scene("Negative mass", topic="Beyond Newton", presets=PRESETS)
def negative_mass(
    separation: float = ov.param(
        24_000 * km,
        unit="km",
        min=13_000 * km,
        max=1e6 * km,
        slider=(20_000 * km, 60_000 * km),
        help="between the centres",
    ),
    mass_ratio: float = ov.param(
        1.0, min=0.01, max=100, slider=(0.5, 1.5), help="the size of the negative mass, in Earths"
    ),
) -> ov.Show:
    chase = simulate(separation, mass_ratio)
    show = ov.Show(chase.run, seconds=31, clock="h")
    forces, flip, totals = narrate(show, chase)
    draw(show, chase, forces, flip)
    plot_totals(show, chase, totals)
    check(show, chase)
    return show


def earths_pull(distance: float) -> float:
    """Everything falls alike, whatever the size or the sign of its mass."""
    return ov.EARTH.gm / distance**2


def simulate(separation: float, mass_ratio: float) -> Chase:
    world = ov.World()
    earth = world.add(ov.EARTH, position=(separation, 0), color="blue")
    mass = -mass_ratio * earth.mass
    chaser = world.body("Negative mass", mass, earth.radius, look="plain", color="pink")
    greatest = earths_pull(separation) * max(mass_ratio, 1)
    duration = math.sqrt(4 * separation / greatest)  # to go about twice their separation
    return Chase(world.run(duration, until=ov.impact(earth)), earth, chaser, separation, mass_ratio)


def momentum(chase: Chase, body: ov.Body, t: float) -> np.ndarray:
    return body.mass * chase.run.velocity(body, t)[..., 0]


def kinetic_energy(chase: Chase, body: ov.Body, t: float) -> float:
    return body.mass * chase.run.speed(body, t) ** 2 / 2


def narrate(show: ov.Show, chase: Chase) -> tuple[ov.Hold, ov.Hold, ov.Hold]:
    run, earth, chaser, separation, mass_ratio = chase
    end = run.duration
    show.hold(0, 3.5, "Beside the Earth, at rest, is a planet of negative mass.", chapter="Forces")
    forces = show.hold(0, 4, "The product of the masses is negative, so the forces repel.")
    flip = show.hold(0, 4, "But a negative mass accelerates against the force on it.")

    story = "One flees and the other chases, ever faster, with no fuel."
    if mass_ratio != 1:
        change = "grows" if run.distance(earth, chaser, end) > separation else "closes"
        story = f"Both go the same way, but the gap {change}."
    show.caption(story, at=flip.end, chapter="The chase")
    words = "Nothing is gained: the total momentum and energy have not changed."
    if run.find("impact"):
        show.hold(end, 3, "The chaser catches the Earth, and they collide.", chapter="A collision")
        words = "Up to the collision, the total momentum and energy have not changed."
    totals = show.hold(end, 6, words, chapter="The totals")
    return forces, flip, totals


def draw(show: ov.Show, chase: Chase, forces: ov.Hold, flip: ov.Hold) -> None:
    run, earth, chaser, separation, mass_ratio = chase
    end, up = run.duration, np.array([0, 0, 1.3 * earth.radius])
    greatest = earths_pull(separation) * max(mass_ratio, 1)
    top_speed = max(run.speed(earth, end), run.speed(chaser, end))
    show.light((0, -0.55, 0.85))

    def above(body: ov.Body, t: float) -> np.ndarray:
        return run.position(body, t) + up

    view = show.view(trails=False, scale_bar=False)
    view.plane(-up, color="ink")  # it stays still, so their motion shows against it
    view.note(r"$F = GMm/r^2, \quad a = F/m$", large=True, during=(forces, flip))
    view.note("The dots are left behind at equal times", during=(flip.end, ov.before(end)))
    its_momentum = ov.formatted(float(momentum(chase, earth, end)), "kg m/s", 2)
    its_energy = ov.formatted(kinetic_energy(chase, earth, end), "J", 2)
    view.note(f"The Earth alone: {its_momentum}, {its_energy}", at=end)
    for body, away in (earth, 1), (chaser, -1):
        overhead = partial(above, body)
        view.arrow(
            overhead, (away, 0), label="$F$", color="yellow", length=220, during=(forces, flip)
        )
        view.arrow(
            body.position + 1.5 * up,
            run.acceleration(body, 0),
            label="$a$",
            color="green",
            length=220,
            full=greatest,
            during=flip,
        )
        velocity = partial(run.velocity, body)
        view.arrow(overhead, velocity, label="$v$", color=body, full=top_speed, at=0.15 * end)
        beside = np.array([0, (0.5 * away - 1) * earth.radius, 0])
        for t in np.linspace(0, end, 13):
            view.mark(run.position(body, t) + beside - up, color=body, at=t or flip.end)

    pair = earth, chaser
    view.fit(
        *pair, during=(0, 0), tilt=68 * degree, turn=-28 * degree, lens=26 * degree, margin=0.3
    )
    view.fit(*pair, during=(0, 0), tilt=76 * degree, lens=22 * degree, margin=0.75, at=forces)
    view.fit(
        *pair,
        tilt=66 * degree,
        turn=25 * degree,
        lens=26 * degree,
        margin=0.15,
        at=flip.end,
        seconds=5,
    )


def plot_totals(show: ov.Show, chase: Chase, totals: ov.Hold) -> None:
    run, earth, chaser, _, mass_ratio = chase
    momenta = show.plot("Momentum / $M_E$", unit="km/s", at=totals)
    energies = show.plot("Energy gain / $M_E$", unit="MJ/kg", at=totals)

    def add_lines(body: ov.Body) -> None:
        momenta.line(lambda t: momentum(chase, body, t) / earth.mass, color=body)
        energies.line(lambda t: kinetic_energy(chase, body, t) / earth.mass, color=body)

    add_lines(earth)
    add_lines(chaser)
    total = "total" if mass_ratio == 1 else "total, with potential"
    momenta.line(lambda t: run.momentum(t)[..., 0] / earth.mass, "total", color="ink")
    energies.line(lambda t: (run.energy(t) - run.energy(0)) / earth.mass, total, color="ink")


def check(show: ov.Show, chase: Chase) -> None:
    run, earth, chaser, separation, mass_ratio = chase
    end = run.duration
    speed = run.speed(chaser, end)
    kinetic = kinetic_energy(chase, earth, end) + kinetic_energy(chase, chaser, end)
    gained = run.energy(end) - run.energy(0)

    # Only equal and opposite masses keep their distance, and so a steady acceleration.
    unequal = "" if mass_ratio == 1 else "unequal masses"
    show.reading(
        "acceleration",
        speed / end,
        unit="m/s^2",
        expect=earths_pull(separation),
        label="Mean acceleration",
        formula="$GM/r^2$",
        no_check=unequal,
    )
    gap = run.distance(earth, chaser, end)
    show.reading("gap", gap, unit="km", expect=separation, no_check=unequal)

    # Theory gives zero for the totals, so allow the rounding of the large parts that cancel.
    momentum_rounding = 1e-12 * earth.mass * speed
    energy_rounding = 1e-11 * run.energy(0)
    total = run.momentum(end)[0]
    show.reading(
        "momentum", total, unit="kg m/s", expect=0, abs=momentum_rounding, label="Total momentum"
    )
    show.reading(
        "kinetic_energy",
        kinetic,
        unit="J",
        expect=0,
        abs=energy_rounding,
        card=False,
        no_check=unequal,
    )
    show.reading("energy", gained, unit="J", expect=0, abs=energy_rounding, label="Energy gained")
