"""`ov.play`, mostly in a Python of its own."""

import asyncio
import json
import socket
import textwrap
import threading
from contextlib import contextmanager

import imageio_ffmpeg
import pytest
from click.testing import CliRunner
from playwright.sync_api import expect

import orbitviz as ov
from orbitviz.authoring import catalogue
from orbitviz.cli import main
from tests.live.helpers import SCRIPT, chromium, drawn, remote, write_script
from tests.processes import playing

GUARD = 'if __name__ == "__main__":\n'
PLAY = "ov.play(drop, port=0)\n"
BARE = """\
import orbitviz as ov

world = ov.World()
earth = world.add(ov.EARTH, fixed=True)
world.body("Craft", orbit=ov.Orbit.circular(earth, 9e6))
show = ov.Show(world.run(8000), seconds=0.2)
show.reading("setting", "first")
"""


def indented(text):
    return textwrap.indent(text, "    ")


@contextmanager
def saving(file, old, new):
    """Saves an edit over and over, since nothing tells when the watch on a folder has begun."""
    text, done = file.read_text().replace(old, new), threading.Event()

    def save():
        while True:
            file.with_suffix(".new").write_text(text)
            file.with_suffix(".new").replace(file)
            if done.wait(3):
                return

    thread = threading.Thread(target=save)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


WAYS = {
    "unguarded": (SCRIPT + PLAY, "drop.py"),
    "guarded call": (SCRIPT + GUARD + indented(PLAY), "drop.py"),
    "one of two": (SCRIPT + SCRIPT.replace("def drop", "def other") + PLAY, "drop.py:drop"),
    "guarded scene": (GUARD + indented(SCRIPT + PLAY), None),
    "in a function": (f"def main():\n{indented(SCRIPT + PLAY)}{GUARD}    main()\n", None),
    "in an unguarded function": (f"def main():\n{indented(SCRIPT + PLAY)}main()\n", "drop.py"),
}


@pytest.mark.parametrize("way", WAYS)
def test_a_scene_has_sliders_and_presets_and_reloads(way, tmp_path):
    text, spec = WAYS[way]
    script = write_script(tmp_path, text)
    with playing(tmp_path, "drop.py") as served, remote(served.url) as page:
        assert page.state["command"] == (f"orbitviz render {spec}" if spec else "")
        page.send("preset", name="<b>High</b>")
        page.until_reading("9000 earth True")
        page.send("set", name="planet", text="mars", dragging=False)
        page.until_reading("9000 mars True")
        with saving(script, "= True", "= False"):
            page.until_reading("9000 mars False")
    assert served.stdout == ""  # no second address
    assert "does not play" not in served.stderr
    if spec:
        assert catalogue.load(str(tmp_path / spec)).name == "drop"


def test_an_imported_scene_reloads_with_its_helper_and_the_caller_runs_once(tmp_path):
    write_script(tmp_path, SCRIPT.replace("= True", "= __import__('helper').TRAIL"))
    (helper := tmp_path / "helper.py").write_text("TRAIL = True")
    caller = f"import orbitviz as ov\nfrom drop import drop\n{PLAY}print('after')"
    (tmp_path / "talk.py").write_text(caller)
    with playing(tmp_path, "talk.py") as served, remote(served.url) as page:
        assert page.state["command"] == "orbitviz render drop.py"
        with saving(helper, "True", "False"):
            page.until_reading("6371 earth False")
    assert served.stdout == "after\n"


def test_a_scene_with_no_file_has_sliders_and_outlasts_a_visit_to_another(tmp_path):
    with playing(tmp_path, "-c", SCRIPT + PLAY) as served, remote(served.url) as page:
        own = page.state["spec"]
        assert page.state["command"] == ""
        for spec in ("radial_drop", own):
            page.send("scene", spec=spec)
            page.until(lambda state, spec=spec: state["scene"]["spec"] == spec)
        page.send("set", name="height", text="500", dragging=False)
        page.until_reading("500 earth True")
    assert "edits will not reload" in served.stderr


def test_a_bundled_name_plays(tmp_path):
    code = "import orbitviz as ov; ov.play('radial_drop', port=0, open_browser=False)"
    with playing(tmp_path, "-c", code) as served, remote(served.url) as page:
        assert page.state["command"] == "orbitviz render radial_drop"


def test_a_rerun_stops_at_play_and_says_when_that_has_gone(tmp_path):
    script = write_script(tmp_path, f"{BARE}ov.play(show, port=0)\nprint('after')\n")
    with playing(tmp_path, "drop.py") as served, remote(served.url) as page:
        with saving(script, "first", "second"):
            page.until_reading("second")
        with saving(script, "ov.play(show, port=0)\nprint('after')", ""):
            page.until(lambda state: "no longer reaches ov.play" in state["error"])
    assert served.stdout == "after\n"


def test_a_bare_show_in_the_browser_has_no_sliders_and_renders(tmp_path):
    write_script(tmp_path, f"{BARE}{GUARD}    ov.play(show, port=0)\n")
    with playing(tmp_path, "drop.py") as served, chromium() as browser:
        page = browser.new_page(viewport={"width": 860, "height": 480})
        page.goto(served.url)
        drawn(page)
        expect(page).to_have_title("Drop · orbitviz")
        for absent in ("#reset", "#ghost", "#command", "#copy"):
            expect(page.locator(absent)).to_be_hidden()
        page.get_by_role("button", name="Render this").click()
        expect(page.locator("#video")).to_have_text("output/drop.mp4")
    header, *frames = imageio_ffmpeg.read_frames(str(tmp_path / "output/drop.mp4"))
    assert (header["size"], len(frames)) == ((1920, 1080), 6)


@pytest.fixture
def no_server(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("orbitviz.live.app.serve", lambda *_: pytest.fail("It served."))


@pytest.mark.parametrize(
    ("text", "setting"),
    [
        (SCRIPT + PLAY, "6371 earth True"),
        (SCRIPT.replace("def drop", "def other") + SCRIPT + PLAY, "6371 earth True"),
        (BARE + "ov.play(show)", "first"),
    ],
    ids=["scene", "one of two", "bare show"],
)
def test_commands_take_what_an_unguarded_call_plays(text, setting, tmp_path, no_server):
    def command(*words):
        result = CliRunner().invoke(main, words, catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.stdout

    write_script(tmp_path, text)
    ran = json.loads(command("run", "drop.py", "--json"))
    assert (ran["scene"], ran["readings"]["setting"]) == ("drop", setting)
    command("check", "drop.py")
    command("render", "drop.py", "--at=0", "--size=64x36")
    assert (tmp_path / "output/drop.png").exists()


def test_a_batch_takes_a_bare_show(tmp_path, no_server):
    write_script(tmp_path, BARE + "ov.play(show, port=0, open_browser=False)")
    (tmp_path / "course.csv").write_text("scene,output,size\ndrop.py,a.png,64x36")
    (result,) = ov.render_batch("course.csv", jobs=1, timeout=120)
    assert (result.status, result.readings) == ("rendered", {"setting": "first"})


def test_a_guarded_bare_show_gets_advice_from_commands(tmp_path):
    script = write_script(tmp_path, f"{BARE}{GUARD}    ov.play(show)")
    with pytest.raises(ov.InputError, match=r"ov\.play\(show\)\. Either must lie outside"):
        catalogue.load(str(script))


def test_of_several_bare_shows_commands_take_the_first_and_say_so(tmp_path, capsys, no_server):
    text = f"{BARE}ov.play(show)\n{BARE.replace('first', 'second')}ov.play(show)"
    assert catalogue.load(str(write_script(tmp_path, text)))().readings[0].value == "first"
    assert "the first call counts" in capsys.readouterr().err


def test_commands_say_when_they_take_the_scene_and_not_its_played_show(tmp_path, capsys, no_server):
    scene = catalogue.load(str(write_script(tmp_path, SCRIPT + "ov.play(drop(height=5e5))")))
    assert "height" in scene.parameters
    assert "in place of what it gives to ov.play" in capsys.readouterr().err


def test_wrong_arguments_get_the_fix(no_server):
    world = ov.World(G=1)
    world.body("Ball", velocity=(1, 0))
    run = world.run(1)
    for given, options, fix in [
        (run, {}, "ov.play(ov.Show(run))"),
        (world, {}, "world.run(duration)"),
        (indented, {}, "indented is not a scene. Put @ov.scene"),
        (None, {}, "return show"),
        ([1], {}, "Give one scene"),
        ("slingshoot", {}, "Did you mean 'slingshot'?"),
        (ov.Show(run), {"port": "9000"}, "port=9000"),
        (ov.Show(run), {"port": True}, "port=9000"),
        (ov.Show(run), {"open_browser": "no"}, "True or False"),
    ]:
        with pytest.raises(ov.InputError) as caught:
            ov.play(given, **options)
        assert fix in str(caught.value)


def test_a_port_that_cannot_be_had_is_refused():
    with pytest.raises(ov.InputError, match="There is no port 70000"):
        ov.play("slingshot", port=70_000)
    taken = socket.create_server(("127.0.0.1", 0))
    with taken, pytest.raises(ov.InputError, match="is in use"):
        ov.play("slingshot", port=taken.getsockname()[1])


def test_inside_an_event_loop_it_says_what_to_do(no_server):
    async def cell():
        ov.play("slingshot")

    with pytest.raises(ov.InputError, match="such as a notebook's"):
        asyncio.run(cell())


def test_inside_a_scene_it_says_what_to_do(tmp_path, no_server):
    script = write_script(tmp_path, SCRIPT.replace("return show", "ov.play(show)"))
    with pytest.raises(ov.InputError, match=r"put ov\.play\(drop\) after it"):
        catalogue.load(str(script))()
