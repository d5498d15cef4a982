"""You know where a probe is and how it moves, just once. How much of its future do you know?"""

import math
from typing import NamedTuple

import orbitviz as ov
from orbitviz.units import degree, km

R = ov.EARTH.radius
PRESETS: dict[str, dict[str, float]] = {
    "A long ellipse": {},
    "Nearly a circle": {"speed": 6.7 * km, "angle": 90 * degree},
    "Too steep: crash": {"angle": 140 * degree},
    "Too fast: escape": {"speed": 10.5 * km},
}


class Prediction(NamedTuple):
    energy: float
    momentum: float
    axis: float
    periapsis: float
    apoapsis: float
    period: float


class Flight(NamedTuple):
    run: ov.Run
    planet: ov.Body
    probe: ov.Body
    outcome: str
    conic: ov.Orbit  # the one that the probe ends on
    nearest: float  # when it is closest to the planet
    furthest: float


@ov.scene("An orbit from its launch", topic="Launches and falls", presets=PRESETS)
def orbit_from_launch(
    distance: float = ov.param(
        9000 * km,
        unit="km",
        max=1e6 * km,
        slider=(6500 * km, 30_000 * km),
        help="from the planet's centre",
    ),
    speed: float = ov.param(9 * km, unit="km/s", min=0, max=1000 * km, slider=(4 * km, 12 * km)),
    angle: float = ov.param(
        120 * degree,
        unit="deg",
        min=0,
        max=math.pi,
        help="from the radius: 0° is straight up, 90° is level",
    ),
    mass: float = ov.param(
        6e24,
        unit="kg",
        min=1e20,
        max=1e28,
        slider=(3e24, 12e24),
        help="of the planet, which is the size of the Earth",
    ),
) -> ov.Show:
    if distance <= R:
        raise ov.InputError(
            f"A launch {distance / km:,g} km from the centre is underground. "
            f"Give more than {R / km:,g} km."
        )
    theory = predict(ov.G * mass, distance, speed, angle)
    if abs(theory.axis) > 1e5 * distance:
        raise ov.InputError(
            f"{speed / km:g} km/s is so near the escape speed that the orbit is "
            "too large to follow. Change the speed by 0.1 m/s or more."
        )
    flight = simulate(mass, distance, speed, angle, theory)
    show = ov.Show(flight.run, seconds=32)
    draw(show, flight, *narrate(show, flight))
    check(show, flight, theory)
    return show


def predict(gm: float, r: float, v: float, angle: float) -> Prediction:
    """Two conserved quantities, for each kilogram, predict everything."""
    energy = v**2 / 2 - gm / r
    momentum = r * v * math.sin(angle)
    axis = -gm / (2 * energy) if energy else math.inf
    period = 2 * math.pi * math.sqrt(abs(axis) ** 3 / gm)
    eccentricity = math.hypot(momentum**2 / (gm * r) - 1, momentum * v * math.cos(angle) / gm)
    periapsis = momentum**2 / (gm * (1 + eccentricity))
    apoapsis = 2 * axis - periapsis
    return Prediction(energy, momentum, axis, periapsis, apoapsis, period)


def simulate(mass: float, r: float, v: float, angle: float, theory: Prediction) -> Flight:
    world = ov.World()
    planet = world.body("Earth", mass, R, fixed=True)
    velocity = (v * math.cos(angle), v * math.sin(angle))
    probe = world.body("Probe", position=(r, 0), velocity=velocity, color="green")
    world.watch(ov.periapsis(probe, planet), ov.apoapsis(probe, planet))
    crash = ov.impact(probe, planet)
    if theory.energy < 0:
        home = ov.when(lambda t, state: state.position(probe)[1], 1, name="home")
        run = world.run(2 * theory.period, until=[home, crash])
    else:
        run = world.run(20 * r / v, until=[ov.distance_reaches(probe, planet, 6 * r), crash])

    conic = run.orbit(probe, planet, run.duration)
    outcome = "crashed" if run.find("impact") else "orbits" if conic.bound else "escaped"
    turns = sorted([0.0, *(event.time for event in run.events)], key=run.distance(probe, planet))
    return Flight(run, planet, probe, outcome, conic, turns[0], turns[-1])


def verdict(flight: Flight) -> str:
    if flight.outcome == "orbits":
        return "Energy fixed the size and the period. Angular momentum then fixed the shape."
    if flight.outcome == "crashed":
        return "This orbit runs into the ground. The figures are for the whole curve."
    if flight.conic.periapsis < R:
        return "It never comes back. Its periapsis is behind it, and underground."
    if flight.nearest == 0 and flight.conic.periapsis < 0.999 * flight.probe.position[0]:
        return "It never comes back. Its periapsis is behind it, and was never flown."
    return "The total energy is not below zero, so the probe never comes back."


def narrate(show: ov.Show, flight: Flight) -> tuple[ov.Hold, ov.Hold]:
    run, planet, probe, outcome, conic, nearest, furthest = flight
    words = "Four numbers: a mass, a distance, a speed and an angle."
    given = show.hold(0, 4.5, words, chapter="The launch")
    words = "They fix the energy and the angular momentum, and so the whole orbit."
    fixed = show.hold(0, 4.5, words)
    if conic.eccentricity < 0.001:
        words = "On a circle, neither kinetic nor potential energy changes."
    else:
        words = "Kinetic and potential energy trade places. Their total never changes."
    show.caption(words, at=fixed.end, chapter="The flight")
    if outcome == "orbits" and conic.eccentricity > 0.01:
        words = "It is slowest at apoapsis, the furthest point, and fastest at periapsis."
        show.caption(words, at=0.45 * run.duration)
    if outcome == "orbits":
        stretch = run.distance(probe, planet, furthest) / run.distance(probe, planet, nearest)
        show.slow(nearest, factor=min(1 + stretch, 30), seconds=4)
    show.caption(verdict(flight), at=run.duration, chapter="The result")
    return given, fixed


def draw(show: ov.Show, flight: Flight, given: ov.Hold, fixed: ov.Hold) -> None:
    run, planet, probe, outcome, conic, nearest, furthest = flight
    r = run.distance(probe, planet, 0)
    show.light((0.5, -0.5, 0.7))
    show.style(planet, probe, label="")
    show.style(probe, size=70)
    view = show.view()
    view.plane(planet, 3 * r, until=fixed)
    view.note(
        f"M = {planet.mass / 1e24:.4g} × 10²⁴ kg,  r = {r / km:,g} km", large=True, until=given
    )
    view.note("$E = v^2/2 - GM/r = -GM/2a$", large=True, at=fixed)
    view.note(r"$L = rv\,\sin\theta$, both for each kilogram", at=fixed)
    view.line(planet, (1.5 * r, 0), dashed=True, until=given)
    if probe.velocity.any():
        ahead = probe.position + probe.velocity
        view.angle((2 * r, 0), probe, ahead, label="θ", radius=90, until=given)
    view.velocity(
        probe,
        label=lambda t: f"{run.speed(probe, t) / km:.2f} km/s",
        length=220,
        until=ov.before(run.duration),
    )
    view.orbit(probe, planet, at=fixed)
    if outcome == "orbits" and conic.eccentricity > 0.01:
        for name, time in ("periapsis", nearest), ("apoapsis", furthest):
            view.mark(run.position(probe, time), name, color=probe, at=0.45 * run.duration)

    # Beside the launch, then square-on to the orbit with its long axis across the frame.
    turn = conic.argument if conic.bound else conic.argument + math.pi
    view.fit(planet, (1.5 * r, 0), margin=0.2, tilt=45 * degree, turn=50 * degree, lens=50 * degree)
    view.fit(planet, probe, margin=0.15, tilt=0, turn=turn, at=fixed, seconds=3)

    swap = run.duration * 0.6
    bars = show.bars("Energy for each kilogram", unit="MJ/kg", during=(fixed.end, swap), inset=True)
    bars.bar("kinetic", lambda t: run.speed(probe, t) ** 2 / 2, color="orange")
    bars.bar("potential", lambda t: -planet.gm / run.distance(probe, planet, t), color="blue")
    bars.bar("total", lambda t: run.energy(t, probe), color="ink")
    plot = show.plot("Distance from the centre", unit="km", at=swap, inset=True)
    plot.line(run.distance(probe, planet), color=probe)


def check(show: ov.Show, flight: Flight, theory: Prediction) -> None:
    run, planet, probe, outcome, conic, nearest, furthest = flight
    lap = outcome == "orbits"
    if lap:  # measured directly
        near, far = run.distance(probe, planet, [nearest, furthest])
        axis, period = (near + far) / 2, run.duration
    else:  # part of a lap gives the conic that the probe ends on
        near, far = conic.periapsis, conic.apoapsis
        axis, period = conic.semi_major_axis, conic.period

    def speed(distance: float, time: float) -> float:
        return run.speed(probe, time) if lap else conic.angular_momentum / distance

    bound = theory.energy < 0
    show.reading("outcome", outcome, card=not lap)
    label = "Semi-major axis"
    show.reading("semi_major_axis", axis, unit="km", expect=theory.axis, label=label, card=bound)
    # The two `abs` allow for rounding in a straight fall, where theory gives zero.
    label = "Periapsis, underground" if near < R else "Periapsis"
    show.reading("periapsis", near, unit="km", expect=theory.periapsis, abs=1e-3, label=label)
    if theory.periapsis > 1:  # a straight fall has no speed at the centre
        fastest = theory.momentum / theory.periapsis
        show.reading("periapsis_speed", speed(near, nearest), unit="km/s", expect=fastest, card=lap)
    if bound:
        slowest = theory.momentum / theory.apoapsis
        show.reading("apoapsis", far, unit="km", expect=theory.apoapsis)
        show.reading(
            "apoapsis_speed",
            speed(far, furthest),
            unit="km/s",
            expect=slowest,
            abs=1e-6,
            card=False,
        )
        show.reading("period", period, unit="h", expect=theory.period)
