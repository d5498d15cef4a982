import shlex

import pytest

from tests.cli.helpers import drop_with


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("run sandwich_tos", "Did you mean 'sandwich_toss'?"),
        ("check drop.py nowhere.py", "There is no file nowhere.py"),
        ("run drop.py -p heigth=1", "Did you mean 'height'?"),
        ("run drop.py -p height=3min", "a length is needed"),
        ("run drop.py -p height=nan", "not a finite number"),
        ("run drop.py -p height", "name=value"),
        ("run drop.py -p height=1 -p height=2", "given twice"),
        ("run drop.py -p height=500 km", "in quotes"),
        ("check drop.py -p height=500 km", "in quotes"),
        ("check -p height=500", "one scene"),
        ("run drop.py --samples 5", "Add --csv"),
        ("run drop.py --csv drop.py", "the file to write"),
        ("run drop.py --csv --json", "the file to write"),
        ("run sandwich_toss -p radius=6000km", "inside the Earth"),
        ("render sandwich_toss -p sandwich_laps=3", "orbit"),
        ("render drop.py --at 500", "past the end"),
        ("live drop.py -p heigth=1 --no-browser", "Did you mean 'height'?"),
        ("new ...", "as a name"),
        ("new orbitviz", "hide the library"),
        ("new drop.py/inner", "not a folder"),
    ],
)
def test_bad_input_exits_2_with_one_message(cli, folder, command, message):
    result = cli(*shlex.split(command), code=2)
    assert message in result.stderr
    assert (result.stderr.count("Error: "), result.stdout) == (1, "")
    assert [path.name for path in folder.iterdir()] == ["drop.py"]


@pytest.mark.parametrize(
    ("command", "options", "message"),
    [
        ("render", "-o film.avi", "Unknown format"),
        ("render", "-o drop.py/film.mp4", "not a folder"),
        ("render", "--size 99999x99999", "out of range"),
        ("render", "--size 641x360", "odd"),
        ("render", "--seconds 1e9", "seconds"),
        ("render", "--theme drak", "Did you mean 'dark'?"),
        ("render", "--sheet -o a.mp4", "contact sheet"),
        ("run", "--csv drop.py/paths.csv", "not a folder"),
    ],
)
def test_outputs_are_checked_before_the_scene_runs(cli, command, options, message):
    result = cli(command, drop_with("print('It ran')"), *options.split(), code=2)
    assert message in result.stderr and "It ran" not in result.stderr


@pytest.mark.parametrize(
    ("force", "reason"), [("1 / 0", "ZeroDivisionError"), ("exit(3)", "called exit(3)")]
)
def test_an_error_in_a_force_shows_its_line(cli, force, reason):
    line = f"return {force} if t > 100 else (0, 0, 0)"
    script = drop_with(
        "def drag(t, r, v):", f"    {line}", "world.force(drag, on=ball)", before="run = "
    )
    message = cli("run", script, code=2).stderr
    assert reason in message
    assert message.endswith(f"mine.py, line 12:\n    {line}\n")


def test_an_error_while_pictures_are_made_shows_its_line(cli, folder):
    script = drop_with("show.picture = lambda t, stage=None: {}['missing']")
    message = cli("render", script, "--size", "160x90", code=2).stderr
    assert "KeyError: 'missing'" in message and "mine.py, line 17" in message
    assert not list(folder.glob("output/*"))


def test_a_fault_of_our_own_exits_1_and_says_how_to_trace_it(cli, monkeypatch):
    monkeypatch.setattr("orbitviz.authoring.catalogue.bundled", None)
    assert "ORBITVIZ_DEBUG=1" in cli("list", code=1).stderr
    monkeypatch.setenv("ORBITVIZ_DEBUG", "1")
    with pytest.raises(TypeError):
        cli("list")
