"""The session with no server and no browser."""

import gc
import queue
import shlex
import threading
import tracemalloc
import weakref
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path

import pytest

from orbitviz.art.text.fonts import font_file
from orbitviz.authoring import catalogue
from orbitviz.authoring.origins import named
from orbitviz.live import app
from orbitviz.live.mirror.mirror import Mirror
from orbitviz.live.session import describe
from orbitviz.live.session.background import Newest
from orbitviz.live.session.session import Session
from orbitviz.picture import Cue
from orbitviz.support import progress
from tests.live.helpers import PATIENCE, SCRIPT, write_script


@pytest.fixture
def calls():
    return queue.SimpleQueue()


@pytest.fixture
def open_session(calls, tmp_path):
    def opened(spec, **given):
        session = Session(*app.prepare(named(str(spec)), given), calls.put, tmp_path / "output")
        return stack.enter_context(closing(session))

    with ExitStack() as stack:
        yield opened


@pytest.fixture
def tell(calls):
    """Give a session a message, and return its state once all the work is done."""

    def told(session, kind, **fields):
        session.handle(kind, {"dragging": False} | fields if kind == "set" else fields)
        while (state := session.state())["building"] or state["rendering"]:
            calls.get(timeout=PATIENCE)()
        return state

    return told


def readings(state):
    return {reading["name"]: reading["text"] for reading in state["readings"]}


def test_the_newest_request_wins_and_a_long_one_is_abandoned(calls):
    results, stopped = [], threading.Event()

    def endless():
        try:
            while not stopped.wait(0.01):
                progress.report("Integrating", 0.5)
        finally:
            stopped.set()

    def done(task, newest):
        results.append((task.result, newest))

    runner = Newest(lambda: None, calls.put)
    runner.request(endless, done)
    calls.get(timeout=PATIENCE)()
    assert (runner.task.doing, runner.task.fraction) == ("Integrating", 0.5)
    for value in range(5):
        runner.request(lambda value=value: value, done)
    while runner.task:
        calls.get(timeout=PATIENCE)()
    assert results == [(4, True)]
    assert stopped.wait(PATIENCE)


def test_a_change_keeps_the_time_and_leaves_a_ghost(open_session, tell):
    session = open_session("sandwich_toss")
    first = session.bench.built.show
    tell(session, "seek", time=12.0)
    tell(session, "set", name="gap", text="0.1")
    tell(session, "set", name="gap", text="0.2", dragging=True)
    assert session.playback.time == 12.0
    assert session.bench.ghost is first  # from before the drag began
    with_ghost = len(session.picture().panes[0].shapes)
    tell(session, "option", name="ghost", on=False)
    assert len(session.picture().panes[0].shapes) < with_ghost


def test_impossible_values_wait_for_the_change_that_mends_them(open_session, tell):
    session = open_session("sandwich_toss")
    good = session.bench.built
    state = tell(session, "set", name="sandwich_laps", text="3")
    assert "0.465" in state["error"]
    assert session.bench.built is good
    state = tell(session, "set", name="mary_laps", text="3")
    assert (state["error"], readings(state)["outcome"]) == ("", "caught")
    assert session.bench.built.values["sandwich_laps"] == 3


def test_the_command_gives_the_same_values(open_session, tell):
    session = open_session("sandwich_toss", radius="4350 mi")
    tell(session, "theme", name="light")
    words = shlex.split(tell(session, "set", name="throw", text="−1/4")["command"])
    assert words[:3] + words[-2:] == ["orbitviz", "render", "sandwich_toss", "--theme", "light"]
    typed = dict(word.split("=") for word in words if "=" in word)
    assert catalogue.load("sandwich_toss").values(typed) == session.bench.built.values


def test_a_font_is_drawn_with_and_passed_to_the_command(calls):
    font = str(font_file().with_name("DejaVuSerif.ttf"))
    with closing(Session(*app.prepare(named("radial_drop"), {}), calls.put, font=font)) as session:
        assert session.picture().font == font
        assert shlex.split(session.state()["command"])[-2:] == ["--font", font]


def test_the_menu_goes_by_topic_and_then_by_title(open_session, tmp_path):
    menu = open_session(write_script(tmp_path)).state()["scenes"]
    assert [entry["topic"] for entry in menu] == [
        "Your script",
        *(entry.topic for entry in catalogue.bundled()),
    ]
    specs = [entry["spec"] for entry in menu]
    first = specs.index("first_law")
    assert specs[first : first + 3] == ["first_law", "second_law", "third_law"]
    assert specs.index("hodograph") < first  # "The" does not count


def test_events_too_close_to_tell_apart_share_a_mark(open_session):
    built = open_session("sandwich_toss").bench.built
    times = [(1, "burn"), (1, "burn"), (1.5, "a"), (3, "a"), *((9, name) for name in "abcd")]
    events = tuple(Cue(time, time, name) for time, name in times)
    outline = replace(built.outline, seconds=80, events=events)
    marks = describe.show(replace(built, outline=outline))["events"]
    assert [(mark["start"], mark["text"]) for mark in marks] == [
        (1, "burn ×2, a"),
        (3, "a"),
        (9, "a, b, c, …"),
    ]


def test_only_scenes_on_the_menu_can_be_loaded(open_session, tell, tmp_path):
    session = open_session("sandwich_toss")
    assert tell(session, "scene", spec=str(write_script(tmp_path)))["spec"] == "sandwich_toss"


def test_an_edit_keeps_only_the_values_that_were_set_and_still_fit(open_session, tell, tmp_path):
    script = write_script(tmp_path)
    session = open_session(script, height="40000", planet="mars")
    write_script(tmp_path, SCRIPT.replace("50_000", "10_000").replace("= True", "= False"))
    session.bench.saved({script})
    assert readings(tell(session, "pause"))["setting"] == "6371 mars False"


def test_a_fault_in_the_middle_of_the_film_is_reported(open_session, tell, tmp_path):
    gauge = "    show.divisor = 1\n    show.readout('Gap', lambda t: 1 / show.divisor)\n"
    session = open_session(
        write_script(tmp_path, SCRIPT.replace("    return", gauge + "    return"))
    )
    session.bench.built.show.divisor = 0
    tell(session, "seek", time=4.0)
    with closing(Mirror()) as mirror:
        assert session.frame(mirror) is None
    state = session.state()
    assert "show.readout('Gap'" in state["error"]
    assert not state["playing"]


def test_switching_scenes_100_times_leaks_nothing(open_session, tell, tmp_path):
    script = write_script(tmp_path)
    session = open_session(script)
    shows = weakref.WeakSet()

    def switch(times):
        for spec in ["sandwich_toss", str(script)] * (times // 2):
            assert tell(session, "scene", spec=spec)["scene"]["spec"] == spec
            assert session.frame(mirror)
            shows.add(session.bench.built.show)
        gc.collect()
        return len(mirror.objects), tracemalloc.get_traced_memory()[0]

    with closing(Mirror()) as mirror:
        objects, _ = switch(80)
        tracemalloc.start()  # slow, so for the last stretch only
        try:
            _, memory = switch(4)
            objects_after, memory_after = switch(16)
        finally:
            tracemalloc.stop()
    assert (objects_after, len(shows)) == (objects, 1)
    assert memory_after - memory < 100_000


def test_a_video_overwrites_nothing_not_even_subtitles(open_session, tell, tmp_path):
    session = open_session(write_script(tmp_path, SCRIPT.replace("seconds=8", "seconds=0.2")))
    output = tmp_path / "output"
    output.mkdir()
    kept = [output / "drop.mp4", output / "drop-2.srt"]
    for file in kept:
        file.write_text("mine")
    video = tell(session, "render")["video"]
    assert video["path"] == str(output / "drop-3.mp4")
    assert Path(video["path"]).read_bytes()[4:8] == b"ftyp"
    assert [file.read_text() for file in kept] == ["mine", "mine"]
    assert {file.stem for file in output.iterdir()} == {"drop", "drop-2", "drop-3"}


def test_a_cancelled_video_leaves_nothing(open_session, tell, calls, tmp_path):
    session = open_session("sandwich_toss")
    session.handle("render", {})
    # Integration reports progress too, so wait until there is something to clear away.
    while not (session.state()["rendering"]["fraction"] and any(tmp_path.glob("output/*/*"))):
        calls.get(timeout=PATIENCE)()
    state = tell(session, "cancel")
    assert (state["video"], state["error"]) == (None, "")
    assert list((tmp_path / "output").iterdir()) == []


def test_a_folder_that_cannot_be_made_is_reported(open_session, tell, tmp_path):
    (tmp_path / "output").write_text("a file in the way")
    assert "is not a folder" in tell(open_session("sandwich_toss"), "render")["error"]
