"""How much is a passing probe deflected, and how does that depend on distance and speed?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, km

GM = ov.EARTH.gm
COLORS = "yellow", "pink", "cyan"
START, EDGE = 5.0, 4.5  # where the film takes up a probe and where it marks its turn, over R


class Pass(NamedTuple):
    name: str
    miss: float
    speed: float
    deflection: float
    position: np.ndarray  # as it comes into view
    velocity: np.ndarray


@ov.scene(
    "The fast flyby",
    topic="Rockets and manoeuvres",
    presets={"Slow": {"distance": 40_000 * km, "speed": 2 * km}, "Fast": {"speed": 15 * km}},
)
def fast_flyby(
    distance: float = ov.param(
        15_000 * km,
        unit="km",
        min=km,
        max=1e6 * km,
        slider=(12_000 * km, 60_000 * km),
        help="R, by which a straight path would miss the Earth's centre",
    ),
    speed: float = ov.param(
        7 * km,
        unit="km/s",
        min=100.0,
        max=1000 * km,
        slider=(3 * km, 20 * km),
        help="v, far from the Earth",
    ),
) -> ov.Show:
    if distance <= grazing_aim(speed):
        raise ov.InputError(
            f"Aimed {distance / km:,g} km from the centre at {speed / km:g} km/s, "
            f"the probe hits the Earth. Aim over {grazing_aim(speed) / km:,.0f} km from it."
        )
    start = START * distance
    wider = [
        measure("R", distance, speed, start),
        measure("2R", 2 * distance, speed, start),
        measure("3R", 3 * distance, speed, start),
    ]
    faster = [  # in single file, with the fastest in front
        measure("v", distance, speed, 1.3 * start),
        measure("2v", distance, 2 * speed, 1.15 * start),
        measure("3v", distance, 3 * speed, start),
    ]

    first = ov.Show(simulate(wider), seconds=19)
    draw(first, wider, *narrate_distance(first, wider))
    second = ov.Show(simulate(faster), seconds=19)
    draw(second, faster, *narrate_speed(second, faster))
    check(first, wider, second, faster)
    return first.then(second)


def exact_deflection(miss: float, v: float) -> float:
    eccentricity = math.hypot(1, miss * v**2 / GM)
    return 2 * math.asin(1 / eccentricity)


def small_deflection(miss: float, v: float) -> float:
    """The sideways impulse along a straight path, over the momentum."""
    return 2 * GM / (miss * v**2)


def grazing_aim(v: float) -> float:
    escape_speed = math.sqrt(2 * GM / ov.EARTH.radius)
    return ov.EARTH.radius * math.hypot(1, escape_speed / v)


def measure(name: str, miss: float, v: float, start: float) -> Pass:
    """Fly a whole pass, from so far off that it might be infinity. It is seen from x = −start."""
    far = 1e7 * max(miss, GM / v**2)
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    probe = world.body("Probe", position=(-far, miss), velocity=(v, 0))
    world.watch(ov.when(lambda t, now: now.position(probe)[0] + start, 1, name="seen"))
    run = world.run(8 * far / v, until=ov.distance_reaches(probe, earth, 2 * far))

    onwards, sideways, _ = run.velocity(probe, run.duration)
    deflection = math.atan2(-sideways, onwards)
    seen = run.event("seen")
    return Pass(name, miss, v, deflection, run.position(probe, seen), run.velocity(probe, seen))


def simulate(passes: list[Pass]) -> ov.Run:
    """The parts of three passes that are near the Earth, until the last probe has left."""
    distance, speed = passes[0].miss, passes[0].speed
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(0.1, 0.4, 0.9))
    for each, color in zip(passes, COLORS, strict=True):
        probe = world.body(
            each.name, position=each.position, velocity=each.velocity, look="probe", color=color
        )
        world.watch(ov.distance_reaches(probe, earth, EDGE * distance, name="edge"))
    trial = world.run(4 * START * distance / speed)
    return world.run(1.001 * max(event.time for event in trial.find("edge")))


def narrate_distance(show: ov.Show, passes: list[Pass]) -> tuple[ov.Hold, ov.Hold]:
    near, twice, _ = passes
    aim = show.hold(
        0,
        4.8,
        f"Three probes at v = {near.speed / km:g} km/s aim to miss by "
        f"R = {near.miss / km:,g} km, 2R and 3R.",
        chapter="Further out",
    )
    if follows_the_rule(near, twice):
        why = "Twice as far out, the pull is a quarter as strong but lasts twice as long."
        rule = "about half, as $1/R$ predicts"
    else:
        why = "These probes are slow, so the Earth draws them far off their straight paths."
        rule = "the $1/R$ rule needs smaller turns"
    show.caption(why, at=aim.end)
    return aim, show.hold(show.run.duration, 1.5, f"At 2R, {change(near, twice)}: {rule}.")


def narrate_speed(show: ov.Show, passes: list[Pass]) -> tuple[ov.Hold, ov.Hold]:
    slow, twice, _ = passes
    aim = show.hold(
        0, 4.3, "Now all three aim to miss by R, at speeds v, 2v and 3v.", chapter="Faster"
    )
    show.caption("A faster probe is pulled for less time, and has more momentum to turn.", aim.end)
    if follows_the_rule(slow, twice):
        rule = "about a quarter, as $1/v^2$ predicts"
    else:
        rule = "the $1/v^2$ rule needs smaller turns"
    return aim, show.hold(show.run.duration, 1.5, f"At 2v, {change(slow, twice)}: {rule}.")


def follows_the_rule(a: Pass, b: Pass) -> bool:
    """Whether two deflections are in the ratio that small ones would have, within a tenth."""
    ratio = small_deflection(a.miss, a.speed) / small_deflection(b.miss, b.speed)
    return math.isclose(a.deflection / b.deflection, ratio, rel_tol=0.1)


def change(a: Pass, b: Pass) -> str:
    return f"{a.deflection / degree:.3g}° becomes {b.deflection / degree:.3g}°"


def draw(show: ov.Show, passes: list[Pass], aim: ov.Hold, result: ov.Hold) -> None:
    run, distance, speed = show.run, passes[0].miss, passes[0].speed
    earth, *probes = run.bodies
    exits = [run.event("edge", probe, count=2) for probe in probes]
    starts = [each.position for each in passes]
    show.light((-0.6, -0.4, 0.7))
    show.style(earth, label="")
    show.style(*probes, size=56)

    view = show.view()
    view.plane(earth, 1.3 * START * distance, until=aim)
    for miss in {each.miss for each in passes}:
        view.line((starts[0][0], miss), (0.7 * EDGE * distance, miss), dashed=True, width=1.5)
    view.note(r"deflection $= 2\,\arcsin(1/e) \to 2GM/Rv^2$", large=True, at=result)
    view.note("$e^2 = 1 + (Rv^2/GM)^2$", at=result)
    # From behind the probes, as they take aim; then square-on, so that angles are true.
    view.fit(earth, *starts, tilt=66 * degree, turn=-55 * degree, lens=50 * degree, margin=0.35)
    view.fit(earth, *starts, *exits, tilt=0, margin=0.1, at=aim.end)

    plot = show.plot(
        "Deflection", unit="deg", x_label="$Rv^2/GM$", log_x=True, log_y=True, at=result
    )
    misses = distance * np.geomspace(0.3, 15, 80)
    x = misses * speed**2 / GM
    plot.curve(x, [exact_deflection(miss, speed) for miss in misses], "exact", color="ink")
    small = [small_deflection(miss, speed) for miss in misses]
    plot.curve(x, small, "$2GM/Rv^2$", color="grey", dashed=True)
    for each, probe, leaves in zip(passes, probes, exits, strict=True):
        turned = f"{each.name}: {each.deflection / degree:.3g}°"
        show.style(probe, label="")
        view.mark(probe, each.name, color=probe, dot=False, until=ov.before(leaves))
        view.mark(leaves, turned, color=probe, at=leaves)
        plot.point(each.miss * each.speed**2 / GM, each.deflection, color=probe)


def check(first: ov.Show, wider: list[Pass], second: ov.Show, faster: list[Pass]) -> None:
    for show, name, each in [
        (first, "deflection", wider[0]),
        (first, "deflection_at_2r", wider[1]),
        (first, "deflection_at_3r", wider[2]),
        (second, "deflection_at_2v", faster[1]),
        (second, "deflection_at_3v", faster[2]),
    ]:
        exact = exact_deflection(each.miss, each.speed)
        label = f"At {each.name}"
        show.reading(name, each.deflection, unit="deg", digits=3, expect=exact, label=label)
    fastest = faster[2]
    ratio = fastest.deflection / small_deflection(fastest.miss, fastest.speed)
    second.reading("impulse_ratio", ratio, label="At 3v, over $2GM/Rv^2$")
