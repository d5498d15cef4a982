import numpy as np

import orbitviz as ov


@ov.scene("A planet opens a gap in its disc")
def shepherd():
    world, rng = ov.World(G=1), np.random.default_rng(0)
    star = world.body("Star", 1, fixed=True)
    world.body("Planet", 1e-3, orbit=ov.Orbit.circular(star, 1), softening=0.03)
    r, a = rng.uniform(0.6, 1.5, 3000), rng.uniform(0, 2 * np.pi, 3000)
    out, ahead = np.c_[np.cos(a), np.sin(a), 0 * a], np.c_[-np.sin(a), np.cos(a), 0 * a]
    world.swarm("Dust", r[:, None] * out, ahead / np.sqrt(r)[:, None])
    return ov.Show(world.run(75))
