import numpy as np
import pytest

import orbitviz as ov
from orbitviz.picture import Line
from tests.show.helpers import kepler, on_page, place_of, shapes


def tilted_orbit(**camera):
    run, star, planet = kepler(0.3, inclination=0.6)
    show = ov.Show(run)
    view = show.view()
    view.fit(**{"tilt": 1.1} | camera)
    return show, view, star, planet


def test_a_plane_is_square_to_its_normal_and_fades_to_nothing():
    show, view, star, _ = tilted_orbit()
    view.plane(star, 2.0, normal=(1, 0, 1))
    picture = show.picture(3)
    (grid,) = shapes(picture, "plane")
    drawn = np.isfinite(grid.points[:, 0])
    points, opacity = grid.points[drawn] - place_of(picture, "Focus"), grid.opacity[drawn]
    reach = np.linalg.norm(points, axis=1)
    assert points @ (1, 0, 1) == pytest.approx(0, abs=1e-12)
    assert reach.max() == pytest.approx(2)
    assert opacity[reach > 1.95].max() < 0.002 < 0.2 < opacity[reach < 0.5].max()


def test_a_drop_line_runs_from_the_body_straight_to_the_plane():
    show, view, _, planet = tilted_orbit()
    view.drop_lines(planet, every=0.5)
    picture = show.picture(3)
    earlier, now, _ = (s.points - place_of(picture, "Focus") for s in shapes(picture, "drop"))
    x, y, z = show.run.position(planet, picture.time)
    assert now[:2] == pytest.approx(np.array([(x, y, z), (x, y, 0)]))
    passed = show.run.position(planet, np.arange(0, picture.time, 0.5))
    assert earlier[::3] == pytest.approx(passed)


def test_a_line_dims_and_thins_as_it_recedes():
    show, *_ = tilted_orbit(tilt=1.4, turn=1.5)
    picture = show.picture(12)
    trail = shapes(picture, "trails")[0]
    order = np.argsort(trail.points @ picture.panes[0].camera.axes[2])
    assert (np.diff(trail.width[order]) >= 0).all()
    assert trail.width[order[0]] < 0.6 * trail.width[order[-1]]
    assert trail.opacity[order[0]] < 0.8 * trail.opacity[order[-1]]


def test_an_axis_runs_through_the_poles_and_the_equator_is_square_to_it():
    world = ov.World()
    earth = world.add(ov.EARTH, pole=(0, 0.6, 0.8), velocity=(1, 0, 0))
    show = ov.Show(world.run(10))
    show.view().axis(earth)
    picture = show.picture(3)
    lines = [s.points for s in shapes(picture, "axes") if isinstance(s, Line)]
    axis, equator = ((line - place_of(picture, "Earth")) / earth.radius for line in lines)
    assert axis[-1] == pytest.approx(1.35 * np.array([0, 0.6, 0.8]))
    assert equator @ (0, 0.6, 0.8) == pytest.approx(0, abs=1e-9)
    assert np.linalg.norm(equator, axis=1) == pytest.approx(1, abs=0.003)


@pytest.mark.parametrize("turn", [0, 1, 2.5, 4])
def test_a_signpost_is_true_from_any_angle(turn):
    show, view, *_ = tilted_orbit(turn=turn, lens=0.8)
    view.signpost("east", along=(2, 0, 0))
    view.signpost("to the beacon", (0, 1e9, 0))
    picture = show.picture(3)
    for arrow, way in zip(shapes(picture, "signposts"), np.eye(3), strict=False):
        ends = on_page(picture, np.vstack([arrow.tails, arrow.tips]))
        at_focus = on_page(picture, np.array([0 * way, 0.01 * way]))
        drawn, true = (np.diff(pair, axis=0)[0] for pair in (ends, at_focus))
        assert drawn / np.linalg.norm(drawn) == pytest.approx(true / np.linalg.norm(true), abs=1e-5)
        assert ((ends > 0) & (ends < (1920, 1080))).all()
    assert len(shapes(picture, "signposts")) == 2


def test_a_field_given_a_radius_fills_a_ball():
    show, view, *_ = tilted_orbit()
    view.field(lambda t, points: -points, 2.0)
    picture = show.picture(3)
    (arrows,) = shapes(picture, "fields")
    tails = arrows.tails - place_of(picture, "Focus")
    assert np.linalg.norm(tails, axis=1).max() <= 2
    assert (np.ptp(tails, axis=0) > 3).all()
    assert np.cross(tails, arrows.tips - arrows.tails) == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize(
    ("add", "cause"),
    [
        (lambda view, body: view.signpost("up"), "Give one"),
        (lambda view, body: view.plane(normal=(0, 0, 0)), "not a direction"),
        (lambda view, body: view.drop_lines(body, every=1e-4), "Give every=0.0157 or more"),
        (lambda view, body: view.axis("Earth"), "Earth"),
    ],
)
def test_bad_bearings_are_refused(add, cause):
    _, view, _, planet = tilted_orbit()
    with pytest.raises(ov.InputError, match=cause):
        add(view, planet)
