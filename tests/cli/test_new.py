import ast
import json
from pathlib import Path

import pytest

from orbitviz.authoring import catalogue
from tests.cli.helpers import DROP
from tests.live.helpers import remote
from tests.processes import playing


def readings(cli, spec):
    return json.loads(cli("run", spec, "--json").stdout)["readings"]


@pytest.mark.parametrize(
    ("name", "file", "function"),
    [
        ("my_orbit", "my_orbit.py", "my_orbit"),
        ("week 1/2nd-órbita.py", "week 1/2nd-órbita.py", "scene_2nd_órbita"),
        ("km", "km.py", "scene_km"),
        ("class", "class.py", "scene_class"),
        ("satellite", "satellite.py", "satellite"),
        ("slingshot", "slingshot.py", "scene_slingshot"),
    ],
)
def test_the_starter_agrees_with_theory(cli, name, file, function):
    assert Path(cli("new", name).stdout.strip()) == Path(file)
    for speed in ("0", "8", "15"):
        assert "1 of 1" in cli("check", f"{file}:{function}", "-p", f"speed={speed}").stdout


@pytest.mark.parametrize("more", [(), ("--from", "radial_drop")])
def test_a_new_script_plays_with_python(cli, folder, more):
    assert cli("new", "my orbit", *more).stderr.endswith(" 'my orbit.py'\n")
    # Any free port, in place of the usual one.
    script = folder / "my orbit.py"
    script.write_text(script.read_text().replace("play(my_orbit)", "play(my_orbit, port=0)"))
    with playing(folder, script.name) as served, remote(served.url) as page:
        assert page.state["scene"]["parameters"][0]["name"] == "height"
        assert page.state["command"] == "orbitviz render 'my orbit.py'"


@pytest.mark.parametrize("more", [(), ("--from", "slingshot")])
def test_nothing_is_overwritten(cli, more):
    assert "already exists" in cli("new", "drop", *more, code=2).stderr
    assert Path("drop.py").read_text() == DROP


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["mine", "--from", "slingshoot"], "Did you mean 'slingshot'?"),
        (["mine", "--from", "dorp.py"], "Did you mean drop.py?"),
        (["orbitviz"], "would hide the library"),
        (["?"], "Use letters"),
    ],
)
def test_a_refusal_writes_nothing(cli, folder, words, message):
    assert message in cli("new", *words, code=2).stderr
    assert [file.name for file in folder.iterdir()] == ["drop.py"]


@pytest.mark.parametrize("entry", catalogue.bundled(), ids=lambda entry: entry.name)
def test_a_copy_differs_only_in_its_name_and_its_ending(cli, entry):
    cli("new", "my_copy", "--from", entry.name)
    assert catalogue.load("my_copy.py").name == "my_copy"
    *body, ending = ast.parse(Path("my_copy.py").read_text("utf-8")).body
    assert ast.unparse(ending) == "if __name__ == '__main__':\n    ov.play(my_copy)"
    (function,) = (node for node in body if getattr(node, "name", "") == "my_copy")
    function.name = entry.name
    original = ast.parse(entry.path.read_text("utf-8")).body
    assert list(map(ast.dump, body)) == list(map(ast.dump, original))


@pytest.mark.parametrize("name", ["mine", "radial_drop", "thinner_ellipses", "math", "max", "R"])
def test_a_copy_gives_the_same_readings_whatever_its_name(cli, name):
    said = cli("new", name, "--from", "radial_drop").stderr
    function = catalogue.load(f"{name}.py").name
    assert function == ("mine" if name == "mine" else f"scene_{name}")
    assert (f"is called {function}" in said) == (name != "mine")
    assert readings(cli, f"{name}.py") == readings(cli, "radial_drop")


def test_your_own_script_is_renamed_by_scope_and_not_by_spelling(cli):
    more = (
        "def halve(drop):\n    return drop / 2\n\n"
        "def later():\n    ball = 'drop é'\n    return 'é', drop  # drop\n\n"
        "ov.play(drop)\n"
    )
    Path("old.py").write_bytes(f"# coding: cp1252\n{DROP}{more}".encode("cp1252"))
    cli("new", "ball", "--from", "old.py")
    expected = f"# coding: utf-8\n{DROP}{more}".replace("def drop", "def scene_ball")
    expected = expected.replace("', drop", "', scene_ball").replace("play(drop", "play(scene_ball")
    assert Path("ball.py").read_text("utf-8") == expected


def test_a_copy_in_another_folder_is_told_of_its_helpers(cli):
    Path("helper.py").write_text("")
    Path("old.py").write_text(f"{DROP}import helper\n")
    assert "helper.py" not in cli("new", "near", "--from", "old.py").stderr
    assert "imports helper.py" in cli("new", "away/far", "--from", "old.py").stderr


def test_a_librarys_name_is_written_with_a_warning(cli):
    assert "hides the library math" in cli("new", "math").stderr
    assert "1 of 1" in cli("check", "math.py:scene_math").stdout
