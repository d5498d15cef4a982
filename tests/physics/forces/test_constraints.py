"""Rods and strings."""

import math

import numpy as np
import pytest
from scipy.special import ellipk

import orbitviz as ov
from tests.physics.helpers import GM, R, earth_world, gap


def test_a_bead_slides_out_along_a_turning_rod_and_flies_off():
    world = ov.World()
    hub, bead = world.body("Hub", fixed=True), world.body("Bead", position=(1, 0))
    end = ov.distance_reaches(bead, hub, 5)
    world.rod(bead, through=(0, 0), direction=(1, 0), spin=2, until=end)
    run = world.run(3)
    left = run.event("let_go", bead).time
    t = np.linspace(0, left, 30)
    path = np.cosh(2 * t) * [np.cos(2 * t), np.sin(2 * t), 0 * t]
    assert gap(run.position(bead, t), path.T) < 1e-13
    assert run.speed(bead, 3) == pytest.approx(2 * math.sqrt(2 * 25 - 1), rel=1e-13)
    assert gap(run.velocity(bead, 3), run.velocity(bead, left)) < 1e-13


def test_every_chord_through_the_earth_takes_the_same_time():
    world, earth = earth_world()
    world.interior(earth)
    along, middle = np.array([2, 1, 2]) / 3, np.array([1, -2, 0]) * R / 5
    train = world.body("Train", position=middle + R / 2 * along)
    world.rod(train, through=middle, direction=along)
    rate = math.sqrt(GM / R**3)
    t = np.linspace(0, 200 * math.tau / rate, 77)
    offset = world.run(t[-1]).position(train, t) - middle
    assert gap(offset @ along, R / 2 * np.cos(rate * t)) < 1e-10 * R
    assert gap(np.cross(offset, along), 0) < 1e-14 * R


def test_a_wide_swing_has_its_elliptic_period_whatever_the_order_of_forces():
    world = ov.World()
    bob = world.body("Bob", position=(2, 0))
    world.string(bob, anchor=(0, 0))
    world.force(lambda t, x, v: (0, -9.8), on=bob)
    period = 4 * math.sqrt(2 / 9.8) * ellipk(0.5)
    run = world.run(3 * period)
    assert gap(run.position(bob, np.array([2.25, 3]) * period), [(0, -2, 0), (2, 0, 0)]) < 1e-12


@pytest.mark.parametrize("length", [1, 67])
def test_foucaults_pendulum_turns_and_keeps_its_length(length):
    world, earth = earth_world()
    latitude, spin = math.radians(49), earth.spin
    up = np.array([math.cos(latitude), 0, math.sin(latitude)])
    anchor, east = (R + 2 * length) * up, np.array([0, 1, 0])
    plumb = GM / (R + length) ** 2 * up - spin**2 * (R + length) * up * (1, 1, 0)
    g = np.linalg.norm(plumb)
    plumb /= g
    angle = 0.002
    start = anchor + length * (math.sin(angle) * east - math.cos(angle) * plumb)
    bob = world.body("Bob", position=start, velocity=np.cross((0, 0, spin), start))
    world.string(bob, anchor=anchor, spin=spin)
    run = world.run(300 * math.tau * math.sqrt(length / g))
    t = np.linspace(0, run.duration, 1001)
    x, y, z = run.position(bob, t).T
    cos, sin = np.cos(spin * t), np.sin(spin * t)
    hang = np.column_stack([cos * x + sin * y, cos * y - sin * x, z]) - anchor
    # Floats are 1e-9 m apart at the Earth's radius.
    assert gap(np.linalg.norm(hang, axis=1), length) < 4e-9
    turned = math.atan2(-hang[-1] @ np.cross(plumb, east), hang[-1] @ east)
    assert turned == pytest.approx(spin * plumb[2] * run.duration, rel=1e-4)
    assert len(run.step_times) < 300 * 40


def test_a_string_takes_up_a_burn_along_it_and_lets_go_on_time():
    world = ov.World()
    bob = world.body("Bob", position=(1, 0), velocity=(5, 1))
    world.string(bob, anchor=(0, 0), until=math.pi)
    world.burn(bob, math.pi / 2, delta_v=(-1, 7))
    run = world.run(math.pi + 1)
    assert gap(run.position(bob, run.duration), (2, -1, 0)) < 1e-13
    assert run.event("let_go").time == math.pi


def test_mistakes_are_named():
    world = ov.World()
    bob = world.body("Bob", position=(1, 0))
    world.string(bob, anchor=(0, 0))
    for call, words in (
        (lambda: world.rod(bob, through=(0, 0), direction=(0, 1)), "starts 1 m from its rod"),
        (lambda: world.rod(bob, through=(0, 0), direction=(0, 0)), "Give a direction"),
        (lambda: world.string(bob, anchor=(1, 0)), "starts at its anchor"),
        (lambda: world.string(bob, anchor=(2, 0)), "already on"),
        (lambda: world.string(world.release("Bit", bob), anchor=(2, 0)), "cannot be held"),
    ):
        with pytest.raises(ov.InputError, match=words):
            call()
