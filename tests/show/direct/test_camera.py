import math

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.picture import Stage
from orbitviz.units import degree, km
from tests.show.direct.worlds import (
    FILM,
    binary,
    flyby,
    in_frame,
    spot,
    turned,
    zooms,
)
from tests.show.helpers import kepler, on_page, shapes, words


@pytest.mark.parametrize("angles", [(0, 0), (0, 1.2), (math.pi / 2, 0), (0.8, 2.0)])
def test_an_ellipse_in_any_plane_ends_square_on_with_its_long_way_along_the_frame(angles):
    world = ov.World(G=1)
    world.body("Focus", 1, fixed=True)
    world.body("Planet", position=turned((0.2, 0), angles), velocity=turned((0, 3), angles))
    show = ov.Show(world.run(math.tau))  # a = 1 and e = 0.8, so b = 0.6
    for aspect, long in ((16 / 9, 0), (9 / 16, 1)):
        picture = show.picture(12, Stage(aspect))
        spans = np.ptp(on_page(picture, shapes(picture, "whole orbits")[0].points), axis=0)
        assert spans[1 - long] / spans[long] == pytest.approx(0.6, rel=0.01)
        assert max(spans / (picture.width, 1080)) > 2 / 3


def test_a_film_opens_in_perspective():
    picture = ov.Show(kepler(0.6)[0]).picture(0)
    assert picture.panes[0].camera.axes[2, 2] < math.cos(40 * degree)
    assert shapes(picture, "plane")


@pytest.mark.parametrize("node", [0, 1, 4])
def test_an_inclined_orbit_is_seen_against_its_planets_equator_with_its_tilt(node):
    world = ov.World()
    mars = world.add(ov.MARS, fixed=True)
    orbit = ov.Orbit.circular(mars, 12_000 * km, inclination=40 * degree, node=node)
    world.body("Orbiter", orbit=orbit)
    show, normal = ov.Show(world.run(orbit.period)), orbit.axes[2]
    for picture in map(show.picture, (0, 6, 12)):
        axes = picture.panes[0].camera.axes
        assert axes[0, 2] == pytest.approx(0)  # north is up
        assert 0.08 < abs(axes[2] @ normal) < 0.9  # neither edge-on nor face-on
        assert all(shapes(picture, layer) for layer in ("plane", "axes", "drop lines"))
        assert "40.0°" in words(picture)


def test_the_camera_moves_in_for_a_flyby_and_out_again_without_hunting():
    show = ov.Show(flyby())
    scale = zooms(show)
    assert min(scale[0], scale[-1]) - scale.min() > math.log(15)
    steps = np.diff(scale)
    assert np.count_nonzero(np.diff(np.sign(steps[np.abs(steps) > 1e-3]))) == 1
    assert np.abs(np.diff(scale, 2)).max() < 0.06
    for picture in map(show.picture, FILM):
        assert in_frame(spot(picture, "Probe"), picture)
        assert in_frame(spot(picture, "Planet"), picture)


def test_the_camera_keeps_still_for_steady_orbits():
    assert np.ptp(zooms(ov.Show(kepler(0.02, laps=5)[0]))) < 1e-9


def test_one_escaper_does_not_set_the_framing_and_is_pointed_to():
    world = ov.World(G=1)
    star = world.body("Star", 1, fixed=True)
    world.body("Stays", orbit=ov.Orbit.circular(star, 1))
    world.body("Leaves", position=(0, 1.5), velocity=(-4, 0))
    picture = ov.Show(world.run(30)).picture(12)
    assert math.dist(spot(picture, "Star"), spot(picture, "Stays")) > 200
    assert not in_frame(spot(picture, "Leaves"), picture)
    assert shapes(picture, "signposts")
    assert "Leaves" in words(picture)


def test_a_system_that_drifts_is_followed():
    show = ov.Show(binary(drift=(20, 5)))
    for picture in map(show.picture, FILM[::5]):
        a, b = spot(picture, "A"), spot(picture, "B")
        assert in_frame(a, picture)
        assert in_frame(b, picture)
        assert math.dist(a, b) > 100


def test_a_throw_on_a_planet_is_seen_from_beside_it_with_the_sky_above():
    world = ov.World()
    moon = world.add(ov.MOON, fixed=True)
    up, east = turned((0, 1), (0.7, 0.3)), turned((1, 0), (0.7, 0.3))
    ball = world.body("Ball", position=(moon.radius + 1) * up, velocity=10 * up + 15 * east)
    show = ov.Show(world.run(60, until=ov.impact(ball)))
    (x0, y0), (_, top), (x1, y1) = (spot(show.picture(t), "Ball") for t in (0, 5.3, 12))
    assert x1 - x0 > 1400
    assert abs(y1 - y0) < 20
    assert (y0 - top) / (x1 - x0) == pytest.approx(10 / (4 * 15), rel=0.08)
