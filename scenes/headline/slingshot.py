"""A probe leaves Jupiter exactly as fast as it came. How does it gain speed?"""

import cmath
import math

import orbitviz as ov
from orbitviz.units import au, km, year

R = 5.2 * au
CIRCLE = ov.Orbit.circular(ov.SUN, R)
SLOWEST = ov.Orbit.from_elements(ov.SUN, periapsis=au, apoapsis=R).speed


@ov.scene("The slingshot", topic="Headline scenes",
          presets={"Pass behind: boost": {}, "Pass ahead: brake": {"side": "ahead"}})
def slingshot(
    launch_speed: float = ov.param(39.5 * km, unit="km/s", min=0, max=300 * km,
                                   slider=(38.7 * km, 42 * km), help="at 1 au from the Sun"),
    closest_approach: float = ov.param(500_000 * km, unit="km", min=0, max=2e7 * km, log=True,
                                       slider=(80_000 * km, 5e6 * km), help="from the centre"),
    side: str = ov.param("behind", choices=["behind", "ahead"], help="of Jupiter, on its orbit"),
) -> ov.Show:
    if launch_speed <= SLOWEST:
        raise ov.InputError(f"At {launch_speed / km:g} km/s the probe turns back before Jupiter's "
                            f"orbit. Launch it at more than {SLOWEST / km:.2f} km/s.")
    if closest_approach <= ov.JUPITER.radius:
        raise ov.InputError(f"A pass {closest_approach / km:,g} km from Jupiter's centre is below "
                            f"its surface. Give more than {ov.JUPITER.radius / km:,g} km.")
    swing = 1 if side == "behind" else -1  # the way that the probe goes round Jupiter

    def launch(phase: float) -> tuple[ov.World, ov.Body, ov.Body, ov.Body]:
        world = ov.World()
        sun = world.add(ov.SUN, fixed=True)
        orbit = ov.Orbit.circular(sun, R, angle=phase)
        jupiter = world.add(ov.JUPITER, orbit=orbit, pole=(0, 1, 0.3))
        probe = world.body("Probe", position=(au, 0), velocity=(0, launch_speed), color="green")
        return world, sun, jupiter, probe

    def error(phase: float) -> float:
        world, _, jupiter, probe = launch(phase)
        trial = world.run(6 * year, [ov.closest_approach(probe, jupiter, 2 * au), ov.impact(probe)])
        flyby = trial.orbit(probe, jupiter, trial.duration)
        return math.copysign(flyby.periapsis, flyby.normal[2]) - swing * closest_approach

    # Aim: see where the probe crosses the orbit with Jupiter far away, then shoot on its phase.
    world, sun, jupiter, probe = launch(-math.pi / 2)
    trial = world.run(6 * year, [ov.distance_reaches(probe, sun, R), ov.apoapsis(probe, sun)])
    x, y, _ = trial.position(probe, trial.duration)
    guess = math.atan2(y, x) - CIRCLE.mean_motion * trial.duration
    no_aim = "No aim gives that pass. Launch faster, or pass closer."
    world, sun, jupiter, probe = launch(ov.solve(error, guess - 0.2, guess + 0.2, otherwise=no_aim))
    gate = min(6 * closest_approach, 0.2 * au)
    world.watch(ov.closest_approach(probe, jupiter, gate))
    world.watch(ov.distance_reaches(probe, jupiter, gate, name="gate"))
    run = world.run(1.8 * trial.duration + 3 * gate / CIRCLE.speed)
    nearest, (enter, leave) = run.event("closest_approach"), run.find("gate")[:2]
    flyby = run.orbit(probe, jupiter, nearest)
    before, after = (run.orbit(probe, sun, t) for t in (0, run.duration))

    show = ov.Show(run, seconds=38)
    show.style(jupiter, size=52)
    start = show.hold(0, 3, f"A probe sets out at {launch_speed / km:g} km/s.", chapter="The climb")
    show.caption("Climbing away from the Sun, it slows.", at=start.end, until=0.97 * enter.time)
    show.slow(nearest, max(run.duration * flyby.speed / closest_approach / 16, 2), seconds=11)
    arrive = show.hold(enter, 4.5, "Its velocity is Jupiter's, plus its own relative to Jupiter.",
                       chapter="The encounter")
    depart = show.hold(leave, 4, "Jupiter only turned the relative velocity. Yet the sum changed.")
    fate = "It stays bound to the Sun." if after.bound else "It will leave the Sun for good."
    trade = "taken energy from" if after.energy > before.energy else "given energy to"
    show.caption(f"The probe has {trade} Jupiter. {fate}", at=depart.end, chapter="The result")

    wide = show.view("The Sun's frame")
    wide.circle(sun, au)
    wide.orbit(jupiter, sun, until=arrive.start)
    wide.orbit(jupiter, sun, at=depart.end)
    wide.follow(probe, keep=[jupiter], width=2.6 * gate, at=arrive)
    wide.fit(margin=0.08, at=depart.end, seconds=3)
    sides = "Jupiter's", "relative", lambda t: f"sum: {run.speed(probe, t) / km:.1f} km/s"
    wide.velocity_triangle(probe, jupiter, labels=sides, length=400, at=arrive, until=depart)
    close = show.view("Jupiter's frame", ov.Frame.centred(jupiter), bodies=[jupiter, probe])
    close.trail(probe)
    close.follow(jupiter, keep=[probe])
    close.fit(during=(enter, leave), margin=0.1, at=arrive)
    for event, word in ((enter, "in"), (leave, "out")):
        speed = run.speed(probe, event, jupiter)
        close.mark(event, f"{word}: {speed / km:.2f} km/s", color="ink", at=event)
    plot = show.plot("Speed", unit="km/s")
    plot.line(run.speed(probe), "probe", color=probe)
    plot.line(lambda t: (2 * sun.gm / run.distance(probe, sun, t)) ** 0.5, "to escape the Sun",
              color=sun, dashed=True)

    # Patched conics: they ignore Jupiter's pull beyond its Hill radius, and the Sun's within.
    speed, along = math.sqrt(launch_speed**2 - 2 * sun.gm * (1 / au - 1 / R)), launch_speed * au / R
    v = complex(math.sqrt(speed**2 - along**2), along - CIRCLE.speed)
    turn = 2 * math.asin(1 / (1 + closest_approach * abs(v) ** 2 / jupiter.gm))
    boosted = abs(v * cmath.exp(1j * swing * turn) + 1j * CIRCLE.speed)
    hill = R * (jupiter.gm / sun.gm / 3) ** (1 / 3)
    rough = jupiter.gm / hill / abs(v) ** 2 + closest_approach / hill
    early, late = (math.sqrt(max(2 * (o.energy + sun.gm / R), 0)) for o in (before, after))
    show.reading("closest_approach", run.distance(probe, jupiter, nearest), unit="km",
                 expect=closest_approach, rel=1e-3, card=False)
    show.reading("v_infinity", flyby.v_infinity, unit="km/s", expect=abs(v), rel=rough, digits=3,
                 label="Relative speed, far off")
    show.reading("turn_angle", flyby.turn_angle, unit="deg", expect=turn, rel=rough, digits=3)
    show.reading("speed_before", early, unit="km/s", expect=speed, digits=3,
                 label="Speed well before")
    show.reading("speed_after", late, unit="km/s", expect=boosted, abs=rough * abs(v), digits=3,
                 label="Speed well after")
    show.reading("escapes", not after.bound)
    return show
