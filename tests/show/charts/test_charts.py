import math

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.picture import Box, Stroke
from orbitviz.show.charts.axes import Axis
from orbitviz.show.model.numbers import Dial
from tests.show.helpers import kepler, on_page, shapes, text_faults, texts, words


def cursor_dot(picture):
    (dot,) = [mark for mark in picture.marks if isinstance(mark, Box) and mark.corner == 8]
    return dot.rect[0] + 8, dot.rect[1] + 8


def test_the_cursor_reads_true_against_the_ticks():
    run, star, planet = kepler(0.5)
    show = ov.Show(run)
    show.plot("Distance").line(lambda t: run.distance(planet, star, t))
    picture = show.picture(3)
    ticks = {t.text: t.y - 9 for t in texts(picture) if t.align == "right" and t.size == 27}
    read = 1 + (cursor_dot(picture)[1] - ticks["1.0"]) / (ticks["1.2"] - ticks["1.0"]) * 0.2
    assert read == pytest.approx(run.distance(planet, star, picture.time), abs=1e-3)
    assert not text_faults(picture)


def test_a_function_that_takes_no_arrays_plots_the_same():
    pictures = []
    for sine in (math.sin, np.sin):
        show = ov.Show(kepler()[0])
        show.plot("Sine").line(sine)
        pictures.append(show.picture(4))
    assert cursor_dot(pictures[0]) == pytest.approx(cursor_dot(pictures[1]))


def test_a_curve_is_cut_at_the_edge_of_its_plot():
    show = ov.Show(kepler()[0])
    x = np.linspace(-3, 3, 7)
    plot = show.plot("y", x_label="x", x_range=(-3, 3), y_range=(0, 2.5))
    plot.curve(x, x**2)
    plot.level(2.5)
    curve, level = [m for m in show.picture(0).marks if isinstance(m, Stroke)][-2:]
    drawn = curve.points[np.isfinite(curve.points[:, 0])]
    assert drawn[[0, -1], 1] == pytest.approx(level.points[0, 1])
    assert np.ptp(drawn[:, 0]) / np.ptp(level.points[:, 0]) == pytest.approx(0.5)


def test_logarithmic_ticks_are_powers_of_ten():
    axis = Axis.holding(np.array([]), "km", True, (1e3, 1e9))
    shares, labels = zip(*axis.ticks(7), strict=True)
    assert labels == ("1", "10", "100", "1,000", "10,000", "10⁵", "10⁶")
    assert shares == pytest.approx(np.linspace(0, 1, 7))


def test_a_changing_number_keeps_its_decimal_point():
    dial = Dial.for_values(np.array([0, 12_340.0]), "km/s")
    assert [dial(v) for v in (12_340, 2000, -0.1, -500)] == [
        "12.34 km/s",
        "2.00 km/s",
        "0.00 km/s",
        "−0.50 km/s",
    ]


def test_the_card_shows_readings_beside_theory_and_covers_no_path():
    show = ov.Show(kepler()[0])
    show.reading("lap_time", 5545.0, unit="min", expect=5544.0, rel=1e-3)
    show.reading("wrong", 2.0, expect=3.0)
    assert [reading.agrees for reading in show.readings] == [True, False]
    picture = show.picture(12)
    assert {"Lap time", "92.42 min", "theory: 92.40 min ✓", "theory: 3.000 ✗"} <= set(
        words(picture)
    )
    tiles = [mark.rect[1] for mark in picture.marks if isinstance(mark, Box) and mark.corner == 8]
    assert min(tiles) > on_page(picture, shapes(picture, "trails")[0].points)[:, 1].max()
    assert "Lap time" not in words(show.picture(1))
