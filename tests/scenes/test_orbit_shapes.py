"""Launches, conics, the hodograph, binaries and the radial drop against worked figures."""

import math

import pytest

import orbitviz as ov
from orbitviz.units import au, degree, hour, km
from tests.scenes.helpers import readings, to_the_digit


def test_four_numbers_give_the_worked_orbit():
    found = readings("orbit_from_launch")
    assert found["period"] / hour == to_the_digit("30.94")
    for name, figure in {
        "semi_major_axis": "50116",
        "periapsis": "6575",
        "apoapsis": "93656",
        "periapsis_speed": "10.67",
        "apoapsis_speed": "0.749",
    }.items():
        assert found[name] / km == to_the_digit(figure)


def test_a_steeper_launch_crashes_on_an_orbit_of_the_same_size():
    found = readings("orbit_from_launch", angle=140 * degree)
    assert found["outcome"] == "crashed"
    assert found["semi_major_axis"] / km == to_the_digit("50116")


def test_a_launch_that_escapes_has_no_period():
    found = readings("orbit_from_launch", speed=10.5 * km)
    assert found["outcome"] == "escaped"
    assert "period" not in found


def test_a_launch_at_the_circular_speed_keeps_its_distance():
    speed = math.sqrt(ov.G * 6e24 / (9000 * km))
    found = readings("orbit_from_launch", speed=speed, angle=90 * degree)
    assert (found["periapsis"], found["apoapsis"]) == pytest.approx((9000 * km, 9000 * km))


def test_the_family_has_one_conic_of_each_kind():
    found = readings("conic_family", ellipse=0.3, hyperbola=2)
    assert list(found.values()) == pytest.approx([0, 0.3, 1, 2], abs=1e-9)


def test_the_hodograph_is_hamiltons_circle():
    found = readings("hodograph", eccentricity=0.8)
    radius = math.sqrt(ov.SUN.gm / au) / 0.6
    assert (found["radius"], found["offset"]) == pytest.approx((radius, 0.8 * radius))


@pytest.mark.parametrize(("mass_ratio", "figure"), [(1, "0.707107"), (3, "0.500000")])
def test_a_free_pair_is_quicker_than_a_held_one(mass_ratio, figure):
    found = readings("binary_star", mass_ratio=mass_ratio)
    assert found["period_ratio"] == to_the_digit(figure)
    assert found["virial_ratio"] == to_the_digit("-0.500000")


def test_a_drop_from_one_earth_radius():
    assert readings("radial_drop")["fall_time"] == to_the_digit("2070.67")


def test_a_short_drop_is_galileos():
    gravity = ov.EARTH.gm / ov.EARTH.radius**2
    fall = readings("radial_drop", height=km)["fall_time"]
    # Weaker gravity aloft adds 5h/6R to the time.
    assert fall == pytest.approx(math.sqrt(2 * km / gravity), rel=km / ov.EARTH.radius)
