"""Runs too long to keep in full, made short by lowering the limit on memory."""

import math
import re

import numpy as np
import pytest
from pytest import approx

import orbitviz as ov
from orbitviz.physics.model import limits
from orbitviz.units import day, km, year
from tests.physics.helpers import R, earth_world, gap, kepler_state, kepler_world

NOTICE = "To save memory, the bodies' paths are kept to about 9 digits.\n"


def length(vectors):
    return np.linalg.norm(vectors, axis=-1)


def full_and_thinned(world, monkeypatch, capsys, *arguments):
    full = world.run(*arguments)
    size = len(full.step_times) * 264 * len(full.bodies)
    monkeypatch.setattr(limits, "MAX_BYTES", size * 2 // 3)
    capsys.readouterr()
    thinned = world.run(*arguments)
    assert capsys.readouterr().err.count(NOTICE) == 1
    assert (thinned.step_times == full.step_times).all()
    assert [(e.name, e.time) for e in thinned.events] == [(e.name, e.time) for e in full.events]
    return full, thinned


def moons():
    world = ov.World()
    sun = world.add(ov.SUN)
    earth = world.add(ov.EARTH, orbit=ov.Orbit.circular(sun, ov.EARTH.distance))
    jupiter = world.add(ov.JUPITER, orbit=ov.Orbit.circular(sun, ov.JUPITER.distance))
    moon = world.add(ov.MOON, orbit=ov.Orbit.circular(earth, ov.MOON.distance))
    io = world.body("Io", 8.93e22, orbit=ov.Orbit.circular(jupiter, 421_700 * km))
    return world, {earth: sun, jupiter: sun, moon: earth, io: jupiter}


def test_planets_and_moons_are_where_the_full_steps_put_them(monkeypatch, capsys):
    world, hosts = moons()
    *_, (io, jupiter) = hosts.items()
    world.burn(io, ov.apoapsis(io, jupiter, count=40), prograde=900)
    world.watch(ov.periapsis(io, jupiter))
    full, thinned = full_and_thinned(world, monkeypatch, capsys, 2 * year)
    t = np.linspace(0, 2 * year, 20_001)
    for body, host in hosts.items():
        for name, within in ("position", 3e-8), ("velocity", 2e-7), ("acceleration", 2e-6):
            exact, kept = (getattr(run, name)(body, t, host) for run in (full, thinned))
            assert (length(kept - exact) / length(exact)).max() < within, (body, name)
    burn = thinned.event("burn")
    jump = thinned.velocity(io, burn) - thinned.velocity(io, ov.before(burn))
    assert gap(jump, burn.delta_v) < 1e-6
    # Io sets the steps, but the Earth needs knots only for the wobble that the Moon gives it.
    assert np.diff(thinned._motion.firsts)[1] < 2 * year / (27.3 * day) * math.tau / 0.2


def test_a_thinned_run_follows_keplers_equation(monkeypatch, capsys):
    world, _, planet = kepler_world(0.9)
    _, run = full_and_thinned(world, monkeypatch, capsys, 300)
    t = np.linspace(0, 300, 5000)
    position, velocity = kepler_state(0.9, t)
    assert gap(run.position(planet, t), position) < 1e-8
    assert gap(run.velocity(planet, t), velocity) < 1e-7
    assert run.position(planet, 7).shape == (3,)


def test_kicks_landings_and_switches_stay_sharp(monkeypatch, capsys):
    world, earth = earth_world()
    craft = world.body("Craft", orbit=ov.Orbit.circular(earth, 1.2 * R))
    world.engine(craft, exhaust_speed=3000, stages=[(1, 99, 0.01), (1, 50, 60)], at=1 * day)
    world.force(lambda t, r, v: (0, 0, 0.01 * (t > 2.1 * day)), on=craft)
    world.release("Stone", craft, 3 * day, prograde=-2000)
    world.burn(craft, 4 * day, normal=100)
    full, thinned = full_and_thinned(world, monkeypatch, capsys, 4 * day)
    assert {"staging", "impact", "burn"} <= {event.name for event in full.events}
    moments = np.array([*(event.time for event in full.events), 2.1 * day])
    near = moments[:, None] + [-100, -1, -1e-3, -1e-6, 0, 1e-6, 1e-3, 1, 100]
    t = np.append(near, np.nextafter(moments, 0)).clip(0, 4 * day)
    t = t[abs(t - 2.1 * day) > 1e-4]  # the function's jump is only located so well
    for body in full.bodies:
        assert gap(thinned.position(body, t), full.position(body, t)) < 1e-8 * R
        assert gap(thinned.velocity(body, t), full.velocity(body, t)) < 1e-3
        assert gap(thinned.acceleration(body, t), full.acceleration(body, t)) < 1e-4


def test_a_run_that_ends_in_time_keeps_its_full_steps(monkeypatch, capsys):
    world, star, planet = kepler_world(0.5)
    end = ov.apoapsis(planet, star, count=20)
    plain = world.run(1e9, until=end)
    monkeypatch.setattr(limits, "MAX_BYTES", len(plain.step_times) * (16 + 2 * 264))
    cramped = world.run(1e9, until=end)
    t = np.linspace(0, plain.duration, 999)
    assert (cramped.position(planet, t) == plain.position(planet, t)).all()
    assert NOTICE not in capsys.readouterr().err


@pytest.mark.parametrize(
    ("max_steps", "cause"),
    [(20_000, "steps, and the limit is 20,000 steps"), (10**9, "over the limit of 0.002 GB")],
)
def test_a_hopeless_run_is_refused_with_a_duration_that_fits(monkeypatch, max_steps, cause):
    monkeypatch.setattr(limits, "MAX_BYTES", 2 * 10**6)
    world, _ = moons()
    with pytest.raises(ov.InputError, match=f"{cause}. 'Jupiter' and 'Io'") as refusal:
        world.run(1000 * year, max_steps=max_steps)
    fits = float(
        re.search(r"Shorten the run to about ([\d.]+) (years|days)", str(refusal.value))[1]
    )
    fits *= year if " years" in str(refusal.value) else day
    assert world.run(fits, max_steps=max_steps).duration == fits
    with pytest.raises(ov.InputError):
        world.run(1.5 * fits, max_steps=max_steps)


@pytest.mark.parametrize("change", ["until", "timed burn", "triggered burn"])
def test_no_run_is_refused_for_a_pace_that_is_going_to_change(monkeypatch, change):
    monkeypatch.setattr(limits, "MAX_BYTES", 10**6)
    world, star, planet = kepler_world(0.1)
    lap = ov.periapsis(planet, star, count=100)
    if change != "until":
        world.burn(planet, lap if change == "triggered burn" else 100 * math.tau, prograde=1)
    run = world.run(1e9, until=lap if change == "until" else None)
    assert run.events[-1].time == approx(100 * math.tau)
    assert len(run.step_times) * 2 * 264 > 2 * limits.MAX_BYTES


def test_a_swarm_needs_the_full_steps(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 10**6)
    world, _, _ = kepler_world(0)
    world.swarm("Dust", (50, 0), (0, 0.14))
    with pytest.raises(ov.InputError, match=r"To move 'Dust'.*to about 230, or use massless"):
        world.run(1000)
    assert world.run(230).duration == 230
