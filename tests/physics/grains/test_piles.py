import math
from dataclasses import replace

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.physics.grains import leapfrog, swarms
from orbitviz.physics.kernels import pile_steps
from orbitviz.support import progress

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
NO_BODIES = np.empty((0, 2))


def alone(duration=20.0, **options):
    """A heap whose G, mass and radius are 1, so that it falls together in about a unit of time."""
    world = ov.World(G=1)
    pile = world.pile("Heap", **{"radius": 1, "mass": 1, "count": 300, **options})
    return world.run(duration), pile


def test_a_pile_left_alone_stays_a_round_pile_of_the_size_and_binding_energy_of_a_ball():
    run, pile = alone(count=500)
    for t in (0, 20):
        x = run.position(pile, t)
        assert np.sqrt(5 * np.linalg.eigvalsh(np.cov(x.T))) == pytest.approx(1, abs=0.05)
        gaps = np.linalg.norm(x[:, None] - x, axis=2)[np.triu_indices(500, 1)]
        assert (1 / gaps).sum() / 500**2 == pytest.approx(3 / 5, rel=0.02)
        assert gaps.min() > 0.93 * 2 * pile.radius
        assert run.speed(pile, t).max() < 0.03 * math.sqrt(2)
        assert pile.bound_fraction(run, t) == 1


def test_momentum_and_angular_momentum_are_conserved_as_a_spinning_pile_flies_apart():
    run, pile = alone(spin=2, velocity=(3, -1, 2))
    x, v = run.position(pile, [0, 20]), run.velocity(pile, np.linspace(0, 20, 37))
    assert v.mean(axis=1) == pytest.approx(np.tile((3, -1, 2), (37, 1)), abs=1e-12)
    assert x[1].mean(axis=0) == pytest.approx([60, -20, 40], abs=1e-11)
    spins = np.cross(x - x.mean(axis=1, keepdims=True), v[[0, -1]]).mean(axis=1)
    assert spins[0, 2] == pytest.approx(2 / 5 * 2, rel=0.05)
    assert spins[1] == pytest.approx(spins[0], abs=1e-6)  # gravity is summed in single precision
    assert pile.bound_fraction(run, 20) < 0.5


def test_a_seed_repeats_on_any_number_of_cores_and_another_seed_differs(monkeypatch):
    def ending(seed, cores):
        leapfrog.settled.cache_clear()
        monkeypatch.setattr(swarms, "cores", lambda: cores)
        run, pile = alone(5, spin=1, seed=seed)
        return run.position(pile, 5)

    assert (ending(3, 1) == ending(3, 4)).all()
    assert np.abs(ending(3, 1) - ending(4, 1)).max() > 0.1


@pytest.mark.parametrize(("finer", "error"), [(1, 0.1), (100, 0.002)])
def test_two_grains_rebound_as_a_damped_spring_that_cannot_pull(finer, error):
    spring, zeta, h = (
        leapfrog.stiffness(2),
        leapfrog.DAMPING_RATIO,
        leapfrog.contact_step(2) / finer,
    )
    state, steps = np.zeros((3, 3, 2)), 12 * finer
    state[0, 0], state[1, 0] = (-1 - h / 2, 1 + h / 2), (1, -1)
    laws = np.array([[0, 1]], np.int32), spring, zeta * math.sqrt(2 * spring), NO_BODIES
    still = np.empty((2 * steps + 1, 0, 3)), np.zeros((steps + 1, 2, 3))
    pile_steps.leap(state, *laws, *still, 0.0, h, np.full((2, 5), np.inf))
    # They part when the spring and the dashpot cancel, at this phase of the damped oscillation.
    phase = math.pi - 2 * math.asin(zeta)
    restitution = math.exp(-zeta * phase / math.sqrt(1 - zeta**2))
    assert state[1, 0] == pytest.approx([-restitution, restitution], rel=error)


def test_two_grains_rest_where_the_spring_balances_their_gravity():
    run, pile = alone(count=2)
    gap = math.dist(*run.position(pile, 20)) / pile.radius
    # Kicked at every 2θ of phase, a spring is caught at θ cot θ of its mean, but for damping.
    angle = math.pi * pile_steps.SUBSTEPS / leapfrog.STEPS_A_CONTACT / 2
    force = leapfrog.stiffness(2) * (2 - gap)
    assert force == pytest.approx(angle / math.tan(angle) / gap**2, rel=0.04)


@pytest.mark.parametrize("shift", [0, 1e7])
def test_the_sum_of_gravity_and_the_neighbours_match_numpy_even_far_from_the_guide(shift):
    x = leapfrog.settled(203, 0) + shift
    heap = leapfrog.Grains(x, 0 * x, NO_BODIES)
    apart = x - x[:, None]
    gaps = np.linalg.norm(apart, axis=2) + np.diag(np.full(203, np.inf))
    assert np.abs(heap._pull.T - (apart / gaps[..., None] ** 3).sum(axis=1)).max() < 2e-5
    assert heap._pairs.tolist() == np.argwhere(np.tril(gaps < pile_steps.REACH)).tolist()


def test_a_pile_too_light_to_matter_moves_as_a_swarm_about_a_moving_planet():
    world = ov.World()
    earth = world.add(ov.EARTH, velocity=(500, 0, 200))
    orbit = ov.Orbit.from_elements(earth, periapsis=8e6, eccentricity=0.5, inclination=1)
    pile = world.pile("Heap", radius=1e4, mass=1e-3, count=2, orbit=orbit)
    # Grains that start clear of each other never touch.
    middle = pile.positions.mean(axis=0)
    pile = world._setup.swarms[0] = replace(pile, positions=middle + 9 * (pile.positions - middle))
    swarm = world.swarm("Dust", pile.positions, pile.velocities)
    run = world.run(orbit.period / 2)
    t = np.linspace(0, run.duration, 101)
    spread = np.ptp(run.position(swarm, t), axis=1).max()
    assert run.position(pile, t) == pytest.approx(run.position(swarm, t), abs=1e-3 * spread)
    assert run.velocity(pile, t) == pytest.approx(run.velocity(swarm, t), abs=1e-6 * spread)


def test_between_knots_velocity_and_acceleration_are_the_derivatives_of_position():
    run, pile = alone(3, spin=1.2)
    t, dt = np.random.default_rng(0).uniform(0.1, 2.9, 50), 1e-6
    for value, rate in ((run.position, run.velocity), (run.velocity, run.acceleration)):
        slope = (value(pile, t + dt) - value(pile, t - dt)) / (2 * dt)
        assert slope == pytest.approx(rate(pile, t), abs=1e-6)


def test_grains_stop_on_a_solid_surface_when_free_fall_says_and_ride_with_it():
    world = ov.World()
    world.body("Marker", position=(0, 1e9))  # so that the Earth is not the first body
    earth = world.add(ov.EARTH, velocity=(0, 300))
    start = 2 * earth.radius
    pile = world.pile(
        "Heap", radius=1e3, density=2000, count=50, position=(start, 0), velocity=(0, 300)
    )
    fall = math.sqrt(start**3 / (2 * earth.gm)) * (math.pi / 4 + 1 / 2)
    run = world.run(3 * fall)
    assert run.distance(pile, earth, fall - 0.5).min() > earth.radius
    for t in (fall + 0.5, 3 * fall):
        assert run.distance(pile, earth, t) == pytest.approx(earth.radius, rel=1e-12)
        assert not run.velocity(pile, t, earth).any()


def test_clumps_are_the_groups_that_touch_less_what_escapes():
    world = ov.World(G=1)
    pile = world.pile("Heap", radius=1, mass=1, count=300)
    x, v = pile.positions.copy(), np.zeros((300, 3))
    cap = np.argsort(x[:, 0])[-100:]
    x[cap] += (10, 0, 0)
    v[cap[0]] = (0, 5, 0)
    pile = world._setup.swarms[0] = replace(pile, positions=x, velocities=v)
    run = world.run(0.01)
    large, small = pile.clumps(run, 0)
    assert (len(large), set(small)) == (200, set(cap[1:]))
    assert pile.bound_fraction(run, 0) == 2 / 3
    assert len(pile.clumps(run, 0, least=100)) == 1
    with pytest.raises(ov.InputError, match="one time"):
        pile.clumps(run, [0, 0.01])


def test_progress_rises_to_one():
    heard = []

    class Ear(progress.Listener):
        def report(self, task, fraction):
            if task == "Moving Heap":
                heard.append(fraction)

    with progress.listening(Ear()):
        alone(2)
    assert len(heard) > 10
    assert heard == sorted(heard)
    assert heard[-1] == 1


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"count": 1}, "from 2 to 20,000"),
        ({"count": 20_001}, "from 2 to 20,000"),
        ({"radius": 0}, "more than zero"),
        ({"density": 1}, "exactly one"),
        ({"mass": None}, "exactly one"),
        ({"mass": -1}, "more than zero"),
        ({"spin": math.nan}, "finite"),
        ({"seed": -1}, "seed"),
        ({"position": (1e12, 0)}, "rounding"),
        ({"position": (1, 0), "orbit": ov.Orbit.circular(1.0, 5)}, "Give one"),
        ({"duration": 1e9}, "limit of 5,000,000 steps"),
    ],
)
def test_bad_input_is_refused(options, words):
    with pytest.raises(ov.InputError, match=words):
        alone(**options)


@pytest.mark.parametrize(
    ("radius", "miss", "words"), [(20, 0, "inside"), (0, 0, "point mass|close"), (0, 0.9, "close")]
)
def test_a_start_inside_a_body_or_a_fall_on_a_point_mass_is_refused(radius, miss, words):
    world = ov.World(G=1)
    world.body("Star", mass=1000, radius=radius, fixed=True)
    world.pile("Heap", radius=1, mass=1, count=100, position=(10, 0), velocity=(0, miss))
    with pytest.raises(ov.InputError, match=words):
        world.run(3, max_steps=20_000)
