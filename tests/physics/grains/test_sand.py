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


def rock_in_orbit(gm, count, duration, **spin):
    """A rock of radius 0.001, on the unit circle round a unit mass."""
    world = ov.World(G=1)
    world.body("Planet", 1, fixed=True)
    rock = world.body("Rock", gm, 1e-3, position=(1, 0), velocity=(0, 1), **spin)
    sand = world.sand("Sand", rock, count)
    return world.run(duration), rock, sand


@pytest.mark.parametrize("spin", [0, -0.5])
def test_sand_lifts_when_the_tide_comes_round_to_it(spin):
    run, rock, sand = rock_in_orbit(1e-9, 300, 1.2, spin=spin)
    times = np.linspace(0, 1.2, 241)
    x, y, z = (sand.positions - rock.position).T / rock.radius
    along = ((x + 1j * y) * np.exp(1j * (spin - 1) * times[:, None])).real
    upwards = (3 * along**2 - 1) + spin**2 * (1 - z**2) - 1  # over the rock's gravity
    aloft = run.distance(sand, rock, times) > rock.radius * (1 + 1e-9)
    later = (upwards[0] < 0) & (upwards[:-20].max(axis=0) > 0.1)
    assert later.sum() > 20
    assert aloft[:, later].any(axis=0).all()
    assert not aloft[:, upwards.max(axis=0) < -0.01].any()
    due, seen = (times[flags[:, later].argmax(axis=0)] for flags in (upwards > 0, aloft))
    assert (seen > due - 0.02).all()
    assert np.median(seen - due) < 0.03


def test_lifted_sand_flies_as_a_body_would_and_never_jumps_or_sinks():
    run, rock, sand = rock_in_orbit(0.5e-9, 100, 1.5)
    times = np.linspace(0, 1.5, 1501)
    offsets = run.position(sand, times, rock) / rock.radius
    heights = np.linalg.norm(offsets, axis=2) - 1
    assert heights.min() > -1e-9
    assert np.linalg.norm(np.diff(offsets, axis=0), axis=2).max() < 0.01
    grain = np.where(heights[100] < 1e-9, heights[-1], 0).argmax()
    start = times[np.flatnonzero(heights[:, grain] < 1e-6)[-1] + 1]
    assert 0.1 < start < 1.2

    world = ov.World(G=1)
    world.body("Planet", 1, fixed=True)
    place, pace = run.position(rock, start), run.velocity(rock, start)
    twin = world.body("Rock", rock.mass, position=place, velocity=pace)
    place, pace = run.position(sand, start)[grain], run.velocity(sand, start)[grain]
    body = world.body("Grain", position=place, velocity=pace)
    end = world.run(1.5 - start).position(body, 1.5 - start, twin) / rock.radius
    assert offsets[-1, grain] == pytest.approx(end, abs=1e-6)


def test_sand_is_left_behind_when_its_ground_is_pushed_from_under_it():
    world = ov.World(G=1)
    ball = world.body("Ball", 1, 1)
    sand = world.sand("Sand", ball, 100)
    world.force(lambda t, position, velocity: (t, 0, 0), on=ball)
    run = world.run(2)
    behind = -sand.positions[:, 0]
    assert run.distance(sand, ball, 0.99).max() < 1 + 1e-9
    assert (run.distance(sand, ball, 2)[behind > 0.7] > 1.001).all()
    assert (run.distance(sand, ball, 2)[behind < 0.5] < 1 + 1e-9).all()
