import orbitviz as ov
from orbitviz.units import day, degree, km


@ov.scene("A Molniya orbit")
def molniya():
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    world.body(
        "Molniya",
        look="satellite",
        orbit=ov.Orbit.from_elements(
            earth,
            semi_major_axis=26562 * km,
            eccentricity=0.74,
            inclination=63.4 * degree,
            argument=270 * degree,
        ),
    )
    return ov.Show(world.run(day))
