import math

import numpy as np
import pytest
from pytest import approx

import orbitviz as ov
from orbitviz.units import day, km
from tests.physics.helpers import GM, R, earth_world, fall_time, gap, kepler_world


def toss(radius, mary_laps, sandwich_laps, throw=None):
    world, earth = earth_world()
    orbit = ov.Orbit.circular(earth, radius * km)
    peter = world.body("Peter", orbit=orbit)
    mary = world.body("Mary", orbit=ov.Orbit.circular(earth, radius * km, angle=0.05 * math.tau))
    if throw is None:
        throw = math.sqrt(2 - (sandwich_laps / (mary_laps - 0.05)) ** (2 / 3)) - 1
    sandwich = world.release("Sandwich", peter, prograde=throw * orbit.speed)
    run = world.run((mary_laps - 0.05) * orbit.period, until=ov.impact(sandwich))
    return run, run.distance(sandwich, mary, run.duration), run.orbit(sandwich, earth)


@pytest.mark.parametrize(
    ("row", "time"), [((7000, 1, 1), 5537.09), ((22000, 1, 1), 30850.95), ((22000, 2, 1), 63325.64)]
)
def test_the_sandwich_is_caught(row, time):
    run, miss, _ = toss(*row)
    assert run.duration == approx(time, abs=0.005)
    assert miss < 1e-5


@pytest.mark.parametrize(("row", "time"), [((22000, 1, 2), 7111.36), ((22000, 1, 1, -1), 5321.75)])
def test_the_sandwich_crashes(row, time):
    assert toss(*row)[0].event("impact").time == approx(time, abs=0.005)


def test_the_sandwich_misses_or_escapes():
    assert toss(22000, 2, 1, 0.164)[1] == approx(3216 * km, abs=500)
    assert not toss(22000, 1, 1, 0.42)[2].bound


def test_a_hohmann_transfer_ends_on_a_circle():
    world, earth = earth_world()
    low, high = 6678 * km, 42164 * km
    craft = world.body("Craft", orbit=ov.Orbit.circular(earth, low))
    first = math.sqrt(GM / low) * (math.sqrt(2 * high / (low + high)) - 1)
    second = math.sqrt(GM / high) * (1 - math.sqrt(2 * low / (low + high)))
    world.burn(craft, 1000, prograde=first)
    world.burn(craft, ov.apoapsis(craft, earth), prograde=second, name="circularise")
    run = world.run(3 * day)
    assert [event.name for event in run.events] == ["burn", "apoapsis", "circularise"]
    transfer = math.pi * math.sqrt(((low + high) / 2) ** 3 / GM)
    assert run.event("circularise").time == approx(1000 + transfer, rel=1e-12)
    assert run.orbit(craft, earth, 3 * day).eccentricity < 1e-12
    assert run.speed(craft, 1000) == approx(math.sqrt(GM / low) + first, rel=1e-13)
    assert run.speed(craft, 1000 - 1e-9) == approx(math.sqrt(GM / low), rel=1e-13)


def test_directions_are_taken_from_the_body_that_pulls_hardest():
    world, earth = earth_world()
    moon = world.add(ov.MOON, orbit=ov.Orbit.circular(earth, ov.MOON.distance))
    craft = world.body("Craft", orbit=ov.Orbit.circular(moon, 2000 * km, angle=math.pi / 2))
    world.burn(craft, prograde=1, radial=2, normal=3, delta_v=(10, 0))
    world.burn(craft, radial=1, about=earth)
    first, second = world.run(1).events
    assert first.delta_v == approx([9, 2, 3])
    assert second.delta_v == approx(craft.position / np.linalg.norm(craft.position))


def test_a_burn_at_the_last_instant_counts_and_a_later_one_does_not():
    world = ov.World()
    craft = world.body("Craft")
    world.burn(craft, 5, delta_v=(1, 0))
    world.burn(craft, 6, delta_v=(1, 0))
    assert world.run(5).velocity(craft, 5) == approx([1, 0, 0])


def test_a_release_rides_with_its_parent_and_only_then_has_events():
    world, star, planet = kepler_world(0.5)
    probe = world.release("Probe", planet, ov.periapsis(planet, star), prograde=-0.1)
    spare = world.release("Spare", planet, 99)
    world.burn(planet, math.pi, normal=1e-9)
    world.watch(ov.apoapsis(probe, star))
    run = world.run(9)
    assert run.released_at(probe) == approx(math.tau)
    assert (run.released_at(planet), run.released_at(spare)) == (0, math.inf)
    assert gap(run.position(probe, np.linspace(0, 6, 30), relative_to=planet), 0) == 0
    half = run.orbit(probe, star, run.event("release")).period / 2
    assert [event.time for event in run.find("apoapsis")] == approx([math.tau + half])


def test_a_throw_leaves_a_solid_station_and_hits_it_on_return():
    world, earth = earth_world()
    orbit = ov.Orbit.circular(earth, 7000 * km)
    station = world.body("Station", mass=4e5, radius=50, orbit=orbit)
    ball = world.release("Ball", station, normal=1)
    run = world.run(day, until=ov.impact(ball, station))
    assert run.duration == approx(orbit.period / 2 - 50, abs=0.1)
    assert run.energy(0, ball) == approx(orbit.energy + 0.5, rel=1e-12)


def test_a_rocket_waits_on_the_ground_and_a_wreck_stays_there():
    world, _ = earth_world()
    rocket = world.body("Rocket", position=(R, 0))
    world.burn(rocket, 100, radial=math.sqrt(GM / R))  # enough to reach 2R
    world.burn(rocket, 9000, prograde=50)
    run = world.run(day)
    assert [event.name for event in run.events] == ["burn", "impact"]
    assert gap(run.position(rocket, 99), (R, 0, 0)) == 0
    assert run.landed_at(rocket) == approx(100 + 2 * fall_time(2 * R, R), rel=1e-12)
