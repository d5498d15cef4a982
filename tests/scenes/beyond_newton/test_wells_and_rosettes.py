"""The words of the black hole's and the power laws' films come from their runs."""

import pytest

from orbitviz.authoring import catalogue


def words(name, **values):
    return " ".join(caption.text for caption in catalogue.load(name)(**values).outline().captions)


def test_a_wide_swing_is_not_passed_off_as_the_square_root():
    show = catalogue.load("power_law_orbits")(exponent=7)
    wide = next(reading for reading in show.readings if reading.name == "wide_frequency_ratio")
    assert wide.value == pytest.approx(2.62, abs=0.005)
    assert wide.no_check
    assert "swings 2.623 times a lap" in words("power_law_orbits", exponent=7)


@pytest.mark.parametrize(
    ("k", "outcome"),
    [(-1, "so the path closes"), (2, "so the path closes"), (0, "moves round"), (-3, "spirals in")],
)
def test_a_power_law_tells_what_its_orbit_did(k, outcome):
    assert outcome in words("power_law_orbits", exponent=k)


@pytest.mark.parametrize(("ell", "outcome"), [(3.7, "out again"), (4.4, "far away")])
def test_a_whirl_with_the_energy_to_escape_is_not_said_to_repeat(ell, outcome):
    assert outcome in words("black_hole", angular_momentum=ell)
