"""The director meets worlds that nobody planned for."""

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.picture import Stage
from tests.show.helpers import text_faults


def random_world(seed):
    rng = np.random.default_rng(seed)
    length = 10.0 ** rng.integers(-6, 12)
    world, flat = ov.World(G=1), rng.choice([[1, 1, 0], [1, 0, 0], [1, 0, 1], [1, 1, 1], [0, 0, 1]])
    bodies = []
    for i in range(rng.choice([0, 1, 1, 2, 2, 3, 3, 4, 7, 14])):
        fixed = rng.random() < 0.2
        moving = not fixed and rng.random() < 0.8
        bodies.append(
            world.body(
                f"B{i}",
                rng.choice([0, 0, 1e-6, 1, 1, 30, -0.3]) * length**3,
                rng.choice([0, 0, 0.001, 0.02]) * length,
                rng.normal(size=3) * flat * length,
                rng.normal(size=3) * flat * length * moving,
                fixed,
                solid=seed % 2 == 0 and i < 2 and flat.sum() > 1,
                spin=rng.choice([0, 0, 1, 500]),
                look=rng.choice([None, None, None, "saturn", "rocket", "sun"]),
                softening=0.02 * length,
            )
        )
    if not bodies or rng.random() < 0.2:
        count = rng.choice([1, 2, 50])
        world.swarm("Dust", (5 + rng.normal(size=(count, 3))) * flat * length, (0.1 * length, 0))
    if light := [body for body in bodies if not body.gm]:
        world.release("Late", light[0], at=rng.choice([0, 0.5, 1e9]), delta_v=(length, 0))
    return world.run(rng.choice([1e-3, 1, 10])), bodies, rng


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(60))
def test_any_world_gives_finite_pictures_with_sound_text(seed):
    run, bodies, rng = random_world(seed)
    show = ov.Show(run, seconds=rng.choice([0.5, 12, 100]))
    if bodies and seed % 3 == 0:
        frames = [ov.Frame.centred(bodies[0]), ov.Frame.rotating(2.0), ov.Frame.inertial()]
        show.view("Elsewhere", rng.choice(frames), bodies=bodies[: rng.integers(1, 4)])
    if seed % 5 == 0:
        show.hold(0, 1, "Wait.")
    for share in (0, 0.4, 1):
        picture = show.picture(share * show.outline().seconds, Stage(rng.choice([16 / 9, 9 / 16])))
        for pane in picture.panes:
            assert np.isfinite(pane.camera.axes).all()
            assert 0 < pane.camera.distance < np.inf
        assert not text_faults(picture)
