"""The scenes in rotating frames, against worked figures."""

import math

import pytest

from orbitviz.units import cm, degree, hour
from tests.scenes.helpers import readings, to_the_digit


def test_a_ball_dropped_100_m_lands_2_2_cm_east():
    found = readings("coriolis_drop")
    assert found["deflection"] / cm == to_the_digit("2.2")
    assert found["direction"] == "east"


def test_four_times_the_height_gives_eight_times_the_deflection():
    low, high = (readings("coriolis_drop", height=h)["deflection"] for h in (50, 200))
    assert high / low == to_the_digit("8.00")


def test_a_station_of_10_m_at_1_rad_a_second():
    found = readings("space_station", radius=10, spin=1, jump=10, toss=10 * math.sqrt(3))
    assert found["gravity"] == pytest.approx(10)
    assert found["return_time"] == pytest.approx(2 * math.pi)
    assert found["height_change"] == pytest.approx(0, abs=1e-9)
    # Chords across a quarter and a third of the drum, flown in 1 s and √3/2 s.
    assert found["jump_drift"] == pytest.approx(10 * (math.pi / 2 - 1))
    assert found["toss_drift"] == pytest.approx(10 * (2 * math.pi / 3 - math.sqrt(3) / 2))


def test_a_parcel_leaves_a_5_m_tube_from_1_m_at_7_times_the_spin():
    assert readings("spinning_tube", length=5, start=1, spin=3)["exit_speed"] == pytest.approx(21)


@pytest.mark.parametrize(
    ("latitude", "rate"), [(48.85, "11.3"), (90, "15.0"), (-30, "-7.5"), (0, "0.00")]
)
def test_a_pendulum_turns_so_many_degrees_an_hour(latitude, rate):
    found = readings("foucault_pendulum", latitude=latitude * degree)["precession_rate"]
    assert found * hour / degree == to_the_digit(rate)


def test_a_full_turn_takes_two_sidereal_days_at_30_degrees_and_never_comes_at_the_equator():
    found = readings("foucault_pendulum", latitude=30 * degree)
    assert found["full_turn"] / hour == to_the_digit("48")
    assert "full_turn" not in readings("foucault_pendulum", latitude=0)
