"""A spinning drum gives its crew weight. Can they tell it from gravity by a jump or a throw?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree

PRESETS = {"Stanford torus": {"radius": 830.0, "spin": math.tau / 60}, "Gentle": {"spin": 0.7}}
LENS = 62 * degree


class Station(NamedTuple):
    radius: float
    spin: float
    rim_speed: float
    lap: float  # the time for one turn
    legs: float  # from the astronaut's middle to her feet
    frame: ov.Frame


class Flight(NamedTuple):
    run: ov.Run
    crew: ov.Body
    flier: ov.Body  # the ball, or the astronaut herself


@ov.scene("Life in a spinning station", topic="Rotating frames", presets=PRESETS)
def space_station(
    radius: float = ov.param(
        6.0, unit="m", min=1, max=1e5, slider=(3, 30), help="R, from the axis to the astronaut"
    ),
    spin: float = ov.param(1.28, unit="rad/s", min=1e-3, max=100, slider=(0.3, 2), help="ω"),
    jump: float = ov.param(4.5, unit="m/s", min=0.01, max=100, slider=(1, 8), help="straight up"),
    toss: float = ov.param(9.0, unit="m/s", min=0.01, max=1000, slider=(2, 20), help="straight up"),
) -> ov.Show:
    rim_speed = spin * radius
    if min(jump, toss) < 1e-4 * rim_speed:
        raise ov.InputError(
            f"{min(jump, toss):g} m/s barely leaves a floor that moves at {rim_speed:,g} m/s. "
            "Jump and toss faster, or slow the spin."
        )
    legs = min(0.85, 0.2 * radius)
    station = Station(radius, spin, rim_speed, math.tau / spin, legs, ov.Frame.rotating(spin))
    return a_jump(station, jump).then(a_toss(station, toss)).then(a_throw(station))


def time_aloft(station: Station, up: float) -> float:
    """What leaves the floor flies along a chord, at a steady speed."""
    speed = math.hypot(up, station.rim_speed)
    chord = 2 * station.radius * up / speed
    return chord / speed


def drift(station: Station, up: float) -> float:
    """The floor goes the long way round, and more slowly, so it falls behind by this much."""
    flier_turns = 2 * math.atan(up / station.rim_speed)
    floor_turns = station.spin * time_aloft(station, up)
    return station.radius * (flier_turns - floor_turns)


def simulate(station: Station, forward: float, up: float, jumps: bool = False) -> Flight:
    """There is no gravity: only the floor, which holds whoever stands on it to a circle."""
    radius, _, rim_speed, lap, legs, _ = station
    world = ov.World()
    crew = world.body(
        "Astronaut", 0, legs, (0, -radius), (rim_speed, 0), solid=False, color="red", label=""
    )
    if jumps:  # after one lap on the floor
        flier, start = crew, lap
        world.string(crew, anchor=(0, 0, 0), until=start)
        world.burn(crew, at=start, delta_v=(forward, up))
    else:
        world.string(crew, anchor=(0, 0, 0))
        flier, start = world.release("Ball", crew, delta_v=(forward, up), color="yellow"), 0.0

    lands = ov.when(
        lambda t, state: (
            t > start
            and math.hypot(*state.position(flier)) > radius
            and float(state.position(flier) @ state.velocity(flier)) > 0  # on its way out
        ),
        direction=1,
    )
    meets = ov.when(lambda t, state: state.position(crew)[0] - state.position(flier)[0], 1)
    return Flight(world.run(2 * lap, until=lands if up else meets), crew, flier)


def a_jump(station: Station, up: float) -> ov.Show:
    radius, spin, rim_speed, lap, legs, _ = station
    run, crew, _ = flight = simulate(station, 0, up, jumps=True)
    end, boarding, home = run.duration, 0.6 * lap, (0, -radius - 0.85 * legs, 0)

    show = ov.Show(run, seconds=17)
    show.caption("The floor pushes her inwards, into a circle.", chapter="A jump")
    show.caption("She feels that as weight.", at=boarding)
    leap = show.hold(lap, 2.5, "She jumps straight up, towards the axis.")
    show.slow(end, factor=6, seconds=2.5)
    show.caption("She comes down ahead of where she left.", at=end)

    outside = show.view("From outside", scale_bar=False, inset=(boarding, None))
    inside = show.view("Inside, turning with it", station.frame, scale_bar=False, at=boarding)
    draw_station(show, outside, inside, station, flight)
    full = 1.3 * spin * rim_speed  # one scale for both forces
    outside.force(crew, label="floor", color="green", full=full, until=boarding)
    inside.force(crew, label="floor", color="green", full=full, until=ov.before(lap))
    beside = (0.2 * radius, -0.58 * radius)  # drawn from her, this arrow would be under the floor
    outwards = station.frame.centrifugal(run, crew, 0)
    inside.arrow(
        beside, outwards, label="centrifugal", color="purple", full=full, until=ov.before(lap)
    )
    inside.note(r"$g = \omega^2 R$", large=True)
    inside.mark(home, "take-off", color="ink", at=0.2 * lap + 0.8 * end)
    inside.fit(crew, home, width=7 * legs, margin=0.3, lens=LENS, at=leap)

    weight = float(np.linalg.norm(run.acceleration(crew, lap / 2)))
    show.reading("gravity", weight, unit="m/s^2", expect=spin**2 * radius, label="Apparent g")
    check_landing(show, station, flight, "jump_drift", up)
    return show


def a_toss(station: Station, up: float) -> ov.Show:
    run, crew, ball = flight = simulate(station, 0, up)
    end = run.duration

    show = ov.Show(run, seconds=11)
    show.caption(
        "She tosses a ball straight up. From outside, it flies in a line.", chapter="A toss"
    )
    show.caption("To her, the Coriolis force curls its path, and it comes down ahead.", 0.6 * end)

    inside = show.view("Inside, turning with it", station.frame, scale_bar=False)
    outside = show.view("From outside", scale_bar=False, until=0.6 * end)
    draw_station(show, outside, inside, station, flight)
    full = station.spin * max(station.rim_speed, 2 * up)  # one scale for both forces
    inside.centrifugal(ball, full=full, length=190, during=(0.15 * end, 0.85 * end))
    inside.coriolis(ball, full=full, length=190, during=(0.15 * end, 0.85 * end))
    inside.fit(crew, ball, width=7 * station.legs, margin=0.35, lens=LENS)

    show.reading("toss_time", end, unit="s", expect=time_aloft(station, up), label="In the air")
    check_landing(show, station, flight, "toss_drift", up)
    return show


def a_throw(station: Station) -> ov.Show:
    run, _, ball = flight = simulate(station, -station.rim_speed, 0)
    end = run.duration

    show = ov.Show(run, seconds=12)
    speed = ov.formatted(station.rim_speed, "m/s", 3)
    ready = show.hold(
        0, 3.2, f"She throws it against the spin, at ωR = {speed}.", chapter="A throw"
    )
    show.caption("From outside, the ball stands still. To her, it circles the floor.", ready.end)
    show.caption("It never falls, and it comes back from ahead.", at=end)

    inside = show.view("Inside, turning with it", station.frame, scale_bar=False)
    outside = show.view("From outside", scale_bar=False, at=ready.end)
    draw_station(show, outside, inside, station, flight)
    inside.kick(run.event("release"), label="throw", until=ready)
    inside.note("Coriolis is twice the centrifugal force", during=(0.1 * end, 0.9 * end))
    inside.coriolis(ball, during=(0.1 * end, 0.9 * end))

    from_axis = np.linalg.norm(run.position(ball, np.linspace(0, end, 50)), axis=1)
    show.reading("return_time", end, unit="s", expect=station.lap, label="Back after")
    show.reading("height_change", np.ptp(from_axis), unit="m")  # the throw was chosen to stop it
    return show


def draw_station(
    show: ov.Show, outside: ov.View, inside: ov.View, station: Station, flight: Flight
) -> None:
    """A tiled drum with trees, and a window at its far end. From outside, the near end is off."""
    radius, _, _, _, legs, frame = station
    run, crew, flier = flight
    floor = radius + 0.92 * legs
    show.style(crew, flier, label="")
    show.style(crew, size=56)
    show.light((-0.3, 0.5, 0.8))

    def drum(near_end: float) -> ov.Model:
        sides = 24 * round(min(max(radius / 3, 3), 20))  # enough for the floor to look round
        count = round((near_end + 1.5) * 500 / sides) + 2  # and fewer along it, to draw quickly
        rings = [(floor, z * floor) for z in np.linspace(-1.5, near_end, count)]
        return ov.Model.lathe(rings, sides=sides, tones=(0.25, 0.32))

    def round_the_drum(angle: float, height: float, z: float) -> tuple[float, float, float]:
        return (floor - height) * math.sin(angle), (height - floor) * math.cos(angle), z

    def trees(drawing: ov.Drawing) -> None:
        for i, angle in enumerate(np.arange(30, 360, 60) * degree):
            z = -legs * (3.5 + 3 * (i % 2))
            trunk = [round_the_drum(angle, height * legs, z) for height in (0.1, 1.7)]
            root, crown = drawing.where(frame.place(run, trunk))
            drawing.line([root, crown], color="#8a6a48", width=0.2 * legs / drawing.scale(root))
            drawing.sphere(crown, 0.7 * legs, like="#2f6248")

    window = ov.Model.lathe([(1, -1.5), (0.8, -1.5), (0.8, -1.56)], tones=0.16)
    hub = ov.Model.lathe([(0, -1.4), (0.1, -1.4), (0.14, -1.5)], tones=0.25)
    for view, near_end in (outside, 0.125), (inside, 2.3):
        view.model(drum(near_end), frame=frame, color="blue")
        view.circle((0, 0, 0), floor - 0.04 * legs, color="blue", dashed=False)
        view.model(window, scale=floor, frame=frame, color="blue")
        view.model(hub, scale=floor, frame=frame, color="blue")
        for angle in np.arange(0, 360, 60) * degree:
            spoke = [round_the_drum(angle, height, -1.51 * floor) for height in (0, floor)]
            view.line(frame.place(run, spoke), color="#27425a", width=4)
        view.draw(trees, name="trees")
        view.upright(crew, (0, 0, 0))
        view.trail(flier, width=5)
    inside.signpost("ahead", along=(1, 0, 0), color="ink")
    inside.fit((0, 0, 0), width=2.3 * floor, lens=LENS)
    outside.fit(
        floor * np.array([(-1, -1), (1, 1)]), tilt=-16 * degree, lens=36 * degree, margin=0.12
    )


def check_landing(show: ov.Show, station: Station, flight: Flight, name: str, up: float) -> None:
    x, y, _ = station.frame.position(flight.run, flight.flier, flight.run.duration)
    ahead = station.radius * math.atan2(x, -y)
    show.reading(
        name,
        ahead,
        unit="m",
        expect=drift(station, up),
        abs=1e-9 * station.radius,  # rounding, which is all that a tiny hop's drift may be
        label="Comes down ahead by",
    )
