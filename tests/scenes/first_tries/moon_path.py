import orbitviz as ov
from orbitviz.units import year


@ov.scene("The Moon's path round the Sun")
def moon():
    world = ov.World()
    sun = world.add(ov.SUN)
    earth = world.add(ov.EARTH, orbit=ov.Orbit.circular(sun, ov.EARTH.distance))
    world.add(ov.MOON, orbit=ov.Orbit.circular(earth, ov.MOON.distance))
    return ov.Show(world.run(year))
