import math

import numpy as np
import pytest

from tests.scenes.helpers import readings, to_the_digit


def test_equal_stars_have_the_textbook_points():
    found = readings("lagrange_points", mass_ratio=1)
    assert found["l1_x"] == pytest.approx(0, abs=1e-6)
    assert found["l2_x"] == to_the_digit("2.3968")
    assert -found["l3_x"] == to_the_digit("2.3968")
    assert found["l4_y"] == pytest.approx(math.sqrt(3))
    assert found["collinear_saddles"]


def test_l1_is_the_root_of_eulers_quintic():
    mu = 1 / 82.3
    roots = np.roots([1, mu - 3, 3 - 2 * mu, -mu, 2 * mu, -mu])
    gap = roots[np.argmin(abs(roots.imag))].real
    assert readings("lagrange_points")["l1_x"] == pytest.approx(2 * (1 - mu - gap))


@pytest.mark.parametrize(("ratio", "stable"), [(24.95, False), (24.97, True)])
def test_l4_is_stable_above_rouths_ratio(ratio, stable):
    found = readings("lagrange_points", mass_ratio=ratio)
    assert found["l4_stable"] is stable
    assert found["critical_ratio"] == to_the_digit("24.96")


def test_the_equilibrium_tides_of_the_moon_and_the_sun():
    found = readings("ocean_tides")
    assert found["lunar_range"] == to_the_digit("0.535")
    assert found["solar_range"] == to_the_digit("0.246")
    assert found["spring_range"] == to_the_digit("0.781")
    assert found["neap_range"] == to_the_digit("0.289")


@pytest.mark.parametrize(("k", "ratio"), [(-1, "1.0000"), (0, "1.4142"), (2, "2.0000")])
def test_swings_a_lap_under_a_power_law(k, ratio):
    assert readings("power_law_orbits", exponent=k)["frequency_ratio"] == to_the_digit(ratio)


@pytest.mark.parametrize("k", [-2, -2.5])
def test_no_circle_is_stable_under_a_steep_law(k):
    assert readings("power_law_orbits", exponent=k)["stable"] is False


@pytest.mark.parametrize(("k", "ratio"), [(-1, 1), (2, 2)])
def test_gravity_and_a_spring_close_even_a_wide_orbit(k, ratio):
    found = readings("power_law_orbits", exponent=k, wobble=0.5)
    assert found["wide_frequency_ratio"] == pytest.approx(ratio)


def test_another_law_that_closes_near_the_circle_does_not_close_a_wide_orbit():
    found = readings("power_law_orbits", exponent=7, wobble=0.5)
    assert found["frequency_ratio"] == to_the_digit("3.0000")
    assert abs(found["wide_frequency_ratio"] - 3) > 0.01
