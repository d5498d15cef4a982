"""The worked figures of the rocket equation and the drag paradox."""

import math

import pytest

import orbitviz as ov
from tests.scenes.helpers import readings, to_the_digit


def test_the_rocket_equation_with_gravity_staging_and_least_energy():
    found = readings("rocket_equation")
    assert found["ideal_delta_v"] == pytest.approx(3000 * math.log(8))
    assert found["delta_v"] == pytest.approx(3000 * math.log(8) - 9.81 * 150)
    assert found["staged_delta_v"] == pytest.approx(3000 * math.log(100 / 30 * 23 / 5.5) - 1471.5)
    assert found["best_speed_ratio"] == to_the_digit("1.5936")
    assert found["best_efficiency"] == to_the_digit("0.6476")


def test_a_rocket_too_weak_to_rise_is_refused():
    with pytest.raises(ov.InputError, match=r"under 267\.6 s"):
        readings("rocket_equation", burn_time=300)


def test_drag_adds_as_much_kinetic_energy_as_it_takes_in_all():
    found = readings("drag_paradox")
    assert found["speed_gain"] > 0
    assert found["energy_ratio"] == to_the_digit("-1.000")


def test_a_satellite_that_comes_down_is_refused():
    with pytest.raises(ov.InputError, match="hits the ground on lap 1"):
        readings("drag_paradox", altitude=200e3)
