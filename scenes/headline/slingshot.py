"""A probe leaves Jupiter exactly as fast as it came. How does it gain speed?"""

import cmath
import math
from typing import NamedTuple

import orbitviz as ov
from orbitviz.units import au, degree, km, year

R = 5.2 * au
CIRCLE = ov.Orbit.circular(ov.SUN, R)
SLOWEST = ov.Orbit.from_elements(ov.SUN, periapsis=au, apoapsis=R).speed


class Flight(NamedTuple):
    run: ov.Run
    sun: ov.Body
    jupiter: ov.Body
    probe: ov.Body


@ov.scene(
    "The slingshot",
    topic="Headline scenes",
    presets={"Pass behind: boost": {}, "Pass ahead: brake": {"side": "ahead"}},
)
def slingshot(
    launch_speed: float = ov.param(
        39.5 * km,
        unit="km/s",
        min=0,
        max=300 * km,
        slider=(38.7 * km, 42 * km),
        help="at 1 au from the Sun",
    ),
    closest_approach: float = ov.param(
        500_000 * km,
        unit="km",
        min=0,
        max=2e7 * km,
        log=True,
        slider=(80_000 * km, 5e6 * km),
        help="from the centre",
    ),
    side: str = ov.param("behind", choices=["behind", "ahead"], help="of Jupiter, on its orbit"),
) -> ov.Show:
    if launch_speed <= SLOWEST:
        raise ov.InputError(
            f"At {launch_speed / km:g} km/s the probe turns back before Jupiter's "
            f"orbit. Launch it at more than {SLOWEST / km:.2f} km/s."
        )
    if closest_approach <= ov.JUPITER.radius:
        raise ov.InputError(
            f"A pass {closest_approach / km:,g} km from Jupiter's centre is below "
            f"its surface. Give more than {ov.JUPITER.radius / km:,g} km."
        )
    swing = 1 if side == "behind" else -1  # the way that the probe goes round Jupiter
    flight = simulate(launch_speed, closest_approach, swing)
    show = ov.Show(flight.run, seconds=40)
    draw(show, flight, *narrate(show, flight))
    check(show, flight, launch_speed, closest_approach, swing)
    return show


def launch(speed: float, phase: float) -> tuple[ov.World, ov.Body, ov.Body, ov.Body]:
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    jupiter = world.add(ov.JUPITER, orbit=ov.Orbit.circular(sun, R, angle=phase))
    probe = world.body("Probe", position=(au, 0), velocity=(0, speed), color="green")
    return world, sun, jupiter, probe


def simulate(speed: float, closest: float, swing: int) -> Flight:
    def error(phase: float) -> float:
        world, _, jupiter, probe = launch(speed, phase)
        trial = world.run(6 * year, [ov.closest_approach(probe, jupiter, 2 * au), ov.impact(probe)])
        flyby = trial.orbit(probe, jupiter, trial.duration)
        return math.copysign(flyby.periapsis, flyby.normal[2]) - swing * closest

    # Aim: see where the probe crosses the orbit with Jupiter far away, then shoot on its phase.
    world, sun, jupiter, probe = launch(speed, -math.pi / 2)
    trial = world.run(6 * year, [ov.distance_reaches(probe, sun, R), ov.apoapsis(probe, sun)])
    x, y, _ = trial.position(probe, trial.duration)
    guess = math.atan2(y, x) - CIRCLE.mean_motion * trial.duration
    no_aim = "No aim gives that pass. Launch faster, or pass closer."
    phase = ov.solve(error, guess - 0.2, guess + 0.2, otherwise=no_aim)

    world, sun, jupiter, probe = launch(speed, phase)
    gate = min(6 * closest, 0.2 * au)
    world.watch(ov.closest_approach(probe, jupiter, gate))
    world.watch(ov.distance_reaches(probe, jupiter, gate, name="gate"))
    return Flight(world.run(1.8 * trial.duration + 3 * gate / CIRCLE.speed), sun, jupiter, probe)


def narrate(show: ov.Show, flight: Flight) -> tuple[ov.Hold, ov.Hold]:
    run, sun, jupiter, probe = flight
    nearest, (enter, leave) = run.event("closest_approach"), run.find("gate")[:2]
    flyby = run.orbit(probe, jupiter, nearest)
    before, after = (run.orbit(probe, sun, t) for t in (0, run.duration))

    start = show.hold(0, 3, f"A probe sets out at {before.speed / km:g} km/s.", chapter="The climb")
    show.caption("Climbing away from the Sun, it slows.", at=start.end, until=0.97 * enter.time)
    show.slow(nearest, max(run.duration * flyby.speed / flyby.periapsis / 3, 2), seconds=15)
    arrive = show.hold(
        enter,
        4.5,
        "Its velocity is Jupiter's, plus its own relative to Jupiter.",
        chapter="The encounter",
    )
    show.caption("It falls towards Jupiter, swings round, and climbs out.", at=arrive.end)
    depart = show.hold(
        leave, 4.5, "Jupiter only turned the relative velocity. Yet the sum changed."
    )
    fate = "It stays bound to the Sun." if after.bound else "It will leave the Sun for good."
    trade = "taken energy from" if after.energy > before.energy else "given energy to"
    show.caption(f"The probe has {trade} Jupiter. {fate}", at=depart.end, chapter="The result")
    return arrive, depart


def draw(show: ov.Show, flight: Flight, arrive: ov.Hold, depart: ov.Hold) -> None:
    run, sun, jupiter, probe = flight
    enter, leave = run.find("gate")[:2]
    gate = run.distance(probe, jupiter, enter)
    leaving = 0.7 * run.event("closest_approach").time + 0.3 * leave.time
    show.style(jupiter, size=52)

    wide = show.view("The Sun's frame")
    wide.plane(sun, until=0.9 * enter.time)
    wide.circle(sun, au)
    wide.orbit(jupiter, sun, until=arrive.start)
    wide.orbit(jupiter, sun, at=depart.end)
    wide.trail(probe, jupiter, until=arrive.end)
    wide.trail(probe, length=(leave.time - enter.time) / 3, at=arrive.end, until=depart.start)
    wide.trail(probe, jupiter, at=depart)
    sides = "Jupiter's", "relative", lambda t: f"sum: {run.speed(probe, t) / km:.1f} km/s"
    fastest = max(run.speed(probe, enter), run.speed(probe, leave), CIRCLE.speed)
    for hold in (arrive, depart):
        wide.velocity_triangle(probe, jupiter, labels=sides, length=470, full=fastest, during=hold)
    wide.fit(during=(0, enter), tilt=60 * degree, turn=20 * degree, lens=40 * degree, margin=0.3)
    wide.follow(probe, keep=[jupiter], width=2.6 * gate, at=0.98 * enter.time)
    wide.ride(
        probe, jupiter, distance=gate / 24, aside=0.6, above=0.2, lens=24 * degree, at=arrive.end
    )
    wide.follow(probe, keep=[jupiter], width=2.6 * gate, at=leaving)
    wide.fit(margin=0.08, at=depart.end, seconds=3)

    frame = ov.Frame.centred(jupiter)
    close = show.view("Jupiter's frame", frame, bodies=[jupiter, probe], at=arrive, inset=True)
    close.trail(probe)
    close.fit(during=(enter, leave), margin=0.1)
    for event, word in ((enter, "in"), (leave, "out")):
        speed = run.speed(probe, event, jupiter)
        close.mark(event, f"{word}: {speed / km:.2f} km/s", color="ink", at=event)

    def escape_speed(t: float) -> float:
        return (2 * sun.gm / run.distance(probe, sun, t)) ** 0.5

    plot = show.plot("Speed", unit="km/s", at=depart.end, inset=True)
    plot.line(run.speed(probe), "probe", color=probe)
    plot.line(escape_speed, "to escape the Sun", color=sun, dashed=True)
    show.readout("Speed round the Sun", run.speed(probe), unit="km/s", decimals=1, color=probe)


def check(show: ov.Show, flight: Flight, launch_speed: float, closest: float, swing: int) -> None:
    run, sun, jupiter, probe = flight
    nearest = run.event("closest_approach")
    flyby = run.orbit(probe, jupiter, nearest)
    before, after = (run.orbit(probe, sun, t) for t in (0, run.duration))
    early, late = (math.sqrt(max(2 * (o.energy + sun.gm / R), 0)) for o in (before, after))

    # Patched conics: they ignore Jupiter's pull beyond its Hill radius, and the Sun's within.
    speed = math.sqrt(launch_speed**2 - 2 * sun.gm * (1 / au - 1 / R))
    along = launch_speed * au / R
    v = complex(math.sqrt(speed**2 - along**2), along - CIRCLE.speed)
    turn = 2 * math.asin(1 / (1 + closest * abs(v) ** 2 / jupiter.gm))
    boosted = abs(v * cmath.exp(1j * swing * turn) + 1j * CIRCLE.speed)
    hill = R * (jupiter.gm / sun.gm / 3) ** (1 / 3)
    rough = jupiter.gm / hill / abs(v) ** 2 + closest / hill

    passed = run.distance(probe, jupiter, nearest)
    show.reading("closest_approach", passed, unit="km", expect=closest, rel=1e-3, card=False)
    show.reading(
        "v_infinity",
        flyby.v_infinity,
        unit="km/s",
        expect=abs(v),
        rel=rough,
        digits=3,
        label="Relative speed, far off",
    )
    show.reading("turn_angle", flyby.turn_angle, unit="deg", expect=turn, rel=rough, digits=3)
    show.reading(
        "speed_before", early, unit="km/s", expect=speed, digits=3, label="Speed well before"
    )
    show.reading(
        "speed_after",
        late,
        unit="km/s",
        expect=boosted,
        abs=rough * abs(v),
        digits=3,
        label="Speed well after",
    )
    show.reading("escapes", not after.bound)
