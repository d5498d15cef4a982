"""PyVista off screen, with its default anti-aliasing. It leaves nothing out."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pyvista as pv

from benchmarks.films import content as c


def build() -> tuple[Any, Callable[[float], None]]:
    plotter: Any = pv.Plotter(off_screen=True, window_size=[c.WIDTH, c.HEIGHT])
    plotter.set_background(c.BACKGROUND)
    earth = pv.Sphere(radius=1, theta_resolution=96, phi_resolution=48).texture_map_to_sphere()
    plotter.add_mesh(earth, texture=pv.read_texture(c.EARTH_MAP), smooth_shading=True)
    for trail, color in zip(c.TRAILS, c.COLORS, strict=True):
        plotter.add_mesh(pv.MultipleLines(trail), color=color, line_width=3)
    orbits = c.grains()
    dust, named = pv.PolyData(c.positions(orbits, 0)), pv.PolyData(np.zeros((4, 3)))
    named["names"] = ["Earth", *c.NAMES]
    plotter.add_points(dust, color="#9ba8c0", point_size=3)
    plotter.add_point_labels(
        named,
        "names",
        font_size=29,
        text_color="white",
        point_size=20,
        shape=None,
        always_visible=True,
    )
    plotter.camera.view_angle = np.degrees(2 * np.arctan(c.HEIGHT / 2 / 2600))

    def update(t: float) -> None:
        turn, flat = c.CIRCLE * t, c.DISTANCE * np.sin(c.TILT)
        eye = flat * np.sin(turn), -flat * np.cos(turn), c.DISTANCE * np.cos(c.TILT)
        plotter.camera_position = [eye, (0, 0, 0), (0, 0, 1)]
        dust.points = c.positions(orbits, t)
        named.points = np.vstack([(0, 0, 1.1), c.positions(c.SATELLITES, t)])

    return plotter, update


def drawer() -> Callable[[float], object]:
    plotter, update = build()
    plotter.show(auto_close=False)

    def draw(t: float) -> object:
        update(t)
        plotter.render()
        return plotter.image

    return draw


if __name__ == "__main__":
    path, seconds = c.arguments()
    film, move = build()
    film.open_movie(path, c.FPS, quality=None, macro_block_size=1, output_params=c.X264)
    for frame in range(round(seconds * c.FPS)):
        move(frame / c.FPS)
        film.write_frame()
    film.close()
