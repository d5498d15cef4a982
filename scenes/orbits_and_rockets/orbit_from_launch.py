"""You know where a probe is and how it moves, just once. How much of its future do you know?"""

import math

import orbitviz as ov
from orbitviz.units import degree, km

PRESETS: dict[str, dict[str, float]] = {
    "A long ellipse": {},
    "Nearly a circle": {"speed": 6.7 * km, "angle": 90 * degree},
    "Too steep: crash": {"angle": 140 * degree},
    "Too fast: escape": {"speed": 10.5 * km},
}
VERDICTS = {
    "orbits": "Energy fixed the size and the period. Angular momentum then fixed the shape.",
    "crashed": "This orbit runs into the ground. The figures are for the whole curve.",
    "escaped": "The total energy is not below zero, so the probe never comes back.",
}


@ov.scene("An orbit from its launch", topic="Orbits and rockets", presets=PRESETS)
def orbit_from_launch(
    distance: float = ov.param(9000 * km, unit="km", max=1e6 * km, slider=(6500 * km, 30_000 * km),
                               help="from the planet's centre"),
    speed: float = ov.param(9 * km, unit="km/s", min=0, max=1000 * km, slider=(4 * km, 12 * km)),
    angle: float = ov.param(120 * degree, unit="deg", min=0, max=math.pi,
                            help="from the radius: 0° is straight up, 90° is level"),
    mass: float = ov.param(6e24, unit="kg", min=1e20, max=1e28, slider=(3e24, 12e24),
                           help="of the planet, which is the size of the Earth"),
) -> ov.Show:
    if distance <= ov.EARTH.radius:
        raise ov.InputError(f"A launch {distance / km:,g} km from the centre is underground. "
                            f"Give more than {ov.EARTH.radius / km:,g} km.")
    # Two conserved quantities, for each kilogram, predict everything.
    gm = ov.G * mass
    energy, momentum = speed**2 / 2 - gm / distance, distance * speed * math.sin(angle)
    e = math.hypot(momentum**2 / (gm * distance) - 1, momentum * speed * math.cos(angle) / gm)
    axis, low = -gm / (2 * energy) if energy else math.inf, momentum**2 / (gm * (1 + e))
    high, period = 2 * axis - low, 2 * math.pi * math.sqrt(abs(axis) ** 3 / gm)
    if abs(axis) > 1e5 * distance:
        raise ov.InputError(f"{speed / km:g} km/s is so near the escape speed that the orbit is "
                            "too large to follow. Change the speed by 0.1 m/s or more.")

    world = ov.World()
    planet = world.body("Earth", mass, ov.EARTH.radius, fixed=True, pole=(0.2, 0.9, 0.4))
    heading = (speed * math.cos(angle), speed * math.sin(angle))
    probe = world.body("Probe", position=(distance, 0), velocity=heading, color="green")
    world.watch(ov.periapsis(probe, planet), ov.apoapsis(probe, planet))
    home = ov.when(lambda t, state: state.position(probe)[1], 1, name="home")
    end = home if energy < 0 else ov.distance_reaches(probe, planet, 6 * distance)
    limit = 2 * period if energy < 0 else 20 * distance / speed
    run = world.run(limit, until=[end, ov.impact(probe, planet)])
    outcome = "crashed" if run.find("impact") else "orbits" if energy < 0 else "escaped"
    turns = sorted([0.0, *(event.time for event in run.events)],
                   key=run.distance(probe, planet))
    nearest, furthest, conic = turns[0], turns[-1], run.orbit(probe, planet, run.duration)

    show = ov.Show(run, seconds=32)
    show.style(planet, probe, label="")
    show.style(probe, size=60)
    show.hold(0, 4, "Four numbers: a mass, a distance, a speed and an angle.", chapter="The launch")
    fixed = show.hold(0, 4, "They fix the energy and the angular momentum, and so the whole orbit.")
    show.caption("Kinetic and potential energy trade places. Their total never changes.",
                 at=fixed.end, chapter="The flight")
    if outcome == "orbits" and e > 0.01:
        show.caption("It is slowest at apoapsis, the furthest point, and fastest at periapsis.",
                     at=0.45 * period)
    show.slow(nearest, factor=min(1.5 + (high / distance if energy < 0 else 0), 30), seconds=4)
    show.caption(VERDICTS[outcome], at=run.duration, chapter="The result")

    view, turn = show.view(), conic.argument + math.pi * (energy > 0)  # long axis across
    view.fit(planet, probe, during=(0, 0), margin=0.45, turn=turn)
    view.fit(planet, probe, margin=0.2, turn=turn, at=fixed, seconds=3)
    view.note(f"M = {mass / 1e24:.4g} × 10²⁴ kg,  r = {distance / km:,g} km", large=True,
              until=fixed.start)
    view.note("$E = v^2/2 - GM/r = -GM/2a$", large=True, at=fixed)
    view.note(r"$L = rv\,\sin\theta$, both for each kilogram", at=fixed)
    view.line(planet, (1.45 * distance, 0), dashed=True, until=fixed.start)
    if speed:
        view.angle((2 * distance, 0), probe, probe.position + probe.velocity, label="θ",
                   until=fixed.start)
    view.velocity(probe, label=lambda t: f"{run.speed(probe, t) / km:.2f} km/s", length=200,
                  until=ov.before(run.duration))
    view.orbit(probe, planet, apsides=energy < 0 and low > planet.radius, at=fixed)
    bars = show.bars("Energy for each kilogram", unit="MJ/kg")
    bars.bar("kinetic", lambda t: run.speed(probe, t) ** 2 / 2, color="orange")
    bars.bar("potential", lambda t: -gm / run.distance(probe, planet, t), color="blue")
    bars.bar("total", lambda t: run.energy(t, probe), color="ink")
    show.plot("Distance from the centre", unit="km").line(
        run.distance(probe, planet), color=probe)

    # A whole lap is measured directly. Part of one gives the conic that the probe ends on.
    lap = outcome == "orbits"
    near = run.distance(probe, planet, nearest) if lap else conic.periapsis
    far = run.distance(probe, planet, furthest) if lap else conic.apoapsis
    show.reading("outcome", outcome, card=not lap)
    show.reading("semi_major_axis", (near + far) / 2 if lap else conic.semi_major_axis,
                 unit="km", expect=axis, label="Semi-major axis", card=energy < 0)
    show.reading("periapsis", near, unit="km", expect=low, abs=1e-3)
    if low > 1:  # a straight fall has no speed at the centre
        fastest = run.speed(probe, nearest) if lap else conic.angular_momentum / near
        show.reading("periapsis_speed", fastest, unit="km/s", expect=momentum / low, card=lap)
    if energy < 0:
        slowest = run.speed(probe, furthest) if lap else conic.angular_momentum / far
        show.reading("apoapsis", far, unit="km", expect=high)
        show.reading("apoapsis_speed", slowest, unit="km/s", expect=momentum / high, abs=1e-6,
                     card=False)
        show.reading("period", run.duration if lap else conic.period, unit="h", expect=period)
    return show
