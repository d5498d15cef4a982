import numpy as np
import pytest
from PIL import Image

import orbitviz as ov
from tests.film.films import SMALL, Slides, contents, read_png


@pytest.mark.parametrize(
    ("suffix", "kind", "loss"),
    [("JPG", "JPEG", 1.0), ("jpeg", "JPEG", 1.0), ("webp", "WEBP", 0), ("tif", "TIFF", 0)],
)
def test_each_format_holds_the_same_picture(tmp_path, suffix, kind, loss):
    path = ov.render(Slides(), tmp_path / f"a.{suffix}", size=SMALL)
    with Image.open(path) as image:
        assert image.format == kind
    exact = read_png(ov.render(Slides(), tmp_path / "a.png", size=SMALL))
    assert np.abs(read_png(path) - exact).mean() <= loss


@pytest.mark.parametrize("suffix", ["webp", "tiff"])
def test_transparency_is_kept(tmp_path, suffix):
    pixels = read_png(ov.render(Slides(), tmp_path / f"a.{suffix}", size=SMALL, transparent=True))
    assert (pixels[0, 0, 3], pixels[..., 3].max()) == (0, 255)


@pytest.mark.parametrize("name", ["a.jpg", "a-##.jpg"])
def test_a_jpeg_cannot_be_transparent(tmp_path, name):
    with pytest.raises(ov.InputError, match="JPG has no alpha"):
        ov.render(Slides(), tmp_path / name, transparent=True)


def test_sequences_and_sheets_take_any_format(tmp_path):
    ov.render(Slides(), tmp_path / "a-##.jpg", size=SMALL, fps=2)
    ov.render(Slides(), tmp_path / "sheet.webp", size=(480, 270), sheet=True)
    kinds = {name: Image.open(tmp_path / name).format for name in contents(tmp_path)}
    assert kinds == {"a-00.jpg": "JPEG", "a-01.jpg": "JPEG", "sheet.webp": "WEBP"}
