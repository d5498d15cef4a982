import numpy as np
import pytest

import orbitviz as ov


def test_sand_lifts_where_the_spin_beats_gravity_and_elsewhere_turns_with_the_ground():
    world, spin = ov.World(G=1), 1.25
    ball = world.body("Ball", 1, 1, velocity=(0, 2, 1), spin=spin, pole=(1, 0, 0))
    sand = world.sand("Sand", ball, 200)
    run = world.run(1)
    x, y, z = sand.positions.T
    held = spin**2 * (y * y + z * z) < 1
    assert 20 < held.sum() < 180
    assert (run.distance(sand, ball, 0.5) < 1 + 1e-9).tolist() == held.tolist()
    # A grain takes a moment to be seen to land, and in that time slips by a millionth or so.
    turned = (y + 1j * z)[held] * np.exp(1j * spin)
    for order, measure in enumerate((run.position, run.velocity, run.acceleration)):
        across = turned * (1j * spin) ** order
        expected = np.column_stack([x[held] * (order == 0), across.real, across.imag])
        assert measure(sand, 1, ball)[held] == pytest.approx(expected, abs=1e-6)


def test_sand_needs_a_surface():
    world = ov.World()
    with pytest.raises(ov.InputError, match="no surface"):
        world.sand("Sand", world.body("Point", mass=1))
