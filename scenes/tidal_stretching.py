"""A ball of loose grains falls towards the Earth. Why does it not stay round?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import km


@ov.scene("Tidal stretching", topic="Headline scenes")
def tidal_stretching(
    cloud_radius: float = ov.param(500 * km, unit="km", min=1.0, slider=(50 * km, 1000 * km)),
    start: float = ov.param(
        31_855 * km, unit="km", max=1e6 * km, slider=(12_000 * km, 60_000 * km),
        help="from the Earth's centre",
    ),
    end: float = ov.param(
        9556.5 * km, unit="km", slider=(7000 * km, 30_000 * km), help="from the Earth's centre"
    ),
    grains: int = ov.param(5000, min=2000, max=100_000, slider=(2000, 20_000)),
) -> ov.Show:  # fmt: skip
    if not ov.EARTH.radius < end < start or start - cloud_radius <= ov.EARTH.radius:
        raise ov.InputError(
            f"The ball cannot fall from {start / km:,g} km to {end / km:,g} km. End below the "
            f"start, and keep the end and the whole ball above {ov.EARTH.radius / km:,g} km."
        )
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(0.2, 0.9, 0.4))
    centre = world.body("Centre", position=(start, 0), color="ink")
    # Six grains mark the ends of the ball's axes, so that its size is measured exactly.
    offsets = cloud_radius * np.vstack([np.eye(3), -np.eye(3), ov.ball_points(grains - 6)])
    ball = world.swarm("Grains", centre.position + offsets)
    fall = math.pi / 2 * math.sqrt(start**3 / (2 * earth.gm))  # all the way to the centre
    run = world.run(fall, until=ov.distance_reaches(centre, earth, end))

    def extent(t: float, axis: int) -> float:
        return np.ptp(run.position(ball, t)[[axis, axis + 3], axis]) / (2 * cloud_radius)

    stretch, squeeze = extent(run.duration, 0), extent(run.duration, 1)

    show = ov.Show(run, seconds=26)
    show.style(ball, color=("orange", "blue"), by=offsets[:, 0], label="")
    show.style(centre, label="", size=8)
    rest = show.hold(0, 3, "A ball of loose grains is let go, high above the Earth.")
    tide = show.hold(0, 3.5, "Take away the pull on its centre, and what is left is the tide.")
    show.caption("Near grains outrun far ones, while those at the sides converge.", at=tide.end)
    show.slow(run.duration, factor=5, seconds=4)
    show.caption("The ball is drawn out along the fall, and squeezed across it.", at=run.duration)
    for title, at in (("The tide", rest), ("The fall", tide.end), ("The result", run.duration)):
        show.chapter(title, at=at)

    falling = show.view(
        "Falling with the ball", ov.Frame.centred(centre), bodies=[ball], trails=False
    )
    angles = np.linspace(0, 2 * np.pi, 16, endpoint=False)
    ring = cloud_radius * np.column_stack([np.cos(angles), np.sin(angles)])
    falling.circle(centre, cloud_radius, label="at the start", at=tide.end)
    falling.tidal_field(1.08 * ring, earth, color="ink", length=80, at=tide)
    falling.note(r"$\frac{GM}{r^3}\,(2x,\ -y,\ -z)$", large=True, at=tide)
    falling.follow(centre, keep=[ball], width=2.4 * cloud_radius)
    show.view("From outside").trail(centre, width=2, opacity=0.4)
    plot = show.plot("Size ÷ first diameter")
    plot.line(lambda t: extent(t, 0), "length", color="pink")
    plot.line(lambda t: extent(t, 1), "width", color="green")
    show.readout(
        "Distance from the Earth's centre", lambda t: run.distance(centre, earth, t), unit="km"
    )

    # The closed forms are for a small ball, so they err by the square of its length over r.
    x = end / start
    time = 2 / math.pi * fall * (math.acos(math.sqrt(x)) + math.sqrt(x * (1 - x)))
    long = x + 1.5 * time * math.sqrt(2 * earth.gm * (1 / end - 1 / start)) / start
    rough = (long * cloud_radius / end) ** 2 + 1e-6
    aloft = (
        end - 2 * long * cloud_radius > 0
        and run.position(ball, run.duration)[3, 0] > 1.001 * earth.radius
    )
    show.reading("fall_time", run.duration, unit="min", expect=time, rel=1e-9)
    show.reading("stretch", stretch, expect=long if aloft else None, rel=rough, digits=3)
    show.reading("squeeze", squeeze, expect=x if aloft else None, rel=rough, digits=3)
    return show
