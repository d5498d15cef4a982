"""What the scenes about tides say and check, away from their defaults too."""

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.authoring import catalogue
from orbitviz.units import km


def words(show):
    return " ".join(caption.text for caption in show.outline().captions)


def test_sand_lifts_from_the_still_rock_as_the_tide_swings_round(monkeypatch):
    runs, run = [], ov.World.run

    def noted(world, *args, **more):
        runs.append(run(world, *args, **more))
        return runs[-1]

    monkeypatch.setattr(ov.World, "run", noted)
    show = catalogue.load("roche_limit")()
    closest = [each for each in runs if each.swarms and not each.bodies[1].spin][-1]
    (earth, rock), (sand,) = closest.bodies, closest.swarms
    times = np.linspace(0, closest.duration, 60)
    up = (sand.positions - rock.position) / rock.radius
    towards = closest.position(earth, times, rock)
    d = np.linalg.norm(towards, axis=1, keepdims=True)
    lift = earth.gm / d**3 * (3 * (towards / d @ up.T) ** 2 - 1) / (rock.gm / rock.radius**3)
    later = (lift[0] < 1) & (lift[:-3].max(axis=0) > 1.1)
    aloft = closest.distance(sand, rock, times).max(axis=0) > rock.radius + 1e-3
    assert later.sum() > 150
    assert aloft[later].all()
    assert not aloft[lift.max(axis=0) < 0.99].any()
    assert "tide alone is enough" in words(show)


def test_a_near_moon_does_not_loosen_the_check_of_the_suns_tide():
    show = catalogue.load("ocean_tides")(moon_distance=100_000 * km)
    for reading in show.readings:
        assert reading.agrees
        assert reading.abs < (2e-4 if reading.name == "solar_range" else 5e-3) * reading.expect


def test_a_bulge_larger_than_the_earth_is_refused():
    with pytest.raises(ov.InputError, match="dwarf the planet"):
        catalogue.load("ocean_tides")(exaggeration=1e8)


def test_a_comet_that_survives_inside_the_limit_has_no_stream_and_says_why_it_has_no_check():
    show = catalogue.load("rubble_pile")(periapsis=200_000 * km, grains=1000)
    fraction = next(reading for reading in show.readings if reading.name == "bound_fraction")
    assert fraction.no_check
    assert "survives" in words(show)
    assert "stream" not in words(show)
