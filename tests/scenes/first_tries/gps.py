import orbitviz as ov
from orbitviz.units import day, degree, km


@ov.scene("The GPS constellation")
def gps():
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    for p in range(6):
        for s in range(4):
            world.body(
                f"{'ABCDEF'[p]}{s + 1}",
                orbit=ov.Orbit.circular(
                    earth,
                    26560 * km,
                    inclination=55 * degree,
                    node=60 * p * degree,
                    angle=(90 * s + 15 * p) * degree,
                ),
            )
    return ov.Show(world.run(day / 2))
