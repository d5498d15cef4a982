"""Central potentials and the relativistic correction."""

import math

import numpy as np
import pytest

import orbitviz as ov
from tests.physics.helpers import gap, kepler_state


def whirl(speed, position=(1, 0), **law):
    world = ov.World(G=1)
    centre = world.body("Centre", fixed=True)
    body = world.body("Body", position=position, velocity=speed)
    world.central(body, centre, **law)
    return world, centre, body


@pytest.mark.parametrize(
    ("law", "error"),
    [({"power": -1, "strength": 1}, 1e-12), ({"potential": lambda r: -1 / r}, 1e-10)],
)
def test_an_inverse_potential_gives_keplers_ellipse(law, error):
    world, _, body = whirl((0, math.sqrt(3)), (0.5, 0), **law)
    run, t = world.run(10), np.linspace(0, 10, 50)
    assert gap(run.position(body, t), kepler_state(0.5, t)[0]) < error
    assert gap(run.energy(t), -0.5) < error


def test_a_spring_carries_a_body_through_its_centre():
    world, _, body = whirl((2, 0), (0, 0), power=2, strength=4)
    t = np.linspace(0, 20, 50)
    assert gap(world.run(20).position(body, t)[:, 0], np.sin(2 * t)) < 1e-12


@pytest.mark.parametrize("k", [-1.5, 0, 1, 4])
def test_near_circles_wobble_at_root_k_plus_two(k):
    world, centre, body = whirl((0, 1 + 1e-6), power=k, strength=1)
    run = world.run(20, until=ov.periapsis(body, centre))
    assert math.tau / run.duration == pytest.approx(math.sqrt(k + 2), rel=1e-4)
    assert run.energy(run.duration) == pytest.approx(run.energy(0), abs=1e-14)


def test_mercury_advances_43_seconds_a_century():
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    a, e = ov.MERCURY.distance, ov.MERCURY.eccentricity
    orbit = ov.Orbit.from_elements(sun, semi_major_axis=a, eccentricity=e)
    mercury = world.body("Mercury", orbit=orbit)
    world.relativity(mercury, sun)
    run = world.run(11 * orbit.period, until=ov.periapsis(mercury, sun, count=10))
    x, y, _ = run.position(mercury, run.duration)
    advance = math.atan2(y, x)
    # The formula is first order in GM/(c²a), which is 3e-8.
    assert advance / 10 == pytest.approx(6 * math.pi * sun.gm / (ov.C**2 * a * (1 - e * e)), 1e-5)
    assert round(math.degrees(advance) * 3600 * 36525 * 86400 / run.duration, 2) == 42.98


def test_a_black_hole_has_a_circle_at_twelve_and_keeps_energy():
    world = ov.World(G=1)
    hole = world.body("Hole", 1, 2, fixed=True)
    circle = world.body("Circle", position=(12, 0), velocity=(0, 4 / 12))
    rosette = world.body("Rosette", position=(20, 0), velocity=(0, 4 / 20))
    for body in circle, rosette:
        world.relativity(body, hole, c=1)
    run, t = world.run(2000), np.linspace(0, 2000, 50)
    assert gap(run.distance(circle, hole, t), 12) < 1e-11
    assert gap(run.energy(t, rosette), 0.02 - 1 / 20 - 16 / 20**3) < 1e-14


@pytest.mark.parametrize(
    "law", [{}, {"power": 2}, {"potential": 3}, {"potential": abs, "power": 1, "strength": 1}]
)
def test_a_central_force_needs_exactly_one_law(law):
    with pytest.raises(ov.InputError, match="either a function of r, or a power and a strength"):
        whirl((0, 1), **law)


def test_other_mistakes_are_named():
    world, centre, body = whirl((0, 1), potential=lambda r: None)
    with pytest.raises(ov.InputError, match="returned None"):
        world.run(1)
    with pytest.raises(ov.InputError, match="its own centre"):
        world.relativity(body, body)
    with pytest.raises(ov.InputError, match="has a mass of 0"):
        world.relativity(body, centre)
