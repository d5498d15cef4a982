"""Windows is not run here. Each test makes this system behave as Windows does in one respect."""

import errno
import os
import pty
import stat
import subprocess
import sys
import tempfile
import time
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import pytest

import orbitviz as ov
from orbitviz.batch.executors import cluster, local
from orbitviz.film.render import render
from orbitviz.live.session import filming
from orbitviz.live.web import server
from orbitviz.support import files, machine
from tests.batch.helpers import course, job
from tests.cli.helpers import DROP
from tests.film.films import SMALL, Slides

DENIED = PermissionError(errno.EACCES, "Access is denied")

# A console's handle dies with its descriptor, and click goes on using it.
ON_A_CONSOLE = """
import os
from orbitviz.cli import start

def dup2(source, target, swap=os.dup2):
    if os.isatty(target):
        raise SystemExit("Windows error: 6")
    swap(source, target)

os.dup2 = dup2
start()
"""


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(machine, "WINDOWS", True)
    monkeypatch.setattr(files, "_WAITS", (0, 0, 0))


def hold(monkeypatch, name, times=1000):
    """Have a file of this name refuse to be renamed, or renamed over, so many times."""
    refusals = [DENIED] * times

    def refusing(rename):
        def call(source, target):
            if Path(target).name == name and refusals:
                raise refusals.pop()
            rename(source, target)

        return call

    monkeypatch.setattr(os, "replace", refusing(os.replace))
    monkeypatch.setattr(os, "rename", refusing(os.rename))


def test_results_reach_a_console(tmp_path):
    (tmp_path / "drop.py").write_text(DROP)
    screen, console = pty.openpty()
    with open(screen, "rb", buffering=0) as shown, open(console, "wb") as stdout:
        command = [sys.executable, "-c", ON_A_CONSOLE, "info", "drop.py"]
        subprocess.run(command, cwd=tmp_path, stdout=stdout, check=True)
        assert b"Dropped from" in shown.read(1000)


def test_an_unwritable_folder_is_tried_once(tmp_path, monkeypatch):
    tries = []

    def mkdir(path, *mode):
        tries.append(path)
        raise DENIED

    monkeypatch.setattr(os, "mkdir", mkdir)
    monkeypatch.setattr(tempfile, "_os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(tempfile, "TMP_MAX", 100)
    with pytest.raises(ov.InputError, match="Access is denied"):
        render(Slides(), tmp_path / "a.png")
    assert len(tries) == 1


@pytest.mark.parametrize("way", ["render", "batch", "live"])
def test_no_output_comes_from_a_private_folder(tmp_path, monkeypatch, way):
    """It would keep that folder's permissions."""
    out, replace, modes = tmp_path / "out", os.replace, []
    out.mkdir()

    def moving(source, target):
        if Path(target).parent == out:
            modes.append(stat.S_IMODE(Path(source).parent.stat().st_mode))
        replace(source, target)

    monkeypatch.setattr(os, "replace", moving)
    if way == "render":
        render(Slides(), out / "a.mp4", size=SMALL)
    elif way == "batch":
        ov.render_batch(course(tmp_path, job("a.png")), out)
    else:
        monkeypatch.setattr("orbitviz.film.render.render", lambda show, path, **_: path.touch())
        world = ov.World()
        world.body("Ball")
        scene = ov.scene("Still")(lambda: ov.Show(world.run(1)))
        filming.render(scene, {}, "dark", True, out)
    assert set(modes) == {stat.S_IMODE(out.stat().st_mode)}


def test_a_virus_scanner_is_waited_for(tmp_path, monkeypatch, windows):
    hold(monkeypatch, "a.png", times=2)
    assert render(Slides(), tmp_path / "a.png", size=SMALL).stat().st_size


def test_a_film_that_a_player_has_open_is_refused_before_drawing(tmp_path, monkeypatch, windows):
    (tmp_path / "a.mp4").write_text("playing")
    hold(monkeypatch, "a.mp4")
    with pytest.raises(ov.InputError, match="open in another program"):
        render(Slides(lambda t, width: pytest.fail("drawn")), tmp_path / "a.mp4")


@pytest.mark.parametrize("name", ["readings.csv", "a.mp4"])
def test_a_batch_finds_an_open_file_before_any_job(tmp_path, monkeypatch, windows, name):
    (tmp_path / name).write_text("open")
    hold(monkeypatch, name)
    with pytest.raises(ov.InputError, match=f"{name}.*open in another program"):
        ov.render_batch(course(tmp_path, job("first.png") + job("a.mp4")), tmp_path)
    assert not (tmp_path / "first.png").exists()


def test_playback_is_even_under_a_coarse_clock(monkeypatch):
    now, steps = 0.0, []
    clocks = {"perf_counter": lambda: now, "monotonic": lambda: now // 0.0156 * 0.0156}
    monkeypatch.setattr(server, "time", SimpleNamespace(**vars(time) | clocks))
    playback = SimpleNamespace(playing=True, advance=steps.append)
    session = SimpleNamespace(playback=playback, frame=lambda mirror: b"frame")
    page = server._Page(session, SimpleNamespace(texture_url=str), None)
    for frame in range(31):
        now = frame / 60
        page._next_frame()
    page._mirror.close()
    assert steps == pytest.approx([1 / 60] * 30)


def test_files_on_several_drives_go_to_a_cluster_with_their_neighbours():
    packed = {
        "D:/term/course": "course",
        "d:/term/maps/mars.png": "maps/mars.png",
        "C:/Windows/Fonts/arial.ttf": ".drive-1/arial.ttf",
        "//staff/share/scenes/drop.py": ".drive-2/drop.py",
        "//staff/share/scenes/lib/air.py": ".drive-2/lib/air.py",
    }
    names = cluster._packed_names([PureWindowsPath(path) for path in packed])
    assert names == {PureWindowsPath(path): name for path, name in packed.items()}


def test_workers_are_spared_ctrl_c_and_ended_without_process_groups(tmp_path, monkeypatch, windows):
    popen, flags = subprocess.Popen, []

    def start(*command, creationflags=0, start_new_session=False, **options):
        flags.append(creationflags)
        return popen(*command, **options)

    monkeypatch.setattr(local, "subprocess", SimpleNamespace(PIPE=subprocess.PIPE, Popen=start))
    monkeypatch.delattr(os, "killpg")
    manifest = course(tmp_path, job("a.png", mood="hang"))
    (result,) = ov.render_batch(manifest, tmp_path / "out", timeout=0.1)
    assert "timed out" in result.error
    assert flags == [0x00000200]  # CREATE_NEW_PROCESS_GROUP


def test_a_job_may_print_what_its_pipes_code_page_lacks(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    manifest, script = course(tmp_path, job("a.png")), tmp_path / "my scènes/lap.py"
    script.write_text(script.read_text().replace("chatter", "Δv"), "utf-8")
    assert ov.render_batch(manifest, tmp_path / "out")[0].error is None
