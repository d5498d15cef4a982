"""Interiors, extended bodies and the field that they make."""

import math

import numpy as np
import pytest

import orbitviz as ov
from tests.physics.helpers import GM, R, earth_world, gap

FALL = math.sqrt(R**3 / GM)


def circle(count):
    angles = np.arange(count) * math.tau / count
    return np.column_stack([np.cos(angles), np.sin(angles)])


def test_a_shaft_through_the_earth_is_a_spring():
    world, earth = earth_world()
    world.interior(earth)
    dropped = world.body("Dropped", position=(R, 0))
    thrown = world.body("Thrown", velocity=(0, R / FALL / 2))
    run, t = world.run(10 * FALL), np.linspace(0, 10 * FALL, 50)
    assert gap(run.position(dropped, t)[:, 0], R * np.cos(t / FALL)) < 1e-11 * R
    assert gap(run.position(thrown, t)[:, 1], R / 2 * np.sin(t / FALL)) < 1e-11 * R
    assert gap(run.energy(t, dropped), -GM / R) < 1e-11 * GM / R


def test_the_field_in_a_cavity_is_uniform():
    world, earth = earth_world()
    world.interior(earth, cavity=((R / 2, 0), R / 2))
    stone = world.body("Stone", position=(R, 0))
    run = world.run(5 * FALL)
    assert gap(run.position(stone, 2 * FALL), 0) < 1e-11 * R
    assert gap(run.gravity([(R / 3, R / 5), (R / 2, 0)]), (-GM / R**2 / 2, 0, 0)) < 1e-13
    assert run.energy(5 * FALL) == pytest.approx(run.energy(0), rel=1e-9)


def test_a_heavy_body_passing_through_a_free_planet_keeps_momentum_and_energy():
    world = ov.World(G=1)
    world.interior(world.body("Planet", 1, 1))
    world.body("Bullet", 0.3, position=(3, 0.2))
    run, t = world.run(30), np.linspace(0, 30, 50)
    assert gap(run.momentum(t), 0) < 1e-14
    assert gap(run.energy(t), -0.3 / math.hypot(3, 0.2)) < 1e-9


def test_a_ring_pulls_along_its_axis():
    world = ov.World(G=1)
    world.extended("Ring", circle(12), 2, fixed=True)
    bead = world.body("Bead", position=(0, 0, 1))
    still = world.body("Still")
    run, t = world.run(10), np.linspace(0, 10, 30)
    z = run.position(bead, t)[:, 2]
    assert z.min() < -0.9
    assert gap(run.acceleration(bead, t)[:, 2], -2 * z / (1 + z * z) ** 1.5) < 1e-9
    assert gap(run.energy(t, bead), -math.sqrt(2)) < 1e-12
    assert gap(run.position(still, 10), 0) < 1e-9
    assert len(run.step_times) < 500


def test_a_ring_slides_off_its_star():
    world = ov.World(G=1)
    star = world.body("Star", 1, 0.1)
    ring = world.extended("Ring", circle(64), 0.5, position=(1e-6, 0))
    run = world.run(4)
    rate = math.sqrt(1.5 / 2)
    assert run.distance(ring, star, 4) == pytest.approx(1e-6 * math.cosh(4 * rate), rel=1e-7)
    assert gap(run.momentum(4), 0) < 1e-14


def test_two_extended_bodies_and_a_ball_keep_momentum_and_energy():
    world = ov.World(G=1)
    world.extended("Bar", [(0, 0), (1, 0)], 1)
    world.extended("Hoop", circle(5), 2, position=(0, 1, 5), velocity=(0.7, 0))
    world.interior(world.body("Ball", 1, 2, position=(0, 0, -2.5)))
    run, t = world.run(4), np.linspace(0, 4, 20)
    assert gap(run.momentum(t), (1.4, 0, 0)) < 1e-13
    assert gap(run.energy(t), run.energy(0)) < 1e-9
    assert gap(run.barycentre(4), (0.125 + 1.4, 0.5, 1.875)) < 1e-13


def test_a_shell_has_no_field_inside_and_a_points_outside():
    world = ov.World(G=1)
    world.extended("Shell", ov.sphere_points(4000, 1), 1, fixed=True)
    run = world.run(1)
    assert gap(run.gravity([(0.3, 0.2, 0.1), (0, 2, 0)]), [(0, 0, 0), (0, -0.25, 0)]) < 1e-4


def test_the_field_follows_a_moving_point_and_skips_its_own_place():
    world = ov.World(G=1)
    world.body("Star", 4, velocity=(1, 0))
    run = world.run(2)
    assert gap(run.gravity((2, 2), 2), (0, -1, 0)) < 1e-14
    assert not run.gravity((0, 0)).any()


def test_mistakes_are_named():
    world, earth = earth_world()
    moon = world.add(ov.MOON, position=(60 * R, 0))
    for call, words in (
        (lambda: world.interior(earth, cavity=((R, 0), R / 2)), "cavity reaches"),
        (lambda: world.interior(earth, cavity=5), "The cavity is 5"),
        (lambda: world.interior(moon, cavity=((0, 0), 1)), "fixed=True"),
        (lambda: world.interior(world.body("Dot", position=(2 * R, 0))), "no radius"),
        (lambda: world.extended("Ring", (1, 2, 3), 1), "rows of"),
    ):
        with pytest.raises(ov.InputError, match=words):
            call()
    world.interior(earth)
    world.swarm("Dust", (3 * R, 0))
    with pytest.raises(ov.InputError, match="in place of a swarm"):
        world.run(1)


@pytest.mark.parametrize("x", [1, 2])
def test_starting_on_a_piece_or_falling_onto_one_is_refused(x):
    world = ov.World(G=1)
    world.extended("Bar", [(0, 0), (1, 0)], 1, fixed=True)
    world.body("Dot", position=(x, 0))
    with pytest.raises(ov.InputError, match="off the pieces"):
        world.run(10)
