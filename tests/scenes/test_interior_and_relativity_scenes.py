"""The worked figures for gravity inside bodies, and for relativity."""

import math

import pytest

from orbitviz.units import arcsec
from tests.scenes.helpers import readings, to_the_digit


def test_a_black_hole_has_circles_at_4_and_12_and_the_last_stable_at_6():
    found = readings("black_hole", angular_momentum=4)
    assert found["unstable_radius"] == to_the_digit("4.00000")
    assert found["stable_radius"] == to_the_digit("12.00000")
    assert found["last_stable_radius"] == to_the_digit("6.0000")
    assert found["least_angular_momentum"] == pytest.approx(math.sqrt(12))


def test_below_root_12_there_is_no_circle_and_the_probe_plunges():
    found = readings("black_hole", angular_momentum=3.46)
    assert found["plunged"]
    assert "stable_radius" not in found


@pytest.mark.parametrize("exaggeration", [1e5, 1e6])
def test_mercury_advances_43_seconds_a_century_whatever_is_drawn(exaggeration):
    found = readings("mercury_precession", exaggeration=exaggeration)
    assert found["advance_per_century"] / arcsec == to_the_digit("42.98")
    assert found["newton_advance"] / arcsec == to_the_digit("0.0000")


def test_shaft_and_cave_give_equal_speeds_and_times_as_pi_to_4():
    found = readings("asteroid_shaft")
    assert found["speed_ratio"] == pytest.approx(1, rel=1e-7)
    assert found["time_ratio"] == pytest.approx(math.pi / 4, rel=1e-7)


def test_a_shell_pulls_nothing_inside_and_a_hemisphere_three_quarters():
    found = readings("shell_theorem")
    assert found["inside"] == to_the_digit("0.000")
    assert found["outside"] == to_the_digit("1.0000")
    assert found["linear_law"] == to_the_digit("1.000")
    assert found["hemisphere"] == to_the_digit("0.75")


def test_the_pull_left_inside_a_shell_falls_as_its_pieces_get_finer():
    coarse, fine = (readings("shell_theorem", pieces=n)["inside"] for n in (100, 1000))
    assert 0 < fine < coarse / 10
