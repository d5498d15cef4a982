"""Four craft have the same angular momentum. What decides which of them come back?"""

import math
from functools import partial

import orbitviz as ov
from orbitviz.units import km


@ov.scene("The family of conics", topic="Orbits and rockets")
def conic_family(
    radius: float = ov.param(24_000 * km, unit="km", min=13_000 * km, max=1e6 * km,
                             slider=(20_000 * km, 60_000 * km), help="of the circular orbit"),
    ellipse: float = ov.param(0.55, min=0.01, max=0.95, slider=(0.1, 0.8), help="its eccentricity"),
    hyperbola: float = ov.param(1.4, min=1.01, max=20, slider=(1.1, 2), help="its eccentricity"),
) -> ov.Show:
    if radius / (1 + hyperbola) <= ov.EARTH.radius:
        raise ov.InputError(f"A hyperbola of e = {hyperbola:g} would hit the Earth. Lower it, or "
                            f"give a radius over {(1 + hyperbola) * ov.EARTH.radius / km:,g} km.")
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(0.2, 0.9, 0.4))

    # One place and one sideways speed give one L. Only the inward speed differs.
    sideways = math.sqrt(earth.gm / radius)
    momentum = radius * sideways
    family = [("Circle", 0.0, "blue"), ("Ellipse", ellipse, "green"),
              ("Parabola", 1.0, "yellow"), ("Hyperbola", hyperbola, "pink")]
    craft = [world.body(name, position=(0, radius), velocity=(-sideways, -e * sideways),
                        color=color) for name, e, color in family]
    world.watch(*(ov.periapsis(body, earth) for body in craft[1:]))
    run = world.run(ov.Orbit.from_state(earth, craft[1].position, craft[1].velocity).period)
    turning = run.event("periapsis", craft[2])
    furthest = radius / (1 - ellipse)

    show = ov.Show(run, seconds=32)
    show.style(earth, label="")
    show.style(*craft, size=22, label="")
    show.hold(0, 4, "One place and one sideways speed: all four have the same angular momentum.",
              chapter="One L")
    levels = show.hold(0, 4, "Their inward speeds differ: four energies in one potential well.")
    show.caption("Each stops falling where its energy meets the curve, $L^2/2r^2 - GM/r$.",
                 at=levels.end, chapter="The wall")
    show.slow(turning, factor=5, seconds=5)
    show.caption("Below zero energy there is a second turning point. At or above it, none.",
                 at=0.25 * run.duration, chapter="Bound or free")
    show.caption("For a given angular momentum, the energy alone picks the conic.",
                 at=run.duration, chapter="The result")

    view = show.view()
    view.fit((-1.2 * radius, 1.3 * radius), (0, -1.5 * radius), craft[1], margin=0.05)
    view.note("$e^2 = 1 + 2EL^2/(GM)^2$", large=True, at=levels)
    view.note("$E$ and $L$ are for each kilogram", at=levels)
    well = show.effective_potential(earth, *craft, unit="MJ/kg", x_unit="km",
                                    x_range=(0, 1.15 * max(furthest, 3 * radius)))
    for body in craft:
        view.velocity(body, label=body.name, length=260, until=levels.end,
                      full=sideways * math.hypot(1, hyperbola))
        view.orbit(body, earth, at=levels)
        view.mark(body, body.name, color=body, dot=False, at=turning.time / 2,
                  until=0.97 * run.duration)
        well.point(partial(run.distance, body, earth), run.energy(0, body), body.name, color=body)

    for body in craft:
        # A conic comes as close as p/(1 + e), and here p is the circle's radius.
        closest = [event.time for event in run.find("periapsis", body)] or [run.duration]
        measured = radius / run.distance(body, earth, closest[0]) - 1
        squared = 1 + 2 * run.energy(0, body) * momentum**2 / earth.gm**2
        # The square root turns rounding of 1e-15 into 3e-8 for the circle.
        show.reading(f"{body.name.lower()}_eccentricity", round(measured, 12), abs=1e-7,
                     expect=math.sqrt(max(round(squared, 14), 0)), label=f"{body.name}: e")
    return show
