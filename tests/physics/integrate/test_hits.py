"""Bodies that stick or merge, against closed forms, what must be kept, and another solver."""

import itertools
import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

import orbitviz as ov
from orbitviz.physics.model import limits
from orbitviz.support import progress
from orbitviz.units import hour
from tests.physics.helpers import gap

BOTH = pytest.mark.parametrize("collisions", ["stick", "merge"])


def glance(collisions="stick", G=1e-30, **big):
    """With no gravity to speak of, they touch at t = 2. Their angular momentum is 3/4 × 0.9."""
    world = ov.World(G=G, collisions=collisions)
    a = world.body("Big", 3, 1, velocity=(0.25, 0), **big)
    b = world.body("Small", 1, 0.5, position=(3.2, 0.9), velocity=(-0.75, 0))
    return world, a, b


def crowd(seed, collisions):
    """Six balls that fall together, and a seventh that circles them."""
    rng, world = np.random.default_rng(seed), ov.World(G=1, collisions=collisions)
    for i, place in enumerate(ov.sphere_points(6, 3)):
        mass, radius = rng.uniform(0.3, 3), rng.uniform(0.4, 0.9)
        world.body(f"Ball {i}", mass, radius, place * rng.uniform(1, 2), rng.normal(0, 0.2, 3))
    world.body("Far", 2, position=(14, 0, 3), velocity=(0, 0.9, 0))
    return world


def test_two_earths_keep_their_angular_momentum():
    world = ov.World()
    world.add(ov.EARTH, name="A", position=(-3e7, 0), velocity=(0, -900))
    world.add(ov.EARTH, name="B", position=(3e7, 0), velocity=(0, 900))
    run = world.run(12 * hour)
    assert run.find("impact")
    about_z = run.angular_momentum(np.linspace(0, run.duration, 50))[:, 2]
    assert about_z == approx(2 * ov.EARTH.mass * 3e7 * 900, rel=1e-13)


def test_a_stuck_pair_turns_as_two_uniform_balls():
    world, a, b = glance()
    run, inertia = world.run(500), 0.75 * 1.5**2 + 0.4 * (3 + 0.25)
    spin, times = 0.675 / inertia, np.linspace(2.001, 500, 99)
    angles = math.atan2(0.9, 1.2) + spin * (times - 2)
    arms = 1.5 * np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])
    assert gap(run.position(b, times, a), arms) < 1e-11
    assert gap([run.spin(a, times), run.spin(b, times)], (0, 0, spin)) < 1e-14
    assert run.energy(times) == approx(0.675**2 / (2 * inertia), rel=1e-12)
    assert gap(run.axes(a, 500), Rotation.from_rotvec((0, 0, -498 * spin)).as_matrix()) < 1e-11
    assert not run.spin(a, 1).any()


def test_a_meteorite_does_not_skate_round_a_planet():
    world = ov.World()
    earth = world.add(ov.EARTH)
    rock = world.body("Rock", 1000, position=(7e6, 0), velocity=(-3000, 5000))
    run = world.run(2 * hour)
    spin = 1000 * 7e6 * 5000 / (0.4 * earth.mass * earth.radius**2)
    assert run.spin(earth, run.duration)[2] == approx(spin, rel=1e-9, abs=0)
    assert run.speed(rock, run.duration, earth) < 1e-15
    assert len(run.step_times) < 100


def test_a_pair_rocks_in_a_tide_as_another_solver_says():
    world = ov.World(G=1)
    world.body("Star", 1000, fixed=True)
    a = world.body("A", 1, 0.5, (20, 0), (0, 7))
    b = world.body("B", 1, 0.5, (20.9, 0.8), (0, 6.5))
    run = world.run(30)
    hit = run.event("impact")

    def rates(_, state):
        arm = 0.5 * np.array([math.cos(state[2]), math.sin(state[2])])
        ahead, behind = (-1000 * x / (x @ x) ** 1.5 for x in (state[:2] + arm, state[:2] - arm))
        torque = arm[0] * (ahead - behind)[1] - arm[1] * (ahead - behind)[0]
        return [*state[3:], *(ahead + behind) / 2, torque / (2 * 1.4 * 0.25)]

    x, y, _ = run.position(b, hit, a)
    centre = (run.position(a, hit) + run.position(b, hit))[:2] / 2
    drift = (run.velocity(a, hit) + run.velocity(b, hit))[:2] / 2
    start = [*centre, math.atan2(y, x), *drift, run.spin(a, hit)[2]]
    end = solve_ivp(rates, (hit.time, 30), start, "DOP853", rtol=1e-13, atol=1e-13).y[:, -1]
    assert gap(run.position(b, 30, a), (math.cos(end[2]), math.sin(end[2]), 0)) < 1e-8
    assert run.spin(b, 30)[2] == approx(end[5], abs=1e-8)


@BOTH
@pytest.mark.parametrize("seed", range(8))
def test_a_crowd_keeps_what_it_must(seed, collisions):
    run = crowd(seed, collisions).run(60)
    hits, times = run.find("impact"), np.linspace(0, 60, 200)
    assert len(hits) >= 3
    assert gap(run.momentum(times), run.momentum(0)) < 1e-12
    assert gap(run.angular_momentum(times), run.angular_momentum(0)) < 1e-11
    mass = sum(body.mass for body in run.bodies)
    assert gap(run.barycentre(60), run.barycentre(0) + 60 * run.momentum(0) / mass) < 1e-11
    assert sum(run.mass(body, times) for body in run.bodies) == approx(mass, rel=1e-14)
    volume = sum(run.radius(body, times) ** 3 for body in run.bodies)
    assert volume == approx(volume[0], rel=1e-14)
    ends = sorted({0, 60, *(hit.time for hit in hits)})
    for start, end in itertools.pairwise(ends):
        assert np.ptp(run.energy(np.linspace(start, end, 20)[1:-1])) < 1e-11
    for hit in hits if collisions == "stick" else ():
        assert run.energy(hit) < run.energy(ov.before(hit))
        a, b = hit.bodies
        assert run.distance(a, b, 60) == approx(a.radius + b.radius, rel=1e-11)


@BOTH
@pytest.mark.parametrize("lands", ["before", "after"])
def test_what_has_landed_goes_round(lands, collisions):
    world, a, _ = glance(collisions)
    start = {"position": (0, 0.3, 2 if lands == "before" else 6), "velocity": (0.1, 0, -1)}
    lander = world.body("Lander", **start)
    grains = world.swarm("Grains", start["position"], start["velocity"])
    run, times = world.run(40), np.linspace(8, 40, 9)
    assert (run.landed_at(lander) < 2) == (lands == "before")
    offsets, spin = run.position(lander, times, a), run.spin(a, 40)
    assert gap(Rotation.from_rotvec(np.outer(times - 8, spin)).apply(offsets[0]), offsets) < 1e-12
    assert run.distance(lander, a, 40) == approx(run.radius(a, 40), rel=1e-12)
    assert run.speed(lander, 40, a) > 0.01
    for measure in (run.position, run.velocity, run.acceleration):
        assert gap(measure(grains, times)[:, 0], measure(lander, times)) < 1e-9


@BOTH
def test_sand_keeps_to_the_ground_of_a_ball_that_has_both_spins(collisions):
    world, a, _ = glance(collisions, G=0.05, spin=0.1, pole=(1, 0, 1))
    sand, h = world.sand("Sand", a, 60), 1e-4  # the merged ball spins much of it off
    run = world.run(9)
    down = np.abs(run.distance(sand, a, 8) - run.radius(a, 8)) < 1e-9
    assert down.sum() > 10
    for measure, rate in ((run.position, run.velocity), (run.velocity, run.acceleration)):
        slope = (measure(sand, 8 + h) - measure(sand, 8 - h)) / (2 * h)
        assert gap(slope[down], rate(sand, 8)[down]) < 1e-8


def test_each_of_a_stuck_pair_keeps_its_own_force():
    world, a, b = glance()
    for body in (a, b):
        world.force(lambda t, x, v: (0, 0, -2), on=body)
    run = world.run(10)
    assert gap(run.momentum(10), (0, 0, -80)) < 1e-12
    assert gap(run.spin(a, 10), run.spin(a, 3)) < 1e-13


def test_a_pair_that_parts_keeps_its_spins():
    world, a, b = glance()
    world.burn(b, at=10, radial=2, about=a)
    run = world.run(20)
    kick = run.event("burn")
    gained = np.cross(run.position(b, kick), kick.delta_v)
    assert gap(run.angular_momentum(20), run.angular_momentum(0) + gained) < 1e-13
    assert gap(run.axes(b, 20), run.axes(a, 20)) < 1e-13
    assert run.distance(a, b, 20) > 20


def test_a_rocket_leaves_a_turning_pair_when_its_thrust_beats_its_weight_there():
    world = ov.World(G=1)
    a = world.body("A", 1, 1, (-1, 0), (0, -0.1))
    world.body("B", 1, 1, (1 + 1e-9, 0), (0, 0.1))
    rocket = world.body("Rocket", position=(-1, 0, 1), velocity=a.velocity)
    world.engine(rocket, exhaust_speed=10, stages=[(9, 1, 30)], direction=(0, 0, 1), at=1)
    run = world.run(28)
    (liftoff,) = run.find("liftoff")
    assert 3 / run.mass(rocket, liftoff) == approx(1 + 5**-1.5, rel=1e-6)


def test_points_that_stick_to_a_massless_ball_turn_as_a_dumbbell():
    world = ov.World(G=1e-30)
    world.body("Hub", radius=1)
    a = world.body("A", 1, position=(0, 2, 0), velocity=(0, -1, 0))
    b = world.body("B", 1, position=(4, 0.5, 0), velocity=(-1, -1, 0))
    run = world.run(50)
    assert len(run.find("impact")) == 2
    assert gap(run.angular_momentum(50), run.angular_momentum(0)) < 1e-11
    assert run.distance(a, b, 50) == approx(run.distance(a, b, 10), rel=1e-12)


def test_nothing_turns_on_a_fixed_body_or_a_string():
    world = ov.World(G=1)
    planet = world.body("Planet", 5, 1, fixed=True)
    moon = world.body("Moon", 1, 0.3, (3, 0), (0, 0.4))
    bob = world.body("Bob", 3e-9, 0.5, (0, 0, 50))
    world.body("Shot", 1e-9, 0.1, (2, 0.3, 50), (-1, 0))
    world.string(bob, anchor=(0, 0, 60))
    run = world.run(8)
    assert len(run.find("impact")) == 2
    assert run.speed(moon, 8) == 0
    assert not np.any([run.spin(body, 8) for body in (planet, moon, bob)])
    assert math.dist(run.position(bob, 8), (0, 0, 60)) == approx(10, rel=1e-12)


@BOTH
def test_thinned_paths_tell_the_same_story(collisions, monkeypatch):
    world = crowd(0, collisions)
    full, times = world.run(60), np.linspace(0, 60, 50)
    monkeypatch.setattr(limits, "MAX_BYTES", len(full.step_times) * 7 * 240)
    notices = []
    monkeypatch.setattr(progress, "notice", notices.append)
    thin = world.run(60)
    assert notices
    for body in full.bodies:
        for measure in (ov.Run.position, ov.Run.spin, ov.Run.axes):
            assert gap(measure(thin, body, times), measure(full, body, times)) < 1e-6


def test_the_step_limit_names_a_turning_pair():
    world, _, _ = glance()
    with pytest.raises(ov.InputError, match=r"'Big' and what has stuck to it turn.*merge"):
        world.run(1e5, max_steps=500)


def test_a_merger_in_closed_form():
    world, a, b = glance("merge")
    run, radius = world.run(1e6), 1.125 ** (1 / 3)
    inertia = 0.4 * 4 * radius**2
    assert [(e.name, e.bodies) for e in run.events] == [("impact", (b, a)), ("merge", (b, a))]
    assert run.event("merge").time == run.landed_at(b) == approx(2)
    assert (run.mass(a, [1, 3]).tolist(), run.mass(b, [1, 3]).tolist()) == ([3, 4], [1, 0])
    assert (run.radius(a, 3), run.radius(b, 3)) == (approx(radius), 0)
    assert gap([run.position(a, 3), run.position(b, 3)], (0.8, 0.225, 0)) < 1e-14
    assert gap(run.spin(a, 1e6), (0, 0, 0.675 / inertia)) < 1e-14
    assert run.energy(1e6) == approx(0.675**2 / (2 * inertia))
    assert len(run.step_times) < 100


def test_a_fixed_star_grows_and_pulls_harder():
    world = ov.World(G=1, collisions="merge")
    star = world.body("Star", 1, 1, fixed=True)
    world.body("Planet", 1, 1, (3, 0), (0, 0.2))
    probe = world.body("Probe", position=(0, 0, 30), velocity=(0.2, 0, 0))
    run = world.run(20)
    assert (run.mass(star, 20), run.radius(star, 20)) == (2, approx(2 ** (1 / 3)))
    assert not run.position(star, 20).any()
    assert gap(run.angular_momentum(20), (0, 0, 0.6)) < 1e-13
    assert gap(run.gravity((0, 4), 20), (0, -2 / 16, 0)) < 1e-15
    assert run.orbit(probe, star, 20).gm == 2
    assert run.energy(20, probe) == approx(run.orbit(probe, star, 20).energy)


@pytest.mark.parametrize("seed", range(3))
def test_grains_fly_and_land_as_massless_bodies_do(seed):
    world, rng = crowd(seed, "merge"), np.random.default_rng(seed)
    places, speeds = ov.ball_points(30, 1.5, seed), rng.normal(0, 0.6, (30, 3))
    places[:10] += (0, 0, 9)
    grains = world.swarm("Grains", places, speeds)
    twins = [world.body(f"Twin {i}", 0, 0, places[i], speeds[i]) for i in range(30)]
    run = world.run(15)
    assert len(run.find("merge")) >= 3
    times = np.union1d(np.linspace(0, 15, 40), [e.time + 1e-3 for e in run.find("merge")])
    for i, twin in enumerate(twins):
        assert gap(run.position(grains, times)[:, i], run.position(twin, times)) < 1e-6
        assert gap(run.energy(times, grains)[:, i], run.energy(times, twin)) < 1e-6


def test_a_ball_takes_what_it_grows_round():
    world = ov.World(G=1e-30, collisions="merge")
    a = world.body("A", 1, 1, (-2, 0), (1, 0))
    world.body("B", 1, 1, (2, 0), (-1, 0))
    world.body("Pebble", 1e-3, 0.01, (0, 1.1))
    probe, dust = world.body("Probe", position=(0, -1.1)), world.swarm("Dust", (0, 0, 1.1))
    run = world.run(2)
    assert [event.time for event in run.find("merge")] == approx([1, 1])
    assert run.mass(a, 2) == approx(2.001)
    assert [run.distance(probe, a, 2), *run.distance(dust, a, 2)] == approx([run.radius(a, 2)] * 2)


def test_a_pile_lands_on_the_merged_ball():
    world, a, _ = glance("merge", G=1)
    heap = world.pile("Heap", radius=0.2, mass=1e-4, count=20, position=(1, 0, 6))
    run = world.run(12)
    assert run.distance(heap, a, 12) == approx(run.radius(a, 12), rel=1e-9)


@BOTH
def test_a_run_that_ends_in_a_hit_ends_as_they_arrive(collisions):
    world, a, b = glance(collisions)
    run = world.run(9, until=ov.impact(a, b))
    assert (run.speed(b, run.duration, a), run.mass(b, run.duration)) == (approx(1), 1)
    assert gap(run.angular_momentum(run.duration), (0, 0, 0.675)) < 1e-14


def test_bad_requests_to_merge():
    with pytest.raises(ov.InputError, match='Give "stick" or "merge"'):
        ov.World(collisions="bounce")
    world = ov.World(G=1, collisions="merge")
    world.interior(world.body("Dense", 9, 0.5))
    world.body("Fluffy", 1, 1, (3, 0))
    with pytest.raises(ov.InputError, match="interior cannot grow"):
        world.run(5)


def test_the_totals_know_where_spread_mass_lies():
    world = ov.World(G=1)
    world.extended("Bar", [(0, 2, 0), (0, 4, 0)], 5, velocity=(1, 0))
    assert gap(world.run(1).angular_momentum(1), (0, 0, -15)) < 1e-14
    world = ov.World(G=1)
    world.interior(world.body("Planet", 8, 2, fixed=True), cavity=((1, 0), 1))
    world.body("Moon", 1, position=(9, 0))
    assert gap(world.run(1).barycentre(0), (1, 0, 0)) < 1e-15
