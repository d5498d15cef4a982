import csv
import json
import math
import shlex
from pathlib import Path

import imageio_ffmpeg
import pytest
from PIL import Image

from orbitviz.authoring import catalogue
from tests.cli.helpers import GM, RADIUS, drop_with, fall_time

SMALL = ("--size", "160x90")


def test_list_groups_by_topic_and_gives_json(cli):
    assert cli("list").stdout.startswith("Headline scenes\n  ")
    titles = {entry["name"]: entry["title"] for entry in json.loads(cli("list", "--json").stdout)}
    assert titles["sandwich_toss"] == catalogue.load("sandwich_toss").title


def test_info_gives_units_and_ranges(cli):
    text = " ".join(cli("info", "drop.py").stdout.split())
    assert "drop: Dropped from one Earth radius up A ball dropped" in text
    assert "height 6371 km from 1 km to 50000 km" in text


def test_info_gives_presets_as_options_that_work(cli):
    scene = catalogue.load("sandwich_toss")
    lines = cli("info", "sandwich_toss").stdout.split("Presets\n")[1].splitlines()
    for line, (title, preset) in zip(lines, scene.presets.items(), strict=True):
        words = shlex.split(line.strip().removeprefix(title))
        typed = dict(word.split("=") for word in words if "=" in word)
        assert scene.values(typed) == scene.values(preset)


def test_run_prints_readings_in_their_units(cli):
    text = " ".join(cli("run", "drop.py").stdout.split())
    assert f"fall_time {fall_time(RADIUS) / 60:.2f}" in text
    assert "impact" in text


def test_run_json_is_all_in_si(cli):
    result = json.loads(cli("run", "drop.py", "-p", "height=500 km", "--json").stdout)
    time = pytest.approx(fall_time(500e3), rel=1e-10)
    speed = math.sqrt(2 * GM * (1 / RADIUS - 1 / (RADIUS + 500e3)))
    earth, ball = result.pop("bodies")
    assert result == {
        "scene": "drop",
        "parameters": {"height": 500e3},
        "duration": time,
        "readings": {"fall_time": time},
        "events": [{"name": "impact", "time": time}],
    }
    assert (earth["gm"], earth["fixed"]) == (GM, True)
    assert ball == {
        "name": "Ball",
        "gm": 0,
        "fixed": False,
        "softening": 0,
        "start": {"position": [0, RADIUS + 500e3, 0], "velocity": [0, 0, 0]},
        "end": {
            "position": pytest.approx([0, RADIUS, 0]),
            "velocity": pytest.approx([0, -speed, 0]),
        },
    }


def test_json_stays_strict_whatever_the_script_does(cli):
    script = drop_with(
        "import numpy as np",
        "print('chatter')",
        "show.reading('far', np.float32(2))",
        "show.reading('hit', np.True_)",
    )
    result = cli("run", script, "--json")
    readings = json.loads(result.stdout, parse_constant=pytest.fail)["readings"]
    assert readings["far"] == 2 and readings["hit"] is True
    assert "chatter" in result.stderr


def test_csv_holds_trajectories_and_no_formulas(cli):
    script = drop_with(
        "world.body('=1+1, \"é\"', position=(9e7, 0, 0))",
        "world.swarm('Dust', [(8e7, 0, 0), (7e7, 0, 0)])",
        before="run = ",
    )
    assert "Dust" in cli("run", script, "--csv", "new/paths.csv", "--samples", "5").stderr
    with open("new/paths.csv", encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["body"] for row in rows[::5]] == ["Earth", "Ball", '\'=1+1, "é"']
    for index, row in enumerate(rows[5:10]):
        assert float(row["time"]) == pytest.approx(index / 4 * fall_time(RADIUS))
        assert float(row["vy"]) ** 2 / 2 - GM / float(row["y"]) == pytest.approx(-GM / (2 * RADIUS))


def test_check_exits_1_on_a_mismatch(cli):
    script = drop_with(f"show.reading('t', run.duration, expect={fall_time(RADIUS)}, rel=1e-9)")
    assert "1 of 1" in cli("check", script).stdout
    assert "MISMATCH" in cli("check", script, "-p", "height=6372km", code=1).stdout
    assert "Nothing to compare" in cli("check", "drop.py").stdout


def test_check_picture_exits_1_on_a_defect_and_gives_its_time(cli):
    script = drop_with(r"show.caption(r'[red] $\oops$', seconds=2.1)")
    assert "Defects" not in cli("check", script).stdout
    report = " ".join(cli("check", script, "--picture", code=1).stdout.split())
    assert r"0.0 to 2.0 s not typeset The maths '$\oops$'" in report
    assert "Defects in the picture: 1." in report
    assert "Defects in the picture: none." in cli("check", "drop.py", "--picture").stdout


def test_check_takes_every_bundled_scene_and_outlasts_a_failure(cli, folder, monkeypatch):
    monkeypatch.setattr("orbitviz.authoring.catalogue.BUNDLED", folder)
    Path(drop_with("1 / 0")).rename("broken.py")
    drop_with("show.reading('t', run.duration, expect=2070.67, rel=1e-5)")
    result = cli("check", code=2)
    assert "ZeroDivisionError" in result.stderr
    assert "theory: 1 of 1" in result.stdout and "could not run: 1 of 3" in result.stdout


def test_users_text_is_never_markup(cli):
    text = "[/bold] [red]x :smile:"
    script = drop_with(f"show.reading('note', {text!r})")
    assert text in cli("run", script).stdout
    assert text in cli("check", script).stdout


def test_render_writes_an_mp4_under_output(cli):
    result = cli("render", "drop.py", *SMALL, "--seconds", "1", "--fps", "6", "--workers", "1")
    assert Path(result.stdout.strip()) == Path("output/drop.mp4")
    header, *frames = imageio_ffmpeg.read_frames("output/drop.mp4")
    assert (header["size"], len(frames)) == ((160, 90), 6)


def test_render_chooses_the_extension_that_the_options_need(cli):
    cli("render", "drop.py", *SMALL, "--at", "0", "--theme", "light", "--no-captions")
    with Image.open("output/drop.png") as still:
        assert still.size == (160, 90) and min(still.getpixel((0, 45))) > 200
    cli("render", "drop.py", *SMALL, "--transparent", "--seconds", "0.5", "--fps", "4")
    assert next(imageio_ffmpeg.read_frames("output/drop.webm"))["size"] == (160, 90)


def test_live_is_given_what_was_typed(cli, monkeypatch):
    calls = []
    monkeypatch.setattr("orbitviz.live.serve", lambda *arguments: calls.append(arguments))
    cli("live")
    cli("live", "drop.py", "-p", "height=9 km", "--port", "8123", "--no-browser", "--theme=light")
    cli("live", "--font", "Lato")
    assert calls == [
        (None, {}, None, True, None, None),
        ("drop.py", {"height": "9 km"}, 8123, False, "light", None),
        (None, {}, None, True, None, "Lato"),
    ]
