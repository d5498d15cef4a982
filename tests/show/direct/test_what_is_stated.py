"""Whatever a script states wins, and the rest is still directed."""

import copy
import math

import numpy as np
import pytest

import orbitviz as ov
from tests.show.direct.worlds import (
    FILM,
    discs,
    flyby,
    saturn_and_titan,
    shells,
)
from tests.show.helpers import kepler, shapes, texts, words


def test_a_scripts_camera_is_kept_and_gets_no_other_views():
    show = ov.Show(saturn_and_titan())
    show.view().fit(tilt=0.3, turn=1.0)
    picture = show.picture(6)
    assert len(picture.panes) == 1
    assert picture.panes[0].camera.axes[2, 2] == pytest.approx(math.cos(0.3))
    assert set(discs(picture)) == {"Sun", "Saturn", "Titan"}
    assert shapes(picture, "whole orbits")


def test_a_caption_a_chart_and_an_arrow_leave_the_rest_to_the_director():
    run = saturn_and_titan()
    show = ov.Show(run)
    show.caption("Titan goes along.")
    show.plot("Speed").line(run.speed(run["Titan"]))
    show.view().velocity(run["Saturn"])
    picture = show.picture(6)
    assert "Close-up: Saturn" in words(picture)
    assert picture.panes[0].camera.axes == pytest.approx(np.eye(3))  # as the arrow was meant


def test_stated_colours_sizes_and_labels_survive_a_crowd():
    run = shells(planes=4, each=5)
    show = ov.Show(run)
    show.style(run["2-3"], color="#ff0000", size=60, label="Mine")
    picture = show.picture(5)
    assert "Mine" in words(picture)
    assert discs(picture)["2-3"][2] == pytest.approx(30)
    assert [s.key[-3:] for s in shapes(picture, "body:") if s.color == (1, 0, 0)] == ["2-3"]


def test_a_stated_trail_is_the_only_one_and_as_long_as_was_asked():
    run, _, planet = kepler(0, laps=8)
    show = ov.Show(run)
    show.trail(planet, length=3 * math.tau)
    (trail,) = shapes(show.picture(12), "trails")
    assert np.linalg.norm(np.diff(trail.points, axis=0), axis=1).sum() == pytest.approx(
        3 * math.tau, rel=1e-3
    )


def test_a_scripts_own_slow_motion_is_all_that_there_is():
    show = ov.Show(flyby())
    show.slow(10.0, factor=4, seconds=1)
    (event,) = show.outline().events
    assert not any(word.startswith("slowed") for word in words(show.picture(event.start)))


def test_an_undirected_show_is_one_plain_view():
    picture = ov.Show(saturn_and_titan(), directed=False).picture(6)
    assert len(picture.panes) == 1
    assert {shape.key.split(":")[0] for shape in picture.panes[0].shapes} == {"body", "trails"}


def test_a_directed_picture_depends_on_film_time_alone():
    def seen(show, t):
        return [(text.text, text.x, text.y) for text in texts(show.picture(t))]

    show = ov.Show(flyby())
    forwards = [seen(show, t) for t in FILM[::9]]
    assert [seen(copy.copy(show), t) for t in FILM[::9][::-1]] == forwards[::-1]
