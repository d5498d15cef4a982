import math

import numpy as np
import pytest

import orbitviz as ov
from tests.show.direct.worlds import (
    discs,
    in_frame,
)
from tests.show.helpers import kepler, on_page, place_of, shapes, words


def length(line):
    return np.linalg.norm(np.diff(line.points, axis=0), axis=1).sum()


def test_a_short_arc_has_its_whole_orbit_faintly_and_in_frame():
    picture = ov.Show(kepler(0.3, laps=0.1)[0]).picture(12)
    (ring,) = shapes(picture, "whole orbits")
    distances = np.linalg.norm(ring.points - place_of(picture, "Focus"), axis=1)
    assert (distances.min(), distances.max()) == pytest.approx((0.7, 1.3))
    assert np.max(ring.opacity) < 0.4
    assert all(in_frame(point, picture) for point in on_page(picture, ring.points))


def test_a_trail_of_several_laps_is_less_than_one_long():
    (trail,) = shapes(ov.Show(kepler(0, laps=8)[0]).picture(10), "trails")
    assert 0.4 * math.tau < length(trail) < math.tau


def test_a_path_that_never_closes_does_not_paint_its_region_solid():
    world = ov.World(G=1)
    centre = world.body("Centre", 1, fixed=True, softening=1)
    world.body("Star", position=(2, 0), velocity=(0, 0.3))
    run = world.run(4000)  # about 250 swings
    drawn = sum(map(length, shapes(ov.Show(run).picture(12), "trails")))
    whole = run.speed(run["Star"], np.linspace(0, 4000, 9001), centre).mean() * 4000
    assert 10 < drawn < whole / 5


def test_on_a_shared_path_each_trail_ends_before_the_next_body():
    world = ov.World(G=1)
    star = world.body("Star", 1, fixed=True)
    for i in range(3):
        world.body(f"B{i}", orbit=ov.Orbit.circular(star, 1, angle=i * math.tau / 3))
    trails = shapes(ov.Show(world.run(math.tau)).picture(11), "trails")
    assert len(trails) == 3
    assert all(0.25 * math.tau < length(trail) < math.tau / 3 for trail in trails)


def test_a_body_too_fast_to_follow_is_seen_slowly_first_and_then_as_its_orbit():
    show = ov.Show(kepler(0.3, laps=500)[0])
    early, late = show.picture(2), show.picture(9)
    assert 0.5 < early.time / math.tau < 1.5
    assert "Planet" in discs(early)
    assert any(word.startswith("slowed") for word in words(early))
    assert "Planet" not in discs(late)
    assert "Planet" in words(late)
    assert [any("too fast" in word for word in words(p)) for p in (early, late)] == [False, True]
    assert max(np.max(line.opacity) for line in shapes(late, "whole orbits")) > 0.8


def test_a_ring_stays_round_its_moving_parent_to_the_very_end():
    world = ov.World(G=1)
    star = world.body("Star", 1, velocity=(0.5, 0))
    world.body("Planet", orbit=ov.Orbit.circular(star, 1))
    picture = ov.Show(world.run(200 * math.tau)).picture(12)
    ring = shapes(picture, "whole orbits")[-1]
    assert np.linalg.norm(ring.points - place_of(picture, "Star"), axis=1) == pytest.approx(1)


def test_a_decaying_orbit_ends_with_its_body_on_the_ground_and_not_as_a_ring():
    world = ov.World(G=1)
    planet = world.body("Planet", 1, 0.5, fixed=True)
    craft = world.body("Craft", orbit=ov.Orbit.circular(planet, 1))
    world.force(lambda t, position, velocity: -1.5e-3 * velocity, on=craft)
    show = ov.Show(world.run(1000, until=ov.impact(craft, planet)))
    assert "Craft" not in discs(show.picture(9))
    assert "Craft" in discs(show.picture(12))
