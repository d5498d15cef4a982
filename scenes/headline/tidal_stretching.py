"""A ball of loose grains falls towards the Earth. Why does it not stay round?"""

import math

import numpy as np

import orbitviz as ov
from orbitviz.units import km


@ov.scene("Tidal stretching", topic="Headline scenes")
def tidal_stretching(
    cloud_radius: float = ov.param(500 * km, unit="km", min=10.0, slider=(50 * km, 1000 * km)),
    start: float = ov.param(31_855 * km, unit="km", max=1e6 * km, slider=(12_000 * km, 60_000 * km),
                            help="from the Earth's centre"),
    end: float = ov.param(9556.5 * km, unit="km", slider=(7000 * km, 30_000 * km),
                          help="from the Earth's centre"),
    grains: int = ov.param(5000, min=2000, max=100_000, slider=(2000, 20_000)),
) -> ov.Show:
    if not ov.EARTH.radius < end < start or start - cloud_radius <= ov.EARTH.radius:
        raise ov.InputError(f"The ball cannot fall from {start / km:,g} km to {end / km:,g} km. "
                            "End below the start, and keep the end and the whole ball above "
                            f"{ov.EARTH.radius / km:,g} km.")
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(0.2, 0.9, 0.4))
    centre = world.body("Centre", position=(start, 0), color="ink")
    offsets = ov.ball_points(grains, cloud_radius)
    ball = world.swarm("Grains", centre.position + offsets)
    axes = cloud_radius * np.array([(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0)])
    ends = world.swarm("Ends", centre.position + axes)  # four more grains, to measure by
    scale = math.sqrt(start**3 / (2 * earth.gm))
    run = world.run(2 * scale, until=ov.distance_reaches(centre, earth, end))

    def size(t: float) -> np.ndarray:
        """The ball's length and width, over its first diameter."""
        far, near, left, right = run.position(ends, t)
        return np.array([far[0] - near[0], left[1] - right[1]]) / (2 * cloud_radius)

    show = ov.Show(run, seconds=28)
    show.style(ball, color=("orange", "blue"), by=offsets[:, 0], label="")
    show.style(centre, label="The ball", size=4)
    show.hold(0, 4, "A ball of loose grains is let go, high above the Earth.", chapter="The tide")
    tide = show.hold(0, 4.5, "Take away the pull on its centre, and what is left is the tide.")
    show.caption("Near grains outrun far ones, while those at the sides converge.", at=tide.end,
                 chapter="The fall")
    show.slow(run.duration, factor=6, seconds=5)
    show.caption("The ball is drawn out along the fall, and squeezed across it.", at=run.duration,
                 chapter="The result")

    falling = show.view("Falling with the ball", ov.Frame.centred(centre), bodies=[ball])
    angles = np.linspace(0, 2 * np.pi, 12, endpoint=False)
    ring = cloud_radius * np.column_stack([np.cos(angles), np.sin(angles)])
    falling.circle(centre, cloud_radius, at=tide.end)
    falling.tidal_field(lambda t: ring * (size(t).clip(1) + 0.25), earth, color="ink", length=90,
                        at=tide)
    falling.note(r"tide $= (2x,\ {-y},\ {-z})\ GM/r^3$", large=True, at=tide)
    falling.note("← to the Earth")
    falling.follow(centre, keep=[ball], width=2.4 * cloud_radius, margin=0.24)
    outside = show.view("From outside", bodies=[earth, centre, ball])
    outside.trail(centre, width=2, opacity=0.4)
    plot = show.plot("Size, as a share of the start")
    plot.line(lambda t: size(t)[0], "length", color="pink")
    plot.line(lambda t: size(t)[1], "width", color="green")
    show.readout("From the Earth's centre", run.distance(centre, earth), unit="km")

    # The closed forms are for a small ball, so they err by the square of its length over r.
    x = end / start
    time = scale * (math.acos(math.sqrt(x)) + math.sqrt(x * (1 - x)))
    long = x + 1.5 * time * math.sqrt(2 * earth.gm * (1 / end - 1 / start)) / start
    rough = (long * cloud_radius / end) ** 2 + 1e-6
    aloft = run.distance(ends, earth, run.duration).min() > 1.001 * earth.radius
    stretch, squeeze = size(run.duration)
    show.reading("fall_time", run.duration, unit="min", expect=time, rel=1e-9)
    show.reading("stretch", stretch, expect=long if aloft else None, rel=rough, digits=3)
    show.reading("squeeze", squeeze, expect=x if aloft else None, rel=rough, digits=3)
    return show
