import math
import traceback

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import orbitviz as ov
from tests.physics.helpers import GM, R, earth_world, gap, kepler_state, kepler_world


def pushed(force, duration, **start):
    world = ov.World()
    body = world.body("Cart", **start)
    world.force(force, on=body)
    return world.run(duration), body


def test_a_spring_is_harmonic():
    run, cart = pushed(lambda t, x, v: -x, 30, velocity=(1, 0))
    t = np.linspace(0, 30, 300)
    assert gap(run.position(cart, t)[:, 0], np.sin(t)) < 1e-13


def test_gravity_written_in_python_gives_keplers_orbit():
    x, v = kepler_state(0.9, np.array([0.0, 10.0]))
    run, cart = pushed(lambda t, x, v: -x / (x @ x) ** 1.5, 10, position=x[0], velocity=v[0])
    assert gap(run.position(cart, 10), x[1]) < 1e-11


def test_drag_reaches_terminal_speed_without_stalling():
    run, cart = pushed(lambda t, x, v: (0, -10 - 2 * v[1]), 100)
    t = np.linspace(0, 100, 500)
    assert gap(run.velocity(cart, t)[:, 1], 5 * np.expm1(-2 * t)) < 1e-10
    assert len(run.step_times) < 1000


@pytest.mark.parametrize("on", [0, 1e-6, 0.999, 3.21, 5])
def test_a_thrust_that_switches_on_and_off(on):
    run, cart = pushed(lambda t, x, v: (2 * (on < t < on + 1), 0, 0), 10)
    assert run.velocity(cart, 10)[0] == approx(2, rel=1e-11)
    assert run.position(cart, 10)[0] == approx(2 * (9.5 - on), rel=1e-11)


def test_a_faint_thrust_in_orbit_agrees_with_scipy():
    world, _, planet = kepler_world(0.3)
    world.force(lambda t, x, v: 1e-5 * v * (t > 2), on=planet)

    def slope(t, y):
        return [*y[3:], *(1e-5 * y[3:] - y[:3] / np.linalg.norm(y[:3]) ** 3)]

    start = np.concatenate(kepler_state(0.3, np.array(2.0)))
    peer = solve_ivp(slope, (2, 9), start, "DOP853", rtol=1e-13, atol=1e-14)
    assert gap(world.run(9).position(planet, 9), peer.y[:3, -1]) < 1e-10


def test_thrust_lifts_a_rocket_off_the_surface():
    world, _ = earth_world()
    rocket = world.body("Rocket", position=(R, 0))
    world.force(lambda t, x, v: (GM / x[0] ** 2, 0), on=rocket)
    world.force(lambda t, x, v: (4, 0), on=rocket)
    assert world.run(10).position(rocket, 10)[0] - R == approx(200, rel=1e-10)


def test_a_force_ends_on_landing():
    world = ov.World()
    world.body("Wall", radius=1, fixed=True)
    cart = world.body("Cart", position=(5, 0))
    world.force(lambda t, x, v: (-2, 0), on=cart)
    run = world.run(10)
    assert (run.landed_at(cart), run.position(cart, 10)[0]) == approx((2, 1))


@pytest.mark.parametrize("kind", [ZeroDivisionError, KeyboardInterrupt])
def test_an_exception_in_a_force_keeps_its_traceback(kind):
    def faulty(t, position, velocity):
        if t > 1:
            raise kind("mine")
        return -position

    with pytest.raises(kind, match="mine") as caught:
        pushed(faulty, 5)
    assert traceback.extract_tb(caught.tb)[-1].name == "faulty"


@pytest.mark.parametrize(
    ("force", "message"),
    [
        (lambda t, x, v: None, "'Cart' returned None"),
        (lambda t, x, v: 9.8, "returned 9.8"),
        (lambda t, x, v: (1, 2, 3, 4), r"returned \(1, 2, 3, 4\)"),
        (lambda t, x, v: (math.nan, 0), "'Cart' is not finite at t = 0"),
        (lambda t, x, v: (math.inf if t > 2 else 1, 0), "not finite at t = 2"),
        (lambda t, x, v: -np.sign(v), "stuck at t = 1:.*'Cart' keeps switching"),
    ],
)
def test_forces_that_cannot_be_followed_are_explained(force, message):
    with pytest.raises(ov.InputError, match=message):
        pushed(force, 5, velocity=(1, 0))
