import math
from pathlib import Path

GM, RADIUS = 3.986004418e14, 6371e3

DROP = '''\
"""A ball dropped from far above the Earth falls along a collapsed ellipse."""
import orbitviz as ov
from orbitviz.units import hour, km


@ov.scene("Dropped from one Earth radius up")
def drop(height: float = ov.param(6371 * km, unit="km", min=1 * km, max=50_000 * km)) -> ov.Show:
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    ball = world.body("Ball", position=(0, earth.radius + height, 0))
    run = world.run(24 * hour, until=ov.impact(ball, earth))

    show = ov.Show(run, seconds=8)
    show.trail(ball)
    show.caption("Impact", at=run.duration)
    show.reading("fall_time", run.duration, unit="min")
    return show
'''


def fall_time(height):
    """From rest at `height` to the Earth's surface, by the closed form for a radial orbit."""
    start = RADIUS + height
    x = RADIUS / start
    return math.sqrt(start**3 / (2 * GM)) * (math.sqrt(x * (1 - x)) + math.acos(math.sqrt(x)))


def drop_with(*lines, before="return show"):
    """Write mine.py: the drop script, with `lines` added to its function."""
    added = "".join(f"{line}\n    " for line in lines)
    Path("mine.py").write_text(DROP.replace(before, added + before), encoding="utf-8")
    return "mine.py"
