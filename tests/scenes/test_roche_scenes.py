import pytest

import orbitviz as ov
from orbitviz.authoring import catalogue
from tests.scenes.helpers import readings, to_the_digit


def test_the_roche_limits_of_moon_rock_at_the_earth():
    found = readings("roche_limit")
    assert found["limit_free"] == to_the_digit("1.489")
    assert found["limit_locked"] == to_the_digit("1.704")


def test_a_rock_dense_enough_to_reach_the_ground_is_refused():
    with pytest.raises(ov.InputError, match="hits the planet"):
        readings("roche_limit", density_ratio=0.4)


def test_the_comet_stays_whole_outside_the_limit_and_is_torn_into_clumps_inside():
    found = readings("rubble_pile")
    assert catalogue.load("rubble_pile").parameters["grains"].min >= 1000
    assert found["bound_fraction_outside"] == 1
    assert found["bound_fraction"] < 0.4
    assert found["clumps"] >= 5
    assert found["length"] > 20 * 2000
