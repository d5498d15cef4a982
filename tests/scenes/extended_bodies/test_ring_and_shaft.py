"""The ringworld and the asteroid's mines tick only what they measure, where theory holds."""

import pytest

from orbitviz.authoring import catalogue
from orbitviz.units import au


def verdicts(name, **values):
    return {r.name: r.no_check or r.agrees for r in catalogue.load(name)(**values).readings}


@pytest.mark.parametrize(
    ("values", "name", "why"),
    [
        ({"offset": 0.2}, "growth_rate", "too far off centre"),
        ({"radius": 5 * au}, "impact_speed", "the pieces are too coarse"),
    ],
)
def test_the_ring_says_when_its_theory_does_not_apply(values, name, why):
    assert verdicts("ringworld")[name] is True
    assert verdicts("ringworld", **values)[name] == why


def test_arithmetic_on_other_readings_has_no_tick():
    assert verdicts("ringworld")["growth_time"] is None
    mines = verdicts("asteroid_shaft")
    assert mines["time_ratio"] is mines["speed_ratio"] is None
    assert mines["landing_speed"] is mines["cave_speed"] is True
