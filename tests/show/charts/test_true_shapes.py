"""What a plot draws, read back off the page, against closed forms."""

import math

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.picture import Box, Stroke
from orbitviz.units import degree
from tests.show.helpers import kepler, text_faults, texts, words
from tests.show.notices import notices


def drawn(show, plot, x_ends, y_ends):
    """The first item's points in SI, measured against a diagonal added for the purpose."""
    plot.curve(x_ends, y_ends)
    line, ruler = [m.points for m in show.picture(12).marks if isinstance(m, Stroke)][-2:]
    first, last = np.array([x_ends, y_ends]).T
    return first + (line - ruler[0]) / (ruler[-1] - ruler[0]) * (last - first)


@pytest.mark.parametrize(
    ("laps", "arrays"), [(100, True), (300, True), (299, False), (4000, True), (1500, False)]
)
def test_many_laps_plot_as_a_level_band(laps, arrays):
    run, star, planet = kepler(0.5, laps)
    show = ov.Show(run, directed=False)
    show.view(trails=False)
    plot = show.plot("Distance")
    plot.line(lambda t: run.distance(planet, star, t if arrays else float(t)))
    with notices() as heard:
        t, r = drawn(show, plot, (0, run.duration), (0.6, 1.4)).T
    for part in range(50):
        within = r[np.abs(t / run.duration * 50 - part - 0.5) <= 0.5]
        assert (within.min(), within.max()) == pytest.approx((0.5, 1.5), abs=2e-3)
    assert ["take an array" in text for text in heard] == [True] * (laps == 1500)


def test_a_brief_passage_reaches_its_true_height():
    run, _, planet = kepler(0.9999, 2.3, anomaly=math.pi)
    show = ov.Show(run, directed=False)
    plot = show.plot("Speed")
    plot.line(run.speed(planet))
    t, speed = drawn(show, plot, (0, 1), (1, 2)).T
    for lap in (0, 1):
        assert speed[t // math.tau == lap].max() == pytest.approx(19999**0.5, rel=1e-3)


def test_a_function_faster_than_the_steps_fills_its_band():
    world = ov.World(G=1)
    world.body("Puck", velocity=(1, 0))
    show = ov.Show(world.run(1))
    plot = show.plot("Wave")
    plot.line(lambda t: math.sin(299 * 32 * math.tau * t))
    t, y = drawn(show, plot, (0, 1), (0, 0.5)).T
    for part in range(50):
        assert np.ptp(y[t * 50 // 1 == part]) == pytest.approx(2, abs=5e-3)


def test_a_narrow_range_of_time_is_drawn_in_full():
    run, _, _ = kepler(0.0, 300)
    show = ov.Show(run, directed=False)
    plot = show.plot("Sine", x_range=(100, 110))
    plot.line(np.sin)
    t, y = drawn(show, plot, (100, 110), (0, 0.5)).T
    fine = np.linspace(100, 110, 999)
    known = np.isfinite(t)
    assert np.interp(fine, t[known], y[known]) == pytest.approx(np.sin(fine), abs=3e-3)


@pytest.mark.parametrize("laps", [300, 8000])
def test_one_quantity_against_another_keeps_to_its_curve(laps):
    run, _, planet = kepler(0.0, laps)
    show = ov.Show(run, directed=False)
    show.view(trails=False)
    plot = show.plot("y", x_label="x")
    x, y = (lambda t, k=k: run.position(planet, t)[..., k] for k in (0, 1))
    plot.line(y, x=x)
    points = drawn(show, plot, (0, 0.5), (0, 0.5))
    radii = np.hypot(*(points[1:] + points[:-1]).T / 2)
    assert 100 < np.isfinite(radii).sum() < 20_000
    assert np.nanmin(radii) > 0.98


def test_a_logarithmic_axis_shows_the_closest_pass():
    run, star, planet = kepler(0.9999, 0.9, anomaly=math.pi)
    show = ov.Show(run, directed=False)
    plot = show.plot("Distance", log_y=True)
    plot.line(run.distance(planet, star))
    plot.level(1e-4)
    line, level = [m.points for m in show.picture(12).marks if isinstance(m, Stroke)][-2:]
    assert line[:, 1].max() == pytest.approx(level[0, 1], abs=0.5)


def test_an_axis_may_run_backwards():
    show = ov.Show(kepler()[0])
    plot = show.plot("y", x_label="x", x_range=(30, 10), y_range=(1000, 1), log_y=True)
    plot.curve([10, 30], [1, 1000])
    picture = show.picture(1)
    (start, end) = [m.points for m in picture.marks if isinstance(m, Stroke)][-1]
    assert start[0] > end[0]
    assert start[1] < end[1]
    ticks = {text.text: text for text in texts(picture)}
    assert ticks["25"].x < ticks["15"].x
    assert ticks["1"].y < ticks["100"].y < ticks["1,000"].y
    assert not text_faults(picture)


def test_an_effective_potential_may_run_backwards_and_reaches_its_floor():
    run, star, planet = kepler(0.9999, 0.9, anomaly=math.pi)
    show = ov.Show(run, directed=False)
    show.effective_potential(star, planet, x_range=(2.2, 0))
    well, level = [m.points for m in show.picture(1).marks if isinstance(m, Stroke)][-2:]
    assert level[0, 0] > level[-1, 0]
    assert "−2,000" in words(show.picture(1))  # the floor is at −1 / 2(1 − e²), or −2,500
    assert np.nanmin(well[:, 1]) < level[0, 1] - 50  # and the wall stands above the energy


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"x_unit": "deg", "x_range": (90 * degree,) * 2}, "x_range cannot run from 90° to 90°"),
        ({"unit": "km", "y_range": (0, 5e6), "log_y": True}, "from 0 km to 5,000 km"),
        ({"y_range": (0, math.inf)}, "two finite numbers"),
    ],
)
def test_a_bad_range_is_quoted_in_its_own_unit(asked, message):
    with pytest.raises(ov.InputError, match=message):
        ov.Show(kepler()[0]).plot("y", x_label="x", **asked)


@pytest.mark.parametrize(
    ("log", "add", "message"),
    [
        (True, lambda plot: plot.line(np.cos), "zero or less"),
        (True, lambda plot: plot.curve([1, 2, 3], [1, -1, 2]), "zero or less"),
        (True, lambda plot: plot.level(0), "zero or less"),
        (False, lambda plot: plot.line(lambda t: np.sqrt(np.cos(t) + 0j).real / (t < 3)), "NaN"),
        (False, lambda plot: plot.curve([1, 2, 3], [1, np.inf, 2]), "infinite"),
        (False, lambda plot: plot.point(1, np.nan), "NaN"),
        (False, lambda plot: plot.line(lambda t: 1 / (t - 2)), "without limit"),
    ],
)
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_what_cannot_be_shown_gets_one_notice_with_its_line(log, add, message):
    show = ov.Show(kepler()[0])
    add(show.plot("Odd", log_y=log, at=3, until=4))
    with notices() as heard:
        show.picture(0)
        show.caption("Made again")
        show.picture(6)
    (notice,) = heard
    assert message in notice
    assert f"test_true_shapes.py, line {add.__code__.co_firstlineno}" in notice


def test_nan_breaks_a_curve_and_a_start_from_zero_needs_no_notice():
    show = ov.Show(kepler()[0])
    plot = show.plot("Gap", log_y=True)
    plot.line(lambda t: t)
    plot.line(np.exp, x=np.sqrt, during=(1, 1))
    plot.curve([1, 2, 3, 4, 5], [1, 1, np.nan, 1, 1])
    with notices() as heard:
        curve = [m.points for m in show.picture(11).marks if isinstance(m, Stroke)][-1]
    assert np.isnan(curve[:, 0]).tolist() == [False, False, True, False, False]
    assert not heard


def test_a_bar_is_full_only_at_its_true_peak():
    run, _, planet = kepler(0.99, 40, anomaly=math.pi)
    show = ov.Show(run, directed=False)
    show.bars("Speed").bar("v", lambda t: float(run.speed(planet, t)))
    boxes = {m.corner: m.rect[2] for m in show.picture(0).marks if isinstance(m, Box)}
    assert boxes[3] / boxes[4] == pytest.approx(0.01 / 1.99, rel=2e-3)


def test_bars_and_readings_that_do_not_fit_get_a_notice():
    show = ov.Show(kepler()[0])
    bars = show.bars("Many", at=2, until=4)
    for i in range(40):
        bars.bar(f"bar {i}", i)
        show.reading(f"a_rather_long_name_{i}", i)
    with notices() as heard:
        show.picture(0)
        show.picture(12)
    assert sorted(text.split(" has no room")[0] for text in heard) == [
        "The card",
        "The chart 'Many'",
    ]
