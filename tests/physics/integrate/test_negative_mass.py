"""Bodies that repel."""

import math

import numpy as np
import pytest

import orbitviz as ov
from tests.physics.helpers import gap


def test_opposite_masses_run_away_with_no_momentum_or_change_of_energy():
    world = ov.World(G=1)
    chaser, leader = world.body("Chaser", -1), world.body("Leader", 1, position=(2, 0))
    run, t = world.run(50), np.linspace(0, 50, 20)
    assert gap(run.position(chaser, t)[:, 0], t * t / 8) < 1e-12
    assert gap(run.distance(leader, chaser, t), 2) < 1e-12
    assert gap(run.momentum(t), 0) < 1e-13
    assert gap(run.energy(t), 0.5) < 1e-12
    with pytest.raises(ov.InputError, match="add up to zero"):
        run.barycentre(0)
    with pytest.raises(ov.InputError, match="negative mass"):
        run.orbit(leader, chaser)


def test_a_negative_mass_repels_bodies_and_grains_and_is_what_burns_steer_by():
    world = ov.World(G=1)
    centre = world.body("Centre", -1, position=(5, 0), fixed=True)
    probe, dust = world.body("Probe", position=(5, 1)), world.swarm("Dust", (5, 1))
    world.burn(world.release("Bit", probe), radial=1)
    run = world.run(9, until=ov.distance_reaches(probe, centre, 2))
    assert run.duration == pytest.approx(1 + math.asinh(1) / math.sqrt(2), rel=1e-13)
    assert gap(run.position(dust, run.duration), (5, 2, 0)) < 1e-9
    assert gap(run.event("burn").delta_v, (0, 1, 0)) == 0


def test_unlike_masses_stick_with_their_momentum_unless_they_cancel():
    def crash(mass):
        world = ov.World(G=1)
        heavy = world.body("Heavy", mass, 1)
        light = world.body("Light", 1, 1, position=(5, 0), velocity=(-4, 0))
        return world.run(3), heavy, light

    run, heavy, light = crash(-3)
    assert run.landed_at(light) is not None
    assert gap(run.velocity(heavy, 3), (2, 0, 0)) < 1e-13
    with pytest.raises(ov.InputError, match="sticks to its opposite"):
        crash(-1)


def test_masses_that_add_up_to_less_than_nothing_have_no_orbit():
    world = ov.World(G=1)
    star = world.body("Star", mass=1)
    with pytest.raises(ov.InputError, match="add up to no more than zero"):
        world.body("Odd", mass=-2, orbit=ov.Orbit.circular(star, 1))
