"""Our own craft, and models read from files."""

import numpy as np
import pytest
import trimesh

import orbitviz as ov
from orbitviz.art.looks import craft
from orbitviz.film.raster.painter import Painter
from orbitviz.picture import Solid, Stage
from tests.show.helpers import kepler, shapes

BARE = Stage(hidden=frozenset({"labels", "stars", "trails", "scale bars"}))


def figures(picture):
    return [shape for shape in shapes(picture, "body") if isinstance(shape, Solid)]


def pixels_of(picture, channel):
    """How many are plainly red, green or blue."""
    pixels = Painter(960, 540).rgb(picture).astype(int)
    others = np.delete(pixels, channel, axis=2).max(axis=2)
    return (pixels[..., channel] > others + 70).sum()


@pytest.mark.parametrize("name", craft.NAMES)
def test_a_craft_is_about_a_unit_across_and_faces_outwards(name):
    mesh = craft.mesh(name)
    a, b, c = mesh.vertices[mesh.faces].transpose(1, 0, 2)
    assert 0.75 < np.ptp(mesh.vertices, axis=0).max() < 1.25
    assert (np.cross(a, b) * c).sum() > 0
    assert (np.cross(b - a, c - a) * mesh.normals[mesh.faces].sum(axis=1)).sum(axis=1).min() >= 0


@pytest.mark.parametrize("film", [1, 5, 9])
def test_a_rocket_points_the_way_that_it_goes(film):
    run, _, planet = kepler()
    show = ov.Show(run, directed=False)
    show.style(planet, look="rocket")
    picture = show.picture(film)
    heading = run.velocity(planet, picture.time) / run.speed(planet, picture.time)
    assert figures(picture)[0].axes[1] == pytest.approx(heading)


@pytest.mark.parametrize(
    "looks", [("astronaut", "astronaut"), ("rocket", "ball"), (None, "parcel")]
)
def test_two_bodies_in_one_place_are_both_seen(looks):
    def drawn(*which):
        world = ov.World()
        for i in which:
            color = ("#ff0000", "#00ff00")[i]
            world.body("AB"[i], position=(0, 0), velocity=(1, 0), look=looks[i], color=color)
        return ov.Show(world.run(1.0)).picture(5, BARE)

    for i in (0, 1):
        assert pixels_of(drawn(0, 1), i) > 0.5 * pixels_of(drawn(i), i) > 0


@pytest.mark.parametrize("suffix", ["glb", "obj", "stl"])
def test_a_file_gives_its_shape_with_z_up(tmp_path, suffix):
    trimesh.creation.box((1, 2, 3)).export(tmp_path / f"box.{suffix}")
    model = ov.Model.load(tmp_path / f"box.{suffix}")
    assert np.ptp(model.vertices, axis=0).tolist() == ([1, 2, 3] if suffix == "stl" else [3, 1, 2])
    assert len(model.faces) == 12


def test_a_loaded_model_keeps_its_colours_as_a_look_and_as_scenery(tmp_path):
    ball = trimesh.creation.icosphere(2)
    ball.visual.vertex_colors = (0, 255, 0, 255)
    ball.export(tmp_path / "ball.glb")
    model = ov.Model.load(tmp_path / "ball.glb")
    run, star, planet = kepler()
    as_look, as_scenery = ov.Show(run), ov.Show(run)
    as_look.style(planet, look=model, size=100)
    as_scenery.view().model(model, star, scale=0.2)
    assert pixels_of(as_look.picture(3, BARE), 1) == pytest.approx(np.pi * 25**2, rel=0.06)
    assert pixels_of(as_scenery.picture(3, BARE), 1) > 3000


def test_a_gltf_from_a_windows_editor_finds_its_buffers_beside_it(tmp_path):
    for name, content in trimesh.exchange.gltf.export_gltf(trimesh.creation.box()).items():
        (tmp_path / name).write_bytes(b"\xef\xbb\xbf" * name.endswith(".gltf") + content)
    assert len(ov.Model.load(tmp_path / "model.gltf").faces) == 12


def test_an_obj_takes_its_materials_colour_or_says_that_it_is_missing(tmp_path, capsys):
    path = tmp_path / "sail.obj"
    path.write_text("mtllib sail.mtl\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    ov.Model.load(path)
    assert "sail.mtl is not beside" in capsys.readouterr().err
    (tmp_path / "sail.mtl").write_text("newmtl red\nKd 1 0 0\n")
    assert ov.Model.load(path).colors.tolist() == [[1, 0, 0]] * 3


def test_a_huge_model_is_simplified_and_says_so(tmp_path, capsys):
    trimesh.creation.icosphere(5).export(tmp_path / "ball.stl")
    model = ov.Model.load(tmp_path / "ball.stl")
    assert 4000 < len(model.faces) <= 8000
    assert np.linalg.norm(model.vertices, axis=1) == pytest.approx(1, abs=0.01)
    assert "has 20,480 faces" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("ship.fbx", b"", "Give one of: .gltf"),
        ("ship.glb", b"glTF and then nonsense", "cannot be read"),
        ("ship.obj", b"v 0 0 0\n", "no faces"),
        ("ship.gltf", b'{"asset": {},}', "line 1 column"),
        ("ship.stl", b"", "cannot be read"),
    ],
)
def test_a_bad_file_is_refused(tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(ov.InputError, match=cause):
        ov.Model.load(tmp_path / name)
