"""A parcel lies in a smooth tube that is swung round. How fast does it fly out of the end?"""

import math

import orbitviz as ov

PRESETS = {"Almost on the axis": {"start": 0.01}, "Near the end": {"start": 0.8}}


@ov.scene("The spinning tube", topic="Fields, rotating frames and tides", presets=PRESETS)
def spinning_tube(
    length: float = ov.param(1.0, unit="m", min=0.001, max=1e6, slider=(0.5, 3),
                             help="R, from the axis to the open end"),
    start: float = ov.param(0.2, unit="m", min=1e-6, slider=(0.01, 0.95),
                            help="r₀, from the axis to the parcel"),
    spin: float = ov.param(2.0, unit="rad/s", min=1e-6, max=1e4, slider=(0.5, 10),
                           help="ω, kept steady by a motor"),
) -> ov.Show:
    if start > 0.999 * length:
        raise ov.InputError(f"A parcel {start:g} m from the axis is not inside a tube {length:g} m "
                            "long. Start it nearer the axis, or lengthen the tube.")
    world = ov.World()
    axis = world.body("Axis", fixed=True, color="grey")
    parcel = world.body("Parcel", position=(start, 0), velocity=(0, spin * start), color="orange")
    mouth = ov.distance_reaches(parcel, axis, length, name="exit")
    world.rod(parcel, through=(0, 0, 0), direction=(1, 0, 0), spin=spin, until=mouth)
    world.watch(mouth)
    run = world.run(40 / spin, until=ov.distance_reaches(parcel, axis, 1.4 * length))
    out, turning = run.event("exit"), ov.Frame.rotating(spin)

    show = ov.Show(run, seconds=35)
    show.style(axis, label="")
    show.style(parcel, label="")
    ready = show.hold(0, 4, "A parcel is let go in a smooth, steadily turning tube.",
                      chapter="The slide")
    sides = show.hold(0, 4.5, "The wall can only push sideways. So why does the parcel move out?")
    show.caption("It tends to go straight on, and the tube turns under it.", at=sides.end)
    show.slow(out, factor=4, seconds=4)
    show.hold(0.93 * out.time, 5, "In the tube's frame the wall cancels the Coriolis force, and "
              "the centrifugal force is left.")
    leaving = show.hold(out, 4, "It leaves with its velocity along the tube, plus ωR across it.",
                        chapter="The exit")
    show.caption("Free of the tube, it flies straight. The motor supplied its energy.", leaving.end)

    outside = show.view("From outside", stars=False)
    outside.circle(axis, length)
    outside.fit((-length, -length), (length, length), parcel, 1.9 * run.position(parcel, out))
    riding = show.view("Turning with the tube", turning, stars=False)
    riding.fit((0, -0.3 * length), (1.5 * length, 0.3 * length), parcel)
    riding.distance((start, -0.14 * length), (0, -0.14 * length), label="$r_0$", until=ready)
    riding.distance((0, 0.14 * length), (length, 0.14 * length), label="$R$", until=ready)
    full = 2 * spin**2 * length  # one scale for every force
    going, gone = 0.5 * out.time, 0.999 * out.time  # before that, they are too small to see
    riding.centrifugal(parcel, full=full, length=200, at=going, until=gone)
    riding.coriolis(parcel, full=full, length=200, at=going, until=gone)
    for view in (outside, riding):
        view.tube((0, 0), (length, 0), 0.06 * length, frame=turning, color="blue")
        view.force(parcel, label="wall", color="green", full=full, length=200, at=going, until=gone)

    velocity, outwards = run.velocity(parcel, out), run.position(parcel, out) / length
    slide = float(velocity @ outwards)
    parts = [(slide * outwards, "along", "yellow"), (velocity - slide * outwards, "across", "blue")]
    for part, label, color in [*parts, (velocity, "$v$", "ink")]:
        outside.arrow(out, part, label=label, color=color, full=spin * length, at=leaving)
    outside.note(r"$v = \omega\sqrt{2R^2 - r_0^2}$", large=True, at=leaving)
    plot = show.plot("Speed", unit="m/s")
    plot.line(run.speed(parcel), "total", color=parcel)
    plot.line(lambda t: run.velocity(parcel, t) @ run.position(parcel, t)
              / run.distance(parcel, axis, t), "outwards", color="yellow")

    along = spin * math.sqrt(length**2 - start**2)
    show.reading("exit_time", out.time, unit="s", expect=math.acosh(length / start) / spin)
    show.reading("sliding_speed", slide, unit="m/s", expect=along, label="Along the tube")
    show.reading("exit_speed", run.speed(parcel, out), unit="m/s",
                 expect=spin * math.sqrt(2 * length**2 - start**2))
    return show
