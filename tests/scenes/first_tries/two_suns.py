import orbitviz as ov
from orbitviz.units import au, day


@ov.scene("A planet with two suns")
def two_suns():
    world = ov.World()
    a, b = 0.69 * ov.SUN.mass, 0.20 * ov.SUN.mass
    pair = ov.Orbit.from_elements(ov.G * (a + b), semi_major_axis=0.224 * au, eccentricity=0.16)
    for name, mass, share in (("Kepler-16 A", a, -b / (a + b)), ("Kepler-16 B", b, a / (a + b))):
        world.body(name, mass, position=share * pair.position, velocity=share * pair.velocity)
    world.body("Planet", 6e26, orbit=ov.Orbit.circular(ov.G * (a + b), 0.705 * au))
    return ov.Show(world.run(460 * day))
