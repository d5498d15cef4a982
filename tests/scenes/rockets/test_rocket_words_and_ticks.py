"""The rocket scenes say what happened in the run, and tick only what they measured."""

import math

import pytest

from orbitviz.authoring import catalogue
from orbitviz.units import au, km
from tests.scenes import faults


def words(show):
    return " ".join(cue.text for cue in show.outline().captions)


def reading(show, name):
    return next(each for each in show.readings if each.name == name)


@pytest.mark.parametrize(
    ("ratio", "said"),
    [
        (5.2, "180°. No planet can quite do that: Jupiter"),
        (3.5, "A real Jupiter could give up to"),
    ],
)
def test_a_distant_slingshot_is_compared_with_jupiter(ratio, said):
    text = words(catalogue.load("best_slingshot")(ratio=ratio))
    assert said in text
    assert "Mars" not in text


def test_the_launch_to_jupiter_is_measured(monkeypatch):
    scene = catalogue.load("best_slingshot")
    assert reading(scene(ratio=5.2), "launch_ratio").value == pytest.approx(math.sqrt(10.4 / 6.2))
    faults.forces(monkeypatch, 0.01)
    assert reading(scene(ratio=5.2), "launch_ratio").agrees is False


def test_only_small_deflections_are_said_to_follow_the_rules():
    scene = catalogue.load("fast_flyby")
    slow, fast = words(scene(**scene.presets["Slow"])), words(scene(**scene.presets["Fast"]))
    assert "136° becomes" in slow
    assert slow.count("needs smaller turns") == fast.count("predicts") == 2
    assert "predicts" not in slow


@pytest.mark.parametrize("values", [{}, {"dive": 0.6 * au}, {"budget": 24 * km}])
def test_the_fastest_rocket_ends_the_race_in_front(values):
    show = catalogue.load("oberth_maneuver")(**values)
    race = show._storyboard.acts()[-1].roster.runs[0]
    sun, *rockets = race.bodies
    leader = max(rockets, key=lambda rocket: race.distance(rocket, sun, race.duration))
    assert max(show.readings, key=lambda each: each.value).name == f"{leader.name.lower()}_speed"
    assert f"{leader.name} leaves fastest, and so ends up in front" in words(show)


def test_weightless_tanks_are_not_dropped_and_gain_nothing():
    show = catalogue.load("rocket_equation")(tanks=0)
    assert "drops" not in words(show)
    assert "Empty tank" not in [body.name for body in show.run.bodies]
    assert reading(show, "staged_delta_v").value == pytest.approx(reading(show, "delta_v").value)


def test_a_craft_that_crashes_is_not_said_to_lap():
    text = words(catalogue.load("orbit_burns")(delta_v=2000.0))
    assert "runs into the Earth" in text
    assert "never comes home" in text
    assert "shorter lap" not in text


@pytest.mark.parametrize(
    ("scene", "name"),
    [
        ("hohmann_transfer", "total_burn"),
        ("drag_paradox", "energy_ratio"),
        ("fast_flyby", "impulse_ratio"),
        ("rocket_equation", "gravity_loss"),
    ],
)
def test_arithmetic_on_other_readings_has_no_tick(scene, name):
    assert reading(catalogue.load(scene)(), name).agrees is None
