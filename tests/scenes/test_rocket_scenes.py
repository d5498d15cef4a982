"""Burns, transfers and launch speeds, against their worked figures."""

import math

import pytest

import orbitviz as ov
from orbitviz.units import au, hour, km
from tests.scenes.helpers import readings, to_the_digit


def test_the_craft_that_brakes_is_home_first():
    found = readings("orbit_burns")
    assert found["backward_period"] < found["station_period"] < found["forward_period"]


def test_a_nudge_changes_the_period_by_three_times_its_share_of_the_speed():
    found = readings("orbit_burns", delta_v=1.0)
    share = 1 / math.sqrt(ov.EARTH.gm / (20_000 * km))
    spread = (found["forward_period"] - found["backward_period"]) / found["station_period"]
    assert spread == pytest.approx(6 * share, rel=1e-5)


def test_craft_that_crash_or_escape_have_no_lap():
    assert set(readings("orbit_burns", delta_v=2000.0)) == {"station_period", "speed_at_infinity"}


def test_hohmann_transfer_to_geostationary_orbit():
    found = readings("hohmann_transfer")
    assert found["first_burn"] == to_the_digit("2425.8")
    assert found["second_burn"] == to_the_digit("1466.8")
    assert found["transfer_time"] / hour == to_the_digit("5.275")


def test_a_dive_pays_only_with_a_budget_above_the_orbital_speed():
    circular = math.sqrt(ov.SUN.gm / au)
    poor, even, rich = (readings("oberth_maneuver", budget=k * circular) for k in (0.8, 1, 1.3))
    assert poor["oberth_speed"] < poor["direct_speed"]
    assert even["oberth_speed"] == pytest.approx(even["direct_speed"], rel=1e-9)
    assert rich["direct_speed"] < rich["oberth_speed"] < rich["edelbaum_speed"]


def test_a_budget_too_small_to_escape_is_refused_with_one_that_is_enough():
    with pytest.raises(ov.InputError, match=r"over \d") as refusal:
        readings("oberth_maneuver", budget=5 * km)
    enough = float(str(refusal.value).split()[-2]) * km
    assert min(readings("oberth_maneuver", budget=enough).values()) > 0


def test_the_cosmic_speeds_from_the_earth():
    found = readings("cosmic_speeds")
    assert found["orbit_speed"] / km == to_the_digit("7.91")
    assert found["orbit_speed_with_spin"] / km == to_the_digit("7.45")
    assert found["escape_speed"] / km == to_the_digit("11.19")
    assert found["leave_sun_speed"] / km == to_the_digit("16.65")
    assert found["hit_sun_speed"] / km == to_the_digit("31.82")
