from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest

from orbitviz.live.mirror import glow
from orbitviz.live.mirror.canvases import MAX_POINTS
from orbitviz.live.mirror.mirror import Mirror
from orbitviz.picture import Camera, Line, Pane, Picture, Points, Sphere, Text
from tests.live.helpers import unpack
from tests.live.sampler import Sampler, at, tilted


@pytest.fixture
def mirror():
    with closing(Mirror()) as mirror:
        yield mirror


def picture_of(shapes, marks=(), distance=10.0):
    pane = Pane((0, 0, 1920, 1080), Camera(tilted(np.pi / 2), distance, 2600.0), shapes)
    return Picture(1920, (0, 0, 0), [pane], list(marks), 0.0)


def ball(centre):
    return Sphere("ball", centre, 2e20, (1, 0, 0), np.eye(3), None)


def test_a_sphere_is_a_vpython_sphere_in_the_cameras_axes_and_units(mirror):
    header, _ = unpack(mirror.frame(picture_of([ball(at(1e20, 2e20, 3e20))], distance=1e21)))
    sphere = glow.vp.baseObj.object_registry[header["panes"][0]["layers"][0]["object"]]
    assert isinstance(sphere, glow.vp.sphere)
    # The camera looks along y with z up.
    assert sphere.pos.value == pytest.approx([0.1, 0.3, -0.2])
    assert sphere.up.value == pytest.approx([0, 1, 0])
    assert sphere.radius == pytest.approx(0.2)


def test_an_unchanged_picture_sends_no_geometry_or_bitmaps(mirror):
    mirror.frame(Sampler().picture(1.0))
    header, _ = unpack(mirror.frame(Sampler().picture(1.0)))
    assert not any(layer for pane in header["panes"] for layer in pane["layers"])
    assert header["objects"] == {"make": [], "set": []}
    assert header["sprites"] == []


def test_only_what_changed_is_sent(mirror):
    line = Line("path", np.array([[0.0, 0, 0], [5, 0, 0]]), (1, 1, 1), 3)
    mirror.frame(picture_of([line]))
    header, array = unpack(mirror.frame(picture_of([replace(line, points=2 * line.points)])))
    (news,) = header["panes"][0]["layers"]
    assert list(news) == ["points"]
    assert array(news["points"]).tolist() == [0, 0, 0, 1, 0, 0]


def test_a_large_swarm_is_thinned_and_says_so(mirror):
    header, _ = unpack(mirror.frame(Sampler(grains=3 * MAX_POINTS).picture(0.0)))
    assert header["thinned"] == [[MAX_POINTS, 3 * MAX_POINTS]] * 2


def test_what_has_no_finite_place_is_left_out(mirror):
    lost = Text("lost", np.nan, 0, 30, (1, 1, 1))
    header, _ = unpack(mirror.frame(picture_of([ball(at(np.inf, 0, 0))], [lost])))
    assert (header["panes"][0]["layers"], header["marks"]) == ([], [])


def test_closing_leaves_nothing_with_vpython():
    before = set(glow.vp.baseObj.object_registry)
    with closing(Mirror()) as mirror:
        mirror.frame(Sampler().picture(0.0))
        assert set(glow.vp.baseObj.object_registry) > before
    assert set(glow.vp.baseObj.object_registry) == before


def test_grains_are_drawn_after_the_planet_behind_them(mirror):
    light = np.array([0.0, 0.0, 1.0])
    grains = Points("grains", np.zeros((2, 3)), (1, 1, 1), 5.0, light=light)
    planet = Sphere("planet", np.array([0.0, 0.0, -9.0]), 2.0, (1, 1, 1), np.eye(3), light)
    pane = Pane((0, 0, 800, 800), Camera(np.eye(3), 10.0, 2600.0), [grains, planet])
    header, _ = unpack(mirror.frame(Picture(1920, (0, 0, 0), [pane], [], 0.0)))
    assert [layer["kind"] for layer in header["panes"][0]["layers"]] == ["sphere", "points"]
