"""How much is a passing probe deflected, and how does that depend on distance and speed?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, km

GM = ov.EARTH.gm
COLORS = ["yellow", "pink", "cyan"]


@ov.scene("The fast flyby", topic="Orbits and rockets",
          presets={"Slow": {"distance": 40_000 * km, "speed": 2 * km}, "Fast": {"speed": 15 * km}})
def fast_flyby(
    distance: float = ov.param(15_000 * km, unit="km", min=km, max=1e6 * km,
                               slider=(12_000 * km, 60_000 * km),
                               help="R, by which a straight path would miss the Earth's centre"),
    speed: float = ov.param(7 * km, unit="km/s", min=100.0, max=1000 * km,
                            slider=(3 * km, 20 * km), help="v, far from the Earth"),
) -> ov.Show:
    grazing = ov.EARTH.radius * math.sqrt(1 + 2 * GM / ov.EARTH.radius / speed**2)
    if distance <= grazing:
        raise ov.InputError(f"Aimed {distance / km:,g} km from the centre at {speed / km:g} km/s, "
                            f"the probe hits the Earth. Aim over {grazing / km:,.0f} km from it.")

    def fly(name: str, position: np.ndarray, velocity: np.ndarray, reach: float) -> ov.Run:
        """Follow a probe until it is `reach` from the Earth on its way out."""
        world = ov.World()
        earth = world.add(ov.EARTH, fixed=True, pole=(0.2, 0.9, 0.4))
        probe = world.body(name, position=position, velocity=velocity)
        world.watch(ov.distance_reaches(probe, earth, 4.4 * distance, name="in view"))
        return world.run(4 * reach / speed, ov.distance_reaches(probe, earth, reach))

    def flyby(name: str, miss: float, v: float) -> tuple[ov.Run, float]:
        """The part of a pass that is near the Earth, and the deflection over the whole of it."""
        far = 1e7 * max(miss, GM / v**2)
        whole = fly(name, np.array([-far, miss]), np.array([v, 0]), 2 * far)
        probe, near = whole.bodies[1], whole.event("in view")
        vx, vy, _ = whole.velocity(probe, whole.duration)
        part = fly(name, whole.position(probe, near), whole.velocity(probe, near), 4.5 * distance)
        return part, math.atan2(-vy, vx)

    def act(name: str, aims: list[tuple[float, float]]) -> tuple[ov.Show, list[float]]:
        passes = [flyby(f"{k}{name}".removeprefix("1"), *aim) for k, aim in enumerate(aims, 1)]
        runs, turns = zip(*passes, strict=True)
        earth, probes = runs[0].bodies[0], [run.bodies[1] for run in runs]
        show = ov.Show(*runs, seconds=16)
        show.style(earth, label="")
        view = show.view(bodies=[earth, *probes])
        view.fit(earth, *probes, (6 * distance, aims[2][0] + 1.3 * distance))
        view.note(r"deflection $= 2\,\arcsin(1/e) \to 2GM/Rv^2$", large=True)
        view.note("$e^2 = 1 + (Rv^2/GM)^2$")
        plot = show.plot("Deflection", unit="deg", x_label="$Rv^2/GM$", log_x=True, log_y=True)
        x = distance * speed**2 / GM * np.geomspace(0.3, 15, 80)
        plot.curve(x, 2 * np.arcsin(1 / np.hypot(1, x)), "exact", color="ink")
        plot.curve(x, 2 / x, "$2GM/Rv^2$", color="grey", dashed=True)
        for run, (miss, v), turn, color in zip(runs, aims, turns, COLORS, strict=True):
            probe, done = run.bodies[1], run.duration
            show.style(probe, color=color, label="", size=26)
            view.line((-4.4 * distance, miss), (3 * distance, miss), dashed=True, width=1.5)
            view.mark(probe, probe.name, color=probe, dot=False, until=0.97 * done)
            view.mark(probe, f"{probe.name}: {turn / degree:.3g}°", color=probe, at=done)
            plot.point(miss * v**2 / GM, turn, color=probe, at=done)
        return show, list(turns)

    def exact(miss: float, v: float) -> float:
        return 2 * math.asin(1 / math.hypot(1, miss * v**2 / GM))

    wide, by_distance = act("R", [(k * distance, speed) for k in (1, 2, 3)])
    start = wide.hold(0, 4, f"Three probes at v = {speed / km:g} km/s aim to miss by R = "
                      f"{distance / km:,g} km, 2R and 3R.", chapter="Further out")
    wide.caption("Twice as far out, the pull is a quarter as strong but lasts twice as long.",
                 at=start.end)
    wide.caption("So a small deflection falls as $1/R$.",
                 at=max(run.duration for run in wide.runs))
    fast, by_speed = act("v", [(distance, k * speed) for k in (1, 2, 3)])
    start = fast.hold(0, 3.5, "Now all three aim to miss by R, at speeds v, 2v and 3v.",
                      chapter="Faster")
    fast.caption("A faster probe is pulled for less time, and has more momentum to turn.",
                 at=start.end)
    fast.caption("So a small deflection falls as $1/v^2$.", at=fast.run.duration)

    # The passes start 1e7 times further off than the scale of the orbit, not at infinity.
    wide.reading("deflection", by_distance[0], unit="deg", digits=3, expect=exact(distance, speed),
                 label="At R")
    for k in (2, 3):
        wide.reading(f"deflection_at_{k}r", by_distance[k - 1], unit="deg", digits=3,
                     expect=exact(k * distance, speed), label=f"At {k}R")
        fast.reading(f"deflection_at_{k}v", by_speed[k - 1], unit="deg", digits=3,
                     expect=exact(distance, k * speed), label=f"At {k}v")
    small = GM / distance / (3 * speed) ** 2  # the exact angle is 2·small·(1 − small²/3 + …)
    fast.reading("impulse_ratio", by_speed[2] / (2 * small), expect=1.0 if small < 0.3 else None,
                 rel=small**2 / 3 + 1e-6, label="At 3v, over $2GM/Rv^2$")
    return wide.then(fast)
