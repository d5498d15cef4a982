"""Kepler's laws against worked and published figures."""

import pytest

from orbitviz.units import au, day, year
from tests.scenes.helpers import readings, to_the_digit


@pytest.mark.parametrize("longitude", [0.0, 2.0])
def test_first_law_draws_a_three_four_five_ellipse_whichever_way_it_points(longitude):
    found = readings("first_law", eccentricity=0.6, longitude=longitude)
    assert found["string_length"] / au == to_the_digit("2.000000000")
    assert found["semi_minor_axis"] / au == to_the_digit("0.800000000")
    assert found["semi_latus_rectum"] / au == to_the_digit("0.640000000")
    assert found["angular_momentum"] * year / au**2 == to_the_digit("5.026")


@pytest.mark.parametrize(("sectors", "area"), [(8, "0.31416"), (24, "0.10472")])
def test_second_law_shares_the_ellipse_equally(sectors, area):
    found = readings("second_law", eccentricity=0.6, sectors=sectors)
    assert found["smallest_area"] / au**2 == to_the_digit(area)
    assert found["largest_area"] / au**2 == to_the_digit(area)
    assert found["speed_ratio"] == to_the_digit("4.000000")


def test_third_law_gives_the_planets_their_known_years():
    found = readings("third_law")
    assert found["slope"] == to_the_digit("1.500000000")
    for name, days in {"mercury": "87.97", "venus": "224.7", "mars": "687.0"}.items():
        assert found[f"{name}_period"] / day == to_the_digit(days)
    assert found["jupiter_period"] / year == to_the_digit("11.9")
    assert found["saturn_period"] / year == to_the_digit("29.5")


def test_a_sun_four_times_as_heavy_halves_the_year_and_keeps_the_slope():
    found = readings("third_law", sun_mass=4)
    assert found["slope"] == to_the_digit("1.500000000")
    assert found["earth_period"] / day == to_the_digit("182.63")


def test_orbits_of_one_au_all_take_a_sidereal_year():
    found = readings("same_period")
    assert found["shortest_period"] / day == to_the_digit("365.26")
    assert found["longest_period"] / day == to_the_digit("365.26")
    assert found["energy"] / 1e6 == to_the_digit("-443.6")
    assert found["spread"] < 1


def test_an_orbit_four_times_the_size_takes_eight_times_as_long():
    found = readings("scaled_orbits")
    assert found["period_ratio"] == to_the_digit("8.00000000")
    assert found["energy_ratio"] == to_the_digit("0.25000000")
    assert found["angular_momentum_ratio"] == to_the_digit("2.00000000")
    assert found["eccentricity"] == to_the_digit("0.50000000")
