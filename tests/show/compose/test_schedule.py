"""Views and charts that come and go."""

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.picture import Stage
from tests.show.helpers import kepler, on_page, shapes, share_of_frame, text_faults, words

WHOLE = (0, 0, 1920, 1080)


def two_views(**second):
    run, _, planet = kepler()
    show = ov.Show(run)
    show.view("One")
    show.view("Two", ov.Frame.centred(planet), **second)
    return show


def test_views_side_by_side_fill_the_frame_between_them():
    assert [pane.rect for pane in two_views().picture(3).panes] == [
        (0, 0, 960, 1080),
        (960, 0, 960, 1080),
    ]


def test_the_layout_eases_to_admit_a_view_and_closes_after_it():
    show = two_views(at=2.0, until=4.0)
    pictures = [show.picture(film) for film in np.arange(0, 12, 1 / 30)]
    widths = np.array([picture.panes[0].rect[2] for picture in pictures])
    assert (widths[0], widths.min(), widths[-1]) == (1920, 960, 1920)
    assert np.abs(np.diff(widths)).max() < 75
    for picture in pictures:
        assert not text_faults(picture)
        assert "Two" not in words(picture) or 2.0 < picture.time < 4.1


def test_an_inset_floats_over_the_main_view_and_clear_of_its_subject():
    picture = two_views(inset=True).picture(12)
    main, inset = picture.panes
    assert main.rect == WHOLE
    assert inset.backed and inset.level > main.level
    assert on_page(picture, shapes(picture, "trails")[0].points)[:, 0].max() < inset.rect[0]
    assert share_of_frame(picture) == pytest.approx(1 - np.prod(inset.rect[2:]) / 1920 / 1080, 0.02)


@pytest.mark.parametrize("aspect", [16 / 9, 1, 9 / 16])
def test_an_inset_and_the_main_view_can_change_places(aspect):
    show = ov.Show(kepler()[0])
    show.view("One", inset=(3.0, None))
    show.view("Two", inset=(0, 3.0))
    pictures = [show.picture(film, Stage(aspect)) for film in np.arange(0, 12, 0.1)]
    assert [[pane.backed for pane in pictures[i].panes] for i in (0, -1)] == [
        [False, True],
        [True, False],
    ]
    for picture in pictures:
        assert max(np.prod(pane.rect[2:]) for pane in picture.panes) == 1080 * picture.width
        assert not text_faults(picture)


@pytest.mark.parametrize("inset", [False, True])
def test_a_chart_is_there_only_for_its_while(inset):
    run, _, planet = kepler()
    show = ov.Show(run)
    pause = show.hold(3.0, 3)
    show.plot("Speed", during=pause, inset=inset).line(run.speed(planet))
    shown = [show.picture(film) for film in np.arange(0, 12, 0.25)]
    times = {picture.time for picture in shown if "Speed" in words(picture)}
    assert times == {3.0}
    assert share_of_frame(shown[0]) == share_of_frame(shown[-1]) == 1


def test_the_frame_is_never_empty():
    show = ov.Show(kepler()[0])
    show.view(at=2.0, until=3.0, inset=True)
    assert {show.picture(film).panes[0].rect for film in range(13)} == {WHOLE}
