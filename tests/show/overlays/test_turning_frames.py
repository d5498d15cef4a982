"""The ground frame, the forces that appear in turning and falling frames, and props."""

import math

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.picture import Arrows, Icon, Line, Solid, Triangles
from tests.show.helpers import place_of, shapes, words

POLE = np.array([1, 2, 2]) / 3


@pytest.fixture(scope="module")
def system():
    """A spinning planet with two neighbours, round a fixed star."""
    world = ov.World(G=1)
    star = world.body("Star", mass=1, fixed=True)
    orbit = ov.Orbit.circular(star, 1)
    planet = world.body("Planet", radius=0.1, orbit=orbit, spin=-1.7, pole=POLE, solid=False)
    stone = world.body("Stone", position=(1.2, 0.1, 0.2), velocity=(0.1, 0.8, 0.2))
    return world.run(2), star, planet, stone


def frame_of(kind, star, planet):
    return {
        "falling": ov.Frame.centred(planet),
        "orbiting": ov.Frame.orbiting(planet, star),
        "rotating": ov.Frame.rotating(0.9, planet, axis=(1, -1, 2)),
        "ground": ov.Frame.ground(planet, 0.7, 2.0),
    }[kind]


def parts(picture, kind, pane=0):
    return [s for s in shapes(picture, "", pane) if isinstance(s, kind)]


@pytest.mark.parametrize("kind", ["falling", "orbiting", "rotating", "ground"])
def test_the_arrows_add_up_to_the_acceleration_measured_in_the_frame(system, kind):
    run, star, planet, stone = system
    frame, show = frame_of(kind, star, planet), ov.Show(run)
    view = show.view("", frame)
    view.tide(stone, star, full=0.01)
    view.coriolis(stone, full=0.01)
    view.centrifugal(stone, full=0.01)
    view.arrow(stone, (1, 0, 0), full=0.01)
    picture = show.picture(5)
    *forces, yardstick = (arrow.tips[0] - arrow.tails[0] for arrow in parts(picture, Arrows))
    before, now, after = frame.position(run, stone, picture.time + np.array([-1e-3, 0, 1e-3]))
    measured = (before - 2 * now + after) / 1e-6
    assert len(forces) == (1 if kind == "falling" else 3)
    assert sum(forces) / yardstick[0] == pytest.approx(measured, abs=1e-5)
    assert frame.velocity(run, stone, picture.time) == pytest.approx(
        (after - before) / 2e-3, abs=1e-5
    )


@pytest.mark.parametrize("kind", ["falling", "orbiting", "rotating", "ground"])
def test_apparent_forces_take_many_times_at_once(system, kind):
    run, star, planet, stone = system
    frame, times = frame_of(kind, star, planet), np.array([0.2, 0.9, 1.5])
    for measure in (frame.coriolis, frame.centrifugal):
        singly = np.array([measure(run, stone, t) for t in times.tolist()])
        assert measure(run, stone, times) == pytest.approx(singly)


@pytest.mark.parametrize("latitude", [-math.pi / 2, -0.4, 0, 1.1, math.pi / 2])
def test_on_the_ground_x_is_east_y_is_north_and_z_is_up(latitude):
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    run = world.run(1e4)
    origin, *tips = ov.Frame.ground(earth, latitude, 0.5).place(run, np.eye(4, 3, -1))(1e4)
    angle = 0.5 + ov.EARTH.spin * 1e4
    east = np.array([-math.sin(angle), math.cos(angle), 0])
    up = math.cos(latitude) * np.array([math.cos(angle), math.sin(angle), math.tan(latitude)])
    assert origin == pytest.approx(earth.radius * up, abs=1e-6)
    assert tips - origin == pytest.approx(np.array([east, np.cross(up, east), up]), abs=1e-8)


def test_a_prop_turns_with_its_frame_and_stands_still_within_it(system):
    run, star, _, _ = system
    turning, show = ov.Frame.rotating(0.5), ov.Show(run)
    for frame in (ov.Frame.inertial(), turning):
        show.view("", frame, bodies=[star]).tube((0, 0), (2, 0), 0.1, frame=turning)
    picture = show.picture(6)
    for pane, angle in enumerate((0.5 * picture.time, 0)):
        (tube,) = parts(picture, Triangles, pane)
        points = tube.vertices - place_of(picture, "Star", pane)
        reach = points @ (math.cos(angle), math.sin(angle), 0)
        assert np.unique(reach.round(9)) == pytest.approx([0, 2])
        assert (points**2).sum(1) - reach**2 == pytest.approx(0.1**2)


def drawn(system, prop, *args):
    run, star, _, _ = system
    show = ov.Show(run)
    view = show.view(bodies=[star])
    getattr(view, prop)(*args)
    view.fit((0, 0), width=8)
    return show.picture(1)


def area(mesh):
    a, b, c = mesh.vertices[mesh.faces].transpose(1, 0, 2)
    return np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2


def test_a_block_has_six_faces_or_if_flat_one(system):
    for opposite, expected in (((2, 3, 4), 22), ((2, 1, 4), 3)):
        (mesh,) = parts(drawn(system, "block", (1, 1, 1), opposite), Triangles)
        assert area(mesh) == pytest.approx(expected)


def test_a_tower_stands_clear_of_what_is_dropped_from_its_arm(system):
    (lattice,) = parts(drawn(system, "tower", 3), Line)
    points = lattice.points[np.isfinite(lattice.points[:, 0])]
    assert np.unique(points[points[:, 0] > -0.1], axis=0) == pytest.approx(np.array([[0, 0, 3]]))
    assert points[:, 2].min() == pytest.approx(0, abs=0.05)


def test_a_drums_floor_is_at_its_radius(system):
    (edge,) = parts(drawn(system, "drum", 2), Line)
    assert np.nanmin(np.linalg.norm(edge.points, axis=1)) == pytest.approx(2)


def test_a_compass_covers_its_disc_once_and_is_lettered(system):
    picture = drawn(system, "compass", 2)
    (floor,) = parts(picture, Triangles)
    assert area(floor) == pytest.approx(4 * math.pi, rel=1e-3)
    assert set("NESW") <= set(words(picture))
    letters = {mark.text: mark for mark in picture.marks if hasattr(mark, "text")}
    assert letters["N"].y < letters["S"].y
    assert letters["W"].x < letters["E"].x


def test_an_upright_figure_points_its_top_at_the_place(system):
    run, star, _, stone = system
    show = ov.Show(run)
    show.style(stone, look="astronaut")
    view = show.view()
    view.upright(stone, star)
    view.fit(tilt=0)
    picture = show.picture(7)
    (figure,) = parts(picture, Solid)
    up = place_of(picture, "Star") - figure.position
    assert figure.axes[1] == pytest.approx(up / np.linalg.norm(up))
    show.style(stone, size=40)  # too small for a model
    (icon,) = parts(show.picture(7), Icon)
    assert [-math.sin(icon.angle), math.cos(icon.angle)] == pytest.approx(
        up[:2] / math.hypot(*up[:2])
    )


def test_mistakes_are_refused_with_their_cause(system):
    run, star, planet, stone = system
    view = ov.Show(run).view()
    for cause, mistake in {
        "latitude 48": lambda: ov.Frame.ground(planet, 48),
        "no ground": lambda: ov.Frame.ground(ov.EARTH),
        "raises the tide": lambda: view.tide(stone),
        "centred on 'Star'": lambda: view.tide(stone, star),
        "height must be a number above zero": lambda: view.tower(-1),
        "length must be a number above zero": lambda: view.tube((1, 1), (1, 1), 1),
        "two axes": lambda: view.block((0, 0), (1, 0)),
        "not a Frame": lambda: view.drum(1, frame=planet),
    }.items():
        with pytest.raises(ov.InputError, match=cause):
            mistake()
