import math
import subprocess
import sys

import numpy as np
import pytest
import rebound

import orbitviz as ov
from orbitviz.physics.kernels.radau import NODES, TO_VELOCITY
from orbitviz.units import au, day, km
from tests.physics.helpers import gap, kepler_state, kepler_world


@pytest.mark.parametrize("power", range(1, 15))
def test_the_quadrature_is_exact_to_degree_14(power):
    assert TO_VELOCITY[-1] @ NODES[:-1] ** power == pytest.approx(1 / (power + 1), abs=3e-16)


@pytest.mark.parametrize("mass", [0, 1e-3, 1])
def test_energy_holds_for_100_eccentric_orbits_between_steps_too(mass):
    world = ov.World(G=1)
    star = world.body("Star", 1, fixed=not mass)
    shape = ov.Orbit.from_elements(star, semi_major_axis=1, eccentricity=0.9)
    world.body("Planet", mass, orbit=shape)
    run = world.run(100 * math.tau / math.sqrt(1 + mass))
    energy = run.energy(np.linspace(0, run.duration, 20_001))
    assert gap(energy / energy[0], 1) < 1e-13


@pytest.mark.parametrize("e", [0, 0.5, 0.9, 0.99])
def test_states_between_steps_follow_keplers_equation(e):
    world, _, planet = kepler_world(e)
    run = world.run(3 * math.tau)
    t = np.linspace(0.1, run.duration - 0.1, 2000)
    position, velocity = kepler_state(e, t)
    assert gap(run.position(planet, t), position) < 1e-10
    assert gap(run.velocity(planet, t), velocity) < 1e-8
    r = np.linalg.norm(position, axis=1)[:, None]
    assert gap(run.acceleration(planet, t) * r**2, -position / r) < 1e-7


def test_the_figure_eight_closes():
    world = ov.World(G=1)
    x, v = np.array([0.97000436, -0.24308753]), np.array([-0.93240737, -0.86473146])
    for name, place, speed in ("A", x, -v / 2), ("B", -x, -v / 2), ("C", 0 * x, v):
        world.body(name, 1, position=place, velocity=speed)
    run = world.run(6.32591398)
    for body in run.bodies:  # the published start has eight decimals
        assert gap(run.position(body, run.duration), body.position) < 1e-7
    assert gap(run.momentum(3.0), 0) < 1e-14
    assert gap(run.angular_momentum(3.0), 0) < 1e-14
    assert len(run.step_times) < 300  # though each acceleration passes through zero


@pytest.mark.parametrize("seed", range(8))
def test_random_systems_agree_with_rebound(seed):
    random, world, peer = np.random.default_rng(seed), ov.World(G=1), rebound.Simulation()
    for i in range(3 + seed % 4):
        mass = random.uniform(0.1, 1) * (i != 3)
        x, v = random.normal(size=3), random.normal(size=3) / 2
        world.body(f"Body {i}", mass, position=x, velocity=v)
        peer.add(m=mass, x=x[0], y=x[1], z=x[2], vx=v[0], vy=v[1], vz=v[2])
    run = world.run(5)
    for t in 1.234, 5:
        peer.integrate(t)
        for body, particle in zip(run.bodies, peer.particles, strict=True):
            assert gap(run.position(body, t), particle.xyz) < 1e-10
            assert gap(run.velocity(body, t), particle.vxyz) < 1e-10


def test_metres_stay_steady_at_one_au():
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    orbit = ov.Orbit.circular(sun, au, angle=0.7)
    ship = world.body("Ship", orbit=orbit)
    tool = world.release("Tool", ship, normal=1e-6)
    run = world.run(30 * day)
    t, n = np.linspace(0, run.duration, 500), orbit.mean_motion
    offset = run.position(tool, t, relative_to=ship)
    assert gap(offset[:, 2], 1e-6 / n * np.sin(n * t)) < 1e-9
    assert gap(offset[:, :2], 0) < 1e-4
    near = run.position(tool, 20 * day + np.arange(200.0), relative_to=ship)
    assert gap(np.diff(near, 2, axis=0), 0) < 1e-9  # positions there round to 3e-5 m


def test_a_low_satellite_of_a_moving_earth_takes_ordinary_steps():
    world = ov.World()
    sun = world.add(ov.SUN)
    earth = world.add(ov.EARTH, orbit=ov.Orbit.circular(sun, au))
    orbit = ov.Orbit.circular(earth, 7000 * km)
    satellite = world.body("Satellite", orbit=orbit)
    run = world.run(10 * orbit.period)
    assert gap(run.distance(satellite, earth, run.step_times), 7000 * km) < 2  # the Sun's tide
    assert len(run.step_times) < 600


def test_a_body_balanced_between_two_stars_stays_there():
    world = ov.World(G=1)
    world.body("Heavy", 4, position=(-0.2, 0), fixed=True)
    world.body("Light", 1, position=(0.1, 0), fixed=True)
    mote = world.body("Mote")
    run = world.run(0.1)
    assert gap(run.position(mote, 0.1), 0) < 1e-12
    assert len(run.step_times) < 100


def test_imports_stay_light():
    code = """
import sys, orbitviz as ov
ov.Orbit, ov.EARTH, ov.impact, ov.ball_points
print("numba" in sys.modules, "scipy" in sys.modules)
import numba
before = set(sys.modules)
ov.World
print([name for name in set(sys.modules) - before if name.startswith("scipy")])
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.splitlines() == ["False False", "[]"]
