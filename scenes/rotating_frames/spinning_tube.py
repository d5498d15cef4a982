"""A parcel lies in a smooth tube that is swung round. How fast does it fly out of the end?"""

import math
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree

PRESETS = {"Almost on the axis": {"start": 0.01}, "Near the end": {"start": 0.8}}


class Slide(NamedTuple):
    run: ov.Run
    parcel: ov.Body
    out: ov.Event  # it leaves the tube
    length: float
    start: float
    spin: float


class Beats(NamedTuple):
    ready: ov.Hold
    forces: ov.Hold
    leaving: ov.Hold


@ov.scene("The spinning tube", topic="Rotating frames", presets=PRESETS)
def spinning_tube(
    length: float = ov.param(
        1.0, unit="m", min=0.001, max=1e6, slider=(0.5, 3), help="R, from the axis to the open end"
    ),
    start: float = ov.param(
        0.2, unit="m", min=1e-6, slider=(0.01, 0.95), help="r₀, from the axis to the parcel"
    ),
    spin: float = ov.param(
        2.0, unit="rad/s", min=1e-6, max=1e4, slider=(0.5, 10), help="ω, kept steady by a motor"
    ),
) -> ov.Show:
    if start > 0.999 * length:
        raise ov.InputError(
            f"A parcel {start:g} m from the axis is not inside a tube {length:g} m long. "
            "Start it nearer the axis, or lengthen the tube."
        )
    slide = simulate(length, start, spin)
    show = ov.Show(slide.run, seconds=35)
    draw(show, slide, narrate(show, slide))
    check(show, slide)
    return show


def theory(length: float, start: float, spin: float) -> tuple[float, float, float]:
    """Along the tube the acceleration is ω²r, so r = r₀ cosh ωt."""
    time = math.acosh(length / start) / spin
    along = spin * math.sqrt(length**2 - start**2)
    across = spin * length
    speed = math.hypot(along, across)
    return time, along, speed


def simulate(length: float, start: float, spin: float) -> Slide:
    world = ov.World()
    axis = world.body("Axis", fixed=True)
    parcel = world.body(
        "Parcel", position=(start, 0), velocity=(0, spin * start), color="orange", label=""
    )
    mouth = ov.distance_reaches(parcel, axis, length, name="exit")
    world.rod(parcel, through=(0, 0, 0), direction=(1, 0, 0), spin=spin, until=mouth)
    world.watch(mouth)
    run = world.run(40 / spin, until=ov.distance_reaches(parcel, axis, 1.4 * length))
    return Slide(run, parcel, run.event("exit"), length, start, spin)


def sliding_velocity(slide: Slide) -> np.ndarray:
    """The part of the parcel's velocity that is along the tube, as it leaves."""
    outwards = slide.run.position(slide.parcel, slide.out) / slide.length
    return (slide.run.velocity(slide.parcel, slide.out) @ outwards) * outwards


def narrate(show: ov.Show, slide: Slide) -> Beats:
    out = slide.out
    words = "A parcel is let go in a smooth, steadily turning tube."
    ready = show.hold(0, 4, words, chapter="The slide")
    sides = show.hold(0, 4, "The wall can only push sideways. So why does the parcel move out?")
    show.caption("It tends to go straight on, and the tube turns under it.", at=sides.end)
    show.slow(out, factor=4, seconds=3)
    words = (
        "In the tube's frame the wall cancels the Coriolis force. The centrifugal force is left."
    )
    forces = show.hold(0.9 * out.time, 5.5, words, chapter="The forces")
    words = "It leaves with its velocity along the tube, plus ωR across it."
    leaving = show.hold(out, 4.5, words, chapter="The exit")
    show.caption("Free, it flies straight. The motor supplied the energy it gained.", leaving.end)
    return Beats(ready, forces, leaving)


def draw(show: ov.Show, slide: Slide, beats: Beats) -> None:
    run, parcel, out, length, start, spin = slide
    ready, forces, leaving = beats
    turning = ov.Frame.rotating(spin)
    full = 2 * spin**2 * length  # one scale for every force
    show.style(parcel, size=72)
    show.light((-0.5, -0.4, 0.75))

    room = show.view("From the room", bodies=[parcel], stars=False, scale_bar=False)
    riding = show.view(
        "Turning with the tube",
        turning,
        bodies=[parcel],
        stars=False,
        scale_bar=False,
        during=forces,
    )
    for view in (room, riding):
        draw_bench(view, turning, length)
        view.force(parcel, label="wall", color="green", full=full, length=260, during=forces)

    room.distance((start, -0.16 * length), (0, -0.16 * length), label="$r_0$", during=ready)
    room.distance((0, 0.16 * length), (length, 0.16 * length), label="$R$", during=ready)
    room.fit((0, 0), (length, 0), tilt=58 * degree, turn=20 * degree, lens=45 * degree, margin=0.5)
    sweep = turning.place(run, (length, 0)), parcel, (0, 0)
    room.fit(
        *sweep,
        during=(0, out),
        tilt=42 * degree,
        lens=45 * degree,
        margin=0.3,
        at=ready.end,
        seconds=3.5,
    )

    riding.centrifugal(parcel, full=full, length=260)
    riding.coriolis(parcel, full=full, length=260)
    riding.fit((-0.1 * length, 0), (1.7 * length, 0), tilt=0)

    # Square-on for the exit, so that the right angle looks like one.
    velocity, along = run.velocity(parcel, out), sliding_velocity(slide)
    arrows = [
        (along, "along", "yellow"),
        (velocity - along, "across", "cyan"),
        (velocity, "$v$", "ink"),
    ]
    tips = []
    for vector, label, color in arrows:
        tip = run.position(parcel, out) + 0.45 * vector / spin
        room.pointer(out, tip, label=label, color=color, during=leaving)
        tips.append(tip)
    room.note(r"$v = \omega\sqrt{2R^2 - r_0^2}$", large=True, at=leaving)
    room.fit(*sweep, *tips, tilt=0, margin=0.2, at=forces.end)

    plot = show.plot("Speed", unit="m/s", at=leaving.end, inset=True)
    plot.line(run.speed(parcel), color=parcel)


def draw_bench(view: ov.View, turning: ov.Frame, length: float) -> None:
    """The tube, on a turntable, over a floor that stays still. Sizes are in tube lengths."""
    table = [(0, -0.08), (1, -0.08), (1, -0.13), (0.15, -0.13), (0.15, -0.5), (0.4, -0.55)]
    floor = [(radius, -0.55) for radius in np.geomspace(0.4, 12, 14)]
    post = [(0.05, -0.08), (0.02, -0.06), (0.02, 0)]
    view.model(
        ov.Model.lathe(floor, sides=24, tones=(0.07, 0.1)), scale=length, frame=ov.Frame.inertial()
    )
    view.model(
        ov.Model.lathe(table, sides=96, tones=[0.3] * 4 + [0.24] * 4), scale=length, frame=turning
    )
    view.model(ov.Model.lathe(post, sides=16, tones=0.8), scale=length)
    view.tube((0, 0), (length, 0), 0.06 * length, frame=turning, color="blue")


def check(show: ov.Show, slide: Slide) -> None:
    run, parcel, out, length, start, spin = slide
    time, along, speed = theory(length, start, spin)
    sliding = math.hypot(*sliding_velocity(slide))
    show.reading("exit_time", out.time, unit="s", expect=time)
    show.reading("sliding_speed", sliding, unit="m/s", expect=along, label="Along the tube")
    show.reading("exit_speed", run.speed(parcel, out), unit="m/s", expect=speed)
