"""Worked figures for the polar cannon, the exploding asteroid and two kinds of flyby."""

import math

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.authoring import catalogue
from orbitviz.units import au, degree, km, minute
from tests.scenes.helpers import readings, to_the_digit


def test_from_the_equator_the_cheapest_shot_leaves_at_22_and_a_half_degrees():
    found = readings("polar_cannon")
    assert found["best_elevation"] / degree == to_the_digit("22.500")
    assert found["least_speed"] / km == to_the_digit("7.199")
    assert found["parallel_speed"] / km == to_the_digit("7.910")
    assert found["parallel_time"] / minute == to_the_digit("61.16")


def test_a_short_shot_is_a_parabola_over_flat_ground():
    arc, gravity = 0.1 * degree, ov.EARTH.gm / ov.EARTH.radius**2
    found = readings("polar_cannon", arc=arc)
    assert found["best_elevation"] == pytest.approx(math.pi / 4, abs=arc)
    assert found["least_speed"] ** 2 == pytest.approx(gravity * arc * ov.EARTH.radius, rel=arc)


def test_fragments_at_circular_speed_span_three_radii_and_return_in_a_year():
    circle = ov.Orbit.circular(ov.SUN, au)
    found = readings("exploding_asteroid", distance=au, speed=circle.speed)
    assert found["major_axis"] / au == to_the_digit("3.00")
    assert found["minor_axis"] / au == to_the_digit("2.83")
    assert found["return_time"] == pytest.approx(circle.period)


def test_no_fragment_leaves_the_spheroid():
    show = catalogue.load("exploding_asteroid")(distance=au, speed=20 * km)
    places = show.run.position(show.run.swarms[0], np.linspace(0, show.run.duration, 50))
    strings = np.linalg.norm(places, axis=-1) + np.linalg.norm(places - (au, 0, 0), axis=-1)
    axis = 1 / (2 / au - (20 * km) ** 2 / ov.SUN.gm)
    assert 0.999 < strings.max() / (4 * axis - au) < 1 + 1e-8


def test_a_flyby_turns_through_a_right_angle_when_r_v_squared_is_gm():
    found = readings("fast_flyby", distance=ov.EARTH.gm / (3 * km) ** 2, speed=3 * km)
    assert found["deflection"] / degree == to_the_digit("90.000")


def test_a_fast_flyby_tends_to_the_impulse_approximation():
    found = readings("fast_flyby", distance=20_000 * km, speed=200 * km)
    assert found["deflection"] == pytest.approx(2 * ov.EARTH.gm / (20_000 * km * (200 * km) ** 2))
    assert found["deflection"] / found["deflection_at_2r"] == to_the_digit("2.0000")
    assert found["deflection"] / found["deflection_at_2v"] == to_the_digit("4.0000")


def test_the_best_slingshot_is_near_mars_which_is_too_light():
    show = catalogue.load("best_slingshot")()
    found = {reading.name: reading.value for reading in show.readings}
    assert found["best_ratio"] == to_the_digit("1.5777")
    assert found["launch_ratio"] == to_the_digit("1.1842")
    assert any("Mars is too light" in cue.text for cue in show.outline().captions)
    sun, *_, probe = show.run.bodies
    assert show.run.orbit(probe, sun, show.run.duration).eccentricity == pytest.approx(1)


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("fast_flyby", {"speed": 2 * km}, "hits the Earth"),
        ("exploding_asteroid", {"speed": 30 * km}, "escape"),
        ("exploding_asteroid", {"speed": 100.0}, "fall into the Sun"),
    ],
)
def test_what_cannot_be_shown_is_refused_with_the_reason(name, values, words):
    with pytest.raises(ov.InputError, match=words):
        readings(name, **values)
