import math

import numpy as np
import pytest
from pytest import approx

import orbitviz as ov
from orbitviz.units import au, day, km
from tests.physics.helpers import GM, R, earth_world, fall_time, gap, kepler_world


def times(run, name):
    return [event.time for event in run.find(name)]


def test_a_drop_lands_on_time_and_stays():
    world, earth = earth_world()
    ball = world.body("Ball", position=(0, 2 * R))
    run = world.run(day)
    assert run.events == [ov.Event("impact", run.landed_at(ball), (ball, earth))]
    assert run.landed_at(ball) == approx(fall_time(2 * R, R), rel=1e-13)
    assert gap(run.position(ball, [run.events[0], day]), (0, R, 0)) < 1e-6
    assert run.speed(ball, run.events[0]) == 0
    assert world.run(day, until=ov.impact(ball)).duration == run.landed_at(ball)


@pytest.mark.parametrize("velocity", [(-500, -500, 0), (0, 0, 0)])
def test_nearly_radial_falls_end_in_an_impact(velocity):
    world, earth = earth_world()
    ball = world.body("Ball", position=(8000 * km, 1000 * km), velocity=velocity)
    run = world.run(day, until=ov.impact(ball, earth))
    orbit = run.orbit(ball, earth)
    a, e = orbit.semi_major_axis, orbit.eccentricity
    angles = np.arccos(np.clip((1 - np.array([math.hypot(8e6, 1e6), R]) / a) / e, -1, 1))
    start, end = (angles - e * np.sin(angles)) / orbit.mean_motion
    assert run.duration == approx(start - end, rel=1e-7)
    assert run.distance(ball, earth, run.duration) == approx(R, rel=1e-13)


def test_24_bodies_landing_together_give_24_impacts():
    world, _ = earth_world()
    for i, place in enumerate(ov.sphere_points(24, 2 * R)):
        ball = world.body(f"Ball {i}", position=place)
    for run in world.run(day), world.run(day, until=ov.impact(ball)):
        assert times(run, "impact") == approx([fall_time(2 * R, R)] * 24, rel=1e-12)


@pytest.mark.parametrize("depth", [0.01, -0.01])
def test_a_graze_of_a_centimetre_is_told_from_a_miss(depth):
    world, earth = earth_world()
    orbit = ov.Orbit.from_elements(earth, periapsis=R - depth, eccentricity=2, anomaly=-1.5)
    world.body("Meteor", orbit=orbit)
    assert len(world.run(day).events) == (depth > 0)


def test_two_massless_bodies_pass_within_half_a_metre_inside_one_step():
    world, earth = earth_world()
    one = ov.Orbit.circular(earth, 7000 * km, angle=-1)
    other = ov.Orbit.circular(earth, 7000 * km + 0.4, angle=-1, inclination=math.pi / 2)
    a, b = world.body("A", orbit=one), world.body("B", orbit=other)
    world.watch(ov.closest_approach(a, b, within=0.8), ov.distance_reaches(a, b, 1))
    world.watch(ov.closest_approach(a, b, within=0.3, name="closer"))
    run = world.run(2000)
    names = [event.name for event in run.events]
    assert names == ["distance_reaches", "closest_approach", "distance_reaches"]
    crossing = (1 / one.mean_motion + 1 / other.mean_motion) / 2
    assert run.events[1].time == approx(crossing, abs=1e-8)
    assert len(set(np.searchsorted(run.step_times, [e.time for e in run.events]))) == 1


def test_a_small_target_is_hit_in_empty_space():
    world = ov.World()
    target = world.body("Target", radius=0.5)
    shot = world.body("Shot", position=(-1e6, 0.3), velocity=(1000, 0))
    run = world.run(1e6, until=ov.impact(shot, target))
    assert run.duration == approx((1e6 - 0.4) / 1000, abs=1e-9)


@pytest.mark.parametrize("e", [1e-8, 0.3, 0.999])
def test_apsides_come_each_half_period_but_not_at_the_start(e):
    world, star, planet = kepler_world(e)
    world.watch(ov.periapsis(planet, star), ov.apoapsis(planet, star))
    run = world.run(200.5 * math.pi)
    assert [event.name for event in run.events] == ["apoapsis", "periapsis"] * 100
    assert [e.time / math.pi for e in run.events] == approx(range(1, 201), rel=1e-10, abs=1e-13 / e)


@pytest.mark.parametrize("centre", [0, au])
def test_circles_do_not_chatter(centre):
    world = ov.World()
    earth = world.add(ov.EARTH, position=(centre, 0), velocity=(0, 3e4 * bool(centre)))
    orbit = ov.Orbit.circular(earth, R, inclination=0.3)
    a = world.body("A", orbit=orbit)
    b = world.body("B", orbit=ov.Orbit.circular(earth, R, angle=0.3, inclination=0.3))
    world.watch(ov.periapsis(a, earth), ov.apoapsis(a, earth), ov.closest_approach(a, b))
    world.watch(ov.distance_reaches(a, earth, R))
    assert world.run(100 * orbit.period).events == []


def test_until_takes_a_count_and_a_list_and_logs_once():
    world, star, planet = kepler_world(0.5)
    world.watch(ov.apoapsis(planet, star))
    endings = [ov.apoapsis(planet, star, count=3), ov.distance_reaches(planet, star, 9)]
    run = world.run(1000, until=endings)
    assert run.duration == approx(5 * math.pi, rel=1e-13)
    assert len(run.events) == 3
    assert run.event("apoapsis", planet, count=2).time == approx(3 * math.pi)
    with pytest.raises(ov.InputError, match="the run has 3"):
        run.event("apoapsis", count=4)
    with pytest.raises(ov.InputError, match=r"never happened.*apoapsis"):
        run.event("impact")


@pytest.mark.parametrize(("direction", "halves"), [(0, [1, 2, 3]), (1, [2]), (-1, [1, 3])])
def test_conditions_fire_in_their_direction(direction, halves):
    world, _, planet = kepler_world(0.5)
    world.watch(ov.when(lambda t, state: state.position(planet)[1], direction, name="axis"))
    assert times(world.run(10), "axis") == approx(np.multiply(halves, math.pi), rel=1e-13)


def test_a_condition_may_be_true_or_false():
    world, _, planet = kepler_world(0)
    run = world.run(10, until=ov.when(lambda t, state: state.velocity(planet)[1] < 0))
    assert run.event("condition").time == run.duration == approx(math.pi / 2, rel=1e-13)


def test_a_hop_from_the_surface_shorter_than_a_step():
    world, _ = earth_world()
    up = np.array([0.6, 0.8, 0])
    ball = world.body("Ball", position=R * up, velocity=3 * up)
    world.watch(ov.when(lambda t, state: np.linalg.norm(state.position(ball)) - R + 1e-9))
    run = world.run(day, until=ov.impact(ball))
    flight = 2 * fall_time(1 / (1 / R - 4.5 / GM), R)
    assert run.duration == approx(flight, rel=1e-7)


def test_a_condition_that_holds_at_the_start_waits_for_its_return():
    world, _ = earth_world()
    ball = world.body("Ball", position=(0, R + 10), velocity=(0, 3))
    run = world.run(day, until=ov.when(lambda t, state: state.position(ball)[1] - R - 10))
    assert run.duration == approx(6 * (R + 10) ** 2 / GM, rel=1e-6)


def test_a_slow_level_shot_from_the_surface_lands_at_once():
    world, _ = earth_world()
    ball = world.body("Ball", position=(R, 0), velocity=(0, 100))
    assert 0 < world.run(day, until=ov.impact(ball)).duration < 0.01


def test_things_pass_through_what_is_not_solid():
    world, star, planet = kepler_world(0.5, math.pi, radius=1, solid=False)
    world.watch(ov.impact(planet, star, name="entry"))
    run = world.run(math.tau)
    assert [(e.name, e.time) for e in run.events] == [("entry", approx(math.pi / 2 + 0.5))]
    assert run.landed_at(planet) is None
    assert gap(run.position(planet, math.tau), planet.position) < 1e-13


def test_massive_bodies_stick_and_keep_their_momentum():
    world = ov.World(G=1)
    big = world.body("Big", 3, 0.2, velocity=(0, 0.1))
    small = world.body("Small", 1, 0.1, position=(1, 0), velocity=(0, 0.1))
    world.body("Far", 1, position=(0, 0, 40))
    run = world.run(5)
    assert run.event("impact").time == approx(fall_time(1, 0.3, 4), rel=1e-4)
    assert (run.landed_at(small), run.landed_at(big)) == (run.events[0].time, None)
    assert gap(run.momentum(np.linspace(0, 5, 50)), (0, 0.4, 0)) < 1e-13
    assert run.distance(big, small, 5) == approx(0.3, rel=1e-13)
    assert gap(run.barycentre(5) - run.barycentre(0), (0, 0.4, 0)) < 1e-13


def test_a_lander_rides_with_a_moving_moon():
    world, earth = earth_world()
    moon = world.add(ov.MOON, orbit=ov.Orbit.circular(earth, ov.MOON.distance))
    lander = world.body("Lander", orbit=ov.Orbit.from_state(moon, (0, 3000 * km), (0, 0)))
    run = world.run(20 * day)
    offsets = run.position(lander, [run.event("impact", moon), 20 * day], relative_to=moon)
    assert gap(offsets[0], offsets[1]) < 1e-5
    assert run.distance(lander, moon, 20 * day) == approx(moon.radius, abs=1e-5)


def test_a_run_that_ends_in_an_impact_ends_with_the_speed_of_arrival():
    world = ov.World(G=1)
    globe = world.body("Globe", mass=1, radius=1, fixed=True)
    ball = world.body("Ball", position=(2, 0))
    run = world.run(10, until=ov.impact(ball, globe))
    assert run.speed(ball, run.duration) == pytest.approx(1, rel=1e-12)  # v²/2 = 1/1 − 1/2
    assert world.run(10).speed(ball, run.duration + 1) == 0


def test_a_run_that_ends_in_an_impact_ends_with_the_acceleration_of_arrival():
    world, earth = earth_world()
    stone = world.body("Stone", position=(2 * R, 0))
    run = world.run(1e4, until=ov.impact(stone, earth))
    assert gap(run.acceleration(stone, run.duration), (-GM / R**2, 0, 0)) < 1e-12
