import orbitviz as ov
from orbitviz.units import au, km, year


@ov.scene("A passing star")
def intruder():
    world = ov.World()
    sun = world.add(ov.SUN)
    for i, planet in enumerate([ov.JUPITER, ov.SATURN, ov.URANUS, ov.NEPTUNE]):
        world.add(planet, orbit=ov.Orbit.circular(sun, planet.distance, angle=1.7 * i))
    start, heading = (-400 * au, 60 * au, 150 * au), (12 * km, 0, -4 * km)
    world.body("Intruder", 0.5 * ov.SUN.mass, position=start, velocity=heading)
    return ov.Show(world.run(320 * year))
