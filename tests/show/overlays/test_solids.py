import numpy as np
import pytest

import orbitviz as ov
from orbitviz.film.raster.painter import Painter
from orbitviz.picture import Stage, Triangles
from tests.show.helpers import on_page, shapes, words


def rock_show(look="rock"):
    """A fixed body of radius 2 at the origin, with a still astronaut inside it."""
    world = ov.World(G=1)
    rock = world.body("Stone", mass=1e-9, radius=2, fixed=True, look=look)
    world.body("Miner", position=(0, 1), look="astronaut")
    world.interior(rock)
    show = ov.Show(world.run(1), seconds=10)
    view = show.view()
    view.fit(rock, tilt=0, width=8)
    return show, view, rock


def surfaces(picture):
    """In order, those there are of: crust, cavity, face and shaft."""
    return [s for s in shapes(picture, "cut-aways") if isinstance(s, Triangles)]


def area(mesh):
    a, b, c = mesh.vertices[mesh.faces.T]
    return np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2


@pytest.mark.parametrize(("offset", "radius"), [((0, 1), 1), ((0.5, -0.3), 0.6), ((0, 0), 1.5)])
def test_the_cut_face_is_the_disc_less_the_cavity(offset, radius):
    show, view, rock = rock_show()
    view.cutaway(rock, cavity=(offset, radius))
    cavity, face = surfaces(show.picture(5))
    assert area(face) == pytest.approx(np.pi * (4 - radius**2), rel=2e-3)
    wall = cavity.vertices
    assert np.linalg.norm(wall - (*offset, 0), axis=1) == pytest.approx(radius, rel=0.03)
    assert wall[:, 2].max() < 0


def test_a_shaft_runs_between_its_ends_and_stays_in_the_rock():
    show, view, rock = rock_show()
    view.cutaway(rock, shaft=((0, 2), (0, 0)))
    x, y, _ = surfaces(show.picture(5))[-1].vertices.T
    assert (y.min(), y.max()) == pytest.approx((0, 2), abs=0.14)
    assert np.hypot(x, y).max() <= 2 + 1e-12


def test_the_whole_body_gives_way_to_its_section():
    show, view, rock = rock_show()
    view.cutaway(rock, at=0.5)
    whole, cut = ([s.key for s in show.picture(t).panes[0].shapes] for t in (1, 9))
    assert "body:0:Stone" in whole
    assert "body:0:Stone" not in cut
    assert shapes(show.picture(9), "body:1:Miner")[0].opacity == 1
    assert "Miner" in words(show.picture(9))


def test_the_crust_shows_from_the_side():
    show, view, rock = rock_show("earth")
    view.cutaway(rock)
    view.fit(rock, tilt=1.0, at=0.1)
    crust = surfaces(show.picture(9))[0]
    assert np.linalg.norm(crust.vertices, axis=1) == pytest.approx(2, rel=0.005)
    assert crust.color[:, 2].mean() > crust.color[:, 0].mean()  # mostly sea


def test_pieces_are_drawn_far_to_near_in_the_colour_of_their_side():
    show, view, rock = rock_show()
    points = ov.sphere_points(200, 2)
    view.pieces(rock, points, color=("#ff0000", "#0000ff"), by=lambda t: points[:, 0] > t)
    picture = show.picture(5)
    (dots,) = shapes(picture, "pieces")
    assert dots.positions == pytest.approx(points[np.argsort(points[:, 2])])
    assert (np.diff(dots.radius) > 0).all()
    assert ((dots.color[:, 2] > dots.color[:, 0]) == (dots.positions[:, 0] > picture.time)).all()
    assert not shapes(picture, "body:0")


def test_cut_pieces_are_only_the_far_half():
    show, view, rock = rock_show()
    view.pieces(rock, ov.sphere_points(200, 2), cut=True)
    (dots,) = shapes(show.picture(5), "pieces")
    assert len(dots.positions) == 100
    assert dots.positions[:, 2].max() < 0


@pytest.mark.parametrize(
    ("draw", "cause"),
    [
        (lambda view, rock: view.cutaway(rock, cavity=((0, 1.5), 1)), "within"),
        (lambda view, rock: view.cutaway(rock, cavity=((0, 0, 0.5), 1)), "xy plane"),
        (lambda view, rock: view.cutaway(rock, cavity=1), "offset, radius"),
        (lambda view, rock: view.cutaway(rock, shaft=((0, 1), (0, 1))), "two different"),
        (lambda view, rock: view.cutaway(rock, shaft=((0, 3), (0, 0))), "sticks out"),
        (lambda view, rock: view.pieces(rock, [(0, 1)], color=("red", "blue")), "by="),
        (lambda view, rock: view.pieces(rock, np.empty((0, 3))), "at least one"),
    ],
)
def test_what_cannot_be_drawn_is_refused(draw, cause):
    _, view, rock = rock_show()
    with pytest.raises(ov.InputError, match=cause):
        draw(view, rock)


@pytest.mark.parametrize("theme", ["dark", "light"])
def test_a_black_hole_is_a_black_disc_with_a_warm_rim(theme):
    show, _, _ = rock_show("black hole")
    picture = show.picture(5, Stage(theme=theme))
    frame = Painter(960, 540).rgb(picture).astype(int)
    places = on_page(picture, np.array([(-1.0, 0, 0), (-2.11, 0, 0)])) / 2
    inside, rim = (frame[int(y), int(x)] for x, y in places)
    assert inside.max() == 0
    assert rim[0] > max(200, rim[2] + 80)
