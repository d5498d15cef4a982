import numpy as np

import orbitviz as ov
from orbitviz.units import year


@ov.scene("Trojans and Hildas")
def trojans():
    world, rng, a = ov.World(), np.random.default_rng(1), ov.JUPITER.distance
    sun = world.add(ov.SUN)
    jupiter = world.add(ov.JUPITER, orbit=ov.Orbit.circular(sun, a))
    T = [
        ov.Orbit.circular(
            sun,
            a * rng.normal(1, 0.006),
            angle=rng.choice([-1, 1]) * np.pi / 3 + rng.normal(0, 0.15),
        )
        for _ in range(2000)
    ]
    H = [
        ov.Orbit.from_elements(
            sun,
            semi_major_axis=a * (2 / 3) ** (2 / 3),
            eccentricity=(e := rng.uniform(0.1, 0.25)),
            anomaly=M + 2 * e * np.sin(M),
            argument=-2 * M / 3 + rng.normal(0, 0.15),
        )
        for M in rng.uniform(0, 6 * np.pi, 1000)
    ]
    for name, os in (("Trojans", T), ("Hildas", H)):
        world.swarm(name, [o.position for o in os], [o.velocity for o in os])
    show = ov.Show(world.run(50 * year))
    show.view("Turning with Jupiter", ov.Frame.orbiting(jupiter, sun, centre=sun))
    return show
