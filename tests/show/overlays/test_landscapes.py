import numpy as np
import pytest

import orbitviz as ov
from orbitviz.show.drawing.meshes import fitted_disc, trimmed
from tests.show.helpers import kepler, place_of, shapes


def well(x, y):
    return -1 / np.hypot(x, y)


def area(points, faces):
    (ax, ay), (bx, by) = ((points[faces[:, i]] - points[faces[:, 0]]).T[:2] for i in (1, 2))
    return np.abs(ax * by - ay * bx).sum() / 2


def test_a_trimmed_mesh_covers_just_the_ring_that_is_left():
    def height(points):
        return np.hypot(*(points - (0.2, 0)).T) - 0.3

    points, faces = trimmed(*fitted_disc(height, 2500), height)
    assert area(points, faces) == pytest.approx(np.pi * (1 - 0.3**2), rel=1e-3)
    assert 0 <= height(points).min() < 1e-9


def test_a_mesh_finds_a_well_narrower_than_its_first_cells():
    def height(points):
        return 1 - 0.01 / np.hypot(*(points - (0.41, 0.13)).T)

    points, _ = trimmed(*fitted_disc(height, 3600), height)
    assert (height(points) < 1e-6).sum() > 16


def test_a_landscape_has_the_potential_as_its_height_and_a_level_rim():
    run, *_ = kepler()
    show = ov.Show(run)
    show.view().landscape(well, 2, between=(-4, 0), depth=1, zero=-1, levels=[-1])
    picture = show.picture(0)
    ground, line = shapes(picture, "surfaces")
    x, y, z = (ground.vertices - place_of(picture, "Focus")).T
    assert z == pytest.approx((well(x, y) + 1) / 4)
    assert np.hypot(x, y).min() == pytest.approx(0.25)
    assert len(ground.faces) < 8000
    x, y, z = (line.points[:-1] - place_of(picture, "Focus")).T
    assert np.hypot(x, y) == pytest.approx(1, abs=1e-3)
    assert np.all((z > 0) & (z < 0.01))


@pytest.mark.parametrize("frame", [ov.Frame.inertial(), ov.Frame.rotating(0.7, axis=(0, 1, 3))])
def test_riders_and_their_trails_are_on_the_ground_in_that_view_alone(frame):
    run, _, planet = kepler()
    show = ov.Show(run)
    ground = show.view("", frame).landscape(well, 2, riders=[planet], between=(-4, 0), depth=1)
    show.view()
    picture = show.picture(7)
    star, true = place_of(picture, "Focus"), frame.position(run, planet, picture.time)
    assert place_of(picture, "Planet") - star == pytest.approx(ground(true))
    x, y, z = (shapes(picture, "trails")[0].points - star).T
    assert z == pytest.approx(well(x, y) / 4, abs=0.01)
    assert place_of(picture, "Planet", 1)[2] == 0


def test_flat_contours_follow_their_levels_and_stop_at_the_radius():
    show = ov.Show(kepler()[0])
    show.view().contours(lambda x, y: x * y, 2, levels=[0.5])
    picture = show.picture(0)
    points = shapes(picture, "contours")[0].points - place_of(picture, "Focus")
    x, y, z = points[~np.isnan(points[:, 0])].T
    assert x * y == pytest.approx(0.5, abs=1e-3)
    assert 1.95 < np.hypot(x, y).max() <= 2
    assert not z.any()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"radius": 0}, "above zero"),
        ({"between": (1, 1)}, "low below high"),
        ({"between": (5, 6)}, "nowhere between"),
        ({"depth": -1}, "depth"),
        ({"levels": 2.5}, "Levels"),
        ({"potential": lambda x, y: 1}, "one value for each"),
        ({"potential": lambda x, y: x * np.nan}, "no finite value"),
    ],
)
def test_a_landscape_that_cannot_be_drawn_is_refused(options, message):
    with pytest.raises(ov.InputError, match=message):
        ov.Show(kepler()[0]).view().landscape(**{"potential": well, "radius": 2, **options})


def test_the_body_that_carries_the_frame_cannot_ride():
    run, _, planet = kepler()
    with pytest.raises(ov.InputError, match="Leave it out"):
        ov.Show(run).view("", ov.Frame.centred(planet)).landscape(well, 2, riders=[planet])
