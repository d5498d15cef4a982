import json
import time

from click.testing import CliRunner

from orbitviz.cli import main

SCENE = """
import os, pathlib, signal, time
import orbitviz as ov
from orbitviz.units import km
from shapes import STRETCH

@ov.scene("A <b>lap</b>")
def lap(radius: float = ov.param(7000 * km, unit="km", min=1), mood: str = "fine", laps: int = 1):
    if mood == "raise":
        return 1 / 0
    if mood == "hang":
        time.sleep(600)
    if mood == "die":
        os.kill(os.getpid(), signal.SIGKILL)
    if mood.startswith("wait:"):  # says who is running it, then waits to be let go
        flag = pathlib.Path(mood[5:])
        if not flag.exists():
            flag.with_suffix(".new").write_text(f"{os.getpid()} {os.getppid()}")
            flag.with_suffix(".new").rename(flag)
            time.sleep(600)
    print("chatter")
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True, radius=1)
    orbit = ov.Orbit.circular(earth, radius * STRETCH * float(open("scale.txt").read()))
    moon = world.body("Pebble", orbit=orbit)
    show = ov.Show(run := world.run(laps * orbit.period), seconds=0.4)
    show.caption("Round it goes")
    show.reading("reach", run.distance(moon, earth, run.duration), unit="km")
    show.reading("said", mood)
    return show
"""
SMALL = '[defaults]\nsize = "96x54"\nfps = 10\nscene = "my scènes/lap.py"\n'


def course(folder, jobs=""):
    """A manifest, with a script, a module and a data file."""
    (folder / "my scènes").mkdir(parents=True)
    (folder / "my scènes/lap.py").write_text(SCENE)
    (folder / "my scènes/shapes.py").write_text("STRETCH = 1\n")
    (folder / "scale.txt").write_text("1")
    (folder / "course.toml").write_text(SMALL + jobs, "utf-8")
    return folder / "course.toml"


def job(output, **params):
    return f'[[job]]\noutput = "{output}"\n' + "".join(
        f"params.{name} = {json.dumps(value)}\n" for name, value in params.items()
    )


def batch(*arguments):
    return CliRunner().invoke(main, ["batch", *map(str, arguments)], catch_exceptions=False)


def statuses(folder):
    jobs = json.loads((folder / "report.json").read_text())["jobs"]
    return {job["output"]: job["status"] for job in jobs}


def until(condition):
    deadline = time.monotonic() + 180
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
