"""The worked figures of the ringworld and the negative mass."""

import math

import pytest

from tests.scenes.helpers import readings, to_the_digit


def test_a_ring_at_one_au_drifts_at_the_earths_orbital_rate_over_root_two():
    found = readings("ringworld", offset=1e-5)
    assert found["growth_rate"] == pytest.approx(math.tau / (365.2569 * 86400) / math.sqrt(2), 1e-6)
    assert found["growth_time"] / 86400 == to_the_digit("82.21")


def test_the_runaway_pair_gains_speed_but_no_momentum_or_energy():
    found = readings("negative_mass")
    assert found["acceleration"] == to_the_digit("0.69201")
    assert found["gap"] == pytest.approx(24e6, rel=1e-12)
    # The Earth alone ends with 5e28 kg m/s and 2e32 J.
    assert abs(found["momentum"]) < 1e-13 * 5e28
    assert abs(found["kinetic_energy"]) < 1e-13 * 2e32
    assert abs(found["energy"]) < 1e-13 * 2e32
