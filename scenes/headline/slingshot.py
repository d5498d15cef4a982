"""A probe leaves Jupiter exactly as fast as it came. How does it gain speed?"""

import math
from typing import NamedTuple

import orbitviz as ov
from orbitviz.units import au, degree, km, year

R = 5.2 * au  # Jupiter's distance from the Sun
CIRCLE = ov.Orbit.circular(ov.SUN, R)
SLOWEST = ov.Orbit.from_elements(ov.SUN, periapsis=au, apoapsis=R).speed
WIDEST = 2e7 * km  # of passes
NO_AIM = "No aim gives that pass. Launch faster, or pass closer."
NOT_AHEAD = "No pass stays ahead of Jupiter at so low a speed. Launch faster."


class Flight(NamedTuple):
    run: ov.Run
    sun: ov.Body
    jupiter: ov.Body
    probe: ov.Body
    flyby: ov.Orbit  # about Jupiter
    side: str  # of Jupiter, at the closest approach
    speed_before: float  # round the Sun, at R, with Jupiter far away
    speed_after: float


class Theory(NamedTuple):
    v_infinity: float
    turn_angle: float
    speed_after: float
    closest_ahead: float  # any closer pass is bent so far that it goes behind Jupiter
    error: float  # the share by which all this may be out
    no_check: str  # why it does not apply, if it does not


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
        max=WIDEST,
        log=True,
        slider=(80_000 * km, 5e6 * km),
        help="from the centre; widened if so close a pass cannot stay ahead",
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
    swing = 1 if side == "behind" else -1  # anticlockwise round Jupiter, or clockwise
    theory = patched_conics(launch_speed, closest_approach, swing)
    flight = simulate(launch_speed, closest_approach, swing)
    wider = round(1.3 * max(theory.closest_ahead, closest_approach), -6)  # theory is only rough
    # A slow, close probe ends up behind Jupiter, whichever way round it is sent.
    widened = side == "ahead" and not passes(side, flight) and wider < WIDEST / 4
    if widened:
        theory = patched_conics(launch_speed, wider, swing)
        flight = simulate(launch_speed, wider, swing)
    if not passes(side, flight):
        raise ov.InputError(NO_AIM if side == "behind" else NOT_AHEAD)
    show = ov.Show(flight.run, seconds=40)
    arrive, depart = narrate(show, flight, widened)
    draw(show, flight, arrive, depart)
    check(show, flight, theory, widened)
    return show


def patched_conics(launch_speed: float, closest: float, swing: int) -> Theory:
    """The Sun alone pulls on the way out, and Jupiter alone during the pass."""
    speed = math.sqrt(launch_speed**2 - 2 * ov.SUN.gm * (1 / au - 1 / R))  # energy is kept
    along = launch_speed * au / R  # and so is angular momentum
    outward = math.sqrt(speed**2 - along**2)

    # Seen from Jupiter, the path is a hyperbola. Headings count from straight away from the Sun.
    v = math.hypot(outward, along - CIRCLE.speed)
    heading_in = math.atan2(along - CIRCLE.speed, outward)
    a = ov.JUPITER.gm / v**2
    turn = 2 * math.asin(a / (a + closest))
    heading_out = heading_in + swing * turn
    speed_after = math.hypot(v * math.cos(heading_out), v * math.sin(heading_out) + CIRCLE.speed)
    closest_ahead = a * (v / outward - 1)

    # This leaves out Jupiter's pull beyond its Hill radius, and the Sun's tide within it.
    hill = R * (ov.JUPITER.gm / ov.SUN.gm / 3) ** (1 / 3)
    error = (a + closest) / hill
    if outward**2 < 2 * ov.JUPITER.gm / hill:
        no_check = "it barely arrives"
    elif error > 0.1:
        no_check = "the Sun's tide is large"
    else:
        no_check = ""
    return Theory(v, turn, speed_after, closest_ahead, error, no_check)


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
    phase = ov.solve(error, guess - 0.2, guess + 0.2, otherwise=NO_AIM)

    world, sun, jupiter, probe = launch(speed, phase)
    gate = min(6 * closest, 0.2 * au)
    world.watch(ov.closest_approach(probe, jupiter, gate))
    world.watch(ov.distance_reaches(probe, jupiter, gate, name="gate"))
    run = world.run(1.8 * trial.duration + 3 * gate / CIRCLE.speed)

    nearest = run.event("closest_approach")
    lead = run.position(probe, nearest, jupiter) @ run.velocity(jupiter, nearest)
    side = "ahead" if lead > 0 else "behind"
    flyby = run.orbit(probe, jupiter, nearest)
    before = speed_at_jupiters_orbit(run.orbit(probe, sun, 0))
    after = speed_at_jupiters_orbit(run.orbit(probe, sun, run.duration))
    return Flight(run, sun, jupiter, probe, flyby, side, before, after)


def speed_at_jupiters_orbit(orbit: ov.Orbit) -> float:
    kinetic = orbit.energy + ov.SUN.gm / R
    return math.sqrt(2 * max(kinetic, 0))


def passes(side: str, flight: Flight) -> bool:
    """Whether it really went by on that side, and so gained speed or lost it."""
    gains = flight.speed_after > flight.speed_before
    return flight.side == side and gains == (side == "behind")


def narrate(show: ov.Show, flight: Flight, widened: bool) -> tuple[ov.Hold, ov.Hold]:
    run, sun, _, probe, flyby, side, *_ = flight
    nearest = run.event("closest_approach")
    enter, leave = run.find("gate")[:2]
    before = run.orbit(probe, sun, 0)
    after = run.orbit(probe, sun, run.duration)

    start = show.hold(0, 3, f"A probe sets out at {before.speed / km:g} km/s.", chapter="The climb")
    climb = "Climbing away from the Sun, it slows."
    if widened:
        climb = f"To stay ahead, it must keep {flyby.periapsis / km:,.0f} km off."
    show.caption(climb, at=start.end, until=0.97 * enter.time)
    show.slow(nearest, max(run.duration * flyby.speed / flyby.periapsis / 3, 2), seconds=15)
    arrive = show.hold(
        enter,
        5.5,
        "Its velocity is Jupiter's, plus its own relative to Jupiter.",
        chapter="The encounter",
    )
    if side == "behind":
        show.caption("It passes behind Jupiter, which pulls it forwards.", at=arrive.end)
    else:
        show.caption("It passes ahead of Jupiter, which pulls it back.", at=arrive.end)
    depart = show.hold(
        leave, 5.5, "Jupiter only turned the relative velocity. Yet the sum changed."
    )
    trade = "taken energy from" if after.energy > before.energy else "given energy to"
    if not after.bound:
        fate = "It will leave the Sun for good."
    elif before.bound:
        fate = "It stays bound to the Sun."
    else:
        fate = "Now it cannot escape the Sun."
    show.caption(f"The probe has {trade} Jupiter. {fate}", at=depart.end, chapter="The result")
    return arrive, depart


def draw(show: ov.Show, flight: Flight, arrive: ov.Hold, depart: ov.Hold) -> None:
    run, sun, jupiter, probe, *_ = flight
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
    draw_triangles(wide, flight, arrive, depart)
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
    speed_in = ov.formatted(run.speed(probe, enter, jupiter), "km/s", 3)
    speed_out = ov.formatted(run.speed(probe, leave, jupiter), "km/s", 3)
    close.mark(enter, f"in: {speed_in}", color="ink", at=enter)
    close.mark(leave, f"out: {speed_out}", color="ink", at=leave)
    if speed_in != speed_out:
        wide.note("The Sun's tide makes the speeds in and out differ.", during=depart)
    wide.note("The speeds below are clear of Jupiter's pull, at 5.2 au.", at=run.duration)
    wide.note("Those marked in and out are within its pull.", at=run.duration)

    def escape_speed(t: float) -> float:
        return (2 * sun.gm / run.distance(probe, sun, t)) ** 0.5

    plot = show.plot("Speed", unit="km/s", at=depart.end, inset=True)
    plot.line(run.speed(probe), "probe", color=probe)
    plot.line(escape_speed, "to escape the Sun", color=sun, dashed=True)
    show.readout("Speed round the Sun", run.speed(probe), unit="km/s", decimals=1, color=probe)


def draw_triangles(view: ov.View, flight: Flight, arrive: ov.Hold, depart: ov.Hold) -> None:
    """The velocities on the way in and out, and why their sizes are not those on the card."""
    run, _, jupiter, probe, flyby, _, speed_before, speed_after = flight
    enter, leave = run.find("gate")[:2]
    fastest = max(run.speed(probe, enter), run.speed(probe, leave), CIRCLE.speed)
    far_off = ov.formatted(flyby.v_infinity, "km/s", 3)
    for hold, event, speed in [(arrive, enter, speed_before), (depart, leave, speed_after)]:
        relative = ov.formatted(run.speed(probe, event, jupiter), "km/s", 3)
        total = ov.formatted(run.speed(probe, event), "km/s", 3)
        sides = "Jupiter's", f"relative: {relative}", f"sum: {total}"
        view.velocity_triangle(probe, jupiter, labels=sides, length=470, full=fastest, during=hold)
        view.note("These speeds include Jupiter's pull.", during=hold)
        view.note("Clear of it, at 5.2 au, they are:", during=hold)
        view.note(f"relative {far_off}, sum {ov.formatted(speed, 'km/s', 3)}", during=hold)


def check(show: ov.Show, flight: Flight, theory: Theory, widened: bool) -> None:
    run, sun, jupiter, probe, flyby, *_ = flight
    passed = run.distance(probe, jupiter, run.event("closest_approach"))

    why = "widened to stay ahead" if widened else ""
    show.reading("closest_approach", passed, unit="km", card=widened, no_check=why)
    show.reading(
        "v_infinity",
        flyby.v_infinity,
        unit="km/s",
        expect=theory.v_infinity,
        rel=theory.error,
        no_check=theory.no_check,
        digits=3,
        label="Relative speed, far off",
    )
    show.reading(
        "turn_angle",
        flyby.turn_angle,
        unit="deg",
        expect=theory.turn_angle,
        rel=theory.error,
        no_check=theory.no_check,
        digits=3,
    )
    show.reading(
        "speed_before", flight.speed_before, unit="km/s", digits=3, label="Speed well before"
    )
    show.reading(
        "speed_after",
        flight.speed_after,
        unit="km/s",
        expect=theory.speed_after,
        abs=theory.error * theory.v_infinity,
        no_check=theory.no_check,
        digits=3,
        label="Speed well after",
    )
    show.reading("escapes", not run.orbit(probe, sun, run.duration).bound)
