"""The side of the pass decides the trade, and every speed on screen is accounted for."""

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.authoring import catalogue
from orbitviz.units import km
from tests.show.helpers import words

slingshot = catalogue.load("slingshot")


def flown(side, speed, closest):
    return slingshot(side=side, launch_speed=speed * km, closest_approach=closest * km)


def assert_the_rule(show, side):
    run, found = show.run, {reading.name: reading for reading in show.readings}
    probe, jupiter, nearest = run["Probe"], run["Jupiter"], run.event("closest_approach")
    lead = run.position(probe, nearest, jupiter) @ run.velocity(jupiter, nearest)
    gain = found["speed_after"].value - found["speed_before"].value
    assert (np.sign(lead), np.sign(gain)) == ((1, -1) if side == "ahead" else (-1, 1))
    assert any(f"passes {side}" in cue.text for cue in show.outline().captions)
    assert all(reading.agrees is not False for reading in show.readings)


@pytest.mark.parametrize("side", ["ahead", "behind"])
@pytest.mark.parametrize("speed", [38.59, 38.7, 39.5, 42, 300])
def test_ahead_loses_speed_and_behind_gains_it_at_any_values(side, speed):
    for closest in (72_000, 200_000, 1e6, 5e6, 2e7):
        try:
            show = flown(side, speed, closest)
        except ov.InputError as refusal:
            assert "Launch faster" in str(refusal)
            assert speed < (42 if side == "ahead" else 38.7)
        else:
            assert_the_rule(show, side)


@pytest.mark.parametrize(("speed", "closest"), [(38.7, 500_000), (39.5, 150_000), (40, 80_000)])
def test_a_pass_that_cannot_stay_ahead_is_widened_and_says_so(speed, closest):
    show = flown("ahead", speed, closest)
    assert_the_rule(show, "ahead")
    assert show.readings[0].value > 1.2 * closest * km
    assert any("To stay ahead" in cue.text for cue in show.outline().captions)
    assert "no check: widened to stay ahead" in words(show.picture(40))


@pytest.mark.parametrize(
    ("opening", "here", "clear"), [("Its velocity", 13.4, 11.3), ("Jupiter only", 25.5, 22.3)]
)
def test_each_triangle_says_why_its_speeds_are_not_the_cards(opening, here, clear):
    show = slingshot()
    (cue,) = [cue for cue in show.outline().captions if cue.text.startswith(opening)]
    seen = words(show.picture(cue.end - 1))
    assert f"sum: {here} km/s" in seen
    assert "These speeds include Jupiter's pull." in seen
    assert f"relative 9.97 km/s, sum {clear} km/s" in seen


def test_inputs_have_no_tick_and_a_rough_theory_says_so():
    ticked = {reading.name for reading in slingshot().readings if reading.agrees}
    assert ticked == {"v_infinity", "turn_angle", "speed_after"}
    wide = slingshot(closest_approach=1e7 * km)
    assert {reading.name for reading in wide.readings if reading.no_check} == ticked
