"""Air drags backwards on a satellite. Why does it speed up?"""

import math
from typing import NamedTuple

import orbitviz as ov
from orbitviz.units import degree, km

BALLISTIC = 100.0  # the satellite's mass over its area, in kg/m²
PRESETS: dict[str, dict[str, float]] = {
    "Low orbit, thin air": {"altitude": 400 * km, "drag": 1e-6},
    "A long spiral": {"altitude": 20_000 * km, "drag": 0.01, "laps": 6},
}


class Fall(NamedTuple):
    """The methods give the changes in the satellite's energies, for each kilogram."""

    run: ov.Run
    earth: ov.Body
    twin: ov.Body
    satellite: ov.Body
    circle: ov.Orbit
    drag: float
    laps: int

    def kinetic(self, t: float) -> float:
        speed = self.run.speed(self.satellite)
        return (speed(t) ** 2 - speed(0) ** 2) / 2

    def total(self, t: float) -> float:
        energy = self.run.energy(body=self.satellite)
        return energy(t) - energy(0)

    def potential(self, t: float) -> float:
        return self.total(t) - self.kinetic(t)


@ov.scene("The drag paradox", topic="Rockets and manoeuvres", presets=PRESETS)
def drag_paradox(
    altitude: float = ov.param(
        8000 * km,
        unit="km",
        min=100 * km,
        max=1e6 * km,
        slider=(2000 * km, 20_000 * km),
        help="at the start",
    ),
    drag: float = ov.param(
        0.008,
        min=1e-9,
        max=0.05,
        slider=(1e-4, 0.02),
        log=True,
        help="at the start, as a fraction of the satellite's weight",
    ),
    laps: int = ov.param(2, min=1, max=50, slider=(1, 6), help="of the satellite"),
) -> ov.Show:
    fall = simulate(altitude, drag, laps)
    show = ov.Show(fall.run, seconds=24)
    draw(show, fall, *narrate(show, fall))
    replay = follow_the_energy(fall)
    check(replay, fall)
    return show.then(replay)


def theory(v: float, drag: float, laps: int) -> tuple[float, float]:
    """The speed and the kinetic energy gained in whole laps, from a circle at speed v."""
    growth = 4 * math.pi * drag * laps  # of 1/r, and so of v², as a share of its first value
    speed_gain = v * (math.sqrt(1 + growth) - 1)
    kinetic_gain = growth * v**2 / 2
    return speed_gain, kinetic_gain


def simulate(altitude: float, drag: float, laps: int) -> Fall:
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(0.2, 0.5, 0.85))
    radius = earth.radius + altitude
    circle = ov.Orbit.circular(earth, radius, angle=math.pi / 2)
    twin = world.body("Twin", orbit=circle, look="satellite", color="blue")
    satellite = world.body("Satellite", orbit=circle, look="satellite", color="orange")
    density = 2 * BALLISTIC * drag / radius  # the same at every height
    world.drag(satellite, earth, density=density, ballistic=BALLISTIC)
    world.watch(ov.distance_reaches(satellite, twin, radius / 2, name="far apart"))

    lap = ov.when(lambda t, state: state.position(satellite)[0], -1, name="lap", count=laps)
    run = world.run((laps + 1) * circle.period, until=[lap, ov.impact(satellite, earth)])
    if run.find("impact"):
        raise ov.InputError(
            f"The satellite hits the ground on lap {len(run.find('lap')) + 1} of "
            f"{laps}. Give less drag, fewer laps or more altitude."
        )
    return Fall(run, earth, twin, satellite, circle, drag, laps)


def narrate(show: ov.Show, fall: Fall) -> tuple[ov.Hold, ov.Hold]:
    period, end = fall.circle.period, fall.run.duration
    slowest = ov.minimise(fall.kinetic, 0, period / 3)
    show.hold(0, 2.5, "Two satellites share an orbit.", chapter="Drag")
    air = show.hold(0, 3.5, f"Only one feels air: a drag of {100 * fall.drag:.2g}% of its weight.")
    show.slow(slowest, factor=2 * fall.laps, seconds=4)
    pause = show.hold(slowest, 3.8, "At first drag slows it, as you would expect, and it sinks.")
    show.caption(
        "Over a lap, gravity gives it more speed than drag takes away.",
        at=pause.end,
        chapter="The fall",
    )
    show.caption("Lower and faster, it pulls ahead of its twin.", at=0.6 * end)
    return air, pause


def draw_drag(view: ov.View, fall: Fall, at: ov.Hold | None = None) -> None:
    run, satellite = fall.run, fall.satellite
    view.arrow(
        satellite,
        lambda t: -run.velocity(satellite, t) * run.speed(satellite, t),
        label="drag",
        color="red",
        length=190,
        at=at,
    )


def draw(show: ov.Show, fall: Fall, air: ov.Hold, pause: ov.Hold) -> None:
    run, earth, twin, satellite, circle, drag, _ = fall
    radius = circle.periapsis
    show.light((0.5, 0.4, 0.75))

    view = show.view("As the twin sees it", ov.Frame.orbiting(twin, earth))
    view.circle(earth, radius, color=twin)
    view.trail(satellite)
    draw_drag(view, fall, at=air)
    far_apart = run.event("far apart") if run.find("far apart") else None
    view.signpost("to the Earth", earth, during=(air, far_apart))
    view.signpost("ahead", along=(-1, 0, 0), during=(air, far_apart))

    # The whole orbit as a place; then in beside the twin, where the gap can be seen.
    sides = (-radius, -radius), (radius, -radius), (0, -2 * radius)
    view.fit(twin, *sides, tilt=55 * degree, turn=65 * degree, lens=45 * degree, margin=0.2)
    view.follow(twin, satellite, width=3 * drag * radius, margin=0.5, lens=40 * degree, at=air)
    if far_apart:  # the gap now bends round the Earth
        view.fit(twin, *sides, tilt=0, margin=0.1, at=far_apart)

    decimals = 0 if drag > 1e-4 else 3
    for body in (twin, satellite):
        label = f"{body.name}'s speed"
        show.readout(label, run.speed(body), unit="m/s", color=body, decimals=decimals, at=air)
    gain = show.plot("Speed gained", unit="m/s", at=pause.end, inset=True)
    gain.line(lambda t: run.speed(satellite, t) - run.speed(twin, t), color=satellite)


def follow_the_energy(fall: Fall) -> ov.Show:
    """The second act: the same fall from outside."""
    run, earth, twin, satellite, circle, _, _ = fall
    show = ov.Show(run, seconds=15, title="The drag paradox")
    show.caption("Again, with the energy. Drag only ever lowers the total.", chapter="The energy")
    show.hold(
        run.duration, 2, "Of the potential energy lost, half heats the air and half adds speed."
    )
    show.light((0.5, 0.4, 0.75))
    show.style(earth, label="")

    view = show.view(bodies=[earth, satellite])
    view.circle(earth, circle.periapsis, label="twin's orbit", color=twin)
    view.trail(satellite, width=2.5, opacity=0.45)
    view.trail(satellite, length=circle.period / 2)
    draw_drag(view, fall)
    view.note(r"$\Delta K = -\Delta E$ over whole laps", large=True)
    view.fit(earth, circle.outline(2 * circle.periapsis), tilt=0, margin=0.1)

    bars = show.bars("Change in energy", unit="MJ/kg" if fall.drag > 1e-4 else "J/kg", inset=True)
    bars.bar("Kinetic, $K$", fall.kinetic, color=satellite)
    bars.bar("Potential", fall.potential, color="purple")
    bars.bar("Total, $E$", fall.total, color="red")
    return show


def check(show: ov.Show, fall: Fall) -> None:
    run, _, twin, satellite, circle, drag, laps = fall
    end = run.duration
    faster = run.speed(satellite, end) - run.speed(twin, end)
    kinetic, total = fall.kinetic(end), fall.total(end)
    speed_gain, kinetic_gain = theory(circle.speed, drag, laps)
    # The theory is a smooth spiral. After whole laps the wobble about it cancels, leaving a
    # relative error of the order of the drag.
    close = drag + 1e-6
    show.reading("speed_gain", faster, unit="m/s", expect=speed_gain, rel=close)
    show.reading("kinetic_change", kinetic, unit="MJ/kg", expect=kinetic_gain, rel=close)
    show.reading("energy_change", total, unit="MJ/kg", expect=-kinetic_gain, rel=close)
    show.reading("energy_ratio", kinetic / total, label=r"$\Delta K / \Delta E$")
