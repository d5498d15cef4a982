"""A course with an overlay, an icon and a theme of its own, made with the public API alone."""

import numpy as np
from PIL import Image

LOGO, OVERLAY, BACKGROUND = (255, 0, 255), (0, 255, 0), (0, 33, 71)
SCRIPT = """
import orbitviz as ov

@ov.scene("Ours")
def ours():
    world = ov.World(G=1)
    star = world.body("Star", 1, fixed=True)
    craft = world.body("Craft", orbit=ov.Orbit.circular(star, 1), look=ov.Icon("logo.png"))
    show = ov.Show(world.run(6), seconds=2)
    show.style(craft, size=200)
    show.view().draw(lambda drawing: drawing.line([star, craft], color="green", width=40))
    return show
"""


def write_course(folder):
    (folder / "scripts").mkdir(parents=True)
    (folder / "scripts/ours.py").write_text(SCRIPT)
    Image.new("RGB", (40, 40), LOGO).save(folder / "scripts/logo.png")
    (folder / "ours.toml").write_text('[colors]\nbackground = "#002147"\ngreen = "lime"\n')
    (folder / "course.toml").write_text(
        '[[job]]\nscene = "scripts/ours.py"\noutput = "a.png"\n'
        'theme = "ours.toml"\nsize = "320x180"\n'
    )
    return folder / "course.toml"


def assert_all_three_show(pixels):
    for color in (LOGO, OVERLAY, BACKGROUND):
        assert (np.abs(np.asarray(pixels, int) - color) < 8).all(axis=-1).mean() > 0.002, color
