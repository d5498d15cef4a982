import math

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.units import hour, km
from tests.show.direct.worlds import (
    FILM,
    flyby,
)
from tests.show.helpers import kepler, shapes, words


def film_spent_within(show, distance):
    run = show.run
    times = [show.picture(t).time for t in FILM]
    return 0.1 * (run.distance(run["Probe"], run["Planet"], times) < distance).sum()


def test_a_close_pass_is_slowed_and_the_clock_says_so():
    show = ov.Show(flyby())
    assert film_spent_within(ov.Show(flyby(), directed=False), 3) < 0.15
    assert film_spent_within(show, 3) > 1
    (event,) = show.outline().events
    assert any(word.startswith("slowed") for word in words(show.picture(event.start)))
    assert show.outline().seconds == 12


def test_an_ordinary_ellipse_runs_evenly_so_that_keplers_second_law_shows():
    show = ov.Show(kepler(0.7, laps=2)[0])
    steps = np.diff([show.picture(t).time for t in range(11)])
    assert steps == pytest.approx(steps[0])


def spinning(hours):
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    world.body("Far", orbit=ov.Orbit.circular(earth, 90_000 * km))
    return ov.Show(world.run(hours * hour))


def turned_between(show, start, end):
    first, last = (shapes(show.picture(t), "body:0")[0].axes for t in (start, end))
    return math.atan2(last[0] @ first[1], last[0] @ first[0])


def test_a_spin_is_true_or_else_said_to_be_slowed():
    true, slowed = spinning(24), spinning(240)
    elapsed = true.picture(6).time - true.picture(5).time
    assert turned_between(true, 5, 6) == pytest.approx(ov.EARTH.spin * elapsed)
    assert "Spin slowed" not in words(true.picture(5))
    assert 0 < turned_between(slowed, 5, 6) < 0.5
    assert "Spin slowed" in words(slowed.picture(5))


def test_in_slow_motion_a_slowed_spin_is_never_faster_than_the_real_one():
    show = spinning(240)
    show.slow(120 * hour, factor=500, seconds=6)
    t = min(FILM, key=lambda t: abs(show.picture(t).time - 120 * hour))
    elapsed = show.picture(t + 0.2).time - show.picture(t).time
    assert turned_between(show, t, t + 0.2) == pytest.approx(ov.EARTH.spin * elapsed, rel=0.1)
    assert "Spin slowed" not in words(show.picture(t))
