import numpy as np

import orbitviz as ov
from orbitviz.units import day, degree, km


def j2(t, p, v):
    r = np.linalg.norm(p)
    return (
        -1.5
        * 1.08263e-3
        * ov.EARTH.gm
        * (6378 * km) ** 2
        / r**5
        * p
        * (np.array([1, 1, 3]) - 5 * (p[2] / r) ** 2)
    )


@ov.scene("A sun-synchronous orbit")
def sso():
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    sat = world.body(
        "Satellite", orbit=ov.Orbit.circular(earth, 7178 * km, inclination=98.6 * degree)
    )
    world.force(j2, on=sat)
    return ov.Show(world.run(90 * day))
