import numpy as np
import pytest

import orbitviz as ov
from orbitviz.show.critic.review import defects
from tests.show.critic.helpers import only, spans, stage
from tests.show.helpers import on_page


def leaving(swarm=False):
    """Something goes to the right at unit speed, from beside a pair that stay."""
    world = ov.World(G=1)
    home = world.body("Home", position=(0, 0), fixed=True)
    world.body("Post", position=(0, 0.9), fixed=True)
    if swarm:
        goer = world.swarm(
            "Goer", (0.5, 0, 0) + 0.2 * ov.ball_points(50, 1), np.tile((1, 0, 0), (50, 1))
        )
    else:
        goer = world.body("Goer", position=(0.5, 0), velocity=(1, 0))
    show = ov.Show(world.run(8), seconds=9)
    return show, show.view(), home, goer


@pytest.mark.parametrize("swarm", [False, True])
def test_a_kept_subject_outruns_a_camera_that_may_not_widen(swarm):
    show, view, home, goer = leaving(swarm)
    view.follow(home, keep=[goer], widest=4)
    defect = only(show, "off frame")
    assert defect.end > 8.5 and "'Goer' is outside" in defect.text
    before, after = (show.picture(defect.start + dt) for dt in (-0.4, 0.2))
    assert on_page(before, (0.5 + before.time) * np.eye(3)[0])[0] < before.width
    assert on_page(after, (0.5 + after.time) * np.eye(3)[0])[0] > after.width

    show, view, home, goer = leaving(swarm)
    view.follow(home, keep=[goer])
    assert not defects(show)


def test_a_fit_answers_only_for_its_own_time():
    show, view, home, goer = leaving()
    view.fit(home, goer, during=(0, 1))
    assert not defects(show)


def test_a_subject_under_an_inset():
    def film(aside):
        show, view, a, b = stage()
        view.ride(a, b, aside=aside, above=0.5)
        show.view("Aside", inset=True)
        return show

    assert any(
        d.kind == "off frame" and "'B' is under an inset" in d.text for d in defects(film(1.4))
    )
    assert not defects(film(0.8))


def test_a_planet_that_is_the_horizon_is_in_sight():
    world = ov.World(G=1)
    planet = world.body("Planet", radius=10, fixed=True)
    lander = world.body("Lander", position=(0, 10.1), fixed=True)
    show = ov.Show(world.run(4), seconds=5)
    show.view().follow(lander, keep=[planet], widest=1)
    assert not defects(show)


def test_all_is_a_speck_while_the_camera_stands_far_off():
    show, view, *_ = stage()
    view.plane()
    view.fit((-50, -50), (50, 50), at=1, seconds=0.2)
    view.fit(at=6, seconds=0.2)
    assert spans(only(show, "speck"), 1, 6)


def test_a_path_saves_a_view_from_being_a_speck():
    def film(radius):
        show, view, a = stage((0, 0))
        view.circle(a, radius)
        return show

    assert only(film(0.5), "speck")
    assert not defects(film(4))
