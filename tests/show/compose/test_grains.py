import gc
import weakref

import numpy as np

import orbitviz as ov
from tests.show.helpers import shapes


def grains_of(points, **camera):
    world = ov.World()
    world.swarm("Dust", points, (1, 0, 0))
    show = ov.Show(world.run(1e-3))
    show.view().fit(width=2, **camera)
    picture = show.picture(0)
    return shapes(picture, "body")[0], picture.panes[0].camera


def test_grains_are_soft_and_shrink_with_depth():
    grains, camera = grains_of(ov.ball_points(500, 1.0), lens=1.0)
    radii = grains.radius[np.argsort(grains.positions @ camera.axes[2])]
    assert grains.soft and grains.glows
    assert (np.diff(radii) >= 0).all()
    assert radii[-1] > 2 * radii[0]


def test_crowded_grains_are_each_fainter_even_in_clumps_far_apart():
    spread = ov.ball_points(3000, 1.0)
    clumps = 0.05 * spread + np.outer(np.sign(spread[:, 0]), (1, 0, 0))
    assert grains_of(clumps, tilt=0)[0].opacity < 0.4 * grains_of(spread, tilt=0)[0].opacity


def test_past_frames_are_freed_without_waiting_for_the_collector():
    world = ov.World(G=1)
    world.swarm("Dust", ov.ball_points(100), (1, 0), label="")
    show = ov.Show(world.run(1))
    gc.disable()
    try:
        first = weakref.ref(shapes(show.picture(1), "body:")[0].positions)
        show.picture(2)
        assert first() is None
    finally:
        gc.enable()
