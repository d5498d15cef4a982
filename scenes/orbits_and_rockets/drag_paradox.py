"""Air drags backwards on a satellite. Why does it speed up?"""

import math
from functools import partial

import orbitviz as ov
from orbitviz.units import km

PRESETS: dict[str, dict[str, float]] = {
    "Low orbit, thin air": {"altitude": 400 * km, "drag": 1e-6},
    "A long spiral": {"altitude": 20_000 * km, "drag": 0.01, "laps": 6},
}


@ov.scene("The drag paradox", topic="Orbits and rockets", presets=PRESETS)
def drag_paradox(
    altitude: float = ov.param(8000 * km, unit="km", min=100 * km, max=1e6 * km,
                               slider=(2000 * km, 20_000 * km), help="at the start"),
    drag: float = ov.param(0.008, min=1e-9, max=0.05, slider=(1e-4, 0.02), log=True,
                           help="at the start, as a fraction of the satellite's weight"),
    laps: int = ov.param(2, min=1, max=50, slider=(1, 6), help="of the satellite"),
) -> ov.Show:
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(0.2, 0.9, 0.4))
    radius = earth.radius + altitude
    circle = ov.Orbit.circular(earth, radius, angle=math.pi / 2)
    twin = world.body("Twin", orbit=circle, look="satellite", color="blue")
    satellite = world.body("Satellite", orbit=circle, look="satellite", color="orange")
    density = 2 * 100 * drag / radius  # uniform air, on a satellite of 100 kg/m²
    world.drag(satellite, earth, density=density, ballistic=100)
    lap = ov.when(lambda t, state: state.position(satellite)[0], -1, name="lap", count=laps)
    run = world.run((laps + 1) * circle.period, until=[lap, ov.impact(satellite, earth)])
    end = run.duration
    if run.find("impact"):
        raise ov.InputError(f"The satellite hits the ground on lap {len(run.find('lap')) + 1} of "
                            f"{laps}. Give less drag, fewer laps or more altitude.")

    # The changes in its energies since the start, for each kilogram.
    def kinetic(t: float) -> float:
        return (run.speed(satellite, t) ** 2 - run.speed(satellite, 0) ** 2) / 2

    def total(t: float) -> float:
        return run.energy(t, satellite) - run.energy(0, satellite)

    slowest = ov.minimise(kinetic, 0, circle.period / 3)
    show = ov.Show(run, seconds=22)
    show.hold(0, 3.5, "Twins share an orbit. One feels air, exaggerated here.", chapter="Drag")
    pause = show.hold(slowest, 3.5, "At first drag slows it, as you would expect, and it sinks.")
    show.caption("Over a lap, gravity gives it more speed than drag takes away.", at=pause.end,
                 chapter="The fall")
    show.caption("Lower and faster, it pulls ahead of its twin.", at=0.6 * end)
    for body in (twin, satellite):
        show.readout(f"{body.name}'s speed", partial(run.speed, body), unit="m/s", color=body,
                     decimals=0 if drag > 1e-4 else 3)

    replay = ov.Show(run, seconds=16, title="The drag paradox")
    replay.caption("Again, with the energy. Drag only ever lowers the total.", chapter="The energy")
    replay.hold(end, 2, "Of the potential energy lost, half heats the air and half adds speed.")
    for view in (show.view("From outside"), replay.view()):
        view.orbit(twin, earth, color=twin)
        view.trail(satellite)
        view.arrow(satellite, lambda t: -run.velocity(satellite, t) * run.speed(satellite, t),
                   label="drag", color="red", length=130)
        view.fit(earth, circle.outline(2 * radius), margin=0.15)
    view.note(r"$\Delta K = -\Delta E$ over whole laps", large=True)
    seat = show.view("As the twin sees it", ov.Frame.orbiting(twin, earth))
    seat.trail(satellite)
    seat.signpost("to the Earth", earth)
    seat.signpost("ahead", along=(-1, 0, 0))
    seat.follow(twin, satellite, width=4 * drag * radius, margin=0.5)
    speeds = replay.plot("Speed", unit="km/s")
    speeds.line(partial(run.speed, twin), color=twin)
    speeds.line(partial(run.speed, satellite), color=satellite)
    bars = replay.bars("Change in energy", unit="MJ/kg")
    bars.bar("Kinetic, $K$", kinetic, color=satellite)
    bars.bar("Potential", lambda t: total(t) - kinetic(t), color="purple")
    bars.bar("Total, $E$", total, color="red")

    # Each lap adds 4π × drag to 1/r, in units of its first value. After whole laps the wobble
    # about that spiral cancels, leaving a relative error of the order of the drag.
    growth, close = 4 * math.pi * drag * laps, drag + 1e-6
    gain, faster = growth * circle.speed**2 / 2, circle.speed * (math.sqrt(1 + growth) - 1)
    replay.reading("speed_gain", run.speed(satellite, end) - run.speed(twin, end), unit="m/s",
                   expect=faster, rel=close)
    replay.reading("kinetic_change", kinetic(end), unit="MJ/kg", expect=gain, rel=close)
    replay.reading("energy_change", total(end), unit="MJ/kg", expect=-gain, rel=close)
    replay.reading("energy_ratio", kinetic(end) / total(end), expect=-1, rel=close,
                   label=r"$\Delta K / \Delta E$")
    show.then(replay)
    return show
