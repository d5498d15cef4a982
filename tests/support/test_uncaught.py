"""Errors in a script that plain `python` runs."""

import os

import pytest

from tests.cli.helpers import DROP
from tests.processes import python

TYPO = DROP.replace("+ height", "+ hieght")


def errors(folder, text, debug=""):
    (folder / "drop.py").write_text(text)
    result = python(folder, "drop.py", env=os.environ | {"ORBITVIZ_DEBUG": debug})
    assert result.returncode != 0
    return result.stderr


@pytest.mark.parametrize(
    ("text", "reason", "line"),
    [
        (TYPO + "ov.play(drop, port=0)", "NameError: name 'hieght'", "ball = world.body("),
        ("import orbitviz as ov\nov.Show(3)", "A Show takes", "ov.Show(3)"),
        ("import orbitviz as ov\nov.play(print)", "ov.play cannot play", "ov.play(print)"),
        ("import orbitviz as ov\nov.solve(lambda x: 1 / 0, 0, 1)", "ZeroDivision", "ov.solve("),
    ],
    ids=["in a scene", "at the top level", "in play", "in a callback"],
)
def test_an_error_is_one_message_with_the_users_line(tmp_path, text, reason, line):
    message, place, quoted = errors(tmp_path, text).splitlines()
    assert message.startswith(f"Error: {reason}")
    assert "drop.py, line" in place
    assert quoted.strip().startswith(line)


def test_debugging_and_errors_that_are_not_ours_keep_the_traceback(tmp_path):
    assert "Traceback" in errors(tmp_path, TYPO + "drop()", debug="1")
    assert "Traceback" in errors(tmp_path, "import orbitviz\n1 / 0")


def test_a_programs_own_hook_is_left_alone(tmp_path):
    hook = "import sys\nsys.excepthook = lambda *_: print('mine', file=sys.stderr)\n"
    assert errors(tmp_path, f"{hook}import orbitviz as ov\nov.param(1, min=2, max=0)") == "mine\n"


def test_ctrl_c_in_our_work_says_nothing(tmp_path):
    text = "import orbitviz as ov\ndef f(x): raise KeyboardInterrupt\nov.solve(f, 0, 1)"
    assert errors(tmp_path, text) == ""
