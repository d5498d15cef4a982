import math

import pytest

import orbitviz as ov
from tests.show.helpers import shapes


def test_a_cannon_points_along_its_latest_volley():
    world = ov.World(G=1)
    cannon = world.body("Cannon")
    world.release("Low", cannon, at=1, delta_v=(5, 0))
    world.release("High", cannon, at=1, delta_v=(0, 1))
    world.release("Back", cannon, at=2, delta_v=(-1, 0))
    show = ov.Show(world.run(3), directed=False)
    first, last = (shapes(show.picture(t), "body:0")[0].angle for t in (0, 12))
    assert first == pytest.approx(-math.pi / 4)
    assert last == pytest.approx(math.pi / 2)
