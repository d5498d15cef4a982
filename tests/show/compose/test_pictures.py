"""The geometry of what a show draws."""

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.film.compare import same
from orbitviz.film.raster.painter import Painter
from orbitviz.picture import Stage, Steer, Stroke
from tests.show.helpers import kepler, on_page, place_of, shapes, text_faults, texts, words


def off_the_ellipse(points, e):
    """Distance from the ellipse of a = 1 with a focus at the origin and periapsis along x."""
    other = points + np.array([2 * e, 0, 0])
    r, s = np.linalg.norm(points, axis=1), np.linalg.norm(other, axis=1)
    return np.abs(r + s - 2) / np.linalg.norm(points / r[:, None] + other / s[:, None], axis=1)


@pytest.mark.parametrize("width", [None, 1e-2, 1e-6])
def test_a_trail_lies_within_a_pixel_of_its_ellipse_at_any_zoom(width):
    run, _, planet = kepler(0.95, laps=1.6)
    show = ov.Show(run, seconds=4)
    if width:
        show.view().follow(planet, width=width)
    for film in np.arange(1, 20) / 5:
        picture = show.picture(film)
        camera, (trail,) = picture.panes[0].camera, shapes(picture, "trails")
        scale = camera.distance / camera.focal
        assert np.allclose(trail.points[-1], place_of(picture, "Planet"), rtol=0, atol=scale / 10)
        steps = np.linspace(0, 1, 41)[:, None, None]
        drawn = (trail.points[:-1] + steps * np.diff(trail.points, axis=0)).reshape(-1, 3)
        drawn = drawn[np.linalg.norm(drawn, axis=1) < 1100 * scale]
        assert off_the_ellipse(drawn - place_of(picture, "Focus"), 0.95).max() < 0.5 * scale


def test_a_body_is_painted_within_a_pixel_of_its_projected_place():
    run, star, planet = kepler(0.3, inclination=0.5)
    show = ov.Show(run)
    show.style(planet, color="#ff00ff", label="")
    show.view(trails=False).fit(tilt=0.9, turn=0.4)
    picture = show.picture(4)
    pixels = Painter(960, 540).rgb(picture).astype(int)
    rows, columns = np.nonzero(pixels[..., 0] - pixels[..., 1] > 40)
    expected = on_page(picture, place_of(picture, "Focus") + run.position(planet, picture.time))
    assert np.hypot(columns.mean() + 0.5 - expected[0] / 2, rows.mean() + 0.5 - expected[1] / 2) < 1
    assert star in run.bodies


@pytest.mark.parametrize("look", ["plain", "astronaut"])
@pytest.mark.parametrize("z", [-3, 3])
def test_a_planet_hides_what_is_behind_it_and_its_label(look, z):
    world = ov.World(G=1)
    world.body("Globe", radius=2, fixed=True, color="grey")
    world.body("Speck", position=(0, 0, z), fixed=True, color="#ff00ff", look=look)
    show = ov.Show(world.run(1))
    show.view().fit(tilt=0)
    picture = show.picture(0)
    pixels = Painter(480, 270).rgb(picture).astype(int)
    assert (pixels[..., 0] - pixels[..., 1] > 80).any() == (z > 0)
    assert ("Speck" in words(picture)) == (z > 0)


@pytest.mark.parametrize("aspect", [16 / 9, 1, 9 / 16])
def test_crowded_labels_stay_in_frame_and_apart(aspect):
    world = ov.World(G=1)
    star = world.body("Focus", mass=1, fixed=True)
    for i in range(7):
        world.body(f"Traveller {i}", orbit=ov.Orbit.circular(star, 1 + i / 25))
    show = ov.Show(world.run(9), title="A crowd")
    for film in np.linspace(0, 12, 50):
        assert not text_faults(show.picture(film, Stage(aspect=aspect)))


def test_a_label_glides_with_its_body():
    show = ov.Show(kepler(0.3)[0], seconds=12)
    offsets = []
    for film in np.arange(0, 12, 1 / 30):
        picture = show.picture(film)
        (label,) = [text for text in texts(picture) if text.text == "Planet"]
        offsets.append((label.x, label.y) - on_page(picture, place_of(picture, "Planet")))
    assert np.abs(np.diff(offsets, axis=0)).max() < 12


def test_a_picture_depends_on_its_time_alone():
    played, fresh = (ov.Show(kepler(0.7)[0]) for _ in range(2))
    for film in np.linspace(12, 0, 37):
        played.picture(film, Stage(aspect=1, steer={0: Steer(1, 1, 2)}))
        played.picture(film)
    assert same(played.picture(5.1), fresh.picture(5.1))


def test_the_default_camera_fills_the_pane_with_the_whole_path():
    picture = ov.Show(kepler(0.6)[0]).picture(12)
    left, top, width, height = picture.panes[0].rect
    page = on_page(picture, shapes(picture, "trails")[0].points)
    assert (page.min(axis=0) > (left, top)).all()
    assert (page.max(axis=0) < (left + width, top + height)).all()
    assert (left, top, width, height) == (0, 0, 1920, 1080)
    assert np.ptp(page[:, 1]) > 820  # of the 960 or so that the heading leaves


def test_a_zoom_through_eight_decades_is_even_and_keeps_its_subject():
    run, _, planet = kepler()
    show = ov.Show(run, seconds=12)
    show.view().follow(planet, width=1e-8, at=show.hold(1.0, 6), seconds=6)
    pictures = [show.picture(film) for film in np.arange(0, 12, 0.1)]
    decades = np.log10([picture.panes[0].camera.distance for picture in pictures])
    assert np.ptp(decades) > 8
    assert np.abs(np.diff(decades, 2)).max() < 0.02
    for picture in pictures:
        left, top, width, height = picture.panes[0].rect
        x, y = on_page(picture, place_of(picture, "Planet"))
        assert left < x < left + width
        assert top < y < top + height


def test_the_scale_bar_is_as_long_as_it_says():
    world = ov.World()
    for name, x in (("A", 0), ("B", 7300)):
        world.body(name, position=(x, 0), fixed=True)
    picture = ov.Show(world.run(1)).picture(12)
    (said,) = [word for word in words(picture) if word.endswith(" m")]
    (bar,) = [mark for mark in picture.marks if isinstance(mark, Stroke) and len(mark.points) == 4]
    apart = on_page(picture, place_of(picture, "B") - place_of(picture, "A"))[0] - 960
    assert np.ptp(bar.points[:, 0]) / apart == pytest.approx(float(said.split()[0]) / 7300)


def test_a_swept_sector_has_keplers_area():
    run, star, planet = kepler(0.6)
    show = ov.Show(run)
    show.view().sweep(planet, star, 0, run.duration / 8)
    sector = shapes(show.picture(12), "areas")[0]
    a, b, c = sector.vertices[sector.faces].transpose(1, 0, 2)
    assert np.cross(b - a, c - a)[:, 2].sum() / 2 == pytest.approx(np.pi * 0.8 / 8, rel=1e-3)


def test_a_hyperbola_is_one_branch_with_the_body_on_it_and_periapsis_in_view():
    world = ov.World(G=1)
    star = world.body("Focus", mass=1, fixed=True)
    orbit = ov.Orbit.from_elements(star, periapsis=1, eccentricity=1.5, anomaly=-2)
    comet = world.body("Comet", orbit=orbit)
    show = ov.Show(world.run(14))
    show.view().orbit(comet, star, apsides=True)
    picture = show.picture(2)
    conic = shapes(picture, "orbits")[0].points - place_of(picture, "Focus")
    assert np.allclose(np.linalg.norm(conic, axis=1) + 1.5 * conic[:, 0], 2.5)
    assert "periapsis" in words(picture)
    assert "apoapsis" not in words(picture)


def test_velocity_arrows_keep_one_scale_and_tides_have_their_shape():
    run, star, planet = kepler(0.6)
    show = ov.Show(run, seconds=16)
    view = show.view(frame=ov.Frame.centred(planet))
    view.velocity(star, length=200)
    view.tidal_field([(1e-5, 0), (0, 1e-5)], star)
    lengths = []
    for film in (0, 7.25):  # periapsis and, before the closing second and its ramp, apoapsis
        picture = show.picture(film + (film > 0) * 0.125)
        camera, (arrow,) = picture.panes[0].camera, shapes(picture, "arrows")
        lengths.append(np.linalg.norm(arrow.tips - arrow.tails) * camera.focal / camera.distance)
    assert lengths == pytest.approx([200, 200 * 0.4 / 1.6], rel=1e-3)
    (tide,) = shapes(show.picture(0), "fields")
    pulls = tide.tips - tide.tails
    assert np.allclose(pulls / pulls[0, 0], [(1, 0, 0), (0, -0.5, 0)], atol=1e-3)


def test_distances_and_angles_read_true():
    run, star, _ = kepler()
    show = ov.Show(run)
    view = show.view()
    view.distance((-0.3, 0), (0, 0.4), label="d")
    view.angle((1, 0), star, (-1, -1), reflex=True)
    assert {"d = 0.5000", "225.0°"} <= set(words(show.picture(1)))


def test_hidden_layers_and_ghosts():
    show, earlier = ov.Show(kepler(0.2)[0]), ov.Show(kepler(0.4)[0])
    assert not shapes(show.picture(5, Stage(hidden=frozenset({"trails"}))), "trails")
    picture = show.picture(0, Stage(ghost=earlier))
    (ghost,) = shapes(picture, "ghost")
    assert off_the_ellipse(ghost.points - place_of(picture, "Focus"), 0.4).max() < 1e-9


def test_a_notebook_gets_a_video():
    assert "<video" in ov.Show(kepler()[0], seconds=0.2)._repr_html_()
