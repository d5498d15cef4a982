import pytest

import orbitviz as ov
from orbitviz.show.critic.review import defects
from tests.show.critic.helpers import only, spans, stage

FAR = (4, 4)


def test_enlarged_bodies_merge_until_the_camera_moves_in():
    show, view, a, b, _ = stage((0, 0), (0.03, 0), FAR)
    view.fit(a, b, margin=0.5, at=4, seconds=0.5)
    defect = only(show, "merged bodies")
    assert spans(defect, 0, 4) and defect.text.startswith("'A' and 'B' merge")
    assert not defects(stage((0, 0), (0.3, 0), FAR)[0])


def test_one_blob_is_one_report():
    show, *_ = stage((0, 0), (0.02, 0), (0, 0.02), FAR, (4, 4.02))
    names = sorted(defect.text.split(" merge")[0] for defect in defects(show))
    assert names == ["'A', 'B' and 'C'", "'D' and 'E'"]


@pytest.mark.parametrize(("radius", "merged"), [(1.0, False), (0.001, True)])
def test_one_may_pass_before_another_at_true_size(radius, merged):
    show, *_ = stage((0, 0, 0), (0.03, 0, 3), (4, 4, 0), radius=radius)
    assert [defect.kind for defect in defects(show)] == ["merged bodies"] * merged


def test_a_nameless_pinpoint_only_marks_a_place():
    show, _, _, b, _ = stage((0, 0), (0.03, 0), FAR)
    show.style(b, size=8)
    assert only(show, "merged bodies")
    show.style(b, label="")
    assert not defects(show)


def drifting(world, seconds=8):
    world.body("Far", position=FAR, fixed=True)
    show = ov.Show(world.run(seconds), seconds=seconds + 1)
    show.view(trails=False).fit((-5, -5), (5, 5))
    return show


def test_what_is_released_has_two_seconds_to_get_clear():
    def film(speed):
        world = ov.World(G=1)
        ship = world.body("Ship", position=(0, 0), velocity=(0.1, 0))
        world.release("Pod", ship, at=2, delta_v=(0, speed, 0))
        return drifting(world)

    assert spans(only(film(0.005), "merged bodies"), 4, 9)
    assert not defects(film(0.05))


def test_what_has_landed_may_lie_there():
    def film(aside):
        world = ov.World(G=1)
        world.body("Rock", position=(0, 0), radius=0.01, mass=1e-12, fixed=True)
        world.body("Lander", position=(0.04, aside), velocity=(-0.02 * (not aside), 0))
        return drifting(world)

    assert not defects(film(aside=0))
    assert only(film(aside=0.02), "merged bodies")
