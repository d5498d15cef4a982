"""Manim's default renderer leaves out the texture, and uses its own encoder settings."""

import shutil
import tempfile
from pathlib import Path
from typing import Any

import manim as mn

from benchmarks.films import content as c

UNIT = c.EARTH_PIXELS / 2 / c.HEIGHT * 8  # Manim's frame is 8 units tall


class Reference(mn.ThreeDScene):
    seconds = 1.0

    def construct(self) -> None:
        self.set_camera_orientation(phi=c.TILT, theta=-mn.PI / 2)
        clock, orbits = mn.ValueTracker(0), c.grains()
        self.add(mn.Sphere(radius=UNIT, checkerboard_colors=[mn.BLUE_D], stroke_width=0))
        for trail, color in zip(c.TRAILS, c.COLORS, strict=True):
            self.add(mn.VMobject(stroke_color=color).set_points_as_corners(UNIT * trail))
        dust = mn.PMobject(stroke_width=3).add_points(
            UNIT * c.positions(orbits, 0), color=mn.GREY_B
        )
        labels = [mn.Text(name, font_size=22) for name in ("Earth", *c.NAMES)]
        labels[0].move_to(1.1 * UNIT * mn.OUT)
        dots = [mn.Dot() for _ in c.NAMES]
        self.add(dust)
        self.add_fixed_orientation_mobjects(*labels, *dots)

        def update(_: Any) -> None:
            dust.points = UNIT * c.positions(orbits, clock.get_value())
            places = UNIT * c.positions(c.SATELLITES, clock.get_value())
            for label, dot, place in zip(labels[1:], dots, places, strict=True):
                dot.move_to(place)
                label.move_to(place + 0.3 * mn.OUT)

        dust.add_updater(update)
        self.begin_ambient_camera_rotation(c.CIRCLE)
        self.play(clock.animate.set_value(self.seconds), run_time=self.seconds, rate_func=mn.linear)


if __name__ == "__main__":
    path, Reference.seconds = c.arguments()
    size = {"pixel_width": c.WIDTH, "pixel_height": c.HEIGHT, "frame_rate": c.FPS}
    with tempfile.TemporaryDirectory() as media:
        look = {"media_dir": media, "background_color": c.BACKGROUND, "disable_caching": True}
        with mn.tempconfig(size | look):
            Reference().render()
        shutil.move(next(Path(media).rglob("Reference.mp4")), path)
