"""Levels that end at turning points, and labels that stay legible."""

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.picture import Box, Stroke
from orbitviz.show.charts.axes import Axis
from tests.show.helpers import kepler, text_faults, words


def test_an_energy_level_runs_from_periapsis_to_apoapsis():
    run, star, planet = kepler(0.5, laps=0.5)
    show = ov.Show(run)
    show.effective_potential(star, planet)
    for end, film in enumerate((0, 12)):
        marks = show.picture(film).marks
        (level,) = [m.points for m in marks if isinstance(m, Stroke) and m.dash]
        (dot,) = [m.rect for m in marks if isinstance(m, Box) and m.corner == 8]
        assert level[end] == pytest.approx((dot[0] + 8, dot[1] + 8), abs=0.5)


def test_of_two_labels_in_one_place_the_later_gives_way():
    show = ov.Show(kepler()[0])
    plot = show.plot("y", x_label="x", x_range=(0, 2), y_range=(0, 2))
    plot.point(1, 1, "first")
    plot.point(1.01, 1, "second")
    plot.point(1, 1.5, "third")
    picture = show.picture(5)
    assert {"first", "second", "third"} & set(words(picture)) == {"first", "third"}
    assert not text_faults(picture)


def test_a_dot_that_runs_off_to_the_right_leaves_its_name():
    show = ov.Show(kepler()[0])
    show.plot("y", x_label="x", x_range=(0, 3), y_range=(0, 2)).point(lambda t: t, 1, "comet")
    assert "comet" in words(show.picture(2))
    assert "comet →" in words(show.picture(11))


def test_rounding_below_zero_does_not_open_a_negative_axis():
    assert Axis.holding(np.array([-1e-13, 5.0]), "", False, None).low == 0
