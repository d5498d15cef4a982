import orbitviz as ov
from orbitviz.units import hour, km


@ov.scene("Newton's cannon")
def cannon():
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    for speed in (4, 6, 7.4, 8.5, 11):
        top = (0, earth.radius + 900 * km)
        world.body(f"{speed} km/s", position=top, velocity=(speed * km, 0))
    return ov.Show(world.run(3.2 * hour))
