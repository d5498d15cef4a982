"""Quadratic drag, against the closed forms for coasting, falling, entry and decay."""

import math

import numpy as np
import pytest
from pytest import approx

import orbitviz as ov
from tests.physics.helpers import GM, R, earth_world


def test_coasting_through_moving_uniform_air():
    world = ov.World()
    air = world.body("Air", position=(1e11, 0), velocity=(0, 3e4))
    ball = world.body("Ball", position=(1e11, 0), velocity=(50, 3e4))
    world.drag(ball, air, density=1.2, ballistic=60)
    run, t = world.run(100), np.linspace(1, 100, 30)
    assert run.speed(ball, t, air) == approx(50 / (1 + 0.5 * t), rel=1e-11)
    assert run.distance(ball, air, t) == approx(100 * np.log1p(0.5 * t), rel=1e-11)


def test_a_fall_tends_to_terminal_speed_and_lands():
    world, earth = earth_world()
    ball = world.body("Ball", position=(0, R + 100))
    world.drag(ball, density=1.2, ballistic=6)
    run, g, t = world.run(60), GM / R**2, np.linspace(0.1, 10, 20)
    terminal = math.sqrt(10 * g)
    # Gravity changes by 2h/R on the way down.
    assert run.speed(ball, t) == approx(terminal * np.tanh(g * t / terminal), rel=200 / R)
    assert run.distance(ball, earth, 60) == approx(R, rel=1e-14)


def test_a_steep_entry_matches_allen_and_eggers():
    world = ov.World()
    planet = world.body("Planet", radius=R, fixed=True)
    probe = world.body("Probe", position=(0, 10 * R), velocity=(0, -7000))
    world.drag(probe, planet, density=1.2, scale_height=8000, ballistic=2400)
    run = world.run(1e6, until=ov.impact(probe))
    assert run.speed(probe, run.duration) == approx(7000 * math.exp(-2), rel=1e-10)


def test_a_circular_orbit_decays_at_the_averaged_rate():
    world, earth = earth_world()
    orbit = ov.Orbit.circular(earth, R + 4e5)
    craft = world.body("Craft", orbit=orbit)
    world.drag(craft, earth, density=3e-12, altitude=4e5, scale_height=6e4, ballistic=100)
    drop = R + 4e5 - world.run(orbit.period).orbit(craft, earth, orbit.period).semi_major_axis
    # The air thickens by drop / scale height on the way.
    assert drop == approx(math.tau * 3e-14 * (R + 4e5) ** 2, rel=drop / 6e4)


def test_bad_drag_is_refused():
    world, earth = earth_world()
    craft = world.body("Craft", position=(2 * R, 0))
    for body, about, changes, words in (
        (earth, None, {}, "fixed"),
        (craft, craft, {}, "own atmosphere"),
        (craft, ov.EARTH, {}, "planet's data"),
        (craft, None, {"scale_height": 1}, "needs a surface"),
        (craft, earth, {"scale_height": 0}, "scale height"),
        (craft, earth, {"density": -1}, "density"),
        (craft, earth, {"ballistic": 0}, "ballistic"),
    ):
        with pytest.raises(ov.InputError, match=words):
            world.drag(body, about, **{"density": 1, "ballistic": 1} | changes)
