"""A user's own overlay, through the public API alone."""

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.picture import Stage
from tests.film.films import read_png
from tests.show.helpers import kepler, on_page, place_of, shapes, words


def drawn(fn, film=3.0, frame=None, stage=None, **options):
    run, star, planet = kepler(0.5)
    show = ov.Show(run)
    view = show.view(frame=frame and frame(star, planet))
    view.draw(lambda drawing: fn(drawing, star, planet), **options)
    return show.picture(film, stage)


@pytest.mark.parametrize("frame", [None, lambda star, planet: ov.Frame.orbiting(planet, star)])
def test_bodies_points_and_functions_are_all_places(frame):
    def draw(drawing, star, planet):
        drawing.line([star, planet])
        drawing.line(np.array([drawing.where(star), drawing.where(planet)]))
        drawing.line([lambda t: (0, 0), drawing.where(planet).tolist()])

    picture = drawn(draw, frame=frame)
    ends = np.array([place_of(picture, name) for name in ("Focus", "Planet")])
    lines = shapes(picture, "drawings")
    assert len({line.key for line in lines}) == 3
    for line in lines:
        assert line.points == pytest.approx(ends, abs=1e-12)


def test_a_world_vector_turns_with_the_frame():
    def draw(drawing, star, planet):
        drawing.arrows(star, drawing.direction((1, 0)))

    picture = drawn(draw, frame=lambda star, planet: ov.Frame.rotating(0.3))
    (arrow,), angle = shapes(picture, "drawings"), -0.3 * picture.time
    assert arrow.tips[0] - arrow.tails[0] == pytest.approx([np.cos(angle), np.sin(angle), 0])


def test_scale_and_axes_keep_a_length_on_the_page():
    def draw(drawing, star, planet):
        here = drawing.where(planet)
        drawing.line([here, here + 100 * drawing.scale(planet) * drawing.axes[1]])

    picture = drawn(draw)
    start, end = on_page(picture, shapes(picture, "drawings")[0].points)
    assert end - start == pytest.approx([0, -100])


def test_it_fades_is_switched_off_and_follows_the_theme_like_any_overlay():
    def draw(drawing, star, planet):
        drawing.dots(planet, color="orange", opacity=0.5)
        drawing.label(lambda t: "mine", planet)
        drawing.note("noted")

    assert {"mine", "noted"} <= set(words(drawn(draw)))
    assert not shapes(drawn(draw, at=5.0), "drawings")
    assert 0 < shapes(drawn(draw, 0.2, at=0.01), "drawings")[0].opacity < 0.5
    assert "mine" not in words(drawn(draw, stage=Stage(hidden=frozenset({"own"})), name="own"))
    theme = ov.Theme(colors={"orange": "#ff0000"})
    assert shapes(drawn(draw, stage=Stage(theme=theme)), "drawings")[0].color == (1, 0, 0)


def test_it_can_stand_in_for_a_body_which_keeps_its_label():
    run, _, planet = kepler()
    show = ov.Show(run)
    show.view().draw(lambda d: d.sphere(planet, 0.1, like="red"), instead_of=planet, beneath=True)
    picture = show.picture(3)
    assert [shape.key for shape in shapes(picture, "body")] == ["body:0:Focus"]
    assert picture.panes[0].shapes[0].radius == 0.1
    assert "Planet" in words(picture)


def test_an_array_that_is_used_again_does_not_change_a_picture_already_made():
    points, colors = np.eye(3), np.eye(3)
    picture = drawn(lambda d, *_: d.surface(points, [(0, 1, 2)], color=colors))
    (surface,) = shapes(picture, "drawings")
    before = surface.vertices.copy(), surface.color.copy()
    points[:], colors[:] = 0, 0
    assert np.array_equal((surface.vertices, surface.color), before)


def test_it_reaches_the_pixels(tmp_path):
    show = ov.Show(kepler()[0])
    show.view().draw(lambda drawing: drawing.dots((-0.5, 0), color="#ff00ff", size=300))
    pixels = read_png(ov.render(show, tmp_path / "a.png", size=(192, 108)))
    assert (pixels == (255, 0, 255)).all(axis=-1).sum() == pytest.approx(np.pi * 15**2, rel=0.15)


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda d: d.line("here"), "two or three finite numbers"),
        (lambda d: d.line([(0, 0), (1, 1)], color="blu"), "Did you mean 'blue'"),
        (lambda d: d.line([(0, 0), (1, 1)], color=(255, 0, 0)), "from 0 to 1"),
        (lambda d: d.line([(0, 0), (1, 1)], opacity=[1, 1, 1]), "each of the 2 points"),
        (lambda d: d.arrows([(0, 0), (1, 1)], (2, 2)), "2 tails and 1 tips"),
        (lambda d: d.surface(np.eye(3), [(0, 1, 3)]), "from 0 to 2"),
        (lambda d: d.surface(np.eye(3), [(0, 1, 2, 0)]), "three whole numbers"),
        (lambda d: d.sphere((0, 0), -1), "above zero"),
        (lambda d: d.where(ov.World().body("Other")), "not a body of this show"),
    ],
)
def test_a_mistake_is_named(draw, message):
    with pytest.raises(ov.InputError, match=message):
        drawn(lambda drawing, *_: draw(drawing))


def test_what_is_not_a_function_is_refused_at_once():
    with pytest.raises(ov.InputError, match="without calling it"):
        ov.Show(kepler()[0]).view().draw(None)
