import orbitviz as ov
from orbitviz.units import year


@ov.scene("The solar system")
def solar():
    world = ov.World()
    sun = world.add(ov.SUN)
    for i, p in enumerate(
        [ov.MERCURY, ov.VENUS, ov.EARTH, ov.MARS, ov.JUPITER, ov.SATURN, ov.URANUS, ov.NEPTUNE]
    ):
        world.add(
            p,
            orbit=ov.Orbit.from_elements(
                sun, semi_major_axis=p.distance, eccentricity=p.eccentricity, argument=2.4 * i
            ),
        )
    return ov.Show(world.run(12 * year))
