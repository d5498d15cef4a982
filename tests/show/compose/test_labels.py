import numpy as np

import orbitviz as ov
from orbitviz.show.critic.review import defects
from tests.show.critic.helpers import stage
from tests.show.helpers import on_page, text_faults, texts, words


def label_of(picture):
    (label,) = [text for text in texts(picture) if text.text == "The middle"]
    return label


def test_a_label_goes_right_round_its_point_to_leave_a_strong_line():
    show, view, *_ = stage()
    view.line((0.5, -3), (0.5, 3))
    view.draw(lambda drawing: drawing.label("The middle", (0, 0), towards=(1, 0, 0)))
    picture = show.picture(1)
    assert label_of(picture).x < on_page(picture, np.zeros(3))[0]
    assert not defects(show)


def test_a_label_steps_back_beyond_a_ring_and_stays_there():
    show, view, *_ = stage()
    view.circle((0, 0), 0.34, width=4, dashed=False)
    view.draw(lambda drawing: drawing.label("The middle", (0, 0)))
    assert not defects(show)
    assert len({label_of(show.picture(film)) for film in np.arange(0, 4, 0.13)}) == 1


def test_a_label_that_is_overtaken_steps_aside_and_does_not_blink():
    world = ov.World(G=1)
    world.body("Standing by", position=(0, 0.04), fixed=True)
    world.body("Rushing past", position=(-1, 0), velocity=(1, 0))
    show = ov.Show(world.run(2), seconds=2, directed=False)
    for frame in range(60):
        picture = show.picture(frame / 30)
        assert {"Standing by", "Rushing past"} <= set(words(picture))
        assert not text_faults(picture)
