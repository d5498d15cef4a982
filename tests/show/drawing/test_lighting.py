"""Shadows fall where the light says, judged from the pixels against plain geometry."""

import math

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import orbitviz as ov
from orbitviz.film.raster.painter import Painter
from orbitviz.picture import Solid, Sphere, Stage
from tests.show.helpers import on_page, shapes

BARE = Stage(hidden=frozenset({"labels", "scale bars", "stars"}))


def still(bodies, towards=None):
    """A show of fixed white bodies, each given as its name, place and other arguments."""
    world = ov.World()
    made = [
        world.body(name, position=place, fixed=True, **{"color": "#ffffff", **more})
        for name, place, more in bodies
    ]
    world.body("Drifter", position=(0, 0, -1e6), velocity=(1, 0, 0))
    show = ov.Show(world.run(1.0))
    if towards is not None:
        show.light(towards)
    return show, show.view(bodies=made), *made


def brightness(picture, points):
    pixels = Painter(960, 540).rgb(picture)
    x, y = (on_page(picture, np.array(points, float)) / 2).astype(int).T
    return pixels[y, x, 0] / 255


def body(picture, name):
    (found,) = [s for s in shapes(picture, "body:") if s.key.endswith(name)]
    return found


def test_every_view_is_lit_from_the_sun_whatever_its_frame():
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    earth = world.add(ov.EARTH, orbit=ov.Orbit.circular(sun, 1.5e11))
    show = ov.Show(world.run(1e7))
    show.view().fit(tilt=1.0, turn=2.0)
    show.view(frame=ov.Frame.orbiting(earth, sun))
    for pane in show.picture(7).panes:
        star, planet = (s for s in pane.shapes if isinstance(s, Sphere))
        way = star.centre - planet.centre
        assert planet.light == pytest.approx(way / np.linalg.norm(way))


@pytest.mark.parametrize(("tilt", "turn"), [(0, 0), (1.5, 0), (1.5, 3), (2.8, 1)])
def test_with_no_sun_the_side_that_is_seen_is_in_daylight(tilt, turn):
    show, view, ball = still([("Ball", (0, 0, 0), {"radius": 1})])
    view.fit(ball, tilt=tilt, turn=turn)
    assert brightness(show.picture(1, BARE), [(0, 0, 0)]) > 0.9


def test_a_moons_shadow_falls_where_the_line_from_the_light_meets_the_planet():
    light = np.array([0.6, 0, 0.8])
    spot = np.array([0.0, 0.6, 0.8])
    show, view, planet, _ = still(
        [("Planet", (0, 0, 0), {"radius": 1}), ("Moon", spot + 5 * light, {"radius": 0.15})], light
    )
    view.fit(planet)
    shaded, mirrored, beside = brightness(
        show.picture(1, BARE), [spot, spot * (1, -1, 1), (0, 0.28, 0.96)]
    )
    assert shaded < 0.3
    assert min(mirrored, beside) > 0.85


@pytest.mark.parametrize(("aside", "lit"), [(0.0, 0.0), (0.9, 0.0), (1.1, 1.0)])
def test_a_craft_behind_a_planet_is_in_its_shadow(aside, lit):
    show, *_ = still(
        [("Planet", (0, 0, 0), {"radius": 1}), ("Craft", (-3, aside, 0), {"look": "satellite"})],
        (1, 0, 0),
    )
    craft = body(show.picture(1), "Craft")
    assert isinstance(craft, Solid)
    assert craft.light == pytest.approx([lit, 0, 0])


def test_the_earths_umbra_at_the_moon_has_its_published_size():
    """It is about 4,600 km in radius, and the penumbra 8,200 km."""
    world = ov.World()
    world.add(ov.SUN, position=(1.496e11, 0, 0), fixed=True)
    world.add(ov.EARTH, fixed=True)
    moon = world.add(ov.MOON, position=(-3.844e8, 0, 0))
    ((*_, umbra, penumbra, depth),) = body(
        ov.Show(world.run(1.0), directed=False).picture(0), "Moon"
    ).shadows
    assert np.array([umbra, penumbra]) * moon.radius == pytest.approx([4.6e6, 8.2e6], rel=0.01)
    assert depth == 1


def test_saturns_rings_lie_in_its_equator_and_pass_through_its_shadow():
    turn = Rotation.from_euler("x", math.radians(26.7))
    pole, sunward = turn.apply((0, 0, 1)), np.array([1.0, 0, 0])
    show, view, saturn = still(
        [("Saturn", (0, 0, 0), {"radius": 1, "look": "saturn", "pole": pole})], sunward
    )
    view.fit(saturn, width=5)
    picture = show.picture(1, BARE)
    rings = [s for s in shapes(picture, "body:") if ":ring" in s.key]
    assert rings
    assert all(np.abs(ring.vertices @ pole).max() < 1e-12 for ring in rings)
    before, behind, beside = brightness(
        picture, turn.apply([(1.75, 0, 0), (-1.75, 0, 0), (-1.2, 1.27, 0)])
    )
    assert beside == pytest.approx(before, abs=0.02)
    assert behind < 0.3 * before


def test_a_light_with_no_direction_is_refused():
    with pytest.raises(ov.InputError, match=r"Give one such as \(1, 0, 0\)"):
        still([("Ball", (0, 0, 0), {})], (0, 0, 0))
