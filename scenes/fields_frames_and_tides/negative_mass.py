"""The Earth meets a planet of negative mass. Which way does each one move?"""

import math
from functools import partial

import numpy as np

import orbitviz as ov
from orbitviz.units import km

PRESETS = {"Too light": {"mass_ratio": 0.85}, "Too heavy": {"mass_ratio": 1.3}}


@ov.scene("Negative mass", topic="Fields, rotating frames and tides", presets=PRESETS)
def negative_mass(
    separation: float = ov.param(24_000 * km, unit="km", min=13_000 * km, max=1e6 * km,
                                 slider=(20_000 * km, 60_000 * km), help="between the centres"),
    mass_ratio: float = ov.param(1.0, min=0.01, max=100, slider=(0.5, 1.5),
                                 help="the size of the negative mass, in Earths"),
) -> ov.Show:
    world = ov.World()
    earth = world.add(ov.EARTH, position=(separation, 0), pole=(0.2, 0.9, 0.4), color="blue")
    chaser = world.body("Negative mass", -mass_ratio * earth.mass, earth.radius, look="plain",
                        color="pink")
    pull = earth.gm / separation**2
    run = world.run(math.sqrt(4 * separation / pull / max(mass_ratio, 1)), until=ov.impact(earth))
    end, pair = run.duration, (earth, chaser)

    def momentum(body: ov.Body, t: float) -> np.ndarray:
        return body.mass / earth.mass * run.velocity(body, t)[..., 0]

    def kinetic(body: ov.Body, t: float) -> float:
        return body.mass / earth.mass * run.speed(body, t) ** 2 / 2

    show = ov.Show(run, seconds=29, clock="h")
    show.hold(0, 3.5, "Beside the Earth, at rest, is a planet of negative mass.", chapter="Forces")
    forces = show.hold(0, 4, "The product of the masses is negative, so the forces repel.")
    flip = show.hold(0, 4, "But a negative mass accelerates against the force on it.")
    story = "One flees and the other chases, ever faster, with no fuel."
    if mass_ratio != 1:
        story = f"Both go the same way, but the gap {'grows' if mass_ratio > 1 else 'closes'}."
    show.caption(story, at=flip.end, chapter="The chase")
    show.caption("Nothing is gained: the total momentum and energy have not changed.", at=end,
                 chapter="The totals")

    view, up = show.view(trails=False), np.array([0, 1.4 * earth.radius, 0])
    view.follow(*pair, width=2.5 * separation, margin=0.2)
    view.fit(*pair, margin=0.15, at=end)
    view.note(r"$F = GMm/r^2, \quad a = F/m$", large=True, at=forces, until=flip)
    view.note("The dots are left behind at equal times", at=flip.end)
    top_speed = max(run.speed(body, end) for body in pair)
    for body, side in (earth, 1), (chaser, -1):
        view.arrow(body.position + up, (side, 0), label="$F$", color="yellow", at=forces,
                   until=flip)
        view.arrow(body.position - up, run.acceleration(body, 0), label="$a$", color="green",
                   full=pull * max(mass_ratio, 1), during=flip)
        view.arrow(partial(lambda b, t: run.position(b, t) + up, body), partial(run.velocity, body),
                   label="$v$", color=body, full=top_speed, length=110, at=flip.end)
        for t in np.linspace(0, end, 13):
            view.mark(run.position(body, t) - (1.2 - 0.15 * side) * up, "", color=body,
                      at=t or flip.end)

    momenta = show.plot("Momentum / $M_E$", unit="km/s")
    energies = show.plot("Energy gain / $M_E$", unit="MJ/kg")
    for body in pair:
        momenta.line(partial(momentum, body), color=body)
        energies.line(partial(kinetic, body), color=body)
    momenta.line(lambda t: run.momentum(t)[..., 0] / earth.mass, "total", color="ink")
    energies.line(lambda t: (run.energy(t) - run.energy(0)) / earth.mass,
                  "total" if mass_ratio == 1 else "total, with potential", color="ink")

    # Only equal and opposite masses keep their distance, and so a steady acceleration.
    steady, speed = mass_ratio == 1, run.speed(chaser, end)
    show.reading("acceleration", speed / end, unit="m/s^2", expect=pull if steady else None,
                 label="Mean acceleration", formula="$GM/r^2$")
    show.reading("gap", run.distance(*pair, end), unit="km", expect=separation if steady else None)
    show.reading("momentum", run.momentum(end)[0], unit="kg m/s", expect=0,
                 abs=1e-12 * earth.mass * speed, label="Total momentum")
    show.reading("kinetic_energy", earth.mass * sum(kinetic(body, end) for body in pair), unit="J",
                 expect=0 if steady else None, abs=1e-11 * run.energy(0), card=False)
    show.reading("energy", run.energy(end) - run.energy(0), unit="J", expect=0,
                 abs=1e-11 * run.energy(0), label="Energy gained")
    return show
