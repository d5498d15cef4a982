import os

import numpy as np
import pytest
from PIL import Image

from orbitviz.art.looks.painted_maps import PAINTERS
from orbitviz.art.looks.textures import LOOKS, NAMES, check_texture, texture
from orbitviz.art.themes import theme
from orbitviz.support.errors import InputError


def at(name, latitude, longitude):
    """The mean colour round a place."""
    pixels = texture(name)
    scale = pixels.shape[1] / 360
    row, column = int((90 - latitude) * scale), int((longitude + 180) * scale)
    return pixels[row - 4 : row + 5, column - 4 : column + 5].mean(axis=(0, 1))


@pytest.mark.parametrize("name", NAMES)
def test_maps_have_no_seam_and_no_pinch(name):
    pixels = texture(name).astype(np.int16)
    height, width, _ = pixels.shape
    assert width == 2 * height
    assert width.bit_count() == 1
    between_columns = np.abs(np.diff(pixels, axis=1)).mean(axis=(0, 2))
    assert np.abs(pixels[:, 0] - pixels[:, -1]).mean() <= between_columns.max()
    # The row at a pole is a circle three pixels round, so it holds little detail.
    for row in (0, -1):
        assert np.abs(np.diff(pixels[row], axis=0)).mean() < 0.5


@pytest.mark.parametrize("name", NAMES)
def test_a_dot_has_the_colour_of_its_map(name):
    look, pixels, dark = LOOKS[name], texture(name), theme("dark")
    area = np.sin(np.linspace(0, np.pi, len(pixels)))
    mean = np.average(pixels.mean(axis=1), axis=0, weights=area) / 255
    assert dark.color(look.color) == pytest.approx(mean, abs=0.1)
    assert look.accent in dark.colors


def test_landmarks_are_where_an_atlas_has_them():
    sahara, pacific, arctic = at("earth", 23, 10), at("earth", -20, -120), at("earth", 87, 170)
    assert sahara[0] > sahara[2] + 40
    assert pacific[2] > max(140, pacific[0] + 40)
    assert arctic.min() > 200
    assert at("moon", 33, -16).sum() < 0.75 * at("moon", -30, 10).sum()  # Imbrium, highlands
    assert at("mars", 8, 69).sum() < 0.75 * at("mars", 22, 20).sum()  # Syrtis Major, Arabia


def test_painting_is_seeded():
    assert np.array_equal(PAINTERS["rock"](), texture("rock"))


@pytest.mark.parametrize(
    ("mode", "fill", "suffix", "expected"),
    [
        ("RGB", (10, 200, 30), "png", (10, 200, 30)),
        ("RGBA", (10, 200, 30, 0), "png", (128, 128, 128)),
        ("P", (10, 200, 30), "gif", (10, 200, 30)),
        ("1", 1, "png", (255, 255, 255)),
        ("I;16", 100 * 257, "png", (100, 100, 100)),
        ("F", 0.2, "tiff", (51, 51, 51)),
        ("CMYK", (255, 0, 0, 0), "tiff", (0, 255, 255)),
    ],
)
def test_any_mode_of_image_is_read(tmp_path, mode, fill, suffix, expected):
    path = tmp_path / f"map.{suffix}"
    Image.new(mode, (50, 21), fill).save(path)
    pixels = texture(path)
    assert pixels.shape == (32, 64, 3)
    assert (pixels == expected).all()


def test_a_large_image_is_reduced(tmp_path):
    Image.new("L", (9000, 10)).save(tmp_path / "wide.png")
    assert texture(tmp_path / "wide.png").shape == (2048, 4096, 3)


def test_a_changed_file_is_read_again(tmp_path):
    path = tmp_path / "map.bmp"
    Image.new("RGB", (8, 4), "red").save(path)
    os.utime(path, (1, 1))
    assert texture(path) is texture(check_texture(path))
    Image.new("RGB", (8, 4), "blue").save(path)
    assert (texture(path) == (0, 0, 255)).all()


def test_bad_textures_are_refused(tmp_path):
    (tmp_path / "words.png").write_text("not an image")
    Image.fromarray(texture("rock")).save(cut := tmp_path / "cut.png")
    cut.write_bytes(cut.read_bytes()[:2000])
    for given, message in [
        ("jupitor", "Did you mean 'jupiter'"),
        (tmp_path / "none.png", "no image file"),
        (tmp_path, "no image file"),
        (tmp_path / "words.png", "not an image"),
        (cut, "cannot be read"),
        (3, "not a name"),
    ]:
        with pytest.raises(InputError, match=message):
            check_texture(given)
