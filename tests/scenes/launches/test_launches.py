"""What the launches and falls say must be true of the run that they show."""

import math

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.authoring import catalogue
from orbitviz.units import degree, km


def words(show):
    return " ".join(cue.text for cue in show.outline().captions)


def reading(show, name):
    return next(each for each in show.readings if each.name == name)


@pytest.mark.parametrize("planet", [ov.VENUS, ov.EARTH, ov.JUPITER], ids=lambda p: p.name)
def test_the_launch_with_the_spin_is_flown_round_the_planet(planet, monkeypatch):
    runs, integrate = [], ov.World.run

    def recorded(world, *args, **more):
        runs.append(integrate(world, *args, **more))
        return runs[-1]

    monkeypatch.setattr(ov.World, "run", recorded)
    show = catalogue.load("cosmic_speeds")(planet=planet.name)
    (run,) = (run for run in runs if "Rocket" in [body.name for body in run.bodies])
    ground, pad, rocket = run.bodies
    launch = reading(show, "orbit_speed_with_spin").value
    assert run.speed(rocket, 0, relative_to=pad) == pytest.approx(launch)
    assert run.speed(pad, run.duration) == pytest.approx(abs(planet.spin) * planet.radius)
    times = np.linspace(0, run.duration, 50)
    assert run.distance(rocket, ground, times) == pytest.approx(planet.radius)
    assert run.duration == pytest.approx(math.tau * math.sqrt(planet.radius**3 / planet.gm))


def test_hitting_the_sun_is_called_dearer_only_with_no_later_burn():
    assert "With no later burn, hitting the Sun" in words(catalogue.load("cosmic_speeds")())


@pytest.mark.parametrize(
    ("angle", "underground", "behind"), [(30, True, True), (70, False, True), (120, False, False)]
)
def test_an_escape_says_where_its_periapsis_is(angle, underground, behind):
    show = catalogue.load("orbit_from_launch")(speed=10.5 * km, angle=angle * degree)
    periapsis = reading(show, "periapsis")
    assert (periapsis.value < ov.EARTH.radius) == underground
    assert ("underground" in words(show)) == ("underground" in periapsis.label) == underground
    assert ("behind it" in words(show)) == behind


def test_a_circular_orbit_trades_no_energy():
    speed = math.sqrt(ov.G * 6e24 / (9000 * km))
    said = words(catalogue.load("orbit_from_launch")(speed=speed, angle=90 * degree))
    assert "trade places" not in said
    assert "apoapsis" not in said


def test_the_thinnest_ellipse_is_held_to_its_own_period_and_the_delay_has_no_tick():
    show = catalogue.load("radial_drop")()
    swing = reading(show, "time_to_centre")
    assert swing.value == pytest.approx(swing.expect, rel=1e-9)
    assert reading(show, "delay").expect is None
