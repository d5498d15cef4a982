import csv
import json
import shutil
import signal
from contextlib import chdir
from pathlib import Path

import psutil
import pytest
from PIL import Image

import orbitviz as ov
from orbitviz.authoring import catalogue
from orbitviz.batch import dependencies
from orbitviz.batch.runner import preview
from tests.batch.helpers import SMALL, batch, course, job, statuses, until
from tests.live.helpers import chromium
from tests.processes import interruptible

FORMULA = '=HYPERLINK("x")<script>'
JOBS = job("a.mp4", radius=9000) + job("sub/b #1.gif", mood=FORMULA) + job("c ü.webm", laps=2)


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    home = tmp_path_factory.mktemp("course")
    return home, ov.render_batch(course(home, JOBS), home / "out", jobs=1)


@pytest.fixture
def home(finished, tmp_path):
    """A finished course, moved somewhere else."""
    return Path(shutil.copytree(finished[0], tmp_path / "moved"))


def stale(home):
    return [job.output for job, due in preview(home / "course.toml", home / "out", False) if due]


def test_each_result_equals_its_solo_render(finished, tmp_path):
    home, results = finished
    assert [result.status for result in results] == ["rendered"] * 3
    for result in reversed(results):
        with chdir(home):
            show = catalogue.load("my scènes/lap.py")(**result.parameters)
        solo = ov.render(show, tmp_path / result.output, size=(96, 54), fps=10)
        assert solo.read_bytes() == (home / "out" / result.output).read_bytes()


def test_the_report_and_the_answer_key(finished):
    out = finished[0] / "out"
    report = json.loads((out / "report.json").read_text())
    assert report["version"] == 1
    assert report["jobs"][0]["readings"] == {"reach": pytest.approx(9e6), "said": "fine"}
    assert report["jobs"][0]["error"] is None
    first, second, _ = csv.DictReader((out / "readings.csv").read_text("utf-8-sig").splitlines())
    assert (float(first["radius (km)"]), float(first["reach (km)"])) == pytest.approx((9000, 9000))
    assert second["mood"] == second["said"] == "'" + FORMULA


def test_the_gallery_stands_alone_and_keeps_text_as_text(home):
    with chromium() as browser:
        page, asked = browser.new_page(), []
        page.on("request", lambda request: asked.append(request.url))
        page.goto((home / "out/index.html").as_uri())
        assert page.locator("h2").all_inner_texts() == ["A <b>lap</b>"] * 3
        assert FORMULA in page.inner_text("main")
        assert page.locator("script, b").count() == 0
        page.wait_for_function("document.querySelector('img').naturalWidth === 96")
        links = page.evaluate(
            "[...document.querySelectorAll('video, track, a')].flatMap("
            "e => [e.src, e.poster, e.href]).filter(Boolean).map(decodeURIComponent)"
        )
    assert {Path(link).suffix for link in links} == {
        ".mp4",
        ".webm",
        ".gif",
        ".png",
        ".srt",
        ".vtt",
    }
    assert all(Path(link.removeprefix("file://")).is_file() for link in links)
    assert all(url.startswith((home / "out").as_uri()) for url in asked)


def test_an_unchanged_course_is_all_cached_even_when_moved(home):
    before = (home / "out/a.mp4").stat().st_mtime_ns
    result = batch(home / "course.toml", "-o", home / "out")
    assert (result.exit_code, result.stdout.split(":")[0]) == (0, "0 rendered, 3 cached, 0 failed")
    assert (home / "out/a.mp4").stat().st_mtime_ns == before
    assert json.loads((home / "out/report.json").read_text())["jobs"][0]["readings"]["said"]
    assert all(due for _, due in preview(home / "course.toml", home / "out", True))


EVERY = ["a.mp4", "sub/b #1.gif", "c ü.webm"]


@pytest.mark.parametrize(
    ("file", "change", "expected"),
    [
        ("my scènes/lap.py", lambda data: data + b"# more", EVERY),
        ("my scènes/shapes.py", lambda data: b"STRETCH = 2\n", EVERY),
        ("scale.txt", lambda data: b"2", EVERY),
        ("course.toml", lambda data: data.replace(b"fps = 10", b"fps = 12"), EVERY),
        ("course.toml", lambda data: data.replace(b"9000", b"9001"), ["a.mp4"]),
        ("course.toml", lambda data: data.replace(b"9000", b'"9e6 m"'), []),
        ("out/a.mp4", lambda data: data[:-9] + bytes(b ^ 1 for b in data[-9:]), ["a.mp4"]),
        ("out/c ü.vtt", lambda data: b"", ["c ü.webm"]),
    ],
)
def test_only_what_a_change_touches_is_stale(home, file, change, expected):
    (home / file).write_bytes(change((home / file).read_bytes()))
    assert stale(home) == expected


def test_new_code_or_damaged_records_make_everything_stale(home, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(dependencies, "fingerprint", lambda: "another")
        assert stale(home) == EVERY
    for record, junk in zip(
        (home / "out/.orbitviz/records").iterdir(), ("", "[]", "{}"), strict=True
    ):
        record.write_text(junk)
    assert stale(home) == EVERY


def test_a_texture_with_a_computed_name_is_watched_for_every_job(tmp_path):
    manifest = course(tmp_path, job("a.png") + job("b.png", laps=2))
    script = tmp_path / "my scènes/lap.py"
    script.write_text(script.read_text().replace("radius=1)", 'radius=1, look="map.%s" % "png")'))
    Image.new("RGB", (8, 4), "red").save(tmp_path / "map.png")
    ov.render_batch(manifest, tmp_path / "out", jobs=1)
    assert stale(tmp_path) == []
    Image.new("RGB", (8, 4), "blue").save(tmp_path / "map.png")
    assert stale(tmp_path) == ["a.png", "b.png"]


def test_a_job_that_raises_hangs_or_dies_fails_alone(home):
    moods = "".join(job(f"{mood}.mp4", mood=mood) for mood in ("hang", "raise", "die", "fine"))
    (home / "course.toml").write_text(SMALL + job("a.mp4", mood="raise") + moods, "utf-8")
    earlier = (home / "out/a.mp4").read_bytes()
    result = batch(home / "course.toml", "-o", home / "out", "--jobs", 2, "--timeout", "15 s")
    assert result.exit_code == 1
    errors = [job["error"] for job in json.loads((home / "out/report.json").read_text())["jobs"]]
    assert "timed out after 15 s" in errors[1]
    assert "ZeroDivisionError" in errors[2]
    assert "return 1 / 0" in errors[2]
    assert "died" in errors[3]
    assert list(statuses(home / "out").values()) == ["failed"] * 4 + ["rendered"]
    assert (home / "out/a.mp4").read_bytes() == earlier
    assert "Traceback" not in result.stderr


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_batch_leaves_whole_files_and_carries_on(tmp_path, ending):
    flag, out = tmp_path / "flag", tmp_path / "out"
    manifest = course(tmp_path, job("a.mp4") + job("b.mp4", mood=f"wait:{flag}"))
    with interruptible("batch", manifest, "-o", out, "--jobs", "1") as process:
        try:
            until(lambda: flag.exists() and any(out.glob(".orbitviz/records/*.json")))
            worker = psutil.Process(int(flag.read_text().split()[0]))
            assert "Another batch" in batch(manifest, "-o", out).stderr
        finally:
            process.send_signal(ending)
        assert b"Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == (130 if ending == signal.SIGINT else -ending)
    until(lambda: not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE)
    assert not list(out.glob("b*"))
    assert batch(manifest, "-o", out).exit_code == 0
    assert statuses(out) == {"a.mp4": "cached", "b.mp4": "rendered"}
    assert not (out / ".orbitviz/work").exists()
