import math

import numpy as np

import orbitviz as ov
from orbitviz.units import hour, km
from tests.show.direct.worlds import (
    FILM,
    binary,
    discs,
    saturn_and_titan,
    spot,
)
from tests.show.helpers import words


def test_bodies_that_share_an_orbit_are_also_shown_from_the_frame_that_turns_with_them():
    world = ov.World(G=1)
    star = world.body("Star", 1, fixed=True)
    world.body("Giant", 1e-4, orbit=ov.Orbit.circular(star, 1))
    world.body("Tadpole", orbit=ov.Orbit.circular(star, 1, angle=math.pi / 3))
    show = ov.Show(world.run(4 * math.tau))
    assert "Turning with Giant" in words(show.picture(6))
    outside, turning = (
        np.ptp([spot(show.picture(t), "Tadpole", pane) for t in FILM[::7]], axis=0).max()
        for pane in (0, 1)
    )
    assert turning < outside / 8


def test_unrelated_orbits_get_no_other_view():
    world = ov.World(G=1)
    star = world.body("Star", 1, fixed=True)
    for radius in (1, 2, 3):
        world.body(f"At {radius}", 1e-5, orbit=ov.Orbit.circular(star, radius))
    assert len(ov.Show(world.run(30)).picture(6).panes) == 1


def test_a_neighbour_in_orbit_is_also_shown_from_its_station():
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    base = world.body("Base", orbit=ov.Orbit.circular(earth, 7000 * km))
    world.release("Spanner", base, radial=-1)
    picture = ov.Show(world.run(2 * hour)).picture(4)
    assert "Riding with Base" in words(picture)
    assert math.dist(spot(picture, "Base", 1), spot(picture, "Spanner", 1)) > 300


def test_a_drifting_pair_is_also_shown_from_its_centre_of_mass():
    picture = ov.Show(binary(drift=(3, 0))).picture(7)
    assert "From the centre of mass" in words(picture)
    assert len(ov.Show(binary()).picture(7).panes) == 1


def test_a_moon_leaves_the_wide_view_for_a_close_up():
    picture = ov.Show(saturn_and_titan()).picture(6)
    assert "Close-up: Saturn" in words(picture)
    assert set(discs(picture)) == {"Sun", "Saturn"}
    assert math.dist(spot(picture, "Saturn", 1), spot(picture, "Titan", 1)) > 120


def test_a_pass_too_small_for_the_wide_view_has_a_close_up_while_it_lasts():
    world = ov.World(G=1)
    star = world.body("Star", 1, 0.001, fixed=True)
    orbit = ov.Orbit.from_elements(star, semi_major_axis=1, eccentricity=0.99, anomaly=math.pi)
    world.watch(ov.periapsis(world.body("Comet", orbit=orbit), star))
    show = ov.Show(world.run(math.tau))
    (event,) = show.outline().events
    assert [("Comet near Star" in words(show.picture(t))) for t in (0, event.start, 12)] == [
        False,
        True,
        False,
    ]
    picture = show.picture(event.start)
    assert math.dist(spot(picture, "Comet", 1), spot(picture, "Star", 1)) > 25
