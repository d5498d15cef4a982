"""A ball dropped from far above the Earth: how long does it fall?"""

import orbitviz as ov
from orbitviz.units import hour, km


@ov.scene("A long drop")
def drop(height: float = ov.param(6371 * km, unit="km", min=1 * km, max=50_000 * km)) -> ov.Show:
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    ball = world.body("Ball", position=(0, earth.radius + height))
    run = world.run(24 * hour, until=ov.impact(ball, earth))

    show = ov.Show(run, seconds=8)
    show.caption("Impact", at=run.duration)
    show.reading("fall_time", run.duration, unit="min")
    return show
