"""Captions tell of the run that is shown, and ticks are for what was measured."""

import pytest

from orbitviz.authoring import catalogue
from orbitviz.units import km


def told(name, **values):
    show = catalogue.load(name)(**values)
    captions = " ".join(cue.text for cue in show.outline().captions)
    return captions, {reading.name: reading for reading in show.readings}


@pytest.mark.parametrize(
    ("values", "true", "false"),
    [
        ({"throw": -1}, "falls straight down", "shorter lap"),
        ({"throw": 0}, "stays with Peter", "More speed"),
        ({"throw": -2}, "same circle, the other way", "More speed"),
        ({"throw": -1.9}, "the other way, in a lower orbit", "shorter lap"),
        ({"sandwich_laps": 2}, "too low", "shorter lap"),
        ({"gap": 0.6, "mary_laps": 2, "sandwich_laps": 2}, "Mary is behind", "away from her"),
        ({"throw": 2**0.5 - 1 + 1e-12}, "Escaped", "longer lap"),
    ],
)
def test_the_toss_is_told_and_checked_whatever_comes_of_it(values, true, false):
    captions, found = told("sandwich_toss", **values)
    assert true in captions
    assert false not in captions
    ticked = {name for name, reading in found.items() if reading.agrees}
    assert ticked == {"outcome", "flight_time", "miss_distance"}


def test_grains_that_land_are_announced():
    captions, found = told("tidal_stretching", end=7000 * km)
    assert "30% of the grains have landed" in captions
    assert "landed" in found["stretch"].no_check
    assert found["squeeze"].agrees
    assert "landed" not in told("tidal_stretching")[0]


@pytest.mark.parametrize(
    ("values", "true", "why"),
    [
        ({"jump_speed": 2000}, "lie on the ground", "they hit the ground"),
        ({"jump_speed": 20_000, "direction": "up"}, "escape", "too hard a jump"),
        ({"jump_speed": 2000, "direction": "sideways"}, "very different", "too hard a jump"),
    ],
)
def test_a_hard_jump_is_told_as_it_goes(values, true, why):
    captions, found = told("falling_astronaut", **values)
    assert true in captions
    assert found["separation_one_orbit"].no_check == why
