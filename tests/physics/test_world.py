import math
import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import orbitviz as ov
from orbitviz.physics.model import limits
from orbitviz.support import progress
from tests.physics.helpers import R, earth_world, gap, kepler_world


def test_two_masses_in_one_place_are_named():
    world = ov.World(G=1)
    world.body("Castor", 1), world.body("Pollux", 1)
    with pytest.raises(ov.InputError, match="'Pollux' and 'Castor' start in the same place"):
        world.run(1)


def test_point_masses_falling_head_on_are_named_within_a_few_steps():
    world = ov.World(G=1)
    world.body("Castor", 1), world.body("Pollux", 1, position=(0.6, 0.8))
    with pytest.raises(ov.InputError, match=r"'Castor' and 'Pollux' meet at t = 0\.785398"):
        world.run(10, max_steps=1000)


def test_a_run_that_cannot_end_says_why(monkeypatch):
    world, _, _ = kepler_world(0)
    with pytest.raises(ov.InputError, match=r"5,000 steps.*'Star' and 'Planet' are 1 m apart"):
        world.run(1e12, max_steps=5000)
    monkeypatch.setattr(limits, "MAX_BYTES", 10**6)
    with pytest.raises(ov.InputError, match=r"limit of 0\.001 GB"):
        world.run(1e12)


MISTAKES = {
    "mass of 'A' is nan": lambda w, earth, ball: w.body("A", float("nan")),
    "radius of 'A' is nan": lambda w, earth, ball: w.body("A", radius=math.nan),
    "mass of 'A' is '5 kg'": lambda w, earth, ball: w.body("A", "5 kg"),
    "position of 'A' is 5": lambda w, earth, ball: w.body("A", position=5),
    "must be finite": lambda w, earth, ball: w.body("A", velocity=(math.inf, 0)),
    "both mass=1 and gm=2": lambda w, earth, ball: w.body("A", 1, gm=2),
    "fixed, yet has a speed of 1": lambda w, earth, ball: w.body("A", 0, 0, (0, 0), (1, 0), True),
    "'Ball' is already taken": lambda w, earth, ball: w.body("Ball"),
    "'A' starts inside 'Earth'": lambda w, earth, ball: w.body("A", position=(R - 1, 0)),
    "1 of its grains inside 'Earth'": lambda w, earth, ball: w.swarm("A", [(R, 0), (5, 0)]),
    "2 positions and 3 velocities": lambda w, earth, ball: w.swarm("A", np.eye(2), np.eye(3)),
    "limit is 200,000": lambda w, earth, ball: w.swarm("A", np.ones((200_001, 3))),
    "limit of 500 bodies": lambda w, earth, ball: [w.body(str(i)) for i in range(499)],
    "'Earth' is fixed": lambda w, earth, ball: w.burn(earth),
    "no prograde direction": lambda w, earth, ball: w.burn(ball, prograde=1),
    "before its release": lambda w, earth, ball: w.burn(w.release("A", ball, 0.5)),
    "centre of 'Earth'": lambda w, earth, ball: w.release("A", earth),
    "not in this world": lambda w, earth, ball: w.burn(ov.World().body("A")),
    "planet's data": lambda w, earth, ball: ov.impact(ball, ov.EARTH),
    "cannot touch": lambda w, earth, ball: ov.impact(ball, w.body("A")),
    "'Ball' twice": lambda w, earth, ball: ov.periapsis(ball, ball),
    "'impact' is not a trigger": lambda w, earth, ball: w.run(1, until="impact"),
    "returned None at t = 0": lambda w, earth, ball: w.watch(ov.when(lambda t, state: None)),
    "duration is 0": lambda w, earth, ball: w.run(0),
    "world is empty": lambda w, earth, ball: ov.World().run(1),
    "1.001 is outside the run": lambda w, earth, ball: w.run(1).position(ball, [0, 1.001]),
    "nan is outside the run": lambda w, earth, ball: w.run(1).position(ball, math.nan),
    "None is not a time": lambda w, earth, ball: w.run(1).speed(ball, None),
    "'Ball' has no mass": lambda w, earth, ball: ov.Orbit.circular(ball, 1),
}


@pytest.mark.parametrize("message", MISTAKES)
def test_mistakes_get_a_message(message):
    world, earth = earth_world()
    ball = world.body("Ball", position=(2 * R, 0))
    with pytest.raises(ov.InputError, match=re.escape(message)):
        MISTAKES[message](world, earth, ball)
        world.run(1)


def test_a_world_can_be_run_again_and_changed_afterwards():
    world, star, planet = kepler_world(0.5)
    world.burn(planet, ov.apoapsis(planet, star), prograde=0.1)
    first, second = world.run(9), world.run(9)
    world.body("Later", position=(3, 0))
    assert first.events == second.events
    assert (first.position(planet, 9) == second.position(planet, 9)).all()
    assert first.bodies == (star, planet)


def test_times_come_in_any_form():
    world, star, planet = kepler_world(0.5)
    run = world.run(9, until=ov.apoapsis(planet, star))
    end = run.position(planet, run.duration)
    assert (run.position(planet, run.events[0]) == end).all()
    assert (run.position(planet, run.duration * (1 + 1e-15)) == end).all()
    t = np.random.default_rng(0).uniform(0, 3, (4, 5))
    assert gap(run.position(planet, t)[2, 3], run.position(planet, t[2, 3])) < 1e-15
    assert run.position(planet, []).shape == (0, 3)
    assert run.energy(t) == approx(np.full((4, 5), -0.5))
    assert {type(run.energy(1)), type(run.speed(planet, np.int32(1)))} == {float}
    assert (run.step_times[0], run.step_times[-1]) == (0, run.duration)
    assert (np.diff(run.step_times) > 0).all()


def test_planets_take_overrides():
    world = ov.World()
    earth = world.add(ov.EARTH, name="Home", mass=6e24, pole=(0, 2, 0))
    assert (earth.name, earth.gm, earth.radius, earth.look) == ("Home", 6e24 * ov.G, R, "earth")
    assert earth.pole == approx([0, 1, 0])
    assert ov.EARTH.mass == approx(5.972e24, rel=1e-4)


@pytest.mark.parametrize("task", ["Integrating", "Moving Dust"])
def test_a_listener_hears_progress_and_can_abandon_the_run(task):
    heard = []

    class Impatient(progress.Listener):
        def report(self, name, fraction):
            if name == task and fraction > 0:
                heard.append(fraction)
                raise KeyboardInterrupt

    world, _, planet = kepler_world(0)
    world.swarm("Dust", planet.position, np.tile(planet.velocity, (2000, 1)))
    with progress.listening(Impatient()), pytest.raises(KeyboardInterrupt):
        world.run(100)
    assert 0 < heard[0] < 0.1


def test_the_examples_in_the_reference_run():
    page = (Path(__file__).parents[2] / "docs" / "physics.md").read_text(encoding="utf-8")
    names = {}
    exec("\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), names)
    assert names["final"].eccentricity < 1e-3
