"""Each primitive lands where `Camera.project` says, with the area that geometry gives it."""

import dataclasses

import numpy as np
import pytest
from PIL import Image
from scipy.spatial.transform import Rotation

from orbitviz.art.looks import icons
from orbitviz.art.text import lettering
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

SIZE = 216
SCALE = SIZE / 1080
RECT = (0, 0, 1080, 1080)
BLACK, WHITE, RED, BLUE = (0, 0, 0), (1, 1, 1), (1, 0, 0), (0, 0, 1)
EYE, UP, ORIGIN = np.eye(3), np.array([0.0, 0, 1]), np.zeros(3)
FRONT = Camera(EYE, 10, 2500)  # a length of 1 at the focus is 50 pixels
ASKEW = Camera(Rotation.from_euler("zx", [0.4, -0.9]).as_matrix(), 10, 2500)
Y, X = np.mgrid[:SIZE, :SIZE] + 0.5


def paint(*things, camera=FRONT, rect=RECT):
    """Red, green, blue and alpha from 0 to 1."""
    marks = [thing for thing in things if isinstance(thing, Text | Box | Stroke)]
    shapes = [thing for thing in things if thing not in marks]
    picture = Picture(1080, BLACK, [Pane(rect, camera, shapes)], marks, 0)
    return Painter(SIZE, SIZE, transparent=True).rgb(picture) / 255


def alpha(*things, **view):
    return paint(*things, **view)[..., 3]


def centroid(cover):
    return np.array([(cover * X).sum(), (cover * Y).sum()]) / cover.sum()


def array(*rows):
    return np.array(rows, float)


def ball(centre=ORIGIN, radius=1, color=BLUE, light=UP, **more):
    return Sphere("ball", np.array(centre, float), radius, color, EYE, light, **more)


def disc(radius=1.5, height=0, color=WHITE, opacity=1, count=360):
    angle = np.linspace(0, 2 * np.pi, count, endpoint=False)
    rim = np.c_[radius * np.cos(angle), radius * np.sin(angle), np.full(count, height)]
    faces = np.array([(count, i, (i + 1) % count) for i in range(count)], np.int32)
    return Triangles("disc", np.r_[rim, [[0, 0, height]]], faces, color, opacity)


@pytest.mark.parametrize(
    "make",
    [
        lambda at: ball(at, 0.1),
        lambda at: Points("p", at[None], WHITE, 12),
        lambda at: Line("l", np.array([at - 0.02, at + 0.02]), WHITE, 20),
        lambda at: dataclasses.replace(disc(), vertices=disc(0.15).vertices + at),
    ],
)
def test_shapes_are_centred_where_the_camera_projects_them(make):
    rect = (100, 40, 900, 1000)
    for at in np.random.default_rng(1).uniform(-0.8, 0.8, (6, 3)):
        drawn = centroid(alpha(make(at), camera=ASKEW, rect=rect))
        assert drawn == pytest.approx(ASKEW.project(at, rect)[:2] * SCALE, abs=0.1)


@pytest.mark.parametrize("radius", [0.008, 0.05, 0.4, 2])
def test_a_sphere_covers_the_disc_of_its_tangent_cone(radius):
    pixels = 500 * np.tan(np.arcsin(radius / 10))
    # Smoothing over one pixel adds a twelfth of pi to a disc's area.
    assert alpha(ball(radius=radius)).sum() == pytest.approx(np.pi * pixels**2, rel=1e-3, abs=0.3)


@pytest.mark.parametrize("radius", [10, 1e4, 1e8])
@pytest.mark.parametrize("pitch", [0.1, -0.1])
def test_a_horizon_is_where_rays_graze_the_sphere(radius, pitch):
    dip = np.arccos(radius / (radius + 10))
    angle = dip + pitch  # a negative one puts the centre behind the camera
    down = array(0, -np.cos(angle), -np.sin(angle))
    cover = alpha(ball(10 * UP + (radius + 10) * down, radius))
    rays = np.stack([X - SIZE / 2, SIZE / 2 - Y, np.full_like(X, -500)], axis=-1)
    off_centre = np.arccos(rays @ down / np.linalg.norm(rays, axis=-1))
    expected = np.clip((np.pi / 2 - dip - off_centre) * 500 + 0.5, 0, 1)
    assert 0.2 < expected.mean() < 0.8
    assert np.abs(cover - expected).max() < 0.01


def test_a_texture_has_north_up_east_right_and_no_seam(tmp_path):
    latitude, longitude = np.meshgrid(
        np.radians(90 - (np.arange(256) + 0.5) * 180 / 256),
        np.radians((np.arange(512) + 0.5) * 360 / 512 - 180),
        indexing="ij",
    )
    east, north = np.cos(latitude) * np.sin(longitude), np.sin(latitude)
    colors = 127.5 + 127 * np.stack([east, north, np.cos(latitude) * np.cos(longitude)], axis=-1)
    Image.fromarray(colors.round().astype(np.uint8)).save(tmp_path / "map.png")
    Image.new("RGB", (512, 256), "white").save(tmp_path / "white.png")
    far = Camera(EYE, 1e4, 2.5e6)
    x, y = (X - SIZE / 2) / 100, (SIZE / 2 - Y) / 100
    normal = np.stack([x, y, np.sqrt(np.clip(1 - x * x - y * y, 0, 1))], axis=-1)
    # Facing longitude 0, then the date line, then the north pole.
    for axes in EYE[[2, 0, 1]], EYE[[2, 0, 1]] * [[-1], [-1], [1]], EYE:
        mapped, white = (
            paint(Sphere("s", ORIGIN, 2, BLUE, axes, None, str(tmp_path / name)), camera=far)
            for name in ("map.png", "white.png")
        )
        face = normal[..., 2] > 0.4
        expected = 0.5 + 0.5 * normal @ axes[[1, 2, 0]].T
        assert np.abs(mapped[face, :3] / white[face, :3] - expected[face]).max() < 0.015


def test_the_night_side_faces_away_from_the_light_and_is_dim_and_cool():
    image = paint(ball(radius=2, color=WHITE, light=array(1, 0, 0)))
    day, night = image[108, 200, :3], image[108, 30, :3]
    assert day.min() > 0.97
    assert night == pytest.approx(np.add((0.22, 0.25, 0.31), np.divide((6, 9, 17), 255)), abs=0.01)


def test_a_star_glows_wider_than_a_planet_and_darkens_at_the_limb():
    star, planet = (paint(ball(color=WHITE, light=light, halo=RED)) for light in (None, UP))
    assert star[108, 156, 2] < 0.8 * star[108, 108, 2]
    assert planet[108, 159, 3] > 0 == planet[108, 170, 3]
    assert star[108, 170, 3] > 0.1
    assert star[108, 170, :3] == pytest.approx(RED, abs=0.03)


@pytest.mark.parametrize(
    "make",
    [
        lambda z: Line("l", array([-2, 0, z], [2, 0, z]), RED, 30),
        lambda z: Arrows("a", array([-2, 0, z]), array([2, 0, z]), RED, 30),
        lambda z: Points("p", array([0, 0, z]), RED, 30),
        lambda z: Points("p", array([0, 0, z]), RED, 30, light=UP),
        lambda z: ball((0, 0, z), 0.2, RED),
        lambda z: disc(0.3, z, RED),
    ],
)
@pytest.mark.parametrize("wall", [ball(), disc(1, color=BLUE)])
def test_opaque_things_hide_what_is_behind_them_in_either_order(make, wall):
    for order in 1, -1:
        assert paint(*[wall, make(-1.5)][::order])[108, 108, 0] == 0
        assert paint(*[wall, make(1.5)][::order])[108, 108, 0] > 0.97


def test_a_see_through_sphere_hides_nothing():
    image = paint(ball(opacity=0.25), Points("p", array([0, 0, -2]), RED, 30))
    assert image[108, 108] == pytest.approx([1, 0, 0, 1])
    assert image[108, 140, 3] == pytest.approx(0.25, abs=0.005)


def test_a_line_on_a_surface_shows_at_its_full_width():
    angle = np.linspace(-1.1, 1.1, 80)
    arc = Line("l", 2 * np.c_[np.sin(angle), 0 * angle, np.cos(angle)], RED, 15)
    drawn = paint(ball(radius=2, light=None), arc)[..., 0].sum()
    assert drawn == pytest.approx(alpha(arc).sum(), rel=0.01)
    low = Camera(Rotation.from_euler("x", -1.4).as_matrix(), 10, 2500)
    rule = Line("l", array([-1, 0, 0], [1, 0, 0]), RED, 15)
    for ground in disc(color=BLUE), ball(-1e5 * UP, 1e5):
        drawn = paint(ground, rule, camera=low)[100:116, 60:156, 0].sum()
        assert drawn == pytest.approx(3 * 96, rel=0.01)


def test_a_translucent_line_has_the_cover_of_its_distance_field():
    angle = np.linspace(0, 4 * np.pi, 3000)  # twice round, in tiny steps
    circle = Stroke(540 + 400 * np.c_[np.cos(angle), np.sin(angle)], WHITE, 25, 0.5)
    expected = 0.5 * np.clip(3 - np.abs(np.hypot(X - 108, Y - 108) - 80), 0, 1)
    assert np.abs(alpha(circle) - expected).max() < 0.05


def test_lines_fade_dash_thin_and_lift_the_pen():
    ends = array([-2, 0, 0], [2, 0, 0])
    fading = alpha(Line("l", ends, WHITE, 20, array(0, 1)))[108, 8:208]
    assert fading == pytest.approx((np.arange(200) + 0.5) / 200, abs=0.005)
    dashed = alpha(Line("l", ends, WHITE, 20, dash=50))[108, 8:208]
    assert dashed == pytest.approx(1 - np.arange(200) // 10 % 2, abs=0.005)
    assert alpha(Line("l", ends, WHITE, 2))[:, 100].sum() == pytest.approx(0.4, abs=0.01)
    broken = array([-2, 0, 0], [-1, 0, 0], [np.nan] * 3, [1, 0, 0], [2, 0, 0])
    assert list(alpha(Line("l", broken, WHITE, 20))[108, [30, 108, 190]]) == [1, 0, 1]


def test_lines_from_far_away_or_behind_the_camera_stay_true():
    start, heading = array(0.3, 0.2, 0), array(1, 0.37, 0.6)
    short, long = (
        alpha(Line("l", start + np.outer([-reach, reach], heading), WHITE, 15))
        for reach in (6, 4e9)
    )
    assert short.sum() > 600
    assert np.abs(short - long).max() < 0.01


def test_an_arrow_has_a_shaft_and_a_head_that_ends_at_its_tip():
    cover = alpha(Arrows("a", array([-1, 0, 0]), array([1, 0, 0]), WHITE, 25, 0.5))
    widths = cover.sum(axis=0) / 0.5
    assert widths[60:137] == pytest.approx(5, abs=0.05)
    assert widths[138] > 15  # four widths back from the tip
    assert np.all(np.diff(widths[138:159]) < 0)
    assert widths[159:].max() == 0
    assert cover.max() == pytest.approx(0.5, abs=0.005)


def test_a_translucent_fan_has_no_seams_and_a_smooth_outline():
    cover, radius = alpha(disc(opacity=0.5)), np.hypot(X - 108, Y - 108)
    assert np.all(cover[radius < 74] == 128 / 255)
    assert np.abs(cover - 0.5 * np.clip(75.5 - radius, 0, 1)).max() < 0.07


def test_a_surface_blends_its_corners_and_hides_its_own_far_side():
    square = array([-2, -2, 0], [2, -2, 0], [2, 2, 0], [-2, 2, 0])
    vertices = np.r_[square, square / 4 + UP]
    colors = np.r_[array(BLACK, RED, RED, BLACK), [BLUE] * 4]
    faces = np.array([(0, 1, 2), (4, 5, 6), (4, 6, 7), (0, 2, 3)], np.int32)
    image = paint(Triangles("t", vertices, faces, colors))
    assert image[30, 8:208, 0] == pytest.approx((np.arange(200) + 0.5) / 200, abs=0.005)
    assert np.all(image[82:134, 82:134] == (0, 0, 1, 1))
    assert image[108, :, 2].sum() == pytest.approx(500 / 9, abs=0.1)


def test_a_floor_that_passes_behind_the_camera_reaches_the_horizon():
    floor = dataclasses.replace(
        disc(count=7), vertices=disc(1e9, -1, count=7).vertices[:, [0, 2, 1]]
    )
    assert np.array_equal(alpha(floor), Y > 108)


@pytest.mark.parametrize(
    "shape",
    [
        ball(radius=8),
        disc(50),
        Points("p", ORIGIN[None], WHITE, 2000),
        Line("l", array([-9, 0, 0], [9, 0, 0]), WHITE, 2000),
        Arrows("a", array([-9, 0, 0]), array([900, 0, 0]), WHITE, 2000),
        Icon("i", ORIGIN, "ball", WHITE, 3000),
    ],
)
def test_shapes_fill_their_pane_and_no_more(shape):
    expected = (X > 21) & (X < 123) & (Y > 43) & (Y < 105)
    assert np.array_equal(alpha(shape, rect=(105, 215, 510, 310)), expected)


def test_an_icon_turns_anticlockwise_about_its_place():
    artwork = icons.icon("cannon", 100, RED)[..., 3] / 255
    cover = alpha(Icon("i", ORIGIN, "cannon", RED, 500, np.pi / 2))
    assert np.abs(cover[58:158, 58:158] - np.rot90(artwork)).mean() < 0.01
    moved = alpha(Icon("i", array(0.006, 0, 0), "cannon", RED, 500, np.pi / 2))
    assert centroid(moved) - centroid(cover) == pytest.approx([0.3, 0], abs=0.03)


def test_boxes_have_their_exact_area():
    assert alpha(Box((101, 203, 502, 2), WHITE)).sum() == pytest.approx(100.4 * 0.4, rel=0.01)
    rounded = alpha(Box((101, 203, 500, 300), WHITE, corner=100)).sum()
    assert rounded == pytest.approx(100 * 60 - (4 - np.pi) * 20**2, abs=1)


def test_text_is_set_on_its_baseline_and_glides_between_pixels():
    sprite = lettering.sprite("Mary", 40)
    y, x = np.indices(sprite.alpha.shape) + 0.5
    middle = np.array([np.average(axis, weights=sprite.alpha) for axis in (x, y)])
    start = centroid(alpha(Text("Mary", 200, 500, 200, WHITE)))
    assert start == pytest.approx(middle + np.array([40 + sprite.left, 100 + sprite.top]), abs=0.5)
    for shift in np.linspace(0, 1, 12):
        moved = alpha(Text("Mary", 200 + shift / SCALE, 500 - shift / SCALE, 200, WHITE))
        assert centroid(moved) - start == pytest.approx([shift, -shift], abs=0.07)
    right = centroid(alpha(Text("Mary", 800, 500, 200, WHITE, "right")))
    assert right[0] - start[0] == pytest.approx(120 - lettering.width("Mary", 40), abs=0.07)


def test_a_halo_surrounds_text_in_the_background_colour():
    bare, edged = (paint(Text("l", 500, 600, 200, WHITE, halo=halo)) for halo in (False, True))
    ink = np.flatnonzero(bare[105, :, 3])
    assert edged[105, [ink[0] - 2, ink[-1] + 2]] == pytest.approx(
        array(*[(0, 0, 0, 0.85)] * 2), abs=0.01
    )
    assert np.all(edged[bare[..., 3] == 1] == 1)


@pytest.mark.parametrize("count", [1, 2, 5])
def test_glowing_grains_add_up_as_screens_do(count):
    def peak(n):
        grains = Points("p", np.zeros((n, 3)), (0.8, 0.4, 0.1), 100, 0.5, soft=True, glows=True)
        picture = Picture(1080, BLACK, [Pane(RECT, FRONT, [grains])], [], 0)
        return Painter(SIZE, SIZE).rgb(picture)[108, 108] / 255

    assert peak(count) == pytest.approx(1 - (1 - array(0.4, 0.2, 0.05)) ** count, abs=0.015)
