"""Peter and Mary share an orbit. Which way must he throw her a sandwich?"""

import math

import orbitviz as ov
from orbitviz.units import km

PRESETS: dict[str, dict[str, float]] = {
    "Low orbit: caught": {"radius": 7000 * km},
    "One lap each: caught": {},
    "Mary takes two laps: caught": {"mary_laps": 2},
    "Rounded throw: near miss": {"mary_laps": 2, "throw": 0.164},
    "Sandwich takes two laps: crash": {"sandwich_laps": 2},
    "Sandwich takes three laps: impossible": {"sandwich_laps": 3},
    "Dead stop: straight fall": {"throw": -1.0},
    "Too hard: escape": {"throw": 0.42},
}
VERDICTS = {
    "caught": "Caught! Mary and the sandwich reach the throw point together.",
    "missed": "Missed. Mary is at the throw point, but the sandwich is not.",
    "crashed": "Crashed. The sandwich's new orbit runs into the Earth.",
    "escaped": "Escaped. Past √2 times the orbital speed, nothing comes back.",
}


@ov.scene("The sandwich toss", topic="Headline scenes", presets=PRESETS)
def sandwich_toss(
    radius: float = ov.param(22_000 * km, unit="km", max=1e6 * km, slider=(6600 * km, 45_000 * km),
                             help="of the astronauts' orbit, from the Earth's centre"),
    gap: float = ov.param(0.05, min=0.001, max=0.999, help="Mary's lead, as a fraction of a lap"),
    mary_laps: int = ov.param(1, min=1, max=100, slider=(1, 5), help="until the catch"),
    sandwich_laps: int = ov.param(1, min=1, max=100, slider=(1, 5), help="until the catch"),
    throw: float | None = ov.param(None, min=-100, max=100, slider=(-1, 0.5),
                                   help="over the orbital speed; by default, aimed at Mary"),
) -> ov.Show:
    if radius <= ov.EARTH.radius:
        raise ov.InputError(f"An orbit of radius {radius / km:,g} km is inside the Earth. Count "
                            f"from its centre, and give over {ov.EARTH.radius / km:,g} km.")
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(0.2, 0.9, 0.4))
    circle = ov.Orbit.circular(earth, radius, angle=math.pi / 2)
    ahead = ov.Orbit.circular(earth, radius, angle=math.pi / 2 + 2 * math.pi * gap)
    peter = world.body("Peter", orbit=circle, look="astronaut", color="red")
    mary = world.body("Mary", orbit=ahead, look="astronaut", color="yellow")

    # Kepler's third law gives the orbit that comes home just as Mary does.
    axis = radius * ((mary_laps - gap) / sandwich_laps) ** (2 / 3)
    if throw is None and axis < radius / 2:
        raise ov.InputError(f"No throw can do that: it needs an orbit with a = {axis / radius:.3f} "
                            "R, and none through the throw point has a < R/2. Give the sandwich "
                            "fewer laps, or Mary more.")
    k = math.sqrt(2 - radius / axis) - 1 if throw is None else throw
    sandwich = world.release("Sandwich", peter, prograde=k * circle.speed, color="green")
    arrival = ov.when(lambda t, state: state.position(mary)[0], -1, name="arrival", count=mary_laps)
    run = world.run((mary_laps + 1) * circle.period, until=[arrival, ov.impact(sandwich, earth)])

    end, path, release = run.duration, run.orbit(sandwich, earth), run.event("release")
    miss = run.distance(sandwich, mary, end)
    speed = float(run.velocity(sandwich, 0, peter) @ run.velocity(peter, 0)) / run.speed(peter, 0)
    outcome = "escaped" if not path.bound else "caught" if miss <= 10 else "missed"
    outcome = "crashed" if run.find("impact") else outcome

    show = ov.Show(run, seconds=34)
    show.hold(0, 3.5, "Mary is ahead of Peter, in the same orbit.", chapter="The throw")
    way = "backwards, away from her," if k < 0 else "forwards"
    toss = show.hold(0, 3.5, f"Peter throws the sandwich {way} at {abs(speed):,.0f} m/s.")
    lesson = "Less speed means a lower orbit, and a shorter lap." if -2 < k < 0 else (
        "More speed means a higher orbit, and a longer lap.")
    show.caption(lesson if path.bound else "That is too fast for any closed orbit.", at=toss.end,
                 chapter="The flight")
    show.slow(end, factor=200 if outcome == "caught" else 10, seconds=5)
    verdict = show.hold(end, 1.5, VERDICTS[outcome], chapter="The verdict")

    outside = show.view("From outside")
    outside.orbit(sandwich, earth, at=toss)
    outside.mark(release, "throw point", at=toss.end, until=end * 0.95)
    outside.fit(earth, circle.outline(2 * radius), sandwich, margin=0.03)
    seat = show.view("As Mary sees it", ov.Frame.orbiting(mary, earth))
    seat.note("↓ to the Earth    ← along the orbit")
    seat.fit(peter, mary, sandwich, margin=0.25)
    if outcome == "caught":
        show.caption("It is timed to reach the throw point just as Mary does.", at=0.55 * end)
        seat.follow(mary, keep=[sandwich], width=abs(speed) * end / 500 + 1, at=0.85 * end)
        seat.fit(peter, mary, sandwich, margin=0.25, at=verdict.end)
    if outcome == "missed":
        seat.follow(mary, sandwich, margin=0.8, at=0.97 * end)
        seat.distance(sandwich, mary, at=end)
    for view in (outside, seat):
        view.orbit(peter, earth, color="grey")
        view.trail(sandwich)
        view.kick(release, label="throw", color="ink", length=125, at=toss, until=end / 8)
    show.readout("Mary's laps", lambda t: gap + t / circle.period, decimals=2, color=mary)
    show.readout("Sandwich's laps", lambda t: t / path.period, decimals=2, color=sandwich)
    show.readout("Sandwich to Mary", run.distance(sandwich, mary), unit="km")

    aimed = throw is None and 2 * axis - radius > earth.radius
    flight = None if outcome == "crashed" else (mary_laps - gap) * circle.period
    show.reading("outcome", outcome, expect="caught" if aimed else None)
    show.reading("throw", speed / run.speed(peter, 0), expect=k, abs=1e-12, digits=6, card=False)
    show.reading("throw_speed", speed, unit="m/s", expect=k * circle.speed, abs=1e-9)
    show.reading("flight_time", end, unit="h", expect=flight, rel=1e-9)
    show.reading("miss_distance", miss, unit="km", expect=0.0 if aimed else None, abs=0.1)
    return show
