"""A probe leaves Jupiter exactly as fast as it came. How does it gain speed?"""

import math

import numpy as np
from scipy.optimize import brentq

import orbitviz as ov
from orbitviz.units import au, km, year

R = 5.2 * au
SLOWEST = math.sqrt(2 * ov.SUN.gm * R / (au * (au + R)))  # just reaches Jupiter's orbit


@ov.scene(
    "The slingshot", topic="Headline scenes", presets={"Boost": {}, "Brake": {"side": "ahead"}}
)
def slingshot(
    launch_speed: float = ov.param(39.5 * km, unit="km/s", min=0, max=300 * km, slider=(38.7 * km, 42 * km)),
    closest_approach: float = ov.param(
        500_000 * km, unit="km", min=0, max=2e7 * km, slider=(80_000 * km, 5e6 * km), log=True,
        help="from Jupiter's centre",
    ),
    side: str = ov.param("behind", choices=["behind", "ahead"], help="of Jupiter, on its orbit"),
) -> ov.Show:  # fmt: skip
    if launch_speed <= SLOWEST:
        raise ov.InputError(
            f"At {launch_speed / km:g} km/s the probe turns back before Jupiter's orbit. "
            f"Launch it at more than {SLOWEST / km:.2f} km/s."
        )
    if closest_approach <= ov.JUPITER.radius:
        raise ov.InputError(
            f"A pass {closest_approach / km:,g} km from Jupiter's centre is below its surface. "
            f"Give more than {ov.JUPITER.radius / km:,g} km."
        )
    turning = 1 if side == "behind" else -1  # the way that the probe swings round Jupiter

    def launch(phase: float) -> tuple[ov.World, ov.Body, ov.Body, ov.Body]:
        world = ov.World()
        sun = world.add(ov.SUN, fixed=True)
        jupiter = world.add(
            ov.JUPITER, orbit=ov.Orbit.circular(sun, R, angle=phase), pole=(0, 1, 0.3)
        )
        probe = world.body("Probe", position=(au, 0), velocity=(0, launch_speed), color="green")
        return world, sun, jupiter, probe

    def error(phase: float) -> float:
        world, _, jupiter, probe = launch(phase)
        near = ov.closest_approach(probe, jupiter, within=2 * au)
        trial = world.run(6 * year, until=[near, ov.impact(probe)])
        flyby = trial.orbit(probe, jupiter, trial.duration)
        return math.copysign(flyby.periapsis, flyby.normal[2]) - turning * closest_approach

    # Aim: see where the probe crosses Jupiter's orbit with Jupiter far away, then shoot.
    world, sun, jupiter, probe = launch(-math.pi / 2)
    trial = world.run(6 * year, until=[ov.distance_reaches(probe, sun, R), ov.apoapsis(probe, sun)])
    (x, y, _), circle = trial.position(probe, trial.duration), ov.Orbit.circular(sun, R)
    guess = math.atan2(y, x) - circle.mean_motion * trial.duration
    if error(guess - 0.2) * error(guess + 0.2) > 0:
        raise ov.InputError(
            f"No aim passes {side} at that distance. Launch faster, or pass closer."
        )
    world, sun, jupiter, probe = launch(brentq(error, guess - 0.2, guess + 0.2, xtol=1e-11))
    gate = min(10 * closest_approach, 0.3 * au)
    world.watch(ov.closest_approach(probe, jupiter, within=gate))
    world.watch(ov.distance_reaches(probe, jupiter, gate, name="gate"))
    run = world.run(1.8 * trial.duration)
    nearest, (enter, leave) = run.event("closest_approach"), run.find("gate")[:2]
    flyby = run.orbit(probe, jupiter, nearest.time)
    before, after = (run.orbit(probe, sun, t) for t in (0, run.duration))

    show = ov.Show(run, seconds=36)
    start = show.hold(
        0,
        3,
        f"A probe sets out at {launch_speed / km:g} km/s, to pass {side} {'of ' * (turning < 0)}Jupiter.",
    )
    show.caption("Climbing away from the Sun, it slows.", at=start.end)
    show.slow(nearest, max(run.duration * flyby.speed / closest_approach / 16, 2), seconds=11)
    arrive = show.hold(enter, 3, "Its velocity is Jupiter's, plus its own relative to Jupiter.")
    depart = show.hold(
        leave, 3.5, "Jupiter has only turned the relative velocity. But the sum has changed."
    )
    fate = "It is now bound for the stars." if not after.bound else "It stays bound to the Sun."
    show.caption(
        f"The probe has {'gained' if after.energy > before.energy else 'lost'} speed, at Jupiter's {'expense' if after.energy > before.energy else 'gain'}. {fate}",
        at=depart.end,
    )
    for title, at in (("The climb", start), ("The encounter", arrive), ("The result", depart.end)):
        show.chapter(title, at=at)

    wide = show.view("The Sun's frame")
    wide.circle(sun, au, label="Earth's orbit")
    wide.orbit(jupiter, sun)
    wide.follow(jupiter, width=3 * gate, at=arrive, seconds=2.5)
    wide.fit(at=depart.end, seconds=3)
    names = ("Jupiter's", "relative", "sum")
    wide.velocity_triangle(probe, jupiter, labels=names, length=330, at=arrive, until=depart)
    close = show.view("Jupiter's frame", ov.Frame.centred(jupiter), bodies=[jupiter, probe])
    close.follow(jupiter, keep=[probe], width=4 * closest_approach)
    close.fit(during=(enter, leave), at=arrive)
    close.trail(probe)
    for event, word in ((enter, "in"), (leave, "out")):
        close.mark(
            event,
            f"{word}: {run.speed(probe, event, jupiter) / km:.2f} km/s",
            at=event,
            color="ink",
        )
    plot = show.plot("Speed", unit="km/s")
    plot.line(lambda t: run.speed(probe, t), "probe", color=probe)
    plot.line(
        lambda t: np.sqrt(2 * sun.gm / run.distance(probe, sun, t)),
        "to escape the Sun",
        color=sun,
        dashed=True,
    )

    # Patched conics: they ignore Jupiter's pull beyond its Hill radius, and the Sun's within.
    speed = math.sqrt(launch_speed**2 - 2 * sun.gm * (1 / au - 1 / R))
    along = launch_speed * au / R
    relative = complex(math.sqrt(speed**2 - along**2), along - circle.speed)
    turn = 2 * math.asin(1 / (1 + closest_approach * abs(relative) ** 2 / jupiter.gm))
    boosted = abs(relative * np.exp(1j * turning * turn) + 1j * circle.speed)
    hill = R * (jupiter.gm / sun.gm / 3) ** (1 / 3)
    rough = jupiter.gm / hill / abs(relative) ** 2 + closest_approach / hill
    early, late = (math.sqrt(max(2 * (o.energy + sun.gm / R), 0)) for o in (before, after))
    passed = run.distance(probe, jupiter, nearest)
    show.reading(
        "closest_approach", passed, unit="km", expect=closest_approach, rel=1e-3, card=False
    )
    show.reading(
        "v_infinity",
        flyby.v_infinity,
        unit="km/s",
        expect=abs(relative),
        rel=rough,
        digits=3,
        label="Speed past Jupiter",
    )
    show.reading("turn_angle", flyby.turn_angle, unit="deg", expect=turn, rel=rough, digits=3)
    show.reading("speed_before", early, unit="km/s", expect=speed, digits=3)
    show.reading(
        "speed_after", late, unit="km/s", expect=boosted, abs=rough * circle.speed, digits=3
    )
    show.reading("escapes", not after.bound)
    return show
