"""mplot3d leaves out the texture, and hides nothing behind the Earth."""

from collections.abc import Callable
from typing import Any

import imageio_ffmpeg
import matplotlib
import numpy as np
from matplotlib.animation import FFMpegWriter
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from benchmarks.films import content as c


def build() -> tuple[Any, Callable[[float], None]]:
    figure = Figure((c.WIDTH / 100, c.HEIGHT / 100), 100, facecolor=c.BACKGROUND)
    FigureCanvasAgg(figure)
    axes: Any = figure.add_axes((0, -0.39, 1, 1.78), projection="3d", facecolor=c.BACKGROUND)
    axes.set(xlim=(-1.9, 1.9), ylim=(-1.9, 1.9), zlim=(-1.9, 1.9), box_aspect=(1, 1, 1))
    axes.set_axis_off()
    u, v = np.meshgrid(np.linspace(0, 2 * np.pi, 41), np.linspace(0, np.pi, 21))
    axes.plot_surface(np.cos(u) * np.sin(v), np.sin(u) * np.sin(v), np.cos(v), color="#457aae")
    for trail, color in zip(c.TRAILS, c.COLORS, strict=True):
        axes.plot(*trail.T, color=color, linewidth=2.2)
    orbits = c.grains()
    (dust,) = axes.plot([], [], [], ".", markersize=3, color="#9ba8c0")
    (satellites,) = axes.plot([], [], [], "o", markersize=14, color="white")
    axes.text(0, 0, 1.1, "Earth", color="white", size=21)
    labels = [axes.text(0, 0, 0, name, color="white", size=21) for name in c.NAMES]

    def update(t: float) -> None:
        axes.view_init(90 - np.degrees(c.TILT), np.degrees(c.CIRCLE * t) - 90)
        dust.set_data_3d(*c.positions(orbits, t).T)
        places = c.positions(c.SATELLITES, t)
        satellites.set_data_3d(*places.T)
        for label, place in zip(labels, places, strict=True):
            label.set_position_3d(place)

    return figure, update


def drawer() -> Callable[[float], object]:
    figure, update = build()

    def draw(t: float) -> object:
        update(t)
        figure.canvas.draw()
        return np.asarray(figure.canvas.buffer_rgba())

    return draw


if __name__ == "__main__":
    path, seconds = c.arguments()
    matplotlib.rcParams["animation.ffmpeg_path"] = imageio_ffmpeg.get_ffmpeg_exe()
    film, move = build()
    writer = FFMpegWriter(c.FPS, "h264", extra_args=[*c.X264, "-pix_fmt", "yuv420p"])
    with writer.saving(film, path, 100):
        for frame in range(round(seconds * c.FPS)):
            move(frame / c.FPS)
            writer.grab_frame()
