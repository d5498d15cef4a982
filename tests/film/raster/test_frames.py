"""Whole frames: the output formats, independence from history, and input that is not finite."""

import copy
import dataclasses
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from orbitviz.film.compare import same
from orbitviz.film.raster.painter import Painter
from orbitviz.picture import (
    Arrows,
    Box,
    Camera,
    Icon,
    Line,
    Pane,
    Picture,
    Points,
    Sphere,
    Stroke,
    Text,
    Triangles,
)
from orbitviz.support.errors import InputError

WILD = [np.nan, np.inf, -np.inf, 1e300, -1e300, 1e25, 1e12, -1e12, 1e5, 1e-300, 0.0, -1.0]


def busy(seed, background=None):
    """Every primitive, at random, in two panes that overlap."""
    rng = np.random.default_rng(seed)

    def at(*count):
        return rng.normal(0, 1, (*count, 3))

    def color():
        return tuple(rng.random(3).tolist())

    def pane(rect):
        axes, light = Rotation.from_rotvec(at()).as_matrix(), np.array([0.6, 0, 0.8])
        faces = rng.integers(0, 9, (6, 3), np.int32)
        shapes = [
            Sphere("planet", at(), 0.8, color(), axes.T, light, "earth", color()),
            Sphere("star", at(), 0.3, color(), axes, None, None, color(), 0.7),
            Line("trail", np.r_[at(5), [[np.nan] * 3], at(3)], color(), 9.0, rng.random(9), 30.0),
            Points("dust", at(30), rng.random((30, 3)), 12 * rng.random(30), 0.8),
            Points("balls", at(9), color(), 30.0, 1.0, light),
            Triangles("solid", at(9), faces, rng.random((9, 3))),
            Triangles("veil", at(9), faces, color(), 0.4),
            Arrows("pulls", at(3), at(3), color(), 12.0),
            Icon("probe", at(), "probe", (1.0, 0.5, 0.0), 150.0, rng.random()),
        ]
        return Pane(rect, Camera(axes, 10.0, 2600.0), shapes)

    x, y = rng.uniform(-50, 1000, 2)
    marks = [
        Box((x, y, 500.0, 200.0), color(), 0.6, 40.0),
        Stroke(rng.uniform(0, 1900, (5, 2)), color(), 8.0, 0.7),
        Text("Mary", x, y, 120.0, color(), halo=True),
    ]
    panes = [pane((0.0, 0.0, 1200.0, 1080.0)), pane((1000.0, 100.0, 1000.0, 700.0))]
    return Picture(1920, background or color(), panes, marks, 0.0)


def spoilt(thing, value):
    """Copies of a primitive, each with `value` in one of its numbers."""
    for field in dataclasses.fields(thing):
        old = getattr(thing, field.name)
        if isinstance(old, float):
            yield dataclasses.replace(thing, **{field.name: value})
        elif isinstance(old, tuple) and not isinstance(thing, Icon):
            for i in range(len(old)):
                yield dataclasses.replace(thing, **{field.name: (*old[:i], value, *old[i + 1 :])})
        elif isinstance(old, np.ndarray) and old.dtype == float:
            for step in 1, 4:
                new = old.copy()
                new.flat[::step] = value
                yield dataclasses.replace(thing, **{field.name: new})


@pytest.mark.parametrize("size", [(320, 180), (214, 122)])
def test_yuv_follows_the_bt709_formula(size):
    painter, picture = Painter(*size), busy(0)
    red, green, blue = np.moveaxis(painter.rgb(picture) / 255, -1, 0)
    luma = 0.2126 * red + 0.7152 * green + 0.0722 * blue
    chroma = np.array([(blue - luma) / 1.8556, (red - luma) / 1.5748])
    chroma = chroma.reshape(2, size[1] // 2, 2, size[0] // 2, 2).mean(axis=(2, 4))
    expected = np.concatenate([16 + 219 * luma, 128 + 224 * chroma], axis=None)
    assert np.abs(painter.yuv(picture) - expected).max() < 0.51


def test_odd_sizes_make_stills_but_not_video():
    painter = Painter(33, 19)
    assert painter.rgb(busy(0)).shape == (19, 33, 3)
    with pytest.raises(InputError, match="33x19"):
        painter.yuv(busy(0))


@pytest.mark.parametrize("background", [(0.0, 0.0, 0.2), (1.0, 1.0, 1.0)])
def test_transparent_output_over_the_background_is_the_opaque_output(background):
    picture = busy(1, background)
    clear = Painter(320, 180, transparent=True).rgb(picture) / 255
    laid = clear[..., :3] * clear[..., 3:] + (1 - clear[..., 3:]) * background
    assert (clear[..., 3] == 0).mean() > 0.2
    assert np.abs(255 * laid - Painter(320, 180).rgb(picture)).max() < 3


def test_stars_are_behind_everything_and_left_out_when_transparent():
    stars = Points("stars", np.array([[0.0, 0, 5], [1, 0, 0]]), (1, 1, 1), 30)
    dot = Points("dot", np.zeros((1, 3)), (1, 0, 0), 30)
    pane = Pane((0, 0, 1080, 1080), Camera(np.eye(3), 10, 2500), [dot], stars)
    picture = Picture(1080, (0, 0, 0), [pane], [], 0)
    assert Painter(108, 108).rgb(picture)[54, [54, 79]].tolist() == [[255, 0, 0], [255] * 3]
    assert Painter(108, 108, True).rgb(picture)[54, [54, 79], 3].tolist() == [255, 0]


def test_a_frame_depends_on_its_picture_alone():
    pictures, veteran = [busy(seed) for seed in range(12)], Painter(320, 180)
    frames = [(veteran.rgb(picture), veteran.yuv(picture)) for picture in pictures]
    with ThreadPoolExecutor(3) as pool:
        fresh = pool.map(lambda p: (Painter(320, 180).rgb(p), Painter(320, 180).yuv(p)), pictures)
    for ours, theirs in zip(frames, fresh, strict=True):
        assert all(map(np.array_equal, ours, theirs))


def test_a_frame_that_fails_leaves_no_trace():
    painter, broken = Painter(320, 180), busy(2)
    broken.panes[0].shapes.append(Icon("i", np.zeros(3), "teapot", (1, 1, 1), 50))
    with pytest.raises(InputError, match="teapot"):
        painter.rgb(broken)
    assert np.array_equal(painter.rgb(busy(3)), Painter(320, 180).rgb(busy(3)))


@pytest.mark.parametrize("value", WILD)
def test_wild_numbers_stay_in_their_pane_and_spoil_no_later_frame(value):
    painter, picture = Painter(98, 54, transparent=True), busy(4)
    before = painter.rgb(picture)
    pane = dataclasses.replace(picture.panes[0], rect=(420.0, 220.0, 1000.0, 600.0))
    shapes = [bad for shape in pane.shapes for bad in spoilt(shape, value)]
    panes = [dataclasses.replace(pane, shapes=shapes)]
    panes += [dataclasses.replace(pane, camera=camera) for camera in spoilt(pane.camera, value)]
    outside = painter.rgb(dataclasses.replace(picture, panes=panes, marks=[]))
    outside[11:41, 21:71] = 0
    assert not outside.any()
    marks = [bad for mark in picture.marks for bad in spoilt(mark, value)]
    painter.yuv(dataclasses.replace(picture, panes=list(spoilt(pane, value)), marks=marks))
    assert np.array_equal(painter.rgb(picture), before)


def test_empty_shapes_and_faces_with_no_corners_draw_nothing():
    none, white = np.empty((0, 3)), (1, 1, 1)
    shapes = [
        Line("a", none, white, 5),
        Line("b", none, white, 5, np.empty(0)),
        Points("c", none, none, np.empty(0), 1, np.array([0.0, 0, 1])),
        Arrows("d", none, none, white, 5),
        Triangles("e", none, np.empty((0, 3), np.int32), white),
        Triangles("f", np.eye(3), np.array([[0, 1, 3], [-1, 0, 1]], np.int32), white),
    ]
    pane = Pane((0, 0, 1920, 1080), Camera(np.eye(3), 10, 2500), shapes)
    marks = [Text("", 9, 99, 99, white), Text(" ", 9, 99, 99, white), Stroke(none[:, :2], white, 5)]
    assert not Painter(96, 54).rgb(Picture(1920, (0, 0, 0), [pane], marks, 0)).any()


def test_any_layout_of_array_draws_the_same():
    picture, other = busy(5), busy(5)
    for shape in other.panes[0].shapes:
        for field in dataclasses.fields(shape):
            if isinstance(value := getattr(shape, field.name), np.ndarray):
                value = np.asfortranarray(value)
                value.flags.writeable = False
                setattr(shape, field.name, value)
    assert np.array_equal(Painter(160, 90).rgb(picture), Painter(160, 90).rgb(other))


def test_same_ignores_the_time_and_notices_any_other_number():
    picture = busy(6)
    assert same(picture, dataclasses.replace(copy.deepcopy(picture), time=5.0))
    assert not same(picture, dataclasses.replace(picture, background=(0, 0, 0)))
    assert not same(picture, dataclasses.replace(picture, panes=picture.panes[:1]))
    for choose in (lambda p: p.marks), (lambda p: p.panes), (lambda p: p.panes[1].shapes):
        other = busy(6)
        for i, thing in enumerate(choose(picture)):
            for changed in spoilt(thing, 0.123):
                choose(other)[i] = changed
                assert not same(picture, other)
            choose(other)[i] = thing
