from PIL import Image

import orbitviz as ov
from tests.film.films import read_png
from tests.own_things import assert_all_three_show, write_course


def test_a_batch_uses_them_and_notices_when_they_change(tmp_path):
    manifest, out = write_course(tmp_path / "course"), tmp_path / "out"

    def status():
        return ov.render_batch(manifest, out)[0].status

    assert status() == "rendered"
    assert_all_three_show(read_png(out / "a.png"))
    assert status() == "cached"
    manifest.with_name("ours.toml").write_text('[colors]\nbackground = "white"')
    assert status() == "rendered"
    assert read_png(out / "a.png")[0, 0].tolist() == [255, 255, 255]
    Image.new("RGB", (40, 40), "red").save(manifest.parent / "scripts/logo.png")
    assert status() == "rendered"
