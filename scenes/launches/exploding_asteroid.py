"""An asteroid at rest bursts, and every fragment leaves at one speed. Where can they reach?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import au, degree, km

FRAGMENTS = 2000
TRACED = 18  # fragments in one plane, followed one by one
LOOKS = 60  # at the cloud in one period, to measure it
DIRECTIONS = ov.sphere_points(FRAGMENTS)[:, ::-1]  # like orbits side by side run faster


class Envelope(NamedTuple):
    length: float
    width: float
    period: float


class Burst(NamedTuple):
    run: ov.Run
    blast: np.ndarray
    chosen: ov.Body  # the fragment whose distances are shown
    touch: float  # when it is at the boundary
    home: float  # when it is back at the blast


@ov.scene(
    "The exploding asteroid",
    topic="Launches and falls",
    presets={"Gentle": {"speed": 7 * km}, "Violent": {"speed": 19 * km}},
)
def exploding_asteroid(
    distance: float = ov.param(
        3 * au, unit="au", min=0.05 * au, max=1000 * au, slider=(au, 5 * au), help="R, from the Sun"
    ),
    speed: float = ov.param(
        13 * km, unit="km/s", min=0, slider=(5 * km, 20 * km), help="of every fragment"
    ),
) -> ov.Show:
    escape = math.sqrt(2 * ov.SUN.gm / distance)
    slowest = escape * math.sqrt(2 * ov.SUN.radius / distance)
    if not slowest < speed < 0.999 * escape:
        fate = "mostly fall into the Sun" if speed <= slowest else "all but escape, or do"
        raise ov.InputError(
            f"At {speed / km:g} km/s the fragments {fate}. At this distance give "
            f"from {slowest / km:.4g} to {0.999 * escape / km:.4g} km/s."
        )
    theory = envelope(distance, speed)
    burst = simulate(distance, speed, 1.4 * theory.period)
    show = ov.Show(burst.run, seconds=39)
    draw(show, burst, theory, *narrate(show, burst, distance, speed))
    check(show, burst, theory)
    return show


def envelope(r: float, v: float) -> Envelope:
    """In theory the orbits fill a spheroid, with foci at the Sun and at the blast."""
    energy = v**2 / 2 - ov.SUN.gm / r
    a = -ov.SUN.gm / (2 * energy)
    length = 4 * a - r
    width = math.sqrt(length**2 - r**2)
    period = 2 * math.pi * math.sqrt(a**3 / ov.SUN.gm)
    return Envelope(length, width, period)


def string(place: np.ndarray, blast: np.ndarray) -> np.ndarray:
    """The length from the Sun to a place, and on to the blast."""
    return np.linalg.norm(place, axis=-1) + np.linalg.norm(place - blast, axis=-1)


def simulate(distance: float, speed: float, duration: float) -> Burst:
    world = ov.World()
    world.add(ov.SUN, fixed=True)
    blast = np.array([distance, 0, 0])
    world.swarm("Fragments", blast, speed * DIRECTIONS)
    for i in range(TRACED):
        angle = math.pi / 2 + math.tau * i / TRACED  # none straight at the Sun
        velocity = (speed * math.cos(angle), speed * math.sin(angle))
        chosen = world.body(f"Fragment {i}", position=blast, velocity=velocity, color="cyan")
    world.watch(ov.when(lambda t, state: state.position(chosen)[1], 1, name="home"))
    run = world.run(duration)
    home = run.event("home").time
    touch = ov.minimise(lambda t: -float(string(run.position(chosen, t), blast)), 0, home)
    return Burst(run, blast, chosen, touch, home)


def narrate(show: ov.Show, burst: Burst, distance: float, speed: float) -> tuple[ov.Hold, ov.Hold]:
    _, _, _, touch, home = burst
    words = f"An asteroid at rest, R = {distance / au:g} au from the Sun, bursts."
    show.caption(f"{words} Every piece leaves at {speed / km:g} km/s.", chapter="The blast")
    start = show.hold(home / 30, 5)
    show.caption("One speed means one energy, and so one semi-major axis $a$.", at=start.end)
    words = "Each orbit just touches one surface, and none gets past it."
    edge = show.hold(touch, 4, words, chapter="The boundary")
    words = "It is a spheroid, with one focus at the Sun and one at the blast."
    foci = show.hold(touch, 4.5, words)
    words = "They share a period too: all that miss the Sun come home together."
    show.caption(words, at=foci.end, chapter="The return")
    show.slow(home, factor=3, seconds=3)
    words = "Together the orbits fill the spheroid, of length $4a - R$."
    show.caption(words, at=1.2 * home, chapter="The result")
    return start, edge


def draw(show: ov.Show, burst: Burst, theory: Envelope, start: ov.Hold, edge: ov.Hold) -> None:
    run, blast, chosen, touch, home = burst
    sun, *traced = run.bodies
    cloud = run["Fragments"]
    leave = (touch + home) / 2
    section = (edge, leave)  # while one plane fills the frame
    show.style(cloud, color=("orange", "blue"), by=DIRECTIONS[:, 0], label="", size=6)
    show.style(*traced, label="", size=11)
    show.style(chosen, color="pink", size=22)
    semi_axes = np.array([theory.length, theory.width, theory.width]) / 2
    skin = blast / 2 + ov.sphere_points(200) * semi_axes

    space = show.view("All the fragments", bodies=[sun, cloud], inset=section)
    space.plane(blast / 2, theory.length)
    tilt, turn, lens = 65 * degree, -35 * degree, 45 * degree
    space.fit(sun, cloud, during=(0, home / 30), margin=0.4, tilt=tilt, turn=turn, lens=lens)
    space.fit(skin, tilt=tilt, turn=turn, lens=lens, at=start.end, seconds=1.5)
    space.fit(skin, tilt=tilt, turn=-turn, lens=lens, at=leave, seconds=10)  # to show it is round

    plane = show.view("Those in one plane", bodies=[sun, *traced], during=section)
    plane.fit(skin, margin=0.15, tilt=0)
    for fragment in traced:
        plane.orbit(fragment, sun, epoch=0)
        plane.trail(fragment, width=2, opacity=0.5)
    plane.trail(chosen, width=6)
    plane.line(sun, chosen, label="$r_1$", color="ink", width=3.5)
    plane.line(chosen, blast, label="$r_2$", color="ink", width=3.5)
    plane.note(r"$r_1 + r_2 \leq 4a - R$", large=True)
    plane.note("distances to the Sun and to the blast")
    show.readout(
        "$r_1 + r_2$",
        lambda t: string(run.position(chosen, t), blast),
        unit="au",
        color=chosen,
        during=section,
    )
    plane.mark(blast, color="ink")
    space.mark(blast, "blast", color="ink", during=(home / 10, edge.start))
    space.mark(blast, "blast", color="ink", at=leave)
    for view in space, plane:
        view.ellipsoid(blast / 2, semi_axes, color="grey", at=edge)


def check(show: ov.Show, burst: Burst, theory: Envelope) -> None:
    run, blast, chosen, touch, home = burst
    x, y, z = run.position(run["Fragments"], np.linspace(0, home, LOOKS + 1)).T
    length = x.max() - x.min()
    width = 2 * np.hypot(y, z).max()
    longest = float(string(run.position(chosen, touch), blast))
    # The cloud's extent falls short by the square of half the gaps between directions and times.
    gaps = math.pi / FRAGMENTS + (math.pi / LOOKS / 2) ** 2
    show.reading("major_axis", length, unit="au", expect=theory.length, rel=gaps, digits=3)
    show.reading("minor_axis", width, unit="au", expect=theory.width, rel=gaps, digits=3)
    label = "Greatest $r_1 + r_2$"
    show.reading("longest_string", longest, unit="au", expect=theory.length, digits=3, label=label)
    show.reading("return_time", home, unit="yr", expect=theory.period)
