"""What `python script.py` says of a scene that it leaves unplayed."""

import os
import shlex
import sysconfig
import textwrap

import pytest

from tests.cli.helpers import DROP
from tests.processes import python


def said(folder, text, *arguments, **options):
    (folder / "my drop.py").write_text(text)
    return python(folder, *(arguments or ["my drop.py"]), **options)


@pytest.mark.parametrize("on_path", [True, False])
def test_one_line_gives_a_command_that_finds_the_scene(tmp_path, on_path):
    path = sysconfig.get_path("scripts") if on_path else str(tmp_path)
    two = DROP + DROP.replace("def drop", "def other")
    result = said(tmp_path, two, env=os.environ | {"PATH": path})
    (line,) = result.stderr.splitlines()
    assert (result.returncode, result.stdout) == (0, "")
    assert "ov.play(drop)" in line
    program, *words = shlex.split(line.partition("run: ")[2])
    assert (program == "orbitviz") == on_path
    assert words[-2:] == ["live", "my drop.py:drop"]
    assert python(tmp_path, "-m", "orbitviz", "info", words[-1]).stdout.startswith("drop:")


def test_a_scene_that_no_command_could_find_gets_no_command(tmp_path):
    result = said(tmp_path, 'if __name__ == "__main__":\n' + textwrap.indent(DROP, "  "))
    assert result.stderr.endswith("add this after the scene: ov.play(drop)\n")


BATCH = """
if __name__ == "__main__":
    open("a.csv", "w").write("scene,output,size\\nmy drop.py,a.png,64x36")
    ov.render_batch("a.csv", jobs=1)
"""


@pytest.mark.parametrize(
    ("ending", "arguments", "code"),
    [
        ("drop()", [], 0),
        (BATCH, [], 0),
        ("1 / 0", [], 1),
        ("raise SystemExit(3)", [], 3),
        ("import doctest; doctest.testmod()", [], 0),
        ("", ["-i", "my drop.py"], 0),
        ("", ["-c", "__import__('my drop')"], 0),
        ("", ["-c", DROP], 0),
        ("", ["-m", "orbitviz", "info", "my drop.py"], 0),
        ("", ["-m", "doctest", "my drop.py"], 0),
        ("def test_it(): pass", ["-m", "pytest", "my drop.py"], 0),
    ],
    ids=lambda value: str(value).strip()[:24],
)
def test_otherwise_nothing_is_said(tmp_path, ending, arguments, code):
    result = said(tmp_path, DROP + ending, *arguments)
    assert result.returncode == code, result.stderr
    assert "ov.play" not in result.stderr


def test_importing_and_defining_a_scene_load_nothing_heavy(tmp_path):
    ending = "import sys; print({'numpy', 'asyncio', 'vpython'} & set(sys.modules))"
    assert said(tmp_path, f"import orbitviz\n{ending}").stdout == "set()\n"
    scene = "import orbitviz as ov\n@ov.scene('A')\ndef a(): pass\n"
    assert said(tmp_path, scene + ending).stdout == "set()\n"
