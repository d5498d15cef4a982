import math
import re

import numpy as np
import pytest
from pytest import approx
from scipy.spatial import KDTree

import orbitviz as ov
from orbitviz.physics.grains import swarms
from orbitviz.physics.grains.block import Block
from orbitviz.physics.model import limits
from orbitviz.units import day, km
from tests.physics.helpers import R, earth_world, fall_time, gap, kepler_state, kepler_world


@pytest.mark.parametrize("e", [0, 0.5, 0.9])
@pytest.mark.parametrize("spread", [0, 6])
def test_grains_follow_keplers_equation_between_steps(e, spread):
    world, _, _ = kepler_world(0)
    phases, t = np.linspace(0, spread, 70), np.linspace(0, 7, 200)
    grains = world.swarm("Grains", *kepler_state(e, phases))
    run = world.run(7)
    position, velocity = kepler_state(e, t[:, None] + phases)
    assert gap(run.position(grains, t), position) < 1e-9
    assert gap(run.velocity(grains, t), velocity) < 1e-8
    r = np.linalg.norm(position, axis=-1, keepdims=True)
    assert gap(run.acceleration(grains, t) * r**2, -position / r) < 1e-6


def test_a_grain_moves_as_a_body_does_among_moving_masses():
    world = ov.World(G=1)
    star = world.body("Star", 1)
    planet = world.body("Planet", 0.01, orbit=ov.Orbit.circular(star, 1))
    world.burn(planet, 1, prograde=0.05)
    probe = world.body("Probe", orbit=ov.Orbit.circular(planet, 0.04, inclination=0.4))
    grain = world.swarm("Grain", probe.position, probe.velocity)
    run = world.run(3)
    assert gap(run.position(grain, np.linspace(0, 3, 99), relative_to=probe), 0) < 1e-9


def test_a_falling_cloud_is_stretched_and_squeezed():
    world, earth = earth_world()
    centre = world.body("Centre", position=(5 * R, 0))
    cloud = world.swarm("Cloud", centre.position + km * np.vstack([np.eye(3), -np.eye(3)]))
    run = world.run(day, until=ov.distance_reaches(centre, earth, 1.5 * R))
    size = np.ptp(run.position(cloud, run.duration, relative_to=centre), axis=0) / (2 * km)
    stretch = 0.3 + 1.5 * run.duration * run.speed(centre, run.duration) / (5 * R)
    assert size == approx([stretch, 0.3, 0.3], rel=1e-6)


def test_grains_land_on_time_and_ride_along():
    world = ov.World()
    earth = world.add(ov.EARTH, velocity=(3000, 0))
    ups, heights = ov.sphere_points(100), np.linspace(1.1 * R, 3 * R, 100)
    rain = world.swarm("Rain", ups * heights[:, None], earth.velocity)
    run = world.run(day)
    assert gap(run.position(rain, day, relative_to=earth), R * ups) < 0.01
    for lead, flying in (1e-4, True), (-1e-4, False):
        speeds = run.speed(rain, fall_time(heights, R) - lead, relative_to=earth).diagonal()
        assert ((speeds > 0) == flying).all()


def test_grazing_grains_stop_and_their_neighbours_pass():
    world, earth = earth_world()
    orbits = [
        ov.Orbit.from_elements(earth, periapsis=R + height, eccentricity=2, anomaly=-1.5)
        for height in (-1, 1)
    ]
    pair = world.swarm("Pair", [o.position for o in orbits], [o.velocity for o in orbits])
    speeds = world.run(day).speed(pair, day)
    assert speeds[0] == 0
    assert speeds[1] > orbits[1].v_infinity


def test_a_swarm_alone_drifts():
    world = ov.World()
    dust = world.swarm("Dust", (1, 2), [(1, 0), (0, 3)])
    assert gap(world.run(2).position(dust, 1.5), [(2.5, 2, 0), (1, 6.5, 0)]) < 1e-14


def blast(count):
    world, _, planet = kepler_world(0, radius=0.01)
    grains = world.swarm("Debris", planet.position, planet.velocity + ov.ball_points(count, 0.2))
    return world.run(math.tau), grains


def test_10000_grains_keep_their_energy_in_modest_memory():
    run, grains = blast(10_000)
    assert run.position(grains, 1.0).shape == (len(grains), 3) == (10_000, 3)
    assert gap(run.energy(math.tau, grains) / run.energy(0, grains), 1) < 1e-12
    assert run._tracks[grains].paths.rows.nbytes < 100e6


def test_threads_do_not_change_the_result(monkeypatch):
    ends = []
    for cores in 1, 5:
        monkeypatch.setattr(swarms, "cores", lambda cores=cores: cores)
        run, grains = blast(500)
        ends.append(run.position(grains, 5.0))
    assert (ends[0] == ends[1]).all()


def test_the_limits_of_a_swarm_are_explained(monkeypatch):
    world = ov.World(G=1)
    world.body("Star", 1, fixed=True)
    world.swarm("Dust", (1, 0))
    with pytest.raises(ov.InputError, match=r"'Dust' is .* from 'Star' at t = 1\.11072"):
        world.run(2)
    with pytest.raises(ov.InputError, match=r"limit of 50 steps.*'Dust' is .* from 'Star'"):
        world.run(2, max_steps=50)
    monkeypatch.setattr(limits, "MODEST_BYTES", 2e4)
    monkeypatch.setattr(limits, "MAX_BYTES", 1e5)
    with pytest.raises(ov.InputError, match=r"500 grains of 'Debris'.*0\.0001 GB"):
        blast(500)


def disc(count, duration, **options):
    """Circles whose rates differ a hundredfold, shuffled so that each block has them all."""
    world = ov.World(G=1)
    world.body("Star", 1, fixed=True)
    radii = np.random.default_rng(0).permutation(np.geomspace(0.1, 2.2, count))
    grains = world.swarm("Disc", np.outer(radii, (1, 0)), np.outer(radii**-0.5, (0, 1)))
    return world.run(duration, **options), grains, radii


@pytest.mark.parametrize(("modest", "digits"), [(2e7, 11), (7e6, 9), (1e5, 7)])
def test_each_grain_keeps_what_its_own_orbit_needs(monkeypatch, capsys, modest, digits):
    monkeypatch.setattr(limits, "MODEST_BYTES", modest)
    run, grains, radii = disc(150, 20)
    notices = re.findall(r"grains' paths are kept to about (\d+)", capsys.readouterr().err)
    assert notices == ([] if digits == 11 else [str(digits)])
    t = np.linspace(0, 20, 777)
    x, y, _ = np.moveaxis(run.position(grains, t), -1, 0)
    assert gap((x + 1j * y) / radii, np.exp(1j * t[:, None] * radii**-1.5)) < 1.5 * 10.0**-digits
    # The polynomial misses a circle by (ωh)⁸ / (8! 2⁸), which sets the angle between knots.
    least = 20 * radii**-1.5 / (math.factorial(8) * 2**8 * 10.0**-digits) ** (1 / 6)
    assert (np.diff(run._tracks[grains].paths.firsts) < 2 * least + 3).all()


def test_too_many_grains_are_refused_with_a_number_and_a_duration_that_fit(monkeypatch):
    monkeypatch.setattr(limits, "MODEST_BYTES", 2e5)
    monkeypatch.setattr(limits, "MAX_BYTES", 1e6)
    monkeypatch.setattr(swarms, "Block", None)  # only the pilot may fly
    with pytest.raises(ov.InputError, match="300 grains of 'Disc' need about") as refusal:
        disc(300, 20)
    monkeypatch.setattr(swarms, "Block", Block)
    advice = re.search(r"to about ([\d.]+), or use about (\d+) grains", str(refusal.value))
    for run, grains, _ in disc(300, float(advice[1])), disc(int(advice[2]), 20):
        assert 0.5e6 < run._tracks[grains].paths.rows.nbytes < 1e6


def test_costly_grains_that_the_pilot_misses_are_still_held_to_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 1e6)
    world = ov.World(G=1)
    world.body("Star", 1, fixed=True)
    world.swarm("Dust", [(1, 0), (100, 0)] * 64, [(0, 1), (0, 0.1)] * 64)
    with pytest.raises(ov.InputError, match="128 grains of 'Dust' need about"):
        world.run(100)


def test_a_grain_with_too_many_steps_ahead_is_refused_early(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 1e7)
    with pytest.raises(ov.InputError, match=r"would take about .* steps.*'Disc' is 0.1 m from"):
        disc(1, 1e6, max_steps=100_000)


def test_a_stray_grain_stays_on_the_point_mass_that_it_hits(capsys):
    def drop(falling):
        world = ov.World(G=1)
        world.body("Star", 1, fixed=True)
        grains = world.swarm("Dust", (1, 0), [(0, 1)] * (70 - falling) + [(0, 0)] * falling)
        return world.run(2).position(grains, 2)

    ends = drop(1)
    assert "1 of the grains of 'Dust' hit the point mass 'Star'" in capsys.readouterr().err
    assert gap(ends[:-1], (math.cos(2), math.sin(2), 0)) < 1e-12
    assert gap(ends[-1], 0) < 1e-8
    with pytest.raises(ov.InputError, match="gravity of a point mass is infinite"):
        drop(20)


def test_points_are_spread_evenly():
    ball, sphere = ov.ball_points(2000, 2), ov.sphere_points(2000, 2)
    assert gap(np.linalg.norm(sphere, axis=1), 2) < 1e-14
    assert np.linalg.norm(ball, axis=1).max() < 2
    assert gap(ball.T @ ball / 2000, 4 / 5 * np.eye(3)) < 0.01
    assert gap(sphere.T @ sphere / 2000, 4 / 3 * np.eye(3)) < 0.001
    holes, _ = KDTree(ball).query(ov.ball_points(2000, 1.8, seed=1))
    assert holes.max() < 1.1 * (32 / 3 * math.pi / 2000) ** (1 / 3)  # the mean spacing
    assert (ball == ov.ball_points(2000, 2)).all()
