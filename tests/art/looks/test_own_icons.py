import numpy as np
import pytest
from PIL import Image, ImageOps

import orbitviz as ov
from orbitviz.art.looks import images
from orbitviz.authoring import catalogue
from tests.film.films import read_png
from tests.show.helpers import shapes


def extent(show, folder, color):
    pixels = read_png(ov.render(show, folder / "still.png", size=(960, 540)))
    rows, columns = np.nonzero((np.abs(pixels - color) < 6).all(axis=-1))
    return (np.ptp(columns) + 1, np.ptp(rows) + 1) if len(rows) else None


def show_of(icon):
    world = ov.World()
    body = world.body("Craft", velocity=(1, 0), look=icon, label="")
    show = ov.Show(world.run(1))
    show.style(body, size=200)
    show.view(trails=False)
    return show


@pytest.mark.parametrize("suffix", ["png", "jpg", "webp", "tif"])
def test_it_keeps_its_colours_and_its_shape(tmp_path, suffix):
    Image.new("RGB", (300, 150), "#ff00ff").save(path := tmp_path / f"logo.{suffix}", quality=100)
    assert extent(show_of(ov.Icon(path)), tmp_path, (255, 0, 255)) == pytest.approx(
        (100, 50), abs=2
    )


def test_what_is_clear_stays_clear_and_an_edit_is_seen(tmp_path):
    image = Image.new("RGBA", (100, 100), (255, 0, 255, 0))
    image.paste((255, 0, 255, 255), (0, 0, 50, 100))
    image.save(path := tmp_path / "logo.png")
    assert extent(show_of(ov.Icon(path)), tmp_path, (255, 0, 255)) == pytest.approx(
        (50, 100), abs=2
    )
    Image.new("RGB", (10, 10), "#00ff00").save(path)
    assert extent(show_of(ov.Icon(path)), tmp_path, (255, 0, 255)) is None


@pytest.mark.parametrize("look", ['ov.Icon("logo.png")', '"logo.png"'])
def test_an_image_is_found_beside_its_script(tmp_path, look):
    Image.new("RGB", (8, 4), "#ff00ff").save(tmp_path / "logo.png")
    (tmp_path / "mine.py").write_text(
        "import orbitviz as ov\n@ov.scene('Mine')\ndef mine():\n    world = ov.World()\n"
        f"    world.body('Craft', look={look})\n    return ov.Show(world.run(1))\n"
    )
    (shape,) = shapes(catalogue.load(str(tmp_path / "mine.py"))().picture(0), "body:")
    assert (shape.name if "Icon" in look else shape.texture) == str(tmp_path / "logo.png")


@pytest.mark.parametrize("mode", ["RGB", "P", "L"])
@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_photograph_is_set_upright(tmp_path, mode, orientation):
    exif, path = Image.Exif(), tmp_path / "photo.png"
    exif[0x0112] = orientation
    noise = np.random.default_rng(1).integers(256, size=(4, 6, 3), dtype=np.uint8)
    Image.fromarray(noise).convert(mode).save(path, exif=exif)
    with Image.open(path) as saved:
        upright = ImageOps.exif_transpose(saved).convert("RGB")
    assert np.array_equal(images.read(str(path), (64, 64)), upright)


def test_a_large_jpeg_is_never_decoded_whole(tmp_path):
    Image.new("RGB", (1024, 512)).save(tmp_path / "map.jpg")
    assert images.read(str(tmp_path / "map.jpg"), (256, 128)).size == (256, 128)


def test_bad_icons_are_refused(tmp_path):
    (tmp_path / "logo.svg").write_text("<svg/>")
    for given, message in [
        ("gone.png", "no image file"),
        (tmp_path / "logo.svg", "Save it as PNG"),
        (3, "takes a file"),
    ]:
        with pytest.raises(ov.InputError, match=message):
            ov.Icon(given)
