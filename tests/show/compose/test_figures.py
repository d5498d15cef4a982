import math

import pytest

import orbitviz as ov
from tests.show.helpers import on_page, shapes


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


@pytest.mark.parametrize("side", [-1, 1])
def test_a_figure_that_steps_off_one_does_not_land_on_another(side):
    world = ov.World(G=1)
    world.body("Neighbour", position=(0.25 * side, 0), look="ball")
    world.body("Catcher", look="ball")
    world.body("Caught", look="ball")
    show = ov.Show(world.run(1), directed=False)
    show.view().fit((0, 0, 0), width=20, tilt=0)
    picture = show.picture(0)
    icons = [shapes(picture, f"body:{i}")[0] for i in range(3)]
    neighbour, catcher, caught = (on_page(picture, icon.position) + icon.nudge for icon in icons)
    assert math.dist(caught, neighbour) > math.dist(caught, catcher) > icons[2].size / 2
