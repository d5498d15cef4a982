import numpy as np

import orbitviz as ov


@ov.scene("Colliding galaxies")
def toomre():
    world, rng = ov.World(G=1), np.random.default_rng(1)
    o = ov.Orbit.from_elements(2.0, periapsis=1, eccentricity=1, anomaly=-2.1)
    for name, s in (("A", 0.5), ("B", -0.5)):
        world.body(name, 1, position=s * o.position, velocity=s * o.velocity)
        r, a = rng.uniform(0.15, 0.6, 5000), rng.uniform(0, 2 * np.pi, 5000)
        world.swarm(
            name + " stars",
            s * o.position + np.c_[r * np.cos(a), r * np.sin(a), 0 * a],
            s * o.velocity + np.c_[-np.sin(a), np.cos(a), 0 * a] / np.sqrt(r)[:, None],
        )
    return ov.Show(world.run(10))
