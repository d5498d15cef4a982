"""A ball of loose grains falls towards the Earth. Why does it not stay round?"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

import orbitviz as ov
from orbitviz.units import degree, km


class Fall(NamedTuple):
    run: ov.Run
    earth: ov.Body
    centre: ov.Body
    ball: ov.Swarm
    ends: ov.Swarm  # four more grains, to measure by
    radius: float

    def size(self, t: float) -> np.ndarray:
        """The ball's length and width, over its first diameter."""
        far, near, left, right = self.run.position(self.ends, t)
        return np.array([far[0] - near[0], left[1] - right[1]]) / (2 * self.radius)

    def landed(self, grains: ov.Swarm, t: float) -> np.ndarray:
        """For each grain, whether it lies on the ground."""
        return self.run.distance(grains, self.earth, t) < 1.000001 * self.earth.radius


@ov.scene("Tidal stretching", topic="Headline scenes")
def tidal_stretching(
    cloud_radius: float = ov.param(500 * km, unit="km", min=10.0, slider=(50 * km, 1000 * km)),
    start: float = ov.param(
        31_855 * km,
        unit="km",
        max=1e6 * km,
        slider=(12_000 * km, 60_000 * km),
        help="from the Earth's centre",
    ),
    end: float = ov.param(
        9556.5 * km, unit="km", slider=(7000 * km, 30_000 * km), help="from the Earth's centre"
    ),
    grains: int = ov.param(5000, min=2000, max=100_000, slider=(2000, 20_000)),
) -> ov.Show:
    if not ov.EARTH.radius < end < start or start - cloud_radius <= ov.EARTH.radius:
        raise ov.InputError(
            f"The ball cannot fall from {start / km:,g} km to {end / km:,g} km. "
            "End below the start, and keep the end and the whole ball above "
            f"{ov.EARTH.radius / km:,g} km."
        )
    fall = simulate(cloud_radius, start, end, grains)
    show = ov.Show(fall.run, seconds=31)
    draw(show, fall, narrate(show, fall))
    check(show, fall, start, end)
    return show


def fall_time(start: float, end: float) -> float:
    """From rest, between two distances from the Earth's centre."""
    x = end / start
    scale = math.sqrt(start**3 / (2 * ov.EARTH.gm))
    return scale * (math.acos(math.sqrt(x)) + math.sqrt(x * (1 - x)))


def distance_after(time: float, start: float) -> float:
    """The same law backwards. A grain that reaches the ground stays there."""
    ground = ov.EARTH.radius
    if time >= fall_time(start, ground):
        return ground
    return ov.solve(lambda r: fall_time(start, r) - time, ground, start)


def stretch_and_squeeze(radius: float, start: float, time: float) -> tuple[float, float]:
    """Each grain falls straight at the Earth's centre, as if it were alone."""
    far = distance_after(time, start + radius)
    near = distance_after(time, start - radius)
    stretch = (far - near) / (2 * radius)
    side = math.hypot(start, radius)
    squeeze = distance_after(time, side) / side
    return stretch, squeeze


def simulate(radius: float, start: float, end: float, grains: int) -> Fall:
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, pole=(0.1, 0.4, 0.9))
    centre = world.body("Centre", position=(start, 0), color="ink")
    ball = world.swarm("Grains", centre.position + ov.ball_points(grains, radius))
    axes = radius * np.array([(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0)])
    ends = world.swarm("Ends", centre.position + axes)
    longest = 2 * math.sqrt(start**3 / (2 * earth.gm))
    run = world.run(longest, until=ov.distance_reaches(centre, earth, end))
    return Fall(run, earth, centre, ball, ends, radius)


def narrate(show: ov.Show, fall: Fall) -> ov.Hold:
    end = fall.run.duration
    show.hold(0, 4, "A ball of loose grains is let go, high above the Earth.", chapter="The tide")
    tide = show.hold(0, 5.5, "Take away the pull on its centre, and what is left is the tide.")
    show.caption(
        "Near grains outrun far ones, while those at the sides converge.",
        at=tide.end,
        chapter="The fall",
    )
    show.slow(end, factor=6, seconds=7)
    landed = fall.landed(fall.ball, end).mean()
    if landed:
        share = f"{landed:.0%}" if landed >= 0.01 else "under 1%"
        result = f"The near end has hit the Earth: {share} of the grains have landed."
    else:
        result = "The ball is drawn out along the fall, and squeezed across it."
    show.caption(result, at=end, chapter="The result")
    return tide


def draw(show: ov.Show, fall: Fall, tide: ov.Hold) -> None:
    run, earth, centre, ball, _, radius = fall
    late = 0.97 * run.duration
    show.light((0.8, -0.35, 0.5))
    show.style(ball, color=("orange", "blue"), by=run.position(ball, 0)[:, 0], label="", size=5.5)
    show.style(centre, label="The ball", size=4)

    angles = np.linspace(0, 2 * np.pi, 12, endpoint=False)
    circle = np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])

    def level_ring(t: float) -> np.ndarray:
        return radius * circle * (max(fall.size(t)[0], 1) + 0.2, 1.3, 0)

    def upright_ring(t: float) -> np.ndarray:
        return level_ring(t)[:, [0, 2, 1]]

    falling = show.view("Falling with the ball", ov.Frame.centred(centre), bodies=[ball, earth])
    falling.tidal_field(level_ring, earth, color="ink", length=130, at=tide)
    falling.tidal_field(upright_ring, earth, color="ink", length=130, at=tide.end, until=late)
    falling.circle(centre, radius, at=tide.end)
    falling.note("The orange side is nearest the Earth.", until=tide.start)
    falling.note(r"tide $= (2x,\ {-y},\ {-z})\ GM/r^3$", large=True, at=tide)
    falling.plane(centre, 4 * radius, at=tide.end, until=late)
    ground_in_view = run.distance(centre, earth, run.duration) < earth.radius + 5 * radius
    falling.signpost("to the Earth", earth, at=tide, until=late if ground_in_view else None)
    framed = partial(falling.follow, centre, keep=[ball])
    framed(margin=0.22, tilt=84 * degree, turn=68 * degree, circle=-0.05, lens=45 * degree)
    framed(margin=0.35, lens=30 * degree, at=tide, seconds=1.5)
    framed(
        margin=0.3, widest=5 * radius, tilt=60 * degree, circle=-0.28, lens=34 * degree, at=tide.end
    )
    framed(width=2.4 * radius, margin=0.24, at=late, seconds=2.5)

    outside = show.view("From outside", bodies=[earth, centre, ball], at=late, inset=True)
    outside.fit()
    outside.trail(centre, width=2, opacity=0.4)
    plot = show.plot("Size, as a share of the start", at=late, inset=True)
    plot.line(lambda t: fall.size(t)[0], "length", color="pink")
    plot.line(lambda t: fall.size(t)[1], "width", color="green")
    show.readout("From the Earth's centre", run.distance(centre, earth), unit="km")


def check(show: ov.Show, fall: Fall, start: float, end: float) -> None:
    duration = fall.run.duration
    length, width = fall.size(duration)
    time = fall_time(start, end)
    stretch, squeeze = stretch_and_squeeze(fall.radius, start, time)
    cut_short = "its near end has landed" if fall.landed(fall.ends, duration).any() else ""

    show.reading("fall_time", duration, unit="min", expect=time, rel=1e-9)
    show.reading("stretch", length, expect=stretch, digits=3, no_check=cut_short)
    show.reading("squeeze", width, expect=squeeze, digits=3)
