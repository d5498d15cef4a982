import math

import orbitviz as ov
from orbitviz.units import day, km


@ov.scene("Io, Europa and Ganymede")
def laplace():
    world = ov.World()
    jupiter = world.add(ov.JUPITER)
    for name, m, R, a, angle in (
        ("Io", 8.93e22, 1822, 421800, math.pi),
        ("Europa", 4.8e22, 1561, 671100, 0),
        ("Ganymede", 1.48e23, 2634, 1070400, 0),
    ):
        world.body(name, m, R * km, orbit=ov.Orbit.circular(jupiter, a * km, angle=angle))
    return ov.Show(world.run(14.3 * day))
