"""A whole file, or an error with everything as it was."""

import os
import resource
import signal
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

import psutil
import pytest

from orbitviz.film.raster.painter import Painter
from orbitviz.film.render import render
from orbitviz.picture import Cue
from orbitviz.support import progress
from orbitviz.support.errors import WorkError
from tests.film.films import FFMPEG, SMALL, Ear, Slides, contents, decode, sliding

NAMES = ["a.mp4", "a.gif", "a##.png"]
CAPTIONS = (Cue(0, 1, "New"),)


@pytest.fixture
def folder(tmp_path):
    """Holds earlier files. Afterwards it must be as it was, with no thread or process left."""
    folder = tmp_path / "out"
    folder.mkdir()
    for name in ("a.mp4", "a.webm", "a.srt", "a.vtt", "a.gif", "a00.png", "a.png"):
        (folder / name).write_text("earlier")

    def state():
        return contents(folder), set(threading.enumerate()), set(psutil.Process().children())

    before = state()
    yield folder
    assert state() == before


@pytest.fixture
def encoder(tmp_path, monkeypatch):
    """Puts a shell script in ffmpeg's place: from the start, or once it has passed its trial."""

    def install(script, from_the_start=False):
        path = tmp_path / "encoder"
        trial = "" if from_the_start else f'case "$*" in *64x64*) exec "{FFMPEG}" "$@";; esac'
        path.write_text(f"#!/bin/sh\n{trial}\n{script}\n")
        path.chmod(0o755)
        monkeypatch.setenv("IMAGEIO_FFMPEG_EXE", str(path))

    return install


@contextmanager
def disk_with_room_for(size):
    """No file, ours or ffmpeg's, can grow past `size` bytes."""
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


def fail(error):
    raise error


@pytest.mark.parametrize("name", [*NAMES, "new/a.mp4"])
def test_ctrl_c(folder, name):
    ear = Ear(lambda done: done > 0.5 and signal.raise_signal(signal.SIGINT))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)  # CI may ignore it
    try:
        with progress.listening(ear), pytest.raises(KeyboardInterrupt):
            render(Slides(captions=CAPTIONS), folder / name, size=SMALL)
    finally:
        signal.signal(signal.SIGINT, previous)


@pytest.mark.parametrize("name", [*NAMES, "a.png"])
def test_a_listener_that_gives_up_at_the_last_moment(folder, name):
    ear = Ear(lambda done: done == 1 and fail(TimeoutError("enough")))
    with progress.listening(ear), pytest.raises(TimeoutError, match="enough"):
        render(Slides(captions=CAPTIONS), folder / name, size=SMALL)


@pytest.mark.parametrize("name", NAMES)
def test_an_error_in_the_show_comes_through_as_itself(folder, name):
    show = Slides(lambda t, w: sliding(t, w) if t < 0.5 else fail(FileNotFoundError("map.jpg")))
    with pytest.raises(FileNotFoundError, match="map"):
        render(show, folder / name, size=SMALL)


def test_an_error_on_a_drawing_thread(folder, monkeypatch):
    yuv = Painter.yuv
    monkeypatch.setattr(Painter, "yuv", lambda s, p: fail(MemoryError()) if p.time else yuv(s, p))
    with pytest.raises(MemoryError):
        render(Slides(), folder / "a.mp4", size=SMALL)


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("echo '[mp4 @ 0x1] No such codec' >&2; exit 1", "said 'No such codec'"),
        ("head -c 100 >/dev/null", "stopped early"),
        ("cat >/dev/null", "stopped early"),
        (f'"{FFMPEG}" "$@"; exit 3', "status 3"),
        ("yes grumble | head -n 50000 >&2; cat >/dev/null; exit 1", "grumble"),
        ("kill -9 $$", "Killed"),
    ],
    ids=["refuses", "leaves", "writes nothing", "fails last", "floods stderr", "is killed"],
)
def test_a_failing_encoder(folder, encoder, script, message):
    encoder(script)
    with pytest.raises(WorkError, match=message):
        render(Slides(captions=CAPTIONS), folder / "a.mp4", size=(320, 180))


@pytest.mark.parametrize("name", ["a.mp4", "a.webm"])
@pytest.mark.parametrize("lost", [10, 600])
def test_a_file_that_was_cut_short_without_a_word_is_found_out(folder, encoder, name, lost):
    """It is read back. A WebM's last bytes are an index, which a player can do without."""
    size = lost + 100 * name.endswith("webm")
    cut = f'case "$last" in file:*) truncate -s -{size} "${{last#file:}}";; esac'
    encoder(f'"{FFMPEG}" "$@" || exit; for last; do :; done; {cut}')
    with pytest.raises(WorkError, match="stopped early"):
        render(Slides(), folder / name, size=(320, 180))


def test_an_ffmpeg_without_the_codec_says_so(folder, monkeypatch):
    monkeypatch.setattr("orbitviz.film.formats.video._codec", lambda *_: ["libabsent"])
    with pytest.raises(WorkError, match="Unknown encoder 'libabsent'"):
        render(Slides(), folder / "a.mp4", size=SMALL)


@pytest.mark.parametrize(
    ("script", "message"),
    [("echo Unknown encoder >&2; exit 1", "Unknown encoder"), ("exit 0", "stopped early")],
)
def test_a_useless_encoder_is_found_out_before_drawing(folder, encoder, script, message):
    encoder(script, from_the_start=True)
    with pytest.raises(WorkError, match=f"libx264.*{message}"):
        render(Slides(lambda t, width: pytest.fail("drawn")), folder / "a.mp4", size=SMALL)


def test_a_missing_encoder(folder, monkeypatch):
    monkeypatch.setenv("IMAGEIO_FFMPEG_EXE", str(folder / "absent"))
    with pytest.raises(WorkError, match="Could not start ffmpeg"):
        render(Slides(), folder / "a.mp4", size=SMALL)


def test_a_slow_encoder_is_waited_for(tmp_path, encoder):
    encoder(f'sleep 0.3; "{FFMPEG}" "$@"; sleep 0.3')
    assert len(decode(render(Slides(), tmp_path / "a.mp4", size=(320, 180)))) == 30


@pytest.mark.parametrize("name", [*NAMES, "a.webm", "a.png"])
def test_a_full_disk(folder, tmp_path, encoder, name):
    encoder(f'trap "" XFSZ; exec "{FFMPEG}" "$@"')  # so that writes fail, as on a real disk
    render(Slides(), tmp_path / name, size=SMALL)  # kernels are cached while there is room
    with pytest.raises(WorkError, match=r"too large.*disk"), disk_with_room_for(100):
        render(Slides(captions=CAPTIONS), folder / name, size=SMALL)


def test_ctrl_c_while_files_take_their_names_still_gives_a_matching_set(tmp_path, monkeypatch):
    replace, interrupts = os.replace, [KeyboardInterrupt()]

    def interrupted(source, target):
        replace(source, target)
        if Path(target).parent == tmp_path and interrupts:
            raise interrupts.pop()

    monkeypatch.setattr(os, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        render(Slides(captions=CAPTIONS), tmp_path / "a.mp4", size=SMALL)
    assert set(contents(tmp_path)) == {"a.mp4", "a.srt", "a.vtt"}


PEAKS = """
import sys, psutil
from orbitviz.support import progress
from orbitviz.film.render import render
from tests.film.films import Ear, Slides

me = psutil.Process()
for seconds in (2, 20):
    seen = []
    def measure(done):
        if len(ear.fractions) % 10 == 0:
            seen.append(sum(p.memory_info().rss for p in [me, *me.children()]))
    with progress.listening(ear := Ear(measure)):
        render(Slides(seconds=seconds), sys.argv[1], size=(640, 360), fps=30)
    print(max(seen))
"""


@pytest.mark.parametrize("name", ["a.mp4", "a.gif"])
def test_ten_times_the_length_takes_the_same_memory(tmp_path, name):
    """Keeping the 540 extra frames would take 124 MB even at a byte a pixel."""
    command = [sys.executable, "-c", PEAKS, tmp_path / name]
    peaks = subprocess.check_output(command, cwd=Path(__file__).parents[2])
    short, long = map(int, peaks.split())
    assert long - short < 40e6
