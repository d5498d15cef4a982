"""What only a real process shows: its imports, descriptors, encodings and signals."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from orbitviz.cli.progress_bars import ProgressBars, ProgressLines
from tests.cli.helpers import drop_with

ORBITVIZ = (sys.executable, "-m", "orbitviz")
PLAIN = "import orbitviz as ov\n@ov.scene('Title')\ndef plain(height=ov.param(1.0, unit='km')): ..."


def imports(*arguments):
    command = [sys.executable, "-X", "importtime", "-m", "orbitviz", *arguments]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    return {line.split("|")[-1].strip() for line in log.splitlines()}


@pytest.mark.parametrize("argument", ["--help", "list"])
def test_quick_answers_import_nothing_heavy(argument):
    heavy = {"numpy", "numba", "pint", "rich", "scipy", "matplotlib", "vpython"}
    assert imports(argument) & {"click", *heavy} == {"click"}


def test_common_units_need_no_pint():
    Path("a.py").write_text(PLAIN.replace("1.0", "'300 Miles'"))
    assert imports("info", "a.py") & {"click", "pint"} == {"click"}


def test_json_survives_writes_to_the_descriptor():
    script = drop_with("import os, sys", "os.write(1, b'raw')", "sys.__stdout__.write('held')")
    done = subprocess.run([*ORBITVIZ, "run", script, "--json"], capture_output=True, check=True)
    assert json.loads(done.stdout)["scene"] == "drop"
    assert b"raw" in done.stderr and b"held" in done.stderr


def test_a_narrow_encoding_gets_plain_spellings():
    Path("a.py").write_text(PLAIN.replace("Title", "−6×10⁻⁵ ő 月"), encoding="utf-8")
    environment = os.environ | {"PYTHONIOENCODING": "cp437"}
    done = subprocess.run([*ORBITVIZ, "info", "a.py"], capture_output=True, env=environment)
    assert done.stdout.startswith(b"plain: -6x10^-5 o ?")


def test_a_closed_pipe_is_quiet():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*ORBITVIZ, "list"], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, b"")


def test_ctrl_c_exits_130_quietly():
    Path("slow.py").write_text(
        "import signal, time\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)  # background jobs ignore it\n"
        "print('ready', flush=True)\n"
        "time.sleep(60)\n"
    )
    with subprocess.Popen([*ORBITVIZ, "run", "slow.py"], stderr=subprocess.PIPE) as process:
        assert process.stderr.readline() == b"ready\n"
        process.send_signal(signal.SIGINT)
        assert (process.wait(), process.stderr.read()) == (130, b"")


def test_a_log_gets_a_few_plain_lines(capsys):
    now = 0
    lines = ProgressLines(clock=lambda: now)
    for now in range(12):
        lines.report("Rendering", now / 20)
    assert capsys.readouterr() == (
        "",
        "Rendering: 25%, about 0:00:15 left\nRendering: 50%, about 0:00:10 left\n",
    )


def test_a_terminal_gets_a_bar_for_slow_tasks_only(capsys, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    now = 0
    bars = ProgressBars(clock=lambda: now)
    bars.report("Quick", 0)
    bars.report("Quick", 1)
    for now in range(4):
        bars.report("[red]Slow", now / 4)
    bars.close()
    drawn = capsys.readouterr().err
    assert "[red]Slow" in drawn and "75%" in drawn and "Quick" not in drawn
