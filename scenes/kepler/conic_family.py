"""Four craft have the same angular momentum. What decides which of them come back?"""

import math
from typing import NamedTuple

import orbitviz as ov
from orbitviz.units import degree, km

COLORS = {"Circle": "blue", "Ellipse": "green", "Parabola": "yellow", "Hyperbola": "pink"}


class Family(NamedTuple):
    run: ov.Run
    earth: ov.Body
    craft: list[ov.Body]
    radius: float  # at which they all start


class Beats(NamedTuple):
    aims: ov.Hold
    levels: ov.Hold
    parting: float


@ov.scene("The family of conics", topic="Kepler's laws")
def conic_family(
    radius: float = ov.param(
        24_000 * km,
        unit="km",
        min=13_000 * km,
        max=1e6 * km,
        slider=(20_000 * km, 60_000 * km),
        help="of the circular orbit",
    ),
    ellipse: float = ov.param(0.55, min=0.01, max=0.95, slider=(0.1, 0.8), help="its eccentricity"),
    hyperbola: float = ov.param(1.4, min=1.01, max=20, slider=(1.1, 2), help="its eccentricity"),
) -> ov.Show:
    if radius / (1 + hyperbola) <= ov.EARTH.radius:
        raise ov.InputError(
            f"A hyperbola of e = {hyperbola:g} would hit the Earth. Lower it, or "
            f"give a radius over {(1 + hyperbola) * ov.EARTH.radius / km:,g} km."
        )
    family = simulate(radius, ellipse, hyperbola)
    show = ov.Show(family.run, seconds=35)
    draw(show, family, narrate(show, family))
    check(show, family)
    return show


def simulate(radius: float, ellipse: float, hyperbola: float) -> Family:
    """One place and one sideways speed give one L. Only the inward speed differs."""
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    sideways = math.sqrt(earth.gm / radius)
    craft = []
    for (name, color), e in zip(COLORS.items(), (0, ellipse, 1, hyperbola), strict=True):
        inward = e * sideways
        body = world.body(name, position=(0, radius), velocity=(-sideways, -inward), color=color)
        craft.append(body)
    world.watch(*(ov.periapsis(body, earth) for body in craft[1:]))
    world.watch(ov.apoapsis(craft[1], earth))
    lap = ov.Orbit.from_state(earth, craft[1].position, craft[1].velocity).period
    return Family(world.run(lap), earth, craft, radius)


def narrate(show: ov.Show, family: Family) -> Beats:
    run = family.run
    _, ellipse, parabola, _ = family.craft
    show.hold(0, 3, "Four craft set out from one place.", chapter="One L")
    aims = show.hold(0, 3.5, "With one sideways speed, all have the same angular momentum.")
    levels = show.hold(0, 4, "Their inward speeds differ: four energies in one potential well.")
    wall = "Three fall, until their energy meets the curve $L^2/2r^2 - GM/r$."
    show.caption(wall, at=levels.end, chapter="The wall")
    turning = run.event("periapsis", parabola)
    show.slow(turning, factor=0.25 * run.duration / turning.time, seconds=6)
    parting = 2 * run.event("periapsis", ellipse).time
    fates = "With zero energy or more, a craft leaves for ever."
    show.caption(fates, at=parting, chapter="Bound or free")
    bound = "Below zero there is a second turning point, so the ellipse returns."
    show.caption(bound, at=0.92 * run.event("apoapsis", ellipse).time)
    result = "For a given angular momentum, the energy alone picks the conic."
    show.caption(result, at=run.duration, chapter="The result")
    return Beats(aims, levels, parting)


def draw(show: ov.Show, family: Family, beats: Beats) -> None:
    run, earth, craft, radius = family
    circle, ellipse, _, hyperbola = craft
    aims, levels, parting = beats
    show.style(earth, label="")
    show.style(*craft, size=22, label="")

    view = show.view()
    upright = -90 * degree  # the open conics then leave by the side, clear of the captions
    view.fit(circle, tilt=64 * degree, turn=-150 * degree, circle=4 * degree, lens=55 * degree)
    view.fit(circle, tilt=0, turn=upright, margin=0.05, at=aims)
    view.fit(circle, ellipse, tilt=0, turn=upright, at=parting)
    view.plane(earth, until=aims)
    view.orbit(circle, earth, dashed=False, until=aims)
    view.note("$e^2 = 1 + 2EL^2/(GM)^2$", large=True, at=run.duration)
    view.note("$E$ and $L$ are for each kilogram", at=run.duration)
    fastest = run.speed(hyperbola, 0)
    for body in craft:
        view.velocity(body, label=body.name, length=300, full=fastest, until=levels)
        view.orbit(body, earth, at=levels, until=ov.before(run.duration))
        view.mark(body, body.name, color=body, dot=False, at=parting / 4, until=0.97 * run.duration)

    furthest = max(run.orbit(ellipse, earth).apoapsis, 3 * radius)
    well = show.effective_potential(
        earth, *craft, unit="MJ/kg", x_unit="km", x_range=(0, 1.15 * furthest), at=levels
    )

    def trace_level(body: ov.Body) -> None:
        """A line is named in the legend, where its name cannot lie across the curve."""
        energy = run.energy(0, body)
        well.line(lambda t: energy, body.name, x=run.distance(body, earth), color=body)

    for body in craft:
        trace_level(body)


def eccentricity(gm: float, r: float, sideways: float, inward: float) -> float:
    """Of the conic that has this start's energy and angular momentum."""
    energy = (sideways**2 + inward**2) / 2 - gm / r
    angular_momentum = r * sideways
    squared = 1 + 2 * energy * angular_momentum**2 / gm**2
    return math.sqrt(round(squared, 14))  # or the root would make 3e-8 of the circle's rounding


def check(show: ov.Show, family: Family) -> None:
    run, earth, craft, radius = family
    for body in craft:
        # A conic comes as close as p/(1 + e), and here p is the circle's radius.
        passes = [event.time for event in run.find("periapsis", body)]
        closest = run.distance(body, earth, [*passes, run.duration]).min()
        sideways, inward, _ = -body.velocity
        show.reading(
            f"{body.name.lower()}_eccentricity",
            round(radius / closest - 1, 12),  # rounding must not make the circle's negative
            expect=eccentricity(earth.gm, radius, sideways, inward),
            abs=1e-9,  # for the circle's zero
            label=f"{body.name}: e",
        )
