"""Help where people look: docstrings for `help()` and editors, and types for mypy."""

import doctest
import inspect
import re
import subprocess
import sys
from functools import cached_property
from pathlib import Path

import numpy as np
import pytest
import trimesh
from PIL import Image

import orbitviz as ov
from orbitviz import units
from orbitviz.show.charts.bars import Bars
from orbitviz.support.guesses import Guessed

ROOT = Path(__file__).parent.parent
MADE_BY_USERS = (ov.World, ov.Show, ov.Planet, ov.Icon, ov.Theme, ov.Model)
PUBLIC = {name: getattr(ov, name) for name in ov.__all__} | {"Bars": Bars}
CLASSES = {name: kind for name, kind in PUBLIC.items() if inspect.isclass(kind)}
MEMBERS = {
    f"{name}.{key}": getattr(kind, key)
    for name, kind in CLASSES.items()
    for key in dir(kind)
    if not key.startswith("_") and not hasattr(Exception, key)
}
CALLS = {name: f for name, f in (PUBLIC | MEMBERS).items() if inspect.isroutine(f) and callable(f)}
CALLS |= {kind.__name__: kind for kind in MADE_BY_USERS}


def test_every_class_and_property_says_what_it_is():
    things = CLASSES | {
        n: m for n, m in MEMBERS.items() if isinstance(m, property | cached_property)
    }
    assert not [n for n, thing in things.items() if (thing.__doc__ or f"{n}(").startswith(f"{n}(")]


@pytest.mark.parametrize("name", CALLS)
def test_a_call_explains_each_argument(name):
    call = CALLS[name]
    section = re.search(r"Args:\n((?:    .*\n?)+)", inspect.getdoc(call))
    lines = re.findall(r"(?m)^    (\w[\w, ]*): \S", section[1]) if section else []
    explained = [argument for line in lines for argument in line.split(", ")]
    assert sorted(explained) == sorted(set(inspect.signature(call).parameters) - {"self"})


def test_methods_are_written_with_def_so_that_an_editor_finds_them():
    for name, call in CALLS.items():
        owner, _, key = name.rpartition(".")
        if owner:
            bases = [kind for kind in CLASSES[owner].__mro__[::-1] if kind is not Guessed]
            home = next(kind for kind in bases if key in vars(kind))
            assert inspect.unwrap(call).__qualname__ == f"{home.__name__}.{key}"


def scene_so_far():
    """The names that the examples take for granted."""
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    moon = world.add(ov.MOON, orbit=ov.Orbit.circular(earth, ov.MOON.distance, angle=1), gm=1e3)
    orbit = ov.Orbit.circular(earth, 8000 * units.km)
    craft = world.body("Craft", orbit=orbit, look="rocket")
    world.burn(craft, at=600, prograde=500)
    run = world.run(3 * units.hour)
    show, frame = ov.Show(run), ov.Frame.orbiting(craft, earth)
    view, plot, bars = show.view(), show.plot("Plot"), show.bars("Bars")
    return {"ov": ov, "np": np, **vars(units), **locals()}


@pytest.mark.parametrize("name", CALLS)
def test_a_calls_example_runs_and_draws(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Image.new("RGB", (8, 8)).save("logo.png")
    trimesh.creation.box().export("ship.stl")
    Path("course.csv").write_text("scene,output,size\nsecond_law,a.png,64x36")
    names, outcomes, said = scene_so_far(), [], []

    def attempt(drawing=None):
        given = names | {"drawing": drawing}
        test = doctest.DocTestParser().get_doctest(
            inspect.getdoc(CALLS[name]), given, name, None, 0
        )
        outcomes.append(
            doctest.DocTestRunner(verbose=False).run(test, out=said.append, clear_globs=False)
        )

    if name.startswith("Drawing."):
        names["view"].draw(attempt)
    else:
        attempt()
    names["show"].picture(6)
    assert outcomes[0].attempted and not said, "".join(said)


SCRIPT = """
import numpy as np
import orbitviz as ov

world = ov.World()
earth = world.add(ov.EARTH, fixd=True)  # call-arg
ball = world.body("Ball", position=(7e6, 0), look=ov.Icon("ball.png"))
dust = world.swarm("Dust", (8e6, 0))
world.drag(ball, earth, densty=1, ballistic=1)  # call-arg
run = world.run(10)
scalars: list[float] = [run.speed(ball, 0), run.distance(ball, earth, run.event("impact"))]
scalars += [run.energy(0), run.mass(ball, ov.before(5)), run.speed(run["Ball"])(0.5)]
a: str = run.speed(ball, 0)  # assignment
b: str = run.distance(ball, earth, 0.5)  # assignment
c: str = run.energy(0)  # assignment
d: str = run.mass(ball, 0)  # assignment
e: float = run.speed(ball, np.linspace(0, 1))  # assignment
f: float = run.distance(dust, earth, 0)  # assignment
view = ov.Show(run).view()
view.trail(ball, lenght=3)  # call-arg
view.draw(lambda drawing: drawing.lime([ball, earth]))  # attr-defined
"""


def test_mypy_catches_a_users_slips_and_knows_a_number_from_an_array(tmp_path):
    (script := tmp_path / "mine.py").write_text(SCRIPT)
    said = subprocess.run(
        [sys.executable, "-m", "mypy", script], cwd=ROOT, capture_output=True, text=True
    )
    found = re.findall(r"mine\.py:(\d+): error: .*\[([\w-]+)\]", said.stdout)
    lines = enumerate(SCRIPT.split("\n"), 1)
    assert found == [(str(n), line.split("# ")[1]) for n, line in lines if "# " in line], (
        said.stdout
    )
