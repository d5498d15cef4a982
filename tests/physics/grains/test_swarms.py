import math

import numpy as np
import pytest
from pytest import approx
from scipy.spatial import KDTree

import orbitviz as ov
from orbitviz.physics.grains import swarms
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


def test_points_are_spread_evenly():
    ball, sphere = ov.ball_points(2000, 2), ov.sphere_points(2000, 2)
    assert gap(np.linalg.norm(sphere, axis=1), 2) < 1e-14
    assert np.linalg.norm(ball, axis=1).max() < 2
    assert gap(ball.T @ ball / 2000, 4 / 5 * np.eye(3)) < 0.01
    assert gap(sphere.T @ sphere / 2000, 4 / 3 * np.eye(3)) < 0.001
    holes, _ = KDTree(ball).query(ov.ball_points(2000, 1.8, seed=1))
    assert holes.max() < 1.1 * (32 / 3 * math.pi / 2000) ** (1 / 3)  # the mean spacing
    assert (ball == ov.ball_points(2000, 2)).all()
