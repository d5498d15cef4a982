import itertools
import math

import numpy as np
import pytest
from pytest import approx

import orbitviz as ov
from tests.physics.helpers import gap

Orbit = ov.Orbit


def rebuilt(orbit):
    names = "periapsis", "eccentricity", "inclination", "node", "argument", "anomaly"
    return Orbit.from_elements(orbit.gm, **{name: getattr(orbit, name) for name in names})


@pytest.mark.parametrize(
    ("e", "inclination"), list(itertools.product([0, 1e-12, 0.5, 1, 3, 1e6], [0, 0.8, math.pi]))
)
def test_elements_and_state_convert_both_ways(e, inclination):
    first = Orbit.from_elements(
        1, periapsis=2, eccentricity=e, inclination=inclination, node=1, argument=4, anomaly=-0.7
    )
    orbit = Orbit.from_state(1, first.position, first.velocity)
    assert (orbit.periapsis, orbit.inclination) == approx((2, inclination), abs=1e-13)
    assert orbit.eccentricity == approx(e, rel=1e-13, abs=2e-15)
    assert orbit.bound == (e < 1)
    if e > 0.1 and inclination == 0.8:
        assert (orbit.node, orbit.argument, orbit.anomaly) == approx((1, 4, -0.7), abs=1e-13)
    assert gap(rebuilt(orbit).position, first.position) < 1e-13
    assert gap(rebuilt(orbit).velocity, first.velocity) < 1e-13 * first.speed
    assert gap(orbit.point(orbit.anomaly), first.position) < 1e-13
    assert gap(orbit.axes @ orbit.axes.T, np.eye(3)) < 1e-15


def test_an_exact_retrograde_parabola():
    orbit = Orbit.from_state(1, (1, 0, 0), (-1, -1, 0))
    assert (orbit.eccentricity, orbit.periapsis, orbit.inclination) == (1, 0.5, math.pi)
    assert orbit.semi_major_axis == orbit.period == orbit.apoapsis == math.inf
    assert (orbit.v_infinity, orbit.turn_angle) == (0, math.pi)
    assert gap(rebuilt(orbit).velocity, (-1, -1, 0)) < 1e-15


def test_an_ellipse_from_its_apsides():
    orbit = Orbit.from_elements(4, periapsis=1, apoapsis=9)
    assert (orbit.semi_major_axis, orbit.semi_minor_axis, orbit.eccentricity) == approx((5, 3, 0.8))
    assert (orbit.energy, orbit.semi_latus_rectum, orbit.apoapsis) == approx((-0.4, 1.8, 9))
    assert orbit.period == approx(math.tau * math.sqrt(125 / 4))
    assert orbit.eccentricity_vector == approx([0.8, 0, 0])
    assert orbit.normal == approx([0, 0, 1])


def test_a_hyperbola_turns_by_twice_the_arcsine():
    orbit = Orbit.from_elements(1, semi_major_axis=-0.25, eccentricity=2)
    assert (orbit.v_infinity, orbit.turn_angle, orbit.periapsis) == approx((2, math.pi / 3, 0.25))


@pytest.mark.parametrize("up", [(1, 0, 0), (0, 0, 1), (0.6, 0, -0.8), (1 / 3, 2 / 3, 2 / 3)])
@pytest.mark.parametrize("speed", [0, -0.5, 3])
def test_radial_orbits_are_lines(up, speed):
    up = np.array(up)
    orbit = Orbit.from_state(1, 2 * up, speed * up)
    assert (orbit.eccentricity, orbit.periapsis, orbit.semi_minor_axis) == (1, 0, 0)
    assert gap(orbit.axes[0], -up) < 1e-15
    top = 1 / (0.5 - speed**2 / 2) if abs(speed) < 1 else 10
    assert gap(orbit.outline(10)[[0, -1]], [0 * up, top * up]) < 1e-14


def test_a_line_from_elements_starts_at_rest():
    for shape in {"semi_major_axis": 2, "eccentricity": 1}, {"periapsis": 0, "apoapsis": 4}:
        orbit = Orbit.from_elements(1, **shape)
        assert (orbit.speed, orbit.apoapsis) == (0, 4)
        assert orbit.point(math.pi) == approx(orbit.position)


@pytest.mark.parametrize("e", [0, 0.6, 0.9999, 1, 1.0001, 2, 1000])
@pytest.mark.parametrize("reach", [3, 1e5])
def test_outlines_are_one_smooth_branch_through_periapsis(e, reach):
    orbit = Orbit.from_elements(1, periapsis=1, eccentricity=e, inclination=1, node=2, argument=3)
    points = orbit.outline(reach)
    r = np.linalg.norm(points, axis=1)
    assert gap((r + points @ orbit.eccentricity_vector - (1 + e)) / r, 0) < 1e-9
    assert (r.min(), r[0], r[-1]) == approx((1, *[min(reach, orbit.apoapsis)] * 2))
    chords = np.diff(points, axis=0) @ orbit.axes.T
    turns = np.diff(np.unwrap(np.arctan2(chords[:, 1], chords[:, 0])))
    assert turns.min() > -1e-9
    assert turns.max() < math.radians(3)


def test_a_massive_body_keeps_the_shape_asked_for_or_else_the_state():
    world = ov.World(G=1)
    star = world.body("Star", 1, position=(5, 0), velocity=(0, 2))
    twin = world.body("Twin", 3, orbit=Orbit.from_elements(star, periapsis=1, eccentricity=0.4))
    given = world.body("Given", 1, orbit=Orbit.from_state(star, (0, 9), (1, 0)))
    orbit = world.run(0.1).orbit(twin, star)
    assert (orbit.gm, orbit.periapsis, orbit.eccentricity) == approx((4, 1, 0.4))
    assert given.velocity == approx([1, 2, 0])


def test_an_orbit_about_a_planets_data_finds_the_planet():
    world = ov.World()
    world.add(ov.EARTH, position=(1e9, 0))
    assert world.body("Probe", orbit=Orbit.circular(ov.EARTH, 1e7)).position[0] == 1.01e9


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        ({}, "one of three ways"),
        ({"periapsis": 1, "semi_major_axis": 2}, "one of three ways"),
        ({"periapsis": 2, "apoapsis": 1}, "Swap"),
        ({"periapsis": 1, "eccentricity": -1}, "-1"),
        ({"semi_major_axis": math.nan}, "nan"),
        ({"periapsis": 1, "eccentricity": 2, "anomaly": 3}, "±120°"),
    ],
)
def test_impossible_elements_are_refused(shape, message):
    with pytest.raises(ov.InputError, match=message):
        Orbit.from_elements(1, **shape)
