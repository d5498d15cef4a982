"""A tiny hand-made show, and readers for what gets written."""

import re
import subprocess
import threading

import imageio_ffmpeg
import numpy as np
from PIL import Image, ImageSequence

from orbitviz.picture import PAGE_HEIGHT, Box, Outline, Picture, Stage
from orbitviz.support import progress

FFMPEG = imageio_ffmpeg.get_ffmpeg_exe()
SMALL = (96, 54)


def sliding(t, width):
    """An orange square that crosses the page every 1.3 s: over a SMALL pixel at 60 fps."""
    return [Box((t / 1.3 % 1 * (width - 200), 400, 200, 200), (1.0, 0.6, 0.2))]


class Slides:
    """Shows `marks(t, page width)`, and notes what it is asked."""

    def __init__(self, marks=sliding, seconds=1.0, *, title="Slides", captions=(), chapters=()):
        self.marks = marks
        self._outline = Outline(title, seconds, captions, chapters, (), (), poster=0.4 * seconds)
        self.times, self.stages, self.threads = [], [], set()

    def outline(self):
        return self._outline

    def picture(self, t, stage=None):
        stage = stage or Stage()
        self.times.append(t)
        self.stages.append(stage)
        self.threads.add(threading.get_ident())
        width = PAGE_HEIGHT * stage.aspect
        return Picture(width, (0.0, 0.0, 0.2), [], self.marks(t, width), t)


class Ear(progress.Listener):
    def __init__(self, on_report=lambda fraction: None):
        self.on_report, self.fractions, self.notices = on_report, [], []

    def report(self, task, fraction):
        self.fractions.append(fraction)
        self.on_report(fraction)

    def notice(self, text):
        self.notices.append(text)


def ffmpeg(*arguments):
    return subprocess.run([FFMPEG, "-hide_banner", *arguments], capture_output=True, check=False)


def describe(path):
    """What ffmpeg says of a file."""
    return ffmpeg("-i", f"file:{path}").stderr.decode()


def decode(path, pixels="rgb24"):
    """Every frame, as ffmpeg decodes it from the file's own size and colour tags."""
    width, height = map(int, re.search(r"Video: .*?, (\d+)x(\d+)", describe(path)).groups())
    decoder = ["-c:v", "libvpx-vp9"] if path.suffix == ".webm" else []  # the one that reads alpha
    exact = ["-sws_flags", "accurate_rnd+full_chroma_int", "-fps_mode", "passthrough"]
    raw = ffmpeg(*decoder, "-i", f"file:{path}", *exact, "-f", "rawvideo", "-pix_fmt", pixels, "-")
    channels = 4 if pixels == "rgba" else 3
    return np.frombuffer(raw.stdout, np.uint8).reshape(-1, height, width, channels).astype(int)


def read_png(path):
    with Image.open(path) as image:
        return np.asarray(image).astype(int)


def read_gif(path):
    """Frames as a viewer shows them, and their delays in milliseconds."""
    with Image.open(path) as gif:
        pairs = [
            (np.asarray(frame.convert("RGB")), frame.info["duration"])
            for frame in ImageSequence.Iterator(gif)
        ]
    return np.array([frame for frame, _ in pairs], int), [delay for _, delay in pairs]


def contents(folder):
    """Everything under `folder`, hidden or not."""
    return {
        str(path.relative_to(folder)): path.is_file() and path.read_bytes()
        for path in folder.rglob("*")
    }
