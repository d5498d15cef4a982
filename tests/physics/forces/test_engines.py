"""Finite burns, against Tsiolkovsky's equation and its integral."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import orbitviz as ov
from tests.physics.helpers import GM, R, earth_world, gap

U = 3000.0


def rocket_in_space(velocity=(0, 0), **engine):
    world = ov.World()
    rocket = world.body("Rocket", velocity=velocity)
    usual = {"exhaust_speed": U, "stages": [(90, 10, 60)], "direction": (0, 2)}
    world.engine(rocket, **usual | engine)
    return world, rocket


def rocket_on_pad(seconds, **engine):
    world, earth = earth_world()
    rocket = world.body("Rocket", position=(0.6 * R, 0.8 * R))
    usual = {"exhaust_speed": U, "stages": [(90, 10, seconds)], "direction": "radial"}
    world.engine(rocket, **usual | engine)
    return world, earth, rocket


def story(run):
    return [(event.name, event.time) for event in run.events]


@pytest.mark.parametrize("dry", [900, 10, 1e-4])
def test_speed_and_distance_follow_tsiolkovsky(dry):
    world, rocket = rocket_in_space(stages=[(90, dry, 60)], at=5)
    run, t = world.run(100), np.linspace(5, 65, 41)
    full, mass = 90 + dry, dry + 1.5 * (65 - t)
    assert run.mass(rocket, t) == approx(mass, rel=1e-9)
    assert gap(run.velocity(rocket, t)[:, 1], U * np.log(full / mass)) < 1e-11 * U
    travelled = U * (t - 5 - mass / 1.5 * np.log(full / mass))
    assert gap(run.position(rocket, t)[:, 1], travelled) < 1e-11 * U * 60
    assert story(run) == [("ignition", 5), ("burnout", 65)]
    assert {5, 65} <= set(run.step_times)
    assert run.speed(rocket, 100) == run.speed(rocket, 65)


def test_stages_add_their_gains_and_drop_their_shells():
    world, rocket = rocket_in_space(stages=[(80, 8, 30), (9, 1, 20)], payload=2)
    run = world.run(60)
    assert story(run) == [("ignition", 0), ("staging", 30), ("burnout", 50)]
    assert run.speed(rocket, 60) == approx(U * math.log(100 / 20 * 12 / 3), rel=1e-13)
    assert run.mass(rocket, [0, 15, 30, 50, 60]) == approx([100, 60, 12, 3, 3])
    assert gap(world.run(60).position(rocket, 60), run.position(rocket, 60)) == 0


@pytest.mark.parametrize(("direction", "sign"), [("prograde", 1), ("retrograde", -1)])
def test_a_brief_burn_at_a_trigger_is_an_impulse(direction, sign):
    world, earth = earth_world()
    orbit = ov.Orbit.from_elements(earth, periapsis=2 * R, apoapsis=5 * R)
    craft, top = world.body("Craft", orbit=orbit), math.sqrt(GM * (2 / 5 - 1 / 3.5) / R)
    burn = {"exhaust_speed": U, "stages": [(1, 9, 1e-3)], "direction": direction}
    world.engine(craft, at=ov.apoapsis(craft, earth), **burn)
    run = world.run(0.6 * orbit.period)
    assert run.event("ignition").time == approx(orbit.period / 2, rel=1e-12)
    gain = sign * U * math.log(10 / 9)
    assert run.speed(craft, run.event("burnout")) == approx(top + gain, rel=1e-11)


def test_a_launch_through_air_matches_scipy():
    world, earth, rocket = rocket_on_pad(150, at=10)
    world.drag(rocket, earth, density=1.2, scale_height=8500, ballistic=5000)
    run = world.run(160)

    def slope(t, y):
        drag = 1.2 * math.exp(-y[0] / 8500) * y[1] ** 2 / 10_000
        return y[1], U * 0.6 / (100 - 0.6 * t) - GM / (R + y[0]) ** 2 - drag

    height, speed = solve_ivp(slope, (0, 150), (0, 0), "DOP853", rtol=1e-12, atol=1e-12).y[:, -1]
    assert story(run) == [("ignition", 10), ("liftoff", 10), ("burnout", 160)]
    assert run.distance(rocket, earth, 160) - R == approx(height, rel=1e-10)
    assert run.speed(rocket, 160) == approx(speed, rel=1e-10)
    assert run.landed_at(rocket) is None


@pytest.mark.parametrize("direction", ["radial", (3, 4)])
def test_a_heavy_rocket_waits_until_thrust_beats_weight(direction):
    world, _, rocket = rocket_on_pad(450, direction=direction)
    run = world.run(450)
    liftoff = run.event("liftoff")
    assert run.mass(rocket, liftoff) == approx(U * 0.2 / (GM / R**2), rel=2e-9)
    assert run.speed(rocket, liftoff) == 0
    assert [name for name, _ in story(run)] == ["ignition", "liftoff", "burnout"]


@pytest.mark.parametrize(("seconds", "direction"), [(5000, "radial"), (60, (0, -1))])
def test_a_feeble_or_upside_down_rocket_stays_put(seconds, direction):
    world, _, rocket = rocket_on_pad(seconds, direction=direction)
    run = world.run(6000)
    assert story(run) == [("ignition", 0), ("burnout", seconds)]
    assert gap(run.position(rocket, 6000), rocket.position) == 0


def test_a_crashed_craft_stays_down():
    world, earth = earth_world()
    craft = world.body("Craft", position=(R + 100, 0))
    world.engine(craft, exhaust_speed=U, stages=[(9, 1, 5)], at=20)
    run = world.run(30)
    assert run.landed_at(craft) == run.event("impact").time
    assert run.mass(earth, 30) == earth.mass


def test_an_engine_that_is_never_lit_stays_full():
    world, rocket = rocket_in_space(at=50)
    assert world.run(10).mass(rocket, 10) == 100


@pytest.mark.parametrize(
    ("engine", "words"),
    [
        ({"stages": []}, "one or more"),
        ({"stages": (90, 10, 60)}, "one or more"),
        ({"stages": [(90, 0, 60)]}, "more dry mass"),
        ({"stages": [(-1, 1, 60)]}, "fuel of stage 1"),
        ({"stages": [(1, 1, 1), (1, 1, 0)]}, "burn time of stage 2"),
        ({"stages": [(1, 1, 1e-20)], "at": 1}, "too brief"),
        ({"exhaust_speed": math.nan}, "exhaust speed"),
        ({"direction": "up"}, "'radial'"),
        ({"direction": (0, 0)}, "a vector like"),
        ({"direction": "prograde"}, "no prograde direction"),
        ({"direction": "retrograde", "velocity": (100, 0)}, "burn for less time"),
    ],
)
def test_bad_engines_are_refused(engine, words):
    with pytest.raises(ov.InputError, match=words):
        rocket_in_space(**engine)[0].run(100)


def test_engines_on_the_wrong_body_are_refused():
    world, earth, rocket = rocket_on_pad(60, direction="prograde")
    heavy = world.body("Heavy", 5, position=(2 * R, 0))
    for body, words in ((earth, "fixed"), (rocket, "already has"), (heavy, "without one")):
        with pytest.raises(ov.InputError, match=words):
            world.engine(body, exhaust_speed=U, stages=[(1, 1, 1)])
    with pytest.raises(ov.InputError, match="no prograde direction"):
        world.run(10)
